"""From a notebook's cells and outputs to what the pages show."""

from pathlib import Path

import pytest
from nbformat.v4 import new_notebook, new_output

from lsqteach import course
from lsqteach.publish.conversion import lesson_of
from lsqteach.publish.dependence import dependents
from lsqteach.publish.frame_choice import clicker_stops, printed_frames
from lsqteach.publish.lesson import Widget
from lsqteach.publish.listings import code_for_slides
from lsqteach.publish.pages import render
from lsqteach.publish.slide_order import slide_cells
from lsqteach.topics.reflection.widgets import derive_alpha, hunt_alpha
from lsqteach.view.stills import WIDGET_VIEW
from lsqteach.view.widgets.player import whole_deck
from tests.publish.notebooks import code, markdown


def lesson(*cells, warn=pytest.fail):
    return lesson_of(new_notebook(cells=list(cells)), Path("a.ipynb"), {"a.ipynb": "a.html"}, warn)


def deck(count):
    return {"id": 0, "count": count, "frames": {str(i): f"frame {i + 1}" for i in range(count)}}


def test_the_opening_is_lifted_out_and_the_sections_are_listed():
    made = lesson(
        markdown("Run all cells.", metadata={"tags": ["how-to-run"]}),
        markdown("# Q & A\n\nAbout 5 minutes · [next](b.ipynb)\n\n**Why?**\n\nBecause."),
        markdown("## Break it"),
        markdown("## Break it"),
        code("assert True", metadata={"tags": ["self-check"]}),
    )
    assert (made.title, made.duration, made.question) == ("Q & A", "About 5 minutes", "Why?")
    assert made.cells[0].prose.strip() == "<p>Because.</p>" and len(made.cells) == 3
    assert [section.anchor for section in made.sections] == ["Break-it", "Break-it-"]
    assert "<title>Q &amp; A" in render("notes.html", [made], index=0, slides=False)


def test_an_empty_notebook_takes_its_title_from_its_name():
    assert "<h1>a</h1>" in render("notes.html", [lesson()], index=0, slides=False)


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ({"text/plain": "<b>$x$"}, "&lt;b&gt;$x$"),
        ({"text/plain": "x", "text/markdown": "**bold**"}, "<strong>bold</strong>"),
        ({"text/plain": "x", "text/html": "<td>$a &lt; b$</td>"}, "<mo>&lt;</mo>"),
        ({"text/plain": "x", "text/latex": r"$\displaystyle a < \alpha$"}, "<mi>α</mi>"),
        ({"text/plain": "x", "image/png": "QUJD"}, 'src="data:image/png;base64,QUJD"'),
        ({"text/plain": "x", "image/svg+xml": "<svg/>"}, "data:image/svg+xml;base64,PHN2Zy8+"),
    ],
)
def test_the_richest_form_of_an_output_is_shown(data, expected):
    (cell,) = lesson(code("x", outputs=[new_output("display_data", data)])).cells
    assert expected in cell.outputs[0]


def test_a_stream_shows_as_a_terminal_would_leave_it():
    output = new_output("stream", text="\x1b[31mred\x1b[0m\r\n10%\r100%\n")
    (cell,) = lesson(code("x", outputs=[output])).cells
    assert "<samp>red\r\n100%</samp>" in cell.outputs[0]


def test_a_folded_explanation_is_prose_and_follows_the_cells_that_it_uses():
    said = course.explain("It is $<<x>>$.", {"x": 7})._repr_mimebundle_()
    shown = {"outputs": [new_output("execute_result", said)]}
    folded = {"metadata": {"jupyter": {"source_hidden": True}}}
    made = lesson(
        code("a = 1", id="a"),
        code("x = 7 * a", id="x"),
        code("b = 2", id="b"),
        code("explain(b)", id="open", **shown),
        markdown("## Worked"),
        code("explain(x)", id="words", **shown, **folded),
    )
    a, _, b, unfolded, heading, words = made.cells
    assert "<mn>7</mn>" in words.prose and not words.code and not words.outputs
    assert unfolded.code and "<mn>7</mn>" in unfolded.outputs[0]
    assert [it.prose for it in slide_cells(made)[4:]] == [heading.prose + words.prose]
    assert made.followers(a) == ["x", "words"] and made.followers(b) == []


def test_a_cell_depends_on_a_name_until_it_is_set_anew():
    later = ["def f(A): return A", "f(1)", "%time A", "B = A.T", "A = 2\nA", "A", "B += 1"]
    assert dependents("import numpy as np\nA = np.eye(2)", [*later, "np.e"]) == [3, 6]


def test_a_foreign_widget_is_reported_with_its_cell():
    warnings, output = [], new_output("display_data", {WIDGET_VIEW: {}, "text/plain": "Slider()"})
    made = lesson(markdown("Words"), code("slider", outputs=[output]), warn=warnings.append)
    assert "needs Python" in made.cells[1].outputs[0]
    assert warnings[0].startswith('a.ipynb, cell 2 ("slider")')


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("import numpy\n\nx = 1\nassert (\n    x\n)\nx", "x = 1\nx"),
        ("# set up\nimport numpy", ""),
        ("import numpy; x = 1", "import numpy; x = 1"),
        ("for x in y:\n    assert x", "for x in y:\n    assert x"),
        ("%timeit f()", "%timeit f()"),
    ],
)
def test_slides_leave_out_imports_and_assertions(source, expected):
    assert code_for_slides(source) == expected


def test_paper_gets_every_step_of_a_sweep_and_a_few_settings_of_a_slider():
    def numbers(widget):
        assert all(frame == f"frame {number}" for number, frame in printed_frames(widget))
        return [number for number, _ in printed_frames(widget)]

    assert numbers(Widget("", deck(24), steps=True)) == list(range(1, 25))
    assert numbers(Widget("", deck(31))) == [1, 11, 21, 31]
    assert numbers(Widget("", deck(1))) == [1]


def test_a_clicker_stops_at_every_step_of_a_sweep_and_at_nine_settings_of_a_long_slider():
    assert clicker_stops(Widget("", deck(41), steps=True)) == list(range(41))
    assert clicker_stops(Widget("", deck(41))) == list(range(0, 41, 5))
    assert clicker_stops(Widget("", deck(12))) == list(range(12))
    assert clicker_stops(Widget("a still")) == []


def test_paper_and_the_clicker_keep_the_two_alphas_that_work():
    hunt = Widget("", whole_deck(hunt_alpha("3 4").offline_deck()))
    printed = [frame for _, frame in printed_frames(hunt)]
    clicked = [hunt.frames[index] for index in clicker_stops(hunt)]
    assert (len(printed), len(clicked)) == (4, 9)
    for frames in (printed, clicked):
        assert all(any(f'title">α = {alpha}:' in f for f in frames) for alpha in ("−5", "5"))


def test_paper_gets_every_line_of_a_derivation():
    lines = Widget("", whole_deck(derive_alpha("3 4").offline_deck()))
    assert [number for number, _ in printed_frames(lines)] == list(range(1, 10))


def test_a_slider_starts_where_the_lesson_left_it_and_a_sweep_at_its_beginning():
    assert Widget("frame 3", deck(5)).start == 2
    assert Widget("frame 3", deck(5), steps=True).start == Widget("other", deck(5)).start == 0
