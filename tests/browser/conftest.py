"""Fixtures of the browser tests. Without Chromium they skip, or fail when CI is set."""

import os
from contextlib import ExitStack

import pytest
from playwright.sync_api import sync_playwright

from lsqteach.publish.chromium import find_chromium
from tests.browser.lab import Server, launch, opened

NO_CHROMIUM = (
    "The browser tests need Chromium or Chrome. Install it (on Debian: apt install chromium), "
    "or set LSQTEACH_CHROMIUM to its path."
)


@pytest.fixture(scope="session")
def chromium():
    if not find_chromium():
        (pytest.fail if os.environ.get("CI", "").lower() == "true" else pytest.skip)(NO_CHROMIUM)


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
