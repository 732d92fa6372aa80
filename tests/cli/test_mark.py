"""`lsqteach mark`: a week of a simulated class, from the roster to the filled gradebook."""

import csv
import html
import io
import re
import shutil
import zipfile
from pathlib import Path

import pytest

from lsqteach import course
from lsqteach.classroom.marking import hand_ins as reading
from lsqteach.classroom.marking import register
from lsqteach.classroom.marking.predictions import _of_the_course, predictions_in
from lsqteach.cli import main
from lsqteach.tutor.questions.api import task_of
from lsqteach.tutor.questions.choice import ChoiceTask
from lsqteach.tutor.questions.question import Question, Setting
from lsqteach.tutor.saved import SavedWork
from lsqteach.view.widgets.card import Press
from tests.students.whole_class import (
    PLATFORMS,
    WEEK,
    export,
    file_name,
    filled_in,
    hand_ins,
    members,
)

PEOPLE = members(15)
# Problem 3 has 5 marks for three lines, of which x is one. Each slip costs one line.
EXPECTED = {
    "right": ("right", {"20"}),
    "rounded": ("right", {"20"}),
    "notepad": ("right", {"20"}),
    "no header": ("right", {"20"}),
    "slip": ("mistake", {"16.33", "18"}),  # Σt² and (Σt)² may give a singular matrix
    "wrong x": ("mistake", {"18.33"}),
    "unread": ("partly unread", {"18.33"}),
    "two attempts": ("right; two attempts", {"20"}),
    "copy": ("wrong problem", {"0"}),
    "untouched": ("no answer", {"0"}),
    "pdf": ("not marked: a PDF", {""}),
    "nothing": ("nothing handed in", {""}),
}


@pytest.fixture(scope="module")
def weeks(tmp_path_factory):
    home = tmp_path_factory.mktemp("weeks")
    (home / "week3.toml").write_text(WEEK, encoding="utf-8")
    for platform in PLATFORMS:
        (at := home / platform).mkdir()
        (at / "grades.csv").write_bytes(export(platform, PEOPLE))
        options = "--from", home / "week3.toml", "--roster", at / "grades.csv", at / "week"
        assert main(["homework", *map(str, options)]) == 0
        (at / "in.zip").write_bytes(hand_ins(platform, PEOPLE, at / "week" / "sheets"))
    return home


@pytest.fixture
def platform():
    return "Canvas"


@pytest.fixture(autouse=True)
def week(weeks, platform, tmp_path, monkeypatch):
    shutil.copytree(weeks / platform, tmp_path / "home")
    monkeypatch.chdir(tmp_path / "home")


def mark(*options, handed_in="in.zip", site=("--live-url", "https://example.org/qr")):
    return main(["mark", handed_in, "--key", "week", "--out", "out", *site, *options])


def read(name):
    return Path(name).read_text("utf-8-sig")


def rows():
    return list(csv.DictReader(io.StringIO(read("out/marks.csv"))))


def send(files):
    for name, content in files.items():
        Path("in", name).parent.mkdir(parents=True, exist_ok=True)
        Path("in", name).write_bytes(content.encode() if isinstance(content, str) else content)


def right(number):
    return filled_in(read(f"week/sheets/answers-{number:03}.txt"))


def cells_of(data, platform):
    encoding, separator = ("utf-16", "\t") if platform == "Blackboard" else ("utf-8-sig", ",")
    return list(csv.reader(io.StringIO(data.decode(encoding), newline=""), delimiter=separator))


