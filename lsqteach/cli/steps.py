"""`lsqteach steps`: the worked solution of a typed matrix."""

import argparse
import re
from pathlib import Path

from lsqteach.algorithms.signs import SIGN_RULES
from lsqteach.api.inputs import as_given, as_notation, as_problem, as_sign, at_most
from lsqteach.api.solvers import as_stepped, steps_of
from lsqteach.methods import methods_with
from lsqteach.notations import NOTATIONS, SETTINGS_FILE, UNSTATED_SIGN
from lsqteach.reading.files import decoded, read_bytes
from lsqteach.reading.tables.workbook import is_workbook, read_workbook
from lsqteach.solvers.solving import record_steps
from lsqteach.view.text.passage import passages_latex, passages_text

LARGEST = (60, 30)
OFFERED = {"method": methods_with("steps"), "arithmetic": ("float64", "decimal30", "exact")}
EXAMPLES = """examples:
  lsqteach steps "3 1; 4 2; 0 2"
  lsqteach steps "[[2, 0], [-1, 1], [0, 2]]" --b "1 0 -1" --arithmetic exact
  lsqteach steps "3 5; 0 1; 4 10" --method givens
  lsqteach steps "3 1; 4 2" --notation golub-van-loan --arithmetic exact
  lsqteach steps matrix.txt --sign lapack --latex --out solution.tex"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("matrix", metavar="MATRIX", help="typed text, or a file that holds it")
    parser.add_argument("--b", metavar="VECTOR", help="the right side, as text or a file")
    methods = ", ".join(methods_with("steps"))
    parser.add_argument("--method", metavar="NAME", default="householder", help=f"one of {methods}")
    parser.add_argument(
        "--sign",
        metavar="RULE",
        default=UNSTATED_SIGN,
        help=f"for householder: {', '.join(SIGN_RULES)}",
    )
    parser.add_argument(
        "--notation",
        metavar="NAME",
        help=f"for householder, a book's letters: {', '.join(NOTATIONS)} "
        f"(default: as in {SETTINGS_FILE}, or else alfeld)",
    )
    parser.add_argument(
        "--arithmetic",
        metavar="NAME",
        default="float64",
        help="float64, float32, float16, exact, or decimal2 to decimal50",
    )
    parser.add_argument(
        "--latex", action="store_true", help="print LaTeX, for a document with amsmath and amssymb"
    )


def run(arguments: argparse.Namespace) -> int:
    method = as_stepped(arguments.method, sign=as_sign(arguments.sign) != "stable")
    book, sign = as_notation(arguments.notation, arguments.sign)
    texts = _text(arguments.matrix), None if arguments.b is None else _text(arguments.b)
    A, b = as_problem(*texts, arguments.arithmetic)
    at_most(A, LARGEST, "a worked solution")
    given = as_given(*texts, arguments.arithmetic)
    record = record_steps(A, b, method, given, sign=sign, notation=book.name)
    passages = steps_of(method).worked_solution(record)
    print(passages_latex(passages) if arguments.latex else passages_text(passages))
    return 0


def _text(argument: str) -> str:
    """What a file of this name holds, or else the argument itself."""
    try:
        is_file = Path(argument).is_file()
    except OSError:  # too long to be a name
        is_file = False
    if is_file or re.fullmatch(r".*\.[A-Za-z]{1,4}", argument):
        content = read_bytes(Path(argument))
        return read_workbook(content, None, None)[0] if is_workbook(content) else decoded(content)
    return argument
