"""The data, the fitted curve and the residuals, as a figure to be saved."""

import io
import warnings

from matplotlib.figure import Figure

from lsqteach.topics.data.pictures import FEW, curve_points, horizontal, short_name, visible
from lsqteach.topics.data.table_fit import TableFit
from lsqteach.view.drawing.palette import on_paper
from lsqteach.wording import shortened

FORMATS = ("png", "pdf", "svg")


def fit_figure(fitted: TableFit) -> Figure:
    fit, is_few = fitted.fit, fitted.fit.rows_used <= FEW
    figure = Figure(figsize=(8, 5.6), dpi=150, layout="constrained")
    above, below = figure.subplots(2, sharex=True, height_ratios=(2.4, 1))
    curve, (xs, across) = curve_points(fitted), horizontal(fitted)
    for axes, values, colour in ((above, fit.b, "b"), (below, fit.residual, "residual")):
        shown = visible(xs, values, (600, 300))
        axes.errorbar(
            xs[shown],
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
    line = "measured = fitted" if fitted.has_several else "least squares fit"
    above.plot(*curve, color=on_paper("fit"), label=line, zorder=3)
    below.axhline(0, color=on_paper("muted"), linewidth=1)
    figure.legend(*above.get_legend_handles_labels(), loc="outside lower center", ncols=2)
    title = f"{short_name(fitted.source)}, with the basis {', '.join(fit.names)}"
    above.set_title(shortened(title, 80), parse_math=False)
    above.set_ylabel(shortened(fitted.b.label, 45), parse_math=False)
    below.set_xlabel(shortened(across, 90), parse_math=False)
    below.set_ylabel("residual")
    return figure


def figure_bytes(fitted: TableFit, kind: str) -> bytes:
    """The figure as the content of a file, in one of FORMATS."""
    file = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # it is drawn as a box
        fit_figure(fitted).savefig(file, format=kind)
    return file.getvalue()
