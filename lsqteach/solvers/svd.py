"""Least squares by LAPACK's singular value decomposition A = UΣVᵀ, which needs no full rank."""

import numpy as np

from lsqteach.algorithms.triangular import forward_substitute
from lsqteach.methods import Method
from lsqteach.numbers import FLOAT64, Matrix, Vector, scale_of, scaled
from lsqteach.solvers.rank import rank_tolerance


def truncated_svd(A: Matrix) -> tuple[Matrix, Vector, Matrix]:
    """Return U, σ and Vᵀ of A with its columns scaled, less the σ that rounding could explain.

    Without the scaling, a column would be dropped only for being measured in a large unit.
    """
    U, sigma, Vt = np.linalg.svd(scaled(A), full_matrices=False)
    kept = sigma > rank_tolerance(max(A.shape), FLOAT64) * sigma[0]
    return U[:, kept], sigma[kept], Vt[kept]


def svd_solve(A: Matrix, b: Vector) -> tuple[Vector, Vector]:
    """Return the x that minimises ‖Ax − b‖, and of several such the shortest, with b − Ax."""
    U, sigma, Vt = truncated_svd(A)
    c = U.T @ b / sigma
    scale = np.where(A.any(axis=0), scale_of(A), 0)
    x = Vt.T @ c / scale if len(sigma) == A.shape[1] else shortest_solution(Vt * scale, c)
    return x, b - A @ x


def shortest_solution(B: Matrix, c: Vector) -> Vector:
    """The shortest x with Bx = c lies in the span of B's rows: with Bᵀ = QR, it is QR⁻ᵀc."""
    order = np.argsort(-np.abs(B).max(axis=0, initial=0))  # large first, lest they swamp the rest
    Q, R = np.linalg.qr(B.T[order])
    return (Q @ forward_substitute(R.T, c))[np.argsort(order)]


SVD = Method("the SVD", ("#7d3cb5", "#cfa3ff"), "star", solve=svd_solve)
