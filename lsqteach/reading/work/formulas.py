"""The value of a formula with matrices in it, such as I − 1/15 [25 −5; −5 1] or H₁A."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce

import numpy as np

from lsqteach.errors import InputError, LimitError, LsqError
from lsqteach.numbers import Matrix
from lsqteach.reading.formulas.entry import read_number
from lsqteach.reading.formulas.expression import FUNCTIONS
from lsqteach.reading.limits import MAX_FORMULA, MAX_NESTING, MAX_TOKENS
from lsqteach.reading.matrices.matrix import read_grid, read_written
from lsqteach.reading.notation import from_latex, plain, quoted, require_balanced
from lsqteach.reading.work.names import name_key, without_decoration

LARGEST_SIZE = 12  # of I and e, and of any matrix in a formula
_LITERAL = re.compile(r"\\begin\{(\w+)\}.*?\\end\{\1\}|(?:(?:np\.)?array|Matrix)?[\[(]", re.DOTALL)
# [c s; −s c] may be about any step, and in Qᵀb = [c1; c2] these are no cosines.
_GENERAL_NAME = re.compile(r"[A-Za-z]|c\d")
_FUNCTIONS = ("sqrt", "√", "norm", "inv", "sign", "sgn", "log10")


class MisfitError(InputError):
    """The sizes of two parts do not fit. Another size of I may."""


@dataclass(frozen=True)
class Term:
    values: Matrix
    units: Matrix  # how far the last places of its decimals can move each entry

    @property
    def T(self) -> "Term":
        return Term(self.values.T, self.units.T)


@dataclass(frozen=True)
class Evaluated:
    term: Term
    names: frozenset[str]  # of the symbols that it uses
    has_matrix: bool  # one that is written out


@np.errstate(all="ignore")
def evaluate_formula(text: str, symbols: Mapping[str, Term], rows: int = LARGEST_SIZE) -> Evaluated:
    """`symbols` has a matrix, or a vector as a column, for the key of each name.

    I and e have the largest size that fits, up to `rows`.
    """
    if len(text) > 4 * MAX_FORMULA:
        raise LimitError("This is too long for a formula. Write its result.")
    require_balanced(text := plain(text))
    if assembled := _matrix_of_names(text, symbols):
        return assembled
    return _calculated(text, symbols, rows)


def _matrix_of_names(text: str, symbols: Mapping[str, Term]) -> Evaluated | None:
    """Such as [r11 r12; 0 r22] or [q1 q2]. A name that is only copied keeps its last place."""
    if not re.fullmatch(r"(?s)\s*(?:(?:np\.)?array)?(?:[\[\\]|\(.*[,;]).*", text):
        return None
    try:
        grid = read_grid(without_decoration(text)).even()
    except LsqError:
        return None
    if grid.factors or not 1 < len(grid.rows) * len(grid.rows[0]) <= LARGEST_SIZE**2:
        return None
    cells = [[_entry(cell, symbols) for cell in row] for row in grid.rows]
    names = frozenset(name for row in cells for cell in row for name in cell.names)
    shapes = {cell.term.values.shape for row in cells for cell in row}
    is_of_columns = len(cells) == 1 and not text.lstrip().startswith("(")  # (q1, a2) is a product
    if not names or len(shapes) > 1 or (shapes != {(1, 1)} and not is_of_columns):
        return None
    if any(map(_GENERAL_NAME.fullmatch, names)) and not re.search(r"s\d", text):
        raise InputError("It is a general formula. Write its entries as numbers.")
    values = np.block([[cell.term.values for cell in row] for row in cells])
    units = np.block([[cell.term.units for cell in row] for row in cells])
    return Evaluated(Term(values, units), names, has_matrix=False)


def _entry(text: str, symbols: Mapping[str, Term]) -> Evaluated:
    if (key := name_key(text)) in symbols and re.fullmatch(r"[\w^()]+", text):
        return Evaluated(symbols[key], frozenset([key]), has_matrix=False)
    return _calculated(text, symbols, LARGEST_SIZE)


def _calculated(text: str, symbols: Mapping[str, Term], rows: int) -> Evaluated:
    text, known = _without_literals(text)
    tokens = _tokens(text, symbols)
    names, has_matrix = frozenset(tokens) & symbols.keys(), bool(known)
    known |= {name: exact(symbols[name].values) for name in names}
    is_sized = any(re.fullmatch(r"I|e\d?", token) and token not in known for token in tokens)
    for size in range(min(rows, LARGEST_SIZE), 0, -1) if is_sized else [0]:
        try:
            term = _Calculator(tokens, known, size).whole()
        except MisfitError:
            continue
        if not np.isfinite([term.values, term.units]).all():
            raise InputError("It has no finite value. Look for a division by 0.")
        return Evaluated(term, frozenset(names), has_matrix)
    raise InputError("The sizes of its matrices do not fit together.")


def exact(values: Matrix | float) -> Term:
    return Term(np.atleast_2d(values), np.zeros_like(np.atleast_2d(values)))


def _without_literals(text: str) -> tuple[str, dict[str, Term]]:
    """Put §0, §1, … in the place of each matrix that is written out."""
    known: dict[str, Term] = {}
    at = 0
    while start := _LITERAL.search(text, at):
        end, depth = start.end(), 0 if start[1] else 1
        while depth and end < len(text):
            depth, end = depth + (text[end] in "[(") - (text[end] in "])"), end + 1
        at = start.end()
        try:
            written = read_written(text[start.start() : end])
        except LsqError:
            continue
        is_product = re.match(r"\([^,;]*[\[(]", text[start.start() : end])
        if 1 < written.size <= LARGEST_SIZE**2 and not is_product:
            name = f"§{len(known)}"
            known[name] = Term(
                np.array([[float(entry.value) for entry in row] for row in written]),
                np.array([[entry.unit for entry in row] for row in written]),
            )
            text, at = f"{text[: start.start()]} {name} {text[end:]}", start.start()
    return text, known


def _tokens(text: str, symbols: Mapping[str, Term]) -> list[str]:
    text = without_decoration(text)
    text = from_latex(text) if re.search(r"\\[a-z]{2}|\{", text) else text
    for word in re.findall(r"[A-Za-z]+\d*", text):  # or cos would be read as c·o·s
        if word in FUNCTIONS and word not in (*_FUNCTIONS, *symbols):
            raise InputError(f"{quoted(word)} is worked out only for a number. Write the result.")
    text = re.sub(r"(?<=[\w)]\|)_?\(?2\)?", "", text)
    text = re.sub(r"/ ?(\w+) ?' ?\1(?!\w)", r"/(\1'\1)", text)  # 2vvᵀ/vᵀv
    for name in sorted(symbols, key=len, reverse=True):  # Qᵀb may be known where Q is not
        if re.fullmatch(r"[A-Z]1?t[Ab]", name) and name[:-2] not in symbols:
            text = re.sub(rf"{name[:-2]} ?' ?[*@]? ?{name[-1]}\b", f" {name} ", text)
    words = sorted([*filter(str.isidentifier, symbols), *_FUNCTIONS], key=len, reverse=True)
    number = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]\d+)?"
    known = rf"(?:{'|'.join(map(re.escape, words))})(?!(?<!√)\d)"
    tokens = re.findall(rf"§\d+|{number}|{known}|[A-Za-z]\d*|\*\*|\S", text)
    if len(tokens) > MAX_TOKENS:
        raise LimitError(f"It has more than {MAX_TOKENS} numbers and signs. Shorten it.")
    same = {"**": "^", "@": "*", "·": "*", "×": "*", "[": "(", "]": ")"}
    return [same.get(token, token) for token in tokens]


class _Calculator:
    """Recursive descent: a sum of products of powers. I and e have the given size."""

    def __init__(self, tokens: list[str], known: dict[str, Term], size: int) -> None:
        self.waiting, self.known, self.size = ["", *tokens[::-1]], known, size
        self.depth = self.bars = 0

    def takes(self, *tokens: str) -> str:
        return self.waiting.pop() if self.waiting[-1] in tokens else ""

    def whole(self, closing: str = "") -> Term:
        if (depth := self.depth + 1) > MAX_NESTING:
            raise LimitError(f"It is nested more than {MAX_NESTING} deep. Write it more plainly.")
        self.depth, term = depth, self.product()
        while self.waiting[-1] in ("+", "-"):
            term = _sum(term, self.product())
        if self.waiting.pop() != closing:
            raise InputError("It is not a complete formula.")
        self.depth -= 1
        return term

    def product(self) -> Term:
        term = self.power()
        while self.waiting[-1] not in ("", "+", "-", ")", *["|"] * self.bars):
            sign = self.takes("*", "/", "\\")
            if not sign and self.waiting[-1][0].isdigit():
                raise InputError("A sign is missing before a number.")
            other = self.power()
            if sign == "/" and other.values.size > 1:
                raise InputError("It divides by a matrix. Put the divisor in brackets.")
            term = _times(
                _inverse(term) if sign == "\\" else term, _inverse(other) if sign == "/" else other
            )
        return term

    def power(self) -> Term:
        sign = self.takes("+", "-")
        term = self.primary()
        while mark := self.takes("'", "^"):
            if mark == "'":
                term = term.T
                continue
            exponent = (-1 if self.takes("-") else 1) * self.primary().values.flat[0]
            if exponent not in (-1, 2, 3):
                raise InputError("Only the powers 2, 3 and −1 are worked out here.")
            term = _inverse(term) if exponent == -1 else reduce(_times, [term] * int(exponent))
        return Term(-term.values, term.units) if sign == "-" else term

    def primary(self) -> Term:
        if not (token := self.waiting[-1]):
            raise InputError("It ends too early. Complete it.")
        self.waiting.pop()
        if token in self.known:
            return self.known[token]
        if token == "(":
            bars, self.bars = self.bars, 0
            term, self.bars = self.whole(")"), bars
            return term
        if token == "|":
            self.bars = 1
            term, self.bars = self.whole("|"), 0
            return _function("norm", term)
        if token in _FUNCTIONS and self.waiting[-1] not in _FUNCTIONS:
            return _function(token, self.primary())
        if re.fullmatch(r"[\d.]*\d[\d.]*(?:[eE][-+]\d+)?", token):
            number = read_number(token)
            unit = number.unit if number.unit < 0.1 else 0.0  # a factor 0.5 is meant exactly
            return Term(np.array([[float(number.value)]]), np.array([[unit]]))
        if match := re.fullmatch(r"I([1-9]?)|e([1-9]?)", token):
            I = np.eye(int(match[1] or self.size))
            if (j := int(match[2] or 1) - 1) >= len(I):
                raise MisfitError
            return exact(I if token[0] == "I" else I[:, [j]])
        if token[0].isalpha():
            raise InputError(f"{quoted(token)} has no value before this line.")
        raise InputError(f"{quoted(token)} is out of place.")


def _sum(x: Term, y: Term) -> Term:
    y = y.T if y.values.shape != x.values.shape and 1 in y.values.shape else y
    if y.values.shape != x.values.shape:
        raise MisfitError
    return Term(x.values + y.values, x.units + y.units)


def _times(x: Term, y: Term) -> Term:
    """A vector is turned to fit, and a small square block is padded to act on the last rows."""
    if 1 in (x.values.size, y.values.size):
        return Term(x.values * y.values, x.units * abs(y.values) + abs(x.values) * y.units)
    if 1 in x.values.shape and 1 in y.values.shape and x.values.shape[::-1] != y.values.shape:
        is_outer = x.values.shape[1] == 1 and len(y.values) == 1
        x, y = (x, y) if is_outer else (x, y.T) if len(x.values) == 1 else (x.T, y)
    elif len(y.values) == 1 and x.values.shape[1] > 1:
        y = y.T
    x, y = _padded(x, len(y.values)), _padded(y, x.values.shape[1])
    if x.values.shape[1] != len(y.values):
        raise MisfitError
    return Term(x.values @ y.values, x.units @ abs(y.values) + abs(x.values) @ y.units)


def _padded(x: Term, size: int) -> Term:
    m, n = x.values.shape
    if m != n or m >= size or not np.allclose(x.values, x.values.T, atol=0.02):
        return x
    values = np.eye(size)
    values[-m:, -m:] = x.values
    return Term(values, np.pad(x.units, (size - m, 0)))


def _inverse(x: Term) -> Term:
    m, n = x.values.shape
    if m < n or np.linalg.matrix_rank(np.nan_to_num(x.values, posinf=0, neginf=0)) < n:
        raise InputError("It divides by 0, or inverts a matrix that has no inverse.")
    values = np.linalg.inv(x.values) if m == n else np.linalg.pinv(x.values)
    return Term(values, abs(values) @ x.units @ abs(values))


def _function(name: str, x: Term) -> Term:
    if name == "inv":
        return _inverse(x)
    if name == "norm" and 1 in x.values.shape:
        return Term(*(np.sqrt((X * X).sum(keepdims=True)) for X in (x.values, x.units)))
    if x.values.size > 1:
        raise InputError(f"{name} takes one number here.")
    if name in ("sign", "sgn"):
        return exact(1.0 if x.values.flat[0] >= 0 else -1.0)
    f = np.log10 if name == "log10" else np.sqrt
    return Term(f(x.values), abs(f(x.values + x.units) - f(x.values)))
