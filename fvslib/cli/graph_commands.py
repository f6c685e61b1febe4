"""The GRAPH argument, and the commands that only read and write graphs."""

from argparse import ArgumentParser, Namespace

from fvslib.cli.terminal import note, print_json, print_table
from fvslib.formats.files import load, save
from fvslib.graphs.gallery import example
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.graphs.structure import components


def add_graph_arguments(parser: ArgumentParser, optional: bool = False) -> None:
    parser.add_argument(
        "graph",
        metavar="GRAPH",
        nargs="?" if optional else None,
        help="a file, - for standard input, or example:NAME[:SIZE[:SEED]]",
    )
    parser.add_argument("--format", help="the file's format, when its content does not tell")
    parser.add_argument(
        "--multigraph", action="store_true", help="count loops and repeated edges as cycles"
    )


def graph_of(options: Namespace) -> Instance:
    """The graph that the arguments name. Its notices go to standard error."""
    if options.graph.startswith("example:"):
        return example(options.graph.removeprefix("example:"))
    graph = load(options.graph, options.format, options.multigraph)
    for notice in graph.notices:
        note(notice)
    return graph


def info(options: Namespace) -> int:
    """Show what was read from a graph."""
    graph = graph_of(options)
    if options.json:
        print_json(graph.to_dict())
        return 0
    rows = [
        ("vertices", str(len(graph.names))),
        ("edges", str(len(graph.edges))),
        ("components", str(len(components(graph, graph.vertices)))),
    ]
    if costs := sorted({graph.costs[v] for v in graph.vertices if v not in graph.undeletable}):
        ends = f"{show(costs[0])} to {show(costs[-1])}" if costs[1:] else f"all {show(costs[0])}"
        rows.append(("costs", ends))
    for what, vertices in (("undeletable", graph.undeletable), ("terminals", graph.terminals)):
        if vertices:
            rows.append((what, str(len(vertices))))
    print_table(rows)
    return 0


def convert(options: Namespace) -> int:
    """Save a graph in another format."""
    graph = graph_of(options)
    left_out = save(graph, options.out)
    for notice in left_out:
        note(notice)
    if options.json:
        print_json({"path": options.out, "notices": [*graph.notices, *left_out]})
    else:
        print(f"Wrote {graph.size_in_words()} to {options.out}")
    return 0
