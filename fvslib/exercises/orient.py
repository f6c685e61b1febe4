"""Orient the edges so that no vertex is overloaded: wholly, or in shares."""

import json
from dataclasses import replace
from fractions import Fraction

from fvslib.analysis.points.given_point import as_point
from fvslib.combinatorial.minimum_cut import largest_shortfall
from fvslib.errors import GraphError
from fvslib.exercises.given_graph import (
    GivenGraph,
    boundary_points,
)
from fvslib.exercises.puzzle import ANSWER, Judgement, Puzzle, answer_event
from fvslib.exercises.random_graphs import SeededRandom, lattice_graph
from fvslib.graphs.basics import Edge, edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import two_core
from fvslib.model.row import ZERO, Point, y
from fvslib.polyhedra.catalogue import ORIENTATION
from fvslib.views.blocks import Block, Button, Buttons, Gesture, log
from fvslib.views.figures.point_scenes import load_of, orientation_scene
from fvslib.views.figures.scene import Scene
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import row_card
from fvslib.views.text.markup import edge_name, name, names, number
from fvslib.views.text.point_words import with_rings

_FIND_Y = (
    "For this $x$, find a $y$. The shares of each edge $uv$ must sum to its weight $1 "
    "- x_u - x_v$, and the **load** of each vertex, which is its $x$ plus the shares "
    "that point to it, must be at most 1."
)
_ORIENT = "Point every edge to one of its ends, so that **no vertex receives two edges**."


class Orient(Puzzle):
    """The answer is the list of clicks, each on the end that an edge should lean to."""

    def __init__(
        self, draw: SeededRandom, given: GivenGraph | None = None, *, unit: Fraction
    ) -> None:
        self.unit, whole = unit, unit == 1
        if given:
            self._pose_on(draw, given.graph)
            return
        while True:
            graph = (
                lattice_graph(draw, (3, 4, 3), 0, 1) if whole else lattice_graph(draw, (2, 3, 4), 1)
            )
            hub = draw.pick([v for v in graph.vertices if len(graph.neighbours[v]) > 2] or [0])
            self.x = [ZERO if whole or v != hub else unit for v in graph.vertices]
            flow, core = largest_shortfall(graph, self.x), two_core(graph, graph.vertices)
            if not flow.value and len(core) > 3 and (not whole or len(core) < 8):
                break
        self.graph = graph
        self.solution = {ANSWER: json.dumps(self._clicks_for(flow.poured))}
        if whole:
            self.question = _ORIENT
            self.hints = (
                "There are as many edges as vertices, so each vertex receives exactly one edge.",
                "Start at a leaf. Which way must its edge point?",
            )
            self.worked = (
                "A leaf's edge must point to the leaf, and so on inwards: every tree points "
                f"away from the cycle on {names(graph, sorted(core))}. The cycle can be "
                "oriented in either direction."
            )
            return
        self.question = _FIND_Y
        self.hints = (
            "Compare the total weight of the edges with the total capacity of the vertices. "
            "They are equal.",
            f"The edges at {name(graph, hub)} have a weight of only {number(unit)} each. "
            "Orient them first, then follow the paths.",
        )
        self.worked = (
            f"The edges have the total weight {number(sum(flow.weight.values(), ZERO))}, and "
            f"the vertices have the total capacity {number(sum(flow.room.values(), ZERO))}, so "
            "every load is exactly 1. Along a path of degree 2, each share then fixes the "
            "next."
        )

    def _pose_on(self, draw: SeededRandom, graph: Instance) -> None:
        """Where the graph is no pseudoforest, x deletes just enough of it."""
        _, values = boundary_points(
            draw, graph, self.unit.denominator, lambda x: not largest_shortfall(graph, x).value
        )
        self.graph, self.x, flow = graph, list(values), largest_shortfall(graph, values)
        if not flow.weight:
            raise GraphError("it has no edge to orient")
        self.solution = {ANSWER: json.dumps(self._clicks_for(flow.poured))}
        self.question = _FIND_Y if any(values) or self.unit < 1 else _ORIENT
        self.hints = (
            r"A vertex has the capacity $1 - x$. An edge whose ends have $x_u + x_v \ge 1$ "
            "needs nothing.",
            (
                "Start where there is no choice: at a vertex with no capacity, or with one edge "
                "left."
            ),
        )
        self.worked = (
            f"The shares sum to {number(sum(flow.weight.values(), ZERO))}, as the picture "
            "shows, and no load is above 1."
        )

    def _need(self, u: int, v: int) -> Fraction:
        return max(1 - self.x[u] - self.x[v], ZERO)

    def _clicks_for(self, poured: dict[Edge, Fraction]) -> list[tuple[str, str]]:
        labels, clicks = self.graph.labels, []
        for u, v in (pair for pair in self.graph.edges if pair in poured):
            head, tail = (v, u) if poured[u, v] else (u, v)
            back = int(poured[head, tail] / self.unit)
            clicks += [(labels[head], labels[tail]), *[(labels[tail], labels[head])] * back]
        return clicks

    def _point(self, spec: ViewSpec) -> Point:
        point = as_point(self.x)
        for head, tail in spec.logged(ANSWER):
            if edge(head, tail) in self.graph.edge_set:
                need, begun = self._need(head, tail), y(tail, head) in point
                share = min(point[y(tail, head)] + self.unit, need) if begun else need
                point |= {y(tail, head): share, y(head, tail): need - share}
        return point

    def scene(self, spec: ViewSpec) -> Scene:
        scene = orientation_scene(self.graph, self._point(spec)).showing("shares", "loads")
        fractional = self.unit < 1
        arrows = tuple(
            arrow if fractional else arrow._replace(text="")
            for arrow in scene.arrows
            if arrow.amount
        )
        marks = {
            v: mark if self.x[v] else mark._replace(value="") for v, mark in scene.marks.items()
        }
        legend = tuple(key for key in scene.legend if fractional or key.shape != "pie")
        return replace(scene, marks=marks, arrows=arrows, legend=legend)

    def gesture(self, spec: ViewSpec) -> Gesture:
        more = f" Then each click moves {number(self.unit)}." if self.unit < 1 else ""
        return Gesture(
            "Orient",
            f"Click an edge near the end that it points to.{more}",
            edge=answer_event(log(ANSWER)),
        )

    def inputs(self, spec: ViewSpec) -> list[Block]:
        graph, labels = self.graph, self.graph.labels
        buttons = (
            Button(
                f"{name(graph, tail)}→{name(graph, head)}",
                answer_event({**log(ANSWER), "vertex": labels[head], "other": labels[tail]}),
            )
            for pair in graph.edges
            if self._need(*pair)
            for tail, head in (pair, pair[::-1])
        )
        return [Buttons(tuple(buttons))]

    def judge(self, spec: ViewSpec) -> Judgement:
        graph, point, scene = self.graph, self._point(spec), self.scene(spec)
        broken = [row for row in ORIENTATION.starting_rows(graph) if row.slack(point) < 0]
        if not broken:
            return Judgement(True, "Every edge is covered, and no load is above 1.")
        row = broken[-1]
        card, ends = [row_card(graph, row, point)], row.witness.vertices
        if row.witness.edges:
            reason = f"The edge {edge_name(graph, ends)} is not oriented yet."
            return Judgement(
                False, reason, replace(scene, edges={row.witness.edges[0]: "bad"}), card
            )
        reason = (
            f"Vertex {name(graph, ends[0])} has the load {number(load_of(graph, point, ends[0]))}."
        )
        return Judgement(False, reason, with_rings(scene, ends, "bad"), card)
