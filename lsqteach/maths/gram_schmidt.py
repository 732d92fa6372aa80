"""Gram-Schmidt: build Q₁ a column at a time, by taking away what the earlier columns explain."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from lsqteach.maths.arithmetic import FLOAT64, Arithmetic
from lsqteach.maths.rank import dependent_column, require_full_rank
from lsqteach.maths.record import Matrix, Number, Record, Vector, read_only
from lsqteach.maths.triangular import BackSubstitution, back_substitute

Element = Any  # a column, or a polynomial: whatever can be subtracted and scaled
Inner = Callable[[Element, Element], Number]


@dataclass(frozen=True, eq=False, repr=False)
class Orthogonalised(Record):
    """Step k, counted from 1: v = a − Σ r_j q_j, and then q = v/‖v‖."""

    k: int
    a: Element
    r: Vector  # column k of R₁ down to the diagonal, where it holds ‖v‖
    stages: tuple[Element, ...]  # a, and then what is left after each q_j was taken away
    q: Element

    @property
    def v(self) -> Element:
        return self.stages[-1]


@dataclass(frozen=True, eq=False, repr=False)
class GramSchmidt(Record):
    steps: tuple[Orthogonalised, ...]
    modified: bool
    arithmetic: Arithmetic

    @property
    def q(self) -> tuple[Element, ...]:
        return tuple(step.q for step in self.steps)

    @property
    def Q1(self) -> Matrix:
        """The q_k as columns. For polynomials, their coefficients in increasing powers."""
        columns = [q if isinstance(q, np.ndarray) else q.coef for q in self.q]
        Q1 = self.arithmetic.zeros(max(map(len, columns)), len(columns))
        for k, column in enumerate(columns):
            Q1[: len(column), k] = column
        return read_only(Q1)

    @property
    def R1(self) -> Matrix:
        R1 = self.arithmetic.zeros(len(self.steps), len(self.steps))
        for step in self.steps:
            R1[: step.k, step.k - 1] = step.r
        return read_only(R1)


def take_away(
    a: Element, qs: Sequence[Element], modified: bool, inner: Inner
) -> tuple[list[Number], list[Element]]:
    """Take from a its part along each q. Return the coefficients, and a at each stage."""
    r, stages = [], [a]
    for q in qs:
        v = stages[-1]
        r.append(inner(q, v if modified else a))  # the only difference
        stages.append(v - q * r[-1])
    return r, stages


def gram_schmidt(
    A: Matrix | Sequence[Element],
    modified: bool = False,
    inner: Inner | None = None,
    arithmetic: Arithmetic = FLOAT64,
) -> GramSchmidt:
    """Make the columns orthonormal: v_k = a_k − Σ (q_jᵀa_k) q_j, and q_k = v_k/‖v_k‖.

    With `inner(f, g)` in place of fᵀg, A may also be a list of NumPy polynomials.
    """
    steps: list[Orthogonalised] = []
    for k, a in enumerate(A.T if isinstance(A, np.ndarray) else A):
        qs = [step.q for step in steps]
        r, stages = take_away(a, qs, modified, inner or arithmetic.dot)
        v = stages[-1]
        norm = arithmetic.sqrt(inner(v, v)) if inner else arithmetic.norm(v)
        if arithmetic.finite(norm) == 0:
            raise dependent_column(k, not any(r), arithmetic)
        column, q = np.array([*r, norm]), v / norm
        steps.append(Orthogonalised(k + 1, a, column, tuple(stages), q))
    return GramSchmidt(tuple(steps), modified, arithmetic)


def gram_schmidt_qr(A: Matrix, arithmetic: Arithmetic, modified: bool) -> tuple[Matrix, Matrix]:
    """Return Q₁ and R₁ as `gram_schmidt` does, without keeping the stages."""
    n = A.shape[1]
    qs: list[Vector] = []
    R1 = arithmetic.zeros(n, n)
    for k, a in enumerate(A.T):
        R1[:k, k], (*_, v) = take_away(a, qs, modified, arithmetic.dot)
        R1[k, k] = arithmetic.finite(arithmetic.norm(v))
        qs.append(v / R1[k, k] if R1[k, k] else v)  # a 0 on the diagonal is the caller's to refuse
    return np.column_stack(qs), R1


def gram_schmidt_reduce(
    A: Matrix, b: Vector, arithmetic: Arithmetic, modified: bool
) -> tuple[Matrix, Vector]:
    """Return R₁ and Q₁ᵀb, trusting that the computed Q₁ is orthonormal."""
    Q1, R1 = gram_schmidt_qr(A, arithmetic, modified)
    return R1, arithmetic.product(Q1.T, b)


def overlaps(Q1: Matrix, arithmetic: Arithmetic = FLOAT64) -> Matrix:
    """Return Q₁ᵀQ₁ − I, which is 0 if the columns are orthonormal."""
    return arithmetic.product(Q1.T, Q1) - arithmetic.eye(Q1.shape[1])


@np.errstate(all="ignore")
def solve_from(record: GramSchmidt, b: Vector) -> tuple[BackSubstitution, Vector, Number]:
    """Solve R₁x = Q₁ᵀb, and return that with Ax and ‖b − Ax‖: there is no Q₂ᵀb to measure."""
    A, arithmetic = np.column_stack([step.a for step in record.steps]), record.arithmetic
    if record.modified:  # the classical R₁ is too inexact to judge by
        require_full_rank(record.R1, len(A), arithmetic)
    solved = back_substitute(record.R1, arithmetic.product(record.Q1.T, b), arithmetic)
    Ax = arithmetic.product(A, solved.x)
    return solved, Ax, arithmetic.finite(arithmetic.length(b - Ax))
