"""A still is worth drawing only in a notebook that may be saved, and opened without a kernel."""

import os
import sys
from types import ModuleType

NO_STILLS = "LSQTEACH_NO_STILLS"
"""Set in the environment of a kernel whose notebook nobody saves, as by the export and nbval."""


def still_painter() -> ModuleType | None:
    """`drawing.still`; None where no still would be kept, or without matplotlib."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    is_terminal = type(shell).__name__ == "TerminalInteractiveShell"
    if is_terminal or os.environ.get(NO_STILLS) or "VOILA_KERNEL_ID" in os.environ:
        return None
    try:
        from lsqteach.view.drawing import still
    except ImportError:
        return None
    return still
