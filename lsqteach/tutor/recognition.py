"""The fractions and roots that floats stand for, so that a solution shows 1/3 and not 0.3333."""

from fractions import Fraction

import numpy as np

from lsqteach.numbers import Matrix, Number
from lsqteach.numbers.surd import Surd
from lsqteach.tutor.description import Problem

_LARGEST_DENOMINATOR = 10_000


def as_small_fraction(x: float) -> Fraction | None:
    """The fraction that this float stands for, if its denominator is small."""
    if not abs(x) < 1e15:
        return None
    if abs(x - round(x)) <= 1e-13 * abs(x):
        return Fraction(round(x))
    near = Fraction(x).limit_denominator(
        max(min(_LARGEST_DENOMINATOR, int(1e5 / abs(x) ** 0.5)), 1)
    )
    return near if abs(near - x) <= 2e-14 * abs(x) * max(1, 1000 / near.denominator) else None


def recognised(X: Matrix, in_decimals: bool = False, may_be_tiny: bool = False) -> Matrix:
    """Floats as the fractions and roots that they stand for, where they do."""

    def exact(x: float) -> Number:
        if not in_decimals and (near := as_small_fraction(x)) is not None:
            return Surd(near)
        if not in_decimals and abs(x) < 1e4 and (near := as_small_fraction(x * x)):
            return Surd(near).sqrt() * (1 if x > 0 else -1)
        return float(f"{x:.12g}")

    roundoff = 1e-12 * max(float(np.nan_to_num(abs(X)).max(initial=0)), 1 if X.size == 1 else 0)
    return np.frompyfunc(exact, 1, 1)(np.where(abs(X) < roundoff * (not may_be_tiny), 0.0, X))


def is_in_decimals(problem: Problem) -> bool:
    """Whether its numbers read better as 1.37 than as 137/100."""
    given = [x for X in problem.given.values() for x in X.flat]
    parts = [near.denominator for x in given if (near := as_small_fraction(x))]
    return max(parts, default=1) > 4 and all(10_000 % part == 0 for part in parts)
