"""Gram-Schmidt, classical or modified, normalising at once or at the end."""

import math
from fractions import Fraction

import numpy as np

from .steps import norm, substitute, write_residual

SLIPS = (
    "not-normalised", "projected-on-a", "projection-added", "projection-left-out", "norm-of-a",
    "norm-squared", "transposed-R", "miscopied",
)  # fmt: skip


def calculate(s, A, b):
    n = A.shape[1]
    late = s.habit("normalises at the end", False, False, True)
    shows_r = not late and s.habit("shows rJK", True, True, True, False)
    V, Q, R = 0 * A, 0 * A, 0 * A[:n]
    for i in range(n):
        v = _remainder(s, A, V if late else Q, R, i, late, shows_r)
        if late and s.slip != "norm-of-a":
            v = v * _multiple(s, v, i)
        shown = (late or s.shows("v")) and (i > 0 or s.habit("shows v1"))
        V[:, i] = s.write(f"v{i + 1}", v, shown, free="multiple", copied=not (i or late))
        if not late:
            R[i, i], Q[:, i] = _normalise(s, A, V, i, shows_r)
    if late:
        for i in range(n):
            Q[:, i] = _normalise(s, A, V, i, False)[1]
    Q = s.write("Q", Q, s.shows("Q"), copied=True)
    if late:
        R = np.triu(Q.T @ A)
    transposed = s.slips("transposed-R")
    R = s.write("R", R.T if transposed else R, copied=shows_r)
    x = substitute(s, R, s.write("Qtb", Q.T @ b, s.shows("Qtb")), upwards=not transposed)
    write_residual(s, b, s.term(A @ x))


def _remainder(s, A, basis, R, i, late, shows_r):
    k, v = i + 1, A[:, i]
    for j in range(i):
        q, a = basis[:, j], v if s.habit("modified") else A[:, i]
        on_a = j > 0 and s.slips("projected-on-a", k)
        q = A[:, j] if on_a else q
        if late or on_a:
            weight = s.term(s.term(q @ a) / s.term(q @ q))
        else:
            weight = R[j, i] = s.write(f"r{j + 1}{k}", q @ a, shows_r)
        if s.slips("projection-added", k):
            weight = -weight
        if j == s.whim(f"forgets {k}", *range(i)) and s.slips("projection-left-out", k):
            continue
        v = v - s.term(weight * q)
    return v


def _multiple(s, v, i):
    if all(isinstance(x, Fraction) and x.denominator < 500 for x in v) and s.habit("clears"):
        return math.lcm(*(x.denominator for x in v))
    return s.whim(f"multiple {i}", 1, 1, 1, 1, 2, -1)


def _normalise(s, A, V, i, shows_r):
    k, v = i + 1, V[:, i]
    length = norm(s, A[:, i] if i and s.slips("norm-of-a", k) else v)
    length = v @ v if s.slips("norm-squared", k) else length
    sign = s.whim(f"sign {k}", 1, -1) if s.habit("turns q", False, False, False, True) else 1
    length = s.write(f"r{k}{k}", sign * length, shows_r, free="sign")
    q = sign * v if s.slips("not-normalised", k) else v / length
    return length, s.write(f"q{k}", q, free="sign")
