"""A 3×2 problem on a calculator with few digits: both answers, and then every rounding."""

from collections.abc import Sequence
from decimal import Context, Decimal
from functools import partial

from lsqteach.methods import method_named
from lsqteach.numbers import Matrix, Number, Vector, decimal
from lsqteach.solvers.accuracy import exact_solution
from lsqteach.topics.conditioning.experiments import Outcome, attempt
from lsqteach.topics.conditioning.roundings import RoundedStage, Rounding, follow
from lsqteach.topics.factorisation.record import augment
from lsqteach.topics.factorisation.words import with_bold_columns
from lsqteach.view.drawing.drawing import Drawing
from lsqteach.view.drawing.frame import Deck, Frame, Line, TextTable
from lsqteach.view.drawing.plot import Axis, plot
from lsqteach.view.text.formula import Formula, factor, formula, matrix, root
from lsqteach.view.text.numbers import marked_digits
from lsqteach.view.text.tables import Cell

DIGITS = range(3, 11)
NAMES = {"normal": "Normal equations", "householder": "Householder"}
SIGNS = {"add": "+", "subtract": "−", "multiply": "·", "divide": "/"}
STAGES = {
    "products": (
        "form S = AᵀA and y = Aᵀb",
        "sᵢⱼ = 𝐚ᵢᵀ𝐚ⱼ,  yᵢ = 𝐚ᵢᵀb",
        "If the columns are nearly parallel, their difference shows only in the last digits "
        "of S and y, which rounding changes.",
    ),
    "cholesky": (
        "factor S = R₁ᵀR₁",
        "r₁₁² = s₁₁,  r₁₂ = s₁₂/r₁₁,  r₂₂² = s₂₂ − r₁₂²",
        "When s₂₂ − r₁₂² cancels, the roundings in s₂₂ and r₁₂ are large beside the result.",
    ),
    "forward": (
        "solve R₁ᵀc = y",
        "c₁ = y₁/r₁₁,  c₂ = (y₂ − r₁₂c₁)/r₂₂",
        "The subtraction in c₂ cancels in the same way.",
    ),
    "mirror 1": (
        "the first reflector",
        "α = sign(a₁)‖a‖,  v(1) = a₁ + α,  wⱼ = 2vᵀmⱼ/vᵀv",
        "Here a is column 1 of [A | b], and mⱼ is its column j.",
    ),
    "reflect 1": (
        "reflect columns 2 and 3",
        "r₁₁ = −α,  (r₁₂, a₂₂, a₃₂) = m₂ − w₂v,  (c₁, b₂, b₃) = m₃ − w₃v",
        "Digits cancel here too. But these are the entries themselves and not their squares, so "
        "only half as many are lost.",
    ),
    "mirror 2": (
        "the second reflector",
        "α = sign(a₁)‖a‖,  v(1) = a₁ + α,  w₃ = 2vᵀm₃/vᵀv",
        "Now a = (a₂₂, a₃₂), and m₃ = (b₂, b₃).",
    ),
    "reflect 2": (
        "reflect what is left of b",
        "r₂₂ = −α,  (c₂, c₃) = m₃ − w₃v",
        "This r₂₂ is, up to its sign, the number that Cholesky also computes.",
    ),
    "back": (
        "back substitution",
        "x₂ = c₂/r₂₂,  x₁ = (c₁ − r₁₂x₂)/r₁₁",
        "Any error in x₂ is passed on to x₁.",
    ),
}
USES = {
    "cholesky": "s₁₁ s₁₂ s₂₂",
    "forward": "y₁ y₂ r₁₁ r₁₂ r₂₂",
    "reflect 1": "α v(1) w₂ w₃",
    "mirror 2": "a₂₂ a₃₂ b₂ b₃",
    "reflect 2": "α v(1) w₃ a₃₂ b₂ b₃",
    "back": "r₁₁ r₁₂ r₂₂ c₁ c₂",
}
"""What a stage takes over from those before it, so that a frame can be redone on its own."""
BREAKDOWNS = {
    "cholesky": "s₂₂ − r₁₂² has come out as 0 or less, so Cholesky cannot go on.",
    "mirror 2": "Nothing is left of column 2: with so few digits the columns look dependent.",
}


def both_answers(A: Matrix, b: Vector, digits: int) -> dict[str, Outcome]:
    numbers = decimal(digits)
    A, b = numbers.array(A), numbers.array(b)
    exact = exact_solution(A, b)
    return {method: attempt(A, b, exact, method) for method in NAMES}


