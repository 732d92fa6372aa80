"""What the subcommands share: `--out FILE`, and the end by a signal."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from lsqteach.cli import main


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("Zoë.txt").write_text("A = [3 1; 4 2; 0 2]\nα₁ = 25", encoding="utf-8")
    Path("data.csv").write_text("t,b\n0,1\n1,3\n2,4\n", encoding="utf-8")


@pytest.mark.parametrize(
    "words", ["check Zoë.txt --csv", "fit data.csv --json", "fit data.csv", "steps 3;4 --latex"]
)
def test_the_file_holds_what_would_be_printed(words, capsys):
    status, printed = main(words.split()), capsys.readouterr().out
    assert main([*words.split(), "--out", "result"]) == status != 2
    assert Path("result").read_bytes() == printed.encode() and not capsys.readouterr().out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("fit data.csv --out data.csv", "data.csv exists"),
        ("fit data.csv --out absent/fit.txt", "no folder absent"),
        ("fit absent.csv --out fit.txt", "no file absent.csv"),
    ],
)
def test_a_refusal_changes_no_file(words, message, capsys):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert main(words.split()) == 2 and message in capsys.readouterr().err
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


TERMINATED = """
import signal, sys
from lsqteach.classroom import homework
from lsqteach.cli import main

signal.signal(int(sys.argv[1]), signal.SIG_DFL)  # the tests may run under nohup
homework.key_text = lambda key: signal.raise_signal(int(sys.argv[1]))
main(["homework", "--count", "2", "week"])
"""


@pytest.mark.parametrize("name", ["SIGTERM", "SIGBREAK" if os.name == "nt" else "SIGHUP"])
def test_a_terminated_command_leaves_no_half_written_files(name):
    number = getattr(signal, name).value
    assert (
        subprocess.run([sys.executable, "-c", TERMINATED, str(number)]).returncode == 128 + number
    )
    assert list(Path("week").iterdir()) == []
