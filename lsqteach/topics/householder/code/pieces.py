"""Checks of the pieces of a student's own QR, so that it can be built one piece at a time."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from lsqteach.algorithms.householder import reflect
from lsqteach.algorithms.reflection import direction
from lsqteach.numbers import Matrix, Vector, norm
from lsqteach.topics.householder.code.cases import (
    changed_input,
    hard_cases,
    ordinary,
    plain_fault,
    storage_cases,
    threshold_case,
    with_accuracy,
)
from lsqteach.tutor.code_calls import Function, described, name_of, real_array
from lsqteach.tutor.code_report import CodeReport
from lsqteach.tutor.code_trials import CodeTrial, Flaw, Judge, apart, fatal, relative, trial
from lsqteach.view.text.formula import listed
from lsqteach.view.text.numbers import number_text
from lsqteach.wording import subscript


def check_alpha_code(f: Function) -> CodeReport:
    """Try `alpha = f(a)`, the α of v = a + αe. The report is like that of `check_code`."""
    return _check_on_columns(f, _alpha_flaws)


def check_reflector_code(f: Function) -> CodeReport:
    """Try `f(a)`, which returns u, or any other multiple of v, or the matrix H.

    For a = 0 a zero vector stands for H = I. The report is like that of `check_code`.
    """
    return _check_on_columns(f, _reflector_flaws)


def check_back_substitution_code(f: Function) -> CodeReport:
    """Try `x = f(R, c)` for square upper triangular R. The report is like that of `check_code`."""

    def attempt(M: Matrix) -> CodeTrial:
        return trial(f, _solution_flaws, M[:, :-1], M[:, -1])

    name, easy = name_of(f), [np.triu(M) for M in ordinary([(2, 3), (3, 4), (5, 6), (1, 2)])]
    trials = [*map(attempt, easy)]
    if faults := plain_fault(trials):
        return CodeReport(name, (*faults, *changed_input(trials)))
    findings = storage_cases(attempt, easy) + threshold_case(attempt, easy)
    return CodeReport(name, tuple(with_accuracy(findings, trials)))


def _check_on_columns(f: Function, judge: Judge) -> CodeReport:
    def attempt(A: Matrix) -> CodeTrial:
        return trial(f, judge, A[:, 0])

    name, easy = name_of(f), ordinary([(2, 1), (3, 1), (7, 1)])
    trials = [*map(attempt, easy)]
    if faults := plain_fault(trials):
        return CodeReport(name, (*faults, *changed_input(trials)))
    return CodeReport(name, tuple(with_accuracy(hard_cases(attempt, easy), trials)))


def _unusable(returned: Any, shapes: list[tuple[int, ...]], wanted: str) -> Flaw | None:
    value = real_array(returned)
    if value is None or value.shape not in shapes:
        return fatal("wrong-shape", f"It returns {described(returned)}. Return {wanted}.")
    if not np.isfinite(value).all():
        return fatal("not-finite", "It returns NaN or infinity.")
    return None


def _alpha_flaws(returned: Any, a: Vector) -> Iterator[Flaw]:
    if flaw := _unusable(returned, [(), (1,)], "one number, α"):
        yield flaw
        return
    alpha, a = np.array(returned, dtype=float).item(), a.astype(float)
    length = norm(a)
    miss = relative(abs(alpha) - length, a)
    if np.isclose(abs(alpha), length**2, atol=0):
        yield Flaw("norm-squared", miss, f"|α| is {number_text(length**2)} = aᵀa. Take its root.")
    yours, right = apart(abs(alpha), length)
    yield Flaw("wrong-length", miss, f"|α| is {yours}, and ‖a‖ is {right}.")
    yield _off_axis(_reflection(direction(a, alpha)), a, f"With your α = {number_text(alpha)}, ")


def _reflector_flaws(returned: Any, a: Vector) -> Iterator[Flaw]:
    m = len(a)
    wanted = f"u or v, with {m} entries here, or the matrix H"
    if flaw := _unusable(returned, [(m,), (m, 1), (m, m)], wanted):
        yield flaw
        return
    given = np.array(returned, dtype=float)
    H = given if given.shape == (m, m) else _reflection(given.ravel())
    miss = np.abs(H.T @ H - np.eye(m)).max()
    seen = f"HᵀH differs from I by {number_text(miss)}. H = I − 2uuᵀ needs the 2, and ‖u‖ = 1."
    yield Flaw("not-a-reflection", miss, seen)
    yield _off_axis(H, a, "With your mirror, ")


def _reflection(v: Vector) -> Matrix:
    return reflect(v, np.eye(len(v))) if np.isfinite(v).all() else np.full((len(v),) * 2, np.nan)


def _off_axis(H: Matrix, a: Vector, opening: str) -> Flaw:
    Ha = H @ a
    seen = f"{opening}Ha = {listed(Ha).text}, which is not on the first axis."
    return Flaw("off-axis", relative(np.abs(Ha[1:]).max(), a), seen)


def _solution_flaws(returned: Any, R: Matrix, c: Vector) -> Iterator[Flaw]:
    n = len(c)
    if flaw := _unusable(returned, [(n,), (n, 1)], f"x, of length {n} here"):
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
