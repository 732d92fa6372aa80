"""The doors to the sum of squares, its derivatives and its split by QR."""

from dataclasses import replace
from typing import Any

from lsqteach.api.door import door_to, plain
from lsqteach.api.inputs import as_arithmetic, as_matrix, as_right_side, as_vector
from lsqteach.maths import split, squares
from lsqteach.maths import stretch as stretching
from lsqteach.maths.arithmetic import Arithmetic
from lsqteach.maths.errors import InputError
from lsqteach.maths.record import Matrix, Number, Vector


@door_to(squares.sum_of_squares)
def sum_of_squares(A: Any, b: Any, x: Any, arithmetic: str = "float64") -> Number:
    numbers = as_arithmetic(arithmetic)
    return plain(squares.sum_of_squares(*as_trial(A, b, x, numbers), numbers))


@door_to(squares.gradient)
def gradient(A: Any, b: Any, x: Any, arithmetic: str = "float64") -> Vector:
    numbers = as_arithmetic(arithmetic)
    return squares.gradient(*as_trial(A, b, x, numbers), numbers)


@door_to(squares.line_equations)
def line_equations(t: Any, b: Any, arithmetic: str = "float64") -> tuple[Matrix, Vector]:
    numbers = as_arithmetic(arithmetic)
    return squares.line_equations(*as_data(t, b, numbers), numbers)


@door_to(split.split_residual)
def split_residual(A: Any, b: Any, x: Any, arithmetic: str = "float64") -> split.Split:
    numbers = as_arithmetic(arithmetic)
    A, b, x = as_trial(A, b, x, numbers)
    m, n = A.shape
    if m < n:
        raise InputError(
            f"There are more unknowns than equations ({n} against {m}), so R has no square "
            "block R₁. Add rows, or drop columns."
        )
    sides = split.split_residual(A, b, x, numbers)
    return replace(
        sides, left=plain(sides.left), movable=plain(sides.movable), fixed=plain(sides.fixed)
    )


@door_to(stretching.stretch)
def stretch(M: Any) -> stretching.Stretch:
    return stretching.stretch(as_matrix(M, "M"))


def as_trial(A: Any, b: Any, x: Any, arithmetic: Arithmetic) -> tuple[Matrix, Vector, Vector]:
    """A problem, and an x to try on it."""
    A = as_matrix(A, "A", arithmetic)
    b, x = as_right_side(b, A, arithmetic), as_vector(x, "x", arithmetic)
    if len(x) != A.shape[1]:
        raise InputError(
            f"A is {len(A)}×{A.shape[1]} and x has length {len(x)}. Give x one entry for each "
            "column."
        )
    return A, b, x


def as_data(t: Any, b: Any, arithmetic: Arithmetic) -> tuple[Vector, Vector]:
    """The two coordinates of some data points."""
    t, b = as_vector(t, "t", arithmetic), as_vector(b, "b", arithmetic)
    if len(t) != len(b):
        raise InputError(
            f"t has length {len(t):,} and b has length {len(b):,}. Give b one entry for each t."
        )
    return t, b
