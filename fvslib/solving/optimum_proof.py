"""Prove a known optimum again, by a search whose every step can be checked."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count

from fvslib.deletion.connectivity import bridges, spanning_trees
from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import components, two_core
from fvslib.model.branching import OptimumCertificate, ProofPart, StoredNode, in_preorder, part_of
from fvslib.model.budget import Budget
from fvslib.model.row import Row, Witness
from fvslib.polyhedra.catalogue import check_size
from fvslib.polyhedra.cliques import Cliques
from fvslib.polyhedra.density import StrongDensity
from fvslib.polyhedra.family import Family, Query
from fvslib.polyhedra.orientation import Orientation
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.polyhedra.terminal_density import TerminalDensity
from fvslib.solving.branch_and_bound import branch_and_bound
from fvslib.solving.search.declared_guide import cover_of

_ROUNDS = 20
_LONGEST_DENSITY = 10**6


@dataclass(frozen=True, repr=False)
class _RoundLimitedRelaxation(Relaxation):
    """A relaxation with a few rounds of quick separation. Its dual bounds are still valid."""

    calls: Iterator[int] = field(default_factory=count)

    def separate(self, query: Query) -> list[Row]:
        if next(self.calls) >= _ROUNDS:
            return []
        return super().separate(replace(query, quick=True))


class _ComponentDensity(StrongDensity):
    """The strong density rows of whole components. Beside orientation rows the rest add little."""

    def starting_rows(self, graph: Instance) -> Iterator[Row]:
        for component in components(graph, two_core(graph, graph.vertices)):
            yield self.row(graph, Witness("set", tuple(component)))

    def separate(self, query: Query) -> list[Row]:
        return []


def proof_of(
    graph: Instance, problem: Problem, solution: tuple[int, ...], budget: Budget
) -> OptimumCertificate:
    """The certificate of an optimal solution. Raises `OutOfTimeError` at the time limit."""
    relaxation = partial(
        _RoundLimitedRelaxation, "the certificate", problem, "", "", _families(problem), None
    )
    check_size(relaxation(), graph)
    parts, solved = [], 0
    for vertices in _independent_parts(graph, problem, budget):
        if cost := graph.cost_of(set(solution).intersection(vertices)):
            part, nodes = part_of(graph, vertices), []
            for node in branch_and_bound(part, relaxation, budget, cost):
                nodes.append(node)
                solved += 1
                budget.report(f"The optimum is found. Writing its proof: node {solved:,}")
            parts.append(ProofPart(vertices, [StoredNode.of(node) for node in in_preorder(nodes)]))
    return OptimumCertificate(graph, problem.key, graph.cost_of(solution), solution, tuple(parts))


def _families(problem: Problem) -> tuple[Family, ...]:
    """The rows that the problem declares, as families that the checker knows."""
    declared = problem.bounding_rows
    families = [cover_of(problem)]
    if declared.clique is not None:
        families.append(Cliques(declared.clique))
    if problem.uses_terminals:
        return (*families, TerminalDensity())
    if (
        declared.density is not None
        and max(declared.density.as_integer_ratio()) <= _LONGEST_DENSITY
    ):
        families.append(Orientation(declared.density))
    if declared.acyclic:
        families.append(_ComponentDensity())
    return tuple(families)


def _independent_parts(graph: Instance, problem: Problem, budget: Budget) -> list[tuple[int, ...]]:
    """Sets that no obstruction crosses, so that each can have a small tree of its own."""
    allowed = problem.reductions
    if not (allowed.components or allowed.all_cycles):
        return [tuple(graph.vertices)]
    around = {v: list(others) for v, others in enumerate(graph.neighbours)}
    if allowed.all_cycles or allowed.terminal_cycles:
        for u, v in bridges(around, budget):
            around[u].remove(v)
            around[v].remove(u)
    return [tuple(sorted(tree)) for tree in spanning_trees(around, budget)]
