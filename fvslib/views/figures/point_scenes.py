"""A point of a relaxation on its graph: x as fills, and each kind of other variable in its way."""

import json
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from functools import partial

from fvslib.graphs.basics import Edge, edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import edges_on_cycles
from fvslib.model.row import ZERO, Point, PricedRow, Variable, x, y
from fvslib.polyhedra.complete_orientation import share
from fvslib.polyhedra.distances import distance
from fvslib.polyhedra.labelling import (
    Labelling,
    SubsetLabelling,
    pivot_label,
    vertex_label,
)
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.blocks import Block, Options
from fvslib.views.figures.layers import Layer
from fvslib.views.figures.scene import (
    Arrow,
    Bead,
    Hull,
    Key,
    Mark,
    Note,
    Scene,
    Slice,
    Tone,
    cost_notes,
    edges_at,
)
from fvslib.views.figures.set_copies import can_be_hulls
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import row_light
from fvslib.views.text.markup import edge_name, name, number

SceneAndMenu = tuple[Scene, list[Block]]
"""A scene, and the controls that choose what it shows."""

_MOST_VERTICES_WITH_WORDS = 16
_MOST_EDGES_WITH_SHARES = 6
_MOST_EDGES_WITH_ZEROS = 120
_MOST_DUAL_SETS = 8


def point_picture(spec: ViewSpec, relaxation: Relaxation, point: Point) -> SceneAndMenu:
    for family in relaxation.families:
        if family.picture:
            return PICTURES[family.picture](spec, point)
    return x_scene(spec.graph, point), []


def x_scene(graph: Instance, point: Point) -> Scene:
    """Each vertex filled to its x."""
    marks = {}
    for v, notes in enumerate(cost_notes(graph)):
        value = point.get(x(v), ZERO)
        fill = Slice(float(min(max(value, ZERO), Fraction(1))))
        marks[v] = Mark((fill,), f"x = {number(value)}", notes)
    return Scene(marks, legend=(Key("pie", "x", "$x$: how much is deleted"),)).hiding("costs")


def deletion_scene(graph: Instance, deleted: Iterable[int]) -> Scene:
    """A solution, and what is left of the graph without it."""
    gone, notes = set(deleted), cost_notes(graph)
    # In a crowd the full pie and the legend have to say it.
    word = "deleted" if len(graph.names) <= _MOST_VERTICES_WITH_WORDS else ""
    marks = {
        v: Mark((Slice(1),), word, notes[v]) if v in gone else Mark(notes=notes[v])
        for v in graph.vertices
    }
    edges: dict[Edge, Tone] = dict.fromkeys(graph.edges, "good")
    edges |= dict.fromkeys(edges_at(graph, gone), "faded")
    legend = (Key("disc", "x", "deleted"), Key("line", "good", "what is left"))
    return Scene(marks, edges, legend=legend)


def load_of(graph: Instance, point: Point, u: int) -> Fraction:
    return sum((point.get(y(v, u), ZERO) for v in graph.neighbours[u]), point.get(x(u), ZERO))


def orientation_scene(graph: Instance, point: Point) -> Scene:
    """x as fills, and y as arrows."""
    loads = {v: f"load {number(load_of(graph, point, v))}" for v in graph.vertices}
    scene = _with_notes(x_scene(graph, point), loads, "loads").hiding("loads")
    key = Key("arrow", "y", "$y$: the share of an edge that points to this end")
    return _with_arrows(scene, graph, _arrows(graph, point, y), key)


def with_duals(scene: Scene, graph: Instance, duals: Iterable[PricedRow]) -> Scene:
    """The scene with a layer that puts each dual variable at its vertex, edge or set.

    A part of a dual solution would mislead, so there is no layer unless all of it can be shown.
    """
    at_vertices: dict[int, str] = {}
    at_edges: dict[Edge, Note] = {}
    hulls: list[Hull] = []
    for row, dual in duals:
        text, (kind, vertices, _) = f"dual {number(dual)}", row.witness
        if len(vertices) == 1 and vertices[0] not in at_vertices:
            at_vertices[vertices[0]] = text
        elif kind == "edge" and len(vertices) == 2:
            at_edges[edge(*vertices)] = Note(text, "duals")
        elif (kind == "cycle" or row_light(graph, row).hull) and len(hulls) < _MOST_DUAL_SETS:
            hulls.append(Hull(vertices, text, "dual", "duals"))
        else:
            return scene
    meaning, is_readable = "a set whose constraint has a dual variable above 0", can_be_hulls(hulls)
    key = Key("hull" if is_readable else "disc", "dual", meaning, "duals")
    return replace(
        _with_notes(scene, at_vertices, "duals").hiding("duals"),
        edge_notes=at_edges,
        hulls=(*scene.hulls, *hulls) if is_readable else scene.hulls,
        copies=() if is_readable else tuple(hulls),
        legend=(*scene.legend, key) if hulls else scene.legend,
    )


def _with_notes(scene: Scene, notes: dict[int, str], layer: Layer) -> Scene:
    marks = dict(scene.marks)
    for v, text in notes.items():
        marks[v] = marks[v]._replace(notes=(Note(text, layer), *marks[v].notes))
    return replace(scene, marks=marks)


def _with_arrows(scene: Scene, graph: Instance, arrows: tuple[Arrow, ...], key: Key) -> Scene:
    """An arrow's width tells its share. Only on the smallest graphs is the number there too."""
    scene = replace(scene, arrows=arrows, legend=(*scene.legend, key))
    return scene if len(graph.edges) <= _MOST_EDGES_WITH_SHARES else scene.hiding("shares")


