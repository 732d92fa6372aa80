"""One Householder reflection: H = I − 2uuᵀ, chosen so that Ha lies on the first axis."""

from dataclasses import dataclass
from functools import cached_property
from math import copysign
from typing import Any

import numpy as np

from lsqteach.maths.arithmetic import FLOAT64, Arithmetic, as_fraction
from lsqteach.maths.limits import require_room
from lsqteach.maths.record import Matrix, Number, Record, Vector, as_operand, read_only

SIGN_RULES = ("stable", "cancelling", "plus", "minus", "lapack")


def find_alpha(
    a: Vector,
    sign: str = "stable",
    arithmetic: Arithmetic = FLOAT64,
) -> Number:
    """Return the α for which v = a + αe reflects a to −αe.

    Both ‖a‖ and −‖a‖ do it, and `sign` names the rule that chooses. The stable rule
    gives α the sign of a₁, so that a₁ + α adds and never cancels.
    """
    norm = arithmetic.norm(a)
    with_a1 = norm if a[0] >= 0 else -norm  # sign(0) is +1 here; numpy.sign would give 0
    if sign == "lapack":
        return lapack_alpha(a, norm)
    return {"stable": with_a1, "cancelling": -with_a1, "plus": norm, "minus": -norm}[sign]


def lapack_alpha(a: Vector, norm: Number) -> Number:
    """The stable rule, except that a finished column is left alone and −0.0 counts as negative."""
    if not a[1:].any():
        return -a[0]  # then v = 0 and H = I
    return norm if copysign(1, a[0]) > 0 else -norm


def direction(a: Vector, alpha: Number) -> Vector:
    """Return v = a + αe: only the first entry changes."""
    v = a.copy()
    v[0] = a[0] + alpha
    return v


def weights(v: Vector, X: Matrix, arithmetic: Arithmetic = FLOAT64) -> Vector:
    """Return wᵀ = 2vᵀX/vᵀv: how many times v is taken from each column of X."""
    return 2 * arithmetic.dot(v, X) / arithmetic.dot(v, v)


def rank_one(v: Vector, X: Matrix, arithmetic: Arithmetic = FLOAT64) -> Matrix:
    """Return 2u(uᵀX), written as vwᵀ so that no root is taken."""
    if not v.any():
        return arithmetic.zeros(*X.shape)  # no mirror: H = I
    v = arithmetic.scaled(v)  # the same mirror, and vᵀv cannot overflow
    return np.multiply.outer(v, weights(v, X, arithmetic))


def reflect(v: Vector, X: Matrix, arithmetic: Arithmetic = FLOAT64) -> Matrix:
    """Return HX = X − 2u(uᵀX) for u = v/‖v‖, without forming H.

    About 4mn operations; the product with H itself takes 2m²n.
    """
    return arithmetic.finite(X - rank_one(v, X, arithmetic))


def reflect_with(a: Vector, alpha: Number, arithmetic: Arithmetic = FLOAT64) -> Vector:
    """Return Ha for the mirror normal to v = a + αe, whether this α is right or wrong."""
    return reflect(direction(a, alpha), a, arithmetic)


@dataclass(frozen=True, eq=False, repr=False)
class Reflector(Record):
    """The reflection that takes a to −αe. When v = 0 there is no mirror: u = 0 and H = I."""

    a: Vector
    alpha: Number
    v: Vector
    sign: str
    arithmetic: Arithmetic

    @property
    def is_identity(self) -> bool:
        return not self.v.any()

    @property
    def target(self) -> Vector:
        """−αe, where a should land."""
        target = self.arithmetic.zeros(len(self.a))
        target[0] -= self.alpha
        return target

    @cached_property
    def u(self) -> Vector:
        """v/‖v‖. In exact arithmetic it is given in floats where ‖v‖ is a root inside a root."""
        v = self.arithmetic.scaled(self.v)
        return self.v if self.is_identity else read_only(v / self.arithmetic.length(v))

    @property
    def vtv(self) -> Number:
        """vᵀv as `rank_one` computes it."""
        v = self.arithmetic.scaled(self.v)
        return self.unscaled(self.arithmetic.dot(v, v), 2)

    def unscaled(self, x: Number, power: int) -> Number:
        """x times a power of v's scale. For floats it is a Fraction, which cannot overflow."""
        if not self.arithmetic.is_binary:
            return x
        return as_fraction(x) * as_fraction(self.arithmetic.scale(self.v)) ** power

    @np.errstate(all="ignore")
    def apply(self, X: Any) -> Matrix:
        """Return HX for a vector or a matrix X, by the rank-1 formula."""
        return reflect(self.v, as_operand(self, X), self.arithmetic)

    def matrix(self) -> Matrix:
        """Return H itself, to look at. The algorithm never forms it."""
        require_room(len(self.v), len(self.v), self.arithmetic)
        return reflect(self.v, self.arithmetic.eye(len(self.v)), self.arithmetic)


def reflector(a: Vector, sign: str = "stable", arithmetic: Arithmetic = FLOAT64) -> Reflector:
    """Return the reflection that takes a to −αe, a multiple of the first unit vector."""
    alpha = find_alpha(a, sign, arithmetic)
    v = arithmetic.finite(direction(a, alpha))
    return Reflector(a, alpha, v, sign, arithmetic)


@dataclass(frozen=True, eq=False, repr=False)
class ReflectionCheck(Record):
    """Ha as it was really computed, beside the −αe that the derivation promises."""

    reflector: Reflector
    Ha: Vector
    expected: Vector
    error: float  # ‖Ha − expected‖/‖a‖, and 0 for a = 0

    @property
    def tolerance(self) -> float:
        """(m + 6)ε, but never more than a quarter of a's length."""
        return min((len(self.Ha) + 6) * self.reflector.arithmetic.eps, 0.25)

    @property
    def holds(self) -> bool:
        return self.error <= self.tolerance


def check_reflection(
    a: Vector, sign: str = "stable", arithmetic: Arithmetic = FLOAT64
) -> ReflectionCheck:
    """Reflect a, and measure how far Ha is from −αe = ∓‖a‖e. It holds within (m + 6)ε."""
    H = reflector(a, sign, arithmetic)
    return compare_with_axis(H, reflect(H.v, a, arithmetic))


def compare_with_axis(H: Reflector, Ha: Vector) -> ReflectionCheck:
    miss = FLOAT64.norm(FLOAT64.array(Ha - H.target))
    return ReflectionCheck(H, Ha, H.target, float(miss and miss / abs(float(H.alpha))))
