"""Links, the Share dialog, and exported pages with no server behind them."""

import json
import random
from xml.etree import ElementTree

import networkx as nx
import pytest
from playwright.sync_api import expect

import fvslib
from fvslib.exercises.catalogue import EXERCISES
from fvslib.export.links import link_code, link_to
from fvslib.views.spec import ViewSpec

pytestmark = pytest.mark.browser

NAMES = ["</script><b>x", "a_b$", "=1+1", "<!--<script>"]


def share(app):
    app.view().get_by_text("Share", exact=True).click()
    app.view().get_by_role("button", name="Link and export…").click()
    dialog = app.page.get_by_role("dialog")
    expect(dialog.get_by_role("button", name="Beamer")).to_be_visible()
    return dialog


def downloaded(app, dialog, button):
    with app.page.expect_download() as download:
        dialog.get_by_role("button", name=button, exact=True).first.click()
    return download.value.path().read_bytes()


def step_of(app):
    return app.view().evaluate("root => root.view.player.index")


def test_a_link_restores_a_run_and_spares_the_visitors_work(app, tab, address):
    app.open("algorithms").pick("Gallery", "Petersen graph").pick("Algorithm", "Local ratio")
    for _ in range(3):
        app.page.keyboard.press("ArrowRight")
    caption, shared = app.view().locator(".caption").inner_text(), app.positions()
    dialog = share(app)
    link = dialog.get_by_label("Link").input_value()
    app.shoot("share-dialog")
    assert ElementTree.fromstring(downloaded(app, dialog, "SVG")).tag.endswith("svg")
    assert downloaded(app, dialog, "PNG").startswith(b"\x89PNG")
    steps = app.view().evaluate("root => root.view.player.count")
    assert downloaded(app, dialog, "Beamer").count(b"\\begin{frame}") == steps
    dialog.get_by_role("button", name="Close").click()
    expect(app.view().locator(".share summary")).to_be_focused()
    app.go("Graph").type_edges("mine yours")

    visitor = tab(address).open(link.removeprefix(f"{address}/"))
    expect(visitor.view().locator(".caption")).to_have_text(caption, use_inner_text=True)
    assert (step_of(visitor), visitor.positions()) == (3, shared)
    visitor.shoot("shared-view")
    for width in (1024, 1280):
        visitor.page.set_viewport_size({"width": width, "height": 720})
        assert visitor.page.evaluate("document.documentElement.scrollWidth") == width
    visitor.page.keyboard.press("ArrowRight")
    visitor.page.reload()
    assert step_of(visitor.settle()) == 4
    visitor.pick("Algorithm", "Iterative rounding").open(link.removeprefix(f"{address}/"))
    expect(visitor.view().locator(".caption")).to_have_text(caption, use_inner_text=True)
    stored = json.loads(visitor.page.evaluate("localStorage['fvslib.workspace']"))
    assert [node["id"] for node in stored["now"]["graph"]["nodes"]] == ["mine", "yours"]
    assert set(visitor.press("Leave").positions()) == {"mine", "yours"}
    assert "view=" not in visitor.page.url

    # An edit makes the graph the visitor's own, so it outlasts a reload.
    visitor.open(link.removeprefix(f"{address}/")).go("Graph").type_edges("0 1")
    assert set(visitor.open("graph").positions()) == {"0", "1"}
    assert set(visitor.press("Undo").press("Undo").positions()) == {"mine", "yours"}

    visitor.open(link.removeprefix(f"{address}/")[:-9])
    expect(visitor.settle().page.get_by_text("This link is damaged or cut short")).to_be_visible()
    assert set(visitor.positions()) == {"mine", "yours"}


def test_a_link_finds_its_page_and_a_solve_gives_its_files(app):
    graph = fvslib.Instance.from_networkx(nx.complete_graph(NAMES))
    app.open(f"?view={link_code(ViewSpec('solve', graph, {'relaxation': 'strong-density'}))}")
    expect(app.page).to_have_title("Solve · fvslib")
    expect(app.stat("LP value")).to_have_text("3/2")
    dialog = share(app.settle())
    expect(app.settle().page.get_by_role("dialog")).to_be_visible()
    app.shoot("share-solve")
    assert b"This is the whole LP" in downloaded(app, dialog, ".lp file")
    assert b"\r\n'=1+1,1," in downloaded(app, dialog, "CSV")
    app.open(f"graph?view={link_code(ViewSpec('remainder', graph))}")
    expect(app.page.get_by_label("Edges, one on each line")).to_have_count(0)
    assert list(app.positions()) == NAMES


def test_a_link_too_long_for_a_web_server_opens_from_its_fragment(app):
    names = [f"{number}-{random.Random(number).getrandbits(300):x}" for number in range(200)]
    link = link_to(ViewSpec("graph", fvslib.Instance.from_networkx(nx.path_graph(names))), "")
    assert len(link) > 8_190
    app.open("graph").open(link[1:])
    expect(app.page.get_by_text("Shared view")).to_be_visible()
    app.page.reload()
    assert list(app.settle().positions()) == names and app.page.url == app.address + link


def test_an_exported_run_plays_with_no_network(tab, tmp_path):
    picture = fvslib.draw(fvslib.run(nx.complete_graph(NAMES), "primal-dual"))
    picture.save(tmp_path / "run.html")
    (tmp_path / "inline.html").write_text(picture.at(2)._repr_html_(), encoding="utf-8")
    app = tab(tmp_path.as_uri())
    app.page.context.set_offline(True)
    app.page.goto(f"{app.address}/run.html")
    assert list(app.positions()) == NAMES
    app.page.keyboard.press("End")
    assert step_of(app) == picture.steps - 1
    app.view().evaluate("root => root.view.player.jump(2)")
    expect(app.view()).to_contain_text("</script><b>x")
    app.shoot("offline-run")
    app.page.goto(f"{app.address}/inline.html")
    inline = app.page.frame_locator("iframe").locator(".view")
    assert inline.evaluate("root => root.view.player.index") == 2
    app.shoot("inline")
    fvslib.draw(ViewSpec("compare", fvslib.example("k4"))).save(tmp_path / "table.html")
    app.page.goto(f"{app.address}/table.html")
    expect(app.view().locator("table").get_by_text("Cycle cover", exact=True).first).to_be_visible()
    expect(app.view().get_by_text("Click a bar")).to_be_hidden()


def test_the_course_and_the_exercises_give_their_files(app, tab, tmp_path):
    app.open("exercises?kind=orient&number=5").page.get_by_text("Sheet", exact=True).click()
    assert downloaded(app, app.page, "Key (LaTeX)").count(b"(number 5)") == len(EXERCISES)
    app.shoot("sheet-controls")
    app.open("course?lesson=compact").page.get_by_text("Export", exact=True).click()
    (tmp_path / "handout.html").write_bytes(downloaded(app, app.page, "Handout (HTML)"))
    reader = tab(tmp_path.as_uri())
    reader.page.goto(f"{reader.address}/handout.html")
    expect(reader.page.locator(".view")).to_have_count(app.page.locator(".view").count())
    assert reader.values() == app.values() != {}
