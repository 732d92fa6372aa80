"""How much a matrix changes lengths. An orthogonal matrix changes none."""

from math import inf

import numpy as np

from lsqteach.numbers import FLOAT64, Matrix, finite
from lsqteach.record import Record
from lsqteach.view.display import summarises
from lsqteach.view.text.formula import formula
from lsqteach.view.text.passage import Passage


class Stretch(Record):
    """The extremes of ‖Mx‖/‖x‖."""

    most: float
    least: float

    @property
    def condition(self) -> float:
        """κ(M), which is infinite if M flattens some direction."""
        return self.most / self.least if self.least else inf


def stretch(M: Matrix) -> Stretch:
    """Return the most and the least that M stretches a vector. Their ratio is κ(M).

    They are M's largest and smallest singular values. A stretch under ε times the largest cannot
    be told from 0, and is given as 0.
    """
    sigma = finite(np.linalg.svd(M, compute_uv=False))
    is_flat = len(M) < M.shape[1] or sigma[-1] <= FLOAT64.eps * sigma[0]
    return Stretch(float(sigma[0]), 0.0 if is_flat else float(sigma[-1]))


@summarises(Stretch)
def _stretch(found: Stretch) -> Passage:
    line = formula("{}‖x‖ ≤ ‖Mx‖ ≤ {}‖x‖,  κ = {}", found.least, found.most, found.condition)
    return Passage("The least and the most stretch", (line,))
