"""Householder QR at the speed of a matrix product.

One reflection reads the whole matrix for only four operations an entry, so the processor waits for
memory. A block of reflections is H₁H₂ ⋯ H_p = I − VTVᵀ, with the vectors v as the columns of V and
a small triangular T. That does the same operations in three matrix products.

Everything is stored transposed, so that a column of A lies in one piece: M[j] is column j.
"""

from math import copysign, sqrt

import numpy as np

from lsqteach.maths.arithmetic import FLOAT64
from lsqteach.maths.record import Matrix, Vector

BLOCK = 32  # reflections that are applied together
ROWS = 8192  # rows of a tall matrix that are folded in together


def blocked_reduce(A: Matrix, b: Vector) -> tuple[Matrix, Vector]:
    """Return R₁ and Q₁ᵀb, taking a few thousand rows at a time, so that A is never copied whole.

    The rows done so far are as good as their [R₁ | Q₁ᵀb], so the next rows are stacked under that.
    """
    m, n = A.shape
    done, step = np.empty((n + 1, 0)), max(ROWS, 8 * n)
    for start in range(0, m, step):
        rows, kept = slice(start, start + step), done.shape[1]
        M = np.empty((n + 1, kept + len(b[rows])))
        M[:, :kept], M[:n, kept:], M[n, kept:] = done, A[rows].T, b[rows]
        done = clear_columns(M, n)
    return FLOAT64.finite(done)[:n].T, done[n]


def clear_columns(M: Matrix, n: int) -> Matrix:
    """Return the transposed [R₁ | Q₁ᵀb] of the transposed [A | b] in M, which is used up."""
    R = np.zeros((len(M), n))
    for k in range(0, n, BLOCK):
        end = min(k + BLOCK, n)
        V, X = M[k:end, k:], M[end:, k:]
        T = reflect_block(V, R[k:end, k:end])
        X -= X @ V.T @ T @ V  # all the later columns, by all the block's reflections
        R[end:, k:end] = X[:, : end - k]
    return R


def reflect_block(V: Matrix, R: Matrix) -> Matrix:
    """Turn each column in V into its vector v, write its top in R, and return T."""
    T = np.zeros((len(V), len(V)))
    for j, a in enumerate(V):
        earlier, T_earlier = V[:j], T[:j, :j]
        if j:
            a -= earlier @ a @ T_earlier @ earlier  # only now does it meet the earlier reflections
            R[j, :j], a[:j] = a[:j], 0
        R[j, j], T[j, j] = into_direction(a[j:])
        T[:j, j] = T_earlier @ (earlier @ a) * -T[j, j]
    return T


def into_direction(a: Vector) -> tuple[float, float]:
    """Overwrite a with v = a + αe, scaled so that v₁ = 1. Return −α, and τ = 2/vᵀv."""
    square, a1 = float(a @ a), float(a[0])
    norm = sqrt(square) if 1e-280 < square < 1e280 else float(FLOAT64.norm(a))
    if norm == 0:
        return 0.0, 0.0  # no mirror: H = I
    alpha = norm if a1 == 0 else copysign(norm, a1)
    a /= a1 + alpha
    a[0] = 1
    return -alpha, (a1 + alpha) / alpha
