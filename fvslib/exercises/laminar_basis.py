"""Complete an almost laminar basis at an extreme point of strong density."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

from fvslib.analysis.points.given_point import PointError, Values
from fvslib.analysis.proofs.almost_laminar import (
    STRONG_SETS,
    LaminarBasis,
    conflict,
    find_laminar_basis,
)
from fvslib.deletion.catalogue import FVS
from fvslib.errors import GraphError
from fvslib.exercises.given_graph import (
    GivenGraph,
    graphs_to_try,
)
from fvslib.exercises.puzzle import ANSWER, Judgement, Puzzle, with_set
from fvslib.exercises.random_graphs import SeededRandom, lattice_graph
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.views.blocks import as_picked
from fvslib.views.figures.scene import Hull, Scene
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import number, set_name, vertex_phrase
from fvslib.views.text.point_words import inequality_card, point_scene, with_rings

_POSITIVE = 4
_MOST_VERTICES = 16


def _drawn_basis(draw: SeededRandom, given: GivenGraph | None) -> tuple[Instance, LaminarBasis]:
    """A point with 1/2 on a few vertices, whose basis has two sets side by side."""
    if given and (len(given.graph.names) > _MOST_VERTICES or given.graph.undeletable):
        raise GraphError(f"it may have at most {_MOST_VERTICES} vertices, all deletable")
    refusal = f"it has no such basis at a point with 1/2 on {_POSITIVE} vertices"
    for graph in graphs_to_try(given, lambda: lattice_graph(draw, (3, 4, 3), 3), 1, refusal):
        for halves in draw.shuffled(combinations(graph.vertices, _POSITIVE)):
            # Every cycle needs two of them. Testing that first is much quicker.
            if not all(FVS.is_solved_by(graph, set(halves) - {v}) for v in halves):
                continue
            values: Values = tuple(Fraction(int(v in halves), 2) for v in graph.vertices)
            try:
                found = find_laminar_basis(graph, values, Budget())
            except PointError:
                continue
            if not found.conflicts and any(found.siblings()):
                return graph, found
    raise AssertionError("there is always another graph to try")


class CompleteLaminarBasis(Puzzle):
    def __init__(self, draw: SeededRandom, given: GivenGraph | None = None) -> None:
        self.graph, found = _drawn_basis(draw, given)
        rows = list(found.rows)
        missing = rows.pop(draw.pick(next(found.siblings()).places))
        self.given = replace(found, rows=tuple(rows))
        self.question = (
            f"This extreme point of the strong density polyhedron has {_POSITIVE} positive "
            f"$x$, and {len(rows)} tight sets are drawn. Find a tight set $S$ that completes "
            "them to an **almost laminar basis**."
        )
        self.hints = (
            "A cycle with no chord is tight when its $x$ add up to exactly 1.",
            "$S$ must be nested with each drawn set, or share at most one vertex with it.",
        )
        self.solution = {ANSWER: as_picked(self.graph, missing.vertices)}
        self.worked = (
            f"$S$ = {set_name(self.graph, missing.vertices)} is tight: both sides of its "
            f"constraint are {number(missing.row.bound)}. The family remains almost laminar, "
            "and its rows are independent on the support."
        )

    def scene(self, spec: ViewSpec) -> Scene:
        hulls = (Hull(row.vertices, "", place) for place, row in enumerate(self.given.rows))
        return with_rings(point_scene(self.graph, self.given.values, hulls), spec.picked(ANSWER))

    def judge(self, spec: ViewSpec) -> Judgement:
        graph, values, picked = self.graph, self.given.values, spec.picked(ANSWER)
        if not STRONG_SETS.has_row(graph, picked):
            return Judgement(False, "$S$ spans no edge, so it has no strong density constraint.")
        row, scene = STRONG_SETS.row(graph, picked), with_set(self.scene(spec), picked, "S")
        card = [inequality_card(graph, row, values)]
        if slack := row.slack(values):
            return Judgement(False, f"$S$ is not tight: its slack is {number(slack)}.", scene, card)
        for drawn in self.given.sets:
            if conflict(drawn, picked):
                shared = sorted(drawn.intersection(picked))
                reason = (
                    f"$S$ is tight, but it shares {vertex_phrase(graph, shared)} "
                    "with a drawn set, and "
                    "neither contains the other."
                )
                return Judgement(False, reason, with_rings(scene, shared, "bad"))
        if not replace(self.given, rows=(*self.given.rows, row)).is_basis:
            reason = (
                "$S$ is tight and keeps the family almost laminar, but its row is a "
                "combination of the drawn rows and the tight bounds."
            )
            return Judgement(False, reason, scene, card)
        return Judgement(
            True,
            "$S$ is tight, keeps the family almost laminar, and completes the basis.",
            scene,
            card,
        )
