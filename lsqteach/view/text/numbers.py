"""One number of any arithmetic, as plain text and as LaTeX."""

import re
from decimal import ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from math import isfinite

import numpy as np

from lsqteach.numbers import Number, as_fraction
from lsqteach.numbers.surd import Surd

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


def _rounded(x: Fraction | Decimal, digits: int) -> str:
    if x == 0:
        return "0"

    def to(count: int) -> Decimal:
        context = Context(prec=count, rounding=ROUND_HALF_EVEN)
        return context.plus(x) if isinstance(x, Decimal) else context.divide(*x.as_integer_ratio())

    shown, finer = to(digits), to(max(digits, 14))
    if finer == int(finer) and finer.adjusted() < max(digits + 2, 7):
        return str(int(finer)).replace("-", "−")
    if shown == finer:
        shown = shown.normalize(Context(prec=digits))
    text = f"{shown:f}" if -4 <= shown.adjusted() < digits else f"{shown:e}".replace("e+", "e")
    return text.replace("-", "−")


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
