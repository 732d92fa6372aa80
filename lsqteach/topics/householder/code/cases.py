"""The inputs on which reflections go wrong, and the fault that each of them shows.

Each hard case differs from an ordinary matrix in one way only. So a function that is right on the
ordinary matrix and wrong on the hard one has that fault, and no other explains it.
"""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from lsqteach.numbers import FLOAT64, Matrix
from lsqteach.tutor.code_report import Finding
from lsqteach.tutor.code_trials import WRONG, Attempt, CodeTrial, first_failure

# Its leading blocks are well conditioned, and under no choice of signs is a pivot column of their
# sweeps close to an axis, or a pivot close to 0.
_ORDINARY = np.array(
    [
        [2, -1, 3, 1, -2, 4],
        [3, 4, -1, 2, 5, 1],
        [-1, 2, 5, -3, 1, 2],
        [4, -3, 2, 7, 3, -1],
        [1, 5, -4, 2, -6, 3],
        [-3, 1, 2, 5, 2, 7],
        [5, 2, 1, -4, 3, 6],
    ],
    dtype=float,
)

_SIGN_ZERO = (
    "It is wrong when a pivot is exactly 0. {} np.sign(0) is 0, which makes α = 0. Take the sign "
    "of 0 to be +1, and never divide by a pivot."
)
_CANCELLING = (
    "It loses digits when a column lies close to the axis. {} Near the axis ‖a‖ is almost |a₁|, "
    "and one sign makes them cancel. In v = a + αe, give α the sign of a₁."
)
_INTEGERS = (
    "It is right for floats and wrong for the same numbers as integers. {} An array of integers "
    "cannot hold a fraction, and nor can its copy. Work in np.array(…, dtype=float)."
)
_CHANGED = (
    "It overwrites the caller's array. A second name, a slice and np.asarray all share the "
    "caller's numbers. Work in a copy: np.array(…, dtype=float)."
)
_ZERO_COLUMN = (
    "It fails when a column is zero, or is finished already. {} For such a column v can be 0, and "
    "v/‖v‖ is 0/0. There is nothing to clear, so leave that column as it is."
)
_THRESHOLD = (
    "It is wrong when all the entries are small. {} Look for a fixed number such as 1e-12, for "
    "np.isclose or for rounding: small is not zero. Compare with 0 itself."
)
_OVERFLOW = (
    "Entries as extreme as these defeat it, though they seldom occur. {} Their squares do not fit "
    "in a float. Library routines divide a column by its largest entry first."
)
_WHERE_TO_LOOK = {
    "not-triangular": " Print R after each step: step k must clear column k, with a taken from the "
    "current R, from row k down.",
    "wrong-product": " Q must gather exactly the reflections that R received, as Q = H₁H₂ ⋯ Hₙ.",
    "loses-orthogonality": " Check that each u has length 1, and that Q starts as I.",
    "not-finite": " Look for a division by 0, or the root of a negative number.",
}


def ordinary(shapes: Iterable[tuple[int, int]]) -> list[Matrix]:
    """For each shape, a harmless matrix and its negative."""
    return [sign * _ORDINARY[:m, :n] for m, n in shapes for sign in (1, -1)]


def hard_cases(attempt: Attempt, easy: Sequence[Matrix]) -> list[Finding]:
    """The faults of a function that is right on the matrices `easy`, which come smallest first."""
    findings = storage_cases(attempt, easy)

    def look(slip: str, message: str, cases: Iterable[Matrix], above: float = WRONG) -> bool:
        failure = first_failure(map(attempt, cases), above)
        findings.extend([failure.finding(slip, message, above)] if failure else [])
        return failure is not None

    cancels = look("cancelling-sign", _CANCELLING, _near_axis(easy), noise(attempt, easy))
    finished = [_edited(A, np.s_[1:, 0], 0) for A in easy]
    pivots = [_edited(A, np.s_[0, 0], zero) for A in easy for zero in (0.0, -0.0)]
    if not first_failure(map(attempt, finished)):  # then a zero can wait, exact, for step 2
        pivots += [_edited(A, np.s_[1, 1], 0) for A in finished if len(A) > 2 and A.shape[1] > 1]
    look("sign-zero", _SIGN_ZERO, pivots)
    zeros = [_edited(A, np.s_[:, j], 0) for A in easy for j in (0, -1)]
    # The cancelling sign makes v = 0 for a finished column: the right sign mends that too.
    look("zero-column", _ZERO_COLUMN, sorted(zeros + finished * (not cancels), key=np.size))
    findings += threshold_case(attempt, easy)
    too_small = any(finding.slip == "absolute-threshold" for finding in findings)
    look("overflow", _OVERFLOW, _scaled(easy, [200] if too_small else [200, -200]))
    return findings


def storage_cases(attempt: Attempt, easy: Sequence[Matrix]) -> list[Finding]:
    """Work done in the caller's array is done in the caller's type too, so one copy mends both."""
    whole = [attempt(A.astype(int)) for A in easy]
    if changed := changed_input([*map(attempt, easy), *whole]):
        return changed
    failure = first_failure(whole)
    return [failure.finding("integer-input", _INTEGERS)] if failure else []


def changed_input(trials: Iterable[CodeTrial]) -> list[Finding]:
    return [trial.finding("changes-input", _CHANGED) for trial in trials if trial.changed][:1]


def threshold_case(attempt: Attempt, easy: Sequence[Matrix]) -> list[Finding]:
    failure = first_failure(map(attempt, _scaled(easy, [-20, -50, -100])))
    return [failure.finding("absolute-threshold", _THRESHOLD)] if failure else []


def plain_fault(trials: Sequence[CodeTrial]) -> list[Finding]:
    """What is wrong on a harmless input, named for what was seen."""
    for trial in trials:
        if flaw := trial.flaw():
            return [trial.finding(flaw.slip, "{}" + _WHERE_TO_LOOK.get(flaw.slip, ""))]
    return []


def with_accuracy(findings: list[Finding], trials: Sequence[CodeTrial]) -> list[Finding]:
    """Add errors that are small but more than rounding, unless a fault found can explain them."""
    if any(not finding.is_remark for finding in findings):
        return findings
    for trial in trials:
        if flaw := trial.flaw(trial.rounding):
            advice = "{} That is close, but float64 does far better. Is something rounded?"
            return [trial.finding(flaw.slip, advice, trial.rounding), *findings]
    return findings


def noise(attempt: Attempt, easy: Sequence[Matrix]) -> float:
    """An error far above those that this function makes on harmless matrices."""
    return 1000 * max(FLOAT64.eps, *(attempt(A).error for A in easy))


def _edited(A: Matrix, where: tuple[int | slice, int], value: float) -> Matrix:
    edited = A + 0.0
    edited[where] = value
    return edited


def _near_axis(easy: Sequence[Matrix]) -> Iterator[Matrix]:
    """The pivot is made large, not the rest small, so that no threshold comes into it."""
    for A in easy:
        for size in (1e9, 1e8, 1e6):
            yield _edited(A, np.s_[0, 0], np.sign(A[0, 0]) * size)


def _scaled(easy: Sequence[Matrix], exponents: list[int]) -> Iterator[Matrix]:
    """Read from text, so that 3e-20 is shown as that and not as 2.9999999999999997e-20."""
    for A in easy:
        for exponent in exponents:
            yield np.array([[float(f"{entry}e{exponent}") for entry in row] for row in A])
