"""Nothing is lost on a slow link, over a restart, or in a browser that lacks something."""

import json
import random
import sys

import pytest
from playwright.sync_api import expect

from tests.browser.driver import free_port, serving
from tests.browser.relay import delaying
from tests.session.client import Client

pytestmark = pytest.mark.browser

RECORD = """({app}) => {
  const send = app.channel.send.bind(app.channel);
  window.sent = [];
  app.channel.send = (event) => { window.sent.push(event); send(event); };
}"""


def stored(text):
    workspace = json.loads(text)
    return [workspace[name] for name in ("now", "past", "future", "choices")]


def test_quick_actions_on_a_slow_link_end_as_the_same_events_do_in_order(tab, address):
    draw = random.Random(5)
    with delaying(address, seed=5) as slow:
        app = tab(slow).open("solve").press("Draw")
        page, box = app.page, app.view().locator(".canvas").bounding_box()
        page.locator(".app").evaluate(RECORD)
        actions = {
            "add": lambda: page.mouse.click(box["x"] + 40 * draw.randrange(2, 12), box["y"] + 75),
            "undo": lambda: page.keyboard.press("Control+z"),
            "redo": lambda: page.keyboard.press("Control+y"),
            "switch": lambda: page.get_by_label("Integer solution").click(),
            "menu": lambda: page.get_by_label("Gallery").select_option(draw.choice(["k4", "k5"])),
        }
        for action in draw.choices(list(actions), weights=(5, 2, 2, 1, 1), k=30):
            actions[action]()
            page.wait_for_timeout(draw.randrange(150))
        events = app.settle().page.evaluate("window.sent")
        orderly = Client("solve")
        for event in events:
            orderly.send(event)
        assert len(events) > 15 and list(app.positions()) == orderly.names
        here = page.evaluate("sessionStorage['fvslib.workspace']")
        assert stored(here) == stored(orderly.stored["tab"]["fvslib.workspace"])

        app.go("Graph").pick("Gallery", "K4")
        page.get_by_label("Name of 0").fill("hub")
        page.keyboard.press("Tab")
        page.keyboard.type("1234/5", delay=150)
        page.keyboard.press("Tab")
        page.keyboard.press("Tab")
        page.keyboard.press("Space")
        expect(app.settle().page.get_by_label("Cost of hub")).to_have_value("1234/5")
        expect(page.get_by_label("hub is a terminal")).to_be_checked()
        page.close()


def test_typing_and_the_clicker_carry_on_over_a_restart(tab):
    port = free_port()
    with serving("example:petersen", port=port) as address:
        writer = tab(address).open("graph")
        assert len(writer.edges()) == 15
        writer.type_edges("a b\nb c").go("Notebook").press("Add text")
        writer.page.keyboard.type("Before. ")
        expect(writer.page.locator(".cell .prose")).to_have_text("Before.")
        talk = tab(address).open("course?lesson=cycles&present=1")
    talk.page.keyboard.press("n")
    writer.page.keyboard.type("While it was down. ")
    expect(writer.page.get_by_text("The server is not responding")).to_be_visible()
    writer.page.keyboard.type("Still down.")
    with serving(port=port):
        typed = "Before. While it was down. Still down."
        expect(writer.page.locator(".cell .prose")).to_have_text(typed, timeout=90_000)
        expect(talk.page.locator(".deck output")).to_contain_text("2 /", timeout=90_000)
        assert len(writer.go("Graph").edges()) == 2
        for app in (writer, talk):
            app.page.close()
            # While the server was down, Streamlit looked for it and logged that.
            app.faults[:] = [
                fault for fault in app.faults if "/component/" in fault or "script:" in fault
            ]


def test_a_browser_with_no_clipboard_and_no_full_screen_still_copies_and_presents(app):
    app.page.add_init_script("""
      delete Navigator.prototype.clipboard;
      delete Element.prototype.requestFullscreen;
      delete AbortSignal.any;
      addEventListener("copy", (event) => { window.copied = event.composedPath()[0].value; });
    """)
    page = app.open("solve").page
    app.view().get_by_text("Share", exact=True).click()
    app.press("Link and export…").press("Copy")
    assert page.evaluate("window.copied") == page.get_by_label("Link", exact=True).input_value()
    with page.expect_download():
        app.press("SVG")
    page.keyboard.press("Escape")
    expect(page.get_by_role("dialog")).to_have_count(0)

    app.open("course?lesson=cycles").page.get_by_role("link", name="Present", exact=True).click()
    app.settle().press("Onward (Page Down)")
    expect(page.locator(".deck output")).to_contain_text("2 /")
    app.press("Stop presenting (Escape)")
    expect(page.locator(".navigation")).to_be_visible()


def test_a_file_past_the_limit_and_missing_scripts_are_explained(app, tmp_path):
    (huge := tmp_path / "huge.txt").write_bytes(b"0 1\n" * 5_300_000)
    app.open("graph").page.locator("input[type=file]").first.set_input_files(huge)
    expect(app.page.get_by_role("alert").filter(has_text="huge.txt")).to_contain_text("20 MB")

    app.page.route("**/app/app.js", lambda route: route.abort())
    app.page.reload()
    expect(app.page.get_by_text("The scripts of fvslib could not be loaded")).to_be_visible()
    app.faults.clear()


# As on a busy server, the messages of several runs wait in Streamlit's queue together.
SLOW_TO_SEND = """
from streamlit.runtime import runtime
from fvslib.cli.main import main
assert runtime.MESSAGE_FLUSH_INTERVAL_SECS
runtime.MESSAGE_FLUSH_INTERVAL_SECS = 0.25
main()
"""


def test_back_works_when_the_server_is_slow_to_send(tab):
    with serving(fvs=(sys.executable, "-c", SLOW_TO_SEND)) as address:
        app = tab(address).open("graph")
        for title in ("Solve", "Algorithms", "Reference"):
            app.go(title).page.go_back()
            expect(app.page.locator("main.page-graph")).to_be_visible()
            app.settle()
        app.page.close()
