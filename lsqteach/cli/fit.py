"""`lsqteach fit`: a least squares fit to columns of a data file."""

import argparse
import json
import re
import sys
from pathlib import Path

from lsqteach.errors import InputError, LsqError
from lsqteach.methods import METHODS
from lsqteach.reading.limits import MAX_FILE
from lsqteach.reading.tables.dates import ORDERS
from lsqteach.reading.tables.table import read_table, table_in
from lsqteach.topics.data.report import report_json, report_text
from lsqteach.topics.data.table_fit import TableFit, fit_table

OFFERED = {"method": METHODS}
EXAMPLES = """examples:
  lsqteach fit census.csv --degree 3 --plot census.png
  lsqteach fit co2.csv --t "decimal date" --b average --basis "1, t, sin(2*pi*t), cos(2*pi*t)"
  lsqteach fit yield.csv --t rain --t sun --b harvest --basis "1, rain, sun, rain*sun"
  lsqteach fit lab.xlsx --t 1 --b 3 --sigma 4 --json --out lab.json

A COLUMN is a name, or a number from 1. The default is the first two columns of numbers.
With several --t, a basis uses their names, or t1, t2, … if one is not a plain word."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="CSV, TSV, columns split by spaces, .xlsx, or - for a pipe")
    add("--t", metavar="COLUMN", action="append", help="the column of t; repeat it for several")
    add("--b", metavar="COLUMN", help="the column to be fitted")
    add("--sigma", metavar="COLUMN", help="the uncertainty of each b, as weights")
    model = parser.add_mutually_exclusive_group()
    model.add_argument("--degree", metavar="N", type=int, help="of a polynomial; the default is 1")
    model.add_argument("--basis", metavar="TEXT", help="functions of t, split by commas")
    add("--method", metavar="NAME", default="refined", help=f"one of {', '.join(METHODS)}")
    add("--plot", metavar="FILE", type=Path, help="save a figure as a new .png, .pdf or .svg")
    add("--json", action="store_true", help="print the results as JSON")
    add = parser.add_argument_group("where the file leaves it open").add_argument
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
    add("--decimal", metavar="MARK", choices=(".", ","), help='"." or ","')
    add("--dates", metavar="ORDER", choices=ORDERS, help=" or ".join(ORDERS))


def _fitted(arguments: argparse.Namespace) -> TableFit:
    options = {name: getattr(arguments, name) for name in ("sheet", "decimal", "dates")}
    if arguments.file == "-":
        table = table_in(sys.stdin.buffer.read(MAX_FILE + 1), **options)
    else:
        table = read_table(arguments.file, **options)
    return fit_table(
        table,
        arguments.t or (),
        arguments.b,
        arguments.sigma,
        degree=1 if arguments.degree is None else arguments.degree,
        basis=arguments.basis,
        method=arguments.method,
        source="standard input" if arguments.file == "-" else Path(arguments.file).name,
    )


def run(arguments: argparse.Namespace) -> int:
    try:
        fitted = _fitted(arguments)
    except LsqError as error:  # its advice must name our flags
        raise type(error)(re.sub(r"the option (?=\w)", "--", str(error)), error.option) from None
    if arguments.plot:
        _save_figure(fitted, arguments.plot)
    if arguments.json:
        print(json.dumps(report_json(fitted), indent=2))
    else:
        print(report_text(fitted) + (f"\nSaved {arguments.plot}." if arguments.plot else ""))
    return 0


def _save_figure(fitted: TableFit, path: Path) -> None:
    from lsqteach.topics.data.figure import FORMATS, figure_bytes  # matplotlib is slow to load

    kind = path.suffix.lower().lstrip(".")
    if kind not in FORMATS:
        raise InputError(f"{path} names no kind of figure. End it in .png, .pdf or .svg.")
    content = figure_bytes(fitted, kind)
    try:
        with path.open("xb") as file:
            file.write(content)
    except FileExistsError:
        raise InputError(f"{path} exists, and was left as it is. Choose another name.") from None
