"""The commands that examine a point. Each imports its own work, so that others start at once."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from fvslib.cli.graph_commands import add_graph_arguments, graph_of
from fvslib.cli.parser import Commands
from fvslib.cli.relaxation_arguments import (
    add_relaxation_arguments,
    relaxation_of,
)
from fvslib.cli.terminal import budget_with_progress, print_json, print_table, printable

if TYPE_CHECKING:
    from fvslib.analysis.points.given_point import Values
    from fvslib.graphs.instance import Instance
    from fvslib.polyhedra.relaxation import Relaxation

_MOST_PRINTED = 200
_WORDS = {True: "yes", False: "no", None: "not settled within the time limit"}


def register(commands: Commands) -> None:
    for name, command, usual in (
        ("check", check, None),
        ("tight-sets", tight_sets, "weak-density"),
        ("basis", basis, "weak-density"),
    ):
        parser = commands.add(name, command, timed=True)
        add_graph_arguments(parser)
        add_relaxation_arguments(parser, f"default: {usual}" if usual else "see fvs list")
        parser.set_defaults(usual=usual)
        parser.add_argument(
            "--point", required=True, metavar="P", help="such as a=1/3,b=2/3; other vertices are 0"
        )


def check(options: Namespace) -> int:
    """Test whether a point is feasible, and whether it is extreme."""
    from fvslib.analysis.points.check import check_given_point
    from fvslib.analysis.points.given_point import is_float, split_point

    relaxation, graph, point = relaxation_of(options), graph_of(options), split_point(options.point)
    with budget_with_progress(options.time_limit) as budget:
        answer = check_given_point(graph, relaxation, point, budget).to_dict()
    if options.json:
        print_json(answer)
        return 0
    lines = [("relaxation", answer["relaxation"])]
    if any(map(is_float, point.values())):
        lines.append(("checked as", _format_point(answer["point"])))
    is_near = answer["feasible_within_tolerance"] and not answer["feasible"]
    feasible = (
        "within a tolerance of 1e-6, but not exactly" if is_near else _WORDS[answer["feasible"]]
    )
    lines += [("feasible", feasible), ("extreme", _WORDS[answer["extreme"]])]
    if row := answer["violated"]:
        lines += [("violated", _inequality(row)), ("left side", row["left_side"])]
        lines.append(("witness", _witness(row)))
    for title, end in zip(("midpoint of", "and"), answer["midpoint_of"] or (), strict=False):
        lines.append((title, _format_point(end)))
    print_table(lines)
    if shares := [share for share in answer.get("y", ()) if share["value"] != "0"]:
        print()
        cells = (("-".join(share["edge"]), share["to"], share["value"]) for share in shares)
        print_table([("edge", "to", "y"), *cells])
    return 0


def tight_sets(options: Namespace) -> int:
    """List the vertex sets whose constraints a point makes tight."""
    from fvslib.analysis.points.tight_sets import find_tight_sets

    with budget_with_progress(options.time_limit) as budget:
        answer = find_tight_sets(*_question(options), budget).to_dict()
    if options.json:
        print_json(answer)
        return 0
    sets = answer["sets"]
    count = f"{len(sets):,}" if answer["complete"] else f"at least {len(sets):,} (cut off)"
    print_table([("relaxation", answer["relaxation"]), ("tight sets", count)])
    for labels in sets[:_MOST_PRINTED]:
        print(printable(_format_set(labels)))
    if len(sets) > _MOST_PRINTED:
        print(f"and {len(sets) - _MOST_PRINTED:,} more, which --json lists")
    return 0


def basis(options: Namespace) -> int:
    """Find a basis at an extreme point: a chain, where there is one."""
    from fvslib.analysis.points.basis import find_basis
    from fvslib.model.budget import in_time

    with budget_with_progress(options.time_limit) as budget, in_time("the basis"):
        answer = find_basis(*_question(options), budget).to_dict()
    if options.json:
        print_json(answer)
        return 0
    chain = "yes" if answer["chain"] else "none exists" if answer["no_chain"] else "none was found"
    zeros = _format_set(answer["zeros"])
    print_table([("relaxation", answer["relaxation"]), ("chain", chain), ("zeros", zeros)])
    if answer["rows"]:
        print()
        rows = zip(map(_format_set, answer["sets"]), map(_inequality, answer["rows"]), strict=True)
        print_table([("set", "tight constraint"), *rows])
    return 0


def _question(options: Namespace) -> tuple[Instance, Relaxation, Values]:
    from fvslib.analysis.points.given_point import read_point, split_point

    relaxation, graph = relaxation_of(options, options.usual), graph_of(options)
    return graph, relaxation, read_point(graph, split_point(options.point))


def _format_point(point: dict[str, str]) -> str:
    return ",".join(f"{v}={x}" for v, x in point.items() if x != "0") or "0"


def _format_set(labels: Iterable[str]) -> str:
    return "{" + ", ".join(labels) + "}"


def _inequality(row: dict[str, Any]) -> str:
    sizes = {"1": "", "-1": "-"}
    terms = (f"{sizes.get(a, a + ' ')}x[{v}]" for v, a in row["coefficients"].items())
    left = "".join(f" - {term[1:]}" if term[0] == "-" else f" + {term}" for term in terms)
    return f"{left.removeprefix(' +').strip() or '0'} >= {row['bound']}"


def _witness(row: dict[str, Any]) -> str:
    witness = row["witness"]
    edges = ", ".join(map("-".join, witness["edges"]))
    where = f"{row['family']}, {witness['kind']} on {_format_set(witness['vertices'])}"
    return f"{where} with the edges {edges}" if edges else where
