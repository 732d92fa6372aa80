"""The live site as a whole: its start, its cells, what it keeps, and what it does when it fails."""

import json

import pytest
from playwright.sync_api import expect

from lsqteach.cli import main
from tests.browser.live import WebServer
from tests.browser.phone import PHONE, unreadable
from tests.publish.notebooks import code, markdown, write_notebook

START, PRACTICE = "00-start.html", "13-practice.html"
TOPS = """() => [...document.querySelectorAll("main > *, .lsq-frame")]
  .map((box) => Math.round(box.getBoundingClientRect().top))"""
IS_KEPT = "() => navigator.serviceWorker.controller?.state === 'activated'"


def solve_own_problem(tab):
    """The best line through (1, 6), (2, 5), (3, 7) and (4, 10) is 3.5 + 1.4t."""
    panel = tab.panel()
    tab.do(panel.get_by_label("A", exact=True).fill, "1 1; 1 2; 1 3; 1 4.0")
    tab.do(panel.get_by_label("b", exact=True).fill, "6 5 7 10")
    tab.do(panel.locator(".lsq-player").press, "End")
    expect(panel.locator(".lsq-frame")).to_contain_text("1.4")
    return panel


@pytest.mark.parametrize("phone", [False, True])
def test_the_stepper_works_at_once_and_nothing_moves_when_python_comes(open_live, web, phone):
    web.may_send_python.clear()
    tab = open_live(START, wait=False, phone=phone)
    player = tab.page.locator("[data-state=resting] .lsq-player")
    for _ in range(3):
        player.press("ArrowRight")
    expect(player).to_have_attribute("data-frame", "3")
    expect(tab.status).to_have_text("Starting Python…")
    expect(tab.page.locator("html")).to_have_attribute("data-live", "loading")
    tab.page.evaluate("scrollTo(0, 250)")
    before = tab.page.evaluate(TOPS)

    web.may_send_python.set()
    tab.wait_until_ready()
    assert tab.page.evaluate(TOPS) == before
    player = tab.panels.locator(".lsq-player")
    expect(player).to_have_attribute("data-frame", "3")
    expect(player).to_be_focused()
    solve_own_problem(tab)


def test_cells_are_edited_run_stopped_and_reset(open_live):
    tab = open_live(PRACTICE)
    alpha, u = tab.cell("def my_alpha"), tab.cell("def my_u")
    alpha, u = (
        tab.page.locator(f'.run[data-cell="{it.get_attribute("data-cell")}"]') for it in (alpha, u)
    )
    expect(alpha.locator(".output")).to_contain_text("sign-zero")
    editor = alpha.get_by_label("Python code")
    editor.fill("def my_alpha(a):")
    editor.press("End")
    tab.page.keyboard.type("\nreturn np.copysign(np.linalg.norm(a), a[0])\n")
    for _ in range(4):
        editor.press("Backspace")
    tab.page.keyboard.type("lt.check_alpha_code(my_alpha)")
    expect(alpha).to_contain_text("Changed, and not yet run.")
    tab.run(u)  # which needs the cell above it
    expect(alpha.locator(".output")).not_to_contain_text("sign-zero")
    expect(alpha.locator(".output")).to_contain_text("✓")

    tab.run(u, 'print("<b>1</b>")\nprint(2)\n1 / 0')
    expect(u.locator(".output").first).to_have_text("<b>1</b>\n2")
    expect(u.get_by_role("alert")).to_have_text(
        "line 3: 1 / 0\nZeroDivisionError: division by zero"
    )
    tab.run(u, 'lt.stepper("3; 4")')
    expect(u.get_by_label("A", exact=True)).to_have_value("3; 4")

    u.get_by_label("Python code").fill("while True: pass")
    u.get_by_role("button", name="Run").click()
    u.get_by_role("button", name="Stop").click()
    expect(u).to_contain_text("Stopped.")
    tab.wait_until_ready()
    tab.reload()  # the loop comes back as text, and does not run
    expect(u.get_by_label("Python code")).to_have_text("while True: pass")
    expect(alpha).to_contain_text("Your code is back.")
    expect(alpha.locator(".output")).to_be_hidden()  # which found a fault in the lesson's code
    u.get_by_role("button", name="Reset").click()
    expect(u.locator(".output")).to_contain_text("my_u")
    expect(u.get_by_role("button", name="Run")).to_be_visible()
    expect(u.get_by_role("button", name="Reset")).to_be_hidden()
    expect(editor).to_contain_text("copysign")


