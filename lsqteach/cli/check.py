"""`lsqteach check`: mark files of typed hand work."""

import argparse
import csv
import sys
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from glob import glob
from pathlib import Path

from lsqteach.classroom.key import KeyEntry, read_key, sender, verify
from lsqteach.errors import InputError, LimitError, LsqError
from lsqteach.reading.files import decoded
from lsqteach.reading.work.statements import MAX_TEXT
from lsqteach.tutor.check import check_work
from lsqteach.tutor.description import KINDS
from lsqteach.tutor.verdict import Verdict
from lsqteach.wording import text_cell

EXAMPLES = """a file of hand work:
  A = [3 1; 4 2; 0 2]
  alpha1 = 5
  v1 = [8 4 0]

examples:
  lsqteach check answers.txt
  lsqteach check answers.txt --answer
  lsqteach check handed-in --csv --key week1 > marks.csv

The exit status is 0 if all is right; 1 if any work has a mistake, is too rough to judge, has no
answer or has somebody else's problem; and 2 if a file, or an equation in one, cannot be read."""

FINDINGS = (
    "result", "first_wrong", "slip", "answered", "missing", "key", "message",
    "method", "score", "marks", "rough", "unread",
)  # fmt: skip
SET_BY_HOMEWORK = "householder"
_MOST_NAMED = 30
_NOT_TEXT = "This is not a plain text file. Save the work as plain text (.txt)."


@dataclass(frozen=True)
class Checked:
    text: str
    verdict: Verdict | None
    refusal: str = ""
    mismatch: str | None = None

    @property
    def status(self) -> int:
        if self.verdict is None or self.verdict.unread:
            return 2
        return int(not self.verdict.ok or bool(self.mismatch))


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
    entries = read_key(arguments.key) if arguments.key else []
    paths, status, senders = list(_paths(arguments.files)), 0, []
    method = arguments.method or (SET_BY_HOMEWORK if arguments.key else None)
    table = csv.writer(sys.stdout, lineterminator="\n")
    if arguments.csv:
        # Without this mark, Excel reads α as two other letters.
        sys.stdout.write("" if sys.stdout.isatty() else "\ufeff")
        table.writerow(("file", "student", *FINDINGS))
    for path in paths:
        checked = _checked(path, arguments.key, method)
        status = max(status, checked.status)
        senders.append(who := sender(entries, path, checked.text))
        if arguments.csv:
            findings = _findings(checked, bool(arguments.key))
            table.writerow(map(text_cell, [path, _name(who) if who else "", *findings]))
        elif checked.verdict is None:
            print(f"lsqteach check: {path}: {checked.refusal}", file=sys.stderr)
        else:
            report = _report(checked.verdict, checked.mismatch, arguments.answer)
            print(f"{path}\n{textwrap.indent(report, '  ')}\n" if len(paths) > 1 else report)
    heard = {who.number for who in senders if who}
    absent = [_name(entry) for entry in entries if entry.number not in heard]
    if absent and (arguments.csv or len(paths) > 1):
        _note(f"No file for {len(absent)} of the {len(entries)} sheets", absent)
    return status


def _name(entry: KeyEntry) -> str:
    return entry.student or entry.label


def _note(what: str, names: list[str]) -> None:
    more = f"; and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    print(f"{what}: {'; '.join(names[:_MOST_NAMED])}{more}", file=sys.stderr)


def _paths(names: list[str]) -> Iterator[str]:
    for name in names:
        if Path(name).is_dir():
            files = sorted(path for path in Path(name).rglob("*") if path.is_file())
            found = [str(path) for path in files if path.suffix.lower() == ".txt"]
            others = [p.name for p in files if p.suffix.lower() != ".txt" and p.name[0] != "."]
            if others:
                _note("Not checked, as only .txt files are read", others)
        else:  # Windows leaves *.txt for the program to expand
            found = [] if Path(name).exists() else glob(name)  # noqa: PTH207
        yield from sorted(found) or [name]


def _checked(path: str, key: Path | None, method: str | None) -> Checked:
    text = ""
    try:
        text = _text(path)
        verdict = check_work(text, method)
        mismatch = verify(key, path, text, verdict.A, verdict.b) if key else None
        return Checked(text, verdict, mismatch=mismatch)
    except LsqError as error:
        return Checked(text, None, str(error))


def _text(path: str) -> str:
    most = 4 * MAX_TEXT
    if Path(path).is_dir():
        raise InputError("This folder has no .txt files.")
    try:
        if path == "-":
            data = sys.stdin.buffer.read(most + 1)
        else:
            with Path(path).open("rb") as file:
                data = file.read(most + 1)
    except OSError as error:
        raise InputError(f"It cannot be read: {error.strerror}.") from None
    try:
        text = decoded(data).rstrip("\0\x1a")
    except InputError:
        raise InputError(_NOT_TEXT) from None
    if "\0" in text:
        raise InputError(_NOT_TEXT)
    if len(data) > most:
        raise LimitError(f"Hand work may have {MAX_TEXT:,} characters, and this has more.")
    return text


def _report(verdict: Verdict, mismatch: str | None, with_answer: bool) -> str:
    lines = [repr(verdict)]
    if verdict.missing and verdict.answered:
        lines.append(f"  Not answered: {', '.join(map(verdict.label, verdict.missing))}.")
    if verdict.answered and not verdict.ok:
        marks = (f"{verdict.label(name)} {mark}" for name, mark in verdict.marks.items())
        text = f"Score {verdict.score:.0%}: {', '.join(marks)}."
        lines.append(textwrap.fill(text, 88, initial_indent="  ", subsequent_indent="  "))
    if mismatch:
        lines.append(f"✗ This is not the problem that was set. {mismatch}")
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
        checked.mismatch or ("matches" if has_key else ""),
        verdict.message,
        verdict.method,
        f"{verdict.score:.3g}",
        " ".join(f"{name}:{mark}" for name, mark in verdict.marks.items()),
        " ".join(name for name, mark in verdict.marks.items() if mark == "rough"),
        " | ".join(verdict.unread),
    ]
