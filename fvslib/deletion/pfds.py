"""Pseudoforest deletion: leave at most one cycle in each component."""

from collections.abc import Iterable
from fractions import Fraction

from fvslib.deletion.cycle_count import CycleCount
from fvslib.deletion.kernel import Reductions
from fvslib.deletion.problem import BoundingRows, Problem, Remainder
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import with_cycles


class PseudoforestDeletion(Problem):
    """Delete a cheapest set that meets every connected subgraph with more edges than vertices."""

    key = "pfds"
    title = "Pseudoforest deletion"
    remainder = "pseudoforest"
    obstacle = "2-pseudotree"
    in_paper = True
    cycles_per_component = 1
    bounding_rows = BoundingRows("two-pseudotree-cover", density=Fraction(1), clique=3)
    reductions = Reductions(harmless_degree=1, components=True, paths=True)

    def obstruction(self, graph: Instance, kept: Iterable[int]) -> tuple[int, ...]:
        """The vertices of a 2-pseudotree."""
        return tuple(sorted(with_cycles(graph, kept, 2)))

    def empty_remainder(self, graph: Instance) -> Remainder:
        return CycleCount(graph, allowed=1)
