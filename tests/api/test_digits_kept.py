"""No digit of the input is lost without a word."""

from fractions import Fraction

import numpy as np
import pytest
import sympy

import lsqteach as lt
from lsqteach.errors import InputError


def test_pi_is_not_padded_with_wrong_digits():
    with pytest.raises(InputError, match="16 digits only"):
        lt.solve("pi; 0", "1 2", arithmetic="decimal30")
    x = lt.solve("pi; 0", "1 2", arithmetic="decimal16").x
    assert float(x[0]) == pytest.approx(1 / np.pi, rel=1e-14)


def test_a_sympy_matrix_with_roots_stays_exact():
    A = sympy.Matrix([sympy.sqrt(2), sympy.Rational(1, 3)])
    assert lt.solve(A, 2 * A / 7, arithmetic="exact").x[0] == Fraction(2, 7)


def test_timestamps_in_nanoseconds():
    start, b = 1736125199 * 10**9, [0, 1, 2]
    with pytest.raises(InputError, match="Subtract the first"):
        lt.fit(start + 1000 * np.arange(3), b)
    assert lt.fit(start + 10**9 * np.arange(3), b).x[1] == pytest.approx(1e-9, rel=1e-6, abs=0)
