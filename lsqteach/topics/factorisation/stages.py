"""For the tutor: what reflections and rotations share. Each step turns [A | b] into the next."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from lsqteach.notations import OURS, BookNotation
from lsqteach.numbers import Matrix
from lsqteach.topics.factorisation.factors import NOT_REFLECTED, FinalFactors, changed_lengths
from lsqteach.tutor.batch import lengths, side_by_side
from lsqteach.tutor.calculation import Run
from lsqteach.tutor.description import Plan, Quantity, Renaming, Slip
from lsqteach.wording import subscript


def after(letter: str, k: int) -> str:
    """A, A1, A2, …"""
    return f"{letter}{k or ''}"


def after_label(letter: str, k: int) -> str:
    return letter + subscript(k or "")


def counting_from_1(keys: Sequence[str]) -> Iterator[Renaming]:
    """Some books call A itself A₁, and the result of the first step A₂."""

    def earlier(key: str) -> str:
        key = re.sub(r"(?<=[Ab])[1-9]", lambda k: str(int(k[0]) - 1), key)
        return re.sub(r"(?<=.[Ab])0", "", key)

    def last(letters: str) -> int:
        found = (re.fullmatch(rf"(?:{letters})(\d)", key) for key in keys)
        return max((int(it[1]) for it in found if it), default=0)

    is_said = "H1A1" in keys or ("A1", "A") in pairwise(keys)
    is_ahead = last("A") == last("alpha|[vuHcsG]") + 1 and not {"A1", "b1"} & {*keys}
    if "A2" in keys and (is_said or is_ahead):
        yield Renaming("with A₁ for A itself", earlier)


@dataclass(frozen=True)
class Stages:
    m: int
    n: int
    has_b: bool
    count: int
    letter: str  # of the matrix of one step
    noun: str  # for one step
    names: Sequence[str]  # that show how a step was done, without its number
    matrix: str  # the name of a step's m×m matrix, likewise
    shown_by: Sequence[str] = ()  # what else may show the choices of every step
    book: BookNotation = OURS

    def written(self, k: int) -> list[str]:
        return [f"{name}{k}" for name in self.names]

    def last_step(self, s: Run) -> int:
        """The last that this problem needs, or 0."""
        steps = range(1, self.count + 1)
        return max((k for k in steps if s.problem.plan[f"A{k}"].applies(s)), default=0)

    def before(self, s: Run, k: int) -> Matrix:
        """[A | b] before step k."""
        A = s[after("A", k - 1)]
        return side_by_side(A, s[after("b", k - 1)]) if self.has_b else A

    def is_seen(self, s: Run, k: int) -> bool:
        """Whether anything that is written depends on the choices of step k."""
        return any(s.has(*self.written(j), *self.shown_by) for j in range(k, self.count + 1))

    def is_finished(self, s: Run, answered: set[str]) -> bool:
        return not self.has_b and f"A{self.last_step(s)}" in answered

    def results(
        self, k: int, untouched: Callable[[Run], Matrix], A: dict[str, Any], b: dict[str, Any]
    ) -> Iterator[Quantity]:
        """A and b after step k, from the working value `after`k. `untouched` masks [A | b]."""
        m, n, L = self.m, self.n, self.letter
        product = "".join(f"{L}{j}" for j in range(k, 0, -1))

        def shared(letter: str, columns: slice) -> dict[str, Any]:
            old, new = after(letter, k - 1), f"{letter}{k}"
            return {
                "rule": lambda s: s[f"after{k}"][:, :, columns],
                "label": after_label(letter, k),
                "step": k,
                "role": "asked",
                "spellings": f"{letter}# {L}#{old} {product}{letter} {L}#{letter} {L}{k}t{old} "
                + f"A#|b# {product}A|b R# " * (letter == "A" and k > 1)
                + "A#|b# " * (letter == "A"),
                "unchanged": lambda s: untouched(s)[:, columns] & (k == 1 or s.has(old)),
                "effect": lambda s: changed_lengths(
                    s.plain(old), s.plain(new), after_label(letter, k - 1), after_label(letter, k)
                ),
            }

        yield Quantity(
            f"A{k}", shape=(m, n), beside=f"b{k}" * self.has_b, **shared("A", slice(n)) | A
        )
        if self.has_b:
            advice = (
                f"{{it}} is b as it was before. Each {self.noun} of A must be applied to b too."
            )
            slip = Slip(*NOT_REFLECTED, advice, lambda s: s[after("b", k - 1)])
            yield Quantity(f"b{k}", shape=(m, 1), slips=[slip], **shared("b", slice(n, None)) | b)

    def _product(self, s: Run, count: int = 0, turned: bool = False) -> Matrix:
        """Q, from all the steps or the first `count`. `turned` takes the order of the sweep."""
        Q = np.eye(self.m)[None]
        for k in range(1, (count or self.count) + 1):
            step = s[f"{self.matrix}{k}"]
            Q = s.rounded(s.product(step, Q) if turned else s.product(Q, step.mT))
        return Q

    def _renamed(self, q: Quantity) -> Quantity:
        """With the book's names for the thin factors."""
        renamed = self.book.renamed
        slips = [replace(slip, advice=renamed(slip.advice)) for slip in q.slips]
        return replace(q, what=renamed(q.what), formula=renamed(q.formula), slips=slips)

    def plan(self, steps: list[Quantity], Q_formula: str) -> Plan:
        m, n, last = self.m, self.n, self.count
        L = self.letter if self.book.is_ours else self.book.Hk

        def stopped(letter: str, what: str) -> list[Slip]:
            return [
                Slip(
                    "stopped-early",
                    "the last steps left out",
                    f"{{it}} is only {after_label(letter, k)}"
                    + (f", after {self.noun} {k}. {what}" if k else f" itself. {what}"),
                    lambda s, k=k: s[after(letter, k)],  # type: ignore[misc]
                )
                for k in range(letter == "b", last)
            ]

        def is_copy(s: Run, letter: str) -> Matrix:
            k = self.last_step(s)
            return np.array(not k or s.has(f"{letter}{k}"))

        def final_R(s: Run) -> Matrix:
            R = s[after("A", last)]
            if is_copy(s, "A") or not s.has("Q"):
                return R
            return s.route(R, R, s.product(s["product"].mT, s["A"]))

        first_steps = [
            Slip(
                "stopped-early",
                "the last steps left out",
                f"{{it}} ends with {self.noun} {k}. Q is the product of them all, {Q_formula}.",
                partial(self._product, count=k),
            )
            for k in range(1, last)
        ]
        transposed = partial(
            Slip,
            "transposed-Q",
            "Qᵀ given as Q",
            f"{{it}} comes from multiplying the {self.noun}s in the order in which they were "
            f"applied, ⋯{L}₂{L}₁. That product is Qᵀ, and Q = {Q_formula}.",
        )
        section = "Read off the triangle"
        words: dict[str, dict[str, Any]] = {
            "R": {
                "slips": stopped("A", "There are still entries to clear under its diagonal."),
                "unchanged": lambda s: is_copy(s, "A"),
                "role": "result",
                "section": section,
                "what": f"R is A after the last {self.noun}.",
                "worked": [self.book.renamed("R₁ = {R}")] * (m > n),
            },
            "Q": {
                "slips": [
                    *(
                        transposed(partial(self._product, count=k, turned=True))
                        for k in range(last, 1, -1)
                    ),
                    transposed(lambda s: s["product"].mT),
                    transposed(lambda s: s["turn"] @ s["product"].mT),
                    transposed(lambda s: (s["turn"] @ s["product"].mT)[:, : min(m, n)]),
                    *first_steps,
                ],
                "role": "optional" if self.has_b else "asked",
                "section": section,
                "what": f"Q is the product {Q_formula}, with each factor at its full size.",
                "formula": Q_formula,
            },
            "Qtb": {
                "slips": stopped("b", f"Every {self.noun} must be applied to it."),
                "unchanged": lambda s: is_copy(s, "b"),
                "role": "result",
                "section": section,
                "what": f"Qᵀb is b after the last {self.noun}.",
                "worked": [self.book.renamed("Q₁ᵀb = {Qtb}")] * (m > n),
            },
        }
        factors = FinalFactors(
            m,
            n,
            m,
            self.has_b,
            final_R,
            lambda s: s["product"],
            lambda s: s[after("b", last)],
            [name for k in range(1, last + 1) for name in self.written(k)],
            words,
            has_c=lambda s: bool(is_copy(s, "b")),
        )
        solution = map(self._renamed, factors.solution() if self.has_b else ())
        ending = [*factors.quantities(), *solution]
        start = [
            Quantity(f"{it}0", lambda s, it=it: s[it], shape, f"{it}₀", what=f"It is {it} itself.")  # type: ignore[misc]
            for it, shape in [("A", (m, n)), ("b", (m, 1))][: 1 + self.has_b]
        ]
        quantities = [*start, *steps, Quantity("product", self._product), *ending]
        return Plan(quantities, ["x" if self.has_b else "R"], self.is_finished)


def without_roundoff(M: Matrix, like: Matrix) -> Matrix:
    """A zero must stay a zero, or the next step would take its direction from our own rounding."""
    return np.where(abs(M) < 1e-13 * lengths(like), 0.0, M)


def written_out(s: Run, M: Matrix, old: Matrix, j: int, exact: Matrix, pivot: int) -> Matrix:
    """M, whose column j may be calculated, or be written as the `exact` one that it should be."""
    is_pivot = (np.arange(M.shape[1]) == pivot)[:, None]
    is_earlier, is_j = np.arange(M.shape[2]) < j, np.arange(M.shape[2]) == j
    kept = np.where(is_earlier, old, M)
    masks = is_j, is_j & ~is_pivot, is_j & is_pivot
    routes = [*(np.where(mask, exact, kept) for mask in masks), kept, M]
    # After a wrong line, a worked step must show what the student's numbers really give.
    is_cleared = abs(routes[0] - kept)[0].max() <= 0.03 * lengths(exact)[0, 0, 0]
    return s.route(*(routes if is_cleared else routes[3:] + routes[:3]))
