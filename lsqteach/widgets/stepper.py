"""`lt.stepper`: a factorisation a frame at a time, with fields for the student's own A and b."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from lsqteach.api import steps
from lsqteach.api.inputs import (
    as_arithmetic,
    as_choice,
    as_flag,
    as_matrix,
    as_right_side,
    as_sign,
    as_vector,
)
from lsqteach.figures.board import BESIDE, Look
from lsqteach.figures.frame import Deck, Frame
from lsqteach.figures.givens_frames import givens_deck
from lsqteach.figures.gram_schmidt_frames import gram_schmidt_deck
from lsqteach.figures.sweep_frames import sweep_deck
from lsqteach.maths.errors import InputError, LimitError
from lsqteach.maths.record import Matrix
from lsqteach.widgets.controls import (
    Field,
    arithmetic_choice,
    choice,
    sign_choice,
    toggle,
    typed_form,
)
from lsqteach.widgets.explorer import Explorer
from lsqteach.widgets.panel import control_row

MAX_ROWS, MAX_COLUMNS = 300, 100
METHODS = {
    "Householder": "householder",
    "Givens": "givens",
    "classical Gram-Schmidt": "cgs",
    "modified Gram-Schmidt": "mgs",
}
PRESETS = {
    "whole numbers": ("1 -2 2; -4 -3 -2; 4 4 4; 4 4 -3", "12 7 7 11"),
    "a zero pivot": ("0 1; 3 1; 4 3", "2 1 3"),
    "a line fit": ("1 1; 1 2; 1 3; 1 4", "6 5 7 10"),
    "nearly dependent columns": ("1 1; 1e-8 0; 0 1e-8", "2 1e-8 1e-8"),
}
_OWN = "your own"
_BESIDE = dict(zip(("the working", "the factors", "arrows (3 rows)"), BESIDE, strict=True))


@lru_cache(maxsize=4)
def _read(text: str, arithmetic: str = "float64") -> Matrix:
    return _within_limit(as_matrix(text, "A", as_arithmetic(arithmetic)))


def _has_arrows(M: Matrix, method: str) -> bool:
    return len(M) == 3 and M.shape[1] <= 3 and method == "householder"


def _deck(
    A: str, b: str, sign: str, arithmetic: str, log: bool, beside: str, method: str, pivot: bool
) -> Deck:
    M = _read(A) if arithmetic == "float64" else _read(A, arithmetic)
    if beside == "arrows" and not _has_arrows(M, method):
        beside = "working"
    look, right = Look(log, beside), b if b.strip() and len(as_vector(b)) == len(M) else None
    if method == "givens":
        return givens_deck(steps.givens(M, right, arithmetic), look)
    if method in ("cgs", "mgs"):
        record = steps.gram_schmidt(M, method == "mgs", arithmetic=arithmetic)
        vector = None if right is None else as_right_side(right, M, record.arithmetic)
        return gram_schmidt_deck(record, vector, look)
    return sweep_deck(steps.sweep(M, right, sign, arithmetic, pivot), look)


def _within_limit(M: Matrix) -> Matrix:
    if len(M) > MAX_ROWS or M.shape[1] > MAX_COLUMNS:
        raise LimitError(
            f"A is {len(M)}×{M.shape[1]}, and the stepper shows up to {MAX_ROWS}×{MAX_COLUMNS}. "
            "Use solve(A, b), which keeps no steps."
        )
    return M


def _checked(check: Callable[[str], object]) -> Callable[[str], str]:
    """The field's value stays text, so that each arithmetic can round it in its own way."""

    def read(text: str) -> str:
        check(text)
        return text

    return read


