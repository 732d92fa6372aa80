"""For the tutor: from AᵀA to x, by elimination, Cramer's rule, the inverse or Cholesky."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.topics.factorisation.solution import (
    best_x,
    negative_square,
    orthogonality_check,
    substituted,
    x_quantity,
)
from lsqteach.topics.normal_equations.elimination import worked_elimination
from lsqteach.tutor.batch import below, entry, lengths, ratio, replaced, side_by_side
from lsqteach.tutor.calculation import Run
from lsqteach.tutor.description import Effect, Quantity, Rule, Slip
from lsqteach.tutor.freedoms import one_of

_NOT_MULTIPLIED = (
    "b-not-multiplied",
    "b in place of Aᵀb",
    "{it} comes from b itself. Multiply both sides of Ax = b by Aᵀ: the right side is Aᵀb.",
)


def unknowns_swapped(
    why: str, rule: Rule, fault: str = "has its entries in the other order"
) -> Slip:
    title = "the unknowns in the other order"
    return Slip("unknowns-swapped", title, f"{{it}} {fault}. {why}", rule)


def gram_matrix(
    n: int, others: Sequence[Rule] = (), slips: Sequence[Slip] = (), **more: Any
) -> Quantity:
    slip = Slip(
        "wrong-order",
        "AAᵀ in place of AᵀA",
        "{it} is AAᵀ, which has the inner products of the rows. AᵀA has those of the columns, so "
        "it has a row and a column for each unknown.",
        lambda s: s["A"] @ s["A"].mT,
    )

    def signed_diagonal(s: Run) -> Matrix:
        return np.where(np.eye(n, dtype=bool), s["A"].mT @ abs(s["A"]), s["A"].mT @ s["A"])

    if not others:  # else the squares are in the sums of those routes
        slips = [*slips, negative_square(signed_diagonal, only_if_written=True)]
    usual: dict[str, Any] = {
        "spellings": "XtX AA B M N S systemmatrix AtA|Atb",
        "role": "asked",
        "slips": [slip, *slips],
        "size": lambda s: lengths(s["A"]) * lengths(s["A"]).max(),
        "by_entry": True,
        "is_sum": True,
        "section": "The normal equations",
        "what": "The entry in row i, column j is the inner product of columns i and j of A.",
        "numbers": "{A:T}{A}",
        "one_entry": "Find the inner product of column {i} of A with column {j} of A.",
    }

    def rule(s: Run) -> Matrix:
        return s.route(s.product(s["A"].mT, s["A"]), *(other(s) for other in others))

    return Quantity("AtA", rule, (n, n), "AᵀA", **usual | more)


def _eliminated(s: Run) -> Matrix:
    """[AᵀA | Aᵀb], made triangular."""
    M = side_by_side(s["AtA"], s["Atb"])
    for k in range(M.shape[1] - 1):
        factors = s.rounded(ratio(below(M[:, :, [k]], k + 1), entry(M, k, k)))
        M = s.rounded(M - factors @ M[:, [k]])
        M = replaced(M, slice(k + 1, None), k, 0.0)
    return M


def _cholesky(s: Run) -> Matrix:
    S = s["AtA"]
    R = np.zeros((1, *S.shape[1:]))
    for k in range(S.shape[1]):
        row = S[:, [k]] - s.product(R[:, :, [k]].mT, R)
        diagonal = s.rounded(np.sqrt(abs(entry(row, 0, k))))
        R = replaced(R, k, slice(k, None), s.rounded(ratio(row[:, :, k:], diagonal)))
        R = replaced(R, k, k, diagonal)
    return R.mT


def _lower(s: Run) -> Matrix:
    L = s["L"]
    return L.mT if abs(np.triu(L[0], 1)).sum() > abs(np.tril(L[0], -1)).sum() else L


def _adjugate(S: Matrix) -> Matrix:
    others = [[i for i in range(S.shape[1]) if i != k] for k in range(S.shape[1])]
    minors = [[np.linalg.det(S[:, rows][:, :, columns]) for rows in others] for columns in others]
    signs = (-1.0) ** np.arange(S.shape[1])
    return np.moveaxis(np.array(minors), -1, 0) * np.outer(signs, signs)


def normal_quantities(
    n: int,
    effect: Callable[[Run], Effect | None] = orthogonality_check,
    matrices: Sequence[Rule] = (),
    sides: Sequence[Rule] = (),
    solutions: Sequence[Rule] = (),
    matrix_slips: Sequence[Slip] = (),
    side_slips: Sequence[Slip] = (),
    x_slips: Sequence[Slip] = (),
    copied: Callable[[Run], Matrix] | None = None,
    order_of_unknowns: str = "The unknowns keep the order of the columns of A, whichever of them "
    "you found first.",
) -> Iterator[Quantity]:
    """From AᵀA to x. Another kind may add routes to AᵀA, Aᵀb and x, and slips in them.

    `copied` tells whether the entries of AᵀA and Aᵀb were found before, and are only put in place.
    """

    def y(s: Run) -> Matrix:
        flipped = _lower(s)[:, ::-1, ::-1]
        return substituted(s, flipped, s["Atb"][:, ::-1], own="")[:, ::-1]

    def x(s: Run) -> Matrix:
        if (many := best_x(s, s["AtA"], s["Atb"])) is not None:
            return many
        M = s["eliminated"]
        cramer = ratio(s.rounded(s.product(s["adjugate"], s["Atb"])), s["det"])
        by_cholesky = substituted(s, _lower(s).mT, s["y"])
        found = substituted(s, M[:, :, :n], M[:, :, n:])
        routes = [found, cramer, s.product(s["AtAinv"], s["Atb"]), by_cholesky]
        return s.route(*routes, *(other(s) for other in solutions))

    shared: dict[str, Any] = {"by_entry": True, "section": "The normal equations"}
    yield gram_matrix(n, matrices, matrix_slips, beside="Atb", effect=effect, unchanged=copied)
    yield Quantity(
        "Atb",
        lambda s: s.route(s.product(s["A"].mT, s["b"]), *(other(s) for other in sides)),
        (n, 1),
        "Aᵀb",
        spellings="Aty Xty Ab c d rightside",
        role="asked",
        slips=[
            Slip(*_NOT_MULTIPLIED, lambda s: s["b"]),
            Slip(*_NOT_MULTIPLIED, lambda s: s["b"][:, :n]),
            *side_slips,
        ],
        size=lambda s: lengths(s["A"]).max() * lengths(s["b"]),
        is_sum=True,
        unchanged=copied,
        what="Find the inner product of each column of A with b.",
        numbers="{A:T}{b}",
        one_entry="Find the inner product of column {i} of A with b.",
        effect=effect,
        **shared,
    )
    yield Quantity("eliminated", _eliminated)
    working_values, worked_lines = worked_elimination(n)
    yield from working_values
    yield Quantity("adjugate", lambda s: s.rounded(_adjugate(np.nan_to_num(s["AtA"]))))
    yield Quantity(
        "det",
        lambda s: s.product(s["AtA"][:, :1], s["adjugate"][:, :, :1]),
        label="det AᵀA",
        spellings="detAtA determinant D",
        what="Find the determinant of AᵀA.",
        **shared,
    )
    yield Quantity(
        "AtAinv",
        lambda s: ratio(s["adjugate"], s["det"]),
        (n, n),
        "(AᵀA)⁻¹",
        spellings="XtXinv Binv Minv Ninv Sinv inverse",
        what="Divide the adjugate of AᵀA by its determinant.",
        numbers="⟨1÷{det}⟩{adjugate}",
        **shared,
    )
    yield Quantity(
        "L",
        _cholesky,
        (n, n),
        "L",
        spellings="Lt R G C",
        has_common_letter=True,
        freedom=one_of("L", lambda L: [L, L.mT]),
        what="L is lower triangular, and LLᵀ = AᵀA. Find it a column at a time.",
        section="The normal equations",
    )
    yield Quantity(
        "y",
        y,
        (n, 1),
        "y",
        spellings="z w",
        has_common_letter=True,
        what="Solve Ly = Aᵀb from the top down.",
    )
    stopped = "stopped-early", "the last solve left out"
    swapped = unknowns_swapped(
        order_of_unknowns,
        lambda s: (np.linalg.pinv(np.nan_to_num(s["AtA"])) @ s["Atb"])[:, ::-1],
    )
    yield x_quantity(
        n,
        x,
        slips=[
            swapped,
            *x_slips,
            Slip(
                *stopped, "{it} is only the right side Aᵀb. Solve AᵀAx = Aᵀb.", lambda s: s["Atb"]
            ),
            Slip(
                *stopped,
                "{it} is only the y of Ly = Aᵀb. Go on to Lᵀx = y.",
                lambda s: s["y"] if s.has("L") else s["Atb"],
            ),
        ],
        what="Solve the normal equations AᵀAx = Aᵀb, by elimination or by Cholesky's method.",
        formula="(AᵀA)⁻¹Aᵀb",
        setting="{AtA}x = {Atb}",
        worked=worked_lines,
        one_entry="Eliminate the other unknowns from the equations. What is x{sub_i}?",
        effect=effect,
    )
