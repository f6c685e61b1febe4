"""The `fvs` command: its arguments, and how it ends."""

import argparse
import io
import os
import signal
import sys
from collections.abc import Callable, Sequence
from importlib.metadata import version
from typing import NoReturn

from fvslib.cli import commands, graph_commands
from fvslib.errors import FvsError
from fvslib.model.budget import DEFAULT_TIME_LIMIT

Command = Callable[[argparse.Namespace], int]


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see {self.prog} --help)\n")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="fvs",
        description="Exact LP relaxations of feedback vertex set and pseudoforest deletion.",
    )
    parser.add_argument("--version", action="version", version=f"fvslib {version('fvslib')}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def add(name: str, command: Command, timed: bool = False) -> argparse.ArgumentParser:
        summary = (command.__doc__ or "").rstrip(".")
        sub = subparsers.add_parser(
            name, help=summary[:1].lower() + summary[1:], description=summary
        )
        sub.set_defaults(command=command)
        if name != "app":
            sub.add_argument("--json", action="store_true", help="print JSON for programs")
        if timed:
            sub.add_argument(
                "--time-limit",
                type=float,
                default=DEFAULT_TIME_LIMIT,
                metavar="SECONDS",
                help="stop after this long and give what is known (default: %(default)s)",
            )
        return sub

    app = add("app", commands.app)
    graph_commands.add_graph_arguments(app, optional=True)
    app.add_argument("--port", type=int, help="default: the first free one from 8501")
    app.add_argument("--host", default="localhost", help="where to listen (default: localhost)")
    app.add_argument("--no-browser", action="store_true", help="do not open a browser")

    solve = add("solve", commands.solve, timed=True)
    graph_commands.add_graph_arguments(solve)
    solve.add_argument("-r", "--relaxation", required=True, metavar="KEY", help="see fvs list")
    solve.add_argument("--integer", action="store_true", help="solve its integer version")
    solve.add_argument("--certificate", metavar="FILE", help="write a proof of the LP optimum")

    optimum = add("optimum", commands.optimum, timed=True)
    graph_commands.add_graph_arguments(optimum)
    optimum.add_argument("--problem", default="fvs", help="fvs (the default) or pfds")

    add("verify", commands.verify, timed=True).add_argument("file", metavar="FILE")
    graph_commands.add_graph_arguments(add("info", graph_commands.info))
    convert = add("convert", graph_commands.convert)
    graph_commands.add_graph_arguments(convert)
    convert.add_argument("out", metavar="OUT", help="its ending chooses the format")
    add("list", commands.listing)
    return parser


def run(arguments: Sequence[str]) -> int:
    """Run one command and give its exit code."""
    options = _parser().parse_args(arguments or ["--help"])
    command: Command = options.command
    try:
        return command(options)
    except FvsError as error:
        print(f"fvs: {error}", file=sys.stderr)
        return 2


def main() -> int:
    # Python would handle Ctrl-C only once HiGHS returns.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        code = run(sys.argv[1:])
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return code
