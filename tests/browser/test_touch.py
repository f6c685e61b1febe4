"""A phone: real touches, sent as the screen would send them."""

import math
import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

import fvslib
from fvslib.export.links import link_code
from tests.browser.driver import App

pytestmark = pytest.mark.slow
SOLVE = fvslib.ViewSpec("solve", fvslib.example("butterfly"), {"relaxation": "orientation"})


@pytest.fixture
def phone(chromium, address):
    size = {"width": 390, "height": 844}
    context = chromium.new_context(viewport=size, has_touch=True, is_mobile=True)
    app = App(context, address)
    yield app.open(f"solve?view={link_code(SOLVE)}")
    context.close()
    assert app.faults == []


def swipe(app, *fingers):
    """Each finger is its start and its end."""
    screen = app.page.context.new_cdp_session(app.page)
    for step in range(7):
        points = [
            {"id": finger, "x": x + (to_x - x) * step / 6, "y": y + (to_y - y) * step / 6}
            for finger, ((x, y), (to_x, to_y)) in enumerate(fingers)
        ]
        kind = "touchMove" if step else "touchStart"
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    return app.settle()


def on_canvas(app):
    return app.stage("stage.picture().at.map(({x, y}) => [Math.round(x), Math.round(y)])")


def scrolled(app):
    return app.page.evaluate("window.scrollY")


def test_one_finger_drags_a_vertex_and_anywhere_else_scrolls_the_page(phone):
    before, (x, y) = on_canvas(phone), phone.positions()["0"]
    swipe(phone, ((x, y), (x, y - 50)))
    moved = on_canvas(phone)
    assert scrolled(phone) == 0 and moved[1:] == before[1:]
    assert math.dist(moved[0], (before[0][0], before[0][1] - 50)) < 3
    swipe(phone, ((x, y + 60), (x, y - 90)))
    assert scrolled(phone) > 50 and on_canvas(phone) == moved


def test_two_fingers_zoom_and_pan_and_cannot_lose_the_graph(phone):
    before, (x, y) = on_canvas(phone), phone.positions()["0"]
    world = phone.stage("stage.vertices")
    swipe(phone, ((x, y), (x - 30, y)), ((x + 60, y), (x + 90, y)))
    zoomed = on_canvas(phone)
    assert math.dist(*zoomed[:2]) == pytest.approx(2 * math.dist(*before[:2]), rel=0.05)
    for _ in range(4):
        swipe(phone, ((40, y - 90), (330, y + 40)), ((40, y - 30), (330, y + 100)))
    box = phone.view().locator(".canvas").bounding_box()
    assert on_canvas(phone) != zoomed
    assert any(0 < a < box["width"] and 0 < b < box["height"] for a, b in on_canvas(phone))
    assert scrolled(phone) == 0 and phone.stage("stage.vertices") == world
    phone.view().get_by_role("button", name="Fit").tap()
    assert on_canvas(phone) == before


def test_a_tap_shows_the_numbers_and_every_view_fits_the_screen(phone):
    phone.page.touchscreen.tap(*phone.positions()["0"])
    expect(phone.view().locator(".numbers")).to_contain_text("x = 1/3")
    sticking_out = """view =>
      [...view.querySelectorAll(".stage button, summary, .player > *, .stat")]
      .filter(part => part.checkVisibility() && part.getBoundingClientRect().right > 390)
      .map(part => part.textContent)"""
    for page in ("Solve", "Algorithms", "Proofs", "Compare", "Graph", "Exercises"):
        phone.page.locator(".page-menu").tap()
        assert phone.go(page).view().evaluate(sticking_out) == [], page
        assert phone.view().evaluate("view => view.scrollWidth <= view.clientWidth"), page


def test_a_figure_in_a_lesson_takes_drags_only_after_a_tap(phone):
    phone.open("course?lesson=cycles").view().scroll_into_view_if_needed()
    world, start = phone.stage("stage.vertices"), scrolled(phone)
    name = world[0]["name"]
    for right, down in ((70, 0), (0, -70)):
        x, y = phone.positions()[name]
        swipe(phone, ((x, y), (x + right, y + down)))
    assert phone.stage("stage.vertices") == world and scrolled(phone) > start

    # The page glides on after a swipe, and a tap would only stop it.
    phone.page.wait_for_timeout(500)
    phone.view().locator(".canvas").tap(position={"x": 8, "y": 120})
    x, y = phone.positions()[name]
    swipe(phone, ((x, y), (2, y)))
    assert phone.stage("stage.vertices") != world
    assert on_canvas(phone)[0][0] == pytest.approx(12, abs=2)


def test_the_verdict_of_check_comes_into_sight(phone):
    check = phone.open("exercises?kind=orient&number=5").page.get_by_role("button", name="Check")
    check.evaluate("button => button.scrollIntoView({block: 'end'})")
    check.tap()
    expect(phone.settle().view().locator(".callout", has_text="Not yet")).to_be_in_viewport(ratio=1)


def test_formulas_and_the_chart_of_compare_fit_a_phone(phone):
    terms = " + ".join(f"x_{{{number}}}" for number in range(30))
    rows = rf"\begin{{aligned}} a &= {terms} \\ &\le 1 \end{{aligned}}"
    lesson = f"# Wide\n$${terms} \\ge 1$$\n\n$${rows}$$\n\nSo ${terms}$."
    file = {"name": "wide.md", "mimeType": "text/markdown", "buffer": lesson.encode()}
    phone.open("notebook").page.locator("input[type=file]").set_input_files(file)
    expect(phone.page.locator(".prose .broken")).to_have_count(3)
    boxes = "all => all.map(one => one.getBoundingClientRect())"
    numbers = phone.settle().page.locator(".prose mn").evaluate_all(boxes)
    assert len(numbers) == 92 and all(0 < box["left"] < box["right"] < 390 for box in numbers)
    assert min(box["width"] for box in numbers) > 5

    labels = phone.open("compare").view().locator(".figure text:visible").evaluate_all(boxes)
    assert all(box["height"] > 12 and box["right"] < 390 for box in labels) and labels


def test_a_slide_shows_its_controls_and_one_full_screen_button(phone):
    page = phone.open("course?lesson=vertex-cover&present=1&slide=round-at-one-half").page
    for part in (".toolbox", ".player"):
        expect(phone.view().locator(part)).to_have_css("opacity", "1")
    expect(page.get_by_role("button", name=re.compile("screen"))).to_have_count(1)


def test_the_tools_of_what_if_take_one_line(phone):
    phone.open(f"solve?view={link_code(replace(SOLVE, choices={'tab': 'costs'}))}")
    first, last = (phone.view().locator(one).bounding_box() for one in (".choosing", ".share"))
    assert abs(first["y"] - last["y"]) < 5
