"""Householder QR at the speed of a matrix product.

One reflection reads the whole matrix for only four operations an entry, so the processor waits for
memory. A block of reflections is H₁H₂ ⋯ H_p = I − VTVᵀ, with the vectors v as the columns of V and
a small triangular T. That does the same operations in three matrix products.

Everything is stored transposed, so that a column of A lies in one piece: M[j] is column j.
"""

from math import sqrt

import numpy as np

from lsqteach.methods import Method
from lsqteach.numbers import Matrix, Vector, finite, norm
from lsqteach.numbers.doubled import pieces
from lsqteach.solvers.obstacles import dependence_in, refuse, too_wide

NARROW, WIDEST = 20, 64  # the fewest and the most reflections that are applied together
ROWS = 8192  # rows of a tall matrix that are folded in together


def blocked_solve(A: Matrix, b: Vector) -> tuple[Vector, Vector]:
    """Return x and b − Ax."""
    refuse(too_wide(*A.shape))
    R1, c = blocked_reduce(A, b)
    refuse(dependence_in(R1, len(A)))
    x = np.zeros(len(c))
    for i in reversed(range(len(x))):  # back substitution, keeping no steps
        x[i] = (c[i] - R1[i].dot(x)) / R1[i, i]
    Ax = A @ x
    return x, np.subtract(b, Ax, out=Ax)


def blocked_reduce(A: Matrix, b: Vector) -> tuple[Matrix, Vector]:
    """Return R₁ and Q₁ᵀb, taking a few thousand rows at a time, so that A is never copied whole.

    The rows done so far are as good as their [R₁ | Q₁ᵀb], so the next rows are stacked under that.
    """
    m, n = A.shape
    done, step = np.empty((n + 1, 0)), max(ROWS, 8 * n)
    for start in range(0, m, step):
        rows = slice(start, start + step)
        done = clear_columns(stacked(done, A[rows], b[rows]), n)
    return finite(done)[:n].T.copy(), done[n]


def stacked(done: Matrix, A: Matrix, b: Vector) -> Matrix:
    """The rows of [A | b] under those that are done, transposed."""
    kept = done.shape[1]
    M = np.empty((len(done), kept + len(b)))
    M[:, :kept], M[-1, kept:] = done, b
    for rows in pieces(*A.shape):  # transposing is several times quicker inside the cache
        M[:-1, kept:][:, rows] = A[rows].T
    return M


def clear_columns(M: Matrix, n: int) -> Matrix:
    """Return the transposed [R₁ | Q₁ᵀb] of the transposed [A | b] in M, which is used up."""
    R, block = np.zeros((len(M), n)), min(max(n // 6, NARROW), WIDEST)
    for k in range(0, n, block):
        end = min(k + block, n)
        V, X = M[k:end], M[end:]
        T = reflect_block(V, R[k:end], k)
        for j in range(0, len(X), 2 * block):  # the later columns, as many as stay in the cache
            some = X[j : j + 2 * block]
            some -= some @ V.T @ T @ V
    R[n] = M[n, :n]
    return R


def reflect_block(V: Matrix, R: Matrix, first: int) -> Matrix:
    """Turn each column in V into its vector v, write its top in R, and return T.

    The diagonal starts at entry `first`. A wide block is done in halves, which are then joined.
    """
    if len(V) <= NARROW:
        return reflect_one_by_one(V, R, first)
    h, T = len(V) // 2, np.zeros((len(V), len(V)))
    V1, V2 = V[:h], V[h:]
    T[:h, :h] = T1 = reflect_block(V1, R[:h], first)
    V2 -= V2 @ V1.T @ T1 @ V1
    T[h:, h:] = T2 = reflect_block(V2, R[h:], first + h)
    T[:h, h:] = -T1 @ (V1 @ V2.T) @ T2
    return T


def reflect_one_by_one(V: Matrix, R: Matrix, first: int) -> Matrix:
    """The same for a narrow block. On products this small, `dot` starts sooner than `@`.

    Reflection j takes W[j, i] times v_j from column i, but only when that column's turn comes.
    W is TᵀVᵀ times the columns, so the same steps turn an I beside it into Tᵀ.
    """
    p = len(V)
    W = np.eye(p, 2 * p, p)  # [0 | I]
    for j, (a, w) in enumerate(zip(V, W, strict=True)):
        k = first + j
        a -= W[:j, j].dot(V[:j])
        R[j, :k], a[:k] = a[:k], 0
        R[j, k] = into_direction(a[k:])
        V.dot(a, out=w[:p])  # v_j times each earlier v, and times each later column as it stands
        w -= w[:j].dot(W[:j])  # less what the earlier reflections will take from that column
    return W[:, p:].T


def into_direction(a: Vector) -> float:
    """Overwrite a with v = a + αe, scaled so that vᵀv = 2 and H = I − vvᵀ. Return −α."""
    a1, length = a.item(0), quick_norm(a)
    if length == 0:
        return 0.0  # v = 0, and H = I
    alpha = length if a1 >= 0 else -length
    a[0] = a1 + alpha
    a /= length * sqrt(1 + a1 / alpha)  # vᵀv was 2α(α + a₁)
    return -alpha


def quick_norm(a: Vector) -> float:
    """‖a‖. A scaled copy is made only if the squares would leave the range."""
    square = a.dot(a)
    return sqrt(square) if 1e-280 < square < 1e280 else float(norm(a))


BLOCKED = Method("Householder in blocks", ("#55606b", "#aab4bf"), "square", solve=blocked_solve)
