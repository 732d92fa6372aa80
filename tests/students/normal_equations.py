"""The normal equations, by elimination, Cramer's rule, the inverse or Cholesky."""

import numpy as np

from .steps import root, substitute, write_residual

SLIPS = ("wrong-order", "b-not-multiplied")


def calculate(s, A, b):
    if s.slips("wrong-order"):
        s.write("AtA", A @ A.T)  # it is singular, so the work ends here
        return
    N = s.write("AtA", A.T @ A)
    c = b[: len(N)] if s.slips("b-not-multiplied") else A.T @ b
    c = s.write("Atb", c, s.slip != "b-not-multiplied" or s.shows("Atb"))
    x = solve(s, N, c, s.habit("route", "elimination", "Cramer", "inverse", "Cholesky"))
    write_residual(s, b, s.term(A @ x))


def solve(s, N, c, route):
    n = len(c)
    if route == "inverse":
        return s.write("x", write_inverse(s, N) @ c)
    if route == "Cramer":
        tops = [_determinant(np.where(np.arange(n) == j, c[:, None], N)) for j in range(n)]
        return s.write("x", s.term(np.array(tops, object)) / s.term(_determinant(N)))
    if route == "Cholesky":
        L = _cholesky(s, N)
        return substitute(s, L.T, substitute(s, L, c, "y", upwards=False))
    M = np.column_stack([N, c])
    for j in range(n):
        for i in range(j + 1, n):
            M[i] = s.term(M[i] - s.term(M[i, j] / M[j, j], factor=True) * M[j])
    return substitute(s, np.triu(M[:, :n]), M[:, n])


def write_inverse(s, N):
    n = range(len(N))
    adjugate = np.array([[_cofactor(N, j, i) for j in n] for i in n], object)
    return s.write("AtAinv", adjugate / _determinant(N), s.shows("AtAinv"), factor=True)


def _determinant(N):
    return sum(N[0, j] * _cofactor(N, 0, j) for j in range(len(N))) if len(N) else 1


def _cofactor(N, i, j):
    return (-1) ** (i + j) * _determinant(np.delete(np.delete(N, i, 0), j, 1))


def _cholesky(s, N):
    L, upper = 0 * N, s.habit("writes Lᵀ", False, False, True)
    for j in range(len(N)):
        for i in range(j, len(N)):
            rest = N[i, j] - s.term(L[i] * L[j]).sum()
            value = root(rest) if i == j else rest / L[j, j]
            L[i, j] = s.entry("L", (j, i) if upper else (i, j), value)
    return s.write("L", L.T).T if upper else s.write("L", L)
