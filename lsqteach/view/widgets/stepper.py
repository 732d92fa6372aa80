"""`lt.stepper`: a factorisation a frame at a time, with fields for the student's own A and b."""

from functools import lru_cache
from typing import Any

import numpy as np

from lsqteach.api.inputs import (
    as_arithmetic,
    as_choice,
    as_flag,
    as_given,
    as_matrix,
    as_notation,
    as_right_side,
    as_vector,
    at_most,
)
from lsqteach.api.solvers import as_stepped, steps_of
from lsqteach.errors import InputError
from lsqteach.methods import method_named, methods_with
from lsqteach.notations import NOTATIONS, OURS, UNSTATED_SIGN, BookNotation
from lsqteach.numbers import Matrix, Vector
from lsqteach.solvers.solving import record_steps
from lsqteach.view.drawing.board import BESIDE, Look
from lsqteach.view.drawing.frame import Deck, Frame
from lsqteach.view.widgets.controls import (
    LARGEST_DRAWN,
    Field,
    arithmetic_choice,
    choice,
    field_text,
    sign_choice,
    toggle,
)
from lsqteach.view.widgets.explorer import Explorer
from lsqteach.view.widgets.own_input import Texts, is_from_browser
from lsqteach.view.widgets.panel import control_row
from lsqteach.wording import counted

PRESETS = {
    "whole numbers": ("1 -2 2; -4 -3 -2; 4 4 4; 4 4 -3", "12 7 7 11"),
    "a zero pivot": ("0 1; 3 1; 4 3", "2 1 3"),
    "a line fit": ("1 1; 1 2; 1 3; 1 4", "6 5 7 10"),
    "nearly dependent columns": ("1 1; 1e-8 0; 0 1e-8", "2 1e-8 1e-8"),
}
_OWN = "your own"
_BESIDE = dict(zip(("the working", "the factors", "arrows (3 rows)"), BESIDE, strict=True))


# A field's value stays text, so that each arithmetic can round it in its own way.
@lru_cache(maxsize=4)
def _A(text: str, arithmetic: str) -> Matrix:
    return _within_limit(as_matrix(text, "A", arithmetic))


def _within_limit(A: Matrix) -> Matrix:
    return at_most(A, LARGEST_DRAWN, "the stepper", "lt.solve keeps no steps.")


@lru_cache(maxsize=4)
def _b(text: str, arithmetic: str) -> Vector:
    return as_vector(text, "b", arithmetic) if text.strip() else np.empty(0)


def _deck(
    A: str, b: str, arithmetic: str, log: bool, beside: str, method: str, **options: Any
) -> Deck:
    M, steps = _A(A, arithmetic), steps_of(method)
    right = _b(b, arithmetic) if len(_b(b, "float64")) == len(M) else None
    look = Look(log, "working" if beside == "arrows" and not steps.has_arrows(M) else beside)
    book, options["sign"] = as_notation(options.pop("notation", OURS.name), options["sign"])
    given = as_given(A, None if right is None else b, arithmetic)
    return steps.deck(record_steps(M, right, method, given, notation=book.name, **options), look)


