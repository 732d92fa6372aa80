"""Check a student's own QR factorisation: one finding for each fault, and none for its symptoms."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from lsqteach.api.inputs import as_choice
from lsqteach.topics.factorisation.code.cases import advised, ordinary
from lsqteach.topics.factorisation.code.diagnosis import diagnose
from lsqteach.topics.factorisation.code.factors import as_factors, factor_flaws
from lsqteach.topics.factorisation.code.profile import CodeProfile
from lsqteach.topics.own_code.methods import (
    ANY_METHOD,
    PROFILES,
    hard_search,
    library_call,
    suggested_by,
)
from lsqteach.tutor.code.calls import Function
from lsqteach.tutor.code.report import CodeReport, Finding
from lsqteach.tutor.code.stages import (
    Examination,
    changed_input,
    hard_stage,
    plain_fault,
    report_on,
)
from lsqteach.tutor.code.trials import (
    OUR_FORM,
    Attempt,
    CodeTrial,
    ReturnForm,
    first_failure,
    trial,
)

_SQUARE = ordinary([(2, 2), (3, 3), (4, 4), (6, 6)])
_TALL = ordinary([(3, 2), (4, 2), (4, 3), (7, 4)])
_COLUMNS = ordinary([(2, 1)])
_PROBES = ordinary([(3, 3), (4, 3)])  # a 2×2 Q may be symmetric

_TRANSPOSED = "Q is transposed: QᵀR = A, and QR is not."
_SQUARE_ONLY = "It works for square matrices and fails when there are more rows than columns. {}"
_LAST_COLUMN = (
    "It works for tall matrices and fails for square ones, whose last column is finished "
    "already. {}"
)


def check_code(f: Function, method: str | None = None) -> CodeReport:
    """Try `Q, R = f(A)` on the matrices that expose the usual faults.

    `method` is the algorithm that was asked for: "householder", "givens", "cgs", "mgs", or
    "gram-schmidt" for either form. Another method then fails where the answers prove it, and so
    does the `qr` of NumPy or SciPy. Without `method`, any QR passes whose Q stays orthogonal.

    Q and R may be full or thin, with any signs. Householder code may return `W, R`, with its
    vectors in the columns of W. The report is true, as is its `.ok`, when nothing worse than a
    remark was found, and its `.score` is from 0 to 1. Each of its `.findings` has a `.slip`, a
    `.message` and the smallest matrix `.A` found that shows it. What f prints is not shown.
    """
    asked = ANY_METHOD if method is None else PROFILES[as_choice(method, PROFILES, "method")]
    return report_on(f, partial(_examine, asked=asked))


def _examine(f: Function, asked: CodeProfile) -> Examination:
    probes = [trial(f, factor_flaws, A) for A in _PROBES]
    form = next(filter(None, (asked.form_of(each.value, each.A) for each in probes)), OUR_FORM)
    attempt: Attempt = partial(trial, f, factor_flaws, form=form)
    turned: Attempt = partial(trial, f, factor_flaws, form=ReturnForm(convert=_with_Q_transposed))
    transposed = next((each for each in probes if each.flaw() and not turned(each.A).flaw()), None)
    if transposed:
        attempt = turned  # from here on, as if that were mended
    square, tall = ([*map(attempt, group)] for group in (_SQUARE, _TALL))
    if asked is not ANY_METHOD and (called := library_call(f, form, tall[-1])):
        return called, form
    if first_failure(square + tall) and (bug := diagnose(attempt, asked.bugs)):
        findings, profile = [bug, *changed_input(square + tall)], asked
    else:
        profile = suggested_by(square + tall) if asked is ANY_METHOD else asked
        profile = replace(profile, hard_search=partial(hard_search, asked))
        findings = _faults(attempt, profile, square, tall, is_transposed=bool(transposed))
    if transposed:
        message = advised(_TRANSPOSED, profile.advice, "transposed-Q")
        findings.insert(0, transposed.finding("transposed-Q", message))
    return findings, form


def _with_Q_transposed(returned: Any) -> Any:
    factors = as_factors(returned)
    return (factors[0].T, factors[1]) if factors else returned


def _faults(
    attempt: Attempt,
    profile: CodeProfile,
    square: list[CodeTrial],
    tall: list[CodeTrial],
    is_transposed: bool,
) -> list[Finding]:
    """What can be said of a function that has none of the known bugs."""
    bad_square, bad_tall = first_failure(square), first_failure(tall)
    if bad_square and bad_tall:
        # A wrong step spoils the product too, but what it left under the diagonal says more.
        uncleared = [each for each in square + tall if each.slip == "not-triangular"]
        is_symptom = bad_square.slip == "wrong-product" and bool(uncleared)
        return plain_fault(uncleared if is_symptom else square) + changed_input(square)
    if bad_tall:
        # Cutting a transposed Q down to its thin form keeps the wrong part of it.
        is_symptom = is_transposed and bad_tall.slip not in ("crashes", "not-triangular")
        shown = bad_tall.finding(
            "square-only", advised(_SQUARE_ONLY, profile.advice, "square-only")
        )
        return [shown] * (not is_symptom) + _hard_faults(attempt, profile, square)
    if bad_square and not bad_square.divides_by_zero:
        return plain_fault(square) + _hard_faults(attempt, profile, tall)
    if bad_square:
        return hard_stage(_last_column(attempt, profile, tall, bad_square), tall)
    return hard_stage(_every_shape(attempt, profile, square + tall), square + tall)


def _hard_faults(attempt: Attempt, profile: CodeProfile, passed: list[CodeTrial]) -> list[Finding]:
    return hard_stage(_search(attempt, profile, passed), passed)


def _last_column(
    attempt: Attempt, profile: CodeProfile, tall: list[CodeTrial], failure: CodeTrial
) -> Iterator[Finding]:
    slips = set()
    for finding in _search(attempt, profile, tall):
        slips.add(finding.slip)
        yield finding
    if slips.isdisjoint(("cancelling-sign", "zero-column")):
        yield failure.finding(
            "zero-column", advised(_LAST_COLUMN, profile.advice, "zero-column 0/0")
        )


def _every_shape(
    attempt: Attempt, profile: CodeProfile, passed: list[CodeTrial]
) -> Iterator[Finding]:
    columns = [*map(attempt, _COLUMNS)]
    yield from (on_one_column := plain_fault(columns))
    yield from _search(attempt, profile, passed + ([] if on_one_column else columns))


def _search(attempt: Attempt, profile: CodeProfile, passed: list[CodeTrial]) -> Iterator[Finding]:
    easy = sorted((each.A for each in passed), key=lambda A: A.size)
    return profile.hard_search(attempt, easy, profile.advice)
