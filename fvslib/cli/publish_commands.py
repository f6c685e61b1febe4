"""The `publish` command."""

import shlex
import signal
import sys
import warnings
from argparse import Namespace

from fvslib.cli.parser import Commands
from fvslib.cli.terminal import print_note

_INTERRUPTED = 130


def register(commands: Commands) -> None:
    parser = commands.add("publish", publish, json=False)
    parser.add_argument(
        "lessons",
        nargs="*",
        metavar="LESSON_OR_NOTEBOOK",
        help="Markdown files, saved notebooks, or keys of fvslib's lessons (default: its course)",
    )
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="DIR",
        help="a new or empty folder, or one that was published before",
    )


def _say(stage: str) -> None:
    print(stage, file=sys.stderr, flush=True)


def publish(options: Namespace) -> int:
    """Write a live course as static files, for any web host."""
    from fvslib.site.publish import publish as write_course

    # Ctrl-C must unwind, so that no half-written folder stays.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: print_note(str(message))
            write_course(options.lessons, options.output, _say)
    except KeyboardInterrupt:
        _say("Stopped.")
        return _INTERRUPTED
    print(f"The site is in {options.output}. To try it, run this and open localhost:8000")
    print(f"  python3 -m http.server --bind localhost -d {shlex.quote(options.output)}")
    return 0
