"""The normal equations, as a kind of problem for the tutor."""

from collections.abc import Iterator
from functools import cache

from lsqteach.topics.factorisation.solution import (
    least_squares_task,
    residual_quantities,
)
from lsqteach.topics.factorisation.whole_numbers import SIZES, whole_factors
from lsqteach.topics.normal_equations.quantities import gram_matrix, normal_quantities
from lsqteach.tutor.description import Kind, Plan, Problem
from lsqteach.tutor.given import Given


@cache
def _plan(m: int, n: int) -> Plan:
    return Plan([*normal_quantities(n), *residual_quantities(m, asked="r residual")], ["x"])


def _problems(given: Given) -> Iterator[Problem]:
    if found := given.A_and_b():
        A, b = found
        n = A.shape[1]
        plan = _plan(*A.shape) if b is not None else Plan([gram_matrix(n)], ["AtA"])
        yield Problem.of(NORMAL_EQUATIONS, plan, A, b)


def _task(problem: Problem) -> tuple[str, str]:
    if problem.b is None:
        return "Find AᵀA.", "A = {A}"
    return least_squares_task("the normal equations", problem)


NORMAL_EQUATIONS = Kind(
    "normal-equations", "the normal equations", _task, _problems, whole_factors, SIZES
)
