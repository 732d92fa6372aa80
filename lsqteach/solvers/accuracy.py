"""How wrong a computed x is, beside the exact solution of the problem as it was stored."""

from collections.abc import Iterable
from fractions import Fraction
from math import lcm, log10, sqrt

import numpy as np

from lsqteach.numbers import EXACT, Matrix, Number, Vector, as_fraction
from lsqteach.solvers.obstacles import dependent_column

MOST_DIGITS = 15  # float64 can be trusted with no more


def exact_solution(A: Matrix, b: Vector) -> list[Fraction]:
    """The least squares solution for exactly these numbers, with no rounding at all.

    Without rounding the normal equations are harmless. We clear the denominators, and eliminate
    in whole numbers: Bareiss showed that each row can be divided by the pivot before.
    """
    n, entries = A.shape[1], [as_fraction(entry) for entry in np.column_stack([A, b]).flat]
    common = lcm(*(entry.denominator for entry in entries))
    whole = [entry.numerator * (common // entry.denominator) for entry in entries]
    Ab = np.array(whole, dtype=object).reshape(-1, n + 1)
    M, before = Ab[:, :n].T @ Ab, 1
    for k in range(n):
        row = M[k].copy()
        if row[k] == 0:
            raise dependent_column(k, not Ab[:, k].any(), EXACT).refusal
        M = (M * row[k] - np.outer(M[:, k], row)) // before
        M[k], before = row, row[k]
    return [Fraction(numerator, before) for numerator in M[:, n]]


def relative_error(x: Iterable[Number], exact: Iterable[Number]) -> float:
    """‖x − exact‖/‖exact‖, with the difference taken exactly. For exact = 0 it is ‖x‖."""
    pairs = list(zip(map(as_fraction, x), map(as_fraction, exact), strict=True))
    miss, size = sum((got - want) ** 2 for got, want in pairs), sum(want**2 for _, want in pairs)
    return sqrt(min(miss / (size or 1), 1e300))


def correct_digits(x: Iterable[Number], exact: Iterable[Number]) -> float:
    """−log₁₀ of the relative error of the worst entry, from 0 to 15."""
    pairs = zip(map(as_fraction, x), map(as_fraction, exact), strict=True)
    worst = max((abs(got - want) / (abs(want) or 1) for got, want in pairs), default=0)
    return abs(log10(max(min(worst, 1), 10.0**-MOST_DIGITS)))
