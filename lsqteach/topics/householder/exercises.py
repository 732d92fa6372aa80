"""Householder's exercises: their options, and their worked solution in exact numbers."""

from functools import cached_property

import numpy as np

from lsqteach.api.inputs import as_sign
from lsqteach.errors import InputError, LimitError
from lsqteach.numbers import EXACT, Vector
from lsqteach.topics.householder.record import Sweep, record_sweep
from lsqteach.topics.householder.whole_problems import Wanted, whole_problem
from lsqteach.topics.householder.words import worked_solution
from lsqteach.topics.reflection.words import RULES
from lsqteach.tutor.calculation import Way
from lsqteach.tutor.exercises import Exercise, no_such_size
from lsqteach.tutor.stream import Stream
from lsqteach.tutor.worked import WorkedSolution
from lsqteach.view.text.formula import formula, joined, listed
from lsqteach.view.text.passage import Passage

SIZES = ((3, 2), (3, 3), (4, 2), (4, 3), (4, 4), (5, 2), (5, 3))


class SweepExercise(Exercise):
    """Minimise ‖Ax − b‖ by reflections, with a rule for the sign of α."""

    b: Vector
    x: Vector
    sign: str
    line: bool

    @cached_property
    def sweep(self) -> Sweep:
        """Every step, in exact arithmetic."""
        return record_sweep(EXACT.array(self.A), EXACT.array(self.b), self.sign)

    @property
    def problem(self) -> tuple[Passage, ...]:
        """What is asked, with nothing that gives the answer away."""
        task = "Find the x that minimises ‖Ax − b‖, by Householder reflections."
        given = [formula("A = {},  b = {}", self.A, self.b)]
        if self.line:
            task = f"Fit the line p(t) = x₁ + x₂t to four points. {task}"
            points = [listed(point) for point in np.column_stack([self.A[:, 1], self.b])]
            given.insert(0, formula("(t, b) = {}", joined(",  ", points)))
        alpha = RULES[self.sign][0].removeprefix("+")
        rule = formula(f"v = a + αe,  α = {alpha}" + ",  sign(0) = 1" * ("sign" in alpha))
        why = "With this rule at each step, every α, every matrix and x come out in whole numbers."
        return Passage("The problem", tuple(given), task), Passage("The sign", (rule,), why)

    @cached_property
    def solution(self) -> WorkedSolution:
        return WorkedSolution(tuple(worked_solution(self.sweep)))

    @property
    def _way(self) -> Way:
        steps = self.sweep.steps
        return Way({f"sign{step.k}": 1 if step.reflector.alpha > 0 else -1 for step in steps})


def householder_exercise(
    seed: str, m: int, n: int | None, sign: str, zero_pivot: bool = False, line: bool = False
) -> SweepExercise:
    """The entries of A are 20 at most in size and those of b 30. A has full rank."""
    sign, n = as_sign(sign), (2 if line else 3) if n is None else int(n)
    if line and (m, n) != (4, 2):
        raise LimitError(
            "Only a line through four points works out in whole numbers, so its size is 4×2. "
            "Leave the size out."
        )
    if (m, n) not in SIZES:
        raise no_such_size(SIZES, m, n)
    if line and zero_pivot:
        raise InputError("A line's first pivot is 1, never 0. Ask for line or for zero_pivot.")
    # LAPACK's rule is the stable one, apart from leaving a last 1×1 block alone.
    wanted = Wanted(m, n, "stable" if sign == "lapack" else sign, bool(zero_pivot), bool(line))
    stream = Stream(f"{m} {n} {wanted.sign} {wanted.zero_pivot:d} {wanted.line:d} {seed}")
    columns, right_side, x = whole_problem(stream, wanted)
    A, b = np.column_stack(columns), np.array(right_side)
    return SweepExercise(
        A, b, np.array(x), seed, sign, wanted.line, kind="householder", given={"A": A, "b": b}
    )
