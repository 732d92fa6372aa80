"""The value of one typed entry: exact where it can be, and with the decimals that were written."""

import math
import operator
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from lsqteach.errors import InputError, LimitError
from lsqteach.numbers.surd import Surd
from lsqteach.reading.formulas.expression import Node, parse
from lsqteach.reading.limits import MAX_EXPONENT, MAX_WORK
from lsqteach.reading.notation import quoted
from lsqteach.reading.numerals import TYPED

Value = Surd | float
OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
SIGNED_NUMBER = re.compile(rf"[-+]?{TYPED}")
SPREADSHEET_ERROR = r"#(?:[A-ZÄÖÜ/0]{3,9}[!?]|N/[AD]|NV\b)|#{4,}(?=[\t,;])"  # such as #DIV/0!
_DATE = re.compile(r"\d{4}([-/])\d\d?\1\d\d?|\d\d?([-/])\d\d?\2\d{4}|\d\d?/\d\d?/\d\d")
_TOO_LARGE = f"it lies outside the range from 1e-{MAX_EXPONENT} to 1e{MAX_EXPONENT}. Rescale it."


@dataclass(frozen=True)
class Written:
    """An entry, and the size of its last written decimal place: 0 if it has no decimals."""

    value: Value
    unit: float


class Budget:
    """The work that all the entries of one text may take together."""

    def __init__(self) -> None:
        self.left = MAX_WORK

    def spend(self, work: int) -> None:
        self.left -= work
        if self.left < 0:
            raise LimitError("the formulas up to here are too much work. Write them as decimals.")


