"""Any basis: the curve that fits best, beside the design matrix that it comes from."""

from collections.abc import Sequence

from lsqteach.errors import LimitError
from lsqteach.solvers.basis import BasisFunction, design_matrix
from lsqteach.topics.problem.best import DIGITS, Best, best_of
from lsqteach.topics.problem.data_points import (
    NO_POINTS,
    Points,
    Window,
    coordinates,
    data_plot,
    digits_for,
    draw_best,
    draw_points,
    draw_squares,
    let_points_move,
)
from lsqteach.view.drawing.frame import Frame, TextTable
from lsqteach.view.drawing.heatmap import heatmap
from lsqteach.view.text.formula import formula
from lsqteach.view.text.numbers import number_text

MOST_FUNCTIONS = 8


def basis_frame(window: Window, points: Points, basis: Sequence[BasisFunction]) -> Frame:
    if len(basis) > MOST_FUNCTIONS:
        raise LimitError(
            f"This picture takes {MOST_FUNCTIONS} functions. Leave some out.",
            in_python="lt.fit takes more.",
        )
    t, b = coordinates(points)
    alt = "The data points and the best curve, with a square on each residual."
    axes = data_plot(alt, window, (400, 300))
    let_points_move(axes, points, window)
    if not len(t):
        return Frame("No points", [axes.drawing], why=NO_POINTS)
    A, names = design_matrix(t, basis), [phi.name for phi in basis]
    best = best_of(A, b)
    draw_squares(axes, t, b, best.r)
    draw_best(axes, basis, best)
    draw_points(axes, t, b)
    (m, n), digits = A.shape, digits_for(best.x, t, window, basis)
    return Frame(
        f"{'The' if best.free is None else 'One'} best linear combination of {', '.join(names)}",
        [axes.drawing, heatmap(A, "A", heads=names, size=(440, 300))],
        [formula("m = {},  n = {},  F = ‖Ax − b‖² = {}", m, n, best.F, digits=DIGITS)],
        _remark(m, n, best),
        TextTable(
            ["function", *names], [["its coefficient", *(number_text(x, digits) for x in best.x)]]
        ),
    )


def _remark(m: int, n: int, best: Best) -> str:
    if m < n:
        return "There are more functions than points: m < n. Many x are equally good."
    if best.free is not None:
        return "At these t the columns are dependent: rank A < n. Many x are equally good."
    if m == n:
        return "With as many functions as points, the curve passes through every point."
    return "A has a row for each point, and a column for each function."
