from itertools import combinations, pairwise

import pytest
from playwright.sync_api import expect

import fvslib
from fvslib.export.links import link_code

pytestmark = pytest.mark.browser

# The painted colour a little way from each vertex, which is the tint of its innermost hull.
TINTS = """stage.vertices.map(v => {
  const canvas = stage.element.querySelector("canvas");
  const {x, y} = stage.toScreen(v), ratio = canvas.width / canvas.clientWidth;
  const reach = 1.17 * stage.radius;
  const ring = [...Array(24).keys()].map(i => String(canvas.getContext("2d").getImageData(
    ratio * (x + reach * Math.cos(i)), ratio * (y + reach * Math.sin(i)), 1, 1
  ).data));
  const count = colour => ring.filter(other => other === colour).length;
  return ring.sort((a, b) => count(b) - count(a))[0].split(",").map(Number);
})"""


def hulls(app):
    return [(set(hull["vertices"]), hull["label"]) for hull in app.stage("stage.scene.hulls")]


def copies(app):
    """The set of each small copy of the graph."""
    lights = "all => all.map(copy => JSON.parse(copy.dataset.light)[0])"
    return [set(vertices) for vertices in app.view().locator(".copy").evaluate_all(lights)]


def caption(app):
    return app.view().locator(".caption")


def test_from_the_gallery_to_the_chain_of_five_and_through_an_uncrossing(app):
    app.open("solve").pick("Gallery", "Chain of length 5").press("Chain basis")
    expect(app.page).to_have_title("Proofs · fvslib")
    expect(caption(app.settle())).to_contain_text("A chain basis of length 5")
    chain = copies(app)
    assert len(chain) == 5 and all(inner < outer for inner, outer in pairwise(chain))
    app.view().locator(".copy").nth(2).hover()
    assert set(app.stage("stage.light.vertices")) == chain[2]
    expect(app.view().locator(".panel .diagram .linked")).to_have_count(1)
    app.view().locator(".panel .diagram [data-light]").nth(1).hover(position={"x": 50, "y": 3})
    expect(app.view().locator(".copy.linked")).to_contain_text("S₂ adds")
    app.shoot("chain-of-five")

    app.press("Uncross")
    expect(app.stat("Rank")).to_have_text("7 of 12")
    for _ in range(10):
        if not caption(app).inner_text().startswith("Uncross."):
            app.page.keyboard.press("ArrowRight")
    a, b, meet, join = copies(app)
    assert a - b and b - a and (meet, join) == (a & b, a | b)
    app.page.keyboard.press("End")
    expect(caption(app)).to_contain_text("a contradiction")
    expect(app.stat("Rank")).to_have_text("12 of 12")

    app.pick("Explore", "Tight sets")
    expect(app.stat("Tight sets")).to_have_text("7")
    app.view().locator(".panel .diagram").get_by_text("T₃").click()
    assert [label for _, label in hulls(app.settle())] == ["T₃"]
    app.press("Uncross it with another")
    expect(caption(app)).to_contain_text("These two uncross")
    a, b, meet, join = copies(app)
    assert (meet, join) == (a & b, a | b) and meet not in (a, b)
    app.press("Edit A").page.mouse.click(*app.positions()["5"])
    expect(caption(app)).to_contain_text("The edge 4–5 joins")

    app.page.get_by_role("tab", name="Orientation").click()
    app.settle().press("The paper's butterfly")
    expect(app.view().locator(".callout")).to_contain_text("The conclusion holds here")
    app.press("Support graph")
    app.view().locator(".diagram").get_by_text("0–2").hover(force=True)
    assert app.stage("stage.light.edges") == [[0, 2]]
    app.press("Explore", "tab").pick("Explore", "The densest subgraph")
    expect(app.stat("Largest density")).to_have_text("6/5")


def test_nested_hulls_have_tints_that_can_be_told_apart(app):
    app.open("solve").pick("Gallery", "Chain of length 3").press("Chain basis")
    expect(caption(app.settle())).to_contain_text("A chain basis of length 3")
    chain = [part for part, _ in hulls(app)]
    assert {"S₁", "S₂", "S₃"} <= set(app.labels())
    tints = app.stage(TINTS)
    bands = [tints[max(outer - inner)] for inner, outer in pairwise([set(), *chain])]
    for one, other in combinations(bands, 2):
        assert max(abs(a - b) for a, b in zip(one, other, strict=True)) > 40


def test_a_typed_and_a_dragged_point(app):
    def enter(vertex, text):
        app.page.get_by_label(f"x at {vertex}").fill(text)
        app.page.keyboard.press("Enter")
        app.settle()

    app.open("solve").pick("Gallery", "K5").press("Try a point", "tab").press("All 0")
    enter(0, "2/3")
    enter(1, "two")
    expect(app.view().locator(".callout")).to_contain_text('vertex "1" is "two"')
    enter(1, "2/3")
    enter(2, "1/3")
    expect(caption(app)).to_contain_text("the left side is 11/3, below 4")
    app.pick("Relaxation", "Weak density")
    expect(app.stat("Extreme point")).to_have_text("yes")

    before = app.positions()
    across, down = before["3"]
    app.drag((across, down), (across, down - 50))
    expect(app.stat("Extreme point")).to_have_text("no")
    assert app.settle().values()["3"] != "0" and app.positions() == before
    for vertex in "034":
        app.page.mouse.click(*before[vertex])
    expect(app.view().locator(".card").first).to_contain_text("Weak density on {0, 3, 4}")
    app.pick("Gallery", "Butterfly")
    assert app.values()["0"] == "1/3"


def test_the_copies_of_crossing_dual_sets_come_and_go_with_their_layer(app):
    spec = fvslib.ViewSpec("solve", fvslib.example("k4"), {"relaxation": "cycle-cover"})
    view = app.open(f"solve?view={link_code(spec)}").settle().view()
    expect(view.locator(".copy")).to_have_count(4)
    expect(view.locator(".copies")).to_be_hidden()
    view.locator(".layers summary").click()
    view.get_by_label("Dual variables").check()
    expect(view.locator(".copy:visible")).to_have_count(4)
