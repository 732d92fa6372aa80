"""Fixtures of the browser tests. Without Chromium they skip, or fail when CI is set."""

from contextlib import ExitStack, redirect_stderr
from io import StringIO

import pytest
from playwright.sync_api import sync_playwright

from lsqteach.cli import main
from lsqteach.errors import InputError
from lsqteach.publish.chromium import find_chromium
from lsqteach.publish.live.downloads import gather
from tests.browser.lab import Server, launch, opened
from tests.browser.live import LiveTab, WebServer, device, lacks

NO_CHROMIUM = (
    "The browser tests need Chromium or Chrome. Install it (on Debian: apt install chromium), "
    "or set LSQTEACH_CHROMIUM to its path."
)


@pytest.fixture(scope="session")
def chromium():
    if not find_chromium():
        lacks(NO_CHROMIUM)


@pytest.fixture(scope="module")
def browser(chromium):
    with sync_playwright() as playwright:
        browser = launch(playwright)
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def server(chromium, tmp_path_factory):
    server = Server(tmp_path_factory.mktemp("lab"))
    yield server
    server.stop()


@pytest.fixture
def open_notebook(browser, server):
    """Opens a lesson by its file name. Any fault in the tab fails the test at its end."""
    tabs = []
    with ExitStack() as stack:

        def open_one(name, **options):
            tabs.append(stack.enter_context(opened(browser, server, name, **options)))
            return tabs[-1]

        yield open_one
        assert [fault for tab in tabs for fault in tab.faults()] == []


@pytest.fixture(scope="session")
def live_course(chromium, tmp_path_factory):
    """The whole course, exported with --live. The first time, that downloads Pyodide."""
    try:
        gather(None, print)
    except InputError as error:
        lacks(str(error))
    folder = tmp_path_factory.mktemp("live")
    with redirect_stderr(StringIO()) as complaints:
        status = main(["export", str(folder), "--live", "--slides"])
    assert (status, complaints.getvalue()) == (0, "")
    return folder


@pytest.fixture
def web(live_course):
    server = WebServer(live_course)
    yield server
    server.stop()


@pytest.fixture
def open_live(browser, web):
    """Opens a page on a new device, or `beside` another tab. Any fault fails the test."""
    tabs = []
    with ExitStack() as stack:

        def open_one(name, wait=True, beside=None, server=web, **options):
            context = (
                beside.page.context if beside else stack.enter_context(device(browser, **options))
            )
            tabs.append(LiveTab(context.new_page(), server, name, wait))
            return tabs[-1]

        yield open_one
        assert [fault for tab in tabs for fault in tab.faults()] == []
