"""`fvs simplex`: the extreme points that the simplex method visits, and the pivots between them."""

from __future__ import annotations

from argparse import Namespace
from typing import TYPE_CHECKING

from fvslib.cli.graph_commands import add_graph_arguments, graph_of
from fvslib.cli.parser import Commands
from fvslib.cli.relaxation_arguments import (
    add_relaxation_arguments,
    note_invalid_rows,
    relaxation_of,
)
from fvslib.cli.terminal import budget_with_progress, print_json, print_table
from fvslib.graphs.numbers import show

if TYPE_CHECKING:
    from fvslib.analysis.pivoting.walk import SimplexWalk


def register(commands: Commands) -> None:
    parser = commands.add("simplex", simplex, timed=True)
    add_graph_arguments(parser)
    add_relaxation_arguments(parser)
    parser.add_argument(
        "--start",
        metavar="P",
        help="an extreme point such as a=1/2,b=1/2 (default: a minimal solution)",
    )


def simplex(options: Namespace) -> int:
    """Walk from extreme point to extreme point by the simplex method."""
    from fvslib.analysis.pivoting.method import walk_from_extreme_point
    from fvslib.analysis.points.given_point import read_point, split_point

    relaxation, graph = relaxation_of(options), graph_of(options)
    start = None if options.start is None else read_point(graph, split_point(options.start))
    with budget_with_progress(options.time_limit) as budget:
        result = walk_from_extreme_point(graph, relaxation, start, budget)
        note_invalid_rows(graph, relaxation, budget)
    if options.json:
        print_json(result.to_dict())
    else:
        _print_walk(result)
    return 0


def _print_walk(result: SimplexWalk) -> None:
    graph = result.graph
    summary = [("relaxation", result.key), ("status", result.status)]
    if result.value is not None:
        summary.append(("value", show(result.value)))
    if result.blamed:
        summary.append(("undeletable", ", ".join(graph.labels[v] for v in result.blamed)))
    if not result.corners:
        print_table(summary)
        return
    standing = sum(pivot.length == 0 for pivot in result.pivots)
    summary.append(("pivots", f"{len(result.pivots)}, of which {standing} did not move"))
    print_table(summary)
    print()
    lines = [("cost", "extreme point")]
    for values in result.corners:
        cost = sum(c * value for c, value in zip(graph.finite_costs, values, strict=True))
        entries = (f"{graph.labels[v]}={show(value)}" for v, value in enumerate(values) if value)
        lines.append((show(cost), ",".join(entries) or "0"))
    print_table(lines)
