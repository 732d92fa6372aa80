"""Fields for the short vectors that the lessons on one reflection draw."""

from functools import partial
from typing import Any

from lsqteach.api.inputs import as_vector
from lsqteach.errors import LimitError, LsqError
from lsqteach.numbers import EXACT, Vector
from lsqteach.view.widgets.controls import Field, field_text

MOST_ENTRIES = 12


def short_vector(value: Any, name: str) -> Vector:
    """In exact numbers, whose length is exact too. What has no such form is rounded first."""
    rounded = as_vector(value, name)
    if len(rounded) > MOST_ENTRIES:
        raise LimitError(
            f"{name} has {len(rounded)} entries, and this picture takes {MOST_ENTRIES}. "
            "lt.reflector takes any number."
        )
    if not all(x == 0 or 1e-30 <= abs(x) <= 1e30 for x in rounded):
        raise LimitError(f"This picture takes sizes from 1e-30 to 1e30, and 0. Rescale {name}.")
    try:
        exact = as_vector(value, name, EXACT)
        if all((x * x).is_rational for x in exact):
            return exact
    except LsqError:  # such as π
        pass
    return EXACT.array(rounded)


def short_vector_field(name: str, value: Any) -> Field:
    """It starts from typed text, a list or an array."""
    return Field(name, field_text(value, as_vector, name), partial(short_vector, name=name))
