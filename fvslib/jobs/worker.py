"""A process that runs tasks, and the handle on it.

Pickles go in on its standard input and come back on its standard output.
"""

import os
import pickle
import queue
import signal
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import IO, Any, Literal, NamedTuple

import psutil

from fvslib.jobs.guarded import answer_of
from fvslib.jobs.memory import collect_seldom, keep_what_is_loaded
from fvslib.jobs.spawning import become_worker
from fvslib.jobs.tasks import Task
from fvslib.model.budget import Budget

_REPORT_EVERY = 0.2


class WorkerMessage(NamedTuple):
    """What a worker says. `size` is the length of its pickle, in bytes."""

    kind: Literal["ready", "progress", "answer", "died"]
    content: Any = None
    size: int = 0


class Worker:
    """The handle on a process that runs `serve`. Making one waits until the process is ready."""

    def __init__(self, requests: IO[bytes], replies: IO[bytes]) -> None:
        self._requests, self._replies = requests, replies
        self._messages: queue.SimpleQueue[WorkerMessage] = queue.SimpleQueue()
        self._ended = threading.Event()
        threading.Thread(target=self._listen, daemon=True).start()
        # The worker gives its own id: in a venv on Windows, the process started is a launcher.
        first = self._messages.get()
        if first.kind == "ready":
            with suppress(psutil.Error):
                self._process = psutil.Process(first.content)
                return
        raise ChildProcessError(0, "its process died")

    def _listen(self) -> None:
        _read_all(
            self._replies, lambda sent, n: self._messages.put(WorkerMessage(sent[0], sent[1], n))
        )
        self._ended.set()
        self._messages.put(WorkerMessage("died"))
        with suppress(OSError):
            self._requests.close()

    def send(self, task: Task[Any] | None) -> None:
        """Start a task; None asks the running one to give up."""
        with suppress(OSError, ValueError):
            _write(self._requests, task)

    def receive(self, timeout: float | None) -> WorkerMessage | None:
        """The next message, or None if none comes within `timeout` seconds."""
        try:
            return self._messages.get(timeout=timeout)
        except queue.Empty:
            return None

    def alive(self) -> bool:
        return not self._ended.is_set()

    def cpu_seconds(self) -> float:
        with suppress(psutil.Error):
            return float(sum(self._process.cpu_times()[:2]))
        return 0.0

    def demote(self) -> None:
        """Give the process the lowest scheduling priority."""
        with suppress(psutil.Error):
            self._process.nice(getattr(psutil, "IDLE_PRIORITY_CLASS", 19))

    def kill(self) -> None:
        self._ended.set()
        with suppress(psutil.Error):
            self._process.kill()


def _write(stream: IO[bytes], message: object) -> None:
    """Send a message. It is pickled twice, so that the reader learns its size."""
    stream.write(pickle.dumps(pickle.dumps(message)))
    stream.flush()


def _read_all(stream: IO[bytes], take: Callable[[Any, int], None]) -> None:
    with stream, suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            pickled = pickle.load(stream)
            take(pickle.loads(pickled), len(pickled))


def _cap_memory(megabytes: int) -> None:
    """Limit this process's memory. Only Linux is known to enforce the limit."""
    with suppress(ImportError, ValueError, OSError):
        import resource

        limit = megabytes * 2**20
        resource.setrlimit(resource.RLIMIT_DATA, (limit, limit))


def _private_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Move the pipes off standard input and output, which other code may touch.

    A stray `print` would spoil a reply. And on Windows, importing SciPy asks about standard input,
    which blocks for ever while another thread is reading it.
    """
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nothing = os.open(os.devnull, os.O_RDONLY)
    os.dup2(nothing, 0)
    os.close(nothing)
    os.dup2(2, 1)
    return requests, replies


def serve(megabytes: int | None, modules: tuple[str, ...]) -> None:
    """The worker's main loop. It ends when its input closes, so it never outlives its owner."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_seldom()
    for module in modules:
        import_module(module)
    keep_what_is_loaded()
    become_worker()
    requests, replies = _private_pipes()
    if megabytes:
        _cap_memory(megabytes)
    inbox: queue.SimpleQueue[tuple[Task[Any], Budget]] = queue.SimpleQueue()
    budget, next_report = Budget(), 0.0

    def report(progress: str) -> None:
        nonlocal next_report
        if time.monotonic() >= next_report:
            next_report = time.monotonic() + _REPORT_EVERY
            _write(replies, ("progress", progress))

    def take(task: Task[Any] | None, _: int) -> None:
        nonlocal budget
        if task is None:
            budget.cancel()
        else:
            budget = Budget(task.time_limit, report)
            inbox.put((task, budget))

    def listen() -> None:
        try:
            _read_all(requests, take)
        finally:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    with suppress(BrokenPipeError):
        _write(replies, ("ready", os.getpid()))
        while True:
            _write(replies, ("answer", answer_of(*inbox.get(), "The server's log")))
    os._exit(0)
