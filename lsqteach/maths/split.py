"""Why QR solves least squares: Q keeps lengths, so the sum of squares splits in two."""

from dataclasses import dataclass

from lsqteach.maths.arithmetic import FLOAT64, Arithmetic
from lsqteach.maths.factored import augment
from lsqteach.maths.householder import triangularise
from lsqteach.maths.record import Matrix, Number, Record, Vector
from lsqteach.maths.squares import sum_of_squares


@dataclass(frozen=True, eq=False, repr=False)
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


def split_residual(
    A: Matrix,
    b: Vector,
    x: Vector,
    arithmetic: Arithmetic = FLOAT64,
) -> Split:
    """Return both sides of ‖Ax − b‖² = ‖R₁x − Q₁ᵀb‖² + ‖Q₂ᵀb‖², for any x.

    They are `.left` and `.right`. The two terms on the right are `.movable` and `.fixed`.
    """
    n = A.shape[1]
    M, _ = triangularise(augment(A, b), n, arithmetic)  # [A | b] becomes [R | Qᵀb]
    R1, Q1tb, Q2tb = M[:n, :n], M[:n, n], M[n:, n]
    left = sum_of_squares(A, b, x, arithmetic)
    movable = sum_of_squares(R1, Q1tb, x, arithmetic)
    fixed = arithmetic.finite(arithmetic.dot(Q2tb, Q2tb))  # no x here
    return Split(left, movable, fixed, x, R1, Q1tb, Q2tb)
