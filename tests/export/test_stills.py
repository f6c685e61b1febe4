"""SVG, PNG and TikZ draw what the scene says."""

import io
import random
import re
from functools import reduce
from itertools import combinations
from operator import xor
from xml.etree import ElementTree

import networkx as nx
import pytest
import shapely
from PIL import Image, ImageChops
from resvg_py import svg_to_bytes

import fvslib
from fvslib.export.links import link_code, linked_spec
from fvslib.export.still.hulls import regions
from fvslib.export.still.scenes import frame_still, frame_stills
from fvslib.export.still.shapes import Rectangle, Text, bounds_of, font_file
from fvslib.export.still.sheet import Sheet
from fvslib.render.legend import legend_of
from fvslib.render.names import short_names
from fvslib.views.figures.scene import Hull
from fvslib.views.text.markup import plain
from tests.export import scenes


def texts(svg):
    found = ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    return ["".join(text.itertext()) for text in found]


def test_a_picture_shows_its_solutions_numbers():
    solution = fvslib.solve(fvslib.example("butterfly"), "orientation")
    picture = fvslib.draw(solution, layers=["zeros"])
    shown = texts(picture.to_svg())
    assert sorted(t for t in shown if t.startswith("x = ")) == ["x = 0"] * 4 + ["x = 1/3"]
    shares = sorted(str(share.value) for share in solution.y)
    assert sorted(t for t in shown if re.fullmatch(r"[\d/]+", t)) == sorted([*shares, *"01234"])
    assert picture.to_tikz().count(r"\node") == len(shown) + 5


@pytest.mark.parametrize(("name", "x"), [("butterfly", 1 / 3), ("k4", 4 / 3)])
def test_the_pies_in_a_png_add_up_to_x(name, x):
    key = "weak-density" if name == "butterfly" else "weak-density+cycle-cover"
    picture = fvslib.draw(fvslib.example(name), key)
    image = Image.open(io.BytesIO(picture.to_png())).convert("RGB")
    zoom = image.width / frame_still(picture.view.graph, picture.frame).bounds.width
    counts = {colour: count for count, colour in image.getcolors(10**6)}
    pie = 3.14159 * (zoom * Sheet.of(picture.view.graph).radius) ** 2
    # The rim, the name and the legend's own small pie account for the rest.
    assert 0.7 * x < counts[tuple(bytes.fromhex(scenes.ORANGE))] / pie < 1.05 * x


@pytest.mark.parametrize("name", ["butterfly", "k5", "petersen", "chain-3"])
def test_labels_do_not_collide(name):
    picture = fvslib.draw(fvslib.example(name), "orientation", layers=scenes.EVERY_LAYER)
    still = frame_still(picture.view.graph, picture.frame)
    boxes = [shapely.box(*bounds_of([s], -1)) for s in still.shapes if isinstance(s, Text)]
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))
    assert all(shapely.box(*still.bounds).contains(box) for box in boxes)


def test_a_hull_holds_its_members_and_no_others_and_a_chain_nests():
    rng = random.Random(1)
    for seed in range(15):
        sheet = Sheet.of(fvslib.Instance.from_networkx(nx.gnm_random_graph(14, 22, seed)))
        order = rng.sample(range(14), 14)
        outer, inner = regions(sheet, [Hull(tuple(order[:4])), Hull(tuple(order[:9]))])
        areas = [reduce(xor, map(shapely.Polygon, region.rings)) for region in (outer, inner)]
        for region, area in zip((outer, inner), areas, strict=True):
            inside = {v for v, at in enumerate(sheet.at) if area.contains(shapely.Point(at))}
            assert inside == set(region.hull.vertices)
        assert areas[0].buffer(0.5).contains(areas[1])


def test_no_vertex_moves_between_the_slides_of_a_run():
    view = fvslib.draw(fvslib.run(fvslib.example("petersen"), "primal-dual")).view
    stills = frame_stills(view.graph, [frame for frame in view.frames if not frame.figure])
    assert len({still.bounds for still in stills}) == 1 < len({still.shapes for still in stills})
    centres = set(stills[0].drawing.sheet.at)
    for still in stills:
        assert centres <= {s.centre for s in still.shapes if isinstance(s, Rectangle)}


def test_a_chart_is_a_picture_of_its_own():
    picture = fvslib.draw(fvslib.run(fvslib.example("k4"), "primal-dual"), step=3)
    assert any("dual bound" in text for text in texts(picture.diagram().to_svg()))
    with pytest.raises(fvslib.FvsError, match="no diagram"):
        picture.diagram(9)


@pytest.mark.parametrize("positions", [[], [(0, 0)], [(5, 5)] * 3, [(0, 0), (1e-9, 0), (1e9, 0)]])
def test_odd_layouts_give_a_picture_of_a_usual_size(positions):
    graph = nx.path_graph(len(positions))
    nx.set_node_attributes(graph, dict(enumerate(positions)), "pos")
    svg = fvslib.draw(graph).to_svg()
    assert texts(svg) in ([str(v) for v in graph], ["2", "There was no room for 2 more labels."])
    assert 20 < float(ElementTree.fromstring(svg).get("width")) < 3000


def test_too_large_a_graph_gets_tables_and_no_picture():
    picture = fvslib.draw(nx.path_graph(501))
    with pytest.raises(fvslib.FvsError, match="500 vertices"):
        picture.to_svg()
    assert len(picture.to_csv().splitlines()) == 502


