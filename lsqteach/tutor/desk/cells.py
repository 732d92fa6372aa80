"""The cells of one quantity: what is typed in them, and the text in which that is stored."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from lsqteach.errors import InputError, LsqError
from lsqteach.numbers import Matrix
from lsqteach.reading.matrices.matrix import entry_texts
from lsqteach.reading.notation import quoted
from lsqteach.reading.work.statements import statement_of
from lsqteach.tutor.description import Quantity
from lsqteach.tutor.written import Numbers, as_numbers
from lsqteach.view.widgets.controls import typed_form

Place = tuple[int, int]
_THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2}([, ])\d{3}(\1\d{3})*")
_PLACE_IN_MESSAGE = re.compile(r"^Row 1, entry 1(?: is “.*?”)?: (.)")


@lru_cache(maxsize=4096)
def read_cell(text: str, is_large: bool = False) -> Numbers | str:
    """One number, or why it is none."""
    try:
        numbers = as_numbers(_without_commas(text, is_large).replace(" %", "%"), "It")
    except LsqError as error:
        reason = _PLACE_IN_MESSAGE.sub(lambda it: it[1].upper(), str(error))
        return reason if not reason.startswith(("Row", "There is no")) else _not_one(text)
    return numbers if numbers.values.size == 1 else _not_one(text)


def _without_commas(text: str, is_large: bool) -> str:
    """1,414 has a decimal comma, unless thousands are expected."""
    if (grouped := _THOUSANDS.fullmatch(text)) and (is_large or grouped[2]):
        text = text.replace(grouped[1], "")
    return re.sub(r"(?<=\d),(?=\d)", ".", text)


def _not_one(text: str) -> str:
    return f"{quoted(text)} is not one number. Write one such as -2, 0.5, 1/3 or √2."


def _with_values(text: str, letters: dict[str, str]) -> str:
    """2mn^2 becomes 2(1200)(180)^2. A word with other letters in it, such as sqrt, stays."""

    def filled(word: re.Match[str]) -> str:
        if not set(word[1]) <= letters.keys():
            return word[0]
        return "".join(f"({letters[letter]})" for letter in word[1])

    return re.sub(r" *([A-Za-z]+)", filled, text)


def split(text: str) -> Matrix:
    """The text of each entry, from any form that the readers take. Of a chain, the last link."""
    return np.array(entry_texts(statement_of("it", text).links[-1]), dtype=object)


class CellGrid:
    """`kept` is a text that fits no cells. It stays, and is shown, until the student removes it.

    `letters` may stand in a cell for their values.
    """

    def __init__(
        self,
        quantity: Quantity,
        is_large: bool,
        letters: dict[str, str],
        on_change: Callable[["CellGrid"], None],
    ) -> None:
        self.quantity, self._on_change = quantity, on_change
        self._is_large, self._letters = is_large, letters
        self.shape = quantity.forms[0].shape
        self.cells = np.full(self.shape, "", dtype=object)
        self.text = self.kept = self.why_kept = ""

    @property
    def stored(self) -> dict[str, str]:
        """Its part of a saved sheet."""
        name = self.quantity.name
        return {name: self.text, f"kept {name}": "" if self.kept == self.text else self.kept}

    def restore(self, sheet: dict[str, str]) -> None:
        self._take(sheet.get(self.quantity.name, ""))
        self.kept = self.kept or sheet.get(f"kept {self.quantity.name}", "")

    def write(self, value: Any) -> None:
        """Put in the whole quantity, as text or as numbers."""
        self._take(value if isinstance(value, str) else str(typed_form(value)))
        self._on_change(self)

    def type(self, place: Place, text: str) -> None:
        self.put(place, np.array([[" ".join(text.split())]], dtype=object))

    def put(self, place: Place, block: Matrix) -> None:
        (i, j), (rows, columns) = place, block.shape
        self.cells[i : i + rows, j : j + columns] = block
        lines = self.cells.T if self.shape[1] == 1 else self.cells
        self.text = "\n".join(map("\t".join, lines)) if any(self.cells.flat) else ""
        self.why_kept = ""
        self._on_change(self)

    def paste(self, place: Place, text: str) -> None:
        """The whole quantity, wherever the cursor is; or else a block that starts there."""
        text = text.strip("\r\n ")
        try:
            return self.put((0, 0), self._fitted(text))
        except LsqError as error:
            refusal = error
        if "\n" not in text and self._is_number(text.strip()):
            return self.type(place, text)
        block = split(text)
        for form in (block, block.T) if 1 in block.shape else (block,):
            if (np.add(place, form.shape) <= self.shape).all():
                return self.put(place, form)
        raise refusal

    def discard_kept(self) -> None:
        self.text = "" if self.text == self.kept else self.text
        self.kept = self.why_kept = ""
        self._on_change(self)

    def _take(self, text: str) -> None:
        if self.kept == self.text:
            self.kept = ""
        self.cells[:], self.text, self.why_kept = "", text if text.strip() else "", ""
        if not self.text:
            return
        try:
            self.cells[:] = self._fitted(text)
        except LsqError as error:
            if (typed := self._tabbed(text)) is not None:
                self.cells[:] = typed
            else:
                self.kept, self.why_kept = text, str(error)

    def _tabbed(self, text: str) -> Matrix | None:
        """The cells, if the text has the stored form. In that, a vector is one line."""
        lines = [[cell.strip() for cell in line.split("\t")] for line in text.split("\n")]
        rows, columns = self.shape[::-1] if self.shape[1] == 1 else self.shape
        if [len(line) for line in lines] != [columns] * rows:
            return None
        return np.array(lines, dtype=object).reshape(self.shape)

    def _fitted(self, text: str) -> Matrix:
        typed = self._tabbed(text)
        if typed is not None and (not all(typed.flat) or all(map(self._is_number, typed.flat))):
            return typed
        block, shown = split(text), self.quantity.forms[0]
        for form in self.quantity.forms:
            if form.shape == block.shape or (1 in block.shape and form.shape == block.T.shape):
                whole = np.full(self.quantity.shape, "", dtype=object)
                whole[form.index] = block.reshape(form.shape)
                if self._has_nothing_outside(whole):
                    return whole[shown.index]
        label, size = self.quantity.label, "{}×{}".format
        raise InputError(
            f"It is {size(*block.shape)}, and the grid of {label} is {size(*self.shape)}."
        )

    def _has_nothing_outside(self, whole: Matrix) -> bool:
        """But for what the grid implies, such as the zeros above a short v."""
        shown, outside = self.quantity.forms[0], whole.copy()
        outside[shown.index] = ""
        implied = np.zeros(whole.shape) if shown.around is None else shown.around
        return all(
            isinstance(number := read_cell(text), Numbers) and number.values[0, 0] == implied[place]
            for place, text in np.ndenumerate(outside)
            if text
        )

    def _is_number(self, text: str) -> bool:
        return isinstance(self._read_cell(text), Numbers)

    def _read_cell(self, text: str) -> Numbers | str:
        filled = _with_values(text, self._letters)
        number = read_cell(filled, self._is_large)
        if isinstance(number, str) and filled != text:
            letters = " and ".join(self._letters)
            return (
                f"{quoted(text)} cannot be read. Write a number, or a formula in {letters} "
                "with brackets around a fraction that is a factor."
            )
        return number

    def plain_text(self, place: Place) -> str:
        """What is read for a cell: it has values for letters, and a point for a decimal comma."""
        return _without_commas(_with_values(self.cells[place], self._letters), self._is_large)

    def read(self) -> tuple[Numbers, dict[Place, str]]:
        """The numbers, with NaN where there is none, and why each unreadable cell is so."""
        values, units = np.full(self.shape, np.nan), np.zeros(self.shape)
        numbers = Numbers(values, units, units.astype(bool), units.astype(object))
        reasons: dict[Place, str] = {}
        for (i, j), text in np.ndenumerate(self.cells):
            if not text:
                continue
            if isinstance(cell := self._read_cell(text), str):
                reasons[i, j] = cell
            else:
                for name, array in vars(numbers).items():
                    array[i, j] = getattr(cell, name)[0, 0]
        return numbers, reasons

    def name_of(self, place: Place) -> str:
        label = self.quantity.label
        if 1 not in self.shape:
            return f"{label}, row {place[0] + 1}, column {place[1] + 1}"
        return label if self.shape == (1, 1) else f"{label}, entry {max(place) + 1}"
