"""The forms in which textbooks keep the reflections, in place of Q."""

from typing import Any

import numpy as np

from lsqteach.numbers import Matrix, Vector, scaled
from lsqteach.tutor.code.calls import real_array
from lsqteach.tutor.code.trials import ReturnForm

_Stored = tuple[Matrix, Vector | None, Matrix]  # W, each β if it is given, and R


def reflection(v: Vector, beta: float | None = None) -> Matrix:
    """I − βvvᵀ. Without β, any multiple of v will do, and v = 0 stands for I."""
    if not np.isfinite(v).all():
        return np.full((len(v), len(v)), np.nan)
    if beta is None:
        v = scaled(v)
        beta = 2 / (v @ v) if v.any() else 0.0
    return np.eye(len(v)) - np.outer(beta * v, v)


def stored_form(returned: Any, A: Matrix) -> ReturnForm | None:
    """No Q of an ordinary A is lower triangular, unless it is unfinished: I, or a₁/‖a₁‖ alone."""
    if not (stored := _stored(returned)) or len(W := stored[0]) != len(A):
        return None
    first = np.column_stack([W[:, 0], A[:, 0]])
    if np.triu(W, 1).any() or not W[1:, 0].any() or not np.isfinite(first).all():
        return None
    return _VECTORS if np.linalg.matrix_rank(first / abs(first).max(axis=0), 1e-6) == 2 else None


def _stored(returned: Any) -> _Stored | None:
    """From `W, R`, from that with β in second or third place, or from LAPACK's `packed, β`."""
    if not isinstance(returned, tuple | list) or len(returned) not in (2, 3):
        return None
    W, rest = _as_columns(returned[0]), [real_array(each) for each in returned[1:]]
    beta, R = (next((X for X in rest if X is not None and X.ndim == d), None) for d in (1, 2))
    if W is None or len(rest) != (beta is not None) + (R is not None):
        return None
    if R is None:
        W, R = np.tril(W, -1) + np.eye(*W.shape), np.triu(W)
    if beta is not None and not 0 < len(beta) <= W.shape[1]:
        return None
    return W, beta, R


def _as_columns(given: Any) -> Matrix | None:
    """W itself, or from a list of vectors, short or padded. Lists of one length are rows."""
    if isinstance(given, list | tuple):
        vectors = [v.ravel() for v in map(real_array, given) if v is not None]
        lengths = [len(v) for v in vectors]
        m = max(lengths, default=0)
        is_padded = lengths == [m] * len(given) and all(isinstance(v, np.ndarray) for v in given)
        if m and (is_padded or lengths == [m - k for k in range(len(given))]):
            return np.column_stack([np.pad(v, (m - len(v), 0)) for v in vectors])
    W = real_array(given)
    return W if W is not None and W.ndim == 2 and W.size else None


def _as_Q_and_R(returned: Any) -> Any:
    if not (stored := _stored(returned)):
        return returned
    W, betas, R = stored
    Q = np.eye(len(W))
    for v, beta in zip(W.T, [None] * W.shape[1] if betas is None else betas, strict=False):
        Q = Q @ reflection(v, beta)
    return Q[:, : len(R)], R


_VECTORS = ReturnForm(
    "It returns the vectors of the reflections, so Q is taken to be their product H₁H₂ ⋯ Hₙ.",
    _as_Q_and_R,
)
