"""What v₁ = a₁ + α should have been, to count the digits that a cancelling sign loses."""

from dataclasses import dataclass

import numpy as np

from lsqteach.maths.accuracy import correct_digits
from lsqteach.maths.arithmetic import FLOAT64, Arithmetic, as_fraction, decimal
from lsqteach.maths.record import Number, Vector
from lsqteach.maths.reflection import ReflectionCheck, check_reflection, find_alpha


def safe_v1(a: Vector, alpha: Number, arithmetic: Arithmetic = FLOAT64) -> Number:
    """Return a₁ + α for α = ±‖a‖, without subtracting nearly equal numbers.

    If the signs differ, a₁ + α = (a₁² − α²)/(a₁ − α) = −(a₂² + ⋯ + a_m²)/(a₁ − α).
    """
    if a[0] * alpha >= 0:
        return a[0] + alpha
    return -arithmetic.dot(a[1:], a[1:]) / (a[0] - alpha)


@dataclass(frozen=True)
class SignTrial:
    check: ReflectionCheck
    true_v1: Number  # to 50 digits, for a as it was stored
    digits: float  # of the computed v₁, how many are right


def try_sign(a: Vector, sign: str, arithmetic: Arithmetic = FLOAT64) -> SignTrial:
    """Reflect a under this rule, and hold its v₁ against the true one."""
    check, fine = check_reflection(a, sign, arithmetic), decimal(50)
    stored = fine.array(np.array([as_fraction(x) for x in a]))
    true_v1 = safe_v1(stored, find_alpha(stored, sign, fine), fine)
    return SignTrial(check, true_v1, correct_digits(check.reflector.v[:1], [true_v1]))


def toward_axis(a: Vector, k: float) -> Vector:
    """a, with all that stands under a₁ made 10ᵏ times smaller."""
    return np.concatenate([a[:1], a[1:] / 10.0**k])
