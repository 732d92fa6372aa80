from fractions import Fraction

import numpy as np
import pytest
import sympy

import lsqteach as lt
from lsqteach.numbers import decimal
from lsqteach.numbers.doubled import Doubled, doubled_dot, to_fractions
from lsqteach.solvers.accuracy import correct_digits, exact_solution, relative_error


def test_the_exact_solution_is_sympys():
    random = np.random.default_rng(1)
    A, b = random.normal(size=(6, 4)) * [1, 1e-9, 1e7, 1], random.normal(size=6)
    S, s = (sympy.Matrix(M).applyfunc(lambda x: sympy.Rational(float(x))) for M in (A, b))
    assert exact_solution(A, b) == list((S.T * S).LUsolve(S.T * s))


def test_the_exact_solution_takes_decimals_as_they_are_stored():
    A, b = decimal(4).array([[Fraction(1, 3)]]), decimal(4).array([1])
    assert exact_solution(A, b) == [Fraction(10000, 3333)]


def test_the_exact_solution_names_a_dependent_column():
    with pytest.raises(lt.RankError, match="column 2"):
        exact_solution(np.array([[1.0, 2], [2, 4]]), np.ones(2))


def test_errors_and_digits():
    assert relative_error([3, 5], [3, 4]) == pytest.approx(0.2)
    assert relative_error([1 / 3], [Fraction(1, 3)]) == pytest.approx(2.0**-54, rel=1e-9, abs=0)
    assert correct_digits([1000, 1.001], [1000, 1]) == pytest.approx(3)
    assert correct_digits([50], [1]) == 0
    assert correct_digits([1], [1]) == 15


def test_the_doubled_dot_product_keeps_thirty_digits():
    random = np.random.default_rng(2)
    x, Y = random.normal(size=500), random.normal(size=(500, 3))
    found = to_fractions(doubled_dot(Doubled(x, x * 2.0**-60), Doubled(Y, np.zeros(Y.shape))))
    for got, column in zip(found, Y.T, strict=True):
        exact = sum(Fraction(p) * Fraction(q) for p, q in zip(x, column, strict=True))
        assert abs(got - exact * (1 + Fraction(1, 2**60))) < 1e-29 * np.abs(x * column).sum()
