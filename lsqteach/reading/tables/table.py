"""A data file as named columns of numbers, with notes on all that was skipped or assumed."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from numbers import Integral
from pathlib import Path

import numpy as np

from lsqteach.errors import InputError
from lsqteach.numbers import Vector
from lsqteach.reading.files import CONTINUED, decoded, read_bytes, require_small, split_lines
from lsqteach.reading.notation import quoted
from lsqteach.reading.numerals import decimal_mark
from lsqteach.reading.tables.body import Body, read_body
from lsqteach.reading.tables.cells import digits_of
from lsqteach.reading.tables.columns import Column, columns_of, on_lines
from lsqteach.reading.tables.dates import ORDERS
from lsqteach.reading.tables.layout import Layout, find_layout
from lsqteach.reading.tables.separators import is_comment, split_cells
from lsqteach.reading.tables.workbook import is_workbook, read_workbook
from lsqteach.wording import counted


@dataclass(frozen=True, eq=False, repr=False)
class Table:
    """`table["Year"]`, or `table[1]` for the first column, is an array with NaN where missing."""

    columns: tuple[Column, ...]
    lines: Vector  # the line of the file that each row came from
    layout_notes: tuple[str, ...]
    sheets: tuple[str, ...] = ()  # of a workbook; the first is the one that was read

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(column.name for column in self.columns)

    @property
    def numeric(self) -> tuple[str, ...]:
        """The names of the columns that hold numbers, dates or times."""
        return tuple(c.name for c in self.columns if c.kind in ("number", "date", "clock"))

    @property
    def notes(self) -> tuple[str, ...]:
        """Which lines were skipped and why, and what was assumed."""
        return (*self.layout_notes, *(note for column in self.columns for note in column.notes))

    def column(self, key: str | int) -> Column:
        """By its name, in any case and with or without its unit, or by its number from 1."""
        wanted = " ".join(str(key).split())
        spellings = (
            lambda column: [column.name],
            lambda column: [column.name.casefold(), column.label.casefold()],
            lambda column: [column.stem.casefold()],
        )
        for exact, spelt in zip((wanted, *[wanted.casefold()] * 2), spellings, strict=True):
            found = [column for column in self.columns if exact in spelt(column)]
            if len(found) == 1 and not isinstance(key, Integral):
                return found[0]
        if re.fullmatch("[0-9]{1,9}", wanted) and 1 <= int(wanted) <= len(self.columns):
            return self.columns[int(wanted) - 1]
        names = ", ".join(map(quoted, self.names[:30])) + ", …" * (len(self.names) > 30)
        raise InputError(
            f"There is no column {quoted(wanted)}. Give a number from 1 to {len(self.columns)}, "
            f"or one of the names {names}."
        )

    def __getitem__(self, key: str | int) -> Vector:
        column = self.column(key)
        if column.refusal:
            raise InputError(column.refusal)
        return column.values.copy()

    def __iter__(self) -> Iterator[str]:
        return iter(self.names)

    def __len__(self) -> int:
        return len(self.lines)

    def __repr__(self) -> str:
        names = ", ".join(column.label for column in self.columns)
        rows = counted(len(self), "row")
        return "\n".join([f"A table of {rows}, with the columns {names}", *self.notes])


def read_table(
    path: str | os.PathLike[str],
    *,
    sheet: str | None = None,
    decimal: str | None = None,
    dates: str | None = None,
) -> Table:
    """Read CSV, TSV, columns split by spaces, or .xlsx. Look at `.notes` before you trust it.

    The options answer what a file leaves open: `sheet` names a sheet of a workbook, `decimal` is
    "." or ",", and `dates` is "day-first" or "month-first".
    """
    if not isinstance(path, str | os.PathLike) or re.search("[\0\n]", str(path)):
        raise InputError('Give the name of a file, as in read_table("data.csv").')
    return table_in(read_bytes(Path(path).expanduser()), sheet, decimal, dates)


def table_in(
    content: bytes | str,
    sheet: str | None = None,
    decimal: str | None = None,
    dates: str | None = None,
) -> Table:
    """The table in a file's bytes, or in pasted text."""
    if decimal not in (None, ".", ",") or dates not in (None, *ORDERS):
        raise InputError('decimal must be "." or ",", and dates "day-first" or "month-first".')
    require_small(len(content))
    notes: list[str] = []
    sheets: list[str] = []
    if isinstance(content, bytes) and is_workbook(content):
        content, sheets = read_workbook(content, sheet, decimal)
        decimal = "." if "\t" in content else decimal
    if others := ", ".join(map(quoted, sheets[1:12])):
        notes.append(f"The sheet {quoted(sheets[0])} was read, and not {others}.")
    lines = split_lines(content if isinstance(content, str) else decoded(content))
    if not any(map(str.strip, lines)):
        raise InputError("The table is empty. Give one point on each line.")
    layout = find_layout(lines, decimal)
    body = read_body(lines, layout, decimal or _decimal_mark(lines, layout, notes))
    if not sum(map(len, body.lines)):
        raise InputError("No rows of numbers were found. Give one point on each line.")
    numbers = np.concatenate(body.lines)
    columns = columns_of(body, numbers, dates)
    return Table(columns, numbers, (*notes, *_layout_notes(lines, body, columns)), tuple(sheets))


