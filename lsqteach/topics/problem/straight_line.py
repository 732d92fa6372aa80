"""A straight line through data: the student's own against the best, and the sums behind it."""

import numpy as np

from lsqteach.algorithms import line_equations
from lsqteach.numbers import Vector
from lsqteach.solvers.basis import design_matrix
from lsqteach.topics.problem.best import DIGITS, Best, residual, squares_added, without_noise
from lsqteach.topics.problem.data_points import (
    LINE,
    NO_POINTS,
    Points,
    Window,
    axis_digits,
    best_line_of,
    coordinates,
    data_plot,
    draw_best,
    draw_model,
    draw_points,
    draw_squares,
    let_points_move,
    line_digits,
    line_formula,
    many_lines,
)
from lsqteach.view.drawing.drawing import Drawing, Point
from lsqteach.view.drawing.frame import Frame, Line, TextTable
from lsqteach.view.drawing.plot import Plot, snapped
from lsqteach.view.text.formula import Formula, factor, formula, listed, matrix
from lsqteach.view.text.numbers import number_text

MOST_ROWS = 6
_UNKNOWNS = Formula("(x₁, x₂)", r"\begin{bmatrix} x_1 \\ x_2 \end{bmatrix}")


def line_ends(window: Window, x: Vector) -> dict[str, Point]:
    """The two handles of the line x₁t + x₂. They stand to either side of the data."""
    posts = (snapped(window.across.value(share), window.step[0]) for share in (0.11, 0.89))
    return {name: (t, x[0] * t + x[1]) for name, t in zip(("left", "right"), posts, strict=True)}


def contest_frame(window: Window, points: Points, left: Point, right: Point, reveal: bool) -> Frame:
    """The line through the heights of `left` and `right`, against the best line."""
    (t0, _), (t1, _) = line_ends(window, np.zeros(2)).values()
    slope = (right[1] - left[1]) / (t1 - t0)
    x = np.array([slope, without_noise(left[1] - slope * t0, abs(left[1]))])
    t, b = coordinates(points)
    axes = data_plot("The data points and your line, with a square on each residual.", window)
    let_points_move(axes, points, window)
    for name, at in (("left", (t0, left[1])), ("right", (t1, right[1]))):
        axes.handle(name, at, "guess", f"The {name} end of your line", window.step)
        axes.marker(at, "guess", shape="diamond")
    draw_model(axes, LINE, x, "guess")
    if not len(t):
        return Frame("No points", [axes.drawing], [line_formula(x, window)], NO_POINTS)
    r, best = residual(design_matrix(t, LINE), b, x), best_line_of(t, b)
    draw_squares(axes, t, b, r)
    lines: tuple[Formula | str, ...] = ("yours", line_formula(x, window))
    if reveal:
        draw_model(axes, LINE, best.x, "fit", dashed=True)
        lines += ("the best, dashed", line_formula(best.x, window))
    draw_points(axes, t, b)
    F, unit = float(r @ r), axes.box[3] / (window.up.high - window.up.low)
    return Frame(
        f"Your squares have a total area of {number_text(F, DIGITS)}",
        [axes.drawing, _totals(F, best.F, unit)],
        [lines, formula("F = {}", squares_added(r))],
        many_lines(len(t)) if best.free is not None else _verdict(F, best.F),
    )


def _totals(yours: float, least: float, unit: float) -> Drawing:
    """Each total as one square, on the scale of the plot for as long as that fits."""
    names = f"yours: {number_text(yours, DIGITS)}", f"the best line's: {number_text(least, DIGITS)}"
    drawing = Drawing(330, 320, f"The total areas, as two squares. Of these, {'; '.join(names)}.")
    drawing.text((30, 18), "The total area, as one square", anchor="start", bold=True)
    unit = min(unit, 220 / yours**0.5) if yours else unit
    side, inner = unit * yours**0.5, unit * least**0.5
    drawing.rectangle((30, 278 - side, side, side), fill="residual", stroke="residual", opacity=0.2)
    drawing.rectangle((30, 278 - inner, inner, inner), stroke="fit", width=3, dashed=True)
    drawing.text((30, 265 - side), names[0], "residual", 17, "start", bold=True)
    drawing.text((30, 294), names[1], "fit", 17, "start", bold=True)
    return drawing


def _verdict(yours: float, least: float) -> str:
    if yours <= least * (1 + 1e-10):
        return "This is the best line. Any other has a larger total."
    excess = number_text(yours - least, DIGITS)
    if yours <= 1.1 * least:
        return f"Very close: only {excess} above the best line."
    return f"That is {excess} more than the best line has."


