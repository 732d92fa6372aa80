"""Markdown and formulas as Jupyter reads them."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, partial
from html import escape, unescape

from markdown_it import MarkdownIt

from lsqteach.errors import InputError
from lsqteach.view.text.flavour import add_flavour
from lsqteach.view.text.mathml import mathml
from lsqteach.view.text.plain_latex import GROUP
from lsqteach.view.text.wrapping import PHONE, broken_html, chains, pieces

_WITHIN_PARAGRAPH = r"(?:(?!\n[ \t]*\n).)"
_WITHIN_ELEMENT = (
    r"(?:(?!\n[ \t]*\n|</[a-z]+\d?>).)"  # prices in two cells of a table are no formula
)
CODE = rf"""
      (?P<kept>
          ^[ \t>]*(?P<fence>```+|~~~+)[^`\n]*\n.*?(?:^[ \t>]*(?P=fence)[`~]*[ \t]*$|\Z)
        | (?<!`)(?P<ticks>`+)(?!`){_WITHIN_PARAGRAPH}+?(?<!`)(?P=ticks)(?!`)
        | \\\$ )"""
_CODE_OR_FORMULA = re.compile(
    rf"""{CODE}
    | \$\$(?P<block>{_WITHIN_ELEMENT}+?)\$\$
    | \\\\\[(?P<bracketed>{_WITHIN_PARAGRAPH}+?)\\\\\]
    | (?P<environment>\\begin\{{(?P<name>[a-zA-Z]+\*?)\}}.*?\\end\{{(?P=name)\}})
    | \$(?P<inline>(?:\\.|(?![$\\`]){_WITHIN_ELEMENT})+)\$
    | \\\\\((?P<parenthesised>{_WITHIN_PARAGRAPH}+?)\\\\\)
    """,
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
_IN_A_TABLE = 7  # em; a wider formula may break, since its column shares the line with others
_PLACE = re.compile("\ue000(\\d+)\ue001")  # private characters, which Markdown leaves alone
_DEFINITION = re.compile(
    rf"\\(?:(?:re)?newcommand|DeclareMathOperator\*?|def)\s*\{{?(\\[A-Za-z]+)\}}?"
    rf"(?:\[\d\]|#\d|\s)*{GROUP}"
)


@cache
def _parser(coloured: Callable[[str, str], str] | None) -> MarkdownIt:
    def highlight(code: str, language: str, _: str) -> str:
        return coloured(code, language or "text") if coloured else ""

    parser = MarkdownIt("commonmark", {"typographer": True, "highlight": highlight})
    # Which addresses may stay is decided later, for Markdown and for HTML alike.
    parser.validateLink = lambda url: True  # type: ignore[method-assign]
    return parser.enable(["table", "smartquotes"]).use(add_flavour)


@dataclass
class Typesetter:
    """One for each notebook, since a macro that one cell defines holds in those after it."""

    warn: Callable[[str], None]
    macros: dict[str, str] = field(default_factory=dict)
    coloured: Callable[[str, str], str] | None = None  # code and its language, as HTML

    def markdown(self, source: str) -> str:
        if re.search(r"(?m)^[ \t>]*```+ *mermaid\b", source):
            self.warn("Its Mermaid diagram is shown as code. Put a picture of it in the cell.")
        # A formula that only defines macros leaves an empty paragraph.
        return self._around_formulas(source, _parser(self.coloured).render).replace("<p></p>", "")

    def html(self, source: str) -> str:
        if re.match(r"\s*<[^>]*jax_ignore", source):  # it asks that its dollars stay dollars
            return source
        return self._around_formulas(source, lambda text: text, unescape)

    def _around_formulas(
        self, source: str, convert: Callable[[str], str], decode: Callable[[str], str] = str
    ) -> str:
        """As in Jupyter, formulas are taken out first: a | or a * in them means nothing else."""
        found: list[re.Match[str]] = []

        def take_out(match: re.Match[str]) -> str:
            if match["kept"]:
                return match[0]
            found.append(match)
            return f"\ue000{len(found) - 1}\ue001"

        def put_back(match: re.Match[str]) -> str:
            if match["literal"]:
                return _PLACE.sub(lambda place: escape(decode(found[int(place[1])][0])), match[0])
            if match["dollar"]:
                return "$"
            return self._formula(found[int(match["number"])], match["stop"], decode)

        page = convert(_CODE_OR_FORMULA.sub(take_out, re.sub("[\ue000\ue001]", "", source)))
        literal = r"(?s:<(?P<tag>code|pre|style|script|svg)\b.*?</(?P=tag)>)|<[A-Za-z][^>]*>"
        formula = "\ue000(?P<number>\\d+)\ue001(?P<stop>[.,:;?!)]*)"
        return re.sub(rf"(?P<literal>{literal})|(?P<dollar>\\\$)|{formula}", put_back, page)

    def _formula(self, match: re.Match[str], stop: str, decode: Callable[[str], str]) -> str:
        block = match["block"] or match["bracketed"] or match["environment"]
        latex = decode(block or match["inline"] or match["parenthesised"])
        line = match.string[: match.start()].rpartition("\n")[2].lstrip()
        if line.startswith(">"):
            latex = re.sub(r"\n[ \t]*>", "\n", latex)  # it stands in a quotation
        self.macros |= {definition[1]: definition[0] for definition in _DEFINITION.finditer(latex)}
        latex = _DEFINITION.sub("", latex).strip()
        if not latex:
            return stop
        try:
            if block or latex.startswith(r"\displaystyle"):
                return self._displayed(latex.removeprefix(r"\displaystyle"), bool(block), stop)
            room = _IN_A_TABLE if line.startswith("|") else PHONE
            *first, last = pieces(latex)
            parts = [self._mathml(piece, False, room) for piece in first]
            return "".join([*parts, self._mathml(last, False, room, stop)])
        except InputError as error:
            self.warn(f"{error} It is shown as it was typed.")
            return f'<code class="untypeset">{escape(match[0])}</code>{stop}'

    def _displayed(self, latex: str, centred: bool, stop: str) -> str:
        """A span for each equation, so that a line breaks between them before it does in one."""
        parts = "</span><span>".join(
            "".join(self._mathml(piece, True) for piece in chain) for chain in chains(latex)
        )
        return f'<span class="displayed{" centred" * centred}"><span>{parts}{stop}</span></span>'

    def _mathml(self, latex: str, block: bool, room: float = PHONE, stop: str = "") -> str:
        macros = "".join(self.macros.values())
        return broken_html(latex, room, partial(mathml, block=block, macros=macros), stop)
