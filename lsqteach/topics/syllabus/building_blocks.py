"""What the problems share: small whole numbers, exact quotients, and sums written out in LaTeX."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from math import nan, sqrt
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix, Vector
from lsqteach.tutor.stream import Stream

Numbers = dict[str, Any]
Problems = list[tuple[str, Callable[[Stream], Numbers]]]


def whole_vector(draw: Stream, size: int, largest: int) -> Vector:
    """No entry is 0."""
    return np.array([draw.nonzero(largest) for _ in range(size)])


def with_signs(draw: Stream, entries: Iterable[int]) -> Vector:
    return np.array([draw.nonzero(1) * entry for entry in entries])


def over(top: Any, bottom: Any) -> Any:
    """A whole number or array over a whole number, as a Fraction or as lists of them."""
    if np.ndim(top):
        return [over(entry, bottom) for entry in top]
    return Fraction(int(top), int(bottom))


def plain(**entries: Any) -> Numbers:
    """With Python's numbers and lists in place of NumPy's."""
    return {name: it.tolist() if hasattr(it, "tolist") else it for name, it in entries.items()}


def quotient(top: Any, bottom: float) -> Any:
    """For a student's values. Nothing follows from a division by 0, and no answer equals NaN."""
    return top / bottom if bottom else top * nan


def root(square: float) -> float:
    return sqrt(square) if square >= 0 else nan


def solved(M: Matrix, c: Vector) -> Vector:
    """Cramer's rule for a student's 2×2 system, which may be singular."""
    adjugate = np.array([[M[1, 1], -M[0, 1]], [-M[1, 0], M[0, 0]]])
    return quotient(adjugate @ c, M[0, 0] * M[1, 1] - M[0, 1] * M[1, 0])


def _bracketed(number: int) -> str:
    return f"({number})" if number < 0 else str(number)


def squares(entries: Iterable[int]) -> str:
    """3^2 + (-4)^2"""
    return " + ".join(f"{_bracketed(entry)}^2" for entry in entries)


def products(*vectors: Iterable[int]) -> str:
    """The terms of an inner product."""
    terms = zip(*vectors, strict=True)
    return " + ".join(r" \cdot ".join(map(_bracketed, term)) for term in terms)


def combination(coefficients: Iterable[int], names: Iterable[str]) -> str:
    """2t^2 - t + 3, where the name of the constant term is 1."""
    text = ""
    for coefficient, name in zip(coefficients, names, strict=True):
        if coefficient:
            size = str(abs(coefficient))
            term = size if name == "1" else name if size == "1" else size + name
            text += (" - " if coefficient < 0 else " + ") + term
    return text[3:] if text.startswith(" +") else "-" + text[3:]


def equations(M: Matrix, c: Vector, letter: str = "x") -> str:
    """The rows of Mx = c, each between its own dollars so that a narrow page can break the line."""
    names = [f"{letter}_{j + 1}" for j in range(M.shape[1])]
    rows = [f"${combination(row, names)} = {side}$" for row, side in zip(M, c, strict=True)]
    return ", ".join(rows[:-1]) + " and " + rows[-1]


def listed(entries: Iterable[Any]) -> str:
    """Each between its own dollars."""
    return ", ".join(f"${entry}$" for entry in entries)
