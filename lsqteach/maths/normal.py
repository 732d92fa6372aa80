"""The normal equations AᵀAx = Aᵀb, solved by Cholesky's factorisation AᵀA = R₁ᵀR₁."""

import numpy as np

from lsqteach.maths.arithmetic import FLOAT64, Arithmetic
from lsqteach.maths.errors import BreakdownError
from lsqteach.maths.record import Matrix, Vector
from lsqteach.maths.triangular import forward_substitute


def normal_equations(
    A: Matrix, b: Vector, arithmetic: Arithmetic = FLOAT64
) -> tuple[Matrix, Vector]:
    """Return AᵀA and Aᵀb. The best x solves AᵀAx = Aᵀb."""
    AtA, Atb = arithmetic.product(A.T, A), arithmetic.product(A.T, b)
    return arithmetic.finite(AtA), arithmetic.finite(Atb)


def cholesky(S: Matrix, arithmetic: Arithmetic = FLOAT64) -> Matrix:
    """Return the upper triangular R with RᵀR = S, a row at a time."""
    R = arithmetic.zeros(*S.shape)
    for k in range(len(S)):
        row = S[k, k:] - arithmetic.dot(R[:k, k], R[:k, k:])
        if not row[0] > 0:
            raise BreakdownError(
                f"Cholesky failed at column {k + 1}: in {arithmetic.name}, AᵀA has rounded to a "
                'matrix that is not positive definite. Use method="householder", which never '
                "forms it."
            )
        R[k, k] = arithmetic.sqrt(row[0])
        R[k, k + 1 :] = row[1:] / R[k, k]
    return R


def normal_reduce(A: Matrix, b: Vector, arithmetic: Arithmetic) -> tuple[Matrix, Vector]:
    """Return R₁ and the c with R₁ᵀc = Aᵀb. Then R₁x = c solves the normal equations."""
    # Powers of 2 change no digit. They keep the squares in range, so only rounding is on trial.
    AtA, Atb = normal_equations(arithmetic.scaled(A), arithmetic.scaled(b), arithmetic)
    R1 = cholesky(AtA, arithmetic)
    return R1 * arithmetic.scale(A), forward_substitute(R1.T, Atb, arithmetic) * arithmetic.scale(b)


def normal_qr(A: Matrix, arithmetic: Arithmetic) -> tuple[Matrix, Matrix]:
    """Return Q₁ = AR₁⁻¹ and R₁, with R₁ from Cholesky."""
    scaled = arithmetic.scaled(A)
    R1 = cholesky(arithmetic.finite(arithmetic.product(scaled.T, scaled)), arithmetic)
    Q1 = np.empty_like(A)
    for k in range(A.shape[1]):
        Q1[:, k] = (scaled[:, k] - arithmetic.product(Q1[:, :k], R1[:k, k])) / R1[k, k]
    return Q1, R1 * arithmetic.scale(A)
