"""Choose the threshold for a promised density, and find out which density it really leaves."""

from collections.abc import Collection
from fractions import Fraction

from fvslib.analysis.points.given_point import as_point
from fvslib.analysis.points.separator import Separator
from fvslib.analysis.points.worst_row import worst_row
from fvslib.combinatorial.densest import densest_subgraph
from fvslib.exercises.answer_fields import set_and_number
from fvslib.exercises.given_graph import (
    GivenGraph,
    graphs_to_try,
)
from fvslib.exercises.puzzle import (
    ANSWER,
    SECOND,
    Judgement,
    Puzzle,
    typed_number,
    with_set,
)
from fvslib.exercises.random_graphs import SeededRandom, lattice_graph, subsets
from fvslib.graphs.instance import Instance
from fvslib.polyhedra.catalogue import relaxation_named
from fvslib.solving.threshold import density_promised
from fvslib.views.blocks import Block, as_picked
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import Scene
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import name, number, set_name, vertex_phrase
from fvslib.views.text.point_words import with_rings

_THRESHOLDS = (Fraction(1, 6), Fraction(1, 4), Fraction(1, 3))
_DENSITIES = (Fraction(1), Fraction(6, 5), Fraction(5, 4))
_VALUES = [Fraction(twelfths, 12) for twelfths in (0, 0, 0, 2, 2, 3, 3, 4, 4, 6, 8)]
_ATTEMPTS = 60


class ChooseThreshold(Puzzle):
    def __init__(self, draw: SeededRandom, given: GivenGraph | None = None) -> None:
        if given:
            self._draw_point_on(draw, given)
        while not (given or self._drawn_point(draw)):
            pass
        graph, self.promised = self.graph, density_promised(self.asked, self.threshold)
        self.question = (
            rf"This $x$ is feasible for the orientation LP with $\rho$ = {number(self.asked)}. "
            r"Give the **largest $\varepsilon$** that guarantees a density of "
            f"{number(self.promised)}. Round at it, and pick a **densest set** of what is "
            "left."
        )
        self.hints = (
            r"The guaranteed density is $\rho / (1 - 2\varepsilon)$.",
            r"A vertex with $x = \varepsilon$ stays. A vertex makes a set denser if it brings more "
            "edges than the set's density.",
        )
        self.solution = {ANSWER: as_picked(graph, self.densest), SECOND: number(self.threshold)}
        self.worked = (
            rf"Solving $\rho / (1 - 2\varepsilon)$ = {number(self.promised)} gives "
            rf"$\varepsilon$ = {number(self.threshold)}. We therefore delete "
            f"{vertex_phrase(graph, self.deleted)}. In what is left, "
            f"{set_name(graph, self.densest)} has the density "
            f"{number(self._density(self.densest))}, which is within the guarantee."
        )

    def _drawn_point(self, draw: SeededRandom) -> bool:
        """One whose rounding misses ρ, on a part of what is left that has a vertex at ε."""
        self.asked, self.threshold = draw.pick(_DENSITIES), draw.pick(_THRESHOLDS)
        self.graph = graph = lattice_graph(draw, (2, 3, 4), 6)
        self.values = values = [draw.pick(_VALUES) for _ in graph.vertices]
        self.deleted = [v for v in graph.vertices if values[v] > self.threshold]
        if not 1 <= len(self.deleted) <= 2:
            return False
        left = [s for s in subsets(graph) if s and set(s).isdisjoint(self.deleted)]
        self.densest = densest = max(reversed(left), key=self._density)
        return (
            self._density(densest) > self.asked
            and densest != left[-1]
            and any(values[v] == self.threshold for v in densest)
            and all(map(self._has_room, subsets(graph)))
        )

    def _draw_point_on(self, draw: SeededRandom, given: GivenGraph) -> None:
        """A feasible point whose rounding deletes something, and leaves an edge."""
        self.graph = graph = given.graph
        refusal = "no point was found whose rounding deletes a vertex and leaves an edge"
        for _ in graphs_to_try(given, Instance, _ATTEMPTS, refusal):
            self.asked, self.threshold = draw.pick(_DENSITIES), draw.pick(_THRESHOLDS)
            self.values = values = [
                Fraction(0) if v in graph.undeletable else draw.pick(_VALUES)
                for v in graph.vertices
            ]
            self.deleted = [v for v in graph.vertices if values[v] > self.threshold]
            left = graph.induced(set(graph.vertices).difference(self.deleted))
            if not (self.deleted and left.edges):
                continue
            separator = Separator(
                graph, relaxation_named(f"orientation:{self.asked}"), given.budget
            )
            if not worst_row(separator, tuple(values)):
                kept = [v for v in graph.vertices if v not in self.deleted]
                self.densest = tuple(kept[v] for v in densest_subgraph(left, given.budget).vertices)
                return

    def _has_room(self, vertices: Collection[int]) -> bool:
        """Some y goes with x exactly when every set has room for the shares of its edges."""
        x = self.values
        shares = sum(
            max(1 - x[u] - x[v], Fraction(0)) for u, v in self.graph.edges_within(vertices)
        )
        return shares <= self.asked * sum(1 - x[u] for u in vertices)

    def _density(self, vertices: Collection[int]) -> Fraction:
        return Fraction(len(self.graph.edges_within(vertices)), len(vertices))

    def scene(self, spec: ViewSpec) -> Scene:
        return with_rings(x_scene(self.graph, as_point(self.values)), spec.picked(ANSWER))

    def inputs(self, spec: ViewSpec) -> list[Block]:
        return [set_and_number(spec, "A densest set", "The threshold")]

    def judge(self, spec: ViewSpec) -> Judgement:
        graph, picked, scene = self.graph, spec.picked(ANSWER), self.scene(spec)
        if not 0 < len(picked) < len(graph.names):
            return Judgement(False, "Pick a densest set among the vertices that are not deleted.")
        threshold = typed_number(spec.choice(SECOND, ""), "the threshold")
        if not 0 < threshold < Fraction(1, 2):
            return Judgement(False, "The threshold must lie between 0 and 1/2.")
        if threshold != self.threshold:
            reason = (
                f"The threshold {number(threshold)} guarantees the density "
                f"{number(density_promised(self.asked, threshold))}, not "
                f"{number(self.promised)}."
            )
            return Judgement(False, reason)
        if gone := [v for v in picked if v in self.deleted]:
            reason = f"Vertex {name(graph, gone[0])} is above the threshold, so it is deleted."
            return Judgement(False, reason, with_rings(scene, gone[:1], "bad"))
        density, scene = self._density(picked), with_set(scene, picked, "")
        reason = f"Your set has the density {number(density)}"
        if density < self._density(self.densest):
            return Judgement(False, f"{reason}. Another set that is left is denser.", scene)
        return Judgement(True, f"{reason}, which is within the guarantee.", scene)
