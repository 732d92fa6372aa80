"""κ from the eigenvalues of AᵀA, and the digits it costs, as a kind of problem for the tutor."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import Any

import numpy as np

from lsqteach.errors import InputError
from lsqteach.numbers import Matrix
from lsqteach.topics.conditioning.quantities import conditioning_plan
from lsqteach.tutor.batch import rank_of
from lsqteach.tutor.description import Kind, Problem
from lsqteach.tutor.given import Given
from lsqteach.tutor.stream import Stream


def _problems(given: Given) -> Iterator[Problem]:
    if found := given.A_and_b():
        A, b = found
        if rank_of(A) < A.shape[1] or A.shape[1] < 2:
            raise InputError("For a condition number, give A two or more independent columns.")
        yield Problem(CONDITIONING, conditioning_plan(A.shape[1]), {"A": A}, A, b)


def _draw(stream: Stream, m: int, n: int) -> dict[str, Any]:
    """A = k·uvᵀ + wzᵀ, for u ⊥ w and v ⊥ z, has the singular values k‖u‖‖v‖ and ‖w‖‖z‖."""
    while True:
        p, q = stream.choice([(1, 1), (1, -1), (1, 2), (2, -1), (1, -2), (2, 1)])
        columns, lengths = _whole_lengths(m, p * p + q * q)
        i, k = stream.below(len(columns)), 2 + stream.below(30)
        if not len(normal := np.flatnonzero(columns @ columns[i] == 0)):
            continue
        j = stream.choice(normal.tolist())
        A = k * np.outer(columns[i], [p, q]) + np.outer(columns[j], [q, -p])
        large, small = k * lengths[i], lengths[j]
        if large % small == 0 and 10 * small <= large <= 130 and A.any(axis=1).all():
            return {"A": A}


@cache
def _whole_lengths(m: int, vtv: int) -> tuple[Matrix, Matrix]:
    """The small whole u for which ‖u‖‖v‖ is whole, and that product."""
    every = np.array(list(product(range(-4, 5), repeat=m)))
    lengths = np.sqrt((every**2).sum(axis=1) * vtv)
    is_whole = (lengths > 0) & (lengths % 1 == 0) & (lengths <= 10)
    return every[is_whole], lengths[is_whole].astype(int)


CONDITIONING = Kind(
    "conditioning",
    "a condition number",
    lambda problem: (
        "Find κ(A) from the eigenvalues of AᵀA. About how many of float64's 16 digits do QR and "
        "the normal equations keep, if the residual is small?",
        "A = {A}",
    ),
    _problems,
    _draw,
    [(3, 2), (2, 2), (4, 2), (5, 2)],
    fields=("A",),
)
