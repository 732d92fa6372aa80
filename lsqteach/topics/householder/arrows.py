"""A sweep of three rows as arrows in space: the columns, the mirror, and where they land."""

from functools import lru_cache
from itertools import combinations, pairwise, product
from math import dist

import numpy as np
from numpy.typing import ArrayLike

from lsqteach.numbers import FLOAT64, Matrix, Vector, norm
from lsqteach.topics.householder.record import Step, Sweep
from lsqteach.view.drawing.drawing import CIRCLE, Drawing, Point
from lsqteach.view.drawing.space import Space

_SIZE = (430, 308)


def has_arrows(A: Matrix) -> bool:
    return len(A) == 3 and A.shape[1] <= 3


def sweep_arrows(record: Sweep, step: Step, stage: str) -> Drawing:
    """The picture for one stage of one step, or for the "plan" before or the "end" after them."""
    n, i, book = record.A.shape[1], step.k - 1, record.notation
    before, after = FLOAT64.array(step.before).T, FLOAT64.array(step.after).T
    columns = after if stage in ("result", "end") else before
    drawing = Drawing(*_SIZE, f"The columns as arrows in space, at reflection {step.k}.")
    space = Space(drawing, *_camera(record))
    space.axes()
    if stage in ("vector", "check", "update", "result") and not step.reflector.is_identity:
        _mirror(space, np.concatenate([np.zeros(i), FLOAT64.array(step.reflector.u)]))
    if stage == "end" and n == 2:
        corners = space.radius * 0.95 * np.array([(1, 1, 0), (1, -1, 0), (-1, -1, 0), (-1, 1, 0)])
        space.polygon(corners, fill="fit", opacity=0.12)
    for j, column in enumerate(columns):
        space.line(
            [column, column * (1, 1, 0), np.zeros(3)], "muted", width=1, dashed=True, opacity=0.6
        )
        if stage == "update" and j >= i:
            space.arrow(after[j], "v", tail=column, width=2)
        is_worked = j == i and stage not in ("plan", "end")
        colour = "b" if j == n else "ink" if not is_worked else "Ha" if stage == "result" else "a"
        space.arrow(column, colour, "b" if j == n else f"col {j + 1}")
    if stage in ("alpha", "vector", "check"):
        # Later on, a is only the lower part of this column.
        name = book.lettered("$Ha") if i == 0 else ""
        space.arrow(after[i], "Ha", name, dashed=stage != "check", width=2.5)
    if stage == "vector":
        space.arrow(before[i], "v", tail=after[i], width=2.5)
        name = "v" if book.scaling == "as it is" else book.lettered("$a − $Ha")
        drawing.text(
            space.pixels((before[i] + after[i]) / 2) - (0, 13), name, "v", 17, bold=True, halo=True
        )
    if stage == "end" and n == 2 and record.b is not None:
        drop = np.array([columns[n], columns[n] * (1, 1, 0)])
        space.line(drop, "residual", width=3)
        if np.ptp(ends := space.pixels(drop), axis=0)[1] > 30:
            at = ends.mean(axis=0) + np.array([11, 0])
            drawing.text(at, "r", "residual", 17, bold=True, halo=True)
    return drawing


@lru_cache(maxsize=8)
def _camera(record: Sweep) -> tuple[float, Point]:
    """One radius and one view for all frames: the arrows fill the picture, and their tips part."""
    states = [
        FLOAT64.array(M).T for M in (record.steps[0].before, *(s.after for s in record.steps))
    ]
    longest = max(float(norm(column)) for column in states[0]) or 1
    tips = np.array(states) / longest
    room = np.array(_SIZE) / 2 - (60, 34)  # the names stand beyond the tips
    groups = [[*tips[-1], np.zeros(3)]]
    for i, (before, after) in enumerate(pairwise(tips)):
        others = [*np.delete(before, i, axis=0), (before[i] + after[i]) / 2]  # v is named there
        groups += [[*before, np.zeros(3)], [*others, after[i], after[i] / 2, np.zeros(3)]]

    def seen(points: ArrayLike, view: Point) -> Matrix:
        return Space(Drawing(*_SIZE, ""), 1, view).pixels(points) - np.array(_SIZE) / 2

    def radius(view: Point) -> float:
        return max(float((np.abs(seen(tips, view)) / room).max()), 0.6)

    def least_gap(view: Point) -> float:
        gaps = (dist(*pair) for group in groups for pair in combinations(seen(group, view), 2))
        return min((gap for gap in gaps if gap > 1e-3), default=0) / radius(view)

    turns = (quarter + turn for quarter in (-90, 0, 90, 180) for turn in (20, 32, 58, 70))
    view = max(product(turns, (18, 30)), key=least_gap)
    return longest * radius(view), view


def _mirror(space: Space, u: Vector) -> None:
    """A disc in the plane normal to u."""
    first = np.cross(u, np.eye(3)[np.argmin(np.abs(u))])
    first /= np.linalg.norm(first)
    rim = CIRCLE @ [first, np.cross(u, first)]
    space.polygon(0.7 * space.radius * rim, fill="mirror", stroke="mirror", opacity=0.18, width=1)
