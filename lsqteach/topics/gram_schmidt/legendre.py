"""Gram-Schmidt on the powers of t, exactly. A polynomial is a column of its coefficients."""

from fractions import Fraction

from lsqteach.numbers import EXACT, eye
from lsqteach.topics.gram_schmidt.record import GramSchmidt, record_gram_schmidt


def orthonormal_powers(degree: int, low: Fraction, high: Fraction) -> GramSchmidt:
    """Make 1, t, t², … orthonormal under ∫ fg dt. From −1 to 1 these are Legendre's polynomials."""
    n = degree + 1
    moments = [(high**p - low**p) / p for p in range(1, 2 * n)]  # ∫ 1, ∫ t, ∫ t², …
    G = EXACT.array([moments[i : i + n] for i in range(n)])  # ∫ tⁱtʲ, so that ∫ fg dt = fᵀGg
    return record_gram_schmidt(eye(n, like=G), inner=lambda f, g: f @ G @ g)
