"""The checks of Q, R = f(A). Each row of R may have either sign."""

from functools import partial
from typing import Any

import numpy as np

from lsqteach.classroom.code.grader.calls import CheckFailure, OtherWork
from lsqteach.classroom.code.grader.checks import (
    ROUNDING,
    CodeCheck,
    as_array,
    floats,
    habit_checks,
    ill_conditioned,
    random_array,
)
from lsqteach.classroom.code.grader.reflector_checks import CANCELLATION, SIGN_OF_ZERO

_TALL = floats([[2, -1, 3], [3, 4, 1], [-1, 2, 5], [4, 1, -2]])


def stable_qr_checks(method: str = "") -> list[CodeCheck]:
    """`method` is "reflections" or "rotations", or is empty if any will do."""
    on_rotations = "Look at how c and s are found for such entries." * (method == "rotations")
    near = np.array([[1, 2], [1e-8, 1], [-2e-9, 3]])
    later = floats([[2, 1, 1], [0, 1, 2], [0, 1e-8, 1], [0, -2e-9, 3]])
    zero = [floats([[0, 1], [0, 2], [0, 2]]), floats([[3, 0, 1], [4, 0, 2], [0, 0, 5], [1, 0, 1]])]
    checks = [
        *_ordinary_checks(),
        CodeCheck(
            "a first entry of 0",
            2,
            _is_qr,
            [floats([[0, 1], [3, 2], [4, -1]])],
            on_rotations or SIGN_OF_ZERO,
        ),
        CodeCheck(
            "a column close to the axis",
            2,
            _is_qr,
            [(near,), (-near,), later],
            on_rotations or CANCELLATION,
        ),
        CodeCheck(
            "a column that is 0, or finished",
            1,
            _is_qr,
            [*zero, floats([[2, 1], [0, 3], [0, 0]])],
            "When there is nothing to clear, skip the step before you divide.",
        ),
        CodeCheck(
            "nearly dependent columns",
            1 if method else 3,
            partial(_stays_orthogonal, method),
            [(ill_conditioned(8, 5, 1e9),)],
            "Gram-Schmidt and AᵀA lose digits here, and reflections and rotations do not.",
        ),
        *habit_checks(_is_qr, _TALL),
    ]
    if method:
        advice = "Start Q as the m×m identity, and apply every step to it."
        column = [floats([[2], [3], [-1], [4], [5], [-2], [1]])]
        checks.insert(3, CodeCheck("the full Q", 2, partial(_is_full_by, method), column, advice))
    return checks


def mgs_checks() -> list[CodeCheck]:
    lauchli = np.vstack([np.ones(3), 1e-8 * np.eye(3)])
    return [
        *_ordinary_checks(),
        CodeCheck(
            "nearly dependent columns",
            8,
            partial(_is_qr, loss=1e-5),  # εκ is about 1e-8, and the classical form loses all
            [(lauchli,), (ill_conditioned(8, 5, 1e8),)],
            "The classical form fails here. Take each r from what is left of the column after "
            "the earlier subtractions, not from the column of A.",
        ),
        *habit_checks(_is_qr, _TALL),
    ]


def _ordinary_checks() -> list[CodeCheck]:
    tall = [_TALL, (-_TALL[0],), (random_array(9, 5),), (random_array(6, 2),)]
    square = [floats([[2, -1], [3, 4]]), (random_array(5, 5),)]
    return [
        CodeCheck("the first row of R", 2, partial(_has_rows_of_R, 1), tall),
        CodeCheck("all of R", 3, partial(_has_rows_of_R, None), tall),
        CodeCheck("Q is orthogonal, and QR = A", 3, _is_qr, tall),
        CodeCheck(
            "a square matrix",
            1,
            _is_qr,
            square,
            "The last column has no entry under the diagonal. See what your last step does then.",
        ),
    ]


