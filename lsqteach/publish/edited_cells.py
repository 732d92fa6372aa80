"""The file of code cells edited on the live site: a sheet for each lesson, by the cells' ids."""

from functools import cache
from pathlib import Path

from lsqteach.errors import InputError
from lsqteach.keeping.sheet_file import Changes, SheetFile
from lsqteach.publish.work_file import Cells, is_lesson_name
from lsqteach.wording import counted, shortened

CELLS_FILE = "edited-cells.json"


class EditedCells(SheetFile):
    FORMAT = "lsqteach edited cells"


def edited_cells(folder: Path) -> EditedCells:
    """One for each folder, which remembers the edits that it could not write."""
    return _file_at(folder.absolute() / CELLS_FILE)


_file_at = cache(EditedCells)


def require_lesson(name: str) -> str:
    if not is_lesson_name(name):
        raise InputError(
            f"“{shortened(name, 40)}” is no notebook's file name. Give one such as 06-sweep.ipynb."
        )
    return name


def merge_cells(cells: Cells, folder: Path) -> list[str]:
    """A cell shows one source, so one that is edited here already stays as it is."""
    file, said = EditedCells(folder / CELLS_FILE), []

    def decide() -> Changes:
        changes = {}
        for lesson, edits in cells.items():
            here = file.sheets.get(lesson, {})
            new = changes[lesson] = {name: it[0] for name, it in edits.items() if name not in here}
            if new:
                said.append(f"Loaded {counted(len(new), 'edited cell')} of {lesson}.")
            for name, sources in edits.items():
                cell = f"the cell of {lesson} that begins “{_opening((here | new)[name])}”"
                if (here | new)[name] not in sources:
                    said.append(
                        f"Kept your version of {cell}. For the file's, reset the cell and load "
                        "the file again."
                    )
                elif len(set(sources)) > 1:
                    said.append(
                        f"The file has other versions of {cell}. Load it in JupyterLab to see them."
                    )
        return changes

    return file.merge(decide) + said if any(cells.values()) else []


def _opening(source: str) -> str:
    return shortened(source.strip().partition("\n")[0], 40)
