"""Gram-Schmidt as a deck. Both forms have the same frames, so they can be compared at any place."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from lsqteach.numbers import Matrix, Vector
from lsqteach.solvers.obstacles import Obstacle
from lsqteach.topics.factorisation.frames import END
from lsqteach.topics.factorisation.record import augment, overlaps
from lsqteach.topics.factorisation.thin import overlap_scale, q_names, thin_solving_frames
from lsqteach.topics.factorisation.words import no_x_passage
from lsqteach.topics.gram_schmidt import words
from lsqteach.topics.gram_schmidt.record import GramSchmidt, Orthogonalised
from lsqteach.view.drawing.board import MOST, Board, Look, board_for
from lsqteach.view.drawing.drawing import Drawing
from lsqteach.view.drawing.frame import Deck, Frame, Makers
from lsqteach.view.drawing.heatmap import Mark
from lsqteach.view.text.passage import Passage
from lsqteach.wording import subscript


def gram_schmidt_deck(record: GramSchmidt, look: Look) -> Deck:
    start, n = augment(record.A, record.b), len(record.steps)
    board = board_for([start, record.Q1, record.R1], n, look)
    view = _GramSchmidtFrames(record, start, board)
    frames: Makers = [((0, 0), view.plan)]
    for step in record.steps:
        stages = [
            partial(view.column, step),
            *(partial(view.part, step, j) for j in range(1, step.k)),
        ]
        if obstacle := record.obstacle_at(step):
            stages.append(partial(view.stop, step, obstacle))
        else:
            stages.append(partial(view.scale, step))
            stages += [partial(view.check, step)] if step.k > 1 else []
        frames += [((step.k, place), stage) for place, stage in enumerate(stages, start=1)]
        if obstacle:
            ending: Makers = [((END, 0), partial(view.no_x, step, obstacle))]
            return Deck(frames if record.b is None else frames + ending)
    return Deck(frames + thin_solving_frames(record, board, partial(view.right_angles, n)))


@dataclass(frozen=True)
class _GramSchmidtFrames:
    record: GramSchmidt
    start: Matrix  # [A | b]
    board: Board

    @cached_property
    def overlaps(self) -> Matrix:
        return overlaps(self.record.Q1)

    def frame(
        self, passage: Passage, main: Drawing, beside: Drawing, done: int, k: int = 0
    ) -> Frame:
        return self.board.frame(
            passage,
            main,
            beside,
            partial(self.right_angles, done),
            f"Column {k} of {self.board.n} · " if k else "",
        )

    def plan(self) -> Frame:
        return self.frame(words.plan_passage(self.record), self.main(0), self.R1(1, 0), 0)

    def column(self, step: Orthogonalised) -> Frame:
        k = step.k
        main = self.main(k - 1, self.marks(k, "a", "q̃ starts here"))
        return self.frame(words.column_passage(step, MOST), main, self.R1(k, 0), k - 1, k)

    def part(self, step: Orthogonalised, j: int) -> Frame:
        k, q, remainder = step.k, f"q{subscript(j)}", f"q̃{subscript(step.k)}"
        marks = self.marks(j, "Ha") + self.marks(k, "v", "the remainder")
        if self.board.look.beside == "factors":
            beside = self.R1(k, j)
        else:
            taken = self.record.steps[j - 1].q * step.r[j - 1]
            beside = self.board.vectors(
                f"{remainder} − {words.r_name(j, k)}{q} = the new {remainder}",
                [
                    (remainder, "a", step.stages[j - 1]),
                    (words.r_name(j, k) + q, "Ha", taken),
                    (f"new {remainder}", "v", step.stages[j]),
                ],
            )
        passage = words.part_passage(self.record, step, j, MOST)
        return self.frame(passage, self.main(k - 1, marks, step.stages[j]), beside, k - 1, k)

    def scale(self, step: Orthogonalised) -> Frame:
        k = step.k
        main = self.main(k, self.marks(k, "Ha", "length 1"))
        return self.frame(words.scale_passage(step, MOST), main, self.R1(k, k), k, k)

    def stop(self, step: Orthogonalised, obstacle: Obstacle) -> Frame:
        return self.stopped(words.stop_passage(step, obstacle), step, step.k)

    def no_x(self, step: Orthogonalised, obstacle: Obstacle) -> Frame:
        return self.stopped(no_x_passage(obstacle.refusal), step)

    def stopped(self, passage: Passage, step: Orthogonalised, shown_k: int = 0) -> Frame:
        k = step.k
        main = self.main(k - 1, self.marks(k, "v", "the remainder"), step.v)
        return self.frame(passage, main, self.R1(k, k), k - 1, shown_k)

    def check(self, step: Orthogonalised) -> Frame:
        k = step.k
        beside = self.right_angles(k) if self.board.look.beside == "working" else self.R1(k + 1, 0)
        passage = words.check_passage(self.record, k, self.overlaps, MOST)
        return self.frame(passage, self.main(k, self.marks(k, "Ha")), beside, k, k)

    def marks(self, k: int, colour: str, name: str = "") -> list[Mark]:
        return [Mark(range(len(self.start)), range(k - 1, k), colour, name)]

    def main(self, done: int, marks: Sequence[Mark] = (), v: Vector | None = None) -> Drawing:
        """The q that are done, then the remainder v if there is one, and then the other columns."""
        M, n = self.start.copy(), self.board.n
        M[:, :done] = self.record.Q1[:, :done]
        heads = [*(f"{'q' if j < done else 'a'}{subscript(j + 1)}" for j in range(n)), "b"]
        if v is not None:
            M[:, done], heads[done] = v, f"q̃{subscript(done + 1)}"
        title = "A" if done == 0 else "Q₁" if done == n else "A, on its way to Q₁"
        if M.shape[1] > n and done in (0, n):
            title = f"[{title} | b]"
        return self.board.aside(M, title, heads[: M.shape[1]], marks=marks, bar=n, key=True)

    def R1(self, k: int, j: int) -> Drawing:
        """R₁ with the columns before k filled in, and column k down to row j."""
        n = self.board.n
        rows, columns = np.indices((n, n)) + 1
        known = (rows > columns) | (columns < k) | ((columns == k) & (rows <= j))
        marks = [Mark(range(j - 1, j), range(k - 1, k), "v", words.r_name(j, k))] if j else []
        title = "R₁" if known.all() else "R₁ so far"
        return self.board.aside(
            self.record.R1, title, cleared=rows > columns, blank=~known, marks=marks
        )

    def right_angles(self, done: int) -> Drawing:
        n = self.board.n
        return self.board.aside(
            self.overlaps,
            "Q₁ᵀQ₁ − I" + ("" if done == n else " so far"),
            q_names(n),
            scale=overlap_scale(self.record.arithmetic),
            blank=np.indices((n, n)).max(axis=0) >= done,
            key=True,
        )
