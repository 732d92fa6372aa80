"""Right work is never marked wrong, and a slip is placed and named."""

from fractions import Fraction

import numpy as np
import pytest
import sympy

import lsqteach as lt
from lsqteach.topics.householder.hand_work.slips import TITLES
from tests.topics.householder.students import (
    SLIPS,
    handed_in,
    random_problem,
    right_trial,
    slip_trial,
)

# By hand: α₁ = 3, v₁ = (5, −1, −2); α₂ = −5, v₂ = (−9, −3); x = (−2, 1).
PROBLEM = {"A": "2 -6; -1 -2; -2 1", "b": "-5 -10 15"}
STEP_1 = {"alpha1": 3, "v1": "5 -1 -2", "A1": "-3 4; 0 -4; 0 -3", "b1": "10 -13 9"}
STEP_2 = {"alpha2": -5, "v2": "-9 -3", "A2": "-3 4; 0 5; 0 0", "b2": "10 5 15"}


def check(*parts, **quantities):
    return lt.check_work(PROBLEM | {k: v for part in parts for k, v in part.items()} | quantities)


@pytest.mark.slow
def test_simulated_right_work_is_never_marked_wrong():
    assert [seed for seed in range(240) if not lt.check_work(right_trial(seed)[0]).ok] == []


@pytest.mark.parametrize("seed", [107, 257, 309, 399, 475, 511, 1395, 3861])
def test_rounding_that_is_easy_to_overlook_is_right(seed):
    """Qᵀb from a rounded Q, a rounded v/v₁ or vᵀc/vᵀv, and equal errors in equal entries."""
    assert lt.check_work(right_trial(seed)[0]).ok


@pytest.mark.slow
@pytest.mark.parametrize("which", ["all", "matrices"])
def test_planted_slips_are_placed_and_named(which):
    trials = [slip_trial(seed, which) for seed in range(4 * len(SLIPS))]
    judged = [(lt.check_work(work), student.slip, at) for work, student, at in trials if at]
    assert len(judged) >= 0.85 * len(trials)
    assert [verdict.first_wrong for verdict, _, _ in judged] == [at for _, _, at in judged]
    named = [slip for verdict, slip, _ in judged if slip == verdict.slip or slip in verdict.message]
    assert len(named) >= 0.95 * len(judged)
    assert set(named) == set(TITLES) - {"incomplete"}


@pytest.mark.parametrize(
    "work",
    [
        {"alpha1": -3, "v1": "5 -1 -2"},  # v = a − αe
        {"alpha1": -3, "v1": "-1 -1 -2", "A1": "3 -4; 0 0; 0 5"},
        {"v1": "1 -1/5 -2/5", "u1": "-1/sqrt(30) [5 -1 -2]"},
        {"v1": [Fraction(5, 2), Fraction(-1, 2), -1], "v2": "0 3 1"},
        {"H1": "1/15 [-10 5 10; 5 14 -2; 10 -2 11]", "H2": "-0.8 -0.6; -0.6 0.8"},
        {"H2": "1 0 0; 0 -4/5 -3/5; 0 -3/5 4/5", "u1": "0.91 -0.18 -0.37"},
        {"u1": "0.912 -0.182 -0.365"},  # cut off, where rounding gives 0.913
        {"A1": "-3 4 10; 0 -4 -13; 0 -3 9"},
        {"R": "3 -4; 0 5", "Qtb": "-10 5", "x": np.array([[-2.0], [1.0]])},
        STEP_1 | STEP_2 | {"x": "-2 1"},
    ],
)
def test_conventions_are_right(work):
    verdict = check(work)
    assert (verdict.ok, verdict.first_wrong, verdict.slip) == (True, None, None) and verdict


