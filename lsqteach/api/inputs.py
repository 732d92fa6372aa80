"""A user's arguments, checked: options, and matrices and vectors whose shapes fit together."""

import re
from collections.abc import Collection
from contextlib import suppress
from numbers import Integral
from typing import Any

from lsqteach.algorithms.signs import SIGN_RULES
from lsqteach.api.entries import rounded_entries, shown, unchecked_entries
from lsqteach.errors import InputError, LimitError, LsqError
from lsqteach.notations import OURS, BookNotation, UnstatedSign, notation_named
from lsqteach.numbers import (
    EXACT,
    FLOAT16,
    FLOAT32,
    FLOAT64,
    Arithmetic,
    Matrix,
    Number,
    Vector,
    arithmetic_of,
    decimal,
)
from lsqteach.solvers.given import FINER, GivenProblem, is_judged_in_decimals
from lsqteach.wording import counted

_NAMED = {arithmetic.name: arithmetic for arithmetic in (FLOAT64, FLOAT32, FLOAT16, EXACT)}


def as_arithmetic(name: str | Arithmetic) -> Arithmetic:
    if isinstance(name, Arithmetic):
        return name
    if isinstance(name, str):
        if name in _NAMED:
            return _NAMED[name]
        if (match := re.fullmatch(r"decimal([0-9]{1,2})", name)) and 2 <= int(match[1]) <= 50:
            return decimal(int(match[1]))
    raise InputError(
        f"There is no arithmetic {shown(name)}. Choose float64, float32, float16, exact, or "
        "decimal with 2 to 50 digits, as in decimal4."
    )


def as_choice(value: object, choices: Collection[str], what: str) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"There is no {what} {shown(value)}. Choose from {', '.join(choices)}.")
    return value


def as_sign(sign: object) -> str:
    return as_choice(sign, SIGN_RULES, "sign rule")


def as_notation(notation: str | None, sign: str | None = None) -> tuple[BookNotation, str]:
    """The letters and the sign rule. A stated rule that is not the book's needs our own letters."""
    book = notation_named(notation)
    if sign is None or isinstance(sign, UnstatedSign) or as_sign(sign) == book.sign:
        return book, book.sign
    if notation is None or book.is_ours:
        return OURS, sign
    raise InputError(
        f"The notation {book.name} has the sign rule {book.sign}, not {sign}. "
        "Leave out the sign or the notation."
    )


def as_flag(value: object, name: str) -> bool:
    """Text is refused, since "no" would count as true."""
    if isinstance(value, str):
        raise InputError(f"{name} must be True or False, not {shown(value)}.")
    return bool(value)


def as_whole(value: Any, name: str, lowest: int, highest: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise InputError(f"{name} must be a whole number, not {shown(value)}.")
    if not lowest <= int(value) <= highest:
        raise InputError(f"{name} must lie between {lowest:,} and {highest:,}.")
    return int(value)


def as_matrix(
    value: Any, name: str = "A", arithmetic: str | Arithmetic = FLOAT64, copy: bool = True
) -> Matrix:
    """A matrix; a flat list is one column. With `copy=False` it may be a view of the caller's."""
    arithmetic = as_arithmetic(arithmetic)
    given = unchecked_entries(value, name, arithmetic)
    return rounded_entries(
        given.reshape(-1, 1) if given.ndim < 2 else given, name, arithmetic, copy
    )


def as_vector(
    value: Any, name: str = "b", arithmetic: str | Arithmetic = FLOAT64, copy: bool = True
) -> Vector:
    """A vector, given flat, as a column or as a row."""
    arithmetic = as_arithmetic(arithmetic)
    given = unchecked_entries(value, name, arithmetic)
    if given.ndim == 2 and min(given.shape) > 1:
        m, n = given.shape
        has_commas = n == 2 and isinstance(value, str) and re.search(r"\d,\d", value)
        raise InputError(
            f"{name} is a {m}×{n} matrix. Give one column or one row of numbers"
            f"{', with points for decimals' if has_commas else ''}."
        )
    return rounded_entries(given.reshape(-1), name, arithmetic, copy)


def as_number(value: Any, name: str, arithmetic: str | Arithmetic = FLOAT64) -> Number:
    """One that is too small for the arithmetic is 0: it is a term beside others."""
    arithmetic = as_arithmetic(arithmetic)
    given = unchecked_entries(value, name, arithmetic)
    if given.size != 1:
        raise InputError(f"{name} has {given.size} entries. Give one number.")
    return rounded_entries(given.reshape(1), name, arithmetic, may_vanish=True)[0]


def as_right_side(b: Any, A: Matrix, copy: bool = True, names: str = "Ab") -> Vector:
    """A vector with one entry for each row of A, in its arithmetic."""
    vector = as_vector(b, names[1], arithmetic_of(A), copy)
    if len(vector) != len(A):
        raise InputError(
            f"{names[0]} has {counted(len(A), 'row')} and {names[1]} has "
            f"{counted(len(vector), 'entry', 'entries')}. Give {names[1]} one entry for each row."
        )
    return vector


def as_problem(A: Any, b: Any, arithmetic: str) -> tuple[Matrix, Vector | None]:
    """A, and b if there is one."""
    A = as_matrix(A, "A", arithmetic)
    return A, None if b is None else as_right_side(b, A)


def as_given(A: Any, b: Any, arithmetic: str | Arithmetic) -> GivenProblem | None:
    """A and b as they are before a narrow arithmetic rounds them. None for any other arithmetic."""
    if not (numbers := as_arithmetic(arithmetic)).is_narrow:
        return None
    given = GivenProblem(*as_problem(A, b, FLOAT64.name))
    if b is not None and is_judged_in_decimals(given.A, numbers):
        with suppress(LsqError):  # an entry such as pi is known only as a float
            M = as_matrix(A, "A", FINER)
            return given._replace(finer=(M, as_right_side(b, M)))
    return given


def as_trial(A: Any, b: Any, x: Any, arithmetic: str) -> tuple[Matrix, Vector, Vector]:
    """A problem, and an x to try on it."""
    A = as_matrix(A, "A", arithmetic)
    b, x = as_right_side(b, A), as_vector(x, "x", arithmetic)
    if len(x) != A.shape[1]:
        raise InputError(
            f"A is {len(A)}×{A.shape[1]} and x has length {len(x)}. Give x one entry for each "
            "column."
        )
    return A, b, x


def as_data(t: Any, b: Any, arithmetic: str = "float64") -> tuple[Vector, Vector]:
    """The two coordinates of some data points."""
    t, b = as_vector(t, "t", arithmetic), as_vector(b, "b", arithmetic)
    require_one_each(b, "b", t)
    return t, b


def require_one_each(vector: Vector, name: str, t: Vector) -> None:
    if len(vector) != len(t):
        raise InputError(
            f"t has length {len(t):,} and {name} has length {len(vector):,}. Give {name} one entry "
            "for each t."
        )


def at_most(A: Matrix, size: tuple[int, int], what: str, in_python: str = "") -> Matrix:
    """Return A, unless it has more rows or columns than `what` takes."""
    if len(A) > size[0] or A.shape[1] > size[1]:
        raise LimitError(
            f"A is {len(A)}×{A.shape[1]}, and {what} takes up to {size[0]}×{size[1]}. "
            "Take a smaller matrix.",
            in_python=in_python,
        )
    return A
