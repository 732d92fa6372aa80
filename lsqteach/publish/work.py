"""A student's work in a folder: cells edited on the live site, and all of it as one file.

This runs in a browser's Python too, so it imports nothing that the export needs.
"""

from pathlib import Path

from lsqteach.errors import InputError
from lsqteach.publish.edited_cells import edited_cells, merge_cells, require_lesson
from lsqteach.publish.work_file import read_work, work_bytes
from lsqteach.publish.work_folder import gathered, merge_entries

__all__ = ["keep_cell", "kept_cells", "packed", "unpack"]


def keep_cell(folder: Path, lesson: str, cell_id: str, source: str | None) -> None:
    """Keep an edited code cell, or with None forget it. Raises InputError if it was not saved."""
    if not isinstance(cell_id, str) or not isinstance(source, str | None):
        raise InputError("A cell's id and its source must be text. To forget a cell, give None.")
    file = edited_cells(folder)
    changes = {require_lesson(lesson): {cell_id: source}}
    if not file.change(lambda: changes):
        raise InputError(file.trouble)


def kept_cells(folder: Path, lesson: str) -> dict[str, str]:
    """The source of each edited cell of the notebook with this file name, by the cell's id."""
    file = edited_cells(folder)
    file.load()
    return dict(file.sheets.get(lesson, {}))


def packed(folder: Path) -> bytes:
    """Raises InputError rather than leave out a part that cannot be read."""
    return work_bytes(gathered(folder))


def unpack(data: bytes, folder: Path) -> list[str]:
    """Add a packed file's work to the folder's, and say what was done. What is there stays."""
    work = read_work(data)
    said = [*merge_entries(work, folder), *merge_cells(work.cells, folder)]
    return said or ["The file holds no work that is not here already."]
