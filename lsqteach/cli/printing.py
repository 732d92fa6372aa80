"""`--out FILE`, for the commands that print their result.

A shell's `>` is not enough: Windows PowerShell decodes what is printed by the console's code page,
and writes it again as UTF-16.
"""

import argparse
import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path

from lsqteach.errors import InputError
from lsqteach.storage import write_files


def add_out_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--out",
        dest="printed_to",
        metavar="FILE",
        type=Path,
        help="write the result to a new file, in UTF-8, and do not print it",
    )


@contextmanager
def printing_to(path: Path | None) -> Iterator[None]:
    """The file is written whole, and only if the command ends without an error."""
    if path is None:
        yield
        return
    _require_new(path)
    with redirect_stdout(io.StringIO()) as printed:
        yield
    if text := printed.getvalue():
        _require_new(path)  # --plot may have named it too
        write_files(path.parent, [(path.name, text.encode("utf-8", "backslashreplace"))])
        print(f"Wrote {path}.", file=sys.stderr)


def _require_new(path: Path) -> None:
    if path.exists():
        raise InputError(f"{path} exists, and was left as it is. Choose another name.")
    if not path.parent.is_dir():
        raise InputError(f"There is no folder {path.parent}. Make it, or choose another.")
