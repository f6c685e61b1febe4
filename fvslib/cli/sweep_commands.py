"""The `sweep` and `search` commands."""

import json
import logging
import signal
import sys
import time
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from fvslib.cli.parser import Commands
from fvslib.cli.relaxation_arguments import (
    add_relaxation_arguments,
    relaxation_of,
)
from fvslib.cli.terminal import budget_with_progress, print_json, print_note, print_table
from fvslib.errors import FvsError, LimitError
from fvslib.formats.disk import write_files
from fvslib.graphs.numbers import count_phrase, show

if TYPE_CHECKING:
    from fvslib.analysis.search.result import Search
    from fvslib.analysis.sweeps.summary import Sweep
    from fvslib.graphs.instance import Instance

_TERMINAL_SECONDS, _LOG_SECONDS = 0.2, 10.0
_INTERRUPTED = 130


def register(commands: Commands) -> None:
    parser = commands.add("sweep", sweep, timed=True)
    parser.add_argument(
        "graphs",
        metavar="GRAPHS",
        help="a graph6 file, a folder, - for a pipe, atlas, atlas:N or atlas:survey",
    )
    add_relaxation_arguments(parser)
    parser.add_argument(
        "--measure",
        default="largest-coordinate",
        help="largest-coordinate (the default), gap or worst-gap",
    )
    parser.add_argument(
        "-o", "--output", metavar="OUT", help="a line of JSON for each graph; resumed if it exists"
    )
    parser.add_argument(
        "--terminals",
        metavar="SIZE",
        help="for Subset FVS: try the sets of this size (default: all)",
    )
    _add_worker_arguments(parser)
    _register_search(commands)


def _register_search(commands: Commands) -> None:
    parser = commands.add("search", search, timed=True)
    add_relaxation_arguments(parser)
    parser.add_argument(
        "--measure", default="gap", help="gap (the default), largest-coordinate or worst-gap"
    )
    parser.add_argument(
        "--goal",
        choices=("large", "small"),
        help="default: large, but small for largest-coordinate",
    )
    parser.add_argument("--vertices", type=int, default=10, metavar="N", help="default: 10")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")
    parser.add_argument(
        "--start",
        default="mixed",
        metavar="GRAPH",
        help="a graph file, example:NAME, a graph6 code, random, gallery or mixed (the default)",
    )
    parser.add_argument("--climbs", type=int, metavar="N", help="stop after this many")
    parser.add_argument(
        "-o", "--output", metavar="OUT", help="a line of JSON for each climb; resumed if it exists"
    )
    parser.add_argument(
        "--save", metavar="FOLDER", help="write the best graph and its certificates there"
    )
    _add_worker_arguments(parser)


def _add_worker_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--jobs", type=int, metavar="N", help="processes (default: one for each core)"
    )
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")


@contextmanager
def _progress_line(output: str | None) -> Iterator[Callable[[Callable[[float], str]], None]]:
    """One changing line on a terminal, and a line now and then in a log. Ctrl-C ends the command.

    It is given a function from the seconds that have passed to the text.
    """
    live, start = sys.stderr.isatty(), time.monotonic()
    due = start + (0 if live else _LOG_SECONDS)

    def report(describe: Callable[[float], str]) -> None:
        nonlocal due
        if (now := time.monotonic()) >= due:
            due = now + (_TERMINAL_SECONDS if live else _LOG_SECONDS)
            text = describe(max(now - start, 1))
            if live:
                line.report(text)
            else:
                print(f"{now - start:.0f} s: {text}", file=sys.stderr, flush=True)

    # Dask logs a traceback when its scheduler goes; we say so in one line.
    logging.getLogger("distributed.client").disabled = True
    # The workers do the long solving, so here Ctrl-C can be answered with a word.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        try:
            with budget_with_progress(None) as line:
                yield report
        finally:
            signal.signal(signal.SIGINT, before)
    except KeyboardInterrupt:
        print_note("Interrupted. The same command resumes the work." if output else "Interrupted.")
        raise SystemExit(_INTERRUPTED) from None


def _sweep_progress(so_far: "Sweep", seconds: float) -> str:
    rate = (so_far.graphs - so_far.resumed) / seconds
    text = f"{count_phrase(so_far.graphs, 'graph')} done, {rate:,.1f} a second"
    if so_far.least and so_far.greatest:
        text += f"; values from {show(so_far.least.value)} to {show(so_far.greatest.value)}"
    return text


def _search_progress(so_far: "Search", _seconds: float) -> str:
    tried = count_phrase(so_far.graphs, "graph")
    return f"{tried} tried; the best value so far is {show(so_far.value)}"


