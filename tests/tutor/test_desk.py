"""The desk and the quick checks, worked from Python."""

import json
import re
import textwrap
from html import unescape
from pathlib import Path

import nbformat
import numpy as np
import pytest

import lsqteach as lt
from lsqteach.course import hand_work, quick_check
from lsqteach.tutor.description import KINDS

A, B = "2 -6; -1 -2; -2 1", "-5 -10 15"
KEY = "[[[2.0, -6.0, -5.0], [-1.0, -2.0, -10.0], [-2.0, 1.0, 15.0]], true]"


def typed(panel, **texts):
    for name, text in texts.items():
        panel.answers.fields[name].write(text)
    return panel.still()


def row(panel, name):
    return next(row for row in panel.paper.shown["rows"] if row["name"] == name)


def cells(panel, name, part="text"):
    return [cell[part] for cell in row(panel, name)["cells"]]


def words(html):
    return unescape(re.sub("<[^>]*>", "", html))


def hint(panel, name):
    panel.paper.act("hint", name)
    return words(row(panel, name)["hints"])


def released_file(folder, **entries):
    sheets = {KEY: {"A": A, "b": B} | entries}
    stored = {"format": "lsqteach practice", "version": 1, "current": KEY, "sheets": sheets}
    (file := folder / "entries.json").write_text(json.dumps(stored), encoding="utf-8")
    return file


@pytest.fixture
def desk():
    return hand_work(A, B, file=None)


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_is_worked_with_every_hint_and_a_slip_in_every_row(kind, tmp_path):
    desk, right = hand_work(file=tmp_path / "e.json", kind=kind), lt.exercise(1, kind=kind).answers
    desk.try_controls()
    for name in [q.name for q in desk.answers.rows]:
        while row(desk, name)["button"] != "Hide hints":
            assert not re.search(r"[{}⟨⟪]|\bnan\b", hint(desk, name))
        slipped = np.array(right[name], float)
        slipped.flat[-1] += 3 + abs(slipped).max()
        typed(desk, **{name: slipped})
        assert cells(desk, name, "mark")[-1] == "wrong" and row(desk, name)["notes"]
        typed(desk, **{name: right[name]})
        assert row(desk, name)["verdict"] == "✓ right" and not hint(desk, name)
    again = hand_work(file=tmp_path / "e.json")
    assert again.still().title == "✓ All right" and again.answers.texts == desk.answers.texts
    assert again.kind.value == kind and again.problems.value.startswith("Exercise 1 · ")


def test_the_words_and_the_picture_wait_for_a_full_grid():
    panel = quick_check([3, 4, 0])
    typed(panel, alpha1="5")
    panel.paper.act("type", "v1", 0, "8")
    assert cells(panel, "v1", "mark") == ["", "", ""]
    panel.paper.act("type", "v1", 1, "9")
    assert "wrong" in cells(panel, "v1", "mark") and not row(panel, "v1")["notes"]
    panel.paper.act("type", "v1", 2, "5")
    assert "every entry" in row(panel, "v1")["notes"] and "your line" in row(panel, "v1")["notes"]
    assert typed(panel, v1="2 1 0", A1="-5 0 0").title == "✓ All right"


def test_the_cells_of_a_matrix_are_marked_one_by_one(desk):
    desk.paper.act("type", "A1", 0, "-3")
    assert cells(desk, "A1", "mark")[:2] == ["right", ""]
    desk.paper.act("type", "A1", 3, "7")
    assert cells(desk, "A1", "mark")[3] == "wrong"


def test_the_ladder_climbs_to_a_smaller_question_and_the_worked_step(desk):
    typed(desk, v1="5 -1 -2")
    assert "each column c" in hint(desk, "A1")
    assert [len(hint(desk, "A1")) for _ in range(3)] and row(desk, "vtc1")["under"] == "A1"
    typed(desk, vtc1="15 -30 -45")
    assert row(desk, "vtc1")["mark"] == "right" and not row(desk, "vtc1")["hints"]
    hint(desk, "A1")
    assert "<math" in row(desk, "vtc1")["hints"]
    assert not hint(desk, "A1") and cells(desk, "vtc1") == ["15", "-30", "-45"]


def test_a_question_about_one_entry_points_at_it(desk):
    desk.paper.act("type", "v1", 0, "5")
    assert "Start from entry 2 of a" in [hint(desk, "v1") for _ in range(4)][-1]
    assert cells(desk, "v1", "pointed") == [False, True, False]


