"""Back substitution, as a kind of problem for the tutor."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from typing import Any

import numpy as np

from lsqteach.errors import InputError
from lsqteach.numbers import Matrix
from lsqteach.topics.factorisation.solution import (
    BACKWARDS,
    FROM_THE_TOP,
    ROW_SLIPS,
    row_formula,
    substituted,
    unknown,
    unknown_sizes,
    x_quantity,
)
from lsqteach.tutor.batch import entry, ratio, stacked
from lsqteach.tutor.calculation import Run
from lsqteach.tutor.description import Effect, Kind, Plan, Problem, Quantity, Renaming, Rule, Slip
from lsqteach.tutor.effects import check_table
from lsqteach.tutor.given import Given
from lsqteach.tutor.stream import Stream
from lsqteach.wording import subscript


def _by_columns(s: Run) -> Matrix:
    return substituted(s, s["A"].mT[:, ::-1, ::-1], s["b"][:, ::-1], own="")[:, ::-1]


_WRONG_ORDERS: list[tuple[tuple[str, str], Rule]] = [
    (BACKWARDS, lambda s: substituted(s, s["A"], s["b"], own="")[:, ::-1]),
    (FROM_THE_TOP, lambda s: ratio(s["b"], s["A"].diagonal(0, 1, 2)[:, :, None])),
    (FROM_THE_TOP, _by_columns),
]


def _rows_that_fail(s: Run) -> Effect | None:
    """The rows that the student has reached, on the way up."""
    n = len(s.problem.A)
    first = next((i for i in range(n) if s.has("x", f"x{i + 1}")), 0)
    sides = np.hstack([s.plain("A") @ s.plain("x"), s.plain("b")])[first:]
    return check_table(
        "Rx = c",
        sides,
        sides[:, [1, 1]],
        "Put your numbers back into each row. Its two sides must be equal.",
        rows=[f"row {i + 1}" for i in range(first, n)],
        columns=["left side", "right side"],
    )


def _row(i: int, n: int) -> Iterator[Quantity]:
    k, zero = i + 1, np.zeros((1, 1, 1))
    label, later = f"x{subscript(k)}", range(k, n)

    def known(s: Run) -> Matrix:
        return stacked(*(s[f"x{j + 1}"] if j > i else zero for j in range(n)))

    def solved(s: Run, slip: str = "") -> Matrix:
        return unknown(s, s["A"], s["b"], known(s), i, slip)

    def rule(s: Run) -> Matrix:
        return s.route(solved(s), ratio(s[f"rest{k}"], entry(s["A"], i, i)))

    def all_along(wrong: Rule) -> Rule:
        """A wrong order shows in every unknown. One alone would often match by chance."""

        def rule(s: Run) -> Matrix:
            x = wrong(s)
            written = [(s.written(f"x{j + 1}"), x[0, j]) for j in range(n)]
            fits = [np.allclose(it.filled, value, 0.03, 0.03) for it, value in written if it]
            return entry(x, i) if len(fits) > 1 and all(fits) else solved(s)

        return rule

    r = [f"r{subscript(k)}{subscript(j + 1)}" for j in range(n)]
    rest = f"c{subscript(k)}" + "".join(f" − {r[j]}x{subscript(j + 1)}" for j in later)
    numbers = row_formula("A", "b", i, n, "x{k}")
    shared: dict[str, Any] = {"section": f"Row {k}", "by_entry": True}
    yield Quantity(
        f"rest{k}",
        lambda s: solved(s, "not-divided"),
        label=f"{r[i]}{label}",
        size=lambda s: entry(unknown_sizes(s), i) * abs(entry(s["A"], i, i)),
        what=f"Move the terms that you know to the right side of row {k}. What is left there?",
        formula=rest,
        numbers=numbers[1:].partition("÷")[0],
        **shared,
    )
    yield Quantity(
        f"x{k}",
        rule,
        label=label,
        size=lambda s: entry(unknown_sizes(s), i),
        role="asked",
        slips=[
            *(Slip(name, *words, partial(solved, slip=name)) for name, words in ROW_SLIPS.items()),
            *(Slip("reversed", *words, all_along(wrong)) for words, wrong in _WRONG_ORDERS),
        ],
        what=f"Put the unknowns that you know into row {k}, and solve it for {label}."
        if later
        else f"The last row has one unknown, so one division gives {label}.",
        formula=f"⟨{rest}÷{r[i]}⟩",
        numbers=numbers,
        steps=[f"rest{k}"] if later else (),
        worked=[f"{label} = ⟨{rest}÷{r[i]}⟩ = {numbers} = {{x{k}}}"],
        effect=_rows_that_fail,
        **shared,
    )


@cache
def _plan(n: int) -> Plan:
    def whole(s: Run) -> Matrix:
        return stacked(*(s[f"x{k}"] for k in range(1, n + 1)))

    stopped = Slip(
        "stopped-early",
        "the right side given as x",
        "{it} is the right side itself. The triangle still has to be solved.",
        lambda s: s["b"],
    )
    x = x_quantity(
        n,
        whole,
        role="result",
        is_unique=False,
        slips=[stopped, *(Slip("reversed", *words, wrong) for words, wrong in _WRONG_ORDERS)],
        unchanged=lambda s: np.array([[s.has(f"x{k}")] for k in range(1, n + 1)]),
        what="Solve the rows from the bottom up, and list the unknowns from x₁ on.",
        effect=_rows_that_fail,
    )
    rows = [quantity for i in reversed(range(n)) for quantity in _row(i, n)]
    return Plan([*rows, x], ["x", "x1"])


def _problems(given: Given) -> Iterator[Problem]:
    if found := given.A_and_b("A R U R1", "b c y d Qtb Q1tb"):
        A, b = found
        if b is None or A.shape != A.T.shape or np.tril(A, -1).any() or not A.diagonal().all():
            raise InputError(
                "Back substitution needs a right side, and a square matrix with zeros under its "
                "diagonal and none on it."
            )
        yield Problem.of(BACK_SUBSTITUTION, _plan(len(A)), A, b, is_special=True)


def _renamings(problem: Problem, keys: Sequence[str]) -> Iterator[Renaming]:
    n = len(problem.A)
    if "x0" in keys:
        yield Renaming.of("counting from 0", {f"x{j}": f"x{j + 1}" for j in range(n)})
    if n <= 3 and "xyz"[n - 1] in keys:
        letters = {letter: f"x{j}" for j, letter in enumerate("xyz"[:n], 1)}
        yield Renaming.of(f"with the unknowns {', '.join(letters)}", letters)


def _draw(stream: Stream, m: int, n: int) -> dict[str, Any]:
    while True:
        R = np.triu([[stream.nonzero(6) for _ in range(n)] for _ in range(n)])
        x = np.array([stream.nonzero(6) for _ in range(n)])
        if (abs(R.diagonal()) > 1).all() and len(set(abs(x))) == n and abs(R @ x).max() <= 40:
            return {"A": R, "b": R @ x}


BACK_SUBSTITUTION = Kind(
    "back-substitution",
    "back substitution",
    lambda problem: ("Solve Rx = c, from the last row up.", "R = {A},  c = {b}"),
    _problems,
    _draw,
    [(3, 3), (2, 2), (4, 4), (5, 5)],
    renamings=_renamings,
)
