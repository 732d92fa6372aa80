"""The data lesson's widget, without a browser."""

import csv

import numpy as np
import pytest

from lsqteach.errors import InputError
from lsqteach.reading.matrices.matrix import read_matrix
from lsqteach.topics.data.pictures import visible
from lsqteach.topics.data.widgets import data_lab
from lsqteach.view.drawing.frame import frame_html
from tests.reading.test_table import workbook_bytes

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


@pytest.fixture
def lab():
    return data_lab()


def test_it_opens_on_the_census_cubic(lab):
    assert lab.fit(2010) == pytest.approx(312.69137879, abs=1e-7)
    assert "normal equations" in lab.still().why


def test_simulated_data_say_so_in_the_title_and_on_the_axis(lab):
    for _, name in lab.source.options[1:]:
        lab.source.value = name
        assert "simulated" in lab.still().title and "simulated" in lab.fitted.b.label


def test_pasted_columns_and_weights_reach_the_fit_and_the_stepper(lab):
    lab.paste.write("s\tx\ty\n1\t1\t6\n1\t2\t5\n2\t3\t7\n2\t4\t10")
    lab.b.value, lab.t.value, lab.sigma.value = "y", "x", "s"
    expected = np.polyfit([1, 2, 3, 4], [6, 5, 7, 10], 1, w=[1, 1, 0.5, 0.5])[::-1]
    assert lab.fit.x == pytest.approx(expected)
    lab.paste.write(lab.paste.value + "\n")  # an edit keeps the choices
    lab.open_stepper()
    (opened,) = lab.below.children
    assert read_matrix(opened.A.value).tolist() == [[1, 1], [1, 2], [0.5, 1.5], [0.5, 2]]
    assert read_matrix(opened.b.value).tolist() == [[6, 5, 3.5, 5]]


def test_no_choice_goes_blank_when_it_is_taken_back():
    lab = data_lab(example="thrown ball (simulated)")
    lab.sigma.index = 0
    assert lab.sigma.label == "none" and lab.fit.sigma is None
    for answer in (lab.answers["decimal"], lab.answers["dates"]):
        answer.index = len(answer.options) - 1
        answer.index = 0
        assert answer.label == "?"


def test_columns_of_very_different_sizes_open_in_log_colours(lab):
    for basis, is_log in (("1, t, t^2", True), ("1, (t-1950)/50", False)):
        lab.basis.write(basis)
        lab.open_stepper()
        assert lab.below.children[0].values["log"] is is_log


def test_a_long_table_opens_in_part_and_says_so(lab):
    lab.paste.write("\n".join(f"{i},{i % 7}" for i in range(1000)))
    lab.open_stepper()
    assert read_matrix(lab.below.children[0].A.value)[[0, -1], 1].tolist() == [0, 999]
    assert "300 rows" in lab.message.value and "differs" in lab.message.value


def test_a_refused_table_leaves_the_picture_but_never_passes_for_the_answer(lab):
    before = lab.still()
    lab.receive("notes.txt", 5, b"hello")
    assert lab.still() is before and "No rows of numbers" in lab.message.refusal
    with pytest.raises(InputError, match="No rows"):
        _ = lab.fit
    lab.receive("huge.csv", 10**10, b"")
    assert "200 MB" in lab.message.refusal
    lab.source.value = "US census"
    assert lab.fit.rows_used == 11


