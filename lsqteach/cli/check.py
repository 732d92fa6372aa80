"""`lsqteach check`: mark files of typed hand work."""

import argparse
import csv
import sys
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from glob import glob
from pathlib import Path

from lsqteach.classroom.answer_file import parts_of, work_on
from lsqteach.classroom.key import KeyEntry, read_key
from lsqteach.classroom.marking.hand_ins import LARGEST_TEXT, is_litter, text_of
from lsqteach.classroom.marking.origin import origin_of
from lsqteach.classroom.marking.ownership import (
    ClassList,
    Whose,
    difference,
    numbers_of,
    posed_from,
)
from lsqteach.classroom.marking.scoring import verdict_on
from lsqteach.errors import InputError, LsqError
from lsqteach.tutor.check import check_work
from lsqteach.tutor.description import KINDS
from lsqteach.tutor.verdict import Verdict, marking_of
from lsqteach.wording import text_cell

EXAMPLES = """a file of hand work:
  A = [3 1; 4 2; 0 2]
  alpha1 = 5
  v1 = [8 4 0]

examples:
  lsqteach check answers.txt
  lsqteach check answers.txt --answer
  lsqteach check handed-in --csv --key week1 --out marks.csv

The exit status is 0 if all is right; 1 if any work has a mistake, is too rough to judge, has no
answer or has somebody else's problem; and 2 if a file, or an equation in one, cannot be read."""

FINDINGS = (
    "result", "first_wrong", "slip", "answered", "missing", "key", "message",
    "method", "score", "marks", "rough", "unread",
)  # fmt: skip
_MOST_NAMED = 30


@dataclass(frozen=True)
class Checked:
    path: str
    problem: int  # 0 if the file has only one
    sender: KeyEntry | None
    verdict: Verdict | None
    refusal: str = ""
    mismatch: str = ""  # why it is not the problem that was set
    doubt: str = ""  # what in it names somebody else

    @property
    def status(self) -> int:
        if self.verdict is None or self.verdict.unread:
            return 2
        return int(not self.verdict.ok or bool(self.mismatch or self.doubt))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help="a text file, a folder of .txt files, or - for input",
    )
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--csv", action="store_true", help="print a table, with a row for each file")
    form.add_argument("--answer", action="store_true", help="also print the wrong step, worked out")
    parser.add_argument(
        "--method", choices=KINDS, metavar="KIND", help=f"the kind that was set: {', '.join(KINDS)}"
    )
    parser.add_argument(
        "--key",
        type=Path,
        metavar="DIR",
        help="a folder from `lsqteach homework`: check that each student used their own A and b",
    )


def run(arguments: argparse.Namespace) -> int:
    # A missing key is the lecturer's to mend, and no student's fault.
    class_list = ClassList(read_key(arguments.key)) if arguments.key else None
    paths = list(_paths(arguments.files))
    found = (it for path in paths for it in _checked(path, class_list, arguments.method))
    table, status = csv.writer(sys.stdout, lineterminator="\n"), 0
    heard: dict[KeyEntry | None, set[str]] = {}  # whom the platform names, for each sheet
    if arguments.csv:
        # Without this mark, Excel reads α as two other letters.
        sys.stdout.write("" if sys.stdout.isatty() else "\ufeff")
        table.writerow(("file", "student", *FINDINGS, "problem"))
    for it in found:
        status = max(status, it.status)
        heard.setdefault(it.sender, set()).update({origin_of(Path(it.path)).sender} - {""})
        place = it.path + f", problem {it.problem}" * bool(it.problem)
        if arguments.csv:
            cells = [it.path, _name(it.sender), *_findings(it, bool(class_list))]
            table.writerow([*map(text_cell, cells), it.problem or 1])
        elif it.verdict is None:
            print(f"lsqteach check: {place}: {it.refusal}", file=sys.stderr)
        else:
            report = _report(it.verdict, it, arguments.answer)
            is_alone = len(paths) == 1 and not it.problem
            print(report if is_alone else f"{place}\n{textwrap.indent(report, '  ')}\n")
    for entry, senders in heard.items():
        if entry and len(senders) > 1:
            _note(f"Several people handed in {entry.label}", sorted(senders))
            status = max(status, 1)
    entries = class_list.key.entries if class_list else ()
    absent = [_name(entry) for entry in entries if entry not in heard]
    if absent and (arguments.csv or len(paths) > 1):
        _note(f"No file for {len(absent)} of the {len(entries)} sheets", absent)
    return status


def _name(entry: KeyEntry | None) -> str:
    return (entry.student.label or entry.label) if entry else ""


def _note(what: str, names: list[str]) -> None:
    more = f"; and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    print(f"{what}: {'; '.join(names[:_MOST_NAMED])}{more}", file=sys.stderr)


