"""What the canvas paints, on the scenes of the stills' tests."""

import io
import json
from dataclasses import replace

import networkx as nx
import pytest
from PIL import Image
from playwright.sync_api import expect

import fvslib
from fvslib.export.links import link_code
from fvslib.export.still.scenes import frame_still
from fvslib.render.payload import payload
from fvslib.views.blocks import Frame, Heading
from fvslib.views.text.markup import plain
from tests.export import scenes

GEOMETRY = """(({at, radius}) => ({
  at: at.map(({x, y}) => [x, y]),
  radius,
  leftOut: stage.lettering.leftOut,
  labels: stage.lettering.labels.map(({text, role, owner, x, y, width, height}) => {
    const [left, top] = [at[owner].x + x - width / 2, at[owner].y + y - height / 2];
    return [text, role.replace("-", " "), owner, [left, top, left + width, top + height]];
  }),
}))(stage.picture())"""
HEADING = Heading("With this, the canvas has only a part of the width.")
SETTLE = "({view}) => document.fonts.ready.then(() => { view.adapt(); view.stage.resize(); })"
TAKE = "({view}, text) => { view.take({...view.data, ...JSON.parse(text)}); view.stage.resize(); }"


@pytest.fixture
def show(tab, tmp_path):
    """Opens a picture's offline page, which needs no server."""

    def opened(picture):
        (tmp_path / "page.html").write_text(picture.to_html(), "utf-8")
        app = tab(tmp_path.as_uri())
        app.page.goto(f"{app.address}/page.html")
        expect(app.view()).to_be_visible()
        return resized(app, 1280, 720)

    return opened


def resized(app, width, height):
    app.page.set_viewport_size({"width": width, "height": height})
    app.view().evaluate(SETTLE)
    return app


def turn(app, *titles):
    app.view().locator(".layers summary").click()
    for title in titles:
        app.view().get_by_role("checkbox", name=title).click()
    app.page.keyboard.press("Escape")


def test_the_canvas_has_the_pixels_of_a_pie_an_arrow_a_hull_and_a_label(show):
    app = show(scenes.sampler())
    drawn = app.stage(GEOMETRY)
    image = Image.open(io.BytesIO(app.view().locator(".canvas").screenshot()))
    boxes = {text: box for text, _, _, box in drawn["labels"]}
    scenes.check_sampler(image, drawn["at"], drawn["radius"], boxes)
    alternative = app.view().locator(".canvas").get_attribute("aria-label")
    assert "Vertex 0: x = 1/4" in alternative


@pytest.mark.slow
def test_every_label_is_nearest_to_its_own_vertex_on_a_laptop_and_on_a_phone(show):
    pictures = list(scenes.crowded_pictures())
    app = show(pictures[0])
    for width, height in ((1280, 720), (390, 844)):
        resized(app, width, height)
        for place, picture in enumerate(pictures):
            data = payload(
                replace(picture.view, frames=[Frame(picture.frame.scene, body=[HEADING])])
            )
            app.view().evaluate(TAKE, json.dumps({**data, "framing": place + 1}))
            drawn = app.stage(GEOMETRY)
            owned = [
                (text, box, scenes.owners_of(picture, text, role, owner))
                for text, role, owner, box in drawn["labels"]
            ]
            assert owned
            scenes.check_labels(owned, drawn["at"], drawn["radius"])
            if width > 1000 and not picture.view.layers and len(drawn["at"]) <= 16:
                assert {text for text, *_ in owned} >= set(picture.view.graph.labels)


def test_both_renderers_write_the_same_labels_for_each_choice_of_layers(show):
    graph = nx.Graph(fvslib.example("butterfly").edges)
    picture = fvslib.draw(scenes.named(graph), "orientation")
    app, seen = show(picture), []
    for title, switch in [("Loads", "loads"), ("Zeros", "zeros"), ("Names", "no-names")]:
        turn(app, title)
        picture = picture.with_layers(switch)
        still = frame_still(picture.view.graph, picture.frame, picture.view.layers)
        seen.append(sorted(app.labels()))
        assert seen[-1] == sorted(plain(label.text.markup) for label in still.drawing.labels)
    assert len(seen[0]) < len(seen[1]) > len(seen[2])


def test_pointing_at_a_vertex_or_an_edge_shows_all_of_its_numbers(show):
    solution = fvslib.solve(scenes.named(nx.petersen_graph()), "orientation")
    app = show(fvslib.draw(solution, layers=["no-values"]))
    at, numbers = app.positions(), app.view().locator(".numbers > *")
    load = solution.x["Medici"] + sum(y.value for y in solution.y if y.to == "Medici")
    app.page.mouse.move(*at["Medici"])
    expect(numbers).to_contain_text(
        ["Medici", f"x = {solution.x['Medici']}", f"load {load}", "cost 3"]
    )
    share = next(y for y in solution.y if y.value)
    (tail,) = set(share.edge) - {share.to}
    app.page.mouse.move(*(0.3 * a + 0.7 * b for a, b in zip(at[tail], at[share.to], strict=True)))
    expect(numbers.filter(has_text=f"{share.value} to {share.to}")).to_be_visible()


@pytest.mark.slow
def test_layers_outlast_a_reload_and_leave_the_player_where_it_is(app):
    graph = fvslib.Instance.from_networkx(nx.florentine_families_graph())
    app.open(f"algorithms?view={link_code(fvslib.ViewSpec('algorithms', graph))}")
    app.press("Next step").press("Next step")
    assert "Pazzi" in app.labels()
    turn(app, "Names")
    assert "Pazzi" not in app.settle().labels()
    app.page.reload()
    assert "Pazzi" not in app.settle().labels()
    expect(app.view().locator(".player output")).to_contain_text("3 /")
