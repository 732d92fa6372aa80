"""Open a folder of lessons in JupyterLab."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from jupyter_server.services.contents.largefilemanager import AsyncLargeFileManager
from jupyterlab.labapp import LabApp

from lsqteach.view.stills import keep_stills_only


class Contents(AsyncLargeFileManager):
    """Opens yesterday's notebook with its stills, where Jupyter would say "model not found"."""

    async def get(self, path: str, *args: Any, **kwargs: Any) -> Any:  # type: ignore[override]
        model = await super().get(path, *args, **kwargs)
        if model["type"] == "notebook" and model["content"]:
            server: Any = self.parent
            if not await server.session_manager.session_exists(model["path"]):
                keep_stills_only(model["content"])
        return model


def open_lab(folder: Path, first: str, passed_on: Sequence[str]) -> None:
    """Run JupyterLab until it is stopped. What is passed on takes the place of our own settings."""
    ours = {
        "--ServerApp.root_dir": str(folder.resolve()),
        "--LabApp.default_url": f"/lab/tree/{first}",
        "--ServerApp.contents_manager_class": f"{__name__}.{Contents.__name__}",
    }
    given = {word.partition("=")[0] for word in passed_on}
    if "--notebook-dir" in given:
        given.add("--ServerApp.root_dir")
    arguments = [f"{name}={value}" for name, value in ours.items() if name not in given]
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--allow-root" not in given:
        arguments.append("--allow-root")  # as in a container; the token stays on
    os.environ.setdefault(
        "JUPYTER_PREFER_ENV_PATH", "1"
    )  # this Python's kernel, which has lsqteach
    LabApp.launch_instance([*arguments, *passed_on])
