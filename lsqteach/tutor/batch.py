"""Matrix operations on values that have a first axis for the runs, and count from 0.

A number is 1×1 and a vector is a column, so that `v.mT @ c` reads as it does in a book.
"""

import numpy as np

from lsqteach.numbers import Matrix


def column(M: Matrix, j: int) -> Matrix:
    return M[:, :, j : j + 1]


def entry(M: Matrix, i: int, j: int = 0) -> Matrix:
    return M[:, i : i + 1, j : j + 1]


def below(M: Matrix, i: int) -> Matrix:
    """With zeros in the rows above row i."""
    return M * (np.arange(M.shape[1]) >= i)[:, None]


def axis(m: int, i: int) -> Matrix:
    return np.eye(m)[None, :, [i]]


def lengths(M: Matrix) -> Matrix:
    """Of each column."""
    return np.sqrt((M * M).sum(axis=-2, keepdims=True))


def ratio(top: Matrix | float, bottom: Matrix) -> Matrix:
    """0 where the divisor is 0, so that v = 0 gives H = I."""
    return top / np.where(bottom == 0, np.inf, bottom)


def side_by_side(*parts: Matrix) -> Matrix:
    runs = max(map(len, parts))
    return np.concatenate([X if len(X) == runs else X.repeat(runs, 0) for X in parts], axis=2)


def stacked(*parts: Matrix) -> Matrix:
    return side_by_side(*(X.mT for X in parts)).mT


def replaced(M: Matrix, rows: int | slice, columns: int | slice, X: Matrix | float) -> Matrix:
    """A copy, with X in these rows and columns."""
    i, j = (slice(at, at + 1) if isinstance(at, int) else at for at in (rows, columns))
    copy = np.repeat(M, max(len(X) // len(M), 1), axis=0) if np.ndim(X) else M.copy()  # type: ignore[arg-type]
    copy[:, i, j] = X
    return copy


def rank_of(A: Matrix) -> int:
    """Of one matrix, whatever the scales of its columns."""
    return int(np.linalg.matrix_rank(ratio(A, lengths(A)), tol=1e-13))
