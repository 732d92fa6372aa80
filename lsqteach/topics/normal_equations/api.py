"""The sum of squares, its derivatives and the normal equations, with their input checked."""

from typing import Any

from lsqteach import algorithms
from lsqteach.api.inputs import as_data, as_matrix, as_right_side, as_trial
from lsqteach.api.validation import plain_number, validated
from lsqteach.numbers import Matrix, Number, Vector, finite


@validated(algorithms.sum_of_squares)
def sum_of_squares(A: Any, b: Any, x: Any, arithmetic: str = "float64") -> Number:
    return plain_number(algorithms.sum_of_squares(*as_trial(A, b, x, arithmetic)))


@validated(algorithms.gradient)
def gradient(A: Any, b: Any, x: Any, arithmetic: str = "float64") -> Vector:
    return finite(algorithms.gradient(*as_trial(A, b, x, arithmetic)))


@validated(algorithms.normal_equations)
def normal_equations(A: Any, b: Any, arithmetic: str = "float64") -> tuple[Matrix, Vector]:
    A = as_matrix(A, "A", arithmetic)
    AtA, Atb = algorithms.normal_equations(A, as_right_side(b, A))
    return finite(AtA), finite(Atb)


@validated(algorithms.line_equations)
def line_equations(t: Any, b: Any, arithmetic: str = "float64") -> tuple[Matrix, Vector]:
    AtA, Atb = algorithms.line_equations(*as_data(t, b, arithmetic))
    return finite(AtA), finite(Atb)
