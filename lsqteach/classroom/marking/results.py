"""The folder of results. Marking again replaces what we wrote, and keeps what the lecturer did."""

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from lsqteach.classroom.marking.marks_table import MARKS_FILE, Written
from lsqteach.errors import InputError
from lsqteach.storage import fingerprint, write_files

LEDGER = ".lsqteach-marks.json"
_FORMAT, _VERSION = "lsqteach marks", 1


@dataclass(frozen=True)
class Results:
    folder: Path
    homework: str
    files: dict[str, str] = field(default_factory=dict)  # as last written, with their fingerprints
    marks: Written = field(default_factory=dict)

    @classmethod
    def open(cls, folder: Path, homework: str) -> "Results":
        if folder.is_file():
            raise InputError(f"{folder} is a file. Give --out the name of a folder.")
        if not (folder / LEDGER).is_file():
            return cls(folder, homework)
        try:
            stored = json.loads((folder / LEDGER).read_bytes())
            if (stored["format"], stored["version"]) != (_FORMAT, _VERSION):
                raise ValueError("another format")
            marks = {own: [str(it[i]) for i in range(4)] for own, it in stored["marks"].items()}
            found = cls(folder, stored["homework"], dict(stored["files"]), marks)
        except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
            raise InputError(
                f"{folder / LEDGER} is damaged, or comes from a newer lsqteach. Copy {MARKS_FILE} "
                "to a new folder, and give that to --out."
            ) from None
        if found.homework != homework:
            raise InputError(f"{folder} has the marks of another homework. Choose a new folder.")
        return found

    def replace(self, files: Iterable[tuple[str, bytes]], marks: Written) -> list[str]:
        """All at once. Files that the lecturer wrote or changed stay, and are returned."""
        there = self._there()
        ours = {name for name in there if self.edited(name) is None}
        new, kept = {}, []
        for name, content in files:
            if name == MARKS_FILE or name in ours or not os.path.lexists(self.folder / name):
                new[name] = content
            else:
                kept.append(name)
        ledger = {
            "format": _FORMAT,
            "version": _VERSION,
            "homework": self.homework,
            "files": {name: fingerprint(content) for name, content in new.items()},
            "marks": marks,
        }
        new[LEDGER] = json.dumps(ledger).encode("ascii")
        earlier = sorted(ours | ({MARKS_FILE, LEDGER} & there))
        self.folder.mkdir(parents=True, exist_ok=True)
        write_files(self.folder, new.items(), remove=earlier)
        return kept

    def edited(self, name: str) -> bytes | None:
        """A file, if it is there and not as we wrote it."""
        path = self.folder / name
        content = path.read_bytes() if path.is_file() else None
        return None if content is None or self.files.get(name) == fingerprint(content) else content

    def _there(self) -> set[str]:
        """Only what lies within the folder, whatever the ledger says."""
        paths = {name: self.folder / name for name in (*self.files, MARKS_FILE, LEDGER)}
        home = self.folder.resolve()
        return {n for n, it in paths.items() if it.is_file() and home in it.resolve().parents}
