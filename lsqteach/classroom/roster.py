"""A lecturer's list of students: a name or an ID on each line, or a table with a row for each."""

import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from lsqteach.errors import InputError, LimitError
from lsqteach.reading.files import CONTINUED, decoded, read_bytes, split_lines
from lsqteach.reading.tables.separators import split_cells
from lsqteach.reading.tables.workbook import read_workbook
from lsqteach.tutor.exercises import seed_text

MOST_STUDENTS = 2000
LONGEST_NAME = 200

_HEADING = re.compile(
    r"((student|first|last|given|family|full|user|sur|vor|nach|sis|login)[ _-]?){0,3}"
    r"(name|id|e-?mail( address)?|seed|student( number| no\.?)?|id number|matrikelnummer)s?:?",
    re.IGNORECASE,
)
_COMMENT = re.compile(r"#( |$)|sep=.?$|```")  # "#1234" may be an ID
_LAST_HEADING = 10  # a table's headings may have a title above them


@dataclass(frozen=True)
class Roster:
    students: tuple[str, ...]
    notes: tuple[str, ...]  # on what was left out


def read_roster(path: Path) -> Roster:
    """Blank lines, comments and headings are left out. The cells of a row are joined by commas."""
    lines, notes = _lines(path)
    rows = [
        (number, line) for number, line in enumerate(lines, 1) if line and not _COMMENT.match(line)
    ]
    start = next((i for i, row in enumerate(rows[:_LAST_HEADING], 1) if _is_heading(row[1])), 0)
    notes += [
        f"Line {number}, {line!r:.80}, was taken for a heading." for number, line in rows[:start]
    ]
    found: dict[str, int] = {}
    for number, line in rows[start:]:
        student = plain_name(line, f"Line {number} of {path.name}")
        if found.setdefault(student, number) != number:
            raise InputError(
                f'Lines {found[student]} and {number} of {path.name} are both "{student}". Remove '
                "one, or add an ID to tell two students apart."
            )
        if len(found) > MOST_STUDENTS:
            raise LimitError(f"{path.name} lists more than {MOST_STUDENTS:,} students. Split it.")
    if not found:
        raise InputError(f"{path.name} lists no student. Write one name or ID on each line.")
    return Roster(tuple(found), tuple(notes))


def plain_name(text: str, place: str) -> str:
    """The text on one line, if it is fit to print on a sheet."""
    name = seed_text(text)
    if len(name) > LONGEST_NAME:
        raise LimitError(f"{place} has more than {LONGEST_NAME} characters. Shorten it.")
    for character in name:
        if unicodedata.category(character) in ("Cc", "Cs") or character == "\ufffd":
            raise InputError(
                f"{place} holds U+{ord(character):04X}, which is no letter. Remove it."
            )
    return name


def _is_heading(line: str) -> bool:
    return any(map(_HEADING.fullmatch, re.split(r"[,;] ?", line)))


def _lines(path: Path) -> tuple[list[str], list[str]]:
    """Each line of the file in one spelling, however the file was saved; and notes."""
    data = read_bytes(path)
    is_workbook = data.startswith(b"PK\x03\x04")
    text, notes = read_workbook(data, None, None) if is_workbook else (decoded(data), [])
    lines = ["" if line == CONTINUED else line for line in split_lines(text)]
    separator = _separator(lines) if path.suffix.lower() == ".csv" else "\t"
    rows = (map(seed_text, split_cells(line, separator)) for line in lines)
    return [", ".join(filter(None, cells)) for cells in rows], notes


def _separator(lines: list[str]) -> str:
    """Names hold commas more often than the other marks, so a comma is the last choice."""
    unquoted = [re.sub(r'"[^"]*"', "", line) for line in lines if line.strip()]
    in_most = (
        mark for mark in "\t;|" if 2 * sum(mark in line for line in unquoted) > len(unquoted)
    )
    return next(in_most, ",")
