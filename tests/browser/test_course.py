"""The course, its slides and the notebook, as a student and a lecturer use them."""

import json
import re
import time

import pytest
from playwright.sync_api import expect

from fvslib.lessons.course import errata, lessons
from tests.browser.driver import free_port, serving

pytestmark = pytest.mark.browser


def counts(locator, count):
    """Like `to_have_count`, whose pauses between looks grow to a second."""
    deadline = time.monotonic() + 60
    while locator.count() != count:
        assert time.monotonic() < deadline, f"{locator.count()} of {locator}, not {count}"
        locator.page.wait_for_timeout(50)


def read(app, path=None):
    """Wait for a page of words. Unlike `App.settle`, this does not ask for a view."""
    if path:
        app.page.goto(f"{app.address}/{path}")
    counts(app.page.locator(".prose:visible").first, 1)
    counts(app.page.locator("[data-test-script-state=notRunning]"), 1)
    counts(app.page.locator("[aria-busy=true]"), 0)
    expect(app.page.get_by_test_id("stException")).to_have_count(0)
    return app.page


def shows(app, document):
    slides = document.slides()
    counts(app.page.locator(".prose h1", has_text=document.title), 1)
    counts(app.page.locator(".view"), sum(bool(slide.view) for slide in slides))
    expect(read(app).locator(".fault")).to_have_count(0)


def on_slide(page, number):
    counts(page.locator("nav[aria-label=Slides] output", has_text=re.compile(f"^{number} /")), 1)


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def test_every_lesson_opens_and_leads_to_the_next(app):
    page = read(app, "course?lesson=nonsense")
    expect(page.get_by_text("There is no lesson at that address")).to_be_visible()
    page.locator(".cards a").first.click()
    for place, (key, lesson) in enumerate(lessons().items()):
        if place:
            page.get_by_role("link", name="Next:").click()
        shows(app, lesson.document)
        assert page.url.endswith(f"lesson={key}")
        expect(page.locator(".prose h1")).to_be_in_viewport()


def test_the_map_leads_to_a_cell_whose_numbers_follow_an_edit(app):
    page = read(app, "reference?part=errata")
    shows(app, errata().document)
    page.get_by_text("Map of the paper").click()
    page.get_by_role("link", name="3.5 The butterfly").click()
    shows(app, lessons()["density"].document)
    section = page.locator(".st-key-section-density-5")
    expect(section.locator("h2")).to_be_in_viewport()
    section.locator(".term").first.hover()
    expect(section.locator(".tip").first).to_be_in_viewport(ratio=1)

    numbers = section.locator(".live")
    expect(numbers).to_have_text(["1", "4", "3", "1/3", "1", "3"])
    page.mouse.click(*app.positions(1)["0"])
    section.get_by_label("Cost").fill("3/2")
    page.keyboard.press("Enter")
    expect(numbers).to_have_text(["1", "4", "3", "1/2", "1", "2"])
    expect(section.locator("mark")).to_be_in_viewport()
    button(section, "Reset").click()
    expect(numbers).to_have_text(["1", "4", "3", "1/3", "1", "3"])
    expect(section.locator("mark")).to_have_count(0)
    button(section, "Open").click()
    expect(page).to_have_title("Solve · fvslib")
    expect(app.settle().stat("LP value")).to_have_text("1/3")


def test_a_clicker_drives_a_lesson_through_answers_steps_and_slides(app):
    slides = lessons()["primal-dual"].document.slides()
    page = read(app, "course?lesson=primal-dual")
    button(page, "Present").click()
    for number, slide in enumerate(slides, 1):
        on_slide(page, number)
        expect(page.locator(".prose :is(h1, h2)")).to_have_text(slide.title)
        expect(page.locator(".view")).to_have_count(1 if slide.view else 0)
        read(app)
        main = page.get_by_test_id("stMain").element_handle()
        page.wait_for_function("e => e.scrollHeight <= e.clientHeight", arg=main)
        assert page.locator(".prose").evaluate("e => parseInt(e.style.fontSize)") >= 19
        if slide.view:
            steps = app.view().evaluate("e => e.view.player.count")
            for _ in range(steps - 1):
                page.keyboard.press("PageDown")
            assert app.view().evaluate("e => e.view.player.index") == steps - 1
        for answer in page.locator(".answer > p:first-of-type").all():
            expect(answer).to_be_hidden()
            page.keyboard.press("PageDown")
            expect(answer).to_be_visible()
        assert f"slide={number}&" in page.url
        page.keyboard.press("PageDown")
    for _ in range(len(slides) - 5):
        page.keyboard.press("p")
    on_slide(page, 5)
    page.reload()
    on_slide(page, 5)
    page.keyboard.press("Escape")
    expect(page.locator(".st-key-navigation")).to_be_visible()
    expect(page.get_by_role("heading", name=slides[4].title)).to_be_in_viewport()


def open_file(page, name, content):
    button(page, "Open").first.click()
    file = {"name": name, "mimeType": "application/json", "buffer": content.encode()}
    uploader = page.locator("input[type=file]").element_handle()
    uploader.set_input_files(file)
    # Closing the menu sooner would drop the upload. A fresh uploader shows that it was read.
    page.wait_for_function("e => !e.isConnected", arg=uploader)
    page.keyboard.press("Escape")


def test_a_notebook_is_made_kept_saved_and_opened_again(tab):
    port, words = free_port(), "The LP pays 1/3, <b>not</b> 1."
    with serving(port=port) as address:
        app = tab(address).open("solve")
        app.view().get_by_text("Share", exact=True).click()
        app.press("Add to my notebook").go("Notebook")
        page = app.page
        button(page, "Text above").click()
        page.get_by_label("Markdown").fill("## Mine\nThe LP pays {{ lp }}, <b>not</b> 1.")
        button(page, "Done").click()
        text = page.locator(".prose p")
        expect(page.get_by_label("Markdown")).to_have_count(0)
        expect(text).to_have_text([words])
        button(page, "Duplicate").first.click()
        expect(text).to_have_text(["The LP pays ?, <b>not</b> 1.", words])
        button(page, "Delete").first.click()
        expect(text).to_have_text([words])
        button(page, "Move down").first.click()
        expect(text).to_contain_text(["pays ?"])
        button(page.locator(".st-key-toolbar"), "Undo").click()
        expect(text).to_have_text([words])
        page.mouse.click(*app.settle().positions()["0"])
        app.view().get_by_label("Cost").fill("2")
        page.keyboard.press("Enter")
        words = words.replace("1/3", "2/3")
        expect(text).to_have_text([words])
        app.settle()
        page.goto("about:blank")
    with serving(port=port):
        read(app, "notebook")
        expect(text).to_have_text([words])
        with page.expect_download() as download:
            button(page, "Save").click()
        saved = download.value.path().read_text(encoding="utf-8")
        open_file(page, "newer.json", json.dumps(json.loads(saved) | {"version": 2}))
        expect(page.get_by_role("alert")).to_contain_text("upgrade fvslib")
        expect(text).to_have_text([words])

        other = read(tab(address), "course?lesson=uncrossing")
        button(other, "Copy to my notebook").click()
        counts(page.locator(".prose h1", has_text="Supermodularity"), 1)
        other.close()
        expect(text.first).to_have_text(words)
        open_file(page, "mine.json", saved)
        expect(text).to_have_text([words])
        button(page, "Present").click()
        on_slide(page, 1)
        expect(text).to_have_text([words])
        page.goto("about:blank")
