"""`apply_step` and `sweep`, with their input checked."""

from dataclasses import replace
from typing import Any

import lsqteach.topics.householder.words  # noqa: F401 (tells the records how to show themselves)
from lsqteach import algorithms
from lsqteach.algorithms.signs import SIGN_RULES
from lsqteach.api.inputs import (
    as_flag,
    as_given,
    as_matrix,
    as_notation,
    as_problem,
    as_sign,
    as_whole,
)
from lsqteach.api.validation import validated
from lsqteach.notations import OURS, UNSTATED_SIGN
from lsqteach.topics.householder.record import Step, Sweep, record_step, record_sweep


@validated(algorithms.apply_step)
def apply_step(M: Any, k: int, sign: str = "stable", arithmetic: str = "float64") -> Step:
    """Apply H_k to M, which clears column k under the diagonal. k counts from 1."""
    M, sign = as_matrix(M, "M", arithmetic), as_sign(sign)
    k = as_whole(k, "The step k, which counts from 1,", 1, min(M.shape))
    return record_step(k, M, algorithms.apply_step(M, k, SIGN_RULES[sign]), sign)


@validated(algorithms.sweep)
def sweep(
    A: Any,
    b: Any = None,
    sign: str = UNSTATED_SIGN,
    arithmetic: str = "float64",
    pivot: bool = False,
    *,
    notation: str | None = None,
) -> Sweep:
    """Reflect [A | b] into [R | Qᵀb], a column at a time, and keep every step.

    With `pivot`, what runs is `lsqteach.algorithms.pivoted_sweep`. `notation` gives the steps a
    book's letters, formulas and signs. Programs calculate on with the result, so it has a book's
    only if that is named here, whatever the course's default is.
    """
    rounded, given = as_problem(A, b, arithmetic), as_given(A, b, arithmetic)
    book, sign = as_notation(OURS.name if notation is None else notation, sign)
    return replace(record_sweep(*rounded, sign, as_flag(pivot, "pivot"), book.name), given=given)
