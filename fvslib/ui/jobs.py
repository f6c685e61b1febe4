"""A bounded pool of warm workers. A job lives only while somebody is watching it."""

import os
import threading
import time
from collections import OrderedDict
from collections.abc import Hashable
from functools import cache
from typing import Any

from fvslib.ui.worker import Worker
from fvslib.views.tasks import Stopped, Task

_TICK = 0.05
# A page that waits asks twice a second. One that has stopped asking was closed or left.
_LEASE_SECONDS = 5.0
_GRACE_SECONDS = 0.5
_OVERTIME_SECONDS = 30.0
_REMEMBERED_ANSWERS = 256
_WARM_WORKERS = 2


class Job:
    def __init__(self, task: Task[Any]) -> None:
        self.task = task
        self.asked = time.monotonic()
        self.progress = "Waiting for a free solver"
        self.answer: Any = None
        self.done = threading.Event()
        self.watchers: dict[Hashable, float] = {}

    def watched(self) -> bool:
        return time.monotonic() - max(self.watchers.values(), default=-1e9) < _LEASE_SECONDS


class Pool:
    """Equal tasks share one job, and recent answers are remembered."""

    def __init__(self, size: int) -> None:
        self._lock = threading.Lock()
        self._slots = threading.Semaphore(size)
        self._idle = [Worker() for _ in range(min(size, _WARM_WORKERS))]
        self._running: dict[Task[Any], Job] = {}
        self._finished: OrderedDict[Task[Any], Job] = OrderedDict()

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
        with self._lock:
            if job := self._running.get(task):
                job.watchers.pop(watcher, None)

    def forget(self, task: Task[Any]) -> None:
        """Drop a remembered answer, so that the task runs again."""
        with self._lock:
            self._finished.pop(task, None)

    def close(self) -> None:
        with self._lock:
            for job in self._running.values():
                job.watchers.clear()
            while self._idle:
                self._idle.pop().kill()

    def _abandoned(self, job: Job) -> bool:
        with self._lock:
            if job.watched():
                return False
            del self._running[job.task]
            return True

    def _run(self, job: Job) -> None:
        while not self._slots.acquire(timeout=_TICK):
            if self._abandoned(job):
                return
        try:
            worker = self._take_worker()
            self._follow(job, worker)
            with self._lock:
                if worker.alive():
                    self._idle.append(worker)
                elif not self._idle:
                    self._idle.append(Worker())
        except OSError as error:
            self._finish(job, Stopped(f"No solver could be started: {error.strerror}.", True))
        finally:
            self._slots.release()

    def _take_worker(self) -> Worker:
        with self._lock:
            while self._idle:
                if (worker := self._idle.pop()).alive():
                    return worker
        return Worker()

    def _follow(self, job: Job, worker: Worker) -> None:
        job.progress = "Starting"
        worker.send(job.task)
        deadline = time.monotonic() + job.task.time_limit + _OVERTIME_SECONDS
        while not self._abandoned(job):
            match worker.receive(_TICK):
                case ("progress", text):
                    job.progress = text
                case ("answer", answer):
                    return self._finish(job, answer)
                case ("died", _):
                    worker.kill()
                    reason = f"{job.task.title} stopped: its process died. Your graph is safe."
                    return self._finish(job, Stopped(reason, retry=True))
            if time.monotonic() > deadline:
                worker.kill()
                return self._finish(job, Stopped(f"{job.task.title} ran out of time.", retry=True))
        return _interrupt(worker)

    def _finish(self, job: Job, answer: object) -> None:
        job.answer = answer
        with self._lock:
            self._running.pop(job.task, None)
            self._finished[job.task] = job
            while len(self._finished) > _REMEMBERED_ANSWERS:
                self._finished.popitem(last=False)
        job.done.set()


def _interrupt(worker: Worker) -> None:
    """Ask first, which keeps the worker warm. HiGHS does not listen, so then it is killed."""
    worker.send(None)
    deadline = time.monotonic() + _GRACE_SECONDS
    while time.monotonic() < deadline:
        if (message := worker.receive(_TICK)) and message[0] == "answer":
            return
    worker.kill()


@cache
def shared_pool() -> Pool:
    """More workers than cores, so that a few long jobs cannot hold up the short ones."""
    return Pool((os.cpu_count() or 1) + 4)