def _arrows(
    graph: Instance, point: Point, variable: Callable[[int, int], Variable]
) -> tuple[Arrow, ...]:
    arcs = (arc for u, v in graph.edges for arc in ((u, v), (v, u)))
    shares = ((tail, head, point.get(variable(tail, head), ZERO)) for tail, head in arcs)
    return tuple(
        Arrow(tail, head, float(amount), number(amount))
        for tail, head, amount in shares
        if amount or len(graph.edges) <= _MOST_EDGES_WITH_ZEROS
    )


def _chosen_pair(
    spec: ViewSpec, label: str, texts: dict[Edge, str], other: str = "", first: Edge | None = None
) -> tuple[Edge | None, list[Block]]:
    """A menu of pairs of vertices. The choice is kept by name, so it outlives an edit."""
    labels = spec.graph.labels
    pairs: dict[str, Edge | None] = {"root": None} if other else {}
    pairs |= {json.dumps([labels[u], labels[v]]): (u, v) for u, v in texts}
    if not pairs:
        return None, []
    wanted = first or next(iter(texts), None)
    usual = next(key for key, pair in pairs.items() if pair == wanted)
    chosen = spec.option("edge", pairs, default=usual)
    options = {key: texts[pair] if pair else other for key, pair in pairs.items()}
    return pairs[chosen], [Options("edge", options, chosen, label)]


def _complete_orientation(spec: ViewSpec, point: Point) -> SceneAndMenu:
    graph, scene = spec.graph, x_scene(spec.graph, point)
    texts = {pair: edge_name(graph, pair) for pair in graph.edges}
    fixed, menu = _chosen_pair(spec, "Show the orientation for the edge $g$ =", texts)
    if fixed is None:
        return scene, []
    arrows = _arrows(graph, point, lambda tail, head: share(fixed, tail, head))
    key = Key("arrow", "y", "$y^g$: the share that points to this end")
    scene = _with_arrows(scene, graph, arrows, key)
    return replace(
        scene, edges={fixed: "set"}, legend=(*scene.legend, Key("line", "set", "$g$"))
    ), menu


def _distances(spec: ViewSpec, point: Point) -> SceneAndMenu:
    graph, scene = spec.graph, x_scene(spec.graph, point)
    texts = {
        (s, t): f"{name(graph, s)}, without the edge {edge_name(graph, (s, t))}"
        for pair in edges_on_cycles(graph)
        for s, t in (pair, (pair[1], pair[0]))
    }
    start, menu = _chosen_pair(spec, "Show the distances from", texts)
    if start is None:
        return scene, []
    reach = {v: point.get(distance(*start, v), ZERO) for v in graph.vertices}
    scene = _with_notes(scene, {v: f"ℓ = {number(d)}" for v, d in reach.items()}, "distances")
    marks = {**scene.marks, start[0]: scene.marks[start[0]]._replace(tone="set")}
    legend = (*scene.legend, Key("ring", "set", r"$s$, where $\ell$ starts"))
    return replace(scene, marks=marks, edges={edge(*start): "faded"}, legend=legend), menu


def _labels(family: Labelling, spec: ViewSpec, point: Point) -> SceneAndMenu:
    """One label at a time: its terminal, and the vertices and pivots that may take it."""
    graph, scene = spec.graph, x_scene(spec.graph, point)
    texts = {pair: f"of the edge {edge_name(graph, pair)}" for pair in family.subdivided(graph)}
    if not texts:
        return scene, []
    spread = Counter(at[1:] for (kind, at), z in point.items() if kind == "z" and z)
    widest = max(texts, key=spread.__getitem__)
    chosen, menu = _chosen_pair(spec, "Show the label", texts, "of the root", widest)
    labels, marks, beads, notes = family.labels(graph), dict(scene.marks), [], {}
    for u in (u for u in graph.vertices if chosen in labels[u]):
        z = point.get(vertex_label(u, chosen), ZERO)
        marks[u] = marks[u]._replace(slices=(*marks[u].slices, Slice(float(z), "y")))
        notes[u] = f"z = {number(z)}"
        for v in (v for v in graph.neighbours[u] if edge(u, v) in texts):
            z = point.get(pivot_label(u, v, chosen), ZERO)
            if z or edge(u, v) == chosen:
                text = number(z) if edge(u, v) == chosen else ""
                beads.append(Bead(u, v, 0.28, (Slice(float(z), "y"),), text))
    keys = [Key("pie", "y", "$z$: the fraction with this label"), Key("square", "y", "pivot")]
    edges: dict[Edge, Tone] = {}
    if chosen:
        beads.append(Bead(*chosen, 0.5, (Slice(1, "set"),), terminal=True))
        keys.append(Key("diamond", "set", "the label's terminal"))
        edges[chosen] = "set"
    legend = (*scene.legend, *keys)
    scene = replace(scene, marks=marks, edges=edges, beads=tuple(beads), legend=legend)
    return _with_notes(scene, notes, "labels"), menu


PICTURES: dict[str, Callable[[ViewSpec, Point], SceneAndMenu]] = {
    "orientation": lambda spec, point: (orientation_scene(spec.graph, point), []),
    "complete-orientation": _complete_orientation,
    "distances": _distances,
    "labels": partial(_labels, Labelling()),
    "subset-labels": partial(_labels, SubsetLabelling()),
}
