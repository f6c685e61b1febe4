"""ℓ-pseudoforest deletion: leave at most ℓ independent cycles in each component."""

import math
from collections.abc import Iterable
from fractions import Fraction

from fvslib.deletion.cycle_count import CycleCount
from fvslib.deletion.kernel import Reductions
from fvslib.deletion.problem import BoundingRows, Parameter, Problem, Remainder
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import with_cycles


class BoundedCycles(Problem):
    """Delete a cheapest set, so that each component has at most ℓ more edges than a tree.

    ℓ = 0 is feedback vertex set, and ℓ = 1 is pseudoforest deletion. For ℓ ≥ 2 what stays may
    have more edges than vertices, so the paper's orientation and density rows are not valid.
    """

    parameter = Parameter("ℓ", "how many more edges than a tree a component may keep", whole=True)

    def __init__(self, cycles: int) -> None:
        self.cycles = self.cycles_per_component = cycles
        self.key = f"pseudoforest:{cycles}"
        self.title = f"{cycles}-pseudoforest deletion"
        if cycles == 0:
            self.remainder, self.obstacle = "forest", "cycle"
        elif cycles == 1:
            self.remainder, self.obstacle = "pseudoforest", "2-pseudotree"
        else:
            self.remainder = f"graph with at most {cycles} independent cycles in each component"
            self.obstacle = f"connected subgraph with {cycles + 1} independent cycles"
        self.reductions = Reductions(
            harmless_degree=1, components=True, paths=True, all_cycles=cycles == 0
        )
        self.bounding_rows = _bounding_rows(cycles)

    def obstruction(self, graph: Instance, kept: Iterable[int]) -> tuple[int, ...]:
        """A connected set U with more than |U| − 1 + ℓ edges."""
        if self.cycles >= len(graph.edges):
            return ()
        return tuple(sorted(with_cycles(graph, kept, self.cycles + 1)))

    def empty_remainder(self, graph: Instance) -> Remainder:
        return CycleCount(graph, allowed=self.cycles)

    def with_parameter(self, value: Fraction) -> Problem:
        return BoundedCycles(int(value))


def _bounding_rows(cycles: int) -> BoundingRows:
    # A clique on k vertices has (k − 1)(k − 2)/2 independent cycles.
    clique = (3 + math.isqrt(1 + 8 * cycles)) // 2
    if cycles <= 1:
        cover = "two-pseudotree-cover" if cycles else "cycle-cover"
        return BoundingRows(cover, density=Fraction(1), acyclic=not cycles, clique=clique)
    # The densest component that may stay is that clique, or has one more vertex and ℓ cycles.
    density = max(Fraction(clique - 1, 2), Fraction(clique + cycles, clique + 1))
    return BoundingRows(density=density, clique=clique)
