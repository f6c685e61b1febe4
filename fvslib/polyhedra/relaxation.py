"""A relaxation is a named tuple of families."""

from collections.abc import Iterable
from dataclasses import dataclass

from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.problem import Problem
from fvslib.model.row import Row, Variable, x
from fvslib.polyhedra.family import CompactFamily, Family, Query
from fvslib.polyhedra.orientation import Orientation


@dataclass(frozen=True)
class Relaxation:
    key: str
    problem: Problem
    title: str
    symbol: str
    """LaTeX: the paper's symbol, where it has one."""
    families: tuple[Family, ...]
    gap: int | str | None
    """The proven bound on optimum / LP value: a number, or LaTeX if it grows."""
    same_x: tuple[str, ...] = ()
    weaker: tuple[str, ...] = ()

    @property
    def oriented(self) -> bool:
        """Whether its points have an orientation y, and so must be made minimal."""
        return any(isinstance(family, Orientation) for family in self.families)

    @property
    def interior(self) -> bool:
        """Whether interior point suits all the rows that are written out."""
        compact = [family for family in self.families if isinstance(family, CompactFamily)]
        return bool(compact) and all(family.interior for family in compact)

    def family(self, key: str) -> Family | None:
        return next((family for family in self.families if family.key == key), None)

    def size(self, graph: Instance) -> int:
        return len(graph.names) + sum(family.size(graph) for family in self.families)

    def starting_rows(self, graph: Instance, budget: Budget) -> list[Row]:
        rows = []
        for family in self.families:
            for row in family.starting_rows(graph):
                budget.check()
                rows.append(row)
        return rows

    def separate(self, query: Query) -> list[Row]:
        return [row for family in self.families for row in family.separate(query)]


def variables_of(graph: Instance, rows: Iterable[Row]) -> list[Variable]:
    """The LP's variables, x first. An undeletable vertex has none."""
    others = (variable for row in rows for variable, _ in row.terms if variable.kind != "x")
    return [*(x(v) for v in graph.vertices if v not in graph.undeletable), *dict.fromkeys(others)]
