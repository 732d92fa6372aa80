"""`design_matrix` and `fit`, with their input checked."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

import numpy as np

from lsqteach.api.inputs import as_choice, as_vector, as_whole, require_one_each
from lsqteach.api.validation import validated
from lsqteach.errors import InputError, LimitError, LsqError
from lsqteach.methods import METHODS
from lsqteach.numbers import Matrix, Vector
from lsqteach.numbers.limits import MAX_STORED
from lsqteach.reading.formulas.basis import polynomial, read_basis, variables_for
from lsqteach.record import as_operand
from lsqteach.solvers import basis as bases
from lsqteach.solvers import fitting
from lsqteach.solvers.basis import BasisFunction
from lsqteach.wording import subscript

MAX_DEGREE = 50
MAX_FUNCTIONS = 500


@validated(bases.design_matrix)
def design_matrix(t: Any, basis: Any) -> Matrix:
    t = _predictors(t, as_vector)
    functions = as_basis(basis, _variables(t))
    _require_room(len(t), len(functions))
    return bases.design_matrix(t, functions)


@validated(fitting.fit)
def fit(
    t: Any, b: Any, degree: int = 1, basis: Any = None, method: str = "refined", sigma: Any = None
) -> fitting.Fit:
    method, degree = as_choice(method, METHODS, "method"), as_whole(degree, "degree", 0, MAX_DEGREE)
    if basis is not None and degree != 1:
        raise InputError("Both a degree and a basis are given. Leave one of them out.")
    t, b = _predictors(t, _with_gaps), _with_gaps(b, "b")
    if t.ndim == 2 and len(t) != len(b):
        raise InputError(
            f"t is a {len(t)}×{t.shape[1]} matrix, and b has {len(b)} entries. Give t a row for "
            "each point, and a column for each predictor."
        )
    require_one_each(b, "b", t)
    if basis is None and t.ndim == 2:
        basis = polynomial(_variables(t), degree)
    functions = bases.powers(degree) if basis is None else as_basis(basis, _variables(t))
    missing = np.isnan(np.column_stack([t, b])).any(axis=1)
    if sigma is not None:
        sigma = _as_sigma(sigma, t, missing)
        missing |= np.isnan(sigma)
    if missing.all():
        raise InputError(
            "Every row has a missing value, so nothing is left to fit. Check the data."
        )
    if missing.any():
        t, b, sigma = t[~missing], b[~missing], None if sigma is None else sigma[~missing]
    _require_room(len(t), len(functions))
    skipped = tuple((np.flatnonzero(missing) + 1).tolist())
    return replace(fitting.fit(t, b, functions, method, sigma), skipped=skipped)


def _predictors(t: Any, read: Callable[[Any, str], Vector]) -> Matrix:
    """A vector, or a matrix with a column for each of several predictors."""
    try:
        shape = np.shape(t)
    except ValueError:  # ragged
        shape = ()
    if len(shape) != 2 or min(shape) < 2:
        return read(t, "t")
    given = t if np.ma.isMaskedArray(t) else np.array(t, object if isinstance(t, list) else None)
    return np.column_stack([read(column, f"t{j}") for j, column in enumerate(given.T, 1)])


def _variables(t: Matrix) -> tuple[str, ...]:
    return variables_for([""] * (1 if t.ndim == 1 else t.shape[1]))


def as_basis(basis: Any, variables: tuple[str, ...] = ("t",)) -> tuple[BasisFunction, ...]:
    """Typed text, a function, or a list of such."""
    functions: list[BasisFunction] = []
    for item in basis if isinstance(basis, Iterable) and not _is_single(basis) else [basis]:
        if not _is_single(item):
            raise InputError(
                f"Entry {len(functions) + 1} of the basis is not a function. Give functions of t "
                'or typed text, as in basis="1, t, sin(t)"; for a polynomial, give a degree.'
            )
        is_typed = isinstance(item, str | Real)
        for function in read_basis(str(item), variables) if is_typed else [item]:
            functions.append(_as_function(function, len(functions) + 1))
        if len(functions) > MAX_FUNCTIONS:
            raise LimitError(f"The basis has more than {MAX_FUNCTIONS} functions. Use fewer.")
    if not functions:
        raise InputError('The basis is empty. Give at least one function, as in basis="1, t".')
    return tuple(functions)


def _is_single(item: Any) -> bool:
    return isinstance(item, str) or callable(item) or (isinstance(item, Real) and item == 1)


def _as_function(function: Callable[..., Any], j: int) -> BasisFunction:
    own = getattr(function, "__name__", "")
    name = getattr(function, "name", f"{own}(t)" if own.isidentifier() else f"φ{subscript(j)}(t)")
    power = getattr(function, "power", None)
    is_power = isinstance(power, int) and 0 <= power <= MAX_DEGREE and hasattr(function, "name")
    return BasisFunction(str(name), _OnArrays(function, j), power if is_power else None)


@dataclass(frozen=True)
class _OnArrays:
    """A user's function, which may take only single numbers or return only one.

    With several predictors, each is an argument of its own.
    """

    function: Callable[..., Any]
    j: int

    def __call__(self, t: Vector) -> Vector:
        try:
            values = np.asarray(self.function(*np.atleast_2d(t.T.copy())))
            if values.shape == (len(t),):
                return self._real(values)
            # One value for the whole array is a constant, unless the function sums or the like.
            if values.ndim == 0 and all(self._at(end) == values for end in t[[0, -1]]):
                return self._real(np.full(len(t), values))
        except LsqError:
            raise
        except Exception:  # written for one number; if it is broken, that shows again below
            pass
        return self._real(np.array([self._at(point) for point in t]))

    def _at(self, point: Vector) -> complex:
        try:
            return complex(self.function(*np.ravel(point).tolist()))
        except (ArithmeticError, ValueError):
            return np.nan
        except Exception as error:
            raise InputError(
                f"Basis function {self.j} fails at t = {bases.point_text(point)}: {error}. It must "
                "take t and return one number."
            ) from error

    @staticmethod
    def _real(values: Vector) -> Vector:
        if values.dtype.kind == "c":
            return np.where(values.imag == 0, values.real, np.nan)
        return values.astype(float)


def _with_gaps(value: Any, name: str) -> Vector:
    """A vector in which None, NaN, a masked entry and pandas' NA have all become NaN."""
    try:
        given = np.asarray(value)
    except ValueError:
        return as_vector(value, name)
    if given.dtype.kind in "mM":
        raise InputError(f"{name} holds dates or times. Turn them into numbers, such as days.")
    if value is None or isinstance(value, str):
        return as_vector(value, name)
    gaps = np.ma.getmaskarray(value) if np.ma.isMaskedArray(value) else np.zeros(given.shape, bool)
    if given.dtype.kind == "f":
        gaps = gaps | np.isnan(given)
    elif given.dtype.kind in "OU":
        given = np.array(value, dtype=object)
        gaps = gaps | np.array([_is_gap(entry) for entry in given.flat], bool).reshape(given.shape)
    elif given.dtype.kind in "iu" and given.size:
        _require_distinct_in_floats(given[~gaps], name)
    if not gaps.any():
        return as_vector(given, name)
    return np.where(gaps.reshape(-1), np.nan, as_vector(np.where(gaps, 0, given), name))


