"""Householder QR as students write it, with one formula wrong. The names are those of hand work."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import product

import numpy as np
from numpy.linalg import norm

from lsqteach.numbers import Matrix, Vector
from lsqteach.topics.factorisation.code.diagnosis import RETURN_IN_LOOP, Model, modelled_bug


def _reflection(v: Vector, beta: float) -> Matrix:
    return np.eye(len(v)) - beta * np.outer(v, v)


def _leading(v: Vector) -> float:
    return v[np.flatnonzero(v)[0]]


@dataclass(frozen=True)
class _StepFormulas:
    """The defaults are right."""

    a: Callable[[Matrix, Matrix, int], Vector] = lambda A, R, k: R[k:, k]
    length: Callable[[Vector, Matrix, Matrix, int], float] = lambda a, A, R, k: float(norm(a))
    v: Callable[[Vector, float, Vector], Vector] = lambda a, alpha, e: a + alpha * e
    H: Callable[[Vector, float], Matrix] = _reflection  # of v and β = 2/vᵀv
    left_in_R: Callable[[Vector], Vector] | None = None  # what v overwrites the column with
    diagonal: Callable[[float], float] | None = None  # of α
    pivot_on_top: bool = False
    one_column: bool = False
    one_step: bool = False


@dataclass(frozen=True)
class _SweepHabits:
    """The choices that right programs differ in. They change what a bug does."""

    sign: Callable[[float], float]  # of a₁
    update: str  # "all" of R, the "block" from column k on, or that with −α "written" in
    padded: bool  # v has m entries at every step
    beta_from_alpha: bool  # β = 1/(α(a₁ + α)), with no vᵀv
    skips_last: bool  # the last column of a square matrix
    only_in_Q: bool


def _sweep(step: _StepFormulas, habits: _SweepHabits, A: Matrix) -> tuple[list[Matrix], Matrix]:
    (m, n), R = A.shape, A.copy()
    Q, Q_from_left, Q_from_v = np.eye(m), np.eye(m), np.eye(m)
    for k in range(1 if step.one_step else min(n, m - habits.skips_last)):
        a = step.a(A, R, k)
        a = np.concatenate([np.zeros(m - len(a)), a]) if habits.padded else a
        top = m - len(a)
        e = np.eye(len(a))[0 if step.pivot_on_top else k - top]
        alpha = habits.sign(a @ e) * step.length(a, A, R, k)
        v = step.v(a, alpha, e)
        if not v.any():
            continue
        beta = 1 / (alpha * (a @ e + alpha)) if habits.beta_from_alpha else 2 / (v @ v)
        H, right = np.eye(m), np.eye(m)
        H[top:, top:], right[top:, top:] = step.H(v, beta), _reflection(v, 2 / (v @ v))
        if step.left_in_R:
            R[top:, k] = step.left_in_R(v)
        columns = slice(0 if habits.update == "all" else k, k + 1 if step.one_column else n)
        R[:, columns] = (right if habits.only_in_Q else H) @ R[:, columns]
        if step.diagonal:
            R[k, k] = step.diagonal(alpha)
        elif habits.update == "written" and not step.left_in_R:
            R[k, k], R[k + 1 :, k] = -alpha, 0
        Q, Q_from_left, Q_from_v = Q @ H, H @ Q_from_left, Q_from_v @ right
    # The third is there so that a forgotten transpose does not hide the bug.
    return [Q, Q_from_left.T, Q_from_left, *[Q_from_v] * (not habits.only_in_Q)], R


_SIGNS: list[Callable[[float], float]] = [
    lambda a1: 1 if a1 >= 0 else -1,
    lambda a1: -1 if a1 >= 0 else 1,
    lambda a1: 1,
    lambda a1: -1,
]


def _in_each_style(way: _StepFormulas) -> list[Model]:
    either = (False, True)
    places = (False,) if way.H is _reflection else either
    choices = product(_SIGNS, ("block", "all", "written"), either, either, either, places)
    return [partial(_sweep, way, _SweepHabits(*choice)) for choice in choices]


_bug = partial(modelled_bug, _in_each_style)

BUGS = [
    _bug(
        "stopped-early",
        f"It ends after the first reflection, so only column 1 is cleared. {RETURN_IN_LOOP}",
        _StepFormulas(one_step=True),
    ),
    _bug(
        "view-not-copy",
        "Making v overwrites the column of R. A slice such as R[k:, k] is a view: it shares its "
        "numbers with R. Start v from R[k:, k].copy().",
        _StepFormulas(left_in_R=lambda v: v),
        _StepFormulas(left_in_R=lambda v: v / norm(v)),
        _StepFormulas(left_in_R=lambda v: v / _leading(v)),
    ),
    _bug(
        "norm-squared",
        "Your |α| is aᵀa. It should be ‖a‖, so take the square root.",
        _StepFormulas(length=lambda a, A, R, k: float(a @ a)),
    ),
    _bug(
        "whole-column",
        "You use the whole column of R. In step k, a starts on the diagonal: the entries above it "
        "belong neither in a nor in ‖a‖.",
        _StepFormulas(length=lambda a, A, R, k: float(norm(R[:, k]))),
        _StepFormulas(a=lambda A, R, k: R[:, k]),
        _StepFormulas(a=lambda A, R, k: R[:, k], pivot_on_top=True),
    ),
    _bug(
        "stale-column",
        "The later steps use a column of the original A. Take a and ‖a‖ from the current R, which "
        "the earlier reflections have changed.",
        _StepFormulas(a=lambda A, R, k: A[k:, k]),
        _StepFormulas(length=lambda a, A, R, k: float(norm(A[k:, k]))),
    ),
    _bug(
        "alpha-everywhere",
        "You add α to every entry of a. In v = a + αe only the first entry changes: v[0] += alpha.",
        _StepFormulas(v=lambda a, alpha, e: a + alpha),
    ),
    _bug(
        "first-entry-replaced",
        "Your v has α in place of a₁. Its first entry should be a₁ + α: v[0] += alpha.",
        _StepFormulas(v=lambda a, alpha, e: a * (1 - e) + alpha * e),
    ),
    _bug(
        "not-normalised",
        "You apply I − 2vvᵀ with a v whose length is not 1. Divide v by ‖v‖ first, or divide 2vvᵀ "
        "by vᵀv.",
        _StepFormulas(H=lambda v, beta: _reflection(v, 2)),
        _StepFormulas(H=lambda v, beta: _reflection(v / _leading(v), 2)),
    ),
    _bug(
        "divided-by-norm",
        "You divide 2vvᵀ by ‖v‖. It holds v twice, so divide it by vᵀv.",
        _StepFormulas(H=lambda v, beta: _reflection(v, 2 / float(norm(v)))),
    ),
    _bug(
        "normalised-twice",
        "You divide v by its length twice, that is by vᵀv. The unit vector is u = v/‖v‖, and "
        "I − 2uuᵀ needs no further division.",
        _StepFormulas(H=lambda v, beta: _reflection(v / (v @ v), 2)),
    ),
    _bug(
        "missing-two",
        "You apply I − uuᵀ, which projects onto the hyperplane. A reflection goes twice as far: "
        "H = I − 2uuᵀ.",
        _StepFormulas(H=lambda v, beta: _reflection(v, beta / 2)),
    ),
    _bug(
        "inner-product",
        "Your vvᵀ is not the outer product. For a NumPy vector, v.T is v itself, so v * v.T "
        "squares each entry and v @ v.T is one number. Use np.outer(v, v).",
        _StepFormulas(H=lambda v, beta: np.eye(len(v)) - beta * v * v),
        _StepFormulas(H=lambda v, beta: np.eye(len(v)) - beta * (v @ v)),
        _StepFormulas(H=lambda v, beta: np.eye(len(v)) * (1 - beta * (v @ v))),
    ),
    _bug(
        "ones-for-identity",
        "Your I is filled with ones. The identity has them on its diagonal only: use np.eye.",
        _StepFormulas(H=lambda v, beta: 1 - beta * np.outer(v, v)),
    ),
    _bug(
        "first-column-only",
        "Each reflection changes only its own column of R. Apply it to the columns to the right "
        "too.",
        _StepFormulas(one_column=True),
    ),
    _bug(
        "wrong-sign-of-diagonal",
        "The diagonal of R has the wrong sign. With v = a + αe the column goes to −αe, and with "
        "v = a − αe it goes to αe.",
        _StepFormulas(diagonal=lambda alpha: alpha),
    ),
]
