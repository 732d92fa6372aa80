import re

import pytest

import lsqteach as lt
from lsqteach.methods import METHODS, methods_with
from lsqteach.topics.conditioning import laboratory
from lsqteach.topics.conditioning import widgets as stability
from lsqteach.topics.conditioning.experiments import Outcome, Trial
from lsqteach.view.drawing.drawing import Path
from lsqteach.view.drawing.frame import Frame, frame_html
from lsqteach.view.widgets.controls import slider


def is_sound(frame):
    html = re.sub(r'href="[^"]*"', "", frame_html(frame))
    return not re.search(r"\b(nan|inf|undefined|None)\b", html)


@pytest.fixture
def lab(monkeypatch):
    """A laboratory of five trials a setting, on a clock by which each trial takes a second."""
    clock = [0]

    def run_trial(trial):
        clock[0] += 1
        return Outcome(1)

    def draw(measure, n):
        return Frame(f"{n}: {sum(bool(measure(Trial('normal', n, k))) for k in range(5))} done")

    monkeypatch.setattr(laboratory, "run_trial", run_trial)
    monkeypatch.setattr(laboratory, "perf_counter", lambda: clock[0])
    return laboratory.Laboratory(draw, {"n": slider("n", 1, 9, 1)})


def ask_for_more(lab):
    """As the browser does. Gives the title that comes back, and whether to ask again."""
    lab.view._handle_custom_msg({"action": "more", "ticket": "t"}, [])
    assert lab.view.shown["answered"] == "t"
    return lab.frame.title, lab.view.shown["more"]


def test_long_work_answers_at_once_and_can_be_stopped_and_resumed(lab):
    lab.set(n=2)
    assert lab.frame.title == "2: 1 done" and lab.progress.value == pytest.approx(0.2)
    assert lab.view.shown["more"] and ask_for_more(lab) == ("2: 2 done", True)
    lab.stop.click()
    lab.wait()
    assert ask_for_more(lab) == ("2: 2 done", False) and lab.stop.description == "Go on"
    lab.stop.click()
    assert [ask_for_more(lab) for _ in range(2)] == [("2: 4 done", True), ("2: 5 done", False)]
    assert lab.progress.value == 1


def test_old_work_never_overwrites_a_new_setting(lab):
    lab.set(n=2)
    lab.set(n=1)
    assert ask_for_more(lab) == ("1: 5 done", False)


@pytest.mark.parametrize("arithmetic", stability.ARITHMETICS)
def test_every_method_in_every_arithmetic(arithmetic):
    for lab, methods, more in (
        (stability.error_lab(), METHODS, {"rho": 100.0}),
        (stability.orthogonality_lab(), methods_with("factor"), {}),
    ):
        lab.set(arithmetic=arithmetic, kappa=1e15, **more, **dict.fromkeys(methods, True))
        lab.wait()
        assert lab.progress.value == 1 and is_sound(lab.frame)
        assert [row[0] for row in lab.frame.table.rows] == list(methods)
        lab.set(**dict.fromkeys(methods, False))
        assert is_sound(lab.frame) and "Tick a method" in lab.frame.why


def test_the_map_shows_where_qr_does_not_help():
    lab = stability.digits_map()
    quiet, loud = map(int, re.findall(r"\d+", lab.frame.why))
    assert quiet >= 7 and loud <= 1
    for arithmetic in ("float16", "decimal4"):
        lab.set(arithmetic=arithmetic)
        lab.wait()
        assert is_sound(lab.frame) and "widest gap" in lab.frame.why
    lab.set(right="svd")
    assert "only in float64" in lab.frame.why


def test_a_failed_cholesky_is_a_marked_point():
    widget = stability.error_against_kappa()
    shapes = [shape for shape, _ in widget.frame.pictures[0].shapes if isinstance(shape, Path)]
    squares = [shape.fill for shape in shapes if shape.closed and shape.stroke == "normal"]
    assert len(squares) == 16 + 1 and "paper" in squares  # one for each κ, and the legend's
    assert all(map(is_sound, widget.offline_deck()))


def test_with_four_digits_the_normal_equations_fail_and_qr_holds():
    _, normal, householder = stability.precision_dial().frame.table.rows
    assert normal == ("normal", ("", "3.002"), ("", "0"))
    assert householder == ("householder", ("2.00", "1"), ("1.000", ""))


@pytest.mark.parametrize(
    ("A", "b"),
    [
        ("1 1.04; 2 2.02; 2 1.97", "3.04 6.02 5.97"),
        ("0 1; 1 0; 0 0", "0 0 0"),
        ("1 1; 0.001 0; 0 0.001", "2 0.001 0.001"),
        ("1e30 -2e-30; 3e30 1e-30; 7e29 0", "1 -2 3"),
        ("1.23 1.24; 4.56 4.57; 7.89 7.9", "1 2 4"),
    ],
)
def test_every_frame_of_the_dial(A, b):
    dial = stability.precision_dial(A, b)
    for digits in (3, 4, 10):
        dial.set(digits=digits)
        assert all(
            is_sound(frame) and f"{digits} digits" in frame.title for frame in dial.view.frames
        )


def test_the_dial_with_columns_that_round_to_equal():
    dial = stability.precision_dial("1 1; 1 1.001; 1 1", "1 2 3")
    assert is_sound(dial.frame)
    dial.set(digits=3)
    assert "column 2" in dial.message.refusal
    with pytest.raises(lt.InputError, match="3 rows and 2 columns"):
        stability.precision_dial("1 2; 3 4", "1 2")


def test_every_degree_and_basis():
    lab = stability.polynomial_lab()
    for basis, _ in lab.controls["basis"].options:
        lab.set(basis=basis)
        assert all(map(is_sound, lab.offline_deck()))


@pytest.mark.parametrize("A", ["0 0; 0 0", "1 2; 2 4", "0.001 0; 0 0.001", "1e40 0; 0 1e30"])
def test_degenerate_ellipses(A):
    assert is_sound(stability.stretching(A).frame)


def test_a_tiny_ellipse_is_magnified_until_it_shows():
    for picture in stability.stretching("0.001 0; 0 0.001").frame.pictures:
        paths = [shape for shape, _ in picture.shapes if isinstance(shape, Path)]
        (across,) = [path.points[:, 0] for path in paths if path.fill in METHODS]
        assert max(across) - min(across) > 200
