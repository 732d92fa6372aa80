"""Search the choices of sign for a calculation that gives the written work, and then the slips."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.topics.householder.hand_work.comparison import Comparison, MismatchError
from lsqteach.topics.householder.hand_work.redo import SKIP, State, choices, finish, start, step
from lsqteach.topics.householder.hand_work.slips import (
    AT_THE_END,
    IN_ANY_STEP,
    IN_LATER_STEPS,
    NO_SLIP,
    TITLES,
    Slip,
)
from lsqteach.topics.householder.hand_work.work import Work
from lsqteach.topics.householder.hand_work.work_text import (
    FINAL_KINDS,
    kind_and_step,
    place_in_order,
)
from lsqteach.tutor.rounding_samples import RoundingSample

# The size of a sample, and its margin. A smaller sample sees less far, and so needs a wider margin.
JUDGING, NAMING, UNROUNDED = (256, 1.75), (32, 2.5), (8, 10.0)


@dataclass(frozen=True)
class Agreement:
    """One calculation, as far as it agrees with the work."""

    states: tuple[State, ...]  # the start, and one for each step that agreed
    signs: tuple[int, ...]
    miss: MismatchError | None
    exact: dict[str, Matrix]
    doubt: dict[str, float]

    @property
    def first_wrong(self) -> str | None:
        return self.miss.name if self.miss else None


def closest(work: Work, slip: Slip = NO_SLIP, granted: str = "") -> Agreement:
    """A calculation that gives all the work, or else the one that gives the most of it."""
    sample = RoundingSample(*(UNROUNDED if work.is_exact else JUDGING), work.digits)
    comparison = Comparison(work, sample, slip, granted)
    failures = []
    for outcome in _calculations(comparison, (start(comparison),)):
        if not outcome.miss:
            return outcome
        failures.append(outcome)
    return max(failures, key=lambda outcome: _merit(work, outcome))


def _merit(work: Work, outcome: Agreement) -> tuple[object, ...]:
    assert outcome.miss
    name, off, expected = outcome.miss.name, outcome.miss.off, outcome.miss.expected
    written = work.quantities[name].values
    if name == "x":  # it does not tell the signs apart, so the first and stable choice wins
        return place_in_order(name), 0, 0
    distance = abs(written - expected).sum() if written.shape == expected.shape else 0
    return place_in_order(name), bool(off.sum() == 1), -float(f"{distance:.3g}")


def _calculations(
    comparison: Comparison, states: tuple[State, ...], hurry: bool = False
) -> Iterator[Agreement]:
    """Every way to go on from the last state. In a hurry, only those that the work may show."""
    work, state = comparison.work, states[-1]
    k, last = len(state.signs) + 1, kind_and_step(list(work.quantities)[-1])

    def outcome(signs: tuple[int, ...], miss: MismatchError | None) -> Agreement:
        return Agreement(states, signs, miss, dict(comparison.exact), dict(comparison.doubt))

    if k > (last[1] or work.steps):
        try:
            if last[0] in FINAL_KINDS:
                finish(comparison, state)
        except MismatchError as miss:
            yield outcome(state.signs, miss)
        else:
            yield outcome(state.signs, None)
        return
    signs = choices(comparison, state)
    if comparison.slip.step == k:
        signs = [sign for sign in dict.fromkeys([*signs, 1, -1]) if sign != SKIP]
    if hurry and not _shows_sign(work, k):
        signs = signs[:1]
    for sign in signs:
        try:
            after = step(comparison, state, sign)
            if hurry:
                _look_ahead(comparison, after)
        except MismatchError as miss:
            yield outcome((*state.signs, sign), miss)
        else:
            yield from _calculations(comparison, (*states, after), hurry)


def _shows_sign(work: Work, k: int) -> bool:
    return any(
        kind == "R" or j == k or (kind == "A" and j > k)
        for kind, j in map(kind_and_step, work.quantities)
    )


def _look_ahead(comparison: Comparison, state: State) -> None:
    """Row k is final after step k, so a later matrix can rule this choice out at once."""
    k = len(state.signs)
    if comparison.slip.step > k or comparison.slip.reaches_up:
        return
    for name, q in comparison.work.quantities.items():
        kind, j = kind_and_step(name)
        if kind == "R" or (kind == "A" and j > k):
            row, units = q.values[k - 1, k:], q.units[k - 1, k:]
            slack = (
                4 * comparison.unit * (comparison.sizes[k:-1] + 1) + 1e-9 * comparison.sizes[k:-1]
            )
            off = comparison.sample.misses(state.M[:, k - 1, k:-1], row, units, slack)
            if off.any():
                raise MismatchError(name, off, row)
            return


def slips_that_fit(work: Work, right: Agreement) -> list[tuple[Slip, Agreement]]:
    """Those that give the last quantity of the work and all before it, in the table's order."""
    name = list(work.quantities)[-1]
    written = work.quantities[name]
    size, margin = NAMING if work.unit else UNROUNDED
    lenient = Comparison(work, RoundingSample(size, 1.5 * margin, work.digits))
    if any(not outcome.miss for outcome in _calculations(lenient, (start(lenient),), hurry=True)):
        margin = 1  # a near miss, which a wide margin would let any harmless slip explain
    fits: dict[Slip, Agreement] = {}
    for slip in _suspects(work):
        comparison = Comparison(work, RoundingSample(size, margin, work.digits), slip)
        before = right.states[: max(slip.step, 1)]
        states = tuple(state.of_first(comparison.sample.size) for state in before)
        hurry = slip not in AT_THE_END and slip.name != "transposed-Q"
        with suppress(StopIteration):
            fits[slip] = next(
                outcome
                for outcome in _calculations(comparison, states, hurry)
                # A calculation that rounding can take anywhere explains nothing.
                if not outcome.miss
                and outcome.doubt[name] <= 0.5 * abs(written.values).max() + 30 * work.unit + 1e-9
            )
    return sorted(fits.items(), key=lambda fit: list(TITLES).index(fit[0].name))


def _suspects(work: Work) -> Iterator[Slip]:
    """The latest step first: that is where a slip most likely is."""
    kind, last = kind_and_step(list(work.quantities)[-1])
    earlier = list(work.quantities)[:-1]
    matrices = [k for name, k in map(kind_and_step, earlier) if name == "A" and k]
    for k in range(last or work.steps, 0, -1):
        if (
            k in matrices
            and k < work.steps
            and (kind not in ("b", "Qtb", "x") or f"b{k}" in earlier)
        ):
            continue  # a slip in this step would have shown in its matrix
        for slip in IN_ANY_STEP + (IN_LATER_STEPS if k > 1 else ()):
            yield replace(slip, step=k)
    if (last or work.steps) > 1 and not matrices:
        yield from IN_ANY_STEP + IN_LATER_STEPS[:5]
    if kind in ("b", "Q", "Qtb", "x"):
        yield from AT_THE_END
    if kind == "Q":
        yield from (Slip("transposed-Q", str(count)) for count in range(2, work.steps))


def is_unstable(state: State, sign: int) -> bool:
    """Whether this sign subtracts in a₁ + α, as the student's own numbers have it."""
    i = len(state.signs)
    a = state.M[:, i:, i]
    return bool(np.all(a[:, 0] * sign < 0) and a[:, 1:].any())
