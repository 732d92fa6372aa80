"""The exported pages, opened from files with the network off."""

import re
from contextlib import redirect_stderr
from io import BytesIO, StringIO
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from axe_playwright_python.sync_playwright import Axe
from matplotlib.image import imread
from playwright.sync_api import expect

import lsqteach as lt
from lsqteach.cli import main
from lsqteach.publish.chromium import find_chromium, print_pdf
from lsqteach.publish.shipped_lessons import lessons
from lsqteach.topics.reflection.widgets import derive_alpha
from tests.browser.legibility import illegible
from tests.browser.pdf import pdf_text, smallest_sizes
from tests.browser.phone import PHONE, too_tall, unreadable
from tests.publish.instructions import instructions_in
from tests.publish.notebooks import code, markdown, write_notebook

PAGES = [f"{lesson.stem}.html" for lesson in lessons()]
PROJECTOR = {"width": 1280, "height": 720}
FRAMES = len(lt.stepper("3; 4").offline_deck())
LONG = [f"Paragraph {i} of a cell that is far too long for one slide." for i in range(30)]
LISTING = [f"x{i} = {i}" for i in range(50)]
OWN = [
    markdown(
        "# Week 3\n\n**Predict.** What?\n\n<details><summary>Answer</summary>\n\nFive.</details>"
    ),
    code('import lsqteach as lt\n\nlt.stepper("3; 4")'),
    markdown('## After\n\n![Far](https://example.invalid/a.png) <script src="b.js"></script>'),
    markdown("\n\n".join(LONG)),
    code("\n".join(LISTING)),
    code('from lsqteach.topics.reflection.widgets import hunt_alpha\n\nhunt_alpha("3 4")'),
]
LIVE = "https://example.invalid/course"
MARKED = [
    markdown(
        '# Week 4\n\nFirst. <span class="needs-python">Drag.<!-- otherwise: Look. --></span>\n\n'
        '- Kept\n- <span class="needs-python">Type.</span>'
    ),
    markdown('<span class="needs-python">Press Hint.</span>'),
    code('import lsqteach as lt\n\nlt.stepper("3; 4")'),
    markdown(
        '<div class="needs-python">\n\n<details><summary>More</summary>Click.</details>\n\n'
        + "\n\n".join(LONG[:15])
        + "\n\n<!-- otherwise:\n"
        + "\n\n".join(LONG[15:])
        + "\n-->\n\n</div>"
    ),
]

# Whatever sticks out of the slide in any frame, and an <img> whose labels are too small.
MISFITS = """async () => {
  const slide = document.querySelector(".slide.shown"), faults = new Set();
  const model = slide.querySelector(".lsq-offline")?.model, room = slide.getBoundingClientRect();
  for (const fold of slide.querySelectorAll("details")) fold.open = true;
  for (let frame = 0; frame < (model?.get("deck").count ?? 1); frame++) {
    await model?.set("index", frame);
    for (const box of slide.querySelectorAll(".content, .content :is(p, pre, table, img, math)")) {
      const {bottom, right} = box.getBoundingClientRect();
      if (bottom > room.bottom + 1 || right > room.right + 1) faults.add("sticks out");
    }
  }
  for (const image of slide.querySelectorAll("img[src^='data:image/svg']")) {
    const drawn = atob(image.src.split(",")[1]).match(/viewBox="0 0 (\\S+) (\\S+)"/);
    const {width, height} = image.getBoundingClientRect();
    if (14 * Math.min(width / drawn[1], height / drawn[2]) < 20) faults.add("small labels");
  }
  return [...faults];
}"""
# A choice on another slide than its question, and an answer on a slide without it.
PARTED_QUESTIONS = """() => [
  ...[...document.querySelectorAll(".lsq-question")]
    .filter((it) => /^[A-Z]\\./.test(it.textContent.trim())),
  ...document.querySelectorAll(".answer:not(.recap:has(*) + *)"),
].map((it) => it.textContent.slice(0, 60))"""
# Of every slide, every fold and every frame.
ALL_WORDS = """() => {
  for (const fold of document.querySelectorAll("details")) fold.open = true;
  for (const slide of document.querySelectorAll(".slide")) slide.classList.add("shown");
  const words = [document.querySelector("main").innerText];
  for (const player of document.querySelectorAll(".lsq-offline"))
    for (let frame = 0; frame < player.model.get("deck").count; frame++) {
      player.model.set("index", frame);
      words.push(player.querySelector(".lsq-screen").innerText);
    }
  return words.join("\\n");
}"""
WIDEST_PAGE = """() => {
  const widths = [document.documentElement.scrollWidth];
  for (const {model} of document.querySelectorAll(".lsq-offline"))
    for (let frame = 0; frame < model.get("deck").count; frame++) {
      model.set("index", frame);
      widths.push(document.documentElement.scrollWidth);
    }
  return Math.max(...widths);
}"""


