"""The cover rows of any problem: every obstruction loses a vertex."""

from fvslib.deletion.light_obstructions import light_obstructions, surely_light_obstruction
from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.model.row import Row, Witness, x
from fvslib.polyhedra.family import ExponentialFamily, Query, Rule, ones

COVER = r"\sum_{u \in U} x_u \ge 1"


class ObstructionCover(ExponentialFamily):
    """It needs only the problem's `obstruction`. Unless the query is quick, it enumerates."""

    key, title = "obstruction-cover", "Obstruction cover"

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.rules = {"set": Rule("Cover", COVER, f"whenever $U$ contains {problem.an_obstacle}")}

    def size(self, graph: Instance) -> int:
        return len(graph.names) + len(graph.edges)

    def row(self, graph: Instance, witness: Witness) -> Row:
        return self._row(witness, ones(map(x, witness.vertices)), ">=", 1)

    def flaw(self, graph: Instance, witness: Witness) -> str | None:
        if witness.edges or not self.problem.obstruction(graph, witness.vertices):
            return f"its witness contains no {self.problem.obstacle}"
        return None

    def separate(self, query: Query) -> list[Row]:
        graph = query.graph
        sets = list(light_obstructions(graph, self.problem, query.x, query.budget))
        if not sets and not query.quick:
            found = surely_light_obstruction(graph, self.problem, query.x, query.budget)
            sets = [found] if found else []
        return [self.row(graph, Witness("set", vertices)) for vertices in dict.fromkeys(sets)]
