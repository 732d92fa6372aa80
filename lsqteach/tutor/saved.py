"""The one store of a student's practice, in a small file beside the notebooks.

The file is JSON: {"format": "lsqteach practice", "version": 2, "current": key, "sheets": {key:
{name: text}}}. A key that starts with "question:" holds what was answered to one problem, with the
record of the first try, and one that starts with "place:" which problem a widget shows.

Any other sheet is the desk's, and version 1 has only those. There a name that starts with #
describes the problem and is no entry. Nor are A and b, in a sheet that has no "#kind".
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from lsqteach.keeping.sheet_file import Changes, SheetFile, Sheets
from lsqteach.keeping.typed_fields import is_run_by_program
from lsqteach.storage import fingerprint

PRACTICE_FILE = "practice-entries.json"
QUESTION, PLACE = "question:", "place:"


@dataclass
class SavedWork(SheetFile):
    FORMAT = "lsqteach practice"
    VERSION = 2

    current: str = ""

    @classmethod
    def sheets_in(cls, stored: Any) -> Sheets:
        if not isinstance(stored["current"], str):
            raise TypeError("the current problem is no key")
        return super().sheets_in(stored)

    def keep(self, key: str, entries: dict[str, str]) -> None:
        """Change these entries of one sheet. What another notebook has saved meanwhile stays."""

        def decide() -> Changes:
            self.current = key
            return {key: {name: text or None for name, text in entries.items()}}

        self.change(decide)

    def update(self, key: str, texts: Mapping[str, str]) -> None:
        """As `keep`, for a sheet that is not the desk's."""
        self.change(lambda: {key: {name: text or None for name, text in texts.items()}})

    @property
    def desk_sheets(self) -> Sheets:
        return {key: sheet for key, sheet in self.sheets.items() if is_desks(key)}

    def stored(self) -> dict[str, Any]:
        sheets = {  # a problem that was passed through while typing is not worth keeping
            key: sheet
            for key, sheet in self.sheets.items()
            if key == self.current or (entries_of(sheet) if is_desks(key) else sheet)
        }
        return super().stored() | {"current": self.current, "sheets": sheets}

    def _take_in(self, stored: Any) -> None:
        """The desk goes on listing the problems that it knows. But if the file lacks one, its
        entries were cleared elsewhere."""
        if stored is not None:
            listed = {key: _heading_of(sheet) for key, sheet in self.desk_sheets.items()}
            self.sheets = listed | self.sheets_in(stored)
            self.current = stored["current"]


def saved_here() -> SavedWork:
    """The store in the working folder. A run by a program neither sees nor changes it."""
    saved = SavedWork(None) if is_run_by_program() else _saved_in(Path.cwd())
    saved.load()
    return saved


@cache
def _saved_in(folder: Path) -> SavedWork:
    """One for each folder, so that what cannot be written still outlives a run of its cell."""
    return SavedWork(folder / PRACTICE_FILE)


def key_of(prefix: str, text: str) -> str:
    return prefix + fingerprint(text.encode("utf-8", "surrogatepass"))[:16]


def is_desks(key: str) -> bool:
    return not key.startswith((QUESTION, PLACE))


def entries_of(sheet: dict[str, str]) -> dict[str, str]:
    """The student's work, without what states the problem."""
    givens = () if "#kind" in sheet else ("A", "b")
    return {name: text for name, text in sheet.items() if name[:1] != "#" and name not in givens}


def _heading_of(sheet: dict[str, str]) -> dict[str, str]:
    entries = entries_of(sheet)
    return {name: text for name, text in sheet.items() if name not in entries}
