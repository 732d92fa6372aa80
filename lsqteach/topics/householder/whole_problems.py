"""Least squares problems whose whole sweep stays in whole numbers, built from the end backwards.

The last block of the sweep is chosen first. Each earlier step puts a row of R on top of it and
undoes a reflection whose pivot column has a whole length. The residual travels as one more column,
with zeros in the rows of R₁, and then b = Ax + residual.

Sheets that were handed out rest on every draw here, on its order and on these limits. A change to
any of them gives a seed another problem, so new kinds of problem need draws of their own.
"""

from dataclasses import dataclass
from functools import cache
from itertools import combinations_with_replacement
from math import gcd, isqrt
from operator import mul

from lsqteach.tutor.stream import Stream

Column = list[int]

LARGEST_IN_A = 20
LARGEST_IN_B = 30
_LARGEST_ALPHA = 15
_LARGEST_IN_R = 18
_LARGEST_WTW = 90  # of the shortest whole multiple w of v: it is what the student divides by
_LONGEST_RESIDUAL = 21
_LONGEST_RESIDUAL_OF_LINE = 12  # so that the points do lie near a line
_MIRRORS_TRIED = 40  # at one step, before the later steps are chosen afresh
_VALUES_TRIED = 12  # for x, before A is chosen afresh


@dataclass(frozen=True)
class Wanted:
    m: int
    n: int
    sign: str
    zero_pivot: bool
    line: bool


def whole_problem(stream: Stream, wanted: Wanted) -> tuple[list[Column], Column, Column]:
    """Return the columns of A, then b and x."""
    while True:
        columns = _columns_and_residual(stream, wanted)
        if columns and _is_good_matrix(columns[:-1], wanted):
            *A, residual = columns
            for _ in range(_VALUES_TRIED):
                x = [stream.nonzero(12 if wanted.line and j == 0 else 5) for j in range(wanted.n)]
                b = [_dot(x, row) + r for *row, r in zip(*A, residual, strict=True)]
                if all(0 < abs(entry) <= LARGEST_IN_B for entry in b) and len(set(x)) > 1:
                    return A, b, x


def _columns_and_residual(stream: Stream, wanted: Wanted) -> list[Column] | None:
    columns: list[Column] | None = [[stream.nonzero(5) for _ in range(wanted.m - wanted.n)]]
    for k in range(wanted.n, 0, -1):
        columns = columns and _step_undone(stream, wanted, k, columns)
    return columns


def _step_undone(
    stream: Stream, wanted: Wanted, k: int, after: list[Column]
) -> list[Column] | None:
    """The block before step k, given the block that it leaves; None if no mirror was found."""
    *others, residual = after
    for _ in range(1 if wanted.line and k == 1 else _MIRRORS_TRIED):
        a = _pivot_column(stream, wanted, k)
        if len(a) == 1:  # the last step of a square A can change a sign and nothing else
            return [a, [0]]
        w = _mirror(a, wanted.sign)
        wtw = _dot(w, w)
        stretch = wtw // gcd(2 * _dot(w[1:], residual), wtw)  # the least that keeps it whole
        longest = _LONGEST_RESIDUAL_OF_LINE if wanted.line else _LONGEST_RESIDUAL
        if wtw > _LARGEST_WTW or stretch**2 * _dot(residual, residual) > longest**2:
            continue
        block = [a]
        for column in others:
            if not (options := _columns_before(w, column)):
                break
            block.append(stream.choice(options))
        else:
            return [*block, _reflected(w, [0, *(stretch * entry for entry in residual)])]
    return None


def _pivot_column(stream: Stream, wanted: Wanted, k: int) -> Column:
    if wanted.line and k == 1:
        return [1] * wanted.m
    zeros = [0] if wanted.zero_pivot and k == 1 else []
    sizes = stream.choice(_of_whole_length(wanted.m - k + 1 - len(zeros)))
    return zeros + [size * stream.nonzero(1) for size in stream.shuffled(sizes)]


@cache
def _of_whole_length(count: int) -> list[tuple[int, ...]]:
    """Such as (3, 4) and (1, 2, 2)."""
    squares = {length**2 for length in range(2, _LARGEST_ALPHA + 1)}
    every = combinations_with_replacement(range(1, 13 if count < 4 else 9), count)
    return [sizes for sizes in every if sum(size**2 for size in sizes) in squares]


def _mirror(a: Column, sign: str) -> Column:
    """The shortest whole multiple of v = a + αe."""
    norm = isqrt(_dot(a, a))
    is_plus = {"stable": a[0] >= 0, "cancelling": a[0] < 0, "plus": True, "minus": False}[sign]
    v = [a[0] + (norm if is_plus else -norm), *a[1:]]
    divisor = gcd(*v)
    return [entry // divisor for entry in v]


def _columns_before(w: Column, below: Column) -> list[Column]:
    """The small whole columns that H really changes, into an entry of R on top of `below`."""
    wtw, known = _dot(w, w), _dot(w[1:], below)
    options = []
    for r in range(-_LARGEST_IN_R, _LARGEST_IN_R + 1):
        wty = w[0] * r + known
        if r and wty and 2 * wty % wtw == 0:
            column = _reflected(w, [r, *below])
            if max(map(abs, column)) <= LARGEST_IN_A:
                options.append(column)
    return options


def _reflected(w: Column, y: Column) -> Column:
    """Hy, for a y that makes it whole."""
    multiple = 2 * _dot(w, y) // _dot(w, w)
    return [y_i - multiple * w_i for y_i, w_i in zip(y, w, strict=True)]


def _is_good_matrix(A: list[Column], wanted: Wanted) -> bool:
    if wanted.line:
        return len(set(A[1])) == wanted.m and sum(A[1]) > 0
    sizes_in_rows = {tuple(map(abs, row)) for row in zip(*A, strict=True)}
    return len(sizes_in_rows) == wanted.m and sum(column.count(0) for column in A) <= 1


def _dot(x: Column, y: Column) -> int:
    return sum(map(mul, x, y))
