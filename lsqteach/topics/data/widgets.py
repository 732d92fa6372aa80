"""The data lesson's widget: from a table to a fit, to the stepper, and to saved files."""

import os
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import ipywidgets
import numpy as np

from lsqteach.api.inputs import as_choice
from lsqteach.errors import InputError
from lsqteach.reading.files import read_bytes, require_small
from lsqteach.reading.formulas.basis import read_basis
from lsqteach.reading.tables.dates import ORDERS
from lsqteach.reading.tables.table import Table, table_in
from lsqteach.solvers.fitting import Fit
from lsqteach.topics.data.examples import examples
from lsqteach.topics.data.pictures import fit_frame, fit_picture
from lsqteach.topics.data.report import coefficients_csv, points_csv, reading_notes, report_text
from lsqteach.topics.data.table_fit import TableFit, default_columns, fit_table
from lsqteach.view.drawing.frame import Deck, Frame
from lsqteach.view.drawing.svg import svg_file
from lsqteach.view.widgets.controls import LARGEST_DRAWN, Field, Message, button, choice
from lsqteach.view.widgets.own_input import InputKeeper, Inputs, Texts, is_from_browser
from lsqteach.view.widgets.panel import Panel, control_row
from lsqteach.view.widgets.stage import Stage
from lsqteach.view.widgets.stepper import stepper
from lsqteach.view.widgets.upload import Upload
from lsqteach.wording import shortened

MAX_ROWS = LARGEST_DRAWN[0]
_PASTED = "pasted table"
_UNSET = ""  # not None, which blanks a dropdown


