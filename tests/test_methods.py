"""What every entry of the table of methods must have, and where it must then appear."""

import re
from dataclasses import replace

import numpy as np
import pytest

import lsqteach as lt
from lsqteach import course
from lsqteach.cli import main
from lsqteach.methods import METHODS, method_named, methods_with
from lsqteach.view.drawing.drawing import Drawing
from lsqteach.view.drawing.frame import frame_html
from lsqteach.view.drawing.palette import PALETTE
from lsqteach.view.drawing.style import page_css

SURVEY = "1 0 0; 0 1 0; 0 0 1; -1 1 0; -1 0 1; 0 -1 1", "1237 1941 2417 711 1177 475"
DEPENDENT = "1 2 3; 2 4 6; 1 1 1; 3 5 7", "1 2 3 4"
EVERY, STEPPED = (
    pytest.mark.parametrize("name", names) for names in (METHODS, methods_with("steps"))
)


def contrast(*colours):
    """As WCAG defines it."""
    rgb = np.array([list(bytes.fromhex(colour[1:])) for colour in colours]) / 255
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    dark, light = sorted(linear @ (0.2126, 0.7152, 0.0722))
    return (light + 0.05) / (dark + 0.05)


def lacks(method):
    try:
        Drawing(9, 9, "").marker((4, 4), "ink", method.marker)
    except KeyError:
        return "marker"
    parts = {
        "title": method.title,
        "colour": min(map(contrast, method.colour, PALETTE["paper"])) >= 4.5,
        "one way to solve": bool(method.reduce) != bool(method.solve),
        "factor": method.factor or not method.steps,
    }
    return next((part for part, is_there in parts.items() if not is_there), None)


@EVERY
def test_a_method_has_all_its_parts(name):
    assert lacks(method_named(name)) is None
    light, dark = method_named(name).colour
    assert f"--lsq-{name}:{light};" in page_css() and f"--lsq-{name}:{dark};" in page_css()


@pytest.mark.parametrize(
    ("change", "part"),
    [
        ({"title": ""}, "title"),
        ({"colour": ("#eeeeee", "#ffffff")}, "colour"),
        ({"marker": "hexagon"}, "marker"),
        ({"reduce": None}, "one way to solve"),
        ({"factor": None}, "factor"),
    ],
)
def test_a_missing_part_is_noticed(change, part):
    assert lacks(replace(method_named("givens"), **change)) == part


def test_no_two_methods_look_or_sound_alike():
    for part in ("title", "colour"):
        assert len({getattr(method_named(name), part) for name in METHODS}) == len(METHODS)
    assert not METHODS.keys() & PALETTE.keys()


@EVERY
def test_a_method_solves_fits_and_tests_the_rank(name):
    assert np.allclose(lt.solve(*SURVEY, name).x, [1236, 1943, 2416])
    assert np.allclose(lt.fit([1, 2, 3, 4], [6, 5, 7, 10], method=name).x, [3.5, 1.4])
    if name != "svd":
        with pytest.raises(lt.RankError, match="column 3"):
            lt.solve(*DEPENDENT, name)


@EVERY
def test_a_method_is_in_the_laboratory(name):
    lab = course.error_lab()
    lab.set(**{name: True})
    lab.wait()
    assert name in [row[0] for row in lab.frame.table.rows]
    assert f"var(--lsq-{name})" in frame_html(lab.frame)


@STEPPED
def test_the_stepper_shows_the_method_that_was_chosen(name):
    stepper = lt.stepper(*SURVEY, arithmetic="exact", method="givens")
    stepper.set(method=name)
    assert stepper.controls["method"].label == method_named(name).title
    assert stepper.view.frames[-1].formulas[0].text == "x = (1236, 1943, 2416)"
    others = (lt.stepper(*SURVEY, method=other) for other in methods_with("steps") if other != name)
    assert all(other.frame.formulas != stepper.frame.formulas for other in others)
    for option in ("sign", "pivot"):
        assert stepper.controls[option].disabled == (name != "householder")
    stepper.set(A=DEPENDENT[0], b=DEPENDENT[1])
    assert "column 3" in (stepper.message.refusal or stepper.view.frames[-1].why)


@STEPPED
def test_the_command_prints_a_worked_solution(name, capsys):
    def printed(A, b, *more):
        main(["steps", A, "--b", b, "--method", name, *more])
        return "".join(capsys.readouterr())

    text = printed(*SURVEY, "--arithmetic", "exact")
    assert "x = (1236, 1943, 2416)" in text and re.search(r"‖b − Ax‖ = .* = √35", text)
    assert name == "householder" or "α" not in text
    latex = printed(*SURVEY, "--latex")
    assert latex.isascii() and "(1236, 1943, 2416)" in latex
    assert "column 3" in printed(*DEPENDENT)
    assert ("has no option sign" in printed(*SURVEY, "--sign", "minus")) == (name != "householder")
