"""The data, the fitted curve and the residuals, as a figure to be saved."""

import io
import warnings

import numpy as np
from matplotlib.figure import Figure

from lsqteach.api.table_fit import TableFit
from lsqteach.figures.palette import on_paper
from lsqteach.maths.errors import LimitError
from lsqteach.maths.fitting import Fit
from lsqteach.maths.record import Vector

FORMATS = ("png", "pdf", "svg")
FEW = 300  # points that are drawn large, and with their error bars
_CURVE = 2_000  # points on the curve
_LARGEST = 1e300  # the axes need room beyond the data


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


def curve_points(fit: Fit) -> tuple[Vector, Vector]:
    """p(t) across the data, with a gap where it leaves the picture, as it does near a pole."""
    sizes = (fit.t, fit.b, fit.residual, 0 if fit.sigma is None else fit.sigma)
    if max(np.abs(values).max() for values in sizes) > _LARGEST:
        raise LimitError("Numbers above 1e300 cannot be drawn. Measure them in a larger unit.")
    t = np.linspace(fit.t.min(), fit.t.max(), _CURVE)
    p, at_data = fit(t), fit.b - fit.residual
    low, high = min(fit.b.min(), at_data.min()), max(fit.b.max(), at_data.max())
    room = (high - low) or abs(high) or 1
    return t, np.where((p >= low - room) & (p <= high + room), p, np.nan)


def shortened(label: str, longest: int) -> str:
    text = "".join(character if character.isprintable() else "?" for character in label)
    return text if len(text) <= longest else text[: longest - 1] + "…"


def fit_figure(fitted: TableFit) -> Figure:
    fit, is_few = fitted.fit, fitted.fit.rows_used <= FEW
    figure = Figure(figsize=(8, 5.6), dpi=150, layout="constrained")
    above, below = figure.subplots(2, sharex=True, height_ratios=(2.4, 1))
    curve = curve_points(fit)
    for axes, values, colour in ((above, fit.b, "b"), (below, fit.residual, "residual")):
        shown = visible(fit.t, values, (600, 300))
        axes.errorbar(
            fit.t[shown],
            values[shown],
            fit.sigma if is_few else None,
            fmt="o",
            markersize=4 if is_few else 1.2,
            elinewidth=1,
            color=on_paper(colour),
            label=f"{fit.rows_used:,} points",
            rasterized=len(shown) > 5_000,
        )
        axes.grid(color=on_paper("grid"))
    above.plot(*curve, color=on_paper("fit"), label="least squares fit", zorder=3)
    below.axhline(0, color=on_paper("muted"), linewidth=1)
    figure.legend(*above.get_legend_handles_labels(), loc="outside lower center", ncols=2)
    above.set_title(shortened(f"Basis: {', '.join(fit.names)}", 80), parse_math=False)
    above.set_ylabel(shortened(fitted.b.label, 45), parse_math=False)
    below.set_xlabel(shortened(fitted.t.label, 90), parse_math=False)
    below.set_ylabel("residual b − p(t)")
    return figure


def figure_bytes(fitted: TableFit, kind: str) -> bytes:
    """The figure as the content of a file, in one of FORMATS."""
    file = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # it is drawn as a box
        fit_figure(fitted).savefig(file, format=kind)
    return file.getvalue()