@pytest.fixture(scope="session")
def course(chromium, tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    with redirect_stderr(StringIO()) as complaints:
        status = main(["export", str(folder), "--slides", "--pdf"])
    assert (status, complaints.getvalue()) == (0, "")
    return folder


@pytest.fixture(scope="session")
def own(chromium, tmp_path_factory):
    folder = tmp_path_factory.mktemp("own")
    notebook = write_notebook(folder / "week #3.ipynb", *OWN)
    assert main(["export", str(folder), str(notebook), "--slides", "--pdf"]) == 0
    return folder


@pytest.fixture(scope="session")
def marked(chromium, tmp_path_factory):
    folder = tmp_path_factory.mktemp("marked")
    notebook = write_notebook(folder / "week #4.ipynb", *MARKED)
    options = ["--slides", "--pdf", "--live-url", LIVE]
    assert main(["export", str(folder), str(notebook), *options]) == 0
    return folder


@pytest.fixture
def visit(browser):
    """Opens a file. Any error, and any request but for a page, fails the test at its end."""
    faults, contexts = [], []

    def note_request(request):
        if not (request.url.startswith("file:") and request.is_navigation_request()):
            faults.append(request.url)

    def open_page(path, viewport=PROJECTOR, **options):
        contexts.append(browser.new_context(viewport=viewport, offline=True, **options))
        page = contexts[-1].new_page()
        page.on("request", note_request)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.goto(path.as_uri())
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


def serious(page):
    found = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    return [
        (violation["id"], node["html"][:150])
        for violation in found
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]


def all_words(page):
    expect(page.locator("#count:empty")).to_have_count(0)  # slides are laid out first
    return page.evaluate(ALL_WORDS)


def set_live(page, state):
    page.evaluate("(state) => (document.documentElement.dataset.live = state)", state)


def slide_faults(page, only_if="*"):
    """Goes through the whole deck. Also gives the words of each slide."""
    shown = page.locator(".slide.shown")
    expect(shown).to_have_count(1)
    faults, words = [], []
    for number in range(1, int(page.locator("#count").inner_text().partition("/")[2]) + 1):
        if shown.locator(only_if).count():
            found = page.evaluate(MISFITS)
            found += illegible(page, 20, within=".slide.shown, footer", every_frame=True)
            faults += [(number, fault) for fault in found]
        words.append(page.evaluate("document.querySelector('.slide.shown').innerText"))
        page.keyboard.press("n")
    return faults, words


@pytest.mark.parametrize("name", PAGES)
def test_a_lesson_on_a_phone(course, visit, name):
    page = visit(course / name, PHONE, color_scheme="dark" if PAGES.index(name) % 2 else "light")
    assert page.locator(".lsq-player").count() == page.locator(".lsq-offline").count()
    folds = page.locator(".lsq-question > details").count()
    assert folds == page.locator(".lsq-question").count() and (folds or name == "21-glossary.html")
    assert page.locator("details[open]").count() == 0
    page.evaluate("document.querySelectorAll('details').forEach((fold) => fold.open = true)")
    words = "\n".join(page.locator(".prose, .output:not(:has(pre))").all_inner_texts())
    assert not re.findall(r"\$|\\[a-z]{2,}|To run this lesson", words)
    assert page.evaluate(WIDEST_PAGE) == PHONE["width"]
    assert unreadable(page, every_frame=True) == [] and too_tall(page) == []
    for address in page.evaluate("[...document.links].map((link) => link.href)"):
        if address.startswith("file:"):
            assert (course / url2pathname(urlsplit(address).path)).is_file(), address
    assert page.locator("a:not([href])").all_inner_texts() == []
    assert serious(page) == []


@pytest.mark.parametrize("name", PAGES)
def test_every_slide_fits_a_projector(course, visit, name):
    page = visit(course / "slides" / name)
    faults, words = slide_faults(page)
    assert faults == [] and all(text.strip() for text in words)
    assert page.evaluate(PARTED_QUESTIONS) == []
    set_live(page, "ready")
    page.keyboard.press("Home")
    faults, words = slide_faults(page, only_if=".needs-python, .without-python")
    assert faults == [] and all(text.strip() for text in words)


def test_the_index_leads_to_every_lesson_and_shows_what_has_been_read(course, visit):
    page = visit(course / "index.html", PHONE)
    expect(page.locator(".lessons h2 a")).to_have_count(len(PAGES))
    assert page.evaluate(WIDEST_PAGE) == PHONE["width"] and serious(page) == []
    assert unreadable(page) == []
    expect(page.locator(".read:visible")).to_have_count(0)
    page.get_by_role("link", name="6. The sweep", exact=True).click()
    page.locator("[rel=next]").scroll_into_view_if_needed()
    expect(page.locator("#progress")).to_have_css("scale", re.compile(r"^(1|0\.9)"))
    page.get_by_role("link", name="All lessons").click()
    expect(page.locator("li:has(.read:visible) h2")).to_have_text(["6. The sweep"])


def test_players_step_folds_fold_and_the_theme_changes(own, visit):
    page = visit(own / "index.html")
    page.get_by_role("link", name="Week 3", exact=True).click()
    expect(page.get_by_text("Five.")).to_be_hidden()
    page.get_by_text("Answer").click()
    expect(page.get_by_text("Five.")).to_be_visible()
    player = page.locator(".lsq-player").first
    player.get_by_role("button", name="Next").click()
    page.keyboard.press("ArrowRight")
    expect(player).to_have_attribute("data-frame", "2")
    expect(player).to_contain_text("Find α")
    page.locator("#theme").click()
    page.reload()
    expect(page.locator("body")).to_have_css("background-color", "rgb(17, 17, 17)")
    assert serious(page) == []


@pytest.mark.parametrize(("on", "back"), [("PageDown", "PageUp"), ("ArrowRight", "ArrowLeft")])
def test_a_clicker_goes_through_folds_and_frames_and_then_on(own, visit, on, back):
    page = visit(own / "slides" / "week #3.html")
    shown, player = page.locator(".slide.shown"), page.locator(".lsq-player").first
    expect(shown).to_contain_text("Week 3")
    page.keyboard.press(on)
    expect(shown.get_by_text("Five.")).to_be_hidden()
    page.keyboard.press(on)
    expect(shown.get_by_text("Five.")).to_be_visible()
    for frame in range(FRAMES):
        page.keyboard.press(on)
        expect(player).to_be_visible()
        expect(player).to_have_attribute("data-frame", str(frame))
        player.focus()  # as after a click on it: one press is still one step
    assert serious(page) == []
    page.keyboard.press(on)
    expect(shown).to_contain_text("After")
    for frame in reversed(range(FRAMES)):
        page.keyboard.press(back)
        expect(player).to_be_visible()
        expect(player).to_have_attribute("data-frame", str(frame))
    page.keyboard.press(back)
    page.reload()
    expect(shown).to_contain_text("Predict.")


def test_a_clicker_takes_a_slider_in_nine_stops_and_keeps_the_telling_ones(own, visit):
    page = visit(own / "slides" / "week #3.html")
    title, seen = page.locator(".slide.shown .lsq-title"), []
    expect(page.locator(".slide.shown")).to_have_count(1)
    page.keyboard.press("End")
    for key in ["PageDown"] * 12 + ["PageUp"] * 8:
        seen.append(title.inner_text())
        page.keyboard.press(key)
    assert len(set(seen)) == 9 and title.inner_text() == seen[0]
    assert {"α = −5", "α = 5"} <= {words.partition(":")[0] for words in seen}


def test_the_space_bar_goes_on_after_a_click_but_presses_a_button_reached_by_keys(own, visit):
    page = visit(own / "slides" / "week #3.html")
    count, player = page.locator("#count"), page.locator(".lsq-player").first
    expect(count).to_have_text(re.compile("^1 /"))
    page.locator("#theme").click()
    page.keyboard.press("Space")
    page.get_by_text("Answer").click()
    page.keyboard.press("Space")
    player.get_by_role("button", name="Last frame").click()
    player.get_by_role("button", name="Back").click()
    page.keyboard.press("Space")
    expect(player).to_have_attribute("data-frame", str(FRAMES - 1))
    page.locator("#back").focus()
    page.keyboard.press("Space")
    expect(player).to_have_attribute("data-frame", str(FRAMES - 2))


def test_a_reload_keeps_the_open_fold_and_the_frame(own, visit):
    page = visit(own / "slides" / "week #3.html")
    player = page.locator(".slide.shown .lsq-player")
    expect(page.locator(".slide.shown")).to_have_count(1)
    for _ in range(2):
        page.keyboard.press("PageDown")
    expect(page).to_have_url(re.compile(r"#2\.2$"))
    page.reload()
    expect(page.get_by_text("Five.")).to_be_visible()
    for _ in range(2):
        page.keyboard.press("PageDown")
    player.get_by_role("button", name="Next").click()
    page.reload()
    expect(player).to_have_attribute("data-frame", "2")


def test_each_slide_of_the_exams_solutions_shows_its_problem(course, visit):
    page = visit(course / "slides" / "20-mock-exam.html")
    expect(page.locator(".slide.shown")).to_have_count(1)
    asked, recaps, solved = (
        [" ".join(text.split()) for text in page.locator(selector).all_text_contents()]
        for selector in (".lsq-question", ".slide:has(.answer) .recap", ".answer")
    )
    assert len(recaps) == len(solved) > len(asked) > 1
    for recap, solution in zip(recaps, solved, strict=True):
        if found := re.match(r"Solution (\d+)", solution):
            number = found[1]
        assert any(it.startswith(f"Problem {number}. {recap}") for it in asked)


def test_a_swipe_turns_the_slide_and_the_black_screen_keeps_the_place(own, visit):
    page = visit(own / "slides" / "week #3.html", has_touch=True)
    count, screen = page.locator("#count"), page.context.new_cdp_session(page)
    expect(count).to_have_text(re.compile("^1 /"))
    for distance, slide in ((-200, 2), (-20, 2), (200, 1)):
        for kind, xs in (("Start", [600]), ("Move", [600 + distance]), ("End", [])):
            points = [{"x": x, "y": 600} for x in xs]
            screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
        expect(count).to_have_text(re.compile(f"^{slide} /"))
    for key, is_black in (("b", True), ("PageDown", False), (".", True), (".", False)):
        page.keyboard.press(key)
        assert (imread(BytesIO(page.screenshot()))[..., :3].max() == 0) == is_black
        expect(count).to_have_text(re.compile("^1 /"))


def test_long_cells_are_spread_over_slides_and_lose_nothing(own, visit):
    faults, words = slide_faults(visit(own / "slides" / "week #3.html"))
    lines = "\n".join(words).splitlines()
    assert faults == [] and [line for line in lines if line in LONG + LISTING] == LONG + LISTING


def test_a_saved_stepper_steps(tmp_path, visit):
    lt.stepper("3 1; 4 2; 0 2", "1 2 3").save(tmp_path / "qr.html")
    page = visit(tmp_path / "qr.html", PHONE)
    expect(page.locator(".lsq-player")).to_be_focused()
    page.keyboard.press("End")
    expect(page.locator(".lsq-title")).to_contain_text("The solution")
    assert page.evaluate(WIDEST_PAGE) == PHONE["width"] and serious(page) == []


def test_the_pdf_has_open_folds_and_frames_side_by_side(own):
    text = pdf_text(own / "notes.pdf")
    assert "Five." in text and re.search(r"Form v and u .* Check Ha", text)
    assert re.findall(rf"(\d+) ?/ ?{FRAMES}\b", text) == [str(i + 1) for i in range(FRAMES)]


def test_the_contents_of_the_pdf_give_the_first_page_of_every_lesson(course):
    pages = pdf_text(course / "notes.pdf").split("\f")
    listed = re.findall(r"(?m)^ *(\d+\. \w+).* (\d+)$", pages[0])
    assert len(listed) == len(PAGES) - 1  # the first lesson has no number
    for title, page in listed:
        lines = pages[int(page) - 1].strip().splitlines()
        assert lines[0].startswith(title) and lines[-1].strip() == page


def test_no_text_in_the_pdf_is_under_seven_points(course):
    sizes = smallest_sizes((course / "notes.pdf").read_bytes())
    assert len(sizes) == pdf_text(course / "notes.pdf").count("\f")
    assert {page: size for page, size in enumerate(sizes, 1) if size < 7} == {}


def test_the_sizes_in_a_pdf_are_measured_as_they_are_drawn(chromium, tmp_path):
    pages = [
        "a",
        'a<p style="zoom: 0.5; opacity: 0.5">b<span style="opacity: 0.5">c</span></p>',
        'a<svg viewBox="0 0 400 400" width="100"><text x="50" y="50">b</text></svg>',
    ]
    html = "".join(f'<div style="font-size: 12pt; break-before: page">{it}</div>' for it in pages)
    sizes = smallest_sizes(print_pdf(find_chromium(), html, tmp_path))
    assert sizes == pytest.approx([12, 6, 3], abs=0.02)


def test_the_pdf_has_every_line_of_a_derivation(course):
    text, lines = pdf_text(course / "notes.pdf"), derive_alpha().offline_deck()
    assert len(lines) > 4
    assert [lines[i].title for i in range(len(lines)) if lines[i].title not in text] == []


@pytest.mark.parametrize("name", PAGES)
def test_notes_and_slides_give_no_instruction_that_needs_python(course, visit, name):
    for path in (course / name, course / "slides" / name):
        assert instructions_in(all_words(visit(path))) == []


def test_the_pdf_gives_no_instruction_that_needs_python(course):
    assert instructions_in(pdf_text(course / "notes.pdf")) == []


def test_an_instruction_in_the_words_or_in_a_late_frame_is_found(chromium, tmp_path, visit):
    widget = (
        "from lsqteach.view.drawing.frame import Frame\n"
        "from lsqteach.view.widgets.explorer import Explorer\n"
        'Explorer(lambda why: Frame("A", why=why), {"why": ""}, tour=("why", ["", "Press Hint."]))'
    )
    fold = markdown("<details><summary>Answer</summary>\n\nDrag the diamond.</details>")
    notebook = write_notebook(tmp_path / "a.ipynb", fold, code(widget))
    assert main(["export", str(tmp_path), str(notebook), "--slides", "--pdf"]) == 0
    pages = [all_words(visit(tmp_path / name)) for name in ("a.html", "slides/a.html")]
    for words in (*pages, pdf_text(tmp_path / "notes.pdf")):
        assert {found.split()[0] for found in instructions_in(words)} == {"Drag", "Press"}


def test_the_root_element_chooses_the_words_and_print_takes_the_plain_ones(marked, visit):
    page = visit(marked / "week #4.html")
    first, caption = page.locator(".prose").first, page.locator("figcaption a")
    expect(caption).to_have_attribute("href", f"{LIVE}/week%20%234.html")
    assert first.inner_text().split() == ["First.", "Look.", "Kept"]
    for state, media, is_live in [
        ("loading", "screen", True),
        ("ready", "screen", True),
        ("ready", "print", False),
        ("failed", "screen", False),
    ]:
        set_live(page, state)
        page.emulate_media(media=media)
        words = "First. Drag. Kept Type." if is_live else "First. Look. Kept"
        assert first.inner_text().split() == words.split()
        assert first.locator("li:visible").count() == 1 + is_live
        assert caption.is_visible() != is_live


def test_slides_hold_each_version_and_none_is_empty(marked, visit):
    page = visit(marked / "slides" / "week #4.html")
    for state, paragraphs in (("failed", LONG[15:]), ("ready", LONG[:15])):
        expect(page.locator(".slide.shown")).to_have_count(1)
        set_live(page, state)
        page.keyboard.press("Home")
        faults, words = slide_faults(page)
        assert faults == [] and all(text.strip() for text in words)
        assert [line for line in "\n".join(words).splitlines() if line in LONG] == paragraphs


def test_slides_keep_their_place_when_python_fails(marked, visit):
    page = visit(marked / "slides" / "week #4.html")
    shown, count = page.locator(".slide.shown"), page.locator("#count")
    expect(shown).to_have_count(1)
    set_live(page, "loading")
    for key in ("n", "n", "n", "PageDown", "b"):
        page.keyboard.press(key)
    expect(count).to_have_text(re.compile("^4 /"))
    set_live(page, "failed")
    expect(count).to_have_text(re.compile("^3 /"))
    expect(shown.locator(".lsq-player")).to_have_attribute("data-frame", "1")
    set_live(page, "ready")
    for key in ("b", "p"):
        page.keyboard.press(key)
    expect(shown).to_contain_text("Press Hint.")
    set_live(page, "failed")
    expect(shown.locator(".lsq-player")).to_be_visible()


def test_the_index_and_the_pdf_say_where_the_live_course_is(marked, own, visit):
    expect(visit(marked / "index.html").get_by_role("link", name=f"{LIVE}/")).to_be_visible()
    expect(visit(own / "index.html").get_by_text("lsqteach lab")).to_be_visible()
    linked, unlinked = (" ".join(pdf_text(site / "notes.pdf").split()) for site in (marked, own))
    assert f"{LIVE}/week%20%234.html" in linked and "First. Look." in linked
    assert "Drag." not in linked and "lsqteach lab and open week #3.ipynb" in unlinked
