"""A = QR as three heatmaps, cut into the blocks Q₁, Q₂ and R₁."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.solvers.rank import first_dependent
from lsqteach.topics.factorisation.words import column_symbol
from lsqteach.topics.householder.record import Sweep, record_sweep
from lsqteach.topics.problem.best import DIGITS, without_noise
from lsqteach.view.drawing.colours import Scale, scale_for
from lsqteach.view.drawing.drawing import Drawing
from lsqteach.view.drawing.frame import Deck, Frame
from lsqteach.view.drawing.heatmap import Mark, heatmap
from lsqteach.view.text.formula import factor, formula, joined
from lsqteach.wording import subscript

_HEIGHT = 230  # of each heatmap, so that a phone shows all three at once


def blocks_deck(A: Matrix) -> Deck:
    """For m ≥ n: the blocks, each column of A in turn, and what is left when Q₂ is dropped."""
    record = record_sweep(A)
    makers = [partial(_column, record, j) for j in range(A.shape[1])]
    makers = [partial(_whole, record), *makers, partial(_thin, record)]
    return Deck([((i, 0), maker) for i, maker in enumerate(makers)])


def _shown_R(record: Sweep) -> Matrix:
    return without_noise(record.R, np.abs(record.A).max(axis=0))


def _maps(record: Sweep, marks: Sequence[Sequence[Mark]], thin: bool = False) -> list[Drawing]:
    (m, n), A, R = record.A.shape, record.A, _shown_R(record)
    scale, side = scale_for(A, R), min(70 * n + 54, 250)
    dropped = np.broadcast_to(thin & (np.arange(m) >= n), (m, m))
    draw = partial(heatmap, key=False)
    return [
        draw(A, "A", scale, marks[0], size=(side, _HEIGHT)),
        draw(
            without_noise(record.Q, 1),
            "Q",
            Scale(1),
            marks[1],
            blank=dropped,
            size=(min(70 * m + 54, 850 - 2 * side), _HEIGHT),
        ),
        draw(
            R, "R", scale, marks[2], np.tri(m, n, -1, bool), dropped.T[:, :n], size=(side, _HEIGHT)
        ),
    ]


def _block_marks(m: int, n: int) -> tuple[list[Mark], list[Mark]]:
    """The outlines in Q, and those in R."""
    rows, first, rest = range(m), range(n), range(n, m)
    return (
        [Mark(rows, first, "fit", "Q₁"), Mark(rows, rest, "residual", "Q₂", dashed=True)],
        [Mark(first, first, "fit", "R₁", "left"), Mark(rest, first, "residual", "0", "left", True)],
    )


def _whole(record: Sweep) -> Frame:
    m, n = record.A.shape
    why = f"Q is {m}×{m} and orthogonal, and R has zeros under its diagonal. "
    if m == n:
        why += "A is square, so Q₁ is all of Q, and R₁ is all of R."
    else:
        why += f"Cut Q after column {n}, and R after row {n}."
    return Frame("A = QR", _maps(record, [[], *_block_marks(m, n)]), why=why)


def _column(record: Sweep, j: int) -> Frame:
    rows, used, this = range(len(record.A)), range(j + 1), range(j, j + 1)
    name, coefficients = f"a{subscript(j + 1)}", _shown_R(record)[: j + 1, j]
    terms = [
        formula(f"{{}}q{subscript(i + 1)}", factor(r, DIGITS)) for i, r in enumerate(coefficients)
    ]
    names = "q₁" if j == 0 else f"q₁ {'and' if j == 1 else 'to'} q{subscript(j + 1)}"
    marks = [Mark(rows, this, "ink", name), Mark(rows, used, "fit", names), Mark(used, this, "fit")]
    return Frame(
        f"Column {j + 1} of A is {'a linear combination' if j else 'a multiple'} of {names}",
        _maps(record, [[mark] for mark in marks]),
        [formula("{} = {}", column_symbol(j + 1), joined(" + ", terms, 5))],
        f"Column {j + 1} of R holds the coefficients. Those of the later columns of Q are 0.",
    )


def _thin(record: Sweep) -> Frame:
    m, n = record.A.shape
    in_Q, in_R = _block_marks(m, n)
    why = "Q₂ is multiplied only by zeros, so we can drop both. " if m > n else ""
    if (k := first_dependent(record.R1, m)) is None:
        why += "The columns of Q₁ are an orthonormal basis of the column space of A."
    else:
        why += (
            f"But column {k + 1} of A is dependent, and leaves 0 on the diagonal of R₁. So Q₁ "
            "spans more than the column space."
        )
    return Frame("A = Q₁R₁", _maps(record, [[], in_Q[:1], in_R[:1]], thin=True), why=why)
