"""The stepper and the stage, as a newcomer meets them."""

import time

import nbformat
from playwright.sync_api import expect

from tests.browser.lab import opened

START = "00-start.ipynb"
DOT = """
import time
from lsqteach.view.drawing.frame import Frame
from lsqteach.view.drawing.plot import Axis, plot
from lsqteach.view.widgets.explorer import Explorer
drawn = []
def draw(a):
    time.sleep(PAUSE)
    drawn.append(a)
    axes = plot("A dot", Axis(0, 10), Axis(0, 10))
    axes.handle("a", a, "a", "The dot", step=0.1)
    return Frame(f"at {a[0]:g}, {a[1]:g} after {len(drawn)} pictures", [axes.drawing])
Explorer(draw, {"a": (5, 5)})
"""


def test_before_it_is_run_a_lesson_shows_stills_and_folded_answers(open_notebook, server):
    lesson = nbformat.read(server.lessons / START, 4)
    for cell in lesson.cells:
        cell.source += "  # so that it does not start" * (cell.cell_type == "code")
    nbformat.write(lesson, server.lessons / "not-started.ipynb")
    tab = open_notebook("not-started.ipynb")
    expect(tab.page.locator("em", has_text="To run this lesson")).to_be_in_viewport()
    expect(tab.page.locator(".jp-OutputArea img").first).to_be_visible()
    fold = tab.page.locator(".jp-OutputArea .lsq-question details")
    expect(fold.get_by_text("at least 14 digits")).to_be_hidden()
    fold.get_by_text("Answer").click()
    expect(fold.get_by_text("at least 14 digits")).to_be_visible()


def test_keys_buttons_slider_and_play(open_notebook):
    tab = open_notebook(START).run_all()
    player = tab.panel().locator(".lsq-player")
    tab.do(player.locator("svg").first.click)
    for key, frame in [
        ("ArrowRight", 1),
        ("End", 23),
        ("ArrowRight", 23),
        ("ArrowLeft", 22),
        ("Home", 0),
    ]:
        tab.do(tab.page.keyboard.press, key)
        expect(player).to_have_attribute("data-frame", str(frame))
    tab.do(player.get_by_role("button", name="Next").click)
    expect(player).to_contain_text("Take the column a")
    tab.do(player.get_by_role("slider").fill, "21")
    tab.do(player.get_by_role("button", name="Play").click)
    expect(player).to_have_attribute("data-frame", "23")
    expect(player.get_by_role("button", name="Play")).to_be_visible()
    expect(player).to_be_in_viewport(ratio=1)


def test_a_matrix_of_ones_own(open_notebook):
    tab = open_notebook(START).run_all()
    panel = tab.panel()
    player, (A, b) = panel.locator(".lsq-player"), panel.locator("textarea").all()
    tab.do(player.press, "End")
    expect(player).to_contain_text("The solution")
    tab.do(A.fill, "[[2, 0], [-1, 1], [0, 2]]")
    expect(panel.get_by_role("alert")).to_contain_text("3 rows")
    tab.do(b.fill, "1; 0; -1")
    tab.do(panel.get_by_label("Arithmetic").select_option, "exact")
    x = player.locator("svg").nth(1)
    expect(x).to_have_attribute("aria-label", "Heatmap of x, with rows 1/3; −1/3; blank.")
    tab.do(A.fill, "1 2; 3")
    expect(panel.get_by_role("alert")).to_contain_text("Row 2")
    screen = player.locator(".lsq-screen")
    expect(screen).to_have_css("filter", "blur(7px) grayscale(1)")
    tab.do(A.fill, "1 2; 3 4; 5 7")
    expect(screen).to_have_css("filter", "none")


def test_a_large_sweep_steps_and_saves_small(open_notebook, server):
    name = server.write(
        "import numpy as np, lsqteach as lt\n"
        "lt.stepper(np.random.default_rng(0).standard_normal((200, 50)), np.ones(200))"
    )
    tab = open_notebook(name).run_all()
    player = tab.panel().locator(".lsq-player")
    for frame in (5, 170, 352):
        tab.do(player.get_by_role("slider").fill, str(frame))
        expect(player).to_have_attribute("data-frame", str(frame))
    tab.command("docmanager:save")
    assert 10_000 < (server.lessons / name).stat().st_size < 5_000_000


