"""Widgets in which a student calculates by hand, and each entry is checked as it is typed."""

import json
from collections.abc import Sequence
from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import Any

import ipywidgets
import numpy as np

from lsqteach.errors import InputError, LsqError
from lsqteach.topics.factorisation.record import augment
from lsqteach.topics.householder.exercises import SIZES, exercise
from lsqteach.topics.householder.hand_work.answers import Answers
from lsqteach.topics.householder.hand_work.work import read_problem, require_askable
from lsqteach.topics.householder.hand_work.work_text import as_name, kind_and_step
from lsqteach.tutor.saved import SavedWork
from lsqteach.view.drawing.frame import Frame
from lsqteach.view.widgets.controls import Field, Message, button, choice, typed_form
from lsqteach.view.widgets.panel import Panel, control_row


class QuickCheck(Panel):
    def __init__(self, A: Any, b: Any, names: Sequence[str]) -> None:
        self.answers = answers = Answers(A, b, names)
        super().__init__([control_row([*answers.fields.values(), answers.help]), answers.stage])

    def still(self) -> Frame:
        return self.answers.stage.frame

    def try_controls(self) -> None:
        """On a twin, as a view that has once shown the mirror keeps the room for it."""
        problem = self.answers.problem
        Answers(problem["A"], problem["b"], self.answers.names).try_controls()


def quick_check(A: Any, b: Any = None, ask: Sequence[str] = ("alpha1", "v1", "A1")) -> QuickCheck:
    """A short exercise: a field for each quantity in `ask`, with the names of `check_work`.

    Q and R may be thin and have any signs, so ask=("Q", "R") serves Gram-Schmidt too.
    """
    names = list(dict.fromkeys(map(as_name, [ask] if isinstance(ask, str) else ask)))
    if not names or {"A", "b"} & set(names):
        raise InputError('Ask for at least one result, as in ask=("alpha1", "v1"), and not A or b.')
    numbers, right_side = read_problem(A, b)
    for name in names:
        require_askable(name, numbers.shape, right_side is not None)
    return QuickCheck(A, b, names)


class HandWork(Panel):
    """A problem, the fields of one step at a time, and help. Each problem keeps its entries."""

    def __init__(self, A: str, b: str, saved: SavedWork) -> None:
        self.saved = saved
        self.A, self.b = Field("A", A, str, wide=True), Field("b", b, str)
        self.size = choice("Size", {f"{m} × {n}": (m, n) for m, n in SIZES})
        self.seed = ipywidgets.Text("1", description="Exercise", layout={"width": "190px"})
        self.take = button("Take this exercise", self._take_exercise)
        self.page = ipywidgets.Dropdown(description="Working on")
        self.onward = button("Next step", self._go_on)
        self.message, self.trouble = Message(), Message()
        self._entry, self._view = control_row([]), ipywidgets.VBox()
        self._buttons = control_row([])
        top = control_row([self.seed, self.size, self.take])
        problem = control_row([self.A, self.b])
        super().__init__(
            [top, problem, self.message, self.trouble, self._buttons, self._entry, self._view]
        )
        self._open(A, b)
        self.page.observe(self._show_page, "value")
        for field in (self.A, self.b):
            field.observe(self._problem_typed, "value")

    def _open(self, A: str, b: str) -> None:
        numbers, right_side = read_problem(A, b.strip() or None)
        steps, has_b = min(numbers.shape), right_side is not None
        kinds = ("alpha", "v", "A", "b") if has_b else ("alpha", "v", "A")
        names = [f"{kind}{k}" for k in range(1, steps + 1) for kind in kinds]
        names += ["x"] if has_b else ["Q"]
        # By its numbers, so that retyping a problem with other spaces finds its entries again.
        self.key = json.dumps([augment(numbers, right_side).tolist(), has_b])
        self._problem = {"A": A, "b": b}
        texts = self.saved.sheets.get(self.key, {})
        self.answers = Answers(A, b.strip() or None, names, texts, self._keep)
        self._view.children = [self.answers.stage]
        self._buttons.children = [self.page, self.onward, self.answers.help]
        pages = [(f"step {k}", k) for k in range(1, steps + 1)]
        typed = self.answers.verdict.first_wrong or next(reversed(self.answers.texts), "alpha1")
        with self._held():
            self.page.options = [*pages, (f"the result {names[-1]}", steps + 1)]
            self.page.value = kind_and_step(typed)[1] or steps + 1
        self._show_page()
        self.trouble.say(self.saved.trouble, refusal=True)

    def _keep(self, name: str, text: str) -> None:
        self.saved.keep(self.key, self._problem | {name: text})
        self.trouble.say(self.saved.trouble, refusal=True)

    def _problem_typed(self, change: object = None) -> None:
        if self._holding:
            return
        with self.message.reporting():
            self._open(self.A.value, self.b.value)
            self._keep("A", self.A.value)

    def _take_exercise(self) -> None:
        with self.message.reporting():
            problem = exercise(self.seed.value, *self.size.value)
            with self._held():
                self.A.write(_one_line(problem.A))
                self.b.write(_one_line(problem.b))
            self._problem_typed()

    def _go_on(self) -> None:
        self.page.value = min(self.page.value + 1, len(self.page.options))

    def _show_page(self, change: object = None) -> None:
        if self._holding:
            return
        k, last = self.page.value, len(self.page.options)
        fields = self.answers.fields.items()
        self._entry.children = [f for name, f in fields if (kind_and_step(name)[1] or last) == k]
        self.onward.disabled = k == last
        self.answers.show_step(k)

    def still(self) -> Frame:
        return self.answers.stage.frame

    def try_controls(self) -> None:
        """On a twin that saves nothing, so that the student's entries stay as they are."""
        twin = HandWork(self._problem["A"], self._problem["b"], SavedWork(None))
        twin.answers.try_controls()
        twin.onward.click()
        twin.take.click()
        twin.A.write("1 2; 3")
        twin.close()


def hand_work(
    A: Any = None, b: Any = None, file: str | PathLike[str] | None = "practice-entries.json"
) -> HandWork:
    """Work a problem by hand, step by step, with an answer to each entry and help in stages.

    Entries are kept in `file`, or nowhere if that is None. Without A, the widget opens the problem
    that was last worked on, or else an exercise.
    """
    saved = SavedWork(None if file is None else Path(file).absolute())
    saved.load()
    if A is not None:
        read_problem(A, b)
        return HandWork(_one_line(A, is_matrix=True), "" if b is None else _one_line(b), saved)
    if b is not None:
        raise InputError("There is a b but no A. Give both, or neither for an exercise.")
    if last := saved.sheets.get(saved.current):
        with suppress(LsqError):  # the file may have been edited by hand
            return HandWork(last.get("A", ""), last.get("b", ""), saved)
    first = exercise(1, *SIZES[0])
    return HandWork(_one_line(first.A), _one_line(first.b), saved)


def _one_line(numbers: Any, is_matrix: bool = False) -> str:
    if isinstance(numbers, str):
        return numbers
    array = np.array(numbers, dtype=object)
    return typed_form(array[:, None] if is_matrix and array.ndim == 1 else array).replace("\n", " ")
