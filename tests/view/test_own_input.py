"""What a student types comes back when the cell runs again, and nothing else does."""

import json
import subprocess
import sys

import nbformat
import pytest

import lsqteach as lt
from lsqteach import course
from lsqteach.keeping import sheet_file
from lsqteach.keeping.typed_fields import typed_fields
from lsqteach.publish.running import run_notebook
from lsqteach.topics.data import uploads
from lsqteach.view.stills import NO_STILLS
from lsqteach.view.widgets.controls import Field
from lsqteach.view.widgets.stepper import PRESETS

MINE = ("3 1; 4 2; 0 2", "1 2 3")
LESSONS = PRESETS["whole numbers"]


@pytest.fixture(autouse=True)
def file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("JPY_SESSION_NAME", str(tmp_path / "06-sweep.ipynb"))
    monkeypatch.setenv(NO_STILLS, "1")
    return tmp_path / "typed-fields.json"


def shown(panel, restart=True):
    if restart:
        typed_fields.cache_clear()
    panel._repr_mimebundle_()
    return panel


def type_in(field, text):
    getattr(field, "input", field).set_state({"value": text})


def pick(menu, label):
    labels = [it if isinstance(it, str) else it[0] for it in menu.options]
    menu.set_state({"index": labels.index(label)})


def texts(stepper):
    return stepper.A.input.value, stepper.b.input.value


def with_mine():
    stepper = shown(lt.stepper())
    type_in(stepper.A, MINE[0])
    type_in(stepper.b, MINE[1])
    return stepper


def test_a_matrix_comes_back_with_a_notice_and_a_way_back():
    first = with_mine()
    assert first.children[-1] is first.keeper.bar
    again = shown(lt.stepper())
    bar = again.children[0]
    assert texts(again) == MINE == (again.values["A"], again.values["b"])
    assert "Your own input is in use" in bar.message.value and bar.forget.disabled
    bar.back.click()
    assert texts(again) == LESSONS and "lesson&#x27;s input is in use" in bar.message.value
    later = shown(lt.stepper())
    assert texts(later) == LESSONS
    later.keeper.bar.use_own.click()
    assert texts(later) == texts(shown(lt.stepper())) == MINE
    later.keeper.bar.back.click()
    later.keeper.bar.forget.click()
    assert shown(lt.stepper()).keeper.bar is None


def test_the_stored_form_and_its_key_stay_the_same(file):
    with_mine()
    assert json.loads(file.read_bytes()) == {
        "format": "lsqteach typed fields",
        "version": 1,
        "sheets": {"06-sweep.ipynb/597ad060a598967a": {"A": MINE[0], "b": MINE[1]}},
    }


def test_another_call_or_notebook_shows_its_own(monkeypatch):
    with_mine()
    assert texts(shown(lt.stepper([[1, 2], [3, 4]]))) == ("1 2; 3 4", "")
    assert texts(shown(lt.stepper(beside="factors"))) == LESSONS
    for name, expected in [("00-start.ipynb", LESSONS), (r"C:\me\loaded2-06-sweep.ipynb", MINE)]:
        monkeypatch.setenv("JPY_SESSION_NAME", name)
        assert texts(shown(lt.stepper())) == expected


def test_what_code_sets_is_not_kept(file):
    stepper = shown(lt.stepper())
    stepper.set(b="9 9 9 9")
    stepper.A.input.value = "1; 2; 3; 4"
    lt.try_controls(stepper)
    assert not file.exists() and stepper.keeper.bar is None
    type_in(stepper.A, "4; 3; 2; 1")
    assert texts(shown(lt.stepper())) == ("4; 3; 2; 1", LESSONS[1])


def test_an_edited_example_keeps_its_b():
    stepper = shown(lt.stepper())
    pick(stepper.preset, "a zero pivot")
    type_in(stepper.A, "0 1; 3 1; 4 5")
    assert texts(shown(lt.stepper())) == ("0 1; 3 1; 4 5", PRESETS["a zero pivot"][1])


