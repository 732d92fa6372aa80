"""The rules that books and programs have for the sign of α. Either sign puts Ha on the axis."""

from math import copysign

from lsqteach.algorithms.householder import Sign, stable_sign
from lsqteach.numbers import Vector


def lapack_sign(a: Vector) -> int:
    """The stable sign, but −0.0 is negative, and a finished column is left alone."""
    sign = int(copysign(1, a[0]))
    return sign if a[1:].any() else -sign  # then v = 0 and H = I


SIGN_RULES: dict[str, Sign] = {
    "stable": stable_sign,
    "cancelling": lambda a: -stable_sign(a),
    "plus": lambda a: 1,
    "minus": lambda a: -1,
    "lapack": lapack_sign,
}
