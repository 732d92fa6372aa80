"""Check a student's own QR factorisation: one finding for each fault, and none for its symptoms."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.topics.householder.code.cases import (
    changed_input,
    hard_cases,
    noise,
    ordinary,
    plain_fault,
    with_accuracy,
)
from lsqteach.tutor.code_calls import Function, described, name_of, real_array
from lsqteach.tutor.code_report import CodeReport, Finding
from lsqteach.tutor.code_trials import (
    WRONG,
    Attempt,
    CodeTrial,
    Flaw,
    apart,
    fatal,
    first_failure,
    relative,
    trial,
    worst_entry,
)
from lsqteach.view.text.numbers import number_text

_SQUARE = ordinary([(2, 2), (3, 3), (4, 4), (6, 6)])
_TALL = ordinary([(3, 2), (4, 2), (4, 3), (7, 4)])
_COLUMNS = ordinary([(2, 1)])

_TRANSPOSED = (
    "Q is transposed: QᵀR = A, and QR is not. The product Hₙ ⋯ H₁ that turns A into R is Qᵀ. "
    "Return its transpose, or multiply in the other order."
)
_SQUARE_ONLY = (
    "It works for square matrices and fails when there are more rows than columns. {} Look at "
    "where you use m and where n: a tall matrix needs all n steps, and each H is m×m."
)
_LAST_COLUMN = (
    "It works for tall matrices and fails for square ones. {} Their last column is finished "
    "already, so v can be 0, and v/‖v‖ is 0/0. Leave such a column as it is."
)
_ORTHOGONALITY = (
    "Q loses its orthogonality as the columns of A come close to being dependent. {} That is how "
    "Gram-Schmidt behaves, and at a zero column it has no q at all. A product of reflections stays "
    "orthogonal whatever A is."
)


def check_code(f: Function) -> CodeReport:
    """Try `Q, R = f(A)` on the matrices that expose the usual faults.

    Q and R may be full or thin, with any signs. The report is true, as is its `.ok`, when nothing
    worse than a remark was found. Each of its `.findings` has a `.slip`, a `.message` and the
    smallest matrix `.A` found that shows it. What f prints is not shown.
    """
    name = name_of(f)
    attempt: Attempt = partial(trial, f, _flaws)
    transposed: Attempt = partial(trial, f, partial(_flaws, transpose=True))
    findings = []
    for A in ordinary([(3, 3), (4, 3)]):  # a 2×2 Q may be symmetric
        if attempt(A).flaw() and not transposed(A).flaw():
            findings.append(attempt(A).finding("transposed-Q", _TRANSPOSED))
            attempt = transposed  # from here on, as if that were mended
            break
    return CodeReport(name, (*findings, *_faults(attempt, is_transposed=bool(findings))))


def _faults(attempt: Attempt, is_transposed: bool) -> list[Finding]:
    square, tall, columns = ([*map(attempt, group)] for group in (_SQUARE, _TALL, _COLUMNS))
    bad_square, bad_tall = first_failure(square), first_failure(tall)
    if bad_square and bad_tall:
        # A wrong reflection spoils the product too, but what it left under the diagonal says more.
        uncleared = [trial for trial in square + tall if _slip(trial) == "not-triangular"]
        is_symptom = _slip(bad_square) == "wrong-product" and bool(uncleared)
        return plain_fault(uncleared if is_symptom else square) + changed_input(square)
    if bad_tall:
        # Cutting a transposed Q down to its thin form keeps the wrong part of it.
        is_symptom = is_transposed and _slip(bad_tall) not in ("crashes", "not-triangular")
        shown = [] if is_symptom else [bad_tall.finding("square-only", _SQUARE_ONLY)]
        return shown + _hard_faults(attempt, square)
    if bad_square:
        findings = _hard_faults(attempt, tall + ([] if first_failure(columns) else columns))
        if _slip(bad_square) != "not-finite" and not _divides_by_zero(bad_square):
            return plain_fault(square) + findings
        if any(finding.slip in ("cancelling-sign", "zero-column") for finding in findings):
            return findings
        return [bad_square.finding("zero-column", _LAST_COLUMN), *findings]
    on_one_column = plain_fault(columns)
    return on_one_column + _hard_faults(attempt, square + tall + ([] if on_one_column else columns))


def _slip(trial: CodeTrial) -> str | None:
    return flaw.slip if (flaw := trial.flaw()) else None


def _divides_by_zero(failure: CodeTrial) -> bool:
    return "ZeroDivisionError" in failure.flaws[0].seen


def _hard_faults(attempt: Attempt, passed: Sequence[CodeTrial]) -> list[Finding]:
    passed = sorted(passed, key=lambda trial: trial.A.size)
    easy = [trial.A for trial in passed]
    findings = hard_cases(attempt, easy)
    if lost := _lost_orthogonality(attempt, easy):  # a zero column is the limit of the same fault
        findings = lost + [finding for finding in findings if finding.slip != "zero-column"]
    return with_accuracy(findings, passed)


def _lost_orthogonality(attempt: Attempt, easy: Sequence[Matrix]) -> list[Finding]:
    above = noise(attempt, easy)
    for A in (A for A in easy if A.shape[1] > 1):
        for size in (1e6, 1e3):
            close = np.column_stack([size * A[:, 0], size * A[:, 0] + A[:, 1], A[:, 2:]])
            result = attempt(close)
            flaws = tuple(flaw for flaw in result.flaws if flaw.slip == "loses-orthogonality")
            if (result := replace(result, flaws=flaws)).flaw(above):
                return [result.finding("loses-orthogonality", _ORTHOGONALITY, above)]
    return []


def _flaws(returned: Any, A: Matrix, transpose: bool = False) -> Iterator[Flaw]:
    is_pair = isinstance(returned, tuple | list) and len(returned) == 2
    if not is_pair:
        yield fatal("wrong-shape", f"It returns {described(returned)}. End it with `return Q, R`.")
        return
    Q, R = map(real_array, returned)
    if Q is None or R is None or Q.ndim != 2 or R.ndim != 2:
        given = " and ".join(map(described, returned))
        yield fatal("wrong-shape", f"It returns {given}. Q and R must both be real matrices.")
        return
    Q, (m, n) = Q.T if transpose else Q, A.shape
    if (Q.shape, R.shape) not in (((m, m), (m, n)), ((m, n), (n, n))):
        right = f"{m}×{m} and {m}×{n}" + (f", or {m}×{n} and {n}×{n}" if m > n else "")
        given = " and ".join("×".join(map(str, M.shape)) for M in (Q, R))
        yield fatal("wrong-shape", f"Q and R are {given}. For this A they must be {right}.")
    elif not (np.isfinite(Q).all() and np.isfinite(R).all()):
        where = "Q" if np.isfinite(R).all() else "R"
        yield fatal("not-finite", f"{where} holds NaN or infinity.")
    elif m == n and _is_factorisation(R, Q, A) and not _is_factorisation(Q, R, A):
        yield fatal("wrong-shape", "It returns R, Q. Return them as Q, R.")
    else:
        yield from _measured(Q, R, A)


def _is_factorisation(Q: Matrix, R: Matrix, A: Matrix) -> bool:
    return all(flaw.size <= WRONG for flaw in _measured(Q, R, A))


def _measured(Q: Matrix, R: Matrix, A: Matrix) -> Iterator[Flaw]:
    i, j = worst_entry(under := np.tril(R, -1))
    seen = f"R has {number_text(under[i, j])} under its diagonal, in {_place(i, j)}."
    yield Flaw("not-triangular", relative(under[i, j], A), seen)

    product = Q @ R
    i, j = worst_entry(product - A)
    yours, right = apart(product[i, j], A[i, j])
    seen = f"QR is not A: in {_place(i, j)} it has {yours}, and A has {right}."
    yield Flaw("wrong-product", relative(product[i, j] - A[i, j], A), seen)

    gram, I = Q.T @ Q, np.eye(Q.shape[1])
    i, j = worst_entry(gram - I)
    seen = f"QᵀQ is not I: in {_place(i, j)} it has {apart(gram[i, j], I[i, j])[0]}."
    yield Flaw("loses-orthogonality", abs(gram[i, j] - I[i, j]), seen)


def _place(i: int, j: int) -> str:
    return f"row {i + 1}, column {j + 1}"
