"""Numbers as a student wrote them: their values, and how much rounding each may hide."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np

from lsqteach.api.inputs import as_matrix
from lsqteach.errors import LimitError, LsqError
from lsqteach.numbers import Matrix
from lsqteach.reading.formulas.entry import Written
from lsqteach.reading.matrices.matrix import read_written

COARSEST = 0.01  # we take it that nobody calculates with fewer than two decimals
LARGEST = 1e60


@dataclass(frozen=True)
class Numbers:
    """Arrays of one shape. A unit is the size of an entry's last place, and 0 if it is exact."""

    values: Matrix
    units: Matrix
    whole: Matrix  # such an entry has the precision of the decimals around it
    floating: Matrix  # a computer's number, given to its full length
    shown: Matrix  # for messages: fractions and roots as they were typed

    def changed(self, change: Any) -> "Numbers":
        return Numbers(*map(change, vars(self).values()))

    @property
    def decimals(self) -> Matrix:
        return (self.units > 0) & ~self.whole

    @property
    def is_rounded(self) -> bool:
        return bool(self.decimals.any() or self.floating.any())

    @property
    def has_fractions(self) -> bool:
        return bool((~self.decimals & ~self.whole & ~self.floating).any())

    @property
    def precision(self) -> float:
        """The last place that the writer kept in the largest entry, and 0 without decimals.

        Counting digits serves fixed decimals, significant digits and dropped zeros alike.
        """
        if not self.decimals.any() or (self.floating & ~self.whole).any():
            return 0.0
        units = self.units[self.decimals]
        decades = np.floor(np.log10(np.maximum(abs(self.values[self.decimals]), units)) + 1e-9)
        return float((units * 10 ** (decades.max() - decades)).min())

    @property
    def digits(self) -> int:
        """The most significant digits in any of its decimals."""
        counts = abs(self.values[self.decimals]) / self.units[self.decimals]
        return len(f"{counts.max(initial=0):.0f}")

    def tolerances(self, around: float, digits: int) -> Matrix:
        """The unit of each entry, given the unit and the digits of the decimals elsewhere."""
        borrowed = self.precision or around or self.units
        if digits:
            borrowed = np.maximum(borrowed, last_place(self.values, digits))
        return np.where(self.whole, borrowed, self.units)


def last_place(X: Matrix, digits: int) -> Matrix:
    """The unit of each entry, if it is written to this many significant digits."""
    return 10 ** (np.floor(np.log10(abs(X) + 1e-200)) + (1 - digits))


def as_numbers(value: Any, name: str) -> Numbers:
    """Text, a list, an array or one number, in two dimensions."""
    if isinstance(value, str):
        entries = _typed(value, name)
    else:
        shape = as_matrix(value, name).shape
        entries = np.array(value, dtype=None if hasattr(value, "dtype") else object).reshape(shape)
    if entries.size > 200:
        raise LimitError(f"{name} has {entries.size:,} entries, far more than hand work has.")
    described = [_described(entry, name) for entry in entries.flat]
    largest = max(abs(entry[0]) for entry in described)
    if not largest <= LARGEST:
        raise LimitError(f"{name} has an entry above {LARGEST:g}. Scale the problem down.")
    values, units, whole, floating, shown = (
        np.array(column, dtype=kind).reshape(entries.shape)
        for column, kind in zip(
            zip(*described, strict=True), (float, float, bool, bool, object), strict=True
        )
    )
    dust = (abs(values) < 1e-13 * largest) & (values != 0)  # what floats leave of a zero
    return Numbers(values, np.where(dust, 0, units), whole | dust, floating | dust, shown)


def _typed(text: str, name: str) -> Matrix:
    try:
        return read_written(text)
    except LsqError as error:
        raise type(error)(f"In {name}: {error}") from None


def _described(entry: Any, name: str) -> tuple[float, float, bool, bool, Any]:
    """One entry's part of each field of `Numbers`."""
    if isinstance(entry, str):
        (entry,) = _typed(entry, name).flat
    if isinstance(entry, complex | np.complexfloating):
        entry = entry.real
    if isinstance(entry, float | np.floating):
        return _from_float(entry)
    if isinstance(entry, Decimal):
        entry = Written(float(entry), 10.0**place if (place := _last_place(entry)) < 0 else 0.0)
    exact, unit = (entry.value, entry.unit) if isinstance(entry, Written) else (entry, 0.0)
    value = float(exact)
    if 0 < unit < 1e-13 * abs(value):
        return _from_float(value)
    whole = value.is_integer() and unit in (0.0, 0.1)
    return value, unit, whole, False, value if unit else exact


def _from_float(x: Any) -> tuple[float, float, bool, bool, Any]:
    """A float has the decimals that it prints with, but 0.7400000000000002 means 0.74."""
    value, digits = float(x), np.finfo(type(x)).precision
    printed = Decimal(str(x)).normalize()
    is_long = len(printed.as_tuple().digits) > (13 if digits > 10 else digits)
    if is_long and digits < 10:  # a narrow float is a decimal of the digits that it can hold
        return value, float(last_place(np.array(value), digits)), False, False, value
    if is_long:
        printed = Decimal(f"{value:.12g}").normalize()
        if len(printed.as_tuple().digits) > 9:
            return value, 0.0, False, True, value
    if _last_place(printed) >= 0:
        return value, COARSEST, True, is_long, value  # 4.0 may be 4.00, rounded from 3.998
    return value, 10.0 ** _last_place(printed), False, False, value


def _last_place(x: Decimal) -> int:
    return int(x.as_tuple().exponent)
