"""Set each way through the free choices beside what the student wrote, and measure the gap."""

from collections.abc import Iterable, Iterator
from copy import copy
from dataclasses import dataclass, replace
from itertools import islice, tee
from statistics import median_low

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.tutor.answers import Answer
from lsqteach.tutor.batch import lengths
from lsqteach.tutor.calculation import Calculation, Found, Way
from lsqteach.tutor.description import Quantity
from lsqteach.tutor.tolerance import NOISE, Tolerance

MOST_WAYS = 12  # that are kept open from one quantity to the next


@dataclass(frozen=True)
class Candidate:
    """One way through the choices, beside what the student wrote."""

    way: Way
    found: Found
    tolerance: Tolerance
    off: Matrix
    distance: float

    @property
    def is_near(self) -> bool:
        """So near that it may be the student's way, even though another one fits better."""
        decimals = self.tolerance.decimals
        if decimals is None or not self.off.any():
            return not self.off.any()
        return not self.tolerance.is_clearly_off(0.05 if decimals < 3 else 0.02)


class OpenWays:
    """The ways that agree with the work so far. Each is looked for only when it is wanted."""

    def __init__(self, ways: Iterable[Way]) -> None:
        (self._ways,) = tee(islice(ways, MOST_WAYS), 1)

    def __iter__(self) -> Iterator[Way]:
        return copy(self._ways)

    def __getitem__(self, i: int) -> Way:
        return next(islice(self, i, None))


class Comparison:
    """Of the written values with those that `own` redoes from the student's earlier lines."""

    def __init__(self, own: Calculation) -> None:
        self._own = own
        numbers = [forms[0].numbers for forms in own.answers.values()]
        places = [n.units[n.decimals].min() for n in numbers if n.decimals.any()] or [1e-3]
        usual, fewest = (round(-np.log10(pick(places))) for pick in (median_low, max))
        # Those of most quantities. A sixth decimal is worth little beside a line with three.
        self.decimals = min(usual, max(fewest, 4))
        self.coarsest = max((n.units * n.decimals).max() for n in numbers) if numbers else 0.0
        largest = max(float(abs(X).max()) for X in own.problem.given.values()) or 1.0
        self._floor = 1e-13 * min(largest, 1 / largest)

    def candidates(
        self, quantity: Quantity, ways: Iterable[Way], has_rounded: bool
    ) -> Iterator[Candidate]:
        seen: dict[int, Candidate] = {}
        for start in ways:
            for way, found in self._own.variants(quantity.name, start):
                if id(found) in seen:
                    yield replace(seen[id(found)], way=way)
                else:
                    seen[id(found)] = self._candidate(quantity, way, found, has_rounded)
                    yield seen[id(found)]

    def _candidate(
        self, quantity: Quantity, way: Way, found: Found, has_rounded: bool
    ) -> Candidate:
        run, X = self._own.run(way), found.value
        answer = run.written(quantity.name)
        assert answer
        errors = answer.errors(X).sum(axis=(1, 2))
        expected = X[errors.argmin()]
        expected = np.where(np.isfinite(expected), expected, 0)
        least = quantity.size(run)[0] if quantity.size else 0.0
        size = np.maximum(lengths(expected), least)
        is_rounded = has_rounded or _looks_rounded(quantity, answer, expected)
        decimals = None if not is_rounded else 4 if quantity.is_estimate else self.decimals
        tolerance = Tolerance(
            answer, expected, size, decimals, quantity.by_entry, least, self._floor
        )
        off = ~tolerance.close(X)
        counts = off.sum(axis=(1, 2))
        nearest = np.lexsort((errors, counts))[0]
        distance = counts[nearest] + errors[nearest] / (errors[nearest] + size.max() + 1e-300)
        return Candidate(way, found, tolerance, off[nearest], round(float(distance), 9))


def _looks_rounded(quantity: Quantity, answer: Answer, expected: Matrix) -> bool:
    """A computer's long numbers are not, and nor is a sum of whole numbers."""
    is_broken = abs(expected - expected.round()) > NOISE * abs(expected)
    has_fractions = is_broken.any()
    if answer.numbers.is_long.any() or (quantity.is_sum and not has_fractions):
        return False
    is_cut_short = (answer.units >= 1) & (abs(answer.filled) < 1e5 * answer.units)
    may_be_scaled_up = quantity.is_direction and answer.among_decimals
    return bool(
        answer.numbers.decimals.any()
        or (is_cut_short & (quantity.is_estimate | may_be_scaled_up | is_broken)).any()
        or (answer.among_decimals and expected.size == 1)
    )
