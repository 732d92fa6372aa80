"""QR as LAPACK stores it: R on and above the diagonal, and the vectors in the zeros under it.

Each v is divided by its first entry. That 1 needs no room, and H = I − τvvᵀ with τ = 2/vᵀv.
"""

import numpy as np

from lsqteach.maths.arithmetic import FLOAT64, Arithmetic
from lsqteach.maths.householder import apply_step
from lsqteach.maths.record import Matrix, Number, Vector


def pack_step(M: Matrix, k: int, arithmetic: Arithmetic = FLOAT64) -> tuple[Matrix, Number]:
    """Do step k of the sweep, and write v/v₁ where it made zeros. Return that, and τ."""
    step = apply_step(M, k, "lapack", arithmetic)
    M, H = step.after.copy(), step.reflector
    if H.is_identity:
        return M, arithmetic.number(0)
    M[k:, k - 1] = H.v[1:] / H.v[0]
    return M, H.v[0] / H.alpha  # τ = 2v₁²/vᵀv, and vᵀv = 2αv₁


def pack_qr(A: Matrix, arithmetic: Arithmetic = FLOAT64) -> tuple[Matrix, Vector]:
    """Return R with the vectors under its diagonal, and each τ, as LAPACK's geqrf does."""
    M, tau = A, arithmetic.zeros(min(A.shape))
    for k in range(1, len(tau) + 1):
        M, tau[k - 1] = pack_step(M, k, arithmetic)
    return M, tau


def stored_vector(M: Matrix, k: int, arithmetic: Arithmetic = FLOAT64) -> Vector:
    """Return the v of step k at full length: k − 1 zeros, a 1, and what M holds under it."""
    return np.concatenate([arithmetic.zeros(k - 1), [arithmetic.number(1)], M[k:, k - 1]])


def apply_stored(
    M: Matrix, tau: Vector, k: int, X: Matrix, arithmetic: Arithmetic = FLOAT64
) -> Matrix:
    """Return H_k X = X − τv(vᵀX)."""
    v = stored_vector(M, k, arithmetic)
    return X - np.multiply.outer(v, tau[k - 1] * arithmetic.dot(v, X))


def rebuild_Q1(M: Matrix, tau: Vector, arithmetic: Arithmetic = FLOAT64) -> Matrix:
    """Return Q₁: H₁ ⋯ H_n times the first n columns of I, as LAPACK's orgqr does."""
    X = arithmetic.eye(len(M), len(tau))
    for k in range(len(tau), 0, -1):
        X = apply_stored(M, tau, k, X, arithmetic)
    return X


def apply_Qt(M: Matrix, tau: Vector, b: Vector, arithmetic: Arithmetic = FLOAT64) -> Vector:
    """Return Qᵀb = H_n ⋯ H₁b without forming Q, as LAPACK's ormqr does."""
    for k in range(1, len(tau) + 1):
        b = apply_stored(M, tau, k, b, arithmetic)
    return b
