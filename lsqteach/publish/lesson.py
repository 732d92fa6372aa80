"""A notebook that has run, as the pieces of HTML that the notes, the slides and the PDF arrange."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from html import unescape
from typing import Any
from urllib.parse import quote

from lsqteach.publish.dependence import dependents
from lsqteach.publish.versions import WITHOUT_PYTHON, leaving_out


@dataclass(frozen=True)
class QuestionAndAnswer:
    """A question and its answer apart, for the slides."""

    asked: str
    recap: str  # the question in short
    answer: str


@dataclass(frozen=True)
class Widget:
    still: str
    deck: Mapping[str, Any] | None = None
    steps: bool = False  # the frames are the steps of a computation, and not a slider's settings
    states: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # its own comes first
    problems: tuple[QuestionAndAnswer, ...] = ()  # only a widget of words has any
    covers: int = 0  # of the cells after it, which would give the answer away

    @property
    def frames(self) -> list[str]:
        deck = self.deck or {"count": 0}
        return [deck["frames"][str(i)] for i in range(deck["count"])]

    @property
    def start(self) -> int:
        """A slider starts where the lesson's words expect it."""
        return 0 if self.steps or self.still not in self.frames else self.frames.index(self.still)


@dataclass(frozen=True)
class Cell:
    prose: str = ""
    code: str = ""
    outputs: tuple[str | Widget, ...] = ()
    code_folded: bool = False
    on_slides: bool = True
    id: str = ""
    source: str = ""  # all of the code, even where none is shown; or the code that wrote the prose

    @property
    def widgets(self) -> list[Widget]:
        return [output for output in self.outputs if isinstance(output, Widget)]

    def number_of(self, widget: Widget) -> int:
        return [id(it) for it in self.widgets].index(id(widget))


@dataclass(frozen=True)
class Heading:
    anchor: str
    html: str


@dataclass(frozen=True)
class Lesson:
    notebook: str
    page: str
    heading: str  # the title as HTML
    duration: str
    question: str
    sections: tuple[Heading, ...]
    cells: tuple[Cell, ...]
    live_url: str = ""  # of the live course's folder, if that is known

    @property
    def live_page(self) -> str:
        return self.live_url and self.live_url + quote(self.page)

    def followers(self, cell: Cell) -> list[str]:
        """The ids of the cells that a live page runs after this one, so that the words follow."""
        later = self.cells[[id(it) for it in self.cells].index(id(cell)) + 1 :]
        found = [later[i] for i in dependents(cell.source, [it.source for it in later])]
        return [it.id for it in found] if any(it.prose for it in found) else []

    @property
    def title(self) -> str:
        return plain_text(self.heading)


def plain_text(html: str) -> str:
    return unescape(re.sub(r"<[^>]*>", "", leaving_out(WITHOUT_PYTHON, html))).strip()
