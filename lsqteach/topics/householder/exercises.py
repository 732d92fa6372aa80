"""Householder's exercises: their options, and their worked solution in exact numbers."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from lsqteach.api.inputs import as_notation
from lsqteach.errors import InputError, LimitError
from lsqteach.notations import NOTATIONS
from lsqteach.numbers import Matrix, Vector
from lsqteach.numbers.surd import Surd
from lsqteach.topics.factorisation.record import augment
from lsqteach.topics.householder.record import Sweep, record_sweep
from lsqteach.topics.householder.whole_problems import Wanted, whole_problem
from lsqteach.topics.householder.words import worked_solution
from lsqteach.topics.reflection.words import RULES
from lsqteach.tutor.calculation import Way
from lsqteach.tutor.exercises import Exercise, no_such_size
from lsqteach.tutor.recognition import recognised
from lsqteach.tutor.stream import Stream
from lsqteach.tutor.worked import WorkedSolution
from lsqteach.view.text.formula import formula, joined, listed
from lsqteach.view.text.passage import Passage

SIZES = ((3, 2), (3, 3), (4, 2), (4, 3), (4, 4), (5, 2), (5, 3))
_LONGEST_EXACT = 16  # characters in an entry of R; longer ones are easier to read as decimals


class ReflectionExercise(Exercise):
    """Factor A or minimise ‖Ax − b‖ by reflections, with a rule for the sign of α."""

    sign: str

    @cached_property
    @np.errstate(all="ignore")
    def sweep(self) -> Sweep:
        """Every step: in exact arithmetic, if the numbers are simple enough for that."""
        M, n = augment(self.A, self.b).astype(float), self.A.shape[1]

        def swept(M: Matrix) -> Sweep:
            b = None if self.b is None else M[:, n]
            return record_sweep(M[:, :n], b, self.sign, notation=self.notation)

        exact = recognised(M, may_be_tiny=True)
        if all(isinstance(x, Surd) for x in exact.flat):
            with suppress(LimitError):
                record = swept(exact)
                if self.is_drawn:
                    return record
                if max(len(repr(x)) for x in record.final.flat) <= _LONGEST_EXACT:
                    worked_solution(record)  # whose roots may outgrow the limits too
                    return record
        return swept(M)

    @property
    def problem(self) -> tuple[Passage, ...]:
        """What is asked, with nothing that gives the answer away."""
        book, alpha = NOTATIONS[self.notation], RULES[self.sign][0].removeprefix("+")
        rule = book.rule or f"v = a + αe,  α = {alpha}" + ",  sign(0) = 1" * ("sign" in alpha)
        title = "The sign" if book.is_ours else f"The reflections, as in {book.authors}"
        return *super().problem, Passage(title, (formula(rule),), "Use this rule at each step.")

    @cached_property
    def solution(self) -> WorkedSolution:
        return WorkedSolution(tuple(worked_solution(self.sweep)))

    @property
    def _way(self) -> Way:
        steps = self.sweep.steps
        return Way({f"sign{step.k}": 1 if step.reflector.shift > 0 else -1 for step in steps})


class SweepExercise(ReflectionExercise):
    """One that a seed has drawn, so that it comes out whole."""

    b: Vector
    x: Vector
    line: bool

    @property
    def problem(self) -> tuple[Passage, ...]:
        """What is asked, with nothing that gives the answer away."""
        task, rule = super().problem
        if self.line:
            points = [listed(point) for point in np.column_stack([self.A[:, 1], self.b])]
            given = formula("(t, b) = {}", joined(",  ", points)), *task.formulas
            why = f"Fit the line p(t) = x₁ + x₂t to four points. {task.why}"
            task = Passage(task.title, given, why)
        has_alpha = NOTATIONS[self.notation].alpha_sign
        whole = "α, every matrix and x" if has_alpha else "new [A | b] and the solution"
        why = f"With this rule at each step, every {whole} come out in whole numbers."
        return task, replace(rule, why=why)


def own_exercise(
    A: Matrix,
    b: Vector | None,
    x: Vector | None,
    given: dict[str, Any],
    sign: str | None,
    notation: str | None,
) -> ReflectionExercise:
    book, sign = as_notation(notation, sign)
    return ReflectionExercise(
        A, b, x, "", sign, kind="householder", given=given, notation=book.name, is_drawn=False
    )


def householder_exercise(
    seed: str,
    m: int,
    n: int | None,
    sign: str | None,
    zero_pivot: bool = False,
    line: bool = False,
    notation: str | None = None,
) -> SweepExercise:
    """The entries of A are 20 at most in size and those of b 30. A has full rank."""
    (book, sign), n = as_notation(notation, sign), (2 if line else 3) if n is None else int(n)
    if line and (m, n) != (4, 2):
        raise LimitError(
            "Only a line through four points works out in whole numbers, so its size is 4×2. "
            "Leave the size out."
        )
    if (m, n) not in SIZES:
        raise no_such_size(SIZES, m, n)
    if line and zero_pivot:
        raise InputError("A line's A starts with 1, never 0. Ask for line or for zero_pivot.")
    # LAPACK's rule is the stable one, apart from leaving a last 1×1 block alone.
    wanted = Wanted(m, n, "stable" if sign == "lapack" else sign, bool(zero_pivot), bool(line))
    stream = Stream(f"{m} {n} {wanted.sign} {wanted.zero_pivot:d} {wanted.line:d} {seed}")
    columns, right_side, x = whole_problem(stream, wanted)
    A, b = np.column_stack(columns), np.array(right_side)
    return SweepExercise(
        A,
        b,
        np.array(x),
        seed,
        sign,
        wanted.line,
        kind="householder",
        given={"A": A, "b": b},
        notation=book.name,
    )
