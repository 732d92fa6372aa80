"""Pictures of what a student's own numbers do, for any method."""

from collections.abc import Sequence

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.tutor.description import Effect
from lsqteach.view.drawing.drawing import Drawing
from lsqteach.view.text.numbers import number_text
from lsqteach.view.text.widths import text_width
from lsqteach.wording import subscript

TOLERANCE = 0.004
"""A check fails from this share of its size on. Less could be rounding, and would hardly show."""
_ROW = 32  # pixels


def numbered(letter: str, count: int) -> list[str]:
    """a₁, a₂, … as the names of rows or columns."""
    return [letter + subscript(k + 1) for k in range(count)]


def check_table(
    title: str,
    got: Matrix,
    wanted: Matrix,
    caption: str,
    *,
    rows: Sequence[str] = (),
    columns: Sequence[str] = (),
    by_column: bool = False,
) -> Effect | None:
    """A check that the student could make alone, as a table. The entries that fail it get a ✗.

    `rows` and `columns` are their names. With `by_column`, the columns may differ widely in size.
    """
    size = max(abs(got).max(), abs(wanted).max())
    fails = abs(got - wanted) > TOLERANCE * (abs(wanted) if by_column else size)
    if not np.isfinite(size) or not fails.any():
        return None
    is_roundoff = abs(got) <= 1e-9 * (abs(got).max(axis=0) if by_column else size)
    texts = [[_short(x) for x in row] for row in np.where(is_roundoff, 0, got)]
    return Effect(_table(title, texts, fails, rows, columns), caption)


def _short(x: float) -> str:
    """Four digits, or the whole number if that has five or six."""
    return number_text(round(x) if 1e4 <= abs(x) < 1e6 else float(x), 4)


def _table(
    title: str, texts: list[list[str]], fails: Matrix, rows: Sequence[str], columns: Sequence[str]
) -> Drawing:
    m, n = fails.shape
    widest = max(text_width(text) for row in texts for text in row)
    w = max(56, 16 * widest + 30, *(14 * text_width(name) + 10 for name in columns))
    names = max((14 * text_width(name) + 12 for name in rows), default=0)
    width, top = max(names + n * w, 18 * text_width(title)) + 8, 46 if columns else 26
    left = (width + names - n * w) / 2
    table = Drawing(width, top + m * _ROW + 4, _alt(title, texts, fails, rows, columns))
    table.text((width / 2, 12), title, size=16, bold=True)
    for j, name in enumerate(columns):
        table.text((left + (j + 0.5) * w, top - 11), name, "muted", 14)
    for i, name in enumerate(rows):
        table.text((left - 8, top + (i + 0.5) * _ROW), name, "muted", 14, "end")
    for (i, j), is_off in np.ndenumerate(fails):
        x, y = left + j * w, top + i * _ROW
        table.rectangle((x, y, w, _ROW), fill="shade", stroke="grid", width=1)
        if is_off:
            table.rectangle((x + 1.5, y + 1.5, w - 3, _ROW - 3), stroke="bad", width=2)
            table.text((x + w - 9, y + 10), "✗", "bad", 14)
        table.text((x + w / 2, y + _ROW / 2), texts[i][j], size=16)
    return table


def _alt(
    title: str, texts: list[list[str]], fails: Matrix, rows: Sequence[str], columns: Sequence[str]
) -> str:
    lines = [
        (f"{rows[i]}: " if rows else "")
        + ", ".join(f"{text} (fails)" if fails[i, j] else text for j, text in enumerate(row))
        for i, row in enumerate(texts)
    ]
    heads = f" Columns: {', '.join(columns)}." if columns else ""
    return f"Table of {title}.{heads} Rows: {'; '.join(lines)}."
