"""The problem that a piece of work is about, as far as its own lines state it."""

import re
from collections.abc import Sequence
from itertools import count, takewhile
from typing import Any

import numpy as np

from lsqteach.api.inputs import as_matrix, as_right_side, as_vector
from lsqteach.errors import InputError, LimitError, LsqError
from lsqteach.numbers import Matrix, Vector
from lsqteach.reading.work.equation import Statement
from lsqteach.reading.work.names import name_key

MAX_ROWS, MAX_COLUMNS = 12, 6  # every column doubles the choices of sign
SIZE_RANGE = (1e-25, 1e25)


class Given:
    """A kind takes from it the lines that state its problem. The rest are the work."""

    def __init__(self, statements: Sequence[Statement]) -> None:
        self.statements = statements
        self.taken: set[int] = set()
        self._named: dict[str, list[int]] = {}
        for i, statement in enumerate(statements):
            for name in statement.names:
                self._named.setdefault(name_key(name), []).append(i)
        self._read: dict[tuple[int, ...], tuple[Matrix, Vector | None]] = {}

    def peek(self, *keys: str) -> Any:
        """The first value under the first of these names that has one, or None."""
        i = self._index(keys)
        return None if i is None else self.statements[i].links[-1]

    def take(self, *keys: str) -> Any:
        if (i := self._index(keys)) is not None:
            self.taken.add(i)
        return self.peek(*keys)

    def take_first(self, *keys: str) -> Any:
        """Of these names, the one that is written first."""
        found = {i: key for key in keys if (i := self._index([key])) is not None}
        return self.take(found[min(found)]) if found else None

    def A_and_b(self, A: str = "A", b: str = "b") -> tuple[Matrix, Vector | None] | None:
        """Each argument lists the names that it may have. None if there is no matrix."""
        if self.peek(*A.split(), "A|b") is None:
            return self._by_other_names() if A == "A" else None
        given = self.take(*A.split()), self.take(*b.split())
        if given[0] is None and (both := self.take("A|b")) is not None:
            M, _ = read_problem(both, None)
            return read_problem(M[:, :-1], M[:, -1])
        if (key := tuple(map(id, given))) not in self._read:
            self._read[key] = read_problem(*given)
        return self._read[key]

    def _by_other_names(self) -> tuple[Matrix, Vector | None] | None:
        """The X and y of statistics, one vector a, or the columns a₁, a₂, …"""
        if self.peek("X") is not None and self.peek("t", "x", "points") is None:
            return self.A_and_b("X", "y b")
        names = takewhile(lambda name: self.peek(name) is not None, (f"a{j}" for j in count(1)))
        columns = [as_vector(self.take(name), name) for name in list(names)]
        if not columns and self.peek("a") is not None and self.peek("t", "y", "points") is None:
            columns = [as_vector(self.take("a"), "a")]
        if len(set(map(len, columns))) > 1:
            raise InputError("The columns a1, a2, … have different lengths.")
        return read_problem(np.column_stack(columns), self.take("b")) if columns else None

    def _index(self, keys: Sequence[str]) -> int | None:
        found = [
            (self.statements[i].is_loose, rank, i)
            for rank, key in enumerate(keys)
            for i in self._named.get(key, ())
            if _has_value(self.statements[i])
        ]
        return min(found)[-1] if found else None


def is_blank(value: Any) -> bool:
    return value is None or value is ... or (isinstance(value, str) and not value.strip(" \t\n?;"))


def _has_value(statement: Statement) -> bool:
    """A = QR is no value, and nor is A = [a1 a2]."""
    last = statement.links[-1]
    is_formula = isinstance(last, str) and re.fullmatch(r"Q1?R1?|(?:a\d\|?)+", name_key(last))
    return not (is_blank(last) or is_formula)


def read_problem(given_A: Any, given_b: Any) -> tuple[Matrix, Vector | None]:
    """A and b in floats, if they are of a size to be done by hand."""
    name = "A"
    try:
        if isinstance(given_A, np.ndarray) and given_A.ndim == 2:
            _require_small(*given_A.shape)
        A = as_matrix(given_A)
        name = "b"
        b = None if given_b is None else as_right_side(given_b, A)
    except LsqError as error:
        is_typed = isinstance(given_A if name == "A" else given_b, str)
        raise type(error)(f"In {name}: {error}" if is_typed else str(error)) from None
    _require_small(*A.shape)
    sizes = abs(A if b is None else np.column_stack([A, b])).max(axis=0)
    if ((sizes > SIZE_RANGE[1]) | ((sizes > 0) & (sizes < SIZE_RANGE[0]))).any():
        raise LimitError(
            f"Hand work is checked for columns of sizes from {SIZE_RANGE[0]:g} to "
            f"{SIZE_RANGE[1]:g}. Rescale A and b."
        )
    return A, b


def _require_small(m: int, n: int) -> None:
    if m > MAX_ROWS or n > MAX_COLUMNS:
        raise LimitError(
            f"A is {m}×{n}, and hand work is checked up to {MAX_ROWS}×{MAX_COLUMNS}. "
            "For a larger problem, compare your numbers with those of sweep(A, b)."
        )


def no_problem() -> InputError:
    return InputError("The work has no A. Begin with the matrix, as in A = [3 1; 4 2; 0 2].")
