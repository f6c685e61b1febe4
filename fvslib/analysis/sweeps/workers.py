"""Who measures the graphs: worker processes on this machine, or a Dask cluster."""

import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager, suppress
from typing import TYPE_CHECKING, NamedTuple

from fvslib.analysis.polyhedral.double_description import MissingExtraError
from fvslib.analysis.sweeps.measures import Record
from fvslib.errors import ChoiceError, SolverError, quote_text
from fvslib.jobs.tasks import Stopped, Task
from fvslib.jobs.workers import Workers
from fvslib.model.budget import Budget

if TYPE_CHECKING:
    from distributed import Client

Promise = Callable[[], Record]
"""Waits for a graph's line."""
Work = Callable[[str], Record]
"""From a graph or a climb to its line. It is pickled, and sent to the workers."""

_AHEAD_PER_JOB, _AHEAD_ON_CLUSTER = 32, 2048
_CONNECT_SECONDS = 10
"""How long to wait for a scheduler, and for a worker while the cluster has none."""
_POLL_SECONDS = 1


class Measurer(NamedTuple):
    """Where a sweep hands in its graphs, as graph6 codes."""

    submit: Callable[[str], Promise]
    ahead: int
    """How many graphs may be under way beyond the one whose line comes next."""


def all_cores() -> int:
    """How many cores this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _lost_worker_error(code: str, cause: str) -> SolverError:
    return SolverError(f"the work stopped at {quote_text(code)}: {cause}; run it again to resume")


def _measure(code: str, work: Work, _: Budget) -> Record:
    return work(code)


@contextmanager
def local_workers(jobs: int, work: Work) -> Iterator[Measurer]:
    """That many processes on this machine. They end when the sweep does, however it ends."""
    # The built-in measures need no CVXPY, which would double the time until the first graph.
    workers = Workers(jobs, at_once=jobs, modules=("highspy", "fvslib.analysis.sweeps.measures"))
    threads = ThreadPoolExecutor(jobs)

    def measure(code: str) -> Record:
        task = Task("Measuring", _measure, (code, work))
        try:
            reply = workers.run(task)
            # A worker that dies is replaced once. A second death points at the graph.
            if reply.kind == "died":
                reply = workers.run(task)
        except ChildProcessError as error:
            raise _lost_worker_error(code, f"no worker could be started ({error})") from None
        if reply.kind == "died":
            raise _lost_worker_error(code, "its worker died twice")
        if isinstance(reply.content, Stopped):
            raise _lost_worker_error(code, "its worker had an internal error, or ran out of memory")
        record: Record = reply.content
        return record

    try:
        yield Measurer(lambda code: threads.submit(measure, code).result, _AHEAD_PER_JOB * jobs)
    finally:
        workers.close()
        threads.shutdown(cancel_futures=True)


@contextmanager
def cluster_workers(address: str, work: Work) -> Iterator[Measurer]:
    """Dask gives the graphs of a worker that dies to the others."""
    try:
        from distributed import Client, KilledWorker
        from distributed.client import FutureCancelledError
    except ImportError:
        raise MissingExtraError('a scheduler needs Dask: pip install "dask[distributed]"') from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError):
        raise ChoiceError(
            f"no Dask scheduler answers at {quote_text(address)}; start one with dask scheduler"
        ) from None

    def submit(code: str) -> Promise:
        future = client.submit(work, code, pure=False)

        def result() -> Record:
            try:
                while True:
                    with suppress(TimeoutError):
                        record: Record = future.result(timeout=_POLL_SECONDS)
                        return record
                    if not _has_workers(client):
                        raise _lost_worker_error(code, "the cluster has no workers left")
            except KilledWorker:
                raise _lost_worker_error(code, "every worker that took it died") from None
            except (FutureCancelledError, OSError):
                raise _lost_worker_error(code, "the scheduler was lost") from None
            except ImportError:
                raise _lost_worker_error(
                    code, "a worker does not have this version of fvslib"
                ) from None

        return result

    with client:
        if not _has_workers(client):
            raise ChoiceError(
                f"the scheduler at {quote_text(address)} has no workers; start one with dask worker"
            )
        yield Measurer(submit, _AHEAD_ON_CLUSTER)


def _has_workers(client: "Client") -> bool:
    try:
        client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
    except TimeoutError:
        return False
    return True


def open_workers(
    work: Work, jobs: int | None, scheduler: str | None
) -> AbstractContextManager[Measurer]:
    return (
        cluster_workers(scheduler, work) if scheduler else local_workers(jobs or all_cores(), work)
    )
