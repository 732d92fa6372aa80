"""The map of the skills, with one button for the next best thing to do."""

from dataclasses import replace
from datetime import datetime
from html import escape
from math import ceil

from lsqteach.tutor.progress.coach import NextStep, next_step, seed_for
from lsqteach.tutor.progress.mastery import NEEDED, Standing, standing
from lsqteach.tutor.progress.skills import Skill, skill_named, syllabus
from lsqteach.tutor.progress.tries import FirstTry, first_tries, now
from lsqteach.tutor.questions.api import practice_of, to_be_tried
from lsqteach.tutor.questions.question import Question, slip_html
from lsqteach.tutor.saved import PLACE, SavedWork, saved_here
from lsqteach.view.widgets.card import Card, CardPanel, Press, Printed, card_button, line_html
from lsqteach.wording import counted

_PLACE = f"{PLACE}map"


class SkillMap(CardPanel):
    """It shows the map, or else one problem with the way back to it."""

    def __init__(self, saved: SavedWork) -> None:
        self.saved, self.card, self.foot = saved, Card(self.press), Card(self.press)
        self.question: Question | None = None
        self.skill: Skill | None = None
        super().__init__([self.card])
        self._show()

    def press(self, press: Press) -> None:
        """The store is read afresh, since a lesson in another tab may have added to it."""
        self.saved.load()
        if press.action == "map":
            self.skill = None
        elif press.action == "skill":
            self._set(skill_named(press.value))
        elif press.action == "next":
            advice = next_step(first_tries(self.saved.sheets), now())
            self.skill = None
            if advice.skill and advice.what != "read":
                self._set(advice.skill)
        self._show()

    def _set(self, skill: Skill) -> None:
        """A problem whose first try is still undecided comes back."""
        tries, setting = first_tries(self.saved.sheets), practice_of(skill)
        self.skill, self._known = skill, standing(tries, skill.name)
        seed = self.saved.sheets.get(_PLACE, {}).get(skill.name, "")
        setting = replace(setting, label=skill.title, has_fresh_numbers=False)
        if not seed or self._known.repeated_slip or self._has_tried(skill, seed):
            self.saved.update(_PLACE, {skill.name: (seed := seed_for(skill, self.saved, tries))})
        if self.question is None:
            self.question = Question(replace(setting, seed=seed), self.saved)
            self.question.on_change = self._show
        else:
            self.question.ask(replace(setting, seed=seed))

    def _has_tried(self, skill: Skill, seed: str) -> bool:
        return "#first" in self.saved.sheets.get(skill.problem(seed).key, {})

    def _show(self) -> None:
        tries = first_tries(self.saved.sheets)
        advice = next_step(tries, now())
        if self.skill is None or self.question is None:
            self.card.show("map", self._map(tries, advice))
            self.children = [self.card]
            return
        lesson = line_html(f"It is taught in {syllabus().link(self.skill.lesson)}.")
        head = slip_html(self.skill, self._known) or f'<p class="lsq-aside">{lesson}</p>'
        task, onward = self.question.task, ""
        if task.is_solved or task.entries.get("revealed"):
            onward = _button_for(advice)
            if advice.skill is not self.skill:
                onward += card_button("Another like this", "skill", self.skill.name)
        back = card_button("Back to the map", "map")
        self.card.show(task.key, head)
        self.foot.show(task.key, f'<div class="lsq-buttons">{onward}{back}</div>')
        self.children = [self.card, self.question, self.foot]

    def _map(self, tries: list[FirstTry], advice: NextStep) -> str:
        known = {skill.name: standing(tries, skill.name) for skill in syllabus().skills}
        groups: dict[str, str] = {}
        for skill in syllabus().skills:
            mark, words = _status(known[skill.name], now())
            content = f'{escape(skill.title)}<small data-mark="{mark}">{words}</small>'
            is_next = "step" * (skill is advice.skill)
            button = card_button(content, "skill", skill.name, aria_current=is_next)
            groups[skill.group] = groups.get(skill.group, "") + button
        columns = "".join(
            f'<div><p class="lsq-label">{escape(group)}</p>{buttons}</div>'
            for group, buttons in groups.items()
        )
        mastered = sum(it.is_mastered for it in known.values())
        return (
            f'<div class="lsq-buttons" data-refresh>{_button_for(advice)}</div>'
            f'<p class="lsq-aside">{mastered} of {len(known)} skills mastered. '
            f"Choose any skill for a problem on it. {escape(self.saved.trouble)}</p>"
            f'<div class="lsq-map">{columns}</div>'
        )

    def printed(self) -> Printed:
        course = syllabus()
        rows = [f"| {skill.title} | {course.link(skill.lesson)} |" for skill in course.skills]
        return Printed("\n".join(["| skill | lesson |", "| :-- | :-- |", *rows]))

    def try_controls(self) -> None:
        """On a twin that saves nothing."""
        twin = SkillMap(SavedWork(None))
        for press in (Press("skill", syllabus().in_every_exam), Press("next"), Press("map")):
            twin.press(press)
        twin.close()


def _button_for(advice: NextStep) -> str:
    course, skill = syllabus(), advice.skill
    if skill and advice.what != "read":
        verb = {"slip": "Work on a repeated slip", "review": "Review", "practise": "Practise"}
        words = f"{verb[advice.what]}: {escape(skill.title)}"
        return card_button(words, "next", style="lsq-main")
    if skill:
        notebook, words = skill.lesson, f"Read {course.lessons[skill.lesson]}"
    elif advice.what == "exam":
        notebook, words = course.mock_exam, "Take a mock exam"
    else:
        notebook, words = course.entry_check, "Begin with the entry check"
    return f'<a class="lsq-main" href="{notebook}">{escape(words)}</a>'


def _status(known: Standing, today: datetime) -> tuple[str, str]:
    if known.review is None:
        dots = "●" * known.successes + "○" * (NEEDED - known.successes)
        words = f"{known.successes} of {NEEDED}" if known.problems else "not begun"
        return "", f'<span aria-hidden="true">{dots}</span> {words}'
    if known.is_due(today):
        return "wrong", "↻ review now"
    days = ceil((known.review - today).total_seconds() / 86400)
    return "right", f"✓ review in {counted(days, 'day')}"


def skill_map() -> SkillMap:
    """Where the student stands in each skill, and the next best thing to do."""
    return to_be_tried(SkillMap(saved_here()))
