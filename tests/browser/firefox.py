"""Drives Debian's Firefox through WebDriver BiDi. Playwright can drive only its own build."""

import itertools
import json
import time
from contextlib import contextmanager

from websockets.sync.client import connect

from tests.browser.driver import free_port, running
from tests.programs import program

# Firefox would otherwise look up its makers' hosts. The tests name 127.0.0.1 itself.
_PREFERENCES = 'user_pref("network.dns.disabled", true);'
_HELPERS = """
const app = document.querySelector("#fvslib")?.shadowRoot.querySelector(".app")?.app;
const view = app && [...app.views.values()][0]?.view;
const roots = [app?.root, view?.root].filter(Boolean);
const all = (selector) => roots.flatMap((root) => [...root.querySelectorAll(selector)]);
const nameOf = (element) => (element.ariaLabel ?? element.textContent).trim();
const named = (selector, name) => all(selector).find((one) => nameOf(one) === name);
"""


@contextmanager
def firefox(profile):
    port = free_port()
    (profile / "user.js").write_text(_PREFERENCES)
    options = ["--headless", "--no-remote", "--profile", profile, f"--remote-debugging-port={port}"]
    with (
        running([program("firefox-esr"), *options], port),
        connect(f"ws://127.0.0.1:{port}/session", proxy=None, open_timeout=120) as link,
    ):
        yield FirefoxTab(link)


class FirefoxTab:
    """In its expressions, `app` is the component and `view` is the page's first view."""

    def __init__(self, link):
        self._link, self._numbers, self.faults = link, itertools.count(1), []
        self._command("session.new", capabilities={})
        self._command("session.subscribe", events=["log.entryAdded"])
        self._tab = self._command("browsingContext.create", type="tab")["context"]
        size = {"width": 1280, "height": 720}
        self._command("browsingContext.setViewport", context=self._tab, viewport=size)

    def _command(self, method, **parameters):
        number = next(self._numbers)
        self._link.send(json.dumps({"id": number, "method": method, "params": parameters}))
        while True:
            message = json.loads(self._link.recv(240))
            if message.get("id") == number:
                assert message["type"] == "success", message
                return message["result"]
            if message["params"].get("level") == "error":
                self.faults.append(message["params"]["text"])

    def value(self, expression):
        script = f"(() => {{ {_HELPERS} return JSON.stringify(({expression}) ?? null) }})()"
        target = {"context": self._tab}
        reply = self._command(
            "script.evaluate", expression=script, target=target, awaitPromise=True
        )
        assert reply["type"] == "success", reply["exceptionDetails"]["text"]
        return json.loads(reply["result"]["value"])

    def settle(self):
        """Wait until Python has answered everything."""
        return self.wait_until('app?.channel.started && app.root.ariaBusy === "false"')

    def wait_until(self, expression):
        deadline = time.monotonic() + 240
        while not self.value(expression):
            assert time.monotonic() < deadline, f"the page did not settle: {self.faults}"
            time.sleep(0.1)
        return self

    def open(self, address):
        return self.visit(address).settle()

    def first_refusal(self, address):
        """Go there, and give the address of the first navigation that is answered with 401."""
        self._command("session.subscribe", events=["network.responseStarted"])
        self.value(f"void setTimeout(() => location.assign({json.dumps(address)}), 100)")
        while True:
            event = json.loads(self._link.recv(60)).get("params", {})
            if event.get("navigation") and event["response"]["status"] == 401:
                return event["request"]["url"]

    def visit(self, address):
        # Firefox takes a change of the old page's history for the end of the navigation.
        self._command("browsingContext.navigate", context=self._tab, url="about:blank")
        while self.value("location.href") != "about:blank":
            time.sleep(0.05)
        self._command("browsingContext.navigate", context=self._tab, url=address, wait="complete")
        return self

    def _perform(self, kind, actions):
        source = {"type": kind, "id": kind, "actions": actions}
        self._command("input.performActions", context=self._tab, actions=[source])

    def _click_at(self, across, down):
        move = {"type": "pointerMove", "x": round(across), "y": round(down)}
        presses = [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        self._perform("pointer", [move, *presses])
        return self.settle()

    def click(self, selector, name):
        element = f"named({json.dumps(selector)}, {json.dumps(name)})"
        self.value(f"{element}.scrollIntoView({{block: 'nearest'}})")
        box = self.value(f"{element}.getBoundingClientRect()")
        return self._click_at(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def click_vertex(self, name):
        box = self.value("view.stage.element.getBoundingClientRect()")
        spot = self.value(
            f"view.stage.toScreen(view.stage.vertices.find(v => v.name === {name!r}))"
        )
        return self._click_at(box["x"] + spot["x"], box["y"] + spot["y"])

    def retype(self, label, text):
        self.click("textarea", label).value(f"named('textarea', {json.dumps(label)}).select()")
        enter = "\ue006"
        keys = text.replace("\n", enter)
        self._perform("key", [{"type": t, "value": k} for k in keys for t in ("keyDown", "keyUp")])
        return self
