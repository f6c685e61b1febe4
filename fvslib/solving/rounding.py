"""Iterative rounding: solve the LP of what is left, and buy a vertex with the largest x."""

from collections.abc import Iterator
from fractions import Fraction

from fvslib.combinatorial.ties import Ties, wish
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget, OutOfTimeError
from fvslib.model.row import Variable
from fvslib.model.steps import Buy, Solve, Step, Stuck
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.solve import solve_relaxation

THRESHOLDS = {
    "weak-density": Fraction(1, 3),
    "orientation": Fraction(1, 3),
    "strong-density": Fraction(1, 2),
    "strong-density-subgraphs": Fraction(1, 2),
}
"""What some x reaches at each extreme point. The run then costs at most the LP value over that."""


def iterative_rounding(
    graph: Instance, relaxation: Relaxation, ties: Ties, budget: Budget
) -> Iterator[Step]:
    """Each point stays feasible without the bought vertex, so the LP falls by at least its c·x."""
    if blamed := relaxation.problem.obstruction(graph, graph.undeletable):
        yield Stuck(blamed)
        return
    left = set(graph.vertices)
    while relaxation.problem.obstruction(graph, left):
        corner = _corner(graph, sorted(left), relaxation, budget)
        yield corner
        top = max(corner.x)
        largest = [v for v, value in zip(corner.vertices, corner.x, strict=True) if value == top]
        wanted = wish(ties, len(graph.names) - len(left), "vertex")
        bought = next((v for v in largest if v == wanted), largest[0])
        yield Buy((bought,))
        left.remove(bought)


def _corner(graph: Instance, left: list[int], relaxation: Relaxation, budget: Budget) -> Solve:
    solution = solve_relaxation(graph.induced(left), relaxation, False, budget)
    if solution.value is None:
        raise OutOfTimeError
    point = {Variable(kind, tuple(left[v] for v in at)): a for (kind, at), a in solution.support}
    x = {at[0]: value for (kind, at), value in sorted(point.items()) if kind == "x"}
    others = tuple((variable, value) for variable, value in point.items() if variable.kind != "x")
    return Solve(tuple(x), tuple(x.values()), solution.value, others)
