"""The key of a homework: what was set, and whose sheet had which numbers.

Version 1 is one Householder problem, and each of its sheets has A and b. Version 2 holds an
assignment as its file has it, and each of its sheets has a list of problems.
"""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lsqteach.api.inputs import as_sign
from lsqteach.classroom.assignment import Assignment, SetProblem
from lsqteach.classroom.assignment_file import assignment_of, table_of
from lsqteach.classroom.students import Student, student_of_line
from lsqteach.errors import InputError, LsqError
from lsqteach.notations import notation_named

KEY_FILE = "key.json"
SOLUTIONS = "solutions"
_FORMAT = "lsqteach homework key"
_VERSION = 2


@dataclass(frozen=True, eq=False)
class KeyEntry:
    number: int  # of the sheet; 0 for a student who has none
    student: Student
    given: Sequence[Mapping[str, Any]] = ()  # for each problem
    seed: str = ""  # in version 1

    @property
    def label(self) -> str:
        if not self.number:
            return self.student.label
        return f"sheet {self.number}" + (f" ({self.student.label})" if self.student.label else "")


@dataclass(frozen=True)
class Key:
    assignment: Assignment
    entries: Sequence[KeyEntry]
    is_by_id: bool = True  # or else it is of version 1, and an ID does not tell the problem


def key_text(key: Key) -> str:
    assignment = key.assignment
    head: dict[str, Any] = {"version": _VERSION, "assignment": table_of(assignment)}
    if not key.is_by_id:
        sign, notation = assignment.problems[0].sign, assignment.notation
        head = {"version": 1, "name": assignment.name, "sign": sign, "notation": notation}
    sheets = [
        {"number": it.number, "student": it.student.label}
        | ({"problems": it.given} if key.is_by_id else {"seed": it.seed, **it.given[0]})
        | {name: value for name, value in vars(it.student).items() if name != "label"}
        for it in key.entries
    ]
    return json.dumps({"format": _FORMAT, **head, "sheets": sheets}, ensure_ascii=False) + "\n"


def read_key(folder: Path) -> Key:
    """The key in a homework's folder, or in its folder of solutions."""
    places = (folder / SOLUTIONS / KEY_FILE, folder / KEY_FILE, folder)
    path = next((place for place in places if place.is_file()), None)
    if path is None:
        raise InputError(
            f"There is no {KEY_FILE} in {folder}. Give the folder that `lsqteach homework` wrote."
        )
    try:
        stored = json.loads(path.read_bytes())
        if stored["format"] != _FORMAT or stored["version"] <= _VERSION:
            return _key(stored)
    except (
        ValueError,
        KeyError,
        TypeError,
        AttributeError,
        OverflowError,
        RecursionError,
        LsqError,
    ):
        raise InputError(
            f"{path} is damaged. The same `lsqteach homework` command writes the same key again: "
            "run it with a new folder."
        ) from None
    raise InputError(f"{path} was written by a newer lsqteach. Upgrade lsqteach to read it.")


def _key(stored: dict[str, Any]) -> Key:
    if is_by_id := stored["version"] == _VERSION:
        assignment = assignment_of(stored["assignment"])
    else:
        problem = SetProblem(sign=as_sign(stored["sign"]))
        notation = notation_named(stored.get("notation", "alfeld")).name
        assignment = Assignment(str(stored["name"]), (problem,), notation)
    entries = []
    for sheet in stored["sheets"]:
        given = [dict(it) for it in sheet["problems"]] if is_by_id else [_A_and_b(sheet)]
        if len(given) != len(assignment.problems):
            raise ValueError("a sheet has another number of problems")
        entries.append(
            KeyEntry(int(sheet["number"]), _student(sheet), given, sheet.get("seed", ""))
        )
    return Key(assignment, entries, is_by_id)


def _student(sheet: dict[str, Any]) -> Student:
    if "id" not in sheet:
        return student_of_line(str(sheet["student"]))
    label, name, own, account = (str(sheet[it]) for it in ("student", "name", "id", "account"))
    return Student(label, name, own, tuple(map(str, sheet["other_ids"])), account)


def _A_and_b(sheet: dict[str, Any]) -> dict[str, Any]:
    A = [[int(entry) for entry in row] for row in sheet["A"]]
    b = [int(entry) for entry in sheet["b"]]
    if len(A) != len(b) or len({len(row) for row in A}) != 1:
        raise ValueError("A and b do not fit together")
    return {"A": A, "b": b}
