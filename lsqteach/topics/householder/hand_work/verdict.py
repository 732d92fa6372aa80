"""Find the first mistake in a Householder calculation done by hand, and say what kind it is."""

import textwrap
from contextlib import suppress
from dataclasses import field
from html import escape
from typing import Any

import numpy as np

from lsqteach import algorithms
from lsqteach.api.inputs import as_matrix, as_vector
from lsqteach.errors import LsqError
from lsqteach.numbers import EXACT, FLOAT64, Arithmetic, Matrix, Vector
from lsqteach.record import Record
from lsqteach.topics.factorisation.words import solution_passages
from lsqteach.topics.householder.exercises import WorkedSolution
from lsqteach.topics.householder.hand_work import feedback
from lsqteach.topics.householder.hand_work.redo import SKIP
from lsqteach.topics.householder.hand_work.search import Agreement, closest, slips_that_fit
from lsqteach.topics.householder.hand_work.slips import Slip
from lsqteach.topics.householder.hand_work.work import Work, read_work
from lsqteach.topics.householder.hand_work.work_text import kind_and_step, label, place_in_order
from lsqteach.topics.householder.record import Sweep, record_sweep
from lsqteach.topics.householder.words import step_passage
from lsqteach.topics.reflection.words import alpha_passage, column_passage, vector_passage
from lsqteach.tutor.rounding_samples import FAITHFUL
from lsqteach.view.text.formula import formula
from lsqteach.view.text.passage import Passage


class Verdict(Record):
    """True when all that was written is right, so `assert check_work(work)` grades."""

    ok: bool
    first_wrong: str | None
    slip: str | None
    answered: tuple[str, ...]
    missing: tuple[str, ...]  # left blank, and the result of the whole if it is not there
    where: str
    why: str = ""
    later: str = ""  # whether the later work follows from the wrong value
    remarks: tuple[str, ...] = ()
    _work: Work = field(kw_only=True)
    _closest: Agreement | None = field(kw_only=True, default=None)
    _signs: tuple[int, ...] = field(kw_only=True, default=())

    @property
    def message(self) -> str:
        return " ".join(self._paragraphs)

    @property
    def A(self) -> Matrix:
        return self._work.A

    @property
    def b(self) -> Vector | None:
        return self._work.b

    @property
    def answer(self) -> WorkedSolution:
        """The way to the first wrong quantity, or else to the end, with the student's signs."""
        kind, k = kind_and_step(self.first_wrong or "")
        record = self._sweep()
        steps = [step_passage(step, record.A.shape[1]) for step in record.steps]
        passages = steps[k - 1 : k] if k else steps + solution_passages(record)
        if kind in ("alpha", "v", "u", "H"):  # the rest of the step is still the student's to do
            H = record.steps[k - 1].reflector
            passages = [column_passage(H), alpha_passage(H)]
            passages += [] if kind == "alpha" else [vector_passage(H)]
        if kind in ("H", "Q"):
            value = record.Q if kind == "Q" else record.steps[k - 1].reflector.matrix()
            name = label(self.first_wrong or "")
            passages.append(Passage(f"The right {name}", (formula(f"{name} = {{}}", value),)))
        return WorkedSolution(tuple(passages))

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        first, *rest = self._paragraphs
        wrapped = (
            textwrap.fill(text, 88, initial_indent="  ", subsequent_indent="  ") for text in rest
        )
        return "\n".join([f"{self._mark} {first}", *wrapped])

    def _repr_html_(self) -> str:
        first, *rest = map(escape, self._paragraphs)
        paragraphs = "".join(f"<p>{text}</p>" for text in rest)
        return (
            '<div class="tex2jax_ignore mathjax_ignore" style="max-width: 46em">'
            f"<p><strong>{self._mark} {first}</strong></p>{paragraphs}</div>"
        )

    @property
    def _mark(self) -> str:
        return "✓" if self.ok else "✗"

    @property
    def _paragraphs(self) -> list[str]:
        return [text for text in (self.where, self.why, self.later, *self.remarks) if text]

    def _sweep(self) -> Sweep:
        if not self._work.unit:
            with suppress(LsqError):  # some numbers are too long, or have roots inside roots
                return _sweep_with(self._work, self._signs, EXACT)
        return _sweep_with(self._work, self._signs, FLOAT64)


