"""The records of one reflection H = I − 2uuᵀ, and of the check that Ha lies on the axis."""

from functools import cached_property
from typing import Any

import numpy as np

from lsqteach import algorithms
from lsqteach.algorithms.householder import reflect
from lsqteach.algorithms.signs import SIGN_RULES
from lsqteach.api.inputs import as_matrix
from lsqteach.errors import InputError
from lsqteach.numbers import (
    FLOAT64,
    Matrix,
    Number,
    Vector,
    as_fraction,
    dot,
    eye,
    finite,
    norm,
    norm_to_show,
    scale_of,
    scaled,
    zeros,
)
from lsqteach.numbers.limits import require_room
from lsqteach.record import Computed, Record, read_only


class Reflector(Computed):
    """The reflection that takes a to −αe. When v = 0 there is no mirror: u = 0 and H = I."""

    a: Vector
    alpha: Number
    v: Vector
    sign: str

    @property
    def is_identity(self) -> bool:
        return not self.v.any()

    @property
    def target(self) -> Vector:
        """−αe, where a should land."""
        target = zeros(len(self.a), like=self.a)
        target[0] -= self.alpha
        return target

    @cached_property
    def u(self) -> Vector:
        """v/‖v‖. In exact arithmetic it is given in floats where ‖v‖ is a root inside a root."""
        v = scaled(self.v)
        return self.v if self.is_identity else read_only(v / norm_to_show(v))

    @property
    def vtv(self) -> Number:
        """vᵀv as `reflect` computes it."""
        v = scaled(self.v)
        return self.unscaled(dot(v, v), 2)

    def unscaled(self, x: Number, power: int) -> Number:
        """x times a power of v's scale. For floats it is a Fraction, which cannot overflow."""
        if not self.arithmetic.is_binary:
            return x
        return as_fraction(x) * as_fraction(scale_of(self.v)) ** power

    @np.errstate(all="ignore")
    def apply(self, X: Any) -> Matrix:
        """Return HX for a vector or a matrix X, by the rank-1 formula."""
        given, X, m = X, as_matrix(X, "X", self.arithmetic), len(self.v)
        if X.shape in ((1, m), (m, 1)) if isinstance(given, str) else np.ndim(given) < 2:
            X = X.reshape(-1)
        if len(X) != m:
            raise InputError(f"H is {m}×{m}, so X needs {m} rows. It has {len(X)}.")
        return finite(reflect(self.v, X))

    def matrix(self) -> Matrix:
        """Return H itself, to look at. The algorithm never forms it."""
        require_room(len(self.v), len(self.v), like=self.v)
        return reflect(self.v, eye(len(self.v), like=self.v))


class ReflectionCheck(Record):
    """Ha as it was really computed, beside the −αe that the derivation promises."""

    reflector: Reflector
    Ha: Vector
    expected: Vector

    @cached_property
    def error(self) -> float:
        """‖Ha − expected‖/‖a‖, and 0 for a = 0."""
        miss = norm(FLOAT64.array(self.Ha - self.expected))
        return float(miss and miss / abs(float(self.reflector.alpha)))

    @property
    def tolerance(self) -> float:
        """(m + 6)ε, but never more than a quarter of a's length."""
        return min((len(self.Ha) + 6) * self.reflector.arithmetic.eps, 0.25)

    @property
    def holds(self) -> bool:
        return self.error <= self.tolerance


def record_reflector(a: Vector, sign: str) -> Reflector:
    alpha, v = algorithms.reflector(a, SIGN_RULES[sign])
    return Reflector(a, alpha, finite(v), sign)


def record_check(a: Vector, sign: str) -> ReflectionCheck:
    Ha, expected = algorithms.check_reflection(a, SIGN_RULES[sign])
    return ReflectionCheck(record_reflector(a, sign), finite(Ha), expected)
