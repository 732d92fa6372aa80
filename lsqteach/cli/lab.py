"""`lsqteach lab`: the student's own copy of the lessons, open in JupyterLab."""

import argparse
from pathlib import Path

from lsqteach.publish.shipped_lessons import copy_lessons, lessons

EXAMPLES = """Further arguments go to JupyterLab. A lesson that you changed is never overwritten.

examples:
  lsqteach lab
  lsqteach lab my-course --no-browser --port 8890"""
_TAKE_NO_VALUE = {
    "--copy-only",
    "--no-browser",
    "--allow-root",
    "--debug",
    "--expose-app-in-browser",
    "-y",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        metavar="DIR",
        nargs="?",
        type=Path,
        default=Path("lsqteach-lessons"),
        help="where your copy is kept (default: lsqteach-lessons)",
    )
    parser.add_argument(
        "--copy-only", action="store_true", help="do not start JupyterLab, as on a JupyterHub"
    )


def split_arguments(words: list[str]) -> tuple[list[str], list[str]]:
    """Ours, and JupyterLab's. In `--port 8890`, the number is not the name of a folder."""
    ours: list[str] = []
    theirs: list[str] = []
    for before, word in zip(["", *words], words, strict=False):
        is_value = before.startswith("-") and "=" not in before and before not in _TAKE_NO_VALUE
        is_ours = word in ("-h", "--help", "--copy-only") or not (word.startswith("-") or is_value)
        (ours if is_ours else theirs).append(word)
    return ours, theirs


def run(arguments: argparse.Namespace) -> int:
    for note in copy_lessons(arguments.folder):
        print(note, flush=True)
    if arguments.copy_only:
        return 0
    from lsqteach.publish.launch import open_lab  # slow to load, and --help does not need it

    open_lab(arguments.folder, lessons()[0].name, arguments.passed_on)
    return 0
