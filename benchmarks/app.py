"""The app in headless Chromium: the first paint, a click, and a large graph in motion."""

import shutil
import time
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.serving import percentile, serving
from benchmarks.timing import print_header, print_row, shown

CHROMIUM = shutil.which("chromium-headless-shell") or shutil.which("chromium")
_GALLERY = ("butterfly", "k4", "k5", "petersen", "two-butterflies", "chain-5", "wheel", "grid")
_KEYS = ("orientation", "weak-density", "cycle-cover", "strong-density")
_VIEW = "const {view} = root; const frame = () => new Promise(requestAnimationFrame);"
# A locator looks only twice a second once it has waited a while.
_FIND = """document.querySelector("#fvslib")?.shadowRoot.querySelector("[data-view]")
  ?.shadowRoot?.querySelector(".view")"""
# From sending the event to the screen refresh after its answer has been drawn.
_CLICK = f"""async (root, event) => {{ {_VIEW}
  const start = performance.now();
  view.send(event);
  while (root.ariaBusy === "true") await frame();
  await frame();
  return (performance.now() - start) / 1000;
}}"""
_MOTION = f"""async (root, stepping) => {{ {_VIEW}
  const times = [];
  for (let i = 0; i < 100; i++) {{
    await frame();
    const start = performance.now();
    if (stepping) view.player.press("PageDown");
    else view.stage.network.moveTo({{offset: {{x: i % 2 ? 9 : -9, y: 0}}}});
    view.stage.network.redraw();
    view.stage.element.querySelector("canvas").getContext("2d").getImageData(0, 0, 1, 1);
    times.push((performance.now() - start) / 1000);
  }}
  return times;
}}"""


def _open(browser: Browser, port: int, path: str = "") -> Page:
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.set_default_timeout(60_000)
    page.goto(f"http://localhost:{port}/{path}")
    page.wait_for_function(f"{_FIND}?.querySelector('canvas')", polling=20)
    return page


def _click(page: Page, **event: object) -> float:
    page.locator(".view[aria-busy=false]").wait_for()
    return float(page.locator(".view").evaluate(_CLICK, event))


def _cost_clicks(page: Page, first: int, count: int) -> list[float]:
    """No cost is used twice, so no answer is remembered."""
    costs = (f"{i}/{i + 1}" for i in range(first, first + count))
    return [_click(page, type="cost", vertex="0", value=cost) for cost in costs]


def gallery_clicks(page: Page) -> list[float]:
    """On Solve, the seconds from each of many new costs to the newly solved picture."""
    times = []
    for name in _GALLERY:
        for i, key in enumerate(_KEYS):
            _click(page, type="example", name=name, choices={"relaxation": key})
            times += _cost_clicks(page, 3 * i + 1, 3)
    return times


def _report(what: str, times: list[float]) -> None:
    print_row((what, len(times), shown(median(times)), shown(percentile(times, 95))))


def _start(browser: Browser) -> None:
    times = []
    for _ in range(9):
        with serving() as server:
            page = _open(browser, server.port)
            times.append(time.perf_counter() - server.started)
            page.close()
    _report("from `fvs app` to Home with its graph, in a new browser profile", times)


def _clicks(browser: Browser) -> None:
    with serving() as server:
        page = _open(browser, server.port, "solve")
        _report("a new cost, to the newly solved picture", gallery_clicks(page))
        page.close()


def _motion(browser: Browser) -> None:
    with serving() as server:
        page = _open(browser, server.port, "algorithms")
        _click(page, type="example", name="random:300", choices={})
        for what, stepping in (("a pan", False), ("a step of Algorithm 1", True)):
            _report(
                f"{what} on 300 vertices, drawn", page.locator(".view").evaluate(_MOTION, stepping)
            )
        page.close()


def main() -> None:
    print_header("what", "samples", "median", "95th percentile")
    with sync_playwright() as playwright:
        flags = ["--disable-gpu", "--disable-background-networking"]
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=flags)
        for measure in (_start, _clicks, _motion):
            measure(browser)