class Stepper(Explorer):
    def __init__(
        self,
        A: str,
        b: str,
        sign: str,
        arithmetic: str,
        method: str,
        pivot: bool,
        beside: str,
        book: BookNotation = OURS,
    ) -> None:
        self.A = Field("A", A, _readable_A, _shape, True)
        self.b = Field("b", b, _readable_b, _length)
        self.preset = choice("Example", [_OWN, *PRESETS])
        self._before_example: Texts | None = None
        # A book has its own sign rule. Its menu also leads back to the lessons' letters.
        books = {it.authors: name for name, it in NOTATIONS.items()}
        is_ours = book.is_ours
        rule = (
            {"sign": sign_choice(sign)}
            if is_ours
            else {"notation": choice("Letters", books, book.name)}
        )
        options = rule | {
            "arithmetic": arithmetic_choice(arithmetic),
            "beside": choice("Beside", _BESIDE, beside),
            "log": choice("Colours", {"linear": False, "log": True}),
        }
        compares = method != "householder" or pivot  # the first lessons are spared these two
        titles = {method_named(name).title: name for name in methods_with("steps")}
        extras = {"method": choice("Method", titles, method), "pivot": toggle("Pivot", pivot)}
        rest = extras if compares else {"method": method, "pivot": pivot}
        unset = {} if is_ours else {"sign": UNSTATED_SIGN}
        super().__init__(_deck, {"A": self.A, "b": self.b} | options | rest | unset)
        self.children = [
            control_row([self.A, self.b, self.preset]),
            control_row([*options.values(), *(extras.values() if compares else ())]),
            self.message,
            self.view,
        ]
        self.preset.observe(self._load_preset, "value")
        self._tidy()

    def _load_preset(self, change: object) -> None:
        if self._holding:
            return
        by_student = is_from_browser(self.preset)
        put = self._choose if by_student else lambda texts: self.set(**texts)
        if self.preset.value != _OWN:
            if tuple(self._texts().values()) not in PRESETS.values():
                self._before_example = self._texts()
            A, b = PRESETS[self.preset.value]
            put({"A": A, "b": b})
        elif by_student and self.keeper and self.keeper.own:
            self.keeper.use_own()
        elif self._before_example:
            put(self._before_example)

    def _redraw(self) -> None:
        super()._redraw()
        self._tidy()

    def _compare_b_with_A(self) -> None:
        """A is shown without a b of the wrong length, since one of the two must be typed first."""
        with self._held():
            self.b.write(self.b.input.value)  # takes back what was said of it for the last A
        if self.b.value.strip() and not self._stale_fields():
            try:
                as_right_side(_b(self.b.value, "float64"), _A(self.A.value, "float64"))
            except InputError as error:
                self.b.refuse(str(error))

    def _tidy(self) -> None:
        """Make the other controls tell the truth about what is shown."""
        self._compare_b_with_A()
        values = self.values
        shown, steps = tuple(self._texts().values()), steps_of(values["method"])
        with self._held():
            self.preset.value = next((n for n, pair in PRESETS.items() if pair == shown), _OWN)
        wants_arrows = values["beside"] == "arrows" and not (self.message.refusal or self._is_stale)
        if wants_arrows and not steps.has_arrows(_A(values["A"], "float64")):
            self.message.say("Arrows are drawn for Householder, with 3 rows and up to 3 columns.")
        for name in {"sign", "notation", "pivot"} & self.controls.keys():
            self.controls[name].disabled = name not in steps.options

    def still(self) -> Frame:
        """The opening frame says little by itself, so the still shows the first subtraction."""
        frames = self.view.frames
        return frames[frames.nearest((1, 5))] if self.view.index == 0 else self.frame

    def _try_each(self) -> None:
        start, own = self._texts(), self._before_example
        super()._try_each()
        for name in (*PRESETS, _OWN):
            self.preset.value = name
        self.set(**start)
        self._before_example = own


def _readable_A(text: str) -> str:
    _A(text, "float64")
    return text


def _readable_b(text: str) -> str:
    _b(text, "float64")
    return text


def _shape(text: str) -> str:
    m, n = _A(text, "float64").shape
    return f"Read as {m} × {n}. Put ; between rows."


def _length(text: str) -> str:
    count = len(_b(text, "float64"))
    return (
        f"Read as {counted(count, 'entry', 'entries')}." if count else "No b: only A is factored."
    )


def stepper(
    A: Any = None,
    b: Any = None,
    sign: str = UNSTATED_SIGN,
    arithmetic: str = "float64",
    method: str = "householder",
    pivot: bool = False,
    beside: str = "working",
    *,
    notation: str | None = None,
) -> Stepper:
    """Step through the factorisation of A, and on to x if b is given.

    `method` is any that has steps, such as givens or mgs. `beside` is what stands beside the
    matrix: "working", "factors" for H_k and the growing Q, or "arrows" for three rows. `notation`
    gives Householder's frames the letters and formulas of a book, by default the course's.
    """
    if A is None and b is None:
        A, b = PRESETS["whole numbers"]
    method = as_stepped(method, pivot=pivot)
    M = _A(A, "float64") if isinstance(A, str) else _within_limit(as_matrix(A, copy=False))
    if b is not None:
        as_right_side(b, M)
    book, sign = as_notation(notation, sign)
    return Stepper(
        field_text(A, as_matrix, "A"),
        "" if b is None else field_text(b, as_vector, "b"),
        sign,
        as_arithmetic(arithmetic).name,
        method,
        as_flag(pivot, "pivot"),
        as_choice(beside, BESIDE, "picture called"),
        book,
    )
