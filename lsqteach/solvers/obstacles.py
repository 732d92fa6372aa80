"""Why R₁x = c may have no single solution, and the refusal that says so.

The rank belongs to the problem, and not to the arithmetic. So a narrow arithmetic, one that keeps
fewer digits than float64, never judges it: float64 does, on the matrix as it was given.
"""

from collections.abc import Sequence
from typing import NamedTuple

from lsqteach.errors import BreakdownError, LsqError, Option, RankError
from lsqteach.numbers import Arithmetic, Matrix, arithmetic_of
from lsqteach.solvers.rank import first_dependent, revealing_triangle

Order = Sequence[int] | None  # after pivoting, column j of R₁ belongs to column order[j] of A
LEAST_NORM = 'lt.solve(A, b, method="svd") gives the solution of least norm.'


class Obstacle(NamedTuple):
    k: int  # the index of the column of R₁ at which it shows
    cause: str  # a clause that says nothing of b or x
    refusal: LsqError

    @property
    def is_dependence(self) -> bool:
        """If not, rounding is to blame."""
        return isinstance(self.refusal, RankError)


def refuse(obstacle: Obstacle | None) -> None:
    if obstacle:
        raise obstacle.refusal.with_traceback(None)


def cannot_factor(obstacle: Obstacle) -> RankError:
    """The refusal of a method that needs independent columns, where no x was asked for."""
    return RankError(
        f"This method needs independent columns, but {obstacle.cause}. Change A.",
        Option("method", "householder", "factors any matrix"),
    )


def too_wide(m: int, n: int) -> Obstacle | None:
    if m >= n:
        return None
    message = (
        f"There are more unknowns than equations ({n} against {m}), so no single x is best. "
        "Add rows, or drop columns."
    )
    return Obstacle(m, "A has more columns than rows", RankError(message, in_python=LEAST_NORM))


def dependent_column(
    k: int, is_zero: bool, arithmetic: Arithmetic, order: Order = None
) -> Obstacle:
    rounding = "" if arithmetic.is_exact else f", to within the rounding of {arithmetic.name}"
    what = "is zero" if is_zero else f"is a combination of the other columns{rounding}"
    cause = f"{_column(k, order)} {what}"
    message = f"No single x is best, because {cause}. Drop that column."
    return Obstacle(k, cause, RankError(message, in_python=LEAST_NORM))


def dependence_in(R1: Matrix, m: int, order: Order = None) -> Obstacle | None:
    """As this R₁ of a matrix with m rows shows it. It must be accurate enough to judge by."""
    if wide := too_wide(m, R1.shape[1]):
        return wide
    k = first_dependent(R1, m)
    return None if k is None else dependent_column(k, not R1[:, k].any(), arithmetic_of(R1), order)


def dependence_of(A: Matrix, order: Order = None) -> Obstacle | None:
    """As a factorisation of its own shows it."""
    ordered = A if order is None else A[:, order]
    return too_wide(*A.shape) or dependence_in(revealing_triangle(ordered), len(A), order)


def lost_column(R1: Matrix, order: Order = None) -> Obstacle | None:
    """A zero pivot, in the R₁ of a matrix whose columns are independent."""
    k = next((k for k, pivot in enumerate(R1.diagonal()) if pivot == 0), None)
    if k is None:
        return None
    numbers = arithmetic_of(R1)
    cause = f"rounding in {numbers.name} lost {_column(k, order)}"
    message = (
        f"The pivot has come out as 0, because {cause}. As it was given, that column is "
        "independent of those before it, so more digits would keep it."
    )
    more = Option("arithmetic", "float64" if numbers.is_narrow else "exact", "keeps more digits")
    return Obstacle(k, cause, BreakdownError(message, more))


def obstacle_in(R1: Matrix, given: Matrix, order: Order = None) -> Obstacle | None:
    """Of a problem whose R₁ is as accurate as its arithmetic allows."""
    if arithmetic_of(R1).is_narrow:
        return dependence_of(given, order) or lost_column(R1, order)
    return dependence_in(R1, len(given), order)


def _column(k: int, order: Order) -> str:
    return f"column {(k if order is None else order[k]) + 1}"
