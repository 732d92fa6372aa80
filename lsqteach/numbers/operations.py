"""What NumPy would do in the wrong precision, or not at all: sums, roots and norms.

The numbers themselves round +, −, × and ÷, so formulas are written as usual. Each function here
follows the kind of number that it is given. It takes integers as float64, and fractions as exact.
"""

from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lsqteach.numbers.rounded import Rounded
from lsqteach.numbers.surd import NestedRootError, Surd

Number = Any  # a NumPy float, a Rounded decimal or an exact Surd
Vector = NDArray[Any]
Matrix = NDArray[Any]

outer = np.multiply.outer


def _numbers(X: Any) -> Matrix:
    kind = (X := np.asarray(X)).dtype.kind
    if kind == "O" and Fraction in map(type, X.flat):  # their roots must be exact too
        return np.frompyfunc(lambda x: Surd() + x, 1, 1)(X)
    return X.astype(float) if kind in "biu" else X


def copy(X: Matrix) -> Matrix:
    """A copy to write in. Whole numbers become floats, so that no result is cut off."""
    return _numbers(X).copy()


def zero(like: Matrix) -> Number:
    """0, as the kind of number that this array holds."""
    entry = next(iter(_numbers(like).flat), None)
    return type(entry)(0) if isinstance(entry, np.floating | Rounded | Surd) else 0


def zeros(*shape: int, like: Matrix) -> Matrix:
    return np.full(shape, zero(like), _numbers(like).dtype)


def eye(m: int, n: int | None = None, *, like: Matrix) -> Matrix:
    I = zeros(m, m if n is None else n, like=like)
    np.fill_diagonal(I, zero(like) + 1)
    return I


def dot(x: Vector, Y: Matrix) -> Any:
    """xᵀY for a vector or a matrix Y, summed from the top with every operation rounded."""
    x, Y = _numbers(x), _numbers(Y)
    if x.dtype == Y.dtype == np.float64 or len(x) == 0:
        return x @ Y
    return np.add.accumulate((Y.T * x).T)[-1]  # `@` and `sum` would keep extra digits


def product(X: Matrix, Y: Matrix) -> Matrix:
    """XY for a vector or a matrix Y."""
    X, Y = _numbers(X), _numbers(Y)
    if X.dtype == Y.dtype == np.float64:
        return X @ Y
    return dot(Y, X.T) if Y.ndim == 1 else np.array([dot(row, Y) for row in X])


def sqrt(x: Number) -> Number:
    if isinstance(x, np.floating):
        return np.sqrt(x)
    return x.sqrt() if hasattr(x, "sqrt") else x ** Fraction(1, 2)


def scale_of(X: Matrix) -> Any:
    """A power of 2 near the largest entry of a vector, or of each column of a matrix.

    Dividing by it rounds nothing, and keeps squares from overflowing or vanishing. Decimal and
    exact numbers have range to spare, so their scale is 1.
    """
    if (X := _numbers(X)).dtype == object:
        return 1
    _, exponent = np.frexp(np.abs(X).max(axis=0, initial=0))
    return np.ldexp(X.dtype.type(0.5), exponent)


def scaled(X: Matrix) -> Matrix:
    """X over its scale."""
    return X if (X := _numbers(X)).dtype == object else X / scale_of(X)


def norm(x: Vector) -> Number:
    """‖x‖ = √(xᵀx)."""
    if not (x := _numbers(x))[1:].any():  # squaring and rooting could change a decimal's last digit
        return abs(x[0]) if len(x) else zero(x)
    y = scaled(x)
    return scale_of(x) * sqrt(dot(y, y))


def norm_to_show(x: Vector) -> Number:
    """As `norm`, but a float where the exact value would have a root inside a root."""
    try:
        return norm(x)
    except NestedRootError:
        return norm(x.astype(float))
