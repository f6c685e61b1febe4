"""A lecturer's tools on a slide: ink, highlights, the speaker window, and ways to move about."""

import base64
import io
import re

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.driver import LECTURE_HOST
from tests.browser.presenting import go_to, present_lesson

pytestmark = pytest.mark.browser
TALK = """# Towns

## The LP
A long account, for the page.

::: slide
The LP pays {{ lp }}, since $\\sum_{v \\in C} x_v \\ge \\frac{2}{2}$.

::: steps
- First line.
- Second line.
:::

::: answer
Cork is cheapest.
:::
:::

::: notes
Ask the back row.
:::

```view
edges = "Ayr-Bath-Cork-Ayr Cork-Deal-Ely-Cork"
relaxation = "cycle-cover"
```

## A run
```view
kind = "algorithms"
graph = "k4"
```

## Your turn
```view
kind = "exercise"
exercise = "cheapest-fvs"
```
"""
INK = (0xC2, 0x2F, 0x2F)


@pytest.fixture
def talk(app):
    present_lesson(app, TALK).page.keyboard.press("n")
    return app.settle()


def press(app, *keys):
    for key in keys:
        app.page.keyboard.press(key)
    return app.settle()


def counter(page):
    return page.locator(".deck output")


def test_lines_are_uncovered_in_turn_and_open_has_a_way_back(talk):
    page = talk.page
    expect(page.get_by_text("First line.")).to_be_hidden()
    expect(page.get_by_text(re.compile("back row|long account"))).to_have_count(0)
    press(talk, "PageDown")
    expect(page.get_by_text("First line.")).to_be_visible()
    expect(page.get_by_text("Second line.")).to_be_hidden()
    expect(page.get_by_text("Answer", exact=True)).to_be_hidden()

    talk.press("Open")
    expect(page).to_have_title("Solve · fvslib")
    talk.go("Graph").press("Back to slide 2", "link")
    expect(page.get_by_text("First line.")).to_be_visible()
    expect(page.get_by_text("Second line.")).to_be_hidden()
    press(talk, "Escape").go("Graph")
    expect(page.locator(".back-to-slide")).to_have_count(0)


def test_a_click_highlights_a_drag_changes_a_cost_and_the_editor_waits_to_be_asked(talk):
    at, inspector = talk.positions(), talk.view().locator(".inspector")
    highlights = "({view}) => [...view.editor.highlights.keys].map(JSON.parse)"
    talk.page.mouse.click(*at["Ayr"])
    talk.page.mouse.click(*((a + b) / 2 for a, b in zip(at["Deal"], at["Ely"], strict=True)))
    assert talk.view().evaluate(highlights) == [["Ayr"], ["Deal", "Ely"]]
    expect(inspector).to_be_hidden()

    x, y = at["Cork"]
    talk.drag((x, y), (x, y - 25))
    expect(talk.page.locator("[data-deck] .live")).to_have_text("3/2")
    assert talk.settle().positions() == at

    press(talk, "e").page.mouse.click(x, y)
    expect(inspector.get_by_label("Cost")).to_have_value("3/2")
    press(talk, "Escape")
    expect(inspector).to_be_hidden()
    expect(counter(talk.page)).to_have_text("2 / 4")


def test_the_overview_a_number_the_blank_screen_and_the_keys(talk):
    page = talk.page
    press(talk, "o")
    expect(page.get_by_role("dialog", name="Overview").get_by_role("button")).to_have_count(4)
    expect(page.get_by_role("dialog").get_by_text("Cork is cheapest.")).to_be_hidden()
    press(talk, "ArrowRight", "Enter")
    expect(counter(page)).to_have_text("3 / 4")
    press(talk, "g", "1", "Enter", "b")
    assert Image.open(io.BytesIO(page.screenshot())).convert("L").getextrema() == (0, 0)
    press(talk, "PageDown", "?")
    expect(page.get_by_role("dialog", name="Keys")).to_contain_text("Speaker window")
    press(talk, "Escape")
    expect(counter(page)).to_have_text("1 / 4")
    press(talk, "9", "Enter")
    expect(counter(page)).to_have_text("4 / 4")


def test_ink_stays_with_its_slide_is_undone_and_goes_into_the_handout(talk):
    page, at = talk.page, talk.positions()
    strokes = page.locator(".ink path")
    press(talk, "c").drag((100, 600), (400, 600))
    talk.drag(at["Ayr"], at["Ely"])
    expect(strokes).to_have_count(2)
    press(talk, "n").drag((100, 300), (200, 300))
    expect(strokes).to_have_count(1)
    press(press(talk, "u", "p"), "x")
    expect(strokes).to_have_count(0)
    press(talk, "u", "q").page.mouse.move(300, 200)
    expect(page.locator(".pointer-dot")).to_be_visible()

    with page.expect_download() as download:
        page.get_by_role("button", name="Handout with ink").click()
    handout = download.value.path().read_text(encoding="utf-8")
    [picture] = re.findall(r'src="data:image/jpeg;base64,([^"]*)"', handout)
    assert handout.index("A long account") < handout.index(picture) < handout.index('id="a-run"')
    image = Image.open(io.BytesIO(base64.b64decode(picture)))
    scale = image.width / 1280
    assert image.getpixel((250 * scale, 600 * scale)) == pytest.approx(INK, abs=50)

    page.reload()
    expect(strokes).to_have_count(2)
    assert talk.settle().positions() == at


