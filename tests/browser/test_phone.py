"""Frames with awkward numbers on a phone. The lessons' own are in test_export.py."""

import numpy as np
import pytest

import lsqteach as lt
from lsqteach import course
from tests.browser.legibility import illegible
from tests.browser.phone import PHONE, sweep_overhangs, too_tall, unreadable

A, B = "1.3 -2.1 2.7; -4.2 -3.9 -2.4; 4.1 4.6 4.8; 4.5 4.3 -3.7; 0.6 1.9 -5.2", "1.2 7.5 -7.1 11 2"
LARGE = np.random.default_rng(1).standard_normal((8, 6))
LONG = "−0.123456789012"


@pytest.fixture
def on_a_phone(browser, tmp_path):
    page = browser.new_page(viewport=PHONE)

    def show(widget):
        widget.save(tmp_path / "a.html", overwrite=True)
        page.goto((tmp_path / "a.html").as_uri())
        return page

    yield show
    page.close()


def still(**parts):
    return course.Explorer(lambda: course.Frame("A frame", **parts), {})


@pytest.mark.parametrize(
    "options",
    [{}, {"beside": "factors"}, {"method": "givens"}, {"method": "mgs"}, {"A": LARGE, "b": None}],
    ids=["householder", "factors", "givens", "mgs", "8×6"],
)
def test_a_sweep_with_decimals_is_legible_and_fits_one_screen(on_a_phone, options):
    widget = lt.stepper(**{"A": A, "b": B} | options)
    page = on_a_phone(widget)
    assert len(sweep_overhangs(page)) == len(widget.offline_deck())
    assert unreadable(page, every_frame=True) == [] and too_tall(page) == []


def test_thirty_digits_stay_on_the_screen(on_a_phone):
    page = on_a_phone(lt.stepper(A, B, arithmetic="decimal30"))
    assert unreadable(page, every_frame=True) == []
    page.keyboard.press("End")
    shown = page.locator(".lsq-formulas").text_content().replace("−", "-")
    assert all(str(x) in shown for x in lt.sweep(A, B, arithmetic="decimal30").x)
    page.set_viewport_size({"width": 900, "height": 720})
    assert illegible(page, 11, every_frame=True) == []


def test_a_wide_plot_and_wide_tables_are_legible(on_a_phone):
    axes = course.plot("Axes", course.Axis(0, 9, "t"), course.Axis(0, 9, "b"), (580, 300))
    for table in (
        course.TextTable(["", *"abcdefg"], [["computed", *[LONG] * 7]]),
        course.TextTable(["", "a", "b"], [["a row with a long name", LONG, LONG]] * 5),
    ):
        assert unreadable(on_a_phone(still(pictures=[axes.drawing], table=table))) == []


def test_the_faults_are_found(on_a_phone):
    axes = course.plot("Axes", course.Axis(0, 9, "t"), course.Axis(0, 9, "b"), (900, 2400))
    table = course.TextTable(["", *"abcdefg"], [["row", *[LONG] * 7]] * 7)
    frames = course.deck([course.Frame("The plan"), course.Frame("2", [axes.drawing], table=table)])
    page = on_a_phone(course.Explorer(lambda: frames, {}))
    assert {found.fault for found in unreadable(page, every_frame=True)} == {"small", "cut off"}
    assert [title for title, _ in too_tall(page)] == ["2"]
