"""The practice widgets, worked from Python."""

import re
from pathlib import Path

import nbformat
import numpy as np
import pytest

import lsqteach as lt
from lsqteach.topics.householder.hand_work.widgets import hand_work, quick_check
from lsqteach.view.drawing.frame import frame_html

A, B = "2 -6; -1 -2; -2 1", "-5 -10 15"


def typed(panel, **texts):
    for name, text in texts.items():
        panel.answers.fields[name].write(text)
    return panel.still()


def test_help_comes_in_stages_and_draws_the_wrong_mirror():
    panel = quick_check([3, 4])
    where = typed(panel, alpha1="5", v1="8 9")
    assert "v₁" in where.title and "every entry" not in where.why and not where.pictures
    panel.answers.help.click()
    what = panel.still()
    # Ha = (3, 4) − (120/145)(8, 9)
    assert "every entry" in what.why and what.formulas[0].text == "Ha = (−3.621, −3.448)"
    assert "your mirror" in frame_html(what)
    panel.answers.help.click()
    assert any("(8, 4)" in line.text for line in panel.still().formula_lines())
    assert typed(panel, v1="2 1", A1="-5 0").title == "✓ All right"


@pytest.mark.parametrize(
    "problem", [(A, B), ("0 0; 0 0", "1 2"), ("1 2 3; 2 4 7", "1 2"), ("0.5; sqrt(2)", "1 1")]
)
@pytest.mark.parametrize("name", ["alpha1", "v1", "u1", "H1", "A1", "b1", "R", "Q", "Qtb", "x"])
def test_every_stage_can_be_drawn(problem, name):
    m, n = lt.read_matrix(problem[0]).shape
    shape = {"alpha1": (1, 1), "H1": (m, m), "Q": (m, m), "A1": (m, n), "R": (m, n), "x": (n, 1)}
    panel = quick_check(*problem, ask=name)
    typed(panel, **{name: np.full(shape.get(name, (m, 1)), 17)})
    for _ in range(3):
        assert "nan" not in frame_html(panel.still()).lower()
        panel.answers.help.click()
    assert panel.answers.verdict.answered == (name,)


def test_gram_schmidt_gets_help_without_reflections():
    panel = quick_check("1 1; 2 0; 2 1", ask=("Q", "R"))
    assert typed(panel, Q="1/3 [1 2; 2 -2; 2 1]", R="3 1; 0 1").title == "✓ All right"
    typed(panel, R="3 1; 0 2")
    panel.answers.help.click()
    assert "row 2, column 2" in panel.still().why and "reflect" not in panel.still().why


def test_an_unreadable_entry_is_refused_beside_its_field_and_is_not_right():
    panel = quick_check(A, B, ask=("alpha1", "A1", "b1"))
    typed(panel, alpha1="3", b1="10 -13 9")
    typed(panel, alpha1="<b>3", A1="-3 4 10; 0 -4 -13; 0 -3 9")
    fields = panel.answers.fields
    assert fields["alpha1"].message.refusal and "<b>" not in fields["alpha1"].message.value
    assert "in b₁" in fields["A1"].message.refusal and panel.answers.verdict.answered == ("b1",)


@pytest.mark.parametrize("ask", [(), ("A",), ("x",), ("v3",), ("w1",)])
def test_what_cannot_be_asked_is_refused(ask):
    with pytest.raises(lt.InputError):
        quick_check(A, ask=ask)


def test_each_problem_keeps_its_entries(tmp_path):
    file = tmp_path / "entries.json"
    desk = hand_work(A, B, file)
    desk.try_controls()
    assert not file.exists()
    typed(desk, alpha1="3", A1="-3 4; 0 -4; 0 -3", alpha2="half typed")
    desk.take.click()
    assert desk.answers.texts == {} and hand_work(file=file).A.value == desk.A.value
    desk.A.write("[[2, -6], [-1, -2], [-2, 1]]")
    desk.b.write(B)
    again = hand_work(file=file)
    assert again.answers.verdict.answered == ("alpha1", "A1")
    assert again.answers.fields["alpha2"].input.value == "half typed"
    again.onward.click()
    assert "A₁" in again.still().formulas[0].text


def test_a_damaged_file_is_reported(tmp_path):
    (tmp_path / "entries.json").write_text("{", encoding="utf-8")
    assert "entries-damaged-1.json" in hand_work(file=tmp_path / "entries.json").trouble.refusal


def test_the_drafts_of_the_lesson_fail_and_its_solutions_pass():
    lesson = nbformat.read(Path(__file__).parents[3] / "notebooks" / "13-practice.ipynb", 4)
    drafts = [cell.source for cell in lesson.cells if cell.source.startswith("def my_")]
    prose = "\n".join(cell.source for cell in lesson.cells if cell.cell_type == "markdown")
    solutions = re.findall(r"```python\n(.*?)```", prose, re.DOTALL)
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
    assert typed(panel, Q="1/3 [2 2; 1 -2; 2 -1]", R="3 6; 0 3").why == ""


def test_right_work_is_told_what_comes_next():
    desk = hand_work(A, B, file=None)
    assert typed(desk, v1="5 -1 -2").why == "Next, find A₁."
    assert typed(desk, A1="-3 4; 0 -4; 0 -3", b1="10 -13 9").why == "Next, find α₂."
    assert typed(desk, x="-2 1").why == ""
    assert typed(quick_check([3, 4]), v1="8 4", A1="-5 0").why == "Next, find α₁."


def test_the_small_block_alone_is_asked_for_the_whole_matrix():
    desk = hand_work(A, B, file=None)
    typed(desk, A2="5; 0", A1="-3 4 0 -4 0 -3")
    assert "whole matrix" in desk.answers.fields["A2"].message.refusal
    assert "semicolon" in desk.answers.fields["A1"].message.refusal


def test_a_lessons_self_check_draws_nothing_in_the_students_panel():
    panel, changes = quick_check([-2, 3, 6]), []
    panel.answers.stage.observe(changes.append)
    panel.try_controls()
    assert changes == []
    typed(panel, alpha1="49")
    assert changes
