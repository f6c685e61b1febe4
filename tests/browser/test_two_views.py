import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from fvslib.ui.assets import loader
from tests.browser.driver import ROOT, free_port, running

pytestmark = pytest.mark.browser


def test_two_views_on_one_page_are_independent(tab):
    port, page = free_port(), Path(__file__).with_name("two_views.py")
    command = [sys.executable, "-m", "streamlit", "run", page, f"--server.port={port}"]
    # Run from the checkout, Streamlit takes the app's own settings.
    with running([*command, "--server.headless=true"], port, cwd=ROOT) as address:
        app = tab(address).open()
        expect(app.stat("LP value", 0)).to_have_text("1/3")
        expect(app.stat("LP value", 1)).to_have_text("3/2")
        app.page.mouse.click(*app.positions(0)["1"])
        expect(app.stat("LP value", 0)).to_have_text("0")
        app.view(1).get_by_role("tab", name="Values").click()
        for index, chosen in enumerate(["Definition and prices", "Values"]):
            expect(app.view(index).get_by_role("tab", selected=True)).to_have_text(chosen)
        expect(app.stat("LP value", 1)).to_have_text("3/2")
        assert (len(app.edges(0)), len(app.edges(1))) == (4, 6)
        app.page.close()


def test_the_clean_up_of_an_overtaken_call_unmounts_nothing(app):
    script = """async ([loader, module]) => {
      const address = (text) => URL.createObjectURL(new Blob([text], {type: "text/javascript"}));
      const assets = address(module), mount = (await import(address(loader))).default;
      const data = new TextEncoder().encode(JSON.stringify({served: {assets}}));
      const call = (name) => mount({name, parentElement: document.body, data});
      for (const cleanUp of [call("old"), call("new")]) await cleanUp();
      return (await import(assets)).gone;
    }"""
    module = "export const gone = [], update = () => {}, unmount = (c) => gone.push(c.name);"
    assert app.page.goto(f"{app.address}/_stcore/health").ok
    assert app.page.evaluate(script, [loader(""), module]) == ["new"]
