"""The plane in which the lessons on one reflection draw their vectors and mirrors."""

from dataclasses import replace
from math import hypot, trunc
from typing import Any

import numpy as np

from lsqteach.numbers import FLOAT64, Vector, norm
from lsqteach.view.drawing.drawing import CIRCLE, Point
from lsqteach.view.drawing.plot import Axis, Plot, plot, round_sizes, snapped
from lsqteach.view.drawing.steady import steady
from lsqteach.view.text.formula import Formula, listed

DIGITS = 4
REACH = 6  # the radius within which small whole numbers are dragged
MARGIN = 7 / 6  # the axes go this much further, to leave room for names


def decimals(x: Any) -> Any:
    """An exact number or array as floats. Rounded only now, a true 0 never shows as 1e-16."""
    return FLOAT64.array(x)[()]


def row(x: Vector) -> Formula:
    return listed(x, DIGITS, most=6)


def flat(x: Vector) -> Vector:
    """Where to draw x. A longer vector is seen in the plane that it spans with the first axis."""
    x = decimals(x)
    return x if len(x) == 2 else np.array([x[0], norm(x[1:])])


@steady
def reach_for(*vectors: Vector) -> float:
    """A radius that holds the vectors."""
    longest = max(hypot(*decimals(x)) for x in vectors)
    return (
        REACH
        if longest == 0 or 0.5 <= longest <= REACH
        else REACH * round_sizes(longest / REACH)[1]
    )


def axis_names(m: int) -> tuple[str, str]:
    return "first axis", "second axis" if m <= 2 else "distance from the first axis"


def plane(alt: str, reach: float, m: int = 2, height: float = 380) -> Plot:
    x, y = (Axis(-reach * MARGIN, reach * MARGIN, name) for name in axis_names(m))
    return plot(alt, x, y, (height, height), equal=True)


def along_mirror(v: Vector) -> Vector:
    """A vector that is as long as v and lies in its mirror, in the plane."""
    return np.array([-v[1], v[0]])


def draw_mirror(picture: Plot, v: Vector, name: str = "hyperplane", dashed: bool = False) -> None:
    """The line through 0 that is normal to v. There is none for v = 0."""
    if v.any():
        along = along_mirror(v) / hypot(*v)
        along *= picture.y.high * (1 if (along[1], along[0]) < (0, 0) else -1)
        picture.line([-4 * along, 4 * along], "mirror", width=2 if dashed else 4, dashed=dashed)
        aside = (4 * len(name) + 2) * min(1.5 * abs(along[1]) / picture.y.high, 1)
        under = -aside if along[0] > 0 else aside, 14
        picture.text(0.8 * along, name, "mirror", under, size=15)


def draw_circle(picture: Plot, radius: float) -> None:
    picture.line(radius * CIRCLE, "muted", width=1, dashed=True)


def add_handle(picture: Plot, name: str, at: Vector, colour: str, reach: float) -> None:
    """A handle that stays within the reach, so that every mirror image of it is in the picture."""
    step = reach / (2 * REACH)
    picture.handle(name, at, colour, f"The tip of {name}", step)
    grip = picture.drawing.grips.pop()

    def within(point: Point) -> Point:
        if hypot(*point) <= reach:
            return point
        x, y = (snapped(trunc(c * reach / hypot(*point) / step) * step, step) for c in point)
        return x, y

    held = replace(
        grip,
        moved=lambda pixel: within(grip.moved(pixel)),
        nudged=lambda right, up: within(grip.nudged(right, up)),
    )
    picture.drawing.grips.append(held)
