"""A Monte Carlo sample of one calculation, with each run rounding it differently.

Each quantity is an array with one more axis in front, an entry for each run. The range that the
runs cover, widened by a margin, is what rounding can make of that quantity. Unlike a sum of worst
cases, it knows which errors cancel, and it stays true where a tiny v makes the mirror swing about.

Run 0 never rounds and never looks at the written work. Run 1 never rounds, but goes on from the
written numbers. The others round, and each goes on from some of the written numbers.
"""

from dataclasses import dataclass
from functools import cache
from math import prod

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.tutor.written import COARSEST, last_place

EXACT, FAITHFUL = 0, 1
_POOL = 200_003


@cache
def _pool() -> tuple[Matrix, Matrix]:
    """Errors in [−1, 1], half of them at the ends, and draws from [0, 1). Always the same."""
    generator = np.random.default_rng(0)
    return np.clip(1.5 * generator.standard_normal(2 * _POOL), -1, 1), generator.random(2 * _POOL)


@dataclass
class RoundingSample:
    size: int
    margin: float
    digits: int  # the significant digits that every run keeps; 0 if none rounds
    position: int = 0  # in the pool

    def _draw(self, pool: Matrix, shape: tuple[int, ...]) -> Matrix:
        start, count = self.position, prod(shape)
        self.position = (start + count) % _POOL
        return pool[start : start + count].reshape(shape)

    def rewind(self, k: int) -> None:
        """Give step k the same draws, whichever steps were tried before."""
        self.position = 30_011 * k % _POOL

    def perturbed(self, X: Matrix, radius: Matrix | float) -> Matrix:
        """X with an error of at most `radius` in each entry."""
        errors = self._draw(_pool()[0], X.shape) * radius
        errors[: FAITHFUL + 1] = 0
        return X + errors

    def rounded(self, X: Matrix, unit: float, most: Matrix | None = None) -> Matrix:
        """X rounded at this place or a finer one, and moved by `most` at most.

        A number that has no more places stays as it is.
        """
        if not unit:
            return X
        place = np.maximum(unit, last_place(abs(X).min(axis=0), self.digits))
        error = np.rint(X / place) * place - X
        reach = np.minimum(abs(X - (X[FAITHFUL] + error[FAITHFUL])).max(axis=0), place / 2)
        result = self.perturbed(X, reach if most is None else np.minimum(reach, most))
        # Every fourth run really rounds, so that equal entries get equal errors.
        real = error[3::4] if most is None else error[3::4] * (abs(error[3::4]) <= most[3::4])
        result[3::4] = X[3::4] + real
        return result

    def to_digits(self, X: Matrix) -> Matrix:
        """X with the error that keeping only the sample's count of digits may bring."""
        return self.perturbed(X, abs(X) * 5 * 10.0**-self.digits) if self.digits else X

    def some(self, share: float, faithful: bool = False) -> Matrix:
        """A choice of about this share of the runs."""
        chosen = self._draw(_pool()[1], (self.size,)) < share
        chosen[: FAITHFUL + 1] = False, faithful
        return chosen

    def reach(self, X: Matrix) -> tuple[Matrix, Matrix]:
        """The middle of the sample's range, and how far from it a right value can be."""
        low, high = X[FAITHFUL:].min(axis=0), X[FAITHFUL:].max(axis=0)
        return (low + high) / 2, (high - low) / 2 * self.margin

    def misses(self, X: Matrix, written: Matrix, units: Matrix, slack: Matrix | float) -> Matrix:
        """For each written entry, whether no rounding of X gives it."""
        middle, radius = self.reach(X)
        # A calculator's digits may be cut off, not rounded: 3.741 for 3.74166.
        cut = np.where(units <= COARSEST * 1.001, 0.999, 0.5) * units
        above = np.where(written >= 0, cut, units / 2) + slack
        below = np.where(written <= 0, cut, units / 2) + slack
        far = ~((middle - radius <= written + above) & (middle + radius >= written - below))
        return far & ~((X[EXACT] <= written + above) & (X[EXACT] >= written - below))

    def after_writing(self, X: Matrix, written: Matrix, units: Matrix, carry: Matrix) -> Matrix:
        """What each run goes on with: the written numbers, or numbers that round to them."""
        near = self.perturbed(np.broadcast_to(written, X.shape), units / 2)
        kept = either(carry, written, np.where(abs(X - written) < units, X, near))
        kept[EXACT] = X[EXACT]
        return kept


def either(chosen: Matrix, theirs: Matrix, others: Matrix) -> Matrix:
    """`theirs` for the chosen runs, and `others` for the rest."""
    return np.where(chosen.reshape(-1, *[1] * (others.ndim - 1)), theirs, others)