@pytest.mark.parametrize("platform", PLATFORMS)
def test_a_week(platform, capsys):
    before = Path("grades.csv").read_bytes()
    assert not re.search(r"7\.25|Points Possible|Tue\b", read("week/sheets/all-sheets.tex"))
    assert mark("--gradebook", "grades.csv") == 0
    printed = capsys.readouterr()
    assert "Marked 14 of 14" in printed.err and "nobody" not in printed.out
    for person, row in zip(PEOPLE, rows(), strict=True):
        result, scores = EXPECTED[person.fate]
        assert (row["id"], row["result"], row["out_of"]) == (person.id_on(platform), result, "20")
        assert row["score"] in scores
        is_doubtful = result not in ("right", "mistake")
        assert (row["look"] == "yes") == (f"\n  {row['student']}" in printed.out) == is_doubtful
    assert "sheet 1" in rows()[6]["note"]

    after = Path("out/grades.csv").read_bytes()
    old, new = cells_of(before, platform), cells_of(after, platform)
    first, column = {"Canvas": (3, 6), "Moodle": (1, 4), "Blackboard": (1, 4)}[platform]
    for i, row in enumerate(rows(), first):
        old[i][column] = row["score"]
    width = 2 if platform == "Blackboard" else 1
    assert new == old and Path("grades.csv").read_bytes() == before
    assert len(after) - len(before) == width * sum(len(row["score"]) for row in rows())

    pages = [path for path in Path("out/feedback").rglob("*") if path.is_file()]
    assert len(pages) == len(PEOPLE)
    assert not any("<script" in read(page) for page in pages if page.suffix == ".html")
    assert sum("Zoë" in read(page) and "Park" in read(page) for page in pages) == 1
    if platform != "Blackboard":
        sent, back = (zipfile.ZipFile(name).namelist() for name in ("in.zip", "out/feedback.zip"))
        assert len(back) >= 13
        assert {it.partition("/")[0] for it in back} <= {it.partition("/")[0] for it in sent}


def test_a_folder_in_several_processes_gives_what_its_zip_gives(monkeypatch):
    assert mark() == 0
    from_zip = rows()
    zipfile.ZipFile("in.zip").extractall("in")
    monkeypatch.setattr(register, "_WORTH_PROCESSES", 1)
    assert mark(handed_in="in") == 0
    assert rows() == from_zip


def test_feedback_marks_each_line():
    assert mark() == 0
    page = read(next(Path("out/feedback").glob("parkngozi_*")))
    assert "18.33 out of 20" in page and page.count("✓ right") == 9 + 3 + 2
    assert "x = [101 −203]   ✗ wrong   0 of 1.67" in page


