"""Least squares by Householder QR, with each step of the derivation a function to call and read.

>>> import lsqteach as lt
>>> lt.find_alpha([3, 4])
5.0
"""

from importlib import import_module
from typing import Any

from lsqteach import algorithms as algorithms
from lsqteach import compat
from lsqteach.api.fitting import design_matrix, fit
from lsqteach.api.solvers import qr, solve
from lsqteach.errors import BreakdownError, InputError, LimitError, LsqError, RankError
from lsqteach.reading.matrices.matrix import read_matrix
from lsqteach.topics.conditioning.api import stretch
from lsqteach.topics.cost.api import apply_Qt, count_operations, pack_qr, rebuild_Q1
from lsqteach.topics.factorisation.api import back_substitute
from lsqteach.topics.givens.api import givens
from lsqteach.topics.gram_schmidt.api import gram_schmidt
from lsqteach.topics.householder.api import apply_step, sweep
from lsqteach.topics.normal_equations.api import (
    gradient,
    line_equations,
    normal_equations,
    sum_of_squares,
)
from lsqteach.topics.reflection.api import (
    alpha_equation,
    check_reflection,
    direct_check,
    expand_Ha,
    expand_vtv,
    find_alpha,
    mirror_matrix,
    reflect_with,
    reflector,
    second_check,
)
from lsqteach.topics.why_qr.api import split_residual

compat.install()

__version__ = "0.1.0"

# Loaded on first use, so that the mathematics alone needs no ipywidgets.
_ON_DEMAND = {
    "read_table": "reading.tables.table",
    "exercise": "tutor.exercises",
    "check_work": "tutor.check",
    "check_code": "topics.own_code.qr",
    "check_solver_code": "topics.own_code.solver",
    "check_alpha_code": "topics.householder.code.pieces",
    "check_reflector_code": "topics.householder.code.pieces",
    "check_back_substitution_code": "topics.factorisation.code.back_substitution",
    "try_controls": "view.widgets.panel",
    "stepper": "view.widgets.stepper",
    "source": "view.widgets.source",
}

__all__ = [
    "BreakdownError", "InputError", "LimitError", "LsqError", "RankError", "alpha_equation",
    "apply_Qt", "apply_step", "back_substitute", "check_reflection", "count_operations",
    "design_matrix", "direct_check", "expand_Ha", "expand_vtv", "find_alpha", "fit", "givens",
    "gradient", "gram_schmidt", "line_equations", "mirror_matrix", "normal_equations", "pack_qr",
    "qr", "read_matrix", "rebuild_Q1", "reflect_with", "reflector", "second_check", "solve",
    "split_residual", "stretch", "sum_of_squares", "sweep",
]  # fmt: skip
__all__ += _ON_DEMAND


def __getattr__(name: str) -> Any:
    if name not in _ON_DEMAND:
        return compat.old_module(name)
    return getattr(import_module(f"lsqteach.{_ON_DEMAND[name]}"), name)


def __dir__() -> list[str]:
    return sorted([*__all__, "algorithms"])
