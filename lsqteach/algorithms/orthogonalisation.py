"""Gram-Schmidt, classical and modified: Q₁ is built a column at a time."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix, Number, dot, norm, sqrt

Element = Any  # a column, or a polynomial: whatever can be subtracted and scaled
Inner = Callable[[Element, Element], Number]


def orthogonalise(
    a: Element, qs: Sequence[Element], modified: bool, inner: Inner = dot
) -> tuple[list[Number], list[Element]]:
    """Subtract from a its component along each q. Return each r, and v at each stage."""
    r, stages = [], [a]
    for q in qs:
        v = stages[-1]
        r.append(inner(q, v if modified else a))  # the only difference
        stages.append(v - q * r[-1])
    return r, stages


def gram_schmidt(
    A: Matrix | Sequence[Element], modified: bool = False, inner: Inner | None = None
) -> Iterator[tuple[list[Number], list[Element], Element]]:
    """v_k = a_k − Σ r_jk q_j, and q_k = v_k/‖v_k‖. Yield column k of R₁, v's stages, and q_k.

    With `inner(f, g)` in place of fᵀg, A may also be a list of polynomials.
    """
    qs: list[Element] = []
    for a in A if callable(A[0]) else np.transpose(A):  # the polynomials, or the columns
        r, stages = orthogonalise(a, qs, modified, inner or dot)
        v = stages[-1]
        length = sqrt(inner(v, v)) if inner else norm(v)
        qs.append(v / length if length else v)  # v = 0 cannot be scaled
        yield [*r, length], stages, qs[-1]