def _fitted(window: Window, points: Points, size: Point) -> tuple[Plot, Best | None]:
    t, b = coordinates(points)
    alt = "The data points and the best line, with a square on each residual."
    axes, best = data_plot(alt, window, size), None
    if len(t):
        best = best_line_of(t, b)
        draw_squares(axes, t, b, best.r)
        draw_best(axes, LINE, best)
    draw_points(axes, t, b)
    let_points_move(axes, points, window)
    return axes, best


def _title(m: int, best: Best) -> str:
    if best.free is not None:
        return "Many lines are equally good"
    return f"The best line for these {m} points"


def best_line_frame(window: Window, points: Points) -> Frame:
    axes, best = _fitted(window, points, (420, 320))
    if best is None:
        return Frame("No points", [axes.drawing], why=NO_POINTS, beside=True)
    t, b = coordinates(points)
    heights = without_noise(b - best.r, abs(b).max())
    across, up = axis_digits(window.across), axis_digits(window.up)
    rows = [
        list(map(number_text, row, (across, up, up, DIGITS, DIGITS)))
        for row in zip(t, b, heights, best.r, best.r**2, strict=True)
    ]
    table = TextTable(["t", "b", "p(t)", "r", "r²"], _shortened(rows))
    total = formula("F = {}", best.F, digits=DIGITS)
    why = many_lines(len(t)) if best.free is not None else ""
    lines = [(line_formula(best.x, window), total)]
    return Frame(_title(len(t), best), [axes.drawing], lines, why, table, beside=True)


def _shortened(rows: list[list[str]]) -> list[list[str]]:
    if len(rows) <= MOST_ROWS:
        return rows
    return [*rows[: MOST_ROWS - 2], ["⋮"] * len(rows[0]), rows[-1]]


def sums_frame(window: Window, points: Points) -> Frame:
    """The normal equations of the line, with the sums that fill them."""
    axes, best = _fitted(window, points, (390, 320))
    if best is None:
        return Frame("No points", [axes.drawing], why=NO_POINTS, beside=True)
    t, b = coordinates(points)
    AtA, Atb = map(without_noise, line_equations(t, b), line_equations(abs(t), abs(b)))
    rows = [
        [str(k), *(number_text(value, 7) for value in row)]
        for k, row in enumerate(zip(t, b, t * t, b * t, strict=True), start=1)
    ]
    sums = ["Σ", *(number_text(value, 7) for value in (AtA[0, 1], Atb[1], AtA[0, 0], Atb[0]))]
    lines: list[Line] = [formula("{}{} = {}", AtA, _UNKNOWNS, Atb, digits=7)]
    if best.free is None:
        lines.append(
            (
                formula("x = {}", listed(best.x, line_digits(best.x, window))),
                line_formula(best.x, window),
            )
        )
    why = "" if best.free is None else f"AᵀA is singular. {many_lines(len(t))}"
    table = TextTable(["i", "t", "b", "t²", "tb"], [*_shortened(rows), sums])
    return Frame(_title(len(t), best), [axes.drawing], lines, why, table, beside=True)


def mixture_frame(window: Window, points: Points, slope: float, intercept: float) -> Frame:
    """Ax as so much of the column t, and so much of the column 1."""
    (t, b), x = coordinates(points), np.array([slope, intercept])
    A = design_matrix(t, LINE)
    r = residual(A, b, x)
    Ax = without_noise(A @ x, np.abs(A) @ np.abs(x))
    alt = "The data points b, and the entries of Ax as small boxes on the line."
    axes = data_plot(alt, window, (390, 320))
    draw_squares(axes, t, b, r)
    draw_model(axes, LINE, x, "guess")
    for point in zip(t, Ax, strict=True):
        axes.marker(point, "fit", shape="square")
    draw_points(axes, t, b)
    axes.legend([("b", "b", "circle"), ("Ax", "fit", "square")])
    digits = max(line_digits(x, window), 5)
    first, second = (matrix(column, digits, MOST_ROWS) for column in A.T)
    terms, mixed = (
        (slope, first, factor(intercept, digits), second),
        matrix(Ax, axis_digits(window.up), MOST_ROWS),
    )
    lines = [
        formula("Ax = {}{} + {}{} = {}", *terms, mixed, digits=digits),
        formula("r = b − Ax = {}", listed(r, DIGITS, 5)),
        formula("F = ‖Ax − b‖² = {}", r @ r, digits=DIGITS),
    ]
    x1, x2 = (number_text(entry, digits) for entry in x)
    title = f"{x1} times column 1, plus {x2} times column 2"
    return Frame(title, [axes.drawing], lines, beside=True)
