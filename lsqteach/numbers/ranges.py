"""A float has a largest and a smallest size. Past them it becomes ∞ or 0, and we say so."""

from typing import Any

import numpy as np

from lsqteach.errors import LimitError, Option
from lsqteach.numbers.operations import Matrix, Vector, scale_of


def finite(X: Any) -> Any:
    """Return X, unless a number has overflowed on the way to it."""
    if (kind := np.asarray(X).dtype).kind == "f" and not np.isfinite(X).all():
        raise too_large("A number in this calculation overflowed", kind, "Scale the problem down.")
    return X


def too_large(cause: str, kind: Any, way_out: str) -> LimitError:
    largest = float(np.finfo(kind).max)
    return LimitError(f"{cause}: {kind} ends at {largest:.5g}. {way_out}", _wider(kind))


def too_small(cause: str, kind: Any, way_out: str) -> LimitError:
    smallest = float(np.finfo(kind).smallest_subnormal)
    message = f"{cause}: {kind} has nothing between 0 and {smallest:.0e}. {way_out}"
    return LimitError(message, _wider(kind))


def _wider(kind: Any) -> Option | None:
    wider = Option("arithmetic", "float64", "reaches from about 1e-308 to 1e308")
    return None if kind == np.float64 else wider


def require_squares(X: Matrix, squares: Any, name: str) -> None:
    """Refuse if the sum of the squares of this vector, or of one of these columns, has vanished."""
    if X.dtype.kind == "f" and (lost := (squares == 0) & X.any(axis=0)).any():
        what = name if X.ndim == 1 else f"column {lost.argmax() + 1} of {name}"
        raise too_small(f"The squares of {what} underflowed", X.dtype, "Scale the problem up.")


@np.errstate(all="ignore")
def require_unknowns(A: Matrix, b: Vector, x: Vector) -> None:
    """Refuse a solution with an entry that was too small to store.

    An entry may also be 0 by right. It is not if b − Ax is far from orthogonal to its column,
    and yet the change that would mend this is smaller than any float.
    """
    if x.dtype.kind != "f":
        return
    limits = np.finfo(x.dtype)
    if not (suspects := np.abs(x) < limits.tiny).any():
        return
    A, b, x = (np.asarray(X, dtype=float) for X in (A, b, x))
    r = b - A @ x
    for j in np.flatnonzero(suspects):
        a = A[:, j] / (scale := scale_of(A[:, j]))
        miss = abs(a @ r)
        if miss and miss / (a @ a) / scale < float(limits.smallest_subnormal):
            terms = np.abs(a) @ (np.abs(b) + np.abs(A) @ np.abs(x))
            if miss > np.sqrt(float(limits.eps)) * terms:
                cause = f"Entry {j + 1} of x underflowed"
                raise too_small(cause, limits.dtype, f"Scale b up, or column {j + 1} down.")
