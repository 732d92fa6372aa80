"""From a live page to the same lesson as a notebook, in the site's JupyterLite."""

import re

from playwright.sync_api import expect

from tests.browser.lab import WATCH_KERNEL, Tab
from tests.browser.test_lessons import work
from tests.browser.test_live import IS_KEPT, START, solve_own_problem

SCOPES = "async () => (await navigator.serviceWorker.getRegistrations()).map((each) => each.scope)"
WRITE_AND_READ = """async () => {
  const {shell, serviceManager} = window.jupyterapp;
  const code = "import pathlib; pathlib.Path('kept.txt').write_text('kept')";
  await shell.currentWidget.sessionContext.session.kernel.requestExecute({code}).done;
  return (await serviceManager.contents.get("kept.txt", {content: true, format: "text"})).content;
}"""
# Its service worker answers the first two. It asks the site about each new folder and for an icon.
ITS_OWN = (
    r"//127\.0\.0\.1:\d+\S*/"
    r"(api/(drive|service-worker-heartbeat|contents/\S+/all\.json)|favicon\.ico)\)?$"
)


class LiteTab(Tab):
    """The notebook that a live page's link has led to. That page's tab goes on noting faults."""

    def __init__(self, live):
        self.page, self.errors, self.has_just_run = live.page, [], False
        live.faults = lambda: [it for it in live.errors if not re.search(ITS_OWN, it)]
        self.wait_until_ready()
        self.page.evaluate(WATCH_KERNEL)


def test_a_lesson_runs_as_a_notebook_beside_the_live_pages(open_live, web):
    live = open_live(START, service_workers="allow")
    page = live.page
    page.wait_for_function(IS_KEPT)
    page.get_by_role("link", name="Open as a notebook").click()
    tab = LiteTab(live).run_all()
    solve_own_problem(tab)
    expect(tab.run_all().panel().get_by_label("b", exact=True)).to_have_value("6 5 7 10")
    work(tab, tab.panel())
    assert page.evaluate(WRITE_AND_READ) == "kept"
    assert sorted(page.evaluate(SCOPES)) == [web.url(), web.url("jupyter/")]
    assert tab.faults() == []

    tab.command("docmanager:save")
    page.reload()
    expect(page.get_by_text("To bring this widget back")).to_be_attached(timeout=120_000)
    assert tab.faults() == []
