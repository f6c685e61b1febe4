"""Printing for people and for programs."""

import json
import shutil
import sys
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from fvslib.model.budget import Budget

_QUIET_SECONDS = 1.0


def print_json(document: Mapping[str, Any]) -> None:
    print(json.dumps(document))


def printable(text: str) -> str:
    """Users' text without the control characters that a terminal would obey."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def print_table(rows: Iterable[Sequence[str]]) -> None:
    table = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for row in table:
        print("  ".join(cell.ljust(w) for cell, w in zip(row, widths, strict=True)).rstrip())


def print_note(text: str) -> None:
    print(f"note: {printable(text)}", file=sys.stderr)


@contextmanager
def budget_with_progress(seconds: float) -> Iterator[Budget]:
    """A budget whose progress shows on one line of a terminal, once the wait is noticeable."""
    if not sys.stderr.isatty():
        yield Budget(seconds)
        return
    width = shutil.get_terminal_size().columns - 1
    next_report = time.monotonic() + _QUIET_SECONDS

    def report(progress: str) -> None:
        nonlocal next_report
        if time.monotonic() >= next_report:
            next_report = time.monotonic() + 0.2
            print(progress[:width].ljust(width), end="\r", file=sys.stderr, flush=True)

    try:
        yield Budget(seconds, report)
    finally:
        print(" " * width, end="\r", file=sys.stderr, flush=True)
