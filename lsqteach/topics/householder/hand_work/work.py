"""A student's hand work, read and put in order: the problem, and the quantities written down."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from lsqteach.api.inputs import as_matrix, as_right_side
from lsqteach.errors import InputError, LimitError, LsqError
from lsqteach.numbers import Matrix, Vector
from lsqteach.topics.householder.hand_work.work_text import (
    as_name,
    kind_and_step,
    place_in_order,
    split_entries,
)
from lsqteach.tutor.written import COARSEST, Numbers, as_numbers

MAX_ROWS, MAX_COLUMNS = 12, 6  # every column doubles the choices of sign
SIZE_RANGE = (1e-25, 1e25)


@dataclass(frozen=True)
class Quantity:
    name: str
    numbers: Numbers
    part: tuple[slice, ...]  # where it lies in the full form: a short v, a small H, a thin Q
    units: Matrix

    @property
    def values(self) -> Matrix:
        return self.numbers.values


@dataclass(frozen=True)
class Work:
    A: Matrix
    b: Vector | None
    quantities: dict[str, Quantity]  # in the order of the calculation
    unit: float  # the last place of the numbers that were rounded and not written down
    digits: int  # and their significant digits, for those who count these instead
    is_exact: bool  # there is no decimal and no float in it
    blank: tuple[str, ...]
    problem: tuple[Any, Any]  # A and b as they were given, with their fractions and roots

    @property
    def steps(self) -> int:
        return min(self.A.shape)

    @cached_property
    def rank(self) -> int:
        lengths = np.linalg.norm(self.A, axis=0)
        return int(np.linalg.matrix_rank(self.A / np.where(lengths > 0, lengths, 1), tol=1e-13))

    def taken_exactly(self) -> "Work":
        """The same work, as if nothing in it had been rounded."""
        quantities = {name: replace(q, units=0 * q.units) for name, q in self.quantities.items()}
        return replace(self, quantities=quantities, unit=0.0, digits=0, is_exact=True)

    def up_to(self, last: str) -> "Work":
        count = list(self.quantities).index(last) + 1
        return replace(self, quantities=dict(list(self.quantities.items())[:count]))

    def without(self, name: str) -> "Work":
        return replace(self, quantities={n: q for n, q in self.quantities.items() if n != name})

    def with_precision(self, rounded_from: str) -> "Work":
        """The same work, with the precision that its decimals show.

        Those before `rounded_from` are exactly right, so a 0.5 in them is no sign of rounding.
        """
        kept = self.quantities
        everything = [quantity.numbers for quantity in kept.values()]
        later = everything[list(kept).index(rounded_from) :]
        telling = later if any(n.is_rounded for n in later) else everything
        precisions = sorted(n.precision for n in telling if n.precision)
        # One decimal beside finer ones has lost a trailing zero.
        around = max([p for p in precisions if p < 0.05] or precisions or [0.0])
        is_floating = any(n.floating.any() for n in everything)
        pointed = any(n.units.any() for n in everything) and not is_floating
        unit = min(around, COARSEST) or (COARSEST if pointed else 0.0)
        if is_floating and around > COARSEST * 1.001:  # a computer's 27.5 was not rounded
            unit = around = 0.0
        around = around or (1e-14 if is_floating else 0.0)
        digits = _digits(everything, around) if unit else 0
        kept = {
            name: replace(q, units=q.numbers.tolerances(around, digits)) for name, q in kept.items()
        }
        is_exact = not (unit or is_floating)
        return replace(self, quantities=kept, unit=unit, digits=digits, is_exact=is_exact)


def _digits(everything: list[Numbers], around: float) -> int:
    """The significant digits that the student kept at least.

    A few small numbers, such as x = 0.25, are no sign that 12.34 was cut to 12. Small numbers with
    more decimals than the large ones are.
    """
    finest = min(n.units[n.decimals].min(initial=1) for n in everything)
    least = 3 if finest < around / 2 else 4 if finest < 1 else 15
    return max(least, *(n.digits for n in everything))


def read_work(work: Any) -> Work:
    """A mapping from names to values, or text with one `name = value` after another."""
    given = _by_name(work)
    blank = sorted((name for name, value in given.items() if _is_blank(value)), key=place_in_order)
    given = {name: value for name, value in given.items() if name not in blank}
    if "A" not in given:
        raise InputError("The work has no A. Begin with the matrix, as in A = [3 1; 4 2; 0 2].")
    problem = given.pop("A"), given.pop("b", None)
    A, b = read_problem(*problem)
    numbers = {name: as_numbers(value, name) for name, value in given.items()}
    if b is not None:
        numbers = _without_augmented(numbers, *A.shape)
    quantities = {
        name: _quantity(name, numbers[name], A.shape, b is not None)
        for name in sorted(numbers, key=place_in_order)
    }
    still_blank = tuple(name for name in blank if name not in quantities)
    return Work(A, b, quantities, 0.0, 0, True, still_blank, problem)


def read_problem(given_A: Any, given_b: Any) -> tuple[Matrix, Vector | None]:
    """A and b in floats, if they are of a size to be done by hand."""
    name = "A"
    try:
        A = as_matrix(given_A)
        name = "b"
        b = None if given_b is None else as_right_side(given_b, A)
    except LsqError as error:
        is_typed = isinstance(given_A if name == "A" else given_b, str)
        raise type(error)(f"In {name}: {error}" if is_typed else str(error)) from None
    if len(A) > MAX_ROWS or A.shape[1] > MAX_COLUMNS:
        raise LimitError(
            f"A is {len(A)}×{A.shape[1]}, and hand work is checked up to {MAX_ROWS}×{MAX_COLUMNS}. "
            "For a larger problem, compare your numbers with those of sweep(A, b)."
        )
    sizes = abs(A if b is None else np.column_stack([A, b])).max(axis=0)
    if ((sizes > SIZE_RANGE[1]) | ((sizes > 0) & (sizes < SIZE_RANGE[0]))).any():
        raise LimitError(
            f"Hand work is checked for columns of sizes from {SIZE_RANGE[0]:g} to "
            f"{SIZE_RANGE[1]:g}. Rescale A and b."
        )
    return A, b


def _by_name(work: Any) -> dict[str, Any]:
    if isinstance(work, str):
        entries: list[tuple[str, Any]] = list(split_entries(work))
    elif isinstance(work, Mapping):
        entries = [(as_name(name), value) for name, value in work.items()]
    else:
        raise InputError(
            f"Give the work as text or as a dict, such as {{'A': [3, 4], 'alpha1': 5}}, not as "
            f"{type(work).__name__}."
        )
    given: dict[str, Any] = {}
    for name, value in entries:
        if _is_blank(given.get(name)):
            given[name] = value
        elif not _is_blank(value):
            raise InputError(f"{name} is given twice. Keep the one that you mean.")
    return given


def _is_blank(value: Any) -> bool:
    return value is None or value is ... or (isinstance(value, str) and not value.strip(" \t\n?;"))


def _without_augmented(numbers: dict[str, Numbers], m: int, n: int) -> dict[str, Numbers]:
    """Split an [A | b] that was written as one matrix."""
    split = dict(numbers)
    for name, written in numbers.items():
        kind, k = kind_and_step(name)
        partner = f"b{k}" if k else "Qtb"
        if kind in ("A", "R") and written.values.shape == (m, n + 1) and partner not in numbers:
            split[name] = written.changed(lambda X: X[:, :n])
            split[partner] = written.changed(lambda X: X[:, n:])
    return split


def require_askable(name: str, size: tuple[int, ...], has_b: bool) -> None:
    """Refuse a quantity that this problem does not have."""
    kind, k = kind_and_step(name)
    m, n = size
    if k > min(m, n):
        steps = "1 step" if min(m, n) == 1 else f"{min(m, n)} steps"
        raise InputError(f"A is {m}×{n}, so its sweep has {steps} and no {name}. Leave it out.")
    if kind in ("b", "Qtb", "x") and not has_b:
        raise InputError(f"The work has {name} but no b. Add b = … after A.")


def _quantity(name: str, numbers: Numbers, size: tuple[int, ...], has_b: bool) -> Quantity:
    require_askable(name, size, has_b)
    kind, k = kind_and_step(name)
    forms = _forms(kind, k, *size)
    written = numbers.values.shape
    for shape, part in forms.items():
        is_vector = min(written) == 1 and (len(shape) == 1 or shape[1] == 1)
        if shape == written or (is_vector and shape[0] == numbers.values.size):
            shaped = numbers.changed(lambda X, shape=shape: X.reshape(shape))
            return Quantity(name, shaped, part, shaped.units)
    sizes = " or ".join("×".join(map(str, shape)) for shape in list(forms)[:2])
    if len(next(iter(forms))) == 2:
        advice = "Put a semicolon or a new line between its rows."
        if kind == "A" and 1 < written[0] < size[0]:
            advice = "Write the whole matrix, with the rows and columns that are finished."
        raise InputError(f"{name} is {written[0]}×{written[1]}, and should be {sizes}. {advice}")
    found = f"is {written[0]}×{written[1]}" if min(written) > 1 else f"has length {max(written)}"
    wanted = "one number" if kind == "alpha" else f"a vector of length {sizes}"
    raise InputError(f"{name} {found}. Write {wanted} there.")


def _forms(kind: str, k: int, m: int, n: int) -> dict[tuple[int, ...], tuple[slice, ...]]:
    """The shapes in which a quantity may be written, and the part of the full form for each."""
    p, short = min(m, n), m - k + 1
    every, below, first = slice(None), slice(k - 1, None), slice(p)
    direction: dict[Any, Any] = {(short,): (below,), (m,): (every,)}
    forms: dict[str, dict[Any, Any]] = {
        "alpha": {(1,): (every,)},
        "v": direction,
        "u": direction,
        "H": {(short, short): (below, below), (m, m): (every, every)},
        "A": {(m, n): (every, every)},
        "b": {(m,): (every,)},
        "R": {(m, n): (every, every), (p, n): (first, every)},
        # The last shape is never right, but it is how a transposed thin Q looks.
        "Q": {(m, m): (every, every), (m, p): (every, first), (p, m): (first, every)},
        "Qtb": {(m,): (every,), (p,): (first,)},
        "x": {(n,): (every,)},
    }
    return forms[kind]
