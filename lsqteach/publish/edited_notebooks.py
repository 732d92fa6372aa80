"""Edited cells in a JupyterLab folder: those that differ from the shipped lessons.

Loaded cells go into a new copy of their lesson. So they overwrite nothing, and code from a file
never stands in a lesson that may start by itself.
"""

import json
import re
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from lsqteach.errors import InputError
from lsqteach.keeping.lock import locked
from lsqteach.keeping.typed_fields import LOADED
from lsqteach.publish.shipped_lessons import lessons
from lsqteach.publish.work_file import Cells, is_lesson_name
from lsqteach.storage import fingerprint, write_files
from lsqteach.wording import counted

Notebook = dict[str, Any]
_KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def notebook_edits(folder: Path) -> Cells:
    """Of the lessons and their loaded copies, the newest first. An added cell counts as edited."""
    shipped = _shipped()
    paths = [
        path
        for path in folder.glob("*.ipynb")
        if (path.name in shipped or LOADED.match(path.name))
        and is_lesson_name(LOADED.sub("", path.name))
    ]
    edits: Cells = {}
    for path in sorted(paths, key=lambda path: (-path.stat().st_mtime_ns, path.name)):
        lesson = LOADED.sub("", path.name)
        original = _code(_read(shipped[lesson])) if lesson in shipped else {}
        for name, source in _code(_read(path)).items():
            is_added = name not in original
            if source.strip() if is_added else source != original[name]:
                if is_added and source in original.values():  # the lesson's, under another id
                    continue
                sources = edits.setdefault(lesson, {}).setdefault(name, [])
                sources += [source] * (source not in sources)
    return edits


def write_notebooks(cells: Cells, folder: Path) -> list[str]:
    """A notebook for each version of a lesson that has a cell which the folder lacks."""
    said, shipped = [], _shipped()
    for lesson, edits in cells.items():
        original = _code(_read(shipped[lesson])) if lesson in shipped else {}
        for version in range(max(map(len, edits.values()), default=0)):
            sources = {name: it[min(version, len(it) - 1)] for name, it in edits.items()}
            with locked(folder / lesson):
                copies = [p for p in folder.glob("*.ipynb") if LOADED.sub("", p.name) == lesson]
                here = [original, *map(_code_if_readable, copies)]
                if all(any(it.get(_id(n)) == s for it in here) for n, s in sources.items()):
                    continue
                names = (f"loaded{i if i > 1 else ''}-{lesson}" for i in count(1))
                name = next(name for name in names if not (folder / name).exists())
                notebook = _with_sources(shipped.get(lesson), sources)
                write_files(folder, [(name, json.dumps(notebook, indent=1).encode("ascii"))])
            added = sum(name not in original for name in sources)
            said.append(
                f"Wrote {name}, with {counted(len(sources), 'edited cell')} of {lesson}."
                + f" The lesson has no place for {added} of them: see the end." * bool(added)
            )
    return said


def _with_sources(lesson: Path | None, sources: dict[str, str]) -> Notebook:
    blank = {"cells": [], "metadata": {"kernelspec": _KERNEL}, "nbformat": 4, "nbformat_minor": 5}
    notebook: Notebook = _read(lesson) if lesson else blank
    by_id = {cell.get("id"): cell for cell in notebook["cells"]}
    for name, source in sources.items():
        cell = by_id.get(_id(name))
        if cell is None or cell["cell_type"] != "code":
            own_id = _id(name) if cell is None else _hashed(name)
            notebook["cells"].append(cell := {"cell_type": "code", "id": own_id})
        # Fresh metadata, since the lesson's may fold the cell away.
        cell.update(source=source, metadata={}, outputs=[], execution_count=None)
    return notebook


def _id(name: str) -> str:
    """One that a notebook allows."""
    return name if re.fullmatch(r"[A-Za-z0-9_-]{1,64}", name) else _hashed(name)


def _hashed(text: str) -> str:
    return fingerprint(text.encode(errors="replace"))[:16]


def _shipped() -> dict[str, Path]:
    with suppress(InputError):  # the package of a live site need not hold them
        return {path.name: path for path in lessons()}
    return {}


def _read(path: Path) -> Notebook:
    try:
        notebook = json.loads(path.read_bytes())
        _code(notebook)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise InputError(f"{path} is damaged. Move it out of the folder, and try again.") from None
    return notebook


def _code(notebook: Notebook) -> dict[str, str]:
    """Some editors drop the ids."""
    cells = (cell for cell in notebook["cells"] if cell["cell_type"] == "code")
    found = ((cell.get("id"), "".join(cell["source"])) for cell in cells)
    return {str(name or _hashed(source)): source for name, source in found}


def _code_if_readable(path: Path) -> dict[str, str]:
    with suppress(InputError):
        return _code(_read(path))
    return {}
