"""Matrices that have broken other QR programs, and LAPACK's own measures of a factorisation."""

import numpy as np
from hypothesis import strategies as st

KINDS = (
    "plain",
    "zero pivots",
    "zero column",
    "dependent",
    "graded rows",
    "graded columns",
    "near axis",
)


@st.composite
def hard_matrices(draw, exponents=(-300, -160, -20, 0, 20, 160, 300)):
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    m, n, kind = draw(st.integers(1, 8)), draw(st.integers(1, 8)), draw(st.sampled_from(KINDS))
    A, exponent = rng.standard_normal((m, n)), draw(st.sampled_from(exponents))
    grading = 1 if exponent < -200 else 12  # stay clear of the numbers that underflow
    if kind == "zero pivots":
        A = A.round() * (rng.random((m, n)) < 0.5)
        np.fill_diagonal(A, rng.choice([0.0, -0.0]))
    elif kind == "zero column":
        A[:, rng.integers(n)] = 0
    elif kind == "dependent":
        A[:, -1] = A[:, :-1] @ rng.standard_normal(n - 1)
    elif kind == "graded rows":
        A *= 10.0 ** (-grading * rng.permutation(m))[:, None]
    elif kind == "graded columns":
        A *= 10.0 ** (-grading * rng.permutation(n))
    elif kind == "near axis":
        A = np.triu(A) + 1e-8 * np.tril(A, -1)
    return A * 10.0**exponent


def ratios(A, Q, R, eps=2.0**-52):
    """‖A − QR‖/(m‖A‖ε) and ‖I − QᵀQ‖/(mε) in the 1-norm, after scaling. LAPACK passes under 30."""
    A, Q, R = (np.asarray(M, dtype=float) for M in (A, Q, R))
    scale, m = 2.0 ** np.frexp(np.abs(A).max())[1], len(A)
    A, R = A / scale, R / scale
    residual = np.linalg.norm(A - Q @ R, 1) / (m * (np.linalg.norm(A, 1) or 1) * eps)
    return residual, np.linalg.norm(np.eye(Q.shape[1]) - Q.T @ Q, 1) / (m * eps)
