"""Tell from its answers alone that a student's function forms AᵀA.

Lost digits do not prove it, since Gram-Schmidt loses as many. So the solver gets two matrices whose
best x differ, and whose AᵀA and Aᵀb round to the same floats. Whatever is done with those, the two
answers are then the same. A solver that works on A itself gives two different answers.

A second pass, as in CholeskyQR2, regains the lost digits, but still breaks down where AᵀA rounds to
a singular matrix. A test of the rank may refuse such an A too. So the function must also get
through an A that is worse by every measure, and whose AᵀA happens to round the other way.
"""

from collections.abc import Callable

import numpy as np

from lsqteach.numbers import Matrix, Vector
from lsqteach.tutor.code.calls import real_array
from lsqteach.tutor.code.report import Finding
from lsqteach.tutor.code.trials import Attempt, CodeTrial, apart

_LARGE = 2e6
_NUDGE = 1e-5  # it adds 2e-5 to an entry 4e12 of AᵀA, where floats are 5e-4 apart

# In AᵀA, 0.7² is under half the gap between floats and is lost, and 0.375² is over half of it.
_SINGULAR, _WORSE = (
    np.array([[large, large], [small, 0], [0, small]])
    for large, small in ((2.0**26, 0.7), (4.7e7, 0.375))
)
_BREAKS_DOWN = (
    "The columns of this A are independent, but AᵀA rounds to a singular matrix. {} It gets "
    "through a matrix with a larger κ, whose AᵀA does not round so."
)


def forms_normal_equations(attempt: Attempt) -> list[Finding]:
    """For a solver. `attempt` takes [A | b]."""
    if findings := _misses_a_change(attempt):
        return findings
    failure = _breakdown(lambda A: attempt(np.column_stack([A, A[:, 0]])), _is_singular)
    message = f"It forms AᵀA. {_BREAKS_DOWN} Factor A itself, and solve R₁x = Q₁ᵀb."
    return [failure.finding("normal-equations", message)] if failure else []


def factors_normal_matrix(attempt: Attempt) -> list[Finding]:
    """For a QR. A division by 0 is no proof here: one form of Gram-Schmidt has the same."""
    failure = _breakdown(attempt, _is_indefinite)
    message = f"It factors AᵀA, which the method that was asked for never forms. {_BREAKS_DOWN}"
    return [failure.finding("wrong-method", message)] if failure else []


def _breakdown(attempt: Attempt, is_telling: Callable[[CodeTrial], bool]) -> CodeTrial | None:
    failure = attempt(_SINGULAR)
    return failure if is_telling(failure) and attempt(_WORSE).error < np.inf else None


def _is_indefinite(trial: CodeTrial) -> bool:
    return trial.slip == "crashes" and "definite" in trial.flaws[0].seen.lower()


def _is_singular(trial: CodeTrial) -> bool:
    """Not a program's own refusal: column pivoting may also find the rank from sums of squares."""
    has_zero_pivot = "LinAlgError: Singular matrix" in trial.flaws[0].seen
    return has_zero_pivot or trial.divides_by_zero or _is_indefinite(trial)


def _misses_a_change(attempt: Attempt) -> list[Finding]:
    (first, x), (second, nudged_x) = _problem(1.0), _problem(1.0 + _NUDGE)
    trials = attempt(first), attempt(second)
    yours, nudged = (real_array(trial.value) for trial in trials)
    if yours is None or nudged is None or not yours.size == nudged.size == 2:
        return []
    yours, nudged = yours.ravel(), nudged.ravel()
    is_same = np.allclose(yours, nudged, rtol=0, atol=1e-3 * abs(x - nudged_x).max())
    # A solver that drops the small singular value gives one answer too, but a distant one.
    if not is_same or not np.allclose(yours, x, rtol=0, atol=0.02):
        return []
    before, after = apart(x[0], nudged_x[0])
    message = (
        f"It forms AᵀA. When the 1 in row 2 of this A becomes {1 + _NUDGE}, the best x₁ moves from "
        f"{before} to {after}, and your x stays as it was: that change is rounded away in AᵀA. The "
        "normal equations square κ, and so lose twice as many digits. Factor A itself, and solve "
        "R₁x = Q₁ᵀb."
    )
    return [trials[0].finding("normal-equations", message)]


def _problem(entry: float) -> tuple[Matrix, Vector]:
    """[A | b], and its best x to 12 digits."""
    M = np.array([[_LARGE, _LARGE, _LARGE], [entry, 0, 0], [0, 2, 0]])
    return M, np.array([4, entry**2]) / (4 + entry**2)
