"""Check hand work on each reading that could be meant, and take the one on which most is right."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import inf
from typing import Any

from lsqteach.errors import InputError, LsqError
from lsqteach.notations import BookNotation, notation_named
from lsqteach.reading.work.equation import Statement
from lsqteach.reading.work.statements import statement_of, statements
from lsqteach.tutor.description import KINDS, Kind, Problem, Renaming, kind_named
from lsqteach.tutor.given import Given, no_problem
from lsqteach.tutor.marking import Marking
from lsqteach.tutor.sheet import meanings
from lsqteach.tutor.sheet_reader import SheetReader
from lsqteach.tutor.verdict import Verdict, verdict_of

_FAR = 0.25  # of the largest entry
_SHORT = 2  # so few lines may well be right on one reading and a slip on another


@dataclass(frozen=True)
class Reading:
    problem: Problem
    renaming: Renaming
    lines: list[Statement]
    known: int  # how many of all the lines it has a meaning for
    usual: int  # and how many of them bear its own names

    @property
    def title(self) -> str:
        return ", ".join(filter(None, [self.problem.kind.title, self.renaming.remark]))


def check_work(work: Any, method: str | None = None, *, notation: str | None = None) -> Verdict:
    """Mark a calculation done by hand, given as a dict or as text with `name = value` in it.

    It states the problem, as A and perhaps b, and then as much of the work as you like. The method
    is recognised, unless `method` names the kind of problem that was set. `notation` names the book
    in whose letters the feedback is, by default the course's. Work in any book's is accepted.

    >>> verdict = check_work("A = [3 1; 4 2]  alpha1 = 5  v1 = [8 9]")
    >>> verdict.method, verdict.first_wrong, verdict.slip
    ('householder', 'v1', 'alpha-everywhere')
    >>> check_work("A = [3 1; 4 2], so q1 = (0.6, 0.8)").method
    'gram-schmidt'
    """
    kinds = [kind_named(name, "method") for name in (KINDS if method is None else [method])]
    readings = list(_readings(Given(_statements(work)), kinds, notation_named(notation)))
    most = max(reading.known for reading in readings)
    literals: dict[int, Any] = {}
    marked: list[tuple[Marking, Reading]] = []
    for reading in sorted(readings, key=lambda reading: (-reading.known, -reading.usual)):
        # One line, such as e1 = (1, 0, 0), may be a side remark that another method has a use for.
        is_runner_up = reading.known == most - 1 and all(it.wrong_count for it, _ in marked)
        if reading.known == most or is_runner_up:
            sheet = SheetReader(reading.problem, reading.renaming, literals).read(reading.lines)
            if is_runner_up and (sheet.unread or sheet.misfits):
                continue
            marked.append((marking := Marking(sheet, _to_beat(marked, reading)), reading))
            if _is_settled(marking):
                break
    marking, reading = max(marked, key=lambda pair: _merit(*pair))
    marking = _without_borrowed_letter(marking)
    notes = list(_notes(marking, reading, marked, method is None))
    if notation is None and marking.wrong_count:  # the reader may expect the lessons' letters
        notes += filter(None, [reading.problem.notation.note])
    return verdict_of(marking, notes)


def _without_borrowed_letter(marking: Marking) -> Marking:
    """If nothing else is amiss, a letter whose value is nothing like ours means something else."""
    astray = [it for it in marking.judgements.values() if it.mark != "right"]
    if len(astray) == 1 and astray[0].quantity.name in marking.sheet.borrowed:
        judged, expected = astray[0], astray[0].expected
        is_far = judged.answer.errors(expected) > _FAR * abs(expected).max()
        is_unlike = 2 * is_far.sum() >= judged.answer.is_written.sum()
        if judged.mark == "wrong" and is_unlike and not judged.fits:
            return Marking(marking.sheet.without(judged.quantity.name))
    return marking


def _is_settled(marking: Marking) -> bool:
    """Whether another reading could only excuse a wrong result, with steps that nobody wrote."""
    steps = [it for it in marking.judgements.values() if not it.quantity.is_unique]
    if marking.sheet.unread:
        return False
    if marking.sheet.problem.is_special:
        return True
    if not steps:
        return all(it.mark == "right" for it in marking.judgements.values())
    is_enough = len(marking.judgements) > _SHORT
    return (
        is_enough
        and all(it.mark != "wrong" for it in steps if it.quantity.step)
        and (any(it.quantity.step for it in steps) or all(it.mark == "right" for it in steps))
    )


def _to_beat(marked: list[tuple[Marking, Reading]], reading: Reading) -> float:
    """How many mistakes this reading may find, and still be the best or be worth a remark."""
    if not marked:
        return inf
    marking, best = max(marked, key=lambda pair: _merit(*pair))
    if len(marking.judgements) <= _SHORT or marking.sheet.unread:
        return inf
    return marking.wrong_count - (reading.usual < best.usual)


def _statements(work: Any) -> list[Statement]:
    if isinstance(work, str):
        return statements(work)
    if isinstance(work, Mapping):
        return [statement_of(name, value) for name, value in work.items()]
    raise InputError(
        f"Give the work as text or as a dict, such as {{'A': [3, 4], 'alpha1': 5}}, not as "
        f"{type(work).__name__}."
    )


def _readings(given: Given, kinds: list[Kind], book: BookNotation) -> Iterator[Reading]:
    refusals, is_read = [], False
    keys = [key for statement in given.statements for key in statement.keys]
    for kind in kinds:
        given.taken.clear()
        try:
            problems = [kind.in_notation(it, book) for it in kind.problems(given)]
        except LsqError as error:
            refusals.append(error)
            continue
        lines = [it for i, it in enumerate(given.statements) if i not in given.taken]
        for problem in problems:
            own = {name.replace("_", "") for name in problem.plan}
            for renaming in (Renaming(), *kind.renamings(problem, keys)):
                known = [it for it in lines if meanings(it, problem, renaming)]
                usual = sum(bool(own.intersection(it.keys)) for it in known) - bool(renaming.remark)
                if known or kind is kinds[0] or not refusals:
                    count = len(given.taken)
                    yield Reading(
                        problem,
                        renaming,
                        lines,
                        len(known) + count,
                        usual + count + problem.is_special,
                    )
                    is_read = True
    if not is_read:
        raise refusals[0] if refusals else no_problem()


def _merit(marking: Marking, reading: Reading) -> tuple[float, ...]:
    judged = marking.judgements.values()
    worth = {"right": 1.0, "follows": 1.0, "rough": 0.5, "wrong": 0.0}
    return (
        sum(worth[it.mark] * max(marking.sheet.lines[it.quantity.name], 1) for it in judged),
        len(judged),
        reading.usual,
        sum(bool(it.fits) for it in judged if not it.quantity.is_unique),
        -sum(it.off.sum() for it in judged if not it.quantity.is_unique and it.quantity.step),
    )


def _notes(
    marking: Marking, reading: Reading, marked: list[tuple[Marking, Reading]], is_open: bool
) -> Iterator[str]:
    """Which reading was taken, and any named slip that another one shows in right work."""
    judged = marking.judgements.values()
    is_telling = any(not it.quantity.is_unique for it in judged)
    is_usual = reading.problem.kind.name == next(iter(KINDS)) and marked[0][1] is reading
    if reading.renaming.remark or (is_open and is_telling and not is_usual):
        yield f"This was read as {reading.title}."
    if all(it.mark == "right" for it in judged):
        for other, its_reading in marked:
            wrong = next((it for it in other.judgements.values() if it.fits), None)
            if wrong and wrong.quantity.name not in other.sheet.borrowed:
                slip = wrong.fits[0].slip
                yield (
                    f"As {its_reading.title}, your {wrong.quantity.label} would be wrong: "
                    f"{slip.title} ({slip.name})."
                )
                return
