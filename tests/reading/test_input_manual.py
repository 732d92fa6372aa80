"""What docs/input.md shows is true."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

from lsqteach import InputError, read_matrix
from lsqteach.api.fitting import MAX_DEGREE
from lsqteach.cli import main
from lsqteach.reading import limits
from lsqteach.reading.formulas.expression import FUNCTIONS

MANUAL = (Path(__file__).parents[2] / "docs" / "input.md").read_text(encoding="utf-8")


def table_rows(heading):
    lines = MANUAL[MANUAL.index(f"| {heading} |") :].split("\n\n")[0].splitlines()[2:]
    assert lines
    return [[cell.strip(" `") for cell in line.split("|")[1:-1]] for line in lines]


def test_the_forms_and_the_questions():
    for _, text in table_rows("form"):
        assert read_matrix(text.replace("⏎", "\n").replace("⇥", "\t")).tolist() == [
            [1, -2],
            [0, 0.5],
        ]
    for doubtful, one, other in table_rows("this gets a question"):
        assert read_matrix(one).tolist() != read_matrix(other).tolist()
        with pytest.raises(InputError, match=r"\?"):
            read_matrix(doubtful)


def test_the_file_in_python_and_on_the_command_line(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in re.findall(r"this `(\w+\.csv)`.*?```csv\n(.*?)```", MANUAL, re.S):
        Path(name).write_text(text, encoding="utf-8")
    examples = doctest.DocTestParser().get_doctest(MANUAL, {}, "input.md", None, 0)
    assert doctest.DocTestRunner().run(examples) == (0, 4)
    commands = re.findall(r"^\$ lsqteach (.*)", MANUAL, re.M)
    assert [main(shlex.split(command)) for command in commands] == [0, 0, 0, 0]


def test_the_functions_and_the_limits():
    assert all(f"`{name}`" in MANUAL for name in FUNCTIONS)
    names = "TEXT ENTRIES FORMULA NESTING EXPONENT BASIS POWER DEGREE FILE UNPACKED LINES LINE"
    known = vars(limits) | {"MAX_DEGREE": MAX_DEGREE}
    stated = [int(x.replace(",", "")) for _, x in table_rows("what") if x[0].isdigit()]
    assert stated == [known[f"MAX_{name}"] for name in f"{names} COLUMNS CELLS PREAMBLE".split()]
