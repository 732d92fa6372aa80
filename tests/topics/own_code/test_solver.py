"""The check of x = f(A, b)."""

from collections import namedtuple
from functools import partial

import numpy as np
import pytest
import scipy.linalg
import scipy.optimize

import lsqteach as lt
from tests.topics.own_code.programs import (
    CLASSICAL,
    FORMS_G,
    FORMS_H,
    MODIFIED,
    ON_LISTS,
    RANK_ONE,
)


def by_qr(qr, A, b):
    (Q, R), n = map(np.array, qr(A)), A.shape[1]
    return scipy.linalg.solve_triangular(R[:n], (Q.T @ b)[:n])


def by_svd(A, b, cutoff=0):
    U, s, Vt = np.linalg.svd(A, full_matrices=False)
    return Vt.T @ np.where(s > cutoff * s[0], U.T @ b / s, 0)


def by_cholesky(A, b):
    L = np.linalg.cholesky(A.T @ A)
    return np.linalg.solve(L.T, np.linalg.solve(L, A.T @ b))


def by_cholesky_qr(A, b):
    R = np.linalg.cholesky(A.T @ A).T
    return np.linalg.solve(R, (A @ np.linalg.inv(R)).T @ b)


def cholesky_qr2(A, factor=np.linalg.cholesky):
    R = factor(A.T @ A).T
    Q = A @ np.linalg.inv(R)
    S = factor(Q.T @ Q).T
    return Q @ np.linalg.inv(S), S @ R


def own_cholesky(S):
    L = np.zeros(S.shape)
    for j in range(len(S)):
        rest = S[j:, j] - L[j:] @ L[j]
        L[j:, j] = rest / np.sqrt(rest[0])
    return L


def refined(A, b):
    x = np.zeros(A.shape[1])
    for _ in range(6):
        x += np.linalg.solve(A.T @ A, A.T @ (b - A @ x))
    return x


def refusing(is_refused):
    def solve(A, b):
        if is_refused(A):
            raise np.linalg.LinAlgError("Singular matrix")
        return by_svd(A, b)

    return solve


def on_unit_columns(A, b):
    lengths = np.linalg.norm(A, axis=0)
    return by_cholesky(A / lengths, b) / lengths


def by_sums(A, b):
    columns = A.T.tolist()
    sums = [[sum(map(np.multiply, p, q)) for q in [*columns, b]] for p in columns]
    return np.linalg.solve(np.array(sums)[:, :-1], np.array(sums)[:, -1])


def slips(f):
    return [each.slip for each in lt.check_solver_code(f).findings if each.slip != "overflow"]


