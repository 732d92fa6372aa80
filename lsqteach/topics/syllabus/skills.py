"""The skills, in the order in which they are taught, and where each gets its problems."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any

from lsqteach.topics.syllabus import on_paper
from lsqteach.topics.syllabus.lessons import LESSONS
from lsqteach.topics.syllabus.slips import EXPLANATIONS
from lsqteach.tutor.progress.skills import Skill, Syllabus
from lsqteach.tutor.questions.numeric import NumberTask
from lsqteach.tutor.questions.script import read_script
from lsqteach.tutor.questions.task import CalculationTask
from lsqteach.tutor.stream import Stream

ProblemMaker = Callable[[str], CalculationTask]
_FIT, _QR, _TRUST, _MORE = "The problem", "Householder QR", "Cost and accuracy", "Other methods"


def _skill(
    name: str, title: str, group: str, lesson: int, problem: ProblemMaker, **more: Any
) -> Skill:
    notebook = next(it for it in LESSONS if it.startswith(f"{lesson:02}-"))
    explanations = EXPLANATIONS[name]
    return Skill(name, title, group, notebook, problem, explanations=explanations, **more)


def _on_paper(
    kind: str, title: str, group: str, lesson: int, problem: ProblemMaker | tuple[int, int]
) -> Skill:
    """The desk's exercises of this kind count too. `problem` may be just their size."""
    if isinstance(problem, tuple):
        problem = partial(on_paper.as_at_the_desk, kind, problem)
    return _skill(kind, title, group, lesson, problem, kind=kind)


def _in_words(name: str, title: str, group: str, lesson: int) -> Skill:
    """Its problems are in the module of its name. They differ widely, and are quick to make."""

    def problem(seed: str) -> NumberTask:
        stream = Stream(f"{name} {seed}")
        module = import_module(f"{__package__}.{name.replace('-', '_')}")
        text, numbers = stream.choice(module.PROBLEMS)
        values = numbers(stream)
        return NumberTask(read_script(text, values), values.get("follow"))

    return _skill(name, title, group, lesson, problem, candidates=30)


SYLLABUS = Syllabus(
    skills=(
        _in_words("model", "Model and residual", _FIT, 1),
        _on_paper("normal-equations", "Normal equations", _FIT, 2, on_paper.normal_equations),
        _on_paper("line-fit", "Fitting a line", _FIT, 2, (4, 2)),
        _on_paper("back-substitution", "Back substitution", _QR, 3, (3, 3)),
        _in_words("qr-solve", "Solving with QR", _QR, 3),
        _on_paper("projection", "Projection", _FIT, 15, (3, 2)),
        _in_words("reflection", "One reflection", _QR, 4),
        _skill("alpha", "Finding α and v", _QR, 5, on_paper.one_column),
        _skill("sweep", "The whole sweep", _QR, 6, on_paper.whole_sweep, kind="householder"),
        _on_paper("cost", "Counting flops", _TRUST, 7, on_paper.cost),
        _on_paper("conditioning", "Condition number", _TRUST, 8, (3, 2)),
        _in_words("stability", "Error bounds", _TRUST, 16),
        _on_paper("gram-schmidt", "Gram-Schmidt", _MORE, 9, (3, 2)),
        _on_paper("givens", "Givens rotations", _MORE, 17, (3, 2)),
        _in_words("pseudoinverse", "Pseudoinverse", _MORE, 18),
        _in_words("weights-and-ridge", "Weights and ridge", _MORE, 19),
    ),
    lessons=LESSONS,
    entry_check="14-entry-check.ipynb",
    mock_exam="20-mock-exam.ipynb",
    in_every_exam="sweep",
)
