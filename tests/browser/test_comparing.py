from fractions import Fraction

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def choose(app, place, key):
    app.view().locator("select").nth(place).select_option(key)
    app.settle()


def cells(app, first):
    row = app.view().locator("tr", has=app.page.get_by_role("button", name=first, exact=True))
    return row.locator("td").all_inner_texts()[1:]


def test_values_containments_and_a_mix(app):
    app.open("compare")
    assert cells(app, "Orientation") == ["1/3", "1", "3", "3", "17×11", "yes"]
    assert cells(app, "Strong density")[-1] == "?"
    app.view().locator(".figure rect").nth(8).click()
    assert app.settle().values()["0"] == "1/3"

    app.press("Containments", "tab")
    choose(app, 1, "orientation")
    expect(app.view().locator(".caption")).to_contain_text("agree on this graph")
    app.press("Load K5, where they differ")
    assert sorted(app.values().values()) == ["0", "0", "1/3", "2/3", "2/3"]
    expect(app.view().locator(".card")).to_contain_text("short by 1/3")
    expect(app.view().locator(".callout")).to_contain_text("B ⊆ A is proven")
    assert app.view().locator("[data-event] polyline[stroke-dasharray]").count()

    app.press("Builder", "tab")
    expect(app.stat("LP value")).to_have_text("5/3")
    app.page.get_by_role("checkbox", name="Strong density", exact=True).click()
    expect(app.stat("LP value")).to_have_text("2")
    expect(app.stat("Proven bound")).to_have_text("2")


def test_worst_costs_reductions_growth_and_a_corner_with_its_basis(app):
    app.open("compare").press("Worst costs", "tab").pick(
        "Gallery", "Orientation beats weak density"
    )
    worst = app.stat("Worst gap").inner_text()
    assert Fraction(app.stat("Ratio now").inner_text()) < Fraction(worst)
    app.press("Apply these costs")
    expect(app.stat("Ratio now")).to_have_text(worst)

    app.press("Reductions", "tab").pick("Gallery", "Petersen graph")
    for problem in ("Vertex cover", "Feedback vertex set", "Pseudoforest deletion"):
        expect(app.stat(problem)).to_have_text("6")

    app.press("Growth", "tab")
    assert cells(app, "10")[:3] == ["9", "5", "9/5"]
    app.press("Corners", "tab").pick("Gallery", "Grid")
    expect(app.view().locator(".callout")).to_contain_text("limit of 8 vertices")
    app.press("Load the butterfly")
    expect(app.view().locator(".head")).to_contain_text("32 corners")
    assert app.values()["0"] == "1/3"
    app.page.get_by_role("button", name="○ show").first.click()
    assert app.settle().values() == {"0": "1", "1": "0", "2": "0", "3": "0", "4": "0"}
    app.page.get_by_role("button", name="See this corner's basis").click()
    expect(app.page).to_have_title("Proofs · fvslib")
    assert app.settle().values()["0"] == "1"


def test_the_solids_are_drawn_by_plotly_on_the_stage_with_no_outside_request(app):
    app.open("compare").press("3D", "tab")
    plot = app.page.locator(".js-plotly-plot")
    expect(plot.locator(".gl-container canvas").first).to_be_attached(timeout=90_000)
    expect(plot.locator(".legendtext")).to_contain_text(["A: Strong", "B: Cycle", "Integer hull"])
    inner, outer = plot.bounding_box(), app.view().locator(".stage").bounding_box()
    assert all(abs(inner[side] - outer[side]) < 24 for side in ("x", "y", "width", "height"))
    app.press("Corners", "tab")
    expect(plot).to_have_count(0)
