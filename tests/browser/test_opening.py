"""What happens, unasked, when a notebook is opened or its kernel goes."""

import nbformat
from nbformat.v4 import new_code_cell
from playwright.sync_api import expect

from lsqteach.view.stills import WIDGET_VIEW
from tests.browser.lab import ASK_FOR_NOTHING, ROOT, opened

START = ROOT / "notebooks" / "00-start.ipynb"
STEPPER = [cell.id for cell in nbformat.read(START, 4).cells].index("cell-02")
CONTEXT = "window.jupyterapp.shell.currentWidget.context"
ADVICE = "em:has-text('if it does not start by itself')"
STATUS_OF = f"""(code) => {CONTEXT}.sessionContext.session.kernel.requestExecute({{code}}).done
  .then((reply) => reply.content.status)"""
MARK = "open('it-ran', 'w').close()"
WATCH_FOR_NOT_FOUND = """new MutationObserver((changes) => {
  const texts = changes.flatMap((change) => [...change.addedNodes]).map((node) => node.nodeValue);
  if (texts.some((text) => text?.includes("model not found"))) sessionStorage.notFound = "seen";
}).observe(document, {childList: true, subtree: true})"""


def store(server, folder, change=lambda notebook: None):
    """The first lesson, under its own name in a new folder."""
    notebook = nbformat.read(START, 4)
    change(notebook)
    path = server.lessons / folder / START.name
    path.parent.mkdir()
    nbformat.write(notebook, path)
    return path, f"{folder}/{START.name}"


def restart(tab):
    tab.page.evaluate(f"{CONTEXT}.sessionContext.restartKernel()")
    tab.wait_until_ready()


def step_to_the_end(tab):
    player = tab.panel().locator(".lsq-player")
    tab.do(player.press, "End")
    expect(player).to_contain_text("The solution")


def test_a_lesson_is_alive_from_its_opening_through_a_reload_and_a_restart(browser, server):
    path, name = store(server, "read")
    before = path.read_bytes()
    with opened(browser, server, name) as tab:
        page, b = tab.page, tab.panels.locator("textarea").nth(1)
        page.add_init_script(WATCH_FOR_NOT_FOUND)
        assert tab.has_just_run
        tab.run_all()
        expect(tab.cards.get_by_text("Begin with the entry check")).to_be_in_viewport()
        assert page.locator(".jp-WindowedPanel-outer").evaluate("box => box.scrollTop") == 0
        assert not page.evaluate(f"{CONTEXT}.model.dirty")
        expect(page.get_by_text("Jupyter news")).to_have_count(0)
        expect(page.locator(ADVICE)).to_be_hidden()

        tab.do(b.fill, "1 2 3 5")
        tab.reload()
        assert not tab.has_just_run
        expect(b).to_have_value("1 2 3 5")
        step_to_the_end(tab)
        assert tab.faults() == []
        assert len(server.api("kernels")) == len(server.api("sessions")) == 1

        restart(tab)
        expect(tab.panel()).to_contain_text("Python has stopped or restarted")
        assert not b.evaluate("field => (field.focus(), field === document.activeElement)")
        tab.command("docmanager:save")
        tab.reload()
        assert tab.has_just_run
        step_to_the_end(tab.run_all())
        assert page.evaluate("sessionStorage.notFound") is None
    assert path.read_bytes() == before
    assert {each.name for each in path.parent.glob("[!.]*")} == {path.name, "typed-fields.json"}


def test_a_lesson_saved_with_a_kernel_that_is_not_here_takes_our_python(open_notebook, server):
    _, name = store(server, "moved", lambda n: n.metadata.kernelspec.update(name="elsewhere"))
    step_to_the_end(open_notebook(name))
    assert [kernel["name"] for kernel in server.api("kernels")] == ["python3"]


def test_a_students_cell_waits_to_be_asked_and_is_saved(open_notebook, server):
    path, name = store(server, "edited", lambda n: n.cells.insert(STEPPER + 1, new_code_cell(MARK)))
    tab = open_notebook(name)
    note = tab.page.locator(".lsq-start-note")
    expect(note).to_contain_text("stopped before the first cell that differs")
    step_to_the_end(tab)
    assert not (path.parent / "it-ran").exists()
    assert not tab.page.evaluate(f"{CONTEXT}.model.dirty")
    tab.command("docmanager:save")  # the start has kept the still, and drawn none
    stored, saved = (nbformat.read(it, 4).cells[STEPPER].outputs[0] for it in (START, path))
    assert WIDGET_VIEW in saved.data and saved.data["image/png"] == stored.data["image/png"]
    modules = "import sys; assert 'matplotlib' not in sys.modules"
    assert tab.page.evaluate(STATUS_OF, modules) == "ok"
    tab.run_all().command("docmanager:save")
    expect(note).to_have_count(0)
    assert (path.parent / "it-ran").exists()
    assert nbformat.read(path, 4).cells[STEPPER + 1].execution_count


def test_another_notebook_never_runs_unasked_and_keeps_its_stills(browser, server):
    def replace_the_code(notebook):
        for cell in notebook.cells:
            if cell.cell_type == "code":
                cell.source = MARK
        notebook.cells[STEPPER].source = "import lsqteach as lt\nlt.stepper()"

    path, name = store(server, "other", replace_the_code)
    with opened(browser, server, name) as tab:
        tab.page.add_init_script(WATCH_FOR_NOT_FOUND)
        tab.page.evaluate(ASK_FOR_NOTHING)
        assert tab.panels.count() == 0 and not (path.parent / "it-ran").exists()
        expect(tab.page.locator(ADVICE)).to_be_visible()
        tab.run_all()
        tab.command("docmanager:save")
        restart(tab)
        tab.reload()
        expect(tab.page.locator(".jp-OutputArea img").first).to_be_visible()
        assert tab.panels.count() == 0 and tab.page.evaluate("sessionStorage.notFound") is None

        tab.run_all()
        server.stop_kernels()
        expect(tab.panel()).to_contain_text("Choose Run ▸ Run All Cells")
