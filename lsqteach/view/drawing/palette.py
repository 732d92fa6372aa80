"""One colour has one meaning through the course. Each is given for a light and a dark page."""

from lsqteach.methods import METHODS, method_named

_BLUE, _ORANGE, _GREEN = ("#0b62b8", "#6cb6ff"), ("#b84a00", "#ffa257"), ("#00734f", "#4fd6a4")
_PURPLE, _RED, _GOLD = ("#7d3cb5", "#cfa3ff"), ("#c01c3c", "#ff8597"), ("#7d6400", "#e6c84f")
_TEAL, _SLATE = ("#00707d", "#5ad3e0"), ("#55606b", "#aab4bf")

PALETTE = {
    "ink": ("#1b1f24", "#eceff2"),
    "muted": _SLATE,
    "grid": ("#d9dee3", "#3a4047"),
    "shade": ("#f1f3f5", "#23272c"),
    "paper": ("#ffffff", "#111111"),
    "good": _GREEN,
    "bad": _RED,
    # One reflection.
    "a": _BLUE,
    "v": _ORANGE,  # u too
    "Ha": _GREEN,
    "mirror": _SLATE,
    # The problem.
    "b": _PURPLE,  # the data points too
    "fit": _TEAL,  # Ax, the fitted curve and x
    "residual": _RED,
    "guess": _GOLD,  # whatever the student is trying
}


def colour_pair(name: str) -> tuple[str, str]:
    """A name of the palette, or of a method."""
    if name not in PALETTE and name not in METHODS:
        raise KeyError(f"The palette has no colour {name!r}.")
    return PALETTE[name] if name in PALETTE else method_named(name).colour


def on_paper(colour: str) -> str:
    """A name from the palette, or a #rrggbb, as #rrggbb for a light page."""
    return colour if colour.startswith("#") else colour_pair(colour)[0]


def in_browser(colour: str) -> str:
    """The same for CSS, where a name follows the page's theme."""
    if colour.startswith("#"):
        return colour
    colour_pair(colour)  # a browser would draw an unknown name in black, without a word
    return f"var(--lsq-{colour})"
