"""What the browser is sent of a worksheet: for each row its formula, cells, marks and words."""

import re
from collections.abc import Iterable, Iterator
from html import escape
from typing import Any

import numpy as np

from lsqteach.tutor import feedback
from lsqteach.tutor.calculation import Way
from lsqteach.tutor.description import Quantity
from lsqteach.tutor.desk.cells import Place
from lsqteach.tutor.desk.hints import Rung, next_rung, open_hints
from lsqteach.tutor.desk.worksheet import Worksheet
from lsqteach.tutor.marking import Judgement
from lsqteach.view.drawing.frame import Frame, frame_html
from lsqteach.view.text.formula import Formula
from lsqteach.view.text.mathml import mathml, pieces, terms

MARKS = {
    "right": "✓ right",
    "follows": "↳ follows",
    "rough": "≈ too rough",
    "wrong": "✗ wrong",
    "unread": "? not read",
}
_LABEL_IN_WORDS = re.compile(r"(?s)(\\text\{[^{}]*\})\s*(=.*)")


@np.errstate(all="ignore")
def page_of(work: Worksheet, refusals: dict[str, str]) -> dict[str, Any]:
    """All text but that of the cells and the labels is HTML, and is escaped here."""
    (sentence, given), (title, why) = work.task(), work.progress()
    remarks = feedback.remarks(work.marking)
    rows = list(_rows(work, remarks, refusals))
    strays = [f"Kept from before: {name} = {text}" for name, text in work.without_row.items()]
    title = title.removesuffix(".") + "."
    return {
        "task": _html([sentence, given]),
        "rows": rows,
        "progress": f"<p><strong>{escape(title)}</strong> {escape(why)}</p>"
        + _html([*remarks, *strays]),
    }


def _rows(work: Worksheet, remarks: list[str], refusals: dict[str, str]) -> Iterator[dict]:
    """Each remark is taken out of `remarks` by the first row that it is about."""
    section = ""
    for q in work.rows:
        hints, rung = open_hints(work, q), next_rung(work, q)
        smaller = work.smaller(q)
        if smaller and not (hints.smaller or work.fields[smaller.name].text):
            smaller = None
        if smaller and work.asker_of(smaller) != q.name:
            other = work.problem.plan[work.asker_of(smaller)].label
            pointer = f"First find {smaller.label}. Its grid is under {other}."
            hints.lines += [pointer] * bool(hints.smaller)
            smaller = None
        is_new = q.section != section and not work.ask
        section = q.section
        row = _row(work, q, remarks, refusals, hints.place) | {
            "section": work.writer.sentence(section) if is_new else "",
            "button": _button(work, q, rung),
            "hints": _html(hints.lines if smaller else [*hints.lines, *hints.worked]),
        }
        yield row
        if smaller:
            what = feedback.writer_before(work.marking, smaller.name).sentence(smaller.what)
            yield _row(work, smaller, remarks, refusals) | {
                "under": q.name,
                "question": f"A smaller question. {what}",
                "hints": _html(hints.worked),
            }


def _button(work: Worksheet, q: Quantity, rung: Rung) -> str:
    if not work.rungs.get(q.name):
        return "Hint"
    return {Rung.NONE: "Hide hints", Rung.WORKED: "Worked step"}.get(rung, "Next hint")


def _row(
    work: Worksheet,
    q: Quantity,
    remarks: list[str],
    refusals: dict[str, str],
    pointed: Place | None = None,
) -> dict[str, Any]:
    grid, judged = work.fields[q.name], work.marking.judgements.get(q.name)
    reasons, marks = grid.read()[1], _cell_marks(q, judged)
    mark = "unread" if reasons else judged.mark if judged and judged.answer.is_complete else ""
    said = [f"{grid.name_of(place)}: {reason}" for place, reason in reasons.items()][:3]
    notes = _html([*said, refusals.get(q.name, "")])
    if judged and judged.answer.is_complete:
        notes += _diagnosis(work, judged, remarks)
    return {
        "name": q.name,
        "label": q.label,
        "formula": _formula_html(work.writer.equation(q)),
        "columns": grid.shape[1],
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


def _diagnosis(work: Worksheet, judged: Judgement, remarks: list[str]) -> str:
    marking, q = work.marking, judged.quantity
    if judged.mark == "rough":
        return _html([feedback.why_rough(marking, judged)])
    if judged.mark == "follows":
        first = work.verdict.first_wrong
        cause = f"Mend {work.verdict.label(first)} first." if first else ""
        return _html([f"This is calculated correctly, but from a line that is wrong. {cause}"])
    if judged.mark == "right":
        remark = q.remark(marking.own.run(judged.way)) if q.remark else ""
        return _html([remarks.pop(remarks.index(remark))]) if remark in remarks else ""
    words = _html([feedback.what_it_is(marking, judged)])
    if q.effect and (effect := q.effect(marking.own.run(Way(judged.way.choices)))):
        words += frame_html(Frame("", [effect.picture], why=effect.caption, beside=True))
    return words


def _html(lines: Iterable[str | Formula]) -> str:
    wide = '<div class="lsq-formulas" tabindex="0"><div class="lsq-line">{}</div></div>'
    return "".join(
        f"<p>{escape(line)}</p>" if isinstance(line, str) else wide.format(_formula_html(line))
        for line in lines
        if line
    )


def _formula_html(formula: Formula) -> str:
    """A line breaks between the links of a chain, and within a link only if that is too long."""
    group = '<span class="lsq-formula">{}</span>'.format
    first, *rest = pieces(formula.latex) or [""]
    in_words = _LABEL_IN_WORDS.fullmatch(first)
    links = [in_words[1], "{}" + in_words[2], *rest] if in_words else [first, *rest]
    return group("".join(group("".join(map(mathml, terms(link)))) for link in links))