def _require_distinct_in_floats(whole: Vector, name: str) -> None:
    """Timestamps in nanoseconds have 19 digits, and float64 would round their differences."""
    large = whole[np.abs(whole.astype(float)) >= 2**53]
    if not len(large):
        return
    spread = int(whole.max()) - int(whole.min())
    if 0 < spread < 1e6 * np.spacing(abs(float(large[0]))) and any(
        float(number) != number for number in large.tolist()
    ):
        raise InputError(
            f"The entries of {name} differ only in their last digits, which float64 would round. "
            f"Subtract the first from all of them, as in {name} - {name}[0]."
        )


def _is_gap(entry: Any) -> bool:
    if isinstance(entry, float | np.floating):
        return bool(np.isnan(entry))
    return entry is None or type(entry).__name__ == "NAType"


def _as_sigma(value: Any, t: Vector, missing: Vector) -> Vector:
    sigma = _with_gaps(value, "sigma")
    if len(sigma) == 1:
        sigma = np.full(len(t), sigma[0])
    require_one_each(sigma, "sigma", t)
    if len(wrong := np.flatnonzero((sigma <= 0) & ~missing)):
        raise InputError(
            f"Entry {wrong[0] + 1} of sigma is {sigma[wrong[0]]:g}. An uncertainty is positive: "
            "correct it, or leave that row out."
        )
    return sigma


def _require_room(m: int, n: int) -> None:
    if m * n > MAX_STORED:
        raise LimitError(
            f"A design matrix of {m:,} rows and {n} columns has more than {MAX_STORED:,} entries. "
            "Use fewer rows or fewer basis functions."
        )


@as_operand.register
def _points(fitted: fitting.Fit, t: Any) -> Vector:
    """Where to evaluate a fit, in the shape that it was given."""
    try:
        shape = np.shape(t := as_vector(t, "t").squeeze() if isinstance(t, str) else t)
    except ValueError:
        return as_vector(t, "t")
    if fitted.t.ndim == 2 and shape[-1:] != fitted.t.shape[1:]:
        count = fitted.t.shape[1]
        raise InputError(f"This fit has {count} predictors. Give {count} numbers for each point.")
    if 0 in shape:
        return np.empty(shape)
    return _with_gaps(np.ravel(t) if len(shape) > 1 else t, "t").reshape(shape)
