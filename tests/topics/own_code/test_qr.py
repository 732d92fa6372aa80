"""The code checker against QR as students write it, right and wrong."""

import itertools
import math
import sys
import warnings
from functools import partial

import numpy as np
import pytest
import scipy.linalg

import lsqteach as lt
from lsqteach.topics.factorisation.code.cases import ordinary


def householder(A, slips=(), thin=False, form_H=False):
    """Right as it stands. Each name in `slips` plants that fault."""
    R = np.array(A, dtype=float)
    if "integer-input" in slips:
        R = A.copy()
    if "changes-input" in slips:
        R = np.asarray(A, dtype=float)
    m, n = R.shape
    Q = np.eye(m)
    for k in range(n - 1 if "square-only" in slips else n):
        a = R[k:, k].astype(float)
        norm = math.hypot(*a)
        if "absolute-threshold" in slips and norm < 1e-12:
            continue
        if "zero-column" not in slips and norm == 0:
            continue
        sign = np.sign(a[0]) if "sign-zero" in slips else 1 if a[0] >= 0 else -1
        a[0] += (-sign if "cancelling-sign" in slips else sign) * norm
        u = a / math.hypot(*a)
        if form_H:
            H = np.eye(m)
            H[k:, k:] -= 2 * np.outer(u, u)
            R[:], Q = H @ R, Q @ H
        else:
            R[k:] = R[k:] - 2 * np.outer(u, u @ R[k:])
            Q[:, k:] -= 2 * np.outer(Q[:, k:] @ u, u)
    Q = Q.T if "transposed-Q" in slips else Q
    return (Q[:, :n], R[:n]) if thin else (Q, R)


def givens(A, guard=True):
    R = np.array(A, dtype=float)
    Q = np.eye(len(R))
    for j in range(R.shape[1]):
        for i in range(len(R) - 1, j, -1):
            if guard and R[i, j] == 0:
                continue
            c, s = R[[i - 1, i], j] / np.hypot(R[i - 1, j], R[i, j])
            G = np.array([[c, s], [-s, c]])
            R[[i - 1, i]], Q[:, [i - 1, i]] = G @ R[[i - 1, i]], Q[:, [i - 1, i]] @ G.T
    return Q, R


def gram_schmidt(A, modified=False, guard=False):
    n = A.shape[1]
    Q, R = np.zeros(A.shape), np.zeros((n, n))
    for k in range(n):
        v = A[:, k].astype(float)
        for j in range(k):
            R[j, k] = Q[:, j] @ (v if modified else A[:, k])
            v -= R[j, k] * Q[:, j]
        R[k, k] = math.hypot(*v)
        if R[k, k] or not guard:
            Q[:, k] = v / R[k, k]
    return Q, R


def textbook(A, alpha=lambda a: math.copysign(np.linalg.norm(a), a[0]), two=2, stale=False):
    """With NumPy's norm, which squares without scaling."""
    R, Q = A.astype(float), np.eye(len(A))
    for k in range(A.shape[1]):
        v = (A if stale else R)[k:, k].astype(float)
        v[0] += alpha(v)
        if v @ v > 0:
            H = np.eye(len(A))
            H[k:, k:] -= two * np.outer(v, v) / (v @ v)
            R, Q = H @ R, Q @ H
    return Q, R


def parlett(A):
    """A positive diagonal, by the formula for v₁ that does not cancel."""
    R, Q = A.astype(float), np.eye(len(A))
    for k in range(A.shape[1]):
        v = R[k:, k].copy()
        rest, norm = v[1:] @ v[1:], np.linalg.norm(v)
        v[0] = v[0] - norm if v[0] <= 0 else -rest / (v[0] + norm)
        if rest > 0:
            R[k:] -= np.outer(v, 2 * v @ R[k:] / (v @ v))
            Q[:, k:] -= np.outer(Q[:, k:] @ v, 2 * v / (v @ v))
    return Q, R


def cholesky(A):
    R = np.linalg.cholesky(A.T @ A).T
    return A @ np.linalg.inv(R), R


def after(change, f=np.linalg.qr):
    return lambda A: change(*f(A))


def slips(f):
    return sorted(finding.slip for finding in lt.check_code(f).findings)


def faults(f):
    return [slip for slip in slips(f) if slip != "overflow"]


