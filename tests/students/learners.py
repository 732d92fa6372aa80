"""Simulated learners, who take the problems that the course chooses for one skill.

They answer through the question's own widget, as a browser would.
"""

from collections import Counter, defaultdict
from contextlib import suppress
from dataclasses import replace
from functools import cache
from random import Random

import numpy as np

from lsqteach.tutor.progress.coach import seed_for
from lsqteach.tutor.progress.mastery import standing
from lsqteach.tutor.progress.skills import skill_named
from lsqteach.tutor.progress.tries import first_tries
from lsqteach.tutor.questions.api import practice_of
from lsqteach.tutor.questions.by_hand import HandTask
from lsqteach.tutor.questions.question import Question
from lsqteach.tutor.saved import SavedWork
from lsqteach.view.widgets.card import Press

from . import METHODS
from .writing import Student, typed

# These slips change the shape of a value, or lie in one that the paper does not ask for.
NO_GRID = {
    "inner-product", "ones-for-identity", "transposed-Q", "stopped-early", "miscopied",
    "wrong-order", "b-not-multiplied", "no-constant-column", "x-for-projection",
}  # fmt: skip
THIRD_COLUMN = {"projected-on-a"}  # the problems have two, and a projection onto the first is right
LATER_STEPS = {"whole-column", "stale-column", "first-column-only", "b-not-reflected"}
# The habits with which a student of tests/students writes the lines that the paper asks for.
ON_PAPER = {
    "exact": "fractions", "carries b": True, "sign": "stable", "v = a ± αe": 1, "pads": False,
    "multiple of v": 1, "shows v": True, "shows alpha": True, "shows sigma": True,
    "makes the diagonal positive": False, "leaves a finished column": False, "order": "down",
    "the whole column is in v too": False, "form": "unknowns", "slope first": True,
    "by sums": True, "shows A": True, "shows sums": True, "whole digits": False,
}  # fmt: skip


class Learner:
    def __init__(self, skill, seed):
        self.skill, self.saved = skill_named(skill), SavedWork(None)
        self.rng, self.question = Random(f"{skill} {seed}"), None

    @property
    def standing(self):
        return standing(first_tries(self.saved.sheets), self.skill.name)

    @property
    def named_slips(self):
        return {slip for it in first_tries(self.saved.sheets) for slip in it.slips}

    def next_task(self):
        tries, draw = first_tries(self.saved.sheets), lambda: str(self.rng.random())
        seed = seed_for(self.skill, self.saved, tries, draw)
        setting = replace(practice_of(self.skill), seed=seed, has_fresh_numbers=False)
        if self.question:
            self.question.ask(setting)
        self.question = self.question or Question(setting, self.saved)
        return self.question.task


def answer(question, entries, gives_up=False):
    """A grid at a time, on paper. One who gives up does so when told of a mistake."""
    if not isinstance(question.task, HandTask):
        return question.press(Press("check", fields=entries))
    for name, text in entries.items():
        question.paper.act("paste", name, 0, text)
        if gives_up and question.task.work.verdict.first_wrong:
            return None


def right_entries(task):
    if isinstance(task, HandTask):
        return task.right_entries()
    fields = (task.fields_for(k, it.values) for k, it in enumerate(task.expected))
    return {name: text for each in fields for name, text in each.items()}


def _form(task):
    """What a guesser can tell at a glance: the fields, and their labels."""
    entries = right_entries(task)
    labels = [] if isinstance(task, HandTask) else [it.label for it in task.expected]
    return *labels, *((name, len(text.split())) for name, text in entries.items())


@cache
def _commonest_answers(skill, samples):
    seen = defaultdict(Counter)
    for seed in range(samples):
        task = skill_named(skill).problem(f"sample {seed}")
        seen[_form(task)][tuple(right_entries(task).items())] += 1
    return {form: dict(counts.most_common(1)[0][0]) for form, counts in seen.items()}


def guesser_masters(skill, seed, problems, samples=300):
    """The best blind guess is the commonest whole answer to problems that look like this one."""
    learner = Learner(skill, seed)
    for _ in range(problems):
        task = learner.next_task()
        ones = dict.fromkeys(right_entries(task), "1")
        guess = _commonest_answers(skill, samples).get(_form(task), ones)
        answer(learner.question, guess, gives_up=True)
        if learner.standing.is_mastered:
            return True
    return False


def problems_until_mastery(skill, seed, chance=0.9, most=40):
    learner = Learner(skill, seed)
    for count in range(1, most + 1):
        entries = right_entries(learner.next_task())
        if learner.rng.random() >= chance:
            name = learner.rng.choice(list(entries))
            entries[name] = entries[name].replace(entries[name].split()[0], "4321", 1)
        answer(learner.question, entries, gives_up=True)
        if learner.standing.is_mastered:
            return count
    return most + 1


def misconceptions(skill):
    """For a skill on paper, those that the students of this package can make there."""
    described = skill_named(skill)
    task = described.problem("any")
    if not isinstance(task, HandTask):
        return sorted(described.explanations)
    impossible = NO_GRID | THIRD_COLUMN | (LATER_STEPS if skill == "alpha" else set())
    slips = {*METHODS[task.problem.kind.name].SLIPS, "residual-sign"} - impossible
    return sorted(slips & described.explanations.keys())


def _with_slip(task, slip, seed):
    """Worked by a student who shares no code with the tutor, or else taken from the question."""
    entries = right_entries(task)
    if not isinstance(task, HandTask):
        for k, expected in enumerate(task.expected):
            for distractor in (it for it in expected.distractors if it.slip == slip):
                entries |= task.fields_for(k, distractor.values)
        return entries
    habits = ON_PAPER | {"sign of r": -1 if slip == "residual-sign" else 1, "shows r": True}
    if task.ask:  # who writes Ha = −αe uses no formula for H, and so has no chance to get it wrong
        habits["writes −α and zeros unseen"] = False
    problem, student = task.problem, Student(seed, habits, slip, range(-1, 9))
    given = {name: X.squeeze() if name != "A" else X for name, X in problem.given.items()}
    given = {"b": problem.A[:, 0]} | given if task.ask else given
    with suppress(ArithmeticError):
        METHODS[problem.kind.name].calculate(
            student, **{name: student.numbers(np.array(X)) for name, X in given.items()}
        )
    lines = {name: line.cells for name, line in student.sheet.items()}
    if slip == "reversed":
        lines |= {f"x{i + 1}": x for i, x in enumerate(lines["x"])}
    return {name: typed(lines[name], "spaces") for name in entries if name in lines}


def problems_until_named(skill, slip, seed, most=6):
    """The learner fills in each whole problem, with this slip at every chance and no other."""
    learner = Learner(skill, seed)
    for count in range(1, most + 1):
        entries = _with_slip(learner.next_task(), slip, seed)
        answer(learner.question, entries)
        if slip in learner.named_slips:
            return count
    return most + 1
