"""A Householder sweep as a deck: six frames for each reflection, and then the solution."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import pairwise

import numpy as np

from lsqteach.algorithms.pivoting import swap_columns
from lsqteach.numbers import FLOAT64, Matrix, zeros
from lsqteach.topics.factorisation.frames import solving_frames
from lsqteach.topics.factorisation.record import augment
from lsqteach.topics.factorisation.words import product_name
from lsqteach.topics.householder.arrows import sweep_arrows
from lsqteach.topics.householder.record import Step, Sweep
from lsqteach.topics.householder.words import (
    plan_passage,
    result_passage,
    swap_passage,
    update_passage,
)
from lsqteach.topics.reflection.words import (
    alpha_passage,
    check_passage,
    column_passage,
    vector_passage,
)
from lsqteach.view.drawing.board import MOST, Board, Look, board_for, under_diagonal
from lsqteach.view.drawing.drawing import Drawing
from lsqteach.view.drawing.frame import Deck, Frame, Makers
from lsqteach.view.drawing.heatmap import Mark
from lsqteach.view.text.passage import Passage
from lsqteach.wording import subscript

STAGES = ("swap", "column", "alpha", "vector", "check", "update", "result")


def sweep_deck(record: Sweep, look: Look) -> Deck:
    matrices = [record.steps[0].before, *(step.after for step in record.steps)]
    matrices = [FLOAT64.array(M) for M in matrices]
    with np.errstate(over="ignore"):  # what is subtracted shares the scale
        matrices += [np.nan_to_num(before - after) for before, after in pairwise(matrices)]
    board = board_for([record.steps[0].before, *matrices[1:]], record.A.shape[1], look)
    view = _SweepFrames(record, board, lru_cache(maxsize=2)(record.Q_after))
    frames: Makers = [((0, 0), view.plan)]
    for step in record.steps:
        frames += [
            ((step.k, i), partial(view.stage, step, stage))
            for i, stage in enumerate(STAGES)
            if stage != "swap" or record.swaps
        ]
    last = record.steps[-1]
    final = view.with_leftovers(last.after, last.k)
    frames += solving_frames(record, board, partial(view.extra, last, "end"), final)
    if not record.notation.is_ours:  # a still or a slide may show any one frame alone
        frames = [(at, partial(_credited, make, record.notation.authors)) for at, make in frames]
    return Deck(frames)


def _credited(make: Callable[[], Frame], authors: str) -> Frame:
    frame = make()
    return replace(frame, title=f"{frame.title} · as in {authors}")


@dataclass(frozen=True)
class _SweepFrames:
    record: Sweep
    board: Board
    Q_after: Callable[[int], Matrix]

    def plan(self) -> Frame:
        M, n = augment(self.record.A, self.record.b), self.board.n
        marks = [
            Mark(range(j + 1, len(M)), range(j, j + 1), "Ha") for j in range(n if n <= 12 else 0)
        ]
        goal = self.board.aside(
            zeros(*M.shape, like=M),
            "The goal: zeros under the diagonal",
            cleared=under_diagonal(M, n),
            blank=~under_diagonal(M, n),
            marks=marks,
            bar=n,
        )
        extra = partial(self.extra, self.record.steps[0], "plan")
        return self.board.frame(
            plan_passage(self.record), self.board.show(M, self.name(0)), goal, extra
        )

    def stage(self, step: Step, stage: str) -> Frame:
        shows_H = self.board.look.beside == "factors" and stage != "update"
        working = self.H(step) if shows_H else self.working(step, stage)
        prefix = f"Reflection {step.k} of {len(self.record.steps)} · "
        return self.board.frame(
            self.passage(step, stage),
            self.main(step, stage),
            working,
            partial(self.extra, step, stage),
            prefix,
        )

    def passage(self, step: Step, stage: str) -> Passage:
        H = step.reflector
        return {
            "swap": lambda: swap_passage(step, self.record.swaps[step.k - 1]),
            "column": lambda: column_passage(H, MOST),
            "alpha": lambda: alpha_passage(H, MOST),
            "vector": lambda: vector_passage(H, MOST),
            "check": lambda: check_passage(step.check, MOST),
            "update": lambda: update_passage(step, MOST),
            "result": lambda: result_passage(step),
        }[stage]()

    def name(self, done: int) -> str:
        A = "AΠ" if self.record.swaps and done else "A"
        base = A if self.record.b is None else f"[{A} | b]"
        return product_name(self.record.notation.Hk, range(done, 0, -1)) + base

    def with_leftovers(self, M: Matrix, done: int) -> Matrix:
        """On the log scale, the cleared entries show what rounding really left there."""
        if not self.board.look.log:
            return M
        M = M.copy()
        for step in self.record.steps[:done]:
            M[step.k :, step.k - 1] = step.leftover
        return M

    def main(self, step: Step, stage: str) -> Drawing:
        k, (m, width), swaps = step.k, step.before.shape, self.record.swaps
        M, done = (step.after, k) if stage == "result" else (step.before, k - 1)
        perm = np.arange(self.board.n)
        for i, j in enumerate(swaps[: k - (stage == "swap")]):
            perm = swap_columns(perm, i, j - 1)
        marks = [Mark(range(k - 1), range(width), "muted", "done", "left", dashed=True)]
        if stage == "swap":
            M = swap_columns(M, k - 1, (j := swaps[k - 1]) - 1)
            marks.append(Mark(range(k - 1, m), range(j - 1, j), "a", "longest"))
        elif stage == "update":
            name = "A" if self.record.b is None else "A, with b"
            marks.append(Mark(range(k - 1, m), range(k - 1, width), "a", name))
        elif stage == "result":
            marks.append(Mark(range(k, m), range(k - 1, k), "Ha", "new zeros"))
        else:
            marks.append(Mark(range(k - 1, m), range(k - 1, k), "a", self.record.notation.a))
        shown, cleared = self.with_leftovers(M, done), under_diagonal(M, done)
        return self.board.show(shown, self.name(done), marks, cleared, perm.tolist())

    def working(self, step: Step, stage: str) -> Drawing:
        """What this stage has just worked out."""
        H, i, (m, width) = step.reflector, step.k - 1, step.before.shape
        book, say = H.notation, H.notation.lettered
        if stage in ("update", "result"):
            untouched = np.ones((m, width), bool)
            untouched[i:, i:] = False
            title = (
                say("Subtract $subtracted = vwᵀ") if stage == "update" else "What was subtracted"
            )
            mark = Mark(range(i, m), range(i, width), "v", "multiples of v")
            return self.board.aside(
                step.update, title, blank=untouched, marks=[mark], bar=self.board.n
            )
        # Without an α, the target is named with its sign worked out, to fit under its column.
        goal = say("$target" if book.alpha_sign else "−" * bool(H.shift > 0) + "‖$a‖$e")
        a, target = (book.a, "a", H.a), (goal, "Ha", H.target)
        difference = f"{book.a} − " + (f"({goal})" if goal.startswith("−") else goal)
        of_v = f"{difference} = v" if book.scaling == "as it is" else f"v lies along {difference}"
        if H.is_identity and book.scaling != "as it is":
            of_v = "Nothing to reflect"
        title, columns = {
            "swap": ("The pivot column", [a]),
            "column": ("The column to clear", [a]),
            "alpha": ("Where it should land", [a, target]),
            "vector": (of_v, [a, target, ("v", "v", H.v)]),
            "check": ("Did it land there?", [a, target, (say("$Ha"), "Ha", step.Ha)]),
        }[stage]
        return self.board.vectors(title, columns, m, dashed=goal)

    def H(self, step: Step) -> Drawing:
        old, new = range(step.k - 1), range(step.k - 1, len(step.before))
        book = self.record.notation
        block = book.reflector if book.H == book.Hk else f"{book.H} = {book.reflector}"
        marks = [Mark(old, old, "muted", "I", "left", dashed=True), Mark(new, new, "v", block)]
        return self.board.orthogonal(step.matrix(), book.Hk + subscript(step.k), marks, key=False)

    def extra(self, step: Step, stage: str) -> Drawing:
        if self.board.look.beside == "arrows":
            return sweep_arrows(self.record, step, stage)
        done = step.k if stage in ("result", "end") else step.k - 1
        product = product_name(self.record.notation.Hk, range(1, done + 1)) or "I"
        mark = Mark(range(len(step.before)), range(done), "Ha", "final")
        name = "Q" if done == len(self.record.steps) else "Q so far"
        return self.board.orthogonal(self.Q_after(done), f"{name} = {product}", [mark])
