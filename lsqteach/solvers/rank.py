"""Has the problem a single solution? R tells: a dependent column leaves 0 on its diagonal."""

from collections.abc import Sequence
from math import sqrt

import numpy as np

from lsqteach import algorithms
from lsqteach.errors import RankError
from lsqteach.numbers import (
    FLOAT64,
    Arithmetic,
    Matrix,
    Number,
    Vector,
    arithmetic_of,
    finite,
    scale_of,
    zeros,
)


def rank_tolerance(m: int, arithmetic: Arithmetic) -> float:
    """mε, capped at √ε/2: with few digits or very many rows, mε would refuse good problems."""
    return min(m * arithmetic.eps, sqrt(arithmetic.eps) / 2)


@np.errstate(all="ignore")
def first_dependent(R1: Matrix, m: int) -> int | None:
    """The index of the first column that depends on those before it, or None.

    Column k is Σ c_j a_j plus a part of length |r_kk|. It counts as dependent when rounding the
    terms of that sum could explain this part: |r_kk| ≤ tolerance·(‖a_k‖ + Σ |c_j|‖a_j‖).
    """
    n, arithmetic = min(R1.shape), arithmetic_of(R1)
    if arithmetic.is_exact:
        return next((k for k in range(n) if R1[k, k] == 0), None)
    R = FLOAT64.array(R1[:n, :n])
    R /= scale_of(R)
    R /= np.maximum(np.sqrt(np.einsum("ij,ij->j", R, R)), 0.5)  # now ‖a_j‖ = 1, or a_j = 0
    tolerance = rank_tolerance(m, arithmetic)
    if abs(R.diagonal().prod()) > 2 * sqrt(n) * tolerance:
        return None  # the usual case, and quick: with columns of length 1, ‖R⁻¹‖ < 2/|det R|
    end = count_leading(np.abs(R.diagonal()) > tolerance)  # the next is too small, whatever c is
    # Column k of R⁻¹ is (−c, 1)/r_kk, so one inverse tests all the columns before that one.
    inverse = triangular_inverse(R[:end, :end])
    k = count_leading(tolerance * np.abs(inverse, out=inverse).sum(axis=0) < 1)
    return k if k < n else None


def count_leading(passed: Vector) -> int:
    """How many tests are passed before the first is failed."""
    return len(passed) if passed.all() else int(passed.argmin())


def triangular_inverse(R: Matrix) -> Matrix:
    """R⁻¹ for an upper triangular R in float64, by halves, so that matrix products do the work."""
    if len(R) <= 32:
        return np.linalg.inv(R)
    h, inverse = len(R) // 2, np.zeros(R.shape)
    inverse[:h, :h], inverse[h:, h:] = triangular_inverse(R[:h, :h]), triangular_inverse(R[h:, h:])
    inverse[:h, h:] = -(inverse[:h, :h] @ R[:h, h:]) @ inverse[h:, h:]
    return inverse


def require_tall(m: int, n: int) -> None:
    if m < n:
        raise RankError(
            f"There are more unknowns than equations ({n} against {m}), so no single x is best. "
            'Add rows, drop columns, or use method="svd" for the solution of least norm.'
        )


def dependent_column(k: int, is_zero: bool, arithmetic: Arithmetic) -> RankError:
    """The refusal for the column with index k."""
    rounding = "" if arithmetic.is_exact else f", to within the rounding of {arithmetic.name}"
    cause = "is zero" if is_zero else f"is a combination of the other columns{rounding}"
    return RankError(
        f"No single x is best, because column {k + 1} {cause}. "
        'Drop that column, or use method="svd" for the solution of least norm.'
    )


def require_full_rank(R1: Matrix, m: int, perm: Sequence[int] | None = None) -> None:
    """Refuse a problem of m rows with this R₁ unless it has a single solution."""
    require_tall(m, R1.shape[1])
    k = first_dependent(R1, m)
    if k is not None:
        raise dependent_column(
            k if perm is None else perm[k], not R1[:, k].any(), arithmetic_of(R1)
        )


def require_independent(A: Matrix) -> None:
    """Refuse A unless its columns are independent, as Householder's R judges."""
    m, n = A.shape
    require_tall(m, n)
    if arithmetic_of(A).is_exact:  # then any R will do, and Gram-Schmidt's has far fewer roots
        R1 = as_triangle([r for r, _, _ in algorithms.gram_schmidt(A, modified=True)], like=A)
    else:
        R1, _ = algorithms.triangularise(A, zeros(m, like=A))
    require_full_rank(finite(R1), m)


def as_triangle(columns: Sequence[Sequence[Number]], like: Matrix) -> Matrix:
    """The upper triangular matrix with these columns, each given down to the diagonal."""
    R = zeros(len(columns), len(columns), like=like)
    for k, column in enumerate(columns):
        R[: k + 1, k] = column
    return R
