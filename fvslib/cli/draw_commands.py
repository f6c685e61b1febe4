"""The command that writes a picture, slides, a table or an LP to a file."""

import time
from argparse import Namespace
from dataclasses import replace
from typing import TYPE_CHECKING

from fvslib.cli.graph_commands import add_graph_arguments, graph_of
from fvslib.cli.parser import Commands
from fvslib.cli.relaxation_arguments import add_relaxation_arguments, relaxation_if_any
from fvslib.cli.terminal import budget_with_progress, print_json, print_note, printable
from fvslib.errors import ChoiceError
from fvslib.export.kinds import EXPORTS, export_for

if TYPE_CHECKING:
    from fvslib.export.draw import Subject
    from fvslib.export.picture import Picture


def register(commands: Commands) -> None:
    parser = commands.add("draw", draw, timed=True)
    add_graph_arguments(parser)
    endings = ", ".join(export.endings[0] for export in EXPORTS.values())
    parser.add_argument("-o", "--out", required=True, metavar="FILE", help=f"ends in {endings}")
    add_relaxation_arguments(parser, "draw its optimal point")
    parser.add_argument("--integer", action="store_true", help="solve its integer version")
    parser.add_argument("--algorithm", metavar="A", help="draw its run; see fvs list")
    parser.add_argument("--step", type=int, metavar="N", help="from 0 (default: the last)")
    parser.add_argument("--diagram", type=int, metavar="N", help="a chart of that step, from 0")
    parser.add_argument("--table", type=int, default=0, metavar="N", help="which table, from 0")
    parser.add_argument(
        "--layers", default="", metavar="A,B", help="such as loads,costs,zeros,duals or no-names"
    )
    parser.add_argument("--width", metavar="LENGTH", help="on paper, such as 8cm or 3in")
    parser.add_argument("--no-legend", action="store_true", help="leave the legend out")
    parser.add_argument("--print", action="store_true", help="in greys, for a paper")
    parser.add_argument(
        "--panel",
        action="append",
        default=[],
        metavar="KEY",
        help="in print, add a panel with this relaxation",
    )
    parser.add_argument(
        "--math-names", action="store_true", help="in print, read $v_0$ as a formula"
    )
    parser.add_argument("--font-size", type=float, metavar="POINTS", help="in print (default: 10)")
    parser.add_argument(
        "--partial",
        action="store_true",
        help="of an LP that is too large to write, the constraints that decide its value",
    )
    parser.add_argument("--as", dest="kind", choices=EXPORTS, help="whatever the file's ending")


def draw(options: Namespace) -> int:
    """Draw a graph, an LP's optimal point or an algorithm's run."""
    export = export_for(options.out, options.kind)
    if options.integer and (options.algorithm or not (options.relaxation or options.rows)):
        raise ChoiceError("--integer goes with -r KEY, and not with --algorithm")
    started = time.monotonic()
    subject = _subject(options)

    from fvslib.export.draw import draw as picture_of
    from fvslib.export.latex_text import latex_advice

    limit = options.time_limit
    left = None if limit is None else max(limit - (time.monotonic() - started), 0)
    with budget_with_progress(left, "Drawing") as budget:
        picture = picture_of(subject, step=options.step, layers=options.layers, time_limit=left)
        _save(replace(picture, new_budget=lambda: budget), options)
    if export.mime_type.endswith("tex") and (advice := latex_advice(picture.view.graph.labels)):
        print_note(advice)
    if options.json:
        print_json({"path": options.out, "title": picture.title, "steps": picture.steps})
    else:
        print(f"Wrote {printable(options.out)}")
    return 0


def _save(picture: "Picture", options: Namespace) -> None:
    part = picture if options.diagram is None else picture.diagram(options.diagram)
    if options.print or options.panel or options.math_names or options.font_size is not None:
        _save_for_print(part, options)
    else:
        part.save(
            options.out,
            options.kind,
            options.table,
            width=options.width,
            legend=not options.no_legend,
            partial=options.partial,
        )


def _save_for_print(first: "Picture", options: Namespace) -> None:
    from fvslib.export.draw import draw as picture_of
    from fvslib.export.figure import figure

    others = (
        picture_of(first.spec.graph, key, layers=options.layers, time_limit=options.time_limit)
        for key in options.panel
    )
    size = 10 if options.font_size is None else options.font_size
    whole = figure(first, *others, math_names=options.math_names, font_size=size)
    whole.save(options.out, options.kind, width=options.width, legend=not options.no_legend)


def _subject(options: Namespace) -> "Subject":
    from fvslib.solving.run import checked_key, run_algorithm
    from fvslib.solving.solve import solve_relaxation

    graph, algorithm, key = graph_of(options), options.algorithm, relaxation_if_any(options)
    if algorithm is None and key is None:
        return graph
    with budget_with_progress(options.time_limit) as budget:
        result = (
            solve_relaxation(graph, key, options.integer, budget)
            if key and algorithm is None
            else run_algorithm(graph, algorithm, checked_key(algorithm, key), (), budget)
        )
    if result.status in {"infeasible", "time-limit"}:
        print_note(f"The status is {result.status}.")
    return result