def edit_marks(changes, separator=","):
    table = rows()
    for i, cells in changes.items():
        table[i] |= cells
    with Path("out/marks.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(table[0]), delimiter=separator)
        writer.writeheader()
        writer.writerows(reversed(table))


def test_an_override_survives_until_it_is_taken_back():
    assert mark() == 0
    edit_marks({3: {"override": "12,5", "comment": "<b>On paper."}, 0: {"score": "19"}}, ";")
    for _ in range(2):
        assert mark("--gradebook", "grades.csv") == 0
        assert [(rows()[i]["score"], rows()[i]["automatic"]) for i in (0, 3)] == [
            ("19", "20"),
            ("12.5", ""),
        ]
    assert rows()[3]["result"].endswith("overridden") and not rows()[3]["look"]
    assert "7.25,12.5,B" in read("out/grades.csv")
    assert "&lt;b&gt;On paper." in read("out/feedback/10.html")
    edit_marks({0: {"override": ""}, 3: {"override": "13"}})
    assert mark() == 0
    assert [rows()[i]["score"] for i in (0, 3)] == ["20", "13"]


def test_a_spreadsheet_that_stays_open_loses_no_override_and_makes_none():
    send({"a.txt": right(1), "b.txt": read("week/sheets/answers-002.txt")})
    assert mark(handed_in="in") == 0
    edit_marks({0: {"override": "12"}, 2: {"score": "7"}})
    on_screen = read("out/marks.csv")
    send({"b.txt": right(2)})
    for _ in range(2):
        Path("out/marks.csv").write_text(on_screen, encoding="utf-8")
        assert mark(handed_in="in") == 0
        found = [(it["score"], it["override"]) for it in rows()[:3]]
        assert found == [("12", "12"), ("20", ""), ("7", "7")]
    edit_marks({0: {"override": "", "score": "11"}})
    assert mark(handed_in="in") == 0
    assert rows()[0]["score"] == "11"


@pytest.mark.parametrize("left", ["student,id,score\n", "student,id,score\nx,7,12\n"])
def test_an_override_outlives_its_row_and_its_column(left):
    assert mark() == 0
    edit_marks({0: {"override": "12", "comment": "Seen."}})
    assert mark() == 0
    Path("out/marks.csv").write_text(left, encoding="utf-8")
    assert mark() == 0
    assert (rows()[0]["override"], rows()[0]["comment"]) == ("12", "Seen.")


def test_an_override_in_doubt_is_listed(capsys):
    send({"a.txt": right(1)})
    assert mark(handed_in="in") == 0
    edit_marks({1: {"override": "0"}, 2: {"override": "125"}})
    send({"b.txt": right(2)})
    Path("out/marks.xlsx").touch()
    assert mark(handed_in="in") == 0
    assert [(it["score"], it["look"]) for it in rows()[1:3]] == [("0", "yes"), ("125", "yes")]
    said = capsys.readouterr().out
    assert "Park, Li, 8: right; new hand-in" in said and "125 out of 20" in said
    assert "marks.xlsx" in said


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"problem_3": "1"}, "add up to 16, and not to 20"),
        ({"override": "full"}, "'full' under override"),
        ({"override": "3", "student": "Nobody", "id": "0"}, "not on the roster"),
    ],
)
def test_an_override_that_cannot_be_used_stops_the_marking(cells, message, capsys):
    assert mark() == 0
    edit_marks({0: cells})
    edited = read("out/marks.csv")
    assert mark() == 2
    assert message in capsys.readouterr().err and read("out/marks.csv") == edited


def test_marking_again_keeps_what_the_lecturer_changed_and_removes_the_rest(capsys):
    assert mark() == 0
    page = next(Path("out/feedback").glob("parkli_*"))
    page.write_text("Well tried.", encoding="utf-8")
    assert mark() == 0
    assert page.name in capsys.readouterr().out and read(page) == "Well tried."
    assert zipfile.ZipFile("out/feedback.zip").read(page.name) == b"Well tried."
    send({"a.txt": right(1)})
    assert mark(handed_in="in") == 0
    assert list(Path("out/feedback").glob("*.txt")) == [page]


def test_a_gradebook_keeps_its_form_and_its_other_marks(capsys):
    text = (
        "Student;ID;SIS Login ID;Quiz (1);Sheet (2)\r\n    Points Possible;;;5,00;10,00\r\n"
        '"Park, Li";8;a;4,50;EX\r\n"Park, Ngozi";15;b;;1,00\r\n"Park, Ana María";9;c;;3,00\r\n'
        '"Park, Zoë";7;d'
    )
    Path("g.csv").write_bytes(text.encode("cp1252"))
    assert mark("--gradebook", "g.csv") == 2
    assert '--column: "Quiz (1)", "Sheet (2)"' in capsys.readouterr().err
    assert mark("--gradebook", "g.csv", "--column", "sheet") == 0
    filled = text.replace(";;1,00", ";;9,17") + ";;10"
    assert Path("out/g.csv").read_bytes() == filled.encode("cp1252")
    said = capsys.readouterr().out
    assert "Scaled from 20 to its 10" in said and "no row for sheet 5" in said


@pytest.mark.parametrize(("title", "cell"), [("Week 2", ""), ("Midterm", "4")])
def test_the_only_column_is_not_filled_if_it_looks_like_another_homeworks(title, cell, capsys):
    text = f'Student,ID,SIS Login ID,{title} (1)\n"Park, Zoë",7,d,{cell}\n'
    Path("g.csv").write_text(text, encoding="utf-8")
    assert mark("--gradebook", "g.csv") == 2 and "--column" in capsys.readouterr().err


