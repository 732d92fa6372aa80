"""Find the simplest account of a wrong value that reproduces its numbers."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.tutor.answers import Answer, unplaced
from lsqteach.tutor.batch import lengths, replaced
from lsqteach.tutor.calculation import Calculation, Found, Run, UnusableSlipError, Way
from lsqteach.tutor.description import Quantity, Rule, Slip
from lsqteach.tutor.tolerance import Tolerance
from lsqteach.tutor.written import Numbers

# Each slip is tried on several ways of making the open choices: so many in all, and two at least.
_MOST_TRIED = 240
_MOST_EFFORT_IN_ALL = 3000  # after that, no slip is looked for in the unwritten steps


@dataclass(frozen=True)
class SlipFit:
    slip: Slip
    at: Sequence[Quantity]  # where it was made: in one place, or in every step
    way: Way
    is_sharp: bool  # it gives the very digits


@dataclass(frozen=True)
class Miscount:
    """One sum of whole numbers that is off by a whole number."""

    quantity: Quantity
    index: tuple[int, int]
    way: Way


def _candidates(
    own: Calculation, written: str, computed: set[str]
) -> Iterator[tuple[Slip, list[Quantity], dict[str, Rule]]]:
    """Each slip in what was not written down, alone and then as a habit in every step."""
    plan = own.problem.plan
    habits: dict[tuple[str, str, int], list[tuple[Quantity, Slip]]] = {}
    for name in sorted(computed, key=plan.place.__getitem__):
        for i, slip in enumerate(plan[name].slips):
            if slip.only_if_written and name != written:
                continue
            yield slip, [plan[name]], {name: slip.rule, **slip.also}
            variant = [other.name for other in plan[name].slips[:i]].count(slip.name)
            key = slip.name, name.rstrip("0123456789"), variant
            habits.setdefault(key, []).append((plan[name], slip))
    for made in habits.values():
        if len(made) > 1:
            rules = {n: r for q, slip in made for n, r in {q.name: slip.rule, **slip.also}.items()}
            yield made[0][1], [quantity for quantity, _ in made], rules


def _with_slip(
    own: Calculation, name: str, ways: Sequence[Way], rules: dict[str, Rule], most: int = 24
) -> Iterator[tuple[Way, Found]]:
    def every() -> Iterator[tuple[Way, Found]]:
        for way in ways:
            with suppress(UnusableSlipError):
                yield from own.variants(name, Way(way.choices, {**way.slips, **rules}))

    return islice(every(), most)


def off_usual_form(quantity: Quantity, run: Run, tolerance: Tolerance) -> Matrix:
    """Which entries differ from the usual form of a free quantity, of the nearer sign."""
    usual = quantity.rule(run)[0]
    return min((~tolerance.close(X) for X in (usual, -usual)), key=np.sum)


def slips_that_fit(
    own: Calculation,
    name: str,
    ways: Sequence[Way],
    computed: set[str],
    tolerance: Tolerance,
    off: Matrix,
) -> list[SlipFit]:
    """When one entry of many is off, only a slip about one number can be its cause.

    The sharpest comes first, and a slip in the quantity itself before one in what is not written.
    """
    fits, is_short = [], np.count_nonzero(tolerance.expected * tolerance.answer.is_written) <= 2
    is_single = off.sum() == 1 and not is_short
    if is_single and (quantity := own.problem.plan[name]).freedom:  # it may only look so
        is_single = off_usual_form(quantity, own.run(ways[0]), tolerance).sum() == 1
    missed = tolerance.answer.errors(tolerance.expected).max()
    candidates = list(_candidates(own, name, computed))
    most = min(max(_MOST_TRIED // max(len(candidates), 1), 2), 24)
    for count in (1, most):  # the nearest way is mostly the student's
        for slip, at, rules in own.within_effort(candidates):
            is_one_number = at[0].shape == (1, 1) and at[0].label
            if is_single and not (slip.of_one_entry or is_one_number):
                continue
            if own.effort > _MOST_EFFORT_IN_ALL and at[0].name != name:
                continue
            # So few numbers match some earlier slip on some route by chance.
            is_earlier = at[0].step not in (0, own.problem.plan[name].step)
            runs = (
                1 if (is_short and is_earlier) or (off.size == 1 and at[0].name != name) else None
            )
            for way, found in _with_slip(own, name, ways, rules, count):
                X, answer = found.value[:runs], own.run(way).written(name)
                if X.shape[1:] != off.shape or answer is None:
                    break
                wrong = replace(tolerance, answer=answer, expected=answer.filled)
                if (is_sharp := _sharpness(wrong, X, missed, off.sum() > 1)) is not None:
                    fits.append(SlipFit(slip, at, way, is_sharp))
                    break
        if fits:
            break
    fits.sort(key=lambda fit: (not fit.is_sharp, fit.at[0].name != name))
    is_plain = fits and fits[0].slip.of_one_entry and fits[0].at[0].name == name
    return [fit for fit in fits if not is_plain or fit.at[0].name == name]


def _sharpness(wrong: Tolerance, X: Matrix, missed: float, are_many_off: bool) -> bool | None:
    """Whether a slip's values give the very digits, or only fit. None if they do not."""
    answer = wrong.answer
    if not answer.filled.any() and abs(X).min() > wrong.noise.max():
        return None  # 0.0 is any small value
    if wrong.within_band(X).any():
        return bool(wrong.nearly_digits(X).any() or missed > 5 * wrong.band.max())
    # The student may have rounded too. Then many entries must agree, and far better than before.
    reach = np.minimum(0.03 * lengths(answer.filled) + 2 * answer.hidden, 0.12 * missed)
    is_near = (answer.errors(X) <= reach).all(axis=(1, 2)).any()
    if is_near and are_many_off and wrong.decimals is not None:
        return bool(wrong.nearly_digits(X).any())
    return None


