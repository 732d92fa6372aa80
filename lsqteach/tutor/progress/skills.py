"""What the course tells the tutor about its skills. The tutor itself knows none."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pkgutil import resolve_name

from lsqteach.errors import InputError
from lsqteach.tutor.questions.task import CalculationTask


@dataclass(frozen=True)
class Skill:
    name: str
    title: str
    group: str
    lesson: str  # its notebook
    problem: Callable[[str], CalculationTask]  # for a seed
    kind: str = ""  # the desk's exercises of this kind count towards it
    explanations: Mapping[str, str] = field(default_factory=dict)  # of its slips, in Markdown
    candidates: int = 6  # problems among which the next one is chosen


@dataclass(frozen=True)
class Syllabus:
    skills: Sequence[Skill]  # in the order in which they are taught
    lessons: Mapping[str, str]  # each notebook's title, in reading order
    entry_check: str
    mock_exam: str
    in_every_exam: str

    def link(self, notebook: str) -> str:
        return f"[{self.lessons[notebook]}]({notebook})"


@cache
def syllabus() -> Syllabus:
    return resolve_name("lsqteach.topics.syllabus.skills:SYLLABUS")


def skill_named(name: object) -> Skill:
    for skill in syllabus().skills:
        if skill.name == name:
            return skill
    names = ", ".join(skill.name for skill in syllabus().skills)
    raise InputError(f"There is no skill {name!r:.40}. Choose {names}.")