class DataLab(Panel):
    """`fit` is the fit on the screen, and `table` the table that it came from."""

    def __init__(self, source: str) -> None:
        self._contents: dict[str, bytes | str] = {n: e.text for n, e in examples().items()}
        self._read = source
        self.source = choice("Data", list(self._contents), source)
        self.paste = Field("or paste a table", "", str, wide=True)
        self.t, self.b, self.sigma = (choice(label, [""]) for label in ("t", "b", "σ"))
        self.basis = Field("Basis", "1, t", _checked_basis, _understood, wide=True)
        self.answers = {
            "sheet": choice("sheet", {"?": _UNSET}),
            "decimal": choice("decimal", {"?": _UNSET, "point": ".", "comma": ","}),
            "dates": choice("dates", {"?": _UNSET} | dict(zip(ORDERS, ORDERS, strict=True))),
        }
        self.message, self.notes, self.below = Message(), Message(), ipywidgets.VBox()
        self._load(is_new=True)
        self.fitted = self._fitted()
        self.view = Stage(fit_frame(self.fitted, source))
        self._tell()
        buttons = [
            button("Open in the stepper", partial(self._act, self.open_stepper)),
            button("Save", partial(self._act, self._save_here)),
        ]
        super().__init__(
            [
                control_row([self.source, Upload(self.receive), self.paste]),
                control_row([self.t, self.b, self.sigma, *self.answers.values()]),
                control_row([self.basis, *buttons]),
                self.message,
                self.view,
                self.notes,
                self.below,
            ]
        )
        self._watch([self.source], lambda: self._reread(is_new=True))
        self._watch([self.paste], self._pasted)
        self._watch(list(self.answers.values()), lambda: self._reread(is_new=False))
        self._watch([self.t, self.b, self.sigma, self.basis], self._redraw)

    @property
    def fit(self) -> Fit:
        if self.message.refusal:  # the picture is an older one, and must not pass for the answer
            raise InputError(self.message.refusal)
        return self.fitted.fit

    def _watch(self, controls: list[ipywidgets.Widget], action: Callable[[], None]) -> None:
        for control in controls:
            control.observe(lambda _: self._act(action), "value")

    def _act(self, action: Callable[[], None]) -> None:
        """The controls that the action sets call nobody back, and a refusal becomes a message."""
        if self._holding:
            return
        with self._held(), self.message.reporting():
            action()
        for name, answer in self.answers.items():
            if f"option {name}" in self.message.refusal:
                answer.layout.display = None

    @property
    def _menus(self) -> dict[str, ipywidgets.Dropdown]:
        """In the order in which they must be answered."""
        columns = {"t": self.t, "b": self.b, "sigma": self.sigma}
        return {"data": self.source, **self.answers, **columns}

    def _texts(self) -> Texts:
        """A table or a basis means little without the choices that go with it."""
        typed = {"paste": self.paste.input.value, "basis": self.basis.input.value}
        return typed | {name: menu.value or _UNSET for name, menu in self._menus.items()}

    def _write_texts(self, texts: Texts) -> None:
        self.paste.write(texts["paste"])
        for name, menu in self._menus.items():
            values = [it if isinstance(it, str) else it[1] for it in _options(menu)]
            if texts[name] in values:  # an opened file is not kept, and nor are its columns
                menu.value = texts[name]
        self.basis.write(texts["basis"])
        if texts["data"] not in self._contents:
            self.message.say(
                f"Files are not kept. Upload {texts['data']} again, and then press Use my own."
            )

    def _inputs(self) -> Inputs:
        def watch(keeper: InputKeeper) -> None:
            def chosen(change: Any) -> None:
                is_pasted = self.source.value == _PASTED and change.owner is not self.source
                if is_pasted and is_from_browser(change.owner):
                    keeper.typed(self._menus)

            keeper.watch(self.paste.input, *self._texts())
            keeper.watch(self.basis.input, "basis", *self._menus)
            for menu in self._menus.values():
                menu.observe(chosen, "value")
                keeper.watch(menu)

        call = ["data_lab", self.source.value, self.basis.input.value]
        return Inputs(call, self._texts, self._write_texts, watch)

    def receive(self, name: str, size: int, content: bytes) -> None:
        """Take a file as the data."""
        self._act(lambda: self._add(shortened(name, 30), content, size))

    def _pasted(self) -> None:
        if self.paste.value.strip():
            self._add(_PASTED, self.paste.value)

    def _add(self, name: str, content: bytes | str, size: int = 0) -> None:
        require_small(size)
        is_new = name != self._read
        self._contents[name] = content
        self.source.options = list(self._contents)
        self.source.value = name
        self._reread(is_new)

    def _reread(self, is_new: bool) -> None:
        self._load(is_new)
        self._redraw()

    def _load(self, is_new: bool) -> None:
        """Read the table, and offer its columns. An edit keeps the choices that still apply."""
        if is_new:
            self.answers["sheet"].options = {"?": _UNSET}
            for answer in self.answers.values():
                answer.index, answer.layout.display = 0, "none"
        options = {name: answer.value or None for name, answer in self.answers.items()}
        table = table_in(self._contents[self.source.value], **options)
        if len(table.sheets) > 1 and options["sheet"] is None:
            sheet = self.answers["sheet"]
            sheet.options, sheet.layout.display = table.sheets, None
            sheet.index = 0
        t, b = default_columns(table)
        example = examples().get(self.source.value)
        is_edit = self._read == self.source.value and not is_new
        sigma = (example and example.sigma) or _UNSET
        defaults = {self.t: t.name, self.b: b.name, self.sigma: sigma}
        names = [(shortened(name, 24), name) for name in table.numeric]
        for control, default in defaults.items():
            value = control.value if is_edit and control.value in table.numeric else default
            control.options = [("none", _UNSET), *names] if control is self.sigma else names
            control.index = [name for _, name in control.options].index(value)
        if example or self._read in examples():
            self.basis.write(example.basis if example else "1, t")
        self.table: Table = table
        self._read = self.source.value

    def _fitted(self) -> TableFit:
        columns = (self.t.value, self.b.value, self.sigma.value or None)
        return fit_table(self.table, *columns, basis=self.basis.value)

    def _redraw(self) -> None:
        if self._read != self.source.value:  # it was refused, and the columns are of older data
            self._load(is_new=False)
        fitted = self._fitted()
        self.view.load(fit_frame(fitted, self._read))
        self.fitted = fitted
        self._close_stepper()
        self._tell()

    def _tell(self) -> None:
        origin = [examples()[self._read].origin] if self._read in examples() else []
        self.notes.say(" ".join([*origin, *reading_notes(self.fitted)]))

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
        files = {
            **_figure_file(self.fitted),
            "report.txt": (report_text(self.fitted) + "\n").encode("utf-8"),
            # Without the byte-order mark, Excel misreads t² and the like.
            "coefficients.csv": coefficients_csv(self.fitted.fit).encode("utf-8-sig"),
            "points.csv": points_csv(self.fitted).encode("utf-8-sig"),
        }
        try:
            folder = _new_folder(Path(parent))
            for name, content in files.items():
                (folder / name).write_bytes(content)
        except OSError as error:
            raise InputError(
                f"Saving failed: {error.strerror}. Call .save_results(folder) with another folder."
            ) from None
        return folder

    def _save_here(self) -> None:
        self.message.say(
            f"Saved the figure, a report, the coefficients and the points in the new folder "
            f"{self.save_results()}."
        )

    def still(self) -> Frame:
        return self.view.frame

    def offline_deck(self) -> Deck | None:
        """This fit, and then the others that the lesson asks for."""
        if self._read not in examples():
            return None

        def other(basis: str) -> Frame:
            origin = self._read if self.fitted.sigma is None else f"{self._read}, without σ"
            return fit_frame(fit_table(self.table, basis=basis), origin)

        makers: list[Callable[[], Frame]] = [
            self.still,
            *(partial(other, x) for x in examples()[self._read].other_bases),
        ]
        return Deck([((i, 0), maker) for i, maker in enumerate(makers)])

    def try_controls(self) -> None:
        """On a twin, so that the student's table and choices stay as they are."""
        twin = DataLab(next(iter(examples())))
        twin.paste.write("t,b,s\n1/2/2024,2,1\n1/3/2024,3,1\n1/5/2024,5,2")
        twin.answers["dates"].index = 1
        twin.sigma.value = "s"
        twin.receive("points.csv", 11, b"0,1\n1,3\n2,4")
        twin.basis.write("1, exp(-t)")
        twin.source.index = 0
        twin.open_stepper()
        with TemporaryDirectory() as folder:
            twin.save_results(folder)
        twin.close()


