"""The `fvs` command: its arguments, and how it ends."""

import io
import os
import signal
import sys
from argparse import ArgumentParser
from collections.abc import Sequence
from contextlib import suppress

from fvslib.cli import (
    compare_commands,
    draw_commands,
    graph_commands,
    homework_commands,
    hull_commands,
    lesson_commands,
    proof_commands,
    run_commands,
    sensitivity_commands,
    simplex_commands,
    solve_commands,
    sweep_commands,
)
from fvslib.cli.parser import Command, Commands
from fvslib.errors import FvsError, quote_text

_MODULES = (
    solve_commands,
    run_commands,
    simplex_commands,
    sensitivity_commands,
    proof_commands,
    compare_commands,
    hull_commands,
    sweep_commands,
    draw_commands,
    lesson_commands,
    graph_commands,
    homework_commands,
)


def command_parser() -> ArgumentParser:
    """The parser of all the commands."""
    commands = Commands()
    for module in _MODULES:
        module.register(commands)
    return commands.parser


def run(arguments: Sequence[str]) -> int:
    """Run one command and give its exit code."""
    options = command_parser().parse_args(arguments or ["--help"])
    command: Command = options.command
    try:
        return command(options)
    except FvsError as error:
        if isinstance(error.__cause__, BrokenPipeError):
            raise error.__cause__ from None
        print(f"fvs: {error}", file=sys.stderr)
        return 2


def main() -> int:
    # Python would handle Ctrl-C only once HiGHS returns.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        try:
            return run(sys.argv[1:])
        finally:
            # Also after --help, which leaves by SystemExit.
            if sys.stdout is not None:
                sys.stdout.flush()
    except BrokenPipeError:
        # The reader has had enough, as in `fvs list | head -1`.
        _discard_output()
        return 0
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        what = f"use {quote_text(error.filename, 200)}" if error.filename else "write the output"
        with suppress(OSError):
            print(f"fvs: cannot {what}: {cause}", file=sys.stderr, flush=True)
        _discard_output()
        return 2


def _discard_output() -> None:
    """Keep Python from failing again when it flushes the streams at exit."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    for descriptor in (1, 2):
        os.dup2(nowhere, descriptor)
