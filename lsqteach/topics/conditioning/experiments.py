"""Experiments on stability: problems with a chosen κ and residual, and each method's true error.

An error is measured against the exact solution of the problem as it was stored, so the rounding
of the data counts against no method.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from math import inf, log10
from typing import Any

import numpy as np

from lsqteach import algorithms
from lsqteach.errors import BreakdownError, LimitError, RankError
from lsqteach.methods import method_named
from lsqteach.numbers import FLOAT64, Arithmetic, Matrix, Vector, finite
from lsqteach.record import read_only
from lsqteach.solvers.accuracy import exact_solution, relative_error

ROWS, COLUMNS = 6, 3


def conditioned_problem(
    kappa: float,
    rho: float = 0,
    seed: int = 0,
) -> tuple[Matrix, Vector]:
    """A random 6×3 problem: singular values 1, 1/κ, 1/κ; ‖x‖ = 1; ‖b − Ax‖ = ρ."""
    U, V, x = random_directions(seed)
    A = U[:, :COLUMNS] * [1, *[1 / kappa] * (COLUMNS - 1)] @ V.T
    return A, A @ x + rho * U[:, COLUMNS]  # that column of U is normal to the columns of A


@cache
def random_directions(seed: int) -> tuple[Matrix, Matrix, Vector]:
    """Orthogonal U and V, and a unit vector."""
    random = np.random.default_rng(seed)
    U, V, W = (np.linalg.qr(random.standard_normal((k, k)))[0] for k in (ROWS, COLUMNS, COLUMNS))
    return read_only(U), read_only(V), read_only(W[0])


@dataclass(frozen=True)
class Trial:
    """One point of a plot. It is run on several random problems, and the median one counts."""

    method: str
    kappa: float
    rho: float = 0
    arithmetic: Arithmetic = FLOAT64
    of_Q: bool = False  # measure ‖I − Q₁ᵀQ₁‖, and not the error in x
    seeds: int = 3


@dataclass(frozen=True)
class Outcome:
    error: float  # infinite after a failure
    failure: str = ""
    x: Sequence[object] = ()
    exact: Sequence[Fraction] = ()

    @property
    def digits(self) -> float:
        """−log₁₀ of the error, from 0 to 16."""
        return abs(log10(min(max(self.error, 1e-16), 1)))


def run_trial(trial: Trial) -> Outcome:
    outcomes = sorted((run_once(trial, seed) for seed in range(trial.seeds)), key=lambda o: o.error)
    return outcomes[len(outcomes) // 2]


def run_once(trial: Trial, seed: int) -> Outcome:
    A, b, exact = stored_problem(trial.kappa, trial.rho, seed, trial.arithmetic)
    if not exact:
        return Outcome(inf, "A rounds to singular")
    return attempt(A, b, exact, trial.method, trial.of_Q)


@lru_cache(maxsize=2048)
def stored_problem(
    kappa: float, rho: float, seed: int, arithmetic: Arithmetic
) -> tuple[Matrix, Vector, tuple[Fraction, ...]]:
    """A and b rounded to the arithmetic, and their exact solution if they still have just one."""
    A, b = (read_only(arithmetic.array(M)) for M in conditioned_problem(kappa, rho, seed))
    try:
        return A, b, tuple(exact_solution(A, b))
    except RankError:
        return A, b, ()


@np.errstate(all="ignore")
def attempt(
    A: Matrix, b: Vector, exact: Sequence[Fraction], method: str, of_Q: bool = False
) -> Outcome:
    """Run a method to its end if it can get there, even where `solve` would refuse to start."""
    chosen: Any = method_named(method)
    try:
        if of_Q:
            Q1 = FLOAT64.array(finite(chosen.factor(A)[0]))
            return Outcome(float(np.linalg.norm(np.eye(A.shape[1]) - Q1.T @ Q1, 2)))
        if chosen.solve:
            x = finite(chosen.solve(A, b)[0])
        else:
            x = finite(algorithms.back_substitute(*map(finite, chosen.reduce(A, b))))
    except BreakdownError:
        return Outcome(inf, "Cholesky failed", (), exact)
    except RankError:
        return Outcome(inf, "refused", (), exact)
    except (LimitError, ArithmeticError):  # a pivot was 0, or so small that x overflowed
        return Outcome(inf, "broke down", (), exact)
    return Outcome(relative_error(x, exact), "", tuple(x), exact)


def slope(kappas: Sequence[float], outcomes: Sequence[Outcome]) -> float | None:
    """The p in error ≈ cκᵖ, from the points that have a digit left. None if there are too few."""
    points = [(k, o.error) for k, o in zip(kappas, outcomes, strict=True) if k > 1]
    points = [(kappa, error) for kappa, error in points if 0 < error < 0.1]
    if len(points) < 3:
        return None
    across, up = np.log10(points).T
    return float(np.polyfit(across, up, 1)[0])


def measured_slope(
    method: str, rho: float = 0, arithmetic: Arithmetic = FLOAT64, of_Q: bool = False
) -> float | None:
    """That slope up to κ = 0.1/√ε, where all methods have digits left, by medians of 15 seeds."""
    kappas = np.geomspace(10, 0.1 / arithmetic.eps**0.5, 6).tolist()
    return slope(kappas, [run_trial(Trial(method, k, rho, arithmetic, of_Q, 15)) for k in kappas])
