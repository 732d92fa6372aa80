"""A typed matrix in real JupyterLab, through a new kernel."""

from playwright.sync_api import expect

CELLS = ("import lsqteach as lt\nown = lt.stepper()\nown", "lt.try_controls(own)")
MINE = "3 1; 4 2; 0 2; 1 1"


def test_a_matrix_survives_a_restart_and_a_look_at_an_example(open_notebook, server):
    tab = open_notebook(server.write(*CELLS)).run_all()
    A = tab.panel().locator("textarea").first
    lessons = A.input_value()
    tab.do(A.fill, MINE)
    expect(A).to_be_focused()
    tab.restart_kernel()
    panel = tab.run_all().panel()
    expect(A).to_have_value(MINE)
    expect(panel.get_by_text("Your own input is in use")).to_be_in_viewport()
    for example, text in [("a line fit", "1 1; 1 2; 1 3; 1 4"), ("your own", MINE)]:
        tab.do(panel.get_by_label("Example").select_option, label=example)
        expect(A).to_have_value(text)
    tab.do(panel.get_by_role("button", name="Use the lesson's").click)
    expect(A).to_have_value(lessons)
