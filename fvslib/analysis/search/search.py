"""Search for a graph with an extreme value: independent climbs, spread over a sweep's workers."""

import math
import os
import pickle
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from dataclasses import replace
from functools import partial
from itertools import count
from random import Random
from typing import Any

from fvslib.analysis.search import moves
from fvslib.analysis.search.climb import Objective, OwnCodeError, climb
from fvslib.analysis.search.result import Search
from fvslib.analysis.search.shrink import shrink
from fvslib.analysis.sweeps.cases import case_of_graph, graph_of_code
from fvslib.analysis.sweeps.log import opened_log
from fvslib.analysis.sweeps.measures import (
    SEARCH_FORMAT,
    Plan,
    Record,
    measure_graph,
    value_of,
)
from fvslib.analysis.sweeps.results import graph_of
from fvslib.analysis.sweeps.sweep import check_record, check_workers, in_order, make_plan
from fvslib.analysis.sweeps.workers import open_workers
from fvslib.errors import ChoiceError, LimitError, quote_text
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import with_positions
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget, OutOfTimeError
from fvslib.polyhedra.catalogue import Key, check_size, relaxation_given
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.loaders import load_directly
from fvslib.solving.optimum import find_optimum, with_proof
from fvslib.solving.solve import solve_in_time

MOST_VERTICES = 60
_SIGNS = {"large": 1, "small": -1}
NAMED_STARTS = ("mixed", "random", "gallery")
_FINISHING_SHARE, _MOST_FINISHING_SECONDS = 0.25, 120
_LEAST_GRACE_SECONDS, _GRACE_SECONDS = 0.75, 10
"""The time that the last exact solves may take past the limit, since the result needs them."""
_MOST_AHEAD = 256


def search(
    relaxation: Key | None = None,
    measure: str | Callable[..., object] = "gap",
    vertices: int = 10,
    seed: int = 0,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    *,
    goal: str | None = None,
    start: "str | GraphLike" = "mixed",
    climbs: int | None = None,
    output: str | os.PathLike[str] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[Search], None] | None = None,
) -> Search:
    """Search over graphs, costs and terminals for a large or a small value of a measure.

    Each climb changes one graph step by step until it is stuck. The best graph of all is then
    shrunk until no single deletion keeps its value. A search can refute a bound, but proves none.

    Parameters
    ----------
    relaxation : str or Relaxation
        A key from `relaxations`, a mix of them, or the result of `relaxation`.
    measure : str or callable, default "gap"
        Any measure of `sweep`.
    vertices : int, default 10
        The most vertices that a graph may have, unless `start` has more.
    seed : int, default 0
        The same seed gives the same climbs, on any number of workers.
    time_limit : float or None, default 60
        Seconds for the whole search. Only measuring and certifying its result may go past them.
    goal : "large" or "small", optional
        By default "large", but "small" for the measure "largest-coordinate".
    start : str, Instance or networkx.Graph, default "mixed"
        Where climbs begin: "random" graphs of all densities, the "gallery", or your own graph.
        "mixed" takes the complete graph first, and then both of the others.
    climbs : int, optional
        Stop after this many. With no time limit, the result is then the same on every run.
    output : path, optional
        It gets a line of JSON for each climb. If it has some, the search goes on from there.
    jobs, scheduler
        As for `sweep`.
    progress : callable, optional
        It is given the result so far, after each climb.

    Returns
    -------
    Search
        The exact `value`, the graph `best`, and for a gap its two `certificates`.

    Raises
    ------
    ChoiceError
        If the output was made with other settings, or your own function fails on a graph.
    LimitError
        If the graphs are too large, or none of them had a value.

    Examples
    --------
    >>> found = search("cycle-cover", vertices=4, climbs=2, jobs=1)
    >>> found.value, found.best
    (Fraction(3, 2), <Instance with 4 vertices and 6 edges>)
    """
    chosen, budget = relaxation_given(relaxation), Budget(time_limit)
    check_workers(jobs, scheduler)
    goal = goal or ("small" if measure == "largest-coordinate" else "large")
    plan = make_plan(chosen, measure, None)
    own = _search_settings(chosen, vertices, seed, goal, start)
    plan = replace(plan, settings=plan.settings._replace(format=SEARCH_FORMAT, search=own))
    deadline = _climbing_deadline(time_limit, climbs)
    work = partial(_run_climb, plan=plan, deadline=deadline)
    with ExitStack() as stack:
        log = None if output is None else stack.enter_context(opened_log(output, plan.settings))
        records = list(log.resume()) if log else []
        summarise = partial(_summarise, plan, sum("climb" in record for record in records))
        with ExitStack() as running:
            workers = running.enter_context(open_workers(work, jobs, scheduler))
            workers = workers._replace(ahead=min(workers.ahead, _MOST_AHEAD))
            cases = _climb_names(records, climbs, deadline)
            for record in filter(None, in_order(cases, workers, running)):
                check_record(record)
                records.append(record)
                if log:
                    log.append(record)
                if progress and any(each["value"] for each in records):
                    progress(summarise(records))
        last = _shrunk_record(summarise(records).best, plan, budget)
        if last not in records:
            records.append(last)
            if log:
                log.append(last)
    found = summarise(records)
    is_gap = measure in ("gap", "worst-gap")
    # A result can do without its certificates, so a short search does not wait long for them.
    grace = min(max((time_limit or 0) * _FINISHING_SHARE, _LEAST_GRACE_SECONDS), _GRACE_SECONDS)
    proofs = _certificates(found.best, chosen, budget.at_least(grace)) if is_gap else {}
    return replace(found, best=with_positions(found.best), certificates=proofs)


