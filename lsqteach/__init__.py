"""Least squares by Householder QR, with each step of the derivation a function to call and read.

>>> import lsqteach as lt
>>> lt.find_alpha([3, 4])
5.0
"""

from importlib import import_module
from typing import Any

from lsqteach import display  # noqa: F401 (registers how records show themselves)
from lsqteach.api.cost import apply_Qt, count_operations, pack_qr, rebuild_Q1
from lsqteach.api.fitting import design_matrix, fit
from lsqteach.api.identities import (
    alpha_equation,
    direct_check,
    expand_Ha,
    expand_vtv,
    mirror_matrix,
    second_check,
)
from lsqteach.api.solvers import qr, solve
from lsqteach.api.split import gradient, line_equations, split_residual, stretch, sum_of_squares
from lsqteach.api.steps import (
    apply_step,
    back_substitute,
    check_reflection,
    find_alpha,
    givens,
    gram_schmidt,
    normal_equations,
    reflect_with,
    reflector,
    sweep,
)
from lsqteach.maths.errors import BreakdownError, InputError, LimitError, LsqError, RankError
from lsqteach.reading.matrix import read_matrix

__version__ = "0.1.0"

# Loaded on first use, so that the mathematics alone needs neither matplotlib nor ipywidgets.
_ON_DEMAND = {
    "read_table": "reading.table",
    "exercise": "practice.exercises",
    "check_work": "practice.hand_work",
    "check_code": "practice.code",
    "check_alpha_code": "practice.code_pieces",
    "check_reflector_code": "practice.code_pieces",
    "check_back_substitution_code": "practice.code_pieces",
    "try_controls": "widgets.panel",
    "stepper": "widgets.stepper",
    "source": "widgets.source",
}

__all__ = [
    "BreakdownError",
    "InputError",
    "LimitError",
    "LsqError",
    "RankError",
    "alpha_equation",
    "apply_Qt",
    "apply_step",
    "back_substitute",
    "check_reflection",
    "count_operations",
    "design_matrix",
    "direct_check",
    "expand_Ha",
    "expand_vtv",
    "find_alpha",
    "fit",
    "givens",
    "gradient",
    "gram_schmidt",
    "line_equations",
    "mirror_matrix",
    "normal_equations",
    "pack_qr",
    "qr",
    "read_matrix",
    "rebuild_Q1",
    "reflect_with",
    "reflector",
    "second_check",
    "solve",
    "split_residual",
    "stretch",
    "sum_of_squares",
    "sweep",
]
__all__ += _ON_DEMAND


def __getattr__(name: str) -> Any:
    if name not in _ON_DEMAND:
        raise AttributeError(f"module 'lsqteach' has no attribute {name!r}")
    return getattr(import_module(f"lsqteach.{_ON_DEMAND[name]}"), name)


def __dir__() -> list[str]:
    return sorted(__all__)
