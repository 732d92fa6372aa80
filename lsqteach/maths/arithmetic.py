"""The arithmetics that every algorithm runs in: float64, float32, float16, decimal and exact.

The numbers themselves round +, −, × and ÷, so formulas are written as usual. An Arithmetic adds
what NumPy would do in the wrong precision or not at all: rounding the input, sums and roots.
"""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache
from numbers import Rational
from typing import Any

import numpy as np

from lsqteach.maths.errors import LimitError
from lsqteach.maths.record import Matrix, Number, Vector
from lsqteach.maths.rounded import Rounded, rounded_to
from lsqteach.maths.surd import NestedRootError, Surd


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

    def zeros(self, *shape: int) -> Matrix:
        return np.full(shape, self.number(0), dtype=self.kind if self.is_binary else object)

    def eye(self, m: int, n: int | None = None) -> Matrix:
        I = self.zeros(m, m if n is None else n)
        np.fill_diagonal(I, self.number(1))
        return I

    def dot(self, x: Vector, Y: Matrix) -> Any:
        """xᵀY for a vector or a matrix Y, summed from the top with every operation rounded."""
        if self.kind is np.float64:
            return x @ Y
        if len(x) == 0:
            return self.zeros(*Y.shape[1:])[()]
        return np.add.accumulate((Y.T * x).T)[-1]  # `@` and `sum` would keep extra digits

    def product(self, X: Matrix, Y: Matrix) -> Matrix:
        """XY for a vector or a matrix Y."""
        if self.kind is np.float64:
            return X @ Y
        return self.dot(Y, X.T) if Y.ndim == 1 else np.array([self.dot(row, Y) for row in X])

    def sqrt(self, x: Number) -> Number:
        return np.sqrt(x) if self.is_binary else x.sqrt()

    def scale(self, X: Matrix) -> Any:
        """A power of 2 near the largest entry of a vector, or of each column of a matrix.

        Dividing by it rounds nothing, and keeps squares from overflowing or vanishing. Decimal and
        exact numbers have range to spare, so their scale is 1.
        """
        if not self.is_binary:
            return 1
        _, exponent = np.frexp(np.abs(X).max(axis=0, initial=0))
        return np.ldexp(self.kind(0.5), exponent)

    def scaled(self, X: Matrix) -> Matrix:
        """X over its scale."""
        return X / self.scale(X) if self.is_binary else X

    def norm(self, x: Vector) -> Number:
        """‖x‖ = √(xᵀx)."""
        if not x[1:].any():  # squaring and rooting a lone decimal could change its last digit
            return abs(x[0]) if len(x) else self.number(0)
        y = self.scaled(x)
        root = self.sqrt(self.dot(y, y))
        return self.scale(x) * root if self.is_binary else root

    def length(self, x: Vector) -> Number:
        """‖x‖ to look at: as `norm`, but a float where the exact value would nest its roots."""
        try:
            return self.norm(x)
        except NestedRootError:
            return FLOAT64.norm(FLOAT64.array(x))

    def finite(self, X: Any) -> Any:
        """Return X, unless a number has overflowed on the way to it."""
        if self.is_binary and not np.isfinite(X).all():
            way_out = "Scale the problem down" + ("" if self is FLOAT64 else ", or use float64")
            raise LimitError(
                f"A number in this calculation overflowed: {self.name} ends at "
                f"{float(np.finfo(self.kind).max):.5g}. {way_out}."
            )
        return X


FLOAT64 = Arithmetic("float64", np.float64, 2.0**-52, 16)
FLOAT32 = Arithmetic("float32", np.float32, 2.0**-23, 7)
FLOAT16 = Arithmetic("float16", np.float16, 2.0**-10, 4)
EXACT = Arithmetic("exact", Surd, 0.0, 16)


@cache
def decimal(digits: int) -> Arithmetic:
    """The arithmetic of a calculator that keeps this many significant digits."""
    return Arithmetic(f"decimal{digits}", rounded_to(digits), 10.0 ** (1 - digits), digits)


def as_fraction(x: Any) -> Fraction:
    """The value that a number of any arithmetic really holds; a root is taken to 60 digits."""
    if isinstance(x, Surd):
        return x.as_fraction()
    if isinstance(x, Rational):
        return Fraction(int(x.numerator), int(x.denominator))
    return Fraction(x if isinstance(x, Decimal | str) else float(x))
