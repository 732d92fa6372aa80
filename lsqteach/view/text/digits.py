"""A computed number with its wrong digits set apart, and powers of ten in plain text."""

from decimal import Context, Decimal
from fractions import Fraction
from math import isfinite

from lsqteach.numbers import Number, as_fraction
from lsqteach.wording import superscript


def marked_digits(x: Number, true: Number, digits: int) -> tuple[str, str]:
    """x with so many significant digits, as its right part and its wrong part.

    A digit is wrong if the error is a whole unit in its place or more. So 0.9998 for 1 has three
    right digits, although none of them is a digit of 1.0000.
    """
    error = abs(as_fraction(x) - as_fraction(true))
    shown = Context(prec=digits).divide(*as_fraction(x).as_integer_ratio())
    if shown == 0:
        return ("", "0") if error > Fraction(1, 10**40) else ("0", "")
    last = shown.adjusted() - digits + 1  # the power of ten of the last digit
    is_plain = last <= 0 and shown.adjusted() >= -6
    text = f"{shown:.{-last}f}" if is_plain else f"{shown:.{digits - 1}e}".replace("+", "")
    text = text.replace("-", "−")
    wrong = sum(error >= Decimal(1).scaleb(last + k) for k in range(digits))
    places = [i for i, character in enumerate(text.partition("e")[0]) if character.isdigit()]
    cut = 0 if wrong == digits else places[-wrong] if wrong else len(text)
    return text[:cut], text[cut:]


def scientific(x: float) -> str:
    """0, 1, 250, 10⁸ or 3.2×10⁻⁵: a size, to two digits."""
    if not isfinite(x):
        return "∞"
    mantissa, exponent = f"{x:.1e}".split("e")
    if -2 <= int(exponent) <= 2:
        return f"{float(f'{x:.1e}'):g}"
    return ("" if mantissa == "1.0" else f"{mantissa}×") + f"10{superscript(int(exponent))}"
