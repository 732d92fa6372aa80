"""Right programs in the styles that students write, and edits that plant one bug in each.

They share no code with the checker's models of those bugs.
"""

import math
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Program:
    method: str
    source: str
    bugs: list  # of (slip, old text, new text); the slip is None for a bug that has no model

    def function(self, *edits):
        source = self.source
        for old, new in edits:
            assert old in source, old
            source = source.replace(old, new)
        names = {"np": np, "math": math}
        exec(source, names)
        return names["qr"]


EARLY = ("stopped-early", "\n    return", "\n        return")

FORMS_H = Program(
    "householder",
    """
def qr(A):
    m, n = A.shape
    R, Q = A.astype(float), np.eye(m)
    for k in range(min(m - 1, n)):
        v = R[k:, k].copy()
        alpha = (1 if v[0] >= 0 else -1) * np.linalg.norm(v)
        if alpha == 0:
            continue
        v[0] += alpha
        v /= np.linalg.norm(v)
        H = np.eye(m)
        H[k:, k:] = np.eye(m - k) - 2 * np.outer(v, v)
        R = H @ R
        Q = Q @ H
    return Q, R
""",
    [
        EARLY,
        ("missing-two", "2 * np", "np"),
        ("not-normalised", "v /= np.linalg.norm(v)", "pass"),
        ("normalised-twice", "v /= np.linalg.norm(v)", "v /= v @ v"),
        ("norm-squared", "* np.linalg.norm(v)", "* np.sum(v**2)"),
        ("whole-column", "* np.linalg.norm(v)", "* np.linalg.norm(R[:, k])"),
        ("alpha-everywhere", "v[0] += alpha", "v += alpha"),
        ("first-entry-replaced", "v[0] += alpha", "v[0] = alpha"),
        ("stale-column", "R[k:, k].copy()", "A[k:, k].astype(float)"),
        ("inner-product", "np.outer(v, v)", "v * v.T"),
        ("inner-product", "np.outer(v, v)", "v @ v.T"),
        ("ones-for-identity", "np.eye(m - k)", "1"),
        ("view-not-copy", ".copy()", ""),
        ("first-column-only", "R = H @ R", "R[:, k] = H @ R[:, k]"),
        (None, "2 * np", "3 * np"),
        (None, "v[0] += alpha", "v[-1] += alpha"),
        (None, "* np.linalg.norm(v)", "* np.abs(v).sum()"),
        (None, "Q = Q @ H", "Q = H"),
        (None, "Q = Q @ H", "Q = Q * H"),
        (None, "R = H @ R", "R = H @ A"),
        (None, "range(min", "range(1, min"),
        (None, "R = H @ R", "pass"),
    ],
)
RANK_ONE = Program(
    "householder",
    """
def qr(A):
    R = np.array(A, dtype=float)
    m, n = R.shape
    Qt = np.identity(m)
    for j in range(n):
        x = np.array(R[j:, j])
        alpha = (-1 if x[0] >= 0 else 1) * math.sqrt(x.dot(x))
        x[0] -= alpha
        if x.any():
            u = x / np.linalg.norm(x)
            R[j:, j:] -= 2 * np.outer(u, u) @ R[j:, j:]
            Qt[j:] -= 2 * np.outer(u, u) @ Qt[j:]
    return Qt.T, R
""",
    [
        EARLY,
        ("missing-two", "2 * np", "np"),
        ("missing-two", "R[j:, j:] -= 2 *", "R[j:, j:] -="),
        ("missing-two", "Qt[j:] -= 2 *", "Qt[j:] -="),
        ("not-normalised", "x / np.linalg.norm(x)", "x"),
        ("norm-squared", "math.sqrt(x.dot(x))", "x.dot(x)"),
        ("alpha-everywhere", "x[0] -= alpha", "x = x - alpha"),
        ("first-entry-replaced", "x[0] -= alpha", "x[0] = alpha"),
        ("stale-column", "np.array(R[j:, j])", "1.0 * A[j:, j]"),
        ("inner-product", "np.outer(u, u)", "(u * u.T)"),
        ("inner-product", "np.outer(u, u) @", "u.dot(u) *"),
        ("view-not-copy", "np.array(R[j:, j])", "R[j:, j]"),
        (None, "-= 2", "+= 2"),
        (None, "-= 2", "= 2"),
        (None, "R[j:, j:]", "R[j:, j + 1 :]"),
        (None, "Qt[j:]", "Qt[j:, j:]"),
    ],
)
ON_LISTS = Program(
    "householder",
    """
def qr(A):
    R = [[float(x) for x in row] for row in A]
    m, n = len(R), len(R[0])
    Q = [[float(i == j) for j in range(m)] for i in range(m)]
    for k in range(n):
        v = [R[i][k] if i >= k else 0.0 for i in range(m)]
        alpha = (1 if v[k] >= 0 else -1) * math.hypot(*v)
        v[k] += alpha
        vv = sum(x * x for x in v) or 1
        H = [[(i == j) - 2 * v[i] * v[j] / vv for j in range(m)] for i in range(m)]
        R, Q = times(H, R), times(Q, H)
    return Q, R

def times(X, Y): return [[sum(x * y for x, y in zip(row, c)) for c in zip(*Y)] for row in X]
""",
    [
        EARLY,
        ("missing-two", "2 * v[i]", "v[i]"),
        ("not-normalised", " / vv", ""),
        ("divided-by-norm", " / vv", " / vv**0.5"),
        ("norm-squared", "math.hypot(*v)", "sum(x * x for x in v)"),
        ("alpha-everywhere", "v[k] += alpha", "v = [x + alpha for x in v]"),
        ("first-entry-replaced", "v[k] += alpha", "v[k] = alpha"),
        ("stale-column", "R[i][k] if", "float(A[i][k]) if"),
        ("whole-column", " if i >= k else 0.0", ""),
        (None, "v[k] += alpha", "v[0] += alpha"),
    ],
)
WITH_BETA = Program(
    "householder",
    """
def qr(A):
    R, steps = A * 1.0, []
    m, n = R.shape
    for k in range(n):
        v = R[k:, k].copy()
        alpha = (1 if v[0] >= 0 else -1) * np.sqrt(v @ v)
        v[0] += alpha
        if v[0] == 0:
            continue
        v /= v[0]
        beta = 2 / (v @ v)
        for j in range(k + 1, n):
            R[k:, j] -= beta * (v @ R[k:, j]) * v
        R[k, k], R[k + 1 :, k] = -alpha, 0
        steps.append((k, v, beta))
    Q = np.eye(m)
    for k, v, beta in reversed(steps):
        Q[k:] -= beta * np.outer(v, v @ Q[k:])
    return Q, R
""",
    [
        ("missing-two", "2 / (v @ v)", "1 / (v @ v)"),
        ("not-normalised", "2 / (v @ v)", "2"),
        ("norm-squared", "np.sqrt(v @ v)", "(v @ v)"),
        ("alpha-everywhere", "v[0] += alpha", "v += alpha"),
        ("first-entry-replaced", "v[0] += alpha", "v[0] = alpha"),
        ("stale-column", "R[k:, k].copy()", "A[k:, k] * 1.0"),
        ("wrong-sign-of-diagonal", "= -alpha", "= alpha"),
        (None, "range(k + 1, n)", "range(k + 2, n)"),
    ],
)
KEEPS_W = Program(
    "householder",
    """
def qr(A):
    R = A.astype(float)
    m, n = R.shape
    W = np.zeros((m, n))
    for k in range(n):
        v = R[k:, k].copy()
        v[0] += (1 if v[0] >= 0 else -1) * np.linalg.norm(v)
        if v.any():
            v = v / np.linalg.norm(v)
            R[k:, k:] -= 2 * np.outer(v, v @ R[k:, k:])
            W[k:, k] = v
    return W, R
""",
    [
        EARLY,
        ("missing-two", "2 * np", "np"),
        ("not-normalised", "v = v / np.linalg.norm(v)", "pass"),
        ("norm-squared", "* np.linalg.norm(v)", "* (v @ v)"),
        ("alpha-everywhere", "v[0] +=", "v +="),
        ("first-entry-replaced", "v[0] +=", "v[0] ="),
        ("stale-column", "R[k:, k].copy()", "A[k:, k].astype(float)"),
        ("view-not-copy", ".copy()", ""),
        (None, "W[k:, k] = v", "W[k:, k] = abs(v)"),
    ],
)
FORMS_G = Program(
    "givens",
    """
def qr(A):
    m, n = A.shape
    R, Q = A.astype(float), np.eye(m)
    for j in range(n):
        for i in range(m - 1, j, -1):
            a, b = R[i - 1, j], R[i, j]
            if b == 0:
                continue
            r = math.hypot(a, b)
            c, s = a / r, -b / r
            G = np.eye(m)
            G[i - 1 : i + 1, i - 1 : i + 1] = [[c, -s], [s, c]]
            R = G @ R
            Q = Q @ G.T
    return Q, R
""",
    [
        EARLY,
        ("stopped-early", "\n    return", "\n            return"),
        ("sine-sign", "-b / r", "b / r"),
        ("sine-sign", "[c, -s]", "[c, s]"),
        ("sine-sign", "G.T", "G"),
        ("c-and-s-swapped", "c, s =", "s, c ="),
        ("c-and-s-swapped", "a / r, -b / r", "b / r, -a / r"),
        ("stale-column", "R[i - 1, j], R[i, j]", "A[i - 1, j], A[i, j]"),
        ("first-column-only", "R = G @ R", "R[:, j] = G @ R[:, j]"),
        ("norm-squared", "math.hypot(a, b)", "a * a + b * b"),
        (None, "range(m - 1, j, -1)", "range(j + 1, m)"),
        (None, "Q @ G.T", "G.T @ Q"),
    ],
)
TURNS_ROWS = Program(
    "givens",
    """
def turn(M, p, q, c, s):
    top, low = M[p].copy(), M[q].copy()
    M[p] = c * top + s * low
    M[q] = c * low - s * top
def qr(A):
    R, Qt = np.array(A, float), np.eye(len(A))
    for q in range(1, len(A)):
        for p in range(min(q, A.shape[1])):
            x, y = R[p, p], R[q, p]
            if y != 0:
                r = math.copysign(np.hypot(x, y), x)
                c, s = x / r, y / r
                turn(R, p, q, c, s)
                turn(Qt, p, q, c, s)
    return Qt.T, R
""",
    [
        EARLY,
        ("updated-row-reused", ".copy()", ""),
        ("updated-row-reused", "- s * top", "- s * M[p]"),
        ("sine-sign", "y / r", "-y / r"),
        ("sine-sign", "- s * top", "+ s * top"),
        ("c-and-s-swapped", "x / r, y / r", "y / r, x / r"),
        ("stale-column", "R[p, p], R[q, p]", "A[p, p], A[q, p]"),
        ("not-normalised", "x / r, y / r", "x, y"),
        (None, "turn(Qt, p, q, c, s)", "pass"),
    ],
)
CLASSICAL = Program(
    "cgs",
    """
def qr(A):
    m, n = A.shape
    Q, R = np.zeros((m, n)), np.zeros((n, n))
    for j in range(n):
        v = A[:, j].astype(float)
        for i in range(j):
            R[i, j] = Q[:, i] @ A[:, j]
            v = v - R[i, j] * Q[:, i]
        R[j, j] = np.linalg.norm(v)
        Q[:, j] = v / R[j, j]
    return Q, R
""",
    [
        EARLY,
        ("not-normalised", "v / R[j, j]", "v"),
        ("projected-on-a", "Q[:, i]", "A[:, i]"),
        ("projected-on-a", "* Q[:, i]", "* A[:, i]"),
        ("projection-added", "v - R", "v + R"),
        ("projection-left-out", "range(j)", "range(j - 1)"),
        ("projection-left-out", "v = v - R", "v = A[:, j] - R"),
        ("norm-of-a", "norm(v)", "norm(A[:, j])"),
        ("norm-squared", "np.linalg.norm(v)", "v @ v"),
        ("transposed-R", "R[i, j]", "R[j, i]"),
        (None, "v / R[j, j]", "v * R[j, j]"),
        (None, "return Q, R", "return Q, np.diag(np.diag(R))"),
        (None, "v / R[j, j]", "A[:, j] / R[j, j]"),
    ],
)
MODIFIED = Program(
    "mgs",
    """
def qr(A):
    Q = np.array(A, dtype=float)
    n = Q.shape[1]
    R = np.zeros((n, n))
    for i in range(n):
        R[i, i] = math.sqrt(sum(Q[:, i] ** 2))
        Q[:, i] /= R[i, i]
        for j in range(i + 1, n):
            R[i, j] = np.dot(Q[:, i], Q[:, j])
            Q[:, j] -= R[i, j] * Q[:, i]
    return Q, R
""",
    [
        EARLY,
        ("not-normalised", "Q[:, i] /= R[i, i]", "pass"),
        ("projected-on-a", "np.dot(Q[:, i]", "np.dot(A[:, i]"),
        ("projection-added", "-=", "+="),
        ("projection-left-out", "range(i + 1, n)", "range(i + 2, n)"),
        ("norm-of-a", "sum(Q[:, i] ** 2)", "sum(A[:, i] ** 2)"),
        ("norm-squared", "math.sqrt", ""),
        ("transposed-R", "R[i, j]", "R[j, i]"),
        (None, "-=", "="),
    ],
)

PROGRAMS = {name: value for name, value in list(vars().items()) if isinstance(value, Program)}
