"""The record of a Householder sweep: every step of H_n ⋯ H₂H₁A = R."""

from collections.abc import Callable

import numpy as np

from lsqteach import algorithms
from lsqteach.algorithms.householder import Found, reflect
from lsqteach.algorithms.pivoting import swap_columns
from lsqteach.algorithms.reflection import weights
from lsqteach.algorithms.signs import SIGN_RULES
from lsqteach.numbers import Matrix, Vector, dot, eye, finite, outer, scaled, zeros
from lsqteach.numbers.limits import require_recordable, require_room
from lsqteach.record import Record
from lsqteach.topics.factorisation.record import Factored, augment
from lsqteach.topics.reflection.record import ReflectionCheck, Reflector


class Step(Record):
    """after = H_k·before, where H_k has k − 1 ones on its diagonal and then the reflector's H."""

    k: int
    reflector: Reflector
    before: Matrix
    after: Matrix
    Ha: Vector  # the working column as it was really computed; `after` has −α and exact zeros

    @property
    def leftover(self) -> Vector:
        """What rounding really left under the diagonal."""
        return self.Ha[1:]

    @property
    def check(self) -> ReflectionCheck:
        return ReflectionCheck(self.reflector, self.Ha, self.reflector.target)

    @property
    def products(self) -> Vector:
        """vᵀ times each column from k on."""
        H, block = self.reflector, self.before[self.k - 1 :, self.k - 1 :]
        return np.array([H.unscaled(x, 1) for x in dot(scaled(H.v), block)])

    @property
    def w(self) -> Vector:
        """2vᵀ/vᵀv times each column from k on, so that the update is vwᵀ."""
        H, block = self.reflector, self.before[self.k - 1 :, self.k - 1 :]
        if H.is_identity:
            return zeros(block.shape[1], like=block)
        w = weights(scaled(H.v), block)
        return np.array([H.unscaled(x, -1) for x in w])

    @property
    def update(self) -> Matrix:
        """The matrix of rank 1 that was subtracted, with zeros where nothing was touched."""
        i, H = self.k - 1, self.reflector
        update, v = zeros(*self.before.shape, like=H.v), scaled(H.v)
        if not H.is_identity:
            update[i:, i:] = outer(v, weights(v, self.before[i:, i:]))
        return update

    def undo(self, X: Matrix) -> Matrix:
        """Return H_k X: a reflection undoes itself."""
        return reflect_below(self.reflector.v, X)

    def matrix(self) -> Matrix:
        """Return the m×m matrix H_k, to look at."""
        m = len(self.before)
        require_room(m, m, like=self.before)
        return self.undo(eye(m, like=self.before))


def reflect_below(v: Vector, X: Matrix) -> Matrix:
    """H_k X: as many rows from the bottom as v has entries are reflected, and those above stay."""
    return np.concatenate([X[: -len(v)], finite(reflect(v, X[-len(v) :]))])


class Sweep(Factored[Step]):
    """Every step of a Householder sweep, and what can be read off at its end."""

    sign: str
    swaps: tuple[int, ...]  # with pivoting, the column that changed places with k before step k

    step_name = "reflection"

    @property
    def is_pivoted(self) -> bool:
        return bool(self.swaps)

    @property
    def doubt(self) -> str:
        if all(step.check.holds for step in self.steps):
            return ""
        return (
            "a₁ + α cancelled, so this R does not quite belong to A. Then x need not be the best, "
            "and ‖Q₂ᵀb‖ need not be ‖b − Ax‖."
        )


def record_step(k: int, before: Matrix, found: Found, sign: str) -> Step:
    alpha, v, Ha, after = found
    H = Reflector(before[k - 1 :, k - 1].copy(), alpha, finite(v), sign)
    return Step(k, H, before, finite(after), finite(Ha).copy())


def record_sweep(
    A: Matrix,
    b: Vector | None = None,
    sign: str | Callable[[Vector], str] = "stable",
    pivot: bool = False,
) -> Sweep:
    """`sign` names a rule, or names one for each column a."""
    require_recordable(A, min(A.shape))
    M, n, rule = augment(A, b), A.shape[1], sign if callable(sign) else lambda a: sign
    arguments = M, n, lambda a: SIGN_RULES[rule(a)](a)
    run = algorithms.pivoted_sweep(*arguments) if pivot else enumerate(algorithms.sweep(*arguments))
    perm, steps, swaps = np.arange(n), [], []
    for i, (j, found) in enumerate(run):
        if pivot:
            M, perm = swap_columns(M, i, j), swap_columns(perm, i, j)
            swaps.append(j + 1)
        steps.append(record_step(i + 1, M, found, rule(M[i:, i])))
        M = steps[-1].after
    return Sweep(A, b, tuple(steps), M, perm, steps[0].reflector.sign, tuple(swaps))
