"""Three dimensions on a Drawing, seen from a direction that the student can turn."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from lsqteach.numbers import Matrix
from lsqteach.view.drawing.drawing import Drawing, Grip, Point


class Space:
    """A parallel projection of a ball. `view` is the azimuth and the elevation, in degrees."""

    def __init__(self, drawing: Drawing, radius: float, view: Point = (-55, 22)) -> None:
        self.drawing, self.radius, self.view = drawing, radius, view
        turn, tilt = np.radians(view)
        right = (-np.sin(turn), np.cos(turn), 0)
        down = (np.cos(turn) * np.sin(tilt), np.sin(turn) * np.sin(tilt), -np.cos(tilt))
        self._screen = np.array([right, down]).T * (min(drawing.width, drawing.height) / 2 - 16)

    def pixels(self, points: ArrayLike) -> Matrix:
        centre = (self.drawing.width / 2, self.drawing.height / 2)
        return np.asarray(points, dtype=float) / self.radius @ self._screen + centre

    def axes(self, names: tuple[str, str, str] = ("e₁", "e₂", "e₃")) -> None:
        for end, name in zip(self.radius * np.eye(3), names, strict=True):
            self.line([-end, end], "muted", width=1)
            self.drawing.text(self.pixels(1.07 * end), name, "muted", 14, halo=True)

    def line(self, points: ArrayLike, colour: str = "ink", **style: Any) -> None:
        self.drawing.line(self.pixels(points), colour, **style)

    def polygon(self, points: ArrayLike, **style: Any) -> None:
        self.drawing.polygon(self.pixels(points), **style)

    def arrow(
        self, tip: ArrayLike, colour: str, name: str = "", tail: ArrayLike = (0, 0, 0), **style: Any
    ) -> None:
        ends = self.pixels(tail), self.pixels(tip)
        self.drawing.arrow(*ends, colour, **style)
        if name:
            self.drawing.name_arrow(*ends, name, colour)

    def turnable(self, name: str) -> None:
        """Let a drag anywhere in the picture, or the arrow keys, change the view called `name`."""

        def turned(right: float, up: float) -> Point:
            return (self.view[0] - right) % 360, float(np.clip(self.view[1] - up, -89, 89))

        grip = Grip(
            "turn",
            name,
            None,
            "Turn the picture: drag it, or use the arrow keys",
            (0, 0, self.drawing.width, self.drawing.height),
            "ink",
            moved=lambda offset: turned(offset[0] / 2, -offset[1] / 2),
            nudged=lambda right, up: turned(5 * right, 5 * up),
        )
        self.drawing.grips.append(grip)