@np.errstate(all="ignore")
def check_work(work: Any) -> Verdict:
    """Check a Householder calculation, given as a dict or as text of `name = value` entries.

    It holds A, perhaps b, and any of alpha1, v1, u1, H1, A1, b1, the same for the later steps,
    and R, Q, Qtb and x. Either sign, any multiple of v, and rounded decimals are right.

    >>> verdict = check_work("A = [3 1; 4 2]  alpha1 = 5  v1 = [8 9]")
    >>> verdict.ok, verdict.first_wrong, verdict.slip
    (False, 'v1', 'alpha-everywhere')
    """
    given = read_work(work)
    names = tuple(given.quantities)
    missing = _missing(given)
    if not names:
        where = "There is no answer to check."
        why = f"Add what you have found so far, such as alpha1 or v1, or the result {missing[-1]}."
        return Verdict(False, None, "incomplete", (), missing, where, why, _work=given)
    whole, judged, right = _judged(given)
    remarks, wrong = feedback.remarks(judged, right), right.first_wrong
    if wrong is None:
        where = (
            f"{label(names[0])} is right." if len(names) == 1 else "All that is written is right."
        )
        return Verdict(
            True,
            None,
            None,
            names,
            missing,
            where,
            remarks=remarks,
            _work=whole,
            _signs=right.signs,
        )
    fits = slips_that_fit(judged.up_to(wrong), right)
    slips = [slip for slip, _ in fits]
    return Verdict(
        False,
        wrong,
        slips[0].name if slips else "arithmetic",
        names,
        missing,
        feedback.where_it_is(whole, wrong),
        feedback.what_it_is(whole, right, slips),
        "" if wrong == names[-1] else _later_work(whole, wrong, slips),
        remarks,
        _work=whole,
        _closest=right,
        _signs=fits[0][1].signs if fits else right.signs,
    )


def _missing(work: Work) -> tuple[str, ...]:
    result = {"x"} if work.b is not None else {"R", f"A{work.steps}"}
    absent = set() if result & {*work.quantities, *work.blank} else {max(result)}
    return tuple(sorted({*work.blank, *absent}, key=place_in_order))


def _judged(given: Work) -> tuple[Work, Work, Agreement]:
    """All the work with its precision, the part that decides, and the closest right calculation."""
    exact = given.taken_exactly()
    right = closest(exact)
    if right.first_wrong is None:
        return exact, exact, right
    whole = given.with_precision(right.first_wrong)
    if whole.is_exact:
        return whole, whole, right
    # Work in fractions is exact until its first decimal, whatever rounding comes later.
    leading = list(given.quantities.values())
    first = next((i for i, q in enumerate(leading) if q.numbers.is_rounded), len(leading))
    fractions = [q.name for q in leading[:first] if q.numbers.has_fractions]
    if fractions and place_in_order(right.first_wrong) <= place_in_order(fractions[-1]):
        return whole, exact, right
    return whole, whole, closest(whole)


def _later_work(work: Work, wrong: str, slips: list[Slip]) -> str:
    """The student may have gone on from the slip, from the wrong numbers or from the right ones."""
    found = []
    for slip in slips[:4]:
        if (name := closest(work, slip).first_wrong) is None:
            return feedback.what_follows(wrong, None)
        found.append(name)
    if (name := closest(work, granted=wrong).first_wrong) is None:
        return feedback.what_follows(wrong, None)
    if (otherwise := closest(work.without(wrong)).first_wrong) is None:
        return feedback.right_all_the_same(wrong)
    return feedback.what_follows(wrong, max([*found, name, otherwise], key=place_in_order))


def _sweep_with(work: Work, signs: tuple[int, ...], arithmetic: Arithmetic) -> Sweep:
    A = as_matrix(work.problem[0], "A", arithmetic)
    b = None if work.b is None else as_vector(work.problem[1], "b", arithmetic)

    def rule(a: Vector) -> str:
        i = len(A) - len(a)
        if i >= len(signs) or signs[i] == algorithms.stable_sign(a):
            return "stable"
        return "lapack" if signs[i] == SKIP else "plus" if signs[i] > 0 else "minus"

    return record_sweep(A, b, rule)


def wrong_entries(verdict: Verdict) -> str:
    """Which entries of the first wrong quantity are off, whatever method led to them."""
    miss = verdict._closest and verdict._closest.miss
    return feedback.entries_off(verdict._work.quantities[miss.name], miss.off) if miss else ""


def wrong_mirror(verdict: Verdict) -> tuple[Vector, Vector] | None:
    """The column a and the student's own v, if the first mistake is one in choosing the mirror."""
    kind, k = kind_and_step(verdict.first_wrong or "")
    if kind not in ("alpha", "v") or verdict._closest is None:
        return None
    a = verdict._closest.states[k - 1].M[FAITHFUL, k - 1 :, k - 1]
    written = verdict._work.quantities[f"{kind}{k}"].values
    if kind == "alpha":
        return a, np.array([a[0] + written[0], *a[1:]])
    return None if written[: -len(a)].any() else (a, written[-len(a) :])
