"""Typed or pasted text as a matrix, in whatever form a book or a program gives it."""

import math
import re

import numpy as np

from lsqteach.errors import InputError, LimitError, LsqError
from lsqteach.numbers import Matrix
from lsqteach.reading.formulas.entry import (
    SIGNED_NUMBER,
    Budget,
    Written,
    combine,
    evaluate,
    read_entry,
)
from lsqteach.reading.formulas.expression import parse
from lsqteach.reading.limits import MAX_TEXT, require_few_entries
from lsqteach.reading.matrices.angles import read_angled
from lsqteach.reading.matrices.brackets import read_bracketed
from lsqteach.reading.matrices.drawn import read_drawn
from lsqteach.reading.matrices.grid import Grid, without_name
from lsqteach.reading.matrices.latex import read_latex, without_wrapping
from lsqteach.reading.matrices.printed import read_printed, without_noise
from lsqteach.reading.notation import from_latex, plain, quoted, require_balanced

__all__ = ["Written", "entry_texts", "read_entries", "read_grid", "read_matrix", "read_written"]

_QUOTED = re.compile(r"""^(["'])(.+)\1$""")
_WORD = re.compile(r'"?[^\W\d]\w*(?: [^\W\d]\w*)*"?')
_NAMED_VALUE = re.compile(r"(?i:pi|nan?|inf|sqrt\d*)|[πℯE]")


def read_matrix(text: str) -> Matrix:
    """The typed matrix, in float64. It may be written as for MATLAB, NumPy, R, LaTeX and others.

    >>> read_matrix("1/2 [2 -4; 0 1]").tolist()
    [[1.0, -2.0], [0.0, 0.5]]
    """
    entries = read_entries(text)
    A = entries.astype(float)
    for i, j in np.argwhere((A == 0) | np.isinf(A)):
        if math.isinf(A[i, j]) or entries[i, j]:
            raise LimitError(
                f"Row {i + 1}, entry {j + 1} lies outside the range from 1e-323 to 1e308. "
                "Rescale it."
            )
    return A


def read_entries(text: str) -> Matrix:
    """The typed matrix in two dimensions: a Surd where the entry is exact, and else a float."""
    return np.frompyfunc(lambda entry: entry.value, 1, 1)(read_written(text))


def read_written(text: str) -> Matrix:
    """The same with a `Written` for each entry, which also tells how many decimals it had."""
    grid = read_grid(text)
    require_few_entries(sum(map(len, grid.rows)))
    _require_no_heading(grid)
    budget = Budget()
    factors = [_factor(factor, budget) for factor in grid.factors]
    known: dict[str, Written] = {}
    for i, row in enumerate(grid.rows):  # a stray word is a clearer cause than a long row
        for j, cell in enumerate(row):
            if cell not in known:
                known[cell] = _entry(cell, factors, budget, f"Row {i + 1}, entry {j + 1}")
    return np.array([[known[cell] for cell in row] for row in grid.even().rows], dtype=object)


def entry_texts(text: str) -> list[list[str]]:
    """A text for each entry that reads the same on its own, with the decimals that it had.

    >>> entry_texts("A = [1.50, sqrt(2)]"), entry_texts("1/3 [2; 3]")
    ([['1.50', 'sqrt(2)']], [['2/3'], ['1']])
    """
    written, grid = read_written(text), read_grid(text)

    def alone(cell: str, entry: Written) -> str:
        cell = _QUOTED.sub(r"\2", cell)
        if not grid.factors:
            return cell
        if entry.unit or isinstance(entry.value, float):
            return "*".join(f"({part})" for part in (*grid.factors, cell))
        return str(entry.value).replace(" ", "").replace("−", "-")

    return [list(map(alone, *rows)) for rows in zip(grid.rows, written, strict=True)]


def read_grid(text: str) -> Grid:
    """The text of each entry, not yet worked out."""
    if not isinstance(text, str):
        raise InputError(
            f"Give the matrix as text, such as 3 1; 4 2, not as {type(text).__name__}."
        )
    if len(text) > MAX_TEXT:
        raise LimitError(
            f"A typed matrix may have {MAX_TEXT:,} characters, and this one has {len(text):,}. "
            "Type a smaller one.",
            in_python="An array may be larger.",
        )
    require_few_entries(text.count("\n") // 2)
    text = without_wrapping(without_noise(plain(text)))
    if grid := read_latex(text):
        return grid
    require_balanced(text)
    if re.search(r"\\[a-z]{2}", text):
        text = from_latex(text)
    nameless = without_name(text)
    return (
        read_printed(nameless)
        or read_angled(nameless)
        or read_drawn(text)
        or read_bracketed(nameless)
    )


def _require_no_heading(grid: Grid) -> None:
    """Words above numbers may be a heading, or the symbols of a first row."""
    filled = [cells for row in grid.rows if (cells := [cell for cell in row if cell])]
    first, *rest = filled or [[]]
    are_words = all(_WORD.fullmatch(cell) and not _NAMED_VALUE.fullmatch(cell) for cell in first)
    if are_words and rest and all(map(SIGNED_NUMBER.fullmatch, rest[0])):
        raise InputError(
            f"Row 1, entry 1 is {quoted(first[0])}. If that row is a heading, delete it; "
            "if not, write numbers there."
        )


def _factor(text: str, budget: Budget) -> Written:
    try:
        tree = parse(text)
        if tree.kind in ("+", "-") and not re.fullmatch(r"\(.*\)", text):
            raise InputError("it is a sum. Put it in brackets if it is a factor.")
        return evaluate(tree, budget)
    except LsqError as error:
        raise type(error)(
            f"{quoted(text)} stands beside the matrix as a factor, but {error}"
        ) from None


def _entry(text: str, factors: list[Written], budget: Budget, place: str) -> Written:
    try:
        entry = read_entry(_QUOTED.sub(r"\2", text).replace("∞", "inf"), budget)
        for factor in factors:
            entry = combine("*", [entry, factor], budget)
    except LsqError as error:
        raise type(error)(f"{place}{f' is {quoted(text)}' if text else ''}: {error}") from None
    return entry
