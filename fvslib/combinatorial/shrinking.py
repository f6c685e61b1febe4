"""What is left of a graph while an algorithm removes vertices, and the record of its steps."""

from collections import defaultdict
from collections.abc import Iterable

from fvslib.combinatorial.semi_disjoint import Cycle, semi_disjoint_cycles
from fvslib.combinatorial.ties import ties_to_record
from fvslib.deletion.catalogue import PFDS
from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.steps import Buy, Confirm, GiveBack, Prune, SetAside, Step, Stuck


class ShrinkingGraph:
    """The vertices that an algorithm has neither bought nor pruned, with their degrees.

    Only what a removal touches is looked at again, so a whole run takes nearly linear time.
    """

    def __init__(self, graph: Instance, problem: Problem, budget: Budget) -> None:
        self.graph, self.problem, self.budget = graph, problem, budget
        self.degree = {v: len(graph.neighbours[v]) for v in graph.vertices}
        """Of each vertex that is left."""
        self.edges = len(graph.edges)
        self.steps: list[Step] = []
        self.round = 0
        self._bought: list[int] = []
        self._touched = set(graph.vertices)
        self._cycles: set[Cycle] = set()
        self._cycles_at = defaultdict[int, list[Cycle]](list)
        self._junctions: set[int] = set()
        """The vertices that may be on two of the cycles."""
        self._broken: set[Cycle] = set()
        """The cycles that have lost a vertex since the last pruning."""
        self._stuck = False
        reductions = problem.reductions
        self._prunable = 1 if reductions.all_cycles else min(max(reductions.harmless_degree, 0), 1)
        """The largest degree that is pruned. For vertex cover it is 0."""

    def prune(self) -> bool:
        """Remove what cannot matter, and say whether there is another round to play."""
        self.budget.check()
        if self._stuck:
            return False
        most = self._prunable
        leaves = sorted(v for v in self._touched if v in self.degree and self.degree[v] <= most)
        for leaf in leaves:  # The list grows as new leaves appear.
            leaves += [u for u in self._remove(leaf) if self.degree[u] == most]
        if leaves:
            self.steps.append(Prune(tuple(leaves)))
        self._cycles -= self._broken
        self._broken = set()
        found = semi_disjoint_cycles(self.graph, self.degree, self._touched) if most else ()
        for cycle in set(found) - self._cycles:
            self._cycles.add(cycle)
            for v in cycle:
                self._cycles_at[v].append(cycle)
            self._junctions.update(v for v in cycle if len(self._cycles_at[v]) > 1)
        touched, self._touched = self._touched, set()
        if self.problem == PFDS:
            self._set_cycles_aside({c for v in touched for c in self._cycles_at.get(v, ())})
        return bool(self.degree)

    def _set_cycles_aside(self, changed: set[Cycle]) -> None:
        alone = sorted(c for c in changed & self._cycles if all(self.degree[v] == 2 for v in c))
        self._cycles.difference_update(alone)
        if vertices := tuple(v for cycle in alone for v in cycle):
            self.steps.append(SetAside(vertices))
        for v in vertices:
            self._remove(v)

    @property
    def semi_disjoint_cycles(self) -> list[Cycle]:
        return sorted(self._cycles)

    def find_touching_cycles(self) -> list[Cycle]:
        """The semi-disjoint cycles that share a vertex with another, in their order."""
        for v in self._junctions:
            self._cycles_at[v] = [c for c in self._cycles_at[v] if c in self._cycles]
        self._junctions = {v for v in self._junctions if len(self._cycles_at[v]) > 1}
        return sorted({cycle for v in self._junctions for cycle in self._cycles_at[v]})

    def buy(self, vertices: Iterable[int], tied: Iterable[int] = ()) -> None:
        """End the round by buying these vertices. Any one of `tied` would have done."""
        step = Buy(tuple(vertices), tied=ties_to_record(self.graph, tied))
        self.steps.append(step)
        self._bought += step.vertices
        self.round += 1
        for v in step.vertices:
            self._remove(v)

    def give_up(self, undeletable: Iterable[int]) -> None:
        """End the run, since these undeletable vertices may not all stay."""
        self.steps.append(Stuck(self.problem.obstruction(self.graph, undeletable)))
        self._stuck = True

    def _remove(self, v: int) -> list[int]:
        """Remove v, and give the neighbours that it had."""
        self.edges -= self.degree.pop(v)
        self._broken.update(self._cycles_at.pop(v, ()))
        around = [u for u in self.graph.neighbours[v] if u in self.degree]
        for u in around:
            self.degree[u] -= 1
            self._lost_an_edge(u)
        return around

    def _lost_an_edge(self, v: int) -> None:
        self._touched.add(v)

    def reverse_delete(self) -> list[Step]:
        """Give back, last to first, each bought vertex that is not needed. Ends the run."""
        if self._stuck:
            return self.steps
        remainder = self.problem.empty_remainder(self.graph)
        for v in set(self.graph.vertices).difference(self._bought):
            remainder.keep(v)
        for v in reversed(self._bought):
            self.steps.append(GiveBack((v,)) if remainder.keep(v) else Confirm((v,)))
        return self.steps
