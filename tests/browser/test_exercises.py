import json

import pytest
from playwright.sync_api import expect

from fvslib.exercises.catalogue import EXERCISES, puzzle

pytestmark = pytest.mark.browser


LABELS = {"pivot": "x of {}", "nullity": "Coefficient of {}", "large-gap": "Cost of {}"}


def steer(app, moves):
    for action, *rest in moves:
        if action == "raise":
            family, members = rest
            spots = app.positions()
            for name in members:
                app.page.mouse.click(*spots[name])
            app.settle().press("Cycle" if family == "cycle-cover" else "Strong density")
            app.view().locator(".slider input").press("End")
            app.settle()
        else:
            app.press(f"Buy {rest[0]}" if rest else "Let the algorithm finish")


def enter(app, key, answer):
    """With the mouse and the keyboard, as a student would."""
    if key == "order-steps":
        app.view().get_by_label("The letters in order").fill(answer)
        return
    if key in ("reach-bound", "lose-factor"):
        steer(app, json.loads(answer))
        return
    spots, answer = app.positions(), json.loads(answer)
    for name, value in answer.items() if isinstance(answer, dict) else ():
        label = f"Dual value {int(name) + 1}" if key == "dual-bound" else LABELS[key].format(name)
        app.view().get_by_label(label, exact=True).fill(value)
    for click in answer if isinstance(answer, list) else ():
        near, far = (spots[click[0]], spots[click[-1]])
        app.page.mouse.click(*(0.65 * a + 0.35 * b for a, b in zip(near, far, strict=True)))


def test_each_kind_is_answered_wrongly_and_then_rightly(app):
    app.open("exercises?kind=uncross&number=3")
    expect(app.chosen("Exercise")).to_have_text("Uncross two tight sets")
    for key, kind in EXERCISES.items():
        app.pick("Exercise", kind.title)
        assert app.page.url.endswith(f"?kind={key}&number=3")
        solution, verdict = puzzle(key, 3).solution, app.view().locator(".callout")
        expect(app.press("Check").view().locator(".callout")).to_contain_text("Not yet.")
        enter(app, key, solution["answer"])
        if key == "uncross":
            app.settle().view().get_by_role("tab").last.click()
            enter(app.settle(), key, solution["second"])
        elif "second" in solution:
            app.view().get_by_role("textbox").last.fill(solution["second"])
        app.press("Check")
        expect(verdict).to_contain_text("Right.")
    app.page.reload()
    expect(app.settle().view().locator(".callout")).to_contain_text("Right.")
    app.press("Another").press("Hint").press("Solution")
    expect(app.view().locator(".body")).to_be_focused()
    expect(app.view().locator(".body")).to_contain_text("Hint 1")
    assert app.page.url.endswith("number=4")
