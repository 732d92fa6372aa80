"""One student's homework sheet, its solution and its answer file, as HTML, LaTeX and text."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from jinja2 import Environment, PackageLoader, StrictUndefined, Template, select_autoescape

from lsqteach.classroom.key import answer_file_mark, answer_file_name
from lsqteach.topics.householder.exercises import SweepExercise
from lsqteach.view.drawing.style import page_css
from lsqteach.view.text.passage import Passage, passages_html, passages_latex
from lsqteach.view.text.symbols import sentence_latex


@dataclass(frozen=True)
class HomeworkSheet:
    name: str  # of the homework; it may be empty, and so may the student's
    number: int
    student: str
    exercise: SweepExercise


@dataclass(frozen=True)
class Page:
    sheet: HomeworkSheet
    title: str
    html: str
    latex: str


def problem_page(sheet: HomeworkSheet) -> Page:
    m, n = sheet.exercise.A.shape
    tasks = (
        f"For each of the {_steps(sheet)} steps, write down α and v, and then A and b after the "
        "reflection. Solve R₁x = Q₁ᵀb from the last row up. "
        + ("Read the length of the residual b − Ax from Qᵀb. " if m > n else "")
        + f"Type the steps and x into the file {answer_file_name(sheet.number)}."
    )
    return _page(sheet, "Sheet", [*sheet.exercise.problem, Passage("What to hand in", (), tasks)])


def solution_page(sheet: HomeworkSheet) -> Page:
    return _page(sheet, "Solution of sheet", sheet.exercise.solution.passages)


def _page(sheet: HomeworkSheet, kind: str, passages: Sequence[Passage]) -> Page:
    return Page(sheet, f"{kind} {sheet.number}", passages_html(passages), passages_latex(passages))


def _steps(sheet: HomeworkSheet) -> int:
    """The last column of a square A has nothing under its diagonal."""
    m, n = sheet.exercise.A.shape
    return min(m - 1, n)


def html_document(pages: Sequence[Page]) -> str:
    return _template("pages.html").render(pages=pages, css=page_css())


def latex_document(pages: Sequence[Page]) -> str:
    texts = "".join(
        page.latex + _text_latex(page.sheet.name + page.sheet.student) for page in pages
    )
    stand_ins = {letter: _stand_in(letter) for letter in sorted(set(texts)) if not letter.isascii()}
    return _template("pages.tex").render(
        pages=pages, stand_ins=stand_ins, text=_text_latex, ord=ord
    )


def answer_file(sheet: HomeworkSheet) -> str:
    A, b = sheet.exercise.A, sheet.exercise.b
    width = np.char.str_len(A.astype(str)).max()
    return _template("answers.txt").render(
        sheet=sheet,
        mark=answer_file_mark(sheet.number),
        A=[" ".join(f"{entry:{width}}" for entry in row) for row in A],
        b=" ".join(map(str, b)),
        steps=_steps(sheet),
    )


def _text_latex(text: str) -> str:
    """Empty groups keep TeX from joining -- into a dash, or '' into a quotation mark."""
    return re.sub(r"(?<=[-`',!?])(?=[-`',])", "{}", sentence_latex(text))


def _stand_in(letter: str) -> str:
    """What pdflatex prints if it lacks a letter: that letter without its accents, or its code."""
    if unicodedata.category(letter) in ("Mn", "Cf"):
        return ""
    bare = unicodedata.normalize("NFKD", letter)
    bare = "".join(part for part in bare if not unicodedata.combining(part))
    return bare if bare.isascii() and bare.isalnum() else rf"\code{{{ord(letter):04X}}}"


@cache
def _template(name: str) -> Template:
    """LaTeX is full of braces and percent signs, so every template marks its gaps with << >>."""
    environment = Environment(
        loader=PackageLoader("lsqteach.classroom", "templates"),
        autoescape=select_autoescape(["html"]),
        undefined=StrictUndefined,
        variable_start_string="<<",
        variable_end_string=">>",
        block_start_string="<%",
        block_end_string="%>",
        comment_start_string="<#",
        comment_end_string="#>",
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template(name)
