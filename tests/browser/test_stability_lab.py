from playwright.sync_api import expect

IMPORT = "from lsqteach.widgets.scenes import stability\n"


def test_a_map_fills_in_and_can_be_stopped(server, open_notebook):
    tab = open_notebook(server.write(IMPORT + "stability.digits_map()")).run_all()
    panel = tab.panel(0)
    panel.get_by_label("Left").select_option("givens")
    panel.get_by_label("Arithmetic").select_option("decimal12")
    expect(panel).to_contain_text("decimal12")
    panel.get_by_role("button", name="Stop").click()
    expect(panel.get_by_role("button", name="Go on")).to_be_visible()
    expect(panel).not_to_contain_text("widest gap")
    panel.get_by_role("button", name="Go on").click()
    expect(panel).to_contain_text("widest gap")
    expect(panel.get_by_role("button", name="Stop")).to_be_hidden()
