"""A piece of a worked solution: what is done, the formulas, and why."""

import html
import textwrap
from collections.abc import Iterable
from dataclasses import dataclass

from lsqteach.view.text.formula import Formula
from lsqteach.view.text.mathml import mathml
from lsqteach.view.text.symbols import sentence_latex
from lsqteach.view.text.wrapping import pieces


@dataclass(frozen=True)
class Passage:
    title: str
    formulas: tuple[Formula, ...] = ()
    why: str = ""


def passages_text(passages: Iterable[Passage]) -> str:
    """For a terminal."""
    blocks = []
    for passage in passages:
        lines = [textwrap.indent(line.text, "    ") for line in passage.formulas]
        why = textwrap.wrap(passage.why, 88, initial_indent="  ", subsequent_indent="  ")
        blocks.append("\n".join(filter(None, [passage.title, *lines, *why])))
    return "\n\n".join(blocks)


def passages_latex(passages: Iterable[Passage]) -> str:
    """For the body of a LaTeX document that loads amsmath and amssymb."""
    blocks = []
    for passage in passages:
        lines = [rf"\[ {line.latex} \]" for line in passage.formulas]
        title = rf"\paragraph{{{sentence_latex(passage.title)}.}}"
        blocks.append("\n".join([title, sentence_latex(passage.why) or r"\mbox{}", *lines]))
    return "\n\n".join(blocks)


def passages_html(passages: Iterable[Passage], may_wrap: bool = False) -> str:
    """For a page of our own, with the formulas as MathML. For a phone they come in pieces."""

    def line_html(latex: str) -> str:
        if not may_wrap:
            return mathml(latex, block=True)
        return f"<div>{''.join(map(mathml, pieces(latex)))}</div>"

    return "\n".join(
        f'<section class="lsq-passage"><h3>{html.escape(passage.title)}</h3>'
        + (f"<p>{html.escape(passage.why)}</p>" if passage.why else "")
        + "".join(line_html(line.latex) for line in passage.formulas)
        + "</section>"
        for passage in passages
    )


def passages_markdown(passages: Iterable[Passage]) -> str:
    """For a notebook's output, which typesets the formulas itself. The words must be our own."""
    blocks = []
    for passage in passages:
        lines = [rf"$\displaystyle {line.latex}$" for line in passage.formulas]
        blocks += [f"**{passage.title}.** {passage.why}".strip(), *lines]
    return "\n\n".join(blocks)
