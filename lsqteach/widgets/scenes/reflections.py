"""The widgets of the lesson on reflections. v is normal to the mirror, and a is reflected."""

from typing import Any

from lsqteach.figures.scenes.reflections import (
    PROPERTIES,
    factor_frame,
    mirror_frame,
    property_frame,
)
from lsqteach.widgets.controls import Field, choice, slider
from lsqteach.widgets.explorer import Explorer
from lsqteach.widgets.scenes.vector_fields import short_vector, short_vector_field


def drag_mirror(v: Any = "3 4", a: Any = "-2 4") -> Explorer:
    """A mirror, a vector and its image: in the plane, or with three entries each in space."""
    values = _fields(v, a) | {"view": (-55, 22)}
    if len(short_vector(v, "v")) == 3:
        tour: tuple[str, list[Any]] = ("view", [(turn, 22) for turn in range(-55, 305, 30)])
    else:
        normals = (v, "1 4", "0 4", "-1 2", "4 2", "4 0", "0 0")
        tour = ("v", [short_vector(normal, "v") for normal in normals])
    return Explorer(mirror_frame, values, tour=tour)


def check_properties(v: Any = "3 4", a: Any = "-2 4") -> Explorer:
    """Each property of H, with its reason and on these numbers."""
    values = {"claim": choice("Property", list(PROPERTIES))} | _fields(v, a)
    return Explorer(property_frame, values, tour=("claim", list(PROPERTIES)))


def vary_the_two(v: Any = "3 4", a: Any = "-2 4") -> Explorer:
    """I − c·uuᵀ for any c, from the identity through a projection to the reflection."""
    return Explorer(factor_frame, {"c": slider("c", 0, 2.4, 1.5, 0.1)} | _fields(v, a))


def _fields(v: Any, a: Any) -> dict[str, Field]:
    return {"v": short_vector_field("v", v), "a": short_vector_field("a", a)}
