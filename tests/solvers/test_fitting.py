import inspect
import math
import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import lsqteach as lt
from lsqteach.methods import METHODS
from lsqteach.solvers.accuracy import correct_digits, exact_solution
from lsqteach.solvers.fitting import digits_lost
from lsqteach.view.text.fitting import fit_html, fit_text

YEARS = np.arange(1900, 2001, 10)
PEOPLE = [75.995, 91.972, 105.711, 123.203, 131.669, 150.697]
PEOPLE += [179.323, 203.212, 226.505, 249.633, 281.422]
T, B = [0, 1, 2, 3, 5], [1, 3, 2, 5, 4]
SIGMA = np.array([0.5, 1, 2, 0.25, 4])


def exact_fit(t, b, powers, sigma=None):
    weights = [1 / Fraction(s) for s in (np.ones(len(b)) if sigma is None else sigma)]
    rows = [[Fraction(float(point)) ** k for k in powers] for point in t]
    A = np.array(rows, dtype=object) * np.array(weights)[:, None]
    return exact_solution(A, np.array([Fraction(float(value)) for value in b]) * weights)


def test_design_matrix_takes_every_kind_of_function():
    basis = [lambda t: 1, math.sin, np.exp, "t^2, 2x", lambda t: max(t, 1), 1]
    expected = [[1, math.sin(t), math.exp(t), t * t, 2 * t, max(t, 1), 1] for t in T]
    assert_allclose(lt.design_matrix(T, basis), expected)
    assert_allclose(lt.design_matrix("1 2", "t, 1"), [[1, 1], [2, 1]])


def test_a_function_that_sums_its_argument_is_no_constant():
    assert_allclose(lt.design_matrix(T, [lambda t: np.sum(t)])[:, 0], T)


def test_a_function_cannot_change_the_data():
    def doubling(t):
        t *= 2
        return t

    assert_allclose(lt.design_matrix([1, 2], [doubling, "t"]), [[2, 1], [4, 2]])


@pytest.mark.parametrize("method", METHODS)
def test_a_line_by_the_textbook_formulas(method):
    fitted = lt.fit(T, B, method=method)
    slope, Stt = 9 / 14.8, 14.8
    x = [3 - 2.2 * slope, slope]
    s = math.sqrt((10 - 9 * slope) / 3)
    assert_allclose(fitted.x, x)
    assert_allclose(fitted.stderr, [s * math.sqrt(1 / 5 + 2.2**2 / Stt), s / math.sqrt(Stt)])
    assert_allclose(fitted.residual, B - np.polyval(x[::-1], T))
    assert fitted.residual_norm == pytest.approx(s * math.sqrt(3))
    assert fitted.condition == pytest.approx(np.linalg.cond(fitted.A))
    assert fitted(10) == pytest.approx(x[0] + 10 * slope)
    assert fitted.names == ("1", "t") and (fitted.rows_used, fitted.rows_skipped) == (5, 0)


@pytest.mark.parametrize("method", ["refined", "householder", "blocked", "svd", "givens"])
def test_timestamps(method):
    fitted = lt.fit([1736125199000, 1736125214000], [1149, 1150], method=method)
    assert fitted.x[1] == pytest.approx(1 / 15000, rel=1e-6)
    assert np.isnan(fitted.stderr).all()


def test_the_census_cubic():
    fitted = lt.fit(YEARS, PEOPLE, degree=3)
    assert fitted(2010) == pytest.approx(312.69137879, abs=1e-7)
    assert digits_lost(fitted) > digits_lost(fitted, "householder") + 3


@pytest.mark.parametrize("degree", [0, 3, 4, 8])
def test_years_as_int32(degree):
    fitted = lt.fit(YEARS.astype(np.int32), PEOPLE, degree)
    assert correct_digits(fitted.x, exact_fit(YEARS, PEOPLE, range(degree + 1))) == 15
    assert fitted.A[-1, -1] == 2000.0**degree


