"""A matrix as coloured cells, with its numbers for as long as they fit."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lsqteach.numbers import Matrix, Number
from lsqteach.view.drawing.colours import Scale, colours, ink_on, scale_for
from lsqteach.view.drawing.drawing import SMALLEST_FONT, Box, Drawing, Point
from lsqteach.view.text.numbers import number_text
from lsqteach.view.text.widths import text_width

SIZE = (430, 250)
_CLEARED = (150, 156, 163)  # a grey that the colour map never gives
_TOO_LONG = "…"
_SPARE = 0.4  # em; a third or fourth digit is not worth crowding a cell for


@dataclass(frozen=True)
class Mark:
    """An outline round the cells in these ranges of indices, named at one side of the matrix."""

    rows: range
    columns: range
    colour: str
    name: str = ""
    side: str = "below"  # or "left" or "right"
    dashed: bool = False


def heatmap(
    M: Matrix,
    title: str,
    scale: Scale | None = None,
    marks: Sequence[Mark] = (),
    cleared: Matrix | None = None,
    blank: Matrix | None = None,
    bar: int | None = None,
    heads: Sequence[str] = (),
    size: Point = SIZE,
    key: bool = True,
) -> Drawing:
    """`cleared` and `blank` are masks: grey cells that were made 0, and cells not to show at all.

    `bar` counts the columns before the rule in [A | b], `heads` names the columns, and `key` adds
    the colour bar.
    """
    M = M.reshape(len(M), -1)
    (m, n), scale = M.shape, scale or scale_for(M)
    cleared, blank = (np.zeros((m, n), bool) if mask is None else mask for mask in (cleared, blank))
    drawing = Drawing(*size, _alt(M, title, blank))
    key_width = max(SMALLEST_FONT * text_width(_ends(scale)[1]), 28) if key else 0
    # A matrix with b may have a name between it and the key.
    top, left, right = 44 if heads else 26, 42, max(key_width + 6, 66 if key and bar else 14)
    w = min((size[0] - left - right) / n, 84 if n > 2 else 110)
    h = min((size[1] - top - 24) / m, 48)
    left += int(size[0] - left - right - n * w) // 2
    grid = (left, top, n * w, m * h)

    rgb = colours(scale.shares(M))
    rgb[cleared & (np.asarray(M, dtype=float) == 0)] = _CLEARED
    texts = _texts(M, blank, w, h)
    if texts is None:
        rgb[blank] = colours(np.zeros(1))
        drawing.raster(grid, rgb)
    else:
        font = _font(texts[~blank], w, h)
        for i, j in np.argwhere(~blank).tolist():
            _cell(drawing, (left + j * w, top + i * h, w, h), rgb[i, j], texts[i, j], font)
    drawing.rectangle(grid, stroke="grid", width=1)
    drawing.text((left + n * w / 2, 12), title, size=16, bold=True)
    for j, head in enumerate(heads):
        if w >= SMALLEST_FONT * text_width(head) + 4 or j in (0, n - 1):
            drawing.text((left + (j + 0.5) * w, top - 10), head, "muted", 14)
    if bar is not None and bar < n:
        rule = [(left + bar * w, top - 4), (left + bar * w, top + m * h + 4)]
        drawing.line(rule, "paper", min(5.5, 2.5 + w / 8))  # a dark theme's ink is as pale as 0
        drawing.line(rule, "ink", 2.5)
    for mark in marks:
        _outline(drawing, mark, grid, w, h)
    if key:
        _key(drawing, scale, size[0] - key_width / 2 - 1, top, max(m * h, 80))
    return drawing


def _texts(M: Matrix, blank: Matrix, w: float, h: float) -> Matrix | None:
    """The entries with as many digits as fit in a cell, or None if too few of them fit at all."""
    room = (w - 3) / SMALLEST_FONT
    if h < SMALLEST_FONT + 1 or room < text_width("−0.5"):
        return None
    texts = np.array([_fitted(x, room, h >= 32) for x in M.flat], dtype=object).reshape(M.shape)
    return None if 4 * np.sum(texts[~blank] == _TOO_LONG) > np.sum(~blank) else texts


def _fitted(x: Number, room: float, may_stack: bool) -> str:
    """`room` is the cell's width over the size of the smallest font."""
    whole = number_text(x, 4)
    if may_stack and "/" in whole:
        stacked = whole.replace("(", "").replace(")", "").replace(" ", "").replace("/", "\n")
        if text_width(stacked) <= room:
            return stacked
    if text_width(whole) <= room - _SPARE * isinstance(x, float | np.floating):
        return whole
    for digits, spare in ((4, _SPARE), (3, _SPARE / 2), (2, 0), (1, 0)):
        if text_width(text := number_text(x, digits, longest=0)) <= room - spare:
            return text
    return _TOO_LONG


