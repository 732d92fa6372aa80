"""How wrong a computed x is, beside the exact solution of the problem as it was stored."""

from collections.abc import Iterable
from math import log10

from lsqteach.maths.arithmetic import as_fraction
from lsqteach.maths.record import Number

MOST_DIGITS = 15  # float64 can be trusted with no more


def correct_digits(x: Iterable[Number], exact: Iterable[Number]) -> float:
    """−log₁₀ of the relative error of the worst entry, from 0 to 15."""
    pairs = zip(map(as_fraction, x), map(as_fraction, exact), strict=True)
    worst = max((abs(got - want) / (abs(want) or 1) for got, want in pairs), default=0)
    return abs(log10(max(min(worst, 1), 10.0**-MOST_DIGITS)))
