"""A matrix as coloured cells, with its numbers for as long as they fit."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lsqteach.numbers import Matrix, Number
from lsqteach.view.drawing.colours import Scale, colours, ink_on, scale_for
from lsqteach.view.drawing.drawing import Box, Drawing, Point
from lsqteach.view.text.numbers import number_text

SIZE = (430, 250)
SMALLEST_FONT = 9.5
_CLEARED = (150, 156, 163)  # a grey that the colour map never gives
_GLYPH = 0.57  # the width of a digit, over the font's size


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
    top, left, right = 44 if heads else 26, 40, (68 if size[0] > 320 or bar else 44) if key else 14
    w = min((size[0] - left - right) / n, 84 if n > 2 else 110)
    h = min((size[1] - top - 24) / m, 48)
    left += int(size[0] - left - right - n * w) // 2
    grid = (left, top, n * w, m * h)

    rgb = colours(scale.shares(M))
    rgb[cleared & (np.asarray(M, dtype=float) == 0)] = _CLEARED
    texts = _texts(M, w, h)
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
        if w >= 8 * len(head) or j in (0, n - 1):
            drawing.text((left + (j + 0.5) * w, top - 10), head, "muted", 14)
    if bar is not None and bar < n:
        rule = [(left + bar * w, top - 4), (left + bar * w, top + m * h + 4)]
        drawing.line(rule, "paper", min(5.5, 2.5 + w / 8))  # a dark theme's ink is as pale as 0
        drawing.line(rule, "ink", 2.5)
    for mark in marks:
        _outline(drawing, mark, grid, w, h)
    if key:
        _key(drawing, scale, size[0] - 19, top, max(m * h, 70))
    return drawing


def _texts(M: Matrix, w: float, h: float) -> Matrix | None:
    """The entries with as many digits as read well in a cell, or None if not even two do."""
    if min(h * 0.8, (w - 4) / (4 * _GLYPH)) < SMALLEST_FONT:
        return None
    room = int((w - 4) / (_GLYPH * 13)), int((w - 4) / (_GLYPH * SMALLEST_FONT))
    return np.array([_fitted(x, room, h >= 32) for x in M.flat], dtype=object).reshape(M.shape)


def _fitted(x: Number, room: tuple[int, int], stacks: bool) -> str:
    """`room` is how many characters fit in a comfortable font, and in the smallest."""
    whole = number_text(x, 4)
    if stacks and "/" in whole:
        stacked = whole.replace("(", "").replace(")", "").replace(" ", "").replace("/", "\n")
        if _length(stacked) <= room[1]:
            return stacked
    if len(whole) <= room[0] or (not isinstance(x, float | np.floating) and len(whole) <= room[1]):
        return whole
    shorter = (number_text(x, digits, longest=0) for digits in (4, 3, 2))
    fitting = next((text for text in shorter if len(text) <= room[0]), None)
    return fitting or min(number_text(x, 2, longest=0), number_text(x, 1, longest=0), key=len)


def _length(text: str) -> int:
    return max(map(len, text.split("\n")))


def _font(texts: Matrix, w: float, h: float) -> float:
    """One size for the typical cell, so that a single long number does not shrink them all."""
    lengths = sorted(map(_length, texts)) or [1]
    # The upper quartile. np.percentile would load np.ma, which delays a live page's start.
    typical = np.interp(0.75 * (len(lengths) - 1), range(len(lengths)), lengths)
    return float(min(20, h * 0.8, max((w - 12) / (_GLYPH * typical), SMALLEST_FONT)))


def _cell(drawing: Drawing, box: Box, rgb: Matrix, text: str, font: float) -> None:
    x, y, w, h = box
    drawing.rectangle((x + 0.5, y + 0.5, w - 1, h - 1), fill="#" + bytes(rgb).hex())
    ink, middle, font = (
        ink_on(rgb),
        x + w / 2,
        min(font, (w - min(8, w / 9)) / (_GLYPH * _length(text))),
    )
    if "\n" not in text:
        drawing.text((middle, y + h / 2), text, ink, font)
        return
    font = min(font, h * 0.4)
    half = _GLYPH * font * _length(text) / 2
    for part, shift in zip(text.split("\n"), (-0.6, 0.62), strict=True):
        drawing.text((middle, y + h / 2 + shift * font), part, ink, font)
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
    drawing.text(at, mark.name, mark.colour, 16 if mark.side == "below" else 13, anchor, bold=True)


def _key(drawing: Drawing, scale: Scale, x: float, top: float, height: float) -> None:
    drawing.raster((x - 4, top + 14, 8, height - 28), colours(np.linspace(1, -1, 41))[:, None])
    end = number_text(scale.top, 2)
    above, below = ("≥", "≤") if scale.clips else ("", "")
    for y, text in ((top + 5, above + end), (top + height - 5, f"{below}−{end}")):
        drawing.text((min(x, drawing.width - 3.3 * len(text)), y), text, "muted", 11)
    drawing.text((x + 6, top + height / 2), "0", "muted", 11, "start")
    if scale.decades is not None:
        drawing.text((x, top + height + 9), "log", "muted", 11)


def _alt(M: Matrix, title: str, blank: Matrix) -> str:
    if M.size > 40:
        return f"Heatmap of {title}, {len(M)} by {M.shape[1]}."
    rows = (
        ", ".join("blank" if hide else number_text(x, 4) for x, hide in zip(row, mask, strict=True))
        for row, mask in zip(M, blank, strict=True)
    )
    return f"Heatmap of {title}, with rows {'; '.join(rows)}."
