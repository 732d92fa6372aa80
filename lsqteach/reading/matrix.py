"""Typed text as a matrix."""

import re
from fractions import Fraction

import numpy as np

from lsqteach.maths.errors import InputError
from lsqteach.maths.record import Matrix
from lsqteach.maths.surd import Surd


def read_entries(text: str) -> Matrix:
    """The typed matrix in two dimensions: a Surd where the entry is exact, and else a float."""
    rows = [re.findall(r"[^\s,\[\]]+", row) for row in re.split(r"[;\n]|\],", text)]
    rows = [row for row in rows if row]
    if len({len(row) for row in rows}) != 1:
        raise InputError("The rows are not equally long.")
    try:
        return np.array([[Surd(Fraction(x.replace("−", "-"))) for x in row] for row in rows])
    except ValueError as error:
        raise InputError(f"An entry is not a number: {error}") from None


def read_matrix(text: str) -> Matrix:
    """The typed matrix, in float64."""
    return read_entries(text).astype(float)
