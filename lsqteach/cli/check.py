"""`lsqteach check`: find the first mistake in files of typed hand work."""

import argparse
import csv
import sys
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from glob import glob
from pathlib import Path

from lsqteach.maths.errors import InputError, LimitError, LsqError
from lsqteach.practice.hand_work import Verdict, check_work
from lsqteach.practice.work_text import MAX_TEXT, label
from lsqteach.publish.key import read_key, verify
from lsqteach.reading.files import decoded

EXAMPLES = """a file of hand work:
  A = [3 1; 4 2; 0 2]
  alpha1 = 5
  v1 = [8 4 0]

examples:
  lsqteach check answers.txt
  lsqteach check answers.txt --answer
  lsqteach check handed-in --csv --key week1 > marks.csv

The exit status is 0 if all is right, 1 if any work has a mistake, no answer or somebody else's
problem, and 2 if a file cannot be read."""

COLUMNS = ("file", "result", "first_wrong", "slip", "answered", "missing", "key", "message")
_NOT_TEXT = "This is not a plain text file. Save the work as plain text (.txt)."


@dataclass(frozen=True)
class Checked:
    path: str
    verdict: Verdict | None
    refusal: str = ""
    mismatch: str | None = None

    @property
    def status(self) -> int:
        return 2 if self.verdict is None else int(not self.verdict.ok or bool(self.mismatch))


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
        "--key",
        type=Path,
        metavar="DIR",
        help="a folder from `lsqteach homework`: check that each student used their own A and b",
    )


def run(arguments: argparse.Namespace) -> int:
    if arguments.key:
        read_key(arguments.key)  # a missing key is the lecturer's to mend, and no student's fault
    paths, status = list(_paths(arguments.files)), 0
    table = csv.writer(sys.stdout, lineterminator="\n")
    if arguments.csv:
        # Without this mark, Excel reads α as two other letters.
        sys.stdout.write("" if sys.stdout.isatty() else "\ufeff")
        table.writerow(COLUMNS)
    for path in paths:
        checked = _checked(path, arguments.key)
        status = max(status, checked.status)
        if arguments.csv:
            table.writerow(map(_as_text_cell, _row(checked, bool(arguments.key))))
        elif checked.verdict is None:
            print(f"lsqteach check: {path}: {checked.refusal}", file=sys.stderr)
        else:
            report = _report(checked.verdict, checked.mismatch, arguments.answer)
            print(f"{path}\n{textwrap.indent(report, '  ')}\n" if len(paths) > 1 else report)
    return status


def _paths(names: list[str]) -> Iterator[str]:
    for name in names:
        if Path(name).is_dir():
            found = [str(path) for path in Path(name).rglob("*") if path.suffix.lower() == ".txt"]
        else:  # Windows leaves *.txt for the program to expand
            found = [] if Path(name).exists() else glob(name)  # noqa: PTH207
        yield from sorted(found) or [name]


def _checked(path: str, key: Path | None) -> Checked:
    try:
        text = _text(path)
        verdict = check_work(text)
        mismatch = verify(key, path, text, verdict.A, verdict.b) if key else None
        return Checked(path, verdict, mismatch=mismatch)
    except LsqError as error:
        return Checked(path, None, str(error))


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
        lines.append(f"  Not answered: {', '.join(map(label, verdict.missing))}.")
    if mismatch:
        lines.append(f"✗ This is not the problem that was set. {mismatch}")
    if with_answer:
        lines += ["", verdict.answer.text]
    return "\n".join(lines)


def _row(checked: Checked, has_key: bool) -> list[str]:
    verdict = checked.verdict
    if verdict is None:
        return [checked.path, "unreadable", "", "", "", "", "", checked.refusal]
    result = "mistake" if verdict.first_wrong else "incomplete" if not verdict.ok else "right"
    if verdict.ok and verdict.missing:
        result = "right so far"
    return [
        checked.path,
        "wrong problem" if checked.mismatch else result,
        verdict.first_wrong or "",
        verdict.slip or "",
        " ".join(verdict.answered),
        " ".join(verdict.missing),
        checked.mismatch or ("matches" if has_key else ""),
        verdict.message,
    ]


def _as_text_cell(text: str) -> str:
    """A spreadsheet runs a cell that starts with one of these as a formula."""
    text = " ".join(text.splitlines())
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text
