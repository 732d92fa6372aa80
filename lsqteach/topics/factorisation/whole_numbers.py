"""Least squares problems with a whole R, x and residual, and a Q of small fractions.

Sheets that were handed out rest on every draw here. A change gives a seed another problem.
"""

from math import gcd, isqrt
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.tutor.stream import Stream

SIZES = ((3, 2), (4, 3), (4, 2), (3, 3), (4, 4), (5, 2), (5, 3))
_LARGEST_DENOMINATOR, _LARGEST_IN_A, _LARGEST_IN_B = 7, 12, 25


def whole_factors(stream: Stream, m: int, n: int) -> dict[str, Any]:
    """A = WU and b = Wz, where the columns of W are whole, orthogonal and of one whole length."""
    while True:
        W = _orthogonal_columns(stream, m)
        U = np.triu([[stream.nonzero(2) for _ in range(n)] for _ in range(n)])
        U[np.diag_indices(n)] = [stream.choice([1, 1, 2]) for _ in range(n)]
        x = np.array([stream.nonzero(4) for _ in range(n)])
        tail = np.array([stream.below(5) - 2 for _ in range(m - n)], dtype=int)
        A, b = W[:, :n] @ U, W @ np.concatenate([U @ x, tail])
        is_small = abs(A).max() <= _LARGEST_IN_A and abs(b).max() <= _LARGEST_IN_B
        has_whole_residual = m == n or (tail.any() and isqrt(tail @ tail) ** 2 == tail @ tail)
        if is_small and has_whole_residual and A.any(axis=1).all() and len(set(x)) > 1:
            return {"A": A, "b": b}


def _orthogonal_columns(stream: Stream, m: int) -> Matrix:
    """A reflection in a small whole vector, times its denominator, shuffled and with any signs."""
    while True:
        w = np.array([stream.below(4) for _ in range(m)])
        W = (w @ w) * np.eye(m, dtype=int) - 2 * np.outer(w, w)
        divisor = gcd(*W.flat) or 1
        if np.count_nonzero(w) >= m - 1 and 1 < w @ w // divisor <= _LARGEST_DENOMINATOR:
            W = (W // divisor)[stream.shuffled(range(m))][:, stream.shuffled(range(m))]
            rows, columns = ([stream.nonzero(1) for _ in range(m)] for _ in range(2))
            if np.count_nonzero(W[:, 0]) > 1 and np.count_nonzero(W[:, 1]) > 1:
                return np.outer(rows, columns) * W
