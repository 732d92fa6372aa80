"""A still is worth drawing only in a notebook that may be saved, and opened without a kernel."""

import os
import sys
from collections.abc import Mapping
from types import ModuleType
from typing import Any

NO_STILLS = "LSQTEACH_NO_STILLS"
"""Set in the environment of a kernel whose notebook nobody saves, as by the export and nbval."""

STILL_CAPTION = "A still picture. To bring it to life, choose Run ▸ Run All Cells."
"""Its own cell alone would not do, since that needs the names from the cells above."""

IS_A_WIDGET = "a widget, which runs in Jupyter"
"""In the text that is stored beside a still."""

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def keep_stills_only(notebook: Mapping[str, Any]) -> None:
    """Drop the reference to its widget from each output that has a still, or words, to show."""
    for cell in notebook.get("cells", ()):
        for output in cell.get("outputs", ()):
            if {"image/png", "text/markdown"} & output.get("data", {}).keys():
                output["data"].pop(WIDGET_VIEW, None)


def page_has_still() -> bool:
    """Whether JupyterLab, starting a lesson, has said that it keeps this cell's saved still."""
    request = getattr(_shell(), "parent_header", None) or {}
    return bool(request.get("metadata", {}).get("lsqteach_has_still"))


def _shell() -> Any:
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None


def still_painter() -> ModuleType | None:
    """`drawing.still`; None where no still would be kept, or without matplotlib."""
    is_terminal = type(_shell()).__name__ == "TerminalInteractiveShell"
    if is_terminal or os.environ.get(NO_STILLS) or "VOILA_KERNEL_ID" in os.environ:
        return None
    try:
        from lsqteach.view.drawing import still
    except ImportError:
        return None
    return still