RIGHT = {
    "lstsq": np.linalg.lstsq,
    "its x": lambda A, b: np.linalg.lstsq(A, b)[0],
    "scipy": scipy.linalg.lstsq,
    "pinv": lambda A, b: np.linalg.pinv(A) @ b,
    "svd": by_svd,
    "ours": lt.solve,
    "a list": lambda A, b: by_svd(A, b).tolist(),
    "a column": lambda A, b: by_svd(A, b)[:, None],
    "a row": lambda A, b: by_svd(A, b)[None],
    "squeezed": lambda A, b: by_svd(A, b).squeeze(),
    "a named tuple": lambda A, b: namedtuple("Fit", "b x")(b, by_svd(A, b)),
    "scipy's result": lambda A, b: scipy.optimize.OptimizeResult(x=by_svd(A, b)),
    "with r": lambda A, b: (x := by_svd(A, b), b - A @ x),
    "with its length": lambda A, b: (x := by_svd(A, b), np.linalg.norm(b - A @ x)),
    "numpy's qr": partial(by_qr, np.linalg.qr),
    "forming H": partial(by_qr, FORMS_H.function()),
    "rank 1": partial(by_qr, RANK_ONE.function()),
    "on lists": partial(by_qr, ON_LISTS.function()),
    "givens": partial(by_qr, FORMS_G.function()),
}
NORMAL = {
    "solve": lambda A, b: np.linalg.solve(A.T @ A, A.T @ b),
    "inv": lambda A, b: np.linalg.inv(A.T @ A) @ A.T @ b,
    "pinv": lambda A, b: np.linalg.pinv(A.T @ A) @ (A.T @ b),
    "lstsq": lambda A, b: np.linalg.lstsq(A.T @ A, A.T @ b),
    "qr": lambda A, b: by_qr(np.linalg.qr, A.T @ A, A.T @ b),
    "cholesky": by_cholesky,
    "cholesky qr": by_cholesky_qr,
    "unit columns": on_unit_columns,
    "sums": by_sums,
    "cholesky qr2": partial(by_qr, cholesky_qr2),
    "own cholesky qr2": lambda A, b: np.linalg.solve(
        (QR := cholesky_qr2(A, own_cholesky))[1], QR[0].T @ b
    ),
    "refined": refined,
}
UNSTABLE = {
    "classical": partial(by_qr, CLASSICAL.function()),
    "modified": partial(by_qr, MODIFIED.function()),
    "truncated": partial(by_svd, cutoff=1e-5),
    "seminormal": lambda A, b: scipy.linalg.cho_solve((np.linalg.qr(A).R, False), A.T @ b),
}
WRONG = {
    "top rows": (lambda A, b: np.linalg.solve(A[: A.shape[1]], b[: A.shape[1]]), "wrong-solution"),
    "square": (np.linalg.solve, "crashes"),
    "no return": (lambda A, b: None, "wrong-shape"),
    "Ax": (lambda A, b: A @ by_svd(A, b), "wrong-shape"),
    "NaN": (lambda A, b: np.nan * A[0], "not-finite"),
}
HARD = {
    "sign-zero": partial(by_qr, FORMS_H.function(("(1 if v[0] >= 0 else -1)", "np.sign(v[0])"))),
    "cancelling-sign": partial(by_qr, FORMS_H.function(("(1 if v[0] >= 0 else -1)", "1"))),
    "integer-input": lambda A, b: by_svd(A, b).astype(b.dtype),
    "changes-input": lambda A, b: (by_svd(A, b), b.fill(0))[0],
    "wrong-solution": lambda A, b: by_svd(A, b).round(7),
}


@pytest.mark.parametrize("name", RIGHT)
def test_a_stable_solver_passes(name):
    assert slips(RIGHT[name]) == []


@pytest.mark.parametrize("name", NORMAL)
def test_the_normal_equations_are_told(name):
    assert slips(NORMAL[name]) == ["normal-equations"]


@pytest.mark.parametrize("sign", ["1", "-1", "(-1 if v[0] >= 0 else 1)"])
def test_a_cancelling_sign_is_not_taken_for_the_normal_equations(sign):
    found = slips(partial(by_qr, FORMS_H.function(("(1 if v[0] >= 0 else -1)", sign))))
    assert found == ["cancelling-sign"]


@pytest.mark.parametrize("most", [1e7, 1e8, 1.3e8, 1.5e8, 1.8e8, 1e9])
def test_a_test_of_the_rank_is_not_taken_for_the_normal_equations(most):
    assert slips(refusing(lambda A: np.linalg.cond(A) > most)) == []


@pytest.mark.parametrize(
    ("name", "source"),
    [("lstsq", "NumPy's lstsq"), ("scipy", "SciPy's lstsq"), ("pinv", "NumPy's pinv"), ("svd", "")],
)
def test_a_library_solver_is_noted(name, source):
    assert lt.check_solver_code(RIGHT[name]).note == (source and f"Its x comes from {source}.")


@pytest.mark.parametrize("name", UNSTABLE)
def test_another_loss_of_digits_is_only_a_remark(name):
    assert slips(UNSTABLE[name]) == ["loses-digits"] and lt.check_solver_code(UNSTABLE[name])


@pytest.mark.parametrize("name", WRONG)
def test_a_wrong_answer_scores_nothing(name):
    f, slip = WRONG[name]
    assert slips(f) == [slip] and lt.check_solver_code(f).score == 0


@pytest.mark.parametrize("slip", HARD)
def test_a_hard_case_costs_part_of_the_score(slip):
    assert slips(HARD[slip]) == [slip] and 0 < lt.check_solver_code(HARD[slip]).score < 1
