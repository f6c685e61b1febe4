"""Looking for a solution that violates a family's inequality."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from fvslib.analysis.points.separator import Separator
from fvslib.analysis.polyhedral.polyhedron import HalfSpace
from fvslib.analysis.polyhedral.solutions import VertexSet, all_solutions
from fvslib.analysis.polyhedral.symmetry import terminal_sets
from fvslib.deletion.problem import Problem
from fvslib.errors import LimitError
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import INFINITE
from fvslib.model.budget import Budget, OutOfTimeError
from fvslib.model.row import Row, Variable, x
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.optimum import find_optimum

MAX_LISTED_VERTICES = 14
"""Every solution is tried up to this many vertices. Past it, each row is an optimisation."""
ATLAS_VERTICES = 7
_QUICK_SECONDS = 2


class Counterexample(NamedTuple):
    """A solution on a graph, as places, and a row that it violates."""

    graph: Instance
    deleted: tuple[int, ...]
    row: Row

    @property
    def point(self) -> dict[Variable, Fraction]:
        return {x(v): Fraction(1) for v in self.deleted}


def listed_rows(graph: Instance, family: Relaxation, budget: Budget) -> list[Row] | None:
    """The rows of the user's families, if those are all the rows and can all be listed."""
    if family.without_own().families or not all(own.is_listed for own in family.own):
        return None
    return [row for own in family.own for row in own.listed(graph, budget)]


def counterexample_on(
    graph: Instance, family: Relaxation, problem: Problem, budget: Budget
) -> Counterexample | None:
    """A solution that violates a row, if there is one. On a small graph it is a smallest."""
    rows = listed_rows(graph, family, budget)
    if len(graph.names) <= MAX_LISTED_VERTICES:
        if rows is None:
            return _by_separation(graph, family, all_solutions(graph, problem, budget), budget)
        return (
            _by_table(graph, rows, all_solutions(graph, problem, budget), budget) if rows else None
        )
    if rows is None:
        raise LimitError(
            f"a family that is not listed is tried on every solution, up to the limit of "
            f"{MAX_LISTED_VERTICES} vertices, and this graph has {len(graph.names):,}; use a part"
        )
    if problem.obstruction(graph, graph.undeletable):
        return None
    for done, row in enumerate(rows):
        budget.report(f"Tested {done:,} of {len(rows):,} inequalities")
        if found := solution_violating(graph, row, problem, budget):
            return found
    return None


def quick_counterexample(
    graph: Instance, family: Relaxation, budget: Budget
) -> Counterexample | None:
    """A counterexample, if a search of a few seconds finds one. None does not prove validity.

    Where the full test is too slow, the cheapest solution that can be found is tried alone.
    """

    def briefly() -> Budget:
        return Budget(min(budget.remaining(), _QUICK_SECONDS))

    with suppress(OutOfTimeError, LimitError):
        return counterexample_on(graph, family, family.problem, briefly())
    with suppress(OutOfTimeError, LimitError):
        best = find_optimum(graph, family.problem, briefly())
        if not best.blamed:
            return _by_separation(graph, family, [frozenset(best.deleted)], briefly())
    return None


def _by_separation(
    graph: Instance, family: Relaxation, solutions: Sequence[VertexSet], budget: Budget
) -> Counterexample | None:
    separator = Separator(graph, family, budget)
    for deleted in solutions:
        budget.check()
        if broken := separator.separate([Fraction(v in deleted) for v in graph.vertices]):
            return Counterexample(graph, tuple(sorted(deleted)), broken[0].row)
    return None


def _by_table(
    graph: Instance, rows: Sequence[Row], solutions: Sequence[VertexSet], budget: Budget
) -> Counterexample | None:
    halves = [HalfSpace.of(row, len(graph.names)) for row in rows]
    matrix = np.array([half.coefficients for half in halves], dtype=np.int64)
    bounds = np.array([half.bound for half in halves], dtype=np.int64)
    for deleted in map(sorted, solutions):
        budget.check()
        slacks = matrix[:, deleted].sum(axis=1) - bounds
        if slacks.min() < 0:
            return Counterexample(graph, tuple(deleted), rows[int(slacks.argmin())])
    return None


def solution_violating(
    graph: Instance, row: Row, problem: Problem, budget: Budget
) -> Counterexample | None:
    """A solution that violates one row, if there is any.

    The left side is least when all else is deleted, and the coefficients are the costs.
    """
    coefficient = {at[0]: a for (_, at), a in row.terms}
    dear = sorted({v for v, a in coefficient.items() if a > 0} | graph.undeletable)
    costs = tuple(INFINITE if v in graph.undeletable else Fraction(coefficient[v]) for v in dear)
    best = find_optimum(replace(graph.induced(dear), costs=costs), problem, budget)
    deleted = set(graph.vertices).difference(dear).union(dear[v] for v in best.deleted)
    if sum(coefficient.get(v, 0) for v in deleted) >= row.bound:
        if best.value is None:
            raise OutOfTimeError
        return None
    remainder = problem.empty_remainder(graph)
    for v in graph.vertices:
        if v not in deleted:
            remainder.keep(v)
    needed = (v for v in sorted(deleted) if coefficient.get(v, 0) < 0 or not remainder.keep(v))
    return Counterexample(graph, tuple(needed), row)


def small_graphs(most_vertices: int, problem: Problem) -> Iterator[Instance]:
    """Every graph up to isomorphism, by vertices and then by edges; with every set of terminals."""
    import networkx as nx

    for drawn in nx.graph_atlas_g()[1:]:
        if len(drawn) > most_vertices:
            return
        graph = Instance.from_networkx(drawn)
        if problem.uses_terminals:
            yield from (replace(graph, terminals=chosen) for chosen in terminal_sets(graph))
        else:
            yield graph
