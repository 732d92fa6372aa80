"""A notebook's HTML keeps its pictures and links, and fetches nothing."""

import base64

import pytest

from lsqteach.publish.markup import Surroundings, offline_html


@pytest.fixture
def warnings():
    return []


@pytest.fixture
def rewrite(tmp_path, warnings):
    pages = {"week 2.ipynb": "week 2.html"}
    attachments = {"pasted é.png": {"image/png": "QUJD\n"}}
    around = Surroundings(tmp_path, pages, attachments, warnings.append)
    return lambda html: offline_html(html, around)


def test_pictures_go_inside_the_page(rewrite, tmp_path, warnings):
    (tmp_path / "my plot.png").write_bytes(b"pixels")
    assert base64.b64encode(b"pixels").decode() in rewrite('<img src="my%20plot.png" alt="A plot">')
    assert 'src="data:image/png;base64,QUJD"' in rewrite('<img src="attachment:pasted%20é.png">')
    assert warnings == []


def test_a_missing_picture_is_reported_and_no_other_file_is_taken_for_one(
    rewrite, tmp_path, warnings
):
    (tmp_path / "marks.csv").write_text("private", encoding="utf-8")
    html = rewrite('<img src="gone.png"><img src="marks.csv">')
    assert html.count("Missing picture") == len(warnings) == 2 and "base64" not in html


def test_a_remote_picture_becomes_a_link(rewrite, warnings):
    html = rewrite('<img src="https://example.invalid/a.png" alt="Gauss">')
    assert html == '<a href="https://example.invalid/a.png">Picture: Gauss</a>'
    assert "save it beside the notebook" in warnings[0]


@pytest.mark.parametrize(
    "html",
    [
        '<script src="https://example.invalid/a.js"></script>',
        '<script>fetch("https://example.invalid")</script>',
        '<link rel="stylesheet" href="https://example.invalid/a.css">',
        '<meta http-equiv="refresh" content="0; url=https://example.invalid">',
        '<style>@import "https://example.invalid/a.css";</style>',
        '<p style="background: url(https://example.invalid/a.png)"></p>',
        "<p onclick=\"location='https://example.invalid'\"></p>",
        '<svg><image href="https://example.invalid/a.png"/></svg>',
        '<video><source src="https://example.invalid/a.mp4"></video>',
    ],
)
def test_nothing_is_left_to_fetch(rewrite, html):
    rewritten = rewrite(f"{html}<p>kept</p>")
    assert "example.invalid" not in rewritten and rewritten.endswith("<p>kept</p>")


def test_links(rewrite):
    assert 'href="week%202.html#Part-1"' in rewrite('<a href="./week%202.ipynb#Part-1">a</a>')
    assert rewrite('<a href="not-exported.ipynb">a</a>') == "<a>a</a>"
    assert 'href="https://example.invalid/a"' in rewrite(
        '<a href="https://example.invalid/a">a</a>'
    )


def test_a_cell_cannot_leave_an_element_open_or_close_ours(rewrite):
    assert rewrite("</div></main><details><b>1 &lt; 2") == "<details><b>1 &lt; 2</b></details>"
