"""CholeskyQR2, and the record of its two passes.

One pass leaves its Q off from orthonormal by about εκ². While that is well under 1, this Q has a κ
near 1, so a second pass makes it orthonormal to about ε.
"""

import numpy as np

from lsqteach.algorithms.normal import cholesky_qr
from lsqteach.errors import LimitError
from lsqteach.numbers import Matrix, Vector, arithmetic_of, finite, product
from lsqteach.record import Record
from lsqteach.topics.factorisation.record import ThinQR


def two_passes(A: Matrix) -> tuple[Matrix, Matrix, Matrix, Matrix]:
    """B, C₁, Q₁ and C₂, with A = BC₁ and B = Q₁C₂."""
    B, C1 = cholesky_qr(A)
    Q1, C2 = cholesky_qr(B)
    return B, C1, Q1, C2


def cholesky_qr2(A: Matrix) -> tuple[Matrix, Matrix]:
    """Q₁ and R₁ = C₂C₁."""
    _, C1, Q1, C2 = two_passes(A)
    return Q1, product(C2, C1)


class Pass(Record):
    """X = QR, where RᵀR = XᵀX. `letters` names X, R and Q."""

    letters: tuple[str, str, str]
    X: Matrix
    XtX: Matrix
    R: Matrix
    Q: Matrix


class CholeskyQR2(ThinQR):
    steps: tuple[Pass, Pass]


def record_cholesky_qr2(A: Matrix, b: Vector | None = None) -> CholeskyQR2:
    AtA, numbers = finite(product(A.T, A)), arithmetic_of(A)
    if numbers.is_binary and AtA.diagonal().min() < np.finfo(numbers.kind).tiny:
        raise LimitError(
            f"Column {AtA.diagonal().argmin() + 1} is too small to show in AᵀA: {numbers.name} "
            "cannot hold its square. Scale that column up."
        )
    B, C1, Q1, C2 = map(finite, two_passes(A))
    first, second = (
        Pass(("A", "C₁", "B"), A, AtA, C1, B),
        Pass(("B", "C₂", "Q₁"), B, product(B.T, B), C2, Q1),
    )
    return CholeskyQR2(A, b, Q1, product(C2, C1), (first, second))
