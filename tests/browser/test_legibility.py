"""The measure of legibility finds what is small or cut off, and nothing else."""

import pytest

from lsqteach.view.drawing.drawing import Drawing
from lsqteach.view.drawing.frame import Frame, deck
from lsqteach.view.widgets.standalone import save_html
from tests.browser.legibility import illegible

SVG = '<svg viewBox="0 0 200 100" width="{}" style="{}">{}</svg>'
LABEL = '<text x="50" y="50" font-size="20" {}>word</text>'
PLOT = (
    '<svg x="{0}" width="100" height="100" viewBox="{0} 0 100 100">' + LABEL.format("") + "</svg>"
)
BOX = '<div style="width: 60px; height: 30px; {}">{}</div>'


@pytest.fixture(scope="module")
def page(browser):
    page = browser.new_page(viewport={"width": 390, "height": 600})
    yield page
    page.close()


def faults(page, html, **options):
    page.set_content(f'<!doctype html><body style="font: 20px sans-serif">{html}')
    return [(it.fault, it.text, it.size) for it in illegible(page, 20, **options)]


@pytest.mark.parametrize(
    "html",
    [
        '<p style="font-size: 10px">word</p>',
        '<div style="zoom: 0.25"><p style="zoom: 2">word</p></div>',
        '<div style="transform: scale(0.25)"><p style="scale: 2">word</p></div>',
        SVG.format(100, "", LABEL.format("")),
        SVG.format(100, "", LABEL.format('transform="rotate(-90 50 50)"')),
        SVG.format(200, "zoom: 0.5", LABEL.format("")),
        f'<div style="scale: 0.5">{SVG.format(200, "", LABEL.format(""))}</div>',
        f'<div style="zoom: 0.25">{SVG.format(400, "", PLOT.format(40))}</div>',
        'a<sub style="font-size: 10px">word</sub>',
    ],
)
def test_a_text_counts_at_the_size_at_which_it_is_drawn(page, html):
    assert faults(page, html) == [("small", "word", 10)]


def test_a_script_may_be_smaller_but_not_its_own_script_or_a_fraction(page):
    html = "<math><msup><mn>1</mn><msup><mn>2</mn><mn>3</mn></msup></msup>"
    html += "<mfrac><mn>4</mn><mn>5</mn></mfrac></math>"
    assert [text for _, text, _ in faults(page, html)] == ["3", "4", "5"]


@pytest.mark.parametrize(
    "html",
    [
        '<p style="margin-left: 370px">word</p>',
        BOX.format("overflow: hidden; text-indent: 40px", "word"),
        BOX.format("overflow: auto; text-indent: 40px", "word"),
        BOX.format("overflow: hidden", "a<br>word"),
        SVG.format(200, "", LABEL.format('dx="130"')),
        SVG.format(200, "", LABEL.format('dy="-45"')),
        SVG.format(200, "", PLOT.format(60)),
    ],
)
def test_a_text_that_is_cut_off_is_found(page, html):
    assert faults(page, html) == [("cut off", "word", 20)]


def test_what_is_hidden_or_may_scroll_is_no_fault(page):
    html = '<div style="font-size: 5px"><p hidden>a</p><p style="visibility: hidden">b</p></div>'
    html += "<details><summary>c</summary><small>d</small></details>"
    html += f'<pre style="overflow: auto; font-size: 20px">{"wide " * 50}</pre>'
    assert faults(page, html + SVG.format(200, "", PLOT.format(40)), may_scroll="pre") == []


def test_a_late_frame_is_measured(page, tmp_path):
    picture = Drawing(300, 100, "A picture")
    picture.text((50, 50), "word", size=4)
    save_html(deck([Frame("First"), Frame("Second", [picture])]), tmp_path / "a.html")
    page.goto((tmp_path / "a.html").as_uri())
    assert illegible(page, 8) == []
    assert [it.place for it in illegible(page, 8, every_frame=True)] == ["Second"]
