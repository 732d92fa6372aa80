"""Back substitution: a triangular system is solved from the bottom row up."""

from dataclasses import dataclass

import numpy as np

from lsqteach.maths.arithmetic import FLOAT64, Arithmetic
from lsqteach.maths.record import Matrix, Number, Record, Vector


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
def back_substitute(R1: Matrix, c: Vector, arithmetic: Arithmetic = FLOAT64) -> BackSubstitution:
    """Solve R₁x = c. The last row has one unknown, and each row above it brings one more."""
    n = len(c)
    x, steps = arithmetic.zeros(n), []
    for i in reversed(range(n)):
        known = arithmetic.dot(R1[i, i + 1 :], x[i + 1 :])
        x[i] = (c[i] - known) / R1[i, i]
        steps.append(RowSolved(i + 1, c[i], known, R1[i, i], x[i]))
    return BackSubstitution(R1, c, arithmetic.finite(x), tuple(steps), arithmetic)


def forward_substitute(L: Matrix, c: Vector, arithmetic: Arithmetic = FLOAT64) -> Vector:
    """Solve Ly = c for a lower triangular L: back substitution, read upside down."""
    return back_substitute(L[::-1, ::-1], c[::-1], arithmetic).x[::-1]
