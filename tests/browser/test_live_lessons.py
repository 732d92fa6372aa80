"""Every lesson on the live site: first at a desk, and then on a phone with a finger."""

import pytest

from tests.browser.particulars import PARTICULARS
from tests.browser.phone import PHONE, unreadable
from tests.browser.test_export import PROJECTOR, serious
from tests.browser.test_lessons import LESSONS, changes_the_frame, try_a_card, work

STICKS_OUT = """() => [document.documentElement, ...document.querySelectorAll(".lsq-controls")]
  .filter((box) => box.scrollWidth > box.clientWidth + 1)
  .map((box) => box.textContent.slice(0, 60))"""


def tap_through(tab, panel):
    for player in panel.locator(".lsq-player").all():
        tab.do(player.get_by_label("First frame").tap)
        assert changes_the_frame(player, tab.do, player.get_by_role("button", name="Next").tap)
    for grip in ('[data-kind="point"]', '[data-kind="turn"]'):
        if (handle := panel.locator(grip).first).count():
            assert changes_the_frame(panel, tab.drag, handle, 30, -25)
    for slider in panel.locator(".widget-slider input").all():
        if slider.is_visible() and slider.is_enabled():
            width = slider.bounding_box()["width"]
            tab.do(slider.tap, position={"x": width - 2, "y": 10})
            tab.do(slider.tap, position={"x": 2, "y": 10})
            assert slider.input_value() == slider.get_attribute("min")
    if (cell := panel.locator(".lsq-cell input").first).count():
        cell.tap()
        assert changes_the_frame(panel, tab.do, tab.page.keyboard.type, "987\n")


@pytest.mark.parametrize("name", [lesson.removesuffix(".ipynb") for lesson in LESSONS])
def test_a_lesson_comes_alive_and_its_widgets_work(open_live, name):
    tab = open_live(f"{name}.html", dark=int(name[:2]) % 2 == 0, has_touch=True)
    assert tab.panels.count() == tab.page.locator("figure.widget").count()
    assert tab.cards.count() == tab.page.locator(".cards").count() > 0
    assert tab.status.is_hidden()
    tab.page.set_viewport_size(PHONE)
    for card in tab.cards.all():
        try_a_card(tab, card, touch=True)
    tab.uncover()
    assert tab.page.evaluate(STICKS_OUT) == [] and unreadable(tab.page) == []
    tab.page.set_viewport_size(PROJECTOR)
    assert serious(tab.page) == []
    if name[:2] in PARTICULARS.keys() - {"06"}:  # that one is about JupyterLab's window
        PARTICULARS[name[:2]](tab)
    for number in range(tab.panels.count()):
        work(tab, tab.panel(number))

    tab.page.set_viewport_size(PHONE)
    for number in range(tab.panels.count()):
        tap_through(tab, tab.panel(number))
    assert tab.page.evaluate(STICKS_OUT) == [] and unreadable(tab.page) == []

    # The cells after the last widget have not run yet.
    last = tab.page.locator(".run", has=tab.page.locator(".cell-bar")).last
    if last.count():
        last.evaluate("cell => cell.querySelector('details')?.setAttribute('open', '')")
        tab.run(last)
    assert tab.page.locator(".failure").all_inner_texts() == []
