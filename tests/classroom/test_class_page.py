"""The class's page without a browser: its help, what it keeps, and the marks for its file."""

import csv
import json
import random
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from lsqteach.classroom.assignment import HELP_LEVELS
from lsqteach.classroom.assignment_file import assignment_of
from lsqteach.classroom.class_page import export
from lsqteach.classroom.class_page.identity import Naming
from lsqteach.classroom.class_page.kept_work import KeptHomework
from lsqteach.classroom.class_page.panel import ClassPanel
from lsqteach.classroom.marking.scoring import mark_text
from lsqteach.classroom.students import Student, student_of_line
from lsqteach.cli import main
from lsqteach.notations import NOTATIONS
from lsqteach.publish.live.runtime import Runtime
from lsqteach.tutor.description import KINDS
from lsqteach.tutor.exercises import run_of
from lsqteach.tutor.recognition import recognised
from lsqteach.tutor.worked import Writer
from lsqteach.view.widgets.card import Press

FIXED = {"A": "2 -6; -1 -2; -2 1", "b": "-5 -10 15"}  # α₁ = 3, v₁ = (5, -1, -2)
WEEK = """name = "Week 3"
instructions = "Due on <b>Friday</b>."
[[problem]]
size = "3x2"
text = "A </script> surveyor's {heights}."
[[problem]]
kind = "line-fit"
hand_in = ["AtA", "x"]
marks = 4
"""
ROSTER = "Annika Lindqvist, s1234567\nBolormaa Chuluun, s7654321\n"


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Python's own files take long to pack, and the browser's test has them."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(export, "gather", lambda *_: SimpleNamespace(licences=dict))
    monkeypatch.setattr(export, "runtime_of", lambda *_: Runtime({}, {"bytes": 0}))
    Path("week.toml").write_text(WEEK, encoding="utf-8")
    Path("class.txt").write_text(ROSTER, encoding="utf-8")


def press(panel, action, **fields):
    card = panel.top if action in ("check", "change") else panel.foot
    card._on_press(Press(action, fields=fields))


def opened(*problems, student="s1", file=None, **settings):
    assignment = assignment_of({"name": "Week", "problem": [*problems] or [FIXED], **settings})
    panel = ClassPanel(assignment, Naming(), KeptHomework(file and Path(file)))
    if student:
        press(panel, "check", id=student)
    return panel


def written_page(*options, folder="week"):
    """The widget that the page's own cell makes."""
    assert main(["homework", *options, "--live", folder]) == 0
    page = Path(folder, "live", "index.html").read_text("utf-8")
    data = json.loads(page.split('id="live-data">')[1].split("</script>")[0])
    first, last = data["cells"][0]["source"].splitlines()
    exec(first, names := {})
    return eval(last, names)


def row(paper, name):
    return next(it for it in paper.shown["rows"] if it["name"] == name)


def download(panel):
    press(panel, "download")
    return panel.saver.file["name"], panel.saver.file["text"]


def fill(panel, text_of=lambda name, x, exact: str(exact)):
    for paper in (desk.paper for desk in panel.desks):
        writer = Writer(run_of(paper.posed.exercise))
        for q in paper.posed.asked:
            values, grid = writer.values(q.name), paper.work.fields[q.name]
            pairs = zip(values.flat, recognised(values).flat, strict=True)
            cells = np.array([text_of(q.name, *pair) for pair in pairs], object)
            grid.put((0, 0), cells.reshape(grid.shape))


def marked(name, text):
    Path("in").mkdir()
    Path("in", name).write_text(text, encoding="utf-8")
    assert main(["mark", "in", "--key", "week", "--out", "out"]) in (0, 1)
    rows = csv.DictReader(Path("out/marks.csv").read_text("utf-8-sig").splitlines())
    return {it["id"]: (it["score"], it["result"]) for it in rows}


def with_a_slip(help):
    paper = opened(help=help).desks[0].paper
    paper.act("type", "alpha1", 0, "3")
    paper.act("paste", "v1", 0, "5 2 1")  # α is added to every entry
    return paper


def test_with_no_help_right_and_wrong_work_look_the_same():
    def shown(alpha):
        panel = opened(help="none")
        paper = panel.desks[0].paper
        paper.act("type", "alpha1", 0, alpha)
        paper.act("hint", "alpha1")
        row(paper, "alpha1")["cells"][0]["text"] = ""
        return paper.shown, panel.foot.shown

    assert shown("3") == shown("4")
    assert not any(it["button"] or it["hints"] or it["mark"] for it in shown("3")[0]["rows"])


@pytest.mark.parametrize("help", HELP_LEVELS)
def test_what_cannot_be_read_is_always_pointed_out(help):
    panel = opened(help=help)
    paper = panel.desks[0].paper
    paper.act("type", "alpha1", 0, "6/")
    paper.act("type", "v1", 0, "5")
    assert row(paper, "alpha1")["verdict"] == "? not read" and row(paper, "alpha1")["notes"]
    assert "Something in α₁ cannot be read. Some cells of v₁ are empty" in panel.foot.shown["html"]


