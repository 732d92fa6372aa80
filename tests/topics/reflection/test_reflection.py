from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given
from numpy.testing import assert_allclose

import lsqteach as lt
from tests.hard_matrices import hard_matrices

RULES = ["stable", "cancelling", "plus", "minus", "lapack"]


@pytest.mark.parametrize(
    ("a", "alphas"),
    [
        ([3, 4], [5, -5, 5, -5, 5]),
        ([-3, 4], [-5, 5, 5, -5, -5]),
        ([0.0, 2], [2, -2, 2, -2, 2]),
        ([-0.0, 2], [2, -2, 2, -2, -2]),
        ([2, 0], [2, -2, 2, -2, -2]),
        ([0, 0], [0, 0, 0, 0, 0]),
        ([1, 1e-300], [1, -1, 1, -1, 1]),
    ],
)
def test_the_sign_rules(a, alphas):
    assert [lt.find_alpha(a, sign) for sign in RULES] == alphas


@pytest.mark.parametrize("arithmetic", ["float64", "float16", "decimal4", "exact"])
@pytest.mark.parametrize(
    ("a", "sign"), [([0, 0], "stable"), ([3.163, 0], "minus"), ([-7], "lapack")]
)
def test_without_a_mirror_h_is_the_identity(a, sign, arithmetic):
    H = lt.reflector(a, sign, arithmetic)
    assert H.alpha == -H.a[0] and not H.v.any() and not H.u.any()
    assert H.matrix().tolist() == np.eye(len(a)).tolist()
    assert lt.check_reflection(a, sign, arithmetic).error == 0


def test_only_the_two_right_alphas_reach_the_axis():
    assert_allclose(lt.reflect_with([3, 4], 5), [-5, 0], atol=1e-15)
    assert_allclose(lt.reflect_with([3, 4], -5), [5, 0], atol=1e-15)
    assert_allclose(lt.reflect_with([3, 4], 1), [-4, -3])
    assert_allclose(lt.reflect_with([3, 4], 0), [-3, -4])


@given(A=hard_matrices())
def test_the_check_holds_for_the_stable_sign(A):
    check = lt.check_reflection(A[:, 0])
    assert check.holds
    assert abs(check.expected[0]) == pytest.approx(np.hypot.reduce([0, *A[:, 0]]), rel=1e-15, abs=0)


def test_the_check_catches_the_cancelling_sign():
    check = lt.check_reflection([1, 1e-8], "cancelling")
    assert not check.holds
    assert_allclose(check.Ha, [1, -1e-8])
    assert check.error == pytest.approx(1e-8)


def test_apply_takes_every_form_of_vector_and_matrix():
    H = lt.reflector("3; 4")
    for vector in ([3, 4], "3 4", "3; 4", np.array([3, 4])):
        assert H.apply(vector).tolist() == [-5, 0]
    assert H.apply([[3], [4]]).tolist() == [[-5], [0]]
    assert_allclose(H.apply("1 0; 0 1"), [[-0.6, -0.8], [-0.8, 0.6]])
    with pytest.raises(lt.InputError, match="2 rows"):
        H.apply([1, 2, 3])


def test_float16_is_scaled_and_rounds_every_sum():
    assert lt.find_alpha([300, 400], arithmetic="float16") == 500
    # 2048 + 1 rounds back to 2048 each time, while a wider accumulator would reach 2052.
    assert lt.normal_equations(np.ones(5), [2048, 1, 1, 1, 1], "float16")[1] == 2048


def test_four_digits_match_a_hand_calculation():
    # 1.23456 → 1.235; 1.525 + 5.499 = 7.024; √ = 2.650; v₁ = 3.885; 15.09 + 5.499 = 20.59.
    H = lt.reflector([1.23456, 2.345], arithmetic="decimal4")
    assert (H.alpha, H.v[0], H.vtv) == (Decimal("2.650"), Decimal("3.885"), Decimal("20.59"))
    # vᵀe = 3.885; w = 7.770/20.59 = 0.3774; 1 − 1.466 and 0 − 0.8850.
    assert H.apply([1, 0]).tolist() == [Decimal("-0.466"), Decimal("-0.8850")]


def test_fifty_digits_survive_a_change_of_sign():
    root = "1.4142135623730950488016887242096980785696718753769"
    assert str(-lt.find_alpha([-1, 1], arithmetic="decimal50")) == root


def test_u_is_exact_unless_its_roots_nest():
    assert [str(x) for x in lt.reflector([3, 4], arithmetic="exact").u] == ["2√5/5", "√5/5"]
    nested = lt.reflector([1, 2, 3], arithmetic="exact").u
    assert_allclose(np.asarray(nested, dtype=float), lt.reflector([1, 2, 3]).u)


def test_overflow_is_named():
    with pytest.raises(lt.LimitError, match="float16 ends at 65504"):
        lt.sweep([[60000], [60000]], arithmetic="float16")
