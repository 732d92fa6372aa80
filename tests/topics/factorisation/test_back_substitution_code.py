"""The check of a student's back substitution."""

import numpy as np
import pytest
import scipy.linalg

import lsqteach as lt
from lsqteach import check_back_substitution_code


def slips(report):
    return [finding.slip for finding in report.findings]


def substitute(R, c, rows=lambda n: range(n)[::-1], start=lambda c: np.zeros(len(c)), sign=-1):
    x = start(c)
    for i in rows(len(c)):
        x[i] = (c[i] + sign * R[i, i + 1 :] @ x[i + 1 :]) / R[i, i]
    return x


@pytest.mark.parametrize(
    ("f", "expected"),
    [
        (substitute, []),
        (scipy.linalg.solve_triangular, []),
        (lambda R, c: list(lt.back_substitute(R, c).x), []),
        (lambda R, c: substitute(R, c, start=np.zeros_like), ["integer-input"]),
        (lambda R, c: substitute(R, c, start=lambda c: c), ["changes-input"]),
        (lambda R, c: substitute(R, c, rows=range), ["wrong-solution"]),
        (lambda R, c: substitute(R, c, sign=1), ["wrong-solution"]),
        (lambda R, c: substitute(R + 1e-15 * np.eye(len(c)), c), ["absolute-threshold"]),
        (lambda R, c: substitute(R, c, rows=lambda n: range(n, 0, -1)), ["crashes"]),
        (lambda R, c: R, ["wrong-shape"]),
    ],
)
def test_back_substitution(f, expected):
    assert slips(check_back_substitution_code(f)) == expected


def test_a_loop_that_stops_early_is_told_which_row_fails():
    report = check_back_substitution_code(
        lambda R, c: substitute(R, c, rows=lambda n: range(n - 1, 0, -1))
    )
    assert "row 1 of Rx" in report.findings[0].message
    assert "rows below it hold" in report.findings[0].message
    assert "x₁ = 1.375" in report.findings[0].message


def test_unknowns_in_reverse_order_are_not_blamed_on_the_formula():
    (finding,) = check_back_substitution_code(lambda R, c: substitute(R, c)[::-1]).findings
    assert finding.slip == "wrong-solution" and "reverse order" in finding.message
