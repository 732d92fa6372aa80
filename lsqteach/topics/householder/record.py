"""The record of a Householder sweep: every step of H_n ⋯ H₂H₁A = R."""

from collections.abc import Callable, Iterable

import numpy as np

from lsqteach import algorithms
from lsqteach.algorithms.householder import Found
from lsqteach.algorithms.pivoting import swap_columns
from lsqteach.algorithms.signs import SIGN_RULES
from lsqteach.notations import NOTATIONS, OURS, BookNotation
from lsqteach.numbers import Matrix, Vector, arithmetic_of, eye, finite, zeros
from lsqteach.numbers.limits import require_recordable, require_room
from lsqteach.topics.factorisation.record import Factored, OrthogonalStep, augment
from lsqteach.topics.reflection.record import PLAIN, ReflectionCheck, Reflector, formulas_for


class Step(OrthogonalStep):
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
        return self.reflector.products(self.before[self.k - 1 :, self.k - 1 :])

    @property
    def w(self) -> Vector:
        """2vᵀ/vᵀv times each column from k on, so that the update is vwᵀ."""
        return self.reflector.weights(self.before[self.k - 1 :, self.k - 1 :])

    @property
    def update(self) -> Matrix:
        """The matrix of rank 1 that was subtracted, with zeros where nothing was touched."""
        i, update = self.k - 1, zeros(*self.before.shape, like=self.before)
        update[i:, i:] = self.reflector.subtracted(self.before[i:, i:])
        return update

    def undo_in_place(self, X: Matrix) -> None:
        """H_k X: a reflection undoes itself."""
        X[self.k - 1 :] = finite(self.reflector.times(X[self.k - 1 :]))

    def matrix(self) -> Matrix:
        """Return the m×m matrix H_k, to look at."""
        m = len(self.before)
        require_room(m, m, like=self.before)
        return self.undo(eye(m, like=self.before))


class Sweep(Factored[Step]):
    """Every step of a Householder sweep, and what can be read off at its end."""

    sign: str
    swaps: tuple[int, ...]  # with pivoting, the column that changed places with k before step k

    step_name = "reflection"

    @property
    def is_pivoted(self) -> bool:
        return bool(self.swaps)

    @property
    def notation(self) -> BookNotation:
        return self.steps[0].reflector.notation

    @property
    def doubt(self) -> str:
        if all(step.check.holds for step in self.steps):
            return ""
        cause = self.steps[0].reflector.cause_of_miss
        return self.notation.renamed(
            f"{cause}, so this R does not quite belong to A. Then x need not be the best, "
            "and ‖Q₂ᵀb‖ need not be ‖b − Ax‖."
        )


def record_step(k: int, before: Matrix, found: Found, sign: str, book: BookNotation = OURS) -> Step:
    alpha, v, Ha, after = found
    H = Reflector(before[k - 1 :, k - 1].copy(), alpha, finite(v), sign, book)
    return Step(k, H, before, finite(after), finite(Ha).copy())


def record_sweep(
    A: Matrix,
    b: Vector | None = None,
    sign: str | Callable[[Vector], str] = "stable",
    pivot: bool = False,
    notation: str = OURS.name,
) -> Sweep:
    """`sign` names a rule, or names one for each column a. A book's notation needs its rule."""
    require_recordable(A, min(A.shape))
    M, n, rule = augment(A, b), A.shape[1], sign if callable(sign) else lambda a: sign
    arguments = M, n, lambda a: SIGN_RULES[rule(a)](a)
    book = NOTATIONS[notation]
    run: Iterable[tuple[int, Found]]
    if (formulas := formulas_for(book, arithmetic_of(A))) is not PLAIN:
        run = algorithms.book_sweep(M, n, *formulas, pivot)
    elif pivot:
        run = algorithms.pivoted_sweep(*arguments)
    else:
        run = enumerate(algorithms.sweep(*arguments))
    perm, steps, swaps = np.arange(n), [], []
    for i, (j, found) in enumerate(run):
        if pivot:
            M, perm = swap_columns(M, i, j), swap_columns(perm, i, j)
            swaps.append(j + 1)
        steps.append(record_step(i + 1, M, found, rule(M[i:, i]), book))
        M = steps[-1].after
    return Sweep(A, b, tuple(steps), M, perm, steps[0].reflector.sign, tuple(swaps))
