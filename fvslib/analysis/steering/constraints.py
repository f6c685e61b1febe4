"""From a family and a set of vertices to a constraint, and the reasons why one cannot be raised."""

from collections.abc import Collection, Iterator, Sequence

from fvslib.analysis.hull.counterexample import solution_violating
from fvslib.combinatorial.nullity import NULLITY_FAMILIES, nullity_row
from fvslib.deletion.catalogue import FVS, PFDS, SUBSET_FVS, VERTEX_COVER
from fvslib.deletion.problem import Problem
from fvslib.errors import ChoiceError, quote_text
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import cycle_edges, two_core
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO, Row, Witness
from fvslib.model.steps import Raise
from fvslib.polyhedra.catalogue import FAMILIES
from fvslib.polyhedra.density import Density
from fvslib.polyhedra.obstruction_cover import ObstructionCover
from fvslib.polyhedra.theorems import is_valid_for

_PROBLEM_OF = {
    "vertex-cover": VERTEX_COVER,
    "cycle-cover": FVS,
    "terminal-cycle-cover": SUBSET_FVS,
    "two-pseudotree-cover": PFDS,
    "weak-density": PFDS,
    "strong-density": FVS,
    **{family: problem for problem, family in NULLITY_FAMILIES.items()},
}
"""The families that give one constraint for a set of vertices, and the problem that each is for."""

_MOST_SEARCH_STEPS = 20_000


def families_to_raise(problem: Problem) -> list[str]:
    """The keys of the built-in families whose constraints are valid for this problem."""
    valid = [key for key, rows_of in _PROBLEM_OF.items() if is_valid_for(rows_of, problem)]
    return [*valid, ObstructionCover.key]


def built_in_constraint(
    graph: Instance, problem: Problem, family: str, vertices: Sequence[int]
) -> Raise:
    """The constraint that a family gives for a set, with its dual variable at 0.

    Raises `ChoiceError` if the family is not valid for the problem, or has none for this set.
    """
    if family not in (offered := families_to_raise(problem)):
        other = f", or solve {_PROBLEM_OF[family].key} instead" if family in _PROBLEM_OF else ""
        raise ChoiceError(
            f"{quote_text(family)} has no constraints to raise for {problem.key}; "
            f"choose from {', '.join(offered)}{other}"
        )
    members, rows_of = tuple(sorted(set(vertices))), _PROBLEM_OF.get(family, problem)
    if not members:
        raise ChoiceError("the set is empty, so it gives no constraint")
    if family in NULLITY_FAMILIES.values():
        nullity, drops = nullity_row(graph, members, rows_of)
        return Raise(members, family, nullity, ZERO, rates=tuple(drops.values()))
    if isinstance(density := FAMILIES.get(family), Density):
        if density.strong and not graph.edges_within(members):
            raise ChoiceError("a strong density constraint needs a set that contains an edge")
        return _raise_by_zero(density.row(graph, Witness("set", members)))
    if rows_of == VERTEX_COVER and family != ObstructionCover.key:
        if members not in graph.edge_set:
            raise ChoiceError("an edge constraint needs exactly the two ends of an edge")
    elif family.endswith("cycle-cover"):
        members = _cycle_through(graph, tuple(dict.fromkeys(vertices)))
        if rows_of == SUBSET_FVS and graph.terminals.isdisjoint(members):
            raise ChoiceError("this cycle passes through no terminal, so it may stay")
    elif not rows_of.obstruction(graph, members):
        raise ChoiceError(f"this set contains no {rows_of.obstacle}, so it has no cover constraint")
    return Raise(members, family, 1, ZERO, rates=(1,) * len(members))


def own_constraint(graph: Instance, problem: Problem, row: Row, budget: Budget) -> Raise:
    """One of the user's rows, with its dual variable at 0. Raises `ChoiceError` if invalid."""
    if any(coefficient < 0 for _, coefficient in row.terms):
        raise ChoiceError(
            "this constraint has a negative coefficient, so buying a vertex could violate it; "
            "only covering constraints can be raised"
        )
    if found := solution_violating(graph, row, problem, budget):
        deleted = _quote_vertices(graph, found.deleted) or "nothing"
        raise ChoiceError(
            f"this constraint is not valid on this graph: deleting {deleted} is a solution that "
            "violates it, so raising it would prove a false bound"
        )
    return _raise_by_zero(row)


def check_violated(graph: Instance, constraint: Raise, bought: Collection[int]) -> None:
    """Raise `ChoiceError` unless the bought vertices violate the constraint, and none pays."""
    rates = dict(zip(constraint.vertices, constraint.rates, strict=True))
    if isolated := [v for v, rate in rates.items() if rate < 0]:
        raise ChoiceError(
            f"a vertex with no neighbour in the set has the coefficient −1; leave out "
            f"{_quote_vertices(graph, isolated)}"
        )
    paying = [v for v in bought if rates.get(v)]
    if constraint.bound <= 0:
        raise ChoiceError(
            f"this constraint is not violated: its right side is {constraint.bound}, so raising it "
            "would add nothing to the bound"
        )
    if sum(rates[v] for v in paying) >= constraint.bound:
        raise ChoiceError(
            "this constraint is not violated: "
            f"buying {_quote_vertices(graph, paying)} has satisfied it"
        )
    if paying:
        raise ChoiceError(
            "a bought vertex has paid its whole cost and can be charged no more; leave out "
            f"{_quote_vertices(graph, paying)}"
        )


def _raise_by_zero(row: Row) -> Raise:
    coefficient = {at[0]: a for (_, at), a in row.terms}
    rates = tuple(coefficient.get(v, 0) for v in row.witness.vertices)
    return Raise(row.witness.vertices, row.family, row.bound, ZERO, rates=rates)


def _quote_vertices(graph: Instance, vertices: Collection[int]) -> str:
    return quote_text(", ".join(graph.labels[v] for v in vertices), 100) if vertices else ""


def _cycle_through(graph: Instance, vertices: tuple[int, ...]) -> tuple[int, ...]:
    """The vertices in the order of a cycle through all of them."""
    if len(vertices) >= 3 and graph.edge_set.issuperset(cycle_edges(vertices)):
        return vertices
    if two_core(graph, vertices) == set(vertices):
        for count, path in enumerate(_paths_within(graph, vertices)):
            if len(path) == len(vertices) and path[0] in graph.neighbours[path[-1]]:
                return path
            if count == _MOST_SEARCH_STEPS:
                raise ChoiceError(
                    "no cycle through all of these vertices was found; give them in their order"
                )
    raise ChoiceError("no cycle passes through exactly these vertices")


def _paths_within(graph: Instance, vertices: Collection[int]) -> Iterator[tuple[int, ...]]:
    """The paths in G[S] from its least vertex, depth first."""
    inside = set(vertices)
    stack: list[tuple[int, ...]] = [(min(inside),)]
    while stack:
        yield (path := stack.pop())
        onward = inside.intersection(graph.neighbours[path[-1]]).difference(path)
        stack += [(*path, v) for v in sorted(onward, reverse=True)]
