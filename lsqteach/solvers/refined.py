"""Iterative refinement: solve by QR, see what is still wrong in doubled precision, and correct it.

The solution and its residual satisfy the augmented system r + Ax = b, Aᵀr = 0. We take r from the
first equation, to 32 digits. The second then misses by Aᵀr, and the correction that mends it
solves R₁ᵀR₁ dx = Aᵀr. R₁ is Householder's, so each round shrinks the error by about εκ.
"""

import numpy as np

from lsqteach.algorithms import back_substitute
from lsqteach.methods import Method
from lsqteach.numbers import FLOAT64, Matrix, Vector, finite, scale_of
from lsqteach.numbers.doubled import Doubled, add, doubled_dot, multiply, pieces
from lsqteach.solvers.blocked import blocked_reduce
from lsqteach.solvers.obstacles import dependence_in, refuse, too_wide
from lsqteach.solvers.rank import triangular_inverse

MOST_ROUNDS = 30
ENOUGH = 1e-24  # of the largest entry of x, so that its small entries come out right too


def refine(
    A: Doubled, b: Vector, R1: Matrix, c: Vector, weights: Vector | None = None
) -> tuple[Doubled, Vector]:
    """Return x to more than float64 holds, and b − Ax. The entries of A and b are about 1 at most.

    R₁ and c = Q₁ᵀb come from a QR factorisation, with each row times its weight if it has one.
    """
    inverse = triangular_inverse(R1)
    amplification = np.linalg.norm(inverse)
    shrink = FLOAT64.eps * np.linalg.norm(R1) * amplification  # εκ
    x, last = Doubled(finite(back_substitute(R1, c)), np.zeros(len(c))), np.inf
    for _ in range(MOST_ROUNDS):
        r, Atr = misses(A, b, x, weights)
        R_dx = Atr @ inverse
        dx, size = inverse @ R_dx, float(np.linalg.norm(R_dx))
        x = add(x, Doubled(dx))
        if shrink * size * amplification <= ENOUGH * np.abs(x.high).max() or size > 0.9 * last:
            break
        last = size
    return x, r - A.high @ dx


def misses(A: Doubled, b: Vector, x: Doubled, weights: Vector | None) -> tuple[Vector, Vector]:
    """Return r = b − Ax and Aᵀr. Both cancel, so both are found in doubled precision."""
    residual, Atr = np.empty(len(b)), Doubled(0.0)
    for rows in pieces(*A.high.shape):
        high, low = A.high[rows], A.low[rows]
        r = add(Doubled(b[rows]), doubled_dot(Doubled(-x.high, -x.low), Doubled(high.T, low.T)))
        residual[rows] = r.high
        if weights is not None:
            r = multiply(r, Doubled(weights[rows] ** 2))
        Atr = add(Atr, doubled_dot(r, Doubled(high, low)))
    return residual, Atr.high


def refined_solve(A: Matrix, b: Vector) -> tuple[Vector, Vector]:
    """Return x and b − Ax, as a rule with every digit of x right for A and b as they are stored."""
    refuse(too_wide(*A.shape))
    A_scale, b_scale = scale_of(A), scale_of(b)
    A, b = np.divide(A, A_scale, order="F"), b / b_scale
    R1, c = blocked_reduce(A, b)
    refuse(dependence_in(R1, len(A)))
    x, residual = refine(Doubled(A, np.zeros(A.shape, order="F")), b, R1, c)
    return np.ldexp(x.high, np.frexp(b_scale)[1] - np.frexp(A_scale)[1]), residual * b_scale


REFINED = Method("refined QR", ("#b02a86", "#ff94d6"), "diamond", solve=refined_solve)
