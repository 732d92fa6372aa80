"""Givens QR: each rotation turns two rows, and clears one entry under the diagonal."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from lsqteach.maths.arithmetic import FLOAT64, Arithmetic
from lsqteach.maths.factored import Factored, augment
from lsqteach.maths.limits import require_room
from lsqteach.maths.record import Matrix, Number, Record, Vector

Turn = tuple[int, int, Number, Number]  # the indices of the two rows, the cosine and the sine


def turn(M: Matrix, k: int, i: int, c: Number, s: Number) -> None:
    """Multiply the rows with indices k and i by [[c, s], [−s, c]], in place."""
    M[k], M[i] = M[k] * c + M[i] * s, M[i] * c - M[k] * s


def rotate_to_triangle(M: Matrix, n: int, arithmetic: Arithmetic) -> Iterator[Turn]:
    """Clear the first n columns of M in place, and yield each rotation once it is done."""
    for k in range(min(len(M), n)):
        for i in range(k + 1, len(M)):
            if M[i, k] == 0:
                continue  # nothing to clear: this is why Givens suits sparse matrices
            r = arithmetic.finite(arithmetic.norm(M[[k, i], k]))
            pair = arithmetic.scaled(M[[k, i], k])  # c² + s² = 1 even if r is all but 0
            c, s = pair / arithmetic.norm(pair)
            turn(M[:, k + 1 :], k, i, c, s)
            M[k, k], M[i, k] = r, arithmetic.number(0)
            yield k, i, c, s
    arithmetic.finite(M)


@dataclass(frozen=True, eq=False, repr=False)
class Rotation(Record):
    """Rows k and i, counted from 1, were turned so that entry (i, k) became 0."""

    k: int
    i: int
    c: Number
    s: Number
    before: Matrix
    after: Matrix
    arithmetic: Arithmetic

    @property
    def a(self) -> Vector:
        """The two entries of column k that are turned to (r, 0)."""
        return self.before[[self.k - 1, self.i - 1], self.k - 1]

    @property
    def r(self) -> Number:
        return self.after[self.k - 1, self.k - 1]

    @property
    def leftover(self) -> Number:
        """What rounding would really leave where `after` has an exact 0."""
        return self.a[1] * self.c - self.a[0] * self.s

    def matrix(self) -> Matrix:
        """Return the m×m matrix G, to look at."""
        m = len(self.before)
        require_room(m, m, self.arithmetic)
        return self.undo(self.arithmetic.eye(m)).T

    def undo(self, X: Matrix) -> Matrix:
        """Return GᵀX: the same turn, backwards."""
        X = X.copy()
        turn(X, self.k - 1, self.i - 1, self.c, -self.s)
        return X


@dataclass(frozen=True, eq=False, repr=False)
class Givens(Factored[Rotation]):
    """Every rotation of a Givens QR, and what can be read off at its end."""


def givens(A: Matrix, b: Vector | None = None, arithmetic: Arithmetic = FLOAT64) -> Givens:
    """Rotate [A | b] into [R | Qᵀb], an entry at a time, and keep every step."""
    n, before, steps = A.shape[1], augment(A, b), []
    M = before.copy()
    for k, i, c, s in rotate_to_triangle(M, n, arithmetic):
        steps.append(Rotation(k + 1, i + 1, c, s, before, M.copy(), arithmetic))
        before = steps[-1].after
    return Givens(A, b, tuple(steps), M, np.arange(n), arithmetic)


def givens_reduce(A: Matrix, b: Vector, arithmetic: Arithmetic) -> tuple[Matrix, Vector]:
    """Return R₁ and Q₁ᵀb, keeping no rotation."""
    n, M = A.shape[1], augment(A, b)
    for _ in rotate_to_triangle(M, n, arithmetic):
        pass
    return M[:n, :n], M[:n, n]


def givens_qr(A: Matrix, arithmetic: Arithmetic) -> tuple[Matrix, Matrix]:
    """Return Q₁ and R₁, where Q₁ is the rotations undone on the first columns of I."""
    R, Q1 = A.copy(), arithmetic.eye(len(A), min(A.shape))
    for k, i, c, s in reversed(list(rotate_to_triangle(R, A.shape[1], arithmetic))):
        turn(Q1, k, i, c, -s)
    return Q1, R[: min(A.shape)]
