"""One number of any arithmetic, as plain text and as LaTeX."""

import re
from decimal import ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from math import isfinite

import numpy as np

from lsqteach.numbers import Number, as_fraction
from lsqteach.numbers.surd import Surd
from lsqteach.wording import superscript

DIGITS = 5
LONGEST = 44  # characters; a longer exact number is shown as a decimal, after "≈"


def number_text(x: Number, digits: int = DIGITS, longest: int = LONGEST) -> str:
    """A float to `digits` significant digits. A decimal or an exact number whole, if it fits.

    Trailing zeros stay only where they say something: 1.0000 is not 1, but 3 − 4e-16 is shown as 3.
    """
    if isinstance(x, Surd):
        text = repr(x)
        return text if len(text) <= longest else "≈" + _rounded(as_fraction(x), digits)
    if isinstance(x, Decimal):
        own = len(x.normalize(Context(prec=60)).as_tuple().digits)
        text = _rounded(as_fraction(x), max(own, digits))
        return text if len(text) <= longest else _rounded(as_fraction(x), digits)
    if isinstance(x, float | np.floating):
        if not isfinite(x):
            return "undefined" if np.isnan(x) else "∞" if x > 0 else "−∞"
        return _rounded(Decimal(str(x)), digits)
    return _rounded(as_fraction(x), digits)


def _significant(x: Number, digits: int) -> Decimal:
    return Context(digits, ROUND_HALF_EVEN).divide(*as_fraction(x).as_integer_ratio())


def _written(x: Decimal, plain: range) -> str:
    """With all its digits, and an exponent unless the first digit's place is in `plain`."""
    return (f"{x:f}" if x.adjusted() in plain else f"{x:e}".replace("+", "")).replace("-", "−")


def _padded(x: Decimal, digits: int) -> Decimal:
    return x.quantize(Decimal(f"1e{x.adjusted() - digits + 1}"), context=Context(digits))


def _rounded(x: Fraction | Decimal, digits: int) -> str:
    shown, finer = _significant(x, digits), _significant(x, max(digits, 14))
    if finer == int(finer) and finer.adjusted() < max(digits + 2, 7):
        return str(int(finer)).replace("-", "−")
    return _written(
        shown.normalize(Context(digits)) if shown == finer else shown, range(-4, digits)
    )


def scientific(x: float) -> str:
    """0, 1, 250, 10⁸ or 3.2×10⁻⁵: a size, to two digits."""
    if not isfinite(x):
        return "∞"
    shown = _significant(x, 2)
    text = _written(shown.normalize(Context(2)), range(-2, 3))
    if "e" not in text:
        return text
    mantissa = _written(_padded(shown, 2), range(0)).partition("e")[0]
    return f"{mantissa}×".removeprefix("1.0×") + f"10{superscript(shown.adjusted())}"


def marked_digits(x: Number, true: Number, digits: int) -> tuple[str, str]:
    """x with so many significant digits, as its right part and its wrong part.

    A digit is wrong if the error is a whole unit in its place or more. So 0.9998 for 1 has three
    right digits, although none of them is a digit of 1.0000.
    """
    error, shown = abs(as_fraction(x) - as_fraction(true)), _significant(x, digits)
    if shown == 0:
        return ("", "0") if error > Fraction(1, 10**40) else ("0", "")
    right = sum(error < Fraction(10) ** (shown.adjusted() - k) for k in range(digits))
    return split_digits(_written(_padded(shown, digits), range(-6, digits)), right)


def split_digits(text: str, right: int) -> tuple[str, str]:
    """A written number, cut after so many significant digits."""
    mantissa = text.partition("e")[0]
    first = len(mantissa) - len(mantissa.lstrip("−0."))
    places = [i for i in range(first, len(mantissa)) if mantissa[i].isdigit()]
    cut = 0 if right == 0 else places[right] if right < len(places) else len(text)
    return text[:cut], text[cut:]


def number_latex(x: Number, digits: int = DIGITS, longest: int = LONGEST) -> str:
    """The same digits as `number_text`, with stacked fractions, roots and powers of ten."""
    text = number_text(x, digits, longest).replace("−", "-")
    text = re.sub(r"√(\d+)", r"\\sqrt{\1}", text)
    text = re.sub(r"^\((.*)\)/(\d+)$", r"\\frac{\1}{\2}", text)
    text = re.sub(r"^(-?)(.*)/(\d+)$", r"\1\\frac{\2}{\3}", text)
    text = re.sub(r"(?<![\d.])1e(-?\d+)$", r"10^{\1}", text)
    text = re.sub(r"(?<=\d)e(-?\d+)$", r"{\\times}10^{\1}", text)
    text = text.replace("≈", r"{\approx}").replace("∞", r"\infty")
    return r"\text{undefined}" if text == "undefined" else text
