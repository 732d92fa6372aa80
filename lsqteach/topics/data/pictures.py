"""The frame of the data lesson: the fit above its residuals, and the coefficients beside them."""

from dataclasses import replace
from math import floor, log10

import numpy as np

from lsqteach.errors import LimitError
from lsqteach.numbers import Vector
from lsqteach.reading.notation import quoted
from lsqteach.solvers.fitting import Fit
from lsqteach.topics.data.report import on_normal_equations
from lsqteach.topics.data.table_fit import TableFit
from lsqteach.view.drawing.drawing import Drawing
from lsqteach.view.drawing.frame import Frame, TextTable
from lsqteach.view.drawing.plot import Axis, Plot
from lsqteach.view.text.formula import formula
from lsqteach.view.text.numbers import number_text
from lsqteach.wording import counted, shortened

FEW = 300  # points that are drawn large, and with their error bars
_CURVE = 2_000  # points on the curve
_LARGEST = 1e300  # the axes need room beyond the data
_WIDTH, _HEIGHT = 430, 372


def fit_frame(fitted: TableFit) -> Frame:
    fit = fitted.fit
    errors = ["none" if np.isnan(error) else number_text(error, 3) for error in fit.stderr]
    rows = [
        (shortened(name, 20), number_text(x, 7), error)
        for name, x, error in zip(fit.names, fit.x, errors, strict=True)
    ]
    condition = "κ(A) = {}" if fit.sigma is None else "κ(A/σ) = {}"
    sizes = (
        formula("‖r‖ = {}", fit.residual_norm, digits=4),
        formula(condition, fit.condition, digits=2),
    )
    return Frame(
        f"{short_name(fitted.source)}: {counted(fit.rows_used, 'point')}",
        [fit_picture(fitted)],
        [sizes],
        " ".join(filter(None, [_on_names(fitted), on_normal_equations(fit), _on_scatter(fit)])),
        TextTable(("basis", "coefficient", "standard error"), rows),
        beside=True,
    )


def short_name(name: str, longest: int = 34) -> str:
    """Without its middle, since the names of files often differ only at their ends."""
    name, half = shortened(name), longest // 2
    return name if len(name) <= longest else f"{name[: half - 1]}…{name[-half:]}"


def _on_names(fitted: TableFit) -> str:
    if not fitted.has_several:
        return ""
    meanings = [
        f"{variable} is {quoted(column.name)}"
        for variable, column in fitted.variables.items()
        if column.stem != variable
    ]
    here = f"Here {', '.join(meanings)}. " if meanings else ""
    return f"{here}A perfect fit would put every point on the diagonal."


def _on_scatter(fit: Fit) -> str:
    if np.isnan(fit.scatter):
        return "The fit passes through every point, so no scatter is left to judge it by."
    if fit.sigma is None:
        return ""
    return f"The residuals are {number_text(fit.scatter, 2)} times as large as σ predicts."


def fit_picture(fitted: TableFit) -> Drawing:
    fit, (xs, label), (t, p) = fitted.fit, horizontal(fitted), curve_points(fitted)
    bars = fit.sigma if fit.sigma is not None and fit.rows_used <= FEW else np.zeros(1)
    reach = (np.abs(fit.residual) + bars).max()
    across, t_shift = _axis(xs, label, 44)
    up, b_shift = _axis(np.r_[fit.b - bars, fit.b + bars, p[np.isfinite(p)]], fitted.b.label, 26)
    misses = replace(_axis(np.array([-reach, reach]), "residual", 26)[0], ticks=None)
    marks = (*up.marks(4), *misses.marks(2))
    left = 30 + 8 * max(len(text) for _, text in marks)
    drawing = Drawing(
        _WIDTH,
        _HEIGHT,
        f"{fitted.b.label} against {label}, with the fit. Under it, the "
        f"residuals, which run from {number_text(fit.residual.min(), 3)} to "
        f"{number_text(fit.residual.max(), 3)}.",
    )
    width = _WIDTH - left - 22
    above = Plot(drawing, Axis(across.low, across.high, ticks=()), up, (left, 8, width, 198))
    below = Plot(drawing, across, misses, (left, 218, width, 110))
    _points(above, xs - t_shift, fit.b - b_shift, bars, "b")
    above.curve((t - t_shift)[::3], (p - b_shift)[::3], "fit")
    _points(below, xs - t_shift, fit.residual, bars, "residual")
    return drawing


def _axis(values: Vector, label: str, longest: int) -> tuple[Axis, float]:
    """An axis around the values, and what is taken off them if their first digits all agree."""
    low, high = float(values.min()), float(values.max())
    span, shift = max(high - low, 1e-14 * abs(high), 1e-290), 0.0
    if low == high:
        span = abs(high) or 1.0
    elif span < 1e-3 * abs(high):
        shift = round(low, -floor(log10(span)) - 1)
        label = f"{shortened(label, longest - 14)} {'−' if shift > 0 else '+'} {abs(shift):.15g}"
    room = span * (0.06 if low < high else 0.5)
    axis = Axis(low - shift - room, high - shift + room, shortened(label, longest + 6))
    most = 4 if max(len(text) for _, text in axis.marks(6)) > 6 else 6  # long numbers need room
    return replace(axis, ticks=[x for x, _ in axis.marks(most)]), shift


def _points(plot: Plot, t: Vector, values: Vector, bars: Vector, colour: str) -> None:
    size = 4 if len(t) <= 40 else 2.2 if len(t) <= FEW else 1.2
    for i in visible(t, values, (int(plot.box[2] / 3), int(plot.box[3] / 3))):
        if bars.any():
            plot.line([(t[i], values[i] - bars[i]), (t[i], values[i] + bars[i])], colour, width=1)
        plot.marker((t[i], values[i]), colour, size=size)


def visible(xs: Vector, ys: Vector, cells: tuple[int, int]) -> Vector:
    """The indices of one point from each cell of a grid that holds any: no outlier is lost."""
    if len(xs) <= FEW:
        return np.arange(len(xs))
    across, up = (
        ((values - values.min()) / (np.ptp(values) or 1) * (count - 1)).astype(int)
        for values, count in zip((xs, ys), cells, strict=True)
    )
    chosen = np.full(cells, -1)
    chosen[across, up] = np.arange(len(xs))
    return chosen[chosen >= 0]


def horizontal(fitted: TableFit) -> tuple[Vector, str]:
    """What the points are drawn against, and its label: t, or with several t the fitted values."""
    if fitted.has_several:
        return fitted.fit.b - fitted.fit.residual, f"fitted {fitted.b.label}"
    return fitted.fit.t, fitted.t.label


def curve_points(fitted: TableFit) -> tuple[Vector, Vector]:
    """The fit across the data, with a gap where it leaves the picture, as it does near a pole."""
    fit, xs = fitted.fit, horizontal(fitted)[0]
    sizes = (fit.t, fit.b, fit.residual, 0 if fit.sigma is None else fit.sigma)
    if max(np.abs(values).max() for values in sizes) > _LARGEST:
        raise LimitError("Numbers above 1e300 cannot be drawn. Measure them in a larger unit.")
    t = np.linspace(xs.min(), xs.max(), _CURVE)
    p, at_data = t if fitted.has_several else fit(t), fit.b - fit.residual
    low, high = min(fit.b.min(), at_data.min()), max(fit.b.max(), at_data.max())
    room = (high - low) or abs(high) or 1
    return t, np.where((p >= low - room) & (p <= high + room), p, np.nan)
