"""Write the nullity constraint of a whole graph, for forests or for pseudoforests."""

from fvslib.combinatorial.nullity import dependent_edges, nullity_row
from fvslib.deletion.catalogue import FVS, PFDS
from fvslib.errors import GraphError
from fvslib.exercises.answer_fields import vertex_fields
from fvslib.exercises.given_graph import GivenGraph
from fvslib.exercises.puzzle import ANSWER, SECOND, Judgement, Puzzle, answer_event, typed_number
from fvslib.exercises.random_graphs import SeededRandom, lattice_graph
from fvslib.graphs.numbers import count_phrase
from fvslib.views.algorithms.board import with_lit_edges
from fvslib.views.blocks import Block, Field, as_assigned, choice_event
from fvslib.views.figures.scene import Mark, Scene, edges_at
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import name, number, vertex_phrase


class NullityConstraint(Puzzle):
    def __init__(self, draw: SeededRandom, given: GivenGraph | None = None) -> None:
        problem = draw.pick((FVS, PFDS))
        if given and PFDS.is_solved_by(given.graph, ()):
            problem = FVS
        if given and FVS.is_solved_by(given.graph, ()):
            raise GraphError("it has no cycle")
        self.problem = problem
        while True:
            graph = given.graph if given else lattice_graph(draw, (3, 4), 2, least_degree=1)
            self.graph = graph
            self.nullity, self.drops = nullity_row(graph, graph.vertices, problem)
            lower = [v for v, drop in self.drops.items() if drop < len(graph.neighbours[v]) - 1]
            if given or any(self.drops[v] for v in lower):
                break
        self.question = (
            f"Write the nullity constraint of the whole graph, for **{problem.remainder}s**: "
            "the marginal nullity of each vertex, and the right side."
        )
        formula = "its degree minus the number of components into which it splits its own"
        if problem == PFDS:
            formula = "its degree minus 1, minus the number of trees that its deletion leaves"
        self.hints = (
            f"The right side is the fewest edges whose removal leaves a {problem.remainder}.",
            f"The marginal nullity of a vertex is {formula}.",
        )
        self.solution = {ANSWER: as_assigned(graph, self.drops), SECOND: str(self.nullity)}
        self.worked = (
            f"With {len(graph.edges)} edges on {len(graph.names)} vertices, the nullity is "
            f"{self.nullity}. The marginal nullity of a vertex is {formula}."
        )
        if lower:
            self.worked += (
                " That is less than the coefficient $d - 1$ of a density constraint at "
                f"{vertex_phrase(graph, lower)}."
            )

    def scene(self, spec: ViewSpec) -> Scene:
        return Scene()

    def gesture(self, spec: ViewSpec) -> None:
        return None

    def inputs(self, spec: ViewSpec) -> list[Block]:
        bound = Field("The right side", spec.choice(SECOND, ""), answer_event(choice_event(SECOND)))
        return vertex_fields(spec, "Coefficient", more=[("≥", bound)])

    def judge(self, spec: ViewSpec) -> Judgement:
        graph, typed, remainder = self.graph, spec.assigned(ANSWER), self.problem.remainder
        if not typed:
            return Judgement(False, "Type the marginal nullity of each vertex, and the right side.")
        bound = typed_number(spec.choice(SECOND, ""), "the right side")
        if bound != self.nullity:
            reason = (
                f"The right side is not {number(bound)}. Without the marked edges a {remainder} is "
                "left, and fewer edges are not enough."
            )
            return Judgement(False, reason, self._without([]))
        for v in graph.vertices:
            drop = typed_number(typed.get(v, ""), f"the marginal nullity of {graph.labels[v]}")
            if drop != self.drops[v]:
                left = count_phrase(self.nullity - self.drops[v], "edge")
                reason = (
                    f"The marginal nullity of {name(graph, v)} is not {number(drop)}. Without this "
                    f"vertex, the graph has {left} too many for a {remainder}."
                )
                return Judgement(False, reason, self._without([v]))
        marks = {v: Mark(notes=(f"r = {drop}",)) for v, drop in self.drops.items()}
        return Judgement(True, "Every solution satisfies this constraint.", Scene(marks))

    def _without(self, gone: list[int]) -> Scene:
        """What is left, with as many edges marked as its nullity."""
        graph = self.graph
        scene = Scene(
            dict.fromkeys(gone, Mark(tone="faded")), dict.fromkeys(edges_at(graph, gone), "faded")
        )
        extra = dependent_edges(graph, set(graph.vertices).difference(gone), self.problem)
        return with_lit_edges(scene, extra, "bad", "an edge too many") if extra else scene
