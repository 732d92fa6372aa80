import dataclasses
from fractions import Fraction

import numpy as np
import pytest
import scipy.linalg
import sympy
from hypothesis import given, settings
from numpy.testing import assert_allclose, assert_array_equal

import lsqteach as lt
from tests.hard_matrices import hard_matrices, ratios

RULES = ["stable", "cancelling", "plus", "minus", "lapack"]
ARITHMETICS = {"float64": 2**-52, "float32": 2**-23, "float16": 2**-10, "decimal4": 1e-3,
               "decimal50": 2**-52, "exact": 2**-52}  # fmt: skip


@pytest.mark.parametrize("sign", ["stable", "lapack"])
@pytest.mark.parametrize("pivot", [False, True])
@settings(max_examples=200)
@given(A=hard_matrices())
def test_lapacks_ratios_hold(sign, pivot, A):
    record = lt.sweep(A, sign=sign, pivot=pivot)
    assert len(record.steps) == min(A.shape)
    assert not np.tril(record.R, -1).any()
    assert max(ratios(A[:, record.perm], record.Q, record.R)) < 30


@pytest.mark.parametrize(("sign", "first"), [("cancelling", 1), ("plus", -1), ("minus", 1)])
def test_the_other_rules_lose_digits_near_the_axis(sign, first):
    A = np.array([[first, 1], [1e-8, 1]])
    record = lt.sweep(A, sign=sign)
    assert ratios(A, record.Q, record.R)[0] > 1e6
    assert record.R[1, 0] == 0
    assert record.steps[0].leftover == pytest.approx([-1e-8])


@pytest.mark.parametrize("arithmetic", ARITHMETICS)
@pytest.mark.parametrize("sign", RULES)
def test_one_sweep_serves_every_rule_and_arithmetic(sign, arithmetic):
    A, b = np.array([[1, 2], [3, -1], [-2, 0], [5, 1]]), [1, 2, 3, 4]  # no column near its axis
    record, eps = lt.sweep(A, b, sign, arithmetic), ARITHMETICS[arithmetic]
    x, (squares,), *_ = np.linalg.lstsq(A, b)
    assert max(ratios(A, record.Q, record.R, eps)) < 30
    assert_allclose(np.asarray(record.x, dtype=float), x, atol=100 * eps)
    assert float(record.residual_norm) == pytest.approx(squares**0.5, abs=100 * eps)


@pytest.mark.parametrize("shape", [(1, 1), (5, 5), (9, 4), (3, 7), (30, 12)])
def test_the_lapack_rule_gives_numpys_factors(shape):
    A = np.random.default_rng(shape).standard_normal(shape)
    record, (Q, R) = lt.sweep(A, sign="lapack"), np.linalg.qr(A, mode="complete")
    assert_allclose(record.R, R, atol=1e-13)
    assert_allclose(record.Q, Q, atol=1e-13)
    assert_allclose(np.hstack([record.Q1, record.Q2]), Q, atol=1e-13)


@pytest.mark.parametrize("text", ["1 1 0; 1 0 1; 0 1 1", "2 0; 0 2", "-0.0 1; 2 1", "0 1; 2 1"])
def test_the_lapack_rule_on_special_matrices(text):
    A = lt.read_matrix(text)
    assert_allclose(lt.sweep(text, sign="lapack").R, np.linalg.qr(A)[1], atol=1e-15)


@pytest.mark.parametrize(
    "text", ["0 1; 1 0", "0 1; 1 1; 2 1", "1 0 0; 0 0 1; 0 1 0", "1 0 0; -0.0 -0.0 1; 0 1 -0.0"]
)
@pytest.mark.parametrize("sign", RULES)
def test_zero_pivots(text, sign):
    record = lt.sweep(text, sign=sign)
    assert_allclose(record.Q @ record.R, lt.read_matrix(text), atol=1e-15)
    assert not np.tril(record.R, -1).any()


def test_a_finished_column_is_reflected_all_the_same():
    assert_array_equal(lt.sweep("2 0; 0 2").R, -2 * np.eye(2))


def test_a_wide_matrix_is_factored_but_not_solved():
    record = lt.sweep("1 2 3 4; 5 6 7 8; 9 10 11 13", "1 2 3")
    assert len(record.steps) == 3
    with pytest.raises(lt.RankError, match="more unknowns than equations"):
        _ = record.x


@pytest.mark.parametrize("arithmetic", ARITHMETICS)
def test_equal_columns(arithmetic):
    record = lt.sweep(np.ones((3, 3)), [1, 2, 3], arithmetic=arithmetic)
    assert np.isfinite(np.asarray(record.Q, dtype=float)).all()
    for name in ("x", "residual_norm"):
        with pytest.raises(lt.RankError, match="column 2"):
            getattr(record, name)


@pytest.mark.parametrize("scale", [1e200, 1e-200, 1e-15, 1e300, 1e-300])
def test_r_scales_with_a(scale):
    record = lt.sweep(scale * lt.read_matrix("3 1; 4 2; 0 2"), scale * np.array([4, 6, 2]))
    assert_allclose(record.R1 / scale, [[-5, -2.2], [0, -(4.16**0.5)]], rtol=1e-14)
    assert_allclose(record.x, [1, 1], rtol=1e-14)


