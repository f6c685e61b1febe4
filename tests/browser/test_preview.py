"""`fvs preview` in a browser: it follows the file, and draws formulas and pairs of figures."""

import io
import sys

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.driver import LECTURE_HOST, free_port, running

pytestmark = pytest.mark.browser

FORMULAS = [
    *("R", r"\mathbb R", r"\mathcal R", r"\mathbf R", r"\bm R", r"\mathfrak R", r"\mathrm R"),
    *(r"\cancel R", r"\boxed R", r"\color{red} R", "1", r"\mathbf{1}", r"\mathbb 1"),
]
FORMULA_LINES = "\n\n".join(f"${formula}$" for formula in FORMULAS)
LESSON = f"""# Week 3

## Letters

{FORMULA_LINES}

## Two LPs

The first words.

```graph
edges = "a-b-c-a c-d-e-c"
```

```view
relaxation = "cycle-cover"
```

```view
edges = "e-d-c-e c-x-y-c"
beside = true
```

## Exam {{.withheld}}
"""


@pytest.fixture(scope="module")
def previewed(chromium, tmp_path_factory):
    lesson, port = tmp_path_factory.mktemp("preview") / "week3.md", free_port()
    lesson.write_text(LESSON)
    command = [sys.executable, "-m", "fvslib", "preview", lesson, f"--port={port}", "--no-browser"]
    with running(command, port) as address:
        yield lesson, address


def ink(locator):
    """The pixels that are not background, wherever on the page they stand."""
    image = Image.open(io.BytesIO(locator.screenshot())).convert("RGB")
    marked = image.point(lambda level: 255 if level < 160 else 0)
    return marked.crop(marked.getbbox()).tobytes()


def test_each_font_and_mark_has_its_own_pixels(tab, previewed):
    app = tab(previewed[1]).open("course?lesson=week3")
    app.page.evaluate("document.fonts.ready")
    drawn = [ink(line) for line in app.page.locator("#letters .prose p").all()]
    assert len(set(drawn)) == len(FORMULAS)


def test_a_visitor_from_elsewhere_gets_no_withheld_section(tab, previewed):
    for host, count in (("localhost", 1), (LECTURE_HOST, 0)):
        page = tab(previewed[1].replace("localhost", host)).open("course?lesson=week3").page
        expect(page.locator("#letters")).to_be_visible()
        expect(page.locator("#exam")).to_have_count(count)


def test_a_slide_follows_its_file_and_pointing_is_shared_by_a_pair(tab, previewed):
    lesson, address = previewed
    app = tab(address).open("course?lesson=week3&slide=two-lps&present=1")
    left, right = (app.view(place).bounding_box() for place in (0, 1))
    assert left["y"] == right["y"] and left["x"] + left["width"] <= right["x"]
    spot = app.view(0).evaluate("({view: {stage}}) => stage.toScreen(stage.vertices[3])")
    app.view(0).locator(".canvas").hover(position=spot)
    lit = "({view: {stage}}) => stage.light.vertices.map((v) => stage.vertices[v].name)"
    assert app.view(1).evaluate(lit) == ["d"]

    lesson.write_text(LESSON.replace("Two LPs", "Renamed").replace("first words", "[[new words]]"))
    expect(app.page.locator(".slide h2").first).to_have_text("Renamed")
    expect(app.page.locator(".problems")).to_contain_text("week3.md, line 33")
