"""A lecturer's own problems, from the file to the sheets and back to full marks."""

import json
import re
import shutil
import subprocess

import numpy as np
import pytest

import lsqteach as lt
from lsqteach.classroom.answer_file import answer_file
from lsqteach.classroom.assignment_file import assignment_of, read_assignment, table_of
from lsqteach.classroom.marking.scoring import mark_text
from lsqteach.cli import main
from lsqteach.notations import NOTATIONS
from lsqteach.publish.chromium import print_pdf
from tests.students import KINDS
from tests.students.whole_class import filled_in


def one(**problem):
    return assignment_of({"name": "w", "problem": [problem]})


def blank_of(assignment, student="s1"):
    return answer_file("w", assignment.posed_to(student), sheet=1, student=student)


def marked(assignment, text, student="s1"):
    return mark_text(assignment, student, text)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("decimals", [None, 6])
def test_right_work_on_each_kind_gets_full_marks(kind, decimals):
    by_x = {"hand_in": "AtA Atb x p"} if kind == "projection" else {}  # our students take one route
    assignment = one(kind=kind, marks=7, **by_x)
    for student in ("s1", "s2", "s3"):
        blank = blank_of(assignment, student)
        (problem,) = marked(assignment, filled_in(blank, student, decimals=decimals), student)
        assert (problem.result, problem.score) == ("right", pytest.approx(7))
        (problem,) = marked(assignment, blank, student)
        assert (problem.result, problem.score) == ("incomplete", 0)


@pytest.mark.parametrize("notation", NOTATIONS)
def test_a_sheet_asks_for_the_lines_of_its_book(notation):
    assignment = assignment_of({"notation": notation, "problem": [{"size": "3x2"}]})
    blank = blank_of(assignment)
    first_step = {"trefethen-bau": "v1", "golub-van-loan": "v1 beta1"}.get(notation, "alpha1 v1")
    assert " ".join(re.findall(r"(?m)^(\w+) =$", blank)).startswith(f"{first_step} A1 b1")
    text = filled_in(blank, 0, habits={"route": "beta"})
    assert marked(assignment, text)[0].score == pytest.approx(10)


@pytest.mark.parametrize(
    "A",
    [
        [[1, 0.5], [1, "3/4"], [1, 2]],
        "1 0.5; 1 3/4; 1 2",
        "\n1 0.5\n1 3/4\n1 2\n",
        r"\begin{pmatrix} 1 & 0.5 \\ 1 & \frac{3}{4} \\ 1 & 2 \end{pmatrix}",
    ],
)
def test_given_numbers_in_any_form(A):
    assignment = one(A=A, b="1 2 4", hand_in="x, residual")
    x, (square,), *_ = np.linalg.lstsq([[1, 0.5], [1, 0.75], [1, 2]], [1, 2, 4])
    text = blank_of(assignment).replace("\nx =", f"\nx = {x.tolist()}")
    text = text.replace("residual =", f"residual = {square**0.5:.6f}")
    assert marked(assignment, text, "anybody")[0].score == pytest.approx(10)


NORMAL = {"kind": "normal-equations", "A": [[1, 1], [1, 2], [1, 4]], "b": [3, 5, 6]}
GIVEN = "A = [1 1; 1 2; 1 4]\nb = [3 5 6]\n"


@pytest.mark.parametrize(
    ("work", "score", "result"),
    [
        (GIVEN + "AtA = [3 7; 7 21]\nAtb = [14 37]\nx = [5/2 13/14]", 7, "right"),
        ("AtA = [3 7; 7 21]\nAtb = [14 37]\nx = [2.5 0.929]", 7, "right"),
        (GIVEN + "AtA = [3 7; 7 21]\nAtb = [14 35]\nx = [7/2 1/2]", 5, "mistake"),
        (GIVEN + "AtA = [3 7; 7 21]\nAtb = [14 35]\nx = [9 9]", 1, "mistake"),
        (GIVEN + "x = [5/2 13/14]", 4, "incomplete"),
        (GIVEN + "x1 = 5/2", 0, "incomplete"),
        (GIVEN + "AtA = [1 0; 0 1]\nAtb = [14 37]\nx = [14 37]", 2, "mistake"),
        (GIVEN.replace("6]", "7]") + "AtA = [3 7; 7 21]", 0, "wrong problem"),
    ],
    ids=range(8),
)
def test_scores_worked_out_by_hand(work, score, result):
    (problem,) = marked(one(**NORMAL, marks={"AtA": 1, "Atb": 2, "x": 4}), work)
    assert (problem.score, problem.result) == (pytest.approx(score), result)


