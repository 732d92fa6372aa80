"""A sweep of three rows as arrows in space: the columns, the mirror, and where they land."""

from functools import lru_cache

import numpy as np

from lsqteach.figures.drawing import Drawing, Point
from lsqteach.figures.space import Space
from lsqteach.maths.arithmetic import FLOAT64
from lsqteach.maths.householder import Step, Sweep
from lsqteach.maths.record import Vector


def sweep_arrows(record: Sweep, step: Step, stage: str, size: Point) -> Drawing:
    """The picture for one stage of one step, or for the "plan" before or the "end" after them."""
    n, i = record.A.shape[1], step.k - 1
    before, after = FLOAT64.array(step.before).T, FLOAT64.array(step.after).T
    columns = after if stage in ("result", "end") else before
    drawing = Drawing(*size, f"The columns as arrows in space, at reflection {step.k}.")
    space = Space(
        drawing, max(float(FLOAT64.norm(column)) for column in before) or 1, _clearest_view(record)
    )
    space.axes()
    if stage in ("vector", "check", "update", "result") and not step.reflector.is_identity:
        _mirror(space, np.concatenate([np.zeros(i), FLOAT64.array(step.reflector.u)]))
    if stage == "end" and n == 2:
        corners = space.radius * 0.75 * np.array([(1, 1, 0), (1, -1, 0), (-1, -1, 0), (-1, 1, 0)])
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
        space.arrow(after[i], "Ha", dashed=stage != "check", width=2.5)
    if stage == "vector":
        space.arrow(before[i], "v", tail=after[i], width=2.5)
        drawing.text(
            space.pixels((before[i] + after[i]) / 2) - (0, 13), "v", "v", 17, bold=True, halo=True
        )
    if stage == "end" and n == 2 and record.b is not None:
        space.line([columns[n], columns[n] * (1, 1, 0)], "residual", width=3)
    return drawing


@lru_cache(maxsize=8)
def _clearest_view(record: Sweep) -> Point:
    """The direction from which no two tips, at any step, hide each other or the origin."""
    states = [
        FLOAT64.array(M).T for M in (record.steps[0].before, *(s.after for s in record.steps))
    ]
    tips = np.array([[*columns, np.zeros(3)] for columns in states])
    pairs = np.triu_indices(tips.shape[1], 1)

    def least_gap(view: Point) -> float:
        seen = Space(Drawing(100, 100, ""), float(np.abs(tips).max()) or 1, view).pixels(tips)
        return float(np.linalg.norm(seen[:, pairs[0]] - seen[:, pairs[1]], axis=-1).min())

    return max(((turn, 24) for turn in (-62, -50, -35, 35, 50, 62, 120, 140, -120)), key=least_gap)


def _mirror(space: Space, u: Vector) -> None:
    """A disc in the plane normal to u."""
    first = np.cross(u, np.eye(3)[np.argmin(np.abs(u))])
    first /= np.linalg.norm(first)
    angles = np.linspace(0, 2 * np.pi, 48, endpoint=False)
    rim = np.outer(np.cos(angles), first) + np.outer(np.sin(angles), np.cross(u, first))
    space.polygon(0.7 * space.radius * rim, fill="mirror", stroke="mirror", opacity=0.18, width=1)
