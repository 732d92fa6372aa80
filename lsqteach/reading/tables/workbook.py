"""A sheet of an .xlsx workbook, as the text that a spreadsheet would save of it."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable
from functools import cache
from itertools import islice
from typing import Any

from lsqteach.errors import InputError, LimitError, LsqError
from lsqteach.reading.limits import MAX_COLUMNS, MAX_UNPACKED, require_few_cells
from lsqteach.reading.notation import quoted
from lsqteach.reading.numerals import decimal_mark, with_point
from lsqteach.reading.tables.cells import is_value

_MOST_ROWS = 2**20  # of a sheet, in the format's own rules
Sheets = dict[str, Any]  # by title


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def read_workbook(data: bytes, sheet: str | None, decimal: str | None) -> tuple[str, list[str]]:
    """The named sheet, or the first visible one with a table; and all titles, its own first."""
    try:
        _require_small_inside(data)
        with warnings.catch_warnings(action="ignore"):  # about styles, which we do not read
            sheets = _sheets(data, saved_values=True)
            if sheet is not None and sheet not in sheets:
                names = ", ".join(map(quoted, sheets))
                raise InputError(f"There is no sheet {quoted(str(sheet))}. Choose from {names}.")
            formulas = cache(lambda: _sheets(data, saved_values=False))
            shown = [name for name, page in sheets.items() if page.sheet_state == "visible"]
            filled = (name for name in shown if _has_table(_rows(sheets[name], formulas, 200)))
            title = sheet or next(filled, [*shown, *sheets][0])
            text = _text(_rows(sheets[title], formulas, _MOST_ROWS), decimal)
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


def _sheets(data: bytes, saved_values: bool) -> Sheets:
    import openpyxl  # slow to load, and most tables do without it

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=saved_values)
    for page in book.worksheets:
        page.reset_dimensions()  # the size that a sheet declares is often wrong
    return {page.title: page for page in book.worksheets}


def _rows(page: Any, formulas: Callable[[], Sheets], most: int) -> list[list[Any]]:
    """The values. A formula that was saved without one stands for itself."""
    rows, count, blanks = [], 0, []
    for row in islice(page.iter_rows(), most):
        count += len(row)
        require_few_cells(count, 1)
        if any(cell.value is not None for cell in row[MAX_COLUMNS:]):
            require_few_cells(1, len(row))
        rows.append([_value(cell, page.parent.epoch) for cell in row[:MAX_COLUMNS]])
        blanks += [cell for cell in row[:MAX_COLUMNS] if _may_be_formula(cell)]
    if blanks:
        written = list(islice(formulas()[page.title].iter_rows(values_only=True), blanks[-1].row))
        for i, j in ((cell.row - 1, cell.column - 1) for cell in blanks):
            rows[i][j] = written[i][j] and getattr(written[i][j], "text", written[i][j])
    return rows


def _may_be_formula(cell: Any) -> bool:
    """It is in the file and has no value, not even an empty text."""
    return cell.value is None and cell.data_type == "n" and hasattr(cell, "row")


def _value(cell: Any, epoch: datetime.datetime) -> Any:
    """A time that has passed midnight comes as a date in the first days of the calendar."""
    value = cell.value
    if isinstance(value, datetime.datetime) and value.year == epoch.year + (epoch.month == 12):
        from openpyxl.utils.datetime import to_excel

        if not re.search("[dy]", cell.number_format, re.IGNORECASE):
            return datetime.timedelta(days=to_excel(value, epoch))
    return value


def _has_table(rows: list[list[Any]]) -> bool:
    counts = [sum(is_value(text) or text[:1] == "=" for text in map(str, row)) for row in rows]
    return sum(count > 1 for count in counts) > 1


def _text(rows: list[list[Any]], decimal: str | None) -> str:
    typed = [cell for row in rows for cell in row if isinstance(cell, str)]
    if all(len(row) <= 1 for row in rows):  # perhaps a CSV file that was pasted into column A
        return "\n".join("" if not row or row[0] is None else str(row[0]) for row in rows)
    mark = decimal or decimal_mark(typed)
    width = max(map(len, rows))  # a last tab shows that a short header has not slid to the left
    lines = ["\t".join(_cell(x, mark) for x in row) + "\t" * (len(row) < width) for row in rows]
    return "\n".join(line if line.strip() else "" for line in lines)


def _cell(value: Any, mark: str) -> str:
    if isinstance(value, str):
        text = with_point(" ".join(value.split()), mark)
        return '"' + text.replace('"', '""') + '"' if '"' in text else text
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    return "" if value is None else str(value)
