"""`split_residual`, with its input checked."""

from dataclasses import replace
from typing import Any

from lsqteach.api.inputs import as_trial
from lsqteach.api.validation import plain_number, validated
from lsqteach.errors import InputError
from lsqteach.numbers import zero
from lsqteach.topics.why_qr import split


@validated(split.split_residual)
def split_residual(A: Any, b: Any, x: Any, arithmetic: str = "float64") -> split.Split:
    A, b, x = as_trial(A, b, x, arithmetic)
    m, n = A.shape
    if m < n:
        raise InputError(
            f"There are more unknowns than equations ({n} against {m}), so R has no square "
            "block R₁. Add rows, or drop columns."
        )
    sides = split.split_residual(A, b, x)
    left, movable = plain_number(sides.left), plain_number(sides.movable)
    return replace(sides, left=left, movable=movable, fixed=plain_number(zero(A) + sides.fixed))
