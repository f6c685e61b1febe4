import pytest
from playwright.sync_api import expect

import fvslib

pytestmark = pytest.mark.browser


def edge_list(app):
    return app.page.get_by_label("Edges, one on each line")


def test_the_drawing_the_list_and_the_table_stay_in_step(app):
    start = app.open("graph").pick("Gallery", "Butterfly").positions()
    app.drag(start["3"], (640, 400))
    expect(edge_list(app)).to_have_value("0 1\n0 2\n0 3\n0 4\n1 2\n3 4\n3 5\n")

    app.page.mouse.click(*start["0"])
    inspector = app.view().locator(".inspector")
    inspector.get_by_label("Name").fill("</b>hub")
    app.page.keyboard.press("Enter")
    inspector.get_by_label("Undeletable").check()
    expect(app.page.get_by_label("Cost of </b>hub")).to_have_value("inf")
    app.page.get_by_label("Cost of 1").fill("0.25")
    app.page.keyboard.press("Enter")
    assert app.settle().stage("stage.scene.marks.get(1).notes.map(n => n.text)") == ["cost 1/4"]

    app.page.mouse.click(*start["4"])
    app.page.keyboard.press("Delete")
    assert "4" not in app.settle().positions()
    app.page.keyboard.press("Control+z")
    assert app.settle().positions()["4"] == start["4"]
    assert "4" not in app.press("Redo").positions()

    layout = "Object.fromEntries(stage.vertices.map(v => [v.name, [v.x, v.y]]))"
    before = app.stage(layout)
    app.type_edges("1 2\n2 3\n3 new")
    assert app.edges() == {frozenset(pair) for pair in (("1", "2"), ("2", "3"), ("3", "new"))}
    assert all(app.stage(layout)[v] == before[v] for v in "123")


def test_a_vertex_stays_where_it_is_dropped_and_tidy_can_be_undone(app):
    start = app.open("graph").pick("Gallery", "Butterfly").press("Move").positions()
    app.drag(start["0"], (100, 400))
    for now in (app.positions(), app.settle().positions()):
        # The mouse took it by a whole pixel, which need not be its exact centre.
        assert now == start | {"0": pytest.approx((100, 400), abs=1)}
    world = app.stage("stage.vertices")
    assert app.press("Tidy").stage("stage.vertices") != world
    assert app.press("Undo").stage("stage.vertices") == world

    # Without a mouse: the canvas names its keys, and what closes gives the focus back.
    keyboard, view = app.page.keyboard, app.view()
    view.get_by_role("button", name="Tidy").press("Shift+Tab")
    expect(view.get_by_text("N and P choose a vertex.")).to_be_visible()
    keyboard.press("p")
    expect(view.locator(".keys")).to_contain_text("At 4")
    keyboard.press("Enter")
    keyboard.press("Tab")
    expect(view.locator(".inspector").get_by_label("Name")).to_be_focused()
    keyboard.press("Escape")
    expect(view.locator(".canvas")).to_be_focused()
    view.locator(".share summary").press("Enter")
    keyboard.press("Tab")
    keyboard.press("Escape")
    expect(view.locator(".share:not([open]) summary")).to_be_focused()


def test_bad_input_names_its_line_and_loses_nothing(app):
    before, message = app.open("graph").edges(), app.view().locator(".message")
    app.type_edges("0 1\n1 2 three")
    expect(message).to_contain_text("Line 2")
    expect(edge_list(app)).to_have_value("0 1\n1 2 three")
    app.upload("broken.json", b'{"nodes": [\n{"id": "a"},\n{"id" "b"}]}')
    expect(message).to_contain_text("line 3")
    assert app.edges() == before


def test_the_download_is_the_graph(app):
    app.open("graph").pick("Gallery", "The paper's first figure").page.get_by_text(
        "Download"
    ).click()
    with app.page.expect_download() as download:
        app.page.locator(".popover-panel button").filter(visible=True).first.click()
    assert fvslib.load(download.value.path()) == fvslib.example("first-figure")


def test_work_survives_a_page_switch_a_reload_and_a_new_tab(app, tab):
    app.open("solve").pick("Gallery", "K5").pick("Relaxation", "Weak density").press(
        "Values", "tab"
    )
    app.drag(app.positions()["0"], (120, 220))
    world = app.settle().stage("stage.vertices")

    def check(here):
        assert here.stage("stage.vertices") == world
        expect(here.chosen("Relaxation")).to_have_text("Weak density")
        expect(here.page.get_by_role("tab", name="Values")).to_have_attribute(
            "aria-selected", "true"
        )

    check(app.go("Course").go("Graph").go("Solve"))
    app.page.reload()
    check(app.settle())
    other = tab(app.address).open("solve")
    check(other)
    other.pick("Gallery", "K4")
    app.page.reload()
    check(app.settle())
    assert app.press("Undo").stage("stage.vertices") != world


def test_unreadable_saved_work_is_set_aside_and_said(app):
    app.open().page.evaluate("sessionStorage.setItem('fvslib.workspace', '{broken')")
    expect(app.open("graph").page.get_by_text("could not be opened")).to_be_visible()
    assert app.page.evaluate("localStorage.getItem('fvslib.workspace.unreadable')") == "{broken"


@pytest.mark.parametrize("kept", [1, 9])
def test_typed_vertices_are_all_in_sight(app, kept):
    old = list(app.open("graph").positions())[:kept]
    app.type_edges("-".join([*old, *(f"n{i}" for i in range(8))]))
    box = app.view().locator(".canvas").bounding_box()
    spots = app.positions().values()
    assert len(spots) == len(old) + 8
    assert all(0 < x - box["x"] < box["width"] for x, _ in spots)
    assert all(0 < y - box["y"] < box["height"] for _, y in spots)


def test_what_is_being_typed_is_entered_by_a_reload(app):
    edge_list(app.open("graph")).fill("p-q-r-p")
    app.page.reload()
    assert set(app.settle().positions()) == {"p", "q", "r"}


def select_vertex(app, name):
    app.page.mouse.click(*app.positions()[name])
    return app.view().locator(".inspector")


def test_the_name_and_cost_bar_cancels_on_escape_and_outlasts_a_drag_and_a_reload(app):
    app.open("graph").type_edges("p-q-r-p").press("Move")
    select_vertex(app, "p").get_by_label("Name").fill("unwanted")
    app.page.keyboard.press("Escape")
    app.page.get_by_label("Cost of q").fill("99")
    app.page.keyboard.press("Escape")
    expect(app.page.get_by_label("Cost of q")).to_have_value("1")
    assert set(app.settle().positions()) == set("pqr")

    select_vertex(app, "p").get_by_label("Name").fill("hub")
    app.drag(app.positions()["p"], (100, 400))
    assert app.settle().positions()["hub"] == pytest.approx((100, 400), abs=1)
    expect(app.view().locator(".message")).to_be_hidden()

    select_vertex(app, "q").get_by_label("Cost").fill("7/2")
    app.page.reload()
    expect(app.settle().page.get_by_label("Cost of q")).to_have_value("7/2")


def test_no_message_covers_the_name_and_cost_bar(app):
    app.open("graph").type_edges("p-q-r-p").pick("Gallery", "Butterfly")
    message = app.view().locator(".message")
    expect(message).to_contain_text("Undo brings back")
    bar = select_vertex(app, "0")
    expect(message).to_be_hidden()
    bar.get_by_label("Cost").fill("much")
    app.page.keyboard.press("Enter")
    expect(message).to_contain_text("much")
    above = message.bounding_box()
    assert above["y"] + above["height"] <= bar.bounding_box()["y"]