@pytest.mark.parametrize("powers", [(3, 0, 2, 1), (1, 2, 3), (0, 1, 4), (5,)])
def test_typed_powers_are_as_accurate_as_a_degree(powers):
    t = YEARS + 0.1
    fitted = lt.fit(t, PEOPLE, basis=", ".join(f"t^{k}" for k in powers))
    assert correct_digits(fitted.x, exact_fit(t, PEOPLE, powers)) == 15


def test_a_quintic_in_timestamps_is_evaluated_accurately():
    t, b = 1.7e12 + 1000 * np.arange(20), np.sin(np.arange(20))
    x, point = exact_fit(t, b, range(6)), Fraction(1.7e12 + 2500)
    fitted = lt.fit(t, b, 5)
    assert correct_digits(fitted.x, x) == 15
    assert correct_digits([fitted(float(point))], [np.polyval(x[::-1], point)]) == 15
    assert any("digits cancel" in note for note in fitted.notes)


@pytest.mark.parametrize(("t_unit", "b_unit"), [(1e100, 1e300), (1e-100, 1e-300), (1e-140, 1)])
def test_any_units(t_unit, b_unit):
    plain, scaled = lt.fit(T, B, 2), lt.fit(np.multiply(T, t_unit), np.multiply(B, b_unit), 2)
    units = b_unit / t_unit ** np.arange(3)
    assert_allclose(scaled.x, plain.x * units, rtol=1e-13)
    assert_allclose(scaled.stderr, plain.stderr * units, rtol=1e-13)
    assert "coefficient" in fit_text(scaled)


def test_many_rows():
    t = np.arange(50_001.0)
    wobble = np.resize([1, -3, 3, -1], 50_000)  # a third difference: normal to every parabola
    fitted = lt.fit(t, 7 - 3 * t + t * t + [*wobble, 0], 2)
    assert list(fitted.x) == [7, -3, 1]
    assert_allclose(fitted.residual[:-1], wobble, rtol=1e-15)


def test_an_exact_fit_has_exact_zeros():
    fitted = lt.fit([1, 2, 3, 7], [1, 4, 9, 49], 2)
    assert list(fitted.x) == [0, 0, 1] and fitted.residual_norm == 0 and fitted.notes == ()


@pytest.mark.parametrize("method", METHODS)
def test_sigma_weights_the_rows_and_sets_the_standard_errors(method):
    fitted = lt.fit(T, B, 2, method=method, sigma=SIGMA)
    x, covariance = np.polyfit(T, B, 2, w=1 / SIGMA, cov="unscaled")
    assert_allclose(fitted.x, x[::-1])
    assert_allclose(fitted.stderr, np.sqrt(covariance.diagonal())[::-1])
    assert_allclose(fitted.residual, B - np.polyval(x, T))
    assert_allclose(lt.solve(*fitted.weighted).x, x[::-1])
    relative = np.sqrt(np.polyfit(T, B, 2, w=1 / SIGMA, cov=True)[1].diagonal())[::-1]
    assert_allclose(fitted.stderr * fitted.scatter, relative)


def test_weights_of_very_different_sizes():
    sigma = np.array([1e-9, 1, 3, 1e-7, 1e3, 1, 1, 7, 1, 1e-3, 1])
    x = lt.fit(YEARS, PEOPLE, 3, sigma=sigma).x
    assert correct_digits(x, exact_fit(YEARS, PEOPLE, range(4), sigma)) > 13


@pytest.mark.parametrize(
    "b",
    [
        [1, None, 2, np.nan, 4],
        np.ma.array(B, mask=[0, 1, 0, 1, 0]),
        pd.Series([1, None, 2, None, 4], index=list("edcba")),
        pd.Series([1, pd.NA, 2, pd.NA, 4], dtype="Int64"),
        pd.Series([1, pd.NA, 2, None, 4], dtype=object),
        pd.DataFrame({"b": [1, None, 2, None, 4]}),
        ["1", None, "4/2", np.nan, "4"],
    ],
)
def test_a_row_with_a_missing_value_is_left_out_and_named(b):
    fitted = lt.fit(pd.Series(T), b)
    assert_allclose(fitted.x, np.polyfit([0, 2, 5], [1, 2, 4], 1)[::-1])
    assert (fitted.rows_used, fitted.rows_skipped) == (3, 2)
    assert "left out: rows 2, 4" in fit_text(fitted)


