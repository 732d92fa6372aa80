from decimal import Decimal

import pytest

from lsqteach.view.text.numbers import marked_digits, scientific


@pytest.mark.parametrize(
    ("x", "true", "parts"),
    [
        ("1.021", "1", ("1.0", "21")),
        ("0.9998", "1", ("0.999", "8")),
        ("0.3333", "0.333333", ("0.3333", "")),
        ("-3.002", "-2", ("", "−3.002")),
        ("-0.002345", "-0.00231", ("−0.0023", "45")),
        ("2", "2", ("2.000", "")),
        ("0", "1", ("", "0")),
        ("0", "0", ("0", "")),
        ("1.234e20", "1.2e20", ("1.2", "34e20")),
    ],
)
def test_wrong_digits_are_set_apart(x, true, parts):
    assert marked_digits(Decimal(x), Decimal(true), 4) == parts


def test_sizes():
    sizes = [0, 1, 0.01, 250, 1e8, 3.21e-5, float("inf")]
    assert list(map(scientific, sizes)) == ["0", "1", "0.01", "250", "10⁸", "3.2×10⁻⁵", "∞"]