def test_marks_come_with_no_reason_formula_or_hint():
    paper = with_a_slip("marks")
    paper.act("hint", "v1")
    v = row(paper, "v1")
    assert (row(paper, "alpha1")["mark"], v["mark"]) == ("right", "wrong")
    assert (v["notes"], v["hints"], v["button"]) == ("", "", "")
    assert v["formula"] == row(with_a_slip("none"), "v1")["formula"]


@pytest.mark.parametrize("help", ["hints", "solutions"])
def test_only_solutions_go_as_far_as_the_worked_step(help):
    paper, buttons = with_a_slip(help), []
    assert "every entry" in row(paper, "v1")["notes"]
    while "Hide hints" not in buttons:
        paper.act("hint", "v1")
        buttons.append(row(paper, "v1")["button"])
    has_fold = any("Worked solution" in str(it) for it in opened(help=help).desks[0].children)
    assert ("Worked step" in buttons) == has_fold == (help == "solutions")


@pytest.mark.parametrize("sign", ["plus", "minus", "cancelling"])
def test_hints_take_the_sign_of_the_sheet_and_the_other_is_right_too(sign):
    panel = opened({"size": "4x3", "sign": sign}, help="solutions")
    paper = panel.desks[0].paper
    answers = paper.posed.exercise.answers
    for name in ("alpha1", "alpha2", "alpha3"):
        assert paper.work.writer.values(name).item() == pytest.approx(answers[name])
    paper.act("type", "alpha1", 0, str(-answers["alpha1"]))
    assert row(paper, "alpha1")["mark"] == "right"


def test_work_is_kept_for_each_id_and_each_problem():
    def alpha(panel):
        return row(panel.desks[0].paper, "alpha1")["cells"][0]["text"]

    opened(file="kept.json").desks[0].paper.act("type", "alpha1", 0, "3")
    again = opened(file="kept.json", student="")
    assert (again.student, alpha(again)) == ("s1", "3")
    press(again, "change")
    assert opened(file="kept.json", student="").desks == []
    press(again, "check", id="s2")
    assert alpha(again) == ""
    again.desks[0].paper.act("type", "alpha1", 0, "4")
    changed = opened(FIXED | {"b": "1 2 3"}, file="kept.json")
    assert alpha(changed) == ""
    changed.desks[0].paper.act("type", "alpha1", 0, "5")
    assert alpha(opened(file="kept.json", student=" S1\u200b")) == "3"


def test_two_tabs_lose_nothing_of_each_other():
    one, two = opened(file="kept.json"), opened(file="kept.json")
    one.desks[0].paper.act("type", "v1", 0, "5")
    two.desks[0].paper.act("type", "v1", 1, "-1")
    two.desks[0].paper.act("type", "v1", 2, "-2")
    assert "v1 = [5, -1, -2]" in download(one)[1]


def test_a_change_after_the_download_is_pointed_out():
    panel = opened()
    download(panel)
    assert "Downloaded as" in panel.foot.shown["html"]
    panel.desks[0].paper.act("type", "alpha1", 0, "3")
    assert "Download it again" in panel.foot.shown["html"]


@pytest.mark.parametrize("typed", ["", " \u200b", "a\0b", "1" * 201])
def test_an_unfit_id_is_refused(typed):
    panel = opened(student="")
    press(panel, "check", id=typed)
    assert panel.desks == [] and 'role="alert">The ' in panel.top.shown["html"]


@pytest.mark.parametrize("typed", ["<img src=x>", "x = [1 2", "$$", "李 明", "answers-123"])
def test_any_id_stays_text(typed):
    panel = opened({"size": "3x2"}, student=typed)
    fill(panel)
    name, text = download(panel)
    assert "<img" not in panel.top.shown["html"] and name.endswith("answers.txt")
    assert "answers-1" not in name
    assert mark_text(panel.assignment, typed, text)[0].result == "right"


def test_a_roster_tells_only_what_to_ask_for():
    def naming(*lines):
        return Naming.of([student_of_line(line) for line in lines])

    assert naming("Ann Lee, 123") == naming("alee", "bchen") == Naming.of([Student()]) == Naming()
    assert naming("Ann Lee", "Bo Chen") == Naming("name")


def test_from_the_page_to_the_marks():
    panel = written_page("--from", "week.toml", "--roster", "class.txt")
    press(panel, "check", id="S1234567")
    assert "A &lt;/script&gt; surveyor&#x27;s {heights}." in panel.desks[0].paper.shown["task"]
    blank, sheet = download(panel)[1], Path("week/sheets/answers-001.txt").read_text("utf-8")
    assert blank.partition("# Problem 1")[2] == sheet.partition("# Problem 1")[2]
    fill(panel)
    assert all("All right" in desk.paper.shown["progress"] for desk in panel.desks)
    panel.desks[1].paper.act("type", "x", 0, "99")
    assert marked(*download(panel))["s1234567"] == ("12", "mistake")


