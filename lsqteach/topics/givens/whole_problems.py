"""Least squares problems whose rotations all stay in whole numbers, built from the end backwards.

A column has at most two entries to clear, since each rotation by a 3-4-5 triangle asks for another
factor 5. Sheets that were handed out rest on every draw here.
"""

from typing import Any

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.tutor.stream import Stream

SIZES = ((3, 2), (2, 2), (3, 3), (4, 2), (4, 3), (4, 4), (5, 3))
_LARGEST_IN_A, _LARGEST_IN_B = 20, 50

Undo = tuple[int, int, int, int]  # the two rows, and 5c and 5s


def whole_rotations(stream: Stream, m: int, n: int) -> dict[str, Any]:
    while True:
        steps = [_rotations(stream, k, m) for k in range(n)]
        undone = [step for of_column in reversed(steps) for step in reversed(of_column)]
        tail = [0] * n + [
            stream.choice([0, 1, 2, 5, 5, 10, 25]) * stream.nonzero(1) for _ in range(m - n)
        ]
        residual = _turned_back(np.array(tail), undone)
        if residual is None or len(undone) < min(m - 1, 2):
            continue
        columns = [_column(stream, steps, j, m) for j in range(n)]
        if any(column is None for column in columns):
            continue
        A, x = np.column_stack(columns), np.array([stream.nonzero(4) for _ in range(n)])  # type: ignore[arg-type]
        b = A @ x + residual
        is_small = abs(A).max() <= _LARGEST_IN_A and abs(b).max() <= _LARGEST_IN_B
        if is_small and A.any(axis=1).all() and (m == n or residual.any()) and len(set(x)) > 1:
            return {"A": A, "b": b}


def _rotations(stream: Stream, k: int, m: int) -> list[Undo]:
    """Those that clear column k, from the top down."""
    rows = sorted(
        stream.shuffled(range(k + 1, m))[: stream.choice([1, 1, 2] if k == 0 else [0, 1, 1, 2])]
    )
    sides = [stream.shuffled([3, 4]) for _ in rows]
    return [
        (k, i, c * (stream.nonzero(1) if i == rows[0] else 1), s * stream.nonzero(1))
        for i, (c, s) in zip(rows, sides, strict=True)
    ]


def _turned_back(column: Matrix, steps: list[Undo]) -> Matrix | None:
    """None unless it is whole all the way."""
    column = column.copy()
    for p, i, c, s in steps:
        upper, lower = c * column[p] - s * column[i], s * column[p] + c * column[i]
        if upper % 5 or lower % 5:
            return None
        column[p], column[i] = upper // 5, lower // 5
    return column


def _column(stream: Stream, steps: list[list[Undo]], j: int, m: int) -> Matrix | None:
    """Column j of A. Its entries in R are chosen from the diagonal up, each to keep it whole."""
    column = np.zeros(m, dtype=int)
    for k in range(j, -1, -1):
        sizes = (
            [r for r in range(-25, 26) if r]
            if k < j
            else [5, 10, 15, 25]
            if steps[k]
            else [2, 3, 4]
        )
        starts = (np.where(np.arange(m) == k, r, column) for r in sizes)
        options = [_turned_back(start, steps[k][::-1]) for start in starts]
        small = [it for it in options if it is not None and abs(it).max() <= _LARGEST_IN_A]
        if not small:
            return None
        column = stream.choice(small)
    return column
