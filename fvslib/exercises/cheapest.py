"""Find a cheapest solution."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from fvslib.deletion.catalogue import FVS, PFDS
from fvslib.deletion.problem import Problem
from fvslib.errors import GraphError
from fvslib.exercises.given_graph import (
    GivenGraph,
)
from fvslib.exercises.puzzle import ANSWER, Judgement, Puzzle
from fvslib.exercises.random_graphs import (
    SeededRandom,
    degrees_within,
    lattice_graph,
    subset_table,
    with_costs,
)
from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.solving.greedy import keeping_in_order
from fvslib.solving.optimum import find_optimum
from fvslib.views.blocks import Block, Paragraph, as_picked
from fvslib.views.figures.point_scenes import deletion_scene
from fvslib.views.figures.scene import Key, Scene, Tone, has_short_names
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import invitation, name, names, number, set_name
from fvslib.views.text.point_words import with_rings


def drawn_cheapest(draw: SeededRandom, problem: Problem) -> "Cheapest":
    """On a graph where deleting the cheapest vertices first does not work."""
    while True:
        graph = with_costs(draw, lattice_graph(draw, (3, 4, 3), 6))
        sets, members = subset_table(len(graph.names))
        # What is left has no more edges than vertices, and fewer if it is a forest.
        excess = (degrees_within(graph, 1 - members) / 2 - (1 - members)).sum(axis=1)
        sparse = np.flatnonzero(excess <= 0 if problem == PFDS else excess < 0)
        costs = members[sparse] @ [int(cost) for cost in graph.finite_costs]
        by_cost = (sets[place] for place in sparse[np.argsort(costs, kind="stable")])
        best = next(found for found in by_cost if problem.is_solved_by(graph, found))
        dearest_first = sorted(graph.vertices, key=lambda v: -graph.finite_costs[v].numerator)
        greedy = keeping_in_order(graph, problem, dearest_first)
        if len(best) > 1 and graph.cost_of(greedy) > graph.cost_of(best):
            return Cheapest(graph, problem, best)


def cheapest_on(_: SeededRandom, given: GivenGraph, problem: Problem) -> "Cheapest":
    """On a lecturer's graph. Raises `GraphError` if there is nothing to ask about it."""
    graph = given.graph
    best = find_optimum(graph, problem, given.budget)
    if best.value is None:
        raise GraphError(f"the search for its optimum ended with the status {best.status}")
    if not best.deleted:
        raise GraphError("nothing needs deleting from it")
    return Cheapest(graph, problem, tuple(best.deleted))


class Cheapest(Puzzle):
    def __init__(self, graph: Instance, problem: Problem, best: tuple[int, ...]) -> None:
        self.problem = problem
        self.graph, self.optimum = graph, graph.cost_of(best)
        goal = "no component has two cycles" if problem == PFDS else "no cycle is left"
        if problem not in (FVS, PFDS):
            goal = f"a {problem.remainder} is left"
        self.question = f"Delete a **cheapest** set of vertices so that {goal}."
        self.hints = (
            "Compare each cost with the degree minus 1, which is the most by which deleting "
            "the vertex can reduce the surplus.",
            f"The optimum is {number(self.optimum)}.",
            f"One cheapest solution deletes {name(graph, best[0])}.",
        )
        self.solution = {ANSWER: as_picked(graph, best)}
        self.worked = (
            f"Deleting {set_name(graph, best)} leaves a {problem.remainder} and costs "
            f"{' + '.join(number(graph.costs[v]) for v in best)} = {number(self.optimum)}. Every "
            f"cheaper set leaves a {problem.obstacle}."
        )

    def scene(self, spec: ViewSpec) -> Scene:
        scene = deletion_scene(self.graph, spec.picked(ANSWER))
        gone: dict[Edge, Tone] = {
            pair: tone for pair, tone in scene.edges.items() if tone == "faded"
        }
        return replace(scene, edges=gone, legend=scene.legend[:1])

    def inputs(self, spec: ViewSpec) -> list[Block]:
        picked = spec.picked(ANSWER)
        cost = number(self.graph.cost_of(picked))
        so_far = Paragraph(invitation(f"Your set {set_name(self.graph, picked)} costs **{cost}**."))
        if has_short_names(self.graph):
            return [so_far]
        # Names beside the vertices may leave a small screen no room for some costs.
        graph = self.graph
        costs = (f"{name(graph, v)} {number(graph.costs[v])}" for v in graph.vertices)
        return [so_far, Paragraph(f"Costs: {', '.join(costs)}.", quiet=True)]

    def judge(self, spec: ViewSpec) -> Judgement:
        graph, picked, scene = self.graph, spec.picked(ANSWER), self.scene(spec)
        cost: Fraction = graph.cost_of(picked)
        if fixed := [v for v in picked if v in graph.undeletable]:
            reason = f"Vertex {name(graph, fixed[0])} may not be deleted."
            return Judgement(False, reason, with_rings(scene, fixed, "bad"))
        if left := self.problem.obstruction(graph, set(graph.vertices) - set(picked)):
            edges: dict[Edge, Tone] = dict.fromkeys(graph.edges_within(left), "bad")
            key = Key("line", "bad", f"a {self.problem.obstacle} that is left")
            scene = replace(scene, edges={**scene.edges, **edges}, legend=(*scene.legend, key))
            return Judgement(
                False, f"The {self.problem.obstacle} on {names(graph, left)} is left.", scene
            )
        if cost == self.optimum:
            reason = (
                f"A {self.problem.remainder} is left, and no set costs less than {number(cost)}."
            )
            return Judgement(True, reason, deletion_scene(graph, picked))
        if (spare := self.spare_vertex(picked)) is not None:
            return self.judge_spare(spec, spare)
        reason = f"That is a minimal solution, but another costs less than {number(cost)}."
        return Judgement(False, reason, deletion_scene(graph, picked))

    def spare_vertex(self, solution: tuple[int, ...]) -> int | None:
        """A vertex that the solution can do without, if it is not minimal."""
        spare = (v for v in solution if self.problem.is_solved_by(self.graph, set(solution) - {v}))
        return next(spare, None)

    def judge_spare(self, spec: ViewSpec, spare: int) -> Judgement:
        reason = f"That is a solution, but it does not need {name(self.graph, spare)}."
        return Judgement(False, reason, with_rings(self.scene(spec), [spare], "bad"))
