"""The record of a Givens QR: every rotation."""

import numpy as np

from lsqteach import algorithms
from lsqteach.algorithms.rotations import rotate
from lsqteach.numbers import Matrix, Number, Vector, eye, finite
from lsqteach.numbers.limits import require_recordable, require_room
from lsqteach.record import Computed
from lsqteach.topics.factorisation.record import Factored, OrthogonalStep, augment


class Rotation(Computed, OrthogonalStep):
    """Rows k and i, counted from 1, were turned so that entry (i, k) became 0."""

    k: int
    i: int
    c: Number
    s: Number
    before: Matrix
    after: Matrix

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
        require_room(m, m, like=self.before)
        return self.undo(eye(m, like=self.before)).T

    def undo_in_place(self, X: Matrix) -> None:
        """GᵀX: the same turn, backwards."""
        k, i = self.k - 1, self.i - 1
        X[k], X[i] = rotate(self.c, -self.s, X[k], X[i])


class Givens(Factored[Rotation]):
    """Every rotation of a Givens QR, and what can be read off at its end."""

    step_name = "rotation"


def record_givens(A: Matrix, b: Vector | None = None) -> Givens:
    (m, n), p, before, steps = A.shape, min(A.shape), augment(A, b), []
    require_recordable(A, m * p - p * (p + 1) // 2)
    for k, i, c, s, M in algorithms.givens(before, n):
        steps.append(Rotation(k + 1, i + 1, c, s, before, finite(M).copy()))
        before = steps[-1].after
    return Givens(A, b, tuple(steps), before, np.arange(n))
