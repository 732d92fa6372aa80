"""`solve` and `qr`, with their input checked."""

from typing import Any, cast

from lsqteach.api.inputs import as_arithmetic, as_choice, as_given, as_matrix, as_right_side
from lsqteach.api.validation import validated
from lsqteach.errors import InputError
from lsqteach.methods import METHODS, Steps, method_named, methods_with
from lsqteach.numbers import FLOAT64, Matrix
from lsqteach.solvers import solving


@validated(solving.solve)
def solve(
    A: Any, b: Any, method: str = "householder", arithmetic: str = "float64"
) -> solving.Solution:
    method, numbers = as_choice(method, METHODS, "method"), as_arithmetic(arithmetic)
    if method_named(method).solve and numbers is not FLOAT64:
        others = ", ".join(methods_with("reduce"))
        raise InputError(
            f"The method {method} runs only in float64. For {numbers.name}, choose from {others}."
        )
    M = as_matrix(A, "A", numbers, copy=False)
    return solving.solve(M, as_right_side(b, M, copy=False), method, as_given(A, b, numbers))


@validated(solving.qr)
def qr(A: Any, method: str = "householder", arithmetic: str = "float64") -> tuple[Matrix, Matrix]:
    method = as_choice(method, methods_with("factor"), "method that factors called")
    return solving.qr(as_matrix(A, "A", arithmetic), method, as_given(A, None, arithmetic))


def steps_of(method: object) -> Steps:
    return cast(Steps, method_named(as_stepped(method)).steps)


def as_stepped(method: object, **asked: bool) -> str:
    """The name of a method that has steps, and has each option that is asked for."""
    stepped = {name: steps for name in METHODS if (steps := method_named(name).steps)}
    method = as_choice(method, stepped, "method to step through called")
    for option in (name for name in asked if asked[name] and name not in stepped[method].options):
        able = " or ".join(name for name, steps in stepped.items() if option in steps.options)
        raise InputError(f"{method} has no option {option}. Leave it out, or choose {able}.")
    return method
