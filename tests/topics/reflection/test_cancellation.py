import numpy as np
import pytest
import sympy

from lsqteach.numbers import FLOAT32, FLOAT64, as_fraction, decimal
from lsqteach.topics.reflection.cancellation import toward_axis, try_sign


@pytest.mark.parametrize("arithmetic", [FLOAT64, FLOAT32, decimal(4)])
@pytest.mark.parametrize("a", [[1, 1e-3], [-2, 1e-9, 3e-9], [0, 2], [7, 1e-30]])
@pytest.mark.parametrize(("sign", "factor"), [("stable", 1), ("cancelling", -1)])
def test_the_true_first_entry_is_that_of_exact_arithmetic(a, sign, factor, arithmetic):
    stored = arithmetic.array(a)
    exact = [sympy.Rational(as_fraction(x)) for x in stored]
    length = sympy.sqrt(sum(x**2 for x in exact).evalf(200))
    v1 = exact[0] + factor * (1 if a[0] >= 0 else -1) * length
    assert abs(sympy.Rational(as_fraction(try_sign(stored, sign).true_v1)) / v1 - 1) < 1e-45


@pytest.mark.parametrize("k", range(1, 9))
def test_the_cancelling_sign_loses_two_digits_for_each_power_of_ten(k):
    a = toward_axis(np.array([1.0, 1.0]), k)
    assert try_sign(a, "stable").digits == 15
    assert try_sign(a, "cancelling").digits == pytest.approx(16 - 2 * k, abs=1.5)
