"""A typed formula as a tree of numbers, names and operations. No Python is ever run."""

import re
from dataclasses import dataclass

from lsqteach.errors import InputError, LimitError
from lsqteach.reading.limits import MAX_FORMULA, MAX_NESTING, MAX_TOKENS
from lsqteach.reading.notation import quoted
from lsqteach.reading.numerals import TYPED

FUNCTIONS = (
    "sqrt", "cbrt", "abs", "exp", "log", "log10", "log2",
    "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh",
)  # fmt: skip
_SYNONYMS = {
    "√": "sqrt", "∛": "cbrt", "ln": "log", "arcsin": "asin", "arccos": "acos", "arctan": "atan",
    "π": "pi", "ℯ": "E", "**": "^", ".^": "^", "//": "/", "./": "/", ".*": "*", "×": "*", "·": "*",
    "[": "(", "]": ")", "{": "(", "}": ")",
}  # fmt: skip
_QUOTIENTS = ("rational", "fraction")  # Rational(1, 2)
_WRAPPERS = ("s", "sym", "integer", "float", "float64", "float32", "int64", "int32", "decimal")
_MODULE = r"(?:(?:np|numpy|math|sp|sym|sympy)\.)?"
_TOKEN = re.compile(
    rf"(\s*)(?:({TYPED})L?|{_MODULE}((?![πℯ])[^\W\d][A-Za-z0-9_]*)|(\*\*|//|\.[*/^]|\S))"
)


@dataclass(frozen=True)
class Node:
    """`kind` is "number" or "name", with `text`; or a function, "negative" or one of + - * / ^."""

    kind: str
    parts: tuple["Node", ...] = ()
    text: str = ""


@dataclass(frozen=True)
class _Token:
    kind: str
    text: str
    follows_space: bool


def parse(text: str) -> Node:
    """The tree of one formula. The message of a refusal is a clause, for the caller to place."""
    if len(text) > MAX_FORMULA:
        raise LimitError(f"it is longer than {MAX_FORMULA:,} characters. Shorten it.")
    parser = _Parser(_tokens(text))
    tree = parser.sum()
    parser.expect("end")
    return tree


def _tokens(text: str) -> list[_Token]:
    text = re.sub(r"(?<=[\d.])`[\d.]*", "", text).replace("*^", "e")  # Mathematica's 1.5`*^-8
    text = re.sub(r"(?<=\d)_(?=\d{3}(?!\d))", "", text)  # Python's 1_000
    text = re.sub(r"(?<=[ns]\()(-?[\d.]+) ?°(?=\))", r"\1*pi/180", text)  # cos(30°)
    text = re.sub(r"""\(["']([^"']*)["']\)""", r"(\1)", text)
    if re.search(r"[\d.][eE](?![-+]?\d|[\^a-zA-Z])", text):
        raise InputError("its exponent is missing. Write it without spaces, as in 1e-8.")
    if re.search(r"\.\d*+\(\d+\)", text):
        raise InputError("is this a product, or do the digits repeat? Write * or a fraction.")
    tokens = []
    for space, number, name, sign in _TOKEN.findall(text.strip()):
        word = number or name or sign
        if word.lower() in (*FUNCTIONS, *_SYNONYMS, *_QUOTIENTS, *_WRAPPERS, "pi"):
            word = _SYNONYMS.get(word.lower(), word.lower())
        kind = "number" if number else "name" if word[0].isalpha() or name else word
        tokens.append(_Token(kind, "√" if sign == "√" else word, bool(space)))
    if len(tokens) > MAX_TOKENS:
        raise LimitError(f"it has more than {MAX_TOKENS} numbers and signs. Shorten it.")
    return [*tokens, _Token("end", "", False)]


class _Parser:
    """Recursive descent: a sum of products of signed powers."""

    def __init__(self, tokens: list[_Token]) -> None:
        self.waiting = tokens[::-1]
        self.depth = 0

    @property
    def next(self) -> _Token:
        return self.waiting[-1]

    def expect(self, *kinds: str) -> _Token:
        if self.next.kind in kinds:
            return self.waiting.pop()
        if self.next.kind == "end":
            raise InputError("it ends too early. Complete it.")
        raise InputError(f"{quoted(self.next.text)} is out of place. Correct it.")

    def sum(self) -> Node:
        tree = self.product()
        while self.next.kind in ("+", "-"):
            tree = Node(self.waiting.pop().kind, (tree, self.product()))
        return tree

    def product(self) -> Node:
        tree, sign = self.signed(), "*"
        while self.next.kind in ("*", "/", "name", "("):
            if self.next.kind in ("*", "/"):
                sign = self.waiting.pop().kind
            elif sign == "/" and not self.next.follows_space:
                raise InputError(
                    "does the last factor stand above the line or under it? "
                    "Add brackets, as in (1/2)√3 or 1/(2√3)."
                )
            else:
                sign = "*"
            tree = Node(sign, (tree, self.signed()))
        return tree

    def signed(self) -> Node:
        self.descend()
        if self.next.kind in ("+", "-"):
            is_negative = self.waiting.pop().kind == "-"
            tree = Node("negative", (self.signed(),)) if is_negative else self.signed()
        else:
            tree = self.primary()
            if self.next.kind == "^":
                tree = Node(self.waiting.pop().kind, (tree, self.exponent()))
        self.depth -= 1
        return tree

    def exponent(self) -> Node:
        is_signed = self.next.kind in ("+", "-")
        tree = self.signed()
        runs_on = self.next.kind == "name" and not self.next.follows_space
        if runs_on and (is_signed or self.next.text in ("t", "x", "pi")):
            raise InputError("where does the exponent end? Add brackets, as in e^(-2t).")
        return tree

    def descend(self) -> None:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise LimitError(f"it is nested more than {MAX_NESTING} deep. Write it more plainly.")

    def primary(self) -> Node:
        token = self.expect("number", "name", "(")
        if token.kind == "(":
            tree = self.sum()
            self.expect(")")
            return tree
        if token.text == "√" or token.text in FUNCTIONS:
            return self.call(token.text)
        if token.text in _WRAPPERS and self.next.kind == "(":
            return self.primary()
        if token.text in _QUOTIENTS:
            self.expect("(")
            tree = self.sum()
            if self.expect(",", ")").kind == ",":
                tree = Node("/", (tree, self.sum()))
                self.expect(")")
            return tree
        return Node(token.kind, text=token.text)

    def call(self, function: str) -> Node:
        self.descend()
        if self.next.kind == "^":  # sin²(t)
            self.waiting.pop()
            power = self.primary() if self.next.kind in ("number", "(") else Node("negative")
            if power.kind != "number":
                raise InputError(f"is this a power of {function}, or its inverse? Write it out.")
            tree = Node("^", (self.call(function), power))
            self.depth -= 1
            return tree
        is_clear = self.next.kind == "(" or function == "√"
        tree = Node(_SYNONYMS.get(function, function), (self.primary(),))
        if not is_clear and self.next.kind not in ("+", "-", ")", "end"):
            raise InputError(f"how far does {function} reach? Put its argument in brackets.")
        self.depth -= 1
        return tree