@pytest.mark.parametrize(
    "text",
    [
        'Username,"Week 3 [Total Pts: 1,000 Score] |4"\n7,',
        'Student,ID,Week 3 (4)\nPoints Possible,,"1,000.00"\nZ,7,',
        "Grades,,\nID,SIS Login ID,Student,Week 3 (4)\n,,Points Possible,1000\n7.0,z,Z,",
    ],
)
def test_a_columns_points_are_found(text):
    send({"a.txt": right(1)})
    Path("g.csv").write_text(text, encoding="utf-8")
    assert mark("--gradebook", "g.csv", handed_in="in") == 0
    assert read("out/g.csv") == text + "1000"


@pytest.mark.parametrize("platform", ["Moodle"])
def test_moodles_numbers_may_change_with_the_assignment():
    mine, next_one = PEOPLE[0], "5502"
    send({file_name("Moodle", mine, "a.txt").replace("5501", next_one): right(1)})
    assert mark(handed_in="in") == 0
    assert [row["score"] for row in rows()[:2]] == ["20", ""]


def test_a_late_student_may_move_the_numbers_of_the_sheets(weeks):
    send(
        {"answers-001.txt": right(1), "parkli_8_901_answers-002.txt": right(2).replace(" ", "\xa0")}
    )
    roster = read("grades.csv").replace('"Park, Zoë"', '"Abel, Al",4711\n"Park, Zoë"', 1)
    Path("late.csv").write_text(roster, encoding="utf-8")
    shutil.rmtree("week")
    assert (
        main(["homework", "--from", str(weeks / "week3.toml"), "--roster", "late.csv", "week"]) == 0
    )
    assert mark(handed_in="in") == 0
    assert [it["result"] for it in rows()[:3]] == ["nothing handed in", "right", "right"]


def test_where_all_have_the_same_numbers_anothers_blank_file_is_no_copy():
    shutil.rmtree("week")
    Path("w.toml").write_text('[[problem]]\nA = "3; 4"\nb = "5 0"\nhand_in = "x"', encoding="utf-8")
    assert main(["homework", "--from", "w.toml", "--roster", "grades.csv", "week"]) == 0
    send({"parkli_8_901_a.txt": read("week/sheets/answers-001.txt") + "x = 3/5"})
    assert mark(handed_in="in") == 0
    assert (rows()[1]["score"], rows()[1]["result"]) == ("10", "right; names disagree")


def test_a_copy_shows_without_its_first_lines_and_in_a_folder_of_a_folder():
    send({"Park, Li/final/a.txt": right(1).partition("\n\n")[2]})
    send({"parkzoë_7_901_a.txt": right(3).replace("Homework: Week 3", "Homework: Week 2")})
    assert mark(handed_in="in") == 0
    assert (rows()[1]["score"], rows()[1]["result"]) == ("0", "wrong problem")
    assert 'the answer file of "Week 2"' in rows()[0]["note"]


def test_a_stranger_cannot_hand_in_for_a_student(capsys):
    send({"else_4711_901_answers-001.txt": right(1), "notes.txt": "Dear lecturer"})
    assert mark(handed_in="in") == 0
    assert rows()[0]["result"] == "nothing handed in"
    said = capsys.readouterr().out
    assert "else, 4711, is not on the roster" in said and "notes.txt: It does not say" in said


def test_a_zip_never_decides_where_a_file_is_written(tmp_path):
    names = [
        "../../parkzoë_7_901_a.txt",
        f"{tmp_path}/parkli_8_901_b.txt",
        "..\\..\\parkanamaría_9_901_c:d.txt",
        "Omar Park_1_assignsubmission_file/../../../e.txt",
    ]
    with zipfile.ZipFile("in.zip", "w") as archive:
        for number, name in enumerate(names, 1):
            archive.writestr(zipfile.ZipInfo(name), right(number))
    before = set(tmp_path.parent.rglob("*.txt"))
    assert mark() == 0
    assert [row["score"] for row in rows()[:4]] == ["20"] * 4
    new = set(tmp_path.parent.rglob("*.txt")) - before
    assert new and all(path.parent == Path("out/feedback").resolve() for path in new)


