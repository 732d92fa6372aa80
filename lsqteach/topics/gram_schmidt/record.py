"""The record of a Gram-Schmidt: each column on its way to q."""

from collections.abc import Sequence
from itertools import zip_longest

import numpy as np

from lsqteach import algorithms
from lsqteach.algorithms.orthogonalisation import Element, Inner
from lsqteach.numbers import Matrix, Vector, arithmetic_of, finite
from lsqteach.record import Record
from lsqteach.solvers.rank import as_triangle, dependent_column
from lsqteach.topics.factorisation.record import ThinQR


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


class GramSchmidt(ThinQR):
    """For polynomials, the columns of A and Q₁ are their coefficients in increasing powers."""

    steps: tuple[Orthogonalised, ...]
    modified: bool

    @property
    def q(self) -> tuple[Element, ...]:
        return tuple(step.q for step in self.steps)


def record_gram_schmidt(
    A: Matrix | Sequence[Element],
    b: Vector | None = None,
    modified: bool = False,
    inner: Inner | None = None,
) -> GramSchmidt:
    steps = []
    for k, (r, stages, q) in enumerate(algorithms.gram_schmidt(A, modified, inner)):
        if (column := finite(np.array(r)))[-1] == 0:
            raise dependent_column(k, not any(r), arithmetic_of(column))
        steps.append(Orthogonalised(k + 1, stages[0], column, tuple(stages), q))
    A, Q1 = _as_columns([step.a for step in steps]), _as_columns([step.q for step in steps])
    R1 = as_triangle([list(step.r) for step in steps], like=Q1)
    return GramSchmidt(A, b, Q1, R1, tuple(steps), modified)


def _as_columns(elements: list[Element]) -> Matrix:
    columns = (element if isinstance(element, np.ndarray) else element.coef for element in elements)
    return np.array(list(zip_longest(*columns, fillvalue=0)))
