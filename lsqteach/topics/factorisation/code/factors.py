"""Measure the Q and R that a student's function returned."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.tutor.code.calls import described, real_array
from lsqteach.tutor.code.trials import WRONG, Flaw, apart, fatal, relative, worst_entry
from lsqteach.view.text.numbers import number_text

Factors = tuple[Matrix, Matrix]


def as_factors(returned: Any) -> Factors | None:
    """Two real matrices, of whatever sizes."""
    if not isinstance(returned, tuple | list) or len(returned) != 2:
        return None
    Q, R = map(real_array, returned)
    return None if Q is None or R is None or Q.ndim != 2 or R.ndim != 2 else (Q, R)


def factor_flaws(returned: Any, A: Matrix) -> Iterator[Flaw]:
    is_pair = isinstance(returned, tuple | list) and len(returned) == 2
    if not is_pair:
        yield fatal("wrong-shape", f"It returns {described(returned)}. End it with `return Q, R`.")
        return
    if not (factors := as_factors(returned)):
        given = " and ".join(map(described, returned))
        yield fatal("wrong-shape", f"It returns {given}. Q and R must both be real matrices.")
        return
    (Q, R), (m, n) = factors, A.shape
    if (Q.shape, R.shape) not in (((m, m), (m, n)), ((m, n), (n, n))):
        right = f"{m}×{m} and {m}×{n}" + (f", or {m}×{n} and {n}×{n}" if m > n else "")
        given = " and ".join("×".join(map(str, M.shape)) for M in (Q, R))
        yield fatal("wrong-shape", f"Q and R are {given}. For this A they must be {right}.")
    elif not (np.isfinite(Q).all() and np.isfinite(R).all()):
        where = "Q" if np.isfinite(R).all() else "R"
        yield fatal("not-finite", f"{where} holds NaN or infinity.")
    elif m == n and is_factorisation(R, Q, A) and not is_factorisation(Q, R, A):
        yield fatal("wrong-shape", "It returns R, Q. Return them as Q, R.")
    else:
        yield from _measured(Q, R, A)


def is_factorisation(Q: Matrix, R: Matrix, A: Matrix) -> bool:
    return all(flaw.size <= WRONG for flaw in _measured(Q, R, A))


def _measured(Q: Matrix, R: Matrix, A: Matrix) -> Iterator[Flaw]:
    i, j = worst_entry(under := np.tril(R, -1))
    seen = f"R has {number_text(under[i, j])} under its diagonal, in {_place(i, j)}."
    yield Flaw("not-triangular", relative(under[i, j], A), seen)

    product = Q @ R
    i, j = worst_entry(product - A)
    yours, right = apart(product[i, j], A[i, j])
    seen = f"QR is not A: in {_place(i, j)} it has {yours}, and A has {right}."
    yield Flaw("wrong-product", relative(product[i, j] - A[i, j], A), seen)

    gram, I = Q.T @ Q, np.eye(Q.shape[1])
    i, j = worst_entry(gram - I)
    seen = f"QᵀQ is not I: in {_place(i, j)} it has {apart(gram[i, j], I[i, j])[0]}."
    yield Flaw("loses-orthogonality", abs(gram[i, j] - I[i, j]), seen)


def _place(i: int, j: int) -> str:
    return f"row {i + 1}, column {j + 1}"
