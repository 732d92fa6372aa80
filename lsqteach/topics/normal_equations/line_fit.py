"""A line or a parabola through points, as a kind of problem for the tutor."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from lsqteach.api.inputs import as_matrix, as_number, as_vector
from lsqteach.errors import InputError
from lsqteach.numbers import Matrix, Vector
from lsqteach.topics.factorisation.solution import residual_quantities, unknown_sizes
from lsqteach.topics.normal_equations.quantities import normal_quantities
from lsqteach.tutor.batch import entry, replaced, side_by_side, stacked
from lsqteach.tutor.calculation import Run
from lsqteach.tutor.description import Effect, Kind, Notation, Plan, Problem, Quantity, Rule, Slip
from lsqteach.tutor.effects import TOLERANCE
from lsqteach.tutor.given import Given, read_problem
from lsqteach.tutor.stream import Stream
from lsqteach.view.drawing.plot import Axis, plot
from lsqteach.view.text.numbers import number_text
from lsqteach.wording import superscript

_NO_CONSTANT = (
    "no-constant-column",
    "no column of ones",
    "{it} comes from a model without its constant term, which forces the curve through 0. "
    "That term needs a column of ones in A.",
)
_SWAPPED = (
    "unknowns-swapped",
    "the unknowns in the other order",
    "{it} has its entries in the other order. The unknowns and the right side keep the order of "
    "the columns: the column of ones belongs to the constant term.",
)
_COLUMNS, _COEFFICIENTS = ("ones", "t", "t²"), ("intercept", "slope", "quadratic")
# Books' letters for the intercept and the slope.
_LETTERS = "C D, c m, b m, b a, a b, a0 a1, b0 b1, c0 c1, c1 c2, beta0 beta1, alpha beta"
_MODELS = {2: ("line", "x₁t + x₂"), 3: ("parabola", "x₁t² + x₂t + x₃")}


def _powers(s: Run, n: int) -> list[int]:
    """Of t, in the order of the columns."""
    if (A := s.problem.given.get("A")) is not None:
        return list(range(n))[:: 1 if (A[:, 0] == 1).all() else -1]
    return list(range(n))[:: s.choose("order", (-1, 1))]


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

    is_product = power + with_b > 1
    return Quantity(
        name,
        lambda s: s.rounded(terms(s)).sum(axis=1, keepdims=True),
        label=f"Σ{term}",
        spellings=" ".join(key for t in "tx" for b in "by" for key in spelled(t, b * with_b)),
        role=role,
        slips=[Slip("square-of-sum", "a product of sums", advice, of_sums)] * is_product,
        size=lambda s: abs(terms(s)).sum(axis=1, keepdims=True),
        section="The sums",
        what=f"Find {term} for each point, and add these up.",
        numbers=f"{{terms_{name}:sum}}",
        effect=_own_curve,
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


def _own_curve(s: Run) -> Effect | None:
    t, b, x = (s.plain(name)[:, 0] for name in ("t", "b", "own_x"))
    margin = 0.1 * np.ptp(t)
    across = np.linspace(t.min() - margin, t.max() + margin, 40)
    curve, fitted = (np.power.outer(at, _powers(s, len(x))) @ x for at in (across, t))
    low, high = min(b.min(), fitted.min()), max(b.max(), fitted.max())
    A = s.problem.A
    own, least = (((b - p) ** 2).sum() for p in (fitted, A @ np.linalg.lstsq(A, b, rcond=None)[0]))
    if not (0 < high - low < np.inf and own - least > TOLERANCE * least + 1e-12 * (b @ b)):
        return None  # it would look just like the best one
    name = _MODELS[len(x)][0]
    whose = f"your {name}" if s.has("x") else f"the {name} that your numbers lead to"
    caption = (
        f"This is {whose}. The squares of its residuals add up to {number_text(own, 4)}. "
        f"The best {name} has only {number_text(least * (least > 1e-12 * own), 4)}."
    )
    pad = 0.12 * (high - low)
    axes = Axis(across[0], across[-1], "t"), Axis(low - pad, high + 2.5 * pad, "b")
    picture = plot(caption, *axes, (340, 260))
    picture.curve(across, curve, "guess")
    picture.legend([(f"your {name}", "guess", "line")])
    picture.legend([("residuals", "residual", "line")], at=(150, 14))
    for point, on_curve in zip(zip(t, b, strict=True), fitted, strict=True):
        picture.line([point, (point[0], on_curve)], "residual", width=2)
        picture.marker(point, "b")
    return Effect(picture.drawing, caption)


@cache
def _plan(m: int, n: int, has_A: bool) -> Plan:
    def design(s: Run) -> Matrix:
        return side_by_side(*(s["t"] ** power for power in _powers(s, n)))

    def total(s: Run, power: int, with_b: bool = False) -> Matrix:
        return s[_sum_name(power, with_b)] if power or with_b else np.full((1, 1, 1), float(m))

    def from_sums(s: Run) -> Matrix:
        rows = _powers(s, n)
        return stacked(*(side_by_side(*(total(s, i + j) for j in rows)) for i in rows))

    def side(s: Run) -> Matrix:
        return stacked(*(total(s, power, True) for power in _powers(s, n)))

    def without_ones(s: Run) -> Matrix:
        return np.delete(design(s), _powers(s, n).index(0), axis=2)

    def through_0(s: Run) -> Matrix:
        return np.linalg.pinv(without_ones(s)) @ s["b"]

    def solved(s: Run) -> Matrix:
        return np.linalg.pinv(np.nan_to_num(s["AtA"])) @ s["Atb"]

    def own_x(s: Run) -> Matrix:
        """Where the student's latest numbers lead, be they only the sums."""
        if s.has("x"):
            return s["x"]
        M = s["AtA"] if s.has("AtA") else from_sums(s)
        return np.linalg.pinv(np.nan_to_num(M)) @ (s["Atb"] if s.has("Atb") else side(s))

    def coefficient(name: str, power: int) -> Quantity:
        def at(power: int) -> Rule:
            return lambda s: entry(s["x"], _powers(s, n).index(power))

        label = name if n == 2 or not power else f"coefficient of {_COLUMNS[power]}"
        what = f"The {label} is the unknown that belongs to the column of {_COLUMNS[power]}."
        swapped = Slip(
            *_SWAPPED[:2], f"{{it}} is another of the unknowns. {what}", at(n - 1 - power)
        )
        return Quantity(
            name,
            at(power),
            label=label,
            slips=[swapped],
            size=lambda s: entry(unknown_sizes(s), _powers(s, n).index(power)),
            what=what,
        )

    def zeros_for_ones(s: Run) -> Matrix:
        return replaced(design(s), slice(None), _powers(s, n).index(0), 0.0)

    A = Quantity(
        "A",
        design,
        (m, n),
        "A",
        spellings="X",
        role="asked",
        slips=[Slip(*_NO_CONSTANT, without_ones), Slip(*_NO_CONSTANT, zeros_for_ones)],
        by_entry=True,
        unchanged=lambda s: np.array(_powers(s, n)) < 2,
        section="The matrix",
        what=f"A has a row for each point: what multiplies each unknown in {_MODELS[n][1]}.",
        one_entry=f"Put the t of point {{i}} into {_MODELS[n][1]}. What multiplies x{{sub_j}}?",
    )
    kinds = [(p, False) for p in range(1, 2 * n - 1)] + [(p, True) for p in range(n)]
    sums = [q for kind in kinds for q in _sum(*kind, "asked" if n == 2 else "optional")]
    normal: Iterable[Quantity] = normal_quantities(
        n,
        _own_curve,
        [from_sums],
        [side],
        matrix_slips=[Slip(*_NO_CONSTANT, lambda s: without_ones(s).mT @ without_ones(s))],
        side_slips=[
            Slip(*_SWAPPED, lambda s: side(s)[:, ::-1]),
            Slip(*_NO_CONSTANT, lambda s: without_ones(s).mT @ s["b"]),
        ],
        x_slips=[
            Slip(*_SWAPPED, lambda s: solved(s)[:, ::-1]),
            Slip(
                *_NO_CONSTANT,
                through_0,
                onward=lambda s: np.linalg.pinv(zeros_for_ones(s)) @ s["b"],
            ),
        ],
        copied=lambda s: np.array(all(s.has(_sum_name(*kind)) for kind in kinds)),
    )

    def order_taken(s: Run) -> str:
        """Nothing before x shows the order of the unknowns."""
        if has_A or s.has("A", "AtA", "Atb"):
            return ""
        return f"Your x was read with the constant term {'last' if _powers(s, n)[0] else 'first'}."

    normal = [replace(q, remark=order_taken) if q.name == "x" else q for q in normal]
    named = [coefficient(_COEFFICIENTS[power], power) for power in reversed(range(n))]
    ending = [Quantity("own_x", own_x), *named, *residual_quantities(m)]
    return Plan(
        [*[A] * (not has_A), *sums, *_centred(m), *normal, *ending],
        ["x"],
        lambda s, answered: set(_COEFFICIENTS[:n]) <= answered,
    )


