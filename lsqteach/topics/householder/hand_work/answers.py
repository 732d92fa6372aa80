"""Fields for the quantities of one problem, each with its own mark, above a view that helps."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from lsqteach.api.inputs import as_matrix, as_vector
from lsqteach.errors import InputError, LsqError
from lsqteach.numbers import EXACT
from lsqteach.topics.householder.hand_work.help_frames import (
    WHERE,
    WORKED,
    factors_help_frame,
    help_frame,
    problem_formula,
)
from lsqteach.topics.householder.hand_work.verdict import Verdict, check_work
from lsqteach.topics.householder.hand_work.work import read_work
from lsqteach.topics.householder.hand_work.work_text import kind_and_step, label, place_in_order
from lsqteach.view.drawing.frame import Frame
from lsqteach.view.drawing.palette import in_browser
from lsqteach.view.text.formula import Formula
from lsqteach.view.widgets.controls import Field, button
from lsqteach.view.widgets.stage import Stage

_HELP = ("Hint", "Show the worked step", "Hide the answer")


class Answers:
    """The owner lays out `fields`, `help` and `stage`, and hears of each change by `on_typed`."""

    def __init__(
        self,
        A: Any,
        b: Any,
        names: Sequence[str],
        texts: dict[str, str] | None = None,
        on_typed: Callable[[str, str], None] = lambda name, text: None,
    ) -> None:
        self.problem, self.on_typed = {"A": A, "b": b}, on_typed
        self.names = names
        self.verdict: Verdict = check_work(self.problem)
        self.level, self.step = WHERE, 0  # `step` is the one whose starting matrix is shown
        self.fields = {name: self._field(name) for name in self.names}
        self.help = button(_HELP[WHERE], self._more_help)
        self.stage = Stage(self._frame())
        for name, field in self.fields.items():
            field.input.value = (texts or {}).get(name, "")
        for name, field in self.fields.items():
            field.input.observe(partial(self._typed, name), "value")
        self._judge()

    def _field(self, name: str) -> Field:
        def read(text: str) -> str:
            for other in read_work(self.problem | {name: text}).quantities:
                if other != name and other in self.names:
                    raise InputError(f"Write the last column in {label(other)}, and not here.")
            return text

        is_matrix = kind_and_step(name)[0] in ("A", "H", "R", "Q")
        field = Field(label(name), "", read, wide=is_matrix)
        field.input.placeholder = "rows: 1 2; 0 3" if is_matrix else ""
        if name.startswith("alpha"):
            field.layout.flex = "0 1 140px"
        return field

    @property
    def texts(self) -> dict[str, str]:
        """What is typed and can be read."""
        return {
            name: f.value for name, f in self.fields.items() if not f.message.refusal and f.value
        }

    def show_step(self, k: int) -> None:
        self.step = k
        self.stage.load(self._frame())

    def _typed(self, name: str, change: Any) -> None:
        self.on_typed(name, change["new"])
        self._judge()

    def _judge(self) -> None:
        before, texts = self.verdict.first_wrong, self.texts
        self.verdict = verdict = check_work(self.problem | texts)
        if verdict.first_wrong != before or self.level == WORKED:
            self.level = WHERE
        for name, field in self.fields.items():
            if not field.message.refusal:
                text, colour = self._mark(name, texts)
                field.message.say(text)
                field.message.value = (
                    f'<div style="color:{in_browser(colour)}">{field.message.value}</div>'
                )
        self._show()

    def _mark(self, name: str, texts: dict[str, str]) -> tuple[str, str]:
        wrong = self.verdict.first_wrong
        if name not in self.verdict.answered or name not in texts:
            return "", "muted"
        if wrong is None or place_in_order(name) < place_in_order(wrong):
            return "✓ right", "good"
        if name == wrong:
            return "✗ first mistake", "bad"
        return f"mend {label(wrong)} first", "muted"

    def _more_help(self) -> None:
        self.level = (self.level + 1) % len(_HELP)
        self._show()

    def _show(self) -> None:
        self.help.description = _HELP[self.level]
        self.help.disabled = self.verdict.first_wrong is None
        self.stage.load(self._frame())

    def _frame(self) -> Frame:
        verdict = self.verdict
        if verdict.first_wrong and set(self.names) <= {"Q", "R"}:
            return factors_help_frame(verdict, self.level, self._given(0), self.problem["A"])
        if verdict.first_wrong:
            k = kind_and_step(verdict.first_wrong)[1] or self.step
            return help_frame(verdict, self.level, self._given(k))
        left = [name for name in self.fields if name not in verdict.answered]
        if not verdict.answered:
            title, why = "Your turn", "Fractions, roots such as sqrt(2), and decimals will all do."
        else:
            is_done = not left or "x" in verdict.answered
            title = "✓ All right" if is_done else "✓ Right so far"
            why = " ".join([*verdict.remarks, *([] if is_done else [self._next(left)])])
        return Frame(title, formulas=[self._given(self.step)], why=why)

    def _next(self, left: list[str]) -> str:
        """What comes after the latest answer, or else the first thing that was passed over."""
        latest = place_in_order(self.verdict.answered[-1])
        ahead = [name for name in left if place_in_order(name) > latest]
        return f"Next, find {label((ahead or left)[0])}."

    def _given(self, k: int) -> Formula:
        """The latest matrix before step k that the student has found, or else the problem."""
        work = read_work(self.problem | self.texts)
        shown = {name: quantity.numbers.shown for name, quantity in work.quantities.items()}
        for j in range(k - 1, 0, -1):
            if f"A{j}" in shown:
                return problem_formula(shown[f"A{j}"], shown.get(f"b{j}"), j)
        given = self.problem
        with suppress(LsqError):  # fractions and roots stay as they were typed, where they can
            if not any("." in str(value) for value in given.values()):
                b = None if work.b is None else as_vector(given["b"], "b", EXACT)
                return problem_formula(as_matrix(given["A"], "A", EXACT), b)
        return problem_formula(work.A, work.b)

    def try_controls(self) -> None:
        """A wrong entry, every stage of its help, and an unreadable entry. Use it on a twin."""
        field = next(iter(self.fields.values()))
        for typed in ("12345", "no number"):
            field.write(typed)
            for _ in _HELP if self.verdict.first_wrong else ():
                self.help.click()