def slip_of_shape(
    own: Calculation, quantity: Quantity, ways: Sequence[Way], numbers: Numbers
) -> tuple[SlipFit, Answer] | None:
    """The slip that gives a value which has no right shape, such as AAᵀ for AᵀA."""
    for slip in quantity.slips:
        for _, found in _with_slip(own, quantity.name, ways, {quantity.name: slip.rule}):
            if not (answer := unplaced(numbers, found.value.shape[1:])):
                break
            share = 0.02 if numbers.decimals.any() else 1e-9
            reach = share * abs(found.value).max() + answer.units
            if (answer.errors(found.value) <= reach).all(axis=(1, 2)).any():
                return SlipFit(slip, [quantity], ways[0], True), answer
    return None


def miscount(
    own: Calculation, name: str, way: Way, computed: set[str], tolerance: Tolerance
) -> Miscount | None:
    plan, answer, run = own.problem.plan, tolerance.answer, own.run(way)
    right = run.redone(name).value[0]
    added = [plan[other] for other in sorted(computed - {name}) if plan[other].is_sum]
    for quantity in own.within_effort(added):
        sums = run.plain(quantity.name)
        for i, j in np.argwhere(abs(sums - np.round(sums)) < 1e-9).tolist():

            def off_by(count: float, q: Quantity = quantity, i: int = i, j: int = j) -> Way:
                def rule(s: Run) -> Matrix:
                    X = q.rule(s)
                    return replaced(X, i, j, X[:, i : i + 1, j : j + 1] + count)

                return Way(way.choices, {**way.slips, q.name: rule})

            step = (own.run(off_by(1)).redone(name).value[0] - right) * answer.is_written
            if (abs(step) > tolerance.noise).sum() < 2:
                continue  # one entry agrees with some whole number by chance
            count = round(float(((answer.filled - right) * step).sum() / (step * step).sum()))
            if count and tolerance.digits(own.run(off_by(count)).redone(name).value[:1]).any():
                return Miscount(quantity, (i, j), off_by(count))
    return None
