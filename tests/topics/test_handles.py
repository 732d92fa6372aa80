"""What is under the student's finger keeps its meaning, and what is printed is what is drawn."""

import re

import numpy as np
import pytest

from lsqteach import course

YEARS = [2001, 2002, 2003, 2004, 2005, 2006], [120, 135, 141, 150, 166, 175]
WIDGETS = {
    "drag_mirror": lambda: course.drag_mirror("3 4", "-12 20"),
    "check_properties": lambda: course.check_properties("30 40", "1 2"),
    "vary_the_two": lambda: course.vary_the_two("0.1 0.2", "0.3 0.1"),
    "derive_alpha": lambda: course.derive_alpha("30 40"),
    "both_mirrors": lambda: course.both_mirrors("5 12"),
    "project_onto_line": lambda: course.project_onto_line("20 10", "3 4"),
    "drag_shadow": course.drag_shadow,
    "drag_rotation": course.drag_rotation,
    "hunt_shortest": course.hunt_shortest,
    "forward_and_backward": course.forward_and_backward,
    "beat_the_line": lambda: course.beat_the_line(*YEARS),
    "best_line": lambda: course.best_line(*YEARS),
    "walk_the_bowl": lambda: course.walk_the_bowl(*YEARS),
}


def handles(widget):
    pictures = enumerate(widget.frame.pictures)
    return {(i, it.key): it for i, drawn in pictures for it in drawn.grips if it.kind == "point"}


@pytest.mark.parametrize("name", WIDGETS)
def test_axes_stay_as_they_are_during_a_drag(name):
    widget = WIDGETS[name]()
    before = handles(widget)
    assert before
    for (picture, key), grip in list(before.items())[:2]:
        for x, y in [(0.55, 0.47), (0.56, 0.44), (0.95, 0.05)]:
            move = {"grip": picture, "name": key, "action": "move", "x": x, "y": y, "ticket": ""}
            widget.view._handle_custom_msg(move, [])
            assert handles(widget)[picture, key].moved((250, 90)) == grip.moved((250, 90))


@pytest.mark.parametrize("name", WIDGETS)
def test_no_drag_ends_in_a_veiled_picture_whose_handles_are_out_of_reach(name):
    widget = WIDGETS[name]()
    for grip in handles(widget).values():
        widget._moved(grip, (0.0, 0.0))
        assert "lsq-stale" not in widget._dom_classes


def test_axes_follow_what_is_typed():
    widget = WIDGETS["drag_mirror"]()
    widget.set(a="-2 4")
    [small, now] = (handles(it)[0, "a"] for it in (course.drag_mirror(), widget))
    assert now.box == small.box


def numbers(text):
    return [float(it) for it in re.findall(r"-?[\d.]+(?:e-?\d+)?", text.replace("−", "-"))]


@pytest.mark.parametrize("shift", [0, -2000, 1e5, 1e8])
@pytest.mark.parametrize("make", [course.best_line, course.fill_in_the_sums])
def test_the_printed_line_is_the_drawn_line(make, shift):
    t, b = np.add(YEARS[0], shift), YEARS[1]
    [line] = [it.text for it in make(t, b).frame.formula_lines() if it.text.startswith("p(t)")]
    printed = np.polyval(numbers(line.replace("− ", "−")), t)
    assert printed == pytest.approx(np.polyval(np.polyfit(t - t[0], b, 1), t - t[0]), abs=0.55)


def test_printed_coefficients_give_the_drawn_curve():
    t, b = YEARS
    x = numbers(" ".join(course.choose_a_basis(t, b, "t^2, t, 1").frame.table.rows[0][1:]))
    assert np.polyval(x, t) == pytest.approx(np.polynomial.Polynomial.fit(t, b, 2)(t), abs=0.55)


def test_the_table_tells_close_points_apart():
    rows = course.best_line([100001, 100002, 100004], [50000, 50001, 50005]).frame.table.rows
    assert [float(row[2]) for row in rows] == pytest.approx([49999.714, 50001.429, 50004.857])
