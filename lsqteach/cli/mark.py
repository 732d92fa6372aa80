"""`lsqteach mark`: from what a class handed in to marks, feedback, a gradebook and a report."""

import argparse
import sys
from itertools import chain
from pathlib import Path

from lsqteach.classroom.assignment import Assignment, marks_text
from lsqteach.classroom.key import read_key
from lsqteach.classroom.marking.feedback_pages import FEEDBACK, feedback_files
from lsqteach.classroom.marking.gradebook import read_gradebook
from lsqteach.classroom.marking.hand_ins import read_hand_ins
from lsqteach.classroom.marking.marks_table import MARKS_FILE, marks_bytes, take_overrides, written
from lsqteach.classroom.marking.ownership import ClassList
from lsqteach.classroom.marking.register import NOTHING, Register, mark_class
from lsqteach.classroom.marking.report import REPORT_FILE, report_files
from lsqteach.classroom.marking.results import Results
from lsqteach.errors import InputError
from lsqteach.publish.live_address import course_address
from lsqteach.wording import shortened

EXAMPLES = """examples:
  lsqteach mark submissions.zip --key week3 --out marks3
  lsqteach mark handed-in --key week3 --out marks3 --gradebook canvas.csv

To change a mark, type yours under "override" in OUT/marks.csv, and run the same command again."""

_MOST_LISTED = 40
_WORKBOOKS = (".xlsx", ".xls", ".ods", ".numbers")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "handed_in", metavar="HANDED_IN", type=Path, help="a folder, or the platform's zip"
    )
    parser.add_argument(
        "--key", metavar="DIR", type=Path, required=True, help="a folder from `lsqteach homework`"
    )
    parser.add_argument("--out", metavar="OUT", type=Path, required=True, help="where to write")
    parser.add_argument(
        "--gradebook",
        metavar="FILE",
        type=Path,
        help="an export of Canvas, Moodle or Blackboard; a copy gets the marks",
    )
    parser.add_argument(
        "--column", metavar="TITLE", help="the gradebook's column, if the name does not tell it"
    )
    parser.add_argument(
        "--progress",
        metavar="DIR",
        type=Path,
        help="a folder or a zip of progress files that were not among the hand-ins",
    )
    parser.add_argument(
        "--live-url", metavar="URL", help="where the course is, for the report to link to"
    )


def run(arguments: argparse.Namespace) -> int:
    key, out, path = read_key(arguments.key), arguments.out, arguments.gradebook
    _refuse_what_cannot_work(arguments)
    live_url = course_address(arguments.live_url) if arguments.live_url else ""
    results = Results.open(out, key.assignment.name)
    gradebook = read_gradebook(path, key.assignment, arguments.column) if path else None
    class_list = ClassList(key, gradebook.table.students if gradebook else None)
    own = (out, arguments.key / "sheets", arguments.key / "solutions", *filter(None, [path]))
    hand_ins = read_hand_ins(arguments.handed_in, own)
    if arguments.progress:
        hand_ins += [it for it in read_hand_ins(arguments.progress) if it.progress]
    register = mark_class(class_list, hand_ins, _show_progress)
    if (out / MARKS_FILE).is_file():
        take_overrides(out / MARKS_FILE, register, results.marks)
    files, notes = [(MARKS_FILE, marks_bytes(register))], list[str]()
    if gradebook:
        scores = {it.entry: it.score for it in register.students if it.score is not None}
        rows = {row: scores[entry] for row, entry in class_list.rows.items() if entry in scores}
        content, notes = gradebook.filled(rows, key.assignment.out_of)
        files.append((gradebook.name, content))
        listed = set(class_list.rows.values())
        if absent := [entry.label for entry in scores if entry not in listed]:
            notes.append(f"It has no row for {'; '.join(absent[:_MOST_LISTED])}.")
    pages = chain(files, feedback_files(register, results.edited), report_files(register, live_url))
    kept = results.replace(pages, written(register))
    _summarise(register)
    _say_what_is_left_out(key.assignment)
    _list("Left as they are, since you wrote or changed them; delete them to get new ones", kept)
    unread = [it.name for it in out.glob("marks.*") if it.suffix in _WORKBOOKS]
    _list(f"Not read; for a mark in it to count, save it as {MARKS_FILE}", unread)
    print(f"\nMarks:     {out / MARKS_FILE}\nFeedback:  {out / FEEDBACK}")
    print(f"Report:    {out / REPORT_FILE}")
    if gradebook:
        state = "was NOT written anew." if gradebook.name in kept else f"has {' '.join(notes)}"
        print(f"Gradebook: {out / gradebook.name} {state}")
    return 0


def _refuse_what_cannot_work(arguments: argparse.Namespace) -> None:
    out, path = arguments.out, arguments.gradebook
    if arguments.column and not path:
        raise InputError("--column is a column of the gradebook. Add --gradebook FILE.")
    if out.resolve() == arguments.handed_in.resolve():
        raise InputError("The results would lie among the hand-ins. Give --out another folder.")
    if path and path.resolve() == (out / path.name).resolve():
        raise InputError(f"The filled copy would replace {path}. Move it out of {out}.")
    if path and path.name.casefold() in (MARKS_FILE, REPORT_FILE, FEEDBACK, f"{FEEDBACK}.zip"):
        raise InputError(f"One of the results is called {path.name} too. Rename the gradebook.")


def _show_progress(done: int, count: int) -> None:
    """On one line in a terminal, and in ten lines in a log."""
    if sys.stderr.isatty():
        print(f"\rMarked {done:,} of {count:,}", end="\n" * (done == count), file=sys.stderr)
    elif done == count or done % max(count // 10, 20) == 0:
        print(f"Marked {done:,} of {count:,}", file=sys.stderr, flush=True)


def _summarise(register: Register) -> None:
    students = register.students
    marked = sum(it.score is not None for it in students)
    print(f"Students with a mark: {marked:,} of {len(students):,}.")
    doubtful = [(it.entry.student.label or it.name, it) for it in students if it.needs_a_look]
    lines = [
        f"{who}: {it.result}. {' '.join(it.notes)}" for who, it in doubtful if it.result != NOTHING
    ]
    _list(f'For your eye (under "look" in {MARKS_FILE})', lines)
    _list(NOTHING.capitalize(), [who for who, it in doubtful if it.result == NOTHING])
    _list("Files of nobody's", [f"{it.title}: {why}" for it, why in register.strays], None)


def _say_what_is_left_out(assignment: Assignment) -> None:
    if assignment.code:
        by_hand, in_code = assignment.out_of, sum(it.marks for it in assignment.code)
        print(
            f"\nThese marks are out of {marks_text(by_hand)}, for the work by hand. The "
            f"{marks_text(in_code)} for code are not among them: nbgrader or Gradescope gives "
            "those, and they need a gradebook column of their own."
        )


def _list(title: str, lines: list[str], most: int | None = _MOST_LISTED) -> None:
    if lines:
        more = [f"… and {len(lines) - most:,} more"] if most and len(lines) > most else []
        shown = (f"  {shortened(line.strip(), 400)}" for line in [*lines[:most], *more])
        print(f"\n{title}:", *shown, sep="\n")
