"""`lsqteach homework`: a different sheet for each student, and the solutions."""

import argparse
import re
from pathlib import Path

from lsqteach.algorithms.signs import SIGN_RULES
from lsqteach.api.inputs import as_whole
from lsqteach.classroom.homework import SHEETS, deal, write_homework
from lsqteach.classroom.key import SOLUTIONS
from lsqteach.classroom.roster import MOST_STUDENTS, Roster, plain_name, read_roster
from lsqteach.errors import InputError
from lsqteach.topics.householder.exercises import SIZES
from lsqteach.wording import counted

EXAMPLES = """examples:
  lsqteach homework --count 30 week1
  lsqteach homework --seeds class.txt --name "Week 2" --size 3x2 --sign minus week2

Hand out what is in OUT_DIR/sheets, and keep OUT_DIR/solutions. To mark what comes back:
  lsqteach check --key week2 --csv returned/*.txt"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="OUT_DIR", type=Path, help="where to write")
    who = parser.add_mutually_exclusive_group(required=True)
    who.add_argument("--seeds", metavar="FILE", type=Path, help="a name or an ID on each line")
    who.add_argument("--count", metavar="N", type=int, help="this many sheets, with no names")
    parser.add_argument(
        "--name", default="", help="printed on each sheet; another name gives other problems"
    )
    sizes = ", ".join(f"{m}x{n}" for m, n in SIZES)
    parser.add_argument("--size", default="4x3", help=f"of A: {sizes} (default: 4x3)")
    parser.add_argument(
        "--sign",
        default="stable",
        choices=SIGN_RULES,
        help="the rule for α under which the sheets work out whole (default: stable)",
    )


def run(arguments: argparse.Namespace) -> int:
    size, name = _size(arguments.size), plain_name(arguments.name, "--name")
    if arguments.seeds:
        roster = read_roster(arguments.seeds)
    else:
        roster = Roster(("",) * as_whole(arguments.count, "--count", 1, MOST_STUDENTS), ())
    students = roster.students
    write_homework(deal(students, name, size, arguments.sign), arguments.folder)
    for note in roster.notes:
        print(note)
    count = counted(len(students), "sheet")
    ends = " to ".join(f'"{student}"' for student in dict.fromkeys([students[0], students[-1]]))
    print(f"Wrote {count}, for {ends}." if arguments.seeds else f"Wrote {count}.")
    print(f"To hand out: {arguments.folder / SHEETS}\nTo keep:     {arguments.folder / SOLUTIONS}")
    return 0


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"\s*(\d{1,9})\s*[x×*,]\s*(\d{1,9})\s*", text, re.IGNORECASE)
    if not match:
        raise InputError(f"--size is {text!r:.40}. Write the rows and then the columns, as in 4x3.")
    return int(match[1]), int(match[2])
