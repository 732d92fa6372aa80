"""The sum of squares, the normal equations and the split by QR, proved through the real code."""

import inspect
from fractions import Fraction

import numpy as np
import pytest
import scipy.linalg
import sympy

import lsqteach as lt
from lsqteach.algorithms import householder, normal
from lsqteach.numbers import operations
from lsqteach.topics.why_qr import split

SHAPES = [(1, 1), (3, 1), (2, 2), (3, 2), (4, 3)]


def symbols(name, *shape):
    return sympy.symarray(name, shape)


def vanishes(values):
    return all(sympy.expand(value) == 0 for value in np.ravel(values))


@pytest.mark.parametrize(("m", "n"), SHAPES)
def test_the_partial_derivatives_give_the_normal_equations(m, n):
    A, b, x = symbols("A", m, n), symbols("b", m), symbols("x", n)
    F = normal.sum_of_squares(A, b, x)
    by_points = sum((b[i] - sum(x[j] * A[i, j] for j in range(n))) ** 2 for i in range(m))
    derivatives = np.array([F.diff(unknown) for unknown in x])
    AtA, Atb = normal.normal_equations(A, b)
    assert vanishes(F - by_points)
    assert vanishes(derivatives - normal.gradient(A, b, x))
    assert vanishes(derivatives - 2 * (AtA @ x - Atb))
    assert vanishes(derivatives + 2 * A.T @ (b - A @ x))


@pytest.mark.parametrize(("m", "n"), SHAPES)
def test_every_step_from_a_level_spot_adds_a_sum_of_squares(m, n):
    A, b, x, z = symbols("A", m, n), symbols("b", m), symbols("x", n), symbols("z", n)
    AtA, _ = normal.normal_equations(A, b)
    rise = normal.sum_of_squares(A, b, x + z) - normal.sum_of_squares(A, b, x)
    assert vanishes(AtA - AtA.T)
    assert vanishes(z @ AtA @ z - sum((A @ z) ** 2))
    assert vanishes(rise - z @ normal.gradient(A, b, x) - sum((A @ z) ** 2))


@pytest.mark.parametrize("m", [1, 2, 5])
def test_the_five_sums_are_the_normal_equations_of_the_line(m):
    t, b = symbols("t", m), symbols("b", m)
    AtA, Atb = normal.line_equations(t, b)
    A = sympy.Matrix([[time, 1] for time in t])
    assert vanishes(sympy.Matrix(AtA) - A.T * A)
    assert vanishes(sympy.Matrix(Atb) - A.T * sympy.Matrix(b))
    assert vanishes(sympy.Matrix(AtA).det() - m * sum((t - sum(t) / m) ** 2))


@pytest.mark.parametrize(("m", "n"), [(2, 1), (2, 2), (3, 1), (3, 2), (4, 2)])
def test_the_split_holds_for_every_orthogonal_q_and_triangular_r(m, n, monkeypatch):
    Q, R = symbols("q", m, m), np.triu(symbols("r", m, n))
    b, x = symbols("b", m), symbols("x", n)
    monkeypatch.setattr(split, "sweep", lambda *_: [[np.column_stack([R, Q.T @ b])]])
    sides = split.split_residual(Q @ R, b, x)
    I, Rx = np.eye(m, dtype=int), R @ x
    # The sides differ only by multiples of QᵀQ − I and QQᵀ − I, which are 0 for an orthogonal Q.
    assert vanishes(sides.left - sides.right - Rx @ (Q.T @ Q - I) @ Rx + b @ (Q @ Q.T - I) @ b)
    assert not sympy.sympify(sides.fixed).free_symbols & set(x)


@pytest.mark.parametrize("m", [2, 3])
def test_the_split_holds_through_a_real_reflection_with_either_alpha(m, monkeypatch):
    A, b, x, alpha = symbols("A", m, 1), symbols("b", m), symbols("x", 1), sympy.Symbol("alpha")
    monkeypatch.setattr(householder, "find_alpha", lambda *_: alpha)
    sides = split.split_residual(A, b, x)
    gap = sympy.numer(sympy.together(sides.left - sides.right))
    assert not vanishes(gap)
    assert sympy.rem(sympy.expand(gap), alpha**2 - sum(A[:, 0] ** 2), alpha) == 0


