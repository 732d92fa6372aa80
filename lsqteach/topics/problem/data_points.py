"""Data points, a curve through them, and each residual as the side of a square."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from lsqteach.errors import LimitError
from lsqteach.numbers import Matrix, Vector
from lsqteach.solvers.basis import BasisFunction, design_matrix, powers
from lsqteach.topics.problem.best import DIGITS, Best, best_of
from lsqteach.view.drawing.drawing import Point
from lsqteach.view.drawing.plot import Axis, Plot, multiples, plot, round_sizes
from lsqteach.view.text.formula import Formula, formula
from lsqteach.view.text.numbers import number_text

Points = Sequence[Point]

LINE = powers(1)[::-1]  # t and then 1, so that x is (slope, intercept)
MOST_POINTS = 40
NO_POINTS = "There are no points, so there is nothing to fit. Click in the picture to add one."


@dataclass(frozen=True)
class Window:
    """Two axes that stay put while something is dragged, and the grid that it snaps to."""

    across: Axis
    up: Axis
    step: Point


def window_round(t: Vector, b: Vector) -> Window:
    def axis(values: Vector, label: str, margin: float) -> Axis:
        size, spread = float(np.abs(values).max()), float(np.ptp(values))
        span = max(spread, 1e-4 * size) if spread else 2 * size or 5
        middle = float(values.min()) + spread / 2
        low, high = middle - (0.5 + margin) * span, middle + (0.5 + margin) * span
        gap = round_sizes((high - low) / 4.5)[0]
        ticks = multiples(gap, low, high)
        is_short = all(len(number_text(tick, 6)) <= 4 for tick in ticks)
        return Axis(low, high, label, ticks=ticks if is_short else None)

    across, up = axis(t, "t", 0.3), axis(b, "b", 0.5)
    steps = (round_sizes((side.high - side.low) / 80)[0] for side in (across, up))
    return Window(across, up, (next(steps), next(steps)))


def coordinates(points: Points) -> tuple[Vector, Vector]:
    if len(points) > MOST_POINTS:
        raise LimitError(
            f"This picture takes {MOST_POINTS} points. Leave some out.",
            in_python="lt.fit takes more.",
        )
    t, b = np.array(points, dtype=float).reshape(-1, 2).T
    return t, b


def best_line_of(t: Vector, b: Vector) -> Best:
    """If many lines are equally good, the level one stands for them."""
    best = best_of(design_matrix(t, LINE), b)
    return best if best.free is None else replace(best, x=np.array([0, b.mean()]))


def data_plot(alt: str, window: Window, size: Point = (420, 320)) -> Plot:
    return plot(alt, window.across, window.up, size)


def draw_points(axes: Plot, t: Vector, b: Vector) -> None:
    for point in zip(t, b, strict=True):
        axes.marker(point, "b")


def let_points_move(axes: Plot, points: Points, window: Window) -> None:
    """The student can drag, add and remove the entries of the value `points`."""
    axes.accept_new("points", window.step)
    for k, point in enumerate(points):
        axes.handle("points", point, "b", f"Point {k + 1}", window.step, index=k)


def draw_squares(axes: Plot, t: Vector, b: Vector, r: Vector) -> None:
    """The squares are drawn in pixels, so they are square whatever the units of t and b."""
    ends = axes.pixels(np.column_stack([t, b])), axes.pixels(np.column_stack([t, b - r]))
    with axes.drawing.clipped(axes.box):
        for point, foot in zip(*ends, strict=True):
            across = (foot[1] - point[1], 0)  # away from a rising line, on either side of it
            corners = [point, foot, foot - across, point - across]
            axes.drawing.polygon(corners, fill="residual", stroke="residual", opacity=0.16, width=1)
            axes.drawing.line([point, foot], "residual", 3)


@np.errstate(all="ignore")
def _sampled(axes: Plot, basis: Sequence[BasisFunction]) -> tuple[Vector, Matrix]:
    t = np.linspace(axes.x.low, axes.x.high, 2 if basis is LINE else 241)
    return t, np.column_stack([phi.values(t) for phi in basis])


@np.errstate(all="ignore")
def draw_model(
    axes: Plot, basis: Sequence[BasisFunction], x: Vector, colour: str, dashed: bool = False
) -> None:
    t, values = _sampled(axes, basis)
    axes.curve(t, values @ x, colour, width=1.5 if dashed else 3, dashed=dashed)


@np.errstate(all="ignore")
def draw_best(axes: Plot, basis: Sequence[BasisFunction], best: Best) -> None:
    """The best curve. If other curves are as good, a few of them are dashed."""
    if best.free is not None:
        _, values = _sampled(axes, basis)
        values = values[np.isfinite(values).all(axis=1)]
        change, terms = np.abs(values @ best.free), np.abs(values) @ np.abs(best.free)
        if (change > 1e-9 * terms.max(initial=0)).any():
            unit = (axes.y.high - axes.y.low) / (np.median(change) or change.max())
            for share in (-0.3, -0.13, 0.13, 0.3):
                draw_model(axes, basis, best.x + share * unit * best.free, "fit", dashed=True)
    draw_model(axes, basis, best.x, "fit")


def digits_for(x: Vector, t: Vector, window: Window, basis: Sequence[BasisFunction] = LINE) -> int:
    """So many that the printed x gives the drawn curve, even where its terms nearly cancel."""
    terms = np.abs(design_matrix(t, basis)) @ np.abs(x) if len(t) else np.zeros(1)
    return _digits(terms.max(), window.up)


def axis_digits(axis: Axis) -> int:
    """So many that places on it can be told apart, however far it lies from 0."""
    return _digits(max(abs(axis.low), abs(axis.high)), axis)


def _digits(size: float, axis: Axis) -> int:
    return DIGITS + int(np.log10(np.clip(size / (axis.high - axis.low), 1, 1e11)))


def line_formula(x: Vector, window: Window) -> Formula:
    sign = "−" if x[1] < 0 else "+"
    digits = line_digits(x, window)
    return formula(f"p(t) = {{}}·t {sign} {{}}", x[0], abs(x[1]), digits=digits)


def line_digits(x: Vector, window: Window) -> int:
    return digits_for(x, np.array([window.across.low, window.across.high]), window)


def many_lines(m: int) -> str:
    """Why no single line is best."""
    if m == 1:
        return (
            "One point, two unknowns: m < n. Every line through the point has F = 0, so no "
            "single line is best."
        )
    return (
        "All the points have the same t, so the columns t and 1 are dependent: rank A = 1. Every "
        "line through their mean has the same F, so no single line is best."
    )
