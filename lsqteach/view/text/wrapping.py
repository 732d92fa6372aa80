"""A formula in pieces between which a line may break, since MathML breaks none.

A line breaks between equations, else between the links of a chain, and else within a link.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import pairwise

from lsqteach.view.text.mathml import mathml
from lsqteach.view.text.plain_latex import GROUP, outermost

PHONE, DESK = 19, 38  # the widths of a line, in em
_SHORTEST = 3  # em; a line does not break after less
_ROOT, _FRACTION = re.compile(rf"\\sqrt({GROUP})"), re.compile(rf"\\frac({GROUP})({GROUP})")
_TOKEN = re.compile(r"\\[A-Za-z]+|\\?.")
_GAPS = {r"\quad", r"\qquad"}
_LINKS = {"=", r"\to", r"\rightarrow", r"\longrightarrow", r"\approx", r"\le", r"\leq"}
_SIGNS = {"=": 0.1, r"\to": 0.1, "+": 0.2, "-": 0.2, r"\cdot": 0.3, "/": 0.3}  # how each binds
_OPENS, _CLOSES = {"{", r"\left", r"\begin"}, {"}", r"\right", r"\end"}
_END_OF_TERM = re.compile(r"(?:(?<![A-Za-z\\])[A-Za-z]+|[\d)\]]|[^{]\}|dots) *$")
_MATRIX_BEFORE_FACTOR = re.compile(r"(?:\\end\{\w+\}|\\right\])(?= *(?:\(|\\left|\\begin))")
# What reaches over a cut: a change of style, a negation, and an argument in square brackets.
_INDIVISIBLE = re.compile(
    r"\\(?:color|over|choose|[a-z]+style|bf|rm|it|not)\b|\\(?:sqrt|x[a-z]+)\[|,\s*[_^']"
)
_NO_FACTOR = re.compile(r" *(?:$|[-+=,)}]|\\right|\\quad)")
_FUNCTION = re.compile(r"\\(sin|cos|tan|exp|log|det|min|max)")
_UNSEEN = re.compile(r"\\(?:left|right|text|operatorname|math[a-z]+)\b|[{}^_ ]")


@lru_cache(maxsize=1024)
def wrapped_html(latex: str) -> str:
    """One of our own formulas. Where a root or a fraction is too wide, brackets replace its bar."""
    return group_html(group_html(map(_piece_html, chain)) for chain in chains(latex))


def chains(latex: str) -> list[list[str]]:
    """The pieces of each equation."""
    found: list[list[str]] = [[]]
    for piece in pieces(latex):
        found[-1].append(piece)
        if piece.endswith(tuple(_GAPS)):
            found.append([])
    return list(filter(None, found))


def pieces(latex: str) -> list[str]:
    """Cut a formula at its gaps, and between the links of a chain of equations."""
    tokens = list(outermost(latex))
    if any(token[0] in (r"\\", r"\color", r"\over", r"\choose") for token in tokens):
        return [latex]  # these reach to the end of the formula
    cuts, links = [0], 0
    for token in tokens:
        if token[0] in _GAPS:
            cuts.append(token.end())
            links = 0
        elif token[0] in _LINKS and not latex[: token.start()].rstrip().endswith((r"\not", ":")):
            # What stands before a first link is short, unless it is a matrix.
            cuts += [token.start()] if links or r"\end" in latex[cuts[-1] : token.start()] else []
            links += 1
    parts = filter(None, (latex[start:end].strip() for start, end in pairwise([*cuts, len(latex)])))
    # An empty group before a link keeps the space to its left.
    return [
        "{}" + part if re.sub(r"(?s)(\\\w+|.).*", r"\1", part) in _LINKS else part for part in parts
    ]


def broken_html(
    latex: str, room: float = PHONE, typeset: Callable[[str], str] = mathml, stop: str = ""
) -> str:
    """If it is wider than `room`, it is cut between terms or entries, the outermost first.

    `stop` is the punctuation after it, with which a browser would otherwise begin a line.
    """
    if _width(latex) > room and not _is_indivisible(latex):
        for source in (latex, _with_fixed_brackets(latex)):
            *first, last = _parts(source)
            if first:
                parts = [broken_html(part, room, typeset) for part in first]
                return group_html([*parts, broken_html(last, room, typeset, stop)])
    return f'<span class="unbroken">{typeset(latex)}{stop}</span>' if stop else typeset(latex)


def group_html(parts: Iterable[str]) -> str:
    """A line breaks before or after a group rather than within it."""
    return f'<span class="lsq-formula">{"".join(parts)}</span>'


def _piece_html(latex: str) -> str:
    width = _width(latex)
    if width <= PHONE or (flat := _without_wide_bars(latex)) == latex:
        return broken_html(latex)
    if width > DESK:
        return broken_html(flat)
    wide, narrow = mathml(latex), broken_html(flat)
    return f'<span class="lsq-if-wide">{wide}</span><span class="lsq-if-narrow">{narrow}</span>'


def _is_indivisible(latex: str) -> bool:
    return bool(_INDIVISIBLE.search(latex)) or any(sign[0] == r"\\" for sign in outermost(latex))


def _width(latex: str) -> float:
    """In em, and rather too much than too little. A matrix counts as all its rows in one line."""
    latex = _FRACTION.sub(lambda fraction: max(fraction.groups(), key=_width), latex)
    tokens = _TOKEN.findall(_UNSEEN.sub(" ", _FUNCTION.sub(r"\1.", latex)))
    return sum(1.1 if token in _SIGNS else 0.5 for token in tokens if token != " ")


def _without_wide_bars(latex: str) -> str:
    """√(a + b) and (a + b)/c, which a line may break within."""

    def is_wide(bar: re.Match[str]) -> bool:
        return _width(bar[0]) > PHONE - _SHORTEST and len(_parts(bar[1][1:-1])) > 1

    def quotient(bar: re.Match[str]) -> str:
        if not is_wide(bar):
            return bar[0]
        over, under = bar[1][1:-1], bar[2][1:-1]
        line = f"({over})/" + (under if re.fullmatch(r"[\d.]+", under) else f"({under})")
        # What follows must not seem to be a part of the denominator.
        return line if _NO_FACTOR.match(bar.string, bar.end()) else f"({line})"

    latex = _ROOT.sub(lambda bar: rf"\surd({bar[1][1:-1]})" if is_wide(bar) else bar[0], latex)
    return _FRACTION.sub(quotient, latex)


def _with_fixed_brackets(latex: str) -> str:
    """Round brackets that stretch must stand in one piece, and those of a fixed size need not."""
    if re.search(r"\\begin|\\middle|\\left(?!\()|\\right(?!\))", latex):
        return latex
    return latex.replace(r"\left(", r"\Bigl(").replace(r"\right)", r"\Bigr)")


def _parts(latex: str) -> list[str]:
    """Cut at those of its places that are bound most loosely.

    >>> _parts("x = -a + 2(b - c)"), _parts("x = (10, -2 + c)")
    (['x = -a ', '{}+ 2(b - c)'], ['x = (10,', ' -2 + c)'])
    """
    found = [place for place in _places(latex) if _width(latex[: place[1]]) >= _SHORTEST]
    loosest = min((binding for binding, _, _ in found), default=0)
    cuts = [(at, lead) for binding, at, lead in found if binding == loosest]
    ends = pairwise([(0, ""), *cuts, (len(latex), "")])
    return [lead + latex[start:end] for (start, lead), (end, _) in ends]


def _places(latex: str) -> Iterator[tuple[float, int, str]]:
    """Before a sign, after a comma, and after a matrix that is a factor.

    Each comes with how tightly it is bound, by round brackets and by its sign, and with what must
    lead the next part: an empty group keeps the space to the left of a sign.
    """
    depth = brackets = 0
    for token in _TOKEN.finditer(latex):
        depth += (token[0] in _OPENS) - (token[0] in _CLOSES)
        brackets += (token[0] == "(") - (token[0] == ")")
        if depth != 0:
            continue
        if token[0] == "," and latex[token.end() :].strip():
            yield brackets, token.end(), ""
        elif token[0] in _SIGNS and _END_OF_TERM.search(latex, 0, token.start()):
            yield brackets + _SIGNS[token[0]], token.start(), "{}"
        elif matrix := _MATRIX_BEFORE_FACTOR.match(latex, token.start()):
            yield brackets + 0.5, matrix.end(), ""
