"""Matching answer files with the sheets that were handed out."""

import csv
import io
from contextlib import redirect_stdout

import numpy as np
import pytest

import lsqteach as lt
from lsqteach.classroom.key import read_key
from lsqteach.cli import main

# As version 1 stores it. Every later release must read this.
KEY = """{"format": "lsqteach homework key", "version": 1, "name": "w", "sign": "stable",
"sheets": [
{"number": 1, "student": "Zoë Park", "seed": "a", "A": [[3, 1], [4, 2], [0, 2]], "b": [1, 2, 3]},
{"number": 2, "student": "Zoë Park Lee", "seed": "b",
 "A": [[5, 6], [7, 8], [9, 1]], "b": [4, 5, 6]},
{"number": 3, "student": "Martin, 12, s98765", "seed": "c",
 "A": [[2, 2], [1, 3], [2, 5]], "b": [7, 8, 9]}]}"""
FIRST = np.array([[3.0, 1], [4, 2], [0, 2]]), np.array([1.0, 2, 3])
SECOND = np.array([[5.0, 6], [7, 8], [9, 1]]), np.array([4.0, 5, 6])
ONE, TWO = "# lsqteach sheet 1\n", "\ufeff# lsqteach sheet 2\r\n"


def checked(key, name, text, A, b):
    """The row of `check --csv --key` for a file with this problem."""
    path = key.parent / f"{key.name}-in" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    given = f"A = {A.tolist()}\n" + (f"b = {b.tolist()}" if b is not None else "")
    path.write_text(text + given, encoding="utf-8")
    with redirect_stdout(io.StringIO()) as printed:
        main(["check", str(path), "--csv", "--key", str(key)])
    return next(csv.DictReader(printed.getvalue().splitlines()))


def verify(*file):
    found = checked(*file)["key"]
    return None if found == "matches" else found


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "solutions").mkdir()
    (tmp_path / "solutions" / "key.json").write_text(KEY, encoding="utf-8")
    return tmp_path


@pytest.mark.parametrize(
    ("name", "text", "problem"),
    [
        ("answers-001.txt", ONE, FIRST),
        ("answers-001 (2).txt", "", FIRST),
        ("homework 12 final.txt", ONE, FIRST),
        ("zoe_park_4711_answers-001.txt", ONE, FIRST),
        ("Zoë Park Lee.txt", "", SECOND),
        ("mine.txt", TWO, SECOND),
        ("for Martin.txt", TWO, SECOND),
        ("a.txt", ONE, (FIRST[0], None)),
        ("hw_12_2_x.txt", TWO, SECOND),
        ("hw_12_2026_x.txt", TWO, SECOND),
    ],
)
def test_a_students_own_problem_passes(folder, name, text, problem):
    assert verify(folder, name, text, *problem) is None
    assert verify(folder / "solutions", name, text, *problem) is None


@pytest.mark.parametrize(
    ("name", "text", "problem", "message"),
    [
        ("answers-001.txt", ONE, SECOND, "those of sheet 2 (Zoë Park Lee)"),
        ("answers-001.txt", TWO, SECOND, "By its file name it belongs to sheet 1"),
        ("zoe-park_answers-002.txt", TWO, SECOND, "belongs to sheet 1 (Zoë Park)"),
        ("S98765_answers-002.txt", TWO, SECOND, "belongs to sheet 3"),
        ("12.txt", TWO, SECOND, "belongs to sheet 3"),
        ("answers-001.txt", TWO, FIRST, "first comment says sheet 2"),
        ("mine.txt", "", FIRST, "does not say whose it is"),
        ("answers-009.txt", "", FIRST, "no such sheet"),
        ("a.txt", ONE, (FIRST[0][:, :1], FIRST[1]), "not 3×2"),
        (
            "a.txt",
            ONE,
            (FIRST[0], np.array([1, 2.5, 3])),
            "Entry 2 of b is 2.5, and the sheet has 2",
        ),
        ("a.txt", ONE, (FIRST[0] - np.eye(3, 2, -2), FIRST[1]), "Row 3, column 1 of its A is −1"),
        ("a.txt", ONE, (-FIRST[0], -FIRST[1]), "on no sheet"),
    ],
)
def test_another_problem_is_reported(folder, name, text, problem, message):
    assert message in verify(folder, name, text, *problem)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (KEY[:150], "damaged"),
        ("", "damaged"),
        ("[]", "damaged"),
        (KEY.replace("[4, 2]", "[4]"), "damaged"),
        (KEY.replace("[4, 2]", "[4, null]"), "damaged"),
        (KEY.replace('"version": 1', '"version": 3'), "newer"),
    ],
    ids=range(6),
)
def test_an_unusable_key_is_refused(folder, text, message):
    (folder / "solutions" / "key.json").write_text(text, encoding="utf-8")
    with pytest.raises(lt.InputError, match=message):
        read_key(folder)


def test_a_missing_key_is_refused(tmp_path):
    with pytest.raises(lt.InputError, match=r"no key\.json"):
        read_key(tmp_path)


@pytest.mark.parametrize(
    ("lines", "name"),
    [
        (["Zoë Park", "Li Wu"], "Li Wu_5531_assignsubmission_file/answers-001.txt"),
        (["Zoë Park", "Wu, Li"], "Li Wu_5531_assignsubmission_file_/work.txt"),
        (["Zoë Park", "Li Wu"], "Li Wu_5531_assignsubmission_file_answers-001.txt"),
        (["Zoë Park", "Li Wu"], "wuli_LATE_12_99012_answers-001-1.txt"),
        (["707", "12"], "wuli_12_707_answers-001.txt"),
        (["Park, Zoë, 12", "Wu, Li, 7"], "wuli_12_99012_work.txt"),  # these IDs are not Canvas's
        (["zp", "lw"], "QR sheet_lw_attempt_2026-03-02-14-05-09_answers-001.txt"),
        (["wu", "li_wu"], "QR_li_wu_attempt_2026-03-02-14-05-09_wu.txt"),
        (["Zoë Park", "Li Wu"], "Li Wu/answers-001.txt"),
        # Whole rows of a platform's export, as the first release stored them.
        (["Park, Zoë, 7, zp, Tue, 12", "Wu, Li, 12, lw, Tue, 7"], "wuli_12_99012_work.txt"),
        (["Park, Zoë, zp, 7.5", "Wu, Li, lw, 7.5"], "Q_lw_attempt_2026-03-02-14-05-09_work.txt"),
        (
            ["Participant 5, Zoë Park, z@example.org", "Participant 6, Li Wu, l@example.org"],
            "Li Wu_6_assignsubmission_file/work.txt",
        ),
    ],
)
def test_a_copy_is_found_under_each_platforms_names(folder, lines, name):
    key = KEY.replace("Zoë Park Lee", "#2").replace("Zoë Park", lines[0]).replace("#2", lines[1])
    key = key.replace("Martin, 12, ", "Martin, ")
    (folder / "solutions" / "key.json").write_text(key, encoding="utf-8")
    row = checked(folder, name, ONE, *FIRST)
    assert (row["student"], row["result"]) == (lines[1], "wrong problem")
    assert "those of sheet 1" in row["key"]
    assert verify(folder, name.replace("001", "002"), TWO, *SECOND) is None


def test_one_sheet_from_two_strangers_is_reported(folder, capsys):
    for login in ("ab", "cd"):
        checked(folder, f"Q_{login}_attempt_2026-03-02-14-05-09_work.txt", ONE, *FIRST)
    main(["check", f"{folder}-in", "--key", str(folder)])
    assert "Several people handed in sheet 1 (Zoë Park): ab; cd" in capsys.readouterr().err
