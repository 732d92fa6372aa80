"""Some of the course's lessons as pages to read, from their stored outputs. Nothing is run."""

from base64 import b64decode, b64encode
from collections.abc import Collection, Iterator
from pathlib import Path

from nbformat import NotebookNode

from lsqteach.publish import shipped_lessons
from lsqteach.publish.conversion import lesson_of
from lsqteach.publish.outputs import output_html
from lsqteach.publish.pages import INDEX, render
from lsqteach.publish.running import read_notebook
from lsqteach.publish.site import lesson_pages, page_bytes, page_names
from lsqteach.view.stills import IS_A_WIDGET
from lsqteach.view.widgets.panel import OFFLINE_TYPE


def stored_pages(names: Collection[str]) -> Iterator[tuple[str, bytes]]:
    chosen = [path for path in shipped_lessons.lessons() if path.name in names]
    paths = shipped_lessons.in_reading_order(chosen)
    pages = page_names(paths)
    lessons = [lesson_of(_with_stills(path), path, pages, lambda warning: None) for path in paths]
    yield from lesson_pages(lessons, slides=False, live=None)
    yield INDEX, page_bytes(render("index.html", lessons, slides=False, pdf=False, size=0))


def _with_stills(path: Path) -> NotebookNode:
    """A widget's stored picture tells the reader to run the cells. A page has its own caption."""
    from lsqteach.view.drawing.still import without_footnote  # matplotlib is slow to load

    notebook = read_notebook(path)
    for output in (it for cell in notebook.cells for it in cell.get("outputs", ())):
        data = output.get("data", {})
        if "image/png" in data and IS_A_WIDGET in data.get("text/plain", ""):
            picture = b64encode(without_footnote(b64decode(data["image/png"]))).decode("ascii")
            still = output_html({"image/png": picture}, output.metadata)
            data[OFFLINE_TYPE] = {"still": f'<div class="output">{still}</div>', "deck": None}
    return notebook
