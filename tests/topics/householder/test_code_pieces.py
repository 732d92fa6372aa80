"""The checks of α and of a reflector."""

import math

import numpy as np
import pytest

import lsqteach as lt
from lsqteach import check_alpha_code, check_reflector_code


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


def lapack(a):
    v = direction(a)
    return (v / v[0], v[0] / alpha(a)) if a.any() else (np.eye(len(a))[0], 0)


def house(x):
    """Ha = ‖a‖e, with a v₁ that does not cancel."""
    sigma, v = x[1:] @ x[1:], np.concatenate([[1.0], x[1:]])
    if sigma == 0:
        return v, 0 if x[0] >= 0 else 2
    mu = np.sqrt(x[0] ** 2 + sigma)
    v[0] = x[0] - mu if x[0] <= 0 else -sigma / (x[0] + mu)
    return v / v[0], 2 * v[0] ** 2 / (sigma + v[0] ** 2)


def matrix(a, two=2):
    return np.eye(len(a)) - (two * np.outer(unit(a), unit(a)) if a.any() else 0)


@pytest.mark.parametrize(
    ("f", "expected"),
    [
        (alpha, []),
        (lt.find_alpha, []),
        (lambda a: np.array([[alpha(a)]]), []),
        (lambda a: [-alpha(a)], []),
        (lambda a: math.copysign(np.linalg.norm(a), a[0]), ["overflow"]),
        (lambda a: np.sign(a[0]) * math.hypot(*a), ["sign-zero"]),
        (lambda a: math.hypot(*a), ["cancelling-sign"]),
        (lambda a: -math.hypot(*a), ["cancelling-sign"]),
        (lambda a: math.copysign(alpha(a), a[1]), ["cancelling-sign"]),
        (lambda a: -alpha(a), []),
        (lambda a: -np.sign(a[0]) * math.hypot(*a), ["sign-zero"]),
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
        (lambda a: direction(a)[None], []),
        (unit, ["zero-column"]),
        (lambda a: direction(a, start=np.copy), ["integer-input"]),
        (lambda a: direction(a, start=lambda a: a), ["changes-input"]),
        (lambda a: direction(a, lambda a: -alpha(a)), ["cancelling-sign"]),
        (lambda a: direction(a, lambda a: np.sign(a[0]) * math.hypot(*a)), ["sign-zero"]),
        (lambda a: a + alpha(a), ["off-axis"]),
        (lambda a: 0 * a, ["off-axis"]),
        (lambda a: matrix(a, two=1), ["not-a-reflection"]),
        (alpha, ["wrong-shape"]),
        (lambda a: matrix(a).tolist(), []),
        (lambda a: direction(a).tolist(), []),
        (lambda a: (direction(a), -alpha(a)), []),
        (lapack, []),
        (lambda a: lapack(a)[::-1], []),
        (lambda a: (lapack(a)[0], lapack(a)[1] / 2), ["not-a-reflection"]),
        (lambda a: (direction(a), lapack(a)[1]), ["not-a-reflection"]),
        (house, ["overflow"]),
    ],
)
def test_reflector(f, expected):
    assert slips(check_reflector_code(f)) == expected


def test_an_alpha_that_fails_for_0_is_not_advised_about_v():
    (finding,) = check_alpha_code(lambda a: alpha(a) if a.any() else np.nan).findings
    assert finding.slip == "zero-column" and finding.message.endswith("For a = 0, α is 0.")


def test_the_report_says_when_it_took_another_convention():
    report = check_alpha_code(lambda a: -alpha(a))
    assert "v = a − αe" in repr(report) and "v = a − αe" in report._repr_html_()
    assert repr(check_alpha_code(alpha)) == "✓ alpha passes."