def _search_settings(
    relaxation: Relaxation, vertices: int, seed: int, goal: str, start: "str | GraphLike"
) -> dict[str, Any]:
    if goal not in _SIGNS:
        raise ChoiceError(f"the goal is {quote_text(goal)}; give large or small")
    if type(seed) is not int:
        raise ChoiceError(f"the seed is {quote_text(seed)}; give an integer")
    if type(vertices) is not int or vertices < 3:
        raise ChoiceError(f"the number of vertices is {quote_text(vertices)}; give 3 or more")
    if isinstance(start, str) and start not in NAMED_STARTS:
        names = ", ".join(NAMED_STARTS)
        raise ChoiceError(f"the start is {quote_text(start)}; give a graph, or one of {names}")
    own = None if isinstance(start, str) else as_instance(start)
    size = max(vertices, len(own.names) if own else 0)
    if size > MOST_VERTICES:
        raise LimitError(
            f"a search solves thousands of graphs exactly, so it has a limit of {MOST_VERTICES} "
            f"vertices, not {size:,}; use fewer"
        )
    if own:
        relaxation.problem.check_simple(own)
        check_size(relaxation, own)
    begin = case_of_graph(own) if own else start
    return {"vertices": size, "seed": seed, "goal": goal, "start": begin}


def _climbing_deadline(time_limit: float | None, climbs: int | None) -> float:
    """When the climbs must end, so that there is time left to shrink the best graph."""
    if climbs is not None and (type(climbs) is not int or climbs < 1):
        raise ChoiceError(f"the number of climbs is {quote_text(climbs)}; give 1 or more")
    if time_limit is None or math.isinf(time_limit):
        if climbs is None:
            raise ChoiceError("a search never ends by itself; give a time limit, or climbs")
        return math.inf
    return time.time() + time_limit - min(time_limit * _FINISHING_SHARE, _MOST_FINISHING_SECONDS)


def _climb_names(done: list[Record], climbs: int | None, deadline: float) -> Iterator[str]:
    finished = {record.get("climb") for record in done}
    for number in count() if climbs is None else range(climbs):
        if number and time.time() > deadline:
            return
        if number not in finished:
            yield f"climb {number}"


def _objective(plan: Plan) -> Objective:
    relaxation, take = pickle.loads(plan.packed)
    assert plan.settings.search
    return Objective(relaxation, take, _SIGNS[plan.settings.search["goal"]])


def _run_climb(name: str, plan: Plan, deadline: float) -> Record:
    """The line for one climb, or nothing if its time has passed.

    A worker runs this. The deadline is by the wall clock, which all machines share.
    """
    number, left = int(name.split()[1]), deadline - time.time()
    if number and left <= 0:
        return {}
    objective, settings = _objective(plan), plan.settings.search
    assert settings
    seed = f"{settings['seed']}:{number}"
    start = moves.pad_with_isolated_vertices(
        _first_graph(settings, number, Random(seed)), settings["vertices"]
    )
    if not objective.relaxation.problem.uses_terminals:
        start = replace(start, terminals=frozenset())
    best, tried = climb(start, objective, seed, Budget(max(left, 0)))
    budget = Budget(max(deadline - time.time(), _GRACE_SECONDS))
    return measure_graph(case_of_graph(best), plan, budget) | {"climb": number, "tried": tried}


def _first_graph(settings: dict[str, Any], number: int, random: Random) -> Instance:
    size, start = settings["vertices"], settings["start"]
    if start not in NAMED_STARTS:
        return graph_of_code(start)
    if start == "mixed" and number == 0:
        return moves.complete_graph(size)
    if start == "gallery" or (start == "mixed" and number % 4 == 3):
        return moves.gallery_graph(size, random)
    return moves.random_graph(size, random)


def _summarise(plan: Plan, resumed: int, records: list[Record]) -> Search:
    objective, settings = _objective(plan), plan.settings
    best = max(
        records,
        key=lambda r: (objective.score_of(r), r.get("minimal", -1), -r["vertices"], -r["edges"]),
    )
    if (value := value_of(best)) is None:
        reason = best.get("reason", "the time ran out; allow longer, or use fewer vertices")
        raise LimitError(f"no graph of the search had a value: {reason}")
    assert settings.search
    return Search(
        key=settings.relaxation,
        measure=settings.measure,
        goal=settings.search["goal"],
        value=value,
        best=graph_of(best),
        minimal=best.get("minimal", False),
        climbs=sum("climb" in record for record in records),
        graphs=sum(record.get("tried", 0) for record in records),
        resumed=resumed,
        records=tuple(records),
        relaxation=objective.relaxation,
    )


def _shrunk_record(graph: Instance, plan: Plan, budget: Budget) -> Record:
    try:
        graph, minimal = shrink(graph, _objective(plan), budget)
    except OwnCodeError as error:
        graph, minimal = error.graph, False
    record = measure_graph(case_of_graph(graph), plan, budget.at_least(_GRACE_SECONDS))
    check_record(record)
    return record | {"minimal": minimal}


def _certificates(graph: Instance, relaxation: Relaxation, budget: Budget) -> dict[str, Any]:
    """Those that can be made in the time."""
    found = {}
    with suppress(OutOfTimeError, LimitError):
        found["lp"] = solve_in_time(graph, relaxation, budget, load_directly).certificate()
        best = find_optimum(graph, relaxation.problem, budget)
        if best.status == "optimal" and (best := with_proof(best, budget)).proof:
            found["optimum"] = best.certificate()
    return found
