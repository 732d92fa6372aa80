"""How JupyterLab reads and saves notebooks, so that reading a lesson changes no file."""

from copy import deepcopy
from typing import Any

import nbformat
from jupyter_server.services.contents.largefilemanager import AsyncLargeFileManager
from tornado.web import HTTPError

from lsqteach.publish.lesson_code import code_cells, likeness
from lsqteach.view.stills import keep_stills_only

_SET_BY_RUNNING = {"language_info", "widgets", "signature", "orig_nbformat", "orig_nbformat_minor"}
_SET_BY_READING = {"trusted", "execution", "collapsed", "scrolled", "jp-MarkdownHeadingCollapsed"}


class Contents(AsyncLargeFileManager):
    """A lesson that differs from its file only by having been run is saved in memory.

    So git sees no change, `lsqteach lab` can still update a copy, and a reload finds the widgets.
    """

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._only_run: dict[str, nbformat.NotebookNode] = {}

    async def get(self, path: str, *args: Any, **kwargs: Any) -> Any:  # type: ignore[override]
        model = await super().get(path, *args, **kwargs)
        if model["type"] == "notebook" and model["content"]:
            server: Any = self.parent
            run = self._only_run.get(model["path"])
            if not await server.session_manager.session_exists(model["path"]):
                keep_stills_only(model["content"])  # Jupyter would say "model not found"
            elif run and is_only_run(model["content"], run):
                model["content"] = deepcopy(run)
        return model

    async def save(self, model: Any, path: str = "") -> Any:
        path = path.strip("/")
        self._only_run.pop(path, None)
        if model.get("type") == "notebook" and "content" in model:
            notebook = nbformat.from_dict(model["content"])
            try:
                stored = await super().get(path, type="notebook")
            except (HTTPError, OSError):  # new or unreadable, and to be written in either case
                stored = None
            if stored and is_only_run(stored["content"], notebook):
                self._only_run[path] = notebook
                return await self.get(path, content=False)
        return await super().save(model, path)


def is_only_run(stored: nbformat.NotebookNode, notebook: nbformat.NotebookNode) -> bool:
    """Is `stored` a lesson with our code throughout, to which `notebook` adds no work?"""
    try:
        like = likeness(code_cells(stored))
        return bool(like and like.is_whole) and _work(stored) == _work(notebook)
    except (AttributeError, TypeError):  # not a sound notebook, which Jupyter will report
        return False


def _work(notebook: nbformat.NotebookNode) -> object:
    """All that a person may have written. Shift+Enter in the last cell adds a blank one."""
    metadata = {k: v for k, v in notebook.metadata.items() if k not in _SET_BY_RUNNING}
    metadata["kernelspec"] = metadata.get("kernelspec", {}).get("name")
    cells = [
        (cell.cell_type, cell.source, cell.get("attachments") or None, _settings(cell))
        for cell in notebook.cells
    ]
    while cells and not cells[-1][1].strip():
        cells.pop()
    return metadata, cells


def _settings(cell: nbformat.NotebookNode) -> dict[str, Any]:
    """Folded code counts, since the export folds it too. But the export has no self-check."""
    kept = {k: v for k, v in cell.metadata.items() if k not in _SET_BY_READING}
    is_folded = kept.pop("jupyter", {}).get("source_hidden", False)
    kept["folded"] = is_folded and "self-check" not in kept.get("tags", ())
    # JupyterLab's property inspector fills in these defaults when it is merely opened.
    defaults = {"editable": True, "slideshow": {"slide_type": ""}, "tags": []}
    return {k: v for k, v in kept.items() if k not in defaults or v != defaults[k]}
