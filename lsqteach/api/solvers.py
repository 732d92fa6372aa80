"""The doors to `solve` and `qr`."""

from typing import Any

from lsqteach.api.door import door_to
from lsqteach.api.inputs import as_arithmetic, as_choice, as_matrix, as_right_side
from lsqteach.maths import solving
from lsqteach.maths.arithmetic import FLOAT64
from lsqteach.maths.errors import InputError
from lsqteach.maths.record import Matrix


@door_to(solving.solve)
def solve(
    A: Any, b: Any, method: str = "householder", arithmetic: str = "float64"
) -> solving.Solution:
    method, numbers = as_choice(method, solving.METHODS, "method"), as_arithmetic(arithmetic)
    if method in solving.ONLY_FLOAT64 and numbers is not FLOAT64:
        others = ", ".join(solving.REDUCTIONS)
        raise InputError(
            f"The method {method} runs only in float64. For {numbers.name}, choose from {others}."
        )
    A = as_matrix(A, "A", numbers, copy=False)
    return solving.solve(A, as_right_side(b, A, numbers, copy=False), method, numbers)


@door_to(solving.qr)
def qr(A: Any, method: str = "householder", arithmetic: str = "float64") -> tuple[Matrix, Matrix]:
    method = as_choice(method, solving.FACTORISATIONS, "method that factors called")
    numbers = as_arithmetic(arithmetic)
    return solving.qr(as_matrix(A, "A", numbers), method, numbers)
