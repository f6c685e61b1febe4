import os
import signal
import time
from pathlib import Path

import psutil
import pytest

from fvslib.jobs import pool as jobs
from fvslib.jobs.tasks import Stopped, Task, Waiting
from fvslib.session.waiter import Waiter
from tests.jobs import slow_tasks


@pytest.fixture
def pool(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[2]))
    pool = jobs.Pool(warm=2, long=1)
    yield pool
    pool.close()


def until(condition):
    deadline = time.monotonic() + 60
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return value


def ask(waiter, task):
    with waiter.building() as compute:
        return compute(task)


def answer(waiter, task):
    until(lambda: not isinstance(ask(waiter, task), Waiting))
    return ask(waiter, task)


def started(waiter, task):
    until(lambda: ask(waiter, task).progress.isdigit())
    return int(ask(waiter, task).progress)


def alive(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


DEAF = Task("Sleeping", slow_tasks.deaf, ())
QUICK = Task("Asking", slow_tasks.process_id, ("a",))


@pytest.mark.slow
def test_cancel_kills_a_job_that_does_not_listen_and_retry_starts_it_again(pool):
    waiter = Waiter(pool)
    pid = started(waiter, DEAF)
    waiter.cancel()
    assert ask(waiter, DEAF) == Stopped("Cancelled.", retry=True)
    until(lambda: not alive(pid))
    waiter.retry()
    assert started(waiter, DEAF) != pid


@pytest.mark.slow
def test_asking_for_something_else_ends_the_old_job(pool):
    waiter = Waiter(pool)
    pid = started(waiter, DEAF)
    assert answer(waiter, QUICK) not in (pid, os.getpid())
    until(lambda: not alive(pid))


@pytest.mark.slow
def test_a_job_that_nobody_asks_about_ends(pool, monkeypatch):
    pid = started(Waiter(pool), DEAF)
    monkeypatch.setattr(jobs, "_LEASE_SECONDS", 0.1)
    until(lambda: not alive(pid))


@pytest.mark.slow
def test_one_users_cancel_does_not_end_anothers_job(pool):
    first, second, task = Waiter(pool), Waiter(pool), Task("Counting", slow_tasks.polite, ())
    pid = started(first, task)
    assert started(second, task) == pid
    first.cancel()
    assert answer(first, QUICK) != pid
    assert ask(second, task).progress == str(pid)


@pytest.mark.slow
def test_a_worker_that_dies_gives_a_message_and_the_pool_goes_on(pool):
    waiter = Waiter(pool)
    assert "process died" in answer(waiter, Task("Dying", slow_tasks.dies, ())).reason
    assert alive(answer(waiter, QUICK))


@pytest.mark.slow
def test_long_jobs_queue_for_their_places_and_short_ones_go_past(pool):
    first, second = Waiter(pool), Waiter(pool)
    tasks = [Task("Counting", slow_tasks.polite, (), limit) for limit in (100, 101)]
    pid = started(first, tasks[0])
    until(lambda: ask(first, tasks[0]) and os.getpriority(os.PRIO_PROCESS, pid) == 19)
    until(lambda: ask(first, tasks[0]) and "other long solves" in ask(second, tasks[1]).progress)
    assert answer(Waiter(pool), QUICK) != pid
    first.cancel()
    assert started(second, tasks[1]) != pid


@pytest.mark.slow
def test_a_job_past_the_memory_cap_gives_a_message_and_the_pool_goes_on(pool):
    waiter = Waiter(pool)
    assert "out of memory" in answer(waiter, Task("Hoarding", slow_tasks.hoards, ())).reason
    assert alive(answer(waiter, QUICK))


@pytest.mark.slow
def test_the_pool_forgets_old_answers_but_a_view_keeps_its_own(pool, monkeypatch):
    monkeypatch.setattr(jobs, "_REMEMBERED_BYTES", 0)
    waiter, task = Waiter(pool), Task("Timing", slow_tasks.clock, ())
    first = answer(waiter, task)
    assert answer(waiter, task) == first != answer(Waiter(pool), task)


@pytest.mark.slow
def test_renewing_keeps_a_job_alive_and_tells_when_it_is_done(pool, monkeypatch):
    waiter = Waiter(pool)
    pid = started(waiter, DEAF)
    monkeypatch.setattr(jobs, "_LEASE_SECONDS", 1)
    for _ in range(30):
        assert not waiter.renew()
        time.sleep(0.05)
    os.kill(pid, signal.SIGKILL)
    until(waiter.renew)
    assert "process died" in ask(waiter, DEAF).reason


@pytest.mark.slow
def test_workers_also_start_where_there_is_no_fork(monkeypatch, tmp_path):
    (tmp_path / "sitecustomize.py").write_text("import fvslib.jobs.spawning as s; s.FORKS = False")
    monkeypatch.setenv(
        "PYTHONPATH", os.pathsep.join(map(str, [tmp_path, Path(__file__).parents[2]]))
    )
    monkeypatch.setattr("fvslib.jobs.spawning.FORKS", False)
    pool = jobs.Pool(warm=1, long=1)
    pid = answer(Waiter(pool), QUICK)
    assert psutil.Process(pid).ppid() == os.getpid()
    pool.close()
    until(lambda: not alive(pid))


def test_a_solver_that_cannot_start_gives_a_message(monkeypatch):
    monkeypatch.setattr("sys.executable", "false")
    pool = jobs.Pool(warm=1, long=1)
    assert "No solver could be started" in answer(Waiter(pool), QUICK).reason
    pool.close()