def check_sampler(image):
    """The sampler's pixels, in an image that shows its whole still."""
    picture = scenes.sampler()
    still = frame_still(picture.view.graph, picture.frame)
    (left, top), _ = still.bounds.corners
    at = [(x - left, y - top) for x, y in still.drawing.sheet.at]
    boxes = {
        plain(label.text.markup): [
            a - b for a, b in zip(label.text.box, (left, top) * 2, strict=True)
        ]
        for label in still.drawing.labels
    }
    zoom = image.width / still.bounds.width
    scenes.check_sampler(image, at, still.drawing.sheet.radius, boxes, zoom)


def test_a_png_has_the_pixels_of_a_pie_an_arrow_a_hull_and_a_label():
    check_sampler(Image.open(io.BytesIO(scenes.sampler().to_png())))


@pytest.mark.slow
def test_every_label_is_nearest_to_its_own_vertex_and_no_name_or_value_is_left_out():
    for picture in scenes.crowded_pictures():
        drawing = frame_still(picture.view.graph, picture.frame, picture.view.layers).drawing
        labels = [(plain(text.markup), text, owner) for owner, text, _ in drawing.labels]
        owned = [(t, x.box, scenes.owners_of(picture, t, x.role, v)) for t, x, v in labels]
        scenes.check_labels(owned, drawing.sheet.at, drawing.sheet.radius)
        assert picture.view.layers or not drawing.left_out
        assert picture.view.layers or {t for t, *_ in labels} >= set(picture.view.graph.labels)


def test_a_still_says_when_a_label_had_no_room():
    graph = nx.path_graph(["Annika", "Boris", "Carla"])
    nx.set_node_attributes(graph, {"Annika": (0, 0), "Boris": (1e-6, 0), "Carla": (1, 1)}, "pos")
    far = nx.path_graph(12)
    nx.set_node_attributes(far, {v: (v, 3) for v in far}, "pos")
    shown = texts(fvslib.draw(nx.union(graph, far)).to_svg())
    assert "Carla" in shown and "There was no room for 2 more labels." in shown


def test_a_picture_starts_with_few_labels_and_has_layers_for_the_rest():
    graph = scenes.named(nx.petersen_graph())
    solution = fvslib.solve(graph, "orientation")

    def labels(*layers):
        return sorted(texts(fvslib.draw(solution, layers=layers).to_svg(legend=False)))

    values = [f"x = {value}" for value in solution.x.values() if value]
    assert labels() == sorted([*graph, *values])
    assert labels("no-names") == sorted(values)
    assert labels("no-values", "zeros") == sorted(graph)
    bare = ("no-names", "no-values")
    assert labels(*bare, "costs") == sorted(f"cost {cost}" for _, cost in graph.nodes("cost"))
    assert labels(*bare, "shares") == sorted(str(y.value) for y in solution.y if y.value)
    assert labels(*bare, "duals") == sorted(f"dual {dual}" for _, dual in solution.prices)
    assert len(labels(*bare, "loads", "zeros")) == len(graph)
    with pytest.raises(fvslib.ChoiceError, match=r"load.*did you mean.*loads"):
        labels("load")


def test_layers_travel_in_a_link():
    picture = fvslib.draw(fvslib.example("k4"), "orientation", layers=["loads", "no-names"])
    again = fvslib.draw(linked_spec(link_code(picture.spec)))
    assert again.to_svg() == picture.to_svg() != again.with_layers("names").to_svg()


def test_the_legend_has_the_colours_of_the_hulls():
    picture = fvslib.draw(fvslib.ViewSpec("proofs", fvslib.example("chain-2"), {"tab": "tight"}))
    keys = [key for key in legend_of(picture.view.graph, picture.frame) if key.shape == "hull"]
    assert [key.tone for key in keys] == [hull.tone for hull in picture.frame.scene.hulls][:4] != []


def test_shortened_names_stay_distinct():
    rng = random.Random(3)
    words = ["Department", "of", "Computer", "Science", "1", "12", "…", "x" * 30, "(1)"]
    for _ in range(300):
        names = list({" ".join(rng.choices(words, k=rng.randint(1, 6))) for _ in range(25)})
        short = short_names(names)
        assert len(set(short)) == len(names) and max(map(len, short)) <= 23
        assert all(a == b for a, b in zip(names, short, strict=True) if len(a) <= 18)
    graph = nx.path_graph([f"Institute of Technology {city}" for city in ("Delhi", "Madras")])
    assert sorted(texts(fvslib.draw(graph).to_svg())) == ["Instit…Delhi", "Instit…Madras"]


def test_a_still_has_a_text_alternative():
    title = ElementTree.fromstring(scenes.sampler().to_svg())[0].text
    for fact in ("Vertex 0: x = 1/4", "S contains 2, 3", "Arrows: 0 to 1", "Red edges: 0–3"):
        assert fact in title


@pytest.mark.parametrize("width", [None, "2cm", "7.77in"])
def test_a_png_shows_what_the_svg_shows_across_all_its_bands(width):
    picture = fvslib.draw(fvslib.example("petersen"), "orientation")
    ours = Image.open(io.BytesIO(picture.to_png(width=width)))
    painted = svg_to_bytes(picture.to_svg(), width=ours.width, font_files=[font_file()])
    theirs = Image.open(io.BytesIO(painted)).convert("RGB")
    assert abs(ours.height - theirs.height) <= 3
    coarse = [image.resize((40, 40), Image.Resampling.BOX) for image in (ours, theirs)]
    assert max(high for _, high in ImageChops.difference(*coarse).getextrema()) < 48
    if width:
        assert ours.width == {"2cm": 236, "7.77in": 2331}[width]
