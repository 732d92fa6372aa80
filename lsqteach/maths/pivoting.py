"""Column pivoting: before each reflection, bring forward the column with the most left in it."""

import numpy as np

from lsqteach.maths.arithmetic import Arithmetic
from lsqteach.maths.record import Matrix


def longest_column(M: Matrix, k: int, n: int, arithmetic: Arithmetic) -> int:
    """Of columns k to n, the one that is longest from row k down. All count from 1."""
    columns = M[k - 1 :, k - 1 : n].T
    if arithmetic.is_binary:
        sizes = [arithmetic.norm(a) for a in columns]
    else:  # aᵀa puts them in the same order, and takes no roots
        sizes = [arithmetic.dot(a, a) for a in columns]
    return k + sizes.index(max(sizes))


def swap_columns(M: Matrix, k: int, j: int) -> Matrix:
    """M with columns k and j, counted from 1, in each other's place."""
    if j == k:
        return M
    order = np.arange(M.shape[-1])
    order[[k - 1, j - 1]] = j - 1, k - 1
    return M[..., order]
