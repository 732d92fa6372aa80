"""Formulas with numbers in them, and worked solutions, from the templates of a description.

In a template, {v1} is a value, {A[0,1]} one entry, {v1:T} a transpose, {a1:list} a vector on one
line, {t:sum} the sum of its entries, {a1:squares} that of their squares, {c:sign} a minus or
nothing, and {c:plus} a minus or a plus. {c:times} is "c·" and {c:minus} is "− c·", without a factor
1 or a double sign. ⟨p÷q⟩ is a fraction, √⟨p⟩ a root, and ⟪these⟫ are words.
"""

import re
from collections.abc import Iterable
from itertools import groupby, pairwise

from lsqteach.numbers import Matrix
from lsqteach.record import Record
from lsqteach.tutor.calculation import Run
from lsqteach.tutor.description import Quantity
from lsqteach.tutor.recognition import recognised
from lsqteach.view.text.formula import (
    Formula,
    factor,
    formula,
    fraction,
    joined,
    listed,
    matrix,
    number,
    root,
    square,
    words,
)
from lsqteach.view.text.numbers import DIGITS
from lsqteach.view.text.passage import Passage, passages_latex, passages_markdown, passages_text

_FIELD = re.compile(r"\{(\w+)(?:\[(\d+),?(\d*)\])?(?::(\w+))?\}")
_PIECES = re.compile(r"(\{[^{}]*\}|⟪[^⟫]*⟫|√?⟨|÷|⟩)")


class WorkedSolution(Record):
    """Every step of a calculation. It shows itself in a notebook or a terminal."""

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


def _product(parts: list[Formula]) -> Formula:
    """Side by side. In plain text, a fraction before a factor needs brackets: (2/30)v."""
    parts = [part for part in parts if part.text]
    for i, (part, after) in enumerate(pairwise(parts)):
        outside = re.sub(r"\([^()]*\)|\[.*\]", "", part.text)
        is_fraction = "\n" not in part.text and "/" in outside
        is_touching = "\n" in after.text or not re.match("[ ,)]", after.text)
        if is_fraction and is_touching and not part.text.endswith(" "):
            parts[i] = Formula(f"({part.text})", part.latex)
    return joined("", parts)


class Writer:
    """Fills templates with the values of one run."""

    def __init__(self, run: Run, in_decimals: bool = False, digits: int = DIGITS) -> None:
        self.run, self.in_decimals, self.plan = run, in_decimals, run.problem.plan
        self.digits = digits

    def values(self, name: str) -> Matrix:
        """In the form that we show."""
        X = self.run.plain(name)
        return (
            X[self.plan[name].forms[0].index] if name in self.plan and self.plan[name].label else X
        )

    def formula(self, template: str) -> Formula:
        return self._group(_PIECES.split(template)[::-1])[0]

    def sentence(self, template: str, **known: object) -> str:
        """A template of words, in which vectors stand on one line."""

        def text(field: re.Match[str]) -> str:
            if field[1] in known:
                return str(known[field[1]])
            return self._field(field, "list").text

        return _FIELD.sub(text, template)

    def _group(self, waiting: list[str]) -> list[Formula]:
        """Up to the closing ⟩: one formula, or the two parts of a fraction."""
        parts: list[list[Formula]] = [[]]
        before = ""
        while waiting and (piece := waiting.pop()) != "⟩":
            if piece == "÷":
                parts.append([])
            elif piece.startswith("⟪"):
                parts[-1].append(words(piece[1:-1] + " "))
            elif piece.endswith("⟨"):
                inner = self._group(waiting)
                parts[-1].append(
                    root(inner[0]) if piece[0] == "√" else fraction(inner[0], inner[1])
                )
            elif field := _FIELD.fullmatch(piece):
                is_factor = bool(re.search(r"[−+·] ?$", before) or re.match("[·²]", waiting[-1]))
                parts[-1].append(self._field(field, "factor" if is_factor else ""))
            else:
                parts[-1].append(formula(piece))
            before = piece
        return [_product(part) for part in parts]

    def _field(self, field: re.Match[str], style: str) -> Formula:
        name, i, j, own_style = field.groups()
        X = self.values(name)
        if i:
            X = X[int(i) : int(i) + 1, [int(j or 0)]]
        may_be_tiny = name in self.plan and self.plan[name].may_be_tiny
        X, style = recognised(X, self.in_decimals, may_be_tiny), own_style or style
        if style in ("sign", "plus"):
            return formula("−" if X.flat[0] < 0 else "+" * (style == "plus"))
        if style in ("times", "minus"):
            c = X.flat[0]
            sign = ("−" * (c < 0)) if style == "times" else "+ " if c < 0 else "− "
            size = [] if abs(c) == 1 else [number(abs(c), self.digits), formula("·")]
            return _product([formula(sign), *size])
        if style == "sum":
            return joined(" + ", [number(X.flat[0]), *map(factor, X.flat[1:])])
        if style == "squares":
            return joined(" + ", [square(x) for x in X.flat])
        if X.size == 1:
            return (factor if style == "factor" else number)(X.flat[0], self.digits)
        if style == "list" and 1 in X.shape:
            return listed(X.ravel(), self.digits)
        return matrix(X.T if style == "T" else X, self.digits)

    def equation(self, quantity: Quantity, numbers: bool = False, value: bool = False) -> Formula:
        """Its label and its formula; with the numbers put in; with the value."""
        is_vector = 1 in quantity.shape
        links = [
            f"⟪{quantity.label}⟫" if re.search("[A-Za-z]{4}", quantity.label) else quantity.label,
            quantity.formula,
            quantity.numbers if numbers else "",
            f"{{{quantity.name}{':list' * (is_vector and not quantity.numbers)}}}" * value,
        ]
        return self._chain(links)

    def _chain(self, links: Iterable[str]) -> Formula:
        """With = between them, and none that only repeats the one before it."""
        shown = (self.formula(link) for link in links if link)
        return joined(" = ", [next(same) for _, same in groupby(shown, lambda it: it.text)])

    def lines(self, quantity: Quantity, done: set[str]) -> list[Formula]:
        """The worked step, with what is needed on the way and not `done` yet."""
        if quantity.name in done:
            return []
        done.add(quantity.name)
        quantity = quantity.worded_for(self.run)
        lines = [line for name in quantity.steps for line in self.lines(self.plan[name], done)]
        own = [self._chain(line.split(" = ")) for line in quantity.worked]
        own = own or [self.equation(quantity, numbers=True, value=True)]
        return lines + [line for line in own if line.text]

    def passages(self, quantities: Iterable[Quantity]) -> list[Passage]:
        done: set[str] = set()
        return [
            Passage(
                self.sentence(title), tuple(line for q in group for line in self.lines(q, done))
            )
            for title, group in groupby(quantities, lambda quantity: quantity.section)
        ]


def answered_by(run: Run, *roles: str) -> list[Quantity]:
    """The quantities of these roles that the problem has, on this way through it."""
    return [q for q in run.problem.plan.values() if q.role in roles and q.applies(run)]
