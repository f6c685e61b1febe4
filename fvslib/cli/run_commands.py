"""`fvs run`: an approximation algorithm, told step by step in the same words as in the app."""

import shutil
import textwrap
from argparse import Namespace

from fvslib.cli.graph_commands import add_graph_arguments, graph_of
from fvslib.cli.parser import Commands
from fvslib.cli.relaxation_arguments import (
    add_relaxation_arguments,
    relaxation_if_any,
)
from fvslib.cli.terminal import budget_with_progress, print_json, print_note, print_table, printable
from fvslib.graphs.layout import MAX_DRAWN_VERTICES, drawable
from fvslib.graphs.numbers import show
from fvslib.model.budget import Budget, OutOfTimeError
from fvslib.solving.run_result import Run


def register(commands: Commands) -> None:
    parser = commands.add("run", run, timed=True)
    add_graph_arguments(parser)
    parser.add_argument("algorithm", metavar="ALGORITHM", help="see fvs list")
    add_relaxation_arguments(parser, "the LP that is rounded")
    parser.add_argument(
        "--threshold", metavar="EPSILON", help="for threshold-rounding (default: 1/4)"
    )


def run(options: Namespace) -> int:
    """Run an approximation algorithm and narrate its steps."""
    from fvslib.solving.run import checked_key, checked_threshold, run_algorithm

    key = checked_key(options.algorithm, relaxation_if_any(options))
    threshold = checked_threshold(options.algorithm, options.threshold)
    graph = graph_of(options)
    with budget_with_progress(options.time_limit) as budget:
        result = run_algorithm(graph, options.algorithm, key, (), budget, threshold)
        narration = "" if options.json else _narration(result, budget)
    if result.invalidity:
        print_note(result.invalidity)
    if options.json:
        print_json(result.to_dict())
        return 0
    if not drawable(graph):
        print_note(
            f"Steps are narrated up to {MAX_DRAWN_VERTICES} vertices; --json lists them all."
        )
    elif narration:
        print(narration)
    elif result.finished:
        print_note("The steps were not narrated within the time limit; --json lists them all.")
    _summarise(result)
    return 0


def _narration(result: Run, budget: Budget) -> str:
    """The captions of a run's steps, or nothing if it is too large or the time runs out."""
    from fvslib.views.algorithms.view import run_frames
    from fvslib.views.spec import ViewSpec
    from fvslib.views.text.markup import plain

    if not (result.finished and drawable(result.graph)):
        return ""
    try:
        frames = run_frames(ViewSpec("algorithms", result.graph), result, budget)
    except OutOfTimeError:
        return ""
    width, chapter, lines = min(shutil.get_terminal_size().columns, 100), "", list[str]()
    for place, frame in enumerate(frames, 1):
        if frame.chapter != chapter:
            lines.append(f"\n{frame.chapter}" if chapter else frame.chapter)
            chapter = frame.chapter
        text = printable(plain(frame.caption))
        lines += textwrap.wrap(
            text, width, initial_indent=f"{place:4}  ", subsequent_indent=" " * 6
        )
    return "\n".join(lines) + "\n"


def _summarise(result: Run) -> None:
    labels = result.graph.labels
    what = "undeletable" if result.blamed else "solution"
    vertices = ", ".join(labels[v] for v in result.blamed or result.deleted) or "(nothing)"
    numbers = {"cost": result.cost, "lower bound": result.lower_bound, "density": result.density}
    known = [(label, show(value)) for label, value in numbers.items() if value is not None]
    if result.algorithm == "iterative-rounding" and not result.blamed:
        factor = result.guarantee and f"at most {show(result.guarantee)} times the lower bound"
        known.append(("guarantee", factor or "none is known"))
    print_table([("status", result.status), (what, vertices), *known])
