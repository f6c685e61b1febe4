"""The primal–dual method with the user's own rule for which constraint to raise."""

import math
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeAlias

from fvslib.analysis.steering.constraints import (
    built_in_constraint,
    check_violated,
    own_constraint,
)
from fvslib.combinatorial.steered import SteeredAscent
from fvslib.deletion.catalogue import PFDS, VERTEX_COVER, problem_named
from fvslib.errors import ChoiceError, quote_text
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget, OutOfTimeError
from fvslib.model.steps import Raise
from fvslib.polyhedra.own.family import OwnFamily
from fvslib.solving.run import proven_bound, quick_finish
from fvslib.solving.run_result import Run

if TYPE_CHECKING:
    import networkx as nx

AscentRule: TypeAlias = "Callable[[nx.Graph[Any]], tuple[str | OwnFamily, Iterable[Any]]]"

_USUAL_ALGORITHMS = {PFDS: "primal-dual-pseudoforest", VERTEX_COVER: "primal-dual-vertex-cover"}


def primal_dual(
    graph: GraphLike,
    choose: "AscentRule",
    problem: str = "fvs",
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> Run:
    """Run the primal–dual method with your own rule for which constraint to raise.

    Each round prunes the graph, raises the dual variable of the chosen constraint until a vertex
    is tight, and buys that vertex. Reverse delete ends the run. Its lower bound is always valid,
    but no approximation factor is claimed.

    Parameters
    ----------
    graph : Instance or networkx.Graph
    choose : callable
        ``choose(G)`` gets what is left after pruning, as a NetworkX graph whose vertices have the
        attributes `cost` and `slack`, and returns ``(family, vertices)``. The family is
        ``"cycle-cover"``, ``"weak-density"``, ``"strong-density"``, ``"two-pseudotree-cover"``,
        ``"terminal-cycle-cover"``, ``"vertex-cover"``, ``"forest-nullity"``,
        ``"pseudoforest-nullity"``, ``"obstruction-cover"`` (any forbidden subgraph), or one
        made by `inequalities`, whose constraint on exactly these vertices is then raised.
    problem : str, default "fvs"
        One of `problems`. For ``"vertex-cover"``, only isolated vertices are pruned.
    time_limit : float or None
        In seconds. When it passes, a quick heuristic buys the rest.

    Returns
    -------
    Run

    Raises
    ------
    ChoiceError
        If the rule's answer gives no constraint, or one that is invalid or not violated.

    Examples
    --------
    >>> import networkx as nx
    >>> from fvslib import example
    >>> def any_cycle(G):
    ...     return "cycle-cover", [u for u, v in nx.find_cycle(G)]
    >>> result = primal_dual(example("k4"), any_cycle)
    >>> result.cost, result.lower_bound
    (Fraction(2, 1), Fraction(1, 1))
    """
    if not callable(choose):
        raise ChoiceError(f"choose must be a function of the graph, not {quote_text(choose)}")
    solved = problem_named(problem)
    instance = solved.simple_equivalent(as_instance(graph))
    ascent, finished = SteeredAscent(instance, solved, Budget()), True
    ascent.budget = Budget(time_limit)
    try:
        while ascent.prune() and ascent.has_rounds_left:
            ascent.raise_until_tight(_ask(choose, ascent))
        ascent.reverse_delete()
    except OutOfTimeError:
        ascent.steps.append(quick_finish(instance, solved, ascent.steps))
        finished = False
    result = Run(
        graph=instance,
        algorithm=_USUAL_ALGORITHMS.get(solved, "primal-dual"),
        problem=solved.key,
        rule=getattr(choose, "__name__", "rule"),
        finished=finished,
        trace=tuple(ascent.steps),
    )
    return result if result.blamed else replace(result, lower_bound=proven_bound(result.trace))


def _ask(choose: "AscentRule", ascent: SteeredAscent) -> Raise:
    """Ask the rule, in the user's names, and refuse an answer that cannot be raised."""
    graph, slacks = ascent.graph, ascent.slacks()
    places = {graph.names[v]: v for v in sorted(ascent.degree)}
    left = replace(graph.induced(ascent.degree), names=tuple(places)).to_networkx()
    for name, v in places.items():
        left.nodes[name]["slack"] = slacks.get(v, math.inf)
    match answer := choose(left):
        case (str() | OwnFamily() as family, Iterable() as chosen):
            names = list(chosen)
        case _:
            raise ChoiceError(
                f"the rule returned {quote_text(answer)}; it must return a family and vertices, "
                'such as ("cycle-cover", ["a", "b", "c"])'
            )
    try:
        for name in names:
            if not isinstance(name, Hashable) or name not in places:
                hint = "; list vertices, not edges" if isinstance(name, tuple | list) else ""
                raise ChoiceError(f"{quote_text(name)} is not a vertex of what is left{hint}")
        constraint = _constraint(ascent, family, [places[name] for name in names])
        check_violated(graph, constraint, ascent.bought)
    except ChoiceError as error:
        raise ChoiceError(f"the rule's choice in round {ascent.round + 1} fails: {error}") from None
    return constraint


def _constraint(ascent: SteeredAscent, family: str | OwnFamily, vertices: list[int]) -> Raise:
    graph, problem = ascent.graph, ascent.problem
    if isinstance(family, str):
        return built_in_constraint(graph, problem, family, vertices)
    for row in family.on(graph).listed(graph, ascent.budget):
        if set(row.witness.vertices) == set(vertices):
            return own_constraint(graph, problem, row, ascent.budget)
    raise ChoiceError(f"{quote_text(family.key)} has no constraint on exactly these vertices")