def test_a_mistake_in_a_line_that_was_not_asked_for_is_not_free():
    work = GIVEN + "AtA = [3 7; 7 21]\nAtb = [14 35]\nx = [7/2 1/2]"
    assert marked(one(**NORMAL, hand_in=["x"]), work)[0].score == 0
    assert marked(one(**NORMAL, hand_in=["AtA", "x"]), work)[0].score == 5


def test_the_problems_follow_from_the_id_alone(tmp_path):
    (tmp_path / "w.toml").write_text('[[problem]]\n[[problem]]\nkind = "cost"', encoding="utf-8")
    given = []
    for i, text in enumerate(["Name,ID\nLi,ab12\nAl,cd", "ID,Name,Grade\nx,Y,1\nAB12,Li Wu,7"]):
        (tmp_path / "class.csv").write_text(text, encoding="utf-8")
        options = ["--from", tmp_path / "w.toml", "--roster", tmp_path / "class.csv"]
        assert main(["homework", *map(str, options), str(tmp_path / str(i))]) == 0
        sheets = json.loads((tmp_path / f"{i}/solutions/key.json").read_bytes())["sheets"]
        given.append([sheet["problems"] for sheet in sheets])
    assert given[0][0] == given[1][1] != given[0][1]
    assert given[0][0][0]["A"] == lt.exercise("w/ab12/1").A.tolist()


def test_a_stored_assignment_reads_back_the_same():
    problems = [NORMAL | {"marks": {"AtA": 1, "x": 4}}, {"sign": "minus", "hand_in": ["R", "Q"]}]
    assignment = assignment_of({"name": "w", "help": "hints", "problem": problems})
    assert assignment_of(json.loads(json.dumps(table_of(assignment)))) == assignment


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no problem"),
        ("[problem]\nkind = 'cost'", r"\[\[problem\]\]"),
        ("[[problem]]\nsize = 3x2", "not TOML.*line 2"),
        ("[[problem]]\nmark = 3", "Did you mean marks"),
        ("[[problem]]\nnotation = 'heath'", "above the first"),
        ("[[problem]]\n[[problem]]\nkind = 'svd'", "Problem 2: There is no kind 'svd'"),
        ("[[problem]]\nmarks = -1", "from 0.01"),
        ("[[problem]]\nmarks = nan", "from 0.01"),
        ("[[problem]]\nmarks = {}", "from 0.01"),
        ("[[problem]]\nhand_in = ['alpha9']", "no one quantity called 'alpha9'"),
        ("[[problem]]\nhand_in = ['x']\nmarks = {v1 = 2}", "different quantities"),
        ("[[problem]]\nhand_in = ['a1']", "first column of A"),
        ("[[problem]]\nb = [1, 2]", "b but no A"),
        ("[[problem]]\nA = [[1], [2]]\nsize = '3x2'", "numbers and a size"),
        ("[[problem]]\nA = [[1], [2]]\nb = [1, 2, 3]", "3"),
        ("[[problem]]\nA = [[1, 2], [2, 4], [3, 6]]\nb = [1, 2, 3]", "depend"),
        ("[[problem]]\nA = 2026-01-01", "must hold numbers"),
        ("[[problem]]\nkind = 'givens'\nA = '3; 4; 0'\nhand_in = 'c2'", "never need"),
        ("[[problem]]\nkind = 'givens'\nsize = '4x3'\nhand_in = 'c4'", "seldom"),
        ("help = 'all'\n[[problem]]", "Choose none, marks"),
        ("[[problem]]\n" * 21, "20 problems"),
        ("#" * 200_001, "200 kB"),
    ],
    ids=range(22),
)
def test_a_faulty_file_is_refused_with_the_cause(tmp_path, text, message):
    (tmp_path / "w.toml").write_text(text, encoding="utf-8")
    with pytest.raises(lt.LsqError, match=rf"w\.toml: .*{message}"):
        read_assignment(tmp_path / "w.toml")


