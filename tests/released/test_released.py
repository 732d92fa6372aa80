"""What commit b013b20 released, and every later version keeps.

`fixtures/` was written by that commit, and `notebooks/` holds its lessons, which nbval runs.
Neither is ever edited to make a test pass.
"""

import csv
import dataclasses
import hashlib
import inspect
import json
import pickle
import shutil
from importlib import import_module

import pytest

import lsqteach as lt
from lsqteach.cli import main
from lsqteach.course import hand_work
from lsqteach.publish.shipped_lessons import lessons
from tests.publish.notebooks import markdown, write_notebook
from tests.released.interface import HERE, RESULTS, cells, flags, imports, parameters

FIXTURES = HERE / "fixtures"
NOTEBOOKS = sorted((HERE / "notebooks").glob("*.ipynb"))


def stored(name):
    return json.loads((FIXTURES / name).read_bytes())


INTERFACE = stored("interface.json")


def table(text):
    return list(csv.DictReader(text.removeprefix("\ufeff").splitlines()))


@pytest.mark.parametrize(("place", "released"), INTERFACE["names"].items(), ids=INTERFACE["names"])
def test_a_name_is_in_its_place_and_takes_its_arguments(place, released):
    module, name = place.split(":")
    now = parameters(getattr(import_module(module), name))
    positional = [p for p in released if p[1] != "KEYWORD_ONLY"]
    assert [p[:2] for p in now[: len(positional)]] == [p[:2] for p in positional]
    defaults, old = ({name: default for name, _, default in each} for each in (now, released))
    assert all(name in defaults and old[name] in (None, defaults[name]) for name in old)
    assert all(name in old or default or "VAR_" in kind for name, kind, default in now)
    assert module != "lsqteach" or name in lt.__all__


def test_every_import_of_the_released_lessons_is_held():
    held = {tuple(place.split(":")) for place in INTERFACE["names"]}
    held |= {tuple(module.rsplit(".", 1)) for module, _ in held}
    assert {pair for path in NOTEBOOKS for cell in cells(path) for pair in imports(cell)} <= held


@pytest.mark.parametrize("name", INTERFACE["results"])
def test_a_result_has_its_attributes(name):
    result = RESULTS[name]()
    assert [field for field in INTERFACE["results"][name] if not hasattr(result, field)] == []


@pytest.mark.parametrize("command", INTERFACE["flags"])
def test_a_command_has_its_flags_and_their_defaults(command):
    now = flags(command)
    assert {flag: now.get(flag) for flag in INTERFACE["flags"][command]} == (
        INTERFACE["flags"][command]
    )


def test_a_seed_gives_its_problem():
    for options, *released in stored("seeds.json"):
        problem = lt.exercise(**options)
        assert [problem.A.tolist(), problem.b.tolist(), problem.x.tolist()] == released, options


def test_a_class_list_gives_its_sheets_and_its_table(tmp_path):
    options = ["--seeds", str(FIXTURES / "class.txt"), "--name", "Week 3", "--size", "3x2"]
    assert main(["homework", *options, str(tmp_path)]) == 0
    now = json.loads((tmp_path / "solutions" / "key.json").read_bytes())["sheets"]
    for sheet, released in zip(now, stored("key.json")["sheets"], strict=True):
        assert sheet.items() >= released.items()
    rows = (
        table((at / "students.csv").read_text("utf-8")) for at in (tmp_path / "solutions", FIXTURES)
    )
    assert all(new.items() >= old.items() for new, old in zip(*rows, strict=True))


def test_answer_files_are_marked_against_their_key_in_the_same_columns(monkeypatch, capsys):
    monkeypatch.chdir(FIXTURES)
    assert main(["check", "answers-001.txt", "answers-002.txt", "--csv", "--key", "."]) == 1
    released = table((FIXTURES / "marks.csv").read_text("utf-8"))
    for row, old in zip(table(capsys.readouterr().out), released, strict=True):
        assert list(row)[: len(old)] == list(old)
        assert row.items() >= old.items() - {("message", old["message"])}


