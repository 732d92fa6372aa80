"""Numbers as a student wrote them: their values, and the last place of each."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from lsqteach.api.inputs import as_matrix
from lsqteach.errors import LimitError
from lsqteach.numbers import Matrix
from lsqteach.reading.formulas.entry import Written
from lsqteach.reading.matrices.matrix import read_written
from lsqteach.reading.work.formulas import Term

LARGEST = 1e60
MOST_ENTRIES = 200


@dataclass(frozen=True)
class Numbers:
    """Arrays of one shape. A value is NaN where nothing is written."""

    values: Matrix
    units: Matrix  # the size of the last place; 0 for a whole number, a fraction or a long float
    is_long: Matrix  # a computer's number, given to its full length
    shown: Matrix  # for messages: fractions and roots as they were typed

    @property
    def _arrays(self) -> tuple[Matrix, ...]:
        return self.values, self.units, self.is_long, self.shown

    def changed(self, change: Callable[[Matrix], Matrix]) -> "Numbers":
        return Numbers(*map(change, self._arrays))

    def as_rounded(self) -> "Numbers":
        """After ≈, a whole number from 10 on may be rounded to its zeros, but keeps two figures."""
        is_whole = (self.units == 0) & (self.values % 1 == 0) & (abs(self.values) >= 10)
        place = np.ones(self.values.shape)
        for figures in (3, 2):
            coarser = np.maximum(last_place(self.values, figures), 1)
            place = np.where(self.values % coarser == 0, coarser, place)
        return replace(self, units=np.where(is_whole, place, self.units))

    def combined(self, other: "Numbers", combine: Callable[[Matrix, Matrix], Matrix]) -> "Numbers":
        return Numbers(*map(combine, self._arrays, other._arrays))

    @cached_property
    def decimals(self) -> Matrix:
        """Which entries look rounded. 4.0 does not."""
        return (self.units > 0) & ((self.values != np.round(self.values)) | (self.units >= 1))


def last_place(X: Matrix, digits: int) -> Matrix:
    """The unit of each entry, if it is written to this many significant digits."""
    return 10 ** (np.floor(np.log10(abs(X) + 1e-200)) + (1 - digits))


def coarsest_place(X: Matrix) -> Matrix:
    """We take it that nobody calculates with less than two decimals or three figures."""
    return np.maximum(0.01, last_place(X, 3))


def as_numbers(value: Any, name: str) -> Numbers:
    """Text, a list, an array or one number, in two dimensions."""
    if isinstance(value, Numbers):
        return value
    if isinstance(value, str):
        entries = read_written(value)
    else:
        shape = as_matrix(value, name).shape
        entries = np.array(value, dtype=None if hasattr(value, "dtype") else object).reshape(shape)
    if entries.size > MOST_ENTRIES:
        raise LimitError(f"It has {entries.size:,} entries, far more than hand work has.")
    columns = zip(*map(_described, entries.flat), strict=True)
    values, units, is_long, shown = (
        np.array(column, dtype=kind).reshape(entries.shape)
        for column, kind in zip(columns, (float, float, bool, object), strict=True)
    )
    if all(isinstance(entry, float | np.floating) for entry in entries.flat):
        # Floats have lost their trailing zeros, which their neighbours still show.
        finest = 1e-15 if is_long.any() else units.min()
        units = np.minimum(units, coarsest_place(values) if finest < 0.05 else units)
    return _in_range(Numbers(values, units, is_long, shown))


def from_formula(term: Term) -> Numbers:
    values = term.values
    units = np.minimum(term.units, 2 * coarsest_place(values))
    is_long = (units == 0) & (values != np.round(values))
    return _in_range(Numbers(values, units, is_long, values.astype(object)))


def _in_range(numbers: Numbers) -> Numbers:
    if not abs(numbers.values).max() <= LARGEST:
        raise LimitError(f"It has an entry above {LARGEST:g}. Scale the problem down.")
    return numbers


def _described(entry: Any) -> tuple[float, float, bool, Any]:
    """One entry's part of each field of `Numbers`."""
    if isinstance(entry, str):
        (entry,) = read_written(entry).flat
    if isinstance(entry, complex | np.complexfloating):
        entry = entry.real
    if isinstance(entry, float | np.floating):
        return _from_float(entry)
    if isinstance(entry, Decimal):
        entry = Written(float(entry), 10.0**place if (place := _last_place(entry)) < 0 else 0.0)
    exact, unit = (entry.value, entry.unit) if isinstance(entry, Written) else (entry, 0.0)
    try:
        value = float(exact)
    except OverflowError:
        value = np.inf
    if 0 < unit < 1e-13 * abs(value):
        return _from_float(value)
    if unit and abs(np.log10(unit) - round(np.log10(unit))) > 1e-9:  # from a rounded factor
        unit = min(unit, 2 * float(coarsest_place(np.array(value))))
    return value, unit, False, value if unit else exact


@lru_cache(maxsize=1024, typed=True)
def _from_float(x: Any) -> tuple[float, float, bool, Any]:
    """A float has the decimals that it prints with, but 0.7400000000000002 means 0.74."""
    value, digits = float(x), np.finfo(type(x)).precision
    printed = Decimal(str(x)).normalize()
    is_long = len(printed.as_tuple().digits) > (13 if digits > 10 else digits)
    if is_long and digits < 10:  # a narrow float is a decimal of the digits that it can hold
        return value, float(last_place(np.array(value), digits)), False, value
    if is_long:
        printed = Decimal(f"{value:.12g}").normalize()
        if len(printed.as_tuple().digits) > 9:
            return value, 0.0, True, value
    if _last_place(printed) >= 0 and abs(value) >= 100:  # three figures need no decimal
        return value, 0.0, False, value
    return value, 10.0 ** min(_last_place(printed), -1), False, value


def _last_place(x: Decimal) -> int:
    return int(x.as_tuple().exponent)
