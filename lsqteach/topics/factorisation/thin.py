"""From Q₁ and R₁ to x, in words and frames, for the methods that have no Q₂."""

from collections.abc import Callable
from functools import partial

import numpy as np

from lsqteach.errors import LsqError
from lsqteach.numbers import Arithmetic, Number, Vector
from lsqteach.solvers.given import accuracy_of
from lsqteach.topics.factorisation.frames import END, row_mark
from lsqteach.topics.factorisation.record import RowSolved, ThinQR, augment
from lsqteach.topics.factorisation.words import (
    length_formula,
    no_x_passage,
    row_passage,
    substitution_passage,
)
from lsqteach.view.display import digits_warning
from lsqteach.view.drawing.board import MOST, Board, under_diagonal
from lsqteach.view.drawing.colours import Scale
from lsqteach.view.drawing.drawing import Drawing
from lsqteach.view.drawing.frame import Frame, Makers
from lsqteach.view.drawing.heatmap import Mark
from lsqteach.view.text.formula import Formula, formula, listed, matrix
from lsqteach.view.text.passage import Passage
from lsqteach.wording import subscript


def factors_passage(Q1tb: Vector | None, most: int | None = None) -> Passage:
    if Q1tb is None:
        why = "R₁ is triangular, since no column needs a later q. Without b there is no x."
        return Passage("Read off Q₁ and R₁", (formula("A = Q₁R₁"),), why)
    return Passage(
        "Find the inner product of each q with b",
        (formula("R₁x = Q₁ᵀb = {}", listed(Q1tb, most=most)),),
        "This system gives the best x only if the columns of Q₁ really are orthogonal.",
    )


def thin_residual_passage(
    record: ThinQR, x: Vector, residual: Vector, length: Number, most: int | None = None
) -> Passage:
    squares = length_formula(residual, most and most - 3)
    return Passage(
        "The solution and its residual",
        (formula("x = {}", listed(x, most=most)), formula("‖b − Ax‖ = {} = {}", squares, length)),
        digits_warning(accuracy_of(x, record.unrounded))
        or "This method builds no Q₂, so the residual is worked out from x.",
    )


def factors_formula(record: ThinQR, most: int | None = None) -> Formula:
    return formula("Q₁ = {},  R₁ = {}", matrix(record.Q1, most=most), matrix(record.R1, most=most))


def thin_solution_passages(record: ThinQR) -> list[Passage]:
    """Everything after the last step, for a worked solution."""
    factors, b = Passage("The factors", (factors_formula(record),)), record.b
    if b is None:
        return [factors, factors_passage(None)]
    try:
        solved, Ax, length = record.solve(b)
    except LsqError as error:
        return [factors, no_x_passage(error)]
    residual = thin_residual_passage(record, solved.x, b - Ax, length)
    return [factors, factors_passage(solved.c), substitution_passage(solved), residual]


def overlap_scale(arithmetic: Arithmetic) -> Scale:
    """For Q₁ᵀQ₁ − I, whose entries lie anywhere from ε to 1: always logarithmic."""
    return Scale(1, 1 - np.log10(arithmetic.eps or 1e-6))


def q_names(n: int) -> list[str]:
    return [f"q{subscript(j + 1)}" for j in range(n)]


def thin_solving_frames(record: ThinQR, board: Board, extra: Callable[[], Drawing]) -> Makers:
    """The frames after the last step, at the same places as those after a sweep."""
    (m, n), b = record.A.shape, record.b

    frame = partial(board.frame, extra=extra)

    def Q1(*marks: Mark) -> Drawing:
        title, heads = ("Q₁", q_names(n)) if b is None else ("[Q₁ | b]", [*q_names(n), "b"])
        return board.aside(augment(record.Q1, b), title, heads, marks=marks, bar=n, key=True)

    def factors(passage: Passage) -> Frame:
        R1 = board.aside(record.R1, "R₁", cleared=under_diagonal(record.R1, n))
        return frame(passage, Q1(), R1)

    if b is None:
        return [((END, 0), partial(factors, factors_passage(None)))]
    try:
        solved, Ax, length = record.solve(b)
    except LsqError as error:
        return [((END, 0), partial(factors, no_x_passage(error)))]

    def system(mark: Mark) -> Drawing:
        M = augment(solved.R1, solved.c)
        return board.show(M, "[R₁ | Q₁ᵀb]", [mark], under_diagonal(M, n))

    def measure() -> Frame:
        main = Q1(Mark(range(m), range(n, n + 1), "b"))
        beside = system(Mark(range(n), range(n, n + 1), "fit", "Q₁ᵀb"))
        return frame(factors_passage(solved.c, MOST), main, beside)

    def row(step: RowSolved) -> Frame:
        passage = row_passage(solved, step, None, MOST)
        return frame(passage, system(row_mark(step.i, n)), board.unknowns(solved.x, step.i - 1))

    def residual() -> Frame:
        columns = [("b", "b", b), ("Ax", "fit", Ax), ("b − Ax", "residual", b - Ax)]
        passage = thin_residual_passage(record, solved.x, b - Ax, length, MOST)
        return frame(
            passage, board.vectors("The residual of x", columns), board.unknowns(solved.x, 0)
        )

    rows: Makers = [((END, i), partial(row, step)) for i, step in enumerate(solved.steps, start=1)]
    return [((END, 0), measure), *rows, ((END, END), residual)]