def test_the_json_of_a_fit_has_its_fields(capsys):
    assert main(["fit", str(FIXTURES / "data.csv"), "--sigma", "doubt", "--json"]) == 0
    now, released = json.loads(capsys.readouterr().out), stored("fit.json")
    assert len(now.pop("notes")) >= len(released.pop("notes"))
    for name in ("x", "stderr", "residual_norm", "condition"):
        assert now[name] == pytest.approx(released.pop(name), rel=1e-12)
    assert now.items() >= released.items()


def test_practice_entries_come_back_for_every_problem(tmp_path):
    def entries(*problem):
        desk = hand_work(*problem, file=tmp_path / "practice-entries.json")
        return desk.answers.texts

    shutil.copy(FIXTURES / "practice-entries.json", tmp_path)
    assert entries() == {"alpha1": "sqrt(9)", "v1": "5 2 1"}
    assert entries("3 1; 4 2", "1 2") == {"v1": "8 9"}


def test_the_desk_tells_under_which_key_its_entries_are_stored(tmp_path):
    shutil.copy(FIXTURES / "practice-entries.json", tmp_path)
    desk = hand_work("3 1; 4 2", "1 2", file=tmp_path / "practice-entries.json")
    assert stored("practice-entries.json")["sheets"][desk.key]["v1"] == "8 9"


def test_a_copy_of_the_lessons_is_updated_but_for_what_the_student_changed(tmp_path):
    ledger = stored("lsqteach-lessons.json")["lessons"]
    assert ledger == {p.name: hashlib.sha256(p.read_bytes()).hexdigest() for p in NOTEBOOKS}
    shutil.copy(FIXTURES / "lsqteach-lessons.json", tmp_path / ".lsqteach-lessons.json")
    for path in NOTEBOOKS:
        shutil.copy(path, tmp_path)
    (tmp_path / "06-sweep.ipynb").write_bytes(b"my notes")
    assert main(["lab", str(tmp_path), "--copy-only"]) == 0
    newest = {path.name: path.read_bytes() for path in lessons()} | {"06-sweep.ipynb": b"my notes"}
    assert newest.keys() >= ledger.keys()
    assert all((tmp_path / name).read_bytes() == content for name, content in newest.items())


def test_an_exported_site_is_known_as_our_own_and_replaced(tmp_path):
    site = shutil.copytree(FIXTURES / "site", tmp_path / "site")
    (site / "mine.html").write_bytes(b"mine")
    notebook = write_notebook(tmp_path / "week3.ipynb", markdown("# Week 3"))
    assert main(["export", str(site), str(notebook)]) == 0
    pages = {path.name for path in site.rglob("*.html")}
    assert pages == {"index.html", "week3.html", "mine.html"}


def test_functions_that_took_an_arithmetic_still_take_one():
    def old(module, name):
        return getattr(import_module(f"lsqteach.{module}"), name)

    exact = lt.sweep("1", arithmetic="exact").arithmetic
    v, a = exact.array([8, 4]), exact.array([3, 4])
    assert old("maths.reflection", "reflect")(v, a, exact).tolist() == [-5, 0]
    assert old("maths.reflection", "rank_one")(v, X=a, arithmetic=exact).tolist() == [8, 4]
    assert old("maths.cost", "reflect_by_matrix")(v, a, arithmetic=exact).tolist() == [-5, 0]
    assert old("maths.cancellation", "safe_v1")(a, exact.number(-5), exact) == -2
    r, stages = old("maths.gram_schmidt", "take_away")(v, [a / 5], False, exact.dot)
    assert r == [8] and (5 * stages[-1]).tolist() == [16, -12]
    assert exact.norm(a) == 5 and exact.eye(2, 1).tolist() == [[1], [0]]
    assert exact.zeros(2).tolist() == [0, 0]


def test_results_and_old_functions_work_with_pythons_own_tools():
    assert dataclasses.asdict(lt.solve("1; 2", "1 2"))["arithmetic"]["name"] == "float64"
    assert dict(inspect.getmembers(lt.stretch("2 0; 0 1")))["most"] == 2
    assert lt.maths.errors.RankError is lt.RankError and not hasattr(lt.maths, "nothing")
    assert pickle.loads(pickle.dumps(lt.maths.cost.reflect_by_matrix))
