"""What can be read off once orthogonal steps have turned [A | b] into [R | Qᵀb]."""

from dataclasses import dataclass
from functools import cached_property
from typing import Generic, Protocol, TypeVar

import numpy as np

from lsqteach.maths.arithmetic import Arithmetic
from lsqteach.maths.errors import InputError
from lsqteach.maths.limits import require_room
from lsqteach.maths.rank import require_full_rank
from lsqteach.maths.record import Matrix, Number, Record, Vector, read_only
from lsqteach.maths.triangular import BackSubstitution, back_substitute


class OrthogonalStep(Protocol):
    def undo(self, X: Matrix) -> Matrix:
        """The transpose of this step's orthogonal matrix, times X."""


S = TypeVar("S", bound=OrthogonalStep)


def augment(A: Matrix, b: Vector | None) -> Matrix:
    """[A | b]: carrying b along as one more column turns it into Qᵀb."""
    return A if b is None else np.column_stack([A, b])


def undo_all(steps: tuple[OrthogonalStep, ...], X: Matrix) -> Matrix:
    """Return QX = H₁(H₂(⋯(H_n X)))."""
    for step in reversed(steps):
        X = step.undo(X)
    return X


@dataclass(frozen=True, eq=False, repr=False)
class Factored(Record, Generic[S]):
    """A[:, perm] = QR, with the steps that led there. Q is formed only when it is asked for."""

    A: Matrix
    b: Vector | None
    steps: tuple[S, ...]
    final: Matrix  # [R | Qᵀb]
    perm: Vector  # indices from 0: column j of R belongs to column perm[j] of A
    arithmetic: Arithmetic

    @property
    def is_reordered(self) -> bool:
        return self.perm.tolist() != sorted(self.perm)

    @property
    def R(self) -> Matrix:
        return self.final[:, : self.A.shape[1]]

    @property
    def R1(self) -> Matrix:
        return self.R[: self.A.shape[1]]

    @property
    def Qtb(self) -> Vector:
        if self.b is None:
            raise InputError("There is no b here. Pass b along with A to get Qᵀb and x.")
        return self.final[:, -1]

    @cached_property
    def Q(self) -> Matrix:
        return self._columns_of_Q(len(self.A))

    @cached_property
    def Q1(self) -> Matrix:
        return self._columns_of_Q(min(self.A.shape))

    @property
    def Q2(self) -> Matrix:
        return self.Q[:, self.A.shape[1] :]

    def _columns_of_Q(self, count: int) -> Matrix:
        require_room(len(self.A), count, self.arithmetic)
        return read_only(undo_all(self.steps, self.arithmetic.eye(len(self.A), count)))

    def require_single_solution(self) -> None:
        require_full_rank(self.R1, len(self.A), self.arithmetic, self.perm.tolist())

    @cached_property
    def back_substitution(self) -> BackSubstitution:
        """The solution of R₁x = Q₁ᵀb, row by row, with the unknowns in R's order."""
        self.require_single_solution()
        return back_substitute(self.R1, self.Qtb[: self.A.shape[1]], self.arithmetic)

    def Q_after(self, count: int) -> Matrix:
        """The Q that has grown from the first `count` steps."""
        m = len(self.A)
        require_room(m, m, self.arithmetic)
        return undo_all(self.steps[:count], self.arithmetic.eye(m))

    @property
    def x(self) -> Vector:
        return read_only(self.back_substitution.x[np.argsort(self.perm)])

    @property
    @np.errstate(all="ignore")
    def residual_norm(self) -> Number:
        """‖b − Ax‖ = ‖Q₂ᵀb‖."""
        return self.arithmetic.finite(self.arithmetic.length(self.Qtb[len(self.x) :]))
