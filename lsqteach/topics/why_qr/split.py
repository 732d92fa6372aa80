"""Why QR solves least squares: Q keeps lengths, so the sum of squares splits in two."""

from lsqteach.algorithms import sum_of_squares, sweep
from lsqteach.numbers import Matrix, Number, Vector, dot
from lsqteach.record import Record
from lsqteach.topics.factorisation.record import augment
from lsqteach.view.display import WRITTEN_OUT, summarises
from lsqteach.view.text.formula import formula, listed, matrix
from lsqteach.view.text.passage import Passage


class Split(Record):
    """Both sides of ‖Ax − b‖² = ‖R₁x − Q₁ᵀb‖² + ‖Q₂ᵀb‖², each computed on its own."""

    left: Number  # ‖Ax − b‖²
    movable: Number  # ‖R₁x − Q₁ᵀb‖²
    fixed: Number  # ‖Q₂ᵀb‖²
    x: Vector
    R1: Matrix
    Q1tb: Vector
    Q2tb: Vector

    @property
    def right(self) -> Number:
        return self.movable + self.fixed


def split_residual(A: Matrix, b: Vector, x: Vector) -> Split:
    """Return both sides of ‖Ax − b‖² = ‖R₁x − Q₁ᵀb‖² + ‖Q₂ᵀb‖², for any x.

    They are `.left` and `.right`. The two terms on the right are `.movable` and `.fixed`.
    """
    n = A.shape[1]
    for *_, M in sweep(augment(A, b), n):  # [A | b] becomes [R | Qᵀb]
        R1, Q1tb, Q2tb = M[:n, :n], M[:n, n], M[n:, n]
    left = sum_of_squares(A, b, x)
    movable = sum_of_squares(R1, Q1tb, x)
    fixed = dot(Q2tb, Q2tb)  # no x here
    return Split(left, movable, fixed, x, R1, Q1tb, Q2tb)


@summarises(Split)
def _split(sides: Split) -> Passage:
    blocks = formula(
        "R₁ = {},  Q₁ᵀb = {},  Q₂ᵀb = {}",
        matrix(sides.R1, most=WRITTEN_OUT),
        listed(sides.Q1tb, most=WRITTEN_OUT),
        listed(sides.Q2tb, most=WRITTEN_OUT),
    )
    lines = (
        formula("x = {}", listed(sides.x, most=WRITTEN_OUT)),
        blocks,
        formula("‖Ax − b‖² = {}", sides.left),
        formula("‖R₁x − Q₁ᵀb‖² + ‖Q₂ᵀb‖² = {} + {} = {}", sides.movable, sides.fixed, sides.right),
    )
    return Passage("The sum of squares, split in two", lines)
