"""Gram-Schmidt as a deck. Both forms have the same frames, so they can be compared at any place."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from lsqteach.explain import gram_schmidt as says
from lsqteach.explain.numbers import subscript
from lsqteach.explain.passage import Passage
from lsqteach.explain.solving import row_passage
from lsqteach.figures.board import MOST, Board, Look, board_for
from lsqteach.figures.colours import Scale, scale_for
from lsqteach.figures.drawing import Drawing
from lsqteach.figures.frame import Deck, Frame, Place, frame_of
from lsqteach.figures.heatmap import Mark
from lsqteach.figures.solving_frames import END
from lsqteach.maths.arithmetic import Arithmetic
from lsqteach.maths.errors import LsqError
from lsqteach.maths.factored import augment
from lsqteach.maths.gram_schmidt import GramSchmidt, Orthogonalised, overlaps, solve_from
from lsqteach.maths.record import Matrix, Number, Vector
from lsqteach.maths.triangular import BackSubstitution

Makers = list[tuple[Place, Callable[[], Frame]]]


def gram_schmidt_deck(record: GramSchmidt, b: Vector | None, look: Look) -> Deck:
    """b is in the record's arithmetic, and has an entry for each row."""
    start, n = augment(np.column_stack([step.a for step in record.steps]), b), len(record.steps)
    board = board_for([start, record.Q1, record.R1], n, record.arithmetic, look)
    view = _View(record, start, look, board)
    frames: Makers = [((0, 0), view.plan)]
    for step in record.steps:
        parts = [partial(view.part, step, j) for j in range(1, step.k)]
        stages = [partial(view.column, step), *parts, partial(view.scale, step)]
        stages += [partial(view.check, step)] if step.k > 1 else []
        frames += [((step.k, place), stage) for place, stage in enumerate(stages, start=1)]
    return Deck(frames + _ending(view, b))


def overlap_scale(arithmetic: Arithmetic) -> Scale:
    """For Q₁ᵀQ₁ − I, whose entries lie anywhere from ε to 1: always logarithmic."""
    return Scale(1, 1 - np.log10(arithmetic.eps or 1e-6))


