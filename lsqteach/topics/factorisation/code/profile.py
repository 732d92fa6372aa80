"""What a method tells `check_code` about itself."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.topics.factorisation.code.cases import Advice, advised, hard_cases, noise
from lsqteach.topics.factorisation.code.diagnosis import KnownBug
from lsqteach.topics.factorisation.code.factors import Factors
from lsqteach.tutor.code.report import Finding
from lsqteach.tutor.code.trials import Attempt, CodeTrial, ReturnForm, first_failure

HardSearch = Callable[[Attempt, Sequence[Matrix], Advice], Iterator[Finding]]

LOSES_ORTHOGONALITY = (
    "Q loses its orthogonality as the columns of A come close to being dependent. {}"
)


def any_matrix(attempt: Attempt, easy: Sequence[Matrix], advice: Advice) -> Iterator[Finding]:
    """The hard cases for a method whose Q must be orthogonal whatever A is."""
    close = (
        np.column_stack([size * A[:, 0], size * A[:, 0] + A[:, 1], A[:, 2:]])
        for A in easy
        if A.shape[1] > 1
        for size in (1e6, 1e3)
    )
    above = noise(attempt, easy)
    lost = first_failure((orthogonality_only(attempt(A)) for A in close), above)
    if lost:
        message = advised(LOSES_ORTHOGONALITY, advice, "loses-orthogonality")
        yield lost.finding("loses-orthogonality", message, above)
    for finding in hard_cases(attempt, easy, advice):
        if not (lost and finding.slip == "zero-column"):  # that is the limit of the same fault
            yield finding


def orthogonality_only(trial: CodeTrial) -> CodeTrial:
    flaws = tuple(flaw for flaw in trial.flaws if flaw.slip == "loses-orthogonality")
    return replace(trial, flaws=flaws)


@dataclass(frozen=True)
class CodeProfile:
    bugs: Sequence[KnownBug]
    advice: Advice
    hard_search: HardSearch = any_matrix
    # Whether right factors of ordinary matrices show this method. It only chooses the advice.
    is_shown_by: Callable[[Sequence[Factors]], bool] = lambda factors: False
    # The method's own form of the result, if what was returned for A has it.
    form_of: Callable[[Any, Matrix], ReturnForm | None] = lambda returned, A: None
