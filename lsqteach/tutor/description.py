"""What a topic tells the tutor about a kind of problem. From this alone the tutor does the rest."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cache, cached_property
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from lsqteach.errors import InputError
from lsqteach.notations import OURS, BookNotation
from lsqteach.numbers import Matrix

if TYPE_CHECKING:
    from lsqteach.tutor.calculation import Run
    from lsqteach.tutor.given import Given
    from lsqteach.tutor.stream import Stream
    from lsqteach.view.drawing.drawing import Drawing

KINDS = {
    "householder": "topics.householder.kind:HOUSEHOLDER",
    "gram-schmidt": "topics.gram_schmidt.kind:GRAM_SCHMIDT",
    "givens": "topics.givens.kind:GIVENS",
    "normal-equations": "topics.normal_equations.kind:NORMAL_EQUATIONS",
    "line-fit": "topics.normal_equations.line_fit:LINE_FIT",
    "projection": "topics.projection.kind:PROJECTION",
    "back-substitution": "topics.factorisation.kind:BACK_SUBSTITUTION",
    "conditioning": "topics.conditioning.kind:CONDITIONING",
    "cost": "topics.cost.kind:COST",
}
"""Where each kind is described. It is loaded on first use, so the tutor imports no topic."""

Rule = Callable[["Run"], Matrix]
"""A value from the earlier ones. It has three axes: the runs, the rows and the columns."""


@dataclass(frozen=True, eq=False)
class Slip:
    """A wrong formula, and what to tell the student whose numbers it gives.

    In `advice`, {it} stands for their value, and the name of a quantity in braces for its value.
    """

    name: str
    title: str
    advice: str
    rule: Rule
    _: KW_ONLY
    also: Mapping[str, Rule] = field(default_factory=dict)  # for other quantities, at once
    onward: Rule | None = None  # if it gives another shape: a value that acts alike in later lines
    of_one_entry: bool = False  # so it may explain a matrix in which only one entry is off
    only_if_written: bool = False  # it is not looked for in the steps that a student leaves out


@dataclass(frozen=True, eq=False)
class Part:
    """The rows and columns that one way of writing a quantity covers, such as a thin Q."""

    rows: Sequence[int]
    columns: Sequence[int] = (0,)
    around: Matrix | None = None  # the other entries, if writing this part implies them

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.columns)

    @cached_property
    def index(self) -> tuple[Any, ...]:
        return np.ix_(self.rows, self.columns)


@dataclass(frozen=True)
class Effect:
    """What a student's own numbers do, to be looked at."""

    picture: Drawing
    caption: str


@dataclass(frozen=True, eq=False)
class Quantity:
    """One value of the calculation. Without a label it is a working value that nobody writes.

    `formula`, `numbers` and `worked` are templates of `tutor.worked`.
    """

    name: str
    rule: Rule
    shape: tuple[int, int] = (1, 1)
    label: str = ""
    _: KW_ONLY
    # How it is written.
    step: int = 0
    spellings: str = ""  # more names, as keys; # stands for the step, or for nothing
    has_common_letter: bool = False  # books use its name for other things too
    parts: Sequence[Part] = ()  # the first is the one that we show; by default, the whole
    entries: Mapping[str, Part] = field(default_factory=dict)  # names of its pieces, such as x2
    beside: str = ""  # what one more column is, as in [A | b]
    # "asked" has a place on the desk. It and "result" are in the answers and the worked solution.
    role: Literal["asked", "result", "optional"] = "optional"
    applies: Callable[[Run], bool] = lambda s: True
    # How it is judged.
    freedom: Callable[[Run, Matrix], Matrix] | None = None  # the right form nearest the written one
    is_direction: bool = False  # so it may be written again as a multiple of itself
    slips: Sequence[Slip] = ()
    size: Rule | None = None  # what it is small or large beside, if not its columns' lengths
    by_entry: bool = False  # its entries are found one by one, and may differ widely in size
    is_sum: bool = False  # of products, so that it may be off by a whole number
    is_estimate: bool = False  # so that even a whole number may have been rounded
    is_unique: bool = False  # no choice changes it, and it could be reached in any way
    is_noise: Callable[[Run], bool] = lambda s: False  # it rests on what rounding alone has left
    unchanged: Callable[[Run], Matrix] | None = None  # a mask of entries that are only copied
    remark: Callable[[Run], str] | None = None  # on a choice that is right and worth a word
    # How it is explained.
    section: str = ""
    what: str = ""
    formula: str = ""
    numbers: str = ""
    setting: str = ""  # the hint with their numbers, if "label = numbers" would say too much
    worked: Sequence[str] = ()  # in place of one line with the formula, the numbers and the value
    steps: Sequence[str] = ()  # quantities on the way to it; the first is the smaller question
    one_entry: str = ""  # or else the smaller question is about the entry in row {i}, column {j}
    effect: Callable[[Run], Effect | None] | None = None
    exception: Callable[[Run], Mapping[str, Any]] | None = None  # other words, where these fail
    may_be_tiny: bool = False  # so a very small value is not shown as 0

    def worded_for(self, run: Run) -> Quantity:
        """With the words that hold on this way through the problem."""
        return replace(self, exception=None, **self.exception(run)) if self.exception else self

    @cached_property
    def whole(self) -> Part:
        return Part(range(self.shape[0]), range(self.shape[1]))

    @property
    def forms(self) -> Sequence[Part]:
        return self.parts or (self.whole,)


