"""The widgets of the lesson on the problem. Each takes your own t and b."""

from functools import partial
from typing import Any

import numpy as np

from lsqteach.api.fitting import as_basis
from lsqteach.errors import InputError
from lsqteach.topics.problem.bowl import line_bowl
from lsqteach.topics.problem.data_points import best_line_of, coordinates
from lsqteach.topics.problem.design import basis_frame
from lsqteach.topics.problem.fields import data_points
from lsqteach.topics.problem.straight_line import (
    best_line_frame,
    contest_frame,
    line_ends,
    mixture_frame,
)
from lsqteach.view.drawing.plot import snapped
from lsqteach.view.widgets.controls import Field, slider, toggle
from lsqteach.view.widgets.explorer import Explorer

BASES = {
    "Line": "t, 1",
    "Powers": "1, t, t^2, t^3",
    "Sines": "1, sin(t/2), sin(t)",
    "Exponentials": "1, exp(-t), exp(t/4)",
}


def beat_the_line(t: Any, b: Any) -> Explorer:
    """Drag a line of your own, and compare its squares with those of the best line."""
    window, points = data_points(t, b)
    flat = np.array([0, snapped(window.up.value(0.45), window.step[1])])
    start = {"points": points, **line_ends(window, flat)}

    def to_best(values: dict[str, Any]) -> dict[str, Any]:
        t, b = coordinates(values["points"])
        return line_ends(window, best_line_of(t, b).x) if len(t) else {}

    return Explorer(
        partial(contest_frame, window),
        {**start, "reveal": toggle("Show the best line")},
        {"Move my line to the best": to_best, "Start again": lambda values: start},
        ("right", [(0, snapped(window.up.value(k / 20), window.step[1])) for k in range(9, 20)]),
    )


def best_line(t: Any, b: Any) -> Explorer:
    """Drag, add and remove points, and the best line follows."""
    window, points = data_points(t, b)
    *others, (last, height) = points
    heights = np.linspace(height, window.up.value(0.15), 6)
    return Explorer(
        partial(best_line_frame, window),
        {"points": points},
        {"Start again": lambda values: {"points": points}},
        ("points", [points, *((*others, (last, snapped(h, window.step[1]))) for h in heights[1:])]),
    )


def mix_the_columns(t: Any, b: Any) -> Explorer:
    """Weigh the columns t and 1, and watch the entries of Ax move along the line."""
    window, points = data_points(t, b)
    bowl = line_bowl(*coordinates(points))
    low, high, start = bowl.place(-1, -1), bowl.place(1, 1), bowl.place(-0.3, 0.25)
    sliders = {
        name: slider(label, low[j], high[j], start[j], bowl.window.step[j])
        for j, (name, label) in enumerate([("slope", "x₁"), ("intercept", "x₂")])
    }
    return Explorer(partial(mixture_frame, window, points), sliders)


def choose_a_basis(t: Any, b: Any, basis: str = BASES["Powers"]) -> Explorer:
    """Type or pick basis functions, and see the design matrix beside the best curve."""
    if not isinstance(basis, str):
        raise InputError('Give this widget its basis as text, such as "1, t, sin(t)".')
    window, points = data_points(t, b)
    return Explorer(
        partial(basis_frame, window),
        {"basis": Field("Basis", basis, as_basis, wide=True), "points": points},
        {name: partial(_with_basis, text) for name, text in BASES.items()},
        ("basis", [as_basis(text) for text in dict.fromkeys([basis, *BASES.values()])]),
    )


def _with_basis(text: str, values: dict[str, Any]) -> dict[str, str]:
    return {"basis": text}
