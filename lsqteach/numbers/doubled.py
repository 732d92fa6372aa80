"""Doubled precision: a number is kept as high + low, two floats that hold about 32 digits.

It rests on one fact: the rounding error of a sum or a product of floats is itself a float, and a
few more operations find it exactly. The numbers must lie well inside the range, so scale first.
"""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

CACHED = 16_000  # so many numbers at a time keep the intermediate results in the processor's cache


class Doubled(NamedTuple):
    high: Any
    low: Any = 0.0


def exact_sum(a: Any, b: Any) -> Doubled:
    """The rounded a + b, and what the rounding lost (Knuth)."""
    high = a + b
    part_of_b = high - a
    return Doubled(high, (a - (high - part_of_b)) + (b - part_of_b))


def halves(a: Any) -> tuple[Any, Any]:
    """Split a into two floats of 26 bits, whose products need no rounding (Veltkamp)."""
    lifted = a * (2.0**27 + 1)
    upper = lifted - (lifted - a)
    return upper, a - upper


def exact_product(a: Any, b: Any) -> Doubled:
    """The rounded ab, and what the rounding lost (Dekker)."""
    (a1, a2), (b1, b2), high = halves(a), halves(b), a * b
    return Doubled(high, a1 * b1 - high + a1 * b2 + a2 * b1 + a2 * b2)


def add(a: Doubled, b: Doubled) -> Doubled:
    high, low = exact_sum(a.high, b.high)
    return exact_sum(high, low + (a.low + b.low))


def multiply(a: Doubled, b: Doubled) -> Doubled:
    high, low = exact_product(a.high, b.high)
    return Doubled(high, low + (a.high * b.low + a.low * b.high))


def doubled_dot(x: Doubled, Y: Doubled) -> Doubled:
    """xᵀY for a vector x and a matrix Y."""
    terms, lost = exact_product(x.high[:, None], Y.high)
    # Adding a large number and taking it off again rounds the terms to one grid (Rump). On that
    # grid they add up without error, and what is left of them is small enough for plain floats.
    large = 4 * np.abs(terms).sum(axis=0)
    on_grid = (terms + large) - large
    lost += terms - on_grid
    return exact_sum(on_grid.sum(axis=0), lost.sum(axis=0) + x.low @ Y.high + x.high @ Y.low)


def pieces(m: int, n: int = 1) -> Iterator[slice]:
    """The rows of an m×n matrix, as many at a time as fit the cache."""
    step = max(CACHED // n, 16)
    return (slice(start, start + step) for start in range(0, m, step))


def to_fractions(x: Doubled) -> list[Fraction]:
    return [Fraction(high) + Fraction(low) for high, low in zip(*x, strict=True)]


def from_fractions(values: Iterable[Fraction]) -> Doubled:
    return Doubled(*np.array([(float(x), float(x - Fraction(float(x)))) for x in values]).T)
