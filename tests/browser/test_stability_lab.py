from playwright.sync_api import expect

# No trial is run until Stop has been pressed, so that a quick machine cannot finish before it.
HELD_BACK = """
from lsqteach.topics.conditioning import laboratory
from lsqteach.topics.conditioning import widgets as stability

maps, usual = stability.digits_map(), laboratory.BETWEEN_PICTURES
laboratory.BETWEEN_PICTURES = -1
maps.stop.on_click(lambda _: setattr(laboratory, "BETWEEN_PICTURES", usual))
maps
"""


def test_a_map_fills_in_and_can_be_stopped(server, open_notebook):
    tab = open_notebook(server.write(HELD_BACK)).run_all()
    panel = tab.panel(0)
    panel.get_by_label("Arithmetic").select_option("decimal12")  # its answers never end
    expect(panel.locator(".lsq-title")).to_contain_text("decimal12")
    tab.do(panel.get_by_role("button", name="Stop").click)
    expect(panel).not_to_contain_text("widest gap")
    tab.do(panel.get_by_role("button", name="Go on").click)
    expect(panel).to_contain_text("widest gap")
    expect(panel.get_by_role("button", name="Stop")).to_be_hidden()
