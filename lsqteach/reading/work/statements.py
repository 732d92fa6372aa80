"""Find the equations in a student's text, and pass over the words around them."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from lsqteach.errors import LimitError
from lsqteach.reading.formulas.expression import FUNCTIONS
from lsqteach.reading.work.equation import NUMBERS_IN_BRACKETS, Statement, parts
from lsqteach.reading.work.names import GREEK, name_key
from lsqteach.reading.work.phrases import plain_lines

MAX_TEXT = 100_000
MAX_EQUATIONS = 600
MAX_EQUATION = 8_000  # characters

_SIGN = re.compile(
    r"&? ?(?::=|<-|~=|(?<![<>!])==?|[≈≃≅∝]|\\approx|\\simeq|\\propto|(?:\\sim|~)(?= ?\d))"
)
_ABOUT = re.compile(r"[≈≃≅~]|\\approx|\\sim|\b(?:about|approx|roughly)")
_MULTIPLE = re.compile(r"∝|\\propto")
_KEYWORD = re.compile(r"\b(nrow|ncol|byrow|data|dtype)\s*$")  # arguments in R and NumPy
_IN_WORDS = re.compile(
    r"(?::|\b(?:is|are|equals)\b:?)\s*(?=[-+\[(\d√]|sqrt|\\|$|(?:about|approximately|roughly) )"
)
_NO_SIGN = re.compile(r"^(\s*[^\W\d]\w*) +(?=[-\d\[(][-\d\s.,;/()[\]]*$)")  # v1 5 -1 -2
_MARKER = re.compile(r"^\s*(?:>+|[-*•]\s|\(?(?:\d{1,2}|[a-h]|[ivx]+)\)(?=\s|$)|\d{1,2}\.(?=\s|$))")
_TOKEN = re.compile(
    r"(?P<open>\\begin|[\[({])|(?P<close>\\end|[\])}])|(?P<gap>[,;:]|\.(?=\s)|\\\\|\n|  +)"
    r"|(?<![\w\\.^])(?P<letters>[^\W\d_]+(?:'(?:[st]|ve|m|ll|re)\b)?)(?![\w^'(\[{]|\.\w)"
)
_MATHEMATICS = {
    *FUNCTIONS, *GREEK.values(), "norm", "sign", "sgn", "inv", "det", "eye", "array", "diag",
    "dot", "outer", "nan", "inf",
}  # fmt: skip
_SHORT_WORDS = "so is we of to if as it by at in on be my or an do no ok ie eg up am et"
# To cut a value off at one of these would change it.
_ARITHMETIC = re.compile(r"(?:or|plus|minus|times|over|squared|divided|root|transposed?)\b")
# "Row 2 of A" is not A, and "the mean residual" is not the residual.
_OF_ANOTHER = re.compile(r"(?i)\b(?:of|squared|mean|average|largest|smallest|relative)\s*$")
_OF_ANOTHER_LOOSELY = re.compile(
    rf"{_OF_ANOTHER.pattern}|\b(?:of|times|below|above|under|with|to|on|in|by|from)(?: the)?\s*$"
)
_APPROXIMATELY = re.compile(r"^\s*(?:about|approx\.?|approximately|roughly)\s")


def statement_of(name: object, value: Any) -> Statement:
    """An entry of a dict."""
    if not isinstance(value, str):
        return Statement(f"{name} = …", (str(name),), (str(name), value))
    if len(value) > MAX_TEXT:
        raise LimitError(f"Hand work may have {MAX_TEXT:,} characters, and {name} has more.")
    whole = Statement(f"{name} = {value}", (str(name),), (str(name), *_links(value)))
    return _with_signs(whole, ["=", *(sign[0] for sign in _signs(value))])


def statements(text: str) -> list[Statement]:
    if len(text) > MAX_TEXT:
        raise LimitError(f"Hand work may have {MAX_TEXT:,} characters, and this has {len(text):,}.")
    found: list[Statement] = []
    defined = {"A", "b", *(f"a{j}" for j in range(1, 10))}
    for block, is_loose in _blocks(plain_lines(text)):
        if len(block) > MAX_EQUATION:
            found.append(Statement(block, (), ("", block[:200])))
            continue
        found += (part for whole in _in_block(block, is_loose, defined) for part in parts(whole))
        if len(found) > MAX_EQUATIONS:
            raise LimitError(f"Hand work may have {MAX_EQUATIONS} equations, and this has more.")
    return found


def _blocks(lines: Iterator[str]) -> Iterator[tuple[str, bool]]:
    """Each line that has an equation, with the lines over which its last value runs on."""
    block, is_loose, is_parted, above = "", False, False, ""
    for whole in lines:
        if len(block) > MAX_EQUATION:
            yield block, is_loose
            block = ""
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
            and (is_open or is_waiting or not _is_another_matrix(block, line))
        ):
            block += "\n" + line
        else:
            if block:
                yield block, is_loose
            is_loose = not rest
            block = _IN_WORDS.sub(" = ", _NO_SIGN.sub(r"\1: ", line)) if is_loose else line
            if len(_links(block)) == 1:
                block = "= " + line if NUMBERS_IN_BRACKETS.search(line[:500]) else ""
            elif above:
                block, above = re.sub("(?=[⎢⎜⎣⎝])", "\n" + above, block, count=1), ""
        is_parted = False
    if block:
        yield block, is_loose
    if above:
        yield "= " + above, False


def _is_another_matrix(block: str, line: str) -> bool:
    """Rows may each have their own brackets. A whole matrix after a closed one is no more rows."""
    value = _links(block[-400:])[-1].strip()
    has_rows = re.search(r";|\\begin", value + line)
    return bool(
        has_rows and re.search(r"[\])}]$", value) and re.match(r"\s*(?:[\[(]|\\begin)", line)
    )


def _signs(text: str) -> Iterator[re.Match[str]]:
    start = 0
    for sign in _SIGN.finditer(text):
        if not _KEYWORD.search(text[max(start, sign.start() - 40) : sign.start()]):
            yield sign
            start = sign.end()


def _links(text: str) -> list[str]:
    links, start = [], 0
    for sign in _signs(text):
        links.append(text[start : sign.start()])
        start = sign.end()
    return [*links, text[start:]]


def _with_signs(statement: Statement, signs: list[str]) -> Statement:
    """Note where a chain stops being an equation. Sign k stands after link k."""
    links = statement.links
    for k, sign in enumerate(signs[: len(links) - 1]):
        if _MULTIPLE.search(sign):
            equal = " = ".join(filter(None, links[: k + 1]))
            equation = replace(statement, text=equal, links=links[: k + 1]) if k else None
            text = f"{equal} ∝ {links[-1].strip()}"
            return replace(statement, text=text, is_about=True, is_multiple=True, equation=equation)
    return statement


def _in_block(block: str, is_loose: bool, defined: set[str]) -> Iterator[Statement]:
    before, *middle, last = _links(block)
    finish = partial(_statement, is_loose=is_loose, is_about=bool(_ABOUT.search(block)))
    links, signs = [before], [sign[0] for sign in _signs(block)]
    for link in middle:
        value, tail = _value_and_next_name(link, defined)
        links.append(value)
        if tail:
            yield _with_signs(finish(links, defined), signs)
            links, signs = [tail], signs[len(links) - 1 :]
    value, words = _value_and_words(last)
    if not (is_loose and words and not NUMBERS_IN_BRACKETS.search(value)):
        yield _with_signs(finish([*links, value], defined), signs)


def _statement(links: list[str], defined: set[str], is_loose: bool, is_about: bool) -> Statement:
    names = _names(links[0], is_loose)
    defined.update(map(name_key, names))
    values = [re.sub(r"(?:[\s,;&]|\\\\|(?<!\.)\.(?!\.))+$", "", link.strip()) for link in links[1:]]
    if values[-1].endswith(")") and values[-1].count(")") > values[-1].count("("):
        values[-1] = values[-1][:-1]  # the whole equation stood in brackets
    text = " = ".join(filter(None, [*names[:1], *values]))
    return Statement(text, names, (names[-1] if names else "", *values), is_loose, is_about)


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
        head, tail = link[: gap.start()], link[gap.end() :].lstrip(" &")
        is_name = re.match(r"\s*(?!sqrt|\\frac|\\begin)[\[(]?[^\W\d]|\s*[\\|‖∑]", tail)
        if head.strip() and is_name and (gap[0].strip() or re.search(r"[\d\])}]\s*$", head)):
            return head, tail
    if match := re.fullmatch(r"(?s)((?:[^A-Za-z]|sqrt|(?<=\d)e)*[\d\])]) ([^\W\d].{0,12})", link):
        first = re.match(r"\w+", name_key(match[2].split()[0]))
        is_sum = re.search(r"\w\d* *[-+] *\d", match[2])  # −10 q1 + 5 q2
        if first and first[0] not in defined and not (first[0].startswith("sqrt") or is_sum):
            return match[1], match[2]
    return link, ""


def _names(text: str, is_loose: bool) -> tuple[str, ...]:
    """The end of the text, from each of its last few words, and then from after the last."""
    gaps = [gap.end() for gap in _outside_brackets(text.rstrip(), "gap") if gap[0].strip()]
    text = _MARKER.sub("", text[max(gaps, default=0) :]).strip()
    if text.count("(") > text.count(")"):
        text = text.partition("(")[2]
    words = list(_words(text))[-4:]
    starts = sorted({0, *(at for word in words for at in word)})
    other = _OF_ANOTHER_LOOSELY if is_loose else _OF_ANOTHER
    names = (text[at:].strip() for at in starts if not other.search(text[max(at - 40, 0) : at]))
    return tuple(dict.fromkeys(filter(None, names)))
