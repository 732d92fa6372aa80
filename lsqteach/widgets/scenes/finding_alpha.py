"""The widgets of the lesson on α. a may be typed text, a list or an array."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from lsqteach.figures.scenes.alpha_derivation import STEPS, derivation_frame
from lsqteach.figures.scenes.alpha_hunt import hunt_frame, hunting_ground, mirrors_frame
from lsqteach.figures.scenes.cancellation import DEEPEST, cancellation_frame
from lsqteach.maths.arithmetic import FLOAT32, FLOAT64, decimal
from lsqteach.widgets.controls import choice, slider, toggle
from lsqteach.widgets.explorer import Explorer
from lsqteach.widgets.scenes.vector_fields import short_vector, short_vector_field


def hunt_alpha(a: Any = "3 4") -> Explorer:
    """Slide α until the mirror normal to a + αe puts a on the axis."""
    exact = short_vector(a, "a")
    far, step = hunting_ground(exact)
    values = {
        "alpha": slider("α", -far, far, 10 * step, step, width=560),
        "hint": toggle("Show every α"),
    }
    tour = ("alpha", (step * np.round(np.linspace(-far, far, 17) / step)).tolist())
    return Explorer(partial(hunt_frame, exact), values, tour=tour)


def derive_alpha(a: Any = "3 4") -> Explorer:
    """The derivation and both checks, a line at a time, on the numbers of a."""

    def go(by: int) -> Callable[[dict[str, Any]], dict[str, int]]:
        return lambda values: {"line": min(max(values["line"] + by, 1), len(STEPS))}

    values = {
        "a": short_vector_field("a", a),
        "roots": toggle("Keep roots"),
        "line": slider("Line", 1, len(STEPS), 1, width=230),
    }
    return Explorer(derivation_frame, values, {"Back": go(-1), "Next": go(1)})


def both_mirrors(a: Any = "3 4") -> Explorer:
    """The mirrors of the stable and the cancelling sign, wherever a is dragged."""
    places = {"Near the axis": "5 0.5", "On the axis": "5 0", "a₁ = 0": "0 5", "a = 0": "0 0"}

    def go(place: str) -> Callable[[dict[str, Any]], dict[str, str]]:
        return lambda values: {"a": place}

    buttons = {label: go(place) for label, place in places.items()}
    tour = ("a", [short_vector(place, "a") for place in (a, "-3 4", *places.values())])
    return Explorer(mirrors_frame, {"a": short_vector_field("a", a)}, buttons, tour)


def slide_to_axis(a: Any = "1 1") -> Explorer:
    """Shrink the entries under a₁, and count the right digits of v₁ under each sign."""
    arithmetics = {arithmetic.name: arithmetic for arithmetic in (FLOAT64, FLOAT32, decimal(4))}
    values = {
        "k": slider("k", 0, DEEPEST, 3, 0.25),
        "a": short_vector_field("a", a),
        "arithmetic": choice("Arithmetic", arithmetics),
    }
    return Explorer(cancellation_frame, values, tour=("k", list(range(DEEPEST + 1))))
