"""Check a student's own back substitution."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix, Vector
from lsqteach.topics.factorisation.code.cases import ordinary, storage_cases, threshold_case
from lsqteach.tutor.code.calls import Function
from lsqteach.tutor.code.report import CodeReport, Finding
from lsqteach.tutor.code.stages import (
    Examination,
    in_two_stages,
    report_on,
)
from lsqteach.tutor.code.trials import OUR_FORM, CodeTrial, Flaw, apart, relative, trial, unusable
from lsqteach.view.text.formula import listed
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
    if flaw := unusable(returned, [(n,), (n, 1)], f"x, of length {n} here"):
        yield flaw
        return
    x = np.array(returned, dtype=float).ravel()
    for i in reversed(range(n)):
        yours, right = apart(R[i] @ x, c[i])
        x_i = f"x{subscript(i + 1)}"
        below = "The rows below it hold. " if i < n - 1 else "Start there, at the bottom. "
        seen = (
            f"With your x = {listed(x).text}, row {i + 1} of Rx is {yours}, and c has {right}. "
            f"{below}For {x_i}, subtract the terms that are known, then divide by the diagonal."
        )
        yield Flaw("wrong-solution", relative(R[i] @ x - c[i], c), seen)
