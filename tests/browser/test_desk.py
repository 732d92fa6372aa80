"""The desk under a student's hands: keys, pasting, a phone, and coming back to it."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_lessons import serious_violations

PROBLEM = '"2 -6; -1 -2; -2 1", "-5 -10 15"'
STICKING_OUT = """(panel) => {
  const edge = panel.getBoundingClientRect().right + 1;
  const parts = panel.querySelectorAll("input, button, select, textarea, p, math, .lsq-picture");
  const outside = [...parts].filter((part) => part.getBoundingClientRect().right > edge);
  return outside.map((part) => part.outerHTML);
}"""


@pytest.fixture
def open_desk(open_notebook, server):
    def open_one(arguments=f"{PROBLEM}, file=None", **options):
        code = f"from lsqteach.course import hand_work\ndesk = hand_work({arguments})\ndesk"
        tab = open_notebook(server.write(code), **options).run_all()
        return tab, tab.panel()

    return open_one


def cell(panel, name):
    return panel.get_by_role("textbox", name=name, exact=True)


def row(panel, name):
    return panel.locator(f'.lsq-row[data-name="{name}"]')


def values(panel, name):
    return [box.input_value() for box in row(panel, name).locator("input").all()]


def paste(tab, box, text):
    tab.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    box.click()
    tab.page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    tab.do(box.press, "ControlOrMeta+v")


def test_keys_move_and_a_cell_is_judged_when_it_is_left(open_desk):
    tab, panel = open_desk(dark=True)
    keys, alpha = tab.page.keyboard, cell(panel, "α₁")
    alpha.click()
    tab.do(keys.type, "6/")
    expect(row(panel, "alpha1").locator(".lsq-verdict")).to_be_empty()
    tab.do(keys.press, "Tab")
    expect(alpha).to_have_attribute("aria-invalid", "true")
    tab.do(keys.press, "Shift+Tab")
    tab.do(keys.type, "3,0\n5\n-1\n-2\n")
    expect(row(panel, "v1")).to_contain_text("✓ right")
    for key, name in [
        ("ArrowRight", "A₁, row 1, column 2"),
        ("ArrowDown", "A₁, row 2, column 2"),
        ("ArrowLeft", "A₁, row 2, column 1"),
        ("ArrowUp", "A₁, row 1, column 1"),
        ("ArrowUp", "v₁, entry 3"),
        ("Enter", "A₁, row 1, column 1"),
    ]:
        tab.do(keys.press, key)
        expect(cell(panel, name)).to_be_focused()
    tab.do(keys.type, "????")
    expect(cell(panel, "vᵀc, entry 1")).to_be_visible()
    expect(cell(panel, "A₁, row 1, column 1")).to_be_focused()
    tab.do(keys.type, "<img src=x>$a$\n7\n")
    expect(panel.locator("img, mjx-container")).to_have_count(0)
    assert serious_violations(tab.page) == []


def test_an_answer_disturbs_neither_the_typing_nor_the_focus(open_desk):
    tab, panel = open_desk()
    cell(panel, "α₁").click()
    tab.do(tab.page.keyboard.type, "3\n12")
    tab.page.keyboard.press("ArrowLeft")
    write = "desk.answers.fields['v1'].write('7 8 9')"
    tab.do(
        tab.page.evaluate,
        """(code) => window.jupyterapp.shell.currentWidget.sessionContext.session.kernel
          .requestExecute({code}).done.then(() => {})""",
        write,
    )
    tab.do(tab.page.keyboard.type, "0")
    assert values(panel, "v1") == ["102", "8", "9"]


def test_pasting_a_matrix_and_a_whole_calculation(open_desk):
    tab, panel = open_desk()
    paste(tab, cell(panel, "A₁, row 2, column 2"), "[[-3, 4],\n [0, -4],\n [0, -3]]")
    assert values(panel, "A1") == ["-3", "4", "0", "-4", "0", "-3"]
    paste(tab, cell(panel, "A₁, row 2, column 2"), "1 2 3 4 5")
    expect(row(panel, "A1")).to_contain_text("Nothing was pasted")
    tab.do(panel.get_by_role("button", name="Paste a whole calculation").click)
    tab.do(panel.get_by_label("Your work").fill, "A = [3 1; 4 2]\nalpha1 = 5\nv1 = [8 9]")
    tab.do(panel.get_by_role("button", name="Check", exact=True).click)
    expect(panel).to_contain_text("adding α to every entry")
    expect(row(panel, "A1")).to_contain_text("✓ right")


def test_a_phone_has_the_missing_keys_and_clips_nothing(open_desk):
    tab, panel = open_desk('file=None, kind="householder"', phone=True)
    if tab.page.locator("#jp-left-stack").is_visible():
        tab.command("application:toggle-left-area")
    alpha = cell(panel, "α₁")
    alpha.tap()
    for name in ("Minus", "Square root"):
        tab.do(panel.get_by_role("button", name=name).tap)
    tab.page.keyboard.insert_text("25")
    tab.do(panel.get_by_role("button", name="Fraction bar").tap)
    tab.page.keyboard.insert_text("1,0")
    tab.do(panel.get_by_role("button", name="Next cell").tap)
    expect(alpha).to_have_value("-√25/1,0")
    expect(row(panel, "alpha1")).to_contain_text("✓ right")
    expect(cell(panel, "v₁, entry 1")).to_be_focused()
    tab.do(tab.page.keyboard.type, "1\n2\n3\n4\n")
    tab.do(row(panel, "v1").locator(".lsq-hint").tap)
    hint, slip = (row(panel, "v1").locator(part) for part in (".lsq-hints", ".lsq-notes"))
    expect(hint).to_be_in_viewport()
    assert hint.bounding_box()["y"] < slip.bounding_box()["y"]
    for _ in range(5):
        tab.do(row(panel, "A1").locator(".lsq-hint").tap)
    expect(alpha).to_have_css("font-size", "16px")
    assert panel.evaluate(STICKING_OUT) == []


def test_entries_survive_a_corrected_b_a_reload_and_a_restart(open_desk):
    tab, panel = open_desk('file="kept.json"')
    tab.do(panel.get_by_label("Kind").select_option, label="The normal equations")
    cell(panel, "AᵀA, row 1, column 1").click()
    tab.do(tab.page.keyboard.type, "9\n9\n9\n18\n1\n")
    tab.do(cell(panel, "b").fill, "1 2 3")
    assert values(panel, "AtA") == ["9", "9", "9", "18"] and values(panel, "Atb") == ["", ""]

    tab.command("docmanager:save")
    tab.reload()
    expect(cell(tab.panel(), "AᵀA, row 2, column 2")).to_have_value("18")

    tab.restart_kernel()
    panel = tab.run_all().panel()
    expect(row(panel, "AtA")).to_contain_text("✓ right")
    saved = panel.get_by_label("Saved")
    tab.do(saved.select_option, label="Exercise 1 · The normal equations · 3 × 2")
    assert values(panel, "Atb") == ["1", ""]


def test_a_wide_grid_takes_the_room_that_there_is(open_desk):
    tab, panel = open_desk('file=None, kind="projection"')
    if tab.page.locator("#jp-left-stack").is_visible():
        tab.command("application:toggle-left-area")
    tab.do(panel.get_by_label("Size").select_option, label="5 × 3")
    paste(tab, cell(panel, "P, row 1, column 1"), "; ".join(["-100/225 " * 5] * 5))
    grid = row(panel, "P").locator(".lsq-right-side")
    assert grid.evaluate("(box) => box.scrollWidth <= box.clientWidth")
    exercise = cell(panel, "Exercise")
    exercise.fill("7")
    tab.do(exercise.press, "Enter")
    expect(panel.get_by_label("Saved")).to_have_value("Exercise 7 · A projection · 5 × 3")
