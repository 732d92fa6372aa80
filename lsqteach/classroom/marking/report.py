"""report.html: how the class did, and what to show them next time. It names no student."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import mean, median
from urllib.parse import quote

from lsqteach.classroom.assignment import marks_text
from lsqteach.classroom.marking.feedback_pages import written_text
from lsqteach.classroom.marking.predictions import predictions_in
from lsqteach.classroom.marking.register import Register
from lsqteach.classroom.marking.scoring import MarkedLine, MarkedProblem
from lsqteach.classroom.pages import template
from lsqteach.publish.stored_pages import stored_pages
from lsqteach.tutor.description import kind_named
from lsqteach.tutor.desk.problems import kind_title
from lsqteach.tutor.progress.skills import Skill, syllabus
from lsqteach.view.drawing.style import page_css
from lsqteach.view.widgets.card import prose_html
from lsqteach.wording import counted

REPORT_FILE, LESSONS = "report.html", "lessons"
_MOST_SLIPS = 6
_PLAIN_SLIPS = {"arithmetic": "a slip of arithmetic", "miscopied": "a number copied wrongly"}


@dataclass(frozen=True)
class LineCount:
    label: str
    marks: Counter[str]
    first_wrong: int


@dataclass(frozen=True)
class ProblemCount:
    title: str
    students: int
    lines: Sequence[LineCount]


@dataclass(frozen=True)
class CommonSlip:
    title: str
    students: int
    problem: MarkedProblem  # an example
    line: MarkedLine
    lesson: str
    html: str  # the course's paragraph on it


def report_files(register: Register, live_url: str = "") -> Iterator[tuple[str, bytes]]:
    """Without the address of a site, the lessons that it links to are written beside it."""
    scores = [it.score for it in register.students if it.score is not None]
    own = [[p for p in it.problems if p.result != "wrong problem"] for it in register.students]
    problems = [problem for each in own for problem in each if problem.lines]
    slips = _slips(own)
    predictions = predictions_in(it.progress or {} for it in register.progress)
    page = template(REPORT_FILE).render(
        assignment=register.assignment,
        students=len(register.students),
        scores=scores,
        middle=[marks_text(of(scores)) for of in (median, mean) if scores],
        spread=_spread(scores, register.assignment.out_of),
        problems=list(_problems(problems)),
        slips=slips,
        predictions=predictions,
        titles=syllabus().lessons,
        address=lambda name: (live_url or f"{LESSONS}/") + quote(name.replace(".ipynb", ".html")),
        css=page_css(),
        marks_text=marks_text,
        written_text=written_text,
        counted=counted,
    )
    yield REPORT_FILE, page.encode("utf-8", "replace")
    linked = {it.lesson for it in slips} | {it.lesson for it in predictions if it.lesson}
    if linked and not live_url:
        yield from ((f"{LESSONS}/{name}", content) for name, content in stored_pages(linked))


def _spread(scores: Sequence[float], out_of: float) -> list[tuple[str, int]]:
    """In tenths of the full marks, which have a bar of their own."""
    counts = Counter(min(int(10 * score / out_of + 1e-9), 10) for score in scores)
    edges = [marks_text(out_of * i / 10) for i in range(11)]
    names = [*(f"{edges[i]} to under {edges[i + 1]}" for i in range(10)), edges[10]]
    return [(names[i], counts[i]) for i in reversed(range(11))]


def _problems(problems: Sequence[MarkedProblem]) -> Iterator[ProblemCount]:
    for number in sorted({it.number for it in problems}):
        marked = [it for it in problems if it.number == number]
        firsts = Counter(line.name for it in marked if (line := it.first_wrong))
        lines = [line for it in marked for line in it.lines if line.out_of or line.name in firsts]
        counts: defaultdict[tuple[int, str, str], Counter[str]] = defaultdict(Counter)
        for line in lines:
            counts[line.place, line.name, line.label][line.mark] += 1
        yield ProblemCount(
            f"Problem {number}: {kind_title(kind_named(marked[0].kind))}",
            len(marked),
            [LineCount(key[2], counts[key], firsts[key[1]]) for key in sorted(counts)],
        )


def _slips(students: Sequence[Sequence[MarkedProblem]]) -> list[CommonSlip]:
    """A student counts once for each slip. The example is the one nearest the start of its work."""
    made: defaultdict[tuple[str, str], list[tuple[MarkedProblem, MarkedLine]]] = defaultdict(list)
    for problems in students:
        lines = [(it, line) for it in problems for line in it.lines if line.slip]
        for key, case in {(it.kind, line.slip): (it, line) for it, line in reversed(lines)}.items():
            made[key].append(case)
    slips = []
    for (kind, name), cases in sorted(made.items(), key=lambda it: (-len(it[1]), it[0])):
        problem, line = min(cases, key=lambda case: (case[1].place, case[0].given))
        skill, title = _skill_for(kind, name), line.slip_title or _PLAIN_SLIPS.get(name, name)
        html = prose_html(skill.explanations[name]) if name in skill.explanations else ""
        slips.append(CommonSlip(title, len(cases), problem, line, skill.lesson, html))
    return slips[:_MOST_SLIPS]


def _skill_for(kind: str, slip: str) -> Skill:
    """The first that explains this slip, among those up to the kind's own, and in its group."""
    skills = syllabus().skills
    own = next(it for it in skills if it.kind == kind)
    near = [it for it in skills[: skills.index(own) + 1] if it.group == own.group]
    fitting = [it for it in (*near * (kind == "householder"), own) if slip in it.explanations]
    return next(iter(fitting), own)
