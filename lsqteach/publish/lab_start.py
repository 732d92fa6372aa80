"""Answers the page's question: which cells of this notebook may start by themselves?"""

from dataclasses import dataclass
from pathlib import Path

from jupyter_server.auth.decorator import authorized
from jupyter_server.base.handlers import APIHandler
from jupyter_server.utils import ApiPath, to_os_path
from tornado import web

from lsqteach.publish.lab_contents import Contents
from lsqteach.publish.lesson_code import likeness, shadowing_module

ADDRESS = "lsqteach/start"


@dataclass(frozen=True)
class Start:
    count: int = 0  # of the code cells that are not blank, from the top
    note: str = ""  # for the reader of a lesson, if that is not all of them
    is_whole: bool = False


def plan_start(cells: list[str], folder: Path) -> Start:
    """Nothing runs below a cell that is not ours, since it may rest on what that cell does."""
    like = likeness(cells)
    if like is None:
        return Start()
    if module := shadowing_module(folder):
        return Start(
            note=f"This lesson did not start, because Python might import the “{module}” in this "
            "folder in place of the real one. Rename it, and open the lesson again."
        )
    if like.leading == len(cells):
        return Start(like.leading, is_whole=like.is_whole)
    if like.leading:
        cause = "This lesson stopped before the first cell that differs from the course's code."
    else:
        cause = "This lesson did not start, because its first cell differs from the course's code."
    return Start(like.leading, f"{cause} If you trust the changes, choose Run ▸ Run All Cells.")


class StartHandler(APIHandler):
    """Takes {path, cells}: the code as it stands in the page, which is the code that would run."""

    auth_resource = "contents"

    @web.authenticated
    @authorized(action="read")
    def post(self) -> None:
        match self.get_json_body():
            case {"path": str(path), "cells": list(cells)} if all(type(c) is str for c in cells):
                contents = self.contents_manager
                notebook = Path(to_os_path(ApiPath(path), contents.root_dir))
                start = plan_start(cells, notebook.parent)
                in_memory = start.is_whole and isinstance(contents, Contents)
                self.finish({"count": start.count, "note": start.note, "savesInMemory": in_memory})
            case _:
                raise web.HTTPError(400, "Send a notebook's path, and the code of its cells.")
