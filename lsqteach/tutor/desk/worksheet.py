"""One problem with the student's entries, their marks, and how far each hint has been opened."""

from collections.abc import Callable, Sequence
from contextlib import suppress

import numpy as np

from lsqteach.errors import LsqError
from lsqteach.numbers import Matrix
from lsqteach.reading.notation import quoted
from lsqteach.tutor import feedback
from lsqteach.tutor.answers import placed
from lsqteach.tutor.calculation import Calculation, Way
from lsqteach.tutor.description import Effect, Problem, Quantity
from lsqteach.tutor.desk.cells import CellGrid, Place, split
from lsqteach.tutor.marking import Judgement, Marking
from lsqteach.tutor.recognition import is_in_decimals
from lsqteach.tutor.sheet import Sheet, Unread
from lsqteach.tutor.verdict import verdict_of
from lsqteach.tutor.worked import Writer
from lsqteach.view.drawing.frame import Frame
from lsqteach.view.text.formula import Formula
from lsqteach.view.widgets.controls import typed_form


class Worksheet:
    """Its rows are the quantities in `ask`, or else all that the kind asks for."""

    wants_every_row = False  # or else a right result will do
    is_exam = False  # so no formula, mark or hint is shown
    has_hints = True  # or else there are marks alone: no formula, no reason and no hint
    has_worked_steps = True  # as the last of the hints
    done_already: Sequence[str] = ()  # rows that came filled in, and cannot be changed

    @np.errstate(all="ignore")
    def __init__(
        self, problem: Problem, ask: Sequence[str] = (), entries: dict[str, str] | None = None
    ) -> None:
        self.problem, self.ask = problem, ask
        self.on_entry: Callable[[dict[str, str]], None] = lambda entries: None
        self.on_change: Callable[[], None] = lambda: None
        self.rungs: dict[str, int] = {}  # the last one that is open, for each row
        self.new_hints = 0  # that the record of progress has yet to hear of
        self._true = Calculation(problem).run()
        plan = problem.plan
        self._asked = [q for q in plan.values() if (q.name in ask if ask else q.role == "asked")]
        self._askers = {
            smaller.name: q.name for q in reversed(self._asked) if (smaller := self.smaller(q))
        }
        names = (*(q.name for q in self._asked), *self._askers)
        self.fields = {name: self._grid_for(plan[name]) for name in names}
        self.without_row = dict(entries or {})
        for grid in self.fields.values():
            grid.restore(entries or {})
            for name in grid.stored:
                self.without_row.pop(name, None)
        self._judge()

    def _grid_for(self, quantity: Quantity) -> CellGrid:
        """An estimate is a formula in what is given, so it may be typed as one: 4mn."""
        is_large = bool(abs(self._true.plain(quantity.name)).max() >= 1000)
        given = self.problem.given if quantity.is_estimate else {}
        letters = {name: str(typed_form(X)) for name, X in given.items() if X.size == 1}
        return CellGrid(quantity, is_large, letters, self._typed)

    @property
    def texts(self) -> dict[str, str]:
        return {name: grid.text for name, grid in self.fields.items() if grid.text}

    @property
    def rows(self) -> list[Quantity]:
        """Those of the student's own way through the problem, and any that they have written."""
        return [
            q
            for q in self._asked
            if self.ask or any(self.fields[q.name].stored.values()) or q.applies(self.writer.run)
        ]

    @property
    def has_sections(self) -> bool:
        return not self.ask

    @property
    def explains(self) -> bool:
        return self.has_hints and not self.is_exam

    def smaller(self, quantity: Quantity) -> Quantity | None:
        """The quantity on the way to this one that a hint asks for, if it has no row already."""
        first = self.problem.plan[quantity.steps[0]] if quantity.steps else None
        return first if first and first.label and first not in self._asked else None

    def asker_of(self, smaller: Quantity) -> str:
        """Rows may share a smaller question. Its grid stands under the one that asked last."""
        return self._askers[smaller.name]

    def open_hint(self, name: str, rung: int) -> None:
        self.rungs[name] = rung
        self.new_hints += bool(rung)
        if rung and (smaller := self.smaller(self.problem.plan[name])):
            self._askers[smaller.name] = name
        self.on_change()

    def paste(self, name: str, place: Place, text: str) -> None:
        """[A | b] as one matrix fills both grids."""
        grid = self.fields[name]
        if beside := self.fields.get(grid.quantity.beside):
            with suppress(LsqError):
                block, (rows, columns) = split(text), grid.shape
                if block.shape == (rows, columns + 1) and beside.shape == (rows, 1):
                    grid.put((0, 0), block[:, :-1])
                    return beside.put((0, 0), block[:, -1:])
        grid.paste(place, text)

    def effect_of(self, judged: Judgement) -> Effect | None:
        """What the student's numbers do, up to the end of this quantity's section.

        Later lines are left out, or a slip in them would be shown as the effect of this one.
        """
        q, plan = judged.quantity, self.problem.plan
        so_far = {
            name: forms
            for name, forms in self.marking.sheet.answers.items()
            if plan.place[name] <= plan.place[q.name] or plan[name].section == q.section
        }
        run = Calculation(self.problem, so_far, carried=True).run
        return q.effect(run(Way(judged.way.choices))) if q.effect else None

    def is_complete(self, name: str) -> bool:
        judged = self.marking.judgements.get(name)
        return bool(judged and judged.answer.is_complete)

    @property
    def is_solved(self) -> bool:
        is_right = set(self.verdict.marks.values()) == {"right"} and not self.verdict.unread
        return is_right and all(self.is_complete(q.name) for q in self.rows)

    @property
    def slips(self) -> list[str]:
        """Those that the student has been told of, which happens once a grid is full."""
        named = (it for it in self.marking.judgements.values() if it.answer.is_complete and it.fits)
        return [it.slip for it in named if it.slip]

    def _typed(self, grid: CellGrid) -> None:
        self.on_entry(grid.stored)
        self._judge()
        self.on_change()

    @np.errstate(all="ignore")
    def _judge(self) -> None:
        sheet = Sheet(self.problem)
        for name, grid in self.fields.items():
            if not grid.text:
                continue
            numbers, reasons = grid.read()
            if not np.isnan(numbers.values).all():
                sheet.answers[name] = placed(numbers, grid.quantity, grid.quantity.forms[0])
            sheet.unread += [Unread(grid.cells[at], why, name) for at, why in reasons.items()]
            sheet.unread += [Unread(grid.kept, grid.why_kept, name)] * bool(grid.why_kept)
        self.marking = Marking(sheet.finished())
        self.verdict = verdict_of(self.marking)
        self.writer = Writer(self.marking.own.run(Way(self.marking.ways[0].choices)))

    @np.errstate(all="ignore")
    def entries_that_hold_for(self, problem: Problem) -> dict[str, str]:
        """Those whose right value is the same in this other problem."""
        way = self.writer.run.way
        old, new = (Writer(Calculation(it).run(way)) for it in (self.problem, problem))
        return {
            key: text
            for name, grid in self.fields.items()
            if grid.text and name in problem.plan and _same(old.values(name), new.values(name))
            for key, text in grid.stored.items()
            if text
        }

    def task(self) -> tuple[str, Formula]:
        """What to do, and what is given."""
        sentence, template = self.problem.kind.task(self.problem)
        if self.ask:
            sentence = f"Find {feedback.listing([q.label for q in self.rows])}."
        given = Writer(self._true, is_in_decimals(self.problem)).formula(template)
        return f"{sentence} {self.problem.notation.note}".strip(), given

    def statement(self) -> Sequence[str | Formula]:
        """What stands above the rows."""
        return self.task()

    @np.errstate(all="ignore")
    def progress(self) -> tuple[str, str]:
        """A few words on the whole, and what to do next."""
        verdict, rows = self.verdict, self.rows
        if verdict.first_wrong:
            return f"✗ The first mistake is in {verdict.label(verdict.first_wrong)}.", ""
        if verdict.unread:
            return f"? {quoted(verdict.unread[0])} cannot be read.", ""
        if "rough" in verdict.marks.values():
            return f"≈ {verdict.where}", ""
        if not set(verdict.answered) - set(self.done_already):
            return "Your turn", "Fractions, roots such as √2 or sqrt(2), and decimals will all do."
        done = [self.is_complete(q.name) for q in rows]
        if all(done) or (done[-1] and not (self.ask or self.wants_every_row or verdict.missing)):
            return "✓ All right", ""
        latest = max((i for i, q in enumerate(rows) if q.name in verdict.answered), default=0)
        left = [i for i in (*range(latest, len(rows)), *range(latest)) if not done[i]]
        return "✓ Right so far", f"Next, find {rows[left[0]].label}."

    def still(self) -> Frame:
        (sentence, given), (title, why) = self.task(), self.progress()
        return Frame(title, formulas=[given], why=why if self.texts else sentence)


def _same(X: Matrix, Y: Matrix) -> bool:
    return X.shape == Y.shape and np.allclose(X, Y, rtol=0, atol=1e-11 * abs(X).max())