def search(options: Namespace) -> int:
    """Search over graphs, costs and terminals for a large gap, or another extreme value."""
    from fvslib.analysis.search.result import NO_PROOF
    from fvslib.analysis.search.search import search
    from fvslib.analysis.sweeps.cases import case_of_graph
    from fvslib.export.links import link_to
    from fvslib.export.result_views import sweep_view

    with _progress_line(options.output) as report:
        found = search(
            relaxation_of(options),
            options.measure,
            options.vertices,
            options.seed,
            options.time_limit,
            goal=options.goal,
            start=_start_of(options.start),
            climbs=options.climbs,
            output=options.output,
            jobs=options.jobs,
            scheduler=options.scheduler,
            progress=lambda so_far: report(partial(_search_progress, so_far)),
        )
    if options.json:
        print_json(found.to_dict())
    else:
        shrunk = "no single deletion keeps the value" if found.minimal else "not fully shrunk"
        tried = f"{count_phrase(found.graphs, 'graph')} in {count_phrase(found.climbs, 'climb')}"
        print_table(
            [
                ("relaxation", found.key),
                ("tried", tried),
                (found.measure, show(found.value)),
                ("best graph", case_of_graph(found.best)),
                ("", f"{found.best.size_in_words()}; {shrunk}"),
            ]
        )
        print(f"\n{NO_PROOF}\nWhile fvs app is running, this address opens the graph:")
        print(link_to(sweep_view(found, found.best)))
    if options.save:
        documents = {f"{name}-certificate": each for name, each in found.certificates.items()}
        documents["graph"] = found.best.document()
        files = {f"{name}.json": json.dumps(each).encode() for name, each in documents.items()}
        write_files(Path(options.save), files)
    return 0


def _start_of(text: str) -> "str | Instance":
    from fvslib.analysis.search.search import NAMED_STARTS
    from fvslib.analysis.sweeps.cases import graph_of_code
    from fvslib.formats.files import load
    from fvslib.graphs.gallery import example

    if text in NAMED_STARTS:
        return text
    if text.startswith("example:"):
        return example(text.removeprefix("example:"))
    with suppress(FvsError, ValueError, OSError):
        if not Path(text).exists():
            return graph_of_code(text)
    return load(text)


def sweep(options: Namespace) -> int:
    """Run a measure over many graphs."""
    from fvslib.analysis.sweeps.sweep import sweep

    terminals = options.terminals
    with _progress_line(options.output) as report:
        summary = sweep(
            options.graphs,
            relaxation_of(options),
            options.measure,
            options.output,
            terminals=int(terminals) if terminals and terminals.isdecimal() else terminals,
            jobs=options.jobs,
            scheduler=options.scheduler,
            time_limit=options.time_limit,
            progress=lambda so_far: report(partial(_sweep_progress, so_far)),
        )
    if options.json:
        print_json(summary.to_dict())
    else:
        print_table(_summary(summary))
        _print_coverage(summary)
        _print_links(summary)
    return 0


def _summary(summary: "Sweep") -> Iterator[tuple[str, str]]:
    yield "relaxation", summary.key
    yield "measure", summary.measure
    resumed = f" ({summary.resumed:,} from the output)" if summary.resumed else ""
    yield "graphs", f"{summary.graphs:,}{resumed}"
    yield "measured", f"{summary.statuses.get('optimal', 0):,}"
    if summary.points:
        yield "extreme points", f"{summary.points:,}"
    for word, case in (("least", summary.least), ("greatest", summary.greatest)):
        if case:
            more = ["…"] if case.graphs > len(case.examples) else []
            examples = " ".join([*map(_format_example, case.examples), *more])
            yield word, f"{show(case.value)}, on {count_phrase(case.graphs, 'graph')}: {examples}"


def _print_links(summary: "Sweep") -> None:
    from fvslib.export.links import link_to
    from fvslib.export.result_views import sweep_view

    if summary.least and summary.greatest:
        print("\nWhile fvs app is running, these addresses open a graph with the value shown.")
        print("If the app uses a port other than 8501, substitute that port.")
        for case in dict.fromkeys((summary.least, summary.greatest)):
            view = sweep_view(summary, case.instances[0])
            with suppress(LimitError):  # A very large graph does not fit into a link.
                print(f"{show(case.value)}: {link_to(view)}")


def _format_example(example: str) -> str:
    from fvslib.analysis.sweeps.cases import split_case

    code, terminals, costs = split_case(example)
    lists = {"terminals": map(str, terminals or ()), "costs": costs}
    notes = [f"{name} {text}" for name, each in lists.items() if (text := ",".join(each))]
    return f"{code} ({'; '.join(notes)})" if notes else code


def _print_coverage(summary: "Sweep") -> None:
    counts = {(vertices, status): graphs for vertices, status, graphs in summary.coverage}
    statuses = list(summary.statuses)
    rows = [
        (str(size), *(f"{counts.get((size, status), 0):,}" for status in statuses))
        for size in sorted({vertices for vertices, _ in counts})
    ]
    if rows:
        print()
        print_table([("vertices", *statuses), *rows])
