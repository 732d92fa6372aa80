"""An assignment as a TOML file, and as the same table inside a key or a class's page."""

import re
import tomllib
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from lsqteach.api.inputs import as_sign
from lsqteach.classroom.assignment import (
    HELP_LEVELS,
    USUAL_MARKS,
    Assignment,
    CodeProblem,
    SetProblem,
)
from lsqteach.classroom.code.tasks import function_name, method_of
from lsqteach.classroom.students import plain_name
from lsqteach.errors import InputError, LimitError, LsqError
from lsqteach.notations import notation_named
from lsqteach.reading.files import decoded
from lsqteach.reading.work.names import name_key
from lsqteach.tutor.batch import rank_of
from lsqteach.tutor.description import Plan, kind_named

MOST_PROBLEMS, MOST_MARKS = 20, 1000
LONGEST_TEXT, LARGEST_FILE = 4000, 200_000
_TRIAL_DRAWS = 20  # far fewer than a student gets, so that what passes here fails for nobody

_KEYS = ("name", "instructions", "notation", "help", "problem")
_BY_HAND = ("kind", "size", "sign", "text", "hand_in", "marks")
_IN_CODE = ("function", "method", "text", "marks")

Table = Mapping[str, Any]


def read_assignment(path: Path, **instead: Any) -> Assignment:
    """`instead` holds settings that go before the file's. The name is the file's own by default."""
    with path.open("rb") as file:
        data = file.read(LARGEST_FILE + 1)
    with _within(path.name):
        if len(data) > LARGEST_FILE:
            raise LimitError(f"An assignment may take {LARGEST_FILE // 1000} kB. Shorten it.")
        try:
            table = tomllib.loads(re.sub(r"\r\n?", "\n", decoded(data)).replace("\xa0", " "))
        except (ValueError, RecursionError) as error:
            cause = error if isinstance(error, tomllib.TOMLDecodeError) else "it cannot be read"
            raise InputError(
                f'This is not TOML: {cause}. Text needs straight quotes, as in size = "3x2".'
            ) from None
        return assignment_of({"name": path.stem} | table | instead)


def assignment_of(table: Table) -> Assignment:
    _allow_only(table, _KEYS)
    listed = table.get("problem")
    if not (listed and isinstance(listed, list) and all(isinstance(it, dict) for it in listed)):
        raise InputError("There is no problem. Begin each one with a line [[problem]].")
    if len(listed) > MOST_PROBLEMS:
        raise LimitError(f"An assignment may have {MOST_PROBLEMS} problems. Split it.")
    assignment = Assignment(
        plain_name(_text(table, "name"), "The name"),
        (),
        notation_named(_keyword(table, "notation") or None).name,
        instructions=_text(table, "instructions"),
        help=_one_of(_keyword(table, "help", Assignment.help), HELP_LEVELS, "help"),
    )
    for number, problem in enumerate(listed, 1):
        with _within(f"Problem {number}" * (len(listed) > 1)):
            if "function" in problem:
                added = _code_problem(problem, [it.function for it in assignment.code])
                assignment = replace(assignment, code=(*assignment.code, added))
            else:
                assignment = _with_problem(assignment, problem)
    return assignment


def table_of(assignment: Assignment) -> dict[str, Any]:
    """What `assignment_of` reads back, as JSON can hold it."""

    def filled(**entries: Any) -> dict[str, Any]:
        return {name: it for name, it in entries.items() if it}

    by_hand = [
        filled(kind=it.kind, size=list(it.size), sign=it.sign, text=it.text, **it.given)
        | (
            {"marks": dict(it.shares)}
            if len(set(it.shares.values())) > 1
            else filled(marks=it.marks, hand_in=list(it.shares))
        )
        for it in assignment.problems
    ]
    in_code = [filled(**vars(it)) for it in assignment.code]
    settings = {name: getattr(assignment, name) for name in _KEYS[:-1]}
    return settings | {"problem": by_hand + in_code}


def read_size(size: Any) -> tuple[int, ...]:
    text = "x".join(map(str, size)) if isinstance(size, list) else str(size)
    match = re.fullmatch(r"\s*(\d{1,9})\s*[x×*,]\s*(\d{1,9})\s*", text, re.IGNORECASE)
    if not match:
        raise InputError(f"The size is {text!r:.40}. Write the rows and the columns, as in 4x3.")
    return int(match[1]), int(match[2])


