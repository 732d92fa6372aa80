"""The desk: a choice of problem above the paper. Each problem keeps its own entries."""

from contextlib import suppress
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

import ipywidgets

from lsqteach.errors import InputError, LsqError
from lsqteach.notations import OURS, notation_named
from lsqteach.tutor.description import KINDS, Kind, kind_named
from lsqteach.tutor.desk.paper import Paper
from lsqteach.tutor.desk.problems import (
    USUAL_KIND,
    TypedProblem,
    from_exercise,
    from_sheet,
    from_values,
    kind_title,
    saved_problems,
    size_title,
    usual_size,
)
from lsqteach.tutor.desk.whole_work import WholeWork
from lsqteach.tutor.desk.worksheet import Worksheet
from lsqteach.tutor.progress.skills import syllabus
from lsqteach.tutor.questions.by_hand import HandTask, evidence_on
from lsqteach.tutor.questions.question import Setting, record
from lsqteach.tutor.saved import PRACTICE_FILE, SavedWork, entries_of
from lsqteach.view.drawing.frame import Frame
from lsqteach.view.widgets.controls import Field, Message, button, choice
from lsqteach.view.widgets.own_input import Inputs
from lsqteach.view.widgets.panel import Panel, control_row


class HandWork(Panel):
    key = property(lambda self: self.typed.key, doc="The released name of `typed.key`.")

    def __init__(self, typed: TypedProblem, saved: SavedWork) -> None:
        self.saved, kinds = saved, [kind_named(name) for name in KINDS]
        self.kind = choice("Kind", {kind_title(kind): kind.name for kind in kinds})
        self.size = ipywidgets.Dropdown(description="Size")
        self.seed = ipywidgets.Text(
            "1", description="Exercise", continuous_update=False, layout={"width": "150px"}
        )
        self.take = button("Take this exercise", self._take_exercise)
        self.problems = ipywidgets.Dropdown(description="Saved")
        names = dict.fromkeys(name for kind in kinds for name in kind.fields)
        self.given = {name: Field(name, "", str, wide=name == "A") for name in names}
        self.A, self.b = self.given["A"], self.given["b"]
        self.given["degree"].input.placeholder = "1, for a line"
        self.message, self.trouble = Message(), Message()
        self.whole = WholeWork(lambda: self.typed)
        self._given_row = control_row([])
        self._listed: dict[str, TypedProblem] = {}
        self._visited: list[TypedProblem] = [typed]
        self._carried: dict[str, str] = {}  # into the open problem, and not worked on there yet
        self._set_controls(typed)
        self._open(typed)
        self._worked_on, self.paper = self.answers, Paper(self.answers)
        self.paper.on_act = self._record
        top = control_row([self.kind, self.size, self.seed, self.take])
        above = [top, control_row([self.problems]), self._given_row, self.message, self.trouble]
        super().__init__([*above, self.paper, self.whole])
        self.add_class("lsq-desk")
        self.kind.observe(self._kind_chosen, "value")
        for control in (self.size, self.seed):
            control.observe(self._exercise_chosen, "value")
        self.problems.observe(self._saved_chosen, "value")
        for field in self.given.values():
            field.observe(self._given_typed, "value")

    def _set_controls(self, typed: TypedProblem) -> None:
        kind, size = typed.kind, typed.problem.A.shape
        with self._held():
            self.kind.value = kind.name
            self.size.options = [(size_title(it), it) for it in sorted(kind.sizes)]
            self.size.value = size if size in kind.sizes else usual_size(kind) or None
            self.size.layout.display = None if kind.sizes else "none"
            self.seed.value = typed.seed or self.seed.value
            for name, text in typed.texts.items():
                self.given[name].write(text)
        self._given_row.children = [self.given[name] for name in kind.fields]
        self._veil(False)

    def _open(self, typed: TypedProblem) -> None:
        entries = entries_of(self.saved.sheets.get(typed.key, {}))
        self.typed, self.answers = typed, Worksheet(typed.problem, entries=entries)
        self.answers.on_entry, self._was_begun = self._entered, bool(entries)
        self._report()

    def _go_to(self, typed: TypedProblem, carried: dict[str, str] | None = None) -> None:
        self.saved.load()
        own = self.saved.sheets.get(typed.key, {})
        self._carried = {name: text for name, text in (carried or {}).items() if name not in own}
        self.saved.keep(typed.key, typed.heading | self._carried)
        self._open(typed)
        self.paper.load(self.answers)

    def _switch_to(self, typed: TypedProblem) -> None:
        self._set_controls(typed)
        self._go_to(typed)
        self._worked_on = self.answers
        self._visited.append(typed)

    def _entered(self, entries: dict[str, str]) -> None:
        self._worked_on, self._carried = self.answers, {}
        self.saved.keep(self.typed.key, self.typed.heading | entries)
        self._report()

    def _record(self) -> None:
        """An exercise counts towards its skill. A problem of the student's own may be trivial."""
        evidence, task = evidence_on(self.answers), HandTask(self.typed)
        skill = next((it for it in syllabus().skills if it.kind == self.typed.kind.name), None)
        if skill is None or self.typed.seed is None:
            return
        # Entries with no record beside them may have had any help.
        counts = not self._was_begun or task.key in self.saved.sheets
        setting = Setting("At the desk", lambda seed: task, skill=skill, counts=counts)
        task.entries |= {"begun at": "desk"} if counts else {}
        record(setting, task, evidence, self.saved)

    def _report(self) -> None:
        self.trouble.say(self.saved.trouble, refusal=True)
        self._listed = saved_problems(self.saved.desk_sheets, self.typed)
        with self._held():
            if tuple(self._listed) != self.problems.options:
                self.problems.options = tuple(self._listed)
            self.problems.value = next(
                title for title, typed in self._listed.items() if typed.key == self.typed.key
            )

    def _as_typed(self, kind: Kind) -> TypedProblem:
        texts = {name: self.given[name].value for name in kind.fields}
        return replace(self.typed, kind=kind, texts=texts, seed=None)

    def _given_typed(self, change: object) -> None:
        """Each key press may give a problem. Entries come from the last one that was worked on."""
        if self._holding:
            return
        with self.message.reporting():
            typed = self._as_typed(self.typed.kind)
            if typed.key != self.typed.key:
                carried = self._worked_on.entries_that_hold_for(typed.problem)
                if self._carried:
                    self.saved.keep(self.typed.key, dict.fromkeys(self._carried, ""))
                self._go_to(typed, carried)
        self._veil(bool(self.message.refusal))

    def _kind_chosen(self, change: object) -> None:
        """A student's own problem stays, if the new kind can be asked of it."""
        if self._holding:
            return
        kind = kind_named(self.kind.value)
        with self.message.reporting():
            if self.typed.seed is None and kind.fields == self.typed.kind.fields:
                with suppress(LsqError):
                    return self._switch_to(replace(self.typed, kind=kind))
            self._switch_to(self._exercise(kind, self._size_for(kind)))

    def _size_for(self, kind: Kind) -> tuple[int, ...]:
        """The size that this exercise had last, so that coming back to a kind finds its entries."""
        for typed in reversed([*self._listed.values(), *self._visited]):
            size = typed.problem.A.shape
            if typed.kind is kind and typed.seed == self._seed and size in kind.sizes:
                return size
        return usual_size(kind)

    @property
    def _seed(self) -> str:
        return self.seed.value.strip() or "1"

    def _exercise(self, kind: Kind, size: tuple[int, ...]) -> TypedProblem:
        return from_exercise(kind, self._seed, size, self.typed.notation)

    def _exercise_chosen(self, change: object) -> None:
        if not self._holding:
            self._take_exercise()

    def _take_exercise(self) -> None:
        with self.message.reporting():
            self._switch_to(self._exercise(self.typed.kind, self.size.value or ()))

    def _saved_chosen(self, change: object) -> None:
        if not self._holding and self.problems.value:
            with self.message.reporting():
                self._switch_to(self._listed[self.problems.value])

    def _inputs(self) -> Inputs | None:
        """The pasted calculation alone: the problem and its entries are in the desk's own file."""
        if self.saved.path is None:
            return None
        return Inputs(
            ["hand_work", self.saved.path.name],
            lambda: {"work": self.whole.text.value},
            lambda texts: self.whole.write(texts["work"]),
            lambda keeper: keeper.watch(self.whole.text, "work"),
            captions=None,
        )

    def still(self) -> Frame:
        return self.answers.still()

    def try_controls(self) -> None:
        """On a twin that saves nothing, so that the student's entries stay as they are."""
        twin = HandWork(self.typed, SavedWork(None))
        twin.paper.try_controls()
        twin.whole.fold.click()
        twin.whole.check.click()
        twin.kind.index = twin.kind.index - 1 if twin.kind.index else 1
        twin.take.click()
        twin.problems.index = 0
        twin.given[twin.typed.kind.fields[0]].write("1 2; 3")
        twin.close()


