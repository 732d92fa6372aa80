"""Name a bug only when a model of it returns the same wrong Q and R as the student's function."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.topics.factorisation.code.cases import ordinary
from lsqteach.topics.factorisation.code.factors import Factors, as_factors, is_factorisation
from lsqteach.tutor.code.report import Finding
from lsqteach.tutor.code.trials import Attempt, CodeTrial, first_failure

# One program with a bug. It gives R, and each Q that the usual ways to gather Q make of its steps.
Model = Callable[[Matrix], tuple[Sequence[Matrix], Matrix]]
Formulas = TypeVar("Formulas")  # those of one step of a method, with one of them wrong

RETURN_IN_LOOP = (
    "The usual cause is a `return` inside the loop. Indent it as far as the first `for`, and no "
    "further."
)

# The square ones serve for a function that takes no others.
_EVIDENCE = (ordinary([(3, 2), (4, 3)]), ordinary([(3, 3), (4, 4)]))


@dataclass(frozen=True)
class KnownBug:
    slip: str
    message: str
    models: Sequence[Model]  # the bug in each style of program
    # Programs clear R under its diagonal in many ways, np.triu among them, so that part is
    # compared only where it is the evidence.
    shows_under_diagonal: bool = False


def modelled_bug(
    in_each_style: Callable[[Formulas], Iterable[Model]],
    slip: str,
    message: str,
    *ways: Formulas,
    shows_under_diagonal: bool = False,
) -> KnownBug:
    """A bug with a model for each way to make it, in each style of program."""
    models = [model for way in ways for model in in_each_style(way)]
    return KnownBug(slip, message, models, shows_under_diagonal)


def diagnose(attempt: Attempt, bugs: Sequence[KnownBug]) -> Finding | None:
    """The first bug that has one model which reproduces the answers for four matrices."""
    for matrices in _EVIDENCE:
        trials = [*map(attempt, matrices)]
        answers = [(trial.A, *factors) for trial in trials if (factors := _comparable(trial))]
        failure = first_failure(trials)
        if not failure or len(answers) < len(trials):
            continue
        with np.errstate(all="ignore"):
            if all(is_factorisation(Q, np.triu(R), A) for A, Q, R in answers):
                return None  # only the part that no model speaks of is wrong
            for bug in bugs:
                if any(all(_fits(bug, model, *each) for each in answers) for model in bug.models):
                    is_R_right = all(_close(R.T @ R, A.T @ A) for A, _, R in answers)
                    where = " R is right, so look where Q is made." if is_R_right else ""
                    return failure.finding(bug.slip, f"{{}} {bug.message}{where}")
        return None
    return None


def _comparable(trial: CodeTrial) -> Factors | None:
    return as_factors(trial.value) if trial.slip not in ("wrong-shape", "not-finite") else None


def _fits(bug: KnownBug, model: Model, A: Matrix, Q: Matrix, R: Matrix) -> bool:
    """Full or thin, and as the steps left it or with the diagonal made positive at the end."""
    model_Qs, model_R = model(A)
    if len(R) > len(model_R):
        return False
    turns = np.ones(len(R))
    turns[: A.shape[1]] = np.where(np.diag(model_R) < 0, -1, 1)
    part = np.asarray if bug.shows_under_diagonal else np.triu
    return any(
        _close(part(R), part(signs[:, None] * model_R[: len(R)]))
        and any(_close(Q, model_Q[:, : len(R)] * signs) for model_Q in model_Qs)
        for signs in (np.ones(len(R)), turns)
    )


def _close(X: Matrix, Y: Matrix) -> bool:
    largest = np.abs(Y).max()
    return bool(np.isfinite(largest) and (abs(X - Y) <= 1e-7 * abs(Y) + 1e-10 * largest).all())
