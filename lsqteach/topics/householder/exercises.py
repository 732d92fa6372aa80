"""Least squares problems that work out by hand, a different one for each seed."""

import unicodedata
from decimal import Decimal
from functools import cached_property
from numbers import Integral

import numpy as np

from lsqteach.api.inputs import as_sign
from lsqteach.errors import InputError, LimitError
from lsqteach.numbers import EXACT, Matrix, Vector
from lsqteach.record import Record
from lsqteach.topics.householder.record import Sweep, record_sweep
from lsqteach.topics.householder.whole_problems import Kind, whole_problem
from lsqteach.topics.householder.words import worked_solution
from lsqteach.topics.reflection.words import RULES
from lsqteach.tutor.stream import Stream
from lsqteach.view.text.formula import formula, joined, listed
from lsqteach.view.text.passage import Passage, passages_latex, passages_markdown, passages_text

SIZES = ((3, 2), (3, 3), (4, 2), (4, 3), (4, 4), (5, 2), (5, 3))


class WorkedSolution(Record):
    """Every step of an exercise in exact numbers. It shows itself in a notebook or a terminal."""

    passages: tuple[Passage, ...]

    @property
    def text(self) -> str:
        return passages_text(self.passages)

    @property
    def latex(self) -> str:
        """For the body of a document that loads amsmath and amssymb."""
        return passages_latex(self.passages)

    def __repr__(self) -> str:
        return self.text

    def _repr_markdown_(self) -> str:
        return passages_markdown(self.passages)


class Exercise(Record):
    """Minimise ‖Ax − b‖. It shows the problem, and holds back `x` and `solution` until asked."""

    A: Matrix
    b: Vector
    x: Vector
    seed: str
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

    def __repr__(self) -> str:
        return passages_text(self.problem)

    def _repr_markdown_(self) -> str:
        return passages_markdown(self.problem)


def exercise(
    seed: int | float | str,
    m: int = 4,
    n: int | None = None,
    *,
    sign: str = "stable",
    zero_pivot: bool = False,
    line: bool = False,
) -> Exercise:
    """Return an m×n least squares problem whose sweep stays in whole numbers; n is 3 unless given.

    The entries of A are 20 at most in size and those of b 30. Every α, every matrix of the sweep
    and x are whole under the rule `sign`. A has full rank, and the residual is not 0 when m > n.

    The same seed and options give the same problem on every machine and in every release. A seed
    is a number or any text: 7, 7.0, "7" and " 7 " are one seed, and so are the two ways to encode
    an é. "007" is another, and capitals count.

    `zero_pivot` makes the first entry of A zero, where sign(0) decides. `line` asks for the line
    x₁ + x₂t that fits four points best, so A is 4×2 with the columns 1 and t.
    """
    text, sign = seed_text(seed), as_sign(sign)
    m, n = _size(m, (2 if line else 3) if n is None else n, line)
    if line and zero_pivot:
        raise InputError("A line's first pivot is 1, never 0. Ask for line or for zero_pivot.")
    # LAPACK's rule is the stable one, apart from leaving a last 1×1 block alone.
    kind = Kind(m, n, "stable" if sign == "lapack" else sign, bool(zero_pivot), bool(line))
    stream = Stream(f"{m} {n} {kind.sign} {kind.zero_pivot:d} {kind.line:d} {text}")
    columns, b, x = whole_problem(stream, kind)
    return Exercise(np.column_stack(columns), np.array(b), np.array(x), text, sign, kind.line)


def seed_text(seed: object) -> str:
    """The one way to write a seed, however it was typed or stored."""
    if isinstance(seed, str):
        return unicodedata.normalize("NFC", " ".join(seed.split()))
    if isinstance(seed, float | np.floating) and np.isfinite(seed):
        return seed_text(int(seed)) if seed == int(seed) else repr(float(seed))
    if isinstance(seed, Integral) and not isinstance(seed, bool):
        return str(Decimal(int(seed)))  # str alone refuses very long whole numbers
    raise InputError(f"The seed is {seed!r:.40}. Give a number or a text, such as a student's ID.")


def _size(m: object, n: object, line: bool) -> tuple[int, int]:
    if not (isinstance(m, Integral) and isinstance(n, Integral)):
        raise InputError(f"m and n must be whole numbers, not {m!r:.20} and {n!r:.20}.")
    size = int(m), int(n)
    if line and size != (4, 2):
        raise LimitError(
            "Only a line through four points works out in whole numbers, so its size is 4×2. "
            "Leave the size out."
        )
    if size not in SIZES:
        sizes = ", ".join(f"{rows}×{columns}" for rows, columns in SIZES)
        raise LimitError(f"There are no whole-number exercises of size {m}×{n}. Choose {sizes}.")
    return size