def test_a_hint_says_when_it_goes_on_from_a_wrong_line(desk):
    typed(desk, alpha1="9")
    assert "goes on from your α₁" in hint(desk, "v1")
    assert "goes on" not in hint(desk, "alpha1")


@pytest.mark.parametrize(
    "problem", [(A, B), ("0 0; 0 0", "1 2"), ("1 2 3; 2 4 7", "1 2"), ("0.5; sqrt(2)", "1 1")]
)
@pytest.mark.parametrize("name", ["alpha1", "v1", "u1", "H1", "A1", "b1", "R", "Q", "Qtb", "x"])
def test_every_stage_can_be_drawn(problem, name):
    panel = quick_check(*problem, ask=name)
    typed(panel, **{name: np.full(panel.answers.fields[name].shape, 17)})
    for _ in range(5):
        hint(panel, name)
        assert not re.search(r"\bnan\b", str(panel.paper.shown), re.IGNORECASE)
    assert panel.answers.verdict.answered == (name,)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[-3 4; 0 -4; 0 -3]", "-3|4|0|-4|0|-3"),
        ("A1 = np.array([[-3., 4.], [0, -4.00], [0, -3]])", "-3.|4.|0|-4.00|0|-3"),
        ("-3\t4\r\n\t-4\r\n0\t-3,0\r\n", "-3|4||-4|0|-3,0"),
        (r"\frac12\begin{bmatrix}-6&8\\0&-8\\0&\sqrt{2}\end{bmatrix}", "-3|4|0|-4|0|√2/2"),
        ("4; -4; -3", "|4||-4||-3"),
        ("1 + sqrt(9)", "|1 + sqrt(9)||||"),
        ("-3 4 10; 0 -4 -13; 0 -3 9", "-3|4|0|-4|0|-3"),
    ],
)
def test_pasting_fills_the_cells(desk, text, expected):
    desk.paper.act("paste", "A1", 1, text)
    assert cells(desk, "A1") == expected.split("|") and not desk.answers.verdict.unread


def test_a_paste_that_does_not_fit_changes_nothing(desk):
    typed(desk, v1="5 -1 -2")
    desk.paper.act("paste", "v1", 0, "1 2; 3 4")
    assert "Nothing was pasted" in row(desk, "v1")["notes"]
    assert desk.answers.texts == {"v1": "5 -1 -2"}


def test_a_comma_is_a_decimal_comma_unless_thousands_are_expected():
    root, count = quick_check([1, 1]), quick_check(1200, 180, "reflection", kind="cost")
    root.paper.act("type", "alpha1", 0, "1,414")
    count.paper.act("type", "reflection", 0, "864,000")
    assert root.answers.verdict.ok and count.answers.verdict.ok


@pytest.mark.parametrize("text", ["<b>3", "1 2", "1/", "1/0", "1e99", ";", "[", "$x$", "nan"])
def test_an_unreadable_cell_says_why_and_is_not_right(text, tmp_path):
    desk = hand_work(A, B, tmp_path / "e.json")
    desk.paper.act("type", "v1", 1, text)
    assert cells(desk, "v1", "mark") == ["", "unread", ""] and not desk.answers.verdict.ok
    assert "v₁, entry 2: " in row(desk, "v1")["notes"] and "Row 1" not in row(desk, "v1")["notes"]
    assert "<b>" not in row(desk, "v1")["notes"] + desk.paper.shown["progress"]
    assert cells(hand_work(file=tmp_path / "e.json"), "v1") == ["", text, ""]


def test_gram_schmidt_gets_help_without_reflections():
    panel = quick_check("1 1; 2 0; 2 1", ask=("Q", "R"))
    assert typed(panel, Q="1/3 [1 2; 2 -2; 2 1]", R="3 1; 0 1").title == "✓ All right"
    typed(panel, R="3 1; 0 2")
    assert panel.answers.verdict.method == "gram-schmidt"
    assert "row 2, column 2" in row(panel, "R")["notes"] and "reflect" not in str(panel.paper.shown)


@pytest.mark.parametrize(
    ("ask", "kind"),
    [("α₁", "householder"), (("q1", "r12"), "gram-schmidt"), (("c1", "s1"), "givens"),
     (("AᵀA", "x"), "normal-equations"), ("P", "projection"), ("sigma1", "conditioning")],
)  # fmt: skip
def test_the_names_choose_the_kind(ask, kind):
    assert quick_check(A, B, ask).answers.verdict.method == kind


