"""The doors to the mirror's matrix, and to the lines of the derivation of α."""

from collections.abc import Callable
from typing import Any

import numpy as np

from lsqteach.api.door import door_to
from lsqteach.api.inputs import as_arithmetic, as_number, as_vector
from lsqteach.maths import identities, mirror
from lsqteach.maths.arithmetic import Arithmetic
from lsqteach.maths.errors import LimitError
from lsqteach.maths.identities import Sides
from lsqteach.maths.limits import require_room
from lsqteach.maths.record import Matrix, Number, Vector


@door_to(mirror.mirror_matrix)
def mirror_matrix(v: Any, factor: Any = 2, arithmetic: str = "float64") -> Matrix:
    numbers = as_arithmetic(arithmetic)
    v, factor = as_vector(v, "v", numbers), as_number(factor, "factor", numbers)
    require_room(len(v), len(v), numbers)
    return numbers.finite(mirror.mirror_matrix(v, factor, numbers))


@door_to(identities.expand_vtv)
def expand_vtv(a: Any, alpha: Any, arithmetic: str = "float64") -> Sides:
    return _both_sides(identities.expand_vtv, a, alpha, arithmetic)


@door_to(identities.expand_Ha)
def expand_Ha(a: Any, alpha: Any, arithmetic: str = "float64") -> Sides:
    return _both_sides(identities.expand_Ha, a, alpha, arithmetic)


@door_to(identities.alpha_equation)
def alpha_equation(a: Any, alpha: Any, arithmetic: str = "float64") -> Sides:
    return _both_sides(identities.alpha_equation, a, alpha, arithmetic)


@door_to(identities.direct_check)
def direct_check(a: Any, alpha: Any, arithmetic: str = "float64") -> Sides:
    return _both_sides(identities.direct_check, a, alpha, arithmetic)


@door_to(identities.second_check)
def second_check(a: Any, alpha: Any, arithmetic: str = "float64") -> Sides:
    return _both_sides(identities.second_check, a, alpha, arithmetic)


def _both_sides(
    identity: Callable[[Vector, Number, Arithmetic], Sides], a: Any, alpha: Any, arithmetic: str
) -> Sides:
    numbers = as_arithmetic(arithmetic)
    a, alpha = as_vector(a, "a", numbers), as_number(alpha, "alpha", numbers)
    largest = max(np.abs(a).max(), abs(alpha))
    if numbers.is_binary and 0 < largest < np.sqrt(np.finfo(numbers.kind).tiny):
        raise LimitError(  # 0 = 0 would seem to prove any α right
            f"The squares of these numbers are too small for {numbers.name}. "
            "Scale a and alpha up, or use exact arithmetic."
        )
    sides = numbers.finite(identity(a, alpha, numbers))
    return Sides(*(float(x) if isinstance(x, np.float64) else x for x in sides))