def _options(menu: ipywidgets.Dropdown) -> list[Any]:
    return list(menu.options.items() if isinstance(menu.options, dict) else menu.options)


def _figure_file(fitted: TableFit) -> dict[str, bytes]:
    try:
        from lsqteach.topics.data.figure import figure_bytes
    except ImportError:  # no matplotlib, as in a browser: save the picture that is on the screen
        return {"figure.svg": svg_file([fit_picture(fitted)])}
    return {"figure.png": figure_bytes(fitted, "png")}


def _new_folder(parent: Path) -> Path:
    number = 1
    while True:
        with suppress(FileExistsError):
            (folder := parent / f"fit-{number}").mkdir()
            return folder
        number += 1


def _checked_basis(text: str) -> str:
    read_basis(text)
    return text


def _understood(text: str) -> str:
    return shortened(f"Read as {', '.join(function.name for function in read_basis(text))}.", 90)


def data_lab(
    path: str | os.PathLike[str] | None = None,
    *,
    example: str = "US census",
    basis: str | None = None,
) -> DataLab:
    """Fit a curve to a file, to a table that you upload or paste, or to a built-in example."""
    lab = DataLab(as_choice(example, examples(), "example"))
    if path is not None:
        content = read_bytes(Path(path).expanduser())
        lab.receive(Path(path).name, len(content), content)
    if basis is not None:
        lab.basis.write(_checked_basis(basis))
    return lab