def test_the_words_and_the_prediction_follow_a_changed_matrix_and_come_back(open_live):
    tab = open_live("06-sweep.html")
    cell = tab.page.locator("#code-worked-input")
    words, question = (
        tab.page.locator("main > .prose"),
        tab.cards.filter(has_text="We have reached"),
    )
    answer = words.filter(has_text="Row by row")
    ours = answer.text_content()
    assert "(−2,1)" in ours and "15" in question.text_content()

    def run(action):
        tab.page.evaluate("window.ran = new Promise((go) => addEventListener('cell-run', go)), 0")
        action()
        tab.page.evaluate("ran")
        tab.settle()

    code = 'A, b = "1 1; 1 2; 1 3; 1 4", "6 5 7 10"\nworked = course.worked_sweep(A, b)'
    run(lambda: tab.run(cell, code))
    expect(answer).to_contain_text("(3.5,1.4)")
    expect(question).to_contain_text("−14")
    assert tab.page.locator(".failure").count() == 0
    assert tab.cards.count() == tab.page.locator(".cards").count()
    field = question.locator("input")
    field.fill("2.049")
    tab.do(field.press, "Enter")
    expect(question).to_contain_text("The other rows read")

    tab.page.set_viewport_size(PHONE)
    decimals = '"1.3 -2.1; -4.2 -3.9; 4.1 4.6; 4.5 4.3; 0.6 1.9", "1.2 7.5 -7.1 11.3 2.4"'
    run(lambda: tab.run(cell, f"A, b = {decimals}\nworked = course.worked_sweep(A, b)"))
    tab.uncover()
    expect(words.locator("table", has_text="11.3")).to_be_visible()
    assert unreadable(tab.page) == []

    run(cell.get_by_role("button", name="Reset").click)
    assert answer.text_content().split() == ours.split()


def test_the_picture_of_an_interact_stays_although_the_browser_cannot_draw_it(open_live, tmp_path):
    drawing = "import matplotlib.pyplot as plt\nfrom ipywidgets import interact\n\n"
    cell = code(drawing + "@interact\ndef draw(k=3):\n    plt.plot([0, k])")
    notebook = write_notebook(tmp_path / "a.ipynb", cell)
    assert main(["export", str(tmp_path / "site"), str(notebook), "--live"]) == 0
    server = WebServer(tmp_path / "site")
    tab = open_live("a.html", server=server)
    tab.run(tab.cell("@interact"))
    expect(tab.page.get_by_role("alert")).to_contain_text("matplotlib")
    expect(tab.page.locator(".snapshot img")).to_be_visible()
    expect(tab.page.locator(".snapshot")).to_contain_text("k = 3")
    server.stop()


def test_work_survives_a_reload_and_goes_to_another_device(open_live, tmp_path):
    start = open_live(START, phone=True)
    desk = open_live(PRACTICE, beside=start)
    panel = desk.panel()
    desk.do(panel.get_by_label("A", exact=True).fill, "3 1; 4 2; 0 2")
    desk.do(panel.get_by_label("b", exact=True).fill, "1 2 3")
    panel.get_by_label("α₁", exact=True).tap()
    desk.do(desk.page.keyboard.type, "5\n")
    expect(panel).to_contain_text("✓ right")
    solve_own_problem(start)  # in the other tab, which must not undo that
    start.reload()
    expect(start.panel().get_by_label("b", exact=True)).to_have_value("6 5 7 10")
    with start.page.expect_download() as download:
        start.page.get_by_role("button", name="Save my work").tap()
    download.value.save_as(file := tmp_path / "work.json")

    other = open_live(PRACTICE)
    for content, said in [(b"[1, 2", "not"), (file.read_bytes(), "")]:
        with other.page.expect_file_chooser() as chooser:
            other.page.get_by_role("button", name="Load work").click()
        chooser.value.set_files({"name": "a.json", "mimeType": "text/plain", "buffer": content})
        expect(other.status).to_contain_text(said)
    expect(other.panels.get_by_label("α₁", exact=True)).to_have_value("5", timeout=120_000)
    assert "6 5 7 10" in json.dumps(other.page.evaluate("({...localStorage})"))


