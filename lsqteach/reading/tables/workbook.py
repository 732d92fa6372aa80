"""A sheet of an .xlsx workbook, as the text that a spreadsheet would save of it."""

import datetime
import io
import warnings
import zipfile
from typing import Any

from lsqteach.errors import InputError, LimitError, LsqError
from lsqteach.reading.limits import MAX_COLUMNS, MAX_UNPACKED, require_few_cells
from lsqteach.reading.notation import quoted
from lsqteach.reading.numerals import decimal_mark, with_point
from lsqteach.reading.tables.cells import is_value

_MOST_ROWS = 2**20  # of a sheet, in the format's own rules


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def read_workbook(data: bytes, sheet: str | None, decimal: str | None) -> tuple[str, list[str]]:
    """The named sheet, or else the first that holds a table; and all titles, with its own first."""
    import openpyxl  # slow to load, and most tables do without it

    try:
        _require_small_inside(data)
        with warnings.catch_warnings(action="ignore"):  # about styles, which we do not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = {page.title: page for page in book.worksheets}
            if sheet is not None and sheet not in sheets:
                names = ", ".join(map(quoted, sheets))
                raise InputError(f"There is no sheet {quoted(str(sheet))}. Choose from {names}.")
            filled = (name for name, page in sheets.items() if _has_table(page))
            title = sheet or next(filled, next(iter(sheets)))
            text = _text(_rows(sheets[title], _MOST_ROWS), decimal)
    except LsqError:
        raise
    except Exception:  # a damaged workbook can raise almost anything in zipfile and openpyxl
        raise InputError(
            "This file is not an .xlsx workbook, or it is damaged. Save it again as .xlsx or CSV."
        ) from None
    return text, [title, *(name for name in sheets if name != title)]


def _require_small_inside(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:  # it never unpacks more than is declared
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED:
            raise LimitError(
                f"This workbook unpacks to more than {MAX_UNPACKED // 10**6} MB. "
                "Save the sheet as CSV."
            )


def _rows(page: Any, most: int) -> list[tuple[Any, ...]]:
    page.reset_dimensions()  # the size that a sheet declares is often wrong
    rows, cells = [], 0
    for row in page.iter_rows(values_only=True):
        cells += len(row)
        require_few_cells(cells, 1)
        if len(row) > MAX_COLUMNS and row[MAX_COLUMNS:].count(None) < len(row) - MAX_COLUMNS:
            require_few_cells(1, len(row))
        rows.append(row[:MAX_COLUMNS])
        if len(rows) == most:
            break
    return rows


def _has_table(page: Any) -> bool:
    counts = [sum(is_value(str(cell)) for cell in row) for row in _rows(page, 200)]
    return page.sheet_state == "visible" and sum(count > 1 for count in counts) > 1


def _text(rows: list[tuple[Any, ...]], decimal: str | None) -> str:
    typed = [cell for row in rows for cell in row if isinstance(cell, str)]
    if all(len(row) <= 1 for row in rows):  # perhaps a CSV file that was pasted into column A
        return "\n".join("" if not row or row[0] is None else str(row[0]) for row in rows)
    mark = decimal or decimal_mark(typed)
    lines = ["\t".join(_cell(value, mark) for value in row) for row in rows]
    return "\n".join(line if line.strip() else "" for line in lines)


def _cell(value: Any, mark: str) -> str:
    if isinstance(value, str):
        text = with_point(" ".join(value.split()), mark)
        return '"' + text.replace('"', '""') + '"' if '"' in text else text
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    return "" if value is None else str(value)
