"""What can be read off any factorisation: Q, R, and x by back substitution."""

from dataclasses import field
from functools import cached_property
from typing import ClassVar, Generic, TypeVar, cast

import numpy as np

from lsqteach import algorithms
from lsqteach.errors import InputError
from lsqteach.notations import OURS, BookNotation
from lsqteach.numbers import (
    Matrix,
    Number,
    Vector,
    arithmetic_of,
    copy,
    dot,
    eye,
    finite,
    norm_to_show,
    product,
    zero,
)
from lsqteach.numbers.limits import require_room
from lsqteach.numbers.ranges import require_unknowns
from lsqteach.record import Computed, Record, read_only
from lsqteach.solvers.given import Accuracy, GivenProblem, accuracy_of
from lsqteach.solvers.obstacles import Obstacle, obstacle_in, refuse


class RowSolved(Record):
    """Row i, counted from 1, gave x_i = (c_i − known)/r_ii."""

    i: int
    c: Number
    known: Number  # Σ r_ij x_j over the unknowns that were found before
    diagonal: Number
    value: Number


class BackSubstitution(Computed):
    R1: Matrix
    c: Vector
    x: Vector
    steps: tuple[RowSolved, ...]  # from the last row to the first


@np.errstate(all="ignore")
def record_substitution(R1: Matrix, c: Vector) -> BackSubstitution:
    x, arithmetic = finite(algorithms.back_substitute(R1, c)), arithmetic_of(R1)
    steps = (
        RowSolved(i + 1, c[i], arithmetic.number(dot(R1[i, i + 1 :], x[i + 1 :])), R1[i, i], x[i])
        for i in reversed(range(len(x)))
    )
    return BackSubstitution(R1, c, x, tuple(steps))


class OrthogonalStep(Record):
    """A step that multiplies by an orthogonal matrix."""

    def undo_in_place(self, X: Matrix) -> None:
        """Overwrite X with the transpose of that matrix, times X."""
        raise NotImplementedError

    def undo(self, X: Matrix) -> Matrix:
        """The same, in a copy."""
        self.undo_in_place(X := copy(X))
        return X


S = TypeVar("S", bound=OrthogonalStep)


def augment(A: Matrix, b: Vector | None) -> Matrix:
    """[A | b]: carrying b along as one more column turns it into Qᵀb."""
    return A if b is None else np.column_stack([A, b])


class Factorisation(Computed):
    """The record of any method. `given` is A and b before a narrow arithmetic rounded them."""

    A: Matrix
    b: Vector | None
    given: GivenProblem | None = field(default=None, kw_only=True)

    @property
    def unrounded(self) -> GivenProblem:
        return self.given or GivenProblem(self.A, self.b)


class Factored(Factorisation, Generic[S]):
    """A[:, perm] = QR, with the steps that led there. Q is formed only when it is asked for."""

    steps: tuple[S, ...]
    final: Matrix  # [R | Qᵀb]
    perm: Vector  # indices from 0: column j of R belongs to column perm[j] of A

    step_name: ClassVar[str] = "step"

    @property
    def is_pivoted(self) -> bool:
        return False

    @property
    def notation(self) -> BookNotation:
        return OURS

    @property
    def doubt(self) -> str:
        """A warning, if more than rounding has spoilt the result."""
        return ""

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
        return read_only(self._columns_of_Q(self.steps, len(self.A)))

    @cached_property
    def Q1(self) -> Matrix:
        return read_only(self._columns_of_Q(self.steps, min(self.A.shape)))

    @property
    def Q2(self) -> Matrix:
        return self.Q[:, self.A.shape[1] :]

    def Q_after(self, count: int) -> Matrix:
        """The Q that has grown from the first `count` steps."""
        return self._columns_of_Q(self.steps[:count], len(self.A))

    def _columns_of_Q(self, steps: tuple[S, ...], count: int) -> Matrix:
        """QX = H₁(H₂(⋯(H_n X))), where X is so many columns of I."""
        needless = "Solving needs only the steps; Q1 has the columns that matter."
        require_room(len(self.A), count, self.A, min(self.A.shape), needless)
        X = eye(len(self.A), count, like=self.A)
        for step in reversed(steps):
            step.undo_in_place(X)
        return X

    @cached_property
    def obstacle(self) -> Obstacle | None:
        return obstacle_in(self.R1, self.unrounded.A, self.perm.tolist())

    def require_single_solution(self) -> None:
        refuse(self.obstacle)

    @cached_property
    def back_substitution(self) -> BackSubstitution:
        """The solution of R₁x = Q₁ᵀb, row by row, with the unknowns in R's order."""
        self.require_single_solution()
        solved = record_substitution(self.R1, self.Qtb[: self.A.shape[1]])
        require_unknowns(self.A, cast(Vector, self.b), solved.x[np.argsort(self.perm)])
        return solved

    @property
    def x(self) -> Vector:
        return read_only(self.back_substitution.x[np.argsort(self.perm)])

    @cached_property
    def accuracy(self) -> Accuracy | None:
        """How many digits of x are right, in an arithmetic with fewer than float64."""
        return accuracy_of(self.x, self.unrounded)

    @property
    @np.errstate(all="ignore")
    def residual_norm(self) -> Number:
        """‖b − Ax‖ = ‖Q₂ᵀb‖."""
        rest = self.Qtb[len(self.x) :]
        return finite(norm_to_show(rest)) if len(rest) else zero(self.A)


class ThinQR(Factorisation):
    """A = Q₁R₁, by a method that builds Q₁ itself and has no Q₂."""

    Q1: Matrix
    R1: Matrix

    @np.errstate(all="ignore")
    def solve(self, b: Vector) -> tuple[BackSubstitution, Vector, Number]:
        """Solve R₁x = Q₁ᵀb, and return that with Ax and ‖b − Ax‖: there is no Q₂ᵀb to measure."""
        solved = record_substitution(self.R1, product(self.Q1.T, b))
        require_unknowns(self.A, b, solved.x)
        Ax = product(self.A, solved.x)
        return solved, Ax, finite(norm_to_show(b - Ax))


def overlaps(Q1: Matrix) -> Matrix:
    """Q₁ᵀQ₁ − I, which is 0 if the columns are orthonormal."""
    return product(Q1.T, Q1) - eye(Q1.shape[1], like=Q1)
