"""`fvs sensitivity`: the LP value and the optimum as functions of one vertex's cost."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Sequence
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
    from fvslib.analysis.parametric import LinearPiece


def register(commands: Commands) -> None:
    parser = commands.add("sensitivity", sensitivity, timed=True)
    add_graph_arguments(parser)
    add_relaxation_arguments(parser)
    parser.add_argument("--vertex", metavar="V", required=True, help="the vertex whose cost varies")


def sensitivity(options: Namespace) -> int:
    """Show how the LP value and the optimum depend on one vertex's cost."""
    from fvslib.analysis.parametric import find_sensitivity
    from fvslib.graphs.edits import vertex_called

    relaxation, graph = relaxation_of(options), graph_of(options)
    with budget_with_progress(options.time_limit) as budget:
        found = find_sensitivity(graph, relaxation, vertex_called(graph, options.vertex), budget)
        note_invalid_rows(graph, relaxation, budget)
    if options.json:
        print_json(found.to_dict())
        return 0
    print_table([("relaxation", found.key), ("vertex", options.vertex)])
    for title, pieces in (("LP value", found.lp), ("optimum", found.optimum)):
        print()
        _print_pieces(title, pieces)
    return 0


def _print_pieces(title: str, pieces: Sequence[LinearPiece]) -> None:
    if not pieces:
        print_table([(title, "infeasible at every cost")])
        return
    lines = [("from cost", title, "slope", "optimal point")]
    for piece in pieces:
        point = ",".join(f"{name}={show(value)}" for name, value in piece.x.items() if value)
        lines.append((show(piece.cost), show(piece.value), show(piece.slope), point or "0"))
    print_table(lines)
