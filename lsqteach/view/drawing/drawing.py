"""A picture as a list of shapes, in pixels from the top left. It becomes SVG, or a still PNG."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from lsqteach.numbers import Matrix
from lsqteach.view.text.widths import text_width

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, width, height

SMALLEST_FONT = 14
"""No label is smaller. frame.css then keeps every label at 11 px or more on the screen."""

CIRCLE = np.column_stack([f(np.linspace(0, 2 * np.pi, 97)) for f in (np.cos, np.sin)])
_MARKERS = {
    "square": [(-0.85, -0.85), (0.85, -0.85), (0.85, 0.85), (-0.85, 0.85)],
    "diamond": [(0, -1.25), (1.25, 0), (0, 1.25), (-1.25, 0)],
    "triangle": [(0, -1.2), (1.1, 0.85), (-1.1, 0.85)],
    "down": [(0, 1.2), (1.1, -0.85), (-1.1, -0.85)],
    "bowtie": [(-1.1, -1), (1.1, 1), (1.1, -1), (-1.1, 1)],
    "star": [
        (r * np.sin(k * np.pi / 5), -r * np.cos(k * np.pi / 5))
        for k, r in enumerate([1.5, 0.65] * 5)
    ],
}
_BEFORE_ANCHOR = {"start": 0, "middle": 0.5, "end": 1}  # the share of a label's width
_STROKES = {"cross": [(1, 1), (1, -1)], "plus": [(1.3, 0), (0, 1.3)]}


@dataclass(frozen=True)
class Path:
    points: Matrix
    stroke: str | None
    fill: str | None
    width: float
    dashed: bool
    opacity: float  # of the fill if there is one, and else of the stroke
    closed: bool


@dataclass(frozen=True)
class Disc:
    centre: Point
    radius: float
    stroke: str
    fill: str


@dataclass(frozen=True)
class Label:
    at: Point  # of the middle of its height
    text: str
    size: float
    colour: str
    anchor: str  # start, middle or end
    bold: bool
    upright: bool  # read from the bottom up
    halo: bool


@dataclass(frozen=True)
class Raster:
    box: Box
    rgb: Matrix  # rows × columns × 3, in bytes


Shape = Path | Disc | Label | Raster


@dataclass(frozen=True)
class Grip:
    """Something to take hold of. A drag to a pixel, or an arrow key, gives `name` a new value."""

    kind: str  # "point" is dragged, "turn" drags a whole area, "add" is an area to click in
    name: str
    index: int | None  # where `name` is a list of points
    label: str
    box: Box
    colour: str
    moved: Callable[[Point], Any]  # for "turn", the offset in pixels since the last move
    nudged: Callable[[int, int], Any]  # steps to the right, and up

    @property
    def key(self) -> str:
        return self.name if self.index is None else f"{self.name}-{self.index}"


@dataclass
class Drawing:
    """Colours are names from the palette, or #rrggbb. What is not finite is left out."""

    width: float
    height: float
    alt: str
    shapes: list[tuple[Shape, Box | None]] = field(default_factory=list)
    grips: list[Grip] = field(default_factory=list)
    _clip: Box | None = None
    _names: list[tuple[Point, float]] = field(default_factory=list)  # middles and half widths

    @contextmanager
    def clipped(self, box: Box) -> Iterator[None]:
        outer, self._clip = self._clip, box
        yield
        self._clip = outer

    def line(
        self,
        points: ArrayLike,
        colour: str = "ink",
        width: float = 2,
        dashed: bool = False,
        opacity: float = 1,
    ) -> None:
        points = np.asarray(points, dtype=float).reshape(-1, 2)
        gaps = np.flatnonzero(~np.isfinite(points).all(axis=1))
        for i, piece in enumerate(np.split(points, gaps) if len(gaps) else [points]):
            if len(piece := piece[1:] if i else piece) > 1:
                self._add(Path(piece.clip(-1e5, 1e5), colour, None, width, dashed, opacity, False))

    def polygon(
        self,
        points: ArrayLike,
        fill: str | None = None,
        stroke: str | None = None,
        opacity: float = 1,
        width: float = 1.5,
        dashed: bool = False,
    ) -> None:
        points = np.asarray(points, dtype=float)
        if np.isfinite(points).all():
            self._add(Path(points.clip(-1e5, 1e5), stroke, fill, width, dashed, opacity, True))

    def rectangle(self, box: Box, **style: Any) -> None:
        """`style` is that of `polygon`."""
        x, y, w, h = box
        self.polygon([(x, y), (x + w, y), (x + w, y + h), (x, y + h)], **style)

    def arrow(
        self, tail: ArrayLike, tip: ArrayLike, colour: str, width: float = 3, dashed: bool = False
    ) -> None:
        tail, tip = np.asarray(tail, dtype=float), np.asarray(tip, dtype=float)
        length = float(np.hypot(*(tip - tail)))
        if length > 0.5:
            along = (tip - tail) / length * min(6 + 2.5 * width, length)
            across = 0.4 * np.array([-along[1], along[0]])
            self.line([tail, tip - 0.9 * along], colour, width, dashed)
            self.polygon([tip, tip - along + across, tip - along - across], fill=colour)

    def marker(
        self,
        at: ArrayLike,
        colour: str,
        shape: str = "circle",
        size: float = 5,
        hollow: bool = False,
    ) -> None:
        """`shape` is circle, square, diamond, triangle, down, bowtie, star, plus or cross."""
        at, fill = np.asarray(at, dtype=float), "paper" if hollow else colour
        if shape in _STROKES:
            for arm in np.array(_STROKES[shape]) * size:
                self.line([at - arm, at + arm], colour, 2.5)
        elif shape != "circle":
            self.polygon(at + size * np.array(_MARKERS[shape]), fill, colour)
        elif np.isfinite(at).all():
            self._add(Disc((at[0], at[1]), size, colour, fill))

    def text(
        self,
        at: ArrayLike,
        text: str,
        colour: str = "ink",
        size: float = 15,
        anchor: str = "middle",
        bold: bool = False,
        upright: bool = False,
        halo: bool = False,
    ) -> None:
        """`halo` rims the letters with the page's colour, for a label that lines may cross.

        A label moves inwards if it would stick out, and is left out if its place is outside.
        """
        x, y = np.asarray(at, dtype=float).tolist()
        if not (text and 0 <= x <= self.width and 0 <= y <= self.height):
            return
        if not upright:
            width = text_width(text) * size * (1.1 if bold else 1)
            before = _BEFORE_ANCHOR[anchor] * width
            x = max(min(x, self.width - width + before), before)
            y = max(min(y, self.height - size / 2), size / 2)
        self._add(Label((x, y), text, size, colour, anchor, bold, upright, halo))

    def name_arrow(self, tail: ArrayLike, tip: ArrayLike, text: str, colour: str) -> None:
        """Write a name just beyond an arrow's tip, inside the picture and clear of other names."""
        tail, tip = np.asarray(tail, dtype=float), np.asarray(tip, dtype=float)
        length, half = float(np.hypot(*(tip - tail))), 9.5 * text_width(text)
        away = (tip - tail) / length if length > 0.5 else np.array([0.7, -0.7])
        x, y = np.clip(
            tip + away * (17 + half, 23), (half, 10), (self.width - half, self.height - 10)
        )
        for (other_x, other_y), other_half in self._names:
            if abs(x - other_x) < half + other_half and abs(y - other_y) < 15:
                goes_under = other_y < 27 or other_y < y < self.height - 27
                y = other_y + (17 if goes_under else -17)
        self._names.append(((x, y), half))
        self.text((x, y), text, colour, 17, bold=True, halo=True)

    def raster(self, box: Box, rgb: Matrix) -> None:
        self._add(Raster(box, rgb))

    def _add(self, shape: Shape) -> None:
        self.shapes.append((shape, self._clip))
