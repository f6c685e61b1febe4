from fractions import Fraction

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def cells(app, first):
    row = app.view().locator("tr", has=app.page.get_by_role("button", name=first, exact=True))
    return row.locator("td").all_inner_texts()[1:]


CLOSENESS, SHAPE = "How close does each LP come?", "What are their shapes?"


def test_values_containments_and_a_mix(app):
    app.open("compare").pick("Gallery", "Butterfly")
    assert cells(app, "Orientation") == ["1/3", "3", "≤ 3"]
    app.view().locator(".figure rect").nth(8).click()
    assert app.settle().values()["0"] == "1/3"

    app.pick("Question", SHAPE)
    app.page.get_by_role("combobox", name="B", exact=True).select_option("orientation")
    expect(app.view().locator(".caption")).to_contain_text("agree on this graph")
    app.press("Load K5, where they differ")
    assert sorted(app.values().values()) == ["0", "0", "1/3", "2/3", "2/3"]
    expect(app.view().locator(".card")).to_contain_text("violated by 1/3")
    expect(app.view().locator(".callout")).to_contain_text("B ⊆ A is proven")
    assert app.view().locator("[data-event] polyline[stroke-dasharray]").count()

    app.pick("Question", CLOSENESS).press("Your own mix", "tab")
    expect(app.stat("LP value")).to_have_text("5/3")
    app.page.get_by_role("checkbox", name="Strong density", exact=True).click()
    expect(app.stat("LP value")).to_have_text("2")
    app.view().get_by_text("Integrality gap").hover()
    expect(app.page.get_by_role("tooltip")).to_contain_text("supremum of the ratio")


def test_worst_costs_arrive_in_solve_and_an_extreme_point_in_proofs(app):
    app.open("compare").press("Worst costs", "tab")
    app.pick("Gallery", "Orientation beats weak density")
    worst = app.stat("Worst ratio").inner_text()
    assert Fraction(app.stat("Ratio").inner_text()) < Fraction(worst)
    app.press("Apply these costs").go("Solve")
    expect(app.chosen("Relaxation")).to_have_text("Weak density")
    expect(app.stat("Ratio")).to_have_text(worst)

    app.go("Compare").pick("Question", SHAPE).pick("Gallery", "Grid")
    app.press("Extreme points", "tab")
    expect(app.view().locator(".callout")).to_contain_text("limit of 8 vertices")
    app.press("Load the butterfly")
    expect(app.view().locator(".head")).to_contain_text("32 extreme points")
    app.page.get_by_role("button", name="○ show").first.click()
    assert app.settle().values() == {"0": "1", "1": "0", "2": "0", "3": "0", "4": "0"}
    app.page.get_by_role("button", name="See this point's basis").click()
    expect(app.page).to_have_title("Proofs · fvslib")
    assert app.settle().values()["0"] == "1"


def test_the_solids_turn_and_keep_their_camera(app):
    app.open("compare").pick("Gallery", "K4").pick("Question", SHAPE).press("In 3D", "tab")
    figure = app.view().locator(".space")

    def first_axis():
        points = figure.locator(".line").first.get_attribute("points")
        return [float(number) for number in points.replace(",", " ").split()]

    start = first_axis()
    for key in ("ArrowLeft", "ArrowRight"):
        figure.press(key)
    # The script's projection agrees with the one that Python drew.
    assert first_axis() == pytest.approx(start, abs=0.3)
    box = figure.bounding_box()
    app.drag((box["x"] + 100, box["y"] + 100), (box["x"] + 180, box["y"] + 120))
    turned = first_axis()
    assert turned != pytest.approx(start, abs=10)
    app.page.get_by_role("combobox", name="B", exact=True).select_option("chekuri-madan")
    expect(figure).to_contain_text("B: Chekuri")
    assert first_axis() == turned
