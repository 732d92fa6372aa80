"""Open a folder of lessons in JupyterLab."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from jupyter_server.serverapp import ServerApp
from jupyter_server.utils import url_path_join
from jupyterlab.labapp import LabApp

from lsqteach.publish.lab_contents import Contents
from lsqteach.publish.lab_start import ADDRESS, StartHandler

EXTENSIONS = Path(__file__).with_name("labextensions")
CONNECTION = "kernel_websocket_connection_class"


def without_delay(connection: Any) -> type:
    """A connection to a kernel that sends each message at once.

    Otherwise TCP holds a widget's answer back until the browser has acknowledged the "busy" before
    it (Nagle's algorithm), and the browser may wait 40 ms to do so.
    """

    class WithoutDelay(connection):  # type: ignore[misc]
        def connect(self) -> Any:
            self.websocket_handler.set_nodelay(True)
            return super().connect()

    return WithoutDelay


class CourseLab(LabApp):
    """Launches the ordinary JupyterLab, with one more address for our extension to ask."""

    @classmethod
    def initialize_server(cls, *args: Any, **kwargs: Any) -> ServerApp:
        server = LabApp.initialize_server(*args, **kwargs)
        address = url_path_join(server.base_url, ADDRESS)
        server.web_app.add_handlers(".*$", [(address, StartHandler)])
        settings = server.web_app.settings
        settings[CONNECTION] = without_delay(settings[CONNECTION])
        return server


def open_lab(folder: Path, first: str, passed_on: Sequence[str]) -> None:
    """Run JupyterLab until it is stopped. What is passed on takes the place of our own settings."""
    ours = {
        "--ServerApp.root_dir": str(folder.resolve()),
        "--LabApp.default_url": f"/lab/tree/{first}",
        "--ServerApp.contents_manager_class": f"{Contents.__module__}.{Contents.__name__}",
        "--LabApp.extra_labextensions_path": str(EXTENSIONS),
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
    CourseLab.launch_instance([*arguments, *passed_on])