class Stepper(Explorer):
    def __init__(
        self, A: str, b: str, sign: str, arithmetic: str, method: str, pivot: bool, beside: str
    ) -> None:
        self.A = Field("A", A, _checked(_read), _shape, True)
        self.b = Field("b", b, _checked(self._check_b), _length)
        self.preset = choice("Example", [_OWN, *PRESETS])
        options = {
            "sign": sign_choice(sign),
            "arithmetic": arithmetic_choice(arithmetic),
            "beside": choice("Beside", _BESIDE, beside),
            "log": choice("Colours", {"linear": False, "log": True}),
        }
        compares = method != "householder" or pivot  # the first lessons are spared these two
        extras = {"method": choice("Method", METHODS, method), "pivot": toggle("Pivot", pivot)}
        rest = extras if compares else {"method": method, "pivot": pivot}
        super().__init__(_deck, {"A": self.A, "b": self.b} | options | rest)
        self.children = [
            control_row([self.A, self.b, self.preset]),
            control_row([*options.values(), *(extras.values() if compares else ())]),
            self.says,
            self.view,
        ]
        self.preset.observe(self._load_preset, "value")
        self._tidy()

    def _check_b(self, text: str) -> None:
        if text.strip():
            as_right_side(text, _read(self.A.value))

    def _load_preset(self, change: object) -> None:
        if self.preset.value != _OWN and not self._holding:
            A, b = PRESETS[self.preset.value]
            self.set(A=A, b=b)

    def _redraw(self, cause: str = "") -> None:
        if cause != "b":  # a b that did not fit the old A may fit this one, or the reverse
            with self._held():
                self.b.write(self.b.input.value)
        super()._redraw(cause)
        self._tidy()

    def _tidy(self) -> None:
        """Make the other controls tell the truth about what is shown."""
        values = self.values
        shown = (values["A"], values["b"])
        with self._held():
            self.preset.value = next((n for n, pair in PRESETS.items() if pair == shown), _OWN)
        wants_arrows = values["beside"] == "arrows" and not self.says.refusal
        if wants_arrows and not _has_arrows(_read(values["A"]), values["method"]):
            self.says.say("Arrows are drawn for Householder, with 3 rows and up to 3 columns.")
        for name in {"sign", "pivot"} & self.controls.keys():
            self.controls[name].disabled = values["method"] != "householder"

    def still(self) -> Frame:
        """The opening frame says little by itself, so the still shows the first subtraction."""
        frames = self.view.frames
        return frames[frames.nearest((1, 5))] if self.view.index == 0 else self.frame

    def try_controls(self) -> None:
        start = {"A": self.A.input.value, "b": self.b.input.value}
        super().try_controls()
        for name in PRESETS:
            self.preset.value = name
        self.set(**start)


def _shape(text: str) -> str:
    m, n = _read(text).shape
    return f"Read as {m} × {n}. Put ; between rows."


def _length(text: str) -> str:
    if not text.strip():
        return "No b: only A is factored."
    count = len(as_vector(text))
    return f"Read as {count} {'entry' if count == 1 else 'entries'}."


def _as_typed(given: Any, checked: Matrix) -> str:
    """Text for a field, in which the caller's fractions and roots stay exact."""
    if isinstance(given, str):
        return given
    return typed_form(np.array(given, dtype=object).reshape(checked.shape) * 1)  # True is 1


def stepper(
    A: Any = None,
    b: Any = None,
    sign: str = "stable",
    arithmetic: str = "float64",
    method: str = "householder",
    pivot: bool = False,
    beside: str = "working",
) -> Stepper:
    """Step through the factorisation of A, and on to x if b is given.

    `method` is householder, givens, cgs or mgs. `beside` is what stands beside the matrix:
    "working", "factors" for H_k and the growing Q, or "arrows" for a matrix of three rows.
    """
    if A is None and b is None:
        A, b = PRESETS["whole numbers"]
    method = as_choice(method, METHODS.values(), "method to step through called")
    if pivot and method != "householder":
        raise InputError('Pivoting is shown for method="householder" only. Leave one of them out.')
    M = _within_limit(as_matrix(A, copy=False))
    right = "" if b is None else _as_typed(b, as_right_side(b, M))
    return Stepper(
        _as_typed(A, M),
        right,
        as_sign(sign),
        as_arithmetic(arithmetic).name,
        method,
        as_flag(pivot, "pivot"),
        as_choice(beside, BESIDE, "picture called"),
    )
