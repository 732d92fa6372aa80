"""The sampled runs beside the written work: is each quantity within what rounding can do?"""

from dataclasses import dataclass, field

import numpy as np

from lsqteach.numbers import Matrix, Vector
from lsqteach.topics.householder.hand_work.slips import NO_SLIP, Slip
from lsqteach.topics.householder.hand_work.work import Quantity, Work
from lsqteach.topics.householder.hand_work.work_text import kind_and_step
from lsqteach.tutor.rounding_samples import EXACT, FAITHFUL, RoundingSample, either

SLACK = 1e-11  # for our own floats, relative to the size of a quantity


class MismatchError(Exception):
    """A written quantity that this calculation does not give."""

    def __init__(self, name: str, off: Matrix, expected: Matrix) -> None:
        self.name, self.off, self.expected = name, off, expected


@dataclass
class Comparison:
    """Compares the sample's numbers with the student's, and lets the sample go on from them."""

    work: Work
    sample: RoundingSample
    slip: Slip = NO_SLIP
    granted: str = ""  # a wrong quantity that is taken as given, to judge what follows from it
    exact: dict[str, Matrix] = field(default_factory=dict)  # each quantity, with no rounding
    doubt: dict[str, float] = field(default_factory=dict)  # how far rounding can move it

    def __post_init__(self) -> None:
        self.sizes = np.linalg.norm(self.augmented, axis=0)
        self.unit = self.work.unit
        # u, H and Q do not shrink with A, and neither does their last place.
        self.pure_unit = min(self.unit / min(abs(self.work.A).max() or 1, 1), max(self.unit, 1e-3))

    @property
    def augmented(self) -> Matrix:
        A, b = self.work.A, self.work.b
        return np.column_stack([A, np.zeros(len(A)) if b is None else b])

    def has(self, name: str) -> bool:
        return name in self.work.quantities

    def hidden(self, name: str, X: Matrix, unit: float) -> Matrix:
        """X, rounded if it was not written down. What was written shows its own rounding."""
        return X if self.has(name) else self.sample.rounded(X, unit)

    def compare(
        self,
        name: str,
        X: Matrix,
        size: Vector | float,
        carry: Matrix | None = None,
        also: Matrix | None = None,
    ) -> Matrix:
        """Check the written quantity against X, or entry by entry against `also`."""
        if not self.has(name):
            return X
        q = self.work.quantities[name]
        part = (slice(None), *q.part)
        X = X.copy()
        if name == self.granted:
            X[part] = self.sample.perturbed(np.broadcast_to(q.values, X[part].shape), q.units / 2)
            return X
        off = self._off(q, X[part], size)
        if also is not None and off.any():
            off &= self._off(q, also[part], size)
        shown = X if also is None else also
        if off.any():
            raise MismatchError(name, off, shown[part][FAITHFUL])
        self.exact[name] = shown[part][EXACT]
        self.doubt[name] = float(self.sample.reach(X[part])[1].max())
        carry = self.sample.some(0.5, faithful=True) if carry is None else carry
        X[part] = self.sample.after_writing(X[part], q.values, q.units, carry)
        return X

    def _off(self, q: Quantity, X: Matrix, size: Vector | float) -> Matrix:
        return self.sample.misses(X, q.values, q.units, SLACK * (size + abs(q.values)))

    def compare_alpha(self, name: str, alpha: Vector, size: float, carry: Matrix) -> Vector:
        """Either sign may be written, as books differ on whether v is a + αe or a − αe."""
        if not self.has(name):
            return alpha
        q = self.work.quantities[name]
        turn = -1 if q.values[0] * alpha[FAITHFUL] < 0 else 1
        compared = turn * self.compare(name, turn * alpha[:, None], size, carry)[:, 0]
        if name == self.granted:
            return compared
        # α belongs to a. A run whose unwritten a is another keeps its own α, rounded.
        own = self.sample.perturbed(alpha, q.units[0] / 2)
        return np.where(abs(compared - alpha) <= q.units[0], compared, own)

    def compare_direction(self, name: str, X: Matrix, size: float) -> Matrix:
        """Any multiple of v is the same mirror, and so is −u."""
        if not self.has(name) or name == self.granted:
            return self.compare(name, X, size)
        q = self.work.quantities[name]
        own = X[:, q.part[0]]
        if kind_and_step(name)[0] == "u":
            return self.compare(name, either(own @ q.values < 0, -X, X), size)
        try:
            return self.compare(name, X, size)
        except MismatchError as literal:
            if not q.values.any():
                raise
            written = self.sample.perturbed(np.broadcast_to(q.values, own.shape), q.units / 2)
            multiple = ratio((own * written).sum(axis=1), (own * own).sum(axis=1))
            try:
                return self.compare(name, multiple[:, None] * X, abs(q.values).max())
            except MismatchError as scaled:
                raise min(literal, scaled, key=lambda miss: miss.off.sum()) from None


def ratio(top: Matrix, bottom: Matrix) -> Matrix:
    """top/bottom, and 0 where there is nothing to divide by: then there is no mirror."""
    return top / np.where(bottom == 0, np.inf, bottom)