def _decimal_mark(lines: list[str], layout: Layout, notes: list[str]) -> str:
    rows = list(layout.sample)
    sign = '"' if layout.separator == "," else ","
    numeric = [j for j, kind in enumerate(layout.kinds) if kind == "number"]

    def cells() -> list[str]:
        return [digits_of(row[j]) for row in rows for j in numeric if j < len(row)]

    if not any("." in cell or "," in cell for cell in cells()):  # decimals may come further down
        later = (line for line in lines[layout.start :] if sign in line and not is_comment(line))
        rows += [split_cells(line[:1000], layout.separator) for line in islice(later, 200)]
    try:
        mark = decimal_mark(cells(), likely={";": ","}.get(layout.separator))
    except InputError as error:
        raise InputError(f'{error} Or set the option decimal to "." or ",".') from None
    if grouped := next((x for x in cells() if ("." if mark == "," else ",") in x), None):
        notes.append(f"Numbers such as {grouped} were read with their thousands grouped.")
    elif layout.separator != "," and (dotted := [x for x in cells() if "." in x]):
        if decimal_mark([x.replace(".", ",") for x in dotted], likely="?") == "?":
            notes.append(
                f"The point in numbers such as {dotted[0]} was read as a decimal point. If it "
                'groups thousands, set the option decimal to ",".'
            )
    elif mark == ",":
        notes.append("Commas were read as decimal commas.")
    return mark


def _doubts(lines: list[str], layout: Layout) -> Iterator[str]:
    """What else a table without names may be."""
    rows = [",".join(row) for row in layout.sample]
    if layout.separator == "," and all(re.fullmatch(r"-?\d+(?:,\d+)?", row) for row in rows):
        yield (
            f"{quoted(lines[layout.start])} was read as two columns. If it is one number, set the "
            'option decimal to ",".'
        )
    if layout.kinds[0] == "text" and len(rows) <= 3 < layout.kinds.count("number"):
        yield "Each line was read as one point. If each is a quantity, transpose the table first."


def _layout_notes(lines: list[str], body: Body, columns: tuple[Column, ...]) -> Iterator[str]:
    layout = body.layout
    skipped: dict[str, list[int]] = {}
    for i, line in enumerate(lines[: layout.start]):
        if i not in (layout.header, layout.units_line) and line != CONTINUED:
            is_blank = not line.strip(" \t,;") and i > (layout.header or 0)
            reason = "a comment" if is_comment(line) else "above the table"
            skipped.setdefault("blank" if is_blank else reason, []).append(i + 1)
    if layout.units_line is not None:
        skipped["units"] = [layout.units_line + 1]
    for reason, numbers in body.skipped.items():
        skipped.setdefault(reason, []).extend(numbers)
    for reason, numbers in sorted(skipped.items(), key=lambda item: item[1][0]):
        yield f"Skipped {on_lines(numbers)}: {reason}."
    named = sum(map(bool, layout.names))
    may_be_cut = layout.separator == "," and "." not in lines[layout.start]
    hint = " If commas also mark decimals here, save the file with semicolons." * may_be_cut
    if columns and columns[0].kind == "label":
        is_short = lines[layout.header or 0].count(",") < len(columns) - 1
        yield f"Column 1 was taken for row labels. If it is data, name it.{hint * is_short}"
    if not named:
        yield "No line of names was found, so the columns go by their numbers."
        yield from _doubts(lines, layout)
    elif named < sum(column.kind != "label" for column in columns):
        yield (
            f"The header has {named} names for {len(columns)} columns; the rest go by their "
            f"numbers.{hint}"
        )
