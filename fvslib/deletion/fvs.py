"""Feedback vertex set: leave a forest."""

from collections.abc import Iterable
from fractions import Fraction

from fvslib.deletion.cycle_count import CycleCount
from fvslib.deletion.kernel import Reductions
from fvslib.deletion.problem import BoundingRows, Problem, Remainder
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import chordless_cycle


class FeedbackVertexSet(Problem):
    """Delete a cheapest set of vertices that meets every cycle."""

    key = "fvs"
    title = "Feedback vertex set"
    remainder = "forest"
    obstacle = "cycle"
    in_paper = True
    cycles_per_component = 0
    bounding_rows = BoundingRows("cycle-cover", density=Fraction(1), acyclic=True, clique=2)
    reductions = Reductions(all_cycles=True)

    def obstruction(self, graph: Instance, kept: Iterable[int]) -> tuple[int, ...]:
        """A chordless cycle, in its order."""
        return chordless_cycle(graph, kept)

    def empty_remainder(self, graph: Instance) -> Remainder:
        return CycleCount(graph, allowed=0)
