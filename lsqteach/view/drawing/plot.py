"""Axes on a Drawing, for pictures that are redrawn as fast as a hand moves."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, floor, inf, log10
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from lsqteach.numbers import Matrix
from lsqteach.view.drawing.drawing import Box, Drawing, Grip, Point
from lsqteach.view.text.numbers import number_text
from lsqteach.wording import superscript


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    label: str = ""
    log: bool = False
    ticks: Sequence[float] | None = None

    def share(self, value: ArrayLike) -> Matrix:
        """0 at the low end, and 1 at the high end."""
        with np.errstate(all="ignore"):
            value, low, high = (
                np.log10(x) if self.log else np.asarray(x)
                for x in (np.asarray(value, dtype=float), self.low, self.high)
            )
            return (value - low) / (high - low)

    def value(self, share: float) -> float:
        if self.log:
            return float(self.low * (self.high / self.low) ** share)
        return self.low + share * (self.high - self.low)

    def marks(self, most: int) -> list[tuple[float, str]]:
        if self.log and self.ticks is None:
            first, last = ceil(log10(self.low) - 1e-9), floor(log10(self.high) + 1e-9)
            stride = max(ceil((last - first + 1) / most), 1)
            powers = [k for k in range(first, last + 1) if k % stride == 0]
            return [(10.0**k, f"10{superscript(k)}" if k else "1") for k in powers]
        low, high = sorted((self.low, self.high))
        values = round_numbers(low, high, most) if self.ticks is None else self.ticks
        inside = [float(x) for x in values if -1e-9 <= self.share(x) <= 1 + 1e-9]
        return [(x, number_text(x, 6)) for x in inside]


def round_sizes(size: float) -> tuple[float, float]:
    """The nearest of …, 0.5, 1, 2, 5, 10, … at or below this size, and at or above it."""
    near = [float(f"{digit}e{floor(log10(size)) + k}") for k in (-1, 0, 1) for digit in (1, 2, 5)]
    slack = size * 1e-9
    return max(x for x in near if x <= size + slack), min(x for x in near if x >= size - slack)


def snapped(value: float, step: float) -> float:
    return float(f"{round(value / step) * step:.12g}")


def multiples(step: float, low: float, high: float) -> list[float]:
    return [k * step for k in range(ceil(low / step - 1e-9), floor(high / step + 1e-9) + 1)]


def round_numbers(low: float, high: float, most: int) -> list[float]:
    """Ticks in up to `most` steps of a round size; but at least two ticks."""
    if not 1e-300 < (least := (high - low) / most) < inf:
        return []
    found = multiples(step := round_sizes(least)[1], low, high)
    return found if len(found) >= 2 else multiples(round_sizes(0.9 * step)[0], low, high)


class Plot:
    """Draws in data coordinates, clipped to its box. `style` is that of the Drawing's method."""

    def __init__(self, drawing: Drawing, x: Axis, y: Axis, box: Box, grid: bool = True) -> None:
        self.drawing, self.x, self.y, self.box = drawing, x, y, box
        left, top, width, height = box
        for value, text in x.marks(max(int(width / 55), 2)):
            at = left + width * float(x.share(value))
            self._rule([(at, top), (at, top + height)], value, grid)
            drawing.text((at, top + height + 12), text, "muted", 14)
        for value, text in y.marks(max(int(height / 40), 2)):
            at = top + height * (1 - float(y.share(value)))
            self._rule([(left, at), (left + width, at)], value, grid)
            drawing.text((left - 5, at), text, "muted", 14, "end")
        drawing.rectangle(box, stroke="muted", width=1)
        drawing.text((left + width / 2, top + height + 31), x.label)
        drawing.text((10, top + height / 2), y.label, upright=True)

    def _rule(self, ends: list[Point], value: float, grid: bool) -> None:
        if grid:
            self.drawing.line(ends, "muted" if value == 0 else "grid", 1)

    def pixels(self, points: ArrayLike) -> Matrix:
        points, (left, top, width, height) = np.asarray(points, dtype=float), self.box
        across, up = self.x.share(points[..., 0]), self.y.share(points[..., 1])
        return np.stack([left + width * across, top + height * (1 - up)], axis=-1)

    def line(self, points: ArrayLike, colour: str = "ink", **style: Any) -> None:
        with self.drawing.clipped(self.box):
            self.drawing.line(self.pixels(points), colour, **style)

    def curve(self, xs: ArrayLike, ys: ArrayLike, colour: str = "ink", **style: Any) -> None:
        self.line(np.column_stack([np.asarray(xs, float), np.asarray(ys, float)]), colour, **style)

    def polygon(self, points: ArrayLike, **style: Any) -> None:
        with self.drawing.clipped(self.box):
            self.drawing.polygon(self.pixels(points), **style)

    def arrow(
        self, tip: ArrayLike, colour: str, name: str = "", tail: ArrayLike = (0, 0), **style: Any
    ) -> None:
        ends = self.pixels(tail), self.pixels(tip)
        with self.drawing.clipped(self.box):
            self.drawing.arrow(*ends, colour, **style)
        if name:
            self.drawing.name_arrow(*ends, name, colour)

    def marker(self, at: ArrayLike, colour: str, **style: Any) -> None:
        (x, y), (left, top, width, height) = self.pixels(at), self.box
        if -1 <= x - left <= width + 1 and -1 <= y - top <= height + 1:
            self.drawing.marker((x, y), colour, **style)

    def text(
        self, at: ArrayLike, text: str, colour: str = "ink", offset: Point = (0, 0), **style: Any
    ) -> None:
        self.drawing.text(self.pixels(at) + offset, text, colour, halo=True, **style)

    def legend(self, entries: Sequence[tuple[str, str, str]], at: Point = (10, 14)) -> None:
        """Each entry is a name, a colour, and a marker's shape or "line" or "dashed"."""
        for i, (name, colour, shape) in enumerate(entries):
            x, y = self.box[0] + at[0], self.box[1] + at[1] + 19 * i
            if shape in ("line", "dashed"):
                self.drawing.line([(x, y), (x + 18, y)], colour, dashed=shape == "dashed")
            else:
                self.drawing.marker((x + 9, y), colour, shape)
            self.drawing.text((x + 24, y), name, size=14, anchor="start", halo=True)

    def handle(
        self,
        name: str,
        at: ArrayLike,
        colour: str,
        label: str,
        step: float | Point = 0.1,
        index: int | None = None,
    ) -> None:
        """Let the student drag the point `name`, or entry `index` of that list, on a grid."""
        x, y = np.asarray(at, dtype=float).tolist()
        dx, dy = np.broadcast_to(step, 2).tolist()
        left, top, width, height = self.box
        px, py = np.clip(self.pixels((x, y)), (left, top), (left + width, top + height))
        grip = Grip(
            "point",
            name,
            index,
            f"{label} at ({number_text(x)}, {number_text(y)}). Drag it, or use the arrow keys.",
            (px, py, 0, 0),
            colour,
            moved=lambda pixel: self._snapped(self._data(pixel), dx, dy),
            nudged=lambda right, up: self._snapped((x + right * dx, y + up * dy), dx, dy),
        )
        self.drawing.grips.append(grip)

    def accept_new(self, name: str, step: float | Point = 0.1) -> None:
        """A click in the plot adds to the list `name`; a double click or Delete removes from it."""
        dx, dy = np.broadcast_to(step, 2).tolist()

        def added(pixel: Point) -> Point:
            return self._snapped(self._data(pixel), dx, dy)

        label = "Add a point: click, or press Enter"
        grip = Grip("add", name, None, label, self.box, "ink", added, lambda right, up: None)
        self.drawing.grips.append(grip)

    def _data(self, pixel: Point) -> Point:
        left, top, width, height = self.box
        return self.x.value((pixel[0] - left) / width), self.y.value(1 - (pixel[1] - top) / height)

    def _snapped(self, point: Point, dx: float, dy: float) -> Point:
        def snap(value: float, step: float, axis: Axis) -> float:
            lowest, highest = ceil(axis.low / step) * step, floor(axis.high / step) * step
            return snapped(min(max(value, lowest), highest), step)

        return snap(point[0], dx, self.x), snap(point[1], dy, self.y)


def plot(
    alt: str,
    x: Axis,
    y: Axis,
    size: Point = (430, 330),
    equal: bool = False,
    grid: bool = True,
) -> Plot:
    """A new Drawing with axes. `equal` trims its width so that a circle is round."""
    longest = max((len(text) for _, text in y.marks(max(int((size[1] - 52) / 40), 2))), default=0)
    left, height = (26 if y.label else 8) + 8 * longest, size[1] - 52
    width = height * (x.high - x.low) / (y.high - y.low) if equal else size[0] - left - 16
    return Plot(Drawing(left + width + 16, size[1], alt), x, y, (left, 10, width, height), grid)
