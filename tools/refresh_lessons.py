"""Run lessons and store them as they are committed: with still pictures, and no dead widgets.

python tools/refresh_lessons.py [NOTEBOOK …]     (all of notebooks/ by default)
"""

import sys
import tempfile
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from lsqteach.view.stills import keep_stills_only

METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    with tempfile.TemporaryDirectory() as scratch:  # a lesson may save files beside itself
        NotebookClient(
            notebook,
            kernel_name="python3",
            record_timing=False,
            coalesce_streams=True,
            resources={"metadata": {"path": scratch}},
        ).execute()
    keep_stills_only(notebook)
    notebook.metadata = nbformat.from_dict(METADATA)
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    every = sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))
    for lesson in [Path(name) for name in sys.argv[1:]] or every:
        start = time.perf_counter()
        refresh(lesson)
        print(
            f"{lesson.name}: {time.perf_counter() - start:.1f} s, {lesson.stat().st_size:,} bytes"
        )
