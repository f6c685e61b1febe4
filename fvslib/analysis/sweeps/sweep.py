"""Run a measure over many graphs."""

import inspect
import math
import os
import queue
import threading
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import PurePath

from fvslib.analysis.sweeps.log import opened_log
from fvslib.analysis.sweeps.measures import (
    FAULT,
    MEASURES,
    OwnMeasure,
    Plan,
    Record,
    Settings,
    case_of,
    measure_graph,
)
from fvslib.analysis.sweeps.sources import Source, Terminals, codes_of, with_terminal_sets
from fvslib.analysis.sweeps.summary import Sweep, Tally
from fvslib.analysis.sweeps.workers import (
    Measurer,
    Promise,
    open_workers,
)
from fvslib.errors import ChoiceError, quote_text
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget
from fvslib.polyhedra.catalogue import Key, relaxation_given, relaxation_named
from fvslib.polyhedra.relaxation import Relaxation


def sweep(
    graphs: Source,
    relaxation: Key | None = None,
    measure: str | Callable[..., object] = "largest-coordinate",
    output: str | os.PathLike[str] | None = None,
    *,
    terminals: "Terminals | None" = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    progress: Callable[[Sweep], None] | None = None,
) -> Sweep:
    """Measure a relaxation on each of many graphs, and summarise the results.

    A sweep can refute a conjecture, such as the paper's Conjecture 1, but it proves none.

    Parameters
    ----------
    graphs : str, path or iterable
        A graph6 file, a folder of graph files, ``"-"`` for a pipe, ``"atlas"``, ``"atlas:N"``,
        ``"atlas:survey"``, or any iterable of graphs or graph6 codes. Graphs keep their costs.
    relaxation : str or Relaxation
        A key from `relaxations`, or the result of `relaxation`, which may have
        your own inequalities.
    measure : str or callable, default "largest-coordinate"
        That, ``"gap"`` or ``"worst-gap"``. Your own is ``measure(G)`` or
        ``measure(G, relaxation)``: it gets a NetworkX graph, and returns a number, or None for a
        graph that it leaves out. It may return a dict of named numbers: the summary is then of the
        one called "value", or else of the first.
    output : path, optional
        It gets a line of JSON for each graph, and is resumed if it has some.
    terminals : "all", int or callable, optional
        For Subset FVS, the sets of terminals to try on each graph that has none: all that are not
        empty (the default), or all of one size, in both cases up to symmetry; or those that
        ``terminals(G)`` yields.
    jobs : int, optional
        The number of processes, by default one for each core.
    scheduler : str, optional
        The address of a Dask cluster to run on instead.
    time_limit : float or None, default 60
        Seconds for each graph. It does not interrupt a measure of your own.
    progress : callable, optional
        It is given the summary so far, after each graph.

    Returns
    -------
    Sweep
        The counts, and the least and greatest values with graphs that attain them.

    Raises
    ------
    ChoiceError
        If the output was made with other settings, or your own function fails on a graph.

    Examples
    --------
    >>> sweep("atlas:4", "strong-density", jobs=1).least.value
    Fraction(1, 2)
    """
    chosen = relaxation_given(relaxation)
    check_workers(jobs, scheduler)
    plan = make_plan(chosen, measure, time_limit)
    settings, codes = plan.settings, _cases(graphs, chosen, terminals)
    origin = _origin(graphs, terminals)
    tally = Tally(settings, chosen, output)
    with ExitStack() as stack:
        log = None if output is None else stack.enter_context(opened_log(output, settings))
        for record in log.resume(codes) if log else ():
            tally.add(record)
        tally.resumed = tally.graphs
        if progress:
            progress(tally.so_far())
        work = partial(measure_graph, plan=plan)
        workers = stack.enter_context(open_workers(work, jobs, scheduler))
        for record in in_order(codes, workers, stack):
            check_record(record)
            if log:
                log.append(record | origin)
            tally.add(record)
            if progress:
                progress(tally.so_far())
    return tally.so_far()


