"""The three deletion problems. They differ only in which cycles may stay."""

from collections.abc import Iterable
from dataclasses import dataclass

from fvslib.errors import ChoiceError, quoted
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import chordless_cycle, with_cycles
from fvslib.model.terminals import cycle_through_terminal
from fvslib.model.union_find import root


@dataclass(frozen=True)
class Problem:
    key: str
    title: str
    cycles_allowed: int
    remainder: str
    obstacle: str
    uses_terminals: bool = False
    """Whether only the cycles through a terminal count."""

    def obstruction(self, graph: Instance, kept: Iterable[int]) -> tuple[int, ...]:
        """A cycle, or a 2-pseudotree, that may not stay among the kept vertices; () if none."""
        if self.uses_terminals:
            return cycle_through_terminal(graph, kept)
        if self.cycles_allowed == 0:
            return chordless_cycle(graph, kept)
        return tuple(sorted(with_cycles(graph, kept, self.cycles_allowed + 1)))

    def is_solved_by(self, graph: Instance, deleted: Iterable[int]) -> bool:
        gone = set(deleted)
        kept = set(graph.vertices) - gone
        return gone.isdisjoint(graph.undeletable) and not self.obstruction(graph, kept)


FVS = Problem("fvs", "Feedback vertex set", 0, "forest", "cycle")
PFDS = Problem("pfds", "Pseudoforest deletion", 1, "pseudoforest", "2-pseudotree")
SUBSET_FVS = Problem(
    "subset-fvs",
    "Subset FVS",
    0,
    "graph with no cycle through a terminal",
    "cycle through a terminal",
    uses_terminals=True,
)
PROBLEMS = {problem.key: problem for problem in (FVS, PFDS, SUBSET_FVS)}


def problem_named(key: str) -> Problem:
    if key not in PROBLEMS:
        raise ChoiceError(f"there is no problem {quoted(key)}; choose from {', '.join(PROBLEMS)}")
    return PROBLEMS[key]


class Remainder:
    """The kept vertices, grown one at a time: a union–find that counts each component's cycles.

    With terminals, a second one holds the regions, inside which cycles do no harm.
    """

    def __init__(self, graph: Instance, problem: Problem) -> None:
        self._neighbours = graph.neighbours
        self._allowed = problem.cycles_allowed
        self._terminals = graph.terminals if problem.uses_terminals else None
        self._parent: dict[int, int] = {}
        self._region: dict[int, int] = {}
        self._cycles: dict[int, int] = {}

    def _contacts(self, v: int) -> Iterable[int]:
        """The kept neighbours of v, but only one for each region that v would join."""
        kept = [u for u in self._neighbours[v] if u in self._parent]
        if self._terminals is None or v in self._terminals:
            return kept
        return {root(self._region, u) for u in kept}

    def _joining(self, v: int) -> tuple[set[int], int]:
        """The components that v would join, and the cycles of their union."""
        touched = [root(self._parent, u) for u in self._contacts(v)]
        roots = set(touched)
        return roots, len(touched) - len(roots) + sum(map(self._cycles.__getitem__, roots))

    def can_keep(self, v: int) -> bool:
        return self._joining(v)[1] <= self._allowed

    def keep(self, v: int) -> bool:
        """Keep v if the problem allows it, and say whether it did."""
        roots, cycles = self._joining(v)
        if cycles > self._allowed:
            return False
        if self._terminals is not None:
            joined = () if v in self._terminals else set(self._contacts(v)) - self._terminals
            self._region |= dict.fromkeys((v, *joined), v)
        top = roots.pop() if roots else v
        self._parent[v], self._cycles[top] = top, cycles
        for other in roots:
            self._parent[other] = top
        return True