def dial_deck(A: Matrix, b: Vector, digits: int) -> Deck:
    makers = [((0, 0), partial(_answers, A, b, digits, both_answers(A, b, digits)))]
    for i, method in enumerate(NAMES, 1):
        known: dict[str, Number] = {}
        for j, stage in enumerate(follow(A, b, method, digits)):
            uses = USES.get(stage.name, "").split()
            given = [formula(f"{name} = {{}}", known[name]) for name in uses]
            if stage.name in ("products", "mirror 1", "reflect 1"):
                given.insert(0, _problem(A, b, digits))
            makers.append(((i, j), partial(_stage_frame, method, stage, given, digits)))
            known |= stage.values
    return Deck(makers)


def _answers(A: Matrix, b: Vector, digits: int, found: dict[str, Outcome]) -> Frame:
    exact = found["normal"].exact
    rows: list[Sequence[Cell]] = [("exact", *(marked_digits(x, x, digits) for x in exact))]
    for method, outcome in found.items():
        cells = (marked_digits(x, true, digits) for x, true in zip(outcome.x, exact, strict=True))
        rows.append((method, outcome.failure, "") if outcome.failure else (method, *cells))
    why = "Wrong digits are marked. The next frames follow every rounding of each method."
    title, table = f"Both answers, with {digits} digits", TextTable(("", "x₁", "x₂"), rows)
    return Frame(
        title, [_digits_plot(A, b, digits)], [_problem(A, b, digits)], why, table, beside=True
    )


def _problem(A: Matrix, b: Vector, digits: int) -> Formula:
    return formula("[A | b] = {}", matrix(decimal(digits).array(augment(A, b)), bar=2))


def _digits_plot(A: Matrix, b: Vector, digits: int) -> Drawing:
    alt = "Correct digits of x against the digits of the calculator, for both methods."
    across = Axis(
        DIGITS[0] - 0.5, DIGITS[-1] + 0.5, "digits that the calculator keeps", ticks=DIGITS
    )
    view = plot(alt, across, Axis(-0.5, DIGITS[-1] + 0.5, "correct digits of x"), (380, 320))
    view.line([(digits, -1), (digits, 99)], "guess", width=8, opacity=0.3)
    found = [both_answers(A, b, count) for count in DIGITS]
    for method in NAMES:
        heights = [min(each[method].digits, n) for n, each in zip(DIGITS, found, strict=True)]
        view.curve(DIGITS, heights, method, width=1.5)
        for point, each in zip(zip(DIGITS, heights, strict=True), found, strict=True):
            view.marker(
                point, method, shape=method_named(method).marker, hollow=bool(each[method].failure)
            )
    corner = (view.box[2] - 110, view.box[3] - 48)
    view.legend(
        [(method, method, method_named(method).marker) for method in reversed(NAMES)], at=corner
    )
    return view.drawing


def _stage_frame(method: str, stage: RoundedStage, given: Sequence[Formula], digits: int) -> Frame:
    what, rule, why = STAGES[stage.name]
    lines: list[Line] = [("From:", *given), ("Find:", with_bold_columns(rule))]
    sums = [_rounding(rounding, digits) for rounding in stage.roundings]
    lines.append(("Rounded:", *sums) if sums else ("Nothing new is rounded in this step.",))
    title = f"{NAMES[method]}, {digits} digits: {what}"
    if not stage.values:
        return Frame(title, (), lines, BREAKDOWNS[stage.name])
    true = [_tidy(stage.true[name]) for name in stage.values]
    pairs = zip(stage.values.values(), true, strict=True)
    rows: list[Sequence[Cell]] = [
        ("computed", *(marked_digits(x, right, digits) for x, right in pairs)),
        ("true", *(marked_digits(right, right, digits + 2) for right in true)),
    ]
    return Frame(title, (), lines, why, TextTable(("", *stage.values), rows))


def _tidy(true: Decimal) -> Decimal:
    """What 50 digits leave of an exact 0 is 0."""
    return true if abs(true) > 1e-40 else Decimal(0)


def _rounding(rounding: Rounding, digits: int) -> Formula:
    first, *rest = rounding.operands
    if rounding.operation == "sqrt":
        work = root(first)
    else:
        work = formula(f"{{}} {SIGNS[rounding.operation]} {{}}", first, factor(rest[0]))
    longer = Context(prec=digits + 3, rounding="ROUND_DOWN").plus(rounding.unrounded)
    more = "" if longer == rounding.unrounded else "…"
    kept = "".join(marked_digits(rounding.kept, rounding.kept, digits))
    return formula(f"{{}} = {{}}{more} → {kept}", work, longer)
