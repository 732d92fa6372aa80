"""Who sent a file, which problems it should be about, and whether it is."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePath
from typing import Any

import numpy as np

from lsqteach.classroom.answer_file import (
    sheet_in_name,
    stated_homework,
    stated_id,
    stated_sheet,
    stated_student,
)
from lsqteach.classroom.assignment import Assignment, PosedProblem
from lsqteach.classroom.key import Key, KeyEntry
from lsqteach.classroom.marking.directory import Directory
from lsqteach.classroom.marking.origin import origin_of
from lsqteach.classroom.students import Student
from lsqteach.errors import InputError
from lsqteach.tutor.description import Problem
from lsqteach.tutor.feedback import listing
from lsqteach.view.text.numbers import number_text
from lsqteach.wording import shortened

Source = str | Sequence[Mapping[str, Any]]
"""The ID that gives a student's problems, or the numbers of each."""

Numbers = tuple[tuple[float, ...], ...]

_NUMBER = "its file name"


@dataclass(frozen=True)
class Whose:
    sender: KeyEntry | None
    how: str = ""  # by what they are known
    source: Source = ()
    doubt: str = ""  # why nobody is known, or what in the file names somebody else
    names_another: bool = False  # in the file's own text
    unknown_id: str = ""  # under which the work was done
    homework: str = ""  # that it names, if that is another

    @property
    def belonging(self) -> str:
        return f"By {self.how} it belongs to {self.sender.label}." if self.sender else self.doubt


class ClassList:
    """The students of a key, and any more that a gradebook has."""

    def __init__(self, key: Key, more: Mapping[int, Student] | None = None) -> None:
        if not key.assignment.problems:
            raise InputError(
                "This assignment asks only for code, which nbgrader or Gradescope marks."
            )
        self.key, self._directory = key, Directory(key.entries)
        self._sheets = {entry.number: entry for entry in key.entries}
        self.entries = [it for it in key.entries if it.student.label or not more]
        self.is_open = not any(it.student.label for it in self.entries) and not more
        found = {row: self._directory.same_as(it) for row, it in (more or {}).items()}
        self.rows: dict[int, KeyEntry] = {}  # of the gradebook
        taken: set[KeyEntry] = set()
        for row, student in (more or {}).items():
            entry = found[row]
            self.rows[row] = self._enrol(student) if entry is None or entry in taken else entry
            self._directory.add(self.rows[row], student)
            taken.add(self.rows[row])

    def _enrol(self, student: Student) -> KeyEntry:
        self.entries.append(entry := KeyEntry(0, student))
        self._directory.add(entry, student)
        return entry

    def whose(self, path: PurePath, text: str) -> Whose:
        """A student's name in its name counts most. All that tell must agree."""
        origin, typed_id = origin_of(path), stated_id(text) * self.key.is_by_id
        if typed_id and self.is_open and not self._directory.with_id(typed_id):
            self._enrol(Student(typed_id, typed_id, typed_id))
        by_id = self._directory.with_id(typed_id)
        numbers = {
            _NUMBER: sheet_in_name(PurePath(origin.own_name).stem)[0],
            "its first comment": stated_sheet(text),
        }
        sheets = self._sheets
        if (k := stated_sheet(text)) and (own := self._labelled.get(stated_student(text))):
            sheets = {**sheets, k: own}  # a late student may have moved the numbers of the sheets
        stated = [(how, sheets[k]) for how, k in numbers.items() if k in sheets]
        stated += [("the ID in it", by_id)] if by_id else []
        named = self._directory.sender_of(path)
        if not named and origin.platform and self._directory.knows_all_on(origin.platform):
            return Whose(None, doubt=f"Its sender, {origin.sender}, is not on the roster.")
        told = (
            [("its sender" if origin.platform else "the name of its file", named)] if named else []
        )
        told += [(how, it) for how, it in stated if it.student.label or not self.rows]
        no_such = [k for k in numbers.values() if k is not None and k not in sheets]
        doubt = "".join(
            f"It belongs to sheet {k}, and this homework has no such sheet." for k in no_such[:1]
        )
        if not told:
            return Whose(None, doubt=doubt or _why_unknown(typed_id, origin.sender, bool(stated)))
        how, sender = told[0]
        others = [(other_how, it) for other_how, it in told if it is not sender]
        for other_how, it in others[:1]:
            doubt = f"By {how} it is {sender.label}, but {other_how} says {it.label}."
        free = next((it for _, it in stated if not it.student.label), None)
        source: Source = sender.given or (free.given if free else sender.student.id)
        if typed_id and by_id in (sender, None):
            source = typed_id
        if isinstance(source, str) and not self.key.is_by_id:
            return Whose(None, doubt=f"Its sender, {sender.label}, was given no sheet.")
        names_another = any(other_how != _NUMBER for other_how, _ in others)
        unknown_id, homework = "" if by_id else typed_id, stated_homework(text)
        homework *= homework != self.key.assignment.name
        return Whose(sender, how, source, doubt, names_another, unknown_id, homework)

    @cached_property
    def _labelled(self) -> dict[str, KeyEntry]:
        """Only where the ID, and not the place on the roster, gives the problems."""
        counts = Counter(it.student.label for it in self.entries if self.key.is_by_id)
        return {
            label: it for it in self.entries if (label := it.student.label) and counts[label] == 1
        }

    @cached_property
    def _holders(self) -> dict[tuple[int, Numbers], KeyEntry]:
        drawn = [not it.given for it in self.key.assignment.problems]
        return {
            (k, _numbers(given)): entry
            for entry in reversed(self.key.entries)
            for k, given in enumerate(entry.given, 1)
            if drawn[k - 1] and _has_only_numbers(given)
        }

    def taken_from(self, number: int, used: Numbers) -> str:
        """A sentence on whose sheet has these numbers in this problem, if anybody's has."""
        holder = self._holders.get((number, used))
        if holder is None:
            return ""
        names = listing([name for name in holder.given[number - 1] if name != "degree"])
        return f"Its {names} {'are those' if ' and ' in names else 'is that'} of {holder.label}."


