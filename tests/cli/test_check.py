"""`lsqteach check`, as a student and a lecturer use it."""

import csv
import re
from pathlib import Path

import pytest

from lsqteach.cli import main

PROBLEM = "A = [3 1; 4 2; 0 2]\n"
FILES = {
    "right.txt": PROBLEM + "α₁ = 5\nR = [-5 -2.2; 0 2.04]",
    "slip.txt": PROBLEM + "alpha1 = 25\nv1 =\n",
    "blank.txt": PROBLEM + "alpha1 =\n",
    "ragged.txt": "A = [3 1; 4]",
    "=SUM(1).txt": PROBLEM + "alpha1 = 5",
}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text, encoding="utf-8")


def rows(capsys):
    lines = capsys.readouterr().out.removeprefix("\ufeff").splitlines()
    return {Path(row["file"]).name: row for row in csv.DictReader(lines)}


@pytest.mark.parametrize(
    ("names", "status"),
    [
        ("right.txt", 0),
        ("slip.txt right.txt", 1),
        ("blank.txt", 1),
        ("ragged.txt slip.txt", 2),
        ("absent.txt", 2),
    ],
)
def test_exit_status(names, status, capsys):
    assert main(["check", *names.split()]) == status
    assert bool(capsys.readouterr().err) == (status == 2)


def test_the_answer_is_printed_only_when_asked_for(capsys):
    main(["check", "slip.txt"])
    assert "= 5" not in capsys.readouterr().out
    main(["check", "slip.txt", "--answer"])
    assert "= 5" in capsys.readouterr().out


def test_the_table_goes_past_unreadable_files_and_holds_no_formula(capsys):
    Path("scan.txt").write_bytes(b"%PDF-1.7")
    Path("windows.txt").write_text(FILES["right.txt"], encoding="utf-16", newline="\r\n")
    assert main(["check", "--csv", "*.txt"]) == 2
    table = rows(capsys)
    assert {name: row["result"] for name, row in table.items()} == {
        "right.txt": "right",
        "windows.txt": "right",
        "slip.txt": "mistake",
        "blank.txt": "incomplete",
        "ragged.txt": "unreadable",
        "scan.txt": "unreadable",
        "'=SUM(1).txt": "right so far",
    }
    slip = [table["slip.txt"][column] for column in ("first_wrong", "slip", "answered", "missing")]
    assert slip == ["alpha1", "norm-squared", "alpha1", "v1 R"]


def test_a_copied_problem_is_found_with_the_key(capsys):
    assert main(["homework", "--count", "2", "week"]) == 0
    first, second = sorted(Path("week").rglob("answers-*.txt"))
    Path("in").mkdir()
    text = first.read_text(encoding="utf-8")
    column = [
        int(x)
        for x in re.findall(r"(?:\[|;)\s*(-?\d+)", text[text.index("\nA =") :].partition("]")[0])
    ]
    text = re.sub(r"(?m)^alpha1 =", f"alpha1 = sqrt({sum(x * x for x in column)})", text)
    for path in (first, second):
        Path("in", path.name).write_text(text, encoding="utf-8")
    capsys.readouterr()
    assert main(["check", "in", "--csv", "--key", "week"]) == 1
    own, copied = rows(capsys).values()
    assert (own["result"], own["key"]) == ("right so far", "matches")
    assert copied["result"] == "wrong problem" and "sheet 1" in copied["key"]
    assert main(["check", "in"]) == 0 and main(["check", "in", "--key", "in"]) == 2


def test_the_table_names_each_student_and_nobody_goes_missing_in_silence(capsys):
    Path("class.txt").write_text("Zoë One\n=Sam Two\nKim Three\n", encoding="utf-8")
    assert main(["homework", "--seeds", "class.txt", "week"]) == 0
    first, second, _ = sorted(Path("week").rglob("answers-*.txt"))
    Path("in").mkdir()
    Path("in/mine.txt").write_bytes(first.read_bytes() + b"\nR = see paper")
    Path("in", second.name).write_bytes(second.read_bytes())
    Path("in/answers-003.docx").write_bytes(b"PK")
    capsys.readouterr()
    assert main(["check", "in", "--csv", "--key", "week"]) == 2
    out, err = capsys.readouterr()
    table = [(row["student"], row["result"]) for row in csv.DictReader(out.splitlines())]
    assert table == [("'=Sam Two", "incomplete"), ("Zoë One", "partly unread")]
    assert err.splitlines() == [
        "Not checked, as only .txt files are read: answers-003.docx",
        "No file for 1 of the 3 sheets: Kim Three",
    ]


@pytest.mark.parametrize("x", ["x = x1=1, x2=2", "x₂ = 2\nx₁ = 1", "x = (x_1 = 1, x_2 = 2)"])
def test_x_entry_by_entry_is_read(x, capsys):
    Path("x.txt").write_text(f"{PROBLEM}b = [5 8 4]\n{x}", encoding="utf-8")
    assert main(["check", "x.txt"]) == 0
    assert "x is right" in capsys.readouterr().out


def test_rough_and_unread_work_is_listed_for_the_lecturer(capsys):
    problem = "A = [-6 6; -6 11; 3 -8]\nv1 = [-15 -6 3]\n"
    Path("rough.txt").write_text(problem + "A1 = [9 -14.13; 0 3.04; 0 -4.06]", encoding="utf-8")
    Path("unread.txt").write_text(problem + "A1 = =SUM(A1)", encoding="utf-8")
    assert (main(["check", "rough.txt"]), main(["check", "unread.txt"])) == (1, 2)
    capsys.readouterr()
    main(["check", "rough.txt", "unread.txt", "--csv"])
    rough, unread = rows(capsys).values()
    assert (rough["result"], rough["rough"], rough["score"]) == ("too rough", "A1", "1")
    assert (unread["result"], unread["marks"]) == ("partly unread", "v1:right")
    assert "SUM" in unread["unread"] and unread["score"] == "0.5"


def test_the_method_that_was_set_is_passed_on(capsys):
    Path("gs.txt").write_text("A = [0 2; 3 1; 4 3]\nv1 = (0, 3, 4)", encoding="utf-8")
    assert main(["check", "gs.txt"]) == 0
    assert main(["check", "gs.txt", "--method", "householder"]) == 1


def test_the_manual_shows_what_is_printed(capsys):
    page = (Path(__file__).parents[2] / "docs" / "checking.md").read_text(encoding="utf-8")
    work, session = re.findall(r"```text\n(.*?)```", page, re.DOTALL)[:2]
    Path("answers.txt").write_text(work, encoding="utf-8")
    assert main(["check", "answers.txt"]) == 1
    assert session == "$ lsqteach check answers.txt\n" + capsys.readouterr().out
