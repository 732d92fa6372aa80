"""A Drawing as SVG whose colours follow the page's theme."""

import base64
import io
from html import escape
from itertools import groupby

from PIL import Image

from lsqteach.figures.drawing import Disc, Drawing, Label, Path, Raster, Shape
from lsqteach.figures.palette import in_browser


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
        f'aria-label="{escape(drawing.alt)}" stroke-linejoin="round">{"".join(parts)}</svg>'
    )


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
            png = io.BytesIO()
            Image.fromarray(rgb).save(png, "png", compress_level=3)
            return (
                f'<image x="{x:.1f}" y="{y:.1f}" width="{w:.1f}" height="{h:.1f}" '
                'preserveAspectRatio="none" '
                f'href="data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}"/>'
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
    x, y = label.at
    style = f'font-size="{label.size:.3g}" text-anchor="{label.anchor}"'
    style += f' fill="{in_browser(label.colour)}"'
    style += ' font-weight="600"' if label.bold else ""
    style += ' class="lsq-halo"' if label.halo else ""
    style += f' transform="rotate(-90 {x:.1f} {y:.1f})"' if label.upright else ""
    return f'<text x="{x:.1f}" y="{y + 0.35 * label.size:.1f}" {style}>{escape(label.text)}</text>'