def test_a_zip_is_read_within_limits(monkeypatch, capsys):
    with zipfile.ZipFile("in.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("parkzoë_7_901_a.txt", b" " * 10**7)
        archive.writestr("parkli_8_901_a.txt", right(2), zipfile.ZIP_BZIP2)
    assert mark() == 0
    assert [row["result"] for row in rows()[:2]] == [
        "not marked: too long",
        "not marked: damaged or locked",
    ]
    monkeypatch.setattr(reading, "MOST_FILES", 1)
    assert mark() == 2 and "more than 1 files" in capsys.readouterr().err


def test_a_students_text_is_no_formula_in_the_table():
    send({"=SUM(1).txt": right(1)})
    assert mark(handed_in="in") == 0
    assert rows()[0]["file"] == "'=SUM(1).txt"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--gradebook", "in.zip"], "workbook"),
        (["--gradebook", "week/sheets/answers-001.txt"], "no export"),
        (["--column", "x"], "Add --gradebook"),
        (["--out", ".", "--gradebook", "grades.csv"], "would replace grades.csv"),
        (["--out", "grades.csv"], "is a file"),
        (["--key", "."], "no key.json"),
    ],
)
def test_bad_input_gives_one_message_and_writes_nothing(options, message, capsys):
    assert mark(*options) == 2
    error = capsys.readouterr().err
    assert message in error and error.count("\n") == 1 and not Path("out").exists()


def test_the_report_counts_the_class_and_names_nobody():
    lesson, text = next(it for it in _of_the_course() if "\nright:" in it[1])
    task = task_of(text)
    wrong = (task.right + 1) % len(task.options)
    for i, chosen in enumerate([task.right, wrong, wrong]):
        Path("progress", str(i)).mkdir(parents=True)
        saved = SavedWork(Path("progress", str(i), "practice-entries.json"))
        setting = Setting("Predict", lambda seed: ChoiceTask(task.script), is_prediction=True)
        Question(setting, saved).press(Press("choose", str(chosen)))
    shutil.copytree("progress/2", "progress/2 again")
    assert mark("--progress", "progress", site=()) == 0
    page = html.unescape(read("out/report.html").partition("</style>")[2])
    assert "13 of 15 students have a mark" in page
    assert '<th scope="row">20</th><td>6</td>' in page
    assert re.search(r"3 students: .*\n.*\n.*problem 2", page)
    counts = re.findall(r'class="(right|wrong)">[✓✗] .*?</th><td>(\d)</td>', page)
    assert sorted(it for it in counts if it[1] != "0") == [("right", "1"), ("wrong", "2")]
    assert not re.search(r"Park|Neil|u_\d", page)
    links = re.findall(r'href="([^"]*)"', page)
    assert f"lessons/{lesson.replace('ipynb', 'html')}" in links
    assert all(Path("out", link).is_file() for link in links)


def test_a_prediction_on_the_lessons_own_numbers_is_reported_under_its_lesson():
    ((lesson, text),) = (it for it in _of_the_course() if "<<" in it[1])
    numbers = course.worked_sweep([[1, 0], [0, 1], [0, 0]], [1, 2, 3]).numbers
    saved = SavedWork(Path("practice-entries.json"))
    setting = Setting("Predict", lambda seed: task_of(text, lambda _: numbers), is_prediction=True)
    Question(setting, saved).press(Press("skip"))
    (found,) = predictions_in([saved.sheets])
    assert (found.lesson, found.total) == (lesson, 1)
    assert "<math" in found.html and "how long the residual" in found.html


