"""The checks of α, of a reflector and of back substitution."""

import math

import numpy as np
import pytest
import scipy.linalg

import lsqteach as lt
from lsqteach.topics.householder.code.pieces import (
    check_alpha_code,
    check_back_substitution_code,
    check_reflector_code,
)


def slips(report):
    return [finding.slip for finding in report.findings]


def alpha(a):
    return math.copysign(math.hypot(*a), a[0])


def direction(a, find=alpha, start=lambda a: a.astype(float)):
    v = start(a)
    v[0] += find(a)
    return v


def unit(a):
    v = direction(a)
    return v / math.hypot(*v)


def matrix(a, two=2):
    return np.eye(len(a)) - (two * np.outer(unit(a), unit(a)) if a.any() else 0)


@pytest.mark.parametrize(
    ("f", "expected"),
    [
        (alpha, []),
        (lt.find_alpha, []),
        (lambda a: math.copysign(np.linalg.norm(a), a[0]), ["overflow"]),
        (lambda a: np.sign(a[0]) * math.hypot(*a), ["sign-zero"]),
        (lambda a: math.hypot(*a), ["cancelling-sign"]),
        (lambda a: -alpha(a), ["cancelling-sign"]),
        (lambda a: a @ a, ["norm-squared"]),
        (lambda a: sum(abs(a)), ["wrong-length"]),
        (lambda a: alpha(a[:2]), ["wrong-length"]),
        (lambda a: 1.7e308, ["wrong-length"]),
        (lambda a: alpha(a) * (abs(alpha(a)) > 1e-14), ["absolute-threshold"]),
        (lambda a: np.sqrt(a**2), ["wrong-shape"]),
        (lambda a: None, ["wrong-shape"]),
        (lambda a: a[9], ["crashes"]),
    ],
)
def test_alpha(f, expected):
    assert slips(check_alpha_code(f)) == expected


@pytest.mark.parametrize(
    ("f", "expected"),
    [
        (direction, []),
        (matrix, []),
        (lambda a: lt.reflector(a).u, []),
        (lambda a: -3 * direction(a).reshape(-1, 1), []),
        (unit, ["zero-column"]),
        (lambda a: direction(a, start=np.copy), ["integer-input"]),
        (lambda a: direction(a, start=lambda a: a), ["changes-input"]),
        (lambda a: direction(a, lambda a: -alpha(a)), ["cancelling-sign"]),
        (lambda a: direction(a, lambda a: np.sign(a[0]) * math.hypot(*a)), ["sign-zero"]),
        (lambda a: a + alpha(a), ["off-axis"]),
        (lambda a: 0 * a, ["off-axis"]),
        (lambda a: matrix(a, two=1), ["not-a-reflection"]),
        (alpha, ["wrong-shape"]),
    ],
)
def test_reflector(f, expected):
    assert slips(check_reflector_code(f)) == expected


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
