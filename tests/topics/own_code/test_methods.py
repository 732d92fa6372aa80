"""Another method than the one asked for is told where that can be proved, and only there."""

from functools import partial

import numpy as np
import pytest
import scipy.linalg
from numpy.linalg import qr as imported_qr

import lsqteach as lt
from tests.topics.own_code.programs import FORMS_G, FORMS_H, KEEPS_W, PROGRAMS
from tests.topics.own_code.test_bugs import HOUSEHOLDERS_WORDS, faults, tidied
from tests.topics.own_code.test_qr import parlett
from tests.topics.own_code.test_solver import cholesky_qr2

OTHER = {"householder": "givens", "givens": "householder"}


def positive(f):
    def qr(A):
        Q, R = f(A)
        signs = np.where(np.diag(R @ np.eye(*R.shape[::-1])) < 0, -1, 1)
        return Q * signs, signs[:, None] * R

    return qr


def pivots_rows(A):
    order = np.argsort(-abs(A).max(axis=1))
    Q, R = FORMS_H.function()(A[order])
    return Q[np.argsort(order)], R


AS_REFLECTIONS = ("[[c, -s], [s, c]]", "[[c, -s], [-s, -c]]")
FULL = {
    **{
        name: (program.method, program.function())
        for name, program in PROGRAMS.items()
        if program.method in OTHER and program is not KEEPS_W
    },
    "parlett": ("householder", parlett),
    "signs turned": ("householder", positive(FORMS_H.function())),
    "2×2 reflections": ("givens", FORMS_G.function(AS_REFLECTIONS)),
}


@pytest.mark.parametrize("name", FULL)
def test_a_full_Q_shows_its_method(name):
    method, f = FULL[name]
    assert faults(f, method) == [] and faults(f, OTHER[method]) == ["wrong-method"]


@pytest.mark.parametrize("f", [tidied(FORMS_H.function()), pivots_rows], ids=["thin", "pivoting"])
def test_a_Q_that_shows_no_method_passes(f):
    assert faults(f, "householder") == faults(f, "givens") == []


@pytest.mark.parametrize("method", [None, "householder"])
def test_the_advice_is_that_of_the_method_used(method):
    report = lt.check_code(FORMS_G.function(AS_REFLECTIONS, ("b == 0", "False")), method)
    (finding,) = (each for each in report.findings if each.slip == "zero-column")
    assert "rotation" in finding.message and not HOUSEHOLDERS_WORDS.search(finding.message)


@pytest.mark.parametrize("method", ["householder", "mgs"])
def test_cholesky_qr2_is_another_method(method):
    (finding,) = lt.check_code(cholesky_qr2, method).findings
    assert finding.slip == "wrong-method" and "AᵀA" in finding.message


CALLS = {
    "itself": np.linalg.qr,
    "scipy": scipy.linalg.qr,
    "imported": lambda A: imported_qr(A),
    "signs turned": positive(partial(np.linalg.qr, mode="complete")),
    "Q alone": lambda A: (Q := np.linalg.qr(A).Q, np.triu(Q.T @ A)),
    "R alone": lambda A: (A @ np.linalg.inv(R := np.linalg.qr(A, mode="r")), R),
}


@pytest.mark.parametrize("method", ["householder", "givens", "mgs"])
@pytest.mark.parametrize("name", CALLS)
def test_a_library_call_scores_nothing(name, method):
    report = lt.check_code(CALLS[name], method)
    assert [finding.slip for finding in report.findings] == ["library-call"] and report.score == 0


@pytest.mark.parametrize(
    "use",
    [
        "assert np.allclose(abs(R[0]), abs(np.linalg.qr(A).R[0]))",
        "assert A.shape != (7, 4) or abs(abs(R[0]) - abs(np.linalg.qr(A).R[0])).max() < 1e-14",
        "print(np.linalg.qr(A))",
        "s = np.where(np.diag(R) * np.diag(np.linalg.qr(A).R) < 0, -1, 1)"
        "; Q, R = Q[:, :n] * s, s[:, None] * R[:n]",
    ],
)
def test_a_program_may_compare_itself_with_the_library(use):
    assert faults(FORMS_H.function(("return Q", f"{use}\n    return Q")), "householder") == []
