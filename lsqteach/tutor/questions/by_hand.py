"""A problem of one of the tutor's kinds, worked on squared paper."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.tutor.calculation import Calculation, UnusableSlipError, Way
from lsqteach.tutor.credit import credited
from lsqteach.tutor.description import Problem, Quantity, Rule
from lsqteach.tutor.desk.problems import TypedProblem
from lsqteach.tutor.desk.worksheet import Worksheet
from lsqteach.tutor.progress.tries import Evidence
from lsqteach.tutor.questions.task import CalculationTask
from lsqteach.tutor.recognition import recognised
from lsqteach.tutor.worked import Writer
from lsqteach.view.text.numbers import number_text
from lsqteach.view.text.passage import passages_markdown
from lsqteach.view.widgets.card import Press


def evidence_on(work: Worksheet) -> Evidence:
    """What the paper shows now. The hints that it reports, it reports once."""
    hints, work.new_hints = work.new_hints, 0
    if work.verdict.first_wrong:
        return Evidence("wrong", work.slips, hints=hints)
    return Evidence("helped" if hints else "right" if work.is_solved else "", hints=hints)


class HandTask(CalculationTask):
    """Its paper states the problem, marks each entry as it is typed, and has its own hints."""

    prompt, has_check_button = "", False

    def __init__(
        self, typed: TypedProblem, ask: Sequence[str] = (), reworded: Problem | None = None
    ) -> None:
        super().__init__()
        self.problem = reworded or typed.problem
        self.ask, self.identity = ask, typed.key
        self._writer = Writer(Calculation(self.problem).run())
        self._rows = [
            q
            for q in self.problem.plan.values()
            if (q.name in ask if ask else q.role == "asked" and q.applies(self._writer.run))
        ]
        self._given: list[Quantity] = []

    @property
    def statement(self) -> str:
        sentence, given = self.work.task()
        return f"{sentence}\n\n$\\displaystyle {given.latex}$"

    def fill_first_half(self) -> None:
        self._given = self._rows[: len(self._rows) // 2]
        self.identity += "\nhalf done"

    def right_entries(self, rows: Sequence[Quantity] | None = None) -> dict[str, str]:
        rows = self._rows if rows is None else rows
        return {q.name: _typed(self._writer.values(q.name)) for q in rows}

    def restore(self, entries: Mapping[str, str]) -> None:
        super().restore(entries)
        vars(self).pop("work", None)

    @cached_property
    def work(self) -> Worksheet:
        rows = self.problem.plan
        own = {name: it for name, it in self.entries.items() if name.split()[-1] in rows}
        work = Worksheet(self.problem, self.ask, own | self.right_entries(self._given))
        work.wants_every_row, work.is_exam = True, self.is_exam
        work.done_already = [q.name for q in self._given]
        work.on_entry = self.entries.update
        return work

    @property
    def is_solved(self) -> bool:
        return self.work.is_solved

    def act(self, press: Press) -> Evidence:
        return Evidence() if self.is_exam else self.evidence()

    def evidence(self) -> Evidence:
        return evidence_on(self.work)

    def html(self) -> str:
        return ""

    @property
    def is_filled_in(self) -> bool:
        return all(self.work.is_complete(q.name) for q in self.work.rows)

    def marks(self) -> tuple[int, int]:
        rows = [q.name for q in self.work.rows]
        return len(credited(self.work.marking, rows)), len(rows)

    def exposes(self) -> set[str]:
        rules: dict[str, dict[str, Rule]] = {}
        for q in self.problem.plan.values():
            for slip in q.slips:
                rules.setdefault(slip.name, {}).update({q.name: slip.rule, **slip.also})
        return {name for name, wrong in rules.items() if self._changes_a_row(wrong)}

    @np.errstate(all="ignore")
    def _changes_a_row(self, wrong: Mapping[str, Rule]) -> bool:
        astray = Writer(self._writer.run.calculation.run(Way(slips=wrong)))
        with suppress(UnusableSlipError, IndexError, ValueError):  # it would not fit the grid
            for q in self._rows:
                X, true = astray.values(q.name), self._writer.values(q.name)
                if not np.allclose(X, true):
                    is_other_sign = q.freedom and X.size == 1 and np.allclose(X, -true)
                    return bool(np.isfinite(X).all() and not is_other_sign)
        return False

    @property
    def printed(self) -> str:
        parts = [self.statement]
        if self._given:
            parts += ["It is begun for you.", passages_markdown(self._writer.passages(self._given))]
        return "\n\n".join(parts)

    @property
    def solution(self) -> str:
        return passages_markdown(self._writer.passages(self._rows[len(self._given) :]))

    def work_through(self) -> None:
        self.restore(self.right_entries())


def _typed(X: Matrix) -> str:
    """In the form in which the paper stores a grid."""
    lines = recognised(X.T if X.shape[1] == 1 else X)
    return "\n".join("\t".join(number_text(x, 6).replace(" ", "") for x in line) for line in lines)