@pytest.mark.parametrize("ask", [(), ("A",), ("x",), ("v3",), ("y9",), ("v1", "kappa")])
def test_what_cannot_be_asked_is_refused(ask):
    with pytest.raises(lt.InputError):
        quick_check(A, ask=ask)


def test_each_problem_keeps_its_entries_and_is_listed(tmp_path):
    file = tmp_path / "entries.json"
    desk = hand_work(A, B, file)
    desk.try_controls()
    assert not file.exists()
    typed(desk, alpha1="3", A1="-3 4; 0 -4; 0 -3", alpha2="half typed")
    desk.take.click()
    assert desk.answers.texts == {} and hand_work(file=file).A.value == desk.A.value
    desk.kind.value = "line-fit"
    typed(desk, A="1 1; 2 1; 3 1; 4 1")
    desk.kind.value = "cost"
    again = hand_work(file=file)
    assert again.problems.options == (
        f"A = {A}, b = {B} · Householder QR · 3 × 2",
        "Exercise 1 · A fit to points · 4 × 2",
        "Exercise 1 · Operation counts · 1200 × 180",
    )
    again.problems.index = 0
    assert again.answers.verdict.answered == ("alpha1", "A1") and again.A.value == A
    assert cells(again, "alpha2") == ["half typed"]
    assert KEY in json.loads(file.read_bytes())["sheets"]


def test_a_problem_of_ones_own_stays_when_the_method_changes(desk):
    desk.kind.value = "givens"
    assert desk.A.value == A and row(desk, "c1")
    desk.kind.value = "back-substitution"
    assert desk.A.value != A and not desk.message.refusal


def test_correcting_b_keeps_the_work_that_does_not_depend_on_it(tmp_path):
    desk = hand_work(A, B, file := tmp_path / "e.json")
    of_A = {"alpha1": "3", "v1": "5 -1 -2", "A1": "-3 4; 0 -4; 0 7"}
    typed(desk, **of_A, b1="10 -13 9")
    for b in ("-5 -10 1", "-5 -10 ", "-5 -10 2", "-5 -10 25"):
        desk.b.write(b)
        assert bool(desk.message.refusal) == b.endswith(" ")
    assert desk.answers.texts == hand_work(file=file).answers.texts == of_A
    assert len(desk.problems.options) == 2
    desk.b.write(B)
    assert desk.answers.texts == of_A | {"b1": "10 -13 9"} and len(desk.problems.options) == 1
    desk.A.write("2 -7; -1 -2; -2 1")
    assert list(desk.answers.texts) == ["alpha1", "v1", "b1"]


def test_released_texts_are_split_into_cells(tmp_path):
    old = {"alpha1": "sqrt(9) = 3", "v1": "[5\n-1\n-2]", "b1": "10 -13 9\n", "v2": "(0, -9, -3)"}
    desk = hand_work(file=released_file(tmp_path, **old))
    assert desk.answers.texts == old and desk.answers.verdict.ok
    assert cells(desk, "v1") == ["5", "-1", "-2"] and cells(desk, "v2") == ["-9", "-3"]


@pytest.mark.parametrize("text", ["7 -9 -3", "1 2; 3", "no idea"])
def test_a_released_text_that_fits_no_grid_stays_until_it_is_removed(tmp_path, text):
    desk = hand_work(file=(file := released_file(tmp_path, v2=text, w9="1 2")))
    assert row(desk, "v2")["kept"] == text and row(desk, "v2")["why_kept"]
    desk.paper.act("type", "v2", 0, "-9")
    again = hand_work(file=file)
    assert row(again, "v2")["kept"] == text and cells(again, "v2") == ["-9", ""]
    again.paper.act("discard", "v2")
    last = hand_work(file=file)
    assert not row(last, "v2")["kept"] and "w9 = 1 2" in last.paper.shown["progress"]


def test_a_whole_calculation_is_checked_and_leaves_the_paper_alone(desk):
    typed(desk, alpha1="3")
    for work, method in [("A = [3 1; 4 2], q1 = (0.6, 0.8)", "gram-schmidt"),
                         ("v1 = [5 -1 -2]", "householder")]:  # fmt: skip
        desk.whole.text.value = work
        desk.whole.check.click()
        assert desk.whole.verdict.method == method and "✓" in desk.whole.result.value
    assert desk.answers.texts == {"alpha1": "3"} and desk.A.value == A


