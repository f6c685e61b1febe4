"""Jobs in a browser, which has no threads and takes seconds to start another Python.

So every task first gets a short turn in the session's own worker, and nearly all finish in it.
One that does not starts again in a solver: a second worker, which reports its progress, and is
cancelled by ending it.
"""

import itertools
import pickle
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, Protocol

from fvslib.jobs.guarded import answer_of, crashed_task_answer, overrun_task_answer
from fvslib.jobs.tasks import Task
from fvslib.model.budget import Budget
from fvslib.site.engine.known import KnownAnswers
from fvslib.site.engine.turn import TooLongForHere, turn

_LOG = "The browser's console"
_TURN_SECONDS = 1.0
# Work on a large graph may not look at its budget for seconds, so it gets no turn.
_LARGEST_QUICK_TASK_BYTES = 16_000
# A page that waits asks twice a second, but only once a minute while its tab is hidden.
_LEASE_SECONDS = 90.0
_OVERTIME_SECONDS = 30.0
_REPORT_SECONDS = 0.2
_MOST_REMEMBERED = 500


class Solvers(Protocol):
    """The workers for long jobs, in `assets/site/solvers.js`."""

    def start(self, number: int, task: bytes) -> None: ...

    def stop(self, number: int) -> None: ...


class _Done:
    """Like an event of `threading`, but waiting for it gives the job its turn."""

    def __init__(self, take_turn: Callable[[], None]) -> None:
        self._take_turn, self._set = take_turn, False

    def set(self) -> None:
        self._set = True

    def is_set(self) -> bool:
        return self._set

    def wait(self, timeout: float) -> bool:
        if timeout > 0 and not self._set:
            self._take_turn()
        return self._set


class BrowserJob:
    """One run of a task. Once `done` is set, `answer` holds its result or a `Stopped`."""

    def __init__(self, task: Task[Any], take_turn: Callable[["BrowserJob"], None]) -> None:
        self.task = task
        self.asked = time.monotonic()
        self.progress = "Starting"
        self.answer: Any = None
        self.done = _Done(lambda: take_turn(self))
        self.watchers: dict[Hashable, float] = {}
        self.number: int | None = None
        """Its number among the solvers' jobs, once it has had its turn."""
        self.deadline: float | None = None
        """When it is ended by force, once a solver has begun it."""


class BrowserJobs:
    """What `session.host.Jobs` asks for. Equal tasks share a job, and answers are remembered."""

    def __init__(self, solvers: Solvers, known: KnownAnswers) -> None:
        self._solvers, self._known = solvers, known
        self._numbers = itertools.count(1)
        self._running: dict[Task[Any], BrowserJob] = {}
        self._finished: OrderedDict[Task[Any], BrowserJob] = OrderedDict()

    def watch(self, task: Task[Any], watcher: Hashable) -> BrowserJob:
        """The task's job. Ask again to keep it alive."""
        if task in self._finished:
            self._finished.move_to_end(task)
            return self._finished[task]
        job = self._running.setdefault(task, BrowserJob(task, self._take_turn))
        job.watchers[watcher] = time.monotonic()
        published = self._known.like(task)
        if task in published:
            self._finish(job, published[task])
        return job

    def leave(self, task: Task[Any], watcher: Hashable) -> None:
        """Stop watching a task. Its job ends unless somebody else is watching."""
        if job := self._running.get(task):
            job.watchers.pop(watcher, None)
            if not job.watchers:
                self._end(job)

    def forget(self, task: Task[Any]) -> None:
        """Drop a remembered answer, so that the task runs again."""
        self._finished.pop(task, None)

    def work(self) -> bool:
        """Between messages: give one job its turn, and say whether there was one."""
        now = time.monotonic()
        for job in list(self._running.values()):
            if now - max(job.watchers.values()) > _LEASE_SECONDS:
                self._end(job)
            elif job.deadline is not None and now > job.deadline:
                self._finish(job, overrun_task_answer(job.task))
        for job in self._running.values():
            if job.number is None:
                self._take_turn(job)
                return True
        return False

    def hear(self, number: int, kind: str, content: Any) -> None:
        """Take in what a solver says about its job."""
        job = next((one for one in self._running.values() if one.number == number), None)
        if job is None:
            return
        if kind == "answer":
            self._finish(job, pickle.loads(content))
        elif kind == "died":
            self._finish(job, crashed_task_answer(job.task))
        else:
            job.progress = content
            if kind == "begun":
                job.deadline = time.monotonic() + job.task.time_limit + _OVERTIME_SECONDS

    def _take_turn(self, job: BrowserJob) -> None:
        if job.number is not None or self._running.get(job.task) is not job:
            return
        pickled = pickle.dumps(job.task)
        if len(pickled) <= _LARGEST_QUICK_TASK_BYTES:
            try:
                with turn(_TURN_SECONDS, job.task.time_limit) as budget:
                    answer = answer_of(job.task, budget, _LOG)
            except TooLongForHere:
                pass
            else:
                self._finish(job, answer)
                return
        job.number = next(self._numbers)
        job.progress = "Waiting for a solver for long work"
        self._solvers.start(job.number, pickled)

    def _end(self, job: BrowserJob) -> None:
        del self._running[job.task]
        if job.number is not None:
            self._solvers.stop(job.number)

    def _finish(self, job: BrowserJob, answer: object) -> None:
        self._end(job)
        job.answer = answer
        job.done.set()
        self._finished[job.task] = job
        if len(self._finished) > _MOST_REMEMBERED:
            self._finished.popitem(last=False)


def solve_apart(pickled: bytes, report: Callable[[str], None]) -> bytes:
    """A solver's side of a long job: the pickled answer of a pickled task."""
    task: Task[Any] = pickle.loads(pickled)
    next_report = 0.0

    def now_and_then(progress: str) -> None:
        nonlocal next_report
        if time.monotonic() >= next_report:
            next_report = time.monotonic() + _REPORT_SECONDS
            report(progress)

    return pickle.dumps(answer_of(task, Budget(task.time_limit, now_and_then), _LOG))
