"""The steps that several methods have in common. Everywhere, `s` is the student."""

import math
from fractions import Fraction

import numpy as np


def root(x):
    if x < 0:
        raise ArithmeticError("the root of a negative number")
    if not isinstance(x, float):
        guess = Fraction(math.isqrt(x.numerator), math.isqrt(x.denominator))
        if guess**2 == x:
            return guess
    return math.sqrt(x)


def norm(s, v):
    return root(s.term(v @ v, factor=True))


def identity(s, m):
    return s.numbers(np.eye(m, dtype=int))


def substitute(s, T, c, name="x", upwards=True):
    """Solve a triangular system, one unknown after another."""
    x = 0 * c
    for i in range(len(c))[:: -1 if upwards else 1]:
        x[i] = s.entry(name, (i,), (c[i] - s.term(T[i] * x).sum()) / T[i, i])
    return s.write(name, x)


def write_residual(s, b, p):
    r = (b - p) * s.habit("sign of r", 1, 1, -1)
    r = s.write("r", r, s.shows("r"), free="sign")
    s.write("residual", norm(s, r), s.shows("residual"))


def finish_sweep(s, A, b, M, Q, carries_b):
    """R, Q, Qᵀb, x and the residual, from M = [A | b] after the last reflection or rotation."""
    m, n = A.shape
    rows, signs = n if s.habit("thin") else m, np.ones(m, object)
    if s.habit("makes the diagonal positive", False, False, False, True):
        signs[:n] = [-1 if x < 0 else 1 for x in M.diagonal()[:n]]
    M, Q = signs[:, None] * M, Q * signs
    R = s.write("R", np.triu(M[:rows, :n]), s.shows("R") or -1 in signs, copied=True)
    shows_Q = s.habit("shows Q") or not carries_b or s.slip == "transposed-Q"
    Q = s.write("Q", (Q.T if s.slips("transposed-Q") else Q)[:, :rows], shows_Q)
    c = M[:rows, n] if carries_b else Q.T @ b
    c = s.write("Qtb", c, s.shows("Qtb") or not carries_b, copied=carries_b)
    x = substitute(s, R[:n], c[:n])
    if rows > n and s.habit("residual from the tail"):
        s.write("residual", norm(s, c[n:]))
    else:
        write_residual(s, b, s.term(A @ x))


def write_swept(s, k, M, stayed, n):
    """Write A and b after step k. The mask `stayed` has the entries that the step leaves alone."""
    M[:, :n] = s.write(f"A{k}", M[:, :n], copied=stayed[:, :n])
    if M.shape[1] > n:
        M[:, n] = s.write(f"b{k}", M[:, n], copied=stayed[:, n])
    return M


def start_sweep(s, A, b):
    """[A | b], or A alone for a student who will find Qᵀb from Q; and which of the two it is."""
    carries_b = s.habit("carries b", True, True, True, False) or s.slip == "b-not-reflected"
    return (np.column_stack([A, b]) if carries_b else A.copy()), carries_b
