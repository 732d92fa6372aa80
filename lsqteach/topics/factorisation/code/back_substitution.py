"""Check a student's own back substitution."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix, Vector
from lsqteach.topics.factorisation.code.cases import ordinary, storage_cases, threshold_case
from lsqteach.tutor.code.calls import Function
from lsqteach.tutor.code.report import CodeReport, Finding
from lsqteach.tutor.code.stages import Examination, in_two_stages, report_on
from lsqteach.tutor.code.trials import (
    OUR_FORM,
    WRONG,
    CodeTrial,
    Flaw,
    apart,
    as_result,
    relative,
    trial,
)
from lsqteach.view.text.formula import listed
from lsqteach.view.text.numbers import number_text
from lsqteach.wording import subscript

_EASY = [np.triu(M) for M in ordinary([(2, 3), (3, 4), (5, 6), (1, 2)])]  # each is [R | c]


def check_back_substitution_code(f: Function) -> CodeReport:
    """Try `x = f(R, c)` for square upper triangular R. The report is like that of `check_code`."""
    return report_on(f, _examine)


def _examine(f: Function) -> Examination:
    def attempt(M: Matrix) -> CodeTrial:
        return trial(f, _solution_flaws, M[:, :-1], M[:, -1])

    def search() -> Iterator[Finding]:
        yield from storage_cases(attempt, _EASY)
        yield from threshold_case(attempt, _EASY)

    return in_two_stages([*map(attempt, _EASY)], search()), OUR_FORM


def _solution_flaws(returned: Any, R: Matrix, c: Vector) -> Iterator[Flaw]:
    n = len(c)
    if isinstance(x := as_result(returned, (n,), f"x, of length {n} here"), Flaw):
        yield x
        return
    misses = [relative(miss, c) for miss in R @ x - c]
    if max(misses) > WRONG >= relative(abs(R @ x[::-1] - c).max(), c):
        seen = (
            f"Your x = {listed(x).text} has the right numbers in reverse order. The last row gives "
            "the last unknown, so the first number that you find goes last."
        )
        yield Flaw("wrong-solution", max(misses), seen)
    for i in reversed(range(n)):
        yours, right = apart(R[i] @ x, c[i])
        x_i = number_text((c[i] - R[i, i + 1 :] @ x[i + 1 :]) / R[i, i])
        start = "The rows below it hold, and with them" if i < n - 1 else "Start at the bottom:"
        seen = (
            f"With your x = {listed(x).text}, row {i + 1} of Rx is {yours}, and c has {right}. "
            f"{start} this row gives x{subscript(i + 1)} = {x_i}."
        )
        yield Flaw("wrong-solution", misses[i], seen)
