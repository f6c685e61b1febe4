"""Run the primal–dual algorithm on cycles by hand, reverse delete included."""

from dataclasses import replace

from fvslib.combinatorial.ties import Tie, Ties
from fvslib.deletion.catalogue import FVS
from fvslib.errors import GraphError
from fvslib.exercises.answer_fields import set_and_number
from fvslib.exercises.given_graph import (
    GivenGraph,
)
from fvslib.exercises.puzzle import (
    ANSWER,
    SECOND,
    Judgement,
    Puzzle,
    typed_number,
)
from fvslib.exercises.random_graphs import SeededRandom, lattice_graph, with_costs
from fvslib.graphs.structure import cycle_edges
from fvslib.model.budget import Budget
from fvslib.model.steps import Buy, GiveBack, Raise
from fvslib.solving.run import run_algorithm
from fvslib.solving.run_result import Run
from fvslib.views.algorithms.board import with_lit_edges
from fvslib.views.blocks import Block, as_picked
from fvslib.views.figures.point_scenes import deletion_scene
from fvslib.views.figures.scene import Scene
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import name, names, number, set_name, vertex_phrase
from fvslib.views.text.point_words import with_rings


class RunCycles(Puzzle):
    def __init__(self, draw: SeededRandom, given: GivenGraph | None = None) -> None:
        while given is None:
            self.graph = graph = with_costs(draw, lattice_graph(draw, (3, 4, 3), 2))
            self.run = run = run_algorithm(graph, "primal-dual-cycles", None, (), Budget())
            if _is_instructive(run):
                rules = "If cycles tie, raise the shortest."
                break
        else:
            self.graph = graph = given.graph
            self.run = run = _run_in_alphabetical_order(given)
            rules = (
                "If cycles tie, raise the shortest, and among those the one whose sorted names "
                "come first. If vertices tie, buy the one whose name comes first."
            )
        self.raised = [step for step in run.trace if isinstance(step, Raise)]
        self.bought = [step.vertices[0] for step in run.trace if isinstance(step, Buy)]
        self.question = (
            "Run the primal–dual algorithm on cycles, with reverse delete. "
            f"{rules} **Which vertices does it return**, and what lower bound does it prove?"
        )
        rounds = [
            f"Raise {names(graph, step.vertices, '–')} to {number(step.amount)}, and buy "
            f"{name(graph, v)}."
            for step, v in zip(self.raised, self.bought, strict=True)
        ]
        self.hints = (
            "Count the branch vertices of each cycle: those of degree 3 or more. Raise the cycle "
            "with the fewest, even if it is long.",
            f"The first round: {rounds[0]}",
            f"The rounds buy {names(graph, self.bought)}, in that order.",
        )
        bound = number(run.lower_bound or 0)
        self.solution = {ANSWER: as_picked(graph, run.deleted), SECOND: bound}
        given_back = [v for v in self.bought if v not in run.deleted]
        self.worked = (
            f"{' '.join(rounds)} Reverse delete gives back "
            f"{vertex_phrase(graph, given_back) if given_back else 'nothing'}, which "
            f"leaves {set_name(graph, run.deleted)}. The dual variables add up to {bound}."
        )

    def scene(self, spec: ViewSpec) -> Scene:
        scene = deletion_scene(self.graph, spec.picked(ANSWER))
        return replace(scene, edges={}, legend=scene.legend[:1])

    def inputs(self, spec: ViewSpec) -> list[Block]:
        return [set_and_number(spec, "The solution", "The lower bound")]

    def judge(self, spec: ViewSpec) -> Judgement:
        graph, picked, scene = self.graph, set(spec.picked(ANSWER)), self.scene(spec)
        if cycle := FVS.obstruction(graph, set(graph.vertices) - picked):
            scene = with_lit_edges(scene, cycle_edges(cycle), "bad", "a cycle that is left")
            return Judgement(False, f"The cycle {names(graph, cycle, '–')} is left.", scene)
        for v in sorted(picked):
            fault = ""
            if v not in self.bought:
                fault = "is never bought. Check the cycle of each round, and what is left to pay"
            elif v not in self.run.deleted:
                fault = "is bought, but reverse delete gives it back"
            if fault:
                reason = f"Vertex {name(graph, v)} {fault}."
                return Judgement(False, reason, with_rings(scene, [v], "bad"))
        bound = typed_number(spec.choice(SECOND, ""), "the lower bound")
        if bound != self.run.lower_bound:
            reason = (
                f"The solution is right, but the bound is not {number(bound)}. It is the sum of "
                "all the dual variables, also of the rounds whose vertex was given back."
            )
            return Judgement(False, reason, scene)
        reason = (
            f"It costs {number(graph.cost_of(picked))}, and none costs less than {number(bound)}."
        )
        return Judgement(True, reason, scene)


def _run_in_alphabetical_order(given: GivenGraph) -> Run:
    """The run in which every tie is broken by the rule that the question states."""
    graph, ties = given.graph, list[Tie]()

    def alphabetical(v: int) -> tuple[int, str]:
        label = graph.labels[v]
        return (len(label), label) if label.isdecimal() else (1000, label.casefold())

    def run_with(ties: Ties) -> Run:
        return run_algorithm(graph, "primal-dual-cycles", None, ties, given.budget)

    run, done = run_with(()), 0
    if not run.deleted:
        raise GraphError("it has no cycle, or no solution")
    while done < len(raised := [step for step in run.trace if isinstance(step, Raise)]):
        cycles = raised[done].tied or [raised[done].vertices]
        first = min(cycles, key=lambda cycle: (len(cycle), sorted(map(alphabetical, cycle))))
        ties += [Tie(done, "set", v) for v in first]
        bought = [step for step in run_with(tuple(ties)).trace if isinstance(step, Buy)][done]
        ties.append(Tie(done, "vertex", min(bought.tied or bought.vertices, key=alphabetical)))
        run, done = run_with(tuple(ties)), done + 1
    return run


def _is_instructive(run: Run) -> bool:
    """Three rounds that each raise the bound, one right way to play, and a vertex to give back."""
    for step in run.trace:
        if isinstance(step, Buy) and len(step.tied) > 1:
            return False
        if isinstance(step, Raise):
            rivals = (cycle for cycle in step.tied if cycle != step.vertices)
            if any(len(cycle) <= len(step.vertices) for cycle in rivals):
                return False
    return len(run.duals) == 3 and any(isinstance(step, GiveBack) for step in run.trace)
