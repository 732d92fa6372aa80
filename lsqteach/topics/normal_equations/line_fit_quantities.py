"""For the tutor: the matrix, the sums and the coefficients of a line or a parabola."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.topics.factorisation.solution import (
    negative_square,
    residual_quantities,
    unknown_sizes,
)
from lsqteach.topics.normal_equations.line_fit_effect import MODELS, column_powers, own_curve
from lsqteach.topics.normal_equations.quantities import normal_quantities, unknowns_swapped
from lsqteach.tutor.batch import entry, replaced, side_by_side, stacked
from lsqteach.tutor.calculation import Run
from lsqteach.tutor.description import Plan, Quantity, Rule, Slip
from lsqteach.wording import superscript

_NO_CONSTANT = (
    "no-constant-column",
    "no column of ones",
    "{it} comes from a model without its constant term, which forces the curve through 0. "
    "That term needs a column of ones in A.",
)
_ORDER = (
    "The unknowns and the right side keep the order of the columns: the column of ones belongs to "
    "the constant term."
)
_COLUMNS, _COEFFICIENTS = ("ones", "t", "t²"), ("intercept", "slope", "quadratic")


def _sum_name(power: int, with_b: bool) -> str:
    return "sum_" + "t" * power + "b" * with_b


def _sum(power: int, with_b: bool, role: Any) -> tuple[Quantity, Quantity]:
    def terms(s: Run) -> Matrix:
        return s["t"] ** power * (s["b"] if with_b else 1)

    def spelled(t: str, b: str) -> list[str]:
        ts = {t * power, f"{t}{power}"} if power > 1 else {t * power}
        return [f"{start}{it}" for T in ts for it in (T + b, b + T) for start in ("sum", "S")]

    name = _sum_name(power, with_b)
    term = ("t" + superscript(power) * (power > 1)) * (power > 0) + "b" * with_b
    advice = "{it} comes from squaring the sum of the t's. Square each t first, and then add."
    if power > 2:
        advice = "{it} comes from a power of the sum. Raise each t to the power, and then add."
    if with_b:
        advice = "{it} comes from multiplying two sums. Multiply within each point, and then add."

    def of_sums(s: Run) -> Matrix:
        return s["sum_t"] ** power * (s["sum_b"] if with_b else 1)

    def signed_terms(s: Run) -> Matrix:
        return (terms(s) * np.sign(s["t"])).sum(axis=1, keepdims=True)

    slips = [Slip("square-of-sum", "a product of sums", advice, of_sums)] * (power + with_b > 1)
    slips += [negative_square(signed_terms)] * (power in (2, 4))
    return Quantity(
        name,
        lambda s: s.rounded(terms(s)).sum(axis=1, keepdims=True),
        label=f"Σ{term}",
        spellings=" ".join(key for t in "tx" for b in "by" for key in spelled(t, b * with_b)),
        role=role,
        slips=slips,
        size=lambda s: abs(terms(s)).sum(axis=1, keepdims=True),
        section="The sums",
        what=f"Find {term} for each point, and add these up.",
        numbers=f"{{terms_{name}:sum}}",
        effect=own_curve,
    ), Quantity(f"terms_{name}", terms)


def _centred(m: int) -> Iterator[Quantity]:
    """The means and the sums about them, with which statistics books find the line."""
    for name, letters in (("t", "tx"), ("b", "by")):
        yield Quantity(
            f"mean_{name}",
            lambda s, name=name: s[f"sum_{name}"] / m,  # type: ignore[misc]
            label=f"mean of {name}",
            spellings=" ".join(f"{letter}bar mean{letter}" for letter in letters),
            what=f"Divide Σ{name} by the number of points.",
        )
    for name in "tb":
        yield Quantity(
            f"centred_t{name}",
            lambda s, name=name: s.product(  # type: ignore[misc]
                (s["t"] - s["mean_t"]).mT, s[name] - s[f"mean_{name}"]
            ),
            label=f"centred Σt{'²' if name == 't' else name}",
            what=f"Subtract their means from t and {name}, multiply within each point, and add.",
        )


@cache
def fit_plan(m: int, n: int, has_A: bool) -> Plan:
    def design(s: Run) -> Matrix:
        return side_by_side(*(s["t"] ** power for power in column_powers(s, n)))

    def total(s: Run, power: int, with_b: bool = False) -> Matrix:
        return s[_sum_name(power, with_b)] if power or with_b else np.full((1, 1, 1), float(m))

    def from_sums(s: Run) -> Matrix:
        rows = column_powers(s, n)
        return stacked(*(side_by_side(*(total(s, i + j) for j in rows)) for i in rows))

    def side(s: Run) -> Matrix:
        return stacked(*(total(s, power, True) for power in column_powers(s, n)))

    def without_ones(s: Run) -> Matrix:
        return np.delete(design(s), column_powers(s, n).index(0), axis=2)

    def through_0(s: Run) -> Matrix:
        return np.linalg.pinv(without_ones(s)) @ s["b"]

    def own_x(s: Run) -> Matrix:
        """Where the student's latest numbers lead, be they only the sums."""
        if s.has("x"):
            return s["x"]
        M = s["AtA"] if s.has("AtA") else from_sums(s)
        return np.linalg.pinv(np.nan_to_num(M)) @ (s["Atb"] if s.has("Atb") else side(s))

    def coefficient(name: str, power: int) -> Quantity:
        def at(power: int) -> Rule:
            return lambda s: entry(s["x"], column_powers(s, n).index(power))

        label = name if n == 2 or not power else f"coefficient of {_COLUMNS[power]}"
        what = f"The {label} is the unknown that belongs to the column of {_COLUMNS[power]}."
        swapped = unknowns_swapped(what, at(n - 1 - power), "is another of the unknowns")
        return Quantity(
            name,
            at(power),
            label=label,
            slips=[swapped],
            size=lambda s: entry(unknown_sizes(s), column_powers(s, n).index(power)),
            what=what,
        )

    def zeros_for_ones(s: Run) -> Matrix:
        return replaced(design(s), slice(None), column_powers(s, n).index(0), 0.0)

    A = Quantity(
        "A",
        design,
        (m, n),
        "A",
        spellings="X",
        role="asked",
        slips=[Slip(*_NO_CONSTANT, without_ones), Slip(*_NO_CONSTANT, zeros_for_ones)],
        by_entry=True,
        unchanged=lambda s: np.array(column_powers(s, n)) < 2,
        section="The matrix",
        what=f"A has a row for each point: what multiplies each unknown in {MODELS[n][1]}.",
        one_entry=f"Put the t of point {{i}} into {MODELS[n][1]}. What multiplies x{{sub_j}}?",
    )
    kinds = [(p, False) for p in range(1, 2 * n - 1)] + [(p, True) for p in range(n)]
    sums = [q for kind in kinds for q in _sum(*kind, "asked" if n == 2 else "optional")]
    normal: Iterable[Quantity] = normal_quantities(
        n,
        own_curve,
        [from_sums],
        [side],
        matrix_slips=[Slip(*_NO_CONSTANT, lambda s: without_ones(s).mT @ without_ones(s))],
        side_slips=[
            unknowns_swapped(_ORDER, lambda s: side(s)[:, ::-1]),
            Slip(*_NO_CONSTANT, lambda s: without_ones(s).mT @ s["b"]),
        ],
        x_slips=[
            Slip(
                *_NO_CONSTANT,
                through_0,
                onward=lambda s: np.linalg.pinv(zeros_for_ones(s)) @ s["b"],
            ),
        ],
        copied=lambda s: np.array(all(s.has(_sum_name(*kind)) for kind in kinds)),
        order_of_unknowns=_ORDER,
    )

    def order_taken(s: Run) -> str:
        """Nothing before x shows the order of the unknowns."""
        if has_A or s.has("A", "AtA", "Atb"):
            return ""
        place = "last" if column_powers(s, n)[0] else "first"
        return f"Your x was read with the constant term {place}."

    normal = [replace(q, remark=order_taken) if q.name == "x" else q for q in normal]
    named = [coefficient(_COEFFICIENTS[power], power) for power in reversed(range(n))]
    ending = [Quantity("own_x", own_x), *named, *residual_quantities(m)]
    return Plan(
        [*[A] * (not has_A), *sums, *_centred(m), *normal, *ending],
        ["x"],
        lambda s, answered: set(_COEFFICIENTS[:n]) <= answered,
    )