def read_entry(text: str, budget: Budget) -> Written:
    """One entry. The message of a refusal is a clause, for the caller to place."""
    if SIGNED_NUMBER.fullmatch(text):
        return read_number(text)
    if text.endswith("%") and SIGNED_NUMBER.fullmatch(text[:-1]):
        return combine("/", [read_number(text[:-1]), read_number("100")], budget)
    if re.search(r"\.\.\.|[⋮⋯⋱]", text):
        raise InputError("dots stand for entries that were left out. Give all of them.")
    if text.startswith("±"):
        raise InputError("it has both signs. Choose one.")
    if re.fullmatch(rf"{SPREADSHEET_ERROR}|#+|(?i:n/a)", text):
        raise InputError("the spreadsheet had no value for it. Write a number there.")
    if not text:
        raise InputError("it is blank. Write 0 if it is zero.")
    if _DATE.fullmatch(text):
        raise InputError("it looks like a date. Write a number there, such as a count of days.")
    budget.spend(len(text) // 4)
    return evaluate(parse(text), budget)


def read_number(text: str) -> Written:
    digits, exponent = (*re.split("[eEdDf]", text), "0")[:2]
    whole, _, decimals = digits.partition(".")
    if len(digits) > 2 * MAX_EXPONENT or len(exponent) > 9:
        raise LimitError(_TOO_LARGE if len(exponent) > 9 else "it has too many digits. Round it.")
    top, shift = int(whole + decimals), int(exponent) - len(decimals)
    if abs(shift + len(str(abs(top))) - 1) > MAX_EXPONENT:
        raise LimitError(_TOO_LARGE)
    unit = float(f"1e{shift}") if decimals else 0.0
    if top == 0 and text[0] == "-":
        return Written(-0.0, unit)
    return Written(Surd(top * 10**shift if shift >= 0 else Fraction(top, 10**-shift)), unit)


def evaluate(tree: Node, budget: Budget) -> Written:
    if tree.kind == "number":
        return read_number(tree.text)
    if tree.kind == "name":
        return Written(_constant(tree.text), 0.0)
    if tree.kind == "^" and tree.parts[0].text == "e":
        tree = Node("exp", tree.parts[1:])
    return combine(tree.kind, [evaluate(part, budget) for part in tree.parts], budget)


def _constant(name: str) -> float:
    if name in ("pi", "E"):
        return math.pi if name == "pi" else math.e
    if name.lower() in ("nan", "na", "missing", "none", "null", "indeterminate"):
        raise InputError(f"{name} is not a number. Write a number there.")
    if name.lower() in ("inf", "infinity", "infty", "oo", "zoo"):
        raise InputError("it is infinite. Write a finite number there.")
    if name in ("i", "j", "I", "J", "im", "ⅈ"):
        raise InputError("it is complex, and this course is about real numbers.")
    if name == "e":
        raise InputError("“e” is not a number. Write exp(1) for 2.718…, or a small one as 1e-8.")
    raise InputError(
        f"{quoted(name)} is not a number. Write one such as -2, 0.5, 1/3, sqrt(2) or pi."
    )


def combine(kind: str, parts: list[Written], budget: Budget) -> Written:
    """Apply an operation. The unit becomes the change that each part's last place would make."""
    values = [part.value for part in parts]
    try:
        value = _exactly(kind, values, budget)
        if value is None:
            value = _in_floats(kind, [float(x) for x in values])
            if not math.isfinite(value) or (value == 0 and kind in ("^", "exp") and values[0]):
                raise OverflowError
    except ZeroDivisionError:
        raise InputError("it divides by 0. Write a finite number there.") from None
    except OverflowError:
        raise LimitError("it lies outside the range from 1e-323 to 1e308. Rescale it.") from None
    except LimitError:
        raise
    except ValueError:
        raise InputError("it is complex or undefined. Write a real number there.") from None
    return Written(value, _unit(kind, parts, value))


def _exactly(kind: str, values: list[Value], budget: Budget) -> Value | None:
    """The exact result, or None if a Surd cannot hold it."""
    if not all(isinstance(value, Surd) or value == 0 for value in values):
        return None
    exact = [value if isinstance(value, Surd) else Surd(0) for value in values]
    x, y = exact[0], exact[-1]
    if kind == "negative":
        return -values[0] if x else -float(values[0])
    if kind in "*/" and y and not x and isinstance(values[0], float):
        return None  # the sign of a zero
    if kind == "^" and y.is_rational and y.denominator <= 2 and abs(float(y)) <= 4 * MAX_EXPONENT:
        power = y.as_fraction()
        if (root := x if power.denominator == 1 else _exactly("sqrt", [x], budget)) is None:
            return None
        budget.spend(_work(x, x, power < 0) * 2 * power.numerator.bit_length())
        with suppress(LimitError):
            return root**power.numerator
    elif kind == "sqrt" and not x < 0:
        size = max([x.denominator, *map(abs, x.terms.values())]).bit_length()
        budget.spend(min(2 ** min(size // 3, 17) // 30, 2000) + size + 10 * _work(x, x, True))
        with suppress(LimitError):
            return x.sqrt()
    elif kind in OPERATIONS:
        budget.spend(_work(x, y, kind == "/"))
        with suppress(LimitError):
            return OPERATIONS[kind](x, y)
    return abs(x) if kind == "abs" else None


def _work(x: Surd, y: Surd, divides: bool) -> int:
    """About how many operations on small fractions this one is worth."""
    terms = max(len(x.terms), 1) * max(len(y.terms), 1)
    return terms + (4 ** min(len(y.terms) - 1, 7) if divides and len(y.terms) > 1 else 0)


def _in_floats(kind: str, values: list[float]) -> float:
    if kind in OPERATIONS:
        return OPERATIONS[kind](*values)
    special: dict[str, Callable[..., float]] = {"^": math.pow, "negative": operator.neg, "abs": abs}
    return (special.get(kind) or getattr(math, kind))(*values)


def _unit(kind: str, parts: list[Written], value: Value) -> float:
    units = [part.unit for part in parts]
    if not any(units) or kind in ("+", "-", "negative", "abs"):
        return sum(units)
    x, y = (abs(float(parts[i].value)) for i in (0, -1))
    if kind == "*":
        return units[0] * y + units[1] * x
    if kind == "/":
        return (units[0] + units[1] * abs(float(value))) / y if y else 0.0
    try:  # an exponent such as 0.5 is meant exactly
        moved = [float(parts[0].value) + units[0], *(float(part.value) for part in parts[1:])]
        return abs(_in_floats(kind, moved) - float(value)) if units[0] else 0.0
    except (ValueError, OverflowError):
        return units[0]
