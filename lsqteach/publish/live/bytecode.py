"""The modules that a page loads first, compiled in advance, which saves a third of its start.

Bytecode fits only the Python that made it, so Pyodide itself compiles them, under Node.js.
"""

import base64
import json
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from lsqteach.publish.live.fetching import Say

Members = dict[str, bytes]
_SCRIPT = Path(__file__).with_suffix(".mjs")
_PATIENCE = 300  # seconds


def bytecode(pyodide: Path, archives: Sequence[bytes], progress: Say) -> tuple[Members, Members]:
    """The files to add to the standard library's zip, and to the packages. None without Node.js."""
    if not (node := shutil.which("node")):
        progress("There is no Node.js to compile the modules, so the pages will start more slowly")
        return {}, {}
    progress("Compiling the modules that a page loads first")
    with TemporaryDirectory() as scratch:
        answer, paths = Path(scratch, "answer.json"), []
        for number, archive in enumerate(archives):
            paths.append(Path(scratch, f"{number}.zip"))
            paths[-1].write_bytes(archive)
        command: list[str | Path] = [node, _SCRIPT, pyodide.resolve(), answer, *paths]
        try:
            subprocess.run(command, capture_output=True, check=True, timeout=_PATIENCE)
            found = json.loads(answer.read_text(encoding="utf-8"))
        except (OSError, subprocess.SubprocessError):
            progress("This Node.js could not run Pyodide, so the pages will start more slowly")
            return {}, {}

    def under(folder: str) -> Members:
        inside = [path for path in found if folder in path]
        return {path.partition(folder)[2]: base64.b64decode(found[path]) for path in inside}

    return under(".zip/"), under("/site-packages/")
