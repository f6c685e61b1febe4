"""The simplex explorer and Predict, as a student uses them."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def test_let_go_slide_and_be_blocked(app):
    app.open("algorithms").pick("Algorithm", "Simplex method").press("See it in three dimensions")
    caption, let_go = app.view().locator(".caption"), app.view().locator("td button")
    let_go.nth(1).click()
    expect(caption).to_contain_text("unbounded edge")
    app.settle().page.keyboard.press("ArrowRight")
    let_go.first.click()
    assert app.values()["a"] == "1/4"
    slider = app.view().locator("[data-positions]")
    slider.fill("8")
    expect(caption).to_contain_text("blocks")
    assert [app.values()[name] for name in "abc"] == ["1/2"] * 3
    app.page.keyboard.press("End")
    expect(caption).to_contain_text("optimal")


def test_predict_judges_a_click_and_stepping_back_retraces_stepping_on(app):
    app.open("algorithms").pick("Gallery", "A run of Algorithm 1").press("Predict")
    caption, verdict = app.view().locator(".caption"), app.view().locator(".callout")
    seen = [caption.inner_text()]
    while "becomes tight first" not in seen[-1]:
        app.page.keyboard.press("PageDown")
        seen.append(caption.inner_text())
    app.page.mouse.click(*app.positions()["0"])
    expect(verdict).to_contain_text("No.")
    assert "tight at 5" in app.labels()
    app.page.mouse.click(*app.positions()["2"])
    expect(verdict).to_contain_text("Right.")
    for earlier in reversed(seen[:-1]):
        app.page.keyboard.press("PageUp")
        assert caption.inner_text() == earlier

    app.press("Play")
    expect(caption).to_contain_text("Which constraint is raised")
    expect(app.view().get_by_role("button", name="Play")).to_be_visible()
    app.page.reload()
    expect(app.settle().view().locator(".predict")).to_have_attribute("aria-pressed", "true")
