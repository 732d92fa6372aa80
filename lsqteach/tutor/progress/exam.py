"""A mock exam: fresh mixed problems with no hints, marked with follow-through at the end."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from html import escape

from lsqteach.tutor.progress.coach import new_seed
from lsqteach.tutor.progress.skills import Skill, syllabus
from lsqteach.tutor.progress.tries import now, whole_number
from lsqteach.tutor.questions.api import to_be_tried
from lsqteach.tutor.questions.question import Question, Setting, open_task, record
from lsqteach.tutor.questions.task import CalculationTask, marked
from lsqteach.tutor.saved import PLACE, SavedWork, saved_here
from lsqteach.tutor.stream import Stream
from lsqteach.view.widgets.card import Card, CardPanel, Press, Printed, card_button, prose_html
from lsqteach.wording import counted

PER_GROUP, PASS_MARK = 2, 60  # problems, and per cent
_MOST_ADVISED = 3
_PLACE = f"{PLACE}exam"


@dataclass(frozen=True)
class ExamResult:
    skill: Skill
    earned: int
    out_of: int
    slips: Sequence[str]


class ExamPaper:
    """The problems that a seed gives, and what the store holds of their answers."""

    def __init__(self, seed: str, saved: SavedWork) -> None:
        self.seed, self.saved = seed, saved
        every, stream = syllabus().skills, Stream(f"exam {seed}")
        drawn: list[Skill] = []
        for group in dict.fromkeys(skill.group for skill in every):
            among = stream.shuffled([skill for skill in every if skill.group == group])
            drawn += sorted(among, key=lambda it: it.name != syllabus().in_every_exam)[:PER_GROUP]
        self.skills = [skill for skill in every if skill in drawn]

    def setting(self, i: int, is_exam: bool = True) -> Setting:
        skill = self.skills[i]
        label = f"Problem {i + 1} of {len(self.skills)}: {skill.title}"
        seed = f"exam {self.seed}"
        return Setting(label, skill.problem, seed, skill=skill, counts=True, is_exam=is_exam)

    def task(self, i: int) -> CalculationTask:
        setting = self.setting(i)
        task = open_task(setting, setting.seed, self.saved)
        assert isinstance(task, CalculationTask)
        return task

    @property
    def is_fresh(self) -> bool:
        return not any(self.task(i).key in self.saved.sheets for i in range(len(self.skills)))

    def hand_in(self) -> str:
        """Record each problem that was begun. The marks are returned as they are to be stored."""
        marks = []
        for i in range(len(self.skills)):
            task = self.task(i)
            earned, out_of = task.marks()
            if any(task.entries.values()):
                found = task.evidence()
                found = replace(found, outcome="wrong") if earned < out_of else found
                record(self.setting(i), task, found, self.saved)
            marks.append(f"{earned}/{out_of}")
        return " ".join(marks)

    def results(self, marks: str) -> list[ExamResult]:
        pairs = (mark.partition("/")[::2] for mark in marks.split())
        return [
            ExamResult(skill, whole_number(earned), max(whole_number(out_of), 1), self._slips(i))
            for (i, skill), (earned, out_of) in zip(enumerate(self.skills), pairs, strict=False)
        ]

    def _slips(self, i: int) -> list[str]:
        return self.saved.sheets.get(self.task(i).key, {}).get("#slips", "").split()


def percentage(results: list[ExamResult]) -> int:
    """Every problem weighs the same. It is rounded down, so that 100 means no fault."""
    return int(100 * sum(it.earned / it.out_of for it in results) / max(len(results), 1) + 1e-9)


class MockExam(CardPanel):
    """Its place holds the seed, the problem on show, and the marks once it is handed in."""

    def __init__(self, saved: SavedWork) -> None:
        self.saved, self.card, self.foot = saved, Card(self.press), Card(self.press)
        self.question: Question | None = None
        self._is_confirming = False
        super().__init__([self.card])
        self._show()

    @property
    def _place(self) -> dict[str, str]:
        return self.saved.sheets.get(_PLACE, {})

    @property
    def paper(self) -> ExamPaper:
        return ExamPaper(self._place.get("seed", ""), self.saved)

    def press(self, press: Press) -> None:
        self.saved.load()
        self._is_confirming = press.action == "finish"
        if press.action == "start" and ("marks" in self._place or "seed" not in self._place):
            papers = [ExamPaper(new_seed(), self.saved) for _ in range(10)]
            seed = next((it for it in papers if it.is_fresh), papers[0]).seed
            begun = now().isoformat()
            self.saved.update(_PLACE, {"seed": seed, "begun": begun, "at": "0", "marks": ""})
        elif press.action == "go":
            self.saved.update(_PLACE, {"at": press.value})
        elif press.action == "hand in" and "marks" not in self._place:
            self.saved.update(_PLACE, {"at": "", "marks": self.paper.hand_in()})
        self._show()

    def _show(self) -> None:
        place, paper = self._place, self.paper
        if "seed" not in place:
            start = card_button("Start a mock exam", "start", style="lsq-main")
            return self._show_alone("start", f'<div class="lsq-buttons">{start}</div>')
        if self._is_confirming:
            return self._show_alone("confirm", self._confirmation(paper))
        if "marks" in place and "at" not in place:
            return self._show_alone("results", _results_html(paper.results(place["marks"])))
        count, is_open = len(paper.skills), "marks" not in place
        at = min(whole_number(place.get("at", "")), count - 1)
        if self.question is None:
            self.question = Question(paper.setting(at, is_open), self.saved)
        else:
            self.question.ask(paper.setting(at, is_open))
        numbers = "".join(
            card_button(str(i + 1), "go", i, aria_current="step" * (i == at)) for i in range(count)
        )
        is_last = at == count - 1
        onward = card_button("Next problem", "go", at + 1, "lsq-main", then="finish") * (
            not is_last
        )
        if is_open:
            onward += card_button("Hand in…", "finish", style="lsq-main" * is_last)
        else:
            onward += card_button("Back to the results", "go")
        group = '<div class="lsq-buttons" role="group" aria-label="Problems">'
        self.card.show(f"{at} {is_open}", f"{group}{numbers}</div>")
        self.foot.show(f"{at} {is_open}", f'<div class="lsq-buttons">{onward}</div>')
        self.children = [self.card, self.question, self.foot]

    def _show_alone(self, key: str, html: str) -> None:
        self.card.show(key, f'{html}<p class="lsq-aside">{escape(self.saved.trouble)}</p>')
        self.children = [self.card]

    def _confirmation(self, paper: ExamPaper) -> str:
        left = [str(i + 1) for i in range(len(paper.skills)) if not paper.task(i).is_filled_in]
        state = f"{counted(len(left), 'problem')} not finished: {', '.join(left)}."
        buttons = card_button("Hand in", "hand in", style="lsq-main") + card_button(
            "Go back", "go", self._place.get("at", "0")
        )
        return (
            f"<p>You have {state if left else 'answered every problem.'} "
            f'After you hand in, your marks are final.</p><div class="lsq-buttons">{buttons}</div>'
        )

    def printed(self) -> Printed:
        paper = ExamPaper("on paper", SavedWork(None))
        tasks = list(enumerate(map(paper.task, range(len(paper.skills))), 1))
        asked = {k: f"**Problem {k}.** {task.printed}" for k, task in tasks}
        answer = "\n\n".join(f"**Problem {k}.**\n\n{task.printed_solution}" for k, task in tasks)
        parts = [
            (asked[k], task.statement, f"### Solution {k}\n\n{task.printed_solution}")
            for k, task in tasks
        ]
        return Printed("\n\n".join(asked.values()), answer, title="Solutions", parts=parts)

    def try_controls(self) -> None:
        """On a twin that saves nothing."""
        twin = MockExam(SavedWork(None))
        for press in ("start",), ("go", "1"), ("finish",), ("hand in",), ("go", "0"), ("go",):
            twin.press(Press(*press))
        twin.close()


def _advice_on(result: ExamResult) -> str:
    """The lesson, and the paragraph on one slip that was made."""
    skill = result.skill
    paragraphs = [skill.explanations[slip] for slip in result.slips if slip in skill.explanations]
    lesson = f"{skill.title}, in {syllabus().link(skill.lesson)}."
    return prose_html("\n\n".join([lesson, *paragraphs[:1]]))


def _results_html(results: list[ExamResult]) -> str:
    score = percentage(results)
    verdict = marked("right", "Passed") if score >= PASS_MARK else marked("wrong", "Not passed")
    rows = "".join(
        f"<tr><th>{escape(it.skill.title)}</th><td>{it.earned} of {it.out_of}</td>"
        f"<td>{card_button('See it', 'go', i, aria_label=f'See it: {it.skill.title}')}</td></tr>"
        for i, it in enumerate(results)
    )
    weak = [it for it in results if it.earned < it.out_of]
    weak.sort(key=lambda it: it.earned / it.out_of)
    revise = "".join(f"<li>{_advice_on(it)}</li>" for it in weak[:_MOST_ADVISED])
    advice = f'<p class="lsq-label">Revise these first</p><ol>{revise}</ol>'
    again = card_button("Start a new exam", "start", style="lsq-main")
    return (
        f"<p>{verdict} with <strong>{score}%</strong>. The pass mark is {PASS_MARK}%.</p>"
        f'<table class="lsq-results">{rows}</table>'
        f"{advice if weak else '<p>Nothing in this exam needs revising.</p>'}"
        f'<div class="lsq-buttons">{again}</div>'
    )


def mock_exam() -> MockExam:
    """Eight fresh problems, one at a time. The answers are kept, so it can be interrupted."""
    return to_be_tried(MockExam(saved_here()))
