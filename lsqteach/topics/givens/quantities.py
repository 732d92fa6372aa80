"""For the tutor: the quantities of one Givens rotation, and their slips."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.topics.factorisation.factors import changed_lengths
from lsqteach.topics.factorisation.solution import negative_square, signed_squares
from lsqteach.topics.factorisation.stages import (
    Stages,
    after,
    after_label,
    without_roundoff,
    written_out,
)
from lsqteach.topics.givens.order import HABITS, Turn, allowed_turns, zeros_after
from lsqteach.topics.givens.turn_effect import NONE_LEFT, wrong_turn
from lsqteach.tutor.batch import column, entry, lengths, ratio, replaced, side_by_side
from lsqteach.tutor.calculation import Run
from lsqteach.tutor.description import Effect, Part, Quantity, Rule, Slip
from lsqteach.tutor.freedoms import either_sign, one_of
from lsqteach.wording import subscript

SHOWN_BY = ("h", "c", "s", "G", "A", "b")
_OF_ONE_ENTRY = ("updated-row-reused", "sine-sign", "first-column-only")
_LEAST_TURN = 0.03  # of cs: nearer to an axis, both ways of turning give nearly the same rows
_WRONG_SINE = (
    "s with the wrong sign",
    "{it} has the wrong sign for the way in which you use it. Your new upper row is "
    "c·upper + s·lower, and that needs s = g/h. A book that has s = −g/h subtracts s·lower.",
)
_WORDS = {
    "sine-sign": (
        "a rotation in the wrong direction",
        "{it} comes from rotating the wrong way. With c = f/h and s = g/h, the new upper row is "
        "c·upper + s·lower, and the new lower row is c·lower − s·upper. Test it on (f, g) first.",
    ),
    "c-and-s-swapped": (
        "c and s swapped",
        "{it} comes from swapping c and s. For (f, g) = {pair#}, c belongs to the entry f that "
        "stays, and s to the entry g that is cleared.",
    ),
    "updated-row-reused": (
        "a new row used for the other new row",
        "{it} comes from using one new row to find the other. Both new rows are made from the "
        "two old ones.",
    ),
    "first-column-only": (
        "only the working column rotated",
        "{it} comes from rotating one column alone. The same rotation acts on the whole of both "
        "rows, and on b if there is one.",
    ),
    "norm-squared": (
        "f² + g² in place of h",
        "{it} comes from f² + g², which is the square of the length. Take its root.",
    ),
    "not-normalised": (
        "f and g in place of c and s",
        "{it} comes from taking (f, g) = {pair#} itself for c and s. Divide both by the length h, "
        "so that c² + s² = 1.",
    ),
    "stale-column": (
        "f and g taken from an earlier matrix",
        "{it} comes from entries that an earlier rotation has changed since. Take f and g from "
        "your latest matrix.",
    ),
}


def rotation_quantities(stages: Stages, k: int) -> Iterator[Quantity]:
    m, n, K = stages.m, stages.n, subscript(k)
    I, width = np.eye(m)[None], n + stages.has_b
    old = after_label("A", k - 1)
    section = f"Rotation {k} clears row {{place{k}[1]}}, column {{place{k}[2]}}"

    def at(name: str) -> Rule:
        return lambda s: s[f"{name}{k}"]

    M, pair, c, sine, G = map(at, ["before", "pair", "c", "sine", "applied"])

    def chosen(s: Run) -> Turn | None:
        is_written = s.has(*stages.written(k))
        is_free = stages.is_seen(s, k) and not is_written
        turns = allowed_turns(s[f"zeros{k}"], s.choose("order", HABITS) if is_free else HABITS[0])
        if not turns:
            return None
        return (
            s.choose(f"turn{k}", turns) if is_written or f"turn{k}" in s.way.choices else turns[0]
        )

    def turn(s: Run) -> Turn:
        return s[f"turn{k}"] or NONE_LEFT

    def applies(s: Run) -> bool:
        return s[f"turn{k}"] is not None

    def zeros(s: Run) -> Matrix:
        A = s.plain(after("A", k - 1))
        if k == 1:
            return A == 0
        return zeros_after(s[f"zeros{k - 1}"], s[f"turn{k - 1}"], A)

    def pair_in(X: Matrix, s: Run) -> Matrix:
        p, i, j = turn(s)
        return X[:, [p, i], j : j + 1] if applies(s) else np.eye(2)[None, :, :1]

    def sign(s: Run) -> int:
        is_open = applies(s) and (stages.is_seen(s, k) or f"sign{k}" in s.way.choices)
        return s.choose(f"sign{k}", (1, -1)) if is_open else 1

    def over_h(s: Run, i: int) -> Matrix:
        return ratio(entry(pair(s), i), sign(s) * abs(s[f"h{k}"]))

    def is_sine_to_blame(s: Run) -> bool:
        """Whether s is −g/h, and yet the new rows are made as they would be for s = g/h.

        Some books have s = −g/h, so its sign alone is no mistake.
        """
        own, result, own_G = (s.written(f"{name}{k}") for name in "sAG")
        if not (own and result and s.has(f"c{k}") and applies(s)):
            return False
        (p, i, j), cos, sin = turn(s), over_h(s, 0)[0, 0, 0], over_h(s, 1)[0, 0, 0]
        if own.filled[0, 0] * sin >= 0 or abs(cos * sin) < _LEAST_TURN:
            return False
        if own_G and own_G.filled[(p, i) if own_G.part.columns[0] == 0 else (0, m + 1)] * sin > 0:
            return False
        rows, written = M(s)[0, [p, i]], result.values[[p, i]]
        if own_b := s.written(f"b{k}"):
            written = np.hstack([written, own_b.values[[p, i]]])
        wrong_way = np.array([[cos, -sin], [sin, cos]]) @ rows[:, : written.shape[1]]
        wrong, right = (
            np.nan_to_num(abs(written - X)) / (lengths(wrong_way) + 1e-300)
            for X in (wrong_way, np.array([[cos, sin], [-sin, cos]]) @ rows[:, : written.shape[1]])
        )
        wrong[:, j] = np.minimum(wrong[:, j], right[:, j])  # h and 0 are often just written down
        return bool(wrong[:, j:].max() < min(_LEAST_TURN, 0.2 * right[:, j:].max()))

    def free_sine(s: Run, X: Matrix) -> Matrix:
        return X if is_sine_to_blame(s) else either_sign(f"s{k}")(s, X)

    def used_sine(s: Run) -> Matrix:
        own = s[f"s{k}"]
        return own if is_sine_to_blame(s) else np.copysign(own, over_h(s, 1))

    def remark_on_sine(s: Run) -> str:
        """For one who has not used it yet."""
        if s.plain(f"s{k}") * over_h(s, 1)[0] >= 0 or s.has(f"A{k}", "R"):
            return ""
        return (
            f"Your s{K} is −g/h, as some books have it. Then the new upper row is "
            "c·upper − s·lower, and the new lower row is c·lower + s·upper."
        )

    def embedded(s: Run, small: Matrix) -> Matrix:
        rows, full = np.array(turn(s)[:2]), np.repeat(I, len(small), axis=0)
        full[:, rows[:, None], rows] = small
        return full

    def small(s: Run) -> Matrix:
        return c(s) * np.eye(2) + sine(s) * np.array([[0, 1], [-1, 0]])

    def both_sizes(s: Run) -> Matrix:
        """The m×m matrix, and beside it the 2×2 one. Either may be written."""
        return side_by_side(embedded(s, G2 := small(s)), I[:, :, :2] @ G2)

    def both_ways(X: Matrix) -> list[Matrix]:
        return [X, side_by_side(X[:, :, :m].mT, I[:, :, :2] @ X[:, :2, m:].mT)]

    def applied(s: Run) -> Matrix:
        """From c and s; or the written G, whichever way round its book has it."""
        if not applies(s):
            return I
        right, written = embedded(s, small(s)), s.written(f"G{k}")
        if written is None:
            return right
        X = s[f"G{k}"]
        X = X[:, :, :m] if written.part.columns[0] == 0 else embedded(s, X[:, :2, m:])
        is_turned = abs(X[0].T - right[0]).sum() < abs(X[0] - right[0]).sum()
        return s.route(*[X.mT if is_turned else X] * 2, right)

    def reused(s: Run, first: int) -> Matrix:
        row = turn(s)[first]
        half = replaced(M(s), row, slice(None), (G(s) @ M(s))[:, [row]])
        return replaced(G(s) @ half, row, slice(None), half[:, [row]])

    def one_column(s: Run) -> Matrix:
        j = turn(s).column
        return replaced(M(s), slice(None), j, G(s) @ column(M(s), j))

    def tidied(s: Run) -> Matrix:
        if not applies(s):
            return M(s)
        p, i, j = turn(s)
        exact = replaced(replaced(column(M(s), j), p, 0, sign(s) * abs(s[f"h{k}"])), i, 0, 0.0)
        return written_out(s, s[f"rotated{k}"], M(s), j, exact, p)

    def untouched(s: Run) -> Matrix:
        p, i, j = turn(s)
        return ~np.isin(np.arange(m), [p, i])[:, None] | (np.arange(width) < j)

    def slip(name: str, rule: Rule, **more: Any) -> Slip:
        title, advice = _WORDS[name]
        return Slip(
            name,
            title,
            advice.replace("#", str(k)),
            rule,
            of_one_entry=name in _OF_ONE_ENTRY,
            **more,
        )

    def quantity(name: str, rule: Rule, **more: Any) -> Quantity:
        for text in ("what", "numbers"):
            more[text] = more.get(text, "").replace("#", str(k))
        return Quantity(f"{name}{k}", rule, step=k, section=section, applies=applies, **more)

    stale = [
        lambda s, j=j: pair_in(s[after("A", j)], s) for j in dict.fromkeys([0, k - 2]) if k > 1
    ]
    where = (
        f"f and g stand in column {{place#[2]}} of {old}, in rows {{place#[0]}} and {{place#[1]}}"
    )
    effect = partial(wrong_turn, k=k)
    yield quantity("zeros", zeros)
    yield quantity("turn", chosen)  # type: ignore[arg-type]
    yield quantity("place", lambda s: np.reshape(turn(s), (1, 3, 1)) + 1.0)
    yield quantity("before", partial(stages.before, k=k))
    yield quantity(
        "pair",
        lambda s: pair_in(M(s), s),
        slips=[
            slip("c-and-s-swapped", lambda s: pair_in(M(s), s)[:, ::-1]),
            *(slip("stale-column", rule) for rule in stale),
        ],
    )
    yield quantity(
        "h",
        lambda s: sign(s) * np.sqrt(s.rounded(s.product(pair(s).mT, pair(s)))),
        label="h",
        spellings="h r# rho#",
        freedom=either_sign(f"h{k}"),
        slips=[
            slip("norm-squared", lambda s: sign(s) * pair(s).mT @ pair(s)),
            negative_square(
                lambda s: sign(s) * np.sqrt(signed_squares(pair(s))), only_if_written=True
            ),
        ],
        what="Find the length h of (f, g) = {pair#}.",
        formula="√⟨f² + g²⟩",
        numbers="√⟨{pair#:squares}⟩",
    )
    yield quantity("signed", lambda s: sign(s) * abs(s[f"h{k}"]))
    wrong_sine = Slip("sine-sign", *_WRONG_SINE, lambda s: -over_h(s, 1), only_if_written=True)
    undivided = slip("not-normalised", lambda s: entry(pair(s), 0), only_if_written=True)
    for_cosine: dict[str, Any] = {"slips": [undivided]}
    for_sine: dict[str, Any] = {
        "freedom": free_sine,
        "slips": [wrong_sine],
        "remark": remark_on_sine,
    }
    for i, (function, letter, role, more) in enumerate(
        [("cos", "f", "stays", for_cosine), ("sin", "g", "is to be cleared", for_sine)]
    ):
        name = function[0]
        yield quantity(
            name,
            partial(over_h, i=i),
            label=f"{name}{K}",
            spellings=f"{name} {function}# {function}theta# {function}phi#",
            role="asked",
            size=lambda s: np.ones((1, 1, 1)),
            what=f"{where}. Divide {letter}, which {role}, by the length h of (f, g).",
            formula=f"⟨{letter}÷h⟩",
            numbers=f"⟨{{pair#[{i}]}}÷{{signed#}}⟩",
            setting=f"{name}{K} = ⟨{{pair{k}[{i}]}}÷√⟨{{pair{k}:squares}}⟩⟩",
            steps=[f"h{k}"],
            effect=effect,
            **more,
        )
    yield quantity("sine", used_sine)
    yield quantity(
        "G",
        both_sizes,
        shape=(m, m + 2),
        label=f"G{K}",
        spellings="G G#t J#",
        parts=[Part(range(2), range(m, m + 2)), Part(range(m), range(m))][: 1 + (m > 2)],
        freedom=one_of(f"G{k}", both_ways),
        what="Put c on the diagonal of the two rows, with s above it and −s below it.",
        effect=effect,
    )
    yield quantity("applied", applied, slips=[slip("sine-sign", lambda s: applied(s).mT)])
    yield quantity(
        "rotated",
        lambda s: without_roundoff(s.product(G(s), M(s)), M(s)),
        slips=[
            *(slip("updated-row-reused", partial(reused, first=first)) for first in (0, 1)),
            slip("first-column-only", one_column),
        ],
    )
    yield quantity("after", tidied)

    def turned(s: Run) -> Effect | None:
        before, now = s.plain(after("A", k - 1)), s.plain(f"A{k}")
        return wrong_turn(s, k, in_A=True) or changed_lengths(before, now, old, f"A{K}")

    def words(letter: str) -> dict[str, Any]:
        rows = f"rows {{place{k}[0]}} and {{place{k}[1]}} of {after_label(letter, k - 1)}"
        return {
            "section": section,
            "applies": applies,
            "what": f"Only {rows} change. The upper one becomes c·upper + s·lower, and the lower "
            "one c·lower − s·upper.",
            "formula": f"G{K}{after_label(letter, k - 1)}",
            "numbers": f"{{applied{k}}}{{{after(letter, k - 1)}}}",
            "one_entry": "Multiply row {i} of G by "
            + (f"column {{j}} of {old}." if letter == "A" else f"{after_label('b', k - 1)}."),
        }

    yield from stages.results(k, untouched, words("A") | {"effect": turned}, words("b"))