def test_a_saved_notebook_stays_live_on_reload_and_opens_with_stills_later(open_notebook, server):
    name = server.write("import lsqteach as lt\nlt.stepper()")
    tab = open_notebook(name).run_all()
    tab.command("docmanager:save")
    saved = nbformat.read(server.lessons / name, 4).cells[0].outputs[0]
    assert "application/vnd.jupyter.widget-view+json" in saved.data
    tab.reload()
    player = tab.panel().locator(".lsq-player")
    tab.do(player.press, "End")
    expect(player).to_have_attribute("data-frame", "23")
    tab.page.goto("about:blank")
    server.stop_kernels()
    expect(open_notebook(name).page.locator(".jp-OutputArea img")).to_be_visible()


def test_mouse_keys_and_touch_move_a_handle(open_notebook, server):
    tab = open_notebook(server.write(DOT.replace("PAUSE", "0")), touch=True).run_all()
    panel = tab.panel()
    handle = panel.locator(".lsq-handle")
    tab.drag(handle, 400, -200)
    expect(panel).to_contain_text("at 10, 10 ")
    tab.do(tab.page.keyboard.press, "ArrowLeft")
    tab.do(tab.page.keyboard.press, "Shift+ArrowDown")
    expect(panel).to_contain_text("at 9.9, 9.5 ")
    box, screen = handle.bounding_box(), tab.page.context.new_cdp_session(tab.page)
    for step in range(11):
        point = {"x": box["x"] + 12 - 48 * step, "y": box["y"] + 12 + 36 * step}
        kind = "touchMove" if step else "touchStart"
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    tab.do(screen.send, "Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    expect(panel).to_contain_text("at 0, 0 ")


def test_a_click_and_a_quick_drag_move_a_point_and_do_not_remove_it(open_notebook, server):
    name = server.write("from lsqteach import course\ncourse.best_line('0 2 4', '1 4 5')")
    tab = open_notebook(name).run_all()
    panel = tab.panel()
    handle = panel.locator('[data-name="points-1"]')
    box, mouse = handle.bounding_box(), tab.page.context.new_cdp_session(tab.page)
    start = time.time()  # the events carry their own times, so a slow machine changes nothing
    for i, (kind, down) in enumerate(
        [("Pressed", 0), ("Released", 0), ("Pressed", 0), ("Moved", 60), ("Released", 60)]
    ):
        event = {"type": f"mouse{kind}", "x": box["x"] + 12, "y": box["y"] + 12 + down}
        event |= {"button": "left", "clickCount": 1, "timestamp": start + i / 20}
        tab.do(mouse.send, "Input.dispatchMouseEvent", event)
    expect(panel).to_contain_text("these 3 points")
    assert handle.bounding_box()["y"] > box["y"] + 40


def test_moves_do_not_queue_up_behind_a_slow_kernel(open_notebook, server):
    tab = open_notebook(server.write(DOT.replace("PAUSE", "1.5"))).run_all()
    panel = tab.panel()
    tab.drag(panel.locator(".lsq-handle"), 400, -200)  # eight moves
    expect(panel).to_contain_text("at 10, 10 ")
    assert int(panel.locator(".lsq-title").inner_text().split()[-2]) <= 4


def test_broken_javascript_is_noticed(browser, server):
    name = server.write(
        "import lsqteach as lt\nfrom lsqteach.view.widgets.player import Player\n"
        "Player._esm = str(Player._esm).replace('setPlaying(false);', 'noSuchFunction();')\n"
        "lt.stepper()"
    )
    with opened(browser, server, name) as tab:
        player = tab.run_all().panel().locator(".lsq-player")
        assert tab.faults() == []
        with tab.page.expect_event("pageerror"):
            tab.do(player.press, "ArrowRight")
        assert "noSuchFunction" in "".join(tab.faults())


def test_a_script_that_loads_late_still_hears_the_kernel(open_notebook, server):
    name = server.write(
        "import lsqteach as lt\nfrom lsqteach.view.widgets.player import Player\n"
        "Player._esm = 'await new Promise((go) => setTimeout(go, 2500));' + str(Player._esm)\n"
        "stepper = lt.stepper()\ndisplay(stepper)\nstepper.set(A='3; 4', b='1 2')"
    )
    tab = open_notebook(name).run_all()
    player = tab.panel().locator(".lsq-player")
    expect(player).to_contain_text("1 / 10")
    tab.do(player.press, "End")
    expect(player).to_contain_text("The solution")
