"""How far a written value may be from the right one, and how far rounding could take it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.tutor.answers import Answer
from lsqteach.tutor.batch import lengths
from lsqteach.tutor.runs import EVERY_ROUNDING

NOISE = 1e-9  # of our own floats, beside the size of a value
_NEAR = 0.005  # of a vector's length: three figures somewhere could always cause this
_CLEAR = 0.02  # of the same: rounding seldom does this
_FAR = 0.1  # of the same: no rounding is an excuse beyond this
# A slip of 1% of a column and 10 units of the last place must show, so no band passes this share.
_SHARE_OF_SMALLEST_SLIP = 0.6


def _figures(x: float) -> int:
    return len(f"{abs(x):.9e}".partition("e")[0].replace(".", "").rstrip("0"))


def _in_all(holds: Matrix) -> Matrix:
    return np.asarray(holds.all(axis=(1, 2)))


@dataclass(frozen=True)
class Tolerance:
    answer: Answer
    expected: Matrix  # one run's value
    size: Matrix  # what errors are small or large beside
    decimals: int | None  # that the student keeps; None in exact work
    by_entry: bool
    least_size: Matrix | float  # from its quantity, for a value that happens to be near 0
    floor: float  # below this, our floats cannot tell a number from 0

    @cached_property
    def noise(self) -> Matrix:
        return NOISE * self.size + 1e-13 * self.size.max() + self.floor

    @cached_property
    def _widest(self) -> Matrix:
        """A few thousandths are nothing beside 1, and everything beside 0.002."""
        slip = np.maximum(0.01 * self._lengths, 10 * self._place)
        size = np.maximum(self._lengths, self.least_size)
        return np.minimum(_SHARE_OF_SMALLEST_SLIP * slip, _FAR * size + self._writing)

    @cached_property
    def _writing(self) -> Matrix:
        """Writing a value adds up to a place, unless the value ends there."""
        places = self.expected / np.where(self._place, self._place, 1)
        return self._place * (abs(places - places.round()) > 1e-6)

    @cached_property
    def _place(self) -> Matrix:
        """The last place, for which dropped zeros earn no allowance."""
        return np.minimum(self.answer.hidden, 10.0 ** -max(self.decimals or 0, 2))

    @cached_property
    def _lengths(self) -> Matrix:
        return (
            abs(self.expected) if self.by_entry else lengths(self.expected * self.answer.is_written)
        )

    @cached_property
    def band(self) -> Matrix:
        """(2 + 3‖c‖)·10⁻ᵈ, for the column c and the decimals d, taken as at least 3."""
        if self.decimals is None:
            return self.noise
        narrow = (2 + 3 * self._lengths) * 10.0 ** -max(self.decimals, 3)
        return np.minimum(narrow + self._writing, self._widest) + self.noise

    def is_clearly_off(self, share: float = _CLEAR) -> bool:
        return not (self.answer.errors(self.expected) <= share * self.size).all()

    def digits(self, X: Matrix) -> Matrix:
        """For each run: is it the written value, to the digits written?"""
        return _in_all(self.answer.agrees(X, self.noise))

    def close(self, X: Matrix) -> Matrix:
        """For each run and each entry: is it the written one, or in the narrow band round it?"""
        agrees = self.answer.agrees(X, self.noise)
        return agrees if agrees.all() else agrees | (abs(X - self.answer.filled) <= self.band)

    def within_band(self, X: Matrix) -> Matrix:
        return _in_all(self.close(X))

    def nearly_digits(self, X: Matrix) -> Matrix:
        return _in_all(self.answer.errors(X) <= 1.5 * self.answer.hidden + self.noise)

    def is_reproduced(self, rounded: Matrix) -> bool:
        """Whether one of these runs of `EVERY_ROUNDING` is how the student rounded.

        One number, or a value of two decimals, can match by chance. Then the run must have one
        habit, no coarser than the student's, and three figures or fewer must be near as well.
        With three decimals or more, the student may also be anywhere among the runs that keep as
        many.
        """
        rounded = np.broadcast_to(rounded, (EVERY_ROUNDING.count, *rounded.shape[1:]))
        values = self.answer.filled[~self.close(self.expected)]
        has_many_digits = (abs(values - values.round(2)) > 1e-9).sum() > 1
        errors = self.answer.errors(self.expected)
        if sum(map(_figures, values)) <= 3 and (errors > self._widest).any():
            return False
        is_likely = ~EVERY_ROUNDING.is_mixed & (EVERY_ROUNDING.digits >= (self.decimals or 0))
        if (self.digits(rounded) & (is_likely | has_many_digits | (self.decimals is None))).any():
            return True
        if self.decimals is None or self.decimals < 3:
            return False
        alike = rounded[EVERY_ROUNDING.decimals >= min(self.decimals, 4)]
        reach = 1.5 * abs(alike - self.expected).max(axis=(0, 1)) + self.band
        return bool((errors <= np.minimum(reach, self._widest)).all())

    def could_be_rounding(self, rounded: Matrix, true: Matrix) -> bool:
        """Whether it lies near some run, by the measure of how the runs scatter."""
        if self.decimals is None:
            return False
        errors = self.answer.errors(self.expected)
        # A calculator's 0.6 may be 0.5999…, and be cut off to 0.59.
        is_cut = self.answer.agrees(self.expected * (1 - _NEAR), self.noise)
        if self.within_band(rounded).any() or (is_cut | (errors <= _NEAR * self.size)).all():
            return True
        length = np.maximum(self.size, lengths(self.answer.filled))
        far = np.maximum(_FAR * length, 10 * self.answer.hidden)
        if (errors > far).any() and (self.answer.errors(true) > far).any():
            return False
        scatter = np.quantile(np.nan_to_num(abs(rounded - self.expected)).max(axis=1), 0.9, axis=0)
        reach = 2 * scatter + self.band + self.answer.hidden
        return bool((self.answer.errors(rounded) <= reach).all(axis=1).any(axis=0).all())

    def stands_out(self, off: Matrix, is_calculated: Matrix) -> bool:
        """Whether one entry is off, beside so many sharp ones that rounding cannot be the cause.

        Rounding on the way would have moved each of those about as far, and it would be chance
        for one to stay within its last place.
        """
        error, answer = self.answer.errors(self.expected)[off].max(), self.answer
        others = is_calculated & (answer.filled != 0) & ~off
        if off.sum() != 1 or not answer.agrees(self.expected, self.noise)[others].all():
            return False
        chance = np.prod(np.minimum(4 * (answer.hidden + self.noise)[others] / error, 1))
        return bool(chance < 1e-4 and error > _CLEAR * self.size[..., off.any(axis=0)].max())
