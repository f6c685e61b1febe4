"""The commands that look at whole polyhedra."""

from argparse import Namespace
from collections.abc import Iterator

from fvslib.cli.graph_commands import add_graph_arguments, graph_of
from fvslib.cli.parser import Commands
from fvslib.cli.relaxation_arguments import (
    add_relaxation_arguments,
    note_invalid_rows,
    relaxation_if_any,
    relaxation_of,
)
from fvslib.cli.terminal import budget_with_progress, print_json, print_table
from fvslib.graphs.numbers import count_phrase, show
from fvslib.model.budget import Budget


def register(commands: Commands) -> None:
    parser = commands.add("compare", compare, timed=True)
    add_graph_arguments(parser)
    add_relaxation_arguments(parser, "one more to compare")
    for name, command in (("extreme-points", extreme_points), ("worst-gap", worst_gap)):
        parser = commands.add(name, command, timed=True)
        add_graph_arguments(parser)
        add_relaxation_arguments(parser)


def compare(options: Namespace) -> int:
    """Solve every relaxation and every problem."""
    from fvslib.analysis.polyhedral.compare import compare_all, gap_of
    from fvslib.polyhedra.catalogue import CATALOGUE

    more, graph = list(filter(None, [relaxation_if_any(options)])), graph_of(options)
    compared = {each.key: each for each in (*CATALOGUE.values(), *more)}.values()
    with budget_with_progress(options.time_limit) as line:

        def budget_for(key: str) -> Budget:
            return Budget(options.time_limit, lambda progress: line.report(f"{key}: {progress}"))

        found = compare_all(graph, budget_for, more)
    if options.json:
        print_json(found.to_dict())
        return 0

    def rows() -> Iterator[tuple[str, ...]]:
        yield ("", "value", "ratio")
        for key, best in found.optimum.items():
            yield (f"{key} optimum", found.status[key] if best is None else show(best), "")
            for own in (each.key for each in compared if each.problem.key == key):
                value = found.lp[own]
                ratio = "" if best is None or value is None else show(gap_of(best, value))
                if found.status[own] == "invalid":
                    ratio = "invalid: it cuts off the optimum"
                yield (f"  {own}", found.status[own] if value is None else show(value), ratio)

    print_table(rows())
    return 0


def extreme_points(options: Namespace) -> int:
    """List a relaxation's extreme points and rays, in x."""
    from fvslib.analysis.polyhedral.extreme_points import largest_coordinate, list_extreme_points
    from fvslib.model.budget import in_time

    relaxation, graph = relaxation_of(options), graph_of(options)
    with budget_with_progress(options.time_limit) as budget, in_time("the list of extreme points"):
        found = list_extreme_points(graph, relaxation, budget)
        note_invalid_rows(graph, relaxation, budget)
    if options.json:
        print_json(found.to_dict())
        return 0
    points, rays = len(found.corners), len(found.directions)
    print(f"{count_phrase(points, 'extreme point')} and {count_phrase(rays, 'ray')}")
    print("Points that a symmetry of the graph exchanges share a line.\n")
    lines = [(str(size), show(largest_coordinate(c)), *map(show, c)) for c, size in found.classes]
    lines += [("ray", "", *map(show, ray)) for ray in found.directions]
    print_table([("points", "largest", *(f"x[{label}]" for label in graph.labels)), *lines])
    return 0


def worst_gap(options: Namespace) -> int:
    """Find the costs with the largest ratio of optimum to LP value."""
    from fvslib.analysis.polyhedral.worst_gap import worst_gap_or_bound
    from fvslib.model.budget import in_time

    relaxation, graph = relaxation_of(options), graph_of(options)
    with budget_with_progress(options.time_limit) as budget, in_time("the worst gap"):
        worst = worst_gap_or_bound(graph, relaxation, budget)
    if options.json:
        print_json(worst.to_dict())
        return 0
    gap = show(worst.gap)
    bound = f"at least {gap} (a lower bound: not all costs were tried)"
    print_table([("relaxation", relaxation.key), ("gap", gap if worst.exact else bound)])
    print()
    print_table([("vertex", "cost"), *zip(graph.labels, map(show, worst.prices), strict=True)])
    return 0
