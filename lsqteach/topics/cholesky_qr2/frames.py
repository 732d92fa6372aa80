"""CholeskyQR2 as a deck: three frames for each pass, and then the solution."""

from collections.abc import Callable
from functools import partial

from lsqteach.numbers import Matrix
from lsqteach.topics.cholesky_qr2 import words
from lsqteach.topics.cholesky_qr2.record import CholeskyQR2, Pass
from lsqteach.topics.factorisation.record import augment, overlaps
from lsqteach.topics.factorisation.thin import overlap_scale, thin_solving_frames
from lsqteach.view.drawing.board import Look, board_for, under_diagonal
from lsqteach.view.drawing.colours import scale_for
from lsqteach.view.drawing.drawing import Drawing
from lsqteach.view.drawing.frame import Deck, Frame, frame_of
from lsqteach.view.text.passage import Passage


def cholesky_qr2_deck(record: CholeskyQR2, look: Look) -> Deck:
    n, (first, second) = record.A.shape[1], record.steps
    board = board_for([augment(record.A, record.b), first.R, first.Q, record.Q1], n, look)

    def columns(X: Matrix, name: str) -> Drawing:
        return board.show(augment(X, record.b), name if record.b is None else f"[{name} | b]")

    def triangle(R: Matrix, name: str) -> Drawing:
        return board.aside(R, name, cleared=under_diagonal(R, n))

    def right_angles(step: Pass) -> Drawing:
        Q, scale = step.letters[2], overlap_scale(record.arithmetic)
        return board.aside(overlaps(step.Q), f"{Q}ᵀ{Q} − I", scale=scale, key=True)

    def frame(
        passage: Passage,
        main: Drawing,
        beside: Drawing,
        extra: Callable[[], Drawing] = board.nothing,
        number: int = 0,
    ) -> Frame:
        return frame_of(
            passage, look.arrange(main, beside, extra), f"Pass {number} of 2 · " if number else ""
        )

    def stage(number: int, index: int) -> Frame:
        step = record.steps[number - 1]
        X, R, Q = step.letters
        gram = board.aside(
            step.XtX, f"{X}ᵀ{X}", scale=scale_for(step.XtX, decades=board.scale.decades), key=True
        )
        if index == 1:
            return frame(words.gram_passage(step), columns(step.X, X), gram, number=number)
        if index == 2:
            return frame(words.cholesky_passage(step), gram, triangle(step.R, R), number=number)
        return frame(
            words.divide_passage(step),
            columns(step.Q, Q),
            right_angles(step),
            partial(triangle, step.R, R),
            number,
        )

    def plan() -> Frame:
        return frame(words.PLAN, columns(record.A, "A"), board.nothing())

    def combine() -> Frame:
        return frame(
            words.COMBINE,
            triangle(first.R, "U"),
            triangle(record.R1, "R₁ = VU"),
            partial(triangle, second.R, "V"),
        )

    passes = [((k, i), partial(stage, k, i)) for k in (1, 2) for i in (1, 2, 3)]
    ending = thin_solving_frames(record, board, look, partial(right_angles, second))
    return Deck([((0, 0), plan), *passes, ((3, 0), combine), *ending])
