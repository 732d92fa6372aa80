"""Mark each written quantity in turn, against the student's own latest lines."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import chain, islice
from typing import Literal

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.tutor.answers import Answer
from lsqteach.tutor.calculation import Calculation, UnusableSlipError, Way
from lsqteach.tutor.candidates import Candidate, Comparison, OpenWays
from lsqteach.tutor.description import Quantity
from lsqteach.tutor.diagnosis import (
    Miscount,
    SlipFit,
    miscount,
    off_usual_form,
    slip_of_shape,
    slips_that_fit,
)
from lsqteach.tutor.runs import EVERY_ROUNDING, EVERY_ROUTE
from lsqteach.tutor.sheet import Sheet
from lsqteach.tutor.tolerance import NOISE, Tolerance

MarkName = Literal["right", "follows", "rough", "wrong"]
_MOST_CANDIDATES = 150  # at one quantity
_MOST_DIAGNOSED = 5  # mistakes in one piece of work; the later ones are only marked
_WAYS_TRUE = 4  # the nearest, which are compared with the true value too
_WAYS_ROUNDED = 2  # the nearest, for which every rounding is tried
_ADRIFT = 0.25  # of its length: a result that rounding has taken this far is of no use


@dataclass(frozen=True)
class Judgement:
    quantity: Quantity
    mark: MarkName
    answer: Answer
    way: Way
    expected: Matrix  # from the student's own earlier lines
    off: Matrix  # a mask of the entries
    unwritten: frozenset[str] = frozenset()  # the quantities on the way to it
    fits: tuple[SlipFit, ...] = ()
    miscount: Miscount | None = None
    is_miscopied: bool = False
    earns: bool = True
    drift: float = 0.0  # from the unrounded result, as a share of its length

    @property
    def slip(self) -> str | None:
        if self.mark != "wrong":
            return None
        if self.fits:
            return self.fits[0].slip.name
        return "miscopied" if self.is_miscopied else "arithmetic"


@dataclass
class Marking:
    """It gives up once it has more than `most_wrong` mistakes: another reading is then better."""

    sheet: Sheet
    most_wrong: float = np.inf
    judgements: dict[str, Judgement] = field(default_factory=dict)
    ways: OpenWays = field(default_factory=lambda: OpenWays([Way()]))
    has_rounded: bool = False  # anything so far

    def __post_init__(self) -> None:
        problem, answers = self.sheet.problem, self.sheet.answers
        self.own = Calculation(problem, answers, EVERY_ROUTE, carried=True)
        self.rounded = Calculation(problem, answers, EVERY_ROUNDING, carried=True)
        self.true = Calculation(problem, answers)
        self.comparison = Comparison(self.own)
        self._may_reconsider = problem.kind.has_lookalikes
        self._passed_over: set[str] = set()  # a later line is true, and does not follow from these
        with np.errstate(all="ignore"):
            self._mark_all()
        self._drop_slips_of_the_pen()

    def _drop_slips_of_the_pen(self) -> None:
        """A student who goes on with the true number had it, and no misconception."""
        if all(it.mark != "follows" for it in self.judgements.values()):
            for name in self._passed_over & self.judgements.keys():
                if (judged := self.judgements[name]).off.sum() == 1:
                    self.judgements[name] = replace(judged, fits=())

    def _mark_all(self) -> None:
        sheet, plan = self.sheet, self.sheet.problem.plan
        at_start: dict[int, OpenWays] = {}
        for name in sorted([*sheet.answers, *sheet.misfits], key=plan.place.__getitem__):
            quantity = plan[name]
            at_start.setdefault(quantity.step, self.ways)
            judged = self._judged(quantity) if name in sheet.answers else self._of_shape(quantity)
            if judged is None:
                continue
            if judged.mark == "wrong" and (
                way := self._reconsidered(judged, at_start[quantity.step])
            ):
                self.judgements, self.ways, self.has_rounded = {}, OpenWays([way]), False
                self.rounded.unrounded.clear()
                return self._mark_all()
            self.judgements[name] = judged
            if self.wrong_count > self.most_wrong:
                break

    def _reconsidered(self, judged: Judgement, ways: OpenWays) -> Way | None:
        """The choices on which one slip gives this whole step, though its start looked right."""
        may, self._may_reconsider = self._may_reconsider, False
        quantity, problem = judged.quantity, self.sheet.problem
        start = [it for it in self.judgements.values() if it.quantity.step == quantity.step > 0]
        if not may or not start or judged.fits or self.wrong_count >= self.most_wrong:
            return None
        names = {it.quantity.name for it in start}
        rest = {name: it for name, it in self.sheet.answers.items() if name not in names}
        blind = Calculation(problem, rest, EVERY_ROUTE, carried=True)
        tolerance = next(self.comparison.candidates(quantity, [judged.way], True)).tolerance
        computed = blind.run(ways[0]).redone(quantity.name).computed
        everywhere = np.ones(quantity.shape, bool)
        for fit in slips_that_fit(blind, quantity.name, [ways[0]], computed, tolerance, everywhere):
            run = self.own.run(fit.way)
            if all(_is_up_to_sign(it, run.redone(it.quantity.name).value[0]) for it in start):
                return Way(fit.way.choices)
        return None

    @property
    def wrong_count(self) -> int:
        return sum(it.mark == "wrong" for it in self.judgements.values())

    def _of_shape(self, quantity: Quantity) -> Judgement | None:
        numbers, unread = self.sheet.misfits[quantity.name]
        if not (found := slip_of_shape(self.own, quantity, list(self.ways), numbers)):
            self.sheet.unread.append(unread)
            return None
        fit, answer = found
        if onward := fit.slip.onward:
            self.ways = OpenWays([Way(fit.way.choices, {quantity.name: onward}), *self.ways])
        judged = Judgement(quantity, "follows", answer, fit.way, answer.filled, answer.is_written)
        if any(it.slip == fit.slip.name for it in self.judgements.values()):
            return judged
        return replace(judged, mark="wrong", fits=(fit,), earns=False)

    def _judged(self, quantity: Quantity) -> Judgement:
        """Right if the student's own lines give it, or the true ones, or some way of rounding."""
        name, every = quantity.name, list[Candidate]()
        search = self.comparison.candidates(quantity, self.ways, self.has_rounded)
        untried = islice(search, _MOST_CANDIDATES)
        for candidate in self.own.within_effort(untried):
            if not candidate.off.any():
                others = (it for it in chain(untried, every) if it.is_near)
                return self._accepted(quantity, candidate, others)
            every.append(candidate)
        nearest = sorted(every, key=lambda it: it.distance)
        if truly := [it for it in nearest[:_WAYS_TRUE] if self._is_true(name, it).all()]:
            self._passed_over |= truly[0].found.written
            return self._accepted(quantity, truly[0], truly[1:])
        roundings = []
        for candidate, runs in self._roundings(quantity, _distinct(nearest)[:_WAYS_ROUNDED]):
            if candidate.tolerance.is_reproduced(runs):
                return self._accepted(quantity, candidate, nearest[:_WAYS_TRUE])
            roundings.append((candidate.tolerance, runs))
        # One number that is far off says nothing of the way, so the usual one is taken.
        best = every[0] if quantity.shape == (1, 1) and nearest[0].distance > 1.1 else nearest[0]
        self.ways = OpenWays(it.way for it in (best, *(it for it in nearest if it is not best)))
        return self._rough_or_wrong(quantity, best, every, roundings)

    def _roundings(
        self, quantity: Quantity, candidates: list[Candidate]
    ) -> Iterator[tuple[Candidate, Matrix]]:
        """The value in every way of rounding. Exact work has none."""
        tolerance = candidates[0].tolerance
        is_long = quantity.is_estimate or tolerance.answer.numbers.is_long.any()
        if tolerance.decimals is not None or is_long:
            for name, judged in self.judgements.items():
                if name not in self.rounded.unrounded:
                    self.rounded.unrounded[name] = self._in_memory(judged)
            for it in candidates:
                yield it, self.rounded.run(it.way).redone(quantity.name).value

    def _in_memory(self, judged: Judgement) -> Matrix:
        """What a written value stands for. 10.0 may be exact on one route, and 10.07 on another."""
        name, answer, meant = judged.quantity.name, judged.answer, judged.expected
        if judged.mark != "right":
            return meant
        found = self.own.run(judged.way).redone(name)
        routes = found.value
        gaps = np.where(answer.agrees(routes), np.nan_to_num(routes - answer.filled), 0)
        widest = np.take_along_axis(gaps, abs(gaps).argmax(axis=0)[None], axis=0)[0]
        is_exact = answer.is_written & (answer.errors(meant) <= 1e-12 * abs(meant))
        held = np.where(is_exact, meant + widest, meant)
        is_even = is_exact & (answer.filled != 0) & (abs(widest) <= 1e-12 * abs(meant))
        sources = [
            (self.judgements[source].answer.filled, self.rounded.unrounded[source])
            for source in sorted(found.written & self.rounded.unrounded.keys())
        ]
        # What comes out even from rounded lines only looks exact, and may hide its last place.
        if any(not np.allclose(kept, written, 1e-12, 0) for written, kept in sources):
            held[is_even] *= 1 + NOISE
        # A copied number, as in R from the last A, stands for what its original does.
        for originals, memory in sources:
            for written, kept in zip(originals.flat, memory.flat, strict=True):
                held[is_even & (answer.filled == written)] = kept
        return held

    def _rough_or_wrong(
        self,
        quantity: Quantity,
        best: Candidate,
        every: list[Candidate],
        roundings: list[tuple[Tolerance, Matrix]],
    ) -> Judgement:
        is_rounded = best.tolerance.decimals is not None
        is_noise = is_rounded and quantity.is_noise(self.own.run(best.way))
        may_be_rounding = is_noise or any(
            it.could_be_rounding(runs, self._true(quantity.name, best.way))
            for it, runs in roundings
        )
        if self.wrong_count >= min(self.most_wrong, _MOST_DIAGNOSED) and not may_be_rounding:
            answer, expected = best.tolerance.answer, best.tolerance.expected
            return Judgement(quantity, "wrong", answer, best.way, expected, best.off, earns=False)
        judged = self._diagnosed(quantity, best, [it.way for it in _distinct([best, *every])])
        is_in_doubt = may_be_rounding and (
            is_noise
            or any(it.digits(runs).any() for it, runs in roundings)
            or not self._shows_a_slip(judged, best)
        )
        self.has_rounded |= bool(judged.answer.numbers.decimals.any())
        if is_in_doubt:
            return replace(judged, mark="rough", fits=(), miscount=None, earns=True)
        slipped = [it.way for it in (*judged.fits, judged.miscount) if it]
        self.ways = OpenWays([best.way, *slipped[:6], *list(self.ways)[1:]])
        return judged

    def _shows_a_slip(self, judged: Judgement, best: Candidate) -> bool:
        """With few decimals, a slip that changes little cannot be told from rounding."""
        error = judged.answer.errors(judged.expected).max()
        is_fine = self.comparison.decimals > 3 and error > self.comparison.coarsest
        is_telling = is_fine or best.tolerance.is_clearly_off()
        is_calculated = ~self._unchanged(judged.quantity, best.way)
        return (
            (is_telling and any(fit.is_sharp for fit in judged.fits))
            or bool(judged.miscount and not self.has_rounded)
            or best.tolerance.stands_out(judged.off, is_calculated)
        )

    def _true(self, name: str, way: Way) -> Matrix:
        return self.true.run(Way(way.choices)).redone(name).value

    def _is_true(self, name: str, candidate: Candidate) -> Matrix:
        return candidate.tolerance.close(self._true(name, candidate.way))[0]

    def _accepted(
        self, quantity: Quantity, best: Candidate, others: Iterable[Candidate]
    ) -> Judgement:
        name = quantity.name
        self.ways = OpenWays(it.way for it in chain([best], others))
        answer, tolerance = best.tolerance.answer, best.tolerance
        self.has_rounded |= not (answer.errors(best.found.value) <= tolerance.noise).all(
            axis=(1, 2)
        ).any() and bool(answer.units.any())
        right = Judgement(
            quantity, "right", answer, best.way, tolerance.expected, np.zeros(quantity.shape, bool)
        )
        astray = [it for it in self.judgements.values() if it.mark in ("wrong", "follows")]
        causes = [it for it in astray if it.quantity.name in best.found.written]
        if not (causes or best.found.slips or (quantity.is_unique and self.has_rounded)):
            return right
        if self._is_true(name, best).all():
            return right
        true = self._true(name, best.way)[0]
        errors = answer.errors(true)
        if causes or best.found.slips:
            if (errors < 0.05 * tolerance.size).all() and self._holds_without(astray, name, best):
                return right
            is_trivial = _is_mostly_zero(answer, true) or any(
                _is_mostly_zero(it.answer, it.expected) if it.mark == "wrong" else not it.earns
                for it in causes
            )
            return replace(right, mark="follows", earns=not is_trivial)
        drift = float(((errors - 5 * answer.hidden) / tolerance.size).max())
        if drift > _ADRIFT:
            return replace(
                right, mark="rough", expected=true, off=errors == errors.max(), drift=drift
            )
        return replace(right, drift=drift)

    def _holds_without(self, astray: list[Judgement], name: str, candidate: Candidate) -> bool:
        """Whether it follows from the right lines alone, and is off only by their rounding."""
        left_out = {it.quantity.name for it in astray}
        answers = {n: it for n, it in self.sheet.answers.items() if n not in left_out}
        run = Calculation(self.sheet.problem, answers, EVERY_ROUTE, carried=True).run(
            Way(candidate.way.choices)
        )
        return bool(candidate.tolerance.within_band(run.redone(name).value).any())

    def _contradicts_earlier_work(self, fit: SlipFit) -> bool:
        """Whether the slip would have spoilt a line that is right, on every route to that line.

        One who writes a column's zeros down without calculating them may slip in b alone.
        """
        right, slipped = self.own.run(Way(fit.way.choices)), self.own.run(fit.way)
        for name, it in self.judgements.items():
            found = right.redone(name) if it.mark == "right" else None
            if found and found.computed.intersection(q.name for q in fit.at):
                with suppress(UnusableSlipError):
                    before, after = (
                        it.answer.errors(X).max(axis=(1, 2)).min()
                        for X in (found.value, slipped.redone(name).value)
                    )
                    if after > 2 * before + 0.01 * abs(it.answer.filled).max():
                        return True
        return False

    def _unchanged(self, quantity: Quantity, way: Way) -> Matrix:
        if quantity.unchanged is None:
            return np.zeros(quantity.shape, bool)
        return np.broadcast_to(quantity.unchanged(self.own.run(way)), quantity.shape)

    def _diagnosed(self, quantity: Quantity, best: Candidate, ways: list[Way]) -> Judgement:
        name, computed, tolerance = quantity.name, best.found.computed, best.tolerance
        off = best.off & ~self._is_true(name, best)
        off = off if off.any() else best.off
        is_copy = not (off & ~self._unchanged(quantity, best.way)).any()
        # A result alone could have been reached in any way, so a match would be chance.
        is_alone = quantity.is_unique and all(
            it.quantity.is_unique for it in self.judgements.values()
        )
        is_from_result = any(self.sheet.problem.plan[it].is_unique for it in computed - {name})
        suspects = {name} if is_alone or (is_from_result and off.size == 1) else computed
        suspects = set() if is_alone and not self.judgements else suspects
        fits = slips_that_fit(self.own, name, ways, suspects, tolerance, off)
        fits = [fit for fit in fits if not self._contradicts_earlier_work(fit)]
        if fits and quantity.freedom:  # the slip was made on the usual form, not on a multiple
            usual = off_usual_form(quantity, self.own.run(Way(fits[0].way.choices)), tolerance)
            off = usual if usual.any() else off
        counted = None
        if not (fits or is_alone or is_copy):
            counted = miscount(self.own, name, best.way, computed, tolerance)
        if counted:  # it gives the very digits, so the band excuses none of them
            off = off | ~tolerance.answer.agrees(tolerance.expected, tolerance.noise)
        return Judgement(
            quantity,
            "wrong",
            tolerance.answer,
            fits[0].way if fits else best.way,
            tolerance.expected,
            off,
            frozenset(computed - {name}),
            tuple(fits),
            counted,
            is_copy,
            earns=False,
        )


def _is_up_to_sign(judged: Judgement, X: Matrix) -> bool:
    """Whether it is nearly X, or −X if its sign may be free."""
    forms = [X, -X] if judged.quantity.freedom else [X]
    return any((judged.answer.errors(form) <= 0.01).all() for form in forms)


def _distinct(candidates: list[Candidate]) -> list[Candidate]:
    """The first of those that differ only in choices on which this value does not rest."""
    first: dict[int, Candidate] = {}
    for candidate in candidates:
        first.setdefault(id(candidate.found), candidate)
    return list(first.values())


def _is_mostly_zero(answer: Answer, right: Matrix) -> bool:
    """Whether it has lost most of the entries that there are to calculate with."""
    should = (abs(right) > 1e-9 * abs(right).max() + answer.hidden) & answer.is_written
    return bool(should.any() and 2 * np.count_nonzero(answer.filled[should]) < should.sum())