@pytest.mark.parametrize(
    ("work", "place", "slip"),
    [
        ({"alpha1": 9}, "alpha1", "norm-squared"),
        (STEP_1 | {"alpha2": "-sqrt(41)"}, "alpha2", "whole-column"),
        (STEP_1 | {"alpha2": "-sqrt(5)"}, "alpha2", "stale-column"),
        ({"alpha1": 3, "v1": "5 2 1"}, "v1", "alpha-everywhere"),
        ({"alpha1": 3, "v1": "3 -1 -2"}, "v1", "first-entry-replaced"),
        ({"A": "0 1; 3 1; 4 2", "v1": "0 3 4"}, "v1", "sign-zero"),
        ({"u1": "5 -1 -2"}, "u1", "not-normalised"),
        ({"A": [3, 4], "b": None, "H1": "-27.62 -14.31; -14.31 -6.16"}, "H1", "arithmetic"),
        ({"A": [3, 4], "b": None, "H1": "-13.31 -7.16; -7.16 -2.58"}, "H1", "divided-by-norm"),
        ({"u1": "1/30 [5 -1 -2]"}, "u1", "normalised-twice"),
        ({"H2": "1/10 -3/10; -3/10 9/10"}, "H2", "missing-two"),
        ({"H2": "-1 -2; -2 -1"}, "H2", "inner-product"),
        ({"H2": "-4/5 2/5; 2/5 4/5"}, "H2", "ones-for-identity"),
        ({"A1": "-3 -6; 0 -2; 0 1"}, "A1", "first-column-only"),
        ({"R": "3 4; 0 5"}, "R", "wrong-sign-of-diagonal"),
        ({"R": "-3 4; 0 5", "x": "-1 -2"}, "x", "b-not-reflected"),
        ({"Q": "1/15 [-10 5 10; -10 -10 -5; 5 -10 10]"}, "Q", "transposed-Q"),
        ({"Q": "1/15 [-10 5 10; -10 -10 -5]"}, "Q", "transposed-Q"),
    ],
)
def test_each_slip_worked_by_hand(work, place, slip):
    verdict = check(work)
    assert (verdict.ok, verdict.first_wrong, verdict.slip) == (False, place, slip) and not verdict


def test_an_arithmetic_slip_names_its_entry_and_what_follows():
    went_on = {"A1": "-3 4; 0 -4; 0 3", "alpha2": -5, "v2": "-9 3"}
    verdict = check(alpha1=3, **went_on)
    assert (verdict.first_wrong, verdict.slip) == ("A1", "arithmetic")
    assert "row 3, column 2" in verdict.message and "follows rightly" in verdict.message
    assert "another mistake in v₂" in check(went_on, v2="-9 4").message


def test_the_right_value_is_held_back_until_it_is_asked_for():
    verdict = lt.check_work("A = [12; 35]  alpha1 = 47")
    assert "37" not in verdict.message + repr(verdict) + verdict._repr_html_()
    assert "= 37" in verdict.answer.text


def test_slips_that_give_the_same_numbers_are_both_named():
    verdict = check(STEP_1, A2="-3 4; 0 5; 0 0", b2="10 -13 9")
    assert verdict.slip == "first-column-only"
    verdict = lt.check_work("A = [3; 4]  b = [1 2]  A1 = [-5; 0]  b1 = [1 2]")
    assert verdict.slip == "first-column-only" and "b-not-reflected" in verdict.message


def test_fractions_and_whole_numbers_are_exact_unless_decimals_stand_around_them():
    assert not lt.check_work("A = [1; 1]  alpha1 = 1393/985").ok
    assert not lt.check_work("A = [20; 0.3]  alpha1 = 20").ok
    assert lt.check_work("A = [20; 0.3]  alpha1 = 20  u1 = [1.00 0.01]").ok
    assert not lt.check_work("A = [20; 0.3]  alpha1 = 20  u1 = [0.99997 0.00750]").ok
    early = check(A1="-3 4; 0 -4; 0 -299/100", u2="-0.95 -0.32")
    assert early.first_wrong == "A1"


def test_a_float_has_the_precision_that_it_prints_with():
    right = [3.74, 3.7417, np.float32(14**0.5), 14**0.5, 0.74 + 3.0000000000000004]
    assert all(lt.check_work({"A": [1, 2, 3], "alpha1": alpha}).ok for alpha in right)
    wrong = [3.75, 3.7419, 14**0.5 + 1e-8]
    assert not any(lt.check_work({"A": [1, 2, 3], "alpha1": alpha}).ok for alpha in wrong)


