"""Many people doing one calculation at once, each by their own routes and with their own rounding.

The first axis of every value goes over these runs. Run 0 takes the first route and never rounds.
"""

from collections.abc import Hashable
from functools import lru_cache
from zlib import crc32

import numpy as np

from lsqteach.numbers import Matrix

# How many digits are kept, and whether they are significant figures or decimals.
_PRECISIONS = np.array([*[(2, 0)] * 3, *[(3, 0), (3, 1)] * 2, (4, 0), (4, 1), (5, 1)])
_STEADY = 60  # runs that keep to their route, and hold each mix of 3, 4 and 5 routes


class Runs:
    """`unrounded` runs, then some with one habit of rounding, then some that mix their habits."""

    def __init__(self, unrounded: int, habitual: int = 0, mixed: int = 0) -> None:
        self.count, self.rounds = unrounded + habitual + mixed, bool(habitual)
        number = np.arange(self.count)
        self.is_mixed = number >= unrounded + habitual
        self._is_unrounded = number < unrounded
        self._habits = self._drawn("habits")
        self._share = self._random("share").choice([0.4, 0.7, 1.0], self.count)
        self._carries = self._random("carries").choice([0.0, 0.5, 1.0, 1.0], self.count)
        # Some write 0.041 where they keep two decimals elsewhere.
        self._keeps_two = (self._random("two figures").random(self.count) < 0.4)[:, None, None]
        self.digits, counts_figures, _ = self._habits
        self.decimals = np.where(
            self._is_unrounded, 99, self.digits * ~counts_figures * ~self.is_mixed
        )
        # What each run does at each place of the calculation never changes, so it is drawn once.
        self.route = lru_cache(4096)(self._route)
        self.carries = lru_cache(4096)(self._carries_on)
        self.scatter = lru_cache(1024)(self._scatter)
        self._style = lru_cache(4096)(self._style_at)

    def _random(self, site: Hashable) -> np.random.Generator:
        return np.random.default_rng(crc32(repr(site).encode()))

    def _drawn(self, site: Hashable) -> tuple[Matrix, Matrix, Matrix]:
        random = self._random(site)
        digits, counts_figures = random.choice(_PRECISIONS, self.count).T
        return digits, counts_figures == 1, random.random(self.count) < 0.45

    def _route(self, site: Hashable, count: int) -> Matrix:
        number = np.arange(self.count)
        chosen = self._random(site).integers(count, size=self.count)
        return np.where(number < _STEADY, number % count, chosen)[:, None, None]

    def _carries_on(self, site: Hashable) -> Matrix:
        """Who goes on from what was written, and not from the calculator's memory."""
        chosen = self._random((site, "carries")).random(self.count) < self._carries
        return (chosen | self._is_unrounded)[:, None, None]

    def _scatter(self, site: Hashable, shape: tuple[int, ...]) -> Matrix:
        """From −1 to 1 in the mixed runs: the digits in a calculator's memory are unknown."""
        drawn = self._random((site, "scatter")).uniform(-1, 1, (self.count, *shape))
        return drawn * self.is_mixed[:, None, None]

    def _style_at(self, site: Hashable) -> tuple[Matrix, ...]:
        own = zip(self._drawn((site, "style")), self._habits, strict=True)
        style = [np.where(self.is_mixed, here, habit) for here, habit in own]
        does = (self._random((site, "does")).random(self.count) < self._share) & ~self._is_unrounded
        return tuple(part[:, None, None] for part in (*style, does))

    def rounded(self, X: Matrix, site: Hashable, may_vanish: bool = False) -> Matrix:
        """Rounded or cut off, in the runs that do so here. Few round all of a value to 0."""
        if not self.rounds:
            return X
        digits, counts_figures, cuts, does = self._style(site)
        decades = np.floor(np.log10(abs(X) + 1e-200) + 1e-12)
        places = digits - counts_figures * (decades + 1)
        scale = 10.0 ** np.where(self._keeps_two, np.maximum(places, 1 - decades), places)
        whole = np.floor(abs(X) * scale + np.where(cuts, 1e-9, 0.5))
        does = does & (may_vanish | whole.any(axis=(1, 2), keepdims=True))
        return np.where(does, np.copysign(whole / scale, X), X)


ONE_RUN = Runs(1)
EVERY_ROUTE = Runs(_STEADY)
EVERY_ROUNDING = Runs(4, habitual=180, mixed=200)
