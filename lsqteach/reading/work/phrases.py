"""Rewrite the phrases and ornaments of written work as the plain equations that they stand for."""

import re
from collections.abc import Callable, Iterator

from lsqteach.reading.matrices.latex import without_wrapping
from lsqteach.reading.notation import plain

_ARROW = r"(?:={1,3}>|-{1,3}>|[⇒⟹→↦]|\\(?:Rightarrow|rightarrow|mapsto|implies|to)(?![a-z]))"
_MATRIX = r"(?=(?:[\[(] *-?[\d.]|\\begin)[^=\n>⇒⟹→↦]{0,400}+(?!=(?!>)))"  # and no equation
_POINT = r"\( *-?[\d./]+ *, *-?[\d./]+ *\)"


def _next_stage(arrow: re.Match[str]) -> str:
    """A₁ → […] gives A₂."""
    return f"{arrow[1]}{int(arrow[2]) + 1 if arrow[2] else ''} = "


def _ungrouped(number: re.Match[str]) -> str:
    return number[0].replace(",", "")


_REWRITES = [
    (re.compile(pattern, re.MULTILINE), plainly)
    for pattern, plainly in list[tuple[str, str | Callable[[re.Match[str]], str]]](
        [
            (" {41,}", " " * 40),
            (r"\\boxed\{((?:[^{}\n]|\{[^{}\n]*\})*)\}", r"\1"),
            (r"\\tag\{[^{}]*\}|\\nonumber|(?<=[\d\])]) {2,}\(\d{1,2}\) *$", ""),  # equation numbers
            (rf"(?<![\w'])([Ab])(\d?) *{_ARROW} *{_MATRIX}", _next_stage),
            (rf"(?<=[\])}}]) *{_ARROW} *{_MATRIX}", "\n\n"),
            (rf"{_ARROW}|∴|\\therefore", " so "),
            (r"\bhas (?:the )?(?:length|norm)\b(?= *[\d√s])", "length ="),
            (r"\bwith (?:a |the )?residual(?: of)?\b(?= *[\d√])", "and residual ="),
            (
                r"(?<![\d,.])\d{1,3}(?:,\d{3}){0,3},000(?:,\d{3}){0,3}(?<=,\d{3},\d{3})(?![\d,.])",
                _ungrouped,
            ),
            (r"\bis zero(?= *\.? *$)", "is 0"),
            (rf"\bpoints:? *(?={_POINT})", ", points = "),
            (rf"({_POINT}),? and (?={_POINT})", r"\1, "),
            (r"(?<=\d) *thousand\b", "e3"),
            (r"(?<=\d) *million\b", "e6"),
            (r"(?<=\d) *billion\b", "e9"),
            (r"(?<=\d) ?x ?(?=10\^)", "*"),
            (r"\\text(?:rm|it|bf)?\{([^{}]{2,})\}", r" \1 "),
            (r"`{3}\w*|(?<!\d)`|(?<![\w)])\*\*|\*\*(?![\w(-])|[✓✔]", ""),  # Markdown, and ticks
            (r"<([^<>=\n]{1,80},[^<>=\n]{1,80})>", r"(\1)"),
            (r"\(I ", "(as I "),  # the word, not the matrix
            (r"\\q?quad", "  "),
        ]
    )
]


def plain_lines(text: str) -> Iterator[str]:
    """The lines, without their comments."""
    text = without_wrapping(plain(text))
    for pattern, plainly in _REWRITES:
        text = pattern.sub(plainly, text)
    for line in text.split("\n"):
        yield re.split(r"#|(?<![^\s;])%", line, maxsplit=1)[0].rstrip()
