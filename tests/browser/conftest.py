import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import FLAGS, NO_CHROMIUM, App, find_chromium, serving


@pytest.fixture(scope="session")
def chromium():
    with sync_playwright() as playwright:
        if not (path := find_chromium(playwright)):
            pytest.skip(NO_CHROMIUM)
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture(scope="session")
def address(chromium):
    with serving() as address:
        yield address


@pytest.fixture
def tab(chromium):
    """Opens tabs of one fresh browser profile. An outside request or console error fails."""
    context, tabs = chromium.new_context(viewport={"width": 1280, "height": 720}), []

    def new_tab(address):
        tabs.append(App(context, address))
        return tabs[-1]

    yield new_tab
    context.close()
    assert [fault for app in tabs for fault in app.faults] == []


@pytest.fixture
def app(tab, address):
    return tab(address)
