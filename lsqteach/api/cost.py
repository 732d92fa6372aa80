"""The doors to counting operations, and to QR in packed storage."""

from typing import Any

from lsqteach.api.door import door_to
from lsqteach.api.inputs import as_arithmetic, as_choice, as_matrix, as_right_side, as_vector
from lsqteach.maths import cost, packed
from lsqteach.maths.arithmetic import FLOAT64, Arithmetic
from lsqteach.maths.errors import InputError, LimitError
from lsqteach.maths.record import Matrix, Vector

MOST_COUNTED = 3_000_000  # operations; each is a call in Python


@door_to(cost.count_operations)
def count_operations(A: Any, way: str = "sweep") -> int:
    A, way = as_matrix(A, "A"), as_choice(way, cost.WAYS, "way")
    m, n = A.shape
    if (expected := cost.estimate_operations(m, n, way)) > MOST_COUNTED:
        raise LimitError(
            f"A {m}×{n} matrix takes about {expected:,.0f} operations, and we count no more than "
            f"{MOST_COUNTED:,} one by one. Take a smaller matrix."
        )
    return cost.count_operations(FLOAT64.scaled(A), way)  # the same count, and no overflow


@door_to(packed.pack_qr)
def pack_qr(A: Any, arithmetic: str = "float64") -> tuple[Matrix, Vector]:
    numbers = as_arithmetic(arithmetic)
    return packed.pack_qr(as_matrix(A, "A", numbers), numbers)


@door_to(packed.rebuild_Q1)
def rebuild_Q1(M: Any, tau: Any, arithmetic: str = "float64") -> Matrix:
    numbers = as_arithmetic(arithmetic)
    return numbers.finite(packed.rebuild_Q1(*_as_packed(M, tau, numbers), numbers))


@door_to(packed.apply_Qt)
def apply_Qt(M: Any, tau: Any, b: Any, arithmetic: str = "float64") -> Vector:
    numbers = as_arithmetic(arithmetic)
    M, tau = _as_packed(M, tau, numbers)
    b = as_right_side(b, M, numbers, names="Mb")
    return numbers.finite(packed.apply_Qt(M, tau, b, numbers))


def _as_packed(M: Any, tau: Any, arithmetic: Arithmetic) -> tuple[Matrix, Vector]:
    M, tau = as_matrix(M, "M", arithmetic), as_vector(tau, "tau", arithmetic)
    m, n = M.shape
    if len(tau) != min(m, n):
        raise InputError(
            f"M is {m}×{n}, so tau needs a length of {min(m, n)}. It has {len(tau)}. "
            "Pass the pair that pack_qr returns."
        )
    return M, tau
