"""The student's own numbers, checked to be of a size that the first lessons can draw."""

from typing import Any

import numpy as np

from lsqteach.api.inputs import as_data, as_matrix, as_vector
from lsqteach.errors import InputError, LimitError
from lsqteach.numbers import Matrix, Vector
from lsqteach.topics.problem.best import without_noise
from lsqteach.topics.problem.data_points import Points, Window, coordinates, window_round
from lsqteach.view.widgets.controls import Field, field_text, typed_form

SMALLEST, LARGEST = 1e-9, 1e9


def drawable(values: Matrix, name: str) -> Matrix:
    sizes = np.abs(values[values != 0])
    if len(wrong := sizes[(sizes < SMALLEST) | (sizes > LARGEST)]):
        raise LimitError(
            f"{name} has an entry of size {wrong[0]:.3g}, and this picture takes 0, or sizes from "
            "1e-9 to 1e9. Use another unit."
        )
    return values


def data_points(t: Any, b: Any) -> tuple[Window, Points]:
    t, b = as_data(t, b)
    points = tuple(zip(drawable(t, "t").tolist(), drawable(b, "b").tolist(), strict=True))
    return window_round(*coordinates(points)), points


def numbers_field(name: str, value: Any) -> Field:
    """A vector of any length."""
    return Field(
        name,
        field_text(value, as_vector, name),
        lambda typed: drawable(as_vector(typed, name), name),
    )


def shaped_field(name: str, value: Any, rows: range, columns: range) -> Field:
    """A matrix with at least as many rows as columns, and with counts in these ranges."""

    def counts(allowed: range) -> str:
        return str(allowed[0]) if len(allowed) == 1 else f"{allowed[0]} to {allowed[-1]}"

    def read(typed: str) -> Matrix:
        M = as_matrix(typed, name)
        m, n = M.shape
        if m not in rows or n not in columns:
            raise InputError(
                f"{name} is {m}×{n}. Give this picture {counts(rows)} rows and {counts(columns)} "
                "columns, with ; between the rows."
            )
        if m < n:
            raise InputError(f"{name} is {m}×{n}. Give it at least as many rows as columns.")
        return drawable(M, name)

    return Field(name, field_text(value, as_matrix, name), read)


def x_field(start: Any) -> Field:
    """The two unknowns, to type or to drag."""

    def read(typed: str) -> Vector:
        x = as_vector(typed, "x")
        if len(x) != 2:
            raise InputError(f"x has length {len(x)}. Give two numbers.")
        if np.abs(x).max() > 1e50:
            raise LimitError("x is too far away to draw. Keep its entries under 1e50.")
        return x

    return Field("x", typed_form(start), read)


def moved_to(x: Vector) -> dict[str, str]:
    """What a button writes in the field x: all the digits that mean something."""
    return {"x": " ".join(f"{entry + 0:.15g}" for entry in x)}


def solved_for(j: int, row: Vector, right: float, x: Vector) -> dict[str, str]:
    """Change x_j alone so that row·x = right. If it has no part in that equation, x stays."""
    x = np.array(x)
    if row[j]:
        known = row[1 - j] * x[1 - j]
        x[j] = without_noise(right - known, abs(known)) / row[j]
    return moved_to(x)