def test_a_stylus_draws_with_no_tool_and_a_finger_with_the_pen(talk):
    screen = talk.page.context.new_cdp_session(talk.page)
    for kind, x in (("mousePressed", 100), ("mouseMoved", 200), ("mouseReleased", 200)):
        stylus = {"type": kind, "x": x, "y": 600, "button": "left", "pointerType": "pen"}
        screen.send("Input.dispatchMouseEvent", stylus)
    press(talk, "c")
    for kind, points in (("touchStart", [100]), ("touchMove", [300]), ("touchEnd", [])):
        fingers = [{"x": x, "y": 500} for x in points]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    widths = "paths => paths.map(path => Math.round(path.getBBox().width))"
    expect(talk.page.locator(".ink path")).to_have_count(2)
    assert talk.page.locator(".ink path").evaluate_all(widths) == [100, 200]


def test_ink_that_version_1_stored_is_drawn(app):
    seed = """() => new Promise((done) => {
      const request = indexedDB.open("fvslib-ink", 1);
      request.onupgradeneeded = () => request.result
        .createObjectStore("slides", {keyPath: ["talk", "slide"]})
        .put({talk: "notebook Towns", slide: "towns", pictures: {},
              strokes: [{page: "0", points: [[0.25, 0.5], [0.5, 0.5]]}]});
      request.onsuccess = () => done(request.result.close());
    })"""
    app.open().page.evaluate(seed)
    stroke = present_lesson(app, TALK).page.locator(".ink path")
    expect(stroke).to_have_attribute("d", re.compile(r"^M320.0 360.0.* 640.0 360.0$"))


def test_the_speaker_window_shows_what_is_hidden_and_drives_the_projector(talk):
    with talk.page.expect_popup() as opened:
        talk.page.keyboard.press("s")
    speaker, copy = opened.value, opened.value.frame_locator("iframe")
    expect(speaker.locator("[data-part=notes]")).to_contain_text("Ask the back row.")
    expect(speaker.locator("[data-part=notes]")).to_contain_text("A long account")
    expect(speaker.locator("[data-part=answers]")).to_contain_text("Cork is cheapest.")
    expect(speaker.locator("[data-part=next]")).to_contain_text("A run")
    expect(speaker.locator(".elapsed")).to_have_text(re.compile(r"^0:\d\d$"))

    frame, (x, y) = speaker.locator("iframe").bounding_box(), talk.positions()["Cork"]
    scale = frame["width"] / 1280
    speaker.mouse.move(frame["x"] + scale * x, frame["y"] + scale * y)
    speaker.mouse.down()
    speaker.mouse.move(frame["x"] + scale * x, frame["y"] + scale * (y - 28), steps=3)
    speaker.mouse.up()
    expect(talk.page.locator("[data-deck] .live")).to_have_text("3/2")
    expect(copy.locator("[data-deck] .live")).to_have_text("3/2")

    speaker.keyboard.press("n")
    expect(counter(talk.page)).to_have_text("3 / 4")
    talk.settle().page.context.set_offline(True)
    copy.get_by_role("button", name="Next step").dispatch_event("click")
    speaker.keyboard.press("PageDown")
    assert talk.view().evaluate("({view}) => view.player.index") == 2
    talk.page.context.set_offline(False)

    talk.page.reload()
    talk.settle().page.keyboard.press("n")
    expect(speaker.locator("[data-part=answers]")).to_contain_text("A solution.")
    expect(talk.page.get_by_text("A solution.")).to_have_count(0)


def test_the_clicker_steps_two_runs_together_and_back_again(app):
    run = '```view\nkind = "algorithms"\ngraph = "{}"\nbeside = {}\n```\n'
    page = present_lesson(
        app, "## Two\n" + run.format("k4", "false") + run.format("k5", "true")
    ).page
    expect(page.locator(".figure-title")).to_have_count(2)
    walk = """({app: {deck}}, move) => {
      const steps = () => deck.views.map(({player}) => player.index);
      const seen = [steps()];
      while (deck[move]()) seen.push(steps());
      return seen;
    }"""
    onward, back = (page.locator(".app").evaluate(walk, move) for move in ("onward", "back"))
    shorter, longer = onward[-1]
    assert 0 < shorter < longer
    assert onward == back[::-1] == [[min(n, shorter), n] for n in range(longer + 1)]


def test_my_work_takes_the_ink_to_another_browser(talk, tab, address):
    press(talk, "c").drag((100, 600), (400, 600))
    press(talk, "Escape", "Escape").press("My work")
    with talk.page.expect_download() as download:
        talk.page.get_by_role("button", name="Save all my work").click()
    # Storage is kept by host name, so this one begins empty.
    other = present_lesson(tab(address.replace("localhost", LECTURE_HOST)), TALK)
    press(other, "n", "c").drag((100, 500), (400, 500))
    press(other, "Escape", "Escape")
    for _ in range(2):
        other.press("My work").page.locator("dialog [type=file]").set_input_files(
            download.value.path()
        )
        expect(other.page.locator("dialog")).to_be_hidden()
    go_to(other, "notebook?slide=2&present=1")
    expect(other.page.locator(".ink path")).to_have_count(2)