@pytest.fixture(scope="module")
def long_exam(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exam")
    wording = r"text = '<b>5% of $x_1$ & \input{x} ~ ≥ √2 “so” 王'"
    text = "".join(f"[[problem]]\nkind = '{kind}'\n{wording}\n" for kind in KINDS)
    (folder / "exam.toml").write_text(text, encoding="utf-8")
    assert main(["homework", "--from", str(folder / "exam.toml"), "--count", "2", str(folder)]) == 0
    return folder


def pages_of(pdf):
    done = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, check=True)
    return done.stdout.decode().split("\f")[:-1]


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not installed")
@pytest.mark.parametrize("program", ["pdflatex", "chromium"])
@pytest.mark.parametrize("name", ["sheets/all-sheets", "solutions/all-solutions"])
def test_every_printed_page_carries_its_sheets_number(long_exam, program, name, tmp_path):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    source = long_exam / name
    if program == "pdflatex":
        command = [program, "-halt-on-error", "-no-shell-escape", "-jobname=out", f"{source}.tex"]
        subprocess.run(command, cwd=tmp_path, capture_output=True, check=True, input=b"")
    else:
        html = source.with_suffix(".html").read_text("utf-8")
        (tmp_path / "out.pdf").write_bytes(print_pdf(shutil.which(program), html, tmp_path))
    pages = pages_of(tmp_path / "out.pdf")
    numbers = [re.search(r"(?i)sheet (\d)", page)[1] for page in pages]
    assert numbers == sorted(numbers) and numbers.count("1") > 1 and numbers.count("2") > 1
    assert "solutions" in name or r"<b>5% of $x_1$ & \input{x}" in pages[0]


TRIANGLE = {"kind": "back-substitution", "A": "2 1; 0 1", "b": "1 3"}
COLUMN = {"A": "3; 4", "b": "5 0", "marks": 5}


@pytest.mark.parametrize(
    ("problem", "work", "result", "score"),
    [
        (TRIANGLE, "x = (-1, 3)", "right", 10),
        (TRIANGLE | {"hand_in": "x"}, "x2 = 3\nx1 = -1", "right", 10),
        (TRIANGLE, "x = (-2, 3)", "other lines", 0),
        (COLUMN, "alpha1 = 5\nv1 = [8 4]\nR = [-5; 0]\nQtb = [-3 -4]\nx = 3/5", "right", 5),
        (COLUMN, "alpha1 = 5\nv1 = [8 4]\nR = [-5; 0]\nQtb = -3\nx = 3/5", "other lines", 4),
        (COLUMN | {"hand_in": "R x"}, "A1 = [-5; 0]\nx = 3/5", "right", 5),
        (COLUMN | {"hand_in": "v1 x"}, "H1 = [-3 -4; -4 3]/5\nx = 3/5", "other lines", 2.5),
        (COLUMN | {"kind": "projection"}, "AtA = 25\nAtb = 15\nx = 3/5", "incomplete", 3),
        (
            {"kind": "line-fit", "t": "0 1 2", "b": "1 3 5", "hand_in": "x"},
            "slope = 2\nintercept = 1",
            "right",
            10,
        ),
    ],
)
def test_a_line_counts_under_another_name_or_else_is_listed(problem, work, result, score):
    assignment = one(**problem)
    (found,) = marked(assignment, blank_of(assignment) + work)
    assert (found.result, found.score) == (result, pytest.approx(score))


@pytest.mark.parametrize(
    "text",
    [
        "Q1\nx = [-1 3]\nQ3:\nx = [1 1]",
        "**Question 3** my try\nx = [1 1]\nProblem 1: x = [-1 3]",
        "1)\nx = [-1 3]\n3)\nx = [1 1]",
        "R=[2,1;0,1]\nc=[1,3]\nx = [-1 3]\nR=[2,1;0,1]\nc=[3,1]\nx = [1 1]",
        "Problem 7\nx = [-1 3]\n# Problem 3\nx = [1 1]",
    ],
)
def test_the_problems_are_found_without_our_headings(text):
    problems = [TRIANGLE | {"hand_in": "x"}, COLUMN, TRIANGLE | {"b": "3 1", "hand_in": "x"}]
    assert [it.score for it in marked(assignment_of({"problem": problems}), text)] == [10, 0, 10]


def test_a_late_step_alone_can_be_asked_of_every_student():
    """Most of these matrices need only two rotations."""
    late, usual = (one(kind="givens", size="4x3", **it) for it in ({"hand_in": "c3"}, {}))
    kept = 0
    for student in map(str, range(12)):
        (posed,), (first,) = late.posed_to(student), usual.posed_to(student)
        assert [(q.name, marks) for q, marks in posed.asked.items()] == [("c3", 10)]
        if "c3" in first.exercise.answers:
            kept += 1
            assert posed.given == first.given
    assert 0 < kept < 12


def test_a_file_may_have_capitals_and_the_spaces_of_a_web_page(tmp_path):
    text = 'help =\xa0"Hints"\rnotation = "Heath"\r\n[[problem]]\n\xa0kind = "Gram-Schmidt"'
    (tmp_path / "w.toml").write_bytes(text.encode())
    found = read_assignment(tmp_path / "w.toml")
    assert (found.help, found.notation, found.problems[0].kind) == (
        "hints",
        "heath",
        "gram-schmidt",
    )
