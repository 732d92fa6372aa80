"""For the tutor: the eigenvalues of AᵀA, the singular values, κ and the digits that are kept."""

from collections.abc import Iterator
from functools import cache, partial
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.topics.normal_equations.quantities import gram_matrix
from lsqteach.tutor.batch import entry, ratio, stacked
from lsqteach.tutor.calculation import Run
from lsqteach.tutor.description import Effect, Plan, Quantity, Rule, Slip
from lsqteach.tutor.effects import check_table
from lsqteach.tutor.freedoms import nearest
from lsqteach.view.drawing.plot import Axis, plot
from lsqteach.wording import subscript

_DIGITS = (16, 53 * np.log10(2), 52 * np.log10(2))  # of float64, as books count them
_no_root = partial(
    Slip,
    "root-not-taken",
    "the eigenvalues of AᵀA in place of their roots",
    "{it} comes from the eigenvalues of AᵀA themselves. They are the squares of the singular "
    "values, so take the root.",
)


def _eigenvalues(s: Run) -> Matrix:
    """The largest first."""
    S = np.nan_to_num(s["AtA"])
    found = np.linalg.eigvalsh((S + S.mT) / 2)[:, ::-1, None]
    if S.shape[1] != 2:
        return found
    trace, det = s["trace"], s["det"]
    root = s.rounded(np.sqrt(abs(s.rounded(s.rounded(trace**2) - 4 * det))))
    half = s.rounded(np.sqrt(abs(s.rounded(s.rounded(trace**2 / 4) - det))))
    large = s.rounded((trace + root) / 2)
    by_formula = stacked(trace + root, trace - root) / 2
    by_halves = stacked(trace / 2 + half, trace / 2 - half)
    return s.route(
        found,
        by_formula,
        by_halves,
        stacked(large, ratio(det, large)),
        stacked(large, s.rounded(trace) - large),
    )


def _stretches(s: Run) -> Effect | None:
    angles = np.linspace(0, np.pi, 181)
    true = np.linalg.norm(s.plain("A") @ np.array([np.cos(angles), np.sin(angles)]), axis=0)
    own = abs(s.plain("sigma")[:, 0])
    caption = (
        "The curve shows how much A stretches a unit vector x in each direction. It must just "
        "touch the dashed lines, which are the singular values that your numbers give."
    )
    low, high = min(true.min(), own.min()), max(true.max(), own.max())
    up = Axis(0, 1.15 * high, "‖Ax‖")
    if low > 0 and high > 5 * true.max():  # a linear axis would press the curve flat
        up = Axis(low / 2, 2 * high, "‖Ax‖, on a log scale", log=True)
    picture = plot(caption, Axis(0, 180, "direction of x, in degrees"), up, (340, 260))
    picture.curve(np.degrees(angles), true, "a")
    for value in own:
        picture.line([(0, value), (180, value)], "guess", width=2, dashed=True)
    return Effect(picture.drawing, caption)


def _sum_and_product(s: Run) -> Effect | None:
    own, S = s.plain("lambda")[:, 0], s.plain("AtA")
    both = np.array([[np.trace(S), np.linalg.det(S)], [own.sum(), own.prod()]])
    yours = "your eigenvalues"
    if not all(s.has("lambda", f"lambda{k + 1}") for k in range(len(own))):
        yours = "the eigenvalues, with yours among them,"
    return check_table(
        "eigenvalues",
        both,
        both[[0, 0]],
        f"The sum of {yours} must be the trace of AᵀA, and their product its determinant.",
        rows=["AᵀA", "yours"],
        columns=["sum", "product"],
        by_column=True,
    )


