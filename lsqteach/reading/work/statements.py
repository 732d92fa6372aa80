"""Find the equations in a student's text, and pass over the words around them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from lsqteach.errors import LimitError
from lsqteach.reading.formulas.expression import FUNCTIONS
from lsqteach.reading.matrices.latex import without_wrapping
from lsqteach.reading.notation import plain
from lsqteach.reading.work.names import GREEK, name_key

MAX_TEXT = 100_000
MAX_EQUATIONS = 600
MAX_EQUATION = 8_000  # characters

_SIGN = re.compile(r"&? ?(?::=|<-|~=|(?<![<>!])==?|[≈≃≅]|\\approx|\\simeq)")
_KEYWORD = re.compile(r"\b(nrow|ncol|byrow|data|dtype)\s*$")  # arguments in R and NumPy
_IN_WORDS = re.compile(r"(?::|\b(?:is|are|equals)\b:?)\s*(?=[-+\[(\d√]|sqrt|\\|$)")
_NO_SIGN = re.compile(r"^(\s*[^\W\d]\w*) +(?=[-\d\[(][-\d\s.,;/()[\]]*$)")  # v1 5 -1 -2
_THEREFORE = re.compile(r"=+>|-+>|[⇒⟹→∴]|\\(?:Rightarrow|implies|to|therefore)(?![a-z])")
_MARKER = re.compile(r"^\s*(?:>+|[-*•]\s|\(?(?:\d{1,2}|[a-h]|[ivx]+)\)(?=\s|$)|\d{1,2}\.(?=\s|$))")
_TOKEN = re.compile(
    r"(?P<open>\\begin|[\[({])|(?P<close>\\end|[\])}])|(?P<gap>[,;:]|\.(?=\s)|\\\\|\n|  +)"
    r"|(?<![\w\\.^])(?P<letters>[^\W\d_]+(?:'(?:[st]|ve|m|ll|re)\b)?)(?![\w^'(\[{]|\.\w)"
)
_MATHEMATICS = {
    *FUNCTIONS, *GREEK.values(), "norm", "sign", "sgn", "inv", "det", "eye", "array", "diag",
    "dot", "outer", "nan", "inf",
}  # fmt: skip
_SHORT_WORDS = "so is we of to if as it by at in on be my or an do no ok ie eg up am"
# To cut a value off at one of these would change it.
_ARITHMETIC = re.compile(r"(?:or|plus|minus|times|over|squared|divided|root|transposed?)\b")
_SYSTEM = re.compile(
    r"(?s)(\[.*?\]|\\begin.*?\\end\{\w+\}) ?[*@]? ?(?:x\u0302?|\\hat ?\{?x\}?"
    r"|(?:[\[(]|\\begin\S*)\s*x.*)"
)
_LINES = [
    re.compile(r"(?P<slope>-?(?:[\d./]*|\([-\d./]+\)))[*·]?[tx](?P<intercept>[-+][\d./]+)"),
    re.compile(r"(?P<intercept>-?[\d./]+)(?P<slope>[-+](?:[\d./]*|\([-\d./]+\)))[*·]?[tx]"),
]
_APPROXIMATELY = re.compile(r"^\s*(?:about|approx\.?|approximately|roughly)\s")
_NUMBERS_IN_BRACKETS = re.compile(r"[\[(]\s*-?[\d.][\d./]*[\s,;]+-?[\d.][^A-Za-z]*[\])]|\\begin")


@dataclass(frozen=True)
class Statement:
    """An equation or a chain of them. From a dict, its last link may be numbers."""

    text: str
    names: tuple[str, ...]  # what the first link may be called: "the residual r", and then "r"
    links: tuple[Any, ...]
    is_loose: bool = False  # it has "is" or a colon for its sign, so it may be a mere sentence

    @cached_property
    def keys(self) -> tuple[str, ...]:
        """Every link may be the name, as in H₁A = A₁ = …"""
        others = (link for link in self.links[1:] if isinstance(link, str) and len(link) < 40)
        keys = map(name_key, (*self.names, *(link for link in others if re.search(r"\D", link))))
        return tuple(key for key in dict.fromkeys(keys) if re.search("[A-Za-z]", key))

    @property
    def has_matrix(self) -> bool:
        return bool(_NUMBERS_IN_BRACKETS.search(self.text))


def statement_of(name: object, value: Any) -> Statement:
    """An entry of a dict."""
    if not isinstance(value, str):
        return Statement(f"{name} = …", (str(name),), (str(name), value))
    if len(value) > MAX_TEXT:
        raise LimitError(f"Hand work may have {MAX_TEXT:,} characters, and {name} has more.")
    return Statement(f"{name} = {value}", (str(name),), (str(name), *_links(value)))


def statements(text: str) -> list[Statement]:
    if len(text) > MAX_TEXT:
        raise LimitError(f"Hand work may have {MAX_TEXT:,} characters, and this has {len(text):,}.")
    found: list[Statement] = []
    defined = {"A", "b", *(f"a{j}" for j in range(1, 10))}
    for block, is_loose in _blocks(_cleaned(text)):
        if len(block) > MAX_EQUATION:
            found.append(Statement(block, (), ("", block)))
            continue
        found += (part for whole in _in_block(block, is_loose, defined) for part in _sides(whole))
        if len(found) > MAX_EQUATIONS:
            raise LimitError(f"Hand work may have {MAX_EQUATIONS} equations, and this has more.")
    return found


def _sides(statement: Statement) -> list[Statement]:
    """A system that is written out, as in [9 −12; −12 41] x = [−30 65], says two things.

    So does a line, y = 1.4t + 3.5. An equation with its name on the right is turned round.
    """
    first, *rest = statement.links
    if (
        len(rest) == 1
        and re.fullmatch(r"[^A-Za-zα-ω]*\d[^A-Za-zα-ω]*", first)
        and rest[0].isidentifier()
    ):
        return [Statement(statement.text, (rest[0],), (rest[0], first))]
    if name_key(first) in ("y", "b", "p", "pt", "px", "ft", "fx", "yhat"):
        for form in _LINES:
            if line := form.fullmatch(rest[-1].replace(" ", "")[:100]):
                terms = {
                    name: re.sub(r"^[-+]?$", r"\g<0>1", it) for name, it in line.groupdict().items()
                }
                return [
                    Statement(statement.text, (name,), (name, it)) for name, it in terms.items()
                ]
    system = _SYSTEM.fullmatch(statement.links[0][:2000].strip())
    if not system or not _NUMBERS_IN_BRACKETS.search(system[1]):
        return [statement]
    sides = {"system matrix": system[1], "right side": statement.links[-1]}
    return [Statement(statement.text, (name,), (name, value)) for name, value in sides.items()]


def _cleaned(text: str) -> Iterator[str]:
    text = _THEREFORE.sub(" so ", without_wrapping(plain(text)))
    text = re.sub(r"\bhas (?:the )?(?:length|norm)\b(?= *[\d√s])", "length =", text)
    text = re.sub(r"\\text(?:rm|it|bf)?\{([^{}]{2,})\}", r" \1 ", text)
    text = re.sub(r"`{3}\w*|(?<!\d)`|(?<![\w)])\*\*|\*\*(?![\w(-])|[✓✔]", "", text)
    text = re.sub(r"<([^<>=\n]{1,80},[^<>=\n]{1,80})>", r"(\1)", text).replace("(I ", "(as I ")
    for line in re.sub(r"\\q?quad", "  ", text).split("\n"):
        yield re.split(r"#|(?<![^\s;])%", line, maxsplit=1)[0].rstrip()


def _blocks(lines: Iterator[str]) -> Iterator[tuple[str, bool]]:
    """Each line that has an equation, with the lines over which its last value runs on."""
    block, is_loose, is_parted, above = "", False, False, ""
    for whole in lines:
        is_open = block.count("[") + block.count("(") + block.count(r"\begin") > (
            block.count("]") + block.count(")") + block.count(r"\end")
        )
        is_waiting = bool(block) and not _links(block[-200:])[-1].strip()
        line = _MARKER.sub("", whole) if re.search(r"[A-Za-zα-ω]|^\s*\(?\d+[.)]$", whole) else whole
        line = whole if is_open else line
        if not line.strip():
            is_parted = True
            continue
        first, *rest = _links(line)
        has_words = any(_words(line)) or bool(re.match(r"\s*(?!sqrt|pi\b)[^\W\d]\w*\b(?!\()", line))
        if not rest and re.match(r"\s*[⎡⎛]" if not above else r"\s*[⎢⎜]", line) and not is_waiting:
            above += line + "\n"  # a drawn matrix has its name beside the middle row
        elif block and rest and not first.strip():
            block += " " + line
        elif (
            block
            and not rest
            and (is_open or (not has_words and (is_waiting or not is_parted)))
            and (is_open or re.search(r"[\d\[(\\?]", line))
        ):
            block += "\n" + line
        else:
            if block:
                yield block, is_loose
            is_loose = not rest
            block = _IN_WORDS.sub(" = ", _NO_SIGN.sub(r"\1: ", line)) if is_loose else line
            if len(_links(block)) == 1:
                block = "= " + line if _NUMBERS_IN_BRACKETS.search(line[:500]) else ""
            elif above:
                block, above = re.sub("(?=[⎢⎜⎣⎝])", "\n" + above, block, count=1), ""
        is_parted = False
    if block:
        yield block, is_loose
    if above:
        yield "= " + above, False


def _links(text: str) -> list[str]:
    links, start = [], 0
    for sign in _SIGN.finditer(text):
        if not _KEYWORD.search(text[max(start, sign.start() - 40) : sign.start()]):
            links.append(text[start : sign.start()])
            start = sign.end()
    return [*links, text[start:]]


def _in_block(block: str, is_loose: bool, defined: set[str]) -> Iterator[Statement]:
    before, *middle, last = _links(block)
    links = [before]
    for link in middle:
        value, tail = _value_and_next_name(link, defined)
        links.append(value)
        if tail:
            yield _statement(links, is_loose, defined)
            links = [tail]
    value, words = _value_and_words(last)
    if not (is_loose and words and not _NUMBERS_IN_BRACKETS.search(value)):
        yield _statement([*links, value], is_loose, defined)


def _statement(links: list[str], is_loose: bool, defined: set[str]) -> Statement:
    names = _names(links[0])
    defined.update(map(name_key, names))
    values = [re.sub(r"(?:[\s,;&]|\\\\|(?<!\.)\.(?!\.))+$", "", link.strip()) for link in links[1:]]
    if values[-1].endswith(")") and values[-1].count(")") > values[-1].count("("):
        values[-1] = values[-1][:-1]  # the whole equation stood in brackets
    text = " = ".join(filter(None, [*names[:1], *values]))
    return Statement(text, names, (names[-1] if names else "", *values), is_loose)


def _outside_brackets(text: str, kind: str) -> Iterator[re.Match[str]]:
    depth = 0
    for token in _TOKEN.finditer(text):
        depth = max(depth + bool(token["open"]) - bool(token["close"]), 0)
        if depth == 0 and token[kind]:
            yield token


def _is_word(letters: str) -> bool:
    if letters.lower() in _MATHEMATICS or re.fullmatch(r"(?:[A-Za-z][tT][A-Za-z])+", letters):
        return False
    if not re.search(r"[A-Za-zΑ-ω₀-ₜ]", letters):
        return letters not in "ℝℯ"
    is_plain = letters[1:].islower() or (letters.isupper() and len(letters) > 4)
    return letters.lower() in _SHORT_WORDS.split() or (
        len(letters) > 2 and is_plain and not re.search("[₀-ₜ]", letters)
    )


def _words(text: str) -> Iterator[tuple[int, int]]:
    """Where each word starts and ends. A bracket that opens with a word is a remark."""
    text = re.sub(r"\((?=([^\W\d_]+)[ ),])", lambda m: " " if _is_word(m[1]) else "(", text)
    for token in _outside_brackets(text, "letters"):
        if _is_word(token[0]):
            yield token.span()


def _value_and_words(text: str) -> tuple[str, str]:
    text = _APPROXIMATELY.sub("", text)
    start = next((start for start, _ in _words(text)), len(text))
    value = re.sub(r"(?:[,;.]\s+I\s+|[\s(]*|\s-+\s+)$", "", text[:start])
    if not value.strip() or _ARITHMETIC.match(text, start):
        return text, ""
    return value, text[start:]


def _value_and_next_name(link: str, defined: set[str]) -> tuple[str, str]:
    """Split "3, so v1" in two. A link of a chain, such as "1/3 v1", has no second part."""
    value, words = _value_and_words(link)
    if words:
        gaps = [gap for gap in _outside_brackets(value, "gap") if gap[0] in ",;"]
        if gaps and re.fullmatch(r"\s*[A-Za-z]+\s*", value[gaps[-1].end() :]):  # ", sum of"
            return value[: gaps[-1].start()], link[gaps[-1].end() :]
        return value, words
    for gap in reversed(list(_outside_brackets(link.rstrip(), "gap"))):
        head, tail = link[: gap.start()], link[gap.end() :]
        is_name = re.match(r"\s*(?!sqrt|\\frac|\\begin)[\[(]?[^\W\d]|\s*[\\|‖∑]", tail)
        if head.strip() and is_name and (gap[0].strip() or re.search(r"[\d\])}]\s*$", head)):
            return head, tail
    if match := re.fullmatch(r"(?s)((?:[^A-Za-z]|sqrt|(?<=\d)e)*[\d\])]) ([^\W\d].{0,12})", link):
        first = re.match(r"\w+", name_key(match[2].split()[0]))
        if first and first[0] not in defined and not first[0].startswith("sqrt"):
            return match[1], match[2]
    return link, ""


def _names(text: str) -> tuple[str, ...]:
    """The end of the text, from each of its last few words, and then from after the last."""
    gaps = [gap.end() for gap in _outside_brackets(text.rstrip(), "gap") if gap[0].strip()]
    text = _MARKER.sub("", text[max(gaps, default=0) :]).strip()
    if text.count("(") > text.count(")"):
        text = text.partition("(")[2]
    words = list(_words(text))[-4:]
    starts = sorted({0, *(at for word in words for at in word)})
    # A part of something, as in "row 2 of A", is not that thing.
    names = (text[at:].strip() for at in starts if not re.search(r"\bof\s*$", text[:at]))
    return tuple(dict.fromkeys(filter(None, names)))
