"""The data lesson's widget: from a table to a fit, to the stepper, and to saved files."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import ipywidgets
import numpy as np

from lsqteach.api.inputs import as_choice
from lsqteach.errors import InputError
from lsqteach.reading.files import read_bytes
from lsqteach.reading.formulas.basis import read_basis
from lsqteach.reading.tables.table import Table
from lsqteach.solvers.fitting import Fit
from lsqteach.topics.data.examples import examples
from lsqteach.topics.data.lab_state import LabState, file_name
from lsqteach.topics.data.menus import Menus
from lsqteach.topics.data.pictures import fit_frame
from lsqteach.topics.data.saving import save_fit
from lsqteach.topics.data.table_fit import TableFit, fit_table
from lsqteach.view.drawing.frame import Deck, Frame
from lsqteach.view.widgets.controls import LARGEST_DRAWN, Field, Message, button
from lsqteach.view.widgets.own_input import Captions, InputKeeper, Inputs, Texts, is_from_browser
from lsqteach.view.widgets.panel import Panel, control_row
from lsqteach.view.widgets.stage import Stage
from lsqteach.view.widgets.stepper import stepper
from lsqteach.view.widgets.upload import Upload

MAX_ROWS = LARGEST_DRAWN[0]


class DataLab(Panel):
    """Each control changes a `LabState`, and all are then set from it.

    `table`, `fitted` and `fit` are what is on the screen. After a refusal they raise it.
    """

    def __init__(self, source: str, given: dict[str, bytes] | None = None) -> None:
        self._state = state = LabState(source, given or {})
        menus: Menus = Menus(partial(self._watch, lambda: state.choose(**menus.read())))
        self.menus, self.source, self.answers = menus, menus.source, menus.answers
        self.t, self.b, self.sigma = menus.predictors[0], menus.b, menus.sigma
        self.paste = Field("or paste a table", "", str, wide=True)
        self.basis = Field("Basis", "", str, wide=True)
        self.buttons = [
            button("Open in the stepper", partial(self._press, self.open_stepper)),
            button("Save", partial(self._press, self._save_here)),
        ]
        self.message, self.notes, self.below = Message(), Message(), ipywidgets.VBox()
        self.view = Stage(state.frame)
        super().__init__(
            [
                control_row([self.source, Upload(self.receive), self.paste]),
                menus.row,
                control_row([self.basis, *self.buttons]),
                self.message,
                self.view,
                self.notes,
                self.below,
            ]
        )
        self._watch(lambda: setattr(state, "name", self.source.value), self.source)
        self._watch(lambda: state.paste(self.paste.input.value), self.paste.input)
        self._watch(lambda: state.choose(basis=self.basis.input.value), self.basis.input)
        self._refit()

    @property
    def table(self) -> Table:
        if self._state.table is None:
            raise InputError(self._state.refusal)
        return self._state.table

    @property
    def fitted(self) -> TableFit:
        if self._state.fitted is None:
            raise InputError(self._state.refusal)
        return self._state.fitted

    @property
    def fit(self) -> Fit:
        return self.fitted.fit

    def _watch(self, action: Callable[[], None], control: ipywidgets.Widget) -> None:
        def changed(_: object) -> None:
            if not self._holding:
                action()
                self._refit()
                if is_from_browser(control):
                    self._keep(is_typed=isinstance(control, ipywidgets.Textarea))

        control.observe(changed, "value")

    def _press(self, action: Callable[[], None]) -> None:
        with self.message.reporting():
            action()

    def receive(self, name: str, size: int, content: bytes) -> None:
        """Take a file as the data."""
        self._state.upload(name, size, content)
        self._refit()
        self._keep(is_typed=True)

    def _refit(self) -> None:
        (state := self._state).refit()
        self.view.load(state.frame)
        with self._held():
            self.menus.show(state)
            self.paste.write(state.pasted)
            self.basis.write(state.chosen.basis)
        self.message.say(state.refusal, refusal=True)
        self.notes.say(state.notes)
        self._close_stepper()
        for control in self.buttons:
            control.disabled = state.fitted is None
        self._veil(state.fitted is None)

    def _inputs(self) -> Inputs:
        def write(texts: Texts) -> None:
            self._state.restore(texts)
            self._refit()

        def watch(keeper: InputKeeper) -> None:
            for control in (self.source, self.basis.input, *self.menus.row.children):
                keeper.watch(control)

        call = ["data_lab", self.source.value, self.basis.value]
        return Inputs(call, self._state.texts, write, watch, Captions("Your own input is in use."))

    def _keep(self, is_typed: bool) -> None:
        """A menu is kept too, unless that would replace a table which is kept but not shown."""
        if self.keeper:
            now, own = self._state.texts(), self.keeper.own or {}
            if is_typed or all(own.get(it, "") in ("", now[it]) for it in ("paste", "files")):
                self.keeper.typed(now)

    def open_stepper(self) -> None:
        """Show this very A and b in a stepper, under the fit."""
        A, b = self.fitted.fit.weighted
        said = "The stepper is under the fit."
        if self.fitted.sigma is not None:
            said += " Each row of A and b is divided by its σ."
        if len(A) > MAX_ROWS:
            said += (
                f" It takes {MAX_ROWS} rows, so it has that many of your {len(A):,}, evenly "
                "spread. Its x differs from the x of all rows."
            )
            rows = np.linspace(0, len(A) - 1, MAX_ROWS).round().astype(int)
            A, b = A[rows], b[rows]
        opened = stepper(A, b)
        sizes = np.abs(A).max(axis=0)
        if sizes.max() > 100 * sizes.min():  # linear colours would show only the largest column
            opened.set(log=True)
        self._close_stepper()
        self.below.children = [opened]
        self.message.say(said)

    def _close_stepper(self) -> None:
        old, self.below.children = self.below.children, []
        for panel in old:
            panel.close()

    def save_results(self, parent: str | os.PathLike[str] = ".") -> Path:
        """Write the results and the figure into a new folder: fit-1, fit-2, and so on."""
        return save_fit(self.fitted, Path(parent))

    def _save_here(self) -> None:
        self.message.say(
            f"Saved the figure, a report, the coefficients and the points in the new folder "
            f"{self.save_results()}."
        )

    def still(self) -> Frame:
        return self.view.frame

    def offline_deck(self) -> Deck | None:
        """This fit, and then the others that the lesson asks for."""
        if (example := examples().get(name := self.source.value)) is None:
            return None

        def other(basis: str) -> Frame:
            source = name if self.fitted.sigma is None else f"{name}, without σ"
            return fit_frame(fit_table(self.table, example.other_t, basis=basis, source=source))

        makers: list[Callable[[], Frame]] = [
            self.still,
            *(partial(other, x) for x in example.other_bases),
        ]
        return Deck([((i, 0), maker) for i, maker in enumerate(makers)])

    def try_controls(self) -> None:
        """On a twin, so that the student's table and choices stay as they are."""
        twin = DataLab(next(iter(examples())))
        twin.paste.write("t,b,s\n1/2/2024,2,1\n1/3/2024,3,1\n1/5/2024,5,2")
        twin.answers["dates"].index = 1
        twin.menus.predictors[1].value = "s"
        twin.sigma.value = "s"
        twin.receive("points.csv", 11, b"0,1\n1,3\n2,4")
        twin.basis.write("1, exp(-t)")
        twin.source.index = 0
        twin.open_stepper()
        with TemporaryDirectory() as folder:
            twin.save_results(folder)
        twin.close()


def data_lab(
    path: str | os.PathLike[str] | None = None,
    *,
    example: str = "US census",
    basis: str | None = None,
) -> DataLab:
    """Fit a curve to a file, to a table that you upload or paste, or to a built-in example."""
    source, given = as_choice(example, examples(), "example"), {}
    if path is not None:
        source = file_name(Path(path).name)
        given[source] = read_bytes(Path(path).expanduser())
    lab = DataLab(source, given)
    if basis is not None:
        read_basis(basis)  # a slip in the call is an error, and not a message
        lab.basis.write(basis)
    return lab
