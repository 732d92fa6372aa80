"""One planted bug gets its own name, in its method's terms, and an unknown bug gets none."""

import re
from functools import partial

import numpy as np
import pytest
import scipy.linalg

import lsqteach as lt
from lsqteach.topics.factorisation.code.cases import ordinary
from lsqteach.topics.factorisation.code.factors import is_factorisation
from lsqteach.topics.own_code.methods import PROFILES
from tests.topics.own_code.programs import (
    CLASSICAL,
    FORMS_G,
    FORMS_H,
    KEEPS_W,
    MODIFIED,
    PROGRAMS,
    RANK_ONE,
    WITH_BETA,
)

HOUSEHOLDERS_WORDS = re.compile(r"\bH|α|reflect|mirror|Householder")


def planted(is_known):
    return [
        pytest.param(program, slip, edit, id=f"{name}-{slip}-{i}")
        for name, program in PROGRAMS.items()
        for i, (slip, *edit) in enumerate(program.bugs)
        if bool(slip) == is_known
    ]


def faults(f, method=None):
    return [each.slip for each in lt.check_code(f, method).findings if not each.is_remark]


def tidied(f):
    """Thin, and with the evidence under the diagonal gone."""

    def qr(A):
        Q, R = map(np.array, f(A))
        return Q[:, : A.shape[1]], np.triu(R)[: A.shape[1]]

    return qr


@pytest.mark.parametrize("program", PROGRAMS.values(), ids=PROGRAMS)
def test_a_right_program_passes(program):
    assert faults(program.function(), program.method) == []
    assert faults(tidied(program.function()), program.method) == []


@pytest.mark.parametrize(("program", "slip", "edit"), planted(is_known=True))
def test_a_known_bug_is_named(program, slip, edit):
    report = lt.check_code(program.function(edit), program.method)
    assert [finding.slip for finding in report.findings] == [slip] and report.score == 0
    assert program.method == "householder" or not HOUSEHOLDERS_WORDS.search(repr(report))


@pytest.mark.slow
@pytest.mark.parametrize(("program", "slip", "edit"), planted(is_known=True))
def test_it_is_named_without_the_method_and_behind_triu(program, slip, edit):
    f = program.function(edit)
    report = lt.check_code(f if slip == "transposed-R" else tidied(f))
    assert [finding.slip for finding in report.findings] == [slip]
    assert program.method == "householder" or not HOUSEHOLDERS_WORDS.search(repr(report))


@pytest.mark.parametrize("sign", ["1", "-1", "(-1 if v[0] >= 0 else 1)"])
@pytest.mark.parametrize("bug", FORMS_H.bugs[:4], ids=lambda bug: bug[0])
def test_it_is_named_under_any_sign_rule(bug, sign):
    assert faults(FORMS_H.function(bug[1:], ("(1 if v[0] >= 0 else -1)", sign))) == [bug[0]]


@pytest.mark.slow
@pytest.mark.parametrize(("program", "slip", "edit"), planted(is_known=False))
def test_an_unknown_bug_gets_only_what_was_seen(program, slip, edit):
    (finding,) = lt.check_code(program.function(edit)).findings
    assert finding.slip in ("not-triangular", "wrong-product", "loses-orthogonality")
    assert ". " not in finding.message


@pytest.mark.slow
@pytest.mark.parametrize("method", ["householder", "givens", "gram-schmidt"])
def test_no_model_is_right_and_no_two_bugs_give_one_answer(method):
    (A, _), names = ordinary([(4, 3)]), {}
    for bug in PROFILES[method].bugs:
        for model in bug.models:
            Qs, R = model(A)
            R = R if bug.shows_under_diagonal else np.triu(R)
            for Q in Qs:
                assert not is_factorisation(Q, R, A)
                answer = " ".join(f"{x:.4g}" for x in np.append(Q, R).round(9) + 0)
                assert names.setdefault(answer, bug.slip) == bug.slip


def test_a_bug_in_Q_alone_says_so():
    f = RANK_ONE.function(("Qt[j:] -= 2 *", "Qt[j:] -="))
    assert "R is right" in lt.check_code(f).findings[0].message
    assert "R is right" not in repr(lt.check_code(RANK_ONE.function(("2 * np", "np"))))


@pytest.mark.parametrize("entry", ["A[k, k]", "A[0, 0]"])
@pytest.mark.parametrize("program", [FORMS_H, WITH_BETA, KEEPS_W], ids=["H", "beta", "W"])
def test_a_sign_from_the_original_matrix_cancels_at_a_later_step(program, entry):
    report = lt.check_code(program.function(("1 if v[0] >= 0", f"1 if {entry} >= 0")))
    (finding,) = (each for each in report.findings if not each.is_remark)
    assert finding.slip == "cancelling-sign" and "original A" in finding.message
    assert 0 < report.score < 1


@pytest.mark.parametrize("test", ["np.allclose(Q @ R, A)", "np.allclose(np.tril(R, -1), 0)"])
def test_a_program_that_checks_itself_is_not_blamed_for_large_entries(test):
    checked = ("return Q", f"assert {test}\n    return Q")
    assert faults(FORMS_H.function(checked)) == faults(FORMS_G.function(checked)) == []
    assert faults(FORMS_H.function(checked, ("1 if v[0] >= 0 else -1", "1"))) == ["cancelling-sign"]


