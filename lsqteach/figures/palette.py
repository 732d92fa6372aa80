"""One colour has one meaning through the course. Each is given for a light and a dark page."""

_BLUE, _ORANGE, _GREEN = ("#0b62b8", "#6cb6ff"), ("#b84a00", "#ffa257"), ("#00734f", "#4fd6a4")
_PURPLE, _RED, _GOLD = ("#7d3cb5", "#cfa3ff"), ("#c01c3c", "#ff8597"), ("#7d6400", "#e6c84f")
_TEAL, _PINK, _SLATE = ("#00707d", "#5ad3e0"), ("#b02a86", "#ff94d6"), ("#55606b", "#aab4bf")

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
    # The methods.
    "householder": _BLUE,
    "normal": _RED,
    "cgs": _ORANGE,
    "mgs": _GOLD,
    "mgs-augmented": _GREEN,
    "givens": _TEAL,
    "svd": _PURPLE,
    "blocked": _SLATE,
    "refined": _PINK,
}

MARKERS = {
    "householder": "circle",
    "normal": "square",
    "cgs": "triangle",
    "mgs": "diamond",
    "mgs-augmented": "down",
    "givens": "plus",
    "svd": "star",
    "blocked": "square",
    "refined": "diamond",
}
"""So that no method is told from another by colour alone."""


def on_paper(colour: str) -> str:
    """A name from the palette, or a #rrggbb, as #rrggbb for a light page."""
    return colour if colour.startswith("#") else PALETTE[colour][0]


def in_browser(colour: str) -> str:
    """The same for CSS, where a name follows the page's theme."""
    if colour.startswith("#"):
        return colour
    if colour not in PALETTE:
        raise KeyError(f"The palette has no colour {colour!r}.")
    return f"var(--lsq-{colour})"
