"""Asking the room: a lecturer's tab and students' phones, on one server."""

import io

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.driver import LECTURE_HOST, App
from tests.browser.presenting import present_lesson

pytestmark = pytest.mark.browser
TALK = """## Vote

```question
edges = "Ash-Birch-Cedar-Ash Cedar-Elm-Fir-Cedar"
ask = "Find a cheapest feedback vertex set."
type = "vertices"
answer = "cheapest"
```

## Again

```question
graph = "none"
ask = "What is one half of 3?"
answer = "3/2"
```
"""


@pytest.fixture
def lecturer(tab, address):
    return tab(address.replace("localhost", LECTURE_HOST))


@pytest.fixture
def join(chromium, lecturer):
    """Opens the address on the screen in a new phone, or in another tab of a given one."""
    phones = []

    def new_phone(beside=None):
        size = {"width": 390, "height": 844}
        context = (
            beside.page.context if beside else chromium.new_context(viewport=size, has_touch=True)
        )
        phones.append(phone := App(context, lecturer.address))
        phone.page.goto(f"http://{lecturer.page.locator('.vote .address').text_content()}")
        expect(phone.page.locator(".caption")).to_be_visible()
        return phone

    yield new_phone
    for phone in phones:
        phone.page.context.close()
    assert [fault for phone in phones for fault in phone.faults] == []


def go_onward(lecturer, title):
    """Press the clicker, once the guard against double clicks has passed."""
    expect(lecturer.page.locator("[data-vote=onward]")).to_have_text(title)
    lecturer.page.locator(".app").evaluate("({app}) => { app.room.movedAt = 0 }")
    lecturer.page.keyboard.press("PageDown")


def send(phone, status):
    phone.page.get_by_role("button", name="Send").tap()
    expect(phone.page.locator("#status")).to_contain_text(status)


def test_a_room_votes_on_two_slides_and_the_lecturer_reloads(lecturer, join):
    page = present_lesson(lecturer, TALK).page
    page.keyboard.press("a")
    expect(page.locator(".vote .count")).to_have_text("0 of 0 answered")
    ann, bo = join(), join()
    for phone, vertex in ((ann, "Cedar"), (bo, "Ash")):
        phone.page.touchscreen.tap(*phone.positions()[vertex])
        send(phone, "is counted")
    again = join(beside=bo)
    expect(again.page.locator("[data-option][aria-pressed=true]")).to_have_text(["Ash"])
    again.page.get_by_role("button", name="Elm").tap()
    send(again, "is counted")
    # A duplicate of the tab would start with a copy of this store.
    assert page.evaluate("sessionStorage.getItem('fvslib-room')") is None

    page.reload()
    lecturer.settle()
    expect(page.locator(".vote .count")).to_have_text("2 of 2 answered")
    go_onward(lecturer, "Close the vote")
    expect(page.locator(".tally li")).to_have_count(2)
    tally = {name: text for name, text in lecturer.values(1).items() if text}
    assert tally == {"Ash": "1 vote", "Cedar": "1 vote", "Elm": "1 vote"}
    expect(ann.page.locator("#status")).to_contain_text("has closed")
    go_onward(lecturer, "Show the answer")
    expect(page.locator(".tally .right span")).to_have_text("{Cedar}")
    expect(ann.page.locator("#status")).to_have_text("Your answer was right.")
    expect(bo.page.locator("#status")).to_have_text("Your answer was not right.")
    go_onward(lecturer, "Done")
    expect(page.locator(".vote")).to_be_hidden()

    page.keyboard.press("n")
    lecturer.settle().page.keyboard.press("a")
    ann.page.get_by_role("textbox").fill("<b>1</b>")
    send(ann, '"<b>1</b>", not a number')
    ann.page.get_by_role("textbox").fill("1,5")
    send(ann, "is counted")
    go_onward(lecturer, "Close the vote")
    expect(page.locator(".tally li span")).to_have_text(["3/2"])


def test_a_prediction_on_the_workbench_takes_one_tap(lecturer, join):
    page = lecturer.open("algorithms").press("Predict").page
    ask = page.get_by_role("button", name="Ask the room")
    expect(ask).to_be_hidden()
    while not ask.is_visible():
        lecturer.press("Next step")
    ask.click()
    expect(page.locator(".vote .count")).to_have_text("0 of 0 answered")
    phone = join()
    expect(phone.page.get_by_role("button", name="Send")).to_be_hidden()
    phone.page.locator("[data-option]").first.tap()
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Back to the vote: 1 answered").click()
    page.get_by_role("button", name="Close the vote").dblclick()
    expect(page.locator(".tally li b").last).to_have_text("1")
    lecturer.settle()
    expect(page.get_by_role("button", name="Show the answer")).to_be_visible()


def test_a_phone_can_zoom_in_on_labels_for_which_it_has_no_room(lecturer, join):
    edges = " ".join(f"Village{n}-Village{(n + step) % 30}" for n in range(30) for step in (1, 7))
    talk = TALK.replace("Ash-Birch-Cedar-Ash Cedar-Elm-Fir-Cedar", edges)
    present_lesson(lecturer, talk).page.keyboard.press("a")
    expect(lecturer.page.locator(".vote .count")).to_have_text("0 of 0 answered")
    phone = join()
    expect(phone.page.get_by_text("Zoom in for more labels")).to_be_visible()
    before = phone.positions()
    phone.page.get_by_role("button", name="Zoom in").tap()
    expect(phone.page.get_by_role("button", name="Fit")).to_be_visible()
    phone.page.wait_for_timeout(300)
    assert phone.positions() != before


def test_at_localhost_the_button_says_what_is_needed(app):
    app.open("exercises").press("Ask the room")
    expect(app.page.locator(".notice")).to_contain_text("fvs app --host 0.0.0.0")
    expect(app.page.locator(".vote")).to_have_count(0)


def test_the_pen_draws_on_a_vote_and_that_ink_goes_with_the_vote(lecturer):
    page = present_lesson(lecturer, TALK).page
    strokes = page.locator(".ink path")
    page.keyboard.press("c")
    lecturer.drag((700, 600), (800, 600))
    page.keyboard.press("a")
    expect(page.locator(".vote .count")).to_have_text("0 of 0 answered")
    expect(strokes).to_have_count(0)
    for y in (300, 400):
        lecturer.drag((200, y), (400, y))
    expect(strokes).to_have_count(2)
    red, green, _ = Image.open(io.BytesIO(page.screenshot())).convert("RGB").getpixel((300, 300))
    assert red > 2 * green
    page.locator(".app").evaluate("({app}) => { app.room.movedAt = 0 }")
    page.get_by_role("button", name="Discard").click()
    expect(strokes).to_have_count(1)
    page.keyboard.press("a")
    expect(page.locator(".vote")).to_be_visible()
    expect(strokes).to_have_count(0)
