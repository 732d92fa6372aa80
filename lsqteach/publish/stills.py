"""A widget lives only as long as its kernel. Without one, a notebook should show the still."""

from collections.abc import Mapping
from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def keep_stills_only(notebook: Mapping[str, Any]) -> None:
    """Drop the reference to its widget from each output that has a still picture to show."""
    for cell in notebook.get("cells", ()):
        for output in cell.get("outputs", ()):
            if "image/png" in output.get("data", ()):
                output["data"].pop(WIDGET_VIEW, None)