def test_a_damaged_file_is_reported(tmp_path):
    (tmp_path / "entries.json").write_text("{", encoding="utf-8")
    assert "entries-damaged-1.json" in hand_work(file=tmp_path / "entries.json").trouble.refusal


def test_the_drafts_of_the_lesson_fail_and_its_solutions_pass():
    lesson = nbformat.read(Path(__file__).parents[2] / "notebooks" / "13-practice.ipynb", 4)
    drafts = [cell.source for cell in lesson.cells if cell.source.startswith("def my_")]
    prose = "\n".join(cell.source for cell in lesson.cells if "course.ask(" in cell.source)
    solutions = [*map(textwrap.dedent, re.findall(r"```python\n(.*?)```", prose, re.DOTALL))]
    assert "return Q.T, R" in prose and "reversed(range(len(c)))" in prose
    solutions.append(drafts[2].replace("return Q, R", "return Q.T, R"))
    solutions.append(drafts[3].replace("in range(len(c))", "in reversed(range(len(c)))"))
    names = {"np": np, "lt": lt}
    for draft, solution in zip(drafts, solutions, strict=True):
        check = draft.splitlines()[-1]
        exec(draft, names)
        assert not eval(check, names).ok
        exec(solution, names)
        assert eval(check, names).findings == ()


def test_a_positive_diagonal_draws_no_remark_about_alpha():
    panel = quick_check("2 6; 1 0; 2 3", ask=("Q", "R"))
    typed(panel, Q="1/3 [2 2; 1 -2; 2 -1]", R="3 6; 0 3")
    assert "α" not in str(panel.paper.shown)


def test_right_work_is_told_what_comes_next(desk):
    assert typed(desk, v1="5 -1 -2").why == "Next, find A₁."
    assert typed(desk, A1="-3 4; 0 -4; 0 -3", b1="10 -13 9").why == "Next, find α₂."
    assert typed(desk, x="-2 1").why == ""
    assert typed(quick_check([3, 4]), v1="8 4", A1="-5 0").why == "Next, find α₁."


def test_a_lessons_self_check_draws_nothing_in_the_students_panel():
    panel, changes = quick_check([-2, 3, 6]), []
    panel.paper.observe(changes.append)
    panel.try_controls()
    assert changes == []
    typed(panel, alpha1="49")
    assert changes


def notes(panel, name):
    return words(row(panel, name)["notes"])


def test_coming_back_to_a_kind_finds_its_exercise(tmp_path):
    desk = hand_work(file=(file := tmp_path / "e.json"))
    typed(desk, alpha1="-9")
    desk.kind.value = "givens"
    for it in (desk, hand_work(file=file)):
        it.kind.value = "householder"
        assert it.answers.texts == {"alpha1": "-9"} and it.size.value == (3, 2)


def test_the_size_and_the_exercise_always_describe_the_paper():
    desk = hand_work(file=None)
    desk.size.value = (4, 2)
    assert desk.problems.value == "Exercise 1 · Householder QR · 4 × 2"
    desk.seed.value = "week 2"
    assert desk.problems.value == "Exercise week 2 · Householder QR · 4 × 2"


@pytest.mark.parametrize(
    ("kind", "work", "method", "is_on_desk"),
    [
        ("givens", "c1 = 4/5\ns1 = 3/5\nR = [25 5; 0 2]", "givens", True),
        ("givens", "R = [25 5; 0 2]\nQ^T b = (-20, 2)\nx = (-1, 1)", "givens", True),
        ("line-fit", "A = [1 1; 2 1; 3 1; 4 1]\nAtb = (10, 6)\nx = (-1, 4)", "line-fit", True),
        ("normal-equations", "A = [-2 0; 1 3; -2 -3]\nx = (-3, -2)", "normal-equations", True),
        ("givens", "A = [16 2; 12 4; 15 3]\nalpha1 = 25", "householder", False),
        ("givens", "A = [3; 4]\nb = (3, 4)\nc1 = 3/5\nx = 1", "givens", False),
        ("givens", "R = [1 2; 0 3]\nb = (5, 6)\nx = (1, 2)", "back-substitution", False),
        ("back-substitution", "R = [1 2; 0 3]\nc = (5, 6)\nx2 = 2", "back-substitution", False),
        ("line-fit", "A = [3 1; 4 2]\nalpha1 = 5", "householder", False),
        ("line-fit", "points = (0, 1), (1, 2), (2, 3)\nslope = 1", "line-fit", False),
        ("cost", "m = 10\nn = 2\nreflection = 80", "cost", False),
    ],
)
def test_pasted_work_is_about_the_desks_problem_unless_it_has_its_own(
    kind, work, method, is_on_desk
):
    whole = hand_work(file=None, kind=kind).whole
    whole.text.value = work
    whole.check.click()
    assert whole.verdict.ok and whole.verdict.method == method
    assert ("problem above" in whole.message.value) == is_on_desk


