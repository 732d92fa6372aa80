"""How a student rounds numbers, goes on from them, and types them.

Numbers are fractions until a root makes them floats. On paper, a rounded number is a Decimal.
"""

import math
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from random import Random

import numpy as np


@dataclass(frozen=True)
class Line:
    cells: np.ndarray
    copied: np.ndarray  # which entries were copied from an earlier line
    free: str  # what may differ in right work: "sign", "multiple" or ""

    @property
    def values(self):
        return self.cells.astype(float)


class Student:
    """One calculation. The same seed gives the same habits, whatever slip is planted."""

    def __init__(self, seed, habits, slip=None, steps=(), change=(None, None, None)):
        self.seed, self.habits = seed, dict(habits)
        self.slip, self.steps, self.chances = slip, steps, []
        self.change = change  # a name, an index, and the wrong number that is written there
        self.sheet = {}
        self._settled, self._carried, self._terms = defaultdict(dict), {}, 0

    def habit(self, name, *options):
        """A choice that is made once. With no options it is yes or no."""
        if name not in self.habits:
            self.habits[name] = self.whim(name, *options)
        return self.habits[name]

    def whim(self, occasion, *options):
        return Random(f"{self.seed} {occasion}").choice(options or (True, False))

    def slips(self, slip, step=1):
        """Here is a chance to make this slip: is it made?"""
        if slip != self.slip:
            return False
        self.chances.append(step)
        return step in self.steps

    def shows(self, name):
        return self.habit(f"shows {name}", True, True, False)

    def numbers(self, X):
        kind = float if self.habits["exact"] == "floats" else Fraction
        return each(lambda x: kind(Fraction(str(x))), X)

    def sees_zero(self, x):
        return abs(x) < 1e-11 or self._rounded(x, "zero") == 0

    def term(self, X, factor=False):
        """An intermediate value that is not written down, and may be rounded all the same."""
        if self.habits["exact"] or not self.habit("rounds terms"):
            return X
        self._terms += 1
        occasion = f"term {self._terms}"
        return each(lambda x: self._carry(x, self._rounded(x, occasion, factor)), X)

    def entry(self, name, index, x, factor=False):
        """Put down one entry of a quantity, and return the number that the student goes on from."""
        if (name, index) == self.change[:2]:
            cell = self.change[2]
            x = self._carry(x, cell)
        else:
            cell = self._rounded(x, (name, index) if self.habit("by entry") else name, factor)
            carries = self.habit("goes on from", "paper", "paper", "memory", "either")
            if carries == "paper" or (carries == "either" and self.whim(f"carries {name}")):
                x = self._carry(x, cell)
        self._settled[name][index] = cell, x
        return x

    def write(self, name, X, shown=True, free="", copied=False, factor=False):
        """Put down a quantity, and return what the student goes on from."""
        if not shown:
            return X if np.all(copied) else self.term(X, factor)
        X = np.array(X, object)
        cells = X.copy()
        for index in np.ndindex(X.shape):
            if index not in self._settled[name]:
                self.entry(name, index, X[index], factor)
            cells[index], X[index] = self._settled[name][index]
        self.sheet[name] = Line(cells, np.broadcast_to(copied, X.shape), free)
        return X[()]

    def write_whole(self, name, x):
        """Put down a number rounded to a whole one, whatever the student's other habits."""
        if name != self.change[0]:
            self._settled[name][()] = rounded(x, 0), x
        self.write(name, x)

    def _carry(self, x, cell):
        if not isinstance(cell, Decimal):
            return cell
        if abs(Fraction(cell) - x) > 1e-11:
            self._carried[abs(Fraction(cell))] = abs(cell)
        return Fraction(cell)

    def _rounded(self, x, occasion, factor=False):
        if abs(x) > 1e18:
            raise OverflowError("nobody goes on from here")
        x = x if isinstance(x, float) else Fraction(x)
        if self.habits["exact"]:
            return x if isinstance(x, Fraction) and x.denominator < 10**6 else float(x)
        if isinstance(x, float):  # a calculator shows 3 for 2.9999999999999996
            x = Fraction(f"{x:.12g}") if abs(x) > 1e-11 else Fraction(0)
        if x and abs(x) in self._carried:  # a copy of a rounded number gains no digits
            return self._carried[abs(x)] * (1 if x > 0 else -1)
        if x.denominator == 1 and self.habit("leaves whole numbers"):
            return x
        ways = self.habits["rounding"]
        count, unit, cuts = self.whim(occasion, *ways) if len(ways) > 1 else ways[0]
        lead = math.floor(math.log10(abs(x))) if x else 0
        places = count if unit == "decimals" else count - 1 - lead
        if factor:  # nobody multiplies by β = 0.00
            places = max(places, self.habit("figures of a small factor", 2, 3, 4) - 1 - lead)
        return rounded(x, places, cuts)


def rounded(x, places, cuts=False):
    units = math.floor(abs(x) * Fraction(10) ** places + (0 if cuts else Fraction(1, 2)))
    return Decimal(units if x > 0 else -units).scaleb(-places)


def each(function, X):
    return np.frompyfunc(function, 1, 1)(np.array(X, object))


def typed(X, style):
    """A number, vector or matrix as text. Trailing zeros are kept."""
    X, gap = np.array(X, object), ", " if style == "commas" else " "
    if X.ndim == 0:
        x = X[()]
        if isinstance(x, Decimal):
            return format(x, "e" if x.as_tuple().exponent > 0 else "f").replace("+", "")
        return str(x)
    if X.ndim == 1:
        text = gap.join(typed(x, style) for x in X)
        return f"({text})" if style == "commas" else f"[{text}]"
    rows = (gap.join(typed(x, style) for x in row) for row in X)
    return "[" + ("\n     " if style == "rows" else "; ").join(rows) + "]"


def handed_in(quantities, student):
    """The work as a text, or as a dict of numbers, lists and arrays."""
    style = student.habit("types", "spaces", "commas", "rows", "lists", "lists", "lists", "arrays")
    if style in ("lists", "arrays"):
        return {name: _in_python(X, style) for name, X in quantities.items()}
    return "\n".join(f"{name} = {typed(X, style)}" for name, X in quantities.items())


def _in_python(X, style):
    def number(x):
        if isinstance(x, Decimal):
            return float(x) if x.as_tuple().exponent else int(x)
        return int(x) if isinstance(x, Fraction) and x.denominator == 1 else x

    X = np.array(X, object)
    if any(isinstance(x, Decimal) and x.as_tuple().exponent > 0 for x in X.flat):
        return typed(X, "spaces")  # as a float, 1.23e8 would claim nine figures
    plain = np.array(each(number, X), object).tolist()
    return np.array(plain) if style == "arrays" and X.ndim else plain
