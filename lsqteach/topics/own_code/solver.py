"""Check a student's own least squares solver, whichever method it uses."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix, Vector
from lsqteach.topics.factorisation.code.cases import (
    hard_cases,
    is_well_conditioned,
    nearly_dependent,
    ordinary,
)
from lsqteach.topics.normal_equations.code import forms_normal_equations
from lsqteach.tutor.code.calls import Function, real_array
from lsqteach.tutor.code.library import library_source
from lsqteach.tutor.code.report import CodeReport, Finding
from lsqteach.tutor.code.stages import (
    Examination,
    in_two_stages,
    plain_fault,
    report_on,
)
from lsqteach.tutor.code.trials import (
    Attempt,
    CodeTrial,
    Flaw,
    ReturnForm,
    apart,
    as_result,
    first_failure,
    relative,
    trial,
)
from lsqteach.wording import subscript

# Each is [A | b].
_TALL = ordinary([(3, 3), (4, 3), (4, 4), (7, 5)])
_EDGE_SHAPES = ordinary([(3, 2), (2, 3), (3, 4)])  # one column, and square
_SOLVERS = ("lstsq", "pinv")

_LOSES_DIGITS = (
    "It falls short when the columns of A are close to dependent. {} κ is about 1e6 here, so a "
    "stable solver keeps 9 digits or more."
)


def check_solver_code(f: Function) -> CodeReport:
    """Try `x = f(A, b)`, the least squares solution for an A with independent columns.

    x may come first in a tuple, as from `np.linalg.lstsq`, or as the `.x` of a result. Any method
    passes but the normal equations. The report is like that of `check_code`, and its `.note` says
    so if x comes from a library's `lstsq` or `pinv`.
    """
    return report_on(f, _examine)


def _examine(f: Function) -> Examination:
    form = ReturnForm(convert=_x_alone)

    def attempt(M: Matrix) -> CodeTrial:
        return trial(f, _flaws, M[:, :-1], M[:, -1], form=form)

    trials = [*map(attempt, _TALL)]
    is_accurate = not any(each.flaw(each.rounding) for each in trials)
    findings, M = in_two_stages(trials, _search(attempt, is_accurate)), _TALL[-1]
    if is_accurate and (source := library_source(f, _SOLVERS, _x_alone, M[:, :-1], M[:, -1])):
        form = ReturnForm(f"Its x comes from {source}.")
    return findings, form


def _search(attempt: Attempt, is_accurate: bool) -> Iterator[Finding]:
    faults = set()
    for finding in hard_cases(attempt, _TALL, {}, _is_fair):
        if not finding.is_remark:
            faults.add(finding.slip)
        yield finding
    if not faults:  # such a fault often shows on a square matrix too
        yield from plain_fault(map(attempt, _EDGE_SHAPES))
    # Rounding x, or a cancelling sign, loses the same small change that AᵀA does.
    if is_accurate and "cancelling-sign" not in faults:
        yield from forms_normal_equations(attempt) or _lost_digits(attempt)


def _is_fair(M: Matrix) -> bool:
    return is_well_conditioned(M[:, :-1]) and bool(M[:, -1].any())


def _lost_digits(attempt: Attempt) -> list[Finding]:
    """The problems have no residual, so that a stable solver's error is κε and not κ²ε."""
    close = nearly_dependent([(3, 2), (7, 4)])
    trials = (attempt(np.column_stack([A, A.sum(axis=1)])) for A in close)
    failure = first_failure(trials, above := 1e-13)
    return [failure.finding("loses-digits", _LOSES_DIGITS, above)] if failure else []


def _x_alone(returned: Any) -> Any:
    with suppress(Exception):  # x may be a property, which runs the student's code
        return returned.x
    if isinstance(returned, tuple | list) and returned:
        first = real_array(returned[0])
        is_x_itself = (whole := real_array(returned)) is not None and whole.size == len(returned)
        if first is not None and first.ndim and not is_x_itself:
            return returned[0]
    return returned


def _flaws(returned: Any, A: Matrix, b: Vector) -> Iterator[Flaw]:
    """The error is divided by κ, which any solver's error grows with."""
    n = A.shape[1]
    if isinstance(x := as_result(returned, (n,), f"x, of length {n} here"), Flaw):
        yield x
        return
    best, _, _, singular_values = np.linalg.lstsq(A, b)
    i = int(abs(x - best).argmax())
    yours, right = apart(x[i], best[i])
    seen = f"Your x{subscript(i + 1)} is {yours}, and the least squares solution has {right}."
    size = relative(x[i] - best[i], best) * singular_values[-1] / singular_values[0]
    yield Flaw("wrong-solution", size, seen)
