"""The words that need Python, those for a page without it, and the way to the live course."""

import re
from dataclasses import replace
from html import unescape
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_notebook

import lsqteach as lt
from lsqteach import course
from lsqteach.errors import InputError
from lsqteach.publish.conversion import lesson_of
from lsqteach.publish.listings import code_html
from lsqteach.publish.live_address import course_address
from lsqteach.publish.pages import render
from lsqteach.publish.shipped_lessons import lessons
from lsqteach.publish.versions import NEEDS_PYTHON, WITHOUT_PYTHON, leaving_out
from tests.publish.instructions import instructions_in
from tests.publish.notebooks import markdown

SPAN = '<span class="needs-python">'


def lesson(source, warn=pytest.fail):
    notebook = new_notebook(cells=[markdown(source)])
    return lesson_of(notebook, Path("a.ipynb"), {"a.ipynb": "a.html"}, warn)


def words(html, left_out=NEEDS_PYTHON):
    return " ".join(unescape(re.sub(r"<[^>]*>", "", leaving_out(left_out, html))).split())


def plain_words(notebook, path):
    pages = {other.name: f"{other.stem}.html" for other in lessons()}
    cells = lesson_of(notebook, path, pages, pytest.fail).cells
    shown = (cell.prose or code_html(cell.code) for cell in cells)
    return " ".join(map(words, shown))


@pytest.mark.parametrize(
    ("source", "live", "plain"),
    [
        (f"A. {SPAN}Drag $x$, **now**.</span> B.", "A. Drag x, now. B.", "A. B."),
        (f"{SPAN}Drag.<!-- otherwise: See $x$, *or* `y`. --></span>", "Drag.", "See x, or y."),
        (f"A {SPAN}<!--Otherwise: only\nhere--> </span>", "A", "A only here"),
        ("<span class='needs-python'>A<!-- otherwise: B --></span><!-- C -->", "A", "B"),
        (f"{SPAN}A<!-- otherwise: B --></span> {SPAN}C<!-- otherwise: D --></span>", "A C", "B D"),
        (f"| h |\n| - |\n| {SPAN}A<!-- otherwise: $|x|$ --></span> |", "h A", "h |x|"),
        (
            '<div class="needs-python">\n\n- *A*\n\n<!-- otherwise:\n*B*\n\n$$c$$\n-->\n\n</div>',
            "A",
            "B c",
        ),
    ],
)
def test_a_cell_holds_both_versions(source, live, plain):
    html = lesson(source).cells[0].prose
    assert (words(html, WITHOUT_PYTHON), words(html)) == (live, plain)


@pytest.mark.parametrize("around", ["`{}`", "```html\n{}\n```"])
def test_a_mark_that_is_quoted_as_code_stays_as_it_is(around):
    mark = f"{SPAN}A<!-- otherwise: B --></span>"
    assert words(lesson(around.format(mark)).cells[0].prose) == mark


@pytest.mark.parametrize(
    "source",
    [
        f"{SPAN}A</span><!-- otherwise: B -->",
        f"{SPAN}<!-- otherwise: B -->A</span>",
        "<span>A<!-- otherwise: B --></span>",
    ],
)
def test_a_misplaced_comment_is_named_and_left_out(source):
    said = []
    html = lesson(source, said.append).cells[0].prose
    assert "B" not in html and len(said) == 1 and "a.ipynb, cell 1" in said[0]


@pytest.mark.parametrize("gap", ["\n", "\n\n"])
def test_only_an_item_that_is_wholly_marked_goes(gap):
    items = [f"- {SPAN}Drag $x$.</span>", f"- {SPAN}A</span> and {SPAN}B</span>"]
    html = leaving_out(NEEDS_PYTHON, lesson(gap.join(items)).cells[0].prose)
    assert html.count("<li") == 1 and words(html) == "and"


def test_a_heading_keeps_the_anchor_that_jupyter_gives_it():
    made = lesson(f"## {SPAN}Drag<!-- otherwise: Watch --></span> it")
    assert made.sections[0].anchor == "Drag-it"


def test_only_an_invitation_after_a_statement_is_marked_in_code():
    listing = "# try both signs\nx = 1  # try another\ny = '# or put z'  # the rest"
    assert words(code_html(listing)) == "# try both signs x = 1 y = '# or put z' # the rest"


@pytest.mark.parametrize("path", lessons(), ids=lambda path: path.stem)
def test_a_lesson_gives_no_instruction_that_needs_python(path):
    """The browser tests add the widgets' frames, the outputs and the PDF."""
    notebook = nbformat.read(path, 4)
    assert instructions_in(plain_words(notebook, path)) == []
    sources = "".join(cell.source for cell in notebook.cells)
    assert not [c for c in re.findall(r"(?s)<!--(.*?)-->", sources) if "--" in c]


@pytest.mark.parametrize("path", lessons()[:14], ids=lambda path: path.stem)
def test_without_its_marks_a_lesson_would_fail(path):
    notebook = nbformat.read(path, 4)
    for cell in notebook.cells:
        cell.source = re.sub(r'(?s) class="needs-python"|<!--.*?-->', "", cell.source)
    assert instructions_in(plain_words(notebook, path)) != []


def test_the_numbers_that_only_the_plain_words_state():
    small, large = ([[1 + i * j for j in range(10)] for i in range(m)] for m in (10, 50))  # 7
    for way, factor in (("rank-1", 5), ("forming H", 25)):
        ratio = lt.count_operations(large, way) / lt.count_operations(small, way)
        assert ratio == pytest.approx(factor, rel=0.05)

    pivoted = lt.sweep("2 6 -1; -1 -3 6; -2 -6 2", arithmetic="exact", pivot=True)  # 18
    assert pivoted.R.diagonal().tolist() == [-9, -5, 0]

    A, b = "-6 6; -6 11; 3 -8", "17 -3 -11"  # 13
    given = course.hand_work(A, b, file=None).still().formulas
    assert course.hand_work(file=None).still().formulas == given
    record = lt.sweep(A, b, arithmetic="exact")
    mirrors = [(step.reflector.alpha, step.reflector.v.tolist()) for step in record.steps]
    assert mirrors == [(-9, [-15, -6, 3]), (5, [8, -4])]
    assert [step.after.tolist() for step in record.steps] == [
        [[9, -14, -13], [0, 3, -15], [0, -4, -5]],
        [[9, -14, -13], [0, -5, 5], [0, 0, -15]],
    ]
    assert record.x.tolist() == [-3, -1]


@pytest.mark.parametrize("ending", ["", "/", "/index.html", "/ "])
def test_the_live_address_becomes_a_folder(ending):
    assert course_address(f"https://example.org/a{ending}") == "https://example.org/a/"


@pytest.mark.parametrize(
    "given",
    [
        "example.org/a",
        "//example.org",
        "file:///notes",
        "javascript:alert(1)",
        "https://",
        "https://[example.org",
        "https://example.org:port/",
        "https://me:secret@example.org/",
        'https://example.org/"><b>',
        "https://example.org/a\nb",
        "https://example.org/?a=1",
        "https://example.org/#top",
        "https://example.org/06-sweep.html",
    ],
)
def test_any_other_live_address_is_refused(given):
    with pytest.raises(InputError, match="--live-url"):
        course_address(given)


def test_the_live_address_stays_text():
    made = replace(lesson("Words"), live_url=course_address("http://example.org/{{x}}&lt;'"))
    for page in (
        render("index.html", [made], slides=False, pdf=False),
        render("printed.html", [made]),
    ):
        assert 'href="http://example.org/{{x}}&amp;lt;&#39;/' in page
