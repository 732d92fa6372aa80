"""What κ is, and how each method's error grows with it."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from math import ceil, floor, log10

import numpy as np

from lsqteach.methods import method_named
from lsqteach.numbers import FLOAT64, Arithmetic, Matrix
from lsqteach.topics.conditioning.experiments import Outcome, Trial, run_trial
from lsqteach.view.drawing.drawing import CIRCLE, Drawing
from lsqteach.view.drawing.frame import Frame, TextTable
from lsqteach.view.drawing.plot import Axis, Plot, plot
from lsqteach.view.text.formula import formula
from lsqteach.view.text.numbers import marked_digits, number_text, scientific
from lsqteach.view.text.tables import Cell
from lsqteach.view.text.widths import text_width

Curves = Mapping[str, Mapping[float, Outcome]]
"""For each method, its outcome at each κ that has been run so far."""

TOP, FAILED = 3e3, 3e2  # the top of an error axis, and the height at which failures are marked
remembered: Callable[[Trial], Outcome] = cache(run_trial)


def stretch_frame(A: Matrix) -> Frame:
    """The unit circle under a 2×2 matrix A, and under AᵀA."""
    U, sigma, Vt = np.linalg.svd(A)
    is_singular = sigma[1] <= 4 * FLOAT64.eps * sigma[0]
    sigma[1] *= not is_singular
    pictures = [_ellipse("Ax", U, sigma, "householder"), _ellipse("AᵀAx", Vt.T, sigma**2, "normal")]
    if is_singular:
        why = "This A flattens the circle: its columns are dependent, and κ is infinite."
        return Frame("What A does to the unit circle", pictures, why=why)
    kappa = sigma[0] / sigma[1]
    lines = (
        formula("κ(A) = {}/{} = {}", *sigma, kappa, digits=4),
        formula("κ(AᵀA) = {}/{} = {}", *sigma**2, kappa**2, digits=4),
    )
    why = "κ is the largest stretch divided by the smallest. AᵀA applies each stretch twice."
    return Frame("What A does to the unit circle", pictures, [lines], why)


def _ellipse(name: str, axes: Matrix, stretches: Matrix, colour: str) -> Drawing:
    is_tiny = 0 < stretches[0] < 0.2  # beside the unit circle it would be a dot
    reach = 1.15 * (stretches[0] if is_tiny else max(stretches[0], 1))
    long, short = (number_text(stretch, 4) for stretch in stretches)
    alt = f"{name} for all unit vectors x: an ellipse with the half axes {long} and {short}."
    view = plot(
        alt, Axis(-reach, reach, f"{name} for ‖x‖ = 1"), Axis(-reach, reach), (0, 320), True
    )
    view.polygon(CIRCLE * stretches @ axes.T, fill=colour, stroke=colour, opacity=0.15, width=2)
    if not is_tiny:
        view.line(CIRCLE, "muted", dashed=True, width=1.5)
    for axis, stretch, label in zip(axes.T, stretches, (long, short), strict=True):
        view.arrow(stretch * axis * (1 if axis[1] >= 0 else -1), "ink", label, width=2)
    return view.drawing


def decades(arithmetic: Arithmetic) -> int:
    """The largest power of ten that κ can be before rounding A makes it all but singular."""
    return floor(-log10(arithmetic.eps) + 0.1)


def kappas(arithmetic: Arithmetic) -> list[float]:
    steps = 1 if decades(arithmetic) > 7 else 2
    return [10 ** (k / steps) for k in range(steps * decades(arithmetic) + 1)]


def error_plot(curves: Curves, kappa: float, arithmetic: Arithmetic, label: str) -> Plot:
    """Errors on log axes, with the lines εκ and εκ². A failure is a hollow mark along the top."""
    eps, most = arithmetic.eps, 10.0 ** decades(arithmetic)
    lowest = 10.0 ** (ceil(log10(eps)) - 3)
    alt = f"{label} against κ on log axes, for {', '.join(curves) or 'no method'}."
    view = plot(
        alt, Axis(0.7, 1.5 * most, "κ(A)", True), Axis(lowest, TOP, label, True), (440, 370)
    )
    view.polygon([(0.7, 1), (2 * most, 1), (2 * most, TOP), (0.7, TOP)], fill="muted", opacity=0.13)
    view.text((0.7, 1), "no digit right", "muted", (6, -10), size=14, anchor="start")
    view.line([(kappa, lowest), (kappa, TOP)], "guess", width=8, opacity=0.3)
    for power in (1, 2):
        view.line([(1, eps), (most, eps * most**power)], "muted", width=1.5, dashed=True)
    for i, (method, curve) in enumerate(curves.items()):
        heights = [
            np.nan if o.failure else np.clip(o.error, 2 * lowest, 10) for o in curve.values()
        ]
        view.curve(list(curve), heights, method, width=1.5)
        for (at, outcome), height in zip(curve.items(), heights, strict=True):
            point = (at, FAILED * 3 ** (i % 3 - 1) if outcome.failure else height)
            size, failed = 6.5 if at == kappa else 4, bool(outcome.failure)
            view.marker(point, method, shape=method_named(method).marker, size=size, hollow=failed)
    for power, name in ((1, "εκ"), (2, "εκ²")):
        view.text(((0.02 / eps) ** (1 / power), 0.02), name, "ink", (-22, -6), size=16)
    _legend(view.drawing, list(curves))
    return view


def _legend(drawing: Drawing, methods: Sequence[str]) -> None:
    """In rows under the plot, where no curve can cross it."""
    x, y = 14.0, drawing.height + 8
    for name in (*methods, "hollow: it failed"):
        width = 32 + 14 * text_width(name)
        if x + width > drawing.width + 16:
            x, y = 14, y + 19
        drawing.height = y + 11
        if name in methods:
            drawing.marker((x, y), name, method_named(name).marker)
        drawing.text((x + 11, y), name, "ink" if name in methods else "muted", 14, "start")
        x += width


def two_methods_frame(kappa: float) -> Frame:
    """Householder and the normal equations in float64, on one problem for each κ."""
    curves = {
        method: {k: remembered(Trial(method, k, seeds=1)) for k in kappas(FLOAT64)}
        for method in ("householder", "normal")
    }
    ours, normal = (curve[kappa] for curve in curves.values())
    rows: list[Sequence[Cell]] = [("exact", marked_digits(ours.exact[0], ours.exact[0], 16))]
    rows += [(method, _first_unknown(curve[kappa])) for method, curve in curves.items()]
    why = f"Householder keeps {_digits(ours)}. "
    if normal.failure:
        why += "AᵀA has rounded to a matrix that is not positive definite, and Cholesky fails."
    else:
        why += f"The normal equations keep {_digits(normal)}, and give no warning."
    eps = FLOAT64.eps
    bounds = (
        formula("εκ = {}", eps * kappa, digits=2),
        formula("εκ² = {}", eps * kappa**2, digits=2),
    )
    picture = error_plot(curves, kappa, FLOAT64, "relative error in x").drawing
    table = TextTable(("", "x₁, wrong digits marked"), rows)
    return Frame(f"κ(A) = {scientific(kappa)}", [picture], [bounds], why, table, beside=True)


def _first_unknown(outcome: Outcome) -> Cell:
    return outcome.failure or marked_digits(outcome.x[0], outcome.exact[0], 16)


def _digits(outcome: Outcome) -> str:
    count = int(outcome.digits)
    return f"about {count} digits" if count > 1 else "about 1 digit" if count else "no digit"
