"""The commands that list facets and test inequalities of one's own."""

from argparse import Namespace
from collections.abc import Iterator
from typing import TYPE_CHECKING

from fvslib.cli.graph_commands import add_graph_arguments, graph_of
from fvslib.cli.parser import Commands
from fvslib.cli.relaxation_arguments import typed_family
from fvslib.cli.terminal import budget_with_progress, print_json, print_table
from fvslib.deletion.catalogue import problem_named
from fvslib.graphs.numbers import count_phrase, show
from fvslib.model.budget import in_time

if TYPE_CHECKING:
    from fvslib.analysis.hull.validate import Validation


def register(commands: Commands) -> None:
    listing = commands.add("facets", facets, timed=True)
    testing = commands.add("validate", validate, timed=True)
    for parser in (listing, testing):
        add_graph_arguments(parser)
    listing.add_argument("--problem", default="fvs", help="see fvs list (default: fvs)")
    testing.add_argument("--problem", help="see fvs list (default: that of -r, or else fvs)")
    testing.add_argument("--rows", required=True, metavar="FILE", help="typed inequalities")
    testing.add_argument(
        "--up-to", type=int, metavar="N", help="also try all graphs with at most N ≤ 7 vertices"
    )
    testing.add_argument(
        "-r", "--relaxation", metavar="KEY", help="also show what they add to this relaxation"
    )


def facets(options: Namespace) -> int:
    """List the facets of a small graph's integer hull."""
    from fvslib.analysis.hull.facets import facet_row, find_facets
    from fvslib.polyhedra.own.spelling import row_text

    problem, graph = problem_named(options.problem), graph_of(options)
    with budget_with_progress(options.time_limit) as budget, in_time("the list of facets"):
        found = find_facets(graph, problem, budget)
    if options.json:
        print_json(found.to_dict())
        return 0
    print(f"{count_phrase(len(found.facets), 'facet')} besides x >= 0")
    if found.classes:
        print("Facets that a symmetry of the graph exchanges share a line.\n")
        lines = (
            (f"{len(members):,}", family or "unexplained", row_text(graph, facet_row(members[0])))
            for members, family in found.classes
        )
        print_table([("facets", "family", "one of them"), *lines])
    return 0


def validate(options: Namespace) -> int:
    """Test whether every solution satisfies your own inequalities."""
    from fvslib.analysis.hull.validate import validate_fully
    from fvslib.polyhedra.catalogue import relaxation, relaxation_named

    usual = relaxation_named(options.relaxation).problem.key if options.relaxation else "fvs"
    problem = problem_named(options.problem or usual)
    family = relaxation_named(typed_family(options.rows))
    against = options.relaxation and relaxation(options.relaxation, problem=problem.key)
    graph = graph_of(options)
    with budget_with_progress(options.time_limit) as budget, in_time("the family's validity"):
        found = validate_fully(graph, family, problem, options.up_to, against or None, budget)
    if options.json:
        print_json(found.to_dict())
    else:
        print_table(_findings(found))
    return 1 if found.failure else 0


def _findings(found: "Validation") -> Iterator[tuple[str, str]]:
    from fvslib.polyhedra.own.spelling import row_text

    yield "problem", found.problem
    if found.failure:
        graph, deleted, row = found.failure
        labels = graph.labels
        yield "valid", "NO"
        if graph is not found.graph:
            edges = " ".join(f"{labels[u]}-{labels[v]}" for u, v in graph.edges)
            yield "smallest graph", f"{graph.size_in_words()}: {edges}"
            if graph.terminals:
                yield "its terminals", ", ".join(labels[v] for v in sorted(graph.terminals))
        yield "the solution", ", ".join(labels[v] for v in deleted) or "(nothing)"
        yield "violates", row_text(graph, row)
        return
    empty = "" if found.inequalities else ", where the text gives no inequality at all"
    yield "valid", f"yes, on this graph{empty}"
    yield "inequalities", f"{found.inequalities:,}"
    if found.facets is not None:
        yield "facets among them", f"{found.facets:,}"
    if found.up_to is not None:
        tried = f"{count_phrase(found.graphs_checked, 'graph')} with up to {found.up_to} vertices"
        yield "no counterexample", f"on the {tried}; that is not a proof for larger ones"
    if found.cuts and found.gap_before and found.gap_after:
        yield (
            "cuts off",
            f"{len(found.cut_off):,} of {count_phrase(found.cuts.points, 'extreme point')}",
        )
        yield "integrality gap", f"{show(found.gap_before)} before, {show(found.gap_after)} after"