@pytest.mark.parametrize(
    "spoil",
    [
        lambda lab: lab.receive("notes.txt", 5, b"hello"),
        lambda lab: lab.receive("huge.csv", 10**10, b""),
        lambda lab: lab.basis.write("1, t, sin("),
        lambda lab: lab.basis.write("1, t, 2t"),
        lambda lab: lab.paste.write(""),
    ],
)
def test_after_a_refusal_nothing_is_saved_or_opened(lab, spoil, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    lab.paste.write("1,2\n2,3\n3,5")
    lab.open_stepper()
    spoil(lab)
    for button in lab.buttons:
        assert button.disabled
        button.click()
    with pytest.raises(InputError):
        lab.save_results()
    assert not list(tmp_path.iterdir()) and not lab.below.children and not lab.notes.value
    assert lab.message.refusal and "svd" not in lab.message.refusal
    lab.source.value = "US census"
    assert not any(button.disabled for button in lab.buttons) and not lab.message.value


def test_an_answer_holds_for_an_edit_but_not_for_a_second_table(lab):
    lab.paste.write("t\tb\n1\t1,250\n2\t2,500")
    lab.answers["decimal"].value = "."
    lab.paste.write("t\tb\n1\t1,250\n2\t2,500\n3\t3,750")
    assert lab.fit.b.tolist() == [1250, 2500, 3750]
    lab.paste.write("t\tb\n1\t2,125\n2\t3,125\n3\t4,125")
    assert "2.125 or 2125" in lab.message.refusal.replace("4", "2")
    lab.receive("a.tsv", 1, b"t\tb\n1\t1,250\n2\t2,500")
    lab.answers["decimal"].value = "."
    lab.receive("a.tsv", 1, b"t\tb\n1\t2,125\n2\t2,125")
    assert "2.125 or 2125" in lab.message.refusal


def test_long_names_stay_apart_and_the_report_gives_the_whole_name(lab, tmp_path):
    names = [f"pendulum measurements, bench {k}, second afternoon.csv" for k in (1, 2)]
    for k, name in enumerate([*names, "US census"], 1):
        lab.receive(name, 7, f"0,0\n1,{k}".encode())
    assert len({label for label, _ in lab.source.options}) == len(lab.source.options) == 7
    for k, name in enumerate(names, 1):
        lab.source.value = name
        assert lab.fit.x.tolist() == [0, k]
        assert f"Data: {name}\n" in (lab.save_results(tmp_path) / "report.txt").read_text("utf-8")


def test_a_typed_basis_goes_on_to_a_new_table_and_each_table_keeps_its_choices(lab):
    lab.basis.write("1, t^2")
    lab.receive("a.csv", 1, b"t,u,b\n0,1,1\n1,1,2\n2,0,5")
    lab.b.value = "b"
    lab.source.value = "seasons (simulated)"
    assert lab.fit.names == ("1", "t")
    lab.source.value = "a.csv"
    assert lab.fit.x == pytest.approx([1, 1]) and lab.fit.names == ("1", "t²")


def test_several_predictors(lab, tmp_path):
    lab.paste.write("p,q,y\n0,1,4\n1,0,3\n2,2,11\n3,1,10\n1,3,12")
    lab.b.value = "y"
    lab.menus.predictors[1].value = "q"
    assert lab.basis.value == "1, p, q" and lab.fit.x == pytest.approx([1, 2, 3])
    assert "fitted y" in frame_html(lab.still())
    points = (lab.save_results(tmp_path) / "points.csv").read_text("utf-8-sig").splitlines()
    assert points[:2] == ['"p","q","y","fit","residual"', "0.0,1.0,4.0,4.0,0.0"]
    lab.open_stepper()
    assert read_matrix(lab.below.children[0].A.value)[-1].tolist() == [1, 1, 3]
    lab.menus.predictors[1].value = ""
    assert lab.basis.value == "1, t" and lab.fit.t.tolist() == [0, 1, 2, 3, 1]
    lab.menus.predictors[1].value = "q"
    lab.basis.write("1, p*q")
    lab.paste.write("0,1\n1,3")
    assert lab.fit.x.tolist() == [1, 2]


def test_a_sheet_can_be_chosen_though_the_first_will_not_do(lab):
    lab.receive("a.xlsx", 1, workbook_bytes(One=[[1], [2]], Two=[[5, 6]]))
    assert lab.message.refusal and lab.menus.row.children == (lab.answers["sheet"],)
    lab.answers["sheet"].value = "Two"
    assert lab.table[2].tolist() == [6]


@pytest.mark.parametrize(
    ("text", "question", "answer", "slope"),
    [
        ("day,b\n01/02/2024,0\n01/03/2024,29", "dates", "day-first", 1),
        ("t\tb\n1\t1,250\n2\t2,500", "decimal", ",", 1.25),
    ],
)
def test_a_question_brings_up_the_control_that_answers_it(tmp_path, text, question, answer, slope):
    (tmp_path / "own.txt").write_text(text, encoding="utf-8")
    lab = data_lab(tmp_path / "own.txt")
    assert [name for name, it in lab.answers.items() if it in lab.menus.row.children] == [question]
    assert f"the menu {question}" in lab.message.refusal
    lab.answers[question].value = answer
    assert lab.fit.x[1] == pytest.approx(slope)


@pytest.mark.parametrize(
    ("text", "basis"),
    [
        ("1,2\n2,3", "1, t"),
        ("1,0\n2,0\n3,0", "1, t"),
        ("5,5", "1"),
        ("1736125199000,1149\n1736125214000,1150\n1736125219000,1150", "1, t"),
        ("1e-200,1e200\n2e-200,3e200\n3e-200,2e200", "1"),
        ("-1,2\n0.5,3\n1,5", "1, 1/t"),
    ],
)
def test_degenerate_data_get_a_proper_picture(lab, tmp_path, text, basis):
    lab.paste.write(text)
    lab.basis.write(basis)
    assert lab.fit.rows_used == text.count("\n") + 1
    assert "nan" not in frame_html(lab.still()).replace("dominant", "")
    assert (lab.save_results(tmp_path) / "figure.png").stat().st_size


def test_saving_keeps_names_as_text_and_overwrites_nothing(lab, tmp_path):
    (tmp_path / "fit-1").write_text("mine", encoding="utf-8")
    lab.paste.write("=1+1,<img src=x>\n1,6\n2,5\n3,7\n4,10")
    assert "<img" not in frame_html(lab.still())
    assert [lab.save_results(tmp_path).name for _ in range(2)] == ["fit-2", "fit-3"]
    assert (tmp_path / "fit-1").read_text(encoding="utf-8") == "mine"
    points, coefficients = (
        list(csv.reader((tmp_path / "fit-2" / name).read_text("utf-8-sig").splitlines()))
        for name in ("points.csv", "coefficients.csv")
    )
    assert points[0] == ["'=1+1", "<img src=x>", "fit", "residual"]
    assert list(map(float, points[1])) == pytest.approx([1, 6, 4.9, 1.1])
    assert [float(row[1]) for row in coefficients[1:]] == pytest.approx([3.5, 1.4])


def test_trying_the_controls_leaves_the_state_and_the_folder(lab, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    before = lab.still()
    lab.try_controls()
    assert lab.still() is before and not list(tmp_path.iterdir())


def test_an_offline_page_shows_the_fits_that_the_lesson_asks_for():
    line, wave = data_lab(example="seasons (simulated)").offline_deck()
    assert [len(frame.table.rows) for frame in (line, wave)] == [2, 4]
    one, two = data_lab(example="harvests (simulated)").offline_deck()
    assert [row[0] for row in (*one.table.rows, *two.table.rows)] == ["1", "t", "1", "rain", "sun"]
    weighted, plain = data_lab(example="thrown ball (simulated)").offline_deck()
    assert "σ predicts" in weighted.why and "without σ" in plain.title


def test_thinning_a_crowded_plot_keeps_the_outlier():
    t, b = np.arange(100_000.0), np.zeros(100_000)
    b[54_321] = 1
    shown = visible(t, b, (100, 100))
    assert 54_321 in shown and len(shown) <= 101
