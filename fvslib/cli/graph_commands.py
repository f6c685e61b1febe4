"""The GRAPH argument, and the commands that only read and write graphs."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace

from fvslib.cli.parser import Commands
from fvslib.cli.terminal import budget_with_progress, print_json, print_note, print_table
from fvslib.errors import ChoiceError
from fvslib.formats.files import FORMATS, Reading, ReadingChoices, read_file, save, with_cost_file
from fvslib.graphs.gallery import example
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.graphs.structure import components


def register(commands: Commands) -> None:
    add_graph_arguments(commands.add("info", info))
    parser = commands.add("convert", convert)
    add_graph_arguments(parser)
    parser.add_argument("out", metavar="OUT", help="its ending chooses the format")


def add_graph_arguments(parser: ArgumentParser, optional: bool = False) -> None:
    """GRAPH, and the choices about how to read it."""
    parser.add_argument(
        "graph",
        metavar="GRAPH",
        nargs="?" if optional else None,
        help="a file, - for standard input, or example:NAME[:SIZE[:SEED]]",
    )
    parser.add_argument(
        "--format", help=f"the file's format, when its content does not tell: {', '.join(FORMATS)}"
    )
    parser.add_argument(
        "--sheet", metavar="NAME", help="the sheet of a workbook that has the edges"
    )
    parser.add_argument(
        "--header",
        action=BooleanOptionalAction,
        help="whether a table's first row names its columns",
    )
    parser.add_argument(
        "--ends",
        nargs=2,
        metavar="COLUMN",
        help="the two columns with the ends of the edges: headings, or numbers from 1",
    )
    parser.add_argument(
        "--costs", metavar="FILE", help="a table with a vertex and its cost on each row"
    )
    parser.add_argument(
        "--cost-attribute",
        metavar="NAME",
        help='the vertex attribute or column that contains the costs; "" for costs of 1',
    )
    parser.add_argument(
        "--index", type=int, default=0, metavar="N", help="which graph of a collection, from 0"
    )
    parser.add_argument(
        "--multigraph",
        action=BooleanOptionalAction,
        help="whether loops and repeated edges count as cycles; by default, as the file declares",
    )
    parser.add_argument(
        "--undirected", action="store_true", help="ignore the directions of a directed graph"
    )
    parser.add_argument(
        "--encoding", metavar="NAME", help="such as utf-8 or cp1250; by default it is detected"
    )


def graph_of(options: Namespace) -> Instance:
    """The graph that the arguments name. Its notices go to standard error."""
    return _read_graph_file(options).graph


def _read_graph_file(options: Namespace) -> Reading:
    costs, attribute = options.costs, options.cost_attribute
    choices = ReadingChoices(
        format=options.format,
        multigraph=options.multigraph,
        cost_attribute=attribute,
        index=options.index,
        sheet=options.sheet,
        header=options.header,
        ends=options.ends,
        undirected=options.undirected,
        encoding=options.encoding,
    )
    if options.graph.startswith("example:"):
        if choices.has_column_choices or choices.sheet is not None:
            raise ChoiceError("an example has no sheets, header or columns to choose")
        reading = Reading(example(options.graph.removeprefix("example:")), format="")
        if costs is not None:
            reading = with_cost_file(reading, costs, choices)
        elif attribute is not None:
            raise ChoiceError("an example has no attributes; give it costs with --costs FILE")
    else:
        with budget_with_progress(None, "Reading the graph"):
            reading = read_file(options.graph, choices, costs)
    for notice in reading.graph.notices:
        print_note(notice)
    return reading


def info(options: Namespace) -> int:
    """Show what was read from a graph."""
    reading = _read_graph_file(options)
    graph = reading.graph
    if options.json:
        print_json(graph.to_dict())
        return 0
    rows = [("format", FORMATS[reading.format].title)] if reading.format else []
    if reading.sheet is not None:
        rows.append(("sheet", reading.sheet))
    rows += [
        ("vertices", str(len(graph.names))),
        ("edges", str(len(graph.edges))),
        ("components", str(len(components(graph, graph.vertices)))),
    ]
    if costs := sorted({graph.costs[v] for v in graph.vertices if v not in graph.undeletable}):
        ends = (
            f"{show(costs[0])} to {show(costs[-1])}" if len(costs) > 1 else f"all {show(costs[0])}"
        )
        rows.append(("costs", ends))
    for what, vertices in (("undeletable", graph.undeletable), ("terminals", graph.terminals)):
        if vertices:
            rows.append((what, str(len(vertices))))
    if others := [name for name in reading.attributes if name != reading.cost_attribute]:
        rows.append(("other attributes", ", ".join(others)))
    print_table(rows)
    return 0


def convert(options: Namespace) -> int:
    """Save a graph in another format."""
    graph = graph_of(options)
    with budget_with_progress(None, "Writing the graph"):
        left_out = save(graph, options.out)
    for notice in left_out:
        print_note(notice)
    if options.json:
        print_json({"path": options.out, "notices": [*graph.notices, *left_out]})
    else:
        print(f"Wrote {graph.size_in_words()} to {options.out}")
    return 0
