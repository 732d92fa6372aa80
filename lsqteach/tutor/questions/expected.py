"""A number, vector or matrix that a question expects, and whether what was typed is that."""

import re
from dataclasses import dataclass, field

import numpy as np

from lsqteach.errors import LsqError
from lsqteach.numbers import Matrix
from lsqteach.tutor.questions.script import Clause, Script
from lsqteach.tutor.written import Numbers, as_numbers, last_place
from lsqteach.wording import shortened

_ANSWER = re.compile(
    r"(?:(?P<label>.*)(?P<sign>[=≈]))?(?P<value>[^=≈$]+?)"
    r"(?:\s+within (?:a factor of (?P<factor>[\d.]+)|(?P<margin>\d*\.?\d+(?:e-?\d+)?)"
    r"\s*(?P<percent>%)?))?"
)


@dataclass(frozen=True)
class Distractor:
    """A wrong value that students reach, and the reply to it."""

    values: Matrix
    reply: str
    slip: str = ""


@dataclass
class Expected:
    label: str
    values: Matrix  # a vector is one row
    margin: Matrix | None = None  # of an estimate
    factor: float = 0.0
    distractors: list[Distractor] = field(default_factory=list)

    @property
    def is_estimate(self) -> bool:
        return self.margin is not None or bool(self.factor)

    def agrees(self, typed: Numbers, values: Matrix) -> bool:
        """Exactly, within an estimate's margin, or to the three or more digits that are typed."""
        x, slack = typed.values, 1e-9 * abs(values) + 1e-13 * abs(values).max()
        if self.factor:
            low, high = np.sort([values / self.factor, values * self.factor], axis=0)
            return bool(((low - slack <= x) & (x <= high + slack)).all())
        if self.margin is not None:
            return bool((abs(x - values) <= self.margin + slack).all())
        errors, third = abs(x - values), last_place(values, 3)
        # Digits may be cut off rather than rounded. So 0.666 is 2/3, but 0.76 is not 0.75.
        is_true_as_written = (errors < typed.units * 0.9999) & (
            (typed.units <= third * 1.0001) | (errors <= third / 2)
        )
        is_carried = typed.decimals & (errors <= 5e-4 * _sizes(values))  # from earlier roundings
        return bool(((errors <= slack) | is_true_as_written | is_carried).all())

    def is_rounded(self, typed: Numbers) -> bool:
        """Too far to be called right, and yet no further than rounding could take it."""
        errors, true = abs(typed.values - self.values), abs(self.values)
        is_near = (errors <= typed.units * 0.5001) & (errors < 0.1 * true)
        is_near |= (errors < typed.units * 0.9999) & (errors < 0.02 * true)  # cut off
        is_near |= (typed.decimals | (true % 1 != 0)) & (errors < 0.005 * _sizes(self.values))
        return not self.is_estimate and bool((is_near | (errors <= 1e-9 * true.max())).all())


def _sizes(values: Matrix) -> Matrix:
    """A small entry, or a zero, takes on the rounding errors of the large ones beside it."""
    largest = abs(values).max()
    return np.minimum(largest, np.where(values == 0, largest, 10 * abs(values)))


def expected_in(script: Script) -> list[Expected]:
    found: list[Expected] = []
    for clause in script.having("answer", "wrong", "slip"):
        if clause.keyword == "answer":
            found.append(_expected(script, clause))
        elif not found or (clause.keyword == "slip" and not found[-1].distractors):
            raise script.refusal(f"has “{clause.keyword}:” too early. It goes under what it is of.")
        elif clause.keyword == "slip":
            last = found[-1].distractors.pop()
            found[-1].distractors.append(Distractor(last.values, last.reply, clause.head))
        else:
            values = _numbers(script, clause.head).values
            if values.shape != found[-1].values.shape:
                raise script.refusal(
                    f"has “wrong: {clause.head}”, of another size than its answer."
                )
            found[-1].distractors.append(Distractor(values, clause.body))
    for it in found:
        it.distractors = [
            distractor for distractor in it.distractors if _is_telling(it, distractor)
        ]
    return found


def _is_telling(expected: Expected, distractor: Distractor) -> bool:
    """A value that is also right, or that another slip gives too, tells nothing."""
    others = [expected.values, *(it.values for it in expected.distractors if it is not distractor)]
    typed = Numbers(
        distractor.values, 0 * distractor.values, distractor.values < -np.inf, distractor.values
    )
    return not any(expected.agrees(typed, values) for values in others)


def _expected(script: Script, clause: Clause) -> Expected:
    if not (parts := _ANSWER.fullmatch(clause.head)) or clause.body:
        raise script.refusal(
            f"has “answer: {shortened(clause.text, 40)}”. Write one line such as “answer: $x$ = 3”."
        )
    numbers = _numbers(script, parts["value"])
    margin = None
    if parts["margin"]:
        scale = abs(numbers.values) / 100 if parts["percent"] else np.ones(numbers.values.shape)
        margin = float(parts["margin"]) * scale
    factor = float(parts["factor"] or 0)
    sign = "≈" if margin is not None or factor else parts["sign"]
    label = f"{parts['label'].strip()} {sign}" if parts["label"] else ""
    return Expected(label, numbers.values, margin, factor)


def _numbers(script: Script, text: str) -> Numbers:
    try:
        numbers = as_numbers(text.strip(), "It")
    except LsqError as error:
        raise script.refusal(f"has the value “{shortened(text.strip(), 40)}”. {error}") from None
    return numbers.changed(np.transpose) if numbers.values.shape[1] == 1 else numbers
