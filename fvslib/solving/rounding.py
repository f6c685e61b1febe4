"""Iterative rounding: solve the LP of what is left, buy a vertex with the largest x, and repeat.

The paper's Corollaries 2.1 and 3.1 bound its cost on weak density and on orientation. It runs on
any relaxation, and with any rule for what to buy, but then nothing is promised.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import count
from typing import TYPE_CHECKING, Any, TypeAlias

from fvslib.combinatorial.ties import Ties, wished_vertex
from fvslib.errors import ChoiceError, quote_text
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget, OutOfTimeError
from fvslib.model.row import ZERO
from fvslib.model.steps import Buy, Solve, Step, Stuck
from fvslib.polyhedra.catalogue import CATALOGUE, EDGE_LP
from fvslib.polyhedra.own.residual import residual
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.components import independent_groups, lift_variable
from fvslib.solving.cutting_planes import InfeasibleError
from fvslib.solving.solve import solve_relaxation

if TYPE_CHECKING:
    import networkx as nx

RoundingRule: TypeAlias = "Callable[[nx.Graph[Any], dict[Any, Fraction]], Any]"
"""From what is left of the graph, and its optimal point, to the vertices to buy."""

_LEAST_GROUP = 8

THRESHOLDS = {
    "weak-density": Fraction(1, 3),
    "orientation": Fraction(1, 3),
    "strong-density": Fraction(1, 2),
    "strong-density-subgraphs": Fraction(1, 2),
}
"""What some x reaches at each extreme point. The run then costs at most the LP value over that."""


def threshold_of(relaxation: Relaxation) -> Fraction | None:
    """What some x is known to reach at each extreme point; None if nothing is known."""
    if relaxation == EDGE_LP:
        return Fraction(1, 2)
    is_plain = relaxation == CATALOGUE.get(relaxation.key)
    return THRESHOLDS.get(relaxation.key) if is_plain else None


def iterative_rounding(
    graph: Instance,
    relaxation: Relaxation,
    ties: Ties,
    budget: Budget,
    rule: "RoundingRule | None" = None,
) -> Iterator[Step]:
    """A `Solve` and a `Buy` for each round. A `rule` or the picks in `ties` say what to buy."""
    if blamed := relaxation.problem.obstruction(graph, graph.undeletable):
        yield Stuck(blamed)
        return
    relaxation, left = relaxation.on(graph), list(graph.vertices)
    groups = independent_groups(graph, relaxation, _LEAST_GROUP)
    group_of = {v: i for i, group in enumerate(groups) for v in group}
    # Only the groups in which something was bought are solved again.
    solved: dict[int, Solve] = {}
    for round in count():
        if not (obstruction := relaxation.problem.obstruction(graph, left)):
            return
        for i, group in enumerate(groups):
            if i not in solved:
                solved[i] = _solve_residual(graph, group, relaxation, budget)
        point = _combine(list(solved.values()))
        yield point
        # A relaxation that is too weak can have x = 0 while something must still be deleted.
        largest = largest_of(point) or tuple(sorted(set(obstruction) - graph.undeletable))
        picked = {tie.vertex for tie in ties if (tie.round, tie.what) == (round, "pick")}
        bought = _by_rule(graph, left, point, rule) if rule else picked.intersection(left)
        bought = bought - graph.undeletable or {wished_vertex(ties, round, largest)}
        yield Buy(tuple(sorted(bought)), tied=largest)
        left = [v for v in left if v not in bought]
        for v in bought:
            groups[group_of[v]].remove(v)
            solved.pop(group_of[v], None)


def _combine(parts: list[Solve]) -> Solve:
    x = dict(sorted(pair for part in parts for pair in zip(part.vertices, part.x, strict=True)))
    others = tuple(entry for part in parts for entry in part.others)
    return Solve(tuple(x), tuple(x.values()), sum((part.value for part in parts), ZERO), others)


def largest_of(point: Solve) -> tuple[int, ...]:
    """The vertices with the largest x; none if x = 0."""
    top = max(point.x, default=ZERO)
    return tuple(v for v, value in zip(point.vertices, point.x, strict=True) if value == top)


def _solve_residual(
    graph: Instance, left: list[int], relaxation: Relaxation, budget: Budget
) -> Solve:
    smaller = residual(relaxation, graph, left)
    solution = solve_relaxation(graph.induced(left), smaller, False, budget)
    if solution.status == "infeasible":
        raise InfeasibleError
    if solution.value is None:
        raise OutOfTimeError
    point = {lift_variable(variable, left): a for variable, a in solution.support}
    x = {at[0]: value for (kind, at), value in sorted(point.items()) if kind == "x"}
    others = tuple((variable, value) for variable, value in point.items() if variable.kind != "x")
    return Solve(tuple(x), tuple(x.values()), solution.value, others)


def _by_rule(graph: Instance, left: list[int], point: Solve, rule: "RoundingRule") -> set[int]:
    """Ask the user's rule, in the user's names, and refuse an answer that cannot be bought."""
    places: dict[Hashable, int] = {graph.names[v]: v for v in left}
    values = dict(zip(point.vertices, point.x, strict=True))
    rest = replace(graph.induced(left), names=tuple(places)).to_networkx()
    answer = rule(rest, {name: values.get(v, ZERO) for name, v in places.items()})
    # A name can itself be a tuple or a string, so one vertex is tried before a collection.
    is_one = answer in rest or isinstance(answer, str) or not isinstance(answer, Iterable)
    names = [] if answer is None else [answer] if is_one else list(answer)
    if not names:
        raise ChoiceError(
            f"the rule bought nothing while {len(left):,} vertices were left; "
            "it must return at least one vertex in every round"
        )
    for name in names:
        if name not in rest:
            raise ChoiceError(
                f"the rule bought {quote_text(name)}, which is not a remaining vertex"
            )
        if places[name] in graph.undeletable:
            raise ChoiceError(f"the rule bought {quote_text(name)}, whose cost is infinite")
    return {places[name] for name in names}