@pytest.mark.parametrize(
    ("prefix", "typed", "score", "result"),
    [
        ("lindqvistannika_11_9022_", "s1234576", "14", "unknown ID"),
        ("lindqvistannika_11_9022_", "s7654321", "0", "wrong problem"),
        ("s1234567 ", "s1234576", "14", "unknown ID"),
        ("", "s1234576", "", "nothing handed in"),
    ],
)
def test_a_mistyped_id_reaches_the_lecturer(prefix, typed, score, result, capsys):
    panel = written_page("--from", "week.toml", "--roster", "class.txt")
    press(panel, "check", id=typed)
    fill(panel)
    name, text = download(panel)
    found = marked(prefix + name, text)["s1234567"]
    assert found[0] == score and result in found[1]
    assert prefix or typed in capsys.readouterr().out


def test_numbered_sheets_go_by_their_number():
    panel = written_page("--from", "week.toml", "--count", "3")
    press(panel, "check", id="002")
    assert "Your sheet: <strong>2<" in panel.top.shown["html"]
    fill(panel)
    name, text = download(panel)
    assert name == "answers-002.txt" and ("14", "right") in marked(name, text).values()


def test_a_class_needs_no_roster():
    panel = written_page("--kind", "givens")
    press(panel, "check", id="u77")
    fill(panel)
    assert marked(*download(panel)) == {"u77": ("10", "right")}


def test_the_page_is_the_same_for_any_roster():
    Path("other.txt").write_text("Carl Gauss, 1777\n", encoding="utf-8")
    sites = []
    for roster in ("class", "other"):
        written_page("--from", "week.toml", "--roster", f"{roster}.txt", folder=roster)
        sites.append({it.name: it.read_text("utf-8") for it in Path(roster, "live").iterdir()})
    assert sites[0] == sites[1] and "Due on &lt;b&gt;Friday" in sites[0]["index.html"]


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--roster class.txt --live", "--live needs --from FILE or --kind KIND"),
        ("--kind givens --count 2 --pyodide there", "Add --live"),
        ("--from code.toml --live", "Leave out --live"),
        ("--kind givens --live", "exists already"),
    ],
)
def test_refusals_write_nothing(options, said, capsys):
    Path("code.toml").write_text('[[problem]]\nfunction = "householder_qr"', encoding="utf-8")
    Path("week/live").mkdir(parents=True)
    assert main(["homework", *options.split(), "week"]) == 2
    assert said in capsys.readouterr().err
    assert [it.name for it in Path("week").rglob("*")] == ["live"]


@pytest.mark.parametrize(
    "typed",
    ["3,0", "3.", "+3", "6 / 2", "√9", "sqrt 9", "1,5·2", "4.24/√2", r"\frac{6}{2}", "$3$", "3e0",
     "2 1/2", "1 000", "1,000,000", "300%", "3 # 4", "= 3", "≈ 3", "x = 3", "3]", "3; x = 1", "?",
     "[3]", "3 million", "(I 3", "A → [3]", "−3", "3 4", "pi", "3²", "|−3|", "2.9"],
)  # fmt: skip
def test_a_cell_means_the_same_in_the_file(typed):
    panel = opened()
    paper = panel.desks[0].paper
    paper.act("type", "alpha1", 0, typed)
    for cell, text in enumerate([typed, "4", "3"]):
        paper.act("type", "b1", cell, text)
    paper.act("paste", "v1", 0, "5 -1 -2")
    assert_agrees(panel)


def assert_agrees(panel):
    problems = mark_text(panel.assignment, panel.student, download(panel)[1])
    for problem, desk in zip(problems, panel.desks, strict=True):
        found = {it.name: it.mark for it in problem.lines if it.mark != "blank"}
        assert found == {it["name"]: it["mark"] for it in desk.paper.shown["rows"] if it["mark"]}
        assert problem.result != "wrong problem"


def test_a_formula_in_the_sizes_and_a_smaller_question_reach_the_file():
    panel = opened({"kind": "cost", "m": 1200, "n": 100}, FIXED, help="hints")
    cost, sweep = (desk.paper for desk in panel.desks)
    cost.act("type", "reflection", 0, "4mn")
    cost.act("type", "householder", 0, "2mn^2 - 0,67n^3")
    cost.act("type", "normal", 0, "12 333 333")
    for _ in range(4):
        sweep.act("hint", "alpha1")
    sweep.act("type", "ata1", 0, "16")
    sweep.act("type", "alpha1", 0, "4")
    assert (row(cost, "reflection")["mark"], row(sweep, "alpha1")["mark"]) == ("right", "follows")
    assert_agrees(panel)


@pytest.mark.parametrize(
    ("kind", "notation"),
    [*((it, "alfeld") for it in KINDS), *(("householder", it) for it in [*NOTATIONS][1:])],
)
def test_the_page_and_mark_agree_on_every_line(kind, notation):
    panel = opened({"kind": kind}, notation=notation)
    fill(panel)
    assert mark_text(panel.assignment, "s1", download(panel)[1])[0].score == pytest.approx(10)
    assert "All right" in panel.desks[0].paper.shown["progress"]
    slip = random.Random(kind).choice([q.name for q in panel.desks[0].paper.posed.asked])
    fill(panel, lambda name, x, _: f"{x + 7 * (name == slip):.3f}".replace(".", ","))
    assert_agrees(panel)
