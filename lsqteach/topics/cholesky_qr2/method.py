"""CholeskyQR2's entry in the table of methods."""

from lsqteach.methods import Method, Steps
from lsqteach.numbers import Matrix, Vector, product
from lsqteach.topics.cholesky_qr2.frames import cholesky_qr2_deck
from lsqteach.topics.cholesky_qr2.record import cholesky_qr2, record_cholesky_qr2
from lsqteach.topics.cholesky_qr2.words import worked_solution


def cholesky_qr2_reduce(A: Matrix, b: Vector) -> tuple[Matrix, Vector]:
    Q1, R1 = cholesky_qr2(A)
    return R1, product(Q1.T, b)


CHOLESKY_QR2 = Method(
    title="CholeskyQR2",
    colour=("#4d7000", "#b5dd5a"),
    marker="bowtie",
    reduce=cholesky_qr2_reduce,
    factor=cholesky_qr2,
    steps=Steps(record_cholesky_qr2, cholesky_qr2_deck, worked_solution),
)
