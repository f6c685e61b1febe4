"""The `sweep` command."""

import logging
import shutil
import signal
import sys
import time
from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING

from fvslib.cli.parser import Commands
from fvslib.cli.relaxation_arguments import (
    add_relaxation_arguments,
    relaxation_of,
)
from fvslib.cli.terminal import print_json, print_note, print_table
from fvslib.errors import LimitError
from fvslib.graphs.numbers import count_phrase, show

if TYPE_CHECKING:
    from fvslib.analysis.sweeps.summary import Sweep

_TERMINAL_SECONDS, _LOG_SECONDS = 0.2, 10.0
_INTERRUPTED = 130


def register(commands: Commands) -> None:
    parser = commands.add("sweep", sweep, timed=True)
    parser.add_argument(
        "graphs",
        metavar="GRAPHS",
        help="a graph6 file, - for a pipe, atlas (up to 7 vertices), atlas:N or atlas:survey",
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
    parser.add_argument("--jobs", type=int, metavar="N", help="processes (default: one a core)")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")


class _Progress:
    """One changing line on a terminal, and a line now and then in a log."""

    def __init__(self) -> None:
        self._live, self._start = sys.stderr.isatty(), time.monotonic()
        self._due = self._start + (0 if self._live else _LOG_SECONDS)
        self._width = shutil.get_terminal_size().columns - 1

    def __call__(self, so_far: "Sweep") -> None:
        if (now := time.monotonic()) < self._due:
            return
        self._due = now + (_TERMINAL_SECONDS if self._live else _LOG_SECONDS)
        rate = (so_far.graphs - so_far.resumed) / max(now - self._start, 1)
        text = f"{count_phrase(so_far.graphs, 'graph')} done, {rate:,.1f} a second"
        if so_far.least and so_far.greatest:
            text += f"; values from {show(so_far.least.value)} to {show(so_far.greatest.value)}"
        line = text[: self._width].ljust(self._width) + "\r" if self._live else text + "\n"
        print(line, end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._live:
            print(" " * self._width, end="\r", file=sys.stderr, flush=True)


def sweep(options: Namespace) -> int:
    """Run a measure over many graphs."""
    from fvslib.analysis.sweeps.sweep import sweep

    progress, terminals = _Progress(), options.terminals
    # Dask logs a traceback when its scheduler goes; the sweep says so in one line.
    logging.getLogger("distributed.client").disabled = True
    # Only the workers run HiGHS, so here Ctrl-C can be answered with a word.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        summary = sweep(
            options.graphs,
            relaxation_of(options),
            options.measure,
            options.output,
            terminals=int(terminals) if terminals and terminals.isdecimal() else terminals,
            jobs=options.jobs,
            scheduler=options.scheduler,
            time_limit=options.time_limit,
            progress=progress,
        )
    except KeyboardInterrupt:
        progress.clear()
        print_note(
            "Interrupted. The same command resumes the sweep." if options.output else "Interrupted."
        )
        return _INTERRUPTED
    finally:
        progress.clear()
        signal.signal(signal.SIGINT, before)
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
        print("If the app names another port than 8501, put that in.")
        for case in dict.fromkeys((summary.least, summary.greatest)):
            view = sweep_view(summary, case.instances[0])
            with suppress(LimitError):  # A very large graph does not fit into a link.
                print(f"{show(case.value)}: {link_to(view)}")


def _format_example(example: str) -> str:
    code, _, terminals = example.partition(" ")
    return f"{code} (terminals {terminals})" if terminals else code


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