def hand_work(
    A: Any = None,
    b: Any = None,
    file: str | PathLike[str] | None = PRACTICE_FILE,
    *,
    kind: str | None = None,
    notation: str | None = None,
) -> HandWork:
    """Work a problem by hand on squared paper, with a mark for each entry and hints in stages.

    Entries are kept in `file`, or nowhere if that is None. Without A, the desk opens the problem
    that was last worked on, or else an exercise. `kind` is one of those of `exercise`. For a
    line-fit, A and b stand for t and b, and for cost they stand for m and n. `notation` gives
    Householder's rows and hints the letters of a book, by default the course's.
    """
    described = kind_named(USUAL_KIND if kind is None else kind)
    book = notation_named(notation)
    saved = SavedWork(None if file is None else Path(file).absolute())
    saved.load()
    if A is not None:
        return HandWork(from_values(described, A, b, notation=book.name), saved)
    if b is not None:
        raise InputError("There is a b but no A. Give both, or neither for an exercise.")
    last = from_sheet(saved.sheets.get(saved.current, {}), book.name)
    if last and kind in (None, last.kind.name):
        return HandWork(last, saved)
    size = usual_size(described) if kind else min(described.sizes)
    first = from_exercise(described, "1", size, book.name)
    if kind is None and notation is None and book.sign != OURS.sign:
        # The practice lesson prints the solution of this problem beside the desk.
        first = replace(
            from_exercise(described, "1", size, OURS.name), seed=None, notation=book.name
        )
    return HandWork(first, saved)
