"""The sum of squares F(x) = ‖Ax − b‖², its partial derivatives, and the equations of a line."""

import numpy as np

from lsqteach.maths.arithmetic import FLOAT64, Arithmetic
from lsqteach.maths.record import Matrix, Number, Vector


def sum_of_squares(
    A: Matrix,
    b: Vector,
    x: Vector,
    arithmetic: Arithmetic = FLOAT64,
) -> Number:
    """Return F(x) = ‖Ax − b‖², the sum of the squared residuals."""
    r = b - arithmetic.product(A, x)
    return arithmetic.finite(arithmetic.dot(r, r))


def gradient(A: Matrix, b: Vector, x: Vector, arithmetic: Arithmetic = FLOAT64) -> Vector:
    """Return the partial derivatives of F(x) = ‖Ax − b‖². They are 2Aᵀ(Ax − b)."""
    return arithmetic.finite(2 * arithmetic.product(A.T, arithmetic.product(A, x) - b))


def line_equations(t: Vector, b: Vector, arithmetic: Arithmetic = FLOAT64) -> tuple[Matrix, Vector]:
    """Return AᵀA and Aᵀb for the line x₁t + x₂, from five sums. Here x is (slope, intercept)."""
    dot, ones = arithmetic.dot, arithmetic.array([1] * len(t))
    sum_tt, sum_t, m = dot(t, t), dot(t, ones), dot(ones, ones)
    sum_bt, sum_b = dot(b, t), dot(b, ones)
    AtA, Atb = np.array([[sum_tt, sum_t], [sum_t, m]]), np.array([sum_bt, sum_b])
    return arithmetic.finite(AtA), arithmetic.finite(Atb)