RIGHT = {
    "numpy": np.linalg.qr,
    "numpy full": partial(np.linalg.qr, mode="complete"),
    "scipy": scipy.linalg.qr,
    "scipy thin": partial(scipy.linalg.qr, mode="economic"),
    "givens": givens,
    "ours": lt.qr,
    "rank 1": householder,
    "thin": partial(householder, thin=True),
    "forming H": partial(householder, form_H=True),
    "lists": after(lambda Q, R: [Q.tolist(), R.tolist()]),
    "complex type": after(lambda Q, R: (Q * np.exp(1j * np.pi), -R.astype(complex))),
    "other signs": after(lambda Q, R: (-Q, -R)),
}
SLIPS = [
    "sign-zero",
    "cancelling-sign",
    "integer-input",
    "changes-input",
    "square-only",
    "zero-column",
    "absolute-threshold",
    "transposed-Q",
]


@pytest.mark.parametrize("name", RIGHT)
def test_right_code_has_no_finding(name):
    report = lt.check_code(RIGHT[name])
    assert report.findings == () and report.ok and report


@pytest.mark.parametrize("f", [textbook, parlett])
def test_overflow_is_only_a_remark(f):
    report = lt.check_code(f)
    assert slips(f) == ["overflow"] and report.ok and report and report.score == 1
    assert "passes" in repr(report) and "Remark" in repr(report)


@pytest.mark.parametrize("style", [{}, {"thin": True}, {"form_H": True}], ids=str)
@pytest.mark.parametrize("slip", SLIPS)
def test_one_fault_gives_one_finding(slip, style):
    f = partial(householder, slips=[slip], **style)
    report = lt.check_code(f)
    assert [finding.slip for finding in report.findings] == [slip]
    assert not report.ok and not report
    assert report.findings[0].A.size <= (12 if slip == "transposed-Q" else 6)


@pytest.mark.slow
@pytest.mark.parametrize("pair", list(itertools.combinations(SLIPS, 2)), ids="+".join)
def test_two_faults_give_two_findings(pair):
    # One copy mends the first pair, and in the second the threshold catches a zero column too.
    is_one = pair in [("integer-input", "changes-input"), ("zero-column", "absolute-threshold")]
    assert slips(partial(householder, slips=pair)) == sorted(pair[is_one:])


@pytest.mark.parametrize("slip", [slip for slip in SLIPS if slip != "changes-input"])
def test_the_matrix_of_a_finding_really_shows_it(slip):
    (finding,) = lt.check_code(partial(householder, slips=[slip])).findings
    with np.errstate(all="ignore"):
        Q, R = householder(finding.A.copy(), [slip])
    assert not np.abs(Q @ np.triu(R) - finding.A).max() <= 1e-13 * np.abs(finding.A).max()
    assert str(finding.A.tolist()) in finding.call


@pytest.mark.parametrize(
    ("planted", "score"),
    [
        ([], 1),
        (["sign-zero"], 0.75),
        (["sign-zero", "integer-input"], 0.5625),
        (["transposed-Q"], 0),
        (["square-only", "sign-zero"], 0),
    ],
)
def test_only_hard_cases_leave_part_of_the_score(planted, score):
    report = lt.check_code(partial(householder, slips=planted))
    assert report.score == score and type(report.score) is float


@pytest.mark.parametrize("method", ["svd", "Householder", "", 3, ["mgs"]], ids=repr)
def test_an_unknown_method_is_refused(method):
    with pytest.raises(lt.InputError, match="householder, givens, cgs, mgs, gram-schmidt"):
        lt.check_code(np.linalg.qr, method)


def in_place(A):
    for k in range(A.shape[1]):
        A[k:] -= 0.0
    Q, A[:] = np.linalg.qr(A, mode="complete")
    return Q, A


def squares_only(A):
    assert A.shape[0] == A.shape[1], "square matrices only"
    return np.linalg.qr(A)


