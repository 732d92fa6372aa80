"""Every lesson, opened fresh and run, with each control of each widget worked once."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.lab import ROOT

LESSONS = sorted(path.name for path in (ROOT / "notebooks").glob("*.ipynb"))
HEIGHT = 590  # what JupyterLab leaves of a 720-pixel screen
NOT_A_NUMBER = re.compile(r"\bnan\b|\bundefined\b|\binf\b|\\[a-z]{3}", re.IGNORECASE)


def serious_violations(page):
    result = Axe().run(page, context=".lsq-panel", options={"resultTypes": ["violations"]})
    return [
        (violation["id"], node["html"][:150])
        for violation in result.response["violations"]
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]


def changes_the_frame(panel, act):
    frame = panel.locator(".lsq-frame").first.element_handle()
    before = frame.inner_html()
    act()
    panel.page.wait_for_function("([frame, old]) => frame.innerHTML !== old", arg=[frame, before])


def work(tab, panel):
    for player in panel.locator(".lsq-player").all():
        for key in ("ArrowRight", "End", "Home"):
            changes_the_frame(panel, lambda key=key, player=player: player.press(key))
    for grip in ('[data-kind="point"]', '[data-kind="turn"]'):
        if (handle := panel.locator(grip).first).count():
            changes_the_frame(panel, lambda handle=handle: tab.drag(handle, -45, 35))
    for slider in panel.locator('.widget-slider [role="slider"]').all():
        if slider.is_visible():
            is_last = slider.get_attribute("aria-valuenow") == slider.get_attribute("aria-valuemax")
            slider.press("ArrowLeft" if is_last else "ArrowRight")
    for choice in panel.locator("select:enabled").all():
        if choice.is_visible() and choice.is_enabled():
            choice.select_option(index=choice.locator("option").count() - 1)
    for box in panel.locator('input[type="checkbox"]').all():
        if box.is_visible() and box.is_enabled():
            box.click()
    tab.settle()
    expect(panel.locator(".lsq-frame").first).to_be_visible()
    assert not NOT_A_NUMBER.search(" ".join(panel.locator(".lsq-frame").all_inner_texts()))


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_runs_and_its_widgets_work(open_notebook, name):
    tab = open_notebook(name, dark=int(name[:2]) % 2 == 1)
    assert tab.faults() == [] and tab.panels.count() == 0
    tab.run_all()
    assert tab.panels.count() > 0
    assert serious_violations(tab.page) == []
    for number in range(tab.panels.count()):
        panel = tab.panel(number)
        if name < "12":  # the last two lessons hold forms, which may scroll
            assert panel.bounding_box()["height"] <= HEIGHT, f"widget {number + 1} is too tall"
        work(tab, panel)
