"""The widget of one question. It shows a task, passes on what the student does, and keeps both."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from html import escape

from lsqteach.keeping.typed_fields import open_notebook
from lsqteach.tutor.desk.paper import Paper
from lsqteach.tutor.progress.coach import new_seed, seed_for
from lsqteach.tutor.progress.mastery import NEEDED, Standing, standing
from lsqteach.tutor.progress.skills import Skill, syllabus
from lsqteach.tutor.progress.tries import Evidence, first_tries, note, whole_number
from lsqteach.tutor.questions.by_hand import HandTask
from lsqteach.tutor.questions.task import CalculationTask, Task, marked, said
from lsqteach.tutor.saved import PLACE, SavedWork, key_of
from lsqteach.view.widgets.card import Card, CardPanel, Press, Printed, card_button, prose_html
from lsqteach.wording import shortened

MOST_COVERED = 4  # cells; card.css has a rule for each


@dataclass(frozen=True)
class Setting:
    """What is asked, and how."""

    label: str
    task: Callable[[str], Task]  # for a seed
    seed: str = "first"
    has_fresh_numbers: bool = False
    is_prediction: bool = False
    covers: int = 0
    skill: Skill | None = None
    counts: bool = False  # towards the mastery of that skill
    is_exam: bool = False


def open_task(setting: Setting, seed: str, saved: SavedWork) -> Task:
    """With what was answered before."""
    task = setting.task(seed)
    task.is_exam, sheet = setting.is_exam, saved.sheets.get(task.key, {})
    task.restore({name: text for name, text in sheet.items() if name[:1] != "#"})
    return task


def record(setting: Setting, task: Task, evidence: Evidence, saved: SavedWork) -> None:
    def about() -> dict[str, str]:
        lesson = open_notebook()
        taught = (skill for skill in syllabus().skills if skill.lesson == lesson)
        skill = setting.skill or next(taught, None)
        exposes = task.exposes() if setting.counts and isinstance(task, CalculationTask) else ()
        return {
            "#skill": skill.name if skill else "",
            "#counts": "yes" * setting.counts,
            "#exposes": " ".join(sorted(exposes)),
            "#lesson": lesson,
            "#asked": shortened(" ".join(f"{setting.label}: {task.statement}".split()), 160),
        }

    note(saved, task.key, evidence, about, task.new_entries())


class Question(CardPanel):
    """`paper` and `foot` are made for the first problem by hand. Otherwise `card` shows all."""

    def __init__(self, setting: Setting, saved: SavedWork) -> None:
        self.saved, self.card = saved, Card(self.press)
        self.paper: Paper | None = None
        self.foot: Card | None = None
        self.on_change: Callable[[], None] = lambda: None
        super().__init__([self.card])
        self.add_class("lsq-question")
        self.ask(setting)

    def ask(self, setting: Setting) -> None:
        """It goes on with the numbers that the student last had."""
        self.setting, seed = setting, setting.seed
        if setting.has_fresh_numbers:
            self._place = key_of(PLACE, setting.label + setting.task(seed).identity)
            seed = self.saved.sheets.get(self._place, {}).get("seed", seed)
        self._open(seed)

    def _open(self, seed: str) -> None:
        self.task = open_task(self.setting, seed, self.saved)
        if isinstance(self.task, HandTask):
            if self.paper is None or self.foot is None:
                self.paper, self.foot = Paper(self.task.work), Card(self.press)
                self.paper.on_act = lambda: self.press(Press("type"))
            self.paper.load(self.task.work)
            self.children = [self.card, self.paper, self.foot]
        else:
            self.children = [self.card]
        self._show()

    def press(self, press: Press) -> None:
        task, entries = self.task, self.task.entries
        evidence = task.act(press)
        if self.setting.is_exam:
            pass
        elif press.action == "new" and self.setting.has_fresh_numbers:
            return self._renew()
        elif press.action == "hint" and self._hints_open < len(task.hints):
            entries["hints open"] = str(self._hints_open + 1)
            evidence = Evidence("helped", hints=1)
        elif press.action == "skip":
            evidence = Evidence("skipped")
        elif press.action == "reveal":
            entries["revealed"] = "" if entries.get("revealed") else "yes"
            evidence = Evidence("helped")
        self._keep(evidence)

    def _keep(self, evidence: Evidence) -> None:
        record(self.setting, self.task, evidence, self.saved)
        self._show()
        self.on_change()

    def _renew(self) -> None:
        self.saved.load()
        if self.setting.skill and self.setting.counts:
            seed = seed_for(self.setting.skill, self.saved, first_tries(self.saved.sheets))
        else:
            seeds = [new_seed() for _ in range(20)]
            keys = ((it, self.setting.task(it).key) for it in seeds)
            unmet = (
                it for it, key in keys if key != self.task.key and key not in self.saved.sheets
            )
            seed = next(unmet, seeds[0])
        self.saved.update(self._place, {"seed": seed})
        self._open(seed)

    @property
    def _hints_open(self) -> int:
        return whole_number(self.task.entries.get("hints open", ""))

    @property
    def first_outcome(self) -> str:
        return self.saved.sheets.get(self.task.key, {}).get("#first", "")

    def _show(self) -> None:
        label, task = escape(self.setting.label), self.task
        head = f'<p class="lsq-label">{label}</p><div>{prose_html(task.prompt)}</div>{task.html()}'
        foot = "" if self.setting.is_exam else self._foot()
        foot += f'<p class="lsq-aside" role="status">{escape(self.saved.trouble)}</p>'
        key = f"{self.task.key} {self.setting.is_exam}"
        if self.foot and isinstance(task, HandTask):
            self.card.show(key, head)
            self.foot.show(key, foot)
        else:
            self.card.show(key, head + foot)

    def _foot(self) -> str:
        task, is_solved = self.task, self.task.is_solved
        hints = "" if is_solved else "".join(map(_box, task.hints[: self._hints_open]))
        is_on_paper = isinstance(task, HandTask)  # which says so itself, and is its own solution
        verdict = f"<p>{marked('right', 'Right.')}</p>" * (is_solved and not is_on_paper)
        if task.entries.get("revealed") or verdict:
            verdict += _box(task.solution) if task.solution else ""
        return (
            f"{said(hints)}{said(verdict)}{said(self._progress())}"
            f'<div class="lsq-buttons">{"".join(self._buttons(is_solved))}</div>{self._cover()}'
        )

    def _buttons(self, is_solved: bool) -> list[str]:
        task, setting, buttons = self.task, self.setting, []
        has_tried = bool(self.first_outcome)
        if not is_solved:
            buttons += [card_button("Check", "check", style="lsq-main")] * task.has_check_button
            if self._hints_open < len(task.hints):
                buttons.append(card_button("Next hint" if self._hints_open else "Hint", "hint"))
            if setting.is_prediction and not has_tried:
                buttons.append(card_button("Skip", "skip"))
            elif has_tried or not (task.hints or isinstance(task, HandTask)):
                verb = "Hide" if task.entries.get("revealed") else "Show"
                what = "answer" if setting.is_prediction else "solution"
                buttons.append(card_button(f"{verb} the {what}", "reveal"))
        if setting.has_fresh_numbers:
            words = "Another problem" if setting.counts else "New numbers"
            buttons.append(
                card_button(words, "new", style="lsq-main" * (is_solved and setting.counts))
            )
        return buttons

    def _progress(self) -> str:
        skill = self.setting.skill
        if not skill or not self.first_outcome:
            return ""
        known = standing(first_tries(self.saved.sheets), skill.name)
        if known.repeated_slip in self.saved.sheets[self.task.key].get("#slips", "").split():
            return slip_html(skill, known)
        if not (self.setting.counts and self.task.is_solved):
            return ""
        words = "" if self.first_outcome == "right" else "Only a first try with no hint counts. "
        return f'<p class="lsq-aside">{words}{escape(skill.title)}: {standing_text(known)}.</p>'

    def _cover(self) -> str:
        if self.first_outcome or not self.setting.covers:
            return ""
        classes = " ".join(f"lsq-covers-{k + 1}" for k in range(self.setting.covers))
        return f'<p class="lsq-aside {classes}">Answer or skip to uncover what follows.</p>'

    def try_controls(self) -> None:
        """On twins that save nothing, so that the student's answers stay as they are."""
        setting = replace(self.setting, is_exam=False)
        twin = Question(setting, SavedWork(None))
        for action in ["check", *["hint"] * len(twin.task.hints), "skip", "reveal", "new"]:
            twin.press(Press(action))
        if twin.paper:
            twin.paper.try_controls()
        twin.close()
        is_varied = setting.has_fresh_numbers and not setting.skill
        for seed in [setting.seed, *map(str, range(19 * is_varied))]:
            task = setting.task(seed)
            for text in (task.printed, task.printed_solution, task.solution, *task.hints):
                prose_html(text)
            task.work_through()
            assert task.is_solved, f"Its own answer does not solve: {task.printed}"

    def printed(self) -> Printed:
        setting, task = self.setting, self.setting.task(self.setting.seed)
        title = "Answer" if setting.is_prediction else "Solution"
        words = f"**{setting.label}.** {task.printed}"
        answer = task.printed_solution or "None is given."
        return Printed(words, answer, title, setting.covers, task.statement)


def _box(markdown: str) -> str:
    return f'<div class="lsq-box">{prose_html(markdown)}</div>'


def standing_text(known: Standing) -> str:
    return "mastered" if known.is_mastered else f"{known.successes} of the {NEEDED} that you need"


def slip_html(skill: Skill, known: Standing) -> str:
    """The paragraph on the slip that the student has made more than once."""
    if not (explanation := skill.explanations.get(known.repeated_slip)):
        return ""
    more = f"You have made this slip more than once. See also {syllabus().link(skill.lesson)}."
    return _box(f"{explanation}\n\n{more}")
