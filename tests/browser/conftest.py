import os

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.harness.browser import chromium, find_chromium, submit_login

DESK = {"width": 1440, "height": 900}
WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]

expect.set_options(timeout=15_000)


def pytest_runtest_setup():
    if not find_chromium():
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("No browser was found. Install Chromium, or set CHROMIUM to its path.")


@pytest.fixture
def browser():
    """One for each test: while Playwright lives, its event loop makes Django refuse every query."""
    with chromium() as browser:
        yield browser


@pytest.fixture
def open_page(system, browser):
    """Opens a page, signed out and with cookies of its own. An uncaught script error fails the test."""
    errors = []

    def open_page(viewport=DESK, **options):
        if isinstance(viewport, tuple):
            viewport = dict(zip(DESK, viewport, strict=True))
        context = browser.new_context(base_url=system.url, viewport=viewport, **options)
        context.on("weberror", lambda event: errors.append(event.error.stack or event.error.message))
        return context.new_page()

    yield open_page
    for context in browser.contexts:
        context.close()
    assert not errors, "Uncaught in the browser:\n" + "\n".join(errors)


@pytest.fixture
def sign_in(system, open_page):
    """Opens a page at an account's home. Options are those of Playwright's `new_context`."""

    def sign_in(username, **options):
        page = open_page(**options)
        submit_login(page, username, system.accounts[username]["password"])
        assert "/login/" not in page.url, f"{username} was not let in"
        return page

    return sign_in


@pytest.fixture
def assert_accessible():
    def assert_accessible(page):
        results = Axe().run(page, options={"runOnly": WCAG_22_AA, "resultTypes": ["violations"]})
        assert results.violations_count == 0, results.generate_report()

    return assert_accessible
