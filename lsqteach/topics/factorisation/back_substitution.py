"""The record of a back substitution, row by row."""

from dataclasses import dataclass

import numpy as np

from lsqteach import algorithms
from lsqteach.numbers import Arithmetic, Matrix, Number, Vector, arithmetic_of, dot, finite
from lsqteach.record import Record


@dataclass(frozen=True, eq=False, repr=False)
class RowSolved(Record):
    """Row i, counted from 1, gave x_i = (c_i − known)/r_ii."""

    i: int
    c: Number
    known: Number  # Σ r_ij x_j over the unknowns that were found before
    diagonal: Number
    value: Number


@dataclass(frozen=True, eq=False, repr=False)
class BackSubstitution(Record):
    R1: Matrix
    c: Vector
    x: Vector
    steps: tuple[RowSolved, ...]  # from the last row to the first
    arithmetic: Arithmetic


@np.errstate(all="ignore")
def record_substitution(R1: Matrix, c: Vector) -> BackSubstitution:
    x, arithmetic = finite(algorithms.back_substitute(R1, c)), arithmetic_of(R1)
    steps = (
        RowSolved(i + 1, c[i], arithmetic.number(dot(R1[i, i + 1 :], x[i + 1 :])), R1[i, i], x[i])
        for i in reversed(range(len(x)))
    )
    return BackSubstitution(R1, c, x, tuple(steps), arithmetic)
