"""A table of texts as HTML, with a layout that keeps every column in sight on a phone."""

from collections.abc import Sequence
from html import escape
from itertools import zip_longest

from lsqteach.view.text.widths import text_width

Cell = str | tuple[str, str]
"""Plain text, or a number split into its right digits and its wrong ones, which are marked."""

_PHONE, _PADDING = 24, 0.7  # the room for a table, and beside a cell's text, in frame.css's em


def table_html(header: Sequence[str], rows: Sequence[Sequence[Cell]]) -> str:
    head = "".join(f"<th>{escape(name)}</th>" if name else "<td></td>" for name in header)
    others = ("".join(f"<td>{_cell_html(cell)}</td>" for cell in row) for row in rows)
    body = "".join(f"<tr>{row}</tr>" for row in (head, *others))
    table = f'<table class="{_layout(header, rows)}" style="--lsq-values:{len(header) - 1}">'
    return f'<div class="lsq-table" tabindex="0">{table}{body}</table></div>'


def _cell_html(cell: Cell) -> str:
    if isinstance(cell, str):
        return escape(cell)
    return escape(cell[0]) + (f"<mark>{escape(cell[1])}</mark>" if cell[1] else "")


def _layout(header: Sequence[str], rows: Sequence[Sequence[Cell]]) -> str:
    """The first that fits: as it is, its rows as columns, or each row under its name."""
    widths = [[max(map(text_width, name.split(" "))) for name in header]]  # a heading may wrap
    widths += [[text_width("".join(cell)) for cell in row] for row in rows]
    columns = [max(column) + _PADDING for column in zip_longest(*widths, fillvalue=0)]
    if sum(columns) <= _PHONE:
        return "lsq-plain"
    if sum(max(row, default=0) + _PADDING for row in widths) <= _PHONE:
        return "lsq-turned"
    return "lsq-names-above"
