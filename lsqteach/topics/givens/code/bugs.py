"""Givens QR as students write it, with one formula wrong. The names are those of hand work."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import product

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.topics.factorisation.code.diagnosis import RETURN_IN_LOOP, Model, modelled_bug

_Turn = tuple[int, int, int]  # the column, the row that stays, and the row to clear


def _rotation(c: float, s: float) -> list[list[float]]:
    return [[c, s], [-s, c]]


@dataclass(frozen=True)
class _RotationFormulas:
    """The defaults are right. x and y are the pair of entries, and r = ±√(x² + y²)."""

    c_and_s: Callable[[float, float, float], tuple[float, float]] = lambda x, y, r: (x / r, y / r)
    G: Callable[[float, float], list[list[float]]] = _rotation
    made: Callable[[list[_Turn]], list[_Turn]] = lambda turns: turns
    stale: bool = False
    one_column: bool = False


@dataclass(frozen=True)
class _RotationHabits:
    """The choices that right programs differ in. They change what a bug does."""

    order: Callable[[int, int], list[_Turn]]  # of the column and m
    sign: Callable[[float, float], float]  # of r, from x and y
    writes_r: bool
    only_in_Q: bool


def _sweep(
    step: _RotationFormulas, habits: _RotationHabits, A: Matrix
) -> tuple[list[Matrix], Matrix]:
    (m, n), R = A.shape, A.copy()
    Q, Q_from_c_and_s = np.eye(m), np.eye(m)
    turns = [turn for k in range(n) for turn in habits.order(k, m)]
    for k, *rows in step.made(turns):
        x, y = (A if step.stale else R)[rows, k]
        r = habits.sign(x, y) * np.hypot(x, y)
        c, s = step.c_and_s(x, y, r)
        G, right = np.array(step.G(c, s)), np.array(_rotation(c, s))
        columns = slice(k, k + 1 if step.one_column else n)
        R[rows, columns] = (right if habits.only_in_Q else G) @ R[rows, columns]
        if habits.writes_r:
            R[rows, k] = r, 0
        Q[:, rows], Q_from_c_and_s[:, rows] = Q[:, rows] @ G.T, Q_from_c_and_s[:, rows] @ right.T
    return [Q, *[Q_from_c_and_s] * (not habits.only_in_Q)], R


_ORDERS: list[Callable[[int, int], list[_Turn]]] = [
    lambda k, m: [(k, k, i) for i in range(k + 1, m)],
    lambda k, m: [(k, k, i) for i in range(m - 1, k, -1)],
    lambda k, m: [(k, i - 1, i) for i in range(m - 1, k, -1)],
]
_SIGNS: list[Callable[[float, float], float]] = [
    lambda x, y: 1,
    lambda x, y: -1,
    lambda x, y: np.copysign(1, x),
    # The formulas that divide the smaller entry by the larger.
    lambda x, y: np.copysign(1, y if abs(y) > abs(x) else x),
    lambda x, y: np.copysign(1, -y if abs(y) > abs(x) else x),
]


def _in_each_style(way: _RotationFormulas) -> list[Model]:
    either = (False, True)
    choices = product(_ORDERS, _SIGNS, either, (False,) if way.G is _rotation else either)
    return [partial(_sweep, way, _RotationHabits(*choice)) for choice in choices]


_bug = partial(modelled_bug, _in_each_style)

BUGS = [
    _bug(
        "stopped-early",
        f"It ends before any rotation has been made for column 2. {RETURN_IN_LOOP}",
        _RotationFormulas(made=lambda turns: turns[:1]),
        _RotationFormulas(made=lambda turns: [turn for turn in turns if turn[0] == 0]),
    ),
    _bug(
        "sine-sign",
        "A sine has the wrong sign. With c = f/h and s = g/h, the rotation G = [c s; −s c] sends "
        "(f, g) to (h, 0). R becomes GR, and Q becomes QGᵀ.",
        _RotationFormulas(G=lambda c, s: [[c, -s], [s, c]]),
        _RotationFormulas(G=lambda c, s: [[c, s], [s, c]]),
        _RotationFormulas(G=lambda c, s: [[c, -s], [-s, c]]),
    ),
    _bug(
        "c-and-s-swapped",
        "Your c and s have changed places. To clear g with f, the cosine comes from f, the entry "
        "that stays, and the sine from g.",
        _RotationFormulas(G=lambda c, s: _rotation(s, c)),
        _RotationFormulas(G=lambda c, s: _rotation(-s, -c)),
    ),
    _bug(
        "updated-row-reused",
        "A rotation changes one of its two rows, and then uses the new row to find the other. Both "
        "must come from the old rows. Keep a copy, made with .copy(), or assign both at once.",
        _RotationFormulas(G=lambda c, s: [[c, s], [-s * c, c - s * s]]),
        _RotationFormulas(G=lambda c, s: [[c - s * s, s * c], [-s, c]]),
    ),
    _bug(
        "first-column-only",
        "Each rotation changes only the column that it clears. Apply it to the whole of both rows.",
        _RotationFormulas(one_column=True),
    ),
    _bug(
        "stale-column",
        "Your c and s come from the original A. Take them from the current R, which the earlier "
        "rotations have changed.",
        _RotationFormulas(stale=True),
    ),
    _bug(
        "norm-squared",
        "You divide by f² + g² to find c and s. Divide by its square root, h.",
        _RotationFormulas(c_and_s=lambda x, y, r: (x / r**2, y / r**2)),
    ),
    _bug(
        "not-normalised",
        "Your c and s are the entries f and g themselves. Divide both by h = √(f² + g²).",
        _RotationFormulas(c_and_s=lambda x, y, r: (x, y)),
    ),
]
