"""The app's jobs, on warm workers. A job lives only while somebody is watching it.

Every job starts on a warm worker. One that turns out to be long moves to one of the few places
for long jobs, at a low priority, so it cannot hold up the short ones.
"""

import os
import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable
from functools import cache
from typing import Any

from fvslib.errors import ChoiceError, quote_text
from fvslib.jobs.guarded import crashed_task_answer, overrun_task_answer
from fvslib.jobs.spawning import FORKS
from fvslib.jobs.tasks import Stopped, Task
from fvslib.jobs.worker import Worker
from fvslib.jobs.workers import Workers

_TICK = 0.05
# A page that waits asks twice a second. One that has stopped asking was closed or left.
_LEASE_SECONDS = 5.0
# In processor time: on a busy machine every job is slow, and new workers would make it worse.
_LONG_AFTER_SECONDS = 0.25 if FORKS else 1.0
_GRACE_SECONDS = 0.5
_OVERTIME_SECONDS = 30.0
_REMEMBERED_BYTES = 16_000_000
"""Of pickled answers, each counted as at least `_LEAST_BYTES`."""
_LEAST_BYTES = 8_000
_MEMORY_SETTING, _USUAL_MEGABYTES = "FVS_WORKER_MEGABYTES", 4096


class Job:
    """One run of a task. Once `done` is set, `answer` holds its result or a `Stopped`."""

    def __init__(self, task: Task[Any]) -> None:
        self.task = task
        self.asked = time.monotonic()
        self.progress = "Waiting for a free solver"
        self.answer: Any = None
        self.size = 0
        self.long = False
        """Whether it holds a place for long jobs."""
        self.done = threading.Event()
        self.watchers: dict[Hashable, float] = {}

    def watched(self) -> bool:
        """Whether somebody has asked about it lately."""
        now = time.monotonic()
        return any(now - asked < _LEASE_SECONDS for asked in self.watchers.values())


class Pool:
    """Runs tasks for many watchers. Equal tasks share one job, and recent answers are remembered.

    Parameters
    ----------
    warm : int
        How many workers to keep ready for short jobs.
    long : int
        How many long jobs may run at the same time.
    """

    def __init__(self, warm: int, long: int) -> None:
        self._lock = threading.Lock()
        self._workers = Workers(warm, megabytes=_worker_megabytes())
        self._long_places = threading.Semaphore(long)
        self._remembered = 0
        self._running: dict[Task[Any], Job] = {}
        self._finished: OrderedDict[Task[Any], Job] = OrderedDict()

    def warm_up(self) -> None:
        """Start the workers now, and not only for the first job."""
        self._workers.top_up()

    def watch(self, task: Task[Any], watcher: Hashable) -> Job:
        """The task's job, started if need be. Ask again to keep it alive."""
        with self._lock:
            if task in self._finished:
                self._finished.move_to_end(task)
                return self._finished[task]
            new = task not in self._running
            job = self._running.setdefault(task, Job(task))
            job.watchers[watcher] = time.monotonic()
        if new:
            threading.Thread(target=self._run, args=(job,), daemon=True).start()
        return job

    def leave(self, task: Task[Any], watcher: Hashable) -> None:
        """Stop watching a task. Its job ends unless somebody else is watching."""
        with self._lock:
            if job := self._running.get(task):
                job.watchers.pop(watcher, None)

    def forget(self, task: Task[Any]) -> None:
        """Drop a remembered answer, so that the task runs again."""
        with self._lock:
            if job := self._finished.pop(task, None):
                self._remembered -= job.size

    def close(self) -> None:
        """End every job and every worker."""
        with self._lock:
            for job in self._running.values():
                job.watchers.clear()
        self._workers.close()

    def _abandoned(self, job: Job) -> bool:
        with self._lock:
            if not job.watched() and self._running.get(job.task) is job:
                del self._running[job.task]
            return self._running.get(job.task) is not job

    def _run(self, job: Job) -> None:
        try:
            self._attempt(job)
            # It is still wanted only if it was long and found no place. It starts again with one.
            while not self._abandoned(job):
                job.progress = "Waiting for other long solves to finish"
                if self._long_places.acquire(timeout=_TICK):
                    job.long = True
                    self._attempt(job)
        finally:
            if job.long:
                self._long_places.release()

    def _attempt(self, job: Job) -> None:
        worker = self._borrow(job)
        if worker is None:
            return
        job.progress = "Starting"
        long_at = worker.cpu_seconds() + _LONG_AFTER_SECONDS
        worker.send(job.task)
        if not self._follow(job, worker, lambda: worker.cpu_seconds() > long_at):
            job.long = job.long or self._long_places.acquire(blocking=False)
            if job.long:
                self._see_through(job, worker)
                return
            _interrupt(worker)
        self._workers.give_back(worker)

    def _borrow(self, job: Job) -> Worker | None:
        """A worker, unless the job ends while it waits for one."""
        try:
            return self._workers.borrow(lambda: not self._abandoned(job))
        except ChildProcessError as error:
            self._finish(job, Stopped(f"No solver could be started: {error}.", retry=True))
        return None

    def _see_through(self, job: Job, worker: Worker) -> None:
        """Finish a long job at low priority, then end the worker, whose priority cannot rise."""
        self._workers.write_off(worker)
        worker.demote()
        deadline = time.monotonic() + job.task.time_limit + _OVERTIME_SECONDS
        if not self._follow(job, worker, lambda: time.monotonic() > deadline):
            self._finish(job, overrun_task_answer(job.task))
        worker.kill()

    def _follow(self, job: Job, worker: Worker, enough: Callable[[], bool]) -> bool:
        """Wait for the job, and return whether it was answered, died or was abandoned in time."""
        while not enough():
            if self._abandoned(job):
                _interrupt(worker)
                return True
            match worker.receive(_TICK):
                case ("progress", text, _):
                    job.progress = text
                case ("answer", answer, size):
                    self._finish(job, answer, size)
                    return True
                case ("died", _, _):
                    worker.kill()
                    self._finish(job, crashed_task_answer(job.task))
                    return True
        return False

    def _finish(self, job: Job, answer: object, size: int = 0) -> None:
        job.answer, job.size = answer, max(size, _LEAST_BYTES)
        with self._lock:
            self._running.pop(job.task, None)
            self._finished[job.task] = job
            self._remembered += job.size
            while self._remembered > _REMEMBERED_BYTES:
                self._remembered -= self._finished.popitem(last=False)[1].size
        job.done.set()


def _interrupt(worker: Worker) -> None:
    """Ask the task to stop, which keeps the worker. Kill it if it is stuck inside HiGHS."""
    worker.send(None)
    deadline = time.monotonic() + _GRACE_SECONDS
    while time.monotonic() < deadline:
        if (message := worker.receive(_TICK)) and message.kind == "answer":
            return
    worker.kill()


def _worker_megabytes() -> int:
    setting = os.environ.get(_MEMORY_SETTING, str(_USUAL_MEGABYTES)).strip()
    if not setting.isdecimal():
        raise ChoiceError(f"{_MEMORY_SETTING} is {quote_text(setting)}; give an integer")
    return int(setting)


@cache
def shared_pool() -> Pool:
    """The server's one pool, sized for this machine."""
    cores = os.cpu_count() or 1
    return Pool(warm=min(cores + 2, 6), long=cores + 4)
