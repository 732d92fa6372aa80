"""Checks of the pieces of a student's own reflection, so that it can be built a piece at a time."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from lsqteach.algorithms.reflection import direction
from lsqteach.numbers import Matrix, Vector, norm
from lsqteach.topics.factorisation.code.cases import Advice, hard_cases, ordinary
from lsqteach.topics.householder.code.forms import reflection
from lsqteach.topics.householder.code.profile import ADVICE
from lsqteach.tutor.code.calls import Function, real_array
from lsqteach.tutor.code.report import CodeReport
from lsqteach.tutor.code.stages import Examination, in_two_stages, report_on
from lsqteach.tutor.code.trials import (
    OUR_FORM,
    WRONG,
    CodeTrial,
    Flaw,
    Judge,
    ReturnForm,
    apart,
    as_result,
    relative,
    trial,
)
from lsqteach.view.text.formula import listed
from lsqteach.view.text.numbers import number_text

_EASY = ordinary([(2, 1), (3, 1), (7, 1)])
_ALPHA_ADVICE = ADVICE | dict.fromkeys(["zero-column", "zero-column 0/0"], "For a = 0, α is 0.")


def check_alpha_code(f: Function) -> CodeReport:
    """Try `alpha = f(a)`, the α of v = a + αe or of v = a − αe.

    The report is like that of `check_code`.
    """
    return report_on(
        f, partial(_examine, judge=_alpha_flaws, form_of=_alpha_form, advice=_ALPHA_ADVICE)
    )


def check_reflector_code(f: Function) -> CodeReport:
    """Try `f(a)`, which returns u or any multiple of v, `(v, beta)`, `(v, alpha)` or the matrix H.

    For a = 0 a zero vector stands for H = I. The report is like that of `check_code`.
    """
    return report_on(
        f, partial(_examine, judge=_reflector_flaws, form_of=_reflector_form, advice=ADVICE)
    )


def _examine(
    f: Function, judge: Judge, form_of: Callable[[Sequence[CodeTrial]], ReturnForm], advice: Advice
) -> Examination:
    form = form_of([trial(f, judge, A[:, 0]) for A in _EASY])

    def attempt(A: Matrix) -> CodeTrial:
        return trial(f, judge, A[:, 0], form=form)

    return in_two_stages([*map(attempt, _EASY)], hard_cases(attempt, _EASY, advice)), form


def _alpha_form(trials: Sequence[CodeTrial]) -> ReturnForm:
    """An α that always opposes a₁ is the stable choice of the books that subtract it."""
    if any(each.flaw() or np.any(real_array(each.value) * each.A[0] > 0) for each in trials):
        return OUR_FORM
    return ReturnForm(
        "Your α has the sign opposite to a₁, so it is taken to be the α of v = a − αe. In "
        "v = a + αe it would cancel.",
        lambda alpha: alpha if (value := real_array(alpha)) is None else -value,
    )


def _alpha_flaws(returned: Any, a: Vector) -> Iterator[Flaw]:
    if isinstance(given := as_result(returned, (), "one number, α"), Flaw):
        yield given
        return
    alpha, a = given.item(), a.astype(float)
    length = norm(a)
    miss = relative(abs(alpha) - length, a)
    if np.isclose(abs(alpha), length**2, atol=0):
        yield Flaw("norm-squared", miss, f"|α| is {number_text(length**2)} = aᵀa. Take its root.")
    yours, right = apart(abs(alpha), length)
    yield Flaw("wrong-length", miss, f"|α| is {yours}, and ‖a‖ is {right}.")
    yield _off_axis(reflection(direction(a, alpha)), a, "With your α, ")


def _reflector_form(trials: Sequence[CodeTrial]) -> ReturnForm:
    """The number that comes with v is α if it is always ±‖a‖, and otherwise β."""
    pairs = [(both[1], each.A) for each in trials if (both := _vector_and_number(each.value))]
    if not pairs:
        return OUR_FORM
    if all(relative(abs(number) - norm(a), a) <= WRONG for number, a in pairs):
        return ReturnForm(
            "It returns v with α, and only v is judged.",
            lambda given: pair[0] if (pair := _vector_and_number(given)) else given,
        )
    return ReturnForm(
        "It returns v with a number, which is taken to be the β of H = I − βvvᵀ.",
        lambda given: reflection(*pair) if (pair := _vector_and_number(given)) else given,
    )


def _vector_and_number(returned: Any) -> tuple[Vector, float] | None:
    """In either order."""
    if not isinstance(returned, tuple | list) or len(returned) != 2:
        return None
    first, second = map(real_array, returned)
    if first is None or second is None:
        return None
    number, v = sorted((first, second), key=np.size)
    is_pair = number.size == 1 < v.size == max(v.shape)
    return (v.ravel(), number.item()) if is_pair else None


def _reflector_flaws(returned: Any, a: Vector) -> Iterator[Flaw]:
    m = len(a)
    wanted = f"u or v, with {m} entries here, or the pair (v, beta), or the matrix H"
    is_matrix = (array := real_array(returned)) is not None and array.shape == (m, m)
    if isinstance(given := as_result(returned, (m, m) if is_matrix else (m,), wanted), Flaw):
        yield given
        return
    H = given if is_matrix else reflection(given)
    miss = np.abs(H.T @ H - np.eye(m)).max()
    seen = f"HᵀH differs from I by {number_text(miss)}, so H is not I − 2uuᵀ for any unit vector u."
    yield Flaw("not-a-reflection", miss, seen)
    yield _off_axis(H, a, "With your reflector, ")


def _off_axis(H: Matrix, a: Vector, opening: str) -> Flaw:
    Ha = H @ a
    seen = f"{opening}Ha = {listed(Ha).text}, which is not on the first axis."
    return Flaw("off-axis", relative(np.abs(Ha[1:]).max(), a), seen)
