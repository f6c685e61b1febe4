"""Obstructions U with x(U) < 1, which are the violated cover rows, for any problem."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import common_scale
from fvslib.graphs.shortest_paths import nearest_first, scaled_lengths
from fvslib.model.budget import Budget

_LARGEST_SHRUNK, _MOST_MISSES = 40, 6


def light_obstructions(
    graph: Instance, problem: Problem, x: Sequence[Fraction], budget: Budget
) -> Iterator[tuple[int, ...]]:
    """Those met by growing balls round light vertices. This is quick, and may miss them all."""
    weight, one = common_scale(x)
    length, limit = scaled_lengths(weight, one)
    everywhere = set(graph.vertices)
    covered: set[int] = set()
    misses = 0
    for centre in sorted(graph.vertices, key=weight.__getitem__):
        if misses == _MOST_MISSES:
            return
        if centre in covered or weight[centre] >= one:
            continue
        budget.check()
        misses += 1
        remainder, ball = problem.empty_remainder(graph), []
        starts, parent = {centre: length[centre]}, {centre: centre}
        for v, _ in nearest_first(
            graph.neighbours, length, starts, parent, everywhere, limit, limit
        ):
            ball.append(v)
            if not remainder.keep(v):
                found = _minimal_obstruction(
                    graph, problem, problem.obstruction(graph, ball), weight
                )
                if sum(weight[u] for u in found) < one:
                    covered.update(found)
                    misses = 0
                    yield tuple(sorted(found))
                break


def surely_light_obstruction(
    graph: Instance, problem: Problem, x: Sequence[Fraction], budget: Budget
) -> tuple[int, ...]:
    """One if there is any, and otherwise (). This takes exponential time at worst."""
    weight, one = common_scale(x)
    # Each entry stands for the sets that hold all of `chosen`, and otherwise only `others`.
    stack = [(frozenset[int](), frozenset(graph.vertices))]
    while stack:
        budget.check()
        chosen, others = stack.pop()
        room = one - sum(weight[v] for v in chosen)
        others = frozenset(v for v in others if weight[v] < room)
        if found := problem.obstruction(graph, chosen | others):
            if sum(weight[v] for v in found) < one:
                return tuple(sorted(_minimal_obstruction(graph, problem, found, weight)))
            v = max(others.intersection(found), key=weight.__getitem__)
            stack += [(chosen | {v}, others - {v}), (chosen, others - {v})]
    return ()


def _minimal_obstruction(
    graph: Instance, problem: Problem, found: tuple[int, ...], weight: list[int]
) -> tuple[int, ...]:
    """A minimal obstruction inside this one, without its heavy vertices where possible."""
    if len(found) > _LARGEST_SHRUNK:
        return found
    for v in sorted(found, key=weight.__getitem__, reverse=True):
        if v in found:
            found = problem.obstruction(graph, set(found) - {v}) or found
    return found
