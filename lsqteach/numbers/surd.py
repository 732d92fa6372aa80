"""Exact numbers as they stand on a blackboard: 3/7, −√14, (2 + √5)/3.

A Surd is (c₁√r₁ + c₂√r₂ + …)/d with whole c, r and d. Sums, products and quotients of such numbers
are again of this form. So is every norm in the sweep of a rational matrix, because r_kk² is a
quotient of two determinants of AᵀA.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import total_ordering, wraps
from math import gcd, isqrt
from numbers import Rational
from typing import Any

from lsqteach.errors import LimitError, Option
from lsqteach.numbers.radicands import SURELY_SQUARE_FREE, same_root, split_square, subfield

MAX_TERMS = 64
MAX_DIGITS = 1200  # in each c, r and d
_MAX_BITS = int(MAX_DIGITS * 3.322)
USE_DECIMALS = Option("arithmetic", "decimal30", "keeps 30 digits")


class NestedRootError(LimitError):
    """The answer is a root inside a root, which a Surd cannot hold."""


def _with_surd(operation: Callable[[Surd, Surd], Any]) -> Callable[[Surd, Any], Any]:
    """Let an operation take a whole number or a fraction too. With a float, it gives a float."""

    @wraps(operation)
    def mixed(self: Surd, other: Any) -> Any:
        if isinstance(other, Surd):
            return operation(self, other)
        if isinstance(other, Rational):
            return operation(self, Surd(other))
        if isinstance(other, float):
            return getattr(float(self), operation.__name__)(other)
        return NotImplemented

    return mixed


@total_ordering
class Surd:
    """A sum of rational multiples of square roots. `terms` maps each r to its c."""

    __slots__ = ("denominator", "terms")
    terms: dict[int, int]
    denominator: int

    def __init__(self, value: Any = 0) -> None:
        self._fill([(1, int(value.numerator))], int(value.denominator))

    @classmethod
    def _of(cls, terms: Iterable[tuple[int, int]], denominator: int) -> Surd:
        number = cls.__new__(cls)
        number._fill(terms, denominator)
        return number

    def _fill(self, terms: Iterable[tuple[int, int]], denominator: int) -> None:
        """Collect like roots and cancel, so that a number is 0 exactly when it has no terms."""
        sums: dict[int, int] = {}
        for r, c in terms:
            sums[r] = sums.get(r, 0) + c
        if max(sums, default=1) > SURELY_SQUARE_FREE:
            sums, denominator = _merge_hidden_squares(sums, denominator)
        common = gcd(denominator, *sums.values())
        self.terms = {r: c // common for r, c in sorted(sums.items()) if c}
        self.denominator = denominator // common
        bits = max(map(int.bit_length, (self.denominator, *self.terms, *self.terms.values())))
        if len(self.terms) > MAX_TERMS or bits > _MAX_BITS:
            raise LimitError(
                f"An exact number has outgrown the budget of {MAX_TERMS} different roots "
                f"and {MAX_DIGITS} digits. Take simpler numbers, or fewer.",
                USE_DECIMALS,
            )

    @property
    def is_rational(self) -> bool:
        return self.terms.keys() <= {1}

    def as_fraction(self, digits: int = 60) -> Fraction:
        """The value itself if it is rational, and else right to `digits` significant digits."""
        if self.is_rational:
            return Fraction(self.terms.get(1, 0), self.denominator)
        bits = 4 * digits + 32
        while True:  # terms may cancel, so raise the precision until the sum stands clear
            total = sum(c * isqrt(r << 2 * bits) for r, c in self.terms.items())
            if abs(total) > sum(map(abs, self.terms.values())) * 10**digits:
                return Fraction(total, self.denominator << bits)
            bits *= 2

    @_with_surd
    def __add__(self, other: Surd) -> Surd:
        mine = [(r, c * other.denominator) for r, c in self.terms.items()]
        theirs = [(r, c * self.denominator) for r, c in other.terms.items()]
        return Surd._of(mine + theirs, self.denominator * other.denominator)

    @_with_surd
    def __mul__(self, other: Surd) -> Surd:
        products = (  # √r·√s = g·√(rs/g²), where g is their common factor
            ((r // (g := gcd(r, s))) * (s // g), c * d * g)
            for r, c in self.terms.items()
            for s, d in other.terms.items()
        )
        return Surd._of(products, self.denominator * other.denominator)

    @_with_surd
    def __sub__(self, other: Surd) -> Surd:
        return self + -other

    @_with_surd
    def __rsub__(self, other: Surd) -> Surd:
        return other + -self

    @_with_surd
    def __truediv__(self, other: Surd) -> Surd:
        return self * other._reciprocal()

    @_with_surd
    def __rtruediv__(self, other: Surd) -> Surd:
        return other * self._reciprocal()

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Surd:
        return Surd._of(((r, -c) for r, c in self.terms.items()), self.denominator)

    def __pos__(self) -> Surd:
        return self

    def __abs__(self) -> Surd:
        return -self if self < 0 else self

    def __pow__(self, power: int) -> Surd:
        if power != int(power):
            return NotImplemented
        if power < 0:
            return self._reciprocal() ** -power
        if power == 0:
            return Surd(1)
        half = self ** (int(power) // 2)
        return half * half * self if power % 2 else half * half

    def _conjugate(self) -> Surd:
        """Write the number as p + q√r, with p and q free of √r, and return p − q√r."""
        kept = subfield(self.terms)
        flipped = (
            (r, c if any(same_root(r, s) for s in kept) else -c) for r, c in self.terms.items()
        )
        return Surd._of(flipped, self.denominator)

    def _reciprocal(self) -> Surd:
        """Clear the roots from the denominator, one at a time."""
        if self.is_rational:
            return Surd(1 / self.as_fraction())
        conjugate = self._conjugate()
        return conjugate * (self * conjugate)._reciprocal()

    def sqrt(self) -> Surd:
        """The square root, if it can be written without a root inside a root."""
        if self < 0:
            raise ValueError("A negative number has no real square root.")
        if self.is_rational:
            top, r = split_square(self.terms.get(1, 0))
            bottom, s = split_square(self.denominator)
            return Surd._of([(r * s, top)], bottom * s)
        # √(p + q) = √((p + n)/2) ± √((p − n)/2) with n² = p² − q², which helps if n is simpler.
        conjugate = self._conjugate()
        if not conjugate < 0:
            p, n, kept = (self + conjugate) / 2, (self * conjugate).sqrt(), subfield(self.terms)
            if all(any(same_root(r, s) for s in kept) for r in n.terms):
                larger, smaller = ((p + n) / 2).sqrt(), ((p - n) / 2).sqrt()
                return larger + smaller if self > p else larger - smaller
        raise NestedRootError(
            "This needs a root inside a root, which exact arithmetic cannot hold.", USE_DECIMALS
        )

    @_with_surd
    def __eq__(self, other: Surd) -> bool:
        return not self - other

    @_with_surd
    def __lt__(self, other: Surd) -> bool:
        return (self - other).as_fraction(1) < 0

    def __hash__(self) -> int:
        return hash(Fraction(self.terms.get(1, 0), self.denominator))

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __float__(self) -> float:
        try:
            return float(self.as_fraction(20))
        except OverflowError:
            return float("-inf" if self < 0 else "inf")

    def __int__(self) -> int:
        return int(self.as_fraction())

    def __round__(self, places: int | None = None) -> float:
        return round(float(self), places)

    def __format__(self, spec: str) -> str:
        return format(float(self) if spec[-1:] in tuple("eEfFgG%") else repr(self), spec)

    def __repr__(self) -> str:
        top = ""
        for r, c in self.terms.items():
            size = str(abs(c)) if r == 1 else f"{abs(c) if abs(c) > 1 else ''}√{r}"
            top += (" − " if c < 0 else " + ") + size if top else ("−" if c < 0 else "") + size
        if self.denominator == 1:
            return top or "0"
        return f"({top})/{self.denominator}" if len(self.terms) > 1 else f"{top}/{self.denominator}"


def _merge_hidden_squares(sums: dict[int, int], denominator: int) -> tuple[dict[int, int], int]:
    """Add up like roots whose radicands differ by a square too large to have been found."""
    merged = {1: 0}
    widened = 1
    for r, c in sorted(sums.items()):
        s = next((s for s in merged if same_root(r, s)), None)
        if s is None:
            merged[r] = c * widened
            continue
        ratio = Fraction(isqrt(r * s), s)  # √r = ratio·√s
        merged = {t: d * ratio.denominator for t, d in merged.items()}
        merged[s] += c * widened * ratio.numerator
        widened *= ratio.denominator
    return merged, denominator * widened
