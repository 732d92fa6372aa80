"""A lecturer's list of students: a line for each, a table of their own, or a platform's export."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

from lsqteach.classroom.class_table import ClassTable, heading_row, own_table, platform_table
from lsqteach.classroom.spreadsheet import Spreadsheet
from lsqteach.classroom.students import Student, plain_name, student_of_line
from lsqteach.errors import InputError, LimitError
from lsqteach.reading.files import CONTINUED, decoded, read_bytes, split_lines
from lsqteach.reading.tables.separators import split_cells
from lsqteach.reading.tables.workbook import is_workbook, read_workbook
from lsqteach.tutor.exercises import seed_text
from lsqteach.wording import counted

MOST_STUDENTS = 5000

_COMMENT = re.compile(r"#( |$)|sep=.?$|```")  # "#1234" may be an ID

Listed = dict[int, Student]  # by their rows, from 0


@dataclass(frozen=True)
class Roster:
    students: tuple[Student, ...]
    lines: tuple[str, ...]  # each student's whole row, with its cells joined by commas
    notes: tuple[str, ...] = ()  # on what was left out

    @classmethod
    def of_blanks(cls, count: int) -> "Roster":
        return cls((Student(),) * count, ("",) * count)


def read_roster(path: Path) -> Roster:
    data = read_bytes(path)
    text, sheets = read_workbook(data, None, None) if is_workbook(data) else (decoded(data), [])
    lines = ["" if line == CONTINUED else line for line in split_lines(text)]
    if sum(map(bool, lines)) > 20 * MOST_STUDENTS:
        raise _too_many(path)
    rows = Spreadsheet(text.rstrip("\0\x1a")).rows
    if table := platform_table(rows):
        students = table.students
        notes = [f"{path.name} was read as an export of {table.platform}.", *_left_out(table, rows)]
    else:
        rows = _rows(lines, _separator(lines) if path.suffix.lower() == ".csv" else "\t")
        students, notes = _own_list(rows)
    if len(sheets) > 1:
        notes.append(f"Of the sheets of {path.name}, only {sheets[0]!r} was read.")
    if not students:
        raise InputError(f"{path.name} lists no student. Write one name or ID on each line.")
    if len(students) > MOST_STUDENTS:
        raise _too_many(path)
    found: dict[str, int] = {}
    for i, student in students.items():
        if sheets and "=" in (student.id[:1], student.name[:1]):
            raise InputError(
                f"Line {i + 1} of {path.name} holds a formula with no saved value. Open the file "
                "in a spreadsheet program, and save it again."
            )
        plain_name(student.label, f"Line {i + 1} of {path.name}")
        if found.setdefault(_line(rows[i]), i) != i:
            raise InputError(
                f"Lines {found[_line(rows[i])] + 1} and {i + 1} of {path.name} are both "
                f'"{student.label}". Remove one, or add an ID to tell two students apart.'
            )
    return Roster(tuple(students.values()), tuple(found), tuple(notes))


def _own_list(rows: list[list[str]]) -> tuple[Listed, list[str]]:
    """Blank lines, comments and headings are left out."""
    at = heading_row(rows)
    start = 0 if at is None else at + 1
    notes = [
        f"Line {number}, {_line(row)!r:.80}, was taken for a heading."
        for number, row in enumerate(rows[:start], 1)
        if any(row)
    ]
    if table := own_table(rows):
        return table.students, notes + _left_out(table, rows)
    found = {
        i: student_of_line(_line(row)) for i, row in enumerate(rows) if i >= start and any(row)
    }
    if len({it.id for it in found.values()}) < len(found):  # it is a group or a year, and no ID
        found = {i: replace(it, id=it.label) for i, it in found.items()}
    return found, notes


def _left_out(table: ClassTable, rows: list[list[str]]) -> list[str]:
    count = sum(map(any, rows[table.heading + 1 :])) - len(table.students)
    return [f"{counted(count, 'row')} of no student left out."] * bool(count)


def _rows(lines: list[str], separator: str) -> list[list[str]]:
    """In one spelling, however the file was saved. A comment is an empty row."""
    rows = ([seed_text(cell) for cell in split_cells(line, separator)] for line in lines)
    return [[] if _COMMENT.match(_line(row)) else row for row in rows]


def _line(row: list[str]) -> str:
    return ", ".join(filter(None, row))


def _separator(lines: list[str]) -> str:
    """Names hold commas more often than the other marks, so a comma is the last choice."""
    unquoted = [re.sub(r'"[^"]*"', "", line) for line in lines if line.strip()]
    in_most = (
        mark for mark in "\t;|" if 2 * sum(mark in line for line in unquoted) > len(unquoted)
    )
    return next(in_most, ",")


def _too_many(path: Path) -> LimitError:
    return LimitError(f"{path.name} lists more than {MOST_STUDENTS:,} students. Split it.")
