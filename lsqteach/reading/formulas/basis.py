"""Typed basis functions, such as "1, t, sin(2*pi*t)", as functions of t. No Python is ever run."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations_with_replacement, groupby, pairwise
from math import comb
from typing import Any

import numpy as np

from lsqteach.errors import InputError, LimitError, LsqError
from lsqteach.numbers import Vector
from lsqteach.numbers.surd import Surd
from lsqteach.reading.formulas.entry import OPERATIONS, Budget, evaluate
from lsqteach.reading.formulas.expression import FUNCTIONS, Node, parse
from lsqteach.reading.limits import MAX_BASIS, MAX_FORMULA, MAX_POWER
from lsqteach.reading.matrices.rows import split_at_spaces
from lsqteach.reading.notation import (
    from_latex,
    plain,
    quoted,
    require_balanced,
    split_outside_brackets,
)
from lsqteach.wording import superscript

_T = Node("variable", text="t")
_CONSTANTS = ("pi", "e", "E")
_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "negative": 2, "^": 3}


@dataclass(frozen=True)
class TypedFunction:
    """One column of a design matrix. Where it is undefined, it gives NaN or ∞ without a warning."""

    name: str
    power: int | None  # k, if the function is exactly tᵏ
    tree: Node
    variables: tuple[str, ...] = ("t",)

    def __call__(self, *t: Any) -> Vector:
        given = {name: np.asarray(x, float) for name, x in zip(self.variables, t, strict=True)}
        with np.errstate(all="ignore"):
            return np.broadcast_to(_values(self.tree, given), np.shape(t[0])).astype(float)

    def __repr__(self) -> str:
        return self.name


def read_basis(text: str, variables: tuple[str, ...] = ("t",)) -> tuple[TypedFunction, ...]:
    """The functions, which commas, semicolons or line ends keep apart. x may stand for t.

    >>> read_basis("1, x^2, sin(2*pi*x)")
    (1, t², sin(2πt))
    """
    if len(text) > 10 * MAX_FORMULA:
        raise LimitError(f"A basis may have {10 * MAX_FORMULA:,} characters. Shorten it.")
    text = plain(text).strip()
    require_balanced(text)
    text = from_latex(text) if re.search(r"[\\$]", text) else text
    pieces = _pieces(text)
    if len(pieces) == 1 and text[0] + text[-1] in ("[]", "{}", "()"):
        inner = _pieces(text[1:-1])
        pieces = inner if len(inner) > 1 else pieces
    if not pieces:
        raise InputError(f"The basis is empty. Type functions, such as {polynomial(variables, 1)}.")
    if len(pieces) > MAX_BASIS:
        raise LimitError(f"A basis may have {MAX_BASIS} functions, and this one has {len(pieces)}.")
    if decimal := re.search(r"(?<![\w.^*/])0,\d+", text):
        raise InputError(f"Is {quoted(decimal[0])} one number? Write decimals with a point.")
    budget = Budget()
    return tuple(_function(piece, i, variables, budget) for i, piece in enumerate(pieces, 1))


def variables_for(names: Sequence[str]) -> tuple[str, ...]:
    """What a basis calls these predictors: t alone, their own names if all will do, or t1, t2, …"""
    if len(names) == 1:
        return ("t",)
    if len(set(names)) == len(names) and all(map(_can_be_variable, names)):
        return tuple(names)
    return tuple(f"t{j}" for j in range(1, len(names) + 1))


def polynomial(variables: Sequence[str], degree: int) -> str:
    """The basis of all products of up to `degree` of the variables.

    >>> polynomial(["p", "q"], 2)
    '1, p, q, p^2, p*q, q^2'
    """
    if (count := comb(len(variables) + degree, degree)) > MAX_BASIS:
        raise LimitError(
            f"A basis may have {MAX_BASIS} functions, and this one has {count:,}. "
            "Use a lower degree or fewer columns."
        )
    terms = [
        "*".join(f"{name}^{len(list(run))}".removesuffix("^1") for name, run in groupby(factors))
        for k in range(1, degree + 1)
        for factors in combinations_with_replacement(variables, k)
    ]
    return ", ".join(["1", *terms])


def _can_be_variable(name: str) -> bool:
    """Not e or sin, and not d1 either, since 2d1 is a number."""
    if not re.fullmatch("[A-Za-z][A-Za-z0-9_]{0,15}", name) or name in _CONSTANTS:
        return False
    try:
        return parse(_spelt_out(f"2{name}")).parts[1:] == (Node("name", text=name),)
    except InputError:
        return False


def _pieces(text: str) -> list[str]:
    return [piece.strip() for piece in split_outside_brackets(text, ",;\n") if piece.strip()]


def _function(
    text: str, position: int, variables: tuple[str, ...], budget: Budget
) -> TypedFunction:
    try:
        if _lacks_commas(text):
            raise InputError("is this one function or several? Put commas between functions.")
        tree = _checked(parse(_spelt_out(text)), variables, budget)
    except LsqError as error:
        raise type(error)(f"Basis function {position} is {quoted(text)}: {error}") from None
    return TypedFunction(
        _name(tree), _power(tree) if len(variables) == 1 else None, tree, variables
    )


def _spelt_out(text: str) -> str:
    """Part the factors of 2pit and tsin(t), and write |t| as abs(t)."""
    text = re.sub(r"(?i)(?<![a-z])pi(?=[tx]\b)", "pi ", text)
    text = re.sub(rf"(?<![a-zA-Z_])([tx])(?=(?:{'|'.join(FUNCTIONS)}|ln)\(|e\^)", r"\1 ", text)
    return re.sub(r"\|(.*)\|", r"(abs(\1))", text) if text.count("|") == 2 else text


def _lacks_commas(text: str) -> bool:
    """Nobody means "1 t" or "t t^2" as a product, though "2 t" and "t exp(t)" are."""
    words = split_at_spaces(text)
    return any(
        first == "1" or (re.search(r"\b[tx]\b", first) and re.match(r"[tx]\b|\d", second))
        for first, second in pairwise(words)
    )


def _checked(tree: Node, variables: tuple[str, ...], budget: Budget) -> Node:
    """The tree with t for x, after refusing unknown names and constants that are no numbers."""
    if tree.kind == "name":
        if tree.text in variables:
            return replace(tree, kind="variable")
        if tree.text == "x" and variables == ("t",):
            return _T
        if tree.text not in _CONSTANTS:
            raise InputError(
                f"{quoted(tree.text)} is not known. Use {', '.join(variables)}, pi, e and "
                f"{', '.join(FUNCTIONS)}; leave out the coefficients, which the fit will find."
            )
        return replace(tree, text="E" if tree.text == "e" else tree.text)
    tree = replace(tree, parts=tuple(_checked(part, variables, budget) for part in tree.parts))
    if _is_constant(tree) and not np.isfinite(float(evaluate(tree, budget).value)):
        raise LimitError("it lies outside the range from 1e-323 to 1e308. Rescale it.")
    if tree.kind == "^" and tree.parts[0].text == "E":
        return Node("exp", tree.parts[1:])
    is_fixed_power = tree.kind == "^" and _is_constant(tree.parts[1])
    if is_fixed_power and abs(float(evaluate(tree.parts[1], budget).value)) > MAX_POWER:
        raise LimitError(f"its power is above {MAX_POWER:,}. Use a lower one.")
    return tree


def _is_constant(tree: Node) -> bool:
    return tree.kind != "variable" and all(map(_is_constant, tree.parts))


def _power(tree: Node) -> int | None:
    if tree == _T:
        return 1
    if _is_constant(tree):
        return 0 if evaluate(tree, Budget()).value == 1 else None
    if tree.kind == "^" and tree.parts[0] == _T and _is_constant(tree.parts[1]):
        k = evaluate(tree.parts[1], Budget()).value
        return int(k) if isinstance(k, Surd) and k == int(k) and not k < 0 else None
    return None


def _values(tree: Node, given: dict[str, Vector]) -> Any:
    if tree.kind == "variable":
        return given[tree.text]
    if _is_constant(tree):
        return np.float64(evaluate(tree, Budget()).value)
    operation = OPERATIONS.get(tree.kind) or getattr(np, "power" if tree.kind == "^" else tree.kind)
    return operation(*(_values(part, given) for part in tree.parts))


def _name(tree: Node, binding: int = 0) -> str:
    """Text that reads back as the same function, in brackets if it binds less than `binding`."""
    own = _BINDING.get(tree.kind, 4)
    if not tree.parts:
        text = {"pi": "π", "E": "e"}.get(tree.text, tree.text).replace("-", "−")
    elif tree.kind in FUNCTIONS:
        text = f"{tree.kind}({_name(tree.parts[0])})"
    elif tree.kind == "negative":
        text = "−" + _name(tree.parts[0], 2)
    elif tree.kind == "^":
        base, exponent = _name(tree.parts[0], 4), _name(tree.parts[1], 4)
        text = base + (superscript(exponent) if exponent.isdecimal() else f"^{exponent}")
    else:
        left, right = _name(tree.parts[0], own), _name(tree.parts[1], own + 1)
        sign = {"+": " + ", "-": " − ", "/": "/", "*": "·"}[tree.kind]
        if sign == "·" and re.fullmatch(r"−?[\d.]*π?", left) and re.match(r"[πt](?![a-z])", right):
            sign = ""
        text = left + sign + right
    return f"({text})" if own < binding else text
