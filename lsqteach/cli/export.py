"""`lsqteach export`: the lessons as offline notes, slides and PDF."""

import argparse
import sys
from functools import partial
from pathlib import Path

from lsqteach.errors import InputError
from lsqteach.publish.pages import INDEX
from lsqteach.publish.site import export

EXAMPLES = """examples:
  lsqteach export notes
  lsqteach export notes --slides --pdf
  lsqteach export site --live --slides
  lsqteach export week3 my-course/05-finding-alpha.ipynb my-course/06-sweep.ipynb

Open OUT_DIR/index.html in a browser, or put the folder on any web server."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="OUT_DIR", type=Path, help="where to write")
    parser.add_argument(
        "notebooks",
        metavar="NOTEBOOK",
        nargs="*",
        default=[],
        type=Path,
        help="your own notebooks, which are run in their folder (default: the whole course)",
    )
    parser.add_argument("--slides", action="store_true", help="also a deck for each lesson")
    parser.add_argument(
        "--pdf", action="store_true", help="also notes to print; needs Chromium, Chrome or Edge"
    )
    parser.add_argument(
        "--live",
        action="store_true",
        help="pages that run Python in the reader's browser, so that every widget works",
    )
    parser.add_argument(
        "--pyodide",
        metavar="DIR",
        type=Path,
        help="with --live: take Pyodide and the wheels from this folder, and not from the network",
    )
    parser.add_argument(
        "--live-url",
        metavar="URL",
        help="where the live course is; pages without Python link to it",
    )


def run(arguments: argparse.Namespace) -> int:
    if arguments.folder.suffix == ".ipynb":
        raise InputError(
            f"Give the folder to write first: lsqteach export notes {arguments.folder}"
        )
    if arguments.pyodide and not arguments.live:
        raise InputError("--pyodide is for a live site. Add --live.")
    export(
        arguments.folder,
        [path for given in arguments.notebooks for path in _matches(given)],
        slides=arguments.slides,
        pdf=arguments.pdf,
        live=arguments.live,
        pyodide=arguments.pyodide,
        live_url=arguments.live_url,
        progress=partial(print, flush=True),
        warn=partial(print, "  warning:", file=sys.stderr),
    )
    if arguments.live:
        print(f"Done. Put the folder on a web server, or look: lsqteach serve {arguments.folder}")
    else:
        print(f"Done. Open {arguments.folder / INDEX}")
    return 0


def _matches(given: Path) -> list[Path]:
    """A folder's notebooks, or those that fit a pattern, which Windows's shells leave to us.

    Hidden files are left out, such as the ._x.ipynb that macOS puts on a shared drive.
    """
    if given.is_file():
        return [given]
    folder, pattern = (given, "*.ipynb") if given.is_dir() else (given.parent, given.name)
    fitting = folder.glob(pattern.replace("**", "*"))
    if found := sorted(path for path in fitting if not path.name.startswith(".")):
        return found
    raise InputError(f"There is no notebook {'in ' * given.is_dir()}{given}. Check the name.")
