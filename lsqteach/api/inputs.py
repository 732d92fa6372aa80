"""A user's lists, arrays and typed text, as checked arrays of an arithmetic."""

import re
from collections.abc import Collection
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

import numpy as np

from lsqteach.maths.arithmetic import EXACT, FLOAT16, FLOAT32, FLOAT64, Arithmetic, decimal
from lsqteach.maths.errors import InputError, LimitError
from lsqteach.maths.limits import require_affordable
from lsqteach.maths.record import Matrix, Number, Vector
from lsqteach.maths.reflection import SIGN_RULES
from lsqteach.maths.surd import Surd
from lsqteach.reading.matrix import read_entries

_FINEST_FORMULA = 2e-16  # typed pi, exp(1) and the like are worked out in float64
_NAMED = {arithmetic.name: arithmetic for arithmetic in (FLOAT64, FLOAT32, FLOAT16, EXACT)}


def as_arithmetic(name: str | Arithmetic) -> Arithmetic:
    if isinstance(name, Arithmetic):
        return name
    if isinstance(name, str):
        if name in _NAMED:
            return _NAMED[name]
        if (match := re.fullmatch(r"decimal([0-9]{1,2})", name)) and 2 <= int(match[1]) <= 50:
            return decimal(int(match[1]))
    raise InputError(
        f"There is no arithmetic {_quoted(name)}. Choose float64, float32, float16, exact, or "
        "decimal with 2 to 50 digits, as in decimal4."
    )


def as_choice(value: object, choices: Collection[str], what: str) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"There is no {what} {_quoted(value)}. Choose from {', '.join(choices)}.")
    return value


def as_sign(sign: object) -> str:
    return as_choice(sign, SIGN_RULES, "sign rule")


def as_flag(value: object, name: str) -> bool:
    """Text is refused, since "no" would count as true."""
    if isinstance(value, str):
        raise InputError(f"{name} must be True or False, not {_quoted(value)}.")
    return bool(value)


