"""The style sheet of our frames: the palette, the maths font and the layout."""

import base64
from functools import cache
from importlib.resources import files

from lsqteach.methods import METHODS
from lsqteach.view.drawing.palette import PALETTE, colour_pair

# JupyterLab and Notebook mark a dark theme on the body; so do Voilà and our own pages.
_DARK = 'body[data-jp-theme-light="false"], body.theme-dark, [data-lsq-theme="dark"]'


def colour_variables(dark: bool) -> str:
    return "".join(f"--lsq-{name}:{colour_pair(name)[dark]};" for name in (*PALETTE, *METHODS))


@cache
def page_css() -> str:
    """All that a page needs to show frames and MathML, with nothing to fetch."""
    folder = files("lsqteach.view.drawing")
    font = base64.b64encode((folder / "fonts" / "lsq-math.woff2").read_bytes()).decode("ascii")
    return "\n".join(
        [
            f'@font-face{{font-family:LsqMath;src:url("data:font/woff2;base64,{font}")}}',
            f":root{{{colour_variables(dark=False)}}}",
            f"{_DARK}{{{colour_variables(dark=True)}}}",
            (folder / "frame.css").read_text(encoding="utf-8"),
        ]
    )
