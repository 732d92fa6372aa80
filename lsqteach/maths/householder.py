"""The Householder sweep: H_n ⋯ H₂H₁A = R, one column at a time."""

from dataclasses import dataclass

import numpy as np

from lsqteach.maths.arithmetic import FLOAT64, Arithmetic
from lsqteach.maths.factored import Factored, augment
from lsqteach.maths.limits import require_room
from lsqteach.maths.pivoting import longest_column, swap_columns
from lsqteach.maths.record import Matrix, Record, Vector
from lsqteach.maths.reflection import (
    ReflectionCheck,
    Reflector,
    compare_with_axis,
    rank_one,
    reflect,
    reflector,
    weights,
)


@dataclass(frozen=True, eq=False, repr=False)
class Step(Record):
    """after = H_k·before, where H_k has k − 1 ones on its diagonal and then the reflector's H."""

    k: int
    reflector: Reflector
    before: Matrix
    after: Matrix
    Ha: Vector  # the working column as it was really computed; `after` has −α and exact zeros

    @property
    def leftover(self) -> Vector:
        """What rounding really left under the diagonal."""
        return self.Ha[1:]

    @property
    def check(self) -> ReflectionCheck:
        return compare_with_axis(self.reflector, self.Ha)

    @property
    def products(self) -> Vector:
        """vᵀ times each column from k on."""
        H, block = self.reflector, self.before[self.k - 1 :, self.k - 1 :]
        return np.array(
            [H.unscaled(x, 1) for x in H.arithmetic.dot(H.arithmetic.scaled(H.v), block)]
        )

    @property
    def w(self) -> Vector:
        """2vᵀ/vᵀv times each column from k on, so that the update is vwᵀ."""
        H, block = self.reflector, self.before[self.k - 1 :, self.k - 1 :]
        if H.is_identity:
            return H.arithmetic.zeros(block.shape[1])
        w = weights(H.arithmetic.scaled(H.v), block, H.arithmetic)
        return np.array([H.unscaled(x, -1) for x in w])

    @property
    def update(self) -> Matrix:
        """The matrix of rank 1 that was subtracted, with zeros where nothing was touched."""
        i, H = self.k - 1, self.reflector
        update = H.arithmetic.zeros(*self.before.shape)
        update[i:, i:] = rank_one(H.v, self.before[i:, i:], H.arithmetic)
        return update

    def undo(self, X: Matrix) -> Matrix:
        """Return H_k X: a reflection undoes itself."""
        return reflect_below(self.k, self.reflector.v, X, self.reflector.arithmetic)

    def matrix(self) -> Matrix:
        """Return the m×m matrix H_k, to look at."""
        m, arithmetic = len(self.before), self.reflector.arithmetic
        require_room(m, m, arithmetic)
        return self.undo(arithmetic.eye(m))


def reflect_below(k: int, v: Vector, X: Matrix, arithmetic: Arithmetic = FLOAT64) -> Matrix:
    """Return H_k X: the rows from k down are reflected, and those above stay."""
    return np.concatenate([X[: k - 1], reflect(v, X[k - 1 :], arithmetic)])


def apply_step(
    M: Matrix,
    k: int,
    sign: str = "stable",
    arithmetic: Arithmetic = FLOAT64,
) -> Step:
    """Apply H_k to M, which clears column k under the diagonal. k counts from 1.

    The columns before k must be cleared already, so H_k leaves them as they are.
    """
    i = k - 1
    H = reflector(M[i:, i].copy(), sign, arithmetic)
    after = M.copy()
    after[i:, i:] = reflect(H.v, M[i:, i:], arithmetic)
    Ha = after[i:, i].copy()  # what rounding really made of a
    after[i:, i] = arithmetic.number(0)  # we know the answer: Ha = −αe
    after[i, i] -= H.alpha
    return Step(k, H, M, after, Ha)


@dataclass(frozen=True, eq=False, repr=False)
class Sweep(Factored[Step]):
    """Every step of a Householder sweep, and what can be read off at its end."""

    sign: str
    swaps: tuple[int, ...]  # with pivoting, the column that changed places with k before step k


def sweep(
    A: Matrix,
    b: Vector | None = None,
    sign: str = "stable",
    arithmetic: Arithmetic = FLOAT64,
    pivot: bool = False,
) -> Sweep:
    """Reflect [A | b] into [R | Qᵀb], a column at a time, and keep every step."""
    m, n = A.shape
    M, perm, steps, swaps = augment(A, b), np.arange(n), [], []
    for k in range(1, min(m, n) + 1):
        if pivot:
            swaps.append(j := longest_column(M, k, n, arithmetic))
            M, perm = swap_columns(M, k, j), swap_columns(perm, k, j)
        steps.append(apply_step(M, k, sign, arithmetic))
        M = steps[-1].after
    return Sweep(A, b, tuple(steps), M, perm, arithmetic, sign, tuple(swaps))


def triangularise(M: Matrix, n: int, arithmetic: Arithmetic) -> tuple[Matrix, list[Vector]]:
    """Clear the first n columns of M, and keep only the result and the vectors v."""
    vectors = []
    for k in range(1, min(len(M), n) + 1):
        step = apply_step(M, k, arithmetic=arithmetic)
        M = step.after
        vectors.append(step.reflector.v)
    return M, vectors


def householder_reduce(A: Matrix, b: Vector, arithmetic: Arithmetic) -> tuple[Matrix, Vector]:
    """Return R₁ and Q₁ᵀb. No part of Q is formed."""
    n = A.shape[1]
    M, _ = triangularise(augment(A, b), n, arithmetic)
    return M[:n, :n], M[:n, n]


def householder_qr(A: Matrix, arithmetic: Arithmetic) -> tuple[Matrix, Matrix]:
    """Return Q₁ and R₁, where Q₁ is H₁ ⋯ H_n applied to the first columns of I."""
    R, vectors = triangularise(A, A.shape[1], arithmetic)
    Q1 = arithmetic.eye(len(A), len(vectors))
    for k in range(len(vectors), 0, -1):
        Q1 = reflect_below(k, vectors[k - 1], Q1, arithmetic)
    return Q1, R[: len(vectors)]
