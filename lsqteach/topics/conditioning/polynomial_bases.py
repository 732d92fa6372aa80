"""One polynomial fit in five bases. They give the same curve, and very different matrices."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial.chebyshev import chebvander
from numpy.polynomial.polynomial import polyvander

from lsqteach.numbers import Matrix, Vector
from lsqteach.solvers.accuracy import exact_solution
from lsqteach.solvers.basis import powers
from lsqteach.solvers.fitting import fit
from lsqteach.topics.conditioning.experiments import Outcome, attempt

_NAMES = ("raw", "scaled", "centred", "centred and scaled", "Chebyshev")


@dataclass(frozen=True)
class PolynomialBasis:
    """The powers, or the Chebyshev polynomials, of s = (t − centre)/width."""

    centre: float
    width: float
    is_chebyshev: bool = False

    def matrix(self, t: Vector, degree: int) -> Matrix:
        s = (t - self.centre) / self.width
        return chebvander(s, degree) if self.is_chebyshev else polyvander(s, degree)

    def condition(self, t: Vector, degree: int) -> float:
        """κ of the matrix. An SVD in floats cannot see one above 10¹⁶, but `fit` can."""
        if self.is_chebyshev:
            return float(np.linalg.cond(self.matrix(t, degree)))
        return fit((t - self.centre) / self.width, t, powers(degree)).condition


def polynomial_bases(t: Vector) -> dict[str, PolynomialBasis]:
    middle, half, reach = float(t.min() + t.max()) / 2, float(np.ptp(t)) / 2, float(abs(t).max())
    settings = [(0, 1), (0, reach), (middle, 1), (middle, half)]
    bases = [*(PolynomialBasis(*pair) for pair in settings), PolynomialBasis(middle, half, True)]
    return dict(zip(_NAMES, bases, strict=True))


def race(A: Matrix, b: Vector) -> dict[str, Outcome]:
    """Householder and the normal equations, each beside the exact solution for this stored A."""
    exact = exact_solution(A, b)
    return {method: attempt(A, b, exact, method) for method in ("householder", "normal")}
