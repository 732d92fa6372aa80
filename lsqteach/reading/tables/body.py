"""The lines of data, read a piece at a time into one array for each column."""

import re
import warnings
from collections import Counter, defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import zip_longest

import numpy as np

from lsqteach.errors import InputError
from lsqteach.numbers import Matrix, Vector
from lsqteach.reading.files import CONTINUED
from lsqteach.reading.notation import quoted
from lsqteach.reading.tables.cells import is_missing, is_value, kind_of, number_in, unit_of
from lsqteach.reading.tables.layout import END_OF_HEADER, Layout, Row
from lsqteach.reading.tables.separators import SPACES, is_comment, split_cells

_PIECE = 40_000  # cells that are read at a time
_FEW = 200  # lines
_TOTAL = re.compile(r"(?:grand |sub-?)?totals?|sum|summe|gesamt|mean|average|avg", re.IGNORECASE)
_STATISTIC = re.compile(
    rf"(?:{_TOTAL.pattern}|median|min|max|count|std|stdev|sd|var)(?:\b.*|imum|iance)", re.IGNORECASE
)


@dataclass
class Body:
    """What has been read so far. Lines are counted from 1."""

    layout: Layout
    mark: str  # of the decimals
    units: list[str]  # written after the numbers of each column
    lines: list[Vector] = field(default_factory=list)
    numbers: list[Matrix] = field(default_factory=list)
    texts: dict[int, list[str]] = field(default_factory=lambda: defaultdict(list))  # dates
    skipped: dict[str, list[int]] = field(default_factory=lambda: defaultdict(list))  # by reason
    unreadable: dict[int, list[tuple[int, str]]] = field(default_factory=lambda: defaultdict(list))
    second_heading: tuple[int, Row] | None = None
    has_total: bool = False


def read_body(lines: list[str], layout: Layout, mark: str) -> Body:
    width = len(layout.kinds)
    units = [
        Counter(unit_of(row[j]) for row in layout.sample if j < len(row) and is_value(row[j]))
        for j in range(width)
    ]
    body = Body(layout, mark, [max(counts, key=counts.__getitem__, default="") for counts in units])
    step = _PIECE // width
    for start in range(layout.start, len(lines), step):
        _read_piece(lines[start : start + step], start + 1, body)
    return body


def _read_piece(piece: list[str], first: int, body: Body) -> None:
    """Close in on odd lines, so that only those near them take the slow road."""
    if (rows := _regular_rows(piece, body)) is not None:
        _require_one_table(body)
        numbers = np.full((len(piece), len(body.layout.kinds)), np.nan)
        for j, kind in enumerate(body.layout.kinds):
            if kind == "number":
                numbers[:, j] = rows[str(j)]
            elif kind != "text":
                body.texts[j] += map(str.strip, rows[str(j)])
        body.lines.append(np.arange(first, first + len(piece)))
        body.numbers.append(numbers)
    elif len(piece) > _FEW:
        step = len(piece) // 8 + 1
        for start in range(0, len(piece), step):
            _read_piece(piece[start : start + step], first + start, body)
    else:
        _read_carefully(piece, first, body)


def _regular_rows(piece: list[str], body: Body) -> Vector | None:
    """The quick road: NumPy reads lines with a plain number in each column of numbers."""
    separator, kinds = body.layout.separator, body.layout.kinds
    numeric = [str(j) for j, kind in enumerate(kinds) if kind == "number"]
    has_words = len(numeric) < len(kinds)
    if "%" in body.units:
        return None
    if body.mark == "," or has_words:
        text = "\n".join(piece)
        if not numeric or (has_words and ("#" in text or ' "' in text)):
            return None
        if body.mark == ",":
            if "." in text or separator == ",":
                return None
            piece = text.replace(",", ".").split("\n")
    fields = [(str(j), float if kind == "number" else object) for j, kind in enumerate(kinds)]
    with suppress(ValueError), warnings.catch_warnings(action="ignore"):
        delimiter = None if separator == SPACES else separator
        rows = np.loadtxt(piece, fields, delimiter=delimiter, comments=None, quotechar='"', ndmin=1)
        is_whole = len(rows) == len(piece) and not any(np.isinf(rows[j]).any() for j in numeric)
        if is_whole and (kinds[0] == "number" or _are_labels(rows["0"], body.layout)):
            return rows
    return None


