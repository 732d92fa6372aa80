"""The record of a Gram-Schmidt: each column on its way to q."""

from collections.abc import Sequence
from functools import cached_property
from itertools import zip_longest

import numpy as np

from lsqteach import algorithms
from lsqteach.algorithms.orthogonalisation import Element, Inner
from lsqteach.numbers import Matrix, Vector, finite
from lsqteach.record import Record
from lsqteach.solvers.obstacles import Obstacle, dependence_of, lost_column, too_wide
from lsqteach.solvers.rank import as_triangle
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

    @cached_property
    def obstacle(self) -> Obstacle | None:
        """At the first column that leaves nothing to scale. The steps after it mean nothing."""
        m, n = self.A.shape
        found = dependence_of(self.unrounded.A[:, :m]) or too_wide(m, n)
        sound = found.k if found else n
        return lost_column(self.R1[:sound, :sound]) or found

    def obstacle_at(self, step: Orthogonalised) -> Obstacle | None:
        return self.obstacle if self.obstacle and self.obstacle.k == step.k - 1 else None


def record_gram_schmidt(
    A: Matrix | Sequence[Element],
    b: Vector | None = None,
    modified: bool = False,
    inner: Inner | None = None,
) -> GramSchmidt:
    steps = []
    for k, (r, stages, q) in enumerate(algorithms.gram_schmidt(A, modified, inner)):
        steps.append(Orthogonalised(k + 1, stages[0], finite(np.array(r)), tuple(stages), q))
    A, Q1 = _as_columns([step.a for step in steps]), _as_columns([step.q for step in steps])
    R1 = as_triangle([list(step.r) for step in steps], like=Q1)
    return GramSchmidt(A, b, Q1, R1, tuple(steps), modified)


def _as_columns(elements: list[Element]) -> Matrix:
    columns = (element if isinstance(element, np.ndarray) else element.coef for element in elements)
    return np.array(list(zip_longest(*columns, fillvalue=0)))
