"""Tell from its answers alone that a student's solver forms AᵀA.

Lost digits do not prove it, since Gram-Schmidt loses as many. So the solver gets two matrices whose
best x differ, and whose AᵀA and Aᵀb round to the same floats. Whatever is done with those, the two
answers are then the same. A solver that works on A itself gives two different answers.
"""

import numpy as np

from lsqteach.numbers import Matrix, Vector
from lsqteach.tutor.code.calls import real_array
from lsqteach.tutor.code.report import Finding
from lsqteach.tutor.code.trials import Attempt, apart

_LARGE = 2e6
_NUDGE = 1e-5  # it adds 2e-5 to an entry 4e12 of AᵀA, where floats are 5e-4 apart


def forms_normal_equations(attempt: Attempt) -> list[Finding]:
    """`attempt` takes [A | b]."""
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
