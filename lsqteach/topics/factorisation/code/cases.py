"""The inputs on which factorisations go wrong, and the fault that each of them shows.

Each hard case differs from an ordinary matrix in one way only. So a function that is right on the
ordinary matrix and wrong on the hard one has that fault, and no other explains it. Which line is to
blame the case cannot tell, so a method's advice gives only the usual cause.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

import numpy as np

from lsqteach.numbers import FLOAT64, Matrix
from lsqteach.tutor.code.report import Finding
from lsqteach.tutor.code.stages import changed_input
from lsqteach.tutor.code.trials import Attempt, CodeTrial, first_failure

Advice = Mapping[str, str]  # for a slip, what to add in the terms of one method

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

_SIGN_ZERO = "It is wrong when a column to be cleared starts with 0. {}"
_CANCELLING = "It loses digits when a column lies close to the axis. {}"
_CANCELLING_LATER = "It loses digits when a column lies close to the axis after the first step. {}"
_ZERO_COLUMN = "It fails when a column is zero, or is finished already. {}"
_INTEGERS = (
    "It is right for floats and wrong for the same numbers as integers. {} An array of integers "
    "cannot hold a fraction, and nor can its copy. Work in np.array(…, dtype=float)."
)
_THRESHOLD = (
    "It is wrong when all the entries are small. {} Look for a fixed number such as 1e-12, for "
    "np.isclose or for rounding: small is not zero. Compare with 0 itself."
)
_OVERFLOW = (
    "Entries as extreme as these defeat it, though they seldom occur. {} Their squares do not fit "
    "in a float. Library routines divide a column by its largest entry first."
)


def ordinary(shapes: Iterable[tuple[int, int]]) -> list[Matrix]:
    """For each shape, a harmless matrix and its negative."""
    return [sign * _ORDINARY[:m, :n] for m, n in shapes for sign in (1, -1)]


def nearly_dependent(shapes: Iterable[tuple[int, int]]) -> list[Matrix]:
    """Whole numbers, with κ near 1e6."""
    return [1e6 * A[:, :1] + A * (np.arange(A.shape[1]) > 0) for A in ordinary(shapes)]


def is_well_conditioned(A: Matrix) -> bool:
    singular_values = np.linalg.svd(A, compute_uv=False)
    return bool(singular_values[0] < 50 * singular_values[-1])


def advised(message: str, advice: Advice, topic: str) -> str:
    return f"{message} {advice.get(topic, '')}".rstrip()


def hard_cases(
    attempt: Attempt,
    easy: Sequence[Matrix],
    advice: Advice,
    is_fair: Callable[[Matrix], bool] = lambda A: True,
) -> Iterator[Finding]:
    """The faults of a function that is right on the matrices `easy`, which come smallest first.

    `is_fair` says which matrices the function can be asked to handle.
    """

    def failure(cases: Iterable[Matrix]) -> CodeTrial | None:
        return first_failure(map(attempt, filter(is_fair, cases)))

    yield from storage_cases(attempt, easy)
    above = noise(attempt, easy)
    for step, message, topic in (
        (0, _CANCELLING, "cancelling-sign"),
        (1, _CANCELLING_LATER, "cancelling-sign later"),
        (2, _CANCELLING_LATER, "cancelling-sign later"),
    ):
        cases = filter(is_fair, _near_axis(attempt, easy, step, above))
        if cancels := first_failure((_whatever_its_size(attempt, A, above) for A in cases), above):
            yield cancels.finding("cancelling-sign", advised(message, advice, topic), above)
            break
    finished = [_edited(A, np.s_[1:, 0], 0) for A in easy]
    pivots = [_edited(A, np.s_[0, 0], zero) for A in easy for zero in (0.0, -0.0)]
    if not failure(finished):  # then a zero can wait, exact, for step 2
        pivots += [_edited(A, np.s_[1, 1], 0) for A in finished if len(A) > 2 and A.shape[1] > 1]
    # A cancelling sign can spoil the last step of a square matrix, whatever its pivots are.
    if failed := failure(A for A in pivots if not cancels or len(A) > A.shape[1]):
        yield failed.finding("sign-zero", advised(_SIGN_ZERO, advice, "sign-zero"))
    zeros = [_edited(A, np.s_[:, j], 0) for A in easy for j in (0, -1)]
    # A cancelling sign cancels wholly on a finished column: the right sign mends that too.
    if failed := failure(sorted(zeros + finished * (not cancels), key=np.size)):
        topic = "zero-column 0/0" if failed.divides_by_zero else "zero-column"
        yield failed.finding("zero-column", advised(_ZERO_COLUMN, advice, topic))
    if _is_short_float(attempt, easy):
        return
    yield from (too_small := threshold_case(attempt, easy))
    if failed := failure(_scaled(easy, [200] if too_small else [200, -200])):
        yield failed.finding("overflow", _OVERFLOW)


def storage_cases(attempt: Attempt, easy: Sequence[Matrix]) -> list[Finding]:
    """Work done in the caller's array is done in the caller's type too, so one copy mends both."""
    whole = [attempt(A.astype(int)) for A in easy]
    if changed := changed_input([*map(attempt, easy), *whole]):
        return changed
    failure = first_failure(whole)
    return [failure.finding("integer-input", _INTEGERS)] if failure else []


def threshold_case(attempt: Attempt, easy: Sequence[Matrix]) -> list[Finding]:
    failure = first_failure(map(attempt, _scaled(easy, [-20, -50, -100])))
    if not failure or _is_short_float(attempt, easy):
        return []
    return [failure.finding("absolute-threshold", _THRESHOLD)]


def _is_short_float(attempt: Attempt, easy: Sequence[Matrix]) -> bool:
    """float32 has few digits, and fails at both ends of its range. A threshold fails at one."""
    is_rough = any(each.flaw(each.rounding) for each in map(attempt, easy))
    return is_rough and bool(first_failure(map(attempt, _scaled(easy, [50]))))


def noise(attempt: Attempt, easy: Sequence[Matrix]) -> float:
    """An error far above those that this function makes on harmless matrices."""
    return 1000 * max(FLOAT64.eps, *(attempt(A).error for A in easy))


def _edited(A: Matrix, where: tuple[int | slice, int | slice], value: float) -> Matrix:
    edited = A + 0.0
    edited[where] = value
    return edited


def _near_axis(attempt: Attempt, easy: Sequence[Matrix], k: int, above: float) -> Iterator[Matrix]:
    """Matrices whose column k is close to the axis when its turn comes.

    The earlier columns end at row k, so their steps leave the rows below it alone. All else is made
    large, and not those rows small, so that no threshold comes into it.
    """
    for A in (A for A in easy if k < min(len(A) - 1, A.shape[1])):
        for start in _with_any_signs(_edited(A, np.s_[k + 1 :, :k], 0), k):
            if attempt(start).flaw(above):
                continue  # the zeros are to blame
            for size in (1e9,) if k else (1e9, 1e8, 1e6):
                large = size * start
                large[k + 1 :, k] = start[k + 1 :, k]
                yield large


def _whatever_its_size(attempt: Attempt, A: Matrix, above: float) -> CodeTrial:
    """A program's own `assert np.allclose(Q @ R, A)` can fail only because A is large.

    A power of 2 brings A down to an ordinary size, and changes no rounding.
    """
    large = attempt(A)
    if large.slip != "crashes":
        return large
    small = attempt(np.ldexp(A, -np.frexp(abs(A).max())[1]))
    return large if small.flaw(above) else small


def _with_any_signs(A: Matrix, k: int) -> Iterator[Matrix]:
    """So that the sign of pivot k does not follow that of some other entry."""
    yield A
    if k == 0:
        yield np.vstack([-A[:1], A[1:]])
    else:
        ratio, turned = A[k, k] / A[k, 0], A.copy()
        turned[:, k] = (np.trunc(ratio) + np.sign(ratio)) * A[:, 0] - A[:, k]
        yield turned  # the pivot has changed its sign, and a₁₁ and a_kk have not


def _scaled(easy: Sequence[Matrix], exponents: list[int]) -> Iterator[Matrix]:
    """Read from text, so that 3e-20 is shown as that and not as 2.9999999999999997e-20."""
    for A in easy:
        for exponent in exponents:
            yield np.array([[float(f"{entry}e{exponent}") for entry in row] for row in A])
