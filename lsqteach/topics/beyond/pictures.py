"""The pictures of the lesson on other methods: many best x, and the signs of R."""

import numpy as np

from lsqteach.numbers import Matrix, finite
from lsqteach.solvers.rank import first_dependent
from lsqteach.solvers.svd import svd_solve
from lsqteach.topics.householder.record import record_sweep
from lsqteach.topics.reflection.mirror_plane import draw_circle
from lsqteach.view.drawing.board import under_diagonal
from lsqteach.view.drawing.colours import scale_for
from lsqteach.view.drawing.drawing import Point
from lsqteach.view.drawing.frame import Frame
from lsqteach.view.drawing.heatmap import Mark, heatmap
from lsqteach.view.drawing.plot import Axis, plot
from lsqteach.view.text.formula import formula, listed
from lsqteach.view.text.numbers import number_text

DEPENDENT = np.array([[2.0, 4], [-1, -2], [-2, -4]])  # column 2 is twice column 1
UNSEEN = np.array([2.0, -1])  # so adding this to x does not change Ax
RIGHT_SIDE = np.array([7.0, -7, -12])


def shortest_frame(x: Point) -> Frame:
    """A trial x, the line of all the best x, and the circle of those as long as the trial."""
    shortest, least = svd_solve(DEPENDENT, RIGHT_SIDE)
    miss, length = np.linalg.norm(DEPENDENT @ x - RIGHT_SIDE), np.linalg.norm(x)
    alt = "The plane of x, with the line of the best x and a circle round 0 through the trial x."
    picture = plot(alt, Axis(-4, 6, "x₁"), Axis(-4, 6, "x₂"), (380, 380), equal=True)
    picture.line([shortest - 9 * UNSEEN, shortest + 9 * UNSEEN], "fit", width=3)
    picture.text(shortest - 1.5 * UNSEEN, "the best x", "fit", (14, -22), bold=True)
    draw_circle(picture, float(length))
    picture.arrow(x, "guess", "x")
    picture.handle("x", x, "guess", "The trial x", 0.5)
    if np.allclose(x, shortest):
        why = "The circle only touches the line: this is the shortest best x. The SVD gives it."
    elif np.isclose(miss, np.linalg.norm(least)):
        why = "No x does better. But the line enters the circle, so a shorter x does as well."
    else:
        why = "This x is off the line, so its residual is larger than it need be."
    lines = [
        formula("A = {},  b = {}", DEPENDENT, RIGHT_SIDE),
        formula("x = {}", listed(np.array(x))),
        formula("‖Ax − b‖ = {},  ‖x‖ = {}", miss, length, digits=4),
    ]
    return Frame("A whole line of best x", [picture.drawing], lines, why, beside=True)


@np.errstate(all="ignore")
def signs_frame(A: Matrix, sign: str) -> Frame:
    """Our R₁ under one sign rule beside NumPy's, with the rows that differ marked."""
    record, (m, n) = record_sweep(A, sign=sign), A.shape
    ours, theirs = record.R1, finite(np.linalg.qr(A, mode="r"))
    flipped = np.flatnonzero(np.sign(ours.diagonal()) * np.sign(theirs.diagonal()) < 0).tolist()
    marks = [Mark(range(i, i + 1), range(n), "v", "× −1", "left") for i in flipped]
    scale, cleared = scale_for(ours, theirs), under_diagonal(ours, n)
    pictures = [
        heatmap(ours, f'Our R₁, with sign="{sign}"', scale, marks, cleared, size=(430, 200)),
        heatmap(theirs, "NumPy's R₁", scale, (), cleared, size=(430, 200)),
    ]
    miss = np.abs(A - record.Q1 @ ours).max() / (np.abs(A).max() or 1)
    if first_dependent(ours, m) is not None:
        why = "A column is dependent, so two right answers may differ in more than signs."
    elif flipped:
        why = "Each marked row has the other sign, and so has the matching column of Q₁."
    else:
        why = "Here the two agree in every sign."
    if not all(step.check.holds for step in record.steps):
        why = "With this rule a₁ + α cancelled, so our R₁ has lost digits."
    size = number_text(miss, 1)
    check = f"Our Q₁R₁ misses A by {size} of its largest entry." if miss else "Our Q₁R₁ is A."
    return Frame("Two factorisations of one matrix", pictures, why=f"{why} {check}")