def test_a_cancelled_last_step_is_not_blamed_on_a_zero_pivot():
    f = KEEPS_W.function(("1 if v[0] >= 0", "1 if A[k, k] >= 0"), ("v.any()", "True"))
    assert faults(f) == ["cancelling-sign", "zero-column"]


@pytest.mark.parametrize("method", [None, "givens"])
@pytest.mark.parametrize(
    ("slip", "edit"),
    [
        ("zero-column", ("b == 0", "False")),
        ("sign-zero", ("r = math", "r = np.sign(a) * math")),
        ("cancelling-sign", ("-b / r", "-np.sign(b) * np.sqrt(1 - (a / r) ** 2)")),
        ("transposed-Q", ("return Q,", "return Q.T,")),
        ("square-only", ("range(n)", "range(n - 1)")),
    ],
)
def test_givens_is_advised_on_hard_cases_in_its_own_terms(slip, edit, method):
    report = lt.check_code(FORMS_G.function(edit), method)
    assert report.findings[0].slip == slip and not HOUSEHOLDERS_WORDS.search(repr(report))


@pytest.mark.parametrize(
    ("edit", "is_0_by_0"),
    [
        (("alpha == 0", "False"), True),
        (("continue", "break"), False),
        (("continue", "raise ValueError('the rank is short')"), False),
    ],
)
def test_a_zero_column_is_blamed_on_0_by_0_only_after_such_a_division(edit, is_0_by_0):
    finding = lt.check_code(FORMS_H.function(edit), "householder").findings[0]
    assert finding.slip == "zero-column" and ("0/0" in finding.message) == is_0_by_0


def test_a_right_gram_schmidt_without_its_method_is_told_of_the_option():
    text = repr(lt.check_code(MODIFIED.function()))
    assert 'method="gram-schmidt"' in text and not HOUSEHOLDERS_WORDS.search(text)


def orthogonalises_twice(A):
    Q, R = CLASSICAL.function()(A)
    Q, S = CLASSICAL.function()(Q)
    return Q, S @ R


def completes_Q(A):
    Q, R = orthogonalises_twice(A)
    return np.hstack([Q, scipy.linalg.null_space(Q.T)]), np.eye(*A.shape) @ R


def cholesky(A):
    R = np.linalg.cholesky(1.0 * A.T @ A).T
    return A @ np.linalg.inv(R), R


WRONG_METHOD = ["wrong-method"]
BY_COLUMNS = CLASSICAL.function(("@ A[:, j]", "@ v"))


@pytest.mark.parametrize(
    ("f", "as_cgs", "as_mgs", "as_either"),
    [
        (CLASSICAL.function(), [], WRONG_METHOD, []),
        (MODIFIED.function(), WRONG_METHOD, [], []),
        (BY_COLUMNS, WRONG_METHOD, [], []),
        (MODIFIED.function(("Q[:, i], Q[:, j]", "Q[:, i], A[:, j]")), [], WRONG_METHOD, []),
        (orthogonalises_twice, [], [], []),
        (completes_Q, [], [], []),
        (cholesky, WRONG_METHOD, WRONG_METHOD, WRONG_METHOD),
        (tidied(FORMS_H.function()), WRONG_METHOD, WRONG_METHOD, WRONG_METHOD),
        (FORMS_G.function(), WRONG_METHOD, WRONG_METHOD, WRONG_METHOD),
    ],
)
def test_the_forms_of_gram_schmidt_are_told_apart(f, as_cgs, as_mgs, as_either):
    assert [faults(f, name) for name in ("cgs", "mgs", "gram-schmidt")] == [
        as_cgs,
        as_mgs,
        as_either,
    ]


def test_classical_code_is_told_what_it_is():
    assert "This is the classical form" in repr(lt.check_code(CLASSICAL.function(), "mgs"))


@pytest.mark.parametrize("method", ["householder", "givens"])
def test_gram_schmidt_does_not_pass_for_another_method(method):
    assert faults(MODIFIED.function(), method) == ["loses-orthogonality"]


def from_lapack(result, A):
    (packed, tau), R = scipy.linalg.qr(A, mode="raw")
    return result(packed, np.tril(packed, -1) + np.eye(*A.shape), tau, R)


STORED = {
    "W, R": KEEPS_W.function(),
    "v not normalised": KEEPS_W.function(("W[k:, k] = v", "W[k:, k] = v / v[0]")),
    "no last step": KEEPS_W.function(("range(n)", "range(min(m - 1, n))")),
    "a list": KEEPS_W.function(("return W,", "return [W[k:, k] for k in range(n)],")),
    "a padded list": KEEPS_W.function(("return W,", "return list(W.T),")),
    "packed": partial(from_lapack, lambda packed, V, tau, R: (packed, tau)),
    "V, beta, R": partial(from_lapack, lambda packed, V, tau, R: (V, tau, R)),
}


@pytest.mark.parametrize("name", STORED)
def test_the_reflections_may_be_returned_in_place_of_Q(name):
    report = lt.check_code(STORED[name])
    assert report.ok and "vectors of the reflections" in report.note
    assert not lt.check_code(STORED[name], "givens")
