"""What JupyterLab's Markdown adds to CommonMark: bare addresses, task lists and struck words."""

import re
from collections.abc import Iterator

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

_ADDRESS = re.compile(
    r"""(?<![\w./+-])(
        (?:https?://|ftp://|www\.) [A-Za-z\d] (?:[^\s<()\ue000]|\([^\s<()]*\))* (?<![?!.,:;*_'"~])
      | [\w.+-]+ @ [\w-]+ (?:\.[\w-]+)+ )""",
    re.VERBOSE,
)
_STRUCK = re.compile(r"(?<!~)(~~?)(?=[^\s~])(.*?[^\s~\\])\1(?!~)", re.DOTALL)
_TASK = re.compile(r"\[([ xX])\] +(?=\S)")


def add_flavour(parser: MarkdownIt) -> None:
    parser.inline.ruler.before("emphasis", "within_address", _pass_within_address)
    parser.inline.ruler.before("emphasis", "struck", _strike)
    parser.core.ruler.after("block", "tasks", _tick_tasks)
    parser.core.ruler.after("inline", "addresses", _link_addresses)


def _pass_within_address(state: StateInline, silent: bool) -> bool:
    """The underscores of https://a.org/__init__.py make nothing bold."""
    sign, word = state.src[state.pos], state.src.rfind(" ", 0, state.pos) + 1
    found = _ADDRESS.search(state.src, word, state.posMax) if sign in "*_~" else None
    if not (found and found.start() < state.pos < found.end()):
        return False
    state.pending += "" if silent else sign
    state.pos += 1
    return True


def _strike(state: StateInline, silent: bool) -> bool:
    if not (found := _STRUCK.match(state.src, state.pos, end := state.posMax)):
        return False
    if not silent:
        state.push("s_open", "s", 1)
        state.pos, state.posMax = found.span(2)
        state.md.inline.tokenize(state)
        state.push("s_close", "s", -1)
    state.pos, state.posMax = found.end(), end
    return True


def _tick_tasks(state: StateCore) -> None:
    for item, words in zip(state.tokens, state.tokens[2:], strict=False):
        is_first = item.type == "list_item_open" and words.type == "inline"
        if is_first and (box := _TASK.match(words.content)):
            words.content = f"{'☐' if box[1] == ' ' else '☑'} {words.content[box.end() :]}"


def _link_addresses(state: StateCore) -> None:
    for block in state.tokens:
        if block.children:
            block.children = list(_with_links(block.children))


def _with_links(tokens: list[Token]) -> Iterator[Token]:
    is_linked = False
    for token in tokens:
        if tag := token.type == "html_inline" and re.match(r"(?i)<(/?)(a|code)\b", token.content):
            is_linked = not tag[1]
        elif token.tag == "a":
            is_linked = token.nesting > 0
        if token.type != "text" or is_linked:
            yield token
            continue
        for i, part in enumerate(_ADDRESS.split(token.content)):
            words = Token("text", "", 0, content=part, level=token.level)
            yield from _link(words) if i % 2 else [words]


def _link(words: Token) -> list[Token]:
    text = words.content
    scheme = "http://" if text.startswith("www.") else "" if "://" in text else "mailto:"
    opening = Token("link_open", "a", 1, {"href": scheme + text}, level=words.level)
    return [opening, words, Token("link_close", "a", -1, level=words.level)]