def test_a_missing_t_or_sigma_counts_too():
    assert lt.fit([0, None, 2, 3, 5], B, sigma=[1, 0, None, 1, 1]).skipped == (2, 3)


@pytest.mark.parametrize(
    ("t", "b", "options", "words"),
    [
        ([0, 0], [1, 2], {}, "all t are equal"),
        ([1, 1, 2, 2], B[:4], {"degree": 2}, "only 2 values.*column 3"),
        ([1, 2], [1, 2], {"degree": 2}, "more unknowns than equations"),
        (YEARS, PEOPLE, {"basis": "1, t, t - 2005"}, "column 3"),
        (YEARS + 0.1, PEOPLE, {"basis": "1, t, 0.1*t - 195"}, "column 3"),
        (YEARS, PEOPLE, {"basis": "1, t, t"}, "column 3"),
        (YEARS, PEOPLE, {"degree": 8, "method": "householder"}, 'method="refined"'),
        (T, B, {"degree": 10**9}, "between 0 and 50"),
        (T, B, {"degree": 1.5}, "whole number"),
        (T, B, {"degree": 2, "basis": "1, t"}, "Leave one"),
        (T, B, {"basis": []}, "empty"),
        (T, B, {"basis": 3}, "not a function"),
        (T, B, {"basis": [math.log]}, r"log\(t\) has no finite real value at t = 0"),
        (T, B, {"basis": [lambda t: (t - 1) ** 0.5]}, "at t = 0"),
        (T, B, {"basis": [lambda: 1]}, "function 1 fails"),
        (T, B, {"basis": [lambda t: None]}, "function 1 fails"),
        (T, B, {"sigma": [1, 1, 0, 1, 1]}, "Entry 3 of sigma"),
        (T, B, {"sigma": [1, 1]}, "sigma has length 2"),
        (T, B, {"method": "qr"}, "no method"),
        (T, B[:4], {}, "b has length 4"),
        ([], [], {}, "empty"),
        ([None, 1], [1, None], {}, "Every row"),
        ([1, np.inf, np.nan], [1, 2, 3], {}, "Entry 2 of t is infinite"),
        ([1, 2, 3], [1, 2j, 3], {}, "complex"),
        (pd.Series(pd.date_range("2020", periods=5)), B, {}, "dates"),
        (np.multiply(T, 1e200), B, {"degree": 2}, "another unit"),
        (np.multiply(T, 1e-100), np.multiply(B, 1e300), {}, "another unit"),
        (np.multiply(T, 1e100), np.multiply(B, 1e-300), {}, "another unit"),
    ],
)
def test_refusals(t, b, options, words):
    with pytest.raises(lt.LsqError, match=words):
        lt.fit(t, b, **options)


@pytest.mark.parametrize(("t", "b"), [([2, 2, 2], [1, 2, 6]), ([1, 2], [1, 5]), ([0], [0])])
def test_svd_fits_with_least_norm(t, b):
    fitted = lt.fit(t, b, 2, method="svd")
    assert_allclose(fitted.x, np.linalg.pinv(fitted.A) @ b, atol=1e-14)
    assert_allclose(fitted(t), fitted.A @ fitted.x, atol=1e-14)
    assert "least norm" in fit_text(fitted)


def test_calling_keeps_the_shape():
    fitted = lt.fit([1, 2], [3, 5])
    assert isinstance(fitted(3), float) and fitted(3) == fitted("3") == 7
    assert fitted([[0, 1], [2, 3]]).tolist() == [[1, 3], [5, 7]]
    assert fitted([]).shape == (0,) and fitted([4]).shape == (1,)
    assert np.isnan(fitted([1, None])[1])
    assert pickle.loads(pickle.dumps(fitted))(3) == 7