def _origin(graphs: Source, terminals: "Terminals | None") -> Record:
    """What a line says of the input. Resuming compares the graphs themselves, and not this."""
    origin: Record = {"terminal_count": terminals} if type(terminals) is int else {}
    if isinstance(graphs, str | os.PathLike) and graphs != "-":
        # Results get passed on, and a full path would tell of the user's folders.
        path = PurePath(graphs)
        origin["source"] = path.name if path.is_absolute() else path.as_posix()
    return origin


def check_record(record: Record) -> None:
    if record["status"] == FAULT:
        raise ChoiceError(
            f"the work stopped at {quote_text(case_of(record))}, where your own measure or "
            f"inequalities failed with {quote_text(record['reason'], 300)}"
        )


def check_workers(jobs: int | None, scheduler: str | None) -> None:
    if jobs is not None and (type(jobs) is not int or jobs < 1):
        raise ChoiceError(f"the number of jobs is {quote_text(jobs)}; give 1 or more")
    if jobs is not None and scheduler:
        raise ChoiceError("a cluster has its own workers; give either jobs or a scheduler")


def make_plan(
    relaxation: Relaxation, measure: str | Callable[..., object], time_limit: float | None
) -> Plan:
    """Refuse what is wrong before the output is touched."""
    Budget(time_limit)
    if not callable(measure) and measure not in MEASURES:
        known = ", ".join(MEASURES)
        raise ChoiceError(f"there is no measure {quote_text(measure)}; choose from {known}")
    endless = time_limit is None or math.isinf(time_limit)
    own = {family.key: family for family in relaxation.own}
    is_usual_problem = relaxation_named(relaxation.key, own).problem == relaxation.problem
    settings = Settings(
        relaxation.key,
        getattr(measure, "__name__", "own") if callable(measure) else measure,
        None if endless else float(time_limit or 0),
        problem=None if is_usual_problem else relaxation.problem.key,
        inequalities={name: _fingerprint(family.source) for name, family in own.items()} or None,
        measure_code=_fingerprint(measure) if callable(measure) else None,
    )
    return Plan.of(
        settings, relaxation, OwnMeasure(measure) if callable(measure) else MEASURES[measure]
    )


def _fingerprint(source: object) -> str:
    """A text itself, or a checksum of functions' code, so that an edit is noticed on resuming."""
    if isinstance(source, str):
        return source
    codes = []
    for function in filter(callable, source if isinstance(source, tuple) else [source]):
        with suppress(OSError, TypeError):
            codes.append(inspect.getsource(function))
    return f"python:{zlib.crc32(''.join(codes).encode()):08x}"


def _cases(graphs: Source, relaxation: Relaxation, terminals: "Terminals | None") -> Iterator[str]:
    if not relaxation.problem.uses_terminals:
        if terminals is not None:
            raise ChoiceError(f"{relaxation.key} does not use terminals; chekuri-madan-subset does")
        return codes_of(graphs, relaxation.problem)
    is_size = type(terminals) is int and terminals >= 1
    if not (is_size or callable(terminals) or terminals in (None, "all")):
        raise ChoiceError(f"terminals is {quote_text(terminals)}; give all, or a size of 1 or more")
    return with_terminal_sets(codes_of(graphs, relaxation.problem), terminals or "all")


def in_order(codes: Iterator[str], workers: Measurer, stack: ExitStack) -> Iterator[Record]:
    """A thread reads ahead, so that a line is written even while the input is silent."""
    pending: queue.SimpleQueue[Promise | Exception | None] = queue.SimpleQueue()
    room, ended = threading.Semaphore(workers.ahead), threading.Event()
    stack.callback(room.release)
    stack.callback(ended.set)

    def feed() -> None:
        try:
            for code in codes:
                room.acquire()
                if ended.is_set():
                    return
                pending.put(workers.submit(code))
            pending.put(None)
        except Exception as error:
            pending.put(error)

    threading.Thread(target=feed, daemon=True).start()
    while promise := pending.get():
        if isinstance(promise, Exception):
            raise promise
        yield promise()
        room.release()
