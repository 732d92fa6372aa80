"""`back_substitute`, with its input checked."""

from typing import Any

import numpy as np

import lsqteach.topics.factorisation.words  # noqa: F401 (tells the records how to show themselves)
from lsqteach import algorithms
from lsqteach.api.inputs import as_matrix, as_right_side
from lsqteach.api.validation import validated
from lsqteach.errors import InputError, RankError
from lsqteach.numbers.ranges import require_unknowns
from lsqteach.topics.factorisation.record import BackSubstitution, record_substitution


@validated(algorithms.back_substitute)
def back_substitute(R1: Any, c: Any, arithmetic: str = "float64") -> BackSubstitution:
    """Solve R₁x = c from the last row up, and give `.x` and each row in `.steps`."""
    R1 = as_matrix(R1, "R1", arithmetic)
    m, n = R1.shape
    if m != n:
        raise InputError(
            f"R1 is {m}×{n}, and must be square. Keep the first n rows of R and of Qᵀb."
        )
    for i, j in zip(*np.nonzero(R1), strict=True):
        if i > j:
            raise InputError(
                f"R1 is not upper triangular: the entry in row {i + 1}, column {j + 1} is not 0. "
                "Finish the sweep first."
            )
    for k in range(n):
        if R1[k, k] == 0:
            raise RankError(
                f"R1 has 0 on its diagonal in column {k + 1}, so row {k + 1} cannot give its "
                "unknown. That column of A is dependent: drop it."
            )
    solved = record_substitution(R1, as_right_side(c, R1, names="Rc"))
    require_unknowns(R1, solved.c, solved.x)
    return solved