def _are_labels(cells: Vector, layout: Layout) -> bool:
    """None of these first cells marks its line as a comment, a total or the header again."""
    words = {cell.strip() for cell in cells if not cell[:1].isdigit()}
    return not any(
        word in ("", layout.names[0]) or is_comment(word) or _STATISTIC.fullmatch(word)
        for word in words
    )


def _read_carefully(piece: list[str], first: int, body: Body) -> None:
    layout, width = body.layout, len(body.layout.kinds)
    valued = [j for j, kind in enumerate(layout.kinds) if kind != "text"]
    rows, numbers = [], []
    for number, line in enumerate(piece, first):
        if line == CONTINUED:
            continue
        row = split_cells(line, layout.separator)
        if reason := _why_skipped(line, number, row, valued, body):
            body.skipped[reason].append(number)
            if "cells" not in reason or "text" in map(kind_of, row[:1]):
                continue
            row = []  # it was meant as data, so a fit must count it among the rows left out
        _require_one_table(body)
        rows.append(row)
        numbers.append(number)
    values = np.full((len(rows), width), np.nan)
    columns = list(zip_longest(*rows, fillvalue=""))  # a header may be far wider than these
    for j in valued:
        if layout.kinds[j] != "number":
            body.texts[j] += columns[j] if j < len(columns) else [""] * len(rows)
        elif j < len(columns):
            values[:, j] = _numbers(columns[j], numbers, j, body)
    body.lines.append(np.array(numbers, dtype=int))
    body.numbers.append(values)


def _why_skipped(line: str, number: int, row: Row, valued: list[int], body: Body) -> str | None:
    layout, width = body.layout, len(body.layout.kinds)
    if len(row) == width and row[0].lstrip("-")[:1].isdigit() and not body.second_heading:
        return None
    if not any(row):
        return "blank"
    if END_OF_HEADER.fullmatch(line[:100]):
        body.second_heading = (number, row)
    if is_comment(line):
        return "a comment"
    label = next(cell for cell in row if cell)
    is_out_of_place = body.has_total or row.index(label) in valued
    if _TOTAL.fullmatch(label.rstrip(":")) or (is_out_of_place and _STATISTIC.fullmatch(label)):
        body.has_total = True
        return "a total or the like"
    cells = [row[j] for j in valued[: len(row)] if j < len(row)]
    if len(row) == width and cells and cells[0][:1].isdigit() and not body.second_heading:
        return None
    if not any(map(is_value, cells)) and not (len(row) == width and all(map(is_missing, cells))):
        if set(filter(None, row)) == set(filter(None, layout.names)):
            return "the header again"
        is_heading = len(row) == width and len(set(row)) == width > 1 and all(row)
        if is_heading and not set(row) & set(layout.units) and not body.second_heading:
            body.second_heading = (number, row)
        return "no numbers"
    has_remark = len(row) > width and row[width].startswith("#")
    if not has_remark and any(map(is_value, row[width:])):
        return f"more than {width} cells"
    if layout.separator == SPACES and len(row) < width:
        return f"fewer than {width} cells, and no way to tell which is missing"
    if "text" in map(kind_of, cells) and (body.second_heading or len(row) != width):
        return "text"
    return None


def _require_one_table(body: Body) -> None:
    if body.second_heading:
        number, row = body.second_heading
        raise InputError(
            f"Line {number:,}, {quoted(' '.join(row))}, seems to start a second table. "
            "Keep one table in the file, or delete that line."
        )


def _numbers(cells: Sequence[str], lines: list[int], j: int, body: Body) -> Vector:
    def plain_number(cell: str) -> float:
        try:
            return float(cell)
        except ValueError:
            return np.nan

    if body.units[j] == "%":
        values = np.full(len(cells), np.nan)
    elif body.mark == ".":
        values = np.array([plain_number(cell) if "_" not in cell else np.nan for cell in cells])
    else:
        values = np.array(
            [np.nan if "." in x else plain_number(x.replace(",", ".")) for x in cells]
        )
    for i in np.flatnonzero(~np.isfinite(values)).tolist():
        value = number_in(cells[i], body.mark, body.units[j])
        values[i] = value if np.isfinite(value) else np.nan
        if not np.isfinite(value) and not is_missing(cells[i]):
            body.unreadable[j].append((lines[i], cells[i]))
    return values