def _digits(name: str, label: str, who: str, power: int, **more: Any) -> Iterator[Quantity]:
    def kept(s: Run, power: int = power) -> Matrix:
        return _DIGITS[0] - power * s.rounded(np.log10(abs(s["kappa"]) + 1e-300))

    def as_written(s: Run, _: Matrix) -> Matrix:
        """Either to the nearest digit or to the last whole one, or else with decimals."""
        answer, forms = s.written(name), [s[f"kept{power}"] + it - _DIGITS[0] for it in _DIGITS]
        assert answer
        if answer.filled[0, 0] % 1 == 0:
            lost = (_DIGITS[0] - forms[0]) / power
            # A logarithm that was rounded first can tip a half the other way.
            nearly = [np.round(it + tip) for it in forms for tip in (0, 0.03)]
            forms = [*nearly, *(np.floor(it + 1e-9) for it in forms)]
            forms.append(_DIGITS[0] - power * np.round(lost))
        return forms[nearest(answer, forms)]

    advice = (
        "{it} comes from κ(A). The normal equations work with AᵀA, whose condition number is κ², "
        "so they can lose twice as many digits."
    )
    slips = [Slip("not-squared", "κ in place of κ²", advice, partial(kept, power=1))]
    times = "2" * (power == 2)
    yield Quantity(f"kept{power}", kept, slips=slips * (power == 2))
    yield Quantity(
        name,
        lambda s: np.round(s[f"kept{power}"]),
        label=label,
        role="asked",
        freedom=as_written,
        section="The digits that are kept",
        what=f"A float64 has about 16 digits, and {who} about {times} log₁₀ κ of them. "
        "Round to a whole number.".replace("  ", " "),
        formula=f"16 − {times}log₁₀κ",
        setting=f"⟪digits⟫ ≈ 16 − {times}log₁₀{{kappa}}",
        worked=[f"⟪{label}:⟫ 16 − {times}log₁₀{{kappa}} = {{kept{power}}} ≈ {{{name}}}"],
        steps=["lost"],
        **more,
    )


