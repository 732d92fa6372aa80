"""What `check_code` knows of Givens QR."""

from collections.abc import Sequence

import numpy as np

from lsqteach.topics.factorisation.code.factors import Factors
from lsqteach.topics.factorisation.code.profile import CodeProfile
from lsqteach.topics.givens.code.bugs import BUGS

_SMALL_SINE = (
    "There the sine is tiny, and √(1 − c²) or an arccos would lose its digits. Find it as s = g/h."
)
_ADVICE = {
    "sign-zero": "The usual causes are a division by the entry f, and np.sign(0), which is 0. "
    "c = f/h and s = g/h need neither.",
    "cancelling-sign": _SMALL_SINE,
    "cancelling-sign later": _SMALL_SINE,
    "zero-column": "An entry that is 0 already needs no rotation.",
    "zero-column 0/0": "If both entries are 0, then h = 0, and c and s are 0/0. Make no "
    "rotation for an entry that is 0 already.",
    "square-only": "A tall matrix needs rotations in all n columns, down to row m, and Q is m×m.",
    "transposed-Q": "The product of the rotations that turn A into R is Qᵀ. Return its transpose.",
    "loses-orthogonality": "That is how Gram-Schmidt behaves. A product of rotations stays "
    "orthogonal whatever A is.",
}


def _shows_rotations(factors: Sequence[Factors]) -> bool:
    """Rotations have determinant +1. So has an even number of reflections, so n must vary."""
    full = [(Q, R) for Q, R in factors if len(Q) == len(R)]
    parities = {R.shape[1] % 2 for _, R in full}
    return len(parities) == 2 and all(np.linalg.det(Q) > 0 for Q, _ in full)


GIVENS = CodeProfile(BUGS, _ADVICE, is_shown_by=_shows_rotations)
