"""The entries of a user's list, array or typed text: read, checked one by one, and rounded."""

from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

import numpy as np

from lsqteach.errors import InputError, LimitError, Option
from lsqteach.numbers import Arithmetic, Matrix
from lsqteach.numbers.limits import require_affordable
from lsqteach.numbers.ranges import too_large, too_small
from lsqteach.numbers.surd import Surd
from lsqteach.reading.matrices.matrix import read_entries
from lsqteach.wording import counted, shortened

_FINEST_FORMULA = 2e-16  # typed pi, exp(1) and the like are worked out in float64


class NumbersAsText(str):
    """The text for a field, which keeps the numbers that it shows, so that nobody parses it."""

    numbers: Matrix


def unchecked_entries(value: Any, name: str, arithmetic: Arithmetic) -> Matrix:
    """An array of at most two dimensions, whose entries are not yet checked or rounded."""
    value = value.numbers if isinstance(value, NumbersAsText) else value
    if isinstance(value, str):
        return _typed(value, name, arithmetic)
    if value is None:
        raise InputError(f"{name} is missing. Give a list, an array or typed text.")
    if hasattr(value, "mask") and np.ma.is_masked(value):  # np.ma is slow to load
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
                    "as a decimal.",
                    Option("arithmetic", "float64", "needs no more"),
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
                f"Row {i + 1} of {name} has {counted(length, 'entry', 'entries')} and the rows "
                f"above have {len(rows[0])}. Make them equally long; write 0 for a blank."
            )


def rounded_entries(
    given: Matrix, name: str, arithmetic: Arithmetic, copy: bool = True, may_vanish: bool = False
) -> Matrix:
    """Refuse the first entry that is no real number, or that this arithmetic cannot hold."""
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
    if not arithmetic.is_binary:
        return result
    if not np.isfinite([result.min(), result.max()]).all():
        place = _place(tuple(np.argwhere(~np.isfinite(result))[0]), name)
        raise too_large(f"{place} is too large", result.dtype, "Scale it down.")
    # A tiny entry beside larger ones is only rounded. A whole column of them would be lost.
    if not may_vanish and (lost := (given != 0).any(axis=0) & ~result.any(axis=0)).any():
        place = name if given.ndim == 1 else f"column {lost.argmax() + 1} of {name}"
        raise too_small(f"All of {place} underflows to 0", result.dtype, "Scale it up.")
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
            raise InputError(f"{place} is {shown(entry)}. Write one number there.") from None
    if isinstance(entry, complex | np.complexfloating):
        if entry.imag:
            raise InputError(f"{place} is complex: {entry}. This course is about real numbers.")
        entry = entry.real
    if isinstance(entry, bool | np.bool_):
        entry = int(entry)
    if isinstance(entry, np.timedelta64) or not isinstance(entry, Real | Decimal | Surd):
        raise InputError(f"{place} is {shown(entry)}. Write a number there.")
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


def shown(value: object) -> str:
    """A user's value, as a message quotes it."""
    return shortened(repr(value), 40)
