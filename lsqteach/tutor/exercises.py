"""Problems that work out by hand, a different one for each seed."""

import unicodedata
from collections.abc import Sequence
from dataclasses import field
from decimal import Decimal
from functools import cached_property
from numbers import Integral
from typing import Any

import numpy as np

from lsqteach.errors import InputError, LimitError
from lsqteach.notations import OURS, UNSTATED_SIGN, notation_named
from lsqteach.numbers import Matrix, Vector
from lsqteach.reading.work.statements import statement_of
from lsqteach.record import Record
from lsqteach.tutor.batch import lengths
from lsqteach.tutor.calculation import Calculation, Run, Way
from lsqteach.tutor.description import Kind, Problem, Quantity, kind_named
from lsqteach.tutor.given import Given, is_blank, no_problem
from lsqteach.tutor.recognition import as_small_fraction, is_in_decimals
from lsqteach.tutor.stream import Stream
from lsqteach.tutor.worked import WorkedSolution, Writer, answered_by
from lsqteach.view.text.passage import Passage, passages_markdown, passages_text

GIVEN_DIGITS = 12  # of a problem's own numbers, as it states them
_ROUNDOFF = 1e-10  # what floats may leave of a 0, beside small whole numbers


class Unstated(int):
    """The default of m. It is 4, as released, but lets each kind take its own usual size."""


class Exercise(Record):
    """It shows the problem, and holds back `x`, `answers` and `solution` until they are asked."""

    A: Matrix
    b: Vector | None
    x: Vector | None
    seed: str  # empty for a problem that was given
    kind: str = field(kw_only=True)
    given: dict[str, Any] = field(kw_only=True)  # the problem, by the names of `check_work`
    notation: str = field(default=OURS.name, kw_only=True)
    is_drawn: bool = field(default=True, kw_only=True)  # by a seed, so its numbers are simple

    @property
    def _way(self) -> Way:
        """The free choices with which it comes out whole."""
        return Way()

    @cached_property
    def _run(self) -> Run:
        problem = problem_from(kind_named(self.kind), self.given, self.notation)
        return Calculation(problem).run(self._way)

    @property
    def asked(self) -> tuple[Quantity, ...]:
        """What a student hands in, unless told otherwise."""
        return tuple(answered_by(self._run, "asked"))

    @property
    def answers(self) -> dict[str, Any]:
        """The right value of each quantity, in order: in integers if it is whole."""
        run, answers = self._run, {}
        for q in answered_by(run, "asked", "result"):
            roundoff = _ROUNDOFF if self.is_drawn else _roundoff_in(run, q)
            answers[q.name] = _plain(Writer(run).values(q.name), q.shape, roundoff)
        return answers

    @property
    def problem(self) -> tuple[Passage, ...]:
        """What is asked, with nothing that gives the answer away."""
        task, given = self._run.problem.kind.task(self._run.problem)
        writer = Writer(self._run, is_in_decimals(self._run.problem), GIVEN_DIGITS)
        return (Passage("The problem", (writer.formula(given),), task),)

    @cached_property
    def solution(self) -> WorkedSolution:
        writer = Writer(self._run, is_in_decimals(self._run.problem))
        steps = writer.passages(answered_by(self._run, "asked", "result"))
        return WorkedSolution((*self.problem, *steps))

    def __repr__(self) -> str:
        return passages_text(self.problem)

    def _repr_markdown_(self) -> str:
        return passages_markdown(self.problem)


def exercise(
    seed: int | float | str,
    m: int = Unstated(4),
    n: int | None = None,
    *,
    sign: str | None = UNSTATED_SIGN,
    zero_pivot: bool = False,
    line: bool = False,
    kind: str = "householder",
    notation: str | None = None,
) -> Exercise:
    """Return an m×n problem that comes out in whole numbers or small fractions.

    `kind` is householder, gram-schmidt, givens, normal-equations, line-fit, projection,
    back-substitution, conditioning or cost. Each has its own usual size: 4×3 for Householder.

    The same seed and options give the same problem on every machine and in every release. A seed
    is a number or any text: 7, 7.0, "7" and " 7 " are one seed, and so are the two ways to encode
    an é. "007" is another, and capitals count.

    The other options are Householder's. Every α, every matrix of the sweep and x are whole under
    the rule `sign`. `zero_pivot` makes the first entry of A zero, where sign(0) decides. `line`
    asks for the line x₁ + x₂t that fits four points best, so A is 4×2 with the columns 1 and t.
    `notation` gives the problem, the answers and the solution a book's letters and its sign rule,
    by default the course's. The other kinds ignore it.
    """
    text, described = seed_text(seed), kind_named(kind)
    if not (isinstance(m, Integral) and isinstance(n, Integral | None)):
        raise InputError(f"m and n must be whole numbers, not {m!r:.20} and {n!r:.20}.")
    if described.exercise:
        return described.exercise(text, int(m), n, sign, zero_pivot, line, notation)
    notation_named(notation)
    if sign not in (None, "stable") or zero_pivot or line:
        raise InputError(f"sign, zero_pivot and line are not options of {kind}. Leave them out.")
    assert described.draw
    size = _size(described, None if isinstance(m, Unstated) else int(m), n)
    given = described.draw(Stream(f"{kind} {size[0]} {size[1]} {text}"), *size)
    problem = problem_from(described, given, OURS.name)
    x = _plain(Calculation(problem).run().plain("x"), (2, 1)) if "x" in problem.plan else None
    A = problem.A if "m" in given else problem.A.astype(int)
    b = None if problem.b is None else problem.b.astype(int)
    return Exercise(A, b, x, text, kind=kind, given=given)