def _as_factors(result: Any, A: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    if not isinstance(result, (tuple, list)) or len(result) != 2:
        raise CheckFailure("It must end with: return Q, R")
    Q, R, (m, n) = as_array(result[0], "Q"), as_array(result[1], "R"), A.shape
    if (Q.shape, R.shape) not in (((m, m), (m, n)), ((m, n), (n, n))):
        raise CheckFailure(
            f"Q has the shape {Q.shape} and R has {R.shape}. The full factors have {(m, m)} and "
            f"{(m, n)}, and the thin ones {(m, n)} and {(n, n)}."
        )
    return Q, R


def _has_rows_of_R(count: int | None, result: Any, A: np.ndarray) -> None:
    """They are LAPACK's, but for their signs."""
    R = _as_factors(result, A)[1][:count]
    right = np.linalg.qr(A, mode="complete")[1][: len(R)]
    errors = np.minimum(abs(R - right).max(axis=1), abs(R + right).max(axis=1))
    if errors.max() > 100 * ROUNDING * np.linalg.norm(A):
        _is_qr(result, A)  # for its account of what is wrong
        raise CheckFailure(f"Row {errors.argmax() + 1} of R is wrong.")


def _is_qr(result: Any, A: np.ndarray, loss: float = ROUNDING) -> None:
    Q, R = _as_factors(result, A)
    size = np.linalg.norm(A)
    if (lost := _lost_orthogonality(Q)) > loss:
        is_flat = np.linalg.matrix_rank(Q) < Q.shape[1] and Q.any()
        hint = " Q is singular, as when I − uuᵀ stands for I − 2uuᵀ." * bool(is_flat)
        raise CheckFailure(f"Q is not orthogonal: ‖QᵀQ − I‖ = {lost:.1e}.{hint}")
    if (left := np.argwhere(abs(np.tril(R, -1)).T > ROUNDING * size)).size:
        j, i = left[0]
        raise CheckFailure(f"R is not triangular: row {i + 1}, column {j + 1} has {R[i, j]:.3g}.")
    if (error := np.linalg.norm(Q @ R - A)) > ROUNDING * size:
        if Q.shape[0] == Q.shape[1] and np.linalg.norm(Q.T @ R - A) <= ROUNDING * size:
            raise CheckFailure("It returns Qᵀ in place of Q. The steps, multiplied up, give Qᵀ.")
        raise CheckFailure(f"QR is not A: ‖QR − A‖/‖A‖ = {error / size:.1e}.")


def _lost_orthogonality(Q: np.ndarray) -> float:
    return float(np.nan_to_num(np.linalg.norm(Q.T @ Q - np.eye(Q.shape[1])), nan=np.inf))


def _stays_orthogonal(method: str, result: Any, A: np.ndarray) -> None:
    """Gram-Schmidt shows by a thin Q of unit columns, with QR = A, that is right only at first."""
    Q, R = _as_factors(result, A)
    is_thin = Q.shape == A.shape and np.allclose(np.linalg.norm(Q, axis=0), 1)
    is_drifting = _lost_orthogonality(Q[:, :2]) < ROUNDING < _lost_orthogonality(Q)
    if method and is_thin and is_drifting and np.linalg.norm(Q @ R - A) < ROUNDING:
        raise OtherWork(f"Its Q loses orthogonality as in Gram-Schmidt. Use {method}.")
    _is_qr(result, A)


def _is_full_by(method: str, result: Any, column: np.ndarray) -> None:
    """One reflection is symmetric and has no 0. Rotations leave a column with only two entries."""
    _is_qr(result, column)
    sizes = abs(_as_factors(result, column)[0])
    if sizes.shape == column.shape:
        raise CheckFailure("It returns the thin Q, and the full one was asked for.")
    is_entry = sizes > 1e-12
    by_rotations = (is_entry.sum(axis=0) == 2).any()
    by_reflection = is_entry.all() and np.allclose(sizes, sizes.T)
    if by_rotations if method == "reflections" else by_reflection:
        other = "rotations" if by_rotations else "a reflection"
        raise OtherWork(f"Its Q for a single column is made by {other}. Use {method}.")
