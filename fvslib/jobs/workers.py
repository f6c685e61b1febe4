"""The pool of warm worker processes, from which the app's jobs and sweeps both borrow."""

import threading
from collections import deque
from collections.abc import Callable
from typing import Any

from fvslib.jobs.spawning import Spawner
from fvslib.jobs.tasks import Task
from fvslib.jobs.worker import Worker, WorkerMessage, serve

_TICK_SECONDS = 0.25
_SOLVERS = ("cvxpy", "fvslib.solving.run", "fvslib.analysis.polyhedral.compare")


class Workers:
    """Worker processes that have imported the solvers. One that dies is replaced.

    Parameters
    ----------
    warm : int
        How many to keep, whether idle or lent out.
    at_once : int
        How many may be starting at the same time. With 1, the first is ready soonest.
    megabytes : int, optional
        The most memory that each may take, where the system enforces such a limit.
    modules : tuple of str
        What they import before they are ready.
    """

    def __init__(
        self,
        warm: int,
        at_once: int = 1,
        megabytes: int | None = None,
        modules: tuple[str, ...] = _SOLVERS,
    ) -> None:
        self._warm, self._at_once = warm, at_once
        self._spawner = Spawner(serve, megabytes, modules)
        self._lock = threading.RLock()
        self._line: deque[threading.Event] = deque()
        """The borrowers that wait, first come first. Each is woken by its event."""
        self._idle: list[Worker] = []
        self._lent: set[Worker] = set()
        self._starting = 0
        self._closed = False
        self._failure = ""
        """Why the last worker did not start, if it did not."""

    def borrow(self, still_wanted: Callable[[], bool] = lambda: True) -> Worker | None:
        """Wait in line for an idle worker. Gives None once it is no longer wanted.

        Raises `ChildProcessError`, with the reason, if workers cannot be started.
        """
        turn = threading.Event()
        with self._lock:
            self._line.append(turn)
        try:
            while still_wanted():
                turn.clear()
                if worker := self._lend(turn):
                    return worker
                self.top_up()
                if not turn.wait(_TICK_SECONDS) and (self._closed or self._failure):
                    raise ChildProcessError(self._failure or "the workers were stopped")
            return None
        finally:
            with self._lock:
                self._line.remove(turn)
                self._wake_the_first()

    def _lend(self, turn: threading.Event) -> Worker | None:
        with self._lock:
            self._idle = [worker for worker in self._idle if worker.alive()]
            if not self._idle or self._line[0] is not turn:
                return None
            worker = self._idle.pop()
            self._lent.add(worker)
            return worker

    def _wake_the_first(self) -> None:
        if self._idle and self._line:
            self._line[0].set()

    def give_back(self, worker: Worker) -> None:
        """Return a borrowed worker, dead or alive."""
        with self._lock:
            self._lent.discard(worker)
            self._shelve(worker)
        self.top_up()

    def write_off(self, worker: Worker) -> None:
        """Remove a borrowed worker from the pool, and start a replacement."""
        with self._lock:
            self._lent.discard(worker)
        self.top_up()

    def run(self, task: Task[Any]) -> WorkerMessage:
        """Run a task on the next free worker, and wait for the message "answer" or "died"."""
        worker = self.borrow()
        assert worker is not None
        try:
            worker.send(task)
            while True:
                message = worker.receive(None)
                if message and message.kind != "progress":
                    return message
        finally:
            self.give_back(worker)

    def close(self) -> None:
        """End every worker that has not been written off."""
        with self._lock:
            self._closed = True
            for worker in (*self._idle, *self._lent):
                worker.kill()
        self._spawner.close()

    def top_up(self) -> None:
        """Start the workers that are missing. None is started before this, or the first borrow."""
        with self._lock:
            missing = self._warm - len(self._idle) - len(self._lent)
            while not self._closed and self._starting < min(missing, self._at_once):
                self._starting += 1
                threading.Thread(target=self._start, daemon=True).start()

    def _start(self) -> None:
        try:
            worker = Worker(*self._spawner.spawn())
        except OSError as error:
            with self._lock:
                self._starting -= 1
                self._failure = error.strerror or "no reason given"
            return
        with self._lock:
            self._starting -= 1
            self._failure = ""
            self._shelve(worker)
        self.top_up()

    def _shelve(self, worker: Worker) -> None:
        if self._closed:
            worker.kill()
        elif worker.alive():
            self._idle.append(worker)
            self._wake_the_first()
