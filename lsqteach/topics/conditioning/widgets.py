"""The widgets of the lessons on conditioning and stability."""

from functools import partial
from typing import Any

import ipywidgets
import numpy as np

from lsqteach.api.inputs import as_arithmetic, as_matrix, as_right_side
from lsqteach.errors import InputError
from lsqteach.methods import METHODS, methods_with
from lsqteach.numbers import FLOAT64, Matrix, decimal
from lsqteach.topics.conditioning.kappa_pictures import kappas, stretch_frame, two_methods_frame
from lsqteach.topics.conditioning.laboratory import Laboratory
from lsqteach.topics.conditioning.laboratory_pictures import (
    Measure,
    curves_frame,
    maps_frame,
    residuals,
)
from lsqteach.topics.conditioning.polynomial_pictures import BASES, DEGREES, degree_frame
from lsqteach.topics.conditioning.rounding_frames import DIGITS, dial_deck
from lsqteach.view.drawing.frame import Frame
from lsqteach.view.text.numbers import scientific
from lsqteach.view.widgets.controls import choice, matrix_field, slider, toggle
from lsqteach.view.widgets.explorer import Explorer

ARITHMETICS = ("float64", "float32", "float16", "decimal4", "decimal8", "decimal12")


def stretching(A: str = "2 1; 1 2") -> Explorer:
    """The unit circle under a 2×2 matrix A and under AᵀA."""
    return Explorer(stretch_frame, {"A": matrix_field("A", A, _two_by_two)})


def error_against_kappa() -> Explorer:
    """The true errors of Householder and of the normal equations, with a slider for κ."""
    return Explorer(two_methods_frame, {"kappa": _kappa_slider(1e6, 430)})


def error_lab() -> Laboratory:
    """The error in x against κ, for any methods, residual and arithmetic."""
    controls = {
        "kappa": _kappa_slider(1e6),
        "rho": _sizes("Residual ρ", residuals(FLOAT64), 0, 300),
        "arithmetic": _arithmetic(),
        **{method: toggle(method, method in ("householder", "normal")) for method in METHODS},
    }
    return Laboratory(_curves, controls, tour=("rho", residuals(FLOAT64)))


def orthogonality_lab() -> Laboratory:
    """‖I − Q₁ᵀQ₁‖ against κ, for the methods that factor."""
    ticks = {
        name: toggle(name, name in ("householder", "cgs", "mgs")) for name in methods_with("factor")
    }
    controls = {"kappa": _kappa_slider(1e6), "arithmetic": _arithmetic(), **ticks}
    return Laboratory(partial(_curves, rho=0, of_Q=True), controls)


def digits_map() -> Laboratory:
    """The correct digits of two methods, side by side, over κ and the residual."""
    controls = {
        "left": choice("First map", list(METHODS), "householder"),
        "right": choice("Second map", list(METHODS), "normal"),
        "arithmetic": _arithmetic(),
    }
    return Laboratory(
        _maps, controls, tour=("right", ("normal", "mgs", "mgs-augmented", "refined"))
    )


def precision_dial(A: Any = "1 1.04; 2 2.02; 2 1.97", b: Any = "3.04 6.02 5.97") -> Explorer:
    """Every rounding of a 3×2 problem, by both methods, with a slider for the digits."""
    A = as_matrix(A, "A", decimal(DIGITS[-1]))
    if A.shape != (3, 2):
        raise InputError(f"A is {len(A)}×{A.shape[1]}. The dial follows 3 rows and 2 columns.")
    draw = partial(dial_deck, A, as_right_side(b, A))
    return Explorer(draw, {"digits": slider("Digits", DIGITS[0], DIGITS[-1], 4)})


def polynomial_lab() -> Explorer:
    """A polynomial fit of any degree, in five bases."""
    degree = slider("Degree", DEGREES[0], DEGREES[-1], 3)
    return Explorer(degree_frame, {"degree": degree, "basis": choice("Basis", list(BASES))})


def _curves(
    measure: Measure, kappa: float, rho: float, arithmetic: str, of_Q: bool = False, **ticks: bool
) -> Frame:
    methods = [method for method, is_ticked in ticks.items() if is_ticked]
    return curves_frame(kappa, rho, methods, as_arithmetic(arithmetic), measure, of_Q)


def _maps(measure: Measure, left: str, right: str, arithmetic: str) -> Frame:
    return maps_frame(left, right, as_arithmetic(arithmetic), measure)


def _two_by_two(text: str) -> Matrix:
    A = as_matrix(text, "A")
    if A.shape != (2, 2):
        raise InputError(f"A is {len(A)}×{A.shape[1]}. To see it in the plane, give a 2×2 matrix.")
    if A.any() and not 1e-50 < np.abs(A).max() < 1e50:
        raise InputError(
            "To draw A, keep its largest entry between 1e-50 and 1e50. κ stays the same."
        )
    return A


def _arithmetic() -> ipywidgets.Dropdown:
    return choice("Arithmetic", ARITHMETICS)


def _kappa_slider(value: float, width: int = 270) -> ipywidgets.SelectionSlider:
    return _sizes("κ(A)", kappas(FLOAT64), value, width)


def _sizes(label: str, sizes: list[float], value: float, width: int) -> ipywidgets.SelectionSlider:
    options, layout = [(scientific(size), size) for size in sizes], {"width": f"{width}px"}
    return ipywidgets.SelectionSlider(
        options=options, value=value, description=label, layout=layout
    )
