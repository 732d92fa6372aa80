"""A Drawing as SVG whose colours follow the page's theme."""

import base64
import re
import struct
import zlib
from collections.abc import Sequence
from html import escape
from itertools import groupby

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.view.drawing.drawing import SMALLEST_FONT, Disc, Drawing, Label, Path, Raster, Shape
from lsqteach.view.drawing.palette import in_browser, on_paper


def svg(drawing: Drawing) -> str:
    parts = []
    for clip, group in groupby(drawing.shapes, key=lambda entry: entry[1]):
        shapes = "".join(_element(shape) for shape, _ in group)
        if clip is not None:  # a nested <svg> clips, and needs no id that two pictures could share
            x, y, w, h = (f"{value:.1f}" for value in clip)
            box = f'x="{x}" y="{y}" width="{w}" height="{h}" viewBox="{x} {y} {w} {h}"'
            shapes = f"<svg {box}>{shapes}</svg>"
        parts.append(shapes)
    return (
        f'<svg viewBox="0 0 {drawing.width:g} {drawing.height:g}" role="img" '
        f'aria-label="{escape(drawing.alt)}" font-size="{SMALLEST_FONT}" stroke-linejoin="round">'
        f"{''.join(parts)}</svg>"
    )


def svg_file(drawings: Sequence[Drawing]) -> bytes:
    """The drawings side by side on white, needing no style sheet."""
    parts, left, height = [], 0.0, max(drawing.height for drawing in drawings)
    for drawing in drawings:
        box = f'x="{left:g}" width="{drawing.width:g}" height="{drawing.height:g}"'
        parts.append(f"<svg {box}>{svg(drawing)}</svg>")
        left += drawing.width
    body = re.sub(
        r'="var\(--lsq-([\w-]+)\)"', lambda name: f'="{on_paper(name[1])}"', "".join(parts)
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {left:g} {height:g}" '
        'font-family="sans-serif"><style>image{image-rendering:pixelated}'
        ".lsq-halo{paint-order:stroke;stroke:#fff;stroke-width:4px}</style>"
        f'<rect width="100%" height="100%" fill="#fff"/>{body}</svg>'
    ).encode("utf-8", "replace")


def _png(rgb: Matrix) -> bytes:
    """The plainest PNG: 8 bits for each colour, and a 0 before each row for "no filter"."""
    m, n, _ = rgb.shape
    rows = np.insert(rgb.reshape(m, -1), 0, 0, axis=1).tobytes()
    header = struct.pack(">IIBBBBB", n, m, 8, 2, 0, 0, 0)
    chunks = (b"IHDR" + header, b"IDAT" + zlib.compress(rows, 3), b"IEND")
    framed = ((len(c) - 4).to_bytes(4) + c + zlib.crc32(c).to_bytes(4) for c in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


def _element(shape: Shape) -> str:
    match shape:
        case Path():
            return _path(shape)
        case Label():
            return _label(shape)
        case Disc((x, y), radius, stroke, fill):
            paint = f'fill="{in_browser(fill)}" stroke="{in_browser(stroke)}" stroke-width="1.5"'
            return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:g}" {paint}/>'
        case Raster((x, y, w, h), rgb):
            return (
                f'<image x="{x:.1f}" y="{y:.1f}" width="{w:.1f}" height="{h:.1f}" '
                'preserveAspectRatio="none" '
                f'href="data:image/png;base64,{base64.b64encode(_png(rgb)).decode()}"/>'
            )


def _path(path: Path) -> str:
    points = " ".join(f"{x:.1f},{y:.1f}" for x, y in path.points.tolist())
    style = f'fill="{in_browser(path.fill) if path.fill else "none"}"'
    if path.stroke:
        style += f' stroke="{in_browser(path.stroke)}" stroke-width="{path.width:g}"'
    if path.dashed:
        style += ' stroke-dasharray="6 4"'
    if path.opacity < 1:
        style += f' {"fill" if path.fill else "stroke"}-opacity="{path.opacity:g}"'
    return f'<path d="M{points}{"Z" if path.closed else ""}" {style}/>'


def _label(label: Label) -> str:
    """Its size is in em, so that frame.css can enlarge the labels of a picture that has shrunk."""
    x, y = label.at
    style = f'font-size="{label.size / SMALLEST_FONT:.3g}em" text-anchor="{label.anchor}"'
    style += f' fill="{in_browser(label.colour)}"'
    style += ' font-weight="600"' if label.bold else ""
    style += ' class="lsq-halo"' if label.halo else ""
    style += f' transform="rotate(-90 {x:.1f} {y:.1f})"' if label.upright else ""
    return f'<text x="{x:.1f}" y="{y:.1f}" dy=".35em" {style}>{escape(label.text)}</text>'
