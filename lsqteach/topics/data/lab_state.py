"""The data lesson's tables, what the student has chosen for each, and the fit that follows."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields, replace

from lsqteach.errors import InputError, LsqError
from lsqteach.reading.files import require_small
from lsqteach.reading.formulas.basis import polynomial
from lsqteach.reading.tables.table import Table, table_in
from lsqteach.topics.data import uploads
from lsqteach.topics.data.examples import examples
from lsqteach.topics.data.pictures import fit_frame
from lsqteach.topics.data.report import reading_notes
from lsqteach.topics.data.table_fit import TableFit, default_columns, fit_table, variables_of
from lsqteach.view.drawing.frame import Frame

PASTED = "pasted table"
UNSET = ""  # not None, which blanks a dropdown
LINE = "1, t"


@dataclass(frozen=True)
class Choices:
    """All are texts, so that they can be kept."""

    sheet: str = UNSET
    decimal: str = UNSET
    dates: str = UNSET
    t: str = UNSET  # a line for each predictor
    b: str = UNSET
    sigma: str = UNSET
    basis: str = LINE

    @property
    def predictors(self) -> list[str]:
        return [name for name in self.t.split("\n") if name]

    def within(self, table: Table) -> "Choices":
        """With the default in place of each column that this table lacks."""
        known = offered_columns(table)
        b, sigma = (name if name in known else None for name in (self.b, self.sigma))
        try:
            t, measured = default_columns(table, [it for it in self.predictors if it in known], b)
        except InputError:  # too few columns, which the fit will say
            return replace(self, t=UNSET, b=UNSET, sigma=UNSET)
        names = "\n".join(column.name for column in t)
        return replace(self, t=names, b=measured.name, sigma=sigma or UNSET)

    def plain_basis(self, table: Table | None) -> str:
        """A line, or a plane."""
        if table is None or not self.t:
            return LINE
        return polynomial(variables_of([table.column(name) for name in self.predictors]), 1)


class LabState:
    """Call `refit` after each change. What it cannot find is None, and `refusal` says why."""

    def __init__(self, name: str, given: Mapping[str, bytes]) -> None:
        self.name, self.pasted = name, ""
        self.table: Table | None = None
        self.fitted: TableFit | None = None
        self.frame = Frame("No fit yet")  # of the last fit that there was
        self.refusal = self.notes = ""
        self._given = {name: it.text for name, it in examples().items()} | dict(given)
        self._files: dict[str, uploads.Content] = {}
        self._packed_files = ""
        self._read_from: object = None
        self._choices = {
            name: Choices(sigma=it.sigma or UNSET, basis=it.basis)
            for name, it in examples().items()
        }

    @property
    def contents(self) -> dict[str, uploads.Content]:
        pasted = {PASTED: self.pasted} if self.pasted or self.name == PASTED else {}
        return {**self._given, **self._files, **pasted}

    @property
    def chosen(self) -> Choices:
        return self._choices.get(self.name, Choices())

    def choose(self, **texts: str) -> None:
        """A basis that the student has not typed follows the predictors."""
        old, new = self.chosen, replace(self.chosen, **texts)
        plain = new.plain_basis(self.table)
        if new.sheet != old.sheet:  # another table, for which the other choices may not hold
            new = replace(self._fresh(), sheet=new.sheet)
        elif plain != old.plain_basis(self.table) and not self._typed_basis():
            new = replace(new, basis=plain)
        self._choices[self.name] = new

    def paste(self, text: str) -> None:
        if not _is_edit(self.pasted, text):
            self._choices[PASTED] = self._fresh()
        self.name, self.pasted = PASTED, text

    def upload(self, name: str, size: int, content: bytes) -> None:
        """A new version of a file keeps its columns and its basis, and is asked its questions."""
        old = self._files.pop(name := file_name(name), None)
        try:
            require_small(size)
            self._files[name] = content
        except LsqError as error:
            self._files[name] = error
        if old is None:
            self._choices[name] = self._fresh()
        self.name, self._packed_files = name, uploads.packed(self._files)
        if old != content:
            self._choices[name] = replace(self.chosen, decimal=UNSET, dates=UNSET)

    def _fresh(self) -> Choices:
        """A new table takes over nothing but functions of t that the student has typed."""
        typed = self._typed_basis() if len(self.chosen.predictors) < 2 else ""
        return Choices(basis=typed or LINE)

    def _typed_basis(self) -> str:
        """Empty while the basis is one that we put there."""
        ours = [examples()[self.name].basis] if self.name in examples() else []
        ours += [LINE, self.chosen.plain_basis(self.table)]
        return "" if self.chosen.basis in ours else self.chosen.basis

    def refit(self) -> None:
        self.fitted, self.refusal, self.notes = None, "", ""
        try:
            table, chosen = self._read(), self.chosen
            columns = chosen.predictors, chosen.b or None, chosen.sigma or None
            fitted = fit_table(table, *columns, basis=chosen.basis, source=self.name)
            self.frame, self.fitted = fit_frame(fitted), fitted
        except LsqError as error:
            self.refusal = _for_menus(str(error))
        else:
            origin = [examples()[self.name].origin] if self.name in examples() else []
            self.notes = _for_menus(" ".join([*origin, *reading_notes(fitted)]))

    def _read(self) -> Table:
        content, chosen = self.contents[self.name], self.chosen
        answers = chosen.sheet or None, chosen.decimal or None, chosen.dates or None
        table, self.table = self.table, None
        if isinstance(content, LsqError):
            raise content
        if table is None or (content, answers) != self._read_from:
            table, self._read_from = table_in(content, *answers), (content, answers)
        self.table, self._choices[self.name] = table, chosen.within(table)
        return table

    def texts(self) -> dict[str, str]:
        """What `restore` needs in a later run of the cell."""
        tables = {"data": self.name, "paste": self.pasted, "files": self._packed_files}
        return tables | asdict(self.chosen)

    def restore(self, texts: Mapping[str, str]) -> None:
        self._files, self._packed_files = uploads.unpacked(texts["files"]), texts["files"]
        self.name, self.pasted = texts["data"], texts["paste"]
        if self.name not in self.contents:  # texts that were kept without their files
            self._files[self.name] = uploads.lost(self.name)
        self._choices[self.name] = Choices(*(texts[field.name] for field in fields(Choices)))


def offered_columns(table: Table) -> list[str]:
    """Row labels too, in case they are data after all."""
    return [column.name for column in table.columns if column.kind not in ("text", "empty")]


def file_name(name: str) -> str:
    return f"{name} (file)" if name in (*examples(), PASTED) else name


def _is_edit(old: str, new: str) -> bool:
    """Whether at most one line of a table has changed. If so, the choices for it still hold."""
    before, after = ({line.strip() for line in text.splitlines()} - {""} for text in (old, new))
    return len(before & after) >= 2 and len(before - after) <= 1 and len(after - before) <= 1


def _for_menus(text: str) -> str:
    """Advice on the options of `read_table`, as it holds for the widget."""
    return re.sub(r"the option (?=\w)", "the menu ", text)
