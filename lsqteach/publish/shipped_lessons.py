"""The lessons that ship with the package, and a student's own copy of them."""

import json
from collections.abc import Sequence
from pathlib import Path

from lsqteach.errors import InputError
from lsqteach.keeping.lock import locked
from lsqteach.storage import fingerprint, write_files
from lsqteach.topics.syllabus.lessons import LESSONS
from lsqteach.wording import counted

LEDGER = ".lsqteach-lessons.json"
"""Beside the copies: {"format": 1, "lessons": {file name: SHA-256 of what was copied}}."""


def lessons() -> list[Path]:
    """In order. A wheel holds them inside the package, and a checkout beside it."""
    package = Path(__file__).resolve().parents[1]
    folder = package / "lessons" if (package / "lessons").is_dir() else package.parent / "notebooks"
    found = sorted(folder.glob("[0-9][0-9]-*.ipynb"))
    if not found:
        raise InputError(f"There are no lessons in {folder}. Install lsqteach again.")
    return found


def in_reading_order(paths: Sequence[Path]) -> list[Path]:
    """The course's lessons by their names, as a folder lists them. Any other order is kept."""
    names = [path.name for path in paths]
    if names != sorted(names) or not set(names) <= LESSONS.keys():
        return list(paths)
    return sorted(paths, key=lambda path: list(LESSONS).index(path.name))


def copy_lessons(folder: Path) -> list[str]:
    """Bring the folder up to date without touching what the student changed. Say what was done."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Name a folder for the lessons.")
    shipped = lessons()
    if folder.resolve() == shipped[0].parent:
        return []
    folder.mkdir(parents=True, exist_ok=True)
    with locked(folder / LEDGER):  # a hub may start two servers at once
        return _update(folder, shipped)


def _update(folder: Path, shipped: Sequence[Path]) -> list[str]:
    ledger, notes, copied = _read_ledger(folder), [], 0
    for lesson in shipped:
        name, newest = lesson.name, fingerprint(lesson.read_bytes())
        copy = folder / name
        present = fingerprint(copy.read_bytes()) if copy.exists() else None
        if present is None or (present == ledger.get(name) and present != newest):
            write_files(folder, [(name, lesson.read_bytes())])
            copied += present is None
            notes += [f"Updated {name}, which you had not changed."] if present else []
        elif present != newest and ledger.get(name) != newest:
            notes.append(
                f"Kept your {name}. A newer one exists: rename yours and run this again to get it."
            )
            continue
        ledger[name] = newest
    write_files(folder, [(LEDGER, json.dumps({"format": 1, "lessons": ledger}, indent=1).encode())])
    if copied:
        notes.insert(0, f"Copied {counted(copied, 'lesson')} to {folder}.")
    return notes


def _read_ledger(folder: Path) -> dict[str, str]:
    """Without a readable ledger, every copy that differs counts as the student's own work."""
    try:
        stored = json.loads((folder / LEDGER).read_bytes())
        return dict(stored["lessons"]) if stored["format"] == 1 else {}
    except (OSError, ValueError, KeyError, TypeError):
        return {}
