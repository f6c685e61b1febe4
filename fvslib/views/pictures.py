"""A point of a relaxation on its graph: x as fills, and each kind of other variable in its way."""

import json
from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import count

from fvslib.graphs.instance import Edge, Instance, edge
from fvslib.graphs.structure import edges_on_cycles
from fvslib.model.row import ZERO, Point, Variable, x, y
from fvslib.polyhedra.complete_orientation import share
from fvslib.polyhedra.distances import distance
from fvslib.polyhedra.labelling import (
    Label,
    Labelling,
    SubsetLabelling,
    pivot_label,
    vertex_label,
)
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.markup import edge_name, name, number
from fvslib.views.panel import Block, Options
from fvslib.views.scene import (
    Arrow,
    Bead,
    Key,
    Mark,
    Scene,
    Slice,
    Tone,
    cost_notes,
    edges_at,
    shows_zeros,
)
from fvslib.views.spec import ViewSpec

Picture = tuple[Scene, list[Block]]
"""A scene, and the controls that choose what it shows."""

_WORDS_UP_TO = 16


def point_picture(spec: ViewSpec, relaxation: Relaxation, point: Point) -> Picture:
    for family in relaxation.families:
        if family.picture:
            return PICTURES[family.picture](spec, point)
    return x_scene(spec.graph, point), []


def x_scene(graph: Instance, point: Point) -> Scene:
    marks = {}
    for v, notes in enumerate(cost_notes(graph)):
        value = point.get(x(v), ZERO)
        # On a small graph there is room to say what the number is; it could pass for a name.
        shown = f"x = {number(value)}" if shows_zeros(graph) else number(value) if value else ""
        marks[v] = Mark((Slice(float(min(max(value, ZERO), Fraction(1)))),), shown, notes)
    zeros = "" if shows_zeros(graph) else " (0 is not written)"
    return Scene(marks, legend=(Key("pie", "x", f"$x$: how much is deleted{zeros}"),))


def deletion_scene(graph: Instance, deleted: Iterable[int]) -> Scene:
    """A solution, and what is left of the graph without it."""
    gone, notes = set(deleted), cost_notes(graph)
    # In a crowd the word could be read as a neighbour's. The full pie and the legend say it there.
    word = "deleted" * (len(graph.names) <= _WORDS_UP_TO)
    marks = {
        v: Mark((Slice(1),), word, notes[v]) if v in gone else Mark(notes=notes[v])
        for v in graph.vertices
    }
    edges: dict[Edge, Tone] = dict.fromkeys(graph.edges, "good")
    edges |= dict.fromkeys(edges_at(graph, gone), "faded")
    legend = (Key("pie", "x", "deleted"), Key("line", "good", "what is left"))
    return Scene(marks, edges, legend=legend)


def load_of(graph: Instance, point: Point, u: int) -> Fraction:
    return sum((point.get(y(v, u), ZERO) for v in graph.neighbours[u]), point.get(x(u), ZERO))


def orientation_scene(graph: Instance, point: Point) -> Scene:
    loads = {v: load_of(graph, point, v) for v in graph.vertices}
    notes = {v: f"load {number(load)}" for v, load in loads.items() if load or shows_zeros(graph)}
    scene = _noted(x_scene(graph, point), notes)
    key = Key("arrow", "y", "$y$: the share of an edge that points to this end")
    return replace(scene, arrows=_arrows(graph, point, y), legend=(*scene.legend, key))


def _noted(scene: Scene, notes: dict[int, str]) -> Scene:
    marks = dict(scene.marks)
    for v, note in notes.items():
        marks[v] = marks[v]._replace(notes=(note, *marks[v].notes))
    return replace(scene, marks=marks)


def _arrows(
    graph: Instance, point: Point, variable: Callable[[int, int], Variable]
) -> tuple[Arrow, ...]:
    arcs = (arc for u, v in graph.edges for arc in ((u, v), (v, u)))
    shares = ((tail, head, point.get(variable(tail, head), ZERO)) for tail, head in arcs)
    return tuple(
        Arrow(tail, head, float(amount), number(amount))
        for tail, head, amount in shares
        if amount or shows_zeros(graph)
    )


