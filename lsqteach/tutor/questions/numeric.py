"""A question whose answers are typed: numbers, vectors or matrices."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.tutor.credit import is_trivial
from lsqteach.tutor.desk.cells import read_cell
from lsqteach.tutor.progress.tries import Evidence
from lsqteach.tutor.questions.expected import Expected, expected_in
from lsqteach.tutor.questions.script import Script
from lsqteach.tutor.questions.task import CalculationTask, marked, said
from lsqteach.tutor.recognition import recognised
from lsqteach.tutor.written import Numbers
from lsqteach.view.text.formula import formula, listed
from lsqteach.view.text.numbers import number_text
from lsqteach.view.text.spoken import spoken
from lsqteach.view.widgets.card import Press, line_html, prose_html

Follow = Mapping[int, Callable[[list[Any]], Any]]
"""For an answer that is found from the earlier ones: its value, given theirs."""

_POWER = re.compile(r" *[x×*] *10\^\{?([-−]?\d+)\}?$")
_LONGEST = 60  # characters in a field
_TOO_ROUGH = "<p>That is close. Work exactly, or keep more digits.</p>"
_WORDS = {"right": "right", "wrong": "wrong", "follows": "follows", "open": "not marked"}


@dataclass(frozen=True)
class Remark:
    mark: str = ""  # or "open", for what cannot be judged yet
    html: str = ""
    slip: str = ""
    earns: bool = False


class NumberTask(CalculationTask):
    def __init__(self, script: Script, follow: Follow | None = None) -> None:
        super().__init__()
        script.allow_only("answer", "wrong", "slip")
        self.script, self.prompt, self.hints = script, script.prompt, script.hints
        self.expected, self.follow, self.given = expected_in(script), follow or {}, 0
        self.identity = "\n".join([self.prompt, *(it.head for it in script.having("answer"))])

    def names(self, k: int) -> list[str]:
        """Of the fields of answer k, row by row."""
        return [f"{k}.{i}" for i in range(self.expected[k].values.size)]

    def fields_for(self, k: int, values: Any) -> dict[str, str]:
        texts = (number_text(x, 12) for x in recognised(np.asarray(values, float)).flat)
        if 0 < abs(values).max() < 1e-6:  # which would be taken for the roundoff of floats
            texts = (repr(float(x)) for x in values.flat)
        return dict(zip(self.names(k), texts, strict=True))

    def fill_first_half(self) -> None:
        self.given = len(self.expected) // 2
        self.identity += "\nhalf done"

    def _texts(self, k: int) -> list[str]:
        entries = self.fields_for(k, self.expected[k].values) if k < self.given else self.entries
        return [entries.get(name, "") for name in self.names(k)]

    def _typed(self, k: int) -> Numbers | str:
        """Or why it cannot be marked."""
        if not all(texts := [_POWER.sub(r"×10^(\1)", text) for text in self._texts(k)]):
            return "Fill in every entry."
        if "%" in self.expected[k].label:  # the answer is a number of per cent
            texts = [text.removesuffix("%").strip() for text in texts]
        cells = [
            read_cell(text, bool(abs(self.expected[k].values).max() >= 1000)) for text in texts
        ]
        read = [cell for cell in cells if isinstance(cell, Numbers)]
        if len(read) < len(cells):
            return next(cell for cell in cells if isinstance(cell, str))
        arrays = zip(*(vars(cell).values() for cell in read), strict=True)
        return Numbers(*(np.reshape(it, self.expected[k].values.shape) for it in arrays))

    def remark(self, k: int) -> Remark:
        expected, typed = self.expected[k], self._typed(k)
        if not any(self._texts(k)):
            return Remark()
        if isinstance(typed, str):
            return Remark("open", f"<p>{escape(typed)}</p>")
        if expected.agrees(typed, expected.values):
            return Remark("right", earns=True)
        if expected.is_rounded(typed):
            return Remark("open", _TOO_ROUGH, earns=True)
        if (earns := self._follows(k, typed)) is not None:
            if all(self.remark(j).mark in ("right", "open") for j in range(k)):  # but rounded
                return Remark("open", _TOO_ROUGH, earns=True)
            words = "<p>This agrees with your answers above, but one of them is not right.</p>"
            return Remark("follows", words, earns=earns)
        for distractor in expected.distractors:
            if expected.agrees(typed, distractor.values):
                return Remark("wrong", prose_html(distractor.reply), distractor.slip)
        return Remark("wrong")

    @np.errstate(all="ignore")
    def _follows(self, k: int, typed: Numbers) -> bool | None:
        """Whether it earns a mark, if it follows."""
        if k not in self.follow:
            return None
        read = [(it.values, self._typed(j)) for j, it in enumerate(self.expected[:k])]
        own = [true if isinstance(it, str) else it.values for true, it in read]
        with suppress(ArithmeticError, ValueError, TypeError):  # of a root or a division, say
            values = self._following(k, own)
            if np.isfinite(values).all() and self.expected[k].agrees(typed, values):
                return not any(is_trivial(X, true) for X, (true, _) in zip(own, read, strict=True))
        return None

    def _following(self, k: int, earlier: list[Matrix]) -> Matrix:
        plain = [X.item() if X.size == 1 else X[0] if len(X) == 1 else X for X in earlier]
        return np.reshape(np.array(self.follow[k](plain), float), self.expected[k].values.shape)

    @property
    def _asked(self) -> range:
        return range(self.given, len(self.expected))

    def _is_checked(self, k: int) -> bool:
        return self.entries.get(f"checked {k}") == "|".join(self._texts(k))

    @property
    def is_solved(self) -> bool:
        return all(self._is_checked(k) and self.remark(k).mark == "right" for k in self._asked)

    def act(self, press: Press) -> Evidence:
        for name in (name for k in self._asked for name in self.names(k) if name in press.fields):
            self.entries[name] = " ".join(press.fields[name].split())[:_LONGEST]
        return self.evidence() if press.action == "check" and not self.is_exam else Evidence()

    def evidence(self) -> Evidence:
        self.entries |= {f"checked {k}": "|".join(self._texts(k)) for k in self._asked}
        remarks = [self.remark(k) for k in self._asked]
        answer = "; ".join(" ".join(self._texts(k)) for k in self._asked)
        if any(it.mark == "wrong" for it in remarks):
            return Evidence("wrong", [it.slip for it in remarks if it.slip], answer)
        return Evidence("right" if self.is_solved else "", answer=answer)

    @property
    def is_filled_in(self) -> bool:
        return all(isinstance(self._typed(k), Numbers) for k in self._asked)

    def marks(self) -> tuple[int, int]:
        return sum(self.remark(k).earns for k in self._asked), len(self._asked)

    def exposes(self) -> set[str]:
        return {
            distractor.slip
            for k in self._asked
            for distractor in self.expected[k].distractors
            if distractor.slip
        }

    def html(self) -> str:
        rows = "".join(map(self._row, range(len(self.expected))))
        is_blank = all(self._is_checked(k) and not any(self._texts(k)) for k in self._asked)
        advice = "Type an answer first, such as -2, 0.5, 1/3 or √2." * is_blank
        return f'{rows}<p class="lsq-aside" aria-live="polite">{advice}</p>'

    def _row(self, k: int) -> str:
        expected, remark = self.expected[k], Remark()
        if k >= self.given and self._is_checked(k):
            remark = self.remark(k)
        elif self.is_exam and all(self._texts(k)) and isinstance(why := self._typed(k), str):
            remark = Remark("open", f"<p>{escape(why)}</p>")
        label, columns = line_html(expected.label), expected.values.shape[1]
        said_as = escape(spoken(label).rstrip("=≈ ")) or "Your answer"
        inputs = "".join(
            f'<input name="{name}" value="{escape(text)}" inputmode="decimal" autocomplete="off"'
            f' aria-label="{said_as}{_place(expected, i)}" autocapitalize="off" spellcheck="false"'
            f' maxlength="{_LONGEST}"{" readonly" * (k < self.given)}>'
            for i, (name, text) in enumerate(zip(self.names(k), self._texts(k), strict=True))
        )
        width = 110 if expected.values.size == 1 else 64
        style = f"grid-template-columns:repeat({columns},minmax(0,{width}px))"
        return (
            f'<div class="lsq-answer" data-mark="{remark.mark}"><span>{label}</span>'
            f'<span class="lsq-grid" style="{style}">{inputs}</span><span aria-live="polite">'
            f"{marked(remark.mark, _WORDS.get(remark.mark, ''))}</span></div>{said(remark.html)}"
        )

    def _stated(self, answers: list[Expected]) -> str:
        lines = []
        for it in answers:
            X = np.where(abs(it.values) < 1e-6, it.values, recognised(it.values))
            value = X[0, 0] if X.size == 1 else listed(X[0]) if len(X) == 1 else X
            lines.append(f"{it.label} ${formula('{}', value).latex}$")
        return ",&ensp;".join(lines) + "."

    @property
    def printed(self) -> str:
        begun = f"\n\nIt is begun for you: {self._stated(self.expected[: self.given])}"
        return self.prompt + begun * bool(self.given)

    @property
    def solution(self) -> str:
        return self.script.solution or self._stated(self.expected)

    def work_through(self) -> None:
        true = [it.values for it in self.expected]
        for k in self.follow:
            found = self._following(k, true[:k])
            if not (self.expected[k].is_estimate or np.allclose(found, true[k])):
                raise self.script.refusal(f"has a “follow” that does not give answer {k}.")
        for k in self._asked:
            for values in [
                *(distractor.values for distractor in self.expected[k].distractors),
                self.expected[k].values,
            ]:
                self.act(Press("check", fields=self.fields_for(k, values)))
                self.html()


def _place(expected: Expected, i: int) -> str:
    rows, columns = expected.values.shape
    if rows > 1:
        return f", row {i // columns + 1}, column {i % columns + 1}"
    return f", entry {i + 1}" * (columns > 1)
