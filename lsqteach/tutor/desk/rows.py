"""What the browser is sent of a worksheet: for each row its formula, cells, marks and words."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from html import escape
from typing import Any

import numpy as np

from lsqteach.tutor import feedback
from lsqteach.tutor.description import Quantity
from lsqteach.tutor.desk.cells import Place
from lsqteach.tutor.desk.hints import Rung, next_rung, open_hints
from lsqteach.tutor.desk.worksheet import Worksheet
from lsqteach.tutor.marking import Judgement
from lsqteach.view.drawing.frame import Frame, frame_html
from lsqteach.view.text.formula import Formula
from lsqteach.view.text.wrapping import broken_html, chains, group_html

MARKS = {
    "right": "✓ right",
    "follows": "↳ follows",
    "rough": "≈ too rough",
    "wrong": "✗ wrong",
    "unread": "? not read",
}
_ROOM = 10  # em: what a phone leaves for a formula beside its row's button
_LABEL_IN_WORDS = re.compile(r"(?s)(\\text\{[^{}]*\})\s*(=.*)")


@dataclass
class _Page:
    """What the rows of one page share, while they are made from the top down."""

    work: Worksheet
    refusals: dict[str, str]
    remarks: list[str]  # each is taken out by the first row that it is about
    pictures: set[str] = field(default_factory=set)  # so that none is shown twice


@np.errstate(all="ignore")
def page_of(work: Worksheet, refusals: dict[str, str]) -> dict[str, Any]:
    """All text but that of the cells and the labels is HTML, and is escaped here."""
    title, why = work.progress()
    if work.is_exam:
        title, why = "Nothing is marked until you hand in", ""
    page = _Page(work, refusals, feedback.remarks(work.marking) if work.explains else [])
    rows = list(_rows(page))
    strays = [f"Kept from before: {name} = {text}" for name, text in work.without_row.items()]
    title = title.removesuffix(".") + "."
    return {
        "task": lines_html(work.statement()),
        "rows": rows,
        "progress": f"<p><strong>{escape(title)}</strong> {escape(why)}</p>"
        + lines_html([*page.remarks, *strays]),
    }


def _rows(page: _Page) -> Iterator[dict[str, Any]]:
    work, section = page.work, ""
    for q in work.rows:
        hints, smaller = open_hints(work, q), _smaller_under(work, q)
        is_new, section = q.section != section and work.has_sections, q.section
        yield _row(page, q, hints.place) | {
            "section": work.writer.sentence(section) if is_new else "",
            "button": _button(work, q),
            "hints": lines_html(hints.lines if smaller else [*hints.lines, *hints.worked]),
        }
        if smaller:
            what = feedback.writer_before(work.marking, smaller.name).sentence(smaller.what)
            yield _row(page, smaller) | {
                "under": q.name,
                "question": f"A smaller question. {what}",
                "hints": lines_html(hints.worked),
            }


def _smaller_under(work: Worksheet, q: Quantity) -> Quantity | None:
    """The smaller question has a row once it has been asked, and while it has entries."""
    smaller = work.smaller(q)
    if not smaller or work.asker_of(smaller) != q.name:
        return None
    is_asked = work.rungs.get(q.name, Rung.NONE) >= Rung.QUESTION
    return smaller if is_asked or work.fields[smaller.name].text else None


def _button(work: Worksheet, q: Quantity) -> str:
    if not work.explains or q.name in work.done_already:
        return ""
    if not work.rungs.get(q.name):
        return "Hint" if next_rung(work, q) else ""
    last_ones = {Rung.NONE: "Hide hints", Rung.WORKED: "Worked step"}
    return last_ones.get(next_rung(work, q), "Next hint")


def _row(page: _Page, q: Quantity, pointed: Place | None = None) -> dict[str, Any]:
    work = page.work
    grid, is_given = work.fields[q.name], q.name in work.done_already
    judged = None if work.is_exam or is_given else work.marking.judgements.get(q.name)
    reasons, marks = grid.read()[1], _cell_marks(q, judged)
    said = [
        f"{grid.name_of(place)}: {reason}" if grid.cells.size > 1 else reason
        for place, reason in reasons.items()
    ]
    mark, notes = (
        "unread" if reasons else "",
        lines_html([*said[:3], page.refusals.get(q.name, "")]),
    )
    if judged and judged.answer.is_complete:
        mark, notes = mark or judged.mark, notes + _diagnosis(page, judged)
    # To know the formula of an estimate is the task, so it waits among the hints.
    heading = replace(q, formula="") if q.is_estimate or not work.explains else q
    return {
        "name": q.name,
        "label": q.label,
        "formula": _formula_html(work.writer.equation(heading)),
        "columns": grid.shape[1],
        "given": is_given,
        "cells": [
            {
                "text": text,
                "label": grid.name_of((i, j)),
                "mark": "unread" if (i, j) in reasons else marks[i, j],
                "pointed": (i, j) == pointed,
            }
            for (i, j), text in np.ndenumerate(grid.cells)
        ],
        "mark": mark,
        "verdict": MARKS.get(mark, ""),
        "notes": notes,
        "kept": grid.kept,
        "why_kept": grid.why_kept,
    }


def _cell_marks(q: Quantity, judged: Judgement | None) -> np.ndarray:
    """A full grid has one tick for all. Part of a vector whose multiple is free earns none."""
    part = q.forms[0]
    marks = np.full(part.shape, "", dtype=object)
    if judged:
        is_written = judged.answer.is_written[part.index]
        if judged.mark in ("wrong", "rough"):
            marks[judged.off[part.index] & is_written] = judged.mark
        elif not (judged.answer.is_complete or q.freedom):
            marks[is_written] = judged.mark
    return marks


def _diagnosis(page: _Page, judged: Judgement) -> str:
    work, remarks = page.work, page.remarks
    marking, q = work.marking, judged.quantity
    if not work.explains and judged.mark != "follows":
        return ""
    if judged.mark == "rough":
        return lines_html([feedback.why_rough(marking, judged)])
    if judged.mark == "follows":
        first = work.verdict.first_wrong
        cause = f"Correct {work.verdict.label(first)} first." if first else ""
        return lines_html([f"This agrees with your lines above, but one of them is wrong. {cause}"])
    if judged.mark == "right":
        remark = q.remark(marking.own.run(judged.way)) if q.remark else ""
        return lines_html([remarks.pop(remarks.index(remark))]) if remark in remarks else ""
    return lines_html([feedback.what_it_is(marking, judged)]) + _picture(page, judged)


def _picture(page: _Page, judged: Judgement) -> str:
    effect = page.work.effect_of(judged)
    if not effect:
        return ""
    html = frame_html(Frame("", [effect.picture], why=effect.caption, beside=True))
    if html in page.pictures:
        return ""
    page.pictures.add(html)
    return html


def lines_html(lines: Iterable[str | Formula]) -> str:
    wide = '<div class="lsq-formulas" tabindex="0"><div class="lsq-line">{}</div></div>'
    return "".join(
        f"<p>{escape(line)}</p>" if isinstance(line, str) else wide.format(_formula_html(line))
        for line in lines
        if line
    )


def _formula_html(formula: Formula) -> str:
    equations = chains(formula.latex) or [[""]]
    if in_words := _LABEL_IN_WORDS.fullmatch(equations[0][0]):
        equations[0][:1] = [in_words[1], "{}" + in_words[2]]
    return group_html(group_html(broken_html(link, _ROOM) for link in chain) for chain in equations)
