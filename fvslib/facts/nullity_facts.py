"""Facts about the nullity constraint of a view's whole graph."""

from fvslib.combinatorial.nullity import NULLITY_FAMILIES, NullityRow, nullity_row
from fvslib.deletion.catalogue import problem_named
from fvslib.errors import ChoiceError
from fvslib.facts.lp_facts import LpFacts


class NullityFacts(LpFacts):
    def nullity(self, problem: str = "fvs") -> int:
        return self._nullity_row(problem).nullity

    def drop(self, vertex: str, problem: str = "fvs") -> int:
        """How far the whole graph's nullity falls without the vertex."""
        return self._nullity_row(problem).drops[self._vertex(vertex)]

    def _nullity_row(self, key: str) -> NullityRow:
        graph, problem = self._view.graph, problem_named(key)
        if problem not in NULLITY_FAMILIES:
            raise ChoiceError(f"{problem.key} has no nullity; choose fvs or pfds")
        return nullity_row(graph, graph.vertices, problem)