def _font(texts: Matrix, w: float, h: float) -> float:
    """One size for the typical cell, so that a single long number does not shrink them all."""
    widths = sorted(map(text_width, texts)) or [1]
    upper_quartile = widths[round(0.75 * (len(widths) - 1))]
    return min(20, h * 0.8, (w - 12) / upper_quartile)


def _cell(drawing: Drawing, box: Box, rgb: Matrix, text: str, font: float) -> None:
    x, y, w, h = box
    drawing.rectangle((x + 0.5, y + 0.5, w - 1, h - 1), fill="#" + bytes(rgb).hex())
    ink, middle, is_stacked = ink_on(rgb), x + w / 2, "\n" in text
    font = min(font, (w - 8) / text_width(text), h * 0.4 if is_stacked else h)
    font = max(font, SMALLEST_FONT)
    if not is_stacked:
        drawing.text((middle, y + h / 2), text, ink, font)
        return
    for part, shift in zip(text.split("\n"), (-0.6, 0.62), strict=True):
        drawing.text((middle, y + h / 2 + shift * font), part, ink, font)
    half = font * text_width(text) / 2
    drawing.line([(middle - half, y + h / 2), (middle + half, y + h / 2)], ink, 1)


def _outline(drawing: Drawing, mark: Mark, grid: Box, w: float, h: float) -> None:
    if not (mark.rows and mark.columns):
        return
    left, top, width, height = grid
    x, y = left + mark.columns.start * w, top + mark.rows.start * h
    box = (x, y, len(mark.columns) * w, len(mark.rows) * h)
    thickness = 3 if min(w, h) > 12 else 1.5
    drawing.rectangle(box, stroke="paper", width=thickness + 2.5)
    drawing.rectangle(box, stroke=mark.colour, width=thickness, dashed=mark.dashed)
    at, anchor = {
        "below": ((x + box[2] / 2, top + height + 14), "middle"),
        "left": ((left - 5, y + box[3] / 2), "end"),
        "right": ((left + width + 5, y + box[3] / 2), "start"),
    }[mark.side]
    drawing.text(at, mark.name, mark.colour, 16 if mark.side == "below" else 14, anchor, bold=True)


def _ends(scale: Scale) -> tuple[str, str]:
    end = number_text(scale.top, 2)
    return (f"≥{end}", f"≤−{end}") if scale.clips else (end, f"−{end}")


def _key(drawing: Drawing, scale: Scale, x: float, top: float, height: float) -> None:
    drawing.raster((x - 5, top + 17, 8, height - 34), colours(np.linspace(1, -1, 41))[:, None])
    for y, text in zip((top + 7, top + height - 7), _ends(scale), strict=True):
        drawing.text((x, y), text, "muted", SMALLEST_FONT)
    drawing.text((x + 5, top + height / 2), "0", "muted", SMALLEST_FONT, "start")
    if scale.decades is not None:
        drawing.text((x, top + height + 10), "log", "muted", SMALLEST_FONT)


def _alt(M: Matrix, title: str, blank: Matrix) -> str:
    if M.size > 40:
        return f"Heatmap of {title}, {len(M)} by {M.shape[1]}."
    rows = (
        ", ".join("blank" if hide else number_text(x, 4) for x, hide in zip(row, mask, strict=True))
        for row, mask in zip(M, blank, strict=True)
    )
    return f"Heatmap of {title}, with rows {'; '.join(rows)}."