def test_an_unstable_sign_gets_a_remark():
    assert "unstable" in check(v1="-1 -1 -2").message
    assert not check(STEP_1).remarks


def test_a_hidden_step_that_could_go_anywhere_does_not_excuse_a_wrong_x():
    A, b = "1 -5 -15; -8 5 14; 4 0 -2", "-3 -10 10"  # column 2 is finished after step 1
    assert lt.check_work({"A": A, "b": b, "x": "1.96 4.14 -1.07"}).ok
    assert not lt.check_work({"A": A, "b": b, "x": "1.96 4.14 0.94"}).ok


@pytest.mark.parametrize("work", [PROBLEM, "A = [3; 4]\nalpha1 =\nv1 = # later\n"])
def test_no_answer_is_incomplete(work):
    verdict = lt.check_work(work)
    assert (verdict.ok, verdict.first_wrong, verdict.slip) == (False, None, "incomplete")


@pytest.mark.parametrize("seed", range(12))
def test_lapack_is_right_on_wide_and_dependent_matrices_too(seed):
    A, b = random_problem(np.random.default_rng(seed), "awkward")
    Q, R = np.linalg.qr(A, "complete")
    x = np.linalg.lstsq(A, b)[0]
    assert lt.check_work({"A": A, "b": b, "Q": Q, "R": R, "Qtb": Q.T @ b, "x": x}).ok
    assert (
        lt.check_work({"A": A, "b": b, "x": x + A[abs(A).sum(axis=1).argmax()]}).first_wrong == "x"
    )


@pytest.mark.parametrize("arithmetic", ["exact", "decimal3", "decimal4", "float32"])
def test_our_own_numbers_are_read(arithmetic):
    rng = np.random.default_rng(3)
    A, b = (X.astype(int) for X in random_problem(rng, "integers"))
    record, work = lt.sweep(A, b, arithmetic=arithmetic), {}
    for step in record.steps:
        H, k = step.reflector, step.k
        work |= {f"alpha{k}": H.alpha, f"v{k}": H.v, f"u{k}": H.u, f"A{k}": step.after}
    for which in ("all", "matrices"):
        assert lt.check_work({"A": A, "b": b, "x": record.x} | handed_in(work, which, rng)).ok


def test_gram_schmidts_factors_are_right():
    A = [[1, 2, 0], [1, 0, 1], [0, 1, 3], [2, 1, 1]]
    Q, R = sympy.Matrix(A).QRdecomposition()
    assert lt.check_work({"A": A, "Q": str(Q), "R": str(R)}).ok
    assert lt.check_work({"A": A, "Q": str(-Q), "R": str(R)}).first_wrong == "Q"


@pytest.mark.parametrize("scale", [1e-12, 1e12])
def test_the_size_of_the_numbers_does_not_matter(scale):
    A = scale * np.array([[1.0, 2], [3, 1], [1, 1]])
    R = np.linalg.qr(A)[1]
    assert lt.check_work({"A": A, "R": R}).ok
    assert not lt.check_work({"A": A, "R": R * [1, 1.2]}).ok


def test_slips_that_overflow_are_passed_over():
    work = {"A": np.ones((6, 6), int), "b": range(6), "x": "1 2 3 4 5 6"}
    assert lt.check_work(work).first_wrong == "x"


@pytest.mark.parametrize("miscopied", [{"alpha1": "9"}, {"v1": "5 2 1"}, {"A1": "-3 4; 0 4; 0 -3"}])
def test_right_work_after_a_miscopied_entry_is_not_called_another_mistake(miscopied):
    work = {"A": "2 -6; -1 -2; -2 1", "alpha1": "3", "v1": "5 -1 -2", "A1": "-3 4; 0 -4; 0 -3"}
    work |= {"v2": "-9 -3", "A2": "-3 4; 0 5; 0 0"} | miscopied
    assert "right all the same" in lt.check_work(work).later
    assert "another mistake in A₂" in lt.check_work(work | {"A2": "-3 4; 0 7; 0 0"}).later
