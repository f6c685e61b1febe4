"""The matroid primal–dual algorithm: one kind of constraint, for forests and for pseudoforests."""

from dataclasses import replace

from fvslib.combinatorial.nullity import dependent_edges
from fvslib.graphs.numbers import count_phrase
from fvslib.graphs.structure import degrees, two_core
from fvslib.model.steps import Buy, Raise, Step
from fvslib.views.algorithms.analysis import charge_frame
from fvslib.views.algorithms.ascent_story import AscentStory
from fvslib.views.algorithms.board import RaisedConstraint, with_lit_edges
from fvslib.views.blocks import Frame, Line, Paragraph, Table
from fvslib.views.figures.scene import Light, Scene
from fvslib.views.text.markup import name

_MOST_LINES = 12


class MatroidStory(AscentStory):
    def choice(self, step: Raise, scene: Scene) -> tuple[Scene, str]:
        extra = dependent_edges(self.graph, self.board.left, self.problem)
        remainder = self.problem.remainder
        scene = with_lit_edges(
            replace(scene, hulls=()), extra, "bad", f"edges too many for a {remainder}"
        )
        return scene, (
            f"What is left, $S_{{{len(self.board.ledger) + 1}}}$, has **nullity "
            f"{step.bound}**: it has {count_phrase(step.bound, 'edge')} too many to be a "
            f"{remainder}. The rate of a vertex is its marginal nullity, the amount by which "
            "deleting it reduces the nullity."
        )

    def question(self, step: Raise) -> None:
        """There is nothing to guess: it is always the constraint of all that is left."""

    def tell(self, step: Step) -> None:
        super().tell(step)
        if isinstance(step, Buy) and not self.problem.obstruction(self.graph, self.board.left):
            self.add(
                "loop",
                self.board.scene(),
                f"The nullity is **0**: what is left is a {self.problem.remainder}, so the "
                "rounds are over.",
            )

    def set_frame(self, place: int, entry: RaisedConstraint) -> Frame:
        frame, graph = charge_frame(self.board, place, entry, 2), self.graph
        degree = degrees(graph, two_core(graph, entry.rates))
        chosen = sorted(v for v in self.board.bought if v in entry.rates)
        lines = (
            Line((name(graph, v), str(degree[v] - 1), str(entry.rates[v])), Light((v,)))
            for v in chosen[:_MOST_LINES]
        )
        edges = sum(degree.values()) // 2
        body = [
            *frame.body,
            Paragraph(
                "After reverse delete, $F$ is minimal inside this set. Prune the set, which "
                "changes no rate. A rate is then at most $d(v) - 1$, the rate of Algorithm 1."
            ),
            Table(("Vertex of $F$", "$d(v) - 1$", "Rate"), tuple(lines), even=True),
            Paragraph(
                "Algorithm 1's count bounds the sum of $d(v) - 1$ by twice the edges minus "
                f"the vertices: 2 · ({edges} − {len(degree)}) = {2 * (edges - len(degree))}. "
                "It loses 1 at each vertex of $F$ at which a semi-disjoint cycle is attached, "
                "and there the rate is lower by at least 1. A component that is a cycle is "
                "charged at most its nullity. Hence the charge is at most **twice the "
                "nullity**."
            ),
        ]
        return replace(frame, body=body)
