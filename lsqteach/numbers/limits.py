"""How large a problem each arithmetic takes, so that a refusal takes the place of a long wait."""

from lsqteach.errors import LimitError, Option
from lsqteach.numbers.arithmetic import FLOAT64, Arithmetic, arithmetic_of
from lsqteach.numbers.operations import Matrix
from lsqteach.numbers.surd import USE_DECIMALS

MAX_EXACT_ENTRIES = 200
MAX_DECIMAL_WORK = 1_000_000  # m·n·min(m, n)
MAX_NARROW_WORK = 200_000_000  # the same, in float32 and float16
MAX_STORED = 50_000_000  # numbers in a formed Q, H or AᵀA, or in all the steps of a record
MAX_FLOAT_UPDATES = 1_000_000_000  # the entries of a formed Q or AᵀA, times the passes over each
MAX_OTHER_UPDATES = 4_000_000  # the same, in decimals


def require_affordable(m: int, n: int, arithmetic: Arithmetic) -> None:
    """Refuse a matrix that this arithmetic would take too long over."""
    if arithmetic.is_exact and m * n > MAX_EXACT_ENTRIES:
        raise LimitError(
            f"Exact arithmetic has a budget of {MAX_EXACT_ENTRIES} entries, and this matrix is "
            f"{m}×{n}. Take a smaller one.",
            USE_DECIMALS,
        )
    most = MAX_NARROW_WORK if arithmetic.is_binary else MAX_DECIMAL_WORK
    if arithmetic is not FLOAT64 and m * n * min(m, n) > most:
        raise LimitError(
            f"A {m}×{n} matrix is too large for {arithmetic.name}, which takes m·n·min(m, n) up "
            f"to {most:,}. Take a smaller one.",
            Option("arithmetic", "float64", "is far quicker"),
        )


def require_room(m: int, n: int, like: Matrix, passes: int = 1, in_python: str = "") -> None:
    """Refuse to write out an m×n matrix that would not fit, or in so many passes not finish."""
    arithmetic = arithmetic_of(like)
    most = MAX_STORED if arithmetic.is_binary else 10_000 if arithmetic.is_exact else 250_000
    most = min(most, (MAX_FLOAT_UPDATES if arithmetic.is_binary else MAX_OTHER_UPDATES) // passes)
    if m * n > most:
        raise LimitError(
            f"Writing this out takes {m:,}×{n:,} numbers, and the limit for it in "
            f"{arithmetic.name} is {most:,}. Take a smaller matrix.",
            in_python=in_python,
        )


def require_recordable(A: Matrix, steps: int) -> None:
    """Refuse to keep the whole matrix after every step of a large problem."""
    m, n = A.shape
    if m * n * steps > MAX_STORED:
        raise LimitError(
            f"Keeping all {steps:,} steps of a {m}×{n} matrix takes more than {MAX_STORED:,} "
            "numbers. Take a smaller matrix.",
            in_python="lt.solve keeps no steps.",
        )
