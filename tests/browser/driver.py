"""Starts the app as a user would, and drives it in Chromium."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect

ROOT = Path(__file__).parents[2]
FLAGS = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"]
# A name for this machine that the app takes for one that phones can reach.
LECTURE_HOST = "lecture.test"
FLAGS.append(f"--host-resolver-rules=MAP {LECTURE_HOST} 127.0.0.1")
NO_CHROMIUM = (
    "no Chromium: install it (apt install chromium, or .venv/bin/playwright install chromium), "
    "or name it in FVS_CHROMIUM"
)
SETTLED = """async () => {
  const busy = () => document.querySelector("#fvslib")?.shadowRoot.querySelector(".app")?.ariaBusy;
  if (busy() !== "false") return false;
  await new Promise((later) => setTimeout(later, 40));
  return busy() === "false";
}"""
expect.set_options(timeout=20_000)


def find_chromium(playwright):
    if named := os.environ.get("FVS_CHROMIUM"):
        return shutil.which(named)
    # The headless shell is the same browser with no window, and needs a quarter of the CPU time.
    names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
    names.append(playwright.chromium.executable_path)
    return next(filter(None, map(shutil.which, names)), None)


def free_port():
    with socket.create_server(("localhost", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def running(command, port, cwd=None, stdout=None):
    """A server process, and its address once it listens."""
    process = subprocess.Popen(command, cwd=cwd, stdin=subprocess.DEVNULL, stdout=stdout)
    try:
        deadline = time.monotonic() + 60
        while True:
            assert process.poll() is None and time.monotonic() < deadline, "the app did not start"
            with socket.socket() as probe:
                if probe.connect_ex(("localhost", port)) == 0:
                    break
            time.sleep(0.05)
        yield f"http://localhost:{port}"
    finally:
        process.terminate()
        try:
            process.wait(10)
        except subprocess.TimeoutExpired:
            process.kill()


def serving(*arguments, port=None, fvs=(sys.executable, "-m", "fvslib"), cwd=None):
    port = port or free_port()
    return running([*fvs, "app", *arguments, "--port", str(port), "--no-browser"], port, cwd)


class App:
    """One tab. It collects console errors and requests to any other host."""

    def __init__(self, context, address):
        self.page, self.address, self.faults = context.new_page(), address, []
        self.page.on("console", self._logged)
        self.page.on("pageerror", lambda error: self.faults.append(f"script: {error}"))
        self.page.on("request", lambda request: self._requested(request.url))
        self.page.on(
            "websocket", lambda socket: self._requested(socket.url.replace("ws", "http", 1))
        )

    def _logged(self, message):
        # Opened at /solve, Streamlit first tries whether that is its base path, and gets a 404.
        probe = re.fullmatch(
            rf"{self.address}/\w+/_stcore/(health|host-config)", message.location["url"]
        )
        if message.type == "error" and not probe:
            self.faults.append(f"console: {message.text} {message.location['url']}")

    def _requested(self, url):
        if not url.startswith((f"{self.address}/", "data:", "blob:")):
            self.faults.append(f"outside request: {url}")

    def open(self, path=""):
        self.page.goto(f"{self.address}/{path}")
        return self.settle()

    def go(self, title):
        self.page.locator(".navigation").get_by_role("link", name=title).click()
        expect(self.page).to_have_title(f"{title} · fvslib")
        return self.settle()

    def view(self, index=0):
        return self.page.locator(".view").nth(index)

    def settle(self):
        """Wait until Python has answered everything, no job is running, and the page is drawn."""
        deadline = time.monotonic() + 90
        while not self.page.evaluate(SETTLED):
            assert time.monotonic() < deadline, "the page did not settle"
            self.page.wait_for_timeout(30)
        assert not self.page.get_by_text("encountered an internal error in fvslib").count()
        return self

    def pick(self, label, option):
        self.page.get_by_role("combobox", name=label).select_option(label=option)
        return self.settle()

    def chosen(self, label):
        """The option that a menu shows."""
        return self.page.get_by_role("combobox", name=label).locator("option:checked")

    def press(self, name, role="button"):
        self.page.get_by_role(role, name=name, exact=True).click()
        return self.settle()

    def toggle(self, label):
        self.page.get_by_label(label, exact=True).click()
        return self.settle()

    def upload(self, name, content):
        file = {"name": name, "mimeType": "text/plain", "buffer": content}
        self.page.locator("input[type=file]").first.set_input_files(file)
        expect(self.view().locator(".message")).to_contain_text(name)
        return self.settle()

    def type_edges(self, text):
        self.page.get_by_label("Edges, one on each line").fill(text)
        return self.press("Apply")

    def stage(self, expression, index=0):
        """The value of a JavaScript expression in `stage`, after a fresh paint."""
        script = f"({{view: {{stage}}}}) => {{ stage.network.redraw(); return {expression}; }}"
        return self.view(index).evaluate(script)

    def positions(self, index=0):
        """Where each vertex is on the page."""
        box = self.view(index).locator(".canvas").bounding_box()
        spots = self.stage("stage.vertices.map(v => [v.name, stage.toScreen(v)])", index)
        return {name: (round(box["x"] + p["x"]), round(box["y"] + p["y"])) for name, p in spots}

    def edges(self, index=0):
        pairs = self.stage("stage.edges.map(e => e.map(v => stage.vertices[v].name))", index)
        return {frozenset(pair) for pair in pairs}

    def values(self, index=0):
        """The main number at each vertex."""
        marks = "stage.vertices.map((v, i) => [v.name, stage.scene.marks.get(i)?.value ?? ''])"
        return {name: text.removeprefix("x = ") for name, text in self.stage(marks, index)}

    def labels(self, index=0):
        """The texts that are painted beside vertices, edges and hulls."""
        return self.stage("stage.lettering.labels.map(label => label.text)", index)

    def arrows(self):
        named = "a => [stage.vertices[a.tail].name, stage.vertices[a.head].name, a.text]"
        return {(t, h): text for t, h, text in self.stage(f"stage.scene.arrows.map({named})")}

    def stat(self, label, index=0):
        return (
            self.view(index)
            .locator(".stat", has=self.page.get_by_text(label, exact=True))
            .locator("dt + dd")
        )

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)
        self.page.mouse.up()

    def shoot(self, name):
        self.page.screenshot(path=ROOT / ".screenshots" / f"{name}.png")
