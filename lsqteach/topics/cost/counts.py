"""What reflections cost: operations by formula, operations really counted, and seconds."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from timeit import repeat
from typing import Any

import numpy as np

from lsqteach.algorithms import mirror_matrix, reflect, reflector, sweep
from lsqteach.numbers import Matrix, Vector, product
from lsqteach.numbers.counting import counting

WAYS = ("rank-1", "forming H", "sweep")


def reflect_by_matrix(v: Vector, X: Matrix) -> Matrix:
    """Return HX the slow way: write out H, and multiply."""
    return product(mirror_matrix(v, 2), X)


def count_operations(A: Matrix, way: str = "sweep") -> int:
    """Run the real code on numbers that count each +, −, ×, ÷ and √.

    "rank-1" and "forming H" apply the first reflection to A, and "sweep" goes all the way to R.
    """
    arithmetic, tally = counting()
    A = arithmetic.array(A)
    if way == "sweep":
        list(sweep(A, A.shape[1]))
    else:
        _, v = reflector(A[:, 0])
        tally.clear()  # both ways need the same v
        (reflect if way == "rank-1" else reflect_by_matrix)(v, A)
    return tally.total()


def estimate_operations(m: int, n: int, way: str = "sweep") -> float:
    """The leading terms of the count. In the sweep of a wide matrix, m and n change places."""
    long, short = max(m, n), min(m, n)
    whole_sweep = 2 * long * short**2 - 2 * short**3 / 3
    return {"rank-1": 4 * m * n, "forming H": 2 * m**2 * n, "sweep": whole_sweep}[way]


def sample(m: int, n: int) -> Matrix:
    """A matrix with nothing special about it. Any other of its size costs the same."""
    return np.random.default_rng(0).standard_normal((m, n))


@dataclass(frozen=True)
class Timing:
    m: int
    n: int
    rank_one: float  # seconds
    forming: float


def time_one_size(m: int, n: int) -> Timing:
    """One reflection of an m×n matrix in float64, on this machine."""
    A = sample(m, n)
    _, v = reflector(A[:, 0])
    return Timing(m, n, *(_seconds(partial(way, v, A)) for way in (reflect, reflect_by_matrix)))


def time_growing(columns: int | None) -> tuple[Timing, ...]:
    """Double m until 1600, or until it takes a while. With None, the matrices are square."""
    timings: list[Timing] = []
    for m in (25, 50, 100, 200, 400, 800, 1600):
        timings.append(time_one_size(m, columns or m))
        if timings[-1].forming > 0.05 and len(timings) >= 4:
            break
    return tuple(timings)


def _seconds(work: Callable[[], Any]) -> float:
    """The best of a few runs, since whatever else the machine does can only add time."""
    calls = 1
    while (best := min(repeat(work, number=calls, repeat=4))) < 0.005:
        calls *= 2  # a browser's clock ticks in milliseconds
    return best / calls
