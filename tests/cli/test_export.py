"""`lsqteach export`, on small notebooks. The pages themselves are tried in tests/browser."""

import re
import sys

import pytest

from lsqteach.cli import main
from tests.publish.notebooks import code, markdown, write_notebook


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.slow
def test_own_notebooks_are_run_beside_their_data_and_a_failure_changes_nothing(tmp_path, capsys):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine" / "data.txt").write_text("4 7", encoding="utf-8")
    product = "import math\nmath.prod(map(int, open('data.txt').read().split()))"
    notebook = write_notebook(tmp_path / "mine" / "index.ipynb", markdown("# Wöche"), code(product))
    stored = notebook.read_bytes()

    assert main(["export", "out", "mine/*.ipynb", "--slides"]) == 0
    assert "[1/1] index.ipynb" in capsys.readouterr().out
    for page in ("lesson-index.html", "slides/lesson-index.html"):
        assert "<samp>28</samp>" in (tmp_path / "out" / page).read_text(encoding="utf-8")
    assert "Wöche" in (tmp_path / "out" / "index.html").read_text(encoding="utf-8")
    assert notebook.read_bytes() == stored

    earlier = contents(tmp_path / "out")
    write_notebook(notebook, markdown("# Changed"), code("x = 1"), code("y = x / 0\ny"))
    assert main(["export", "out", "mine"]) == 2
    message = capsys.readouterr().err
    assert 'index.ipynb failed in cell 3 ("y = x / 0"): ZeroDivisionError' in message
    assert message.count("\n") == 1 and contents(tmp_path / "out") == earlier


DRAW = """import matplotlib.pyplot as plt
from ipywidgets import *

def draw(k=3):
    plt.plot([0, k])"""
INTERACTS = {
    "interact(draw, k=(0, 9))": "k = 3",
    "@interact(c=(-1.0, 1.0), grid=True, how=['up', 'down'])\n"
    "def f(c=-0.3, grid=True, how='down'):\n    draw(c)": "c = −0.3, grid = on, how = down",
    "interactive(draw, k=FloatLogSlider(100, description='$k$'))": "k = 100",
    "k = IntSlider(7, description='<k>:')\n"
    "display(HBox([k]), interactive_output(draw, {'k': k}))": "&lt;k&gt; = 7",
    "out = Output()\nwith out:\n    draw()\n    plt.show()\n"
    "VBox([IntRangeSlider(value=(2, 5), description='rows'), Tab([out])])": "rows = 2 to 5",
}


@pytest.mark.slow
def test_interact_becomes_its_picture_with_the_settings(tmp_path, capsys):
    write_notebook(tmp_path / "a.ipynb", code(DRAW), *map(code, INTERACTS), code("draw()"))
    assert main(["export", "out", "a.ipynb", "--slides"]) == 0
    assert capsys.readouterr().err == ""
    for name in ("a.html", "slides/a.html"):
        page = (tmp_path / "out" / name).read_text(encoding="utf-8")
        figures = re.findall(
            r'(?s)<figure class="snapshot">(.*?)<figcaption>(.*?)<span class="as', page
        )
        assert [shown.count('<img src="data:image/png') for shown, _ in figures] == [1] * 5
        settings = [" ".join(re.sub("<[^>]*>|&ensp;", " ", said).split()) for _, said in figures]
        assert settings == list(INTERACTS.values())
        assert page.count('<img src="data:image/png') == 6 and "&lt;function" not in page


@pytest.mark.slow
def test_a_widget_with_nothing_to_show_and_a_failed_self_check_are_warnings(tmp_path, capsys):
    cells = ["interact_manual(draw);", "interact(lambda k=0: 1 / k);", "Password('hush' * 2)"]
    check = code("assert 1 == 2", metadata={"tags": ["self-check"]})
    write_notebook(tmp_path / "a.ipynb", code(DRAW), *map(code, cells), check, code("6 * 7"))
    assert main(["export", "out", "a.ipynb"]) == 0
    page = (tmp_path / "out" / "a.html").read_text(encoding="utf-8")
    assert page.count("This output needs Python") == 2 and "<samp>42" in page
    assert "hushhush" not in page
    manual, error, password, check = capsys.readouterr().err.splitlines()
    assert "cell 2" in manual and "ZeroDivisionError" in error and "cell 4" in password
    assert "cell 5" in check and "self-check fails" in check


def test_a_kernel_that_dies_is_named_with_its_cell(tmp_path, capsys):
    write_notebook(tmp_path / "a.ipynb", code("import os"), code("os._exit(1)"))
    assert main(["export", "out", "a.ipynb"]) == 2
    assert 'cell 2 ("os._exit(1)"): the kernel died' in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["out", "gone.ipynb"], "no notebook gone.ipynb"),
        (["out", "taken"], "no notebook in taken"),
        (["out", "notes.txt"], "notes.txt is not a Jupyter notebook"),
        (["out", "a.ipynb", "a.ipynb"], "both become a.html"),
        (["a.ipynb"], "Give the folder to write first"),
        (["notes.txt", "a.ipynb"], "notes.txt is a file"),
        (["taken", "a.ipynb"], "index.html was not written by an export"),
        (["out", "a.ipynb", "--live-url", "javascript:alert(1)"], "http:// or https://"),
        (["out", "a.ipynb", "--live-url", ""], "http:// or https://"),
        (["out", "a.ipynb", "--pdf"], "needs Chromium, Chrome or Edge"),
    ],
)
def test_bad_input_is_refused_before_anything_runs(tmp_path, monkeypatch, capsys, arguments, said):
    monkeypatch.delenv("LSQTEACH_CHROMIUM", raising=False)
    monkeypatch.setattr("shutil.which", lambda name: None)
    write_notebook(tmp_path / "a.ipynb", code("1"))
    (tmp_path / "notes.txt").write_text("[1, 2]", encoding="utf-8")
    (tmp_path / "taken").mkdir()
    (tmp_path / "taken" / "index.html").write_text("My own page", encoding="utf-8")
    before = contents(tmp_path)
    assert main(["export", *arguments]) == 2
    printed = capsys.readouterr()
    assert said in printed.err and printed.out == "" and contents(tmp_path) == before


def test_a_browser_that_prints_nothing_leaves_no_site(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("LSQTEACH_CHROMIUM", sys.executable)
    write_notebook(tmp_path / "a.ipynb", markdown("Words"))
    assert main(["export", "out", "a.ipynb", "--pdf"]) == 2
    assert "did not print the PDF" in capsys.readouterr().err
    assert contents(tmp_path / "out") == {}


@pytest.mark.parametrize("given", ["mine", "mine/*.ipynb"])
def test_hidden_files_are_no_notebooks(given, tmp_path, monkeypatch):
    (tmp_path / "mine").mkdir()
    write_notebook(tmp_path / "mine" / "x.ipynb", markdown("# Week"))
    (tmp_path / "mine" / "._x.ipynb").write_bytes(b"\0\5\26\7")
    monkeypatch.setattr("lsqteach.publish.site.run_notebook", lambda *_: None)
    assert main(["export", "out", given]) == 0
    assert {it.name for it in (tmp_path / "out").glob("*.html")} == {"index.html", "x.html"}