@pytest.mark.parametrize("is_kept", [True, False])
def test_a_matrix_survives_a_look_at_examples(is_kept, monkeypatch):
    if not is_kept:
        monkeypatch.delenv("JPY_SESSION_NAME")
    stepper = with_mine()
    for name in ("a line fit", "a zero pivot"):
        pick(stepper.preset, name)
        assert texts(stepper) == PRESETS[name]
    lt.try_controls(stepper)
    assert texts(shown(lt.stepper())) == (MINE if is_kept else LESSONS)
    pick(stepper.preset, "your own")
    assert texts(stepper) == MINE and stepper.preset.value == "your own"


def test_the_lessons_checks_see_only_the_lessons_input(file):
    drawn = []

    def draw(a):
        drawn.append(a)
        if a == "breaks":
            raise ZeroDivisionError
        return course.Frame(a)

    def cell():
        return shown(course.Explorer(draw, {"a": Field("a", "lesson", str.strip)}))

    type_in(cell().controls["a"], "mine")
    again, before = cell(), file.read_bytes()
    drawn.clear()
    lt.try_controls(again)
    assert set(drawn[:-1]) == {"lesson"} and drawn[-1] == "mine" and file.read_bytes() == before
    with pytest.raises(ZeroDivisionError):
        type_in(again.controls["a"], "breaks")
    file.write_bytes(before.replace(b"mine", b"breaks"))
    broken = cell()
    assert broken.frame.title == "lesson" and "cannot be shown" in broken.keeper.bar.trouble.value


def test_refused_text_comes_back_as_text():
    type_in(shown(lt.stepper()).A, "1 2; <b>3")
    again = shown(lt.stepper())
    lt.try_controls(again)
    assert again.A.input.value == "1 2; <b>3" and again.A.message.refusal
    assert again.values["A"] == LESSONS[0]


def test_an_emptied_field_stays_empty():
    type_in(shown(lt.stepper()).b, "")
    assert texts(shown(lt.stepper())) == (LESSONS[0], "")


def test_two_kernels_keep_each_others_input():
    mirror = shown(course.drag_mirror())
    with_mine()
    type_in(mirror.controls["v"], "1 7")
    assert texts(shown(lt.stepper())) == MINE
    assert shown(course.drag_mirror()).controls["v"].input.value == "1 7"
    assert shown(course.vary_the_two()).controls["v"].input.value == "3 4"


def test_an_unwritable_folder_is_said_and_input_outlives_the_cell(file, monkeypatch):
    def refuse(*arguments, **options):
        raise OSError(30, "Read-only file system")

    with monkeypatch.context() as patch:
        patch.setattr(sheet_file, "locked", refuse)
        with_mine()
        again = shown(lt.stepper(), restart=False)
        assert texts(again) == MINE and "Read-only" in again.keeper.bar.trouble.value
    type_in(again.b, "1 2 4")
    assert not again.keeper.bar.trouble.value
    assert texts(shown(lt.stepper())) == (MINE[0], "1 2 4")


def test_a_damaged_file_is_set_aside_and_a_newer_one_left(file):
    file.write_bytes(b'{"format": "lsq')
    assert "damaged" in with_mine().keeper.bar.trouble.value
    assert file.with_name("typed-fields-damaged-1.json").read_bytes() == b'{"format": "lsq'
    file.write_bytes(newer := b'{"format": "lsqteach typed fields", "version": 2}')
    assert "newer" in with_mine().keeper.bar.trouble.value and file.read_bytes() == newer


def test_a_file_never_outgrows_what_can_be_read(file, monkeypatch):
    stepper = with_mine()
    monkeypatch.setattr(sheet_file, "MAX_BYTES", 1000)
    type_in(stepper.b, "1 " * 1000)
    assert "not being saved" in stepper.keeper.bar.trouble.value
    assert texts(shown(lt.stepper())) == MINE


