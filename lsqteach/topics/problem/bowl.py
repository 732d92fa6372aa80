"""F(x) = ‖Ax − b‖² for two unknowns, as a map with contours, and the line that each x gives."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lsqteach.algorithms import line_equations
from lsqteach.numbers import Matrix, Vector
from lsqteach.solvers.basis import design_matrix
from lsqteach.topics.problem.best import (
    DIGITS,
    Best,
    best_of,
    column_products,
    residual,
    squares_added,
)
from lsqteach.topics.problem.data_points import (
    LINE,
    Window,
    data_plot,
    draw_model,
    draw_points,
    draw_squares,
    line_digits,
    line_formula,
    many_lines,
    window_round,
)
from lsqteach.view.drawing.drawing import CIRCLE, Point
from lsqteach.view.drawing.frame import Frame
from lsqteach.view.drawing.plot import Axis, Plot, plot, round_sizes, snapped
from lsqteach.view.text.formula import formula, listed
from lsqteach.view.text.numbers import number_text

CONTOURS = 7


@dataclass(frozen=True, eq=False)
class Bowl:
    """The window just holds the contour on which F is reach² above its least value."""

    A: Matrix
    best: Best
    reach: float
    halves: Vector  # half the window's width, and half its height
    window: Window

    def place(self, across: float, up: float) -> Point:
        """A point of the grid. The shares run from −1 to 1, with the bottom at 0."""
        first, second = self.best.x + self.halves * (across, up)
        return snapped(first, self.window.step[0]), snapped(second, self.window.step[1])

    def remark_off_map(self, x: Vector) -> str:
        is_off = (np.abs(x - self.best.x) > 1.001 * self.halves).any()
        return " This x lies outside the picture, so its handle is at the edge." if is_off else ""


def bowl_of(
    A: Matrix, b: Vector, reach: float | None = None, names: tuple[str, str] = ("x₁", "x₂")
) -> Bowl:
    best, reach = best_of(A, b), reach or float(np.linalg.norm(b)) or 1
    lengths = np.linalg.norm(A, axis=0)
    lengths[lengths == 0] = 1
    spread = 1 if best.free is not None else np.linalg.norm(np.linalg.pinv(A / lengths), axis=1)
    halves = np.maximum(reach * spread / lengths, 1e-4 * np.abs(best.x))
    across, up = (
        Axis(x - h, x + h, name) for x, h, name in zip(best.x, halves, names, strict=True)
    )
    step = round_sizes(halves[0] / 15)[0], round_sizes(halves[1] / 15)[0]
    return Bowl(A, best, reach, halves, Window(across, up, step))


def line_bowl(t: Vector, b: Vector) -> Bowl:
    """The bowl of the lines that stay near the data."""
    up = window_round(t, b).up
    reach = (up.high - up.low) * len(t) ** 0.5 / 4
    return bowl_of(design_matrix(t, LINE), b, reach, ("x₁, the slope", "x₂, the intercept"))


def bowl_plot(
    bowl: Bowl,
    x: Vector,
    size: Point,
    equations: Sequence[tuple[str, Vector]] = (),
) -> Plot:
    """The map, with a handle on `x`. Each named equation is a line through the bottom."""
    alt = f"Contours of F round its lowest point, with x at {listed(x, DIGITS).text}."
    axes = plot(alt, bowl.window.across, bowl.window.up, size, grid=False)
    _, sigma, Vt = np.linalg.svd(bowl.A * bowl.halves / bowl.reach)
    sigma = np.append(sigma, 0)[:2].clip(1e-2)  # a trough is drawn as a very long ellipse
    for level in np.arange(CONTOURS, 0, -1) / 4:
        rim = bowl.best.x + (level * CIRCLE / sigma) @ Vt * bowl.halves
        axes.polygon(rim, fill="fit", opacity=0.055)
        axes.line(rim, "fit", width=1, opacity=0.6)
    _draw_equations(axes, bowl, equations)
    axes.marker(bowl.best.x, "fit", shape="star", size=6)
    axes.marker(x, "guess", shape="diamond")
    axes.handle("x", x, "guess", "x", bowl.window.step)
    return axes


def _draw_equations(axes: Plot, bowl: Bowl, equations: Sequence[tuple[str, Vector]]) -> None:
    """Two lines may lie close together, so each name stands on the side away from the other."""
    bottom, rows = bowl.best.x, [row for _, row in equations]
    for (name, row), other, share in zip(equations, rows[::-1], (0.62, -0.62), strict=False):
        if not row.any():
            continue
        along = np.array([-row[1], row[0]])
        along /= np.abs(along / bowl.halves).max() * (1 if along[0] >= 0 else -1)
        axes.line([bottom - along, bottom + along], width=1.5, dashed=True)
        side = np.sign(share * other @ along) * np.sign(other @ (row * bowl.halves**2)) or 1
        away = side * row * bowl.halves / (axes.box[2], -axes.box[3])
        away /= np.linalg.norm(away)
        offset = away * (np.abs(away) @ (3.7 * len(name), 7) + 4)
        axes.text(bottom + share * along, name, offset=tuple(offset), size=14, bold=True)


def walk_frame(t: Vector, b: Vector, x: Vector) -> Frame:
    """A place in the bowl, and its line."""
    bowl, (AtA, _) = line_bowl(t, b), line_equations(t, b)
    r, slopes = residual(bowl.A, b, x), -2 * column_products(bowl.A, b, x)
    above = bowl_plot(bowl, x, (420, 290), [("∂F/∂x₁ = 0", AtA[0]), ("∂F/∂x₂ = 0", AtA[1])])
    alt = "The line of this x, with a square on each residual."
    beside = data_plot(alt, window := window_round(t, b), (400, 290))
    draw_squares(beside, t, b, r)
    draw_model(beside, LINE, x, "guess")
    draw_points(beside, t, b)
    lines = [
        (line_formula(x, window), formula("F = {}", squares_added(r, 5))),
        (
            formula("∂F/∂x₁ = {}", slopes[0], digits=DIGITS),
            formula("∂F/∂x₂ = {}", slopes[1], digits=DIGITS),
        ),
    ]
    why = (
        _downhill(slopes)
        if bowl.best.free is None
        else f"F has a whole line of minima. {many_lines(len(t))}"
    )
    if bowl.best.free is None and abs(t.mean()) > 10 * t.std():
        why += " These t lie far from 0, so the contours are thin. Subtract their mean from each."
    place = listed(x, line_digits(x, window)).text
    return Frame(
        f"At x = {place} the sum of squares is {number_text(r @ r, DIGITS)}",
        [above.drawing, beside.drawing],
        lines,
        why + bowl.remark_off_map(x),
    )


def _downhill(slopes: Vector) -> str:
    ways = [
        f"a {'smaller' if slope > 0 else 'larger'} {name}"
        for slope, name in zip(slopes, ("slope", "intercept"), strict=True)
        if slope
    ]
    if not ways:
        return "Both partial derivatives are 0. This is the minimum, and its line is the best."
    return f"Not the minimum yet: {' or '.join(ways)} would make F smaller."
