"""The two deletion problems. They differ only in how many cycles a component may keep."""

from collections.abc import Iterable
from dataclasses import dataclass

from fvslib.errors import ChoiceError, quoted
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import chordless_cycle, with_cycles


@dataclass(frozen=True)
class Problem:
    key: str
    title: str
    cycles_allowed: int
    remainder: str
    obstacle: str

    def obstruction(self, graph: Instance, kept: Iterable[int]) -> tuple[int, ...]:
        """A cycle, or a 2-pseudotree, that may not stay among the kept vertices; () if none."""
        if self.cycles_allowed == 0:
            return chordless_cycle(graph, kept)
        return tuple(sorted(with_cycles(graph, kept, self.cycles_allowed + 1)))

    def is_solved_by(self, graph: Instance, deleted: Iterable[int]) -> bool:
        gone = set(deleted)
        kept = set(graph.vertices) - gone
        return gone.isdisjoint(graph.undeletable) and not self.obstruction(graph, kept)


FVS = Problem("fvs", "Feedback vertex set", 0, "forest", "cycle")
PFDS = Problem("pfds", "Pseudoforest deletion", 1, "pseudoforest", "2-pseudotree")
PROBLEMS = {problem.key: problem for problem in (FVS, PFDS)}


def problem_named(key: str) -> Problem:
    if key not in PROBLEMS:
        raise ChoiceError(f"there is no problem {quoted(key)}; choose from {', '.join(PROBLEMS)}")
    return PROBLEMS[key]


class Remainder:
    """The kept vertices, grown one at a time: a union–find that counts each component's cycles."""

    def __init__(self, graph: Instance, problem: Problem) -> None:
        self._neighbours = graph.neighbours
        self._allowed = problem.cycles_allowed
        self._parent: dict[int, int] = {}
        self._cycles: dict[int, int] = {}

    def _root(self, v: int) -> int:
        parent = self._parent
        while (above := parent[v]) != v:
            parent[v] = v = parent[above]
        return v

    def _joining(self, v: int) -> tuple[set[int], int]:
        """The components that v would join, and the cycles of their union."""
        touched = [self._root(u) for u in self._neighbours[v] if u in self._parent]
        roots = set(touched)
        return roots, len(touched) - len(roots) + sum(map(self._cycles.__getitem__, roots))

    def can_keep(self, v: int) -> bool:
        return self._joining(v)[1] <= self._allowed

    def keep(self, v: int) -> bool:
        """Keep v if the problem allows it, and say whether it did."""
        roots, cycles = self._joining(v)
        if cycles > self._allowed:
            return False
        root = roots.pop() if roots else v
        self._parent[v], self._cycles[root] = root, cycles
        for other in roots:
            self._parent[other] = root
        return True