def _chosen_pair(
    spec: ViewSpec, label: str, texts: dict[Edge, str], other: str = ""
) -> tuple[Edge | None, list[Block]]:
    """A menu of pairs of vertices. The choice is kept by name, so it outlives an edit."""
    labels = spec.graph.labels
    pairs: dict[str, Edge | None] = {"root": None} if other else {}
    pairs |= {json.dumps([labels[u], labels[v]]): (u, v) for u, v in texts}
    if not pairs:
        return None, []
    chosen = spec.option("edge", pairs, default=list(pairs)[bool(other and texts)])
    options = {key: texts[pair] if pair else other for key, pair in pairs.items()}
    return pairs[chosen], [Options("edge", options, chosen, label)]


def _complete_orientation(spec: ViewSpec, point: Point) -> Picture:
    graph, scene = spec.graph, x_scene(spec.graph, point)
    texts = {pair: edge_name(graph, pair) for pair in graph.edges}
    f, menu = _chosen_pair(spec, "Show the orientation for the edge $f$ =", texts)
    if f is None:
        return scene, []
    arrows = _arrows(graph, point, lambda tail, head: share(f, tail, head))
    keys = (
        Key("arrow", "y", "$y^f$: the share that points to this end"),
        Key("line", "set", "$f$"),
    )
    return replace(scene, arrows=arrows, edges={f: "set"}, legend=scene.legend + keys), menu


def _distances(spec: ViewSpec, point: Point) -> Picture:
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
    scene = _noted(
        scene, {v: f"ℓ = {number(d)}" for v, d in reach.items() if d or shows_zeros(graph)}
    )
    marks = {**scene.marks, start[0]: scene.marks[start[0]]._replace(tone="set")}
    legend = (*scene.legend, Key("ring", "set", r"$s$, where $\ell$ starts"))
    return Scene(marks, {(min(start), max(start)): "faded"}, legend=legend), menu


def _labels(family: Labelling, spec: ViewSpec, point: Point) -> Picture:
    graph, scene = spec.graph, x_scene(spec.graph, point)
    texts = {pair: edge_name(graph, pair) for pair in family.subdivided(graph)}
    if not texts:
        return scene, []
    chosen, menu = _chosen_pair(spec, "Write $z$ for the label", texts, other="of the root")
    labels = family.labels(graph)
    colour = _label_colours(labels, texts, point)

    def slices(u: int, variable: Callable[[Label], Variable]) -> tuple[Slice, ...]:
        amounts = ((label, point.get(variable(label), ZERO)) for label in labels[u])
        return tuple(Slice(float(z), colour[i] if i else "faded") for i, z in amounts if z)

    marks, beads, notes = dict(scene.marks), [], {}
    for u in graph.vertices:
        own = slices(u, partial(vertex_label, u))
        marks[u] = marks[u]._replace(slices=marks[u].slices + own)
        written = chosen in labels[u]
        if written:
            notes[u] = f"z = {number(point.get(vertex_label(u, chosen), ZERO))}"
        for v in (v for v in graph.neighbours[u] if edge(u, v) in texts):
            text = number(point.get(pivot_label(u, v, chosen), ZERO)) if written else ""
            beads.append(Bead(u, v, 0.28, slices(u, partial(pivot_label, u, v)), text))
    beads += [Bead(u, v, 0.5, (Slice(1, colour[u, v]),), terminal=True) for u, v in texts]
    keys = (
        Key("square", "faded", "pivot"),
        Key("diamond", "faded", "new terminal, in its label's colour"),
        Key("pie", "faded", "root's label"),
    )
    edges: dict[Edge, Tone] = {chosen: "set"} if chosen else {}
    return _noted(Scene(marks, edges, beads=tuple(beads), legend=scene.legend + keys), notes), menu


def _label_colours(
    labels: list[list[Label]], edges: Iterable[Edge], point: Point
) -> dict[Edge, int]:
    """Colours that differ on labels that can mix. Those that vertices take choose first."""
    taken = {at[1:] for kind, at in point if kind == "z"}
    colours: dict[Edge, int] = {}
    for u, v in sorted(edges, key=lambda pair: pair not in taken):
        used = {colours.get(rival) for rival in labels[u] + labels[v] if rival}
        colours[u, v] = next(c for c in count() if c not in used)
    return colours


PICTURES: dict[str, Callable[[ViewSpec, Point], Picture]] = {
    "orientation": lambda spec, point: (orientation_scene(spec.graph, point), []),
    "complete-orientation": _complete_orientation,
    "distances": _distances,
    "labels": partial(_labels, Labelling()),
    "subset-labels": partial(_labels, SubsetLabelling()),
}