def _points(given: Given) -> tuple[Any, Any, Matrix | None] | None:
    """t and b, given as such or as points; or by a matrix A that has t as a column, and that A."""
    if (points := given.take("points", "data", "tb", "xy", "ty")) is not None:
        P = as_matrix(points, "points")
        if 2 not in P.shape:
            raise InputError("Give each point as two numbers, as in points = (1, 6), (2, 5).")
        t, b = P.T if P.shape[1] == 2 else P
        return t, b, None
    has_A = given.peek("A", "X") is not None
    if (t := given.take("t", *["x"] * (not has_A and given.peek("y") is not None))) is not None:
        return t, given.take_first("b", "y"), None
    if not has_A:
        return None
    A, _ = read_problem(given.take("A", "X"), None)
    ones = (A == 1).all(axis=0)
    if A.shape[1] == 2 and ones.sum() == 1:
        return A[:, ones.argmin()], given.take_first("b", "y"), A
    if A.shape[1] == 3 and ones[[0, 2]].any() and np.allclose(A[:, 0] * A[:, 2], A[:, 1] ** 2):
        return A[:, 1], given.take_first("b", "y"), A
    return None


def _problems(given: Given) -> Iterator[Problem]:
    if (points := _points(given)) is None:
        return
    column, b = read_problem(as_vector(points[0], "t"), points[1])
    if b is None:
        raise InputError("The points have no b. Add b = … after t.")
    degree, t = given.take("degree"), column[:, 0]
    sizes = [2, 3] if degree is None else [int(as_number(degree, "degree", "float64")) + 1]
    if (A := points[2]) is not None:
        sizes = [A.shape[1]]
    if not set(sizes) <= _MODELS.keys() or len(set(t)) < sizes[0]:
        raise InputError("Fit degree 1 or 2, to more different values of t than the degree.")
    for n in (n for n in sizes if len(set(t)) >= n):
        stated = {"t": column, "b": b[:, None]} | ({} if A is None else {"A": A})
        plan = _plan(len(t), n, A is not None)
        yield Problem(LINE_FIT, plan, stated, np.vander(t, n) if A is None else A, b)


