"""What a student may choose freely, read off from what they wrote."""

from collections.abc import Callable
from fractions import Fraction

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.tutor.answers import Answer
from lsqteach.tutor.batch import lengths, ratio
from lsqteach.tutor.calculation import Run
from lsqteach.tutor.written import last_place

Freedom = Callable[[Run, Matrix], Matrix]
_COARSEST = 0.1  # of its length, the most that rounding may move a v that is then scaled up
_SIMPLE = 12  # the largest numerator and denominator of a multiple that a person would pick


def nearest(answer: Answer, forms: list[Matrix]) -> int:
    """The form with the fewest entries clearly off, and then the least error."""

    clear = 0.004 * abs(answer.filled).max() + 1.5 * answer.hidden

    def distance(i: int) -> tuple[int, float]:
        errors = answer.errors(forms[i])
        errors = errors[errors.sum(axis=(1, 2)).argmin()]
        return int((errors > clear).sum()), round(float(errors.sum() / (clear.max() or 1)), 6)

    return min(range(len(forms)), key=distance)


def one_of(name: str, forms: Callable[[Matrix], list[Matrix]]) -> Freedom:
    def freedom(s: Run, X: Matrix) -> Matrix:
        answer, options = s.written(name), forms(X)
        return options[nearest(answer, options)] if answer else X

    return freedom


def either_sign(name: str) -> Freedom:
    return one_of(name, lambda X: [X, -X])


def multiple(s: Run, name: str, v: Matrix) -> Matrix:
    """The factor by which the student has scaled v.

    It is one that people pick, unless another gives their very digits. To fit it always would
    hide most of a slip in the largest entry.
    """
    answer, one = s.written(name), np.ones((1, 1, 1))
    seen = v[0] * answer.is_written if answer else 0 * v[0]
    if answer is None or not (seen * answer.filled).sum():
        return one
    noise = 1e-9 * abs(answer.filled).max()
    if answer.agrees(v[0], noise).all():
        return one
    fitted = float((seen * answer.filled).sum() / (seen * seen).sum())
    first = int(np.flatnonzero(abs(v[0]) > 1e-12 * abs(v[0]).max())[0])
    unit = ratio(1, lengths(v))
    factors = [one, -one, ratio(1, v[:, first : first + 1]), unit, -unit]
    guesses = [fitted, *ratio(answer.filled, seen)[abs(seen) > 1e-9 * abs(seen).max()]]
    factors += [one * simple for simple in dict.fromkeys(map(_simple, guesses)) if simple]
    best = factors[nearest(answer, [factor * v for factor in factors])]
    if answer.agrees(best * v, noise).all(axis=(1, 2)).any():
        return best
    seen = v * answer.is_written
    each = ratio(seen.mT @ answer.filled, seen.mT @ seen)
    is_fitted = answer.errors(each * v) <= 0.75 * answer.hidden + noise
    return np.where(is_fitted.all(axis=(1, 2), keepdims=True), each, best)


def _simple(x: float) -> float:
    size = abs(x)
    if not 1e-6 < size < 1e6:
        return 0.0
    if size > _SIMPLE or size < 1 / _SIMPLE:
        return float(np.sign(x) * (round(size) if size > 1 else 1 / round(1 / size)))
    small = Fraction(min(size, 1 / size)).limit_denominator(_SIMPLE)
    return float(np.sign(x) * float(small if size < 1 else 1 / small))


def _is_rounded_and_scaled_up(answer: Answer, v: Matrix) -> Matrix:
    """For each run: is it exactly a multiple of v rounded, as (33, 67) is of (0.33, 0.67)?"""
    whole, found = answer.filled, np.zeros((len(v), 1, 1), bool)
    if (whole % 1).any() or not answer.is_whole:
        return found
    for place in (0.1, 0.01, 1e-3, 1e-4, last_place(v, 3)):
        is_coarse = np.ndim(place) == 0 and place == 0.1
        for half in (0.5,) if is_coarse else (0.5, 1e-9):  # rounded, or cut off
            rounded = np.copysign(np.floor(abs(v) / place + half) * place, v)
            factor = ratio(rounded.mT @ whole, rounded.mT @ rounded)
            # With one decimal, a small factor would match a slip too often by chance.
            is_scaled = np.isclose(abs(factor), 10) if is_coarse else abs(factor) > 1.5
            is_near = lengths(rounded - v) <= _COARSEST * lengths(v)
            found |= (
                is_scaled & is_near & (lengths(factor * rounded - whole) < 1e-9 * lengths(whole))
            )
    return found


def any_multiple(name: str) -> Freedom:
    def freedom(s: Run, v: Matrix) -> Matrix:
        scaled, answer = multiple(s, name, v) * v, s.written(name)
        if answer is None or not s.calculation.carried or answer.agrees(scaled, 1e-9).all():
            return scaled
        return np.where(_is_rounded_and_scaled_up(answer, v), answer.filled, scaled)

    return freedom