@dataclass(frozen=True)
class Renaming:
    """From another book's names to ours, as one way to read a piece of work."""

    remark: str = ""
    rename: Callable[[str], str] = lambda key: key
    first_step: int = 0

    @classmethod
    def of(cls, remark: str, names: Mapping[str, str]) -> Renaming:
        return cls(remark, lambda key: names.get(key, key))


class Plan(dict[str, Quantity]):
    """The quantities of a calculation by name, in their order. It depends on sizes alone."""

    def __init__(
        self,
        quantities: Iterable[Quantity],
        results: Sequence[str],
        is_finished: Callable[[Run, set[str]], bool] = lambda s, answered: False,
    ) -> None:
        super().__init__((quantity.name, quantity) for quantity in quantities)
        self.results, self.is_finished = results, is_finished  # any one result will do, or this
        self.place = {name: i for i, name in enumerate(self)}

    @cached_property
    def meanings(self) -> dict[str, list[tuple[Quantity, Part | None]]]:
        """For each key, the quantities that it may name, or name a piece of."""
        found: dict[str, list[tuple[Quantity, Part | None]]] = {}
        named = [quantity for quantity in self.values() if quantity.label]
        for q in named:
            found[q.name.replace("_", "")] = [(q, None)]
        for q in named:
            for k in dict.fromkeys([str(q.step or ""), ""]):
                for key in q.spellings.replace("#", k).split():
                    if (q, None) not in found.setdefault(key, []):
                        found[key].append((q, None))
            for key, part in q.entries.items():
                found.setdefault(key, []).append((q, part))
        for key in [key for key in found if len(key) > 2 or key[0] in "uvh"]:
            found.setdefault(key.lower(), found[key])
        return found


@dataclass(frozen=True)
class Problem:
    kind: Kind
    plan: Plan
    given: dict[str, Matrix]  # each with rows and columns, in floats
    A: Matrix
    b: Matrix | None = None
    is_special: bool = False  # its form points to this kind, as a triangular A does
    notation: BookNotation = OURS  # of the plan's words, and of the values that it shows

    @classmethod
    def of(
        cls, kind: Kind, plan: Plan, A: Matrix, b: Matrix | None, is_special: bool = False
    ) -> Problem:
        """One whose givens are A, and b if there is one."""
        given = {"A": A} if b is None else {"A": A, "b": b[:, None]}
        return cls(kind, plan, given, A, b, is_special)


@dataclass(frozen=True)
class Kind:
    name: str
    title: str
    task: Callable[[Problem], tuple[str, str]]  # a sentence, and a template of what is given
    problems: Callable[[Given], Iterable[Problem]]  # what the work may be about, if anything
    draw: Callable[[Stream, int, int], dict[str, Any]] | None  # the givens of an exercise
    sizes: Sequence[tuple[int, int]]  # the first is the usual one
    _: KW_ONLY
    fields: tuple[str, ...] = ("A", "b")  # what a student types for a problem of their own
    renamings: Callable[[Problem, Sequence[str]], Iterable[Renaming]] = lambda problem, keys: ()
    has_lookalikes: bool = False  # a slip on one choice often gives the right numbers of another
    exercise: Callable[..., Any] | None = None  # in place of `draw`, if it has options
    own_exercise: Callable[..., Any] | None = None  # for given numbers, likewise
    in_notation: Callable[[Problem, BookNotation], Problem] = lambda problem, book: problem


@cache
def _loaded(name: str) -> Kind:
    return resolve_name(f"lsqteach.{KINDS[name]}")


def kind_named(name: object, argument: str = "kind") -> Kind:
    if not isinstance(name, str) or name not in KINDS:
        raise InputError(f"There is no {argument} {name!r:.40}. Choose {', '.join(KINDS)}.")
    return _loaded(name)