WRONG = {
    "classical": (gram_schmidt, "loses-orthogonality"),
    "modified": (partial(gram_schmidt, modified=True), "loses-orthogonality"),
    "guarded": (partial(gram_schmidt, guard=True), "loses-orthogonality"),
    "cholesky": (cholesky, "loses-orthogonality"),
    "always plus": (partial(textbook, alpha=np.linalg.norm), "cancelling-sign"),
    "always minus": (partial(textbook, alpha=lambda a: -np.linalg.norm(a)), "cancelling-sign"),
    "by division": (
        partial(textbook, alpha=lambda a: a[0] / abs(a[0]) * np.linalg.norm(a) if a.any() else 0),
        "sign-zero",
    ),
    "no root": (partial(textbook, alpha=lambda a: a @ a), "norm-squared"),
    "projection": (partial(textbook, two=1), "missing-two"),
    "stale column": (partial(textbook, stale=True), "stale-column"),
    "hidden by triu": (
        after(lambda Q, R: (Q, np.triu(R)), partial(textbook, stale=True)),
        "stale-column",
    ),
    "givens 0/0": (partial(givens, guard=False), "zero-column"),
    "givens transposed": (after(lambda Q, R: (Q.T, R), givens), "transposed-Q"),
    "thin transposed": (after(lambda Q, R: (Q.T, R)), "transposed-Q"),
    "tidied": (after(lambda Q, R: (Q, R * (abs(R) > 1e-10))), "absolute-threshold"),
    "R rounded": (after(lambda Q, R: (Q, R.round(10))), "absolute-threshold"),
    "float32": (lambda A: np.linalg.qr(A.astype(np.float32)), "wrong-product"),
    "Q rounded": (after(lambda Q, R: (Q.round(8), R)), "wrong-product"),
    "in place": (in_place, "changes-input"),
    "m for n": (lambda A: (A[:, len(A) - 2], np.linalg.qr(A))[1], "square-only"),
    "refuses tall": (squares_only, "square-only"),
    "full Q, thin R": (after(lambda Q, R: (Q, R[: R.shape[1]]), householder), "square-only"),
    "nothing done": (lambda A: (np.eye(len(A)), A), "not-triangular"),
    "A as Q": (lambda A: (A, np.eye(A.shape[1])), "loses-orthogonality"),
    "swapped": (after(lambda Q, R: (R, Q)), "wrong-shape"),
    "no return": (lambda A: None, "wrong-shape"),
    "R alone": (partial(np.linalg.qr, mode="r"), "wrong-shape"),
    "three": (partial(scipy.linalg.qr, pivoting=True), "wrong-shape"),
    "text": (lambda A: ("Q", "R"), "wrong-shape"),
    "dots": (lambda A: (..., ...), "wrong-shape"),
    "ragged": (lambda A: ([[1, 2], [3]], A), "wrong-shape"),
    "complex": (after(lambda Q, R: (1j * Q, R)), "wrong-shape"),
    "empty": (lambda A: (A[:0], A[:0]), "wrong-shape"),
    "NaN": (lambda A: (A * np.nan, A), "not-finite"),
    "huge": (lambda A: (A * 1e300, A * 1e300), "not-triangular"),
    "exits": (lambda A: sys.exit(3), "crashes"),
    "two arguments": (lambda A, b: None, "crashes"),
}


@pytest.mark.parametrize("name", WRONG)
def test_wrong_code_is_named_for_its_cause(name):
    f, slip = WRONG[name]
    assert faults(f) == [slip]


def test_ordinary_matrices_are_harmless_under_every_choice_of_signs():
    for A in ordinary([(2, 2), (3, 2), (3, 3), (4, 2), (4, 3), (4, 4), (6, 6), (7, 4)]):
        assert np.linalg.cond(A) < 30
        steps = min(len(A) - 1, A.shape[1])
        for signs in itertools.product(["plus", "minus"], repeat=steps):
            M = A
            for k, sign in enumerate(signs, 1):
                step = lt.apply_step(M, k, sign)
                assert 1e-3 < abs(step.reflector.a[0] / step.reflector.alpha) < 0.9999
                M = step.after


def test_a_crash_gives_the_students_line_and_not_the_librarys():
    def helper(A):
        return np.linalg.inv(A[0])  # the line to report

    (finding,) = lt.check_code(lambda A: helper(A)).findings
    assert finding.slip == "crashes" and finding.A.shape == (2, 2)
    assert f"Line {helper.__code__.co_firstlineno + 1}, in helper" in finding.message
    assert "np.linalg.inv(A[0])" in finding.message and "LinAlgError" in finding.message


def test_endless_recursion_is_a_crash():
    def f(A):
        return f(A)

    assert "RecursionError" in lt.check_code(f).findings[0].message


def test_printing_and_warnings_are_silenced(capsys, recwarn):
    def noisy(A):
        print(A)
        print(A, file=sys.stderr)
        warnings.warn("careful", stacklevel=1)
        np.seterr(all="raise")
        return np.linalg.qr(A)

    before = np.geterr()
    assert lt.check_code(noisy)
    assert capsys.readouterr() == ("", "") and not recwarn and np.geterr() == before


def test_an_interrupt_gets_through_and_restores_the_output():
    def interrupted(A):
        raise KeyboardInterrupt

    streams = sys.stdout, sys.stderr
    with pytest.raises(KeyboardInterrupt):
        lt.check_code(interrupted)
    assert (sys.stdout, sys.stderr) == streams


def test_the_students_text_stays_text():
    def f(A):
        raise ValueError("<img src=x> {0} " + "long " * 1000)

    report = lt.check_code(f)
    assert "<img" not in report._repr_html_() and "&lt;img src=x&gt; {0}" in report._repr_html_()
    assert len(repr(report)) < 700


def test_a_result_in_place_of_a_function_is_refused():
    with pytest.raises(lt.InputError, match="no brackets"):
        lt.check_code(np.linalg.qr(np.eye(2)))
