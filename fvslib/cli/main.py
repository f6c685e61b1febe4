"""The `fvs` command: its arguments, and how it ends."""

import io
import os
import signal
import sys
from collections.abc import Sequence

from fvslib.cli import (
    compare_commands,
    draw_commands,
    graph_commands,
    proof_commands,
    run_commands,
    solve_commands,
    sweep_commands,
)
from fvslib.cli.parser import Command, Commands
from fvslib.errors import FvsError

_MODULES = (
    solve_commands,
    run_commands,
    proof_commands,
    compare_commands,
    sweep_commands,
    draw_commands,
    graph_commands,
)


def run(arguments: Sequence[str]) -> int:
    """Run one command and give its exit code."""
    commands = Commands()
    for module in _MODULES:
        module.register(commands)
    options = commands.parser.parse_args(arguments or ["--help"])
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