def test_the_key_of_the_first_release_is_marked():
    fixtures = Path(__file__).parents[1] / "released" / "fixtures"
    send({name: (fixtures / name).read_bytes() for name in ("answers-001.txt", "answers-002.txt")})
    assert main(["mark", "in", "--key", str(fixtures), "--out", "out"]) == 0
    assert [(it["id"], it["score"], it["out_of"]) for it in rows()[:2]] == [
        ("s1001", "10", "10"),
        ("s1002", "0", "10"),
    ]


def test_a_name_that_somebody_made_up_is_not_canvass():
    """7 is the ID of the first student."""
    send({"hw_7_2_x.txt": right(2), "hw_7_2026_x.txt": right(3)})
    assert mark(handed_in="in") == 0
    assert [it["result"] for it in rows()[:3]] == ["nothing handed in", "right", "right"]


def send_typed(platform, person, typed):
    name = file_name(platform, person, "onlinetext.html")
    if platform == "Canvas":
        name = re.sub(r"\d+_onlinetext", "text", name)
        typed = f"<head><title>x = 1</title></head><body>\n<h1>x = 1: Li</h1><div>{typed}</div>"
    elif platform == "Moodle":
        name = name.replace("_file/", "_onlinetext/")
    else:
        name = name.replace("_onlinetext.html", ".txt")
        typed = f"Name: Li\n\nSubmission Field:\n{typed}\n\nComments:\nx = 1?\n\nFiles:\n"
    send({name: typed})


def paragraphs(text):
    return "".join(f"<p>{html.escape(it).replace(' ', '&nbsp;')}</p>" for it in text.split("\n"))


@pytest.mark.parametrize("platform", PLATFORMS)
def test_work_that_is_typed_into_the_platforms_box_is_marked(platform, capsys):
    empty = "There is no student submission text data for this assignment."
    half = "<math><mfrac><mn>1</mn><mn>2</mn></mfrac></math>"
    without_x = paragraphs(right(3).rpartition("\nx = ")[0])
    typeset = paragraphs(right(1)).replace("AtA", "A<sup>T</sup>A").replace("v1", "v<sub>1</sub>")
    for person, typed in zip(
        PEOPLE,
        [
            f"{typeset}<p><s>x = [7 7]</s></p>",
            "<p>See the file.</p>",
            f"{without_x}<p>x = [{half} 3]</p>",
            empty if platform == "Blackboard" else "<p></p>",
            right(5) if platform == "Blackboard" else f"<pre>{right(5)}</pre>",
        ],
        strict=False,
    ):
        send_typed(platform, person, typed)
    send({file_name(platform, PEOPLE[1], "a.txt"): right(2)})
    assert mark(handed_in="in") == 0
    expected = ["right", "right", "partly unread", "nothing handed in", "right"]
    assert [it["result"] for it in rows()[:5]] == expected
    assert (
        sorted(checked(capsys).values())
        == [["right"] * 2 + ["partly unread"]] + [["right"] * 3] * 3
    )


def checked(capsys):
    """The results of `check --key` for each file of the folder."""
    capsys.readouterr()
    main(["check", "in", "--csv", "--key", "week"])
    found = {}
    for row in csv.DictReader(io.StringIO(capsys.readouterr().out.removeprefix("\ufeff"))):
        found.setdefault(row["file"], []).append(row["result"])
    return found


def test_check_accepts_what_mark_accepts(capsys):
    bare = re.sub(r"(?m)^(A|b|t) = \[[^\]]*\]\n", "", right(1))
    assert "\nA =" not in bare
    send({"a.txt": bare, "parkli_8_901_answers-003.txt": right(2)})
    assert mark(handed_in="in") == 0
    assert [it["result"] for it in rows()[:2]] == ["right", "right; names disagree"]
    assert list(checked(capsys).values()) == [["right"] * 3] * 2
