"""Matrices in LaTeX, where a blank cell is 0."""

import re

from lsqteach.errors import InputError, LimitError
from lsqteach.reading.limits import MAX_FORMULA, require_few_entries
from lsqteach.reading.matrices.grid import Grid, surrounded
from lsqteach.reading.matrices.rows import require_clear_minus
from lsqteach.reading.notation import from_latex, require_balanced
from lsqteach.reading.numerals import decimal_mark, with_point

_WRAPPING = re.compile(
    r"\\(?:begin|end)\{(?:equation|align|aligned|gather|displaymath)\*?\}|(?<!\\)\\[][()]|\$"
)
_STYLED = re.compile(r"\s*\{\\(?:display|text)style(.*)\}", re.DOTALL)  # as Wikipedia gives it
_BEGIN = re.compile(
    r"\\begin\s*\{(?:(?:array|tabular)\}\s*(?:\[\w\])?\s*\{(?:[^{}]|\{[^{}]*\})*\}"
    r"|\w*[mM]atrix\*?\}(?:\[[lcr|]+\])?)"
)
_END = re.compile(r"\\end\s*\{[\w*]+\}")
_PLAIN_TEX = re.compile(r"\\[pb]?matrix\s*\{(.*)\}", re.DOTALL)
_ROW_END = re.compile(r"\\\\(?:\[[-\d. ]+[a-z]{2}\])?|\\(?:cr|newline)(?![a-z])")
_OPENING = re.compile(r"(?:\\left|\\[bB]igg?l?)? ?(?:\\?[\[({|]|\\lbrack)$")
_CLOSING = re.compile(r"(?:\\right|\\[bB]igg?r?)? ?(?:\\?[\])}|]|\\rbrack)")


def without_wrapping(text: str) -> str:
    """Take off the dollars and the like, which only say that this is mathematics."""
    if styled := _STYLED.fullmatch(text):
        text = styled[1].replace("{\\begin", "\\begin")
        text = re.sub(r"(\\end\{\w+\})\}", r"\1", text) if text != styled[1] else text
    return _WRAPPING.sub("", text).replace("&amp;", "&")


def read_latex(text: str) -> Grid | None:
    """The matrix, if the text has a matrix environment or cells split by &."""
    before, after = "", ""
    if begin := _BEGIN.search(text):
        end = _END.search(text, begin.end())
        if end is None or _BEGIN.search(text, begin.end()):
            raise InputError(r"Give one matrix, with one \begin{…} and one \end{…}.")
        before, body, after = (
            text[: begin.start()],
            text[begin.end() : end.start()],
            text[end.end() :],
        )
    elif tex := _PLAIN_TEX.search(text, 0, text.rfind("}") + 1):
        before, body, after = text[: tex.start()], tex[1], text[tex.end() :]
    elif "&" in text or "\\\\" in text:
        body = text
    else:
        return None
    before, after = before.replace("&", "").strip(), after.strip()
    opening, closing = _OPENING.search(before[-12:]), _CLOSING.match(after)
    if opening and closing:
        before, after = before.removesuffix(opening[0]), after[closing.end() :]
    before = re.sub(r"^(?!\d).*(?:=|\\approx)", "", before, flags=re.DOTALL)
    return surrounded(Grid(_cells(body)), _formula(before), _formula(after))


def _cells(body: str) -> list[list[str]]:
    # Forums and Python strings turn \\ into \.
    lines = _ROW_END.split(body) if _ROW_END.search(body) else re.split(r"\\(?=[\s\d-])", body)
    require_few_entries(len(lines) + body.count("&"))
    rows = [[_formula(cell) for cell in line.split("&")] for line in lines]
    while rows and rows[-1] == [""]:
        rows.pop()
    if all(len(row) == 1 for row in rows):  # perhaps each & was lost
        require_clear_minus(rows, [""] * len(rows))
    mark = decimal_mark(cell for row in rows for cell in row)
    return [[with_point(cell, mark) or "0" for cell in row] for row in rows]


def _formula(text: str) -> str:
    text = " ".join(text.split())
    if len(text) > MAX_FORMULA:
        raise LimitError(f"A cell is longer than {MAX_FORMULA:,} characters. Shorten it.")
    require_balanced(text)
    return from_latex(text) if re.search(r"[\\{~]", text) else text
