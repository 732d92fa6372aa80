"""The normal equations AᵀAx = Aᵀb: where they come from, and Cholesky's way to solve them."""

import numpy as np

from lsqteach.algorithms.triangular import forward_substitute
from lsqteach.errors import BreakdownError, Option
from lsqteach.numbers import (
    Matrix,
    Number,
    Vector,
    arithmetic_of,
    dot,
    finite,
    product,
    scale_of,
    scaled,
    sqrt,
    zeros,
)


def sum_of_squares(A: Matrix, b: Vector, x: Vector) -> Number:
    """F(x) = ‖Ax − b‖², the sum of the squared residuals."""
    r = b - product(A, x)
    return dot(r, r)


def gradient(A: Matrix, b: Vector, x: Vector) -> Vector:
    """The partial derivatives of F(x) = ‖Ax − b‖². They are 2Aᵀ(Ax − b)."""
    return 2 * product(A.T, product(A, x) - b)


def normal_equations(A: Matrix, b: Vector) -> tuple[Matrix, Vector]:
    """AᵀA and Aᵀb. The best x solves AᵀAx = Aᵀb."""
    return product(A.T, A), product(A.T, b)


def line_equations(t: Vector, b: Vector) -> tuple[Matrix, Vector]:
    """AᵀA and Aᵀb for the line x₁t + x₂, from five sums. Here x is (slope, intercept)."""
    ones = zeros(len(t), like=t) + 1
    sum_tt, sum_t, m = dot(t, t), dot(t, ones), dot(ones, ones)
    return np.array([[sum_tt, sum_t], [sum_t, m]]), np.array([dot(b, t), dot(b, ones)])


def cholesky(S: Matrix) -> Matrix:
    """The upper triangular R with RᵀR = S, a row at a time. For us S is AᵀA."""
    R = zeros(*S.shape, like=S)
    for k in range(len(S)):
        row = S[k, k:] - dot(R[:k, k], R[:k, k:])
        if not row[0] > 0:
            raise BreakdownError(
                f"Cholesky failed at column {k + 1}: rounding in {arithmetic_of(S).name} lost that "
                "column, and left an AᵀA that is not positive definite.",
                Option("method", "householder", "never forms AᵀA"),
            )
        R[k, k] = sqrt(row[0])
        R[k, k + 1 :] = row[1:] / R[k, k]
    return R


def cholesky_qr(A: Matrix) -> tuple[Matrix, Matrix]:
    """Q₁ = AR₁⁻¹ and R₁, where R₁ᵀR₁ = AᵀA."""
    B = scaled(A)  # the same Q₁, and the squares stay in range
    R1 = cholesky(finite(product(B.T, B)))
    return forward_substitute(R1.T, B.T).T, R1 * scale_of(A)
