"""What a student has typed into the practice widget, kept in a small file beside the notebook.

The file is JSON: {"format": "lsqteach practice", "version": 1, "current": key, "sheets": {key:
{name: text}}}, with a sheet of entries for each problem. A name that starts with # describes the
problem and is no entry. Nor are A and b, in a sheet that has no "#kind".
"""

from dataclasses import dataclass
from typing import Any

from lsqteach.keeping.sheet_file import Changes, SheetFile, Sheets

PRACTICE_FILE = "practice-entries.json"


@dataclass
class SavedWork(SheetFile):
    FORMAT = "lsqteach practice"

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

    def stored(self) -> dict[str, Any]:
        sheets = {  # a problem that was passed through while typing is not worth keeping
            key: sheet
            for key, sheet in self.sheets.items()
            if entries_of(sheet) or key == self.current
        }
        return super().stored() | {"current": self.current, "sheets": sheets}

    def _take_in(self, stored: Any) -> None:
        """The desk goes on showing the problems that it knows, so they stay."""
        if stored is not None:
            self.sheets |= self.sheets_in(stored)
            self.current = stored["current"]


def entries_of(sheet: dict[str, str]) -> dict[str, str]:
    """The student's work, without what states the problem."""
    givens = () if "#kind" in sheet else ("A", "b")
    return {name: text for name, text in sheet.items() if name[:1] != "#" and name not in givens}
