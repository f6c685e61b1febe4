"""Choose costs that make an LP look bad."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from fvslib.analysis.polyhedral.compare import gap_of
from fvslib.deletion.catalogue import PFDS
from fvslib.errors import GraphError
from fvslib.exercises.answer_fields import vertex_fields
from fvslib.exercises.given_graph import (
    GivenGraph,
    graphs_to_try,
)
from fvslib.exercises.puzzle import ANSWER, Judgement, Puzzle
from fvslib.exercises.random_graphs import SeededRandom, lattice_graph
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import Cost, parse_cost
from fvslib.model.results import Optimum
from fvslib.solving.optimum import optimum
from fvslib.solving.solution import Solution
from fvslib.solving.solve import solve
from fvslib.views.blocks import Block, as_assigned
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import Key, Scene, plain_scene
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import name, number, set_name
from fvslib.views.text.point_words import with_rings, without_costs

_KEY, _EXPENSIVE = "weak-density", Fraction(10)
_ATTEMPTS = 15


def _solve_with_costs(graph: Instance, costs: Sequence[Cost]) -> tuple[Solution, Optimum, Fraction]:
    priced = replace(graph, costs=tuple(costs))
    lp, best = solve(priced, _KEY), optimum(priced, PFDS.key)
    return lp, best, Fraction(gap_of(best.value or Fraction(0), lp.value or Fraction(0)))


class LargeGap(Puzzle):
    def __init__(self, draw: SeededRandom, given: GivenGraph | None = None) -> None:
        graphs = graphs_to_try(
            given,
            lambda: lattice_graph(draw, (2, 3, 4), draw.pick((2, 3, 4))),
            2 * _ATTEMPTS,
            "no costs were found that give it a larger gap than equal costs do",
        )
        for attempt, graph in enumerate(graphs):
            self.graph = graph = without_costs(graph)
            if PFDS.is_solved_by(graph, ()):
                raise GraphError("it is a pseudoforest already")
            order = draw.shuffled(graph.vertices)
            hub, other, *_ = sorted(order, key=lambda v: len(graph.neighbours[v]) < 3)
            costs = [
                {hub: Fraction(1), other: Fraction(0)}.get(v, _EXPENSIVE) for v in graph.vertices
            ]
            lp, best, self.target = _solve_with_costs(graph, costs)
            is_large = self.target >= 2 or (given and attempt >= _ATTEMPTS)
            if is_large and self.target > _solve_with_costs(graph, graph.costs)[2]:
                break
        self.question = (
            "Choose costs so that the cheapest pseudoforest deletion set costs **at least "
            f"{number(self.target)} times** the weak density LP value. Any costs of 0 or "
            "more will do."
        )
        self.hints = (
            "The LP gains most from a vertex of high degree: a small part of it satisfies "
            "a constraint.",
            "A vertex of cost 0 is as good as deleted. Leave a part with one edge too "
            "many, and one cheap vertex in it.",
        )
        self.solution = {ANSWER: as_assigned(graph, dict(enumerate(costs)))}
        self.worked = (
            f"Give {name(graph, other)} the cost 0, {name(graph, hub)} the cost 1 and all others "
            f"{number(_EXPENSIVE)}. A solution must then pay {number(best.value or 0)}, while the "
            f"LP deletes only a part of a vertex and pays {number(lp.value or 0)}."
        )

    def _costs(self, spec: ViewSpec) -> list[Cost]:
        typed, labels = spec.assigned(ANSWER), self.graph.labels
        return [parse_cost(typed.get(v, "").strip() or 1, labels[v]) for v in self.graph.vertices]

    def scene(self, spec: ViewSpec) -> Scene:
        return plain_scene(replace(self.graph, costs=tuple(self._costs(spec))))

    def gesture(self, spec: ViewSpec) -> None:
        return None

    def inputs(self, spec: ViewSpec) -> list[Block]:
        return vertex_fields(spec, "Cost", "1")

    def judge(self, spec: ViewSpec) -> Judgement:
        lp, best, gap = _solve_with_costs(self.graph, self._costs(spec))
        if lp.value is None or best.value is None:
            return Judgement(
                False,
                "With these costs there is no solution: "
                f"{set_name(self.graph, best.blamed)} must stay.",
            )
        scene = with_rings(x_scene(lp.graph, lp.point).showing("costs"), best.deleted)
        scene = replace(scene, legend=(*scene.legend, Key("ring", "set", "a cheapest solution")))
        reason = (
            f"The optimum is {number(best.value)} and the LP value {number(lp.value)}, so the "
            f"ratio is {number(gap)}."
        )
        return Judgement(gap >= self.target, reason, scene)
