"""`lsqteach work`: take a folder's work to the live site or another computer, and back."""

import argparse
from pathlib import Path

from lsqteach.errors import InputError
from lsqteach.keeping.typed_fields import TYPED_FILE
from lsqteach.publish.edited_notebooks import write_notebooks
from lsqteach.publish.work_file import MAX_WORK_BYTES, read_work, work_bytes
from lsqteach.publish.work_folder import gathered, merge_entries
from lsqteach.storage import write_files
from lsqteach.tutor.saved import PRACTICE_FILE, entries_of
from lsqteach.wording import counted

EXAMPLES = """The file holds practice entries, what you typed into widgets, and edited cells.
Loading never overwrites your work. Edited cells go into a new notebook, loaded-LESSON.ipynb.

examples:
  lsqteach work save my-work.json
  lsqteach work load my-work.json --folder my-course"""
_USUAL_FOLDERS = (Path(), Path("lsqteach-lessons"))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("action", choices=("save", "load"), help="to the file, or from it")
    parser.add_argument("file", metavar="FILE", type=Path, help="such as my-work.json")
    parser.add_argument(
        "--folder",
        metavar="DIR",
        type=Path,
        help="where your lessons are (default: this folder, or else lsqteach-lessons)",
    )
    parser.add_argument("--overwrite", action="store_true", help="let save replace an older FILE")


def run(arguments: argparse.Namespace) -> int:
    folder = arguments.folder or _usual_folder()
    if arguments.action == "save":
        print(_save(folder, arguments.file, arguments.overwrite))
    else:
        print(*_load(folder, arguments.file), sep="\n")
    return 0


def _usual_folder() -> Path:
    for folder in _USUAL_FOLDERS:
        for pattern in ("[0-9][0-9]-*.ipynb", PRACTICE_FILE, TYPED_FILE):
            if any(folder.glob(pattern)):
                return folder
    raise InputError("There are no lessons here. Name their folder with --folder.")


def _save(folder: Path, file: Path, overwrite: bool) -> str:
    if file.exists() and not overwrite:
        raise InputError(f"{file} exists. Choose another name, or add --overwrite.")
    if file.suffix == ".ipynb" or file.name in (PRACTICE_FILE, TYPED_FILE) or file.is_dir():
        raise InputError(f"{file} is no name for saved work. Choose one such as my-work.json.")
    work = gathered(folder)
    write_files(file.parent, [(file.name, work_bytes(work))], mode=0o600)
    problems = counted(
        sum(bool(entries_of(it)) for it in work.practice.values()), "practice problem"
    )
    widgets = counted(sum(map(bool, work.typed.values())), "widget")
    cells = counted(sum(map(len, work.cells.values())), "edited cell")
    return f"Saved {problems}, your input to {widgets}, and {cells} in {file}."


def _load(folder: Path, file: Path) -> list[str]:
    with file.open("rb") as opened:
        work = read_work(opened.read(MAX_WORK_BYTES + 1))
    said = [*merge_entries(work, folder), *write_notebooks(work.cells, folder)]
    if not said:
        return ["The file holds no work that is not here already."]
    return [*said, "If a lesson is open, run it again."]
