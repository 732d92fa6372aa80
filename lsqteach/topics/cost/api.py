"""Counting operations, and QR in packed storage, with their input checked."""

from typing import Any

from lsqteach.api.inputs import as_choice, as_matrix, as_right_side, as_vector
from lsqteach.api.validation import validated
from lsqteach.errors import InputError, LimitError
from lsqteach.numbers import Matrix, Vector, finite, scaled
from lsqteach.topics.cost import counts, packed

MOST_COUNTED = 3_000_000  # operations; each is a call in Python


@validated(counts.count_operations)
def count_operations(A: Any, way: str = "sweep") -> int:
    A, way = as_matrix(A, "A"), as_choice(way, counts.WAYS, "way")
    m, n = A.shape
    if (expected := counts.estimate_operations(m, n, way)) > MOST_COUNTED:
        raise LimitError(
            f"A {m}×{n} matrix takes about {expected:,.0f} operations, and we count no more than "
            f"{MOST_COUNTED:,} one by one. Take a smaller matrix."
        )
    return counts.count_operations(scaled(A), way)  # the same count, and no overflow


@validated(packed.pack_qr)
def pack_qr(A: Any, arithmetic: str = "float64") -> tuple[Matrix, Vector]:
    M, tau = packed.pack_qr(as_matrix(A, "A", arithmetic))
    return finite(M), tau


@validated(packed.rebuild_Q1)
def rebuild_Q1(M: Any, tau: Any, arithmetic: str = "float64") -> Matrix:
    return finite(packed.rebuild_Q1(*_as_packed(M, tau, arithmetic)))


@validated(packed.apply_Qt)
def apply_Qt(M: Any, tau: Any, b: Any, arithmetic: str = "float64") -> Vector:
    M, tau = _as_packed(M, tau, arithmetic)
    b = as_right_side(b, M, names="Mb")
    return finite(packed.apply_Qt(M, tau, b))


def _as_packed(M: Any, tau: Any, arithmetic: str) -> tuple[Matrix, Vector]:
    M, tau = as_matrix(M, "M", arithmetic), as_vector(tau, "tau", arithmetic)
    m, n = M.shape
    if len(tau) != min(m, n):
        raise InputError(
            f"M is {m}×{n}, so tau needs a length of {min(m, n)}. It has {len(tau)}. "
            "Pass the pair that pack_qr returns."
        )
    return M, tau
