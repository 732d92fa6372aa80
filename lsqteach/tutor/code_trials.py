"""One run of a student's function on one input, and what was wrong with its answer."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import inf

import numpy as np

from lsqteach.numbers import FLOAT64, Matrix
from lsqteach.tutor.code_calls import Function, call, name_of
from lsqteach.tutor.code_report import Finding
from lsqteach.view.text.numbers import number_text

WRONG = 1e-5  # a relative error above this is no matter of rounding, even in float32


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

    def flaw(self, above: float = WRONG) -> Flaw | None:
        return next((flaw for flaw in self.flaws if not flaw.size <= above), None)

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


Attempt = Callable[[Matrix], CodeTrial]
Judge = Callable[..., Iterable[Flaw]]


def trial(f: Function, judge: Judge, *arguments: Matrix) -> CodeTrial:
    """Run f, and measure what it returned with judge(returned, *arguments)."""
    result = call(f, *arguments)
    with np.errstate(all="ignore"):
        flaws = (
            [fatal("crashes", result.crash)] if result.crash else judge(result.value, *arguments)
        )
        typed = ", ".join(f"np.array({argument.tolist()})" for argument in arguments)
        return CodeTrial(arguments[0], f"{name_of(f)}({typed})", tuple(flaws), result.changed)


def fatal(slip: str, seen: str) -> Flaw:
    return Flaw(slip, inf, seen)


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
