"""Householder's entry in the table of methods."""

from lsqteach import algorithms
from lsqteach.methods import Method, Steps
from lsqteach.numbers import Matrix, eye, finite
from lsqteach.topics.householder.arrows import has_arrows
from lsqteach.topics.householder.frames import sweep_deck
from lsqteach.topics.householder.record import record_sweep
from lsqteach.topics.householder.words import worked_solution


def householder_qr(A: Matrix) -> tuple[Matrix, Matrix]:
    """Q₁ is H₁ ⋯ H_n applied to the first columns of I."""
    vectors = []
    for _, v, _, M in algorithms.sweep(A, A.shape[1]):
        vectors.append(v)
        R1 = M[: len(vectors)]
    Q1 = eye(len(A), len(vectors), like=A)
    for v in reversed(vectors):
        Q1[-len(v) :] = finite(algorithms.reflect(v, Q1[-len(v) :]))
    return Q1, R1


HOUSEHOLDER = Method(
    title="Householder",
    colour=("#0b62b8", "#6cb6ff"),
    marker="circle",
    reduce=algorithms.triangularise,
    factor=householder_qr,
    steps=Steps(
        record_sweep,
        sweep_deck,
        worked_solution,
        ("sign", "notation", "pivot"),
        has_arrows,
        any_rank=True,
    ),
    reveals_rank=True,
    factors_any_rank=True,
)
