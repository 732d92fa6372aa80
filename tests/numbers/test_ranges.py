"""Underflow is told as overflow is, and a 0 that is right is left alone."""

import numpy as np
import pytest

import lsqteach as lt
from lsqteach.methods import METHODS, methods_with


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("A", "b", "entry"),
    [("1e200", "1e-200", 1), ("1 1e200; 1 2e200; 1 3e200", "1e-200 2e-200 4e-200", 2)],
)
def test_an_unknown_that_underflows_is_refused(method, A, b, entry):
    with pytest.raises(lt.LimitError, match=f"Entry {entry} of x underflowed"):
        lt.solve(A, b, method)


@pytest.mark.parametrize(
    "call",
    [
        lambda: lt.sweep("1e200", "1e-200").x,
        lambda: lt.sweep("1 0; 0 1e200", "1e-200 1e-200", pivot=True).x,
        lambda: lt.givens("1e200 0; 0 1", "1e-200 1").x,
        lambda: lt.back_substitute("1e200", "1e-200"),
        lambda: lt.solve("1e160", "1e-160"),  # 1e-320 keeps three digits
        lambda: lt.solve("1e4", "1e-4", arithmetic="float16"),
        lambda: lt.solve("1e30", "1e-30", arithmetic="float32"),
        lambda: lt.solve("1", "1e-9", arithmetic="float16"),
        lambda: lt.sweep("1; 1", [1e-50, 0], arithmetic="float32"),
        lambda: lt.qr("1 1e-9; 1 2e-9", arithmetic="float16"),
        lambda: lt.find_alpha("3e-9 4e-9", arithmetic="float16"),
        lambda: lt.normal_equations("1 1e-200; 1 2e-200", "1 2"),
        lambda: lt.line_equations("1e-200 2e-200", "1 2"),
        lambda: lt.sum_of_squares("1", "1e-200", "0"),
    ],
)
def test_no_function_gives_a_silent_zero(call):
    with pytest.raises(lt.LimitError, match="underflow"):
        call()


@pytest.mark.parametrize("method", methods_with("steps"))
def test_the_last_frame_tells_of_underflow(method):
    assert "underflowed" in lt.stepper("1e100", "1e-300", method=method).view.frames[-1].why


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("A", "b", "x"),
    [
        ("1e200 0; 0 1", "0 1e-200", [0, 1e-200]),
        ("1e200; 0", "0 1e-200", [0]),
        ("1e200; 1e200", "0 0", [0]),
        ("1e150", "1e-160", [1e-310]),
    ],
)
def test_a_zero_or_a_tiny_x_that_is_right_stands(method, A, b, x):
    np.testing.assert_allclose(lt.solve(A, b, method).x, x, rtol=1e-12)


@pytest.mark.parametrize("method", methods_with("reduce"))
def test_the_rounding_error_of_a_zero_may_underflow(method):
    random = np.random.default_rng(3)
    for _ in range(20):
        A = random.integers(-9, 10, (6, 2)) * [1 / 64, 512]
        x = lt.solve(A, A[:, 0], method, "float16").x
        assert np.allclose(x * [1, 512 * 64], [1, 0], atol=0.05)


def test_a_tiny_entry_beside_larger_ones_is_only_rounded():
    assert lt.solve("1; 1", "2 1e-9", "normal", "float16").x == pytest.approx([1], abs=2e-3)
    assert lt.solve("1e200", "1e-200", arithmetic="decimal4").x[0].adjusted() == -400