@dataclass(frozen=True)
class _View:
    record: GramSchmidt
    start: Matrix  # [A | b]
    look: Look
    board: Board

    @cached_property
    def overlaps(self) -> Matrix:
        return overlaps(self.record.Q1, self.record.arithmetic)

    def frame(
        self, passage: Passage, main: Drawing, beside: Drawing, done: int, k: int = 0
    ) -> Frame:
        pictures = self.look.arrange(main, beside, partial(self.right_angles, done))
        return frame_of(passage, pictures, f"Column {k} of {self.board.n} · " if k else "")

    def plan(self) -> Frame:
        return self.frame(says.plan_passage(self.record), self.main(0), self.R1(1, 0), 0)

    def column(self, step: Orthogonalised) -> Frame:
        k = step.k
        main = self.main(k - 1, self.marks(k, "a", "v starts here"))
        return self.frame(says.column_passage(step, MOST), main, self.R1(k, 0), k - 1, k)

    def part(self, step: Orthogonalised, j: int) -> Frame:
        k, q = step.k, f"q{subscript(j)}"
        marks = self.marks(j, "Ha") + self.marks(k, "v", "what is left")
        if self.look.beside == "factors":
            beside = self.R1(k, j)
        else:
            taken = self.record.steps[j - 1].q * step.r[j - 1]
            beside = self.vectors(
                f"v − {says.r_name(j, k)}{q} = the new v",
                [
                    ("v", "a", step.stages[j - 1]),
                    (says.r_name(j, k) + q, "Ha", taken),
                    ("new v", "v", step.stages[j]),
                ],
            )
        passage = says.part_passage(self.record, step, j, MOST)
        return self.frame(passage, self.main(k - 1, marks, step.stages[j]), beside, k - 1, k)

    def scale(self, step: Orthogonalised) -> Frame:
        k = step.k
        main = self.main(k, self.marks(k, "Ha", "length 1"))
        return self.frame(says.scale_passage(step, MOST), main, self.R1(k, k), k, k)

    def check(self, step: Orthogonalised) -> Frame:
        k = step.k
        beside = self.right_angles(k) if self.look.beside == "working" else self.R1(k + 1, 0)
        passage = says.check_passage(self.record, k, self.overlaps, MOST)
        return self.frame(passage, self.main(k, self.marks(k, "Ha")), beside, k, k)

    def marks(self, k: int, colour: str, name: str = "") -> list[Mark]:
        return [Mark(range(len(self.start)), range(k - 1, k), colour, name)]

    def main(self, done: int, marks: Sequence[Mark] = (), v: Vector | None = None) -> Drawing:
        """The q that are done, then v if there is one, and then the columns still to come."""
        M, n = self.start.copy(), self.board.n
        M[:, :done] = self.record.Q1[:, :done]
        heads = [*(f"{'q' if j < done else 'a'}{subscript(j + 1)}" for j in range(n)), "b"]
        if v is not None:
            M[:, done], heads[done] = v, "v"
        title = "A" if done == 0 else "Q₁" if done == n else "A, on its way to Q₁"
        if M.shape[1] > n and done in (0, n):
            title = f"[{title} | b]"
        return self.board.aside(M, title, heads[: M.shape[1]], marks=marks, bar=n, key=True)

    def R1(self, k: int, j: int) -> Drawing:
        """R₁ with the columns before k filled in, and column k down to row j."""
        n = self.board.n
        rows, columns = np.indices((n, n)) + 1
        known = (rows > columns) | (columns < k) | ((columns == k) & (rows <= j))
        marks = [Mark(range(j - 1, j), range(k - 1, k), "v", says.r_name(j, k))] if j else []
        title = "R₁" if known.all() else "R₁ so far"
        return self.board.aside(
            self.record.R1, title, cleared=rows > columns, blank=~known, marks=marks
        )

    def right_angles(self, done: int) -> Drawing:
        n = self.board.n
        return self.board.aside(
            self.overlaps,
            "Q₁ᵀQ₁ − I" + ("" if done == n else " so far"),
            [f"q{subscript(j + 1)}" for j in range(n)],
            scale=overlap_scale(self.record.arithmetic),
            blank=np.indices((n, n)).max(axis=0) >= done,
            key=True,
        )

    def vectors(self, title: str, columns: list[tuple[str, str, Vector]]) -> Drawing:
        marks = [
            mark
            for k, (name, colour, _) in enumerate(columns, start=1)
            for mark in self.marks(k, colour, name)
        ]
        return self.board.aside(np.column_stack([v for *_, v in columns]), title, marks=marks)

    def system(self, solved: BackSubstitution, mark: Mark) -> Drawing:
        M, n = augment(solved.R1, solved.c), self.board.n
        return self.board.show(M, "[R₁ | Q₁ᵀb]", [mark], np.tri(n, n + 1, -1, dtype=bool))

    def unknowns(self, x: Vector, first: int) -> Drawing:
        """x with its entries from index `first` on found."""
        mark, blank = (
            Mark(range(first, len(x)), range(1), "fit"),
            np.indices((len(x), 1))[0] < first,
        )
        scale = scale_for(x, decades=self.board.scale.decades)
        return self.board.aside(x, "x", scale=scale, blank=blank, marks=[mark], key=True)


def _ending(view: _View, b: Vector | None) -> Makers:
    """The frames after the last column, at the same places as those after a sweep."""
    n = view.board.n

    def factors(passage: Passage) -> Frame:
        return view.frame(passage, view.main(n), view.R1(n + 1, 0), n)

    if b is None:
        return [((END, 0), partial(factors, says.factors_passage(None)))]
    try:
        solved, Ax, norm = solve_from(view.record, b)
    except LsqError as error:
        return [((END, 0), partial(factors, Passage("No x can be found", (), str(error))))]

    def measure() -> Frame:
        system = view.system(solved, Mark(range(n), range(n, n + 1), "fit", "Q₁ᵀb"))
        main = view.main(n, view.marks(n + 1, "b"))
        return view.frame(says.factors_passage(solved.c, MOST), main, system, n)

    def row(index: int) -> Frame:
        step = solved.steps[index]
        i = step.i - 1
        system = view.system(
            solved, Mark(range(i, i + 1), range(i, n + 1), "fit", f"row {step.i}", "left")
        )
        passage = row_passage(solved, step, list(range(1, n + 1)), MOST)
        return view.frame(passage, system, view.unknowns(solved.x, i), n)

    rows: Makers = [((END, 1 + index), partial(row, index)) for index in range(n)]
    return [
        ((END, 0), measure),
        *rows,
        ((END, END), partial(_residual, view, solved.x, b, Ax, norm)),
    ]


def _residual(view: _View, x: Vector, b: Vector, Ax: Vector, norm: Number) -> Frame:
    columns = [("b", "b", b), ("Ax", "fit", Ax), ("b − Ax", "residual", b - Ax)]
    passage = says.residual_passage(x, b - Ax, norm, MOST)
    return view.frame(
        passage, view.vectors("What x misses", columns), view.unknowns(x, 0), view.board.n
    )
