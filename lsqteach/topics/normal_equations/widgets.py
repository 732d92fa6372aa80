"""The widgets of the lesson on the normal equations."""

from functools import partial
from typing import Any

import numpy as np

from lsqteach.algorithms import line_equations
from lsqteach.api.inputs import as_right_side
from lsqteach.numbers import Matrix, Vector
from lsqteach.topics.normal_equations.column_space import space_bowl, space_frame
from lsqteach.topics.problem.best import best_of
from lsqteach.topics.problem.bowl import line_bowl, walk_frame
from lsqteach.topics.problem.data_points import coordinates
from lsqteach.topics.problem.fields import (
    data_points,
    moved_to,
    numbers_field,
    shaped_field,
    solved_for,
    x_field,
)
from lsqteach.topics.problem.straight_line import sums_frame
from lsqteach.view.drawing.drawing import Point
from lsqteach.view.drawing.frame import Frame
from lsqteach.view.widgets.explorer import Explorer

VIEW = (-80.0, 25.0)


def walk_the_bowl(t: Any, b: Any) -> Explorer:
    """Drag x over the contours of F, beside the line that it gives."""

    def data(values: dict[str, Any]) -> tuple[Vector, Vector]:
        return coordinates(data_points(values["t"], values["b"])[1])

    def level(j: int, values: dict[str, Any]) -> dict[str, str]:
        AtA, Atb = line_equations(*data(values))
        return solved_for(j, AtA[j], Atb[j], values["x"])

    bowl = line_bowl(*data({"t": t, "b": b}))
    path = [bowl.place(-0.28 * share, -0.23 * share) for share in (1, 0.75, 0.5, 0.25)]
    return Explorer(
        lambda x, **values: walk_frame(*data(values), np.asarray(x)),
        {"t": numbers_field("t", t), "b": numbers_field("b", b), "x": x_field(path[0])},
        {
            "Best x₁": partial(level, 0),
            "Best x₂": partial(level, 1),
            "Bottom": lambda values: moved_to(line_bowl(*data(values)).best.x),
        },
        ("x", [*path, bowl.best.x]),
    )


def fill_in_the_sums(t: Any, b: Any) -> Explorer:
    """Drag, add and remove points, and the 2×2 system of the line follows."""
    window, points = data_points(t, b)
    return Explorer(
        partial(sums_frame, window),
        {"points": points},
        {"Start again": lambda values: {"points": points}},
        ("points", [points[:count] for count in range(len(points), 0, -1)]),
    )


def see_the_right_angle(A: Any, b: Any) -> Explorer:
    """Turn b, Ax and the residual in space, for a 3×2 matrix A."""

    def draw(A: Matrix, b: Vector, x: Vector, view: Point) -> Frame:
        return space_frame(A, as_right_side(b, A), np.asarray(x), view)

    def to_bottom(values: dict[str, Any]) -> dict[str, str]:
        return moved_to(best_of(values["A"], as_right_side(values["b"], values["A"])).x)

    fields = {"A": shaped_field("A", A, range(3, 4), range(2, 3)), "b": numbers_field("b", b)}
    bowl = space_bowl(fields["A"].value, as_right_side(b, fields["A"].value))
    path = [bowl.place(-0.6 * share, 0.38 * share) for share in (1, 0.75, 0.5, 0.25)]
    return Explorer(
        draw,
        {**fields, "x": x_field(path[0]), "view": VIEW},
        {"Bottom": to_bottom, "Edge on": lambda values: {"view": (values["view"][0], 0.0)}},
        ("x", [*path, bowl.best.x]),
    )
