"""A written value in its place: within the full shape of its quantity, with its allowances."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.tutor.description import Part, Quantity
from lsqteach.tutor.written import Numbers, coarsest_place

_SLACK = 1 + 1e-6


@dataclass(frozen=True, eq=False)
class Answer:
    numbers: Numbers  # in the full shape
    part: Part
    among_decimals: bool = False  # so that a whole number may be a rounded one

    @cached_property
    def is_written(self) -> Matrix:
        return ~np.isnan(self.numbers.values)

    @cached_property
    def values(self) -> Matrix:
        """With what the form implies, such as the zeros above a short v. NaN for the rest."""
        if self.part.around is None:
            return self.numbers.values
        values = self.part.around.copy()
        values[self.part.index] = self.numbers.values[self.part.index]
        return values

    @cached_property
    def filled(self) -> Matrix:
        """With zeros for what is not written."""
        return np.where(np.isnan(self.values), 0.0, self.values)

    @cached_property
    def is_whole(self) -> bool:
        """Whether it gives every entry of the full shape."""
        return not np.isnan(self.values).any()

    @property
    def is_complete(self) -> bool:
        return bool(self.is_written[self.part.index].all())

    @cached_property
    def units(self) -> Matrix:
        """The last place of each entry. A whole number has one if large, or beside decimals."""
        X, units = self.filled, self.numbers.units
        is_whole = (units == 0) & (X == np.round(X)) & self.is_written
        place = coarsest_place(X)
        for _ in range(int(np.log10(place.max()))):  # as far as it ends in zeros
            place = np.where((place < 10) | (X % place == 0), place, place / 10)
        place = np.where(self.among_decimals | (abs(X) >= 1e5), place, 1.0 * (abs(X) >= 100))
        return np.where(is_whole, place, units)

    @cached_property
    def hidden(self) -> Matrix:
        """How much rounding each entry can hide, if the student calculates on with it."""
        return np.minimum(self.units, coarsest_place(self.filled))

    def errors(self, X: Matrix) -> Matrix:
        """How far each written entry is from X, in each run."""
        return np.where(self.is_written, np.fmin(abs(X - self.filled), np.inf), 0)

    def agrees(self, X: Matrix, noise: Matrix | float = 0.0) -> Matrix:
        """Which entries are those of X to the digits written, rounded or cut off."""
        low, high = self._range
        return ~self.is_written | ((X >= low - noise) & (X <= high + noise))

    @cached_property
    def _range(self) -> tuple[Matrix, Matrix]:
        """Nobody cuts off at one decimal."""
        X, units = self.filled, self.units
        may_be_cut = units <= coarsest_place(X) * _SLACK
        outwards = units * np.where(may_be_cut, 0.9999, 0.5)
        low, high = (np.where(side * X >= 0, outwards, units / 2) * _SLACK for side in (-1, 1))
        return X - low, X + high


def placed(numbers: Numbers, quantity: Quantity, part: Part | None = None) -> list[Answer]:
    """The value in each form that it fits. A vector may be written as a row or as a column."""
    answers, shape = [], numbers.values.shape
    for form in [part] if part else quantity.forms:
        if form.shape == shape or (1 in shape and form.shape == shape[::-1]):

            def spread(X: Matrix, form: Part = form) -> Matrix:
                full = np.zeros(quantity.shape, X.dtype)
                if X is numbers.values:
                    full[:] = np.nan
                full[form.index] = X.reshape(form.shape)
                return full

            answers.append(Answer(numbers.changed(spread), quantity.forms[0] if part else form))
    return answers


def unplaced(numbers: Numbers, shape: tuple[int, ...]) -> Answer | None:
    """A value that fits no form of its quantity, to compare with what a slip gives."""
    answers = placed(numbers, Quantity("", lambda s: numbers.values, (shape[0], shape[1])))
    return answers[0] if answers else None
