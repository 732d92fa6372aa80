"""Typed basis functions against the same functions written in NumPy."""

import numpy as np
import pytest

from lsqteach.errors import InputError, LimitError
from lsqteach.reading.formulas.basis import read_basis

t = np.array([0.25, 1.5, 3.0])


@pytest.mark.parametrize(
    ("text", "name", "power", "values"),
    [
        ("1", "1", 0, t**0),
        ("x", "t", 1, t),
        ("t**2", "t²", 2, t**2),
        ("x³", "t³", 3, t**3),
        ("t.^2", "t²", 2, t**2),
        ("2t", "2t", None, 2 * t),
        ("2t^2", "2t²", None, 2 * t**2),
        ("-t^2", "−t²", None, -(t**2)),
        ("t^-1", "t^(−1)", None, 1 / t),
        ("√t", "sqrt(t)", None, np.sqrt(t)),
        ("sin(2*pi*t)", "sin(2πt)", None, np.sin(2 * np.pi * t)),
        ("np.cos(2πt/12)", "cos(2πt/12)", None, np.cos(2 * np.pi * t / 12)),
        (r"\sin(2\pi t)", "sin(2πt)", None, np.sin(2 * np.pi * t)),
        ("e^-t", "exp(−t)", None, np.exp(-t)),
        ("t exp(-t)", "t·exp(−t)", None, t * np.exp(-t)),
        ("ln t", "log(t)", None, np.log(t)),
        ("sin(t)^2", "sin(t)²", None, np.sin(t) ** 2),
        ("t(t-1)", "t·(t − 1)", None, t * (t - 1)),
        ("1/(1+t^2)", "1/(1 + t²)", None, 1 / (1 + t**2)),
        ("((t-2)/5)^3", "((t − 2)/5)³", None, ((t - 2) / 5) ** 3),
        ("Abs[ArcTan[t]]", "abs(atan(t))", None, np.arctan(t)),
    ],
)
def test_values_names_and_powers(text, name, power, values):
    (function,) = read_basis(text)
    assert (function.name, function.power) == (name, power)
    np.testing.assert_allclose(function(t), values, rtol=1e-14)
    np.testing.assert_array_equal(read_basis(name)[0](t), function(t))


@pytest.mark.parametrize("text", ["1, t, t^2", "[1,t,t^2]", "1; t\nt^2,", r"$\{1, t, t^{2}\}$"])
def test_lists(text):
    assert [function.power for function in read_basis(text)] == [0, 1, 2]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        ("1, a*t", "Basis function 2.*leave out the coefficients"),
        ("1 t t^2", "commas"),
        ("1 sin(t) cos(t)", "commas"),
        ("t sin(t) t^2", "commas"),
        ("1/2t", "above the line"),
        ("sin 2t", "how far"),
        ("e^-2t", "exponent end"),
        ("e^2t", "exponent end"),
        ("1, 0,5t", "decimals"),
        ("__import__('os')", "not known"),
        ("t.real", "out of place"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(InputError, match=words):
        read_basis(text)


@pytest.mark.parametrize(
    "text",
    ["9^9^9^9", "t^1000000000", "(" * 100_000, "t," * 201, "t^" * 100 + "t", "1e999999999t"],
    ids=lambda text: text[:12],
)  # fmt: skip
def test_past_the_limits(text):
    with pytest.raises(LimitError):
        read_basis(text)


def test_where_a_function_is_undefined_it_gives_nan_without_a_warning(recwarn):
    assert np.isnan(read_basis("log(t)")[0]([-1.0])).all()
    assert not recwarn