def as_whole(value: Any, name: str, lowest: int, highest: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise InputError(f"{name} must be a whole number, not {_quoted(value)}.")
    if not lowest <= int(value) <= highest:
        raise InputError(f"{name} must lie between {lowest:,} and {highest:,}.")
    return int(value)


def as_matrix(
    value: Any, name: str = "A", arithmetic: Arithmetic = FLOAT64, copy: bool = True
) -> Matrix:
    """A matrix; a flat list is one column. With `copy=False` it may be a view of the caller's."""
    given = _as_array(value, name, arithmetic)
    return _rounded(given.reshape(-1, 1) if given.ndim < 2 else given, name, arithmetic, copy)


def as_vector(
    value: Any, name: str = "b", arithmetic: Arithmetic = FLOAT64, copy: bool = True
) -> Vector:
    """A vector, given flat, as a column or as a row."""
    given = _as_array(value, name, arithmetic)
    if given.ndim == 2 and min(given.shape) > 1:
        m, n = given.shape
        has_commas = n == 2 and isinstance(value, str) and re.search(r"\d,\d", value)
        raise InputError(
            f"{name} is a {m}×{n} matrix. Give one column or one row of numbers"
            f"{', with points for decimals' if has_commas else ''}."
        )
    return _rounded(given.reshape(-1), name, arithmetic, copy)


def as_number(value: Any, name: str, arithmetic: Arithmetic = FLOAT64) -> Number:
    vector = as_vector(value, name, arithmetic)
    if len(vector) != 1:
        raise InputError(f"{name} has {len(vector)} entries. Give one number.")
    return vector[0]


def as_right_side(
    b: Any, A: Matrix, arithmetic: Arithmetic = FLOAT64, copy: bool = True, names: str = "Ab"
) -> Vector:
    """A vector with one entry for each row of A."""
    vector = as_vector(b, names[1], arithmetic, copy)
    if len(vector) != len(A):
        raise InputError(
            f"{names[0]} has {_count(len(A), 'row', 'rows')} and {names[1]} has "
            f"{_count(len(vector), 'entry', 'entries')}. Give {names[1]} one entry for each row."
        )
    return vector


def _as_array(value: Any, name: str, arithmetic: Arithmetic) -> Matrix:
    """An array of at most two dimensions, whose entries are not yet checked or rounded."""
    if isinstance(value, str):
        return _typed(value, name, arithmetic)
    if value is None:
        raise InputError(f"{name} is missing. Give a list, an array or typed text.")
    if np.ma.is_masked(value):
        raise InputError(f"{name} has masked entries. Fill them in, or leave those rows out.")
    if isinstance(value, list | tuple):
        _require_even_rows(value, name)
    try:
        given = np.asarray(value)
        if given.dtype.kind in "US" or (
            isinstance(value, list | tuple) and not arithmetic.is_binary
        ):
            given = np.array(value, dtype=object)  # each entry as it was written
    except ValueError:
        raise InputError(f"{name} is not a table of numbers. Give rows of equal length.") from None
    if given.size == 0:
        raise InputError(f"{name} is empty. Give at least one number.")
    if given.ndim > 2:
        raise InputError(f"{name} has {given.ndim} dimensions. Give rows of numbers.")
    return given


def _typed(text: str, name: str, arithmetic: Arithmetic) -> Matrix:
    entries = read_entries(text)
    if arithmetic.eps < _FINEST_FORMULA:
        for index, entry in np.ndenumerate(entries):
            if isinstance(entry, float) and entry != 0:
                raise InputError(
                    f"{_place(index, name)} is not made of fractions and square roots, so it is "
                    f"known to 16 digits only, too few for {arithmetic.name} arithmetic. Type it "
                    "as a decimal, or use float64 or decimal16."
                )
    return entries


def _require_even_rows(rows: list[Any] | tuple[Any, ...], name: str) -> None:
    def is_row(row: Any) -> bool:
        return isinstance(row, list | tuple) or getattr(row, "ndim", 0) > 0

    if not rows or not is_row(rows[0]):
        return
    for i, row in enumerate(rows):
        length = len(row) if is_row(row) else 1
        if length != len(rows[0]):
            raise InputError(
                f"Row {i + 1} of {name} has {_count(length, 'entry', 'entries')} and the rows "
                f"above have {len(rows[0])}. Make them equally long; write 0 for a blank."
            )


def _rounded(given: Matrix, name: str, arithmetic: Arithmetic, copy: bool) -> Matrix:
    require_affordable(len(given), given.size // len(given), arithmetic)
    if given.dtype.kind not in "biuf":
        given = _real_entries(given, name, arithmetic)
    elif given.dtype.kind == "b":
        given = given.astype(int)
    elif given.dtype.kind == "f" and not np.isfinite([given.min(), given.max()]).all():
        _real_entries(given, name, arithmetic, np.argwhere(~np.isfinite(given))[:1])
    if given.dtype == arithmetic.kind and arithmetic.is_binary:
        return given.copy() if copy else given.view()
    with np.errstate(all="ignore"):
        result = arithmetic.array(given)
    if arithmetic.is_binary and not np.isfinite([result.min(), result.max()]).all():
        raise LimitError(
            f"{_place(tuple(np.argwhere(~np.isfinite(result))[0]), name)} is too large for "
            f"{arithmetic.name}, which ends at {float(np.finfo(arithmetic.kind).max):.5g}. "
            "Scale it down."
        )
    return result


def _real_entries(
    given: Matrix, name: str, arithmetic: Arithmetic, suspects: Matrix | None = None
) -> Matrix:
    """Check entries one by one, and name the first that is not a finite real number."""
    if given.dtype.kind == "c":
        if not given.imag.any():
            return _real_entries(given.real, name, arithmetic)
        suspects = np.argwhere(given.imag)[:1]
    checked = np.empty(given.shape, dtype=object)
    for index in np.ndindex(given.shape) if suspects is None else map(tuple, suspects):
        checked[index] = _real(given[index], _place(index, name), arithmetic)
    return checked


def _real(entry: Any, place: str, arithmetic: Arithmetic) -> Any:
    if isinstance(entry, str) or (
        getattr(entry, "is_number", False) and not isinstance(entry, Real)
    ):
        try:  # SymPy's sqrt(2) goes the way of the typed one
            (entry,) = _typed(str(entry), "it", arithmetic).flat
        except ValueError:
            raise InputError(f"{place} is {_quoted(entry)}. Write one number there.") from None
    if isinstance(entry, complex | np.complexfloating):
        if entry.imag:
            raise InputError(f"{place} is complex: {entry}. This course is about real numbers.")
        entry = entry.real
    if isinstance(entry, bool | np.bool_):
        entry = int(entry)
    if isinstance(entry, np.timedelta64) or not isinstance(entry, Real | Decimal | Surd):
        raise InputError(f"{place} is {_quoted(entry)}. Write a number there.")
    try:
        size = abs(float(entry))
    except (OverflowError, ValueError):
        size = np.nan if isinstance(entry, Decimal) else np.inf
    if np.isnan(size):
        raise InputError(f"{place} is NaN, not a number. Write a number there.")
    if np.isinf(size) and isinstance(entry, float | np.floating):
        raise InputError(f"{place} is infinite. Write a finite number there.")
    if np.isinf(size) or (size == 0 and entry != 0):
        raise LimitError(f"{place} lies outside the range from 1e-323 to 1e308. Rescale it.")
    return Fraction(int(entry)) if isinstance(entry, Integral) else entry


def _place(index: tuple[int, ...], name: str) -> str:
    if len(index) == 1:
        return f"Entry {index[0] + 1} of {name}"
    return f"The entry in row {index[0] + 1}, column {index[1] + 1} of {name}"


def _count(count: int, one: str, many: str) -> str:
    return f"{count} {one if count == 1 else many}"


def _quoted(value: object) -> str:
    text = repr(value)
    return text if len(text) <= 40 else text[:39] + "…"
