"""Are the columns independent? R tells: a dependent column leaves 0 on its diagonal."""

from collections.abc import Sequence
from math import sqrt

import numpy as np

from lsqteach import algorithms
from lsqteach.numbers import (
    FLOAT64,
    Arithmetic,
    Matrix,
    Number,
    Vector,
    arithmetic_of,
    scale_of,
    scaled,
    zeros,
)


def rank_tolerance(m: int, arithmetic: Arithmetic) -> float:
    """mε: what rounding can do to a sum of m terms."""
    return m * arithmetic.eps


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
    lengths = np.maximum(np.sqrt(np.einsum("ij,ij->j", R, R)), 0.5)  # 0.5 only for a_j = 0
    tolerance = rank_tolerance(m, arithmetic)
    if abs((R.diagonal() / lengths).prod()) > 2 * sqrt(n) * tolerance:
        return None  # the usual case, and quick: with columns of length 1, ‖R⁻¹‖ < 2/|det R|
    R /= lengths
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


def revealing_triangle(A: Matrix) -> Matrix:
    """An R₁ to judge a tall A by: Householder's, in float64 or better."""
    if arithmetic_of(A).is_exact:  # then any R₁ will do, and Gram-Schmidt's has far fewer roots
        return as_triangle([r for r, _, _ in algorithms.gram_schmidt(A, modified=True)], like=A)
    A = _fit_to_judge(A)
    return algorithms.triangularise(A, zeros(len(A), like=A))[0]


def pivoted_triangle(A: Matrix) -> Matrix:
    """An R with the dependent columns last, so that the index of the first of them is the rank."""
    for _, (*_, M) in algorithms.pivoted_sweep(_fit_to_judge(A), A.shape[1]):
        R = M  # only the last is kept
    return R


def _fit_to_judge(A: Matrix) -> Matrix:
    """The scale of a column changes no verdict, and this one cannot overflow."""
    return scaled(FLOAT64.array(A) if arithmetic_of(A).is_narrow else A)


def as_triangle(columns: Sequence[Sequence[Number]], like: Matrix) -> Matrix:
    """The upper triangular matrix with these columns, each given down to the diagonal."""
    R = zeros(len(columns), len(columns), like=like)
    for k, column in enumerate(columns):
        R[: k + 1, k] = column
    return R
