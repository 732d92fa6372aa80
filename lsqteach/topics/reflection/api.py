"""The public functions on one reflection, and on each line of the derivation of α."""

from collections.abc import Callable
from typing import Any

import numpy as np

import lsqteach.topics.reflection.words  # noqa: F401 (tells the records how to show themselves)
from lsqteach import algorithms
from lsqteach.algorithms.derivation import Sides
from lsqteach.algorithms.signs import SIGN_RULES
from lsqteach.api.inputs import as_arithmetic, as_number, as_sign, as_vector
from lsqteach.api.validation import plain_number, validated
from lsqteach.errors import LimitError, Option
from lsqteach.numbers import Matrix, Number, Vector, finite
from lsqteach.numbers.limits import require_room
from lsqteach.topics.reflection.record import (
    ReflectionCheck,
    Reflector,
    record_check,
    record_reflector,
)


@validated(algorithms.find_alpha)
def find_alpha(a: Any, sign: str = "stable", arithmetic: str = "float64") -> Number:
    """The α for which v = a + αe reflects a to −αe. `sign` names the rule that chooses ±‖a‖."""
    return plain_number(
        algorithms.find_alpha(as_vector(a, "a", arithmetic), SIGN_RULES[as_sign(sign)])
    )


@validated(algorithms.reflect_with)
def reflect_with(a: Any, alpha: Any, arithmetic: str = "float64") -> Vector:
    a, alpha = as_vector(a, "a", arithmetic), as_number(alpha, "alpha", arithmetic)
    return finite(algorithms.reflect_with(a, alpha))


@validated(algorithms.reflector)
def reflector(a: Any, sign: str = "stable", arithmetic: str = "float64") -> Reflector:
    """The reflection that takes a to −αe, with `.alpha`, `.v`, `.u`, `.apply` and `.matrix`."""
    return record_reflector(as_vector(a, "a", arithmetic), as_sign(sign))


@validated(algorithms.check_reflection)
def check_reflection(a: Any, sign: str = "stable", arithmetic: str = "float64") -> ReflectionCheck:
    """Reflect a, and measure how far Ha is from −αe = ∓‖a‖e. It holds within (m + 6)ε."""
    return record_check(as_vector(a, "a", arithmetic), as_sign(sign))


@validated(algorithms.mirror_matrix)
def mirror_matrix(v: Any, factor: Any = 2, arithmetic: str = "float64") -> Matrix:
    v, factor = as_vector(v, "v", arithmetic), as_number(factor, "factor", arithmetic)
    require_room(len(v), len(v), like=v)
    return finite(algorithms.mirror_matrix(v, factor))


def _checked(identity: Callable[[Vector, Number], Sides]) -> Callable[..., Sides]:
    def both_sides(a: Any, alpha: Any, arithmetic: str = "float64") -> Sides:
        numbers = as_arithmetic(arithmetic)
        a, alpha = as_vector(a, "a", numbers), as_number(alpha, "alpha", numbers)
        largest = max(np.abs(a).max(), abs(alpha))
        if numbers.is_binary and 0 < largest < np.sqrt(np.finfo(numbers.kind).tiny):
            raise LimitError(  # 0 = 0 would seem to prove any α right
                f"The squares of these numbers are too small for {numbers.name}. "
                "Scale a and alpha up.",
                Option("arithmetic", "exact", "has no smallest number"),
            )
        return Sides(*map(plain_number, identity(a, alpha)))

    both_sides.__name__ = both_sides.__qualname__ = identity.__name__
    return validated(identity)(both_sides)


expand_vtv = _checked(algorithms.expand_vtv)
expand_Ha = _checked(algorithms.expand_Ha)
alpha_equation = _checked(algorithms.alpha_equation)
direct_check = _checked(algorithms.direct_check)
second_check = _checked(algorithms.second_check)
