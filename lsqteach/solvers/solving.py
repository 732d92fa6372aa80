"""Least squares by any method. Most reduce it to a triangular system R₁x = c, and differ in how."""

from typing import Any

import numpy as np

from lsqteach.algorithms import back_substitute
from lsqteach.methods import Method, method_named
from lsqteach.numbers import Matrix, Number, Vector, finite, norm_to_show, product
from lsqteach.record import Computed
from lsqteach.solvers.blocked import quick_norm
from lsqteach.solvers.rank import require_full_rank, require_independent, require_tall


class Solution(Computed):
    x: Vector
    residual: Vector  # b − Ax
    residual_norm: Number
    method: str


def solve(A: Matrix, b: Vector, method: str = "householder") -> Solution:
    """Return the x that minimises ‖Ax − b‖. No steps are kept, so large problems fit.

    Most methods run in any arithmetic. blocked (the fastest), refined (the most accurate) and svd
    (any rank) run in float64. `lsqteach.algorithms.least_squares` is the plain Householder way.
    """
    chosen = method_named(method)
    if chosen.solve:
        x, residual = chosen.solve(A, b)
        length = np.float64(quick_norm(residual))
    else:
        R1, c = reduce_to_triangle(A, b, chosen)  # c is Q₁ᵀb
        x = back_substitute(R1, c)
        residual = b - product(A, x)
        length = norm_to_show(residual)
    return Solution(finite(x), residual, finite(length), method)


def reduce_to_triangle(A: Matrix, b: Vector, method: Method) -> tuple[Matrix, Vector]:
    """Return R₁ and c, or refuse a problem that has no single solution."""
    assert method.reduce
    require_tall(*A.shape)
    if not method.reveals_rank:
        require_independent(A)
    R1, c = map(finite, method.reduce(A, b))
    if method.reveals_rank:
        require_full_rank(R1, len(A))
    return R1, c


def qr(A: Matrix, method: str = "householder") -> tuple[Matrix, Matrix]:
    """Return Q₁ with orthonormal columns and the upper triangular R₁, so that A = Q₁R₁."""
    chosen = method_named(method)
    assert chosen.factor
    if not chosen.factors_any_rank:
        require_independent(A)
    Q1, R1 = chosen.factor(A)
    return finite(Q1).copy(), finite(R1).copy()


@np.errstate(all="ignore")
def record_steps(A: Matrix, b: Vector | None, method: str, **options: Any) -> Any:
    """Run a method that has steps, and keep them. It is given those options that it knows."""
    chosen = method_named(method)
    assert chosen.steps
    if not chosen.factors_any_rank:
        require_independent(A)
    return chosen.steps.record(
        A, b, **{name: options[name] for name in chosen.steps.options & options.keys()}
    )
