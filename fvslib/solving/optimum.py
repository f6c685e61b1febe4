"""The cheapest solution of a problem, proven exactly."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction

from fvslib.errors import SolverError
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.graphs.structure import components, pruned
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget, OutOfTimeError
from fvslib.model.problem import Problem, problem_named
from fvslib.model.results import Optimum
from fvslib.solving.greedy import greedy_solution, keeping_in_order
from fvslib.solving.search import Search


def optimum(
    graph: GraphLike, problem: str = "fvs", time_limit: float | None = DEFAULT_TIME_LIMIT
) -> Optimum:
    """A cheapest solution of `fvs`, `pfds`, or `subset-fvs`, which reads the graph's terminals.

    >>> from fvslib import example
    >>> optimum(example("petersen")).value
    Fraction(3, 1)
    """
    return find_optimum(as_instance(graph), problem_named(problem), Budget(time_limit))


def find_optimum(
    graph: Instance, problem: Problem, budget: Budget, start: Iterable[int] | None = None
) -> Optimum:
    """Search each component apart. `start` is a solution to beat."""
    if blamed := problem.obstruction(graph, graph.undeletable):
        return Optimum(graph=graph, problem=problem.key, status="infeasible", blamed=blamed)
    known = greedy_solution(graph, problem) if start is None else set(start)
    deleted: list[int] = []
    lower_bound, cost = Fraction(0), graph.cost_of(known)
    finished = True
    for part in sorted(components(graph, pruned(graph, graph.vertices)), key=len):
        before = graph.cost_of(known.intersection(part))
        best = {i for i, v in enumerate(part) if v in known}
        if finished:
            terminals = frozenset(i for i, v in enumerate(part) if v in graph.terminals)
            piece = replace(graph.induced(part), terminals=terminals)
            search = Search(piece, problem, best, budget)
            finished = _run(search, lower_bound, cost - before)
            best = search.best
            lower_bound += search.lower_bound
            cost += search.graph.cost_of(best) - before
        deleted += [part[i] for i in best]
    return _checked(graph, problem, set(deleted), lower_bound)


def _run(search: Search, proven_elsewhere: Fraction, spent_elsewhere: Fraction) -> bool:
    def report() -> None:
        low = proven_elsewhere + search.lower_bound
        high = spent_elsewhere + search.graph.cost_of(search.best)
        search.budget.report(f"The optimum is between {show(low)} and {show(high)}")

    try:
        search.run(report)
    except OutOfTimeError:
        return False
    return True


def _checked(graph: Instance, problem: Problem, found: set[int], lower_bound: Fraction) -> Optimum:
    """The result, without the vertices of cost 0 that it does not need."""
    deleted = keeping_in_order(graph, problem, sorted(graph.vertices, key=found.__contains__))
    cost = graph.cost_of(deleted)
    if not problem.is_solved_by(graph, deleted) or cost < lower_bound:
        raise SolverError("the search's answer failed its own check; please report this graph")
    return Optimum(
        graph=graph,
        problem=problem.key,
        status="optimal" if cost == lower_bound else "time-limit",
        value=cost if cost == lower_bound else None,
        lower_bound=lower_bound,
        upper_bound=cost,
        deleted=tuple(sorted(deleted)),
    )
