"""Least squares by any method. Most reduce it to a triangular system R₁x = c, and differ in how."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from lsqteach.maths.arithmetic import FLOAT64, Arithmetic
from lsqteach.maths.blocked import blocked_solve, quick_norm
from lsqteach.maths.givens import givens_qr, givens_reduce
from lsqteach.maths.gram_schmidt import gram_schmidt_qr, gram_schmidt_reduce
from lsqteach.maths.householder import householder_qr, householder_reduce, triangularise
from lsqteach.maths.mgs_augmented import augmented_reduce
from lsqteach.maths.normal import normal_qr, normal_reduce
from lsqteach.maths.rank import require_full_rank, require_tall
from lsqteach.maths.record import Matrix, Number, Record, Vector
from lsqteach.maths.refined import refined_solve
from lsqteach.maths.svd import svd_solve
from lsqteach.maths.triangular import back_substitute

REDUCTIONS: dict[str, Callable[[Matrix, Vector, Arithmetic], tuple[Matrix, Vector]]] = {
    "householder": householder_reduce,
    "normal": normal_reduce,
    "cgs": partial(gram_schmidt_reduce, modified=False),
    "mgs": partial(gram_schmidt_reduce, modified=True),
    "mgs-augmented": augmented_reduce,
    "givens": givens_reduce,
}
FACTORISATIONS: dict[str, Callable[[Matrix, Arithmetic], tuple[Matrix, Matrix]]] = {
    "householder": householder_qr,
    "normal": normal_qr,
    "cgs": partial(gram_schmidt_qr, modified=False),
    "mgs": partial(gram_schmidt_qr, modified=True),
    "givens": givens_qr,
}
ONLY_FLOAT64 = {"svd": svd_solve, "blocked": blocked_solve, "refined": refined_solve}
METHODS = (*REDUCTIONS, *ONLY_FLOAT64)


@dataclass(frozen=True, eq=False, repr=False)
class Solution(Record):
    x: Vector
    residual: Vector  # b − Ax
    residual_norm: Number
    method: str
    arithmetic: Arithmetic


def require_independent(A: Matrix, arithmetic: Arithmetic) -> None:
    """Refuse A unless its columns are independent, as Householder's R judges."""
    m, n = A.shape
    require_tall(m, n)
    if arithmetic.is_exact:  # then any R will do, and Gram-Schmidt's has far fewer roots in it
        R1 = gram_schmidt_qr(A, arithmetic, modified=True)[1]
    else:
        R1 = triangularise(A, n, arithmetic)[0][:n]
    require_full_rank(R1, m, arithmetic)


def solve(
    A: Matrix, b: Vector, method: str = "householder", arithmetic: Arithmetic = FLOAT64
) -> Solution:
    """Return the x that minimises ‖Ax − b‖. No steps are kept, so large problems fit.

    The methods are householder, normal, cgs, mgs, mgs-augmented and givens, in any arithmetic,
    and in float64 also blocked (the fastest), refined (the most accurate) and svd (any rank).
    """
    if method in ONLY_FLOAT64:
        x, residual = ONLY_FLOAT64[method](A, b)
        norm = np.float64(quick_norm(residual))
    else:
        R1, c = reduce_to_triangle(A, b, method, arithmetic)  # c is Q₁ᵀb
        x = back_substitute(R1, c, arithmetic).x
        residual = b - arithmetic.product(A, x)
        norm = arithmetic.length(residual)
    return Solution(arithmetic.finite(x), residual, arithmetic.finite(norm), method, arithmetic)


def reduce_to_triangle(
    A: Matrix, b: Vector, method: str, arithmetic: Arithmetic
) -> tuple[Matrix, Vector]:
    """Return R₁ and c, or refuse a problem that has no single solution."""
    if method in ("normal", "cgs"):  # their own R₁ is too inexact to show a dependent column
        require_independent(A, arithmetic)
        return REDUCTIONS[method](A, b, arithmetic)
    require_tall(*A.shape)
    R1, c = REDUCTIONS[method](A, b, arithmetic)
    require_full_rank(R1, len(A), arithmetic)
    return R1, c


def qr(
    A: Matrix, method: str = "householder", arithmetic: Arithmetic = FLOAT64
) -> tuple[Matrix, Matrix]:
    """Return Q₁ with orthonormal columns and the upper triangular R₁, so that A = Q₁R₁."""
    if method in ("normal", "cgs", "mgs"):  # these divide by r_kk
        require_independent(A, arithmetic)
    Q1, R1 = FACTORISATIONS[method](A, arithmetic)
    return arithmetic.finite(Q1).copy(), arithmetic.finite(R1).copy()
