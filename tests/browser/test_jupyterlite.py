"""A lesson in the live site's JupyterLite, from a server that knows few file types."""

from playwright.sync_api import expect

from lsqteach.publish.shipped_lessons import lessons
from tests.browser.lab import Tab
from tests.browser.lite import SUB_PATH, hosted, watched, write_site
from tests.browser.test_lessons import changes_the_frame, work

REGISTER = """async () => {
  await navigator.serviceWorker.register("pages-worker.js");
  await navigator.serviceWorker.ready;
}"""
SCOPES = "async () => (await navigator.serviceWorker.getRegistrations()).map((each) => each.scope)"
WRITE_AND_READ = """async () => {
  const {shell, serviceManager} = window.jupyterapp;
  const code = "import pathlib; pathlib.Path('kept.txt').write_text('kept')";
  await shell.currentWidget.sessionContext.session.kernel.requestExecute({code}).done;
  return (await serviceManager.contents.get("kept.txt")).content;
}"""


def test_a_lesson_runs_as_a_notebook_beside_the_live_pages(browser, tmp_path):
    write_site(tmp_path, lessons())
    (tmp_path / SUB_PATH / "pages-worker.js").write_bytes(b"onfetch = () => {};")
    with hosted(tmp_path) as host, watched(browser, host) as (context, strays):
        page = context.new_page()
        page.goto(host.site)
        page.evaluate(REGISTER)
        tab = Tab(page, host, lessons()[0].name).run_all()
        panel = tab.panel()
        work(tab, panel)
        assert changes_the_frame(
            panel, tab.do, panel.get_by_label("Example").select_option, "a line fit"
        )
        assert page.evaluate(WRITE_AND_READ) == "kept"
        assert sorted(page.evaluate(SCOPES)) == [host.site, f"{host.site}jupyter/"]
        assert tab.faults() == []

        tab.command("docmanager:save")
        page.reload()
        expect(page.get_by_text("To bring this widget back")).to_be_attached(timeout=120_000)
        assert tab.faults() == [] and strays == []
