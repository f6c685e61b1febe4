"""Printing for people and for programs."""

import json
import shutil
import sys
import threading
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from fvslib.model.budget import Budget

_QUIET_SECONDS, _REFRESH_SECONDS = 1.0, 0.2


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
    if sys.stderr.isatty():
        _write_over_progress("")
    print(f"note: {printable(text)}", file=sys.stderr)


def _write_over_progress(text: str) -> None:
    width = shutil.get_terminal_size().columns - 1
    print(text[:width].ljust(width), end="\r", file=sys.stderr, flush=True)


@contextmanager
def budget_with_progress(seconds: float | None, progress: str = "Working") -> Iterator[Budget]:
    """A budget whose progress shows on one line of a terminal, once the wait is noticeable.

    A thread writes the line, so its clock also runs during a step that reports nothing.
    """
    if not sys.stderr.isatty():
        yield Budget(seconds)
        return
    started, finished = time.monotonic(), threading.Event()

    def report(latest: str) -> None:
        nonlocal progress
        progress = latest

    def show_progress() -> None:
        if finished.wait(_QUIET_SECONDS):
            return
        while not finished.is_set():
            _write_over_progress(f"{time.monotonic() - started:.0f} s: {progress}")
            finished.wait(_REFRESH_SECONDS)
        _write_over_progress("")

    budget, ticker = Budget(seconds, report), threading.Thread(target=show_progress, daemon=True)
    ticker.start()
    try:
        yield budget
    finally:
        finished.set()
        ticker.join()