def test_a_pasted_table_comes_back_with_its_choices():
    lab = shown(course.data_lab())
    start = lab.fit.x
    type_in(lab.paste, "t,b,s\n1/2/2024,2,1\n1/3/2024,3,1\n1/5/2024,5,2\n1/6/2024,9,2")
    lab.answers["dates"].set_state({"index": 1})
    pick(lab.sigma, "s")
    type_in(lab.basis, "1, t, t^2")
    again = shown(course.data_lab())
    lt.try_controls(again)
    assert (again.fit.x == lab.fit.x).all() and again.sigma.value == "s"
    assert "Your own input is in use" in again.keeper.bar.message.value
    again.keeper.bar.back.click()
    assert (again.fit.x == start).all()
    again.keeper.bar.use_own.click()
    assert (again.fit.x == lab.fit.x).all()
    assert shown(course.data_lab(example="seasons (simulated)")).keeper.bar is None


def test_an_uploaded_file_comes_back_with_its_choices():
    lab = shown(course.data_lab())
    lab.receive("lab.csv", 1, b"p,q,y\n0,1,4\n1,0,3\n2,2,11\n3,1,10\n1,3,12")
    pick(lab.b, "y")
    pick(lab.menus.predictors[1], "q")
    again = shown(course.data_lab())
    assert again.source.value == "lab.csv" and again.fit.x == pytest.approx([1, 2, 3])
    again.keeper.bar.back.click()
    pick(again.source, "seasons (simulated)")  # a look at an example loses nothing
    again.keeper.bar.use_own.click()
    assert again.fit.x == pytest.approx([1, 2, 3])


def test_a_large_file_lasts_as_long_as_the_kernel_and_its_basis_waits_for_it(monkeypatch):
    monkeypatch.setattr(uploads, "MOST_KEPT", 10)
    file = "lab.csv", 21, b"0,1\n1,2\n2,5\n3,10\n4,17"  # 1 + t²
    lab = shown(course.data_lab())
    lab.receive(*file)
    type_in(lab.basis, "1, t^2")
    assert shown(course.data_lab()).fit.x == pytest.approx([1, 1])
    monkeypatch.setattr(uploads, "_held", {})
    again = shown(course.data_lab())
    assert "Upload lab.csv again" in again.message.refusal
    again.receive(*file)
    assert again.fit.x == pytest.approx([1, 1]) and not again.message.value


def test_a_file_that_the_call_names_is_read_anew(tmp_path):
    (path := tmp_path / "lab.csv").write_text("t,a,b\n0,0,0\n1,1,2", encoding="utf-8")
    pick(shown(course.data_lab(path)).b, "b")
    path.write_text("t,a,b\n0,0,0\n1,1,3", encoding="utf-8")
    assert shown(course.data_lab(path)).fit.x.tolist() == [0, 3]


def test_a_short_exercise_keeps_its_grids():
    check = shown(course.quick_check([3, 4]))
    message = {"view": "v", "ticket": 1, "action": "type", "name": "v1", "cell": 1, "text": "4"}
    check.paper._handle_custom_msg(message, [])
    check.paper.act("type", "alpha1", 0, "7")
    again = shown(course.quick_check([3, 4]))
    lt.try_controls(again)
    assert again.answers.texts == {"v1": "\t4"}
    again.keeper.bar.back.click()
    assert again.answers.texts == shown(course.quick_check([4, 3])).answers.texts == {}


def test_the_desk_keeps_a_pasted_calculation_unless_it_has_no_file(file):
    type_in(shown(course.hand_work(file=None)).whole.text, "v1 = [8 4]")
    assert not file.exists()
    type_in(shown(course.hand_work()).whole.text, "v1 = [8 4]")
    again = shown(course.hand_work())
    assert again.whole.text.value == "v1 = [8 4]" and again.keeper.bar is None


@pytest.mark.slow
def test_a_run_by_a_program_leaves_the_file_alone_though_it_inherits_the_name(file):
    file.write_bytes(b"a read would set this aside")
    code = "import lsqteach as lt\nlt.stepper()"
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
    run_notebook(notebook, "06-sweep.ipynb", file.parent)
    subprocess.run([sys.executable, "-c", code], check=True, timeout=100)
    assert list(file.parent.iterdir()) == [file]
