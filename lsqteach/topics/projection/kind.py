"""The projection p = Ax and its matrix P, as a kind of problem for the tutor."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial

import numpy as np

from lsqteach.errors import InputError
from lsqteach.numbers import Matrix
from lsqteach.topics.factorisation.solution import (
    orthogonality_check,
    residual_quantities,
    substituted,
)
from lsqteach.topics.factorisation.whole_numbers import SIZES, whole_factors
from lsqteach.topics.gram_schmidt.quantities import thin_factors
from lsqteach.topics.normal_equations.quantities import normal_quantities
from lsqteach.tutor.batch import lengths, rank_of
from lsqteach.tutor.calculation import Run
from lsqteach.tutor.description import Effect, Kind, Plan, Problem, Quantity, Slip
from lsqteach.tutor.effects import check_table, numbered
from lsqteach.tutor.given import Given

_missing_inverse = partial(
    Slip,
    "missing-inverse",
    "(AᵀA)⁻¹ left out",
    "{it} comes from leaving out the inverse. AAᵀ projects only if the columns of A are "
    "orthonormal. In general P = A(AᵀA)⁻¹Aᵀ.",
)
_residual = partial(
    Slip,
    "residual-for-projection",
    "the residual in place of the projection",
    "{it} gives the residual: the part of b that is normal to the columns of A. The projection is "
    "the other part, which lies in their span.",
)


def _matrix(s: Run) -> Matrix:
    A, inverse = s["A"], s["AtAinv"]
    from_left = s.product(s.rounded(s.product(A, inverse)), A.mT)
    from_right = s.product(A, s.rounded(s.product(inverse, A.mT)))
    return s.route(from_left, from_right, s.product(s["Q"], s["Q"].mT))


def _vector(s: Run) -> Matrix:
    by_x = s.product(s["A"], s["x"])
    return s.route(by_x, s.product(s["P"], s["b"]), s.product(s["Q"], s["Qtb"]))


def _has_coarse_inverse(s: Run) -> bool:
    """Whether P comes from an unwritten (AᵀA)⁻¹ at two decimals, which may keep only one figure."""
    written, A = s.written("P"), s.plain("A")
    if written is None or s.has("AtAinv", "Q"):
        return False
    left, P = np.linalg.pinv(A), written.filled
    inverse, true = left @ P @ left.T, s.plain("AtAinv")
    is_coarse = abs(true).max() > 0.02 and abs(inverse - true).max() <= 0.01
    return bool(is_coarse and abs(A @ inverse @ A.T - P).max() <= 0.02)


def _moves_the_columns(s: Run) -> Effect | None:
    caption = "A projection leaves the columns of A as they are, so PA = A. Your P moves them."
    A = s.plain("A")
    return check_table("PA", s.plain("P") @ A, A, caption, columns=numbered("Pa", A.shape[1]))


@cache
def _plan(m: int, n: int, has_b: bool) -> Plan:
    columns, factors = thin_factors(m, n, has_b, "optional")
    effect = partial(orthogonality_check, fitted="p")
    by_R = [lambda s: substituted(s, np.triu(s["R"]), s["Qtb"])]
    normal = [
        q if has_b else replace(q, beside="", effect=None)
        for q in normal_quantities(n, effect, solutions=by_R)
        if has_b or q.name in ("AtA", "adjugate", "det", "AtAinv")
    ]
    P = Quantity(
        "P",
        _matrix,
        (m, m),
        "P",
        spellings="QQt Q1Q1t AAtAinvAt",
        role="asked",
        slips=[
            _missing_inverse(lambda s: s["A"] @ s["A"].mT),
            replace(
                _missing_inverse(lambda s: s["A"] @ s["AtA"] @ s["A"].mT),
                advice="{it} has AᵀA where its inverse belongs: P = A(AᵀA)⁻¹Aᵀ.",
            ),
            _residual(lambda s: np.eye(m) - _matrix(s)),
        ],
        size=lambda s: np.ones((1, 1, 1)),
        is_noise=_has_coarse_inverse,
        section="The projection matrix",
        what="Invert AᵀA, and multiply by A on the left and by Aᵀ on the right.",
        formula="A(AᵀA)⁻¹Aᵀ",
        setting="P = {A}{AtA}⁻¹{A:T}",
        worked=["P = A(AᵀA)⁻¹Aᵀ = {P}"],
        steps=["AtAinv"],
        effect=_moves_the_columns,
    )
    if not has_b:
        return Plan([*columns, *factors.quantities(), *normal, P], ["P"])
    coefficients = Slip(
        "x-for-projection",
        "x in place of Ax",
        "{it} is x, which says how much of each column to take. The projection is the vector that "
        "they add up to: p = Ax.",
        lambda s: s["x"],
    )
    p = Quantity(
        "p",
        _vector,
        (m, 1),
        "p",
        spellings="Ax Axhat Pb bhat yhat projection proj projb",
        role="asked",
        slips=[
            _missing_inverse(lambda s: s["A"] @ s["Atb"]),
            _residual(lambda s: s["b"] - _vector(s)),
            _residual(lambda s: _vector(s) - s["b"]),
            coefficients,
        ],
        size=lambda s: lengths(s["b"]),
        section="The projection",
        what="Multiply A by the x that solves the normal equations.",
        formula="Ax",
        numbers="{A}{x}",
        one_entry="Multiply row {i} of A by x.",
        effect=effect,
    )
    return Plan(
        [*columns, *factors.quantities(), *normal, P, p, *residual_quantities(m, "p")], ["p", "P"]
    )


def _problems(given: Given) -> Iterator[Problem]:
    if found := given.A_and_b():
        A, b = found
        if rank_of(A) < A.shape[1]:
            raise InputError("The columns of A are dependent. Leave one out: the span is the same.")
        yield Problem.of(PROJECTION, _plan(*A.shape, b is not None), A, b)


def _task(problem: Problem) -> tuple[str, str]:
    task = "Find the matrix P that projects onto the column space of A"
    if problem.b is None:
        return f"{task}.", "A = {A}"
    return f"{task}, and the projection p of b.", "A = {A},  b = {b}"


PROJECTION = Kind(
    "projection",
    "a projection",
    _task,
    _problems,
    whole_factors,
    [(m, n) for m, n in SIZES if m > n],
)
