"""A page for each student with each line marked, under the name that the platform takes back."""

import io
import re
import textwrap
import unicodedata
import zipfile
from collections.abc import Callable, Iterator

from lsqteach.classroom.assignment import Assignment, marks_text
from lsqteach.classroom.class_table import CANVAS, MOODLE
from lsqteach.classroom.marking.register import Register, StudentMarks
from lsqteach.classroom.marking.scoring import MarkedLine, MarkedProblem
from lsqteach.classroom.pages import template
from lsqteach.view.drawing.style import page_css
from lsqteach.view.text.passage import passages_html, passages_text

FEEDBACK = "feedback"
SIGNS = {
    "right": "✓ right",
    "follows": "↳ follows",
    "rough": "≈ too rough to judge",
    "wrong": "✗ wrong",
    "unfinished": "– not finished",
    "unread": "? not read",
    "blank": "– not answered",
}
_UNFIT = re.compile(r'[/\\:*?"<>|]|^[. ]+|[. ]+$|^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))', re.I)
_LONGEST_NAME = 200  # bytes


def feedback_files(
    register: Register, edited: Callable[[str], bytes | None]
) -> Iterator[tuple[str, bytes]]:
    """The zip holds a page as the lecturer has `edited` it, if they have.

    Canvas shows feedback as the type of file that was handed in, so there it is plain text.
    """
    taken: set[str] = set()
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for row, student in enumerate(register.students, 1):
            name, goes_back = _name(student)
            if _as_a_disk_sees(name) in taken:
                name, goes_back = f"row {row} of marks.html", False
            taken.add(_as_a_disk_sees(name))
            write = _html if name.endswith(".html") else _text
            page = write(student, register.assignment).encode("utf-8", "replace")
            yield f"{FEEDBACK}/{name}", page
            if goes_back:
                page = edited(f"{FEEDBACK}/{name}") or page
                archive.writestr(zipfile.ZipInfo(name), page, zipfile.ZIP_DEFLATED, 1)
        has_any = bool(archive.namelist())
    if has_any:
        yield f"{FEEDBACK}.zip", packed.getvalue()


def _name(student: StudentMarks) -> tuple[str, bool]:
    """And whether the platform takes it in a zip. No name can lead out of the folder."""
    last = student.marked or next(reversed(student.files), None)
    if last and last.origin.platform == MOODLE and _is_fit(last.origin.folder):
        return f"{last.origin.folder}/feedback.html", True
    is_text_file = last and last.text and not last.origin.is_typed
    if last and last.origin.platform == CANVAS and is_text_file and _is_fit(last.path.name):
        return last.path.name, True
    own = student.entry.student.id or f"sheet-{student.entry.number:03}"
    fit = "".join(it if it.isprintable() else "_" for it in _UNFIT.sub("_", own[:48]))
    return f"{fit}.html", False


def _is_fit(name: str) -> bool:
    return name.isprintable() and not _UNFIT.search(name) and len(name.encode()) < _LONGEST_NAME


def _as_a_disk_sees(name: str) -> str:
    return unicodedata.normalize("NFC", name.partition("/")[0]).casefold()


def _opening(student: StudentMarks, assignment: Assignment) -> list[str]:
    """It names no other student, and accuses nobody."""
    said = ["Nothing was handed in."] * (not student.files)
    if student.files and not student.marked:
        what = student.files[-1].what
        said.append(f"Your file is {what}. Only the answer file, as plain text, can be marked.")
    if student.marked and len(student.files) > 1:
        said.append(f"Of your files, {student.marked.origin.own_name} was marked.")
    if any(line.mark == "follows" for it in student.problems for line in it.lines):
        said.append("A line marked “follows” is worked out rightly from your own earlier lines.")
    if student.override is not None:
        said.append("Your lecturer has set this mark.")
    score = "Not marked" if student.score is None else marks_text(student.score)
    whole = f" out of {marks_text(assignment.out_of)}" * (student.score is not None)
    return [score + whole, *said, *filter(None, [student.comment])]


def _heading(problem: MarkedProblem) -> str:
    return f"Problem {problem.number}: {marks_text(problem.score)} of {marks_text(problem.out_of)}"


def _warning(problem: MarkedProblem) -> str:
    return "This work is not on the problem that was set for you, so it earns no marks." * (
        problem.result == "wrong problem"
    )


def _earned(line: MarkedLine) -> str:
    return f"{marks_text(line.earned)} of {marks_text(line.out_of)}" if line.out_of else ""


def _html(student: StudentMarks, assignment: Assignment) -> str:
    return template("feedback.html").render(
        student=student,
        assignment=assignment,
        opening=_opening(student, assignment),
        css=page_css() if any(it.way for it in student.problems) else "",
        signs=SIGNS,
        heading=_heading,
        warning=_warning,
        earned=_earned,
        passages_html=passages_html,
    )


def _text(student: StudentMarks, assignment: Assignment) -> str:
    def wrapped(text: str, indent: str = "") -> str:
        return textwrap.fill(text, 88, initial_indent=indent, subsequent_indent=indent)

    title = ": ".join(filter(None, [assignment.name, student.name]))
    blocks = ["\n".join([title, *map(wrapped, _opening(student, assignment))])]
    for problem in student.problems:
        blocks.append(f"{_heading(problem)}\n{problem.given}")
        if warning := _warning(problem):
            blocks.append(warning)
            continue
        lines = []
        for line in problem.lines:
            value = f" = {written_text(line)}" if line.written else ""
            lines.append(f"{line.label}{value}   {SIGNS[line.mark]}   {_earned(line)}".rstrip())
            lines += [wrapped(line.comment, "    ")] * bool(line.comment)
        blocks += ["\n".join(lines), *map(wrapped, problem.remarks), passages_text(problem.way)]
    return "\ufeff" + "\n\n".join(filter(None, blocks)) + "\n"


def written_text(line: MarkedLine) -> str:
    rows = [" ".join(row) for row in line.written]
    is_column = len(line.written[0]) == 1
    text = (" " if is_column else "; ").join(rows)
    return text if is_column and len(rows) == 1 else f"[{text}]"