def _notations(problem: Problem, keys: Sequence[str]) -> Iterator[Notation]:
    centred = dict.fromkeys(["Stt", "Sxx"], "centredtt")
    centred |= dict.fromkeys(["Stb", "Sty", "Sxy"], "centredtb")
    if centred.keys() & keys:
        yield Notation.of("with S for the sums about the means", centred)
    for intercept, slope in map(str.split, _LETTERS.split(",")):
        if {intercept, slope} <= set(keys) and problem.A.shape[1] == 2:
            remark = f"with {slope} for the slope and {intercept} for the intercept"
            yield Notation.of(remark, centred | {intercept: "intercept", slope: "slope"})


def _task(problem: Problem) -> tuple[str, str]:
    name, model = _MODELS[problem.A.shape[1]]
    points = ",  ".join(f"({{t[{i}]}}, {{b[{i}]}})" for i in range(len(problem.A)))
    return f"Fit the {name} p(t) = {model} to these points, by least squares.", f"(t, b) = {points}"


def _draw(stream: Stream, m: int, n: int) -> dict[str, Any]:
    """The residual is a small whole vector that is normal to the columns."""
    while True:
        t = np.sort(stream.shuffled(range(-2, 7 - n))[:m])
        A, x = np.vander(t, n), np.array([stream.nonzero(2 + 2 * j) for j in range(n)])
        r: Vector = np.array([0] * n + [stream.below(7) - 3 for _ in range(m - n)])
        r[:n] = np.round(np.linalg.solve(A[:n].T, -A.T @ r))
        is_clear = t.sum() and len(set(x)) > 1 and abs(A @ x + r).max() <= 30
        if is_clear and not (A.T @ r).any() and r.any() and abs(r).max() <= 3:
            return {"t": t, "b": A @ x + r} | ({"degree": 2} if n == 3 else {})


LINE_FIT = Kind(
    "line-fit",
    "a fit to points",
    _task,
    _problems,
    _draw,
    [(4, 2), (3, 2), (5, 2), (4, 3), (5, 3)],
    fields=("t", "b", "degree"),
    notations=_notations,
)
