"""From the cells and outputs of a notebook that has run to a `Lesson`."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from html import escape
from itertools import groupby
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from lsqteach.publish.lesson import Cell, Heading, Lesson, QuestionAndAnswer, Widget, plain_text
from lsqteach.publish.listings import code_for_slides
from lsqteach.publish.markup import Surroundings, offline_html
from lsqteach.publish.outputs import coloured, output_html, text_html
from lsqteach.publish.running import SELF_CHECK, WIDGET_STATES, cell_name, is_self_check
from lsqteach.publish.snapshot import is_foreign, snapshot_html
from lsqteach.publish.versions import both_versions, with_blocks_marked
from lsqteach.tutor.explanation import EXPLANATION_TYPE
from lsqteach.view.text.prose import Typesetter
from lsqteach.view.widgets.card import PRINTED_TYPE, Printed
from lsqteach.view.widgets.panel import OFFLINE_TYPE

_LEFT_OUT = {"how-to-run", SELF_CHECK}
_HEADING = re.compile(r"<h([1-6])>(.*?)</h\1>", re.DOTALL)
_SOURCE_CALL = re.compile(r"lt\.source\([\w.,*\s]*\)")
_TITLE = re.compile(r"<h1\b[^>]*>(.+?)</h1>", re.DOTALL)
_QUESTION = re.compile(r"\A\s*<p><strong>((?:(?!</strong>).)*)</strong></p>", re.DOTALL)
_BYLINE = re.compile(r"<p>(About \d+ minutes)(?: · .*?)?</p>")


def lesson_of(
    notebook: NotebookNode, path: Path, pages: Mapping[str, str], warn: Callable[[str], None]
) -> Lesson:
    cells, macros = [], dict[str, str]()
    for index, cell in enumerate(notebook.cells):
        say = partial(_warn_about, f"{path.name}, {cell_name(notebook, index)}", warn)
        if is_self_check(cell) and any("ename" in it for it in cell.get("outputs", ())):
            say("This self-check fails. If you changed numbers, see that the words still fit them.")
        if _LEFT_OUT.isdisjoint(cell.metadata.get("tags", ())):
            around = Surroundings(path.parent, pages, cell.get("attachments", {}), say)
            name = cell.get("id") or f"cell-{index + 1}"
            cells.append(_cell(cell, name, Typesetter(say, macros, coloured), around))
    heading = _take_first(_TITLE, cells) or escape(path.stem)
    duration = _take_first(_BYLINE, cells)
    opening = cells[:1]
    question = _take_first(_QUESTION, opening)
    cells[:1] = opening
    sections = _anchor_headings(cells)
    shown = tuple(cell for cell in cells if cell.prose.strip() or cell.source or cell.outputs)
    return Lesson(path.name, pages[path.name], heading, duration, question, sections, shown)


def _warn_about(place: str, warn: Callable[[str], None], message: str) -> None:
    warn(f"{place}: {message}")


def _cell(cell: NotebookNode, name: str, typesetter: Typesetter, around: Surroundings) -> Cell:
    on_slides = cell.metadata.get("slideshow", {}).get("slide_type") not in ("skip", "notes")
    if cell.cell_type == "markdown":
        return Cell(_prose(cell.source, typesetter, around), on_slides=on_slides)
    if cell.cell_type != "code":
        return Cell()
    source = cell.source.strip("\n").rstrip()
    hidden = cell.metadata.get("jupyter", {}).get("source_hidden", False)
    if (
        hidden
        and cell.outputs
        and all(EXPLANATION_TYPE in it.get("data", ()) for it in cell.outputs)
    ):
        words = "\n\n".join(it.data["text/markdown"] for it in cell.outputs)
        return Cell(_prose(words, typesetter, around), on_slides=on_slides, id=name, source=source)
    outputs = tuple(filter(None, _outputs(cell.outputs, typesetter, around)))
    # The code that only calls up a function's source, or a widget, is not what one came to read.
    code = "" if _SOURCE_CALL.fullmatch(source) else source
    # A question's code holds its answer.
    is_question = any(isinstance(output, Widget) and output.problems for output in outputs)
    code = "" if is_question or (hidden and not code_for_slides(code)) else code
    has_widget = any(isinstance(output, Widget) for output in outputs)
    folded = hidden or has_widget or _SOURCE_CALL.fullmatch(code_for_slides(code))
    return Cell("", code, outputs, bool(code and folded), on_slides, name, source)


def _prose(markdown: str, typesetter: Typesetter, around: Surroundings) -> str:
    html = typesetter.markdown(both_versions(markdown, around.warn))
    return with_blocks_marked(offline_html(html, around))


def _outputs(
    outputs: list[NotebookNode], typesetter: Typesetter, around: Surroundings
) -> Iterator[str | Widget]:
    """Foreign widgets in a row, such as sliders and then their plot, make one figure."""

    def html(output: NotebookNode) -> str:
        shown = _output(output, typesetter, around)
        return shown.still if isinstance(shown, Widget) else shown

    if any(map(is_foreign, outputs)):  # `interact` returns the function that it was given
        outputs = [it for it in outputs if not _is_function(it)]
    for are_foreign, run in groupby(outputs, is_foreign):
        if are_foreign:
            yield snapshot_html(list(run), html, around.warn)
        else:
            yield from (_output(output, typesetter, around) for output in run)


def _is_function(output: NotebookNode) -> bool:
    return output.get("data", {}).get("text/plain", "").startswith("<function ")


def _output(output: NotebookNode, typesetter: Typesetter, around: Surroundings) -> str | Widget:
    if output.output_type == "stream":
        return text_html(output.text)
    if output.output_type == "error":  # in a cell that is tagged raises-exception
        return text_html(f"{output.ename}: {output.evalue}")
    data = output.data
    states = output.get("metadata", {}).get(WIDGET_STATES, {})
    if PRINTED_TYPE in data:
        printed = Printed(**data[PRINTED_TYPE])
        return _words_widget(printed, states, partial(_prose, typesetter=typesetter, around=around))
    if offline := data.get(OFFLINE_TYPE):
        return Widget(offline["still"], offline["deck"], offline.get("steps", True), states)
    return output_html(data, output.get("metadata"), typesetter, around)


def _words_widget(
    printed: Printed, states: Mapping[str, Any], html: Callable[[str], str]
) -> Widget:
    solved = f"### {printed.title}\n\n{printed.answer}" if printed.answer else ""
    parts = printed.parts or [(printed.words, printed.recap, solved)]
    problems = tuple(QuestionAndAnswer(*map(html, part)) for part in parts)
    return Widget(html(printed.markdown), states=states, problems=problems, covers=printed.covers)


def _take_first(pattern: re.Pattern[str], cells: list[Cell]) -> str:
    """Lift something out of the words, for the notes and the slides to set in their own ways."""
    for i, cell in enumerate(cells):
        if found := pattern.search(cell.prose):
            cells[i] = replace(cell, prose=pattern.sub("", cell.prose, count=1))
            return found[1]
    return ""


def _anchor_headings(cells: list[Cell]) -> tuple[Heading, ...]:
    """Give each heading the anchor that Jupyter gives it, and list the sections."""
    sections, taken = [], set()

    def anchored(heading: re.Match[str]) -> str:
        anchor, level = plain_text(heading[2]).replace(" ", "-"), max(int(heading[1]), 2)
        while anchor in taken:
            anchor += "-"
        taken.add(anchor)
        if level == 2:
            sections.append(Heading(anchor, re.sub(r"</?a\b[^>]*>", "", heading[2])))
        return f'<h{level} id="{escape(anchor)}">{heading[2]}</h{level}>'

    cells[:] = [replace(cell, prose=_HEADING.sub(anchored, cell.prose)) for cell in cells]
    return tuple(sections)
