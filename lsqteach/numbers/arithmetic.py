"""The arithmetics that every algorithm runs in: float64, float32, float16, decimal and exact.

An Arithmetic rounds the input to its own kind of number. From there on the numbers carry it.
"""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache
from numbers import Rational
from typing import Any

import numpy as np

from lsqteach.numbers.operations import Matrix, Number
from lsqteach.numbers.rounded import Rounded, rounded_to
from lsqteach.numbers.surd import Surd


@dataclass(frozen=True, repr=False)
class Arithmetic:
    name: str
    kind: Any  # the type of its numbers
    eps: float  # ε, the gap between 1 and the next number; 0 in exact arithmetic
    digits: int  # how many significant digits are worth printing

    def __repr__(self) -> str:
        return repr(self.name)

    @property
    def is_binary(self) -> bool:
        return issubclass(self.kind, np.floating)

    @property
    def is_exact(self) -> bool:
        return self.kind is Surd

    @property
    def is_narrow(self) -> bool:
        """Whether it keeps fewer digits than float64."""
        return self.eps > FLOAT64.eps

    def number(self, value: Any) -> Number:
        """The nearest number of this arithmetic. A float such as 0.1 means what it prints as."""
        if isinstance(value, self.kind):
            return value
        if self.is_binary:
            return self.kind(float(value))
        fraction = as_fraction(str(value) if isinstance(value, float | np.floating) else value)
        return (
            self.kind.nearest(fraction) if issubclass(self.kind, Rounded) else self.kind(fraction)
        )

    def array(self, values: Any) -> Matrix:
        """A new array, with every entry rounded to this arithmetic."""
        given = np.asarray(values)
        if self.is_binary:
            return given.astype(self.kind)
        return np.array([self.number(x) for x in given.flat], dtype=object).reshape(given.shape)


FLOAT64 = Arithmetic("float64", np.float64, 2.0**-52, 16)
FLOAT32 = Arithmetic("float32", np.float32, 2.0**-23, 7)
FLOAT16 = Arithmetic("float16", np.float16, 2.0**-10, 4)
EXACT = Arithmetic("exact", Surd, 0.0, 16)


@cache
def decimal(digits: int) -> Arithmetic:
    """The arithmetic of a calculator that keeps this many significant digits."""
    return Arithmetic(f"decimal{digits}", rounded_to(digits), 10.0 ** (1 - digits), digits)


def arithmetic_of(X: Matrix) -> Arithmetic:
    """The arithmetic that these numbers belong to."""
    if isinstance(entry := X.flat[0], Rounded):
        return decimal(entry.digits)
    return next((each for each in (FLOAT32, FLOAT16, EXACT) if type(entry) is each.kind), FLOAT64)


def as_fraction(x: Any) -> Fraction:
    """The value that a number of any arithmetic really holds; a root is taken to 60 digits."""
    if isinstance(x, Surd):
        return x.as_fraction()
    if isinstance(x, Rational):
        return Fraction(int(x.numerator), int(x.denominator))
    return Fraction(x if isinstance(x, Decimal | str) else float(x))
