"""CPU time of one call, in a forked process that is ended when its time is up."""

import math
import multiprocessing
import resource
import signal
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from multiprocessing.connection import Connection
from statistics import geometric_mean
from typing import NamedTuple

import fvslib
from fvslib.graphs.instance import Instance

Solver = Callable[[Instance], Fraction | float | None]


class Timing(NamedTuple):
    """A call that did not finish has no value, and counts as the time that it was given."""

    seconds: float
    value: Fraction | float | None

    def __str__(self) -> str:
        return ("> " if self.value is None else "") + shown(self.seconds)


def shown(seconds: float) -> str:
    if seconds < 0.01:
        return f"{seconds * 1000:.1f} ms"
    return f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:.1f} s"


def timed(solver: Solver, graph: Instance, limit: float) -> Timing:
    """The solver first runs on small graphs, so that imports are not timed."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=_measure, args=(solver, graph, limit, sender))
    child.start()
    sender.close()
    try:
        timing: Timing = receiver.recv()
    except EOFError:
        timing = Timing(limit, None)
    child.join()
    if child.exitcode not in (0, -signal.SIGPROF):
        raise SystemExit(f"a solver failed on {graph}")
    return timing


def _measure(solver: Solver, graph: Instance, limit: float, sender: Connection) -> None:
    solver(replace(fvslib.example("petersen"), terminals=frozenset({0})))
    solver(fvslib.example("random"))
    signal.setitimer(signal.ITIMER_PROF, limit)
    start = _cpu_seconds()
    value = solver(graph)
    sender.send(Timing(_cpu_seconds() - start, value))


def _cpu_seconds() -> float:
    """`time.process_time` moves only in whole ticks while a CPU timer is set."""
    usage = resource.getrusage(resource.RUSAGE_SELF)
    return usage.ru_utime + usage.ru_stime


def side_by_side(
    ours: Solver, peer: Solver, graph: Instance, limit: float
) -> tuple[Timing, Timing]:
    """Both timings. A wrong answer ends the run."""
    us, them = timed(ours, graph, limit), timed(peer, graph, limit)
    answered = us.value is not None and them.value is not None
    if answered and not math.isclose(us.value or 0, them.value or 0, rel_tol=1e-5):
        raise SystemExit(f"on {graph} we found {us.value}, but the peer found {them.value}")
    return us, them


def summary(timings: Sequence[Timing]) -> str:
    """The geometric mean, and the slowest."""
    mean = shown(geometric_mean(timing.seconds for timing in timings))
    unfinished = any(timing.value is None for timing in timings)
    return f"{'> ' * unfinished}{mean} (worst {max(timings, key=lambda t: t.seconds)})"


def speed_up(pairs: Sequence[tuple[Timing, Timing]]) -> str:
    """The peer's time over ours, as a geometric mean."""
    ratio = geometric_mean(them.seconds / us.seconds for us, them in pairs)
    below = any(us.value is None for us, _ in pairs)
    above = any(them.value is None for _, them in pairs)
    digits = f"{ratio:,.0f}" if ratio >= 10 else f"{ratio:.2g}"
    return "–" if below and above else f"{'< ' * below}{'> ' * above}{digits}×"


def print_header(*cells: str) -> None:
    print_row(cells)
    print("|---" * len(cells) + "|")


def print_row(cells: Iterable[object]) -> None:
    print(f"| {' | '.join(map(str, cells))} |")
