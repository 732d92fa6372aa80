import os
import shutil
import subprocess
import sys

import openpyxl
import pytest

from lsqteach import __version__
from lsqteach.cli import COMMANDS, main


def test_text_and_file_give_the_same_worked_solution(tmp_path, capsys):
    options = ["--b", "-1,0,1", "--arithmetic", "exact"]
    assert main(["steps", "2 0; -1 1; 0 2", *options]) == 0
    typed = capsys.readouterr().out
    assert "x = (−1/3, 1/3)" in typed and "α = sign(a₁)‖a‖ = (+1)·√5 = √5" in typed
    (tmp_path / "A.csv").write_bytes("2,0\r\n-1,1\r\n0,2\r\n".encode("utf-16"))
    assert main(["steps", str(tmp_path / "A.csv"), *options]) == 0
    assert capsys.readouterr().out == typed
    book = openpyxl.Workbook()
    for row in ([2, 0], [-1, 1], [0, 2]):
        book.active.append(row)
    book.save(tmp_path / "A.xlsx")
    assert main(["steps", str(tmp_path / "A.xlsx"), *options]) == 0
    assert capsys.readouterr().out == typed


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["1 2; 3"], "Row 2"),
        (["missing.txt"], "no file missing.txt"),
        (["1", "--sign", "up"], "stable"),
        (["1; 2", "--b", "1"], "2 rows"),
        ([";".join("1" * 61)], "60×30"),
        (["1", "--nonsense"], "--nonsense"),
    ],
)
def test_bad_input_is_one_message_and_status_2(words, cause):
    command = [sys.executable, "-m", "lsqteach", "steps", *words]
    ascii_only = os.environ | {"PYTHONIOENCODING": "ascii"}
    run = subprocess.run(command, capture_output=True, encoding="utf-8", env=ascii_only)
    assert (run.returncode, run.stdout, run.stderr.count("\n")) == (2, "", 1)
    assert cause in run.stderr


@pytest.mark.parametrize(
    "words", [["--version"], ["--help"], *([name, "--help"] for name in COMMANDS)]
)
def test_help_has_examples(words, capsys):
    with pytest.raises(SystemExit, match="0"):
        main(words)
    assert (__version__ if words == ["--version"] else "examples:") in capsys.readouterr().out


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("A", ["1 2; 2 3; 3 1e-9", "1 2; 2 4; 0 0"])
def test_the_latex_compiles(A, tmp_path, capsys):
    main(["steps", A, "--b", "1 2 4", "--latex"])
    start = r"\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}"
    (tmp_path / "a.tex").write_text(start + capsys.readouterr().out + r"\end{document}", "utf-8")
    run = subprocess.run(["pdflatex", "-halt-on-error", "a"], cwd=tmp_path, capture_output=True)
    assert run.returncode == 0, run.stdout[-500:]