@np.errstate(all="ignore")
def exercise_of(
    kind: str, given: dict[str, Any], *, sign: str | None = None, notation: str | None = None
) -> Exercise:
    """A problem with numbers of your own, given by the names of the kind's fields, such as A and b.

    >>> exercise_of("householder", {"A": "3; 4"}, notation="heath").answers["alpha1"]
    -5
    """
    described = kind_named(kind)
    if unknown := [name for name in given if name not in described.fields]:
        fields = ", ".join(described.fields)
        raise InputError(f"{kind} takes no {unknown[0]!r:.40}. Its problem is given by {fields}.")
    given = {name: given[name] for name in described.fields if not is_blank(given.get(name))}
    problem = problem_from(described, given, notation)
    run, plan = Calculation(problem).run(), problem.plan
    x = _plain(run.plain("x"), (2, 1), _roundoff_in(run, plan["x"])) if "x" in plan else None
    A, b = (X if X is None else _whole(X) for X in (problem.A, problem.b))
    assert A is not None
    if described.own_exercise:
        return described.own_exercise(A, b, x, given, sign, notation)
    if sign not in (None, "stable"):
        raise InputError(f"sign is not an option of {kind}. Leave it out.")
    return Exercise(A, b, x, "", kind=kind, given=given, is_drawn=False)


def run_of(exercise: Exercise) -> Run:
    """The calculation behind its answers, which its public face leaves out."""
    return exercise._run


def problem_from(kind: Kind, given: dict[str, Any], notation: str | None = None) -> Problem:
    """Without a notation, it is in the course's."""
    book = notation_named(notation)
    for problem in kind.problems(Given([statement_of(*entry) for entry in given.items()])):
        return kind.in_notation(problem, book)
    raise no_problem()


def _roundoff_in(run: Run, q: Quantity) -> Matrix | float:
    """For numbers of any size: what rounding may have left of a 0 in this quantity."""
    if q.may_be_tiny:
        return 0.0
    size = q.size(run)[0] if q.size else lengths(run.plain(q.name))
    return 1e-14 * np.broadcast_to(size, q.shape)[q.forms[0].index]


def _plain(X: Matrix, shape: tuple[int, int], roundoff: Matrix | float = _ROUNDOFF) -> Any:
    """A number, a flat vector or a matrix, without the roundoff of floats."""
    X = np.where(abs(X) < roundoff, 0.0, X)
    X = np.array([[float(as_small_fraction(x) or x) for x in row] for row in X])
    X = _whole(X, 10 * roundoff)
    return X.item() if shape == (1, 1) else X.ravel() if shape[1] == 1 else X


def _whole(X: Matrix, slack: Matrix | float = 0.0) -> Matrix:
    """In integers, if it is whole."""
    is_whole = (abs(X - np.round(X)) <= slack) & (abs(X) < 1e15)
    return np.round(X).astype(np.int64) if is_whole.all() else X


def seed_text(seed: object) -> str:
    """The one way to write a seed, however it was typed or stored."""
    if isinstance(seed, str):
        return unicodedata.normalize("NFC", " ".join(seed.split()))
    if isinstance(seed, float | np.floating) and np.isfinite(seed):
        return seed_text(int(seed)) if seed == int(seed) else repr(float(seed))
    if isinstance(seed, Integral) and not isinstance(seed, bool):
        return str(Decimal(int(seed)))  # str alone refuses very long whole numbers
    raise InputError(f"The seed is {seed!r:.40}. Give a number or a text, such as a student's ID.")


def _size(kind: Kind, m: int | None, n: int | None) -> tuple[int, int]:
    """Without sizes of its own, a kind takes any, and 0 for what it is to draw itself."""
    if not kind.sizes:
        return m or 0, int(n or 0)
    for size in kind.sizes:
        if m in (None, size[0]) and n in (None, size[1]):
            return size
    raise no_such_size(kind.sizes, m, n)


def no_such_size(known: Sequence[tuple[int, int]], m: int | None, n: int | None) -> LimitError:
    sizes = ", ".join(f"{rows}×{columns}" for rows, columns in sorted(known))
    size = f"{'m' if m is None else m}×{'n' if n is None else n}"
    return LimitError(f"There are no whole-number exercises of size {size}. Choose {sizes}.")
