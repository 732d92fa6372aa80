"""The three entries of Gram-Schmidt in the table of methods."""

from functools import partial

import numpy as np

from lsqteach import algorithms
from lsqteach.algorithms.orthogonalisation import orthogonalise
from lsqteach.methods import Method, Steps
from lsqteach.numbers import Matrix, Vector, product
from lsqteach.solvers.rank import as_triangle
from lsqteach.topics.gram_schmidt.frames import gram_schmidt_deck
from lsqteach.topics.gram_schmidt.record import record_gram_schmidt
from lsqteach.topics.gram_schmidt.words import worked_solution


def gram_schmidt_qr(A: Matrix, modified: bool) -> tuple[Matrix, Matrix]:
    """Without keeping the stages. A 0 on R₁'s diagonal is the caller's to refuse."""
    rs, qs = zip(*((r, q) for r, _, q in algorithms.gram_schmidt(A, modified)), strict=True)
    return np.column_stack(qs), as_triangle(rs, like=A)


def gram_schmidt_reduce(A: Matrix, b: Vector, modified: bool) -> tuple[Matrix, Vector]:
    """R₁ and Q₁ᵀb, trusting that the computed Q₁ is orthonormal."""
    Q1, R1 = gram_schmidt_qr(A, modified)
    return R1, product(Q1.T, b)


def augmented_reduce(A: Matrix, b: Vector) -> tuple[Matrix, Vector]:
    """The modified form on [A | b], which solves as accurately as Householder does.

    The computed Q₁ is off from orthonormal by about εκ, and the product Q₁ᵀb inherits that. Treated
    as one more column, b suffers the same errors as the columns of A did, and they cancel in x.
    """
    Q1, R1 = gram_schmidt_qr(A, modified=True)
    c, _ = orthogonalise(b, list(Q1.T), modified=True)
    return R1, np.array(c)


def _form(title: str, colour: tuple[str, str], marker: str, modified: bool) -> Method:
    return Method(
        title=f"{title} Gram-Schmidt",
        colour=colour,
        marker=marker,
        reduce=partial(gram_schmidt_reduce, modified=modified),
        factor=partial(gram_schmidt_qr, modified=modified),
        steps=Steps(
            partial(record_gram_schmidt, modified=modified),
            gram_schmidt_deck,
            worked_solution,
            any_rank=True,
        ),
        reveals_rank=modified,
    )


CLASSICAL = _form("classical", ("#b84a00", "#ffa257"), "triangle", modified=False)
MODIFIED = _form("modified", ("#7d6400", "#e6c84f"), "diamond", modified=True)
AUGMENTED = Method(
    title="modified Gram-Schmidt on [A | b]",
    colour=("#00734f", "#4fd6a4"),
    marker="down",
    reduce=augmented_reduce,
    reveals_rank=True,
)
