"""One equation of a student's work, and the simpler ones that it may stand for."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from lsqteach.reading.work.names import accented_key, name_key

NUMBERS_IN_BRACKETS = re.compile(r"[\[(]\s*-?[\d.][\d./]*[\s,;]+-?[\d.][^A-Za-z]*[\])]|\\begin")
_WRITTEN_OUT = r"(?:\[[^][]*\]|\\begin.*?\\end\{\w+\})"
_SYSTEM = re.compile(
    r"(?s)(\[.*?\]|\\begin.*?\\end\{\w+\}) ?[*@]? ?(?:x\u0302?|\\hat ?\{?x\}?"
    r"|(?:[\[(]|\\begin\S*)\s*x.*)"
)
_TWO_FACTORS = re.compile(rf"(?s)([^][]{{0,40}}?{_WRITTEN_OUT})\s*[*@·]?\s*({_WRITTEN_OUT})")
_CURVES = ("y", "b", "p", "pt", "px", "ft", "fx", "yt", "bt", "yx")
_TERM = re.compile(
    r"(?P<sign>^|[-+])(?P<factor>[\d./]*|\([-\d./]+\))"
    r"(?:[*·]?(?P<t>[tx])(?P<square>\^[({]?2[)}]?)?(?P<divisor>/[\d.]+)?)?(?=[-+]|$)"
)


@dataclass(frozen=True)
class Statement:
    """An equation or a chain of them. From a dict, its last link may be numbers."""

    text: str
    names: tuple[str, ...]  # what the first link may be called: "the residual r", and then "r"
    links: tuple[Any, ...]
    is_loose: bool = False  # it has "is" or a colon for its sign, so it may be a mere sentence
    is_about: bool = False  # it has ≈, so even a whole number may be rounded
    is_multiple: bool = False  # it has ∝, so its last link is only some multiple of the first
    equation: "Statement | None" = None  # then the links before the ∝, if there are several

    @cached_property
    def own_keys(self) -> tuple[str, ...]:
        """Those of its first link."""
        return _keys(key(name) for name in self.names for key in (accented_key, name_key))

    @cached_property
    def keys(self) -> tuple[str, ...]:
        """Every link may be the name, as in H₁A = A₁ = …"""
        others = (link for link in self.links[1:] if isinstance(link, str) and len(link) < 40)
        return _keys([*self.own_keys, *(name_key(it) for it in others if re.search(r"\D", it))])

    @property
    def has_matrix(self) -> bool:
        return bool(NUMBERS_IN_BRACKETS.search(self.text))


def _keys(keys: Iterable[str]) -> tuple[str, ...]:
    return tuple(key for key in dict.fromkeys(keys) if re.search("[A-Za-z]", key))


def parts(statement: Statement) -> list[Statement]:
    """What a system, a factorisation or a curve says of each of its parts, if it is written out.

    An equation with its name on the right is turned round.
    """
    if statement.is_multiple:
        return [statement]
    first, *rest = statement.links
    values: dict[str, str] = {}
    if re.fullmatch(r"[^A-Za-zα-ω]*\d[^A-Za-zα-ω]*", first) and rest[0].isidentifier():
        values = {} if rest[1:] else {rest[0]: first}
    elif name_key(first) in _CURVES:
        values = _coefficients(rest[-1][:200])
    elif {"QR", "Q1R1"} & {*statement.keys} and (two := _TWO_FACTORS.fullmatch(rest[-1])):
        values = {"Q": two[1], "R": two[2]} if NUMBERS_IN_BRACKETS.search(two[2]) else {}
    elif (system := _SYSTEM.fullmatch(first[:2000].strip())) and statement.has_matrix:
        values = {"system matrix": system[1], "right side": rest[-1]}
    said = [replace(statement, names=(name,), links=(name, it)) for name, it in values.items()]
    return said or [statement]


def _coefficients(text: str) -> dict[str, str]:
    """Of a line or a parabola, such as 7t/5 + 3.5. Empty if the text is neither."""
    if re.search(r"\d +\d", text):  # 3 1/2 is not 31/2
        return {}
    text = re.sub(r"(?<=\d),(?=\d)(?!\d{3}(?!\d))", ".", text.replace(" ", ""))
    terms = [term for term in _TERM.finditer(text) if term["factor"] or term["t"]]
    values = {
        "quadratic" if it["square"] else "slope" if it["t"] else "intercept": it["sign"]
        + (it["factor"] or "1")
        + (it["divisor"] or "")
        for it in terms
    }
    is_whole = "".join(term[0] for term in terms) == text and len(values) == len(terms)
    if not is_whole or (not any(term["t"] and term["factor"] for term in terms) and len(terms) < 2):
        return {}
    return {"slope": "0", "intercept": "0"} | values