def test_textbook_factors():
    R = lt.sweep("12 -51 4; 6 167 -68; -4 24 -41").R
    assert_allclose(R, [[-14, -21, 14], [0, -175, 70], [0, 0, 35]], rtol=1e-14)
    text, R1 = "1 2 -1; 0 15 18; -2 -4 -4; -2 -4 -10", [[-3, -6, -9], [0, -15, -18], [0, 0, -6]]
    assert lt.sweep(text, arithmetic="exact").R1.tolist() == R1
    rounded = lt.sweep(text).R1
    assert_allclose(rounded[:2], R1[:2], rtol=1e-14)
    assert abs(rounded[2, 2]) == pytest.approx(6)


def test_the_laeuchli_matrix_rounds_to_singular_only_in_the_normal_equations():
    A = lt.read_matrix("1 1 1; 1e-8 0 0; 0 1e-8 0; 0 0 1e-8")
    assert_array_equal(lt.normal_equations(A, np.ones(4))[0], np.ones((3, 3)))
    assert_allclose(lt.sweep(A, A @ [1, 2, 3]).x, [1, 2, 3], rtol=1e-7)


@pytest.mark.parametrize("seed", range(6))
def test_exact_six_by_four_agrees_with_sympy(seed):
    rng = np.random.default_rng(seed)
    A, b = rng.integers(-9, 10, (6, 4)), rng.integers(-9, 10, 6)
    record = lt.sweep(A, b, arithmetic="exact")
    x = sympy.Matrix(A).solve_least_squares(sympy.Matrix(b))
    assert record.x.tolist() == [Fraction(entry.p, entry.q) for entry in x]
    assert (record.R1.T @ record.R1 == A.T @ A).all()
    assert record.residual_norm**2 == sum((b - A @ record.x) ** 2)


def test_exact_numbers_read_as_on_the_blackboard():
    record = lt.sweep("1; 2; 3", "0 0 2", arithmetic="exact")
    assert (str(record.R[0, 0]), str(record.x[0])) == ("−√14", "3/7")


@pytest.mark.parametrize("shape", [(10, 9), (40, 40)])
def test_exact_arithmetic_stops_at_its_budget(shape):
    with pytest.raises(lt.LimitError, match=r"(?s)budget.*decimal"):
        lt.sweep(np.random.default_rng(0).integers(-9, 10, shape), arithmetic="exact")


def test_pivoting_agrees_with_lapack_and_leaves_x_in_order():
    rng = np.random.default_rng(1)
    A, b = rng.standard_normal((8, 5)) * [1, 30, 0.1, 7, 3], rng.standard_normal(8)
    record, (_, R, perm) = lt.sweep(A, b, "lapack", pivot=True), scipy.linalg.qr(A, pivoting=True)
    assert_array_equal(record.perm, perm)
    assert_allclose(record.R, R, atol=1e-12)
    assert_allclose(record.x, np.linalg.lstsq(A, b)[0])


def test_each_step_is_its_h_times_what_came_before():
    A = np.random.default_rng(2).standard_normal((5, 4))
    record = lt.sweep(A[:, :3], A[:, 3])
    for k, step in enumerate(record.steps, start=1):
        u = np.concatenate([np.zeros(k - 1), step.reflector.u])
        assert step.k == k
        assert_array_equal(step.before, A)
        assert_allclose(step.matrix(), np.eye(5) - 2 * np.outer(u, u), atol=1e-15)
        assert_allclose(step.after, step.matrix() @ A, atol=1e-14)
        assert_allclose(step.update, 2 * np.outer(u, u @ A), atol=1e-14)
        v = step.reflector.v
        assert_allclose(np.outer(v, step.w.astype(float)), step.update[k - 1 :, k - 1 :])
        assert_allclose(step.products.astype(float), v @ A[k - 1 :, k - 1 :])
        assert_array_equal(lt.apply_step(A, k).after, step.after)
        A = step.after


def test_a_step_out_of_turn_still_applies_its_h_to_every_column():
    M = np.random.default_rng(3).standard_normal((4, 3))
    step = lt.apply_step(M, 2)
    assert_allclose(step.after, step.matrix() @ M, atol=1e-14)


def test_records_and_inputs_cannot_change_each_other():
    A = np.array([[3.0, 1], [4, 2]])
    record = lt.sweep(A)
    A[0, 0] = 0
    assert record.steps[0].before[0, 0] == 3
    with pytest.raises(ValueError, match="read-only"):
        record.R[0, 0] = 1
    with pytest.raises(dataclasses.FrozenInstanceError):
        record.sign = "plus"


def test_a_tall_q_is_formed_only_on_request():
    record = lt.sweep(np.ones((100_000, 1)), np.arange(100_000))
    assert record.x == pytest.approx([49_999.5])
    assert record.Q1.shape == (100_000, 1)
    with pytest.raises(lt.LimitError, match="Q1"):
        _ = record.Q


def test_back_substitution_keeps_a_row_each():
    solved = lt.back_substitute("2 1 -1; 0 3 2; 0 0 4", "1 12 12")
    assert solved.x.tolist() == [1, 2, 3]
    assert [(row.i, row.known, row.value) for row in solved.steps] == [
        (3, 0, 3),
        (2, 6, 2),
        (1, -1, 1),
    ]
