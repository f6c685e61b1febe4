"""Nothing on a slide is cut off, at any step, on any of three projectors.

The course is sampled, since all of it takes minutes. With FVS_ALL_SLIDES=1 every slide is taken at
every size.
"""

import os
from itertools import cycle
from pathlib import Path

import pytest

from fvslib.lessons.course import address, lessons
from tests.browser.presenting import go_to, present_lesson

pytestmark = pytest.mark.browser
WALK = Path(__file__).with_name("slide_walk.js").read_text(encoding="utf-8")
SIZES = [(1280, 720), (1920, 1080), (1024, 768)]
EVERY_SLIDE = bool(os.environ.get("FVS_ALL_SLIDES"))
EDIT = """({view}) => view.editor.editable && view.send(
  {type: "add", vertex: "Llanfairpwllgwyngyll", at: [0.3, 0.2], other: view.stage.vertices[0].name}
)"""

SENTENCE = "Because every edge has two ends, the degrees $d(v)$ sum to $2|E|$, as we claimed. "
SUM = " + ".join(f"a_{{{number}}} x_{{{number}}}" for number in range(24))
ROWS = r" \\ ".join(rf"f({number}) &\le \frac{{{number}}}{{2}}" for number in range(25))
CODE = "\n".join(30 * ["print(solution)"])
ITEMS = "\n".join(12 * [f"- {2 * SENTENCE}"])
TABLE = "\n".join(14 * [7 * "|a wordy cell" + "|"])
LONG_LESSON = f"""# A long lesson
{80 * SENTENCE}

## A heading so long that it cannot fit on one line of any projector, however wide that may be
::: theorem
{25 * SENTENCE}
:::

$${SUM} \\ge 1 \\label{{eq-sum}}$$

::: steps
$$\\begin{{aligned}} {ROWS} \\end{{aligned}}$$
:::

```python
{"fvslib.solve(graph, 'strong-density').value + " * 6}1
{CODE}
```

## A list beside a picture
::: steps
{ITEMS}
:::

::: answer
{20 * SENTENCE} So ${SUM}$.
:::

{"|heading of a column" * 7}|
{"|-" * 7}|
{TABLE}

```view
graph = "petersen"
```

## A run with its panels
{12 * SENTENCE}

::: answer
{SENTENCE}
:::

```view
kind = "algorithms"
graph = "butterfly"
panels = ["numbers", "tables", "code", "notes", "constraints"]
```

## Two figures
{9 * SENTENCE}

```view
graph = "k4"
panels = ["numbers", "tables", "constraints"]
```

```view
graph = "butterfly"
beside = true
```
"""


def faults_at(app, size):
    app.page.set_viewport_size({"width": size[0], "height": size[1]})
    return app.page.locator(".app").evaluate(WALK, size[1] / 45)


def faults_before_and_after_an_edit(app, sampled_size):
    sizes = SIZES if EVERY_SLIDE else [sampled_size]
    faults = {(size, "before"): faults_at(app, size) for size in sizes}
    if app.view().count():
        app.view().evaluate(EDIT)
        faults |= {(size, "after"): faults_at(app.settle(), size) for size in sizes}
    return {when: found for when, found in faults.items() if found}


def test_nothing_is_cut_off_in_the_course(app):
    slides = [(key, one.id) for key in lessons() for one in lessons()[key].document.slides()]
    app.open()
    faults = {}
    for place, size in zip(slides[:: 1 if EVERY_SLIDE else 23], cycle(SIZES)):
        go_to(app, f"{address(*place)}&present=1")
        faults[place] = faults_before_and_after_an_edit(app, size)
    assert not any(faults.values()), [pair for pair in faults.items() if pair[1]]


def test_long_text_continues_on_further_pages(app):
    present_lesson(app, LONG_LESSON)
    for size in [*SIZES, *SIZES[:2]]:
        assert app.page.locator(".app").evaluate("({app}) => app.deck.layout.stops.length") > 1
        assert faults_before_and_after_an_edit(app, size) == {}
        app.page.keyboard.press("n")
        app.settle()


def test_the_walk_notices_text_that_is_cut_off(app):
    present_lesson(app, "# Short\nOne line.")
    app.page.locator("[data-deck] p").evaluate("p => p.style.marginLeft = '-60px'")
    assert faults_at(app, SIZES[0]) == ["cut off: One line."]
