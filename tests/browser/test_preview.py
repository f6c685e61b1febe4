"""`fvs preview` in a browser: it follows the file, and draws formulas and pairs of figures."""

import io
import re
import sys
import time

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.driver import LECTURE_HOST, App, free_port, running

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

## Vote

```question
edges = '''Leeds-York-Hull-Leeds York-Durham-Carlisle-Preston-Leeds Preston-Crewe-Derby-Leeds
Crewe-Oxford-London-Derby Oxford-Bristol-Crewe London-Norwich-Hull Bristol-London'''
costs = {{York = 4}}
ask = "Which station is tight first?"
options = ["Leeds", "York", "Hull"]
answer = "Hull"
```
"""


@pytest.fixture(scope="module")
def previewed(chromium, tmp_path_factory):
    lesson, port = tmp_path_factory.mktemp("preview") / "week3.md", free_port()
    lesson.write_text(LESSON)
    command = [sys.executable, "-m", "fvslib", "preview", lesson, f"--port={port}", "--no-browser"]
    printed = lesson.with_name("printed.txt")
    with printed.open("w") as file, running(command, port, stdout=file) as address:
        deadline = time.monotonic() + 60
        while not (key := re.search(r"lesson=week3(#author=\S+) ", printed.read_text())):
            assert time.monotonic() < deadline, "no address was printed"
            time.sleep(0.05)
        yield lesson, address, key[1]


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


@pytest.mark.parametrize("host", ["localhost", LECTURE_HOST])
def test_the_printed_key_alone_gives_the_withheld_section(tab, previewed, host):
    _, address, key = previewed
    app = tab(address.replace("localhost", host)).open("course?lesson=week3#author=old")
    page, exam = app.page, app.page.locator("#exam")
    expect(page.locator("#letters")).to_be_visible()
    expect(page.get_by_text("The preview has been started again")).to_be_visible()
    expect(exam).to_have_count(0)
    app.open(f"course?lesson=week3{key}")
    expect(exam).to_have_count(1)
    page.reload()
    expect(exam).to_have_count(1)
    secret = key.partition("=")[2]
    assert secret not in page.url + page.locator(".app").inner_html()
    page.evaluate("localStorage.removeItem('fvslib-author')")
    expect(exam).to_have_count(0)


def test_a_cost_with_no_room_beside_its_name_is_written_by_itself(chromium, previewed):
    size = {"width": 390, "height": 844}
    context = chromium.new_context(viewport=size, has_touch=True, is_mobile=True)
    app = App(context, previewed[1]).open("course?lesson=week3&slide=vote&present=1")
    app.page.evaluate("document.fonts.ready")
    labels = app.labels()
    context.close()
    assert len(labels) == 24 and sum(text.startswith("cost") for text in labels) == 12


def test_a_slide_follows_its_file_and_pointing_is_shared_by_a_pair(tab, previewed):
    lesson, address, key = previewed
    app = tab(address).open(f"course?lesson=week3&slide=two-lps&present=1{key}")
    left, right = (app.view(place).bounding_box() for place in (0, 1))
    assert left["y"] == right["y"] and left["x"] + left["width"] <= right["x"]
    spot = app.view(0).evaluate("({view: {stage}}) => stage.toScreen(stage.vertices[3])")
    app.view(0).locator(".canvas").hover(position=spot)
    lit = "({view: {stage}}) => stage.light.vertices.map((v) => stage.vertices[v].name)"
    assert app.view(1).evaluate(lit) == ["d"]

    lesson.write_text(LESSON.replace("Two LPs", "Renamed").replace("first words", "[[new words]]"))
    expect(app.page.locator(".slide h2").first).to_have_text("Renamed")
    expect(app.page.locator(".problems")).to_contain_text("week3.md, line 33")