def test_a_small_coefficient_is_printed_with_its_digits():
    t = np.arange(0, 5000.0, 500)
    assert "1.234567e−9" in fit_text(lt.fit(t, 1 + 1.234567e-9 * t**2, 2))


def test_it_says_when_digits_are_not_supported():
    wobble = 1e-4 * np.array([1, -2, 0, 2, -1])
    fitted = lt.fit(range(5), 1 + np.arange(5) + wobble)
    assert list(fitted.supported_digits) == [4, 4]
    assert "support only 4 of the 10" in fit_text(fitted)


def test_it_says_when_the_method_has_spoilt_digits():
    fitted = lt.fit(YEARS, PEOPLE, 3, method="normal")
    right = correct_digits(fitted.x, exact_fit(YEARS, PEOPLE, range(4)))
    assert f"has {int(right)} right" in fit_text(fitted)
    assert digits_lost(fitted) == pytest.approx(15 - right)


def test_a_breakdown_loses_everything():
    assert digits_lost(lt.fit(YEARS, PEOPLE, 8)) is None


def test_names_stay_text():
    def function(t):
        return t

    function.name = r"<img src=x> $\frac$"
    html = fit_html(lt.fit(T, B, basis=[function]))
    assert "&lt;img" in html and "<img" not in html and r"$\frac$" not in html


def test_the_inputs_are_left_alone():
    t, b, sigma = np.array(T, dtype=float), np.array(B, dtype=float), SIGMA.copy()
    fitted = lt.fit(t, b, sigma=sigma)
    t[0] = b[0] = sigma[0] = 99
    assert (fitted.t[0], fitted.b[0], fitted.sigma[0]) == (0, 1, 0.5)


def test_the_source_of_fit_is_the_mathematics():
    assert "refine(" in inspect.getsource(lt.fit)


@pytest.mark.parametrize("first", [0, 1880])
@pytest.mark.parametrize("function", ["sin(2*pi*t)", "cos(pi*t + pi/2)", "sin(pi*t)^2"])
def test_a_column_that_is_zero_but_for_rounding_is_refused(first, function):
    t, b = first + np.arange(5), [1, 4, 5, 4, 6]
    with pytest.raises(lt.RankError, match="column 2"):
        lt.fit(t, b, basis=f"1, {function}")
    assert lt.fit(t, b, basis=f"1, {function}", method="svd").x == pytest.approx([4, 0])


def test_a_column_that_is_truly_small_counts():
    fitted = lt.fit([0, 0.25, 0.5], [1, 3, 1], basis="1, 1e-15*sin(2*pi*t)")
    assert fitted.x == pytest.approx([1, 2e15])


def test_several_predictors_agree_with_lapack():
    t, b = np.hsplit(np.random.default_rng(1).normal(size=(9, 3)), [2])
    A = np.column_stack([np.ones(9), t, np.exp(t[:, 0]) * t[:, 1]])
    basis = ["1, t1, t2", lambda p, q: math.exp(p) * q]
    x = np.linalg.lstsq(A, b.ravel())[0]
    fitted = lt.fit([*t.tolist(), [None, 1]], [*b.ravel(), 0], basis=basis)
    assert_allclose(lt.design_matrix(t, basis), A)
    assert_allclose(fitted.x, x)
    assert_allclose([fitted(t[0]), *fitted(t)], (A @ x)[[0, *range(9)]])
    assert fitted.skipped == (10,)
    with pytest.raises(lt.InputError, match="Give 2 numbers for each point"):
        fitted([1, 2, 3])
    with pytest.raises(lt.InputError, match="a column for each predictor"):
        lt.fit(t.T, b)
    with pytest.raises(lt.InputError, match=r"at t = \(0, 1\)"):
        lt.fit([[0, 1], [1, 2], [2, 2]], [1, 2, 3], basis="1, log(t1)")
