"""What a student has typed into the practice widget, kept in a small file beside the notebook.

The file is JSON: {"format": "lsqteach practice", "version": 1, "current": key, "sheets": {key:
{name: text}}}, with a sheet of entries for each problem. A name that starts with # describes the
problem and is no entry. Nor are A and b, in a sheet that has no "#kind".
"""

import json
from contextlib import nullcontext
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from lsqteach.storage import write_files
from lsqteach.tutor.lock import locked

FORMAT, VERSION = "lsqteach practice", 1
MAX_BYTES = 5_000_000

Sheets = dict[str, dict[str, str]]


@dataclass
class SavedWork:
    """`trouble` tells the student why entries were not read or are not being kept."""

    path: Path | None  # None keeps them in memory only
    sheets: Sheets = field(default_factory=dict)
    current: str = ""
    trouble: str = ""
    _unsaved: Sheets = field(default_factory=dict)

    def load(self) -> bool:
        """Take in what the file holds now. False if the file must not be written."""
        if self.path is None:
            return False
        try:
            with self.path.open("rb") as file:
                stored = json.loads(file.read(MAX_BYTES))
            if stored["format"] == FORMAT and stored["version"] > VERSION:
                return self._refuse("was written by a newer lsqteach, and is left as it is")
            self._take_in(_sheets(stored))
            self.current = stored["current"]
        except FileNotFoundError:
            pass
        except OSError as error:
            return self._refuse(f"cannot be read ({error.strerror})")
        except (ValueError, KeyError, TypeError, RecursionError):
            return self._set_aside(self.path)
        return True

    def keep(self, key: str, entries: dict[str, str]) -> None:
        """Change these entries of one sheet. What another notebook has saved meanwhile stays."""
        self._unsaved[key] = self._unsaved.get(key, {}) | entries
        try:
            with locked(self.path) if self.path else nullcontext():
                if self.load() and self.path:
                    self.current = key
                    self._take_in({})
                    self._write(self.path)
                    self._unsaved.clear()
                    self.trouble = "" if self.trouble.endswith("not being saved.") else self.trouble
        except OSError as error:
            self._refuse(f"cannot be written ({error.strerror})")
        self.current = key
        self._take_in({})

    def _take_in(self, sheets: Sheets) -> None:
        """What could not be saved yet is newer than they are."""
        self.sheets |= sheets
        for key, changes in self._unsaved.items():
            sheet = self.sheets.get(key, {}) | changes
            self.sheets[key] = {name: text for name, text in sheet.items() if text}

    def _write(self, path: Path) -> None:
        sheets = {  # a problem that was passed through while typing is not worth keeping
            key: sheet
            for key, sheet in self.sheets.items()
            if entries_of(sheet) or key == self.current
        }
        stored = {"format": FORMAT, "version": VERSION, "current": self.current, "sheets": sheets}
        write_files(
            path.parent, [(path.name, json.dumps(stored, indent=1).encode("ascii"))], mode=0o600
        )

    def _set_aside(self, path: Path) -> bool:
        names = (path.with_name(f"{path.stem}-damaged-{i}{path.suffix}") for i in count(1))
        aside = next(name for name in names if not name.exists())
        try:
            path.rename(aside)
        except OSError as error:
            return self._refuse(f"is damaged, and cannot be set aside ({error.strerror})")
        self.trouble = (
            f"{path.name} was damaged. It is kept as {aside.name}, where a text editor may still "
            "show your entries."
        )
        return True

    def _refuse(self, reason: str) -> bool:
        name = self.path.name if self.path else "The file"
        self.trouble = f"{name} {reason}. Your entries are not being saved."
        return False


def entries_of(sheet: dict[str, str]) -> dict[str, str]:
    """The student's work, without what states the problem."""
    givens = () if "#kind" in sheet else ("A", "b")
    return {name: text for name, text in sheet.items() if name[:1] != "#" and name not in givens}


def _sheets(stored: dict) -> Sheets:
    sheets = stored["sheets"]
    is_sound = (
        (stored["format"], stored["version"]) == (FORMAT, VERSION)
        and isinstance(stored["current"], str)
        and isinstance(sheets, dict)
        and all(isinstance(sheet, dict) for sheet in sheets.values())
        and all(isinstance(text, str) for sheet in sheets.values() for text in sheet.values())
    )
    if not is_sound:
        raise ValueError("not a file of saved entries")
    return sheets
