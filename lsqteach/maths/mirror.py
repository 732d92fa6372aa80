"""The mirror through 0 that is normal to a given v, written out as a matrix."""

import numpy as np

from lsqteach.maths.arithmetic import FLOAT64, Arithmetic
from lsqteach.maths.record import Matrix, Number, Vector


def mirror_matrix(
    v: Vector,
    factor: Number = 2,
    arithmetic: Arithmetic = FLOAT64,
) -> Matrix:
    """Return I − factor·uuᵀ, where uuᵀ = vvᵀ/vᵀv. With 2 it is the reflection H."""
    I = arithmetic.eye(len(v))
    if not v.any():
        return I  # no mirror
    v = arithmetic.scaled(v)  # the same mirror, and vᵀv cannot overflow
    return I - np.outer(v, v) * (factor / arithmetic.dot(v, v))


def along_mirror(v: Vector) -> Vector:
    """Return a vector that is as long as v and lies in its mirror, in the plane."""
    return np.array([-v[1], v[0]])
