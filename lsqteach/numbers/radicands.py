"""The whole numbers under the root signs of exact arithmetic."""

from collections.abc import Iterable
from functools import lru_cache
from math import gcd, isqrt

_LARGEST_TRIAL = 100_000
SURELY_SQUARE_FREE = _LARGEST_TRIAL**3
"""Up to here `split_square` finds every square factor. Above it, one may stay hidden."""


@lru_cache(maxsize=1024)
def split_square(n: int) -> tuple[int, int]:
    """Return (c, r) with √n = c√r."""
    c, r, p = 1, 1, 2
    while p <= _LARGEST_TRIAL and p**3 <= n:
        while n % (p * p) == 0:
            n, c = n // (p * p), c * p
        if n % p == 0:
            n, r = n // p, r * p
        p += 1 if p == 2 else 2
    root = isqrt(n)
    return (c * root, r) if root * root == n else (c, r * n)


def same_root(r: int, s: int) -> bool:
    """Is √r a rational multiple of √s?"""
    return r == s or (max(r, s) > SURELY_SQUARE_FREE and isqrt(r * s) ** 2 == r * s)


def subfield(radicands: Iterable[int]) -> list[int]:
    """The roots that products of these roots give, when the last independent one is left out."""
    smaller = span = [1]
    for r in radicands:
        if not any(same_root(r, s) for s in span):
            smaller, span = span, span + [r * s // gcd(r, s) ** 2 for s in span]
    return smaller
