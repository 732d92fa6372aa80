"""Modified Gram-Schmidt on [A | b], which solves as accurately as Householder does.

The computed Q₁ is off from orthonormal by about εκ, and the product Q₁ᵀb inherits that. Treated
as one more column, b suffers the same errors as the columns of A did, and they cancel in x.
"""

import numpy as np

from lsqteach.maths.arithmetic import Arithmetic
from lsqteach.maths.gram_schmidt import gram_schmidt_qr, take_away
from lsqteach.maths.record import Matrix, Vector


def augmented_reduce(A: Matrix, b: Vector, arithmetic: Arithmetic) -> tuple[Matrix, Vector]:
    """Return R₁, and the column that b adds to it."""
    Q1, R1 = gram_schmidt_qr(A, arithmetic, modified=True)
    c, _ = take_away(b, list(Q1.T), modified=True, inner=arithmetic.dot)
    return R1, np.array(c)