def test_a_deck_takes_a_matrix_from_the_room(open_live):
    tab = open_live(f"slides/{START}")
    page, slide = tab.page, tab.page.locator(".slide.shown")
    while not slide.locator(".lsq-player").count():
        page.keyboard.press("PageDown")
    field = slide.get_by_label("A", exact=True)
    field.fill("")
    tab.do(page.keyboard.type, "1 1; 1 2; 1 3; 1 4")  # a space is no step here
    tab.do(slide.get_by_label("b", exact=True).fill, "6 5 7 10")
    count = int(slide.locator(".lsq-count").inner_text().partition("/")[2])
    for _ in range(count - 1):
        tab.do(page.keyboard.press, "PageDown")
        room, content = slide.bounding_box(), slide.locator(".content").bounding_box()
        assert content["y"] + content["height"] <= room["y"] + room["height"] + 1
    expect(slide.locator(".lsq-frame")).to_contain_text("1.4")
    page.keyboard.press("PageDown")
    expect(slide.locator(".lsq-player")).to_have_count(0)

    link = slide.get_by_role("link", name="Edit and run")
    for _ in range(3):
        if not link.count():
            page.keyboard.press("PageDown")
    link.click()
    expect(page.locator(":target")).to_contain_text("lt.solve(A, b, method)")


def test_the_site_works_with_no_network_and_a_new_export_replaces_it(open_live, tmp_path):
    def export(words):
        cells = markdown(f"# Week\n\n{words}"), code("import lsqteach as lt\n\nlt.stepper()")
        notebooks = [write_notebook(tmp_path / f"{name}.ipynb", *cells) for name in "ab"]
        assert main(["export", str(tmp_path / "site"), *map(str, notebooks), "--live"]) == 0

    export("Monday")
    server = WebServer(tmp_path / "site")
    tab = open_live("a.html", server=server, service_workers="allow")
    tab.page.wait_for_function(IS_KEPT)
    (first,) = tab.page.evaluate("caches.keys()")
    export("Tuesday")
    tab.reload()
    expect(tab.page.locator("main")).to_contain_text("Tuesday")
    tab.page.wait_for_function(
        "old => caches.keys().then((it) => (window.isNew = !it.includes(old))) && window.isNew",
        arg=first,
    )

    server.stop()
    tab.page.goto(server.url())
    tab.page.get_by_role("link", name="Week").last.click()
    tab.wait_until_ready()
    expect(tab.page.locator("main[data-page='b.html']")).to_contain_text("Tuesday")
    solve_own_problem(tab)


def still_steps(tab, reason):
    tab.wait_until_ready("failed")
    expect(tab.status).to_contain_text(reason)
    player = tab.page.locator(".lsq-offline .lsq-player")
    player.press("ArrowRight")
    expect(player).to_have_attribute("data-frame", "1")
    assert tab.page.locator("textarea:visible, .cell-bar:visible").count() == 0
    tab.errors.clear()  # the browser logs what it could not load


def test_from_a_file_the_page_says_why_python_cannot_start(open_live, live_course):
    tab = open_live("index.html", wait=False)
    tab.page.goto((live_course / START).as_uri())
    still_steps(tab, "it needs a web server")


@pytest.mark.parametrize(
    ("lost", "types", "reason"),
    [
        ([".wasm"], {}, "the server has no pyodide.asm.wasm"),
        (["numpy"], {}, "the server has no numpy"),
        ([], {"js": "text/plain"}, "did not send its files as scripts"),
    ],
)
def test_on_a_faulty_server_it_says_why_too(open_live, web, lost, types, reason):
    web.lost, web.types = lost, types
    still_steps(open_live(START, wait=False), reason)


def test_a_start_that_hangs_is_given_up(open_live, web):
    web.may_send_python.clear()
    tab = open_live("index.html", wait=False)
    tab.page.clock.install()
    tab.page.goto(web.url(START))
    for _ in range(100):  # the other files are still arriving, and each is a sign of life
        tab.page.clock.fast_forward(121_000)
    still_steps(tab, "it took too long")


def test_without_storage_python_runs_and_says_that_nothing_is_kept(open_live):
    tab = open_live("index.html", wait=False)
    tab.page.add_init_script(
        "Object.defineProperty(window, 'localStorage', {get() { throw new Error('denied'); }})"
    )
    tab.page.goto(tab.server.url(START))
    tab.wait_until_ready()
    solve_own_problem(tab)
    expect(tab.status).to_contain_text("keeps nothing")
