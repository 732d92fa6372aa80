"""Drawings and frames as PNG, by matplotlib, for wherever no widget runs."""

import io
import textwrap
import warnings
from collections.abc import Sequence
from itertools import accumulate, zip_longest

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon, Rectangle
from matplotlib.patheffects import withStroke
from PIL import Image

from lsqteach.view.drawing.drawing import Disc, Drawing, Label, Path, Raster, Shape
from lsqteach.view.drawing.frame import Frame, TextTable
from lsqteach.view.drawing.palette import on_paper

SHARPNESS = 1.5  # pixels of the PNG for each pixel of the drawing
_ALIGNMENT = {"start": "left", "middle": "center", "end": "right"}
_NARROWING = 0.9  # matplotlib's DejaVu Sans runs wider than a browser's sans-serif


def png(drawings: Sequence[Drawing]) -> bytes:
    """The drawings side by side."""
    lefts = [sum(d.width for d in drawings[:i]) for i in range(len(drawings))]
    return _render([(drawing, left, 0) for drawing, left in zip(drawings, lefts, strict=True)])


def frame_png(frame: Frame, footnote: str) -> bytes:
    """The title, the pictures and the words of a frame. Formulas are given as plain text."""
    width = max(sum(picture.width for picture in frame.pictures), 640)
    lines = [line.text for line in frame.formula_lines() if "\n" not in line.text]
    lines = [part for line in [*lines, frame.why] for part in textwrap.wrap(line, int(width / 8))]
    head, foot = Drawing(width, 32, ""), Drawing(width, 22 * len(lines) + 30, "")
    head.text((6, 17), frame.title, size=18, anchor="start", bold=True)
    for i, line in enumerate(lines):
        foot.text((6, 13 + 22 * i), line, anchor="start")
    foot.text((6, foot.height - 13), footnote, "muted", 13, "start")
    placed, left = [(head, 0.0, 0.0)], 0.0
    for picture in frame.pictures:
        placed.append((picture, left, head.height))
        left += picture.width
    tallest = max((picture.height for picture in frame.pictures), default=0)
    top = head.height + tallest
    if frame.table:
        placed.append((table := _table(frame.table), 0, top))
        top += table.height
    return _render([*placed, (foot, 0, top)])


def without_footnote(still: bytes) -> bytes:
    """A picture from `frame_png`, with its last line cut off."""
    picture, output = Image.open(io.BytesIO(still)), io.BytesIO()
    picture.crop((0, 0, picture.width, picture.height - round(26 * SHARPNESS))).save(output, "png")
    return output.getvalue()


def _table(table: TextTable) -> Drawing:
    """Wrong digits stand in brackets, since only a browser can mark a part of a number."""
    rows = [
        [cell if isinstance(cell, str) else cell[0] + (cell[1] and f"[{cell[1]}]") for cell in row]
        for row in (table.header, *table.rows)
    ]
    columns = zip_longest(*rows, fillvalue="")
    edges = list(accumulate(8.5 * max(map(len, column)) + 18 for column in columns))
    drawing = Drawing(edges[-1], 22 * len(rows) + 8, "")
    for i, row in enumerate(rows):
        for j, text in enumerate(row):
            x, anchor = (edges[j] - 6, "end") if j else (6, "start")
            drawing.text((x, 13 + 22 * i), text, anchor=anchor, bold=i == 0)
    return drawing


def _render(placed: Sequence[tuple[Drawing, float, float]]) -> bytes:
    width = max(left + drawing.width for drawing, left, _ in placed)
    height = max(top + drawing.height for drawing, _, top in placed)
    figure = Figure((width / 72, height / 72), dpi=72 * SHARPNESS, facecolor="white")
    for drawing, left, top in placed:  # at 72 to the inch, a point is a pixel of the drawing
        w, h = drawing.width, drawing.height
        axes = figure.add_axes((left / width, 1 - (top + h) / height, w / width, h / height))
        for order, (shape, clip) in enumerate(drawing.shapes):
            artist = _artist(axes, shape)
            artist.set_zorder(order)
            if clip is not None:
                artist.set_clip_path(Rectangle(clip[:2], *clip[2:], transform=axes.transData))
        axes.set(xlim=(0, w), ylim=(h, 0))
        axes.set_axis_off()
    canvas, output = FigureCanvasAgg(figure), io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # a user's name in another script
        canvas.draw()
    picture = Image.frombuffer("RGBA", canvas.get_width_height(), bytes(canvas.buffer_rgba()))
    picture.convert("RGB").quantize(256, Image.Quantize.MEDIANCUT).save(output, "png")
    return output.getvalue()


def _artist(axes: Axes, shape: Shape) -> Artist:
    match shape:
        case Path(points, stroke, fill, width, dashed, opacity, closed):
            outline = Polygon(
                points,
                closed=closed,
                facecolor=to_rgba(on_paper(fill), opacity) if fill else "none",
                edgecolor=to_rgba(on_paper(stroke), 1 if fill else opacity) if stroke else "none",
                linewidth=width,
                linestyle=(0, (6 / width, 4 / width)) if dashed else "solid",
                joinstyle="round",
            )
            return axes.add_artist(outline)
        case Disc(centre, radius, stroke, fill):
            return axes.add_artist(Circle(centre, radius, fc=on_paper(fill), ec=on_paper(stroke)))
        case Label((x, y), text, size, colour, anchor, bold, upright, halo):
            return axes.text(
                x + (0.35 * size if upright else 0),
                y + (0 if upright else 0.35 * size),
                text,
                size=size * _NARROWING,
                color=on_paper(colour),
                family="DejaVu Sans",
                weight="bold" if bold else "normal",
                horizontalalignment=_ALIGNMENT[anchor],
                rotation=90 if upright else 0,
                rotation_mode="anchor",
                path_effects=[withStroke(linewidth=4, foreground="white")] if halo else [],
                parse_math=False,
                usetex=False,
            )
        case Raster((x, y, w, h), rgb):
            extent = (x, x + w, y + h, y)
            return axes.imshow(rgb, extent=extent, aspect="auto", interpolation="nearest")
