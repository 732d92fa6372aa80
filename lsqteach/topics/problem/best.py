"""The best x for a picture, which must also show the problems that have many."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from lsqteach.errors import RankError
from lsqteach.numbers import Matrix, Vector, scale_of, scaled
from lsqteach.solvers.solving import solve
from lsqteach.view.text.formula import Formula, formula, joined, square

DIGITS = 4
NOISE = 1e-13


@dataclass(frozen=True, eq=False)
class Best:
    x: Vector
    r: Vector
    free: Vector | None  # if x is not the only best: a direction that A takes to 0

    @property
    def F(self) -> float:
        return float(self.r @ self.r)


def best_of(A: Matrix, b: Vector) -> Best:
    try:
        x, free = solve(A, b, "refined").x, None
    except RankError:
        x, free = solve(A, b, "svd").x, np.linalg.svd(scaled(A))[2][-1] / scale_of(A)
    x = without_noise(x, np.abs(b).max() / scale_of(A))
    return Best(x, residual(A, b, x), free)


def without_noise(values: ArrayLike, size: Matrix | float) -> Matrix:
    """Show as 0 what is only the rounding of terms of this size. Rounding has its own lessons."""
    return np.where(np.abs(values) <= NOISE * size, 0.0, values)


def residual(A: Matrix, b: Vector, x: Vector) -> Vector:
    """b − Ax."""
    return without_noise(b - A @ x, _terms(A, b, x))


def column_products(A: Matrix, b: Vector, x: Vector) -> Vector:
    """Aᵀ(b − Ax)."""
    return without_noise(A.T @ residual(A, b, x), np.abs(A).T @ _terms(A, b, x))


def _terms(A: Matrix, b: Vector, x: Vector) -> Vector:
    return np.abs(b).max() + np.abs(A) @ np.abs(x)


def squares_added(r: Vector, most: int = 6) -> Formula:
    """1² + (−2)² = 5."""
    terms = joined(" + ", [square(entry, DIGITS) for entry in r], most)
    return formula("{} = {}", terms, r @ r, digits=DIGITS)
