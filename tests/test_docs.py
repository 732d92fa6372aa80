"""The manual's examples are run, and its links lead somewhere."""

import doctest
import inspect
import re
import shlex
from pathlib import Path

import pytest

import lsqteach as lt
from lsqteach.cli import main
from lsqteach.methods import METHODS

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
REFERENCE = (ROOT / "docs" / "reference.md").read_text("utf-8")


@pytest.mark.parametrize(
    "name",
    [
        "README.md",
        "docs/reference.md",
        "docs/checking-code.md",
        "docs/extending.md",
        "docs/homework.md",
        "docs/widgets.md",
        "docs/notations.md",
    ],
)
def test_the_python_examples(name):
    options = {"module_relative": False, "encoding": "utf-8", "optionflags": doctest.ELLIPSIS}
    failed, tried = doctest.testfile(str(ROOT / name), **options)
    assert tried > 0 and failed == 0


def test_the_command_line_examples(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    examples = re.findall(r"^\$ lsqteach (.*)\n((?:[^$`].*\n)*)", REFERENCE, re.MULTILINE)
    assert len(examples) == 4
    for command, shown in examples:
        assert main(shlex.split(command)) != 2
        printed = capsys.readouterr().out
        assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), printed


def test_the_reference_names_all_that_is_exported():
    names = [*lt.__all__, *METHODS, *dict(inspect.getmembers(lt.algorithms, inspect.isfunction))]
    assert [name for name in names if not re.search(rf"`{name}\b", REFERENCE)] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r'(?:\]\(|<img src=")(?!https?:)([^)#"]+)', page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