def test_a_pasted_problem_that_cannot_be_read_is_not_replaced_by_the_desks(desk):
    desk.whole.text.value = "A = [3 1; 4]\nalpha1 = 3"
    desk.whole.check.click()
    assert desk.whole.verdict is None and desk.whole.message.refusal


@pytest.mark.parametrize(
    ("text", "mark"),
    [("2mn^2 - 2n^3/3", "right"), ("2 m n² − (2/3)n³", "right"), ("2*m*n^2-2*n^3/3", "right"),
     ("7.39e7", "right"), ("2m^2n^2", "wrong"), ("3mn^2", "wrong"), ("2mk", "unread"),
     ("2mn^2 - 2/3n^3", "unread")],
)  # fmt: skip
def test_a_count_may_be_a_formula_in_m_and_n(text, mark):
    desk = hand_work(1200, 180, None, kind="cost")
    desk.paper.act("type", "householder", 0, text)
    assert row(desk, "householder")["mark"] == mark and "(180)" not in notes(desk, "householder")


def test_the_formula_of_a_count_waits_among_the_hints():
    desk = hand_work(file=None, kind="cost")
    assert "=" not in words(row(desk, "reflection")["formula"])
    assert "4mn" in [hint(desk, "reflection") for _ in range(2)][-1]


def test_the_worked_step_does_not_repeat_the_hint_before_it():
    desk = hand_work(file=None, kind="givens")
    assert [hint(desk, "A1").count("16") for _ in range(5)] == [0, 0, 1, 1, 1]


def test_a_picture_shows_what_its_own_line_does_and_no_later_slip():
    desk = hand_work("1 2 3 4", "3 1 3 -1", None, kind="line-fit")
    typed(desk, A="1 1; 2 1; 3 1; 4 1", sum_tt="100", x="4 -1")
    assert "add up to 10.36. The best line has only 6." in notes(desk, "sum_tt")
    assert "add up to 356." in notes(desk, "x")
    typed(desk, sum_b="7")
    assert "<svg" not in row(desk, "sum_b")["notes"]  # it would be that of Σt² again


def test_a_line_that_looks_like_the_best_one_is_not_drawn():
    desk = hand_work("1 2 3 4", "3 1 3 -1", None, kind="line-fit")
    typed(desk, sum_t="10", AtA="30 10; 10 4", Atb="10 6", x="-1 121/30")
    assert row(desk, "x")["mark"] == "wrong" and "<svg" not in row(desk, "x")["notes"]


def test_a_rotation_the_wrong_way_is_drawn_from_the_students_matrix():
    desk = hand_work("16 2; 12 4; 15 3", file=None, kind="givens")
    typed(desk, c1="4/5", s1="3/5", A1="5.6 -0.8; 19.2 4.4; 15 3")
    assert "(f, g) = (16, 12) to (5.6, 19.2)" in notes(desk, "A1")


def test_a_table_names_its_rows_and_holds_only_those_that_were_reached():
    desk = hand_work("-5 6 -2; 0 2 2; 0 0 2", "-37 -16 -4", None, kind="back-substitution")
    typed(desk, x3="-2", x2="-10")
    assert "Rows: row 2: −24 (fails), −16; row 3: −4, −4." in row(desk, "x2")["notes"]
    desk = hand_work("52 -52; 14 -12; 12 -14", file=None, kind="conditioning")
    typed(desk, lambda1="3044")
    assert "yours: 3048 (fails), 12176 (fails)." in row(desk, "lambda1")["notes"]


def test_the_paper_of_the_last_problem_is_veiled_while_the_typed_one_is_refused(desk):
    for way_out in (lambda: desk.A.write(A), desk.take.click):
        desk.A.write("1 2; 3")
        assert "lsq-stale" in desk._dom_classes
        way_out()
        assert "lsq-stale" not in desk._dom_classes
