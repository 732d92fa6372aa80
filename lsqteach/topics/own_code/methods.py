"""Tell a QR by one method from a QR by another, where the answers prove it.

A thin Q and its R are the same by every method, but for signs. The other columns of a full Q are
free, so they show how it was made. For a single column, a reflection gives a symmetric Q. The first
of any rotations clears a row that is never touched again, and so leaves a column of Q with only two
entries that are not 0.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.topics.factorisation.code.cases import Advice, ordinary
from lsqteach.topics.factorisation.code.factors import as_factors
from lsqteach.topics.factorisation.code.profile import CodeProfile
from lsqteach.topics.givens.code.profile import GIVENS
from lsqteach.topics.gram_schmidt.code.profile import CLASSICAL, EITHER_FORM, MODIFIED
from lsqteach.topics.householder.code.profile import HOUSEHOLDER
from lsqteach.topics.normal_equations.code import factors_normal_matrix
from lsqteach.tutor.code.calls import Function
from lsqteach.tutor.code.library import library_source
from lsqteach.tutor.code.report import Finding
from lsqteach.tutor.code.trials import Attempt, CodeTrial, ReturnForm

PROFILES = {
    "householder": HOUSEHOLDER,
    "givens": GIVENS,
    "cgs": CLASSICAL,
    "mgs": MODIFIED,
    "gram-schmidt": EITHER_FORM,
}
ANY_METHOD = CodeProfile(
    bugs=[*HOUSEHOLDER.bugs, *GIVENS.bugs, *EITHER_FORM.bugs],
    advice={
        "loses-orthogonality": "Even a right Gram-Schmidt behaves so, and at a zero column it has "
        'no q at all. If Gram-Schmidt was asked for, give the check method="gram-schmidt".'
    },
    form_of=HOUSEHOLDER.form_of,
)

_COLUMN = ordinary([(7, 1)])[0]
_NOT_HOUSEHOLDER = (
    "Householder reflections were asked for. For this column Q would be one reflection, with no "
    "entry 0. A column of your Q has only two entries that are not 0, as after Givens rotations."
)
_NOT_GIVENS = (
    "Givens rotations were asked for. For this column they would leave zeros in Q. Your Q has "
    "none, and is symmetric but for signs, as a Householder reflection is."
)


def suggested_by(trials: Sequence[CodeTrial]) -> CodeProfile:
    """The likely method, whose advice is given when none was asked for."""
    right = [factors for each in trials if not each.flaw() and (factors := as_factors(each.value))]
    # Givens leaves the clearer mark, so it is asked first.
    return next((each for each in (GIVENS, HOUSEHOLDER) if each.is_shown_by(right)), ANY_METHOD)


def library_call(f: Function, form: ReturnForm, ordinary_trial: CodeTrial) -> list[Finding]:
    def R(returned: Any) -> Matrix | None:
        return factors[1] if (factors := as_factors(form.convert(returned))) else None

    if ordinary_trial.flaw() or not (source := library_source(f, ["qr"], R, ordinary_trial.A)):
        return []
    message = f"Its R comes from {source}. Write out the steps of the method that was asked for."
    return [ordinary_trial.finding("library-call", message)]


def hard_search(
    asked: CodeProfile, attempt: Attempt, easy: Sequence[Matrix], advice: Advice
) -> Iterator[Finding]:
    """That of the method asked for, with the advice of the method that is proved to be used."""
    if asked is not ANY_METHOD and (by_cholesky := factors_normal_matrix(attempt)):
        yield from by_cholesky
        return
    if any(asked is each for each in (ANY_METHOD, HOUSEHOLDER, GIVENS)):
        column = attempt(_COLUMN)
        used = _proved_by(column)
        if asked is HOUSEHOLDER and used is GIVENS:
            yield column.finding("wrong-method", _NOT_HOUSEHOLDER)
        if asked is GIVENS and used is HOUSEHOLDER:
            yield column.finding("wrong-method", _NOT_GIVENS)
        advice = used.advice if used else advice
    yield from asked.hard_search(attempt, easy, advice)


def _proved_by(column: CodeTrial) -> CodeProfile | None:
    factors = as_factors(column.value)
    if column.flaw() or not factors or factors[0].shape == _COLUMN.shape:
        return None
    sizes = abs(factors[0])
    is_entry = sizes > 1e-12
    if (is_entry.sum(axis=0) == 2).any():
        return GIVENS
    return HOUSEHOLDER if is_entry.all() and np.allclose(sizes, sizes.T) else None
