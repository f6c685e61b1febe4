"""Two widgets in one notebook, in a real JupyterLab."""

import json
import sys

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser.driver import ROOT, free_port, running

CELLS = [
    "import fvslib, networkx as nx\n"
    "one = fvslib.widget(nx.cycle_graph([('a', 1), 'b', 3]), 'cycle-cover')\n"
    "one",
    "two = fvslib.widget(fvslib.example('k4'), page='algorithms')\ntwo",
    "print('read', one.graph.names, one.graph.costs[1], two.graph)",
]
SETTINGS = {
    "@jupyterlab/notebook-extension/tracker": {"windowingMode": "none"},
    "@jupyterlab/apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}


@pytest.fixture
def lab(chromium, tmp_path, monkeypatch):
    for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR"):
        monkeypatch.setenv(name, str(tmp_path / "home"))
    for name, settings in SETTINGS.items():
        file = tmp_path / "home" / "lab" / "user-settings" / f"{name}.jupyterlab-settings"
        file.parent.mkdir(parents=True)
        file.write_text(json.dumps(settings))
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, CELLS)))
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, tmp_path / "two.ipynb")
    port = free_port()
    command = [sys.executable, "-m", "jupyterlab", f"--port={port}", "--no-browser", "--allow-root"]
    command += ["--IdentityProvider.token=test", "--expose-app-in-browser", "--log-level=ERROR"]
    command += ["--LabApp.extension_manager=readonly"]
    with running(command, port, tmp_path) as address:
        page = chromium.new_page(viewport={"width": 1280, "height": 1600})
        page.goto(f"{address}/lab/tree/two.ipynb?token=test")
        expect(page.get_by_text("| Idle")).to_be_visible(timeout=90_000)
        yield page
        page.close()


def command(page, name):
    page.evaluate("async (name) => { await jupyterapp.commands.execute(name); }", name)


def lp_value(frame):
    return frame.locator(".stat", has=frame.get_by_text("LP value", exact=True)).locator("dt + dd")


def test_two_widgets_are_edited_apart_and_a_saved_notebook_keeps_pictures(lab, tmp_path):
    command(lab, "notebook:run-all-cells")
    one, two = (lab.frame_locator(f".fvslib-widget iframe >> nth={i}") for i in range(2))
    expect(lp_value(one)).to_have_text("1", timeout=90_000)
    stills = lab.locator(".jp-RenderedImage img")
    expect(stills).to_have_count(2)
    expect(stills.first).to_be_hidden()
    before = stills.first.get_attribute("src")

    canvas = one.locator(".canvas")
    spot = one.locator(".view").evaluate("({view: {stage}}) => stage.toScreen(stage.vertices[1])")
    box = canvas.bounding_box()
    scale = box["width"] / canvas.evaluate("(canvas) => canvas.offsetWidth")
    lab.mouse.click(box["x"] + scale * spot["x"], box["y"] + scale * spot["y"])
    one.get_by_label("Cost", exact=True).fill("1/3")
    lab.keyboard.press("Enter")
    expect(lp_value(one)).to_have_text("1/3")
    expect(stills.first).not_to_have_attribute("src", before)

    caption = two.locator(".caption").inner_text()
    two.get_by_role("button", name="Next step").click()
    expect(two.locator(".caption")).not_to_have_text(caption, use_inner_text=True)
    lab.screenshot(path=ROOT / ".screenshots" / "jupyter.png")

    lab.locator(".jp-CodeCell .jp-InputPrompt").nth(2).click()
    command(lab, "notebook:run-cell")
    read = "read (('a', 1), 'b', 3) 1/3 <Instance with 4 vertices and 6 edges>"
    expect(lab.get_by_text(read)).to_be_visible()
    command(lab, "docmanager:save")
    for cell in nbformat.read(tmp_path / "two.ipynb", 4).cells[:2]:
        assert cell.outputs[-1].data["image/png"].startswith("iVBOR")
