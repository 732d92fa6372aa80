"""The player where no kernel runs: inside a page of the notes, or as an HTML file of its own."""

import json
import os
from collections.abc import Mapping
from html import escape
from importlib.resources import files
from pathlib import Path
from string import Template
from typing import Any

from lsqteach.errors import InputError
from lsqteach.storage import write_files
from lsqteach.view.drawing.frame import Deck, Frame, frame_html
from lsqteach.view.drawing.style import colour_variables
from lsqteach.view.widgets.assets import script, widget_css
from lsqteach.view.widgets.player import whole_deck

HEAD = """<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
font-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<link rel="icon" href="data:,">"""
"""The start of every offline page. It has the browser itself refuse to fetch anything."""

_FOLDER = files("lsqteach.view.widgets")


def offline_script() -> str:
    """The player, and what starts one for each `player_html` on the page."""
    return script("player.js") + (_FOLDER / "offline.js").read_text(encoding="utf-8")


def player_html(deck: Mapping[str, Any], start: int = 0) -> str:
    """A whole deck, as `whole_deck` gives it. Where no script runs, its first frame shows."""
    state = json.dumps({"deck": deck, "index": start}, ensure_ascii=False)
    state = state.replace("</", r"<\/").replace("<!", r"\u003c!")  # nothing may end the element
    return (
        f'<div class="lsq-offline"><script type="application/json">{state}</script>'
        f"{deck['frames'][str(start)]}</div>"
    )


def save_html(
    shown: Deck | Frame,
    path: str | os.PathLike[str],
    title: str | None = None,
    overwrite: bool = False,
) -> None:
    """Write one file that needs no Python and no network. The default title is its name."""
    if not isinstance(path, str | os.PathLike) or Path(path).suffix.lower() not in (
        ".html",
        ".htm",
    ):
        raise InputError(f'Cannot save as {path!r}. Give a name that ends in .html, as "qr.html".')
    target = Path(path).expanduser()
    page = Template((_FOLDER / "standalone.html").read_text(encoding="utf-8")).substitute(
        head=HEAD,
        title=escape(str(title or target.stem)),
        css=widget_css(),
        dark=colour_variables(dark=True),
        view=player_html(whole_deck(shown)) if isinstance(shown, Deck) else frame_html(shown),
        script=offline_script(),
    )
    try:
        if overwrite:
            write_files(target.resolve().parent, [(target.resolve().name, page.encode("utf-8"))])
        else:
            with target.open("xb") as file:
                file.write(page.encode("utf-8"))
    except FileExistsError:
        raise InputError(
            f"{target} exists already. Choose another name, or add overwrite=True."
        ) from None
    except OSError as error:
        raise InputError(
            f"Cannot write {target}: {error.strerror}. Choose another folder."
        ) from error
