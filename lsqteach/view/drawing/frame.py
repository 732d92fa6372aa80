"""A frame is one thing to look at: a title, pictures, formulas, and a sentence on why."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from html import escape

from lsqteach.errors import InputError
from lsqteach.view.drawing.drawing import Drawing, Grip
from lsqteach.view.drawing.palette import in_browser
from lsqteach.view.drawing.svg import svg
from lsqteach.view.text.formula import Formula
from lsqteach.view.text.tables import Cell, table_html
from lsqteach.view.text.wrapping import wrapped_html

Line = Formula | tuple[Formula | str, ...]
"""A formula, or several on one line that may wrap between them. Plain text there is a side note."""


@dataclass(frozen=True)
class TextTable:
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]

    def plain_rows(self) -> list[list[str]]:
        return [["".join(cell) for cell in row] for row in (self.header, *self.rows)]


@dataclass(frozen=True)
class Frame:
    title: str
    pictures: Sequence[Drawing] = ()
    formulas: Sequence[Line] = ()
    why: str = ""
    table: TextTable | None = None
    beside: bool = False  # the words stand to the right of the pictures, and not under them

    def formula_lines(self) -> list[Formula]:
        parts = (part for line in self.formulas for part in _parts(line))
        return [part for part in parts if isinstance(part, Formula)]

    @property
    def alt(self) -> str:
        rows = [", ".join(row) + "." for row in self.table.plain_rows()] if self.table else []
        pictures = [picture.alt for picture in self.pictures]
        return " ".join([f"{self.title}.", *pictures, *rows, self.why])


Place = tuple[int, int]
"""A step, and a stage within it. When the matrix changes, the player stays at the nearest place."""

Makers = list[tuple[Place, Callable[[], Frame]]]


@dataclass(frozen=True)
class Deck:
    """Frames in order, each made only when it is wanted."""

    makers: Sequence[tuple[Place, Callable[[], Frame]]]

    def __len__(self) -> int:
        return len(self.makers)

    def __getitem__(self, index: int) -> Frame:
        return self.makers[index][1]()

    def place(self, index: int) -> Place:
        return self.makers[index][0]

    def nearest(self, place: Place) -> int:
        """The last frame that is not past this place."""
        return max((i for i in range(len(self)) if self.place(i) <= place), default=0)


def deck(frames: Iterable[Frame]) -> Deck:
    """Frames that are made already, to step through in the player."""
    made = list(frames)
    if not made:
        raise InputError("There is no frame to show. Give deck at least one.")
    return Deck([((i, 0), partial(made.__getitem__, i)) for i in range(len(made))])


def frame_html(frame: Frame) -> str:
    """Everything in it but the formulas' LaTeX is plain text, and is escaped here."""
    pictures = "".join(_picture_html(i, picture) for i, picture in enumerate(frame.pictures))
    if pictures:
        style = f"--lsq-width:{sum(picture.width for picture in frame.pictures):g}px"
        pictures = f'<div class="lsq-pictures" style="{style}">{pictures}</div>'
    lines = "".join(f'<div class="lsq-line">{_line_html(line)}</div>' for line in frame.formulas)
    words = f'<div class="lsq-formulas" tabindex="0">{lines}</div>' if lines else ""
    words += table_html(frame.table.header, frame.table.rows) if frame.table else ""
    words += f'<p class="lsq-why">{escape(frame.why)}</p>' if frame.why else ""
    return (
        f'<div class="lsq-frame"><p class="lsq-title">{escape(frame.title)}</p>'
        f'<div class="{"lsq-beside" if frame.beside else "lsq-stacked"}">'
        f'{pictures}<div class="lsq-words">{words}</div></div></div>'
    )


def _parts(line: Line) -> tuple[Formula | str, ...]:
    return line if isinstance(line, tuple) else (line,)


def _line_html(line: Line) -> str:
    return "".join(
        wrapped_html(part.latex)
        if isinstance(part, Formula)
        else f'<span class="lsq-note">{escape(part)}</span>'
        for part in _parts(line)
    )


def _picture_html(number: int, picture: Drawing) -> str:
    ordered = sorted(picture.grips, key=lambda grip: grip.kind == "point")  # points lie on top
    grips = "".join(_grip_html(number, grip, picture) for grip in ordered)
    kind = "lsq-picture" if picture.shapes else "lsq-picture lsq-empty"
    return f'<div class="{kind}" style="--lsq-drawn:{picture.width:g}">{svg(picture)}{grips}</div>'


def _grip_html(number: int, grip: Grip, picture: Drawing) -> str:
    x, y, w, h = grip.box
    style = f"left:{100 * x / picture.width:.2f}%;top:{100 * y / picture.height:.2f}%;"
    if grip.kind == "point":
        style += f"color:{in_browser(grip.colour)}"
    else:
        style += f"width:{100 * w / picture.width:.2f}%;height:{100 * h / picture.height:.2f}%"
    return (
        f'<button type="button" class="{"lsq-handle" if grip.kind == "point" else "lsq-surface"}" '
        f'data-grip="{number}" data-name="{escape(grip.key)}" data-kind="{grip.kind}" '
        f'aria-label="{escape(grip.label)}" title="{escape(grip.label)}" style="{style}"></button>'
    )
