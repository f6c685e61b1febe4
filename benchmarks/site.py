"""The published site in headless Chromium: a lesson's first paint, the engine, and a click."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.app import CHROMIUM, gallery_clicks
from benchmarks.serving import serving
from benchmarks.timing import print_header, print_row, shown
from fvslib.lessons.course import lessons

_APP = "window.fvslib?.shadowRoot.querySelector('.app')?.app"
# The page itself notes the time of the first screen refresh after its first figure is drawn.
_NOTE_FIRST_FIGURE = f"""const look = () => {{
  if (!{_APP}?.views.size) return requestAnimationFrame(look);
  requestAnimationFrame(() => {{ window.readableAt = performance.now() / 1000; }});
}};
look();"""
_BYTES_FOR_READING = """[...performance.getEntriesByType("navigation"),
  ...performance.getEntriesByType("resource").filter(({name}) => /files.(app|pages)-/.test(name))]
  .reduce((sum, entry) => sum + entry.transferSize, 0)"""


def _megabytes(size: float) -> str:
    return f"{size / 1e6:.2f} MB"


def _visit(browser: Browser, address: str) -> Page:
    """In a new profile, so nothing is cached."""
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.set_default_timeout(300_000)
    page.add_init_script(_NOTE_FIRST_FIGURE)
    page.goto(address)
    page.wait_for_function("window.readableAt", polling=20)
    return page


def _until_live(page: Page) -> float:
    page.wait_for_function(f"{_APP}.channel.started", polling=20)
    return float(page.evaluate("performance.now() / 1000"))


def _reading(browser: Browser, root: str) -> None:
    times, sizes = [], []
    for key in lessons():
        page = _visit(browser, f"{root}/course/?lesson={key}")
        times.append(page.evaluate("readableAt"))
        sizes.append(page.evaluate(_BYTES_FOR_READING))
        page.close()
    what = "a lesson with its first figure"
    print_row((f"{what}: transferred, at most", _megabytes(max(sizes))))
    print_row((f"{what}: median (worst)", f"{shown(median(times))} ({shown(max(times))})"))


def _clicks(browser: Browser, root: str) -> None:
    page = _visit(browser, f"{root}/solve/")
    print_row(("from a first visit to Python's first answer", shown(_until_live(page))))
    page.wait_for_function("navigator.serviceWorker.controller")
    on_site = median(gallery_clicks(page))
    page.close()
    with serving() as server:
        page = _visit(browser, f"http://localhost:{server.port}/solve")
        in_app = median(gallery_clicks(page))
        page.close()
    print_row(("a new cost, to the newly solved picture: median", shown(on_site)))
    print_row(("the same in the app", shown(in_app)))
    print_row(("their ratio", f"{on_site / in_app:.1f}×"))


def _sizes(site: Path) -> None:
    engine = sum(path.stat().st_size for path in site.rglob("*.bin"))
    largest = max(path.stat().st_size for path in site.rglob("*"))
    print_row(("the engine, compressed, with its parts on demand", _megabytes(engine)))
    print_row(("the largest file", _megabytes(largest)))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        site, started = Path(folder, "course"), time.perf_counter()
        command = [sys.executable, "-m", "fvslib", "publish", "-o", str(site)]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        print_header("what", "measured")
        print_row(("publishing the whole course", shown(time.perf_counter() - started)))
        _sizes(site)
        flags = ["--disable-gpu", "--disable-background-networking"]
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=flags)
        with serving(
            "http.server", "--bind=localhost", f"--directory={folder}", "{port}"
        ) as server:
            for measure in (_reading, _clicks):
                measure(browser, f"http://localhost:{server.port}/course")
