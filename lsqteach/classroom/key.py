"""The key of a homework: whose sheet had which A and b, so that answer files can be matched."""

import json
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np

from lsqteach.errors import InputError
from lsqteach.numbers import Matrix, Vector
from lsqteach.view.text.numbers import number_text

KEY_FILE = "key.json"
SOLUTIONS = "solutions"
_FORMAT = "lsqteach homework key"
_VERSION = 1

_MARK = re.compile(r"^[ \t\ufeff]*#\s*lsqteach sheet (\d{1,9})\b", re.MULTILINE | re.IGNORECASE)
_FILE_NAME = re.compile(r"(?<![a-z])answers-(\d{3,4})(?!\d)", re.IGNORECASE)


@dataclass(frozen=True)
class KeyEntry:
    """Its fields are stored in the key under these names."""

    number: int
    student: str  # empty on a sheet that was written for nobody in particular
    seed: str
    A: list[list[int]]
    b: list[int]

    @property
    def label(self) -> str:
        return f"sheet {self.number}" + (f" ({self.student})" if self.student else "")


def key_text(name: str, sign: str, entries: Sequence[KeyEntry]) -> str:
    sheets = [asdict(entry) for entry in entries]
    key = {"format": _FORMAT, "version": _VERSION, "name": name, "sign": sign, "sheets": sheets}
    return json.dumps(key, ensure_ascii=False) + "\n"


def answer_file_name(number: int) -> str:
    return f"answers-{number:03}.txt"


def answer_file_mark(number: int) -> str:
    """The comment by which an answer file says which sheet it belongs to."""
    return f"# lsqteach sheet {number}"


def read_key(folder: Path) -> list[KeyEntry]:
    """The key in a homework's folder, or in its folder of solutions."""
    places = (folder / SOLUTIONS / KEY_FILE, folder / KEY_FILE, folder)
    path = next((place for place in places if place.is_file()), None)
    if path is None:
        raise InputError(
            f"There is no {KEY_FILE} in {folder}. Give the folder that `lsqteach homework` wrote."
        )
    try:
        key = json.loads(path.read_bytes())
        is_newer = key["format"] == _FORMAT and key["version"] > _VERSION
        entries = [] if is_newer else [_entry(sheet) for sheet in key["sheets"]]
    except (ValueError, KeyError, TypeError, OverflowError, RecursionError):
        raise InputError(
            f"{path} is damaged. The same `lsqteach homework` command writes the same key again: "
            "run it with a new folder."
        ) from None
    if is_newer:
        raise InputError(f"{path} was written by a newer lsqteach. Upgrade lsqteach to read it.")
    return entries


def _entry(sheet: dict) -> KeyEntry:
    A = [[int(entry) for entry in row] for row in sheet["A"]]
    b = [int(entry) for entry in sheet["b"]]
    if len(A) != len(b) or len({len(row) for row in A}) != 1:
        raise ValueError("A and b do not fit together")
    return KeyEntry(int(sheet["number"]), str(sheet["student"]), str(sheet["seed"]), A, b)


def verify(
    key_dir: str | Path, path: str | Path, text: str, A: Matrix, b: Vector | None
) -> str | None:
    """None if the answer file at `path` has the A and b of its own sheet, or else what is amiss.

    A file tells its sheet by the comment that it came with, by its name as it was handed out, and
    by a student's name or ID within its name. All that tell must agree.
    """
    entries = read_key(Path(key_dir))
    by_number = {entry.number: entry for entry in entries}
    mine = np.asarray(A).tolist(), b is not None and np.ravel(b).tolist()
    holder = next((entry for entry in entries if (entry.A, entry.b) == mine), None)
    whose = f" Its A and b are those of {holder.label}." if holder else ""

    told = _sheets_told(entries, path, text)
    if not told:
        return f'It does not say whose it is: its line "# lsqteach sheet …" is gone.{whose}'
    for _, number in told:
        if number not in by_number:
            return f"It belongs to sheet {number}, and this homework has no such sheet.{whose}"
    how, own = told[0][0], by_number[told[0][1]]
    if holder is not own:
        return f"By {how} it belongs to {own.label}.{whose or _difference(own, A, b)}"
    for other_how, number in told:
        if number != own.number:
            return f"By {how} it is {own.label}, but {other_how} says {by_number[number].label}."
    return None


def sender(entries: Sequence[KeyEntry], path: str | Path, text: str) -> KeyEntry | None:
    """Whose an answer file says that it is. A student's name in its name counts most."""
    numbers = [number for _, number in _sheets_told(entries, path, text)[:1]]
    return next((entry for entry in entries if entry.number in numbers), None)


def _sheets_told(entries: Sequence[KeyEntry], path: str | Path, text: str) -> list[tuple[str, int]]:
    stem = Path(path).stem
    named = _named_in(_FILE_NAME.sub(" ", stem), entries)
    told = [("its file name", entry.number) for entry in named]
    told += [("its file name", int(number)) for number in _FILE_NAME.findall(stem)]
    return told + [("its first comment", int(number)) for number in _MARK.findall(text)[:1]]


def _named_in(stem: str, entries: Sequence[KeyEntry]) -> list[KeyEntry]:
    """The one student whose name or ID is in a file's name. A short one may be there by chance."""
    words = _words(stem)
    found = [
        (name, entry)
        for entry in entries
        for name in _names(entry.student)
        if name == words or (len(name.strip()) >= 5 and name in words)
    ]
    longest = [entry for name, entry in found if all(name == n or name not in n for n, _ in found)]
    return longest[:1] if len({entry.number for entry in longest}) == 1 else []


def _names(student: str) -> list[str]:
    """A student's whole line, and any cell of it that is an ID or more than a lone name."""
    cells = [cell for cell in student.split(", ") if re.search(r"[\d ]", cell)]
    return [name for name in map(_words, [student, *cells]) if name.strip()]


def _words(text: str) -> str:
    """Letters and digits, without case or accents, with a space around each word."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " " + " ".join(re.findall(r"[^\W_]+", bare)) + " "


def _difference(own: KeyEntry, A: Matrix, b: Vector | None) -> str:
    if np.shape(A) != np.shape(own.A):
        return f" Its A is not {len(own.A)}×{len(own.A[0])}, as the sheet's is."
    if b is None or len(b) != len(own.b):
        return " Its b is missing." if b is None else f" Its b does not have {len(own.b)} entries."
    given, right = np.column_stack([A, b]), np.column_stack([own.A, own.b])
    wrong = np.argwhere(given != right)
    if len(wrong) > len(right):
        return " Its A and b are on no sheet of this homework."
    i, j = wrong[0]
    place = f"Row {i + 1}, column {j + 1} of its A" if j < len(own.A[0]) else f"Entry {i + 1} of b"
    return (
        f" {place} is {number_text(given[i, j], 12)}, and the sheet has {number_text(right[i, j])}."
    )
