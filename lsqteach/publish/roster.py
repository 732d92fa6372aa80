"""A lecturer's list of students: one name or ID on each line."""

import csv
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from lsqteach.maths.errors import InputError, LimitError
from lsqteach.practice.exercises import seed_text

MOST_STUDENTS = 2000
LONGEST_NAME = 200

_HEADING = re.compile(
    r"((student|first|last|given|family|full|user|sur|vor|nach|e|sis|login|id)[ _-]?)*"
    r"(name|id|mail|number|no|seed|student|login|address|matrikelnummer)s?\.?",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Roster:
    students: tuple[str, ...]
    heading: str  # the first line, if it was taken for a heading and left out


def read_roster(path: Path) -> Roster:
    """Blank lines, and those that start with "# ", are left out. A table's row is one student."""
    rows = [(line, cells) for line, cells in _rows(path) if cells and not _is_comment(cells[0])]
    has_heading = bool(rows) and any(map(_HEADING.fullmatch, re.split(r"[,;] ?", _joined(rows[0]))))
    lines: dict[str, int] = {}
    for row in rows[has_heading:]:
        student = plain_name(_joined(row), f"Line {row[0]} of {path.name}")
        if student in lines:
            raise InputError(
                f'Lines {lines[student]} and {row[0]} of {path.name} are both "{student}". Remove '
                "one, or add an ID to tell two students apart."
            )
        lines[student] = row[0]
    if not lines:
        raise InputError(f"{path.name} lists no student. Write one name or ID on each line.")
    if len(lines) > MOST_STUDENTS:
        raise LimitError(
            f"{path.name} lists {len(lines):,} students, and the limit is {MOST_STUDENTS:,}. "
            "Split the list."
        )
    return Roster(tuple(lines), _joined(rows[0]) if has_heading else "")


def plain_name(text: str, place: str) -> str:
    """The text on one line, if it is fit to print on a sheet."""
    name = seed_text(text)
    if len(name) > LONGEST_NAME:
        raise LimitError(f"{place} has more than {LONGEST_NAME} characters. Shorten it.")
    for character in name:
        if unicodedata.category(character) in ("Cc", "Cs"):
            raise InputError(
                f"{place} holds U+{ord(character):04X}, which is no letter. Remove it."
            )
    return name


def _is_comment(cell: str) -> bool:
    return cell == "#" or cell.startswith("# ")


def _joined(row: tuple[int, list[str]]) -> str:
    return ", ".join(row[1])


def _rows(path: Path) -> list[tuple[int, list[str]]]:
    text = _text(path)
    lines = text.splitlines()
    if path.suffix.lower() == ".csv":
        rows = list(csv.reader(lines, delimiter=max(",;\t", key=text.count), skipinitialspace=True))
    else:
        rows = [line.split("\t") for line in lines]
    return [(i, [*filter(None, map(seed_text, row))]) for i, row in enumerate(rows, 1)]


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8-sig")
