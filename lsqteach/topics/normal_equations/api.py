"""The sum of squares, its derivatives and the normal equations, with their input checked."""

from typing import Any

from lsqteach import algorithms
from lsqteach.api.inputs import as_data, as_matrix, as_right_side, as_trial
from lsqteach.api.validation import plain_number, validated
from lsqteach.numbers import Matrix, Number, Vector, finite, product
from lsqteach.numbers.limits import require_room
from lsqteach.numbers.ranges import require_squares


@validated(algorithms.sum_of_squares)
def sum_of_squares(A: Any, b: Any, x: Any, arithmetic: str = "float64") -> Number:
    A, b, x = as_trial(A, b, x, arithmetic)
    if (F := algorithms.sum_of_squares(A, b, x)) == 0:
        require_squares(b - product(A, x), F, "b − Ax")
    return plain_number(F)


@validated(algorithms.gradient)
def gradient(A: Any, b: Any, x: Any, arithmetic: str = "float64") -> Vector:
    return finite(algorithms.gradient(*as_trial(A, b, x, arithmetic)))


@validated(algorithms.normal_equations)
def normal_equations(A: Any, b: Any, arithmetic: str = "float64") -> tuple[Matrix, Vector]:
    A = as_matrix(A, "A", arithmetic)
    b, (m, n) = as_right_side(b, A), A.shape
    require_room(n, n, like=A, passes=1 if A.dtype == float else m)  # float64 has BLAS
    AtA, Atb = algorithms.normal_equations(A, b)
    require_squares(A, AtA.diagonal(), "A")
    return finite(AtA), finite(Atb)


@validated(algorithms.line_equations)
def line_equations(t: Any, b: Any, arithmetic: str = "float64") -> tuple[Matrix, Vector]:
    t, b = as_data(t, b, arithmetic)
    AtA, Atb = algorithms.line_equations(t, b)
    require_squares(t, AtA[0, 0], "t")
    return finite(AtA), finite(Atb)
