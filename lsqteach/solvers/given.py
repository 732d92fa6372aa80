"""The problem before it was rounded, and how many digits of its x a narrow arithmetic has kept."""

from fractions import Fraction
from math import floor, log10
from typing import NamedTuple

import numpy as np

from lsqteach.algorithms import least_squares
from lsqteach.numbers import (
    FLOAT64,
    Arithmetic,
    Matrix,
    Vector,
    arithmetic_of,
    as_fraction,
    decimal,
)
from lsqteach.record import Record
from lsqteach.solvers.refined import refined_solve

NOISE = Fraction(1, 10**14)  # an unknown that makes up less of b than this counts as 0
FINER = decimal(50)
QUICK_IN_DECIMALS = 5_000  # m·n²


class GivenProblem(NamedTuple):
    A: Matrix
    b: Vector | None
    finer: tuple[Matrix, Vector] | None = None  # in FINER, since float64 would round a typed 1/3


class Accuracy(Record):
    """Of the worst entry of an x, beside the solution of the problem as it was given."""

    arithmetic: Arithmetic
    digits: int  # how many are correct; all that the arithmetic keeps only if no entry is off
    worst: int  # counted from 1
    right_value: Fraction


@np.errstate(all="ignore")  # the right value may lie past the narrow range
def accuracy_of(x: Vector, given: GivenProblem) -> Accuracy | None:
    """None unless the arithmetic is narrow."""
    if not (numbers := arithmetic_of(x)).is_narrow:
        return None
    A, b = FLOAT64.array(given.A), FLOAT64.array(given.b)
    if is_judged_in_decimals(A, numbers):
        solution = least_squares(*given.finer or (FINER.array(A), FINER.array(b)))
    else:
        solution = refined_solve(A, b)[0]
    right = [as_fraction(entry) for entry in solution]
    errors = []
    for j, column in enumerate(A.T):
        whole = as_fraction(np.abs(b).max()) / as_fraction(np.abs(column).max())
        right[j] *= abs(right[j]) > NOISE * whole
        is_right = x[j] == numbers.number(right[j])
        # 0 has no digits, so there we measure by the x_j that would make up the whole of b.
        errors.append(0 if is_right else abs(as_fraction(x[j]) - right[j]) / abs(right[j] or whole))
    j = errors.index(error := max(errors))
    digits = floor(-log10(min(max(error, 1e-20), 1)))
    most = numbers.digits - bool(error)
    return Accuracy(numbers, min(digits, most), j + 1, right[j])


def is_judged_in_decimals(A: Matrix, numbers: Arithmetic) -> bool:
    """Decimals hold a typed 0.1 exactly and floats do not. Floats judge only large float runs."""
    return not numbers.is_binary or A.size * A.shape[1] <= QUICK_IN_DECIMALS
