"""Least squares by Householder reflections: H_n ⋯ H₂H₁[A | b] = [R | Qᵀb]."""

from collections.abc import Callable, Iterator

import numpy as np

from lsqteach.algorithms.triangular import back_substitute
from lsqteach.numbers import Matrix, Number, Vector, copy, dot, norm, outer, scaled, zero

Sign = Callable[[Vector], int]  # a rule that gives α its sign, +1 or −1
Found = tuple[Number, Vector, Vector, Matrix]  # by one step: α, v, Ha as it was computed, and M


def stable_sign(a: Vector) -> int:
    return 1 if a[0] >= 0 else -1  # sign(a₁), with sign(0) = +1


def find_alpha(a: Vector, sign: Sign = stable_sign) -> Number:
    """α = sign(a₁)‖a‖, so that a₁ + α adds and never cancels."""
    return sign(a) * norm(a)


def reflect(v: Vector, X: Matrix) -> Matrix:
    """HX for H = I − 2vvᵀ/vᵀv, without forming H. For v = 0, H = I."""
    v = scaled(v)  # the same H, and vᵀv cannot overflow
    return X - outer(v, 2 * dot(v, X) / dot(v, v)) if v.any() else copy(X)


def sweep(M: Matrix, n: int, sign: Sign = stable_sign, start: int = 0) -> Iterator[Found]:
    """Clear n columns of M under the diagonal. Yield α, v, Ha and M at each step."""
    for k in range(start, min(len(M), n)):
        M = copy(M)  # so that the earlier steps keep theirs
        a = M[k:, k]
        alpha = find_alpha(a, sign)
        v = np.concatenate([a[:1] + alpha, a[1:]])  # v = a + αe: only a₁ changes
        M[k:, k:] = block = reflect(v, M[k:, k:])  # its first column is Ha
        M[k, k], M[k + 1 :, k] = 0 - alpha, zero(M)  # write the exact Ha = −αe
        yield alpha, v, block[:, 0], M


def triangularise(A: Matrix, b: Vector) -> tuple[Matrix, Vector]:
    """R₁ and c = Q₁ᵀb: the first n rows of [A | b] after the sweep."""
    n = A.shape[1]
    for *_, M in sweep(np.column_stack([A, b]), n):  # only the last M is kept
        R1, c = M[:n, :n], M[:n, n]
    return R1, c


def least_squares(A: Matrix, b: Vector) -> Vector:
    return back_substitute(*triangularise(A, b))  # R₁x = c minimises ‖Ax − b‖
