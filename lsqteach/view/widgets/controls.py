"""Sliders, choices and fields, all with a name, and sized for a panel."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from html import escape
from numbers import Rational
from typing import Any

import ipywidgets
import numpy as np
import traitlets

from lsqteach.algorithms.signs import SIGN_RULES
from lsqteach.api.entries import NumbersAsText
from lsqteach.api.inputs import as_matrix, as_vector, at_most
from lsqteach.errors import LsqError
from lsqteach.numbers import Matrix
from lsqteach.numbers.surd import Surd

LARGEST_DRAWN = (300, 100)
ARITHMETICS = ("float64", "float32", "float16", "decimal2", "decimal3", "decimal4", "decimal6",
               "decimal10", "decimal30", "exact")  # fmt: skip


def slider(
    label: str, low: float, high: float, value: float, step: float = 1, width: int = 340
) -> ipywidgets.Widget:
    """Whole numbers if `step` is an int."""
    if isinstance(step, int):
        kind, options = ipywidgets.IntSlider, {}
    else:
        places = len(f"{step:.10f}".rstrip("0").partition(".")[2])
        kind, options = ipywidgets.FloatSlider, {"readout_format": f".{places}f"}
    layout = {"width": f"{width}px"}
    return kind(value, min=low, max=high, step=step, description=label, layout=layout, **options)


def choice(
    label: str, options: Sequence[str] | Mapping[str, Any], value: Any = None
) -> ipywidgets.Dropdown:
    """A mapping goes from what is shown to the value. The first option is the default."""
    pairs = list(options.items()) if isinstance(options, Mapping) else [(o, o) for o in options]
    value = pairs[0][1] if value is None else value
    return ipywidgets.Dropdown(options=pairs, value=value, description=label)


def toggle(label: str, value: bool = False) -> ipywidgets.Checkbox:
    return ipywidgets.Checkbox(value, description=label, indent=False)


def button(label: str, action: Callable[[], object]) -> ipywidgets.Button:
    made = ipywidgets.Button(description=label)
    made.on_click(lambda _: action())
    return made


def sign_choice(value: str = "stable") -> ipywidgets.Dropdown:
    return choice("Sign", list(SIGN_RULES), value)


def arithmetic_choice(value: str = "float64") -> ipywidgets.Dropdown:
    return choice("Arithmetic", list(dict.fromkeys([*ARITHMETICS, value])), value)


class Message(ipywidgets.HTML):
    """A line of plain text: a remark, or a refusal."""

    def __init__(self) -> None:
        super().__init__()
        self.add_class("lsq-message")
        self.refusal = ""

    def say(self, text: str = "", refusal: bool = False) -> None:
        self.refusal = text if refusal else ""
        # Jupyter typesets what stands between dollar signs, unless the element asks it not to.
        role = "alert" if refusal else "note"
        ignore = "tex2jax_ignore mathjax_ignore"
        self.value = f'<div role="{role}" class="{ignore}">{escape(text)}</div>' if text else ""

    @contextmanager
    def reporting(self, controls: Mapping[str, Any] | None = None) -> Iterator[None]:
        """Clear the line, and show on it any refusal within. It advises only these controls."""
        with self.hold_sync():
            self.say()
            try:
                yield
            except LsqError as error:
                self.say(error.advising(partial(_how_to_choose, controls or {})), refusal=True)


def _how_to_choose(controls: Mapping[str, Any], name: str, value: str) -> str:
    menu = controls.get(name)
    if not isinstance(menu, ipywidgets.Dropdown) or menu.disabled:
        return ""
    pairs = (it if isinstance(it, tuple) else (it, it) for it in menu.options)
    shown = next((label for label, it in pairs if it == value), "")
    return shown and f"set {menu.description} to {shown}"


class Field(ipywidgets.VBox):
    """Typed text. `value` is what `read` last made of it, and `is_stale` once it refuses the text.

    It is a text area, because a one-line field would turn the pasted rows of a matrix into one.
    """

    value = traitlets.Any()
    is_stale = traitlets.Bool(False)
    says = property(lambda self: self.message, doc="The released name of `message`.")

    def __init__(
        self,
        label: str,
        text: str,
        read: Callable[[str], Any],
        describe: Callable[[Any], str] = lambda value: "",
        wide: bool = False,
    ) -> None:
        self.input, self.message = ipywidgets.Textarea(text, description=label, rows=1), Message()
        super().__init__([self.input, self.message])
        self.add_class("lsq-field")
        if wide:
            self.add_class("lsq-wide")
        self._read, self._describe = read, describe
        self._accept(read(text))
        self.input.observe(self._typed, "value")

    def write(self, value: Any) -> None:
        """Put text in the field, or the numbers of a vector or a matrix."""
        text = value if isinstance(value, str) else typed_form(value)
        if text == self.input.value:
            self._typed()
        self.input.value = text

    def refuse(self, message: str) -> None:
        self.message.say(message, refusal=True)
        self.add_class("lsq-refused")

    def _typed(self, change: object = None) -> None:
        try:
            value = self._read(self.input.value)
        except LsqError as error:
            self.refuse(str(error))
            self.is_stale = True
        else:
            self._accept(value)

    def _accept(self, value: Any) -> None:
        self.message.say(self._describe(value))
        self.remove_class("lsq-refused")
        self.value = value
        self.is_stale = False


def typed_form(numbers: Any) -> str:
    """A vector or a matrix as text that would read back the same, but need not be read."""

    def entry(x: Any) -> str:
        text = (
            str(int(x) if isinstance(x, bool | np.bool_) else x).replace(" ", "").replace("−", "-")
        )
        return text.removesuffix(".0") if text != "-0.0" else text

    # A copy, in which a list's fractions and long whole numbers stay as they are.
    kind = None if isinstance(numbers, np.ndarray) else object
    is_masked = hasattr(numbers, "mask") and np.ma.isMaskedArray(numbers)  # np.ma is slow to load
    M = np.array(numbers, kind, ndmin=2, subok=is_masked)
    rows = [" ".join(map(entry, row)) for row in M]
    text = NumbersAsText(("; " if sum(map(len, rows)) <= 32 else ";\n").join(rows))
    text.numbers = M
    # A float32 0.1 is not the number that it prints as, and the text is what the student sees.
    return text if all(isinstance(x, float | Rational | Surd) for x in M.flat) else "".join(text)


def matrix_field(label: str, text: Any, read: Callable[[str], Any] | None = None) -> Field:
    """A float64 matrix, or what `read` gives, which may refuse more."""
    return Field(
        label,
        field_text(text, as_matrix, label),
        read or (lambda typed: as_matrix(typed, label)),
        lambda M: f"Read as {len(M)} × {M.shape[1]}.",
        wide=True,
    )


def vector_field(label: str, text: Any) -> Field:
    """A float64 vector of any length."""
    return Field(label, field_text(text, as_vector, label), lambda typed: as_vector(typed, label))


def small_matrix(text: str) -> Matrix:
    """One that can be factored and drawn again at every key press."""
    return at_most(as_matrix(text), LARGEST_DRAWN, "this picture", "lt.qr takes larger ones.")


def field_text(given: Any, read: Callable[[Any, str], Matrix], name: str) -> str:
    """Text as it is, and numbers in their typed form once `read` has checked them."""
    if isinstance(given, str):
        return given
    shape = read(given, name).shape
    return typed_form(np.array(given, dtype=object).reshape(shape))
