"""Questions as a lecturer writes them, and as a student answers them."""

import json
import re
from fractions import Fraction
from itertools import permutations
from pathlib import Path

import pytest

import lsqteach as lt
from lsqteach import course
from lsqteach.tutor.progress.tries import first_tries
from lsqteach.tutor.questions.api import task_of
from lsqteach.tutor.saved import PRACTICE_FILE, SavedWork
from lsqteach.view.widgets.card import Press

MANUAL = (Path(__file__).resolve().parents[3] / "docs" / "questions.md").read_text("utf-8")
CHOICE = """
    How long is $(3, 4)$?
    wrong: $7$
        That adds the entries.
    right: $5$
    wrong: $25$
        That is the square.
    hint: Pythagoras.
    solution: It is the root of $25$.
"""
PROOF = """
Show it.
line a: First.
line b: Second.
line c after a b: Third.
line d after c: Fourth.
false: Nonsense.
    It is not so.
"""
HALVES = """
Halve $<<n>>$, and then again.
answer: $h$ = <<h>>
wrong: <<double>>
    That doubles it.
slip: doubled
answer: $q$ = <<q>>
"""


def halves(draw):
    n = 4 * draw.between(1, 500)
    follow = {1: lambda own: own[0] / 2}
    return {"n": n, "h": n // 2, "double": 2 * n, "q": n // 4, "follow": follow}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def shown(question):
    return question.card.shown["html"]


def tries(folder):
    (saved := SavedWork(folder / PRACTICE_FILE)).load()
    return first_tries(saved.sheets)


def test_the_manuals_examples_work_and_save_nothing(folder):
    names = {"course": course}
    for code in re.findall(r"(?s)```python\n(.*?)```", MANUAL):
        exec(code, names)
    course.try_questions()
    assert list(folder.iterdir()) == []


def test_a_prediction_covers_until_it_is_answered_and_keeps_the_first_answer(folder):
    question = course.predict(CHOICE, covers=2)
    assert "lsq-question" in question._dom_classes and "lsq-covers-2" in shown(question)
    assert not re.search("adds the|the square|root of|Pythagoras", shown(question))
    question.press(Press("choose", "2"))
    assert "the square" in shown(question) and "root of" not in shown(question)
    assert "lsq-covers" not in shown(question)
    question.press(Press("choose", "1"))
    assert "root of" in shown(question) and "the square" not in shown(question)
    assert [it.outcome for it in tries(folder)] == ["wrong"]
    assert shown(course.predict(CHOICE, covers=2)) == shown(question)


@pytest.mark.parametrize(
    ("actions", "outcome", "hints"),
    [([], "right", 0), (["hint", "hint"], "helped", 1), (["skip", "reveal"], "skipped", 0)],
)
def test_only_an_unaided_first_try_is_right(folder, actions, outcome, hints):
    question = course.predict(CHOICE)
    for action in actions:
        question.press(Press(action))
    question.press(Press("choose", "1"))
    assert [(it.outcome, it.hints) for it in tries(folder)] == [(outcome, hints)]


@pytest.mark.parametrize(
    ("answer", "right", "close", "wrong"),
    [
        ("2/3", "4/6 0.667 0.6667 0.666 0,667", "0.67 0.66 0.7", "0.68 0.5 1 -2/3 0.6"),
        ("sqrt(2)", "√2 1.41 1.414 2/sqrt(2)", "1.4", "1.5 1 2 1.43"),
        ("3/4", "0.75 0.750 75% 75,0%", "0.8", "0.76 0.74 1 75 0.75% 76%"),
        ("error in % = 50", "50 50%", "", "0.5 0.5%"),
        ("201", "201 201.0 2.01e2", "2.0e2 201.4", "200 202 203.5"),
        ("12", "11.999 12.0003", "12.03", "12.1 11.9"),
        ("0", "0 0.0 -0", "", "0.001 1e-9"),
        ("1200000", "1200000 1,200,000 1.2e6", "", "1200001 1.3e6"),
        ("3e-12", "3e-12 3.0e-12 3x10^-12 3×10^{-12}", "", "0 3e-13 4e-12"),
        ("8 within 1", "7 8.6 9", "", "6.9 10"),
        ("100 within 5%", "95 105", "", "94 106"),
        ("1e8 within a factor of 10", "1e7 3e8 1e9", "", "9e6 2e9 -1e8"),
    ],
)
def test_which_numbers_pass(answer, right, close, wrong):
    task = task_of(f"What?\nanswer: {answer}")
    for mark, texts in {"right": right, "open": f"{close} abc 1/0", "wrong": wrong}.items():
        for text in texts.split():
            task.act(Press("check", fields={"0.0": text}))
            assert (text, task.remark(0).mark) == (text, mark)


def test_what_cannot_be_judged_is_no_first_try_and_stays_text(folder):
    question = course.ask("What?\nanswer: $x$ = 1/3 2")
    for texts in [("", ""), ("1/3", ""), ("0.33", "2"), ('"><img src=x>', "2")]:
        question.press(Press("check", fields=dict(zip(["0.0", "0.1"], texts, strict=True))))
    assert tries(folder) == [] and "<img" not in shown(question)
    question.press(Press("check", fields={"0.0": "0.333", "0.1": "2"}))
    assert [it.outcome for it in tries(folder)] == ["right"]


def test_a_slip_is_named_the_rest_follows_and_new_numbers_come_and_stay(folder):
    question = course.ask(HALVES, halves)
    n = int(re.search(r"\d+", question.task.prompt)[0])
    question.press(Press("check", fields={"0.0": str(2 * n), "1.0": str(n)}))
    assert "That doubles it" in shown(question) and question.task.remark(1).mark == "follows"
    assert question.task.marks() == (1, 2) and tries(folder)[0].slips == {"doubled"}
    question.press(Press("check", fields={"0.0": "0", "1.0": "0"}))
    assert question.task.marks() == (0, 2)
    question.press(Press("new"))
    assert f"${n}$" not in question.task.prompt and "doubles" not in shown(question)
    assert course.ask(HALVES, halves).task.prompt == question.task.prompt


def test_a_placeholder_in_a_formula_is_one_number():
    text = "What?\nanswer: <<n>>^2\nanswer: 1/<<f>>"
    task = task_of(text, lambda draw: {"n": -3, "f": Fraction(2, 3)})
    assert [it.values.item() for it in task.expected] == [9, 1.5]


def test_a_stale_tab_takes_nothing_from_the_other():
    one, other = (course.ask("What?\nanswer: 1 2\nhint: Count.") for _ in range(2))
    one.press(Press("check", fields={"0.0": "1", "0.1": "2"}))
    other.press(Press("hint", fields={"0.0": "", "0.1": ""}))
    assert course.ask("What?\nanswer: 1 2\nhint: Count.").task.is_solved


def test_a_wrong_value_that_is_right_too_is_dropped():
    task = task_of("What?\nanswer: 4\nwrong: 2*2\n  No.\nwrong: 5\n  One.\nwrong: 5\n  Two.")
    assert task.expected[0].distractors == []


def test_values_become_latex_in_words_and_numbers_in_answers():
    values = {"f": Fraction(-1, 3), "k": -2, "v": [1, -2], "M": [[1, 2], [3, Fraction(1, 2)]]}
    task = task_of("$<<f>> <<(k)>> <<v>>$\nanswer: $M_{<<k>>}$ = <<M>>", lambda draw: values)
    assert task.prompt == r"$-\frac{1}{3} \left(-2\right) (1, -2)$"
    assert task.expected[0].values.tolist() == [[1, 2], [3, 0.5]]


def test_an_option_that_is_a_formula_has_a_name():
    text = r"$\frac{x + 1}{\sqrt 2}$ or $A^\mathsf{T}\begin{bmatrix} 1 & 2 \\ 3 & 4 \end{bmatrix}$"
    html = task_of(f"Which?\nright: {text}\nwrong: No").html()
    assert 'aria-label="(x+1)/(√2) or A^T[1, 2; 3, 4]"' in html


def test_every_valid_order_of_a_proof_passes_and_no_other():
    task = course.prove(PROOF).task
    place = {line.head: str(i) for i, line in enumerate(task.lines)}
    passing = set()
    for order in (it for count in range(1, 6) for it in permutations(place, count)):
        task.restore({})
        for head in order:
            task.act(Press("add", place[head]))
        if task.act(Press("check")).outcome == "right":
            passing.add(" ".join(order))
    assert passing == {"First. Second. Third. Fourth.", "Second. First. Third. Fourth."}


def test_checking_an_empty_proof_is_answered_and_is_no_try():
    question = course.prove(PROOF)
    question.press(Press("check"))
    assert "no line yet" in shown(question) and not question.first_outcome
    question.press(Press("add", "0"))
    assert "no line yet" not in shown(question)


def test_a_proof_is_told_its_first_fault_and_can_be_mended():
    question = course.prove(PROOF)
    place = {line.head[:-1]: str(i) for i, line in enumerate(question.task.lines)}
    for presses, said in [
        ("add First", "needs 3 more lines"),
        ("add Nonsense", "It is not so"),
        ("remove Nonsense,add Third", "have not used yet"),
        ("add Second,add Fourth", "further down"),
        ("up Second", "Right."),
    ]:
        for action, name in map(str.split, presses.split(",")):
            question.press(Press(action, place[name]))
        assert said not in shown(question)
        question.press(Press("check"))
        assert said in shown(question)


@pytest.mark.parametrize(
    ("call", "text", "cause"),
    [
        ("ask", "What?", "needs one “right:”"),
        ("ask", "right: a\nwrong: b", "has no question"),
        ("ask", "What?\nright: a\nright: b", "needs one “right:”"),
        ("ask", "What?\nright: a\nwrong: a", "the same as another"),
        ("ask", "What?\nright: a\nwrong: b\nA reply.", "Indent it"),
        ("ask", "What is $\frac12$?\nanswer: 1/2", "backslashes"),
        ("ask", "What is $\\nosuch$?\nanswer: 1", "cannot be typeset"),
        ("ask", "What?\nanswer: many", "has the value “many”"),
        ("ask", "What?\nanswer: 1 2\nwrong: 3", "of another size"),
        ("ask", "What?\nanswer: 1\nright: 1", "cannot"),
        ("ask", "What is <<n>>?\nanswer: 1", "no such entry"),
        ("ask", "What is $2\times 3$?\nanswer: 6", "backslashes"),
        ("ask", "What?\nright: a\nwrong: b\n  No.\n  solution: a", "indented"),
        ("ask", 5, "written as text"),
        ("prove", "Show.\nline a after b: A.\nline b: B.", "after the lines"),
        ("prove", "Show.\nline a: A.\nline a: A.", "the same line twice"),
        ("prove", "Show.\nline a: A.", "from 2 to 26 lines"),
        ("practise", "juggling", "There is no skill"),
    ],
)
def test_a_faulty_question_is_refused_with_its_cause(call, text, cause):
    with pytest.raises(lt.InputError, match=cause):
        getattr(course, call)(text)


@pytest.mark.parametrize("junk", ["", "-1 99 x", "<b>", "²", "9" * 5000])
def test_a_store_that_was_edited_by_hand_breaks_no_question(folder, junk):
    def questions():
        made = course.predict(CHOICE), course.prove(PROOF), course.ask(HALVES, halves)
        return *made, course.practise("alpha"), course.skill_map(), course.mock_exam()

    for question in questions():
        for press in ("choose", "0"), ("add", "0"), ("check",), ("hint",), ("start",), ("new",):
            question.press(Press(*press))
    stored = json.loads((folder / PRACTICE_FILE).read_bytes())
    stored["sheets"] = {key: dict.fromkeys(it, junk) for key, it in stored["sheets"].items()}
    (folder / PRACTICE_FILE).write_text(json.dumps(stored), "utf-8")
    assert not any("<b>" in shown(question) for question in questions())


def test_on_paper_a_question_has_its_answer_folded_and_nothing_of_the_students():
    question = course.predict(CHOICE)
    before = question._repr_mimebundle_()[0]["text/markdown"]
    question.press(Press("choose", "0"))
    asked, answer = before.split("<details>")
    assert question._repr_mimebundle_()[0]["text/markdown"] == before
    assert "$25$" in asked and "root of" not in asked and "**B.** $5$" in answer
