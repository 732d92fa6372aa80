"""Givens's entry in the table of methods."""

from lsqteach import algorithms
from lsqteach.algorithms.rotations import rotate
from lsqteach.methods import Method, Steps
from lsqteach.numbers import Matrix, Vector, eye
from lsqteach.topics.factorisation.record import augment
from lsqteach.topics.givens.frames import givens_deck
from lsqteach.topics.givens.record import record_givens
from lsqteach.topics.givens.words import worked_solution


def givens_reduce(A: Matrix, b: Vector) -> tuple[Matrix, Vector]:
    n, M = A.shape[1], augment(A, b)
    for *_, turned in algorithms.givens(M, n):
        M = turned
    return M[:n, :n], M[:n, n]


def givens_qr(A: Matrix) -> tuple[Matrix, Matrix]:
    """Q₁ is the rotations undone on the first columns of I."""
    rotations, Q1 = list(algorithms.givens(A, A.shape[1])), eye(len(A), min(A.shape), like=A)
    for k, i, c, s, _ in reversed(rotations):
        Q1[k], Q1[i] = rotate(c, -s, Q1[k], Q1[i])
    return Q1, (rotations[-1][-1] if rotations else A)[: min(A.shape)]


GIVENS = Method(
    title="Givens",
    colour=("#00707d", "#5ad3e0"),
    marker="plus",
    reduce=givens_reduce,
    factor=givens_qr,
    steps=Steps(record_givens, givens_deck, worked_solution, any_rank=True),
    reveals_rank=True,
    factors_any_rank=True,
)
