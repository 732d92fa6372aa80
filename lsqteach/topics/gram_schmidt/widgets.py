"""The widgets of the lesson on Gram-Schmidt."""

from functools import partial

from lsqteach.errors import InputError
from lsqteach.numbers import Matrix, Vector
from lsqteach.topics.gram_schmidt.pictures import (
    polynomials_frame,
    right_angles_frame,
    shadow_frame,
)
from lsqteach.topics.reflection.fields import short_vector
from lsqteach.view.widgets.controls import Field, slider, small_matrix
from lsqteach.view.widgets.explorer import Explorer


def drag_shadow() -> Explorer:
    """Two columns in the plane, and the first two steps of Gram-Schmidt on them."""
    starts = {"a1": ("a₁", "2 1.5"), "a2": ("a₂", "0 2.5")}
    fields = {
        name: Field(label, text, partial(_plane_vector, name=label))
        for name, (label, text) in starts.items()
    }
    tips = ("0 2.5", "1 2", "1 0.75", "2.5 0", "-1.5 2", "-2.5 0")
    return Explorer(shadow_frame, fields, tour=("a2", [short_vector(tip, "a₂") for tip in tips]))


def compare_right_angles() -> Explorer:
    """Q₁ᵀQ₁ − I by both forms and by Householder, for a chosen κ or for a typed matrix."""
    own = Field("A", "", _matrix_if_any, _which_matrix, wide=True)
    power = slider("κ = 10 to the", 0, 14, 6)
    own.observe(lambda _: setattr(power, "disabled", own.value is not None), "value")
    return Explorer(right_angles_frame, {"power": power, "A": own})


def orthogonal_polynomials() -> Explorer:
    """Gram-Schmidt on 1, t, t², …, with an integral as the inner product."""
    values = {"degree": slider("degree", 0, 6, 2), "start": slider("from t =", -1, 0, -1.0, 0.5)}
    return Explorer(polynomials_frame, values)


def _plane_vector(text: str, name: str) -> Vector:
    a = short_vector(text, name)
    if len(a) != 2:
        raise InputError(f"This picture is a plane, so {name} needs 2 entries. It has {len(a)}.")
    return a


def _matrix_if_any(text: str) -> Matrix | None:
    return small_matrix(text) if text.strip() else None


def _which_matrix(A: Matrix | None) -> str:
    if A is None:
        return "Empty: the slider makes a matrix. Or type your own."
    return f"Read as {len(A)} × {A.shape[1]}. Empty the field to use the slider."
