"""Sets that cross or nest deeply are shown on small copies of the graph, on screen and on paper."""

import networkx as nx
import pytest

import fvslib
from fvslib import ViewSpec
from fvslib.views.build import build
from fvslib.views.figures.diagram import Box, Diagram
from fvslib.views.figures.scene import Hull, Scene
from fvslib.views.figures.set_copies import copies_of, with_sets
from fvslib.views.text.markup import plain


@pytest.mark.parametrize(
    ("sets", "as_copies"),
    [
        ([(0, 1), (2, 3), (0, 1, 2, 3), (0, 1, 2, 3, 4)], False),
        ([(0, 1), (1, 2)], True),
        ([(0,), (0, 1), (0, 1, 2), (0, 1, 2, 3)], True),
    ],
)
def test_hulls_are_kept_only_while_none_cross_and_at_most_three_nest(sets, as_copies):
    hulls = tuple(map(Hull, sets))
    scene = with_sets(fvslib.example("k5"), Scene(), hulls)
    assert (scene.hulls, scene.copies) == (((), hulls) if as_copies else (hulls, ()))


def filled(copy, fill):
    dots = [shape for shape in copy.diagram.shapes if isinstance(shape, Box)]
    return {v for v, dot in enumerate(dots) if dot.fill == fill}


def test_each_copy_of_a_chain_fills_the_layer_that_it_adds_and_lights_its_line_of_the_matrix():
    view = build(ViewSpec("proofs", fvslib.example("chain-5"), {"tab": "basis"}))
    frame, before = view.frames[0], set()
    matrix = next(block for block in frame.body if isinstance(block, Diagram))
    lines = [shape.light for shape in matrix.shapes if isinstance(shape, Box)]
    copies = copies_of(view.graph, frame.scene)
    assert len(copies) == 5 and not frame.scene.hulls
    for copy, line in zip(copies, lines, strict=True):
        assert copy.light == line
        assert filled(copy, "tint") == before
        assert filled(copy, "solid") == set(line.vertices) - before
        before = set(line.vertices)


def test_uncrossing_shows_the_intersection_and_the_union_in_every_export():
    spec = ViewSpec("proofs", fvslib.example("chain-3"), {"tab": "uncross"})
    view, picture = build(spec), fvslib.draw(spec)
    a, b, meet, join = (filled(c, "solid") for c in copies_of(view.graph, view.frames[0].scene))
    assert a - b and b - a and (meet, join) == (a & b, a | b)
    assert ">A ∩ B<" in picture.to_svg(legend=False)
    assert r"\cap" in picture.to_tikz(legend=False)


def test_the_labelling_picture_shows_one_label_whose_pivots_hold_one_unit():
    choices = {"relaxation": "chekuri-madan", "edge": '["0", "1"]'}
    scene = build(ViewSpec("solve", fvslib.example("k4"), choices)).frames[0].scene
    assert [(bead.tail, bead.head) for bead in scene.beads if bead.terminal] == [(0, 1)]
    pivots = [b for b in scene.beads if {b.tail, b.head} == {0, 1} and not b.terminal]
    assert sum(bead.slices[0].amount for bead in pivots) == pytest.approx(1)
    assert [len(scene.marks[v].slices) for v in range(4)] == [2, 2, 1, 1]


def test_crossing_sets_of_a_dual_solution_are_copies_that_come_with_their_layer():
    picture = fvslib.draw(fvslib.example("k4"), "cycle-cover")
    scene = picture.frame.scene
    assert not scene.hulls and [hull.label for hull in scene.copies] == ["dual 1/3"] * 4
    assert picture.to_svg().count(">dual 1/3<") == 0
    assert picture.with_layers("duals").to_svg().count(">dual 1/3<") == 4


def test_copies_tell_long_names_apart():
    graph = fvslib.Instance.from_networkx(nx.cycle_graph(["Berlin", "Bern", "New York"]))
    scene = with_sets(graph, Scene(), [Hull((0, 1, 2))], always=True)
    [copy] = copies_of(graph, scene)
    names = [plain(shape.text) for shape in copy.diagram.shapes if isinstance(shape, Box)]
    assert names == ["Be", "Br", "NY"]
