"""For the tutor: which rotations may come next, in any order that keeps the zeros."""

from typing import NamedTuple

import numpy as np

from lsqteach.numbers import Matrix

HABITS = ("downwards", "upwards by neighbours", "upwards")


class Turn(NamedTuple):
    """Row `pivot` is used to clear the entry in `row` and `column`. All count from 0."""

    pivot: int
    row: int
    column: int


def allowed_turns(zeros: Matrix, habit: str) -> list[Turn]:
    """The habit's next one comes first, and last those that clear what is 0 already."""
    m, n = zeros.shape
    first = [int(np.append(row, False).argmin()) for row in zeros]  # how many zeros lead each row
    turns = [
        Turn(p, i, j)
        for i, j in enumerate(first)
        if j < min(i, n)
        for p in range(j, i)
        if first[p] >= j
    ]
    preferences = {
        "downwards": lambda t: (t.column, t.row, t.pivot),
        "upwards by neighbours": lambda t: (t.column, -t.row, -t.pivot),
        "upwards": lambda t: (t.column, -t.row, t.pivot),
    }
    idle = [Turn(j, i, j) for j in range(n) for i in range(j + 1, m) if first[i] > j == first[j]]
    return [*sorted(turns, key=preferences[habit]), *idle[:1]] if turns else []


def zeros_after(zeros: Matrix, turn: Turn | None, A: Matrix) -> Matrix:
    """The entries that count as cleared, even if rounding or a slip has left something there."""
    zeros = zeros.copy()
    if turn:
        zeros[[turn.pivot, turn.row], turn.column :] = False
        zeros[turn.row, turn.column] = True
    return zeros | (abs(A) <= 1e-12 * abs(A).max(axis=0))
