"""One run of a student's function on one input, and what was wrong with its answer."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import inf
from typing import Any

import numpy as np

from lsqteach.numbers import FLOAT64, Matrix
from lsqteach.tutor.code.calls import Function, call, described, name_of, real_array
from lsqteach.tutor.code.report import Finding
from lsqteach.view.text.numbers import number_text

WRONG = 1e-5  # a relative error above this is no matter of rounding, even in float32

_ENDLESS = (
    "It was still running long after a right function would have ended, so the check stopped here. "
    "Look for a loop that never ends on this input, such as a `while` whose condition stays true."
)


class EndlessLoopError(Exception):
    """Ends a check, since each further call might take as long."""

    def __init__(self, finding: Finding) -> None:
        self.finding = finding


@dataclass(frozen=True)
class Flaw:
    """One measure of an answer. It counts as a fault only when its size is above a tolerance."""

    slip: str
    size: float  # relative to the input; infinite where there is nothing to measure
    seen: str


@dataclass(frozen=True)
class CodeTrial:
    A: Matrix
    call: str
    flaws: tuple[Flaw, ...]  # causes before their symptoms
    changed: bool
    value: Any  # what the function returned, in the form that was judged

    def flaw(self, above: float = WRONG) -> Flaw | None:
        return next((flaw for flaw in self.flaws if not flaw.size <= above), None)

    @property
    def slip(self) -> str | None:
        return flaw.slip if (flaw := self.flaw()) else None

    @property
    def divides_by_zero(self) -> bool:
        return self.slip == "not-finite" or "ZeroDivisionError" in self.flaws[0].seen

    @property
    def error(self) -> float:
        return max(flaw.size for flaw in self.flaws)

    @property
    def rounding(self) -> float:
        """The most that rounding accounts for."""
        return 30 * len(self.A) * FLOAT64.eps

    def finding(self, slip: str, message: str, above: float = WRONG) -> Finding:
        """`message` has a {} for what was seen."""
        flaw = self.flaw(above)
        return Finding(slip, self.A, message.format(flaw.seen if flaw else ""), self.call)


@dataclass(frozen=True)
class ReturnForm:
    """A form in which a textbook has the result returned."""

    note: str = ""  # tells the student that this form was taken
    convert: Callable[[Any], Any] = lambda returned: returned  # to the form that is judged


OUR_FORM = ReturnForm()
Attempt = Callable[[Matrix], CodeTrial]
Judge = Callable[..., Iterable[Flaw]]


def trial(f: Function, judge: Judge, *arguments: Matrix, form: ReturnForm = OUR_FORM) -> CodeTrial:
    """Run f, and measure what it returned with judge(returned, *arguments)."""
    result = call(f, *arguments)
    typed = ", ".join(f"np.array({argument.tolist()})" for argument in arguments)
    A, again = arguments[0], f"{name_of(f)}({typed})"
    if result.is_endless:
        raise EndlessLoopError(Finding("endless-loop", A, _ENDLESS, again))
    if result.crash:
        return CodeTrial(A, again, (fatal("crashes", result.crash),), result.changed, None)
    with np.errstate(all="ignore"):
        value = form.convert(result.value)
        return CodeTrial(A, again, tuple(judge(value, *arguments)), result.changed, value)


def fatal(slip: str, seen: str) -> Flaw:
    return Flaw(slip, inf, seen)


def as_result(returned: Any, shape: tuple[int, ...], wanted: str) -> Matrix | Flaw:
    """A result that should be one finite array, or its flaw. Axes of length 1 do not count."""
    value = real_array(returned)
    if value is None or value.squeeze().shape != tuple(size for size in shape if size != 1):
        return fatal("wrong-shape", f"It returns {described(returned)}. Return {wanted}.")
    if not np.isfinite(value).all():
        return fatal("not-finite", "It returns NaN or infinity.")
    return value.reshape(shape)


def first_failure(trials: Iterable[CodeTrial], above: float = WRONG) -> CodeTrial | None:
    return next((trial for trial in trials if trial.flaw(above)), None)


def relative(error: float, A: Matrix) -> float:
    """error/‖A‖, safe from overflow. Only no error at all is small beside a zero matrix."""
    if not A.any():
        return inf if error else 0.0
    largest = np.abs(A).max()
    return float(abs(error) / largest / np.linalg.norm(A / largest, 2))


def worst_entry(M: Matrix) -> tuple[int, int]:
    i, j = np.unravel_index(np.abs(M).argmax(), M.shape)
    return int(i), int(j)


def apart(yours: float, right: float) -> tuple[str, str]:
    """Two numbers, with enough digits to tell them apart."""
    digits = next((d for d in range(5, 14) if f"{yours:.{d - 1}e}" != f"{right:.{d - 1}e}"), 14)
    return number_text(yours, digits), number_text(right, digits)
