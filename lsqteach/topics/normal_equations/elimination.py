"""For a worked solution: Gaussian elimination that keeps whole numbers whole."""

from itertools import combinations
from math import copysign, gcd

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.topics.factorisation.solution import row_lines
from lsqteach.tutor.batch import side_by_side
from lsqteach.tutor.calculation import Run
from lsqteach.tutor.description import Quantity, Rule

_LARGEST_WHOLE = 1e6  # in an elimination without fractions


def _without_fractions(M: Matrix) -> Matrix:
    """One [AᵀA | Aᵀb] made triangular, and beside it the two factors of each row operation.

    Row i becomes keep·(row i) − take·(row k). Whole numbers stay whole, unless they grow large.
    """
    M, n = M.copy(), len(M)
    keep, take = np.ones((n, n)), np.zeros((n, n))
    for k, i in combinations(range(n), 2):
        pivot, cleared = M[k, k], M[i, k]
        if pivot and not (M % 1).any() and abs(M).max() < _LARGEST_WHOLE:
            common = copysign(gcd(int(pivot), int(cleared)), pivot)
            keep[i, k], take[i, k] = pivot / common, cleared / common
        elif pivot:
            take[i, k] = cleared / pivot
        M[i] = keep[i, k] * M[i] - take[i, k] * M[k]
        M[i, k] = 0
    return np.hstack([M, keep, take])


def worked_elimination(n: int) -> tuple[list[Quantity], list[str]]:
    """For the worked solution: its working values, and its lines."""

    def columns(start: int, count: int) -> Rule:
        return lambda s: s["elimination"][:, :, start : start + count]

    def whole(s: Run) -> Matrix:
        return _without_fractions(side_by_side(s["AtA"], s["Atb"])[0])[None]

    places = {"triangle": (0, n), "side": (n, 1), "keep": (n + 1, n), "take": (2 * n + 1, n)}
    values = [Quantity(name, columns(*place)) for name, place in places.items()]
    operations = [
        f"⟪row⟫{i + 1} ← {{keep[{i},{k}]:times}}⟪row⟫{i + 1} {{take[{i},{k}]:minus}}⟪row⟫{k + 1}"
        for k, i in combinations(range(n), 2)
    ]
    triangle = ["{triangle}x = {side}"] * (n > 1)
    lines = ["{AtA}x = {Atb}", *operations, *triangle, *row_lines("triangle", "side", n)]
    return [Quantity("elimination", whole), *values], lines
