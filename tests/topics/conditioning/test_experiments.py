from decimal import Context, Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy

import lsqteach as lt
from lsqteach.numbers import FLOAT16, FLOAT32, FLOAT64, decimal
from lsqteach.topics.conditioning.experiments import (
    Trial,
    conditioned_problem,
    measured_slope,
    run_trial,
)
from lsqteach.topics.conditioning.polynomial_bases import polynomial_bases
from lsqteach.topics.conditioning.roundings import follow

A = np.array([[1, 1.04], [2, 2.02], [2, 1.97]])
B = np.array([3.04, 6.02, 5.97])


def test_the_problem_has_the_kappa_and_the_residual_asked_for():
    A, b = conditioned_problem(1e4, 0.25, seed=3)
    x, (square,), _, sigma = np.linalg.lstsq(A, b)
    np.testing.assert_allclose([*sigma, square**0.5, x @ x], [1, 1e-4, 1e-4, 0.25, 1], rtol=1e-7)


@pytest.mark.parametrize(
    ("method", "rho", "power"),
    [
        ("normal", 0, 2),
        ("householder", 0, 1),
        ("normal", 1, 2),
        ("householder", 1, 2),
        ("givens", 0, 1),
        ("mgs", 0, 2),
        ("mgs-augmented", 0, 1),
        ("blocked", 0, 1),
        ("refined", 1, 0),
    ],
)
def test_slope_of_the_error(method, rho, power):
    assert measured_slope(method, rho) == pytest.approx(power, abs=0.3)


@pytest.mark.parametrize("arithmetic", [FLOAT32, decimal(12)])
@pytest.mark.parametrize(("method", "power"), [("householder", 1), ("normal", 2)])
def test_slopes_in_other_arithmetics(arithmetic, method, power):
    assert measured_slope(method, 0, arithmetic) == pytest.approx(power, abs=0.3)


@pytest.mark.parametrize(("method", "power"), [("householder", 0), ("mgs", 1), ("cgs", 2)])
def test_slope_of_the_loss_of_orthogonality(method, power):
    assert measured_slope(method, of_Q=True) == pytest.approx(power, abs=0.3)


def test_rounding_the_data_counts_against_no_method():
    # Storing this problem moves its solution by about εκ², which is 0.01.
    assert run_trial(Trial("refined", 1e7, 1, FLOAT64)).error < 1e-15


def test_a_failure_is_an_outcome():
    assert run_trial(Trial("normal", 1e12, seeds=15)).failure == "Cholesky failed"
    assert run_trial(Trial("blocked", 1e17)).failure == "refused"
    assert run_trial(Trial("householder", 1e9, 0, FLOAT16)).digits < 1.5


@pytest.mark.parametrize("digits", range(4, 11))
@pytest.mark.parametrize("method", ["normal", "householder"])
def test_the_roundings_are_those_of_solve(method, digits):
    *_, last = stages = follow(A, B, method, digits)
    x = lt.solve(A, B, method, f"decimal{digits}").x
    assert [last.values["x₁"], last.values["x₂"]] == list(x)
    assert [float(last.true["x₁"]), float(last.true["x₂"])] == [2, 1]
    for rounding in (rounding for stage in stages for rounding in stage.roundings):
        assert Context(prec=digits).plus(rounding.unrounded) == rounding.kept != rounding.unrounded


def test_the_first_roundings_by_hand():
    first = follow(A, B, "normal", 4)[0]
    found = {rounding.unrounded: rounding.kept for rounding in first.roundings}
    assert found[Decimal("1.0816")] == Decimal("1.082")
    assert first.values["s₂₂"] == Decimal("9.043") and first.true["s₂₂"] == Decimal("9.0429")


@pytest.mark.parametrize("name", ["raw", "centred"])
def test_a_condition_number_beyond_float64(name):
    t = np.arange(1900.0, 2001, 10)
    basis = polynomial_bases(t)[name]
    M = sympy.Matrix([[Fraction(s) ** k for k in range(9)] for s in t - basis.centre])
    S = M.T * M
    largest = [np.linalg.norm(np.array(each, dtype=float), 2) for each in (S, S.inv())]
    assert basis.condition(t, 8) == pytest.approx(np.prod(largest) ** 0.5, rel=1e-9)