def _paths(names: list[str]) -> Iterator[str]:
    for name in names:
        if Path(name).is_dir():
            every = (path for path in Path(name).rglob("*") if path.is_file())
            files = sorted(path for path in every if not is_litter(path.relative_to(name)))
            read = [p for p in files if p.suffix.lower() == ".txt" or origin_of(p).is_typed]
            found = [str(path) for path in read if not _is_box_without_work(path)]
            others = [path.name for path in sorted({*files} - {*read})]
            if others:
                _note("Not checked, as only .txt files are read", others)
        elif len(names) > 1 and _is_box_without_work(Path(name)):
            continue  # from a pattern that the shell has expanded
        else:  # Windows leaves *.txt for the program to expand
            found = [] if Path(name).exists() else glob(name)  # noqa: PTH207
        yield from sorted(found) or [name]


def _is_box_without_work(path: Path) -> bool:
    """Such as the receipt that Blackboard adds to each file."""
    with suppress(LsqError):
        return origin_of(path).is_typed and "=" not in _text(str(path))
    return False


def _checked(path: str, class_list: ClassList | None, method: str | None) -> Iterator[Checked]:
    """One for each problem in the file."""
    try:
        text = _text(path)
    except LsqError as error:
        sender = class_list.whose(Path(path), "").sender if class_list else None
        yield Checked(path, 0, sender, None, str(error))
        return
    whose = class_list.whose(Path(path), text) if class_list else Whose(None)
    parts, notation, posed = parts_of(text), None, []
    if class_list:
        assignment = class_list.key.assignment
        notation, posed = assignment.notation, posed_from(assignment, whose.source)
        work = work_on(posed or assignment.posed_to(""), text)
        parts = {k: (it.kind, work[k]) for k, it in enumerate(assignment.problems, 1)}
    for k, (kind, part) in parts.items():
        found = partial(Checked, path, k * (len(parts) > 1), whose.sender)
        try:
            if posed and notation and method in (None, kind):
                verdict = verdict_on(posed[k - 1], part, notation)
            else:
                verdict = check_work(part, method or kind, notation=notation)
        except LsqError as error:
            yield found(None, str(error))
            continue
        mismatch, used = "", marking_of(verdict).sheet.problem
        differs = difference(posed[k - 1], used) if posed else ""
        if class_list and (differs or not posed):
            why = class_list.taken_from(k, numbers_of(used)) or differs
            mismatch = f"{whose.belonging} {why}".strip()
        yield found(verdict, mismatch=mismatch, doubt=whose.doubt)


def _text(path: str) -> str:
    if Path(path).is_dir():
        raise InputError("This folder has no .txt files.")
    try:
        if path == "-":
            return text_of(Path(path), sys.stdin.buffer.read(LARGEST_TEXT + 1))
        with Path(path).open("rb") as file:
            return text_of(Path(path), file.read(LARGEST_TEXT + 1))
    except OSError as error:
        raise InputError(f"It cannot be read: {error.strerror}.") from None


def _report(verdict: Verdict, checked: Checked, with_answer: bool) -> str:
    lines = [repr(verdict)]
    if verdict.missing and verdict.answered:
        lines.append(f"  Not answered: {', '.join(map(verdict.label, verdict.missing))}.")
    if verdict.answered and not verdict.ok:
        marks = (f"{verdict.label(name)} {mark}" for name, mark in verdict.marks.items())
        text = f"Score {verdict.score:.0%}: {', '.join(marks)}."
        lines.append(textwrap.fill(text, 88, initial_indent="  ", subsequent_indent="  "))
    if checked.mismatch:
        lines.append(f"✗ This is not the problem that was set. {checked.mismatch}")
    elif checked.doubt:
        lines.append(f"? The names disagree. {checked.doubt}")
    if with_answer:
        lines += ["", verdict.answer.text]
    return "\n".join(lines)


def _findings(checked: Checked, has_key: bool) -> list[str]:
    verdict = checked.verdict
    if verdict is None:
        return ["unreadable", "", "", "", "", "", checked.refusal, "", "", "", "", ""]
    return [
        "wrong problem" if checked.mismatch else verdict.result,
        verdict.first_wrong or "",
        verdict.slip or "",
        " ".join(verdict.answered),
        " ".join(verdict.missing),
        checked.mismatch or checked.doubt or ("matches" if has_key else ""),
        verdict.message,
        verdict.method,
        f"{verdict.score:.3g}",
        " ".join(f"{name}:{mark}" for name, mark in verdict.marks.items()),
        " ".join(name for name, mark in verdict.marks.items() if mark == "rough"),
        " | ".join(verdict.unread),
    ]
