"""Least squares by any method. Most reduce it to a triangular system R₁x = c, and differ in how."""

from dataclasses import replace
from typing import Any

import numpy as np

from lsqteach.algorithms import back_substitute
from lsqteach.methods import Method, method_named
from lsqteach.numbers import Matrix, Number, Vector, arithmetic_of, finite, norm_to_show, product
from lsqteach.numbers.ranges import require_unknowns
from lsqteach.record import Computed
from lsqteach.solvers.blocked import quick_norm
from lsqteach.solvers.given import Accuracy, GivenProblem, accuracy_of
from lsqteach.solvers.obstacles import (
    cannot_factor,
    dependence_in,
    dependence_of,
    lost_column,
    refuse,
    too_wide,
)


class Solution(Computed):
    x: Vector
    residual: Vector  # b − Ax
    residual_norm: Number
    method: str
    accuracy: Accuracy | None = None  # in an arithmetic with fewer digits than float64


def solve(
    A: Matrix, b: Vector, method: str = "householder", given: GivenProblem | None = None
) -> Solution:
    """Return the x that minimises ‖Ax − b‖. No steps are kept, so large problems fit.

    Most methods run in any arithmetic. blocked (the fastest), refined (the most accurate) and svd
    (any rank) run in float64. `lsqteach.algorithms.least_squares` is the plain Householder way.
    """
    chosen = method_named(method)
    given = given or GivenProblem(A, b)  # A and b before they were rounded
    if chosen.solve:
        x, residual = chosen.solve(A, b)
        length = np.float64(quick_norm(residual))
    else:
        R1, c = reduce_to_triangle(A, b, chosen, given)  # c is Q₁ᵀb
        x = back_substitute(R1, c)
        residual = b - product(A, x)
        length = norm_to_show(residual)
    require_unknowns(A, b, finite(x))
    return Solution(x, residual, finite(length), method, accuracy_of(x, given))


def reduce_to_triangle(
    A: Matrix, b: Vector, method: Method, given: GivenProblem
) -> tuple[Matrix, Vector]:
    """Return R₁ and c, or refuse a problem that has no single solution."""
    assert method.reduce
    is_judge = method.reveals_rank and not arithmetic_of(A).is_narrow
    refuse(too_wide(*A.shape) if is_judge else dependence_of(given.A))
    R1, c = map(finite, method.reduce(A, b))
    refuse(dependence_in(R1, len(A)) if is_judge else lost_column(R1))
    return R1, c


def qr(
    A: Matrix, method: str = "householder", given: GivenProblem | None = None
) -> tuple[Matrix, Matrix]:
    """Return Q₁ with orthonormal columns and the upper triangular R₁, so that A = Q₁R₁."""
    chosen = method_named(method)
    assert chosen.factor
    if not chosen.factors_any_rank:
        refuse(dependence_of(given.A if given else A))
    Q1, R1 = map(finite, chosen.factor(A))
    if not chosen.factors_any_rank:
        refuse(lost_column(R1))
    return Q1.copy(), R1.copy()


@np.errstate(all="ignore")
def record_steps(
    A: Matrix, b: Vector | None, method: str, given: GivenProblem | None = None, **options: Any
) -> Any:
    """Run a method that has steps, and keep them. It is given those options that it knows."""
    steps = method_named(method).steps
    assert steps
    if not steps.any_rank and (obstacle := dependence_of(given.A if given else A)):
        raise cannot_factor(obstacle) if b is None else obstacle.refusal
    known = {name: options[name] for name in steps.options & options.keys()}
    return replace(steps.record(A, b, **known), given=given)
