"""What a lecturer sets, and the problems that it gives one student."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, count, islice
from typing import Any

import numpy as np

from lsqteach.errors import InputError
from lsqteach.tutor.description import Problem, Quantity, kind_named
from lsqteach.tutor.exercises import Exercise, exercise, exercise_of, run_of, seed_text

USUAL_MARKS = 10.0
HELP_LEVELS = ("none", "marks", "hints", "solutions")
"""What the class's page tells a student. Each level includes those before it."""
_MOST_DRAWS = 2000


@dataclass(frozen=True)
class SetProblem:
    """A problem by hand. Without `given`, each student gets numbers of their own."""

    kind: str = "householder"
    size: tuple[int, ...] = ()  # or else the kind's usual one
    given: Mapping[str, Any] = field(default_factory=dict)  # by the names of the kind's fields
    sign: str | None = None
    text: str = ""  # in place of our sentence
    marks: float = USUAL_MARKS
    shares: Mapping[str, float] = field(default_factory=dict)  # of the marks, for each line


@dataclass(frozen=True)
class CodeProblem:
    """A function to write. It is marked by nbgrader or by Gradescope, never by us."""

    function: str
    method: str  # one of the tasks in code/tasks.py
    text: str = ""
    marks: float = USUAL_MARKS


@dataclass(frozen=True)
class PosedProblem:
    """A problem with one student's numbers."""

    number: int
    set_as: SetProblem
    exercise: Exercise

    @property
    def problem(self) -> Problem:
        return run_of(self.exercise).problem

    @cached_property
    def asked(self) -> dict[Quantity, float]:
        """The lines to hand in, with their marks. A step that these numbers skip is not asked."""
        run, shares = run_of(self.exercise), self.set_as.shares
        named = [q for q in self.problem.plan.values() if q.name in shares and q.applies(run)]
        weights = {q: shares.get(q.name, 1.0) for q in (named if shares else self.exercise.asked)}
        return {q: self.set_as.marks * it / sum(weights.values()) for q, it in weights.items()}

    @property
    def given(self) -> dict[str, Any]:
        """As numbers, lists or the lecturer's own text, for the key."""
        drawn = {name: np.asarray(it).tolist() for name, it in self.exercise.given.items()}
        return dict(self.set_as.given) or drawn

    @property
    def letters(self) -> dict[str, str]:
        """What the sheet calls each given, where that is not its name: R for A."""
        _, template = self.problem.kind.task(self.problem)
        return {name: letter for letter, name in re.findall(r"(\w+) = \{(\w+)\}", template)}


@dataclass(frozen=True)
class Assignment:
    name: str
    problems: tuple[SetProblem, ...]
    notation: str
    code: tuple[CodeProblem, ...] = ()
    instructions: str = ""
    help: str = "marks"

    @property
    def out_of(self) -> float:
        """The marks for the problems by hand."""
        return sum(problem.marks for problem in self.problems)

    def posed_to(self, student_id: str) -> list[PosedProblem]:
        """By the ID alone, so that a page without a roster gives the same problems as a sheet."""
        seed = f"{self.name}/{plain_id(student_id)}"
        return [self.drawn(k, f"{seed}/{k}") for k in range(1, len(self.problems) + 1)]

    def drawn(self, number: int, seed: str, most_draws: int = _MOST_DRAWS) -> PosedProblem:
        """Numbers that need none of the steps to hand in are drawn again."""
        asking = (it for it in islice(self._draws(number, seed), most_draws) if it.asked)
        if posed := next(asking, None):
            return posed
        raise InputError(
            "It asks only for steps that its numbers seldom or never need. Ask for the result too."
        )

    def _draws(self, number: int, seed: str) -> Iterator[PosedProblem]:
        it = self.problems[number - 1]
        if it.given:
            yield self.posed_with(number, it.given)
            return
        size: Any = it.size
        for text in chain([seed], (f"{seed} again {i}" for i in count(1))):
            made = exercise(text, *size, kind=it.kind, sign=it.sign, notation=self.notation)
            yield PosedProblem(number, it, made)

    def posed_with(self, number: int, given: Mapping[str, Any]) -> PosedProblem:
        it = self.problems[number - 1]
        made = exercise_of(it.kind, dict(given), sign=it.sign, notation=self.notation)
        return PosedProblem(number, it, made)

    @property
    def title(self) -> str:
        kinds = {problem.kind for problem in self.problems}
        if kinds == {"householder"}:
            return f"Least squares by {kind_named('householder').title}"
        return "Least squares"


def plain_id(text: str) -> str:
    """The one way to write an ID, however a student types it."""
    return seed_text(text).casefold()


def marks_text(marks: float) -> str:
    """To two decimals at most."""
    return f"{marks + 1e-9:.2f}".rstrip("0").removesuffix(".")
