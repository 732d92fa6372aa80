"""What `check_code` knows of Householder QR."""

from collections.abc import Sequence

import numpy as np

from lsqteach.topics.factorisation.code.factors import Factors
from lsqteach.topics.factorisation.code.profile import CodeProfile
from lsqteach.topics.householder.code.bugs import BUGS
from lsqteach.topics.householder.code.forms import stored_form

ADVICE = {
    "sign-zero": "The usual cause is np.sign(0), which is 0 and makes α = 0. Take the sign of 0 to "
    "be +1, and never divide by a₁.",
    "cancelling-sign": "Near the axis ‖a‖ is almost |a₁|, and one sign makes them cancel. In "
    "v = a + αe, α must have the sign of a₁; in v = a − αe, the other sign.",
    "cancelling-sign later": "The usual cause is a sign of α taken from the original A. It must "
    "come from a₁, the diagonal entry of the current R, or a₁ and α can cancel.",
    "zero-column": "Such a column has nothing to clear, and H = I serves for it.",
    "zero-column 0/0": "The usual cause is v = 0, for which v/‖v‖ is 0/0. There is nothing to "
    "clear, so leave that column as it is.",
    "square-only": "A tall matrix needs exactly n steps, and each H is m×m.",
    "transposed-Q": "The product Hₙ ⋯ H₁ that turns A into R is Qᵀ. Return its transpose, or "
    "multiply in the other order.",
    "loses-orthogonality": "That is how Gram-Schmidt behaves. A product of reflections stays "
    "orthogonal whatever A is.",
}


def _shows_reflections(factors: Sequence[Factors]) -> bool:
    """A positive diagonal with a thin Q could come from any method."""
    return any(
        (np.diag(R) < 0).any() or (len(R) > R.shape[1] and np.linalg.det(Q) < 0) for Q, R in factors
    )


HOUSEHOLDER = CodeProfile(BUGS, ADVICE, is_shown_by=_shows_reflections, form_of=stored_form)