def _with_problem(assignment: Assignment, table: Table) -> Assignment:
    """The problem is tried once, so that what is wrong with it shows before any sheet is made."""
    kind = kind_named(_keyword(table, "kind", SetProblem.kind))
    _allow_only(table, (*_BY_HAND, *kind.fields))
    given = {name: _numbers(table[name], name) for name in kind.fields if name in table}
    if given and "size" in table:
        raise InputError("It has numbers and a size. Leave one out: a size is for random numbers.")
    if given and kind.fields[0] not in given:
        raise InputError(f"It has {next(iter(given))} but no {kind.fields[0]}. Give both or none.")
    if "sign" in table and kind.name != SetProblem.kind:
        raise InputError(f"sign is no setting of {kind.name}. Leave it out.")
    problem = SetProblem(
        kind.name,
        read_size(table["size"]) if "size" in table else (),
        given,
        as_sign(_keyword(table, "sign")) if "sign" in table else None,
        _text(table, "text"),
    )
    earlier = assignment.problems
    tried = replace(assignment, problems=(*earlier, problem)).drawn(len(earlier) + 1, "trial")
    A, plan = tried.problem.A, tried.problem.plan
    if given and {"x", "kappa", "P"} & {*plan} and rank_of(A) < A.shape[1]:
        raise InputError("The columns of A are dependent, so no one answer could be marked right.")
    marks, shares = _marks_and_shares(table, plan)
    whole = replace(assignment, problems=(*earlier, replace(problem, marks=marks, shares=shares)))
    whole.drawn(len(whole.problems), "trial", _TRIAL_DRAWS)
    return whole


def _marks_and_shares(table: Table, plan: Plan) -> tuple[float, dict[str, float]]:
    marks, names = table.get("marks", USUAL_MARKS), table.get("hand_in")
    names = names.replace(",", " ").split() if isinstance(names, str) else names
    if names is not None and not (names and isinstance(names, list)):
        raise InputError('hand_in must list some quantities, as in hand_in = ["v1", "x"].')
    lines = [_line(name, plan) for name in names or ()]
    if not isinstance(marks, dict):
        return _marks(marks), dict.fromkeys(lines, 1.0)
    shares = {_line(name, plan): _marks(it) for name, it in marks.items()}
    if names and set(lines) != set(shares):
        raise InputError("hand_in and marks name different quantities. Leave hand_in out.")
    return _marks(sum(shares.values())), shares


def _line(name: Any, plan: Plan) -> str:
    meant = [q.name for q, piece in plan.meanings.get(name_key(str(name)), []) if piece is None]
    if isinstance(name, str) and name in plan and plan[name].label:
        meant = [name]
    if meant == ["a1"]:
        raise InputError("a1 is the first column of A, which is given. Ask for something else.")
    if len(meant) == 1:
        return meant[0]
    known = (q.name for q in plan.values() if q.label and (q.role != "optional" or not q.step))
    raise InputError(f"It has no one quantity called {name!r:.40}. Choose {', '.join(known)}.")


def _code_problem(table: Table, earlier: Collection[str]) -> CodeProblem:
    _allow_only(table, _IN_CODE)
    function = function_name(_text(table, "function"), earlier)
    return CodeProblem(
        function,
        method_of(function, _text(table, "method")),
        _text(table, "text"),
        _marks(table.get("marks", USUAL_MARKS)),
    )


def _numbers(value: Any, name: str, depth: int = 2) -> Any:
    if isinstance(value, list) and depth:
        return [_numbers(it, name, depth - 1) for it in value]
    if type(value) not in (int, float, str):
        raise InputError(f'{name} must hold numbers, as in [[1, 2], [3, 4]] or "1 2; 3 4".')
    return value


def _marks(value: Any) -> float:
    if type(value) not in (int, float) or not 0.01 <= value <= MOST_MARKS:
        raise InputError(
            f"marks is {value!r:.40}. Give a number from 0.01 to {MOST_MARKS:,}, without quotes."
        )
    return float(value)


def _text(table: Table, key: str) -> str:
    value = table.get(key, "")
    if not isinstance(value, str):
        raise InputError(f"{key} is {value!r:.40}. Put it in quotes.")
    return plain_name(value, key, LONGEST_TEXT)


def _keyword(table: Table, key: str, default: str = "") -> str:
    """A lecturer writes "Givens" as readily as "givens"."""
    return _text(table, key).lower() if key in table else default


def _one_of(value: str, choices: Collection[str], key: str) -> str:
    if value not in choices:
        raise InputError(f"{key} is {value!r:.40}. Choose {', '.join(choices)}.")
    return value


def _allow_only(table: Table, keys: Collection[str]) -> None:
    for key in table:
        if key not in keys:
            near = get_close_matches(key[:40], keys, 1)
            advice = f"Did you mean {near[0]}?" if near else f"The settings are {', '.join(keys)}."
            if key in _KEYS:
                advice = "Move it above the first [[problem]]."
            raise InputError(f"There is no setting {key!r:.40} here. {advice}")


@contextmanager
def _within(place: str) -> Iterator[None]:
    try:
        yield
    except LsqError as error:
        kind = LimitError if isinstance(error, LimitError) else InputError
        raise kind(f"{place}: {error}" if place else str(error)) from None