def _why_unknown(typed_id: str, sender: str, has_sheet: bool) -> str:
    if typed_id or sender:
        return f"Nobody on the roster is called {shortened(typed_id or sender, 60)}."
    if has_sheet:
        return "Its sheet has no name, and nor has the file."
    return 'It does not say whose it is: its line "# lsqteach sheet …" is gone.'


def posed_from(assignment: Assignment, source: Source) -> list[PosedProblem]:
    if isinstance(source, str):
        return assignment.posed_to(source)
    return [assignment.posed_with(k, given) for k, given in enumerate(source, 1)]


def numbers_of(problem: Problem) -> Numbers:
    return _numbers(problem.given)


def _numbers(given: Mapping[str, Any]) -> Numbers:
    arrays = (np.asarray(it, float) for name, it in given.items() if name != "degree")
    return tuple(tuple(it.ravel().tolist()) for it in arrays)


def _has_only_numbers(given: Mapping[str, Any]) -> bool:
    """A key may have been edited by hand."""
    try:
        return bool(_numbers(given))
    except (ValueError, TypeError, OverflowError):
        return False


def difference(posed: PosedProblem, used: Problem) -> str:
    """How the problem that was worked on differs from the one that was set, if it does."""
    own, letters = posed.problem, posed.letters
    places = []
    for name, right in own.given.items():
        letter, given, (m, n) = letters.get(name, name), used.given.get(name), right.shape
        if given is None:
            return f"Its {letter} is missing."
        if given.shape != right.shape:
            size = f"is not {m}×{n}, as the sheet's is" if n > 1 else f"does not have {m} entries"
            return f"Its {letter} {size}."
        for i, j in np.argwhere(~np.isclose(given, right, rtol=1e-12, atol=0)):
            place = f"Row {i + 1}, column {j + 1} of its" if n > 1 else f"Entry {i + 1} of"
            found, wanted = number_text(given[i, j], 12), number_text(right[i, j], 12)
            place = "Its" if right.size == 1 else place
            places.append(f"{place} {letter} is {found}, and the sheet has {wanted}.")
    if used.A.shape != own.A.shape and not places:
        return "Its degree is not the sheet's."
    if len(places) > max(len(own.A), 1) or len(places) == sum(X.size for X in own.given.values()):
        return "Its numbers are on no sheet of this homework."
    return places[0] if places else ""
