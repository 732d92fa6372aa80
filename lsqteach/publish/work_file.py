"""The one file in which a student takes their work to another device.

It is JSON: {"format": "lsqteach work", "version": 1, "practice": …, "typed": …, "cells": {lesson:
{cell id: [source]}}}. "practice" and "typed" are whole files of those formats. A cell has several
sources if several notebooks of one lesson changed it in different ways, the newest first.
"""

import json
import re
from dataclasses import dataclass, field
from typing import Any

from lsqteach.errors import InputError
from lsqteach.keeping.sheet_file import MAX_BYTES, SheetFile, Sheets
from lsqteach.keeping.typed_fields import TypedFields
from lsqteach.tutor.saved import SavedWork
from lsqteach.wording import shortened

FORMAT, VERSION = "lsqteach work", 1
MAX_WORK_BYTES = 3 * MAX_BYTES
MOST_LESSONS, MOST_VERSIONS = 100, 20  # each may become a notebook

Cells = dict[str, dict[str, list[str]]]
_LESSON = re.compile(r'[^./\\:*?"<>|][^/\\:*?"<>|]{0,100}\.ipynb')
_WAY_OUT = "Choose a file of saved lsqteach work, or a practice-entries.json."


@dataclass(frozen=True)
class PackedWork:
    practice: Sheets = field(default_factory=dict)
    current: str = ""
    typed: Sheets = field(default_factory=dict)
    cells: Cells = field(default_factory=dict)


def is_lesson_name(name: str) -> bool:
    """A notebook's file name, on any system and with no folder in it."""
    return name.isprintable() and bool(_LESSON.fullmatch(name)) and len(name.encode()) < 200


def work_bytes(work: PackedWork) -> bytes:
    stored = {
        "format": FORMAT,
        "version": VERSION,
        "practice": SavedWork(None, work.practice, current=work.current).stored(),
        "typed": TypedFields(None, work.typed).stored(),
        "cells": work.cells,
    }
    content = json.dumps(stored, indent=1).encode("ascii")
    if len(content) > MAX_WORK_BYTES or _has_too_many(work.cells):
        raise InputError(
            f"Your work does not fit a file, which takes {MAX_WORK_BYTES // 10**6} MB and "
            f"{MOST_VERSIONS} versions of a cell. Shorten your longest cells, or move copies of "
            "lessons out of the folder."
        )
    return content


def read_work(data: bytes) -> PackedWork:
    """All of it is checked here, before anything is written."""
    stored = _parsed(data)
    kind = stored.get("format") if isinstance(stored, dict) else None
    if isinstance(stored, dict) and "nbformat" in stored:
        raise InputError("This file is a notebook, and not saved work. Open it in JupyterLab.")
    if kind not in (FORMAT, SavedWork.FORMAT, TypedFields.FORMAT):
        found = "no format" if kind is None else f"the format “{shortened(str(kind), 40)}”"
        raise InputError(f"This file names {found}, and so holds no saved work. {_WAY_OUT}")
    if kind != FORMAT:
        stored = {"version": VERSION, "practice" if kind == SavedWork.FORMAT else "typed": stored}
    version = stored.get("version")
    if isinstance(version, int) and version > VERSION:
        raise _newer()
    if version != VERSION:
        raise _damaged("format number")
    practice = _sheets(SavedWork, stored.get("practice"), "practice entries")
    current = stored["practice"]["current"] if practice else ""
    typed = _sheets(TypedFields, stored.get("typed"), "typed fields")
    if kind == FORMAT and (missing := {"practice", "typed", "cells"} - stored.keys()):
        raise _damaged(f'part "{min(missing)}"')
    return PackedWork(practice, current, typed, _cells(stored.get("cells", {})))


def _parsed(data: bytes) -> Any:
    if len(data) > MAX_WORK_BYTES:
        raise InputError(
            f"This file takes more than {MAX_WORK_BYTES // 10**6} MB, and saved work never does. "
            + _WAY_OUT
        )
    if not data.strip():
        raise InputError("This file is empty. Save your work again.")
    try:
        return json.loads(data)
    except json.JSONDecodeError as error:
        if not error.doc.lstrip().startswith("{"):
            raise InputError(f"This file is not JSON. {_WAY_OUT}") from None
        raise InputError(
            f"This file is cut short or damaged at line {error.lineno}. Save your work again."
        ) from None
    except UnicodeDecodeError:
        raise InputError(f"This file is not text in UTF-8. {_WAY_OUT}") from None
    except (ValueError, RecursionError):
        raise InputError(f"This file holds no saved work. {_WAY_OUT}") from None


def _sheets(kind: type[SheetFile], stored: Any, name: str) -> Sheets:
    if stored is None:
        return {}
    try:
        if not kind.is_newer(stored):
            return kind.sheets_in(stored)
    except (ValueError, KeyError, TypeError):
        raise _damaged(name) from None
    raise _newer()


def _cells(stored: Any) -> Cells:
    if not isinstance(stored, dict) or not all(isinstance(it, dict) for it in stored.values()):
        raise _damaged("edited cells")
    for lesson, cells in stored.items():
        if not is_lesson_name(lesson):
            raise _damaged(f"notebook name “{shortened(lesson, 40)}”")
        for sources in cells.values():
            if not (isinstance(sources, list) and {*map(type, sources)} == {str}):
                raise _damaged(f"edited cells of {lesson}")
    if _has_too_many(stored):
        raise InputError(
            f"This file has more than {MOST_LESSONS} notebooks, or more than {MOST_VERSIONS} "
            "versions of a cell. Save your work again."
        )
    return stored


def _has_too_many(cells: Cells) -> bool:
    counts = (len(sources) for lesson in cells.values() for sources in lesson.values())
    return len(cells) > MOST_LESSONS or max(counts, default=0) > MOST_VERSIONS


def _damaged(part: str) -> InputError:
    return InputError(f"This file is damaged: its {part} cannot be read. Save your work again.")


def _newer() -> InputError:
    return InputError(
        "This file was saved by a newer lsqteach. Load it where it was saved, or update lsqteach."
    )
