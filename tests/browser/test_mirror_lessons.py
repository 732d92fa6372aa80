"""What is special in the lessons on reflections, on α and on cost."""

from playwright.sync_api import expect


def test_turning_the_mirror_moves_the_image(open_notebook):
    tab = open_notebook("04-reflections.ipynb").run_all()
    panel = tab.panel(0)
    panel.locator('[data-name="a"]').press("ArrowRight")
    expect(panel.get_by_role("textbox").nth(1)).to_have_value("-1.5 4")
    v, a = (panel.locator(f'[data-name="{name}"]') for name in "va")
    tab.drag(v, a.bounding_box()["x"] - v.bounding_box()["x"], 0)
    expect(panel).to_contain_text("Ha = −a")


def test_the_hunt_ends_and_the_derivation_follows_a(open_notebook):
    tab = open_notebook("05-finding-alpha.ipynb").run_all()
    hunt = tab.panel(0)
    for _ in range(40):
        hunt.get_by_role("slider").press("ArrowRight")
    expect(hunt).to_contain_text("α = 5: Ha is on the axis")

    derivation = tab.panel(1)
    for line in range(2, 9):
        derivation.get_by_role("button", name="Next").click()
        expect(derivation).to_contain_text(f"Line {line} of 9")
    expect(derivation.locator("table")).to_contain_text("(8, 4)")
    tab.drag(derivation.locator('[data-name="a"]'), -130, 0)
    expect(derivation.get_by_role("textbox")).to_have_value("-3 4")
    expect(derivation.locator("table")).to_contain_text("(−8, 4)")
    derivation.get_by_role("textbox").fill("0 0")
    expect(derivation).to_contain_text("No mirror is needed")


def test_the_times_are_measured_again_on_request(open_notebook):
    panel = open_notebook("07-cost.ipynb").run_all().panel(1)
    expect(panel.locator("table")).to_contain_text("25×25")
    panel.get_by_role("button", name="Measure with 10 columns").click()
    expect(panel.locator("table")).to_contain_text("25×10")