@pytest.mark.parametrize("rows", [[[-2, -2], [-1, -3], [2, 4]], [[1, 3], [1, 3], [1, 1], [1, 1]]])
def test_the_split_holds_through_the_whole_sweep_for_every_b_and_x(rows, monkeypatch):
    monkeypatch.setattr(operations, "sqrt", lambda x: sympy.sqrt(sympy.nsimplify(sympy.expand(x))))
    A = np.array(sympy.Matrix(rows))
    b, x = symbols("b", len(A)), symbols("x", 2)
    sides = split.split_residual(A, b, x)
    assert sides.left.free_symbols == {*b, *x}
    assert vanishes(sides.left - sides.right)


@pytest.mark.parametrize("seed", range(12))
def test_exact_sides_are_equal_and_the_fixed_term_is_the_least_sum(seed):
    rng = np.random.default_rng(seed)
    m, n = SHAPES[seed % len(SHAPES)]
    A, b, x = rng.integers(1, 9, (m, n)), rng.integers(-9, 9, m), rng.integers(-5, 5, n)
    sides = lt.split_residual(A, b, x, "exact")
    r = sympy.Matrix(b) - sympy.Matrix(A) * sympy.Matrix(A).solve_least_squares(sympy.Matrix(b))
    assert sides.left == sides.right == int(((A @ x - b) ** 2).sum())
    assert sides.fixed == Fraction(str(r.dot(r)))


@pytest.mark.parametrize(
    ("arithmetic", "tolerance"), [("float64", 1e-13), ("float32", 1e-4), ("decimal6", 1e-3)]
)
def test_rounded_terms_agree_with_lapack(arithmetic, tolerance):
    rng = np.random.default_rng(1)
    A, b, x = rng.standard_normal((9, 4)), rng.standard_normal(9), rng.standard_normal(4)
    Q, R = scipy.linalg.qr(A)
    terms = (R @ x - Q.T @ b) ** 2
    sides = lt.split_residual(A, b, x, arithmetic)
    found = [float(value) for value in (sides.left, sides.movable, sides.fixed)]
    assert found == pytest.approx([terms.sum(), terms[:4].sum(), terms[4:].sum()], rel=tolerance)


def test_the_surveyor_is_left_with_35():
    A, b = "1 0 0; 0 1 0; 0 0 1; -1 1 0; -1 0 1; 0 -1 1", "1237 1941 2417 711 1177 475"
    sides = lt.split_residual(A, b, "1236 1943 2416", "exact")
    assert (sides.left, sides.movable, sides.fixed) == (35, 0, 35)
    assert not lt.gradient(A, b, "1236 1943 2416").any()
    assert "= 0 + 35 = 35" in repr(sides)


def test_the_split_needs_no_full_rank():
    sides = lt.split_residual("1 2; 1 2; 1 2", "1 2 6", "1 1", "exact")
    assert sides.left == sides.right == 14


def test_numbers_come_back_plain_and_the_source_is_the_mathematics():
    assert repr(lt.sum_of_squares([[1], [2]], [[1], [5]], 1)) == "9.0"
    assert type(lt.split_residual("1; 2", "1 5", 1).right) is float
    assert "sweep(" in inspect.getsource(lt.split_residual)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lt.split_residual("1 2 3; 4 5 6", "1 2", "1 2 3"), "more unknowns"),
        (lambda: lt.split_residual("1 2; 3 4", "1 2", "1"), "x one entry for each column"),
        (lambda: lt.gradient("1 2; 3 4", "1", "1 2"), "b one entry for each row"),
        (lambda: lt.line_equations("1 2 3", "1 2"), "b one entry for each t"),
        (lambda: lt.sum_of_squares("1e200", "0", "1"), "overflowed"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(lt.LsqError, match=message):
        call()


@pytest.mark.parametrize(
    ("M", "expected"),
    [
        ("3 0; 4 5", (45**0.5, 5**0.5, 3)),
        ("0.6 -0.8; 0.8 0.6", (1, 1, 1)),
        ("3; 4", (5, 5, 1)),
        ("3 4", (5, 0, np.inf)),
        ("1 2; 2 4", (5, 0, np.inf)),
        ("0 0; 0 0", (0, 0, np.inf)),
    ],
)
def test_stretch(M, expected):
    found = lt.stretch(M)
    assert (found.most, found.least, found.condition) == pytest.approx(expected)
