"""The table of methods. Whatever offers a choice of method reads it."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from functools import cache
from pkgutil import resolve_name
from typing import Any, Literal

from lsqteach.numbers import Matrix, Vector

METHODS = {
    "householder": "topics.householder.method:HOUSEHOLDER",
    "normal": "topics.normal_equations.method:NORMAL",
    "cgs": "topics.gram_schmidt.method:CLASSICAL",
    "mgs": "topics.gram_schmidt.method:MODIFIED",
    "mgs-augmented": "topics.gram_schmidt.method:AUGMENTED",
    "givens": "topics.givens.method:GIVENS",
    "cholesky-qr2": "topics.cholesky_qr2.method:CHOLESKY_QR2",
    "svd": "solvers.svd:SVD",
    "blocked": "solvers.blocked:BLOCKED",
    "refined": "solvers.refined:REFINED",
}
"""Where each is described. It is loaded on first use, so what reads the table imports no topic."""


@dataclass(frozen=True)
class Steps:
    """What the stepper and `lsqteach steps` need."""

    record: Callable[..., Any]  # of A, b or None, and the options
    deck: Callable[[Any, Any], Any]  # of the record and a Look
    worked_solution: Callable[[Any], list[Any]]  # the record as passages
    options: tuple[str, ...] = ()  # of "sign", "notation" and "pivot"
    has_arrows: Callable[[Matrix], bool] = lambda A: False
    any_rank: bool = False  # it can show dependent columns, so they are not refused beforehand


@dataclass(frozen=True)
class Method:
    """It has `reduce`, and runs in every arithmetic; or `solve`, which sees to the rank itself."""

    title: str
    colour: tuple[str, str]  # on a light page, and on a dark one
    marker: str  # a shape of `Drawing.marker`, for those who cannot tell the colours apart
    _: KW_ONLY
    reduce: Callable[[Matrix, Vector], tuple[Matrix, Vector]] | None = None  # R₁, c for R₁x = c
    solve: Callable[[Matrix, Vector], tuple[Vector, Vector]] | None = None  # x, r; float64 only
    factor: Callable[[Matrix], tuple[Matrix, Matrix]] | None = None  # Q₁ and R₁
    steps: Steps | None = None
    # Unless one of these spares it, Householder's R tests the rank of A before the method runs.
    reveals_rank: bool = False  # the R₁ of `reduce` is accurate enough for that test
    factors_any_rank: bool = False  # `factor` never divides by r_kk


@cache
def method_named(name: str) -> Method:
    return resolve_name(f"lsqteach.{METHODS[name]}")


def methods_with(part: Literal["reduce", "factor", "steps"]) -> list[str]:
    return [name for name in METHODS if getattr(method_named(name), part)]
