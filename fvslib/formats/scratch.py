"""Folders for unfinished files, which do not outlive the run that made them."""

import os
import re
import secrets
import shutil
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_NAME = re.compile(r"\.fvs-scratch-(\d+)-[0-9a-f]+")
_ENDING_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP")


@contextmanager
def scratch_folder(parent: Path) -> Iterator[Path]:
    """A new folder in `parent`, removed afterwards even if a signal ends the program.

    A process that is killed outright cannot clean up, so what it left in `parent` is removed here.
    """
    with suppress(OSError):
        _remove_abandoned(parent)
    # Unlike tempfile's folders, this one passes the parent's access rights on to its files.
    folder = parent / f".fvs-scratch-{os.getpid()}-{secrets.token_hex(4)}"
    with _unwind_on_signals():
        try:
            folder.mkdir()
            yield folder
        finally:
            shutil.rmtree(folder, ignore_errors=True)


def is_scratch(path: Path) -> bool:
    return bool(_NAME.fullmatch(path.name))


def _remove_abandoned(parent: Path) -> None:
    for folder in parent.glob(".fvs-scratch-*"):
        import psutil

        if (name := _NAME.fullmatch(folder.name)) and not psutil.pid_exists(int(name[1])):
            shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def _unwind_on_signals() -> Iterator[None]:
    """Let `finally` blocks run before a signal ends the program in its usual way."""
    received: list[int] = []

    def unwind(number: int, _: object) -> None:
        received.append(number)
        if len(received) == 1:
            raise SystemExit(128 + number)

    is_main = threading.current_thread() is threading.main_thread()
    known = [getattr(signal, name) for name in _ENDING_SIGNALS if hasattr(signal, name)]
    fatal = [number for number in known if is_main and signal.getsignal(number) == signal.SIG_DFL]
    for number in fatal:
        signal.signal(number, unwind)
    try:
        yield
    finally:
        for number in fatal:
            signal.signal(number, signal.SIG_DFL)
        if received:
            signal.raise_signal(received[0])