@cache
def conditioning_plan(n: int) -> Plan:
    numbers = range(1, n + 1)

    def eigenvalue(k: int) -> Rule:
        return lambda s: entry(s["eigenvalues"][:, :: s.choose("order", (1, -1))], k - 1)

    def root(k: int) -> Rule:
        def rule(s: Run) -> Matrix:
            values = np.sort(abs(s["lambda"]), axis=1)[:, :: s.choose("order of σ", (-1, 1))]
            return np.sqrt(entry(values, k - 1))

        return rule

    def together(name: str) -> Rule:
        return lambda s: stacked(*(s[f"{name}{k}"] for k in numbers))

    def quotient(name: str) -> Rule:
        return lambda s: ratio(
            abs(s[name]).max(1, keepdims=True), abs(s[name]).min(1, keepdims=True)
        )

    def ends(name: str, k: int) -> str:
        return f"{name}max" if k == 1 else f"{name}min" if k == n else ""

    quantities = [gram_matrix(n, section="The matrix AᵀA", spellings="B M S")]
    section: dict[str, Any] = {"section": "Its eigenvalues"}
    quantities += [
        Quantity(
            "trace",
            lambda s: np.trace(s["AtA"], axis1=1, axis2=2)[:, None, None],
            label="T",
            spellings="T tr trAtA traceAtA",
            what="Add the diagonal entries of AᵀA. This trace is the sum of the eigenvalues.",
            numbers="{AtA[0,0]} + {AtA[1,1]}" * (n == 2),
            **section,
        ),
        Quantity(
            "det",
            lambda s: np.linalg.det(np.nan_to_num(s["AtA"]))[:, None, None],
            label="D",
            spellings="D detAtA determinant",
            what="Find the determinant D of AᵀA. It is the product of the eigenvalues.",
            numbers="{AtA[0,0]}·{AtA[1,1]} − {AtA[0,1]}·{AtA[1,0]}" * (n == 2),
            **section,
        ),
        Quantity("eigenvalues", _eigenvalues),
    ]
    for k, sign in zip(numbers, "+−" + " " * n, strict=False):
        by_formula: dict[str, Any] = {
            "formula": f"⟨T {sign} √⟨T² − 4D⟩÷2⟩",
            "numbers": f"⟨{{trace}} {sign} √⟨{{trace}}² − 4·{{det}}⟩÷2⟩",
            "setting": "det({AtA} − λI) = 0",
            "steps": ["det", "trace"],
            "what": "The eigenvalues solve λ² − Tλ + D = 0, where T is the trace of AᵀA and D its "
            f"determinant. We call the {'larger' if k == 1 else 'smaller'} one λ{subscript(k)}.",
        }
        quantities.append(
            Quantity(
                f"lambda{k}",
                eigenvalue(k),
                label=f"λ{subscript(k)}",
                spellings=f"sigma{k}2 {ends('lambda', k)}",
                role="asked",
                size=lambda s: s["trace"],
                effect=_sum_and_product,
                **section | (by_formula if n == 2 else {"what": "Solve det(AᵀA − λI) = 0."}),
            )
        )
    quantities.append(Quantity("lambda", together("lambda"), (n, 1), "λ", spellings="eigenvalues"))
    section = {"section": "The condition number", "role": "asked"}
    effect = _stretches if n == 2 else None
    quantities += [
        Quantity(
            f"sigma{k}",
            root(k),
            label=f"σ{subscript(k)}",
            spellings=f"s{k} {ends('sigma', k)}" + " |A|" * (k == 1),
            slips=[_no_root(lambda s, k=k: root(k)(s) ** 2)],  # type: ignore[misc]
            what="A singular value of A is the root of an eigenvalue of AᵀA.",
            formula=f"√⟨λ{subscript(k)}⟩",
            numbers=f"√⟨{{square{k}}}⟩",
            effect=effect,
            **section,
        )
        for k in numbers
    ]
    quantities += [Quantity(f"square{k}", lambda s, k=k: root(k)(s) ** 2) for k in numbers]  # type: ignore[misc]
    inverted = Slip(
        "inverted",
        "the smallest singular value over the largest",
        "{it} is upside down. κ is the largest singular value divided by the smallest, so it is "
        "never below 1.",
        lambda s: ratio(1, quotient("sigma")(s)),
    )
    not_squared = Slip(
        "not-squared", "κ in place of κ²", "{it} is κ(A). For AᵀA it is squared.", quotient("sigma")
    )
    quantities += [
        Quantity("sigma", together("sigma"), (n, 1), "σ", spellings="singularvalues"),
        Quantity(
            "inverse_norm",
            lambda s: ratio(1, abs(s["sigma"]).min(1, keepdims=True)),
            label="‖A⁻¹‖",
            spellings="|Ainv| |A+|",
            what="Divide 1 by the smallest singular value.",
        ),
        Quantity("extremes", lambda s: np.sort(abs(s["sigma"]), axis=1)[:, [-1, 0]]),
        Quantity(
            "kappa",
            lambda s: s.route(quotient("sigma")(s), np.sqrt(s.rounded(quotient("lambda")(s)))),
            label="κ",
            spellings="kappaA kappa2A kappa2 cond condA cond2A conditionnumber",
            slips=[_no_root(quotient("lambda")), inverted],
            what="Divide the largest singular value by the smallest.",
            formula=f"⟨σ₁÷σ{subscript(n)}⟩",
            numbers="⟨{extremes[0]}÷{extremes[1]}⟩",
            **section,
        ),
        Quantity(
            "kappa_AtA",
            lambda s: s.route(s["kappa"] ** 2, quotient("lambda")(s)),
            label="κ(AᵀA)",
            spellings="kappa2AtA condAtA kappaA2 kappasquared",
            slips=[not_squared],
            what="The condition number of AᵀA is the square of that of A.",
        ),
        Quantity(
            "lost",
            lambda s: np.log10(abs(s["kappa"]) + 1e-300),
            label="log₁₀κ",
            spellings="log10kappa digitslost",
            what="To which power must 10 be raised to give κ? One decimal is enough.",
            worked=[""],
        ),
        *_digits(
            "digits_qr", "digit count for QR", "QR can lose", 1, spellings="digitshouseholder qr"
        ),
        *_digits(
            "digits_normal",
            "digit count for AᵀA",
            "the normal equations can lose",
            2,
            spellings="digitsne digitsnormalequations normal normalequations",
        ),
    ]
    return Plan(quantities, ["kappa"])
