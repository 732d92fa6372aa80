"""`lsqteach steps`: the worked solution of a typed matrix."""

import argparse
import re
from pathlib import Path

from lsqteach.api.inputs import as_arithmetic, as_matrix
from lsqteach.api.steps import sweep
from lsqteach.explain.passage import passages_latex, passages_text
from lsqteach.explain.working import worked_solution
from lsqteach.maths.errors import LimitError
from lsqteach.maths.reflection import SIGN_RULES
from lsqteach.reading.files import decoded, read_bytes
from lsqteach.reading.workbook import is_workbook, read_workbook

MAX_ROWS, MAX_COLUMNS = 60, 30
EXAMPLES = """examples:
  lsqteach steps "3 1; 4 2; 0 2"
  lsqteach steps "[[2, 0], [-1, 1], [0, 2]]" --b "1 0 -1" --arithmetic exact
  lsqteach steps matrix.txt --sign lapack --latex"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("matrix", metavar="MATRIX", help="typed text, or a file that holds it")
    parser.add_argument("--b", metavar="VECTOR", help="the right side, as text or a file")
    parser.add_argument(
        "--sign", metavar="RULE", default="stable", help=f"one of {', '.join(SIGN_RULES)}"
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
    A = as_matrix(_text(arguments.matrix), "A", as_arithmetic(arguments.arithmetic))
    if len(A) > MAX_ROWS or A.shape[1] > MAX_COLUMNS:
        raise LimitError(
            f"A is {len(A)}×{A.shape[1]}, and a worked solution is written for up to "
            f"{MAX_ROWS}×{MAX_COLUMNS}. Use lsqteach.solve in Python."
        )
    b = None if arguments.b is None else _text(arguments.b)
    passages = worked_solution(sweep(A, b, arguments.sign, arguments.arithmetic))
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
