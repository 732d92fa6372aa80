"""The laboratory's curves and maps. They show whatever has been measured so far."""

from collections.abc import Callable, Sequence

import numpy as np

from lsqteach.methods import method_named
from lsqteach.numbers import FLOAT64, Arithmetic
from lsqteach.topics.conditioning.experiments import Outcome, Trial, slope
from lsqteach.topics.conditioning.kappa_pictures import decades, error_plot, kappas, remembered
from lsqteach.view.drawing.colours import VIRIDIS, ink_on
from lsqteach.view.drawing.drawing import Drawing
from lsqteach.view.drawing.frame import Frame, TextTable
from lsqteach.view.text.numbers import scientific
from lsqteach.wording import superscript

Measure = Callable[[Trial], Outcome | None]
"""Gives None for a trial that there has been no time for yet."""


def runs_in(method: str, arithmetic: Arithmetic) -> bool:
    return arithmetic is FLOAT64 or not method_named(method).solve


def curves_frame(
    kappa: float,
    rho: float,
    methods: Sequence[str],
    arithmetic: Arithmetic,
    measure: Measure = remembered,
    of_Q: bool = False,
) -> Frame:
    """Each method's error in x, or in its Q₁, against κ, with the numbers at one κ beside it."""
    grid = kappas(arithmetic)
    chosen = min(kappa, grid[-1])
    curves, rows = {}, []
    for method in methods:
        if not runs_in(method, arithmetic):
            rows.append((method, "float64 only", ""))
            continue
        found = {k: measure(Trial(method, k, rho, arithmetic, of_Q)) for k in grid}
        curve = curves[method] = {k: outcome for k, outcome in found.items() if outcome}
        power = slope(grid, list(curve.values())) if len(curve) == len(grid) else None
        here = found[chosen]
        error = "…" if here is None else here.failure or scientific(here.error)
        rows.append((method, error, "" if power is None else f"{max(power, 0):.1f}"))
    what = "‖I − Q₁ᵀQ₁‖" if of_Q else "relative error in x"
    residual = "" if of_Q else f", residual ρ = {scientific(rho)}"
    title = f"{arithmetic.name}{residual}, κ = {scientific(chosen)}"
    why = "Each point is the median of 3 problems." if methods else "Tick a method."
    if chosen < kappa:
        why += f" κ stops at {scientific(chosen)} here, since rounding A would spoil a larger one."
    picture = error_plot(curves, chosen, arithmetic, what).drawing
    table = TextTable(("method", what if of_Q else "error at this κ", "slope"), rows)
    return Frame(title, [picture], why=why, table=table, beside=True)


def residuals(arithmetic: Arithmetic) -> list[float]:
    """0, and then powers of ten from near ε up to 1 and a step beyond."""
    step = 2 if decades(arithmetic) > 7 else 1
    return [0, *(10.0**k for k in range(-(decades(arithmetic) // step) * step, step + 1, step))]


def maps_frame(
    left: str, right: str, arithmetic: Arithmetic, measure: Measure = remembered
) -> Frame:
    """The correct digits of two methods, over κ and the residual."""
    columns, rows = [10.0**k for k in range(decades(arithmetic) + 1)], residuals(arithmetic)
    title = f"Correct digits of x in {arithmetic.name}"
    if missing := [method for method in (left, right) if not runs_in(method, arithmetic)]:
        return Frame(
            title, why=f"{missing[0]} runs only in float64. Choose that, or another method."
        )
    grids = [
        [[measure(Trial(method, kappa, rho, arithmetic)) for kappa in columns] for rho in rows]
        for method in (left, right)
    ]
    pictures = [
        _map(name, grid, rows, arithmetic) for name, grid in zip((left, right), grids, strict=True)
    ]
    why = "× marks a failure. "
    if all(outcome for grid in grids for row in grid for outcome in row):
        ours, theirs = np.array([[[o.digits for o in row if o] for row in grid] for grid in grids])
        quiet, loud = (np.abs(ours - theirs)[rows.index(rho)].max() for rho in (0, 1))
        why += f"The widest gap between the two, in digits, is {quiet:.0f} with no residual "
        why += f"and {loud:.0f} in the framed row, where the residual is as large as ‖A‖‖x‖."
    return Frame(title, pictures, why=why)


def _map(
    method: str, grid: Sequence[Sequence[Outcome | None]], rows: list[float], arithmetic: Arithmetic
) -> Drawing:
    left, top, width, height = 62, 28, 360, 290
    w, h, most = width / len(grid[0]), height / len(grid), round(-np.log10(arithmetic.eps))
    ends = [_cell_text(outcome, most) for outcome in (grid[0][0], grid[0][-1], grid[-1][0])]
    alt = (
        f"Correct digits of {method} over κ and the residual: {ends[0]} with both smallest, "
        f"{ends[1]} with κ largest, and {ends[2]} with the residual largest."
    )
    drawing = Drawing(left + width + 4, top + height + 44, alt)
    drawing.text((left + width / 2, 13), method, method, 17, bold=True)
    for i, row in enumerate(grid):
        y = top + height - (i + 1) * h
        drawing.text((left - 5, y + h / 2), scientific(rows[i]), "muted", 14, "end")
        for j, outcome in enumerate(row):
            fill, ink = _shades(outcome, most)
            drawing.rectangle((left + j * w, y, w + 0.4, h + 0.4), fill=fill)
            drawing.text((left + (j + 0.5) * w, y + h / 2), _cell_text(outcome, most), ink, 14)
    for j in range(0, len(grid[0]), 1 + len(grid[0]) // 8):
        label = f"10{superscript(j)}" if j else "1"
        drawing.text((left + (j + 0.5) * w, top + height + 13), label, "muted", 14)
    framed = top + height - (rows.index(1) + 1) * h
    drawing.rectangle((left, framed, width, h), stroke="residual", width=3)
    drawing.text((left + width / 2, top + height + 33), "κ(A)")
    drawing.text((10, top + height / 2), "residual ρ", upright=True)
    return drawing


def _cell_text(outcome: Outcome | None, most: int) -> str:
    if outcome is None:
        return ""
    return "×" if outcome.failure else str(min(round(outcome.digits), most))


def _shades(outcome: Outcome | None, most: int) -> tuple[str, str]:
    """The colour of a cell, and of its number."""
    if outcome is None or outcome.failure:
        return "shade", "muted"
    rgb = VIRIDIS[round(255 * min(outcome.digits / most, 1))]
    return "#" + rgb.tobytes().hex(), ink_on(rgb)
