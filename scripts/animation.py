"""Record the README's animation from the running app: `python -m scripts.animation`."""

import io
import shutil
from collections.abc import Iterator
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from benchmarks.serving import serving

OUT = Path(__file__).parents[1] / "docs" / "tour.gif"
_WINDOW, _WIDTH = (1280, 720), 960
_SPOT = """({view: {stage}}, name) => {
  const box = stage.element.getBoundingClientRect();
  const {x, y} = stage.toScreen(stage.vertices.find((vertex) => vertex.name === name));
  return [box.x + x, box.y + y];
}"""


def tour(page: Page) -> Iterator[float]:
    """Uses the app, and yields the seconds for which each picture is to be shown."""

    def go(title: str) -> None:
        page.locator(".navigation").get_by_role("link", name=title).click()

    def steps(count: int, seconds: float) -> Iterator[float]:
        for _ in range(count):
            page.keyboard.press("ArrowRight")
            yield seconds

    yield 1.5
    for name in "acd":
        page.mouse.click(*page.locator(".view").evaluate(_SPOT, name))
        yield 0.9
    page.get_by_role("button", name="Watch the LP do it").click()
    yield 2.5
    go("Solve")
    yield 2.5
    page.get_by_role("tab", name="What if?").click()
    yield 1.5
    for _ in range(3):
        for _ in range(4):
            page.get_by_role("slider", name="Cost of").press("ArrowRight")
        yield 0.8
    go("Algorithms")
    yield 1
    yield from steps(4, 0.9)
    page.get_by_role("button", name="By hand").click()
    yield 2
    page.get_by_role("button", name="Stop steering").click()
    yield 0.5
    go("Proofs")
    yield 1
    yield from steps(3, 1.3)
    # This comes last, since it chooses a graph for every page.
    go("Algorithms")
    page.get_by_label("Algorithm", exact=True).select_option("simplex")
    page.get_by_role("button", name="See it in three dimensions").click()
    yield 1.5
    yield from steps(3, 1.2)
    go("Course")
    yield 2.5


def _picture(page: Page) -> Image.Image:
    page.locator(".app[aria-busy=false]").wait_for(timeout=120_000)
    page.mouse.move(0, 0)
    # A pie takes a moment to fill.
    page.wait_for_timeout(1000)
    shot = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    small = shot.resize((_WIDTH, _WIDTH * shot.height // shot.width), Image.Resampling.LANCZOS)
    return small.quantize(96, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)


def main() -> None:
    with serving() as server, sync_playwright() as playwright:
        program = shutil.which("chromium-headless-shell") or shutil.which("chromium")
        browser = playwright.chromium.launch(executable_path=program)
        page = browser.new_page(viewport={"width": _WINDOW[0], "height": _WINDOW[1]})
        page.goto(f"http://localhost:{server.port}/")
        frames = [(_picture(page), round(1000 * seconds)) for seconds in tour(page)]
    (first, *rest), durations = zip(*frames, strict=True)
    first.save(OUT, save_all=True, append_images=rest, duration=durations, loop=0, optimize=True)
    print(f"Wrote {len(frames)} pictures, {OUT.stat().st_size // 1000} kB")


if __name__ == "__main__":
    main()
