"""Tell the course's own code from anyone else's, since only ours may run unasked.

The notebooks that ship cannot be the measure: in a clone they are the very files that a student
edits and replaces. So `lesson_code.json` holds a hash of each code cell. To write it anew:

    python -m lsqteach.publish.lesson_code notebooks tests/released/notebooks
"""

import json
import pkgutil
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from importlib.metadata import packages_distributions
from itertools import takewhile
from pathlib import Path

import nbformat

from lsqteach.storage import fingerprint

KNOWN = Path(__file__).with_suffix(".json")


@dataclass(frozen=True)
class Likeness:
    """How the code of a notebook compares with the nearest lesson's."""

    leading: int  # so many cells, from the top, are the lesson's own and in its order
    is_whole: bool


def likeness(cells: Sequence[str]) -> Likeness | None:
    """For the code cells that are not blank. None unless they hold most of some lesson."""
    found = [_hash(cell) for cell in cells]
    near = [
        Likeness(_leading(found, lesson), found == lesson)
        for lesson in json.loads(KNOWN.read_bytes()).values()
        if 2 * len(set(found) & set(lesson)) > len(set(lesson))
    ]
    return max(near, key=lambda each: (each.is_whole, each.leading), default=None)


def code_cells(notebook: nbformat.NotebookNode) -> list[str]:
    return [c.source for c in notebook.cells if c.cell_type == "code" and c.source.strip()]


def shadowing_module(folder: Path) -> str | None:
    """A module here that a lesson's `import` would run in place of the installed one."""
    here = {module.name for module in pkgutil.iter_modules([str(folder)])}
    if not here:
        return None
    return min(
        here & {"lsqteach", *sys.stdlib_module_names, *packages_distributions()}, default=None
    )


def listing(folders: Iterable[Path]) -> str:
    """What `lesson_code.json` must hold for the lessons in these folders."""
    known: dict[str, list[str]] = {}
    for path in (path for folder in folders for path in sorted(folder.glob("[0-9][0-9]-*.ipynb"))):
        hashes = [_hash(cell) for cell in code_cells(nbformat.read(path, 4))]
        if hashes not in known.values():
            known[path.as_posix()] = hashes
    return json.dumps(known, indent=1) + "\n"


def _hash(code: str) -> str:
    return fingerprint(code.rstrip().encode("utf-8", "surrogatepass"))[:32]


def _leading(found: list[str], lesson: list[str]) -> int:
    return len(list(takewhile(bool, map(str.__eq__, found, lesson))))


if __name__ == "__main__":
    if not sys.argv[1:]:
        sys.exit(__doc__)
    KNOWN.write_text(listing(map(Path, sys.argv[1:])), encoding="utf-8", newline="\n")
