"""The catalogue of algorithms, and running one of them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from fractions import Fraction

from fvslib.combinatorial import primal_dual
from fvslib.combinatorial.becker_geiger import becker_geiger
from fvslib.combinatorial.ties import Ties
from fvslib.errors import ChoiceError, quoted
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget, OutOfTimeError
from fvslib.model.problem import FVS, PFDS, Problem
from fvslib.model.run import Run
from fvslib.model.steps import Buy, Raise, Solve, Step, Stuck
from fvslib.polyhedra.catalogue import CATALOGUE
from fvslib.solving.greedy import greedy_solution
from fvslib.solving.rounding import THRESHOLDS, iterative_rounding

ROUNDING = "iterative-rounding"


@dataclass(frozen=True)
class Algorithm:
    title: str
    problem: Problem
    steps: Callable[[Instance, Ties, Budget], Iterable[Step]]
    has_dual: bool = True


COMBINATORIAL = {
    "primal-dual": Algorithm("Primal–dual (Algorithm 1)", FVS, primal_dual.primal_dual),
    "primal-dual-strong-density": Algorithm(
        "Primal–dual, strong density", FVS, primal_dual.primal_dual_strong_density
    ),
    "local-ratio": Algorithm("Local ratio", FVS, primal_dual.local_ratio),
    "becker-geiger": Algorithm("Becker–Geiger", FVS, becker_geiger, has_dual=False),
    "primal-dual-pseudoforest": Algorithm(
        "Primal–dual, pseudoforest", PFDS, primal_dual.primal_dual_pseudoforest
    ),
}
TITLES = {key: entry.title for key, entry in COMBINATORIAL.items()} | {
    ROUNDING: "Iterative rounding"
}


def algorithms() -> tuple[str, ...]:
    """The keys that `run` takes."""
    return tuple(TITLES)


def run(
    graph: GraphLike,
    algorithm: str,
    key: str | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> Run:
    """An approximation algorithm's solution, with its steps and the bound that it proves.

    `key` is the relaxation that `iterative-rounding` rounds, by default `weak-density`.

    >>> from fvslib import example
    >>> result = run(example("k4"), "primal-dual")
    >>> result.cost, result.lower_bound
    (Fraction(2, 1), Fraction(1, 1))
    """
    key = checked_key(algorithm, key)
    return run_algorithm(as_instance(graph), algorithm, key, (), Budget(time_limit))


def checked_key(algorithm: str, key: str | None) -> str | None:
    """The relaxation that the algorithm works on, if it takes one."""
    if algorithm not in algorithms():
        raise ChoiceError(
            f"there is no algorithm {quoted(algorithm)}; choose from {', '.join(TITLES)}"
        )
    if algorithm in COMBINATORIAL:
        if key is not None:
            raise ChoiceError(f"{algorithm} takes no relaxation; only {ROUNDING} does")
        return None
    if key is not None and key not in tuple(THRESHOLDS):
        raise ChoiceError(
            f"{ROUNDING} has no guarantee on {quoted(key)}; choose from {', '.join(THRESHOLDS)}"
        )
    return key or next(iter(THRESHOLDS))


def run_algorithm(
    graph: Instance, algorithm: str, key: str | None, ties: Ties, budget: Budget
) -> Run:
    entry = COMBINATORIAL.get(algorithm)
    problem = entry.problem if entry else CATALOGUE[str(key)].problem
    trace: list[Step] = []
    finished = True
    try:
        if entry:
            trace += entry.steps(graph, ties, budget)
        else:
            trace += iterative_rounding(graph, CATALOGUE[str(key)], ties, budget)
    except OutOfTimeError:
        finished = False
        trace.append(_quick_finish(graph, problem, trace))
    result = Run(
        graph=graph,
        algorithm=algorithm,
        problem=problem.key,
        key=key,
        finished=finished,
        trace=tuple(trace),
    )
    if result.blamed or (entry and not entry.has_dual and finished):
        return result
    first_lp = [step.value for step in trace[:1] if isinstance(step, Solve)]
    duals = (step.bound * step.amount for step in trace if isinstance(step, Raise))
    return replace(result, lower_bound=sum([*first_lp, *duals], Fraction(0)))


def _quick_finish(graph: Instance, problem: Problem, trace: list[Step]) -> Step:
    if blamed := problem.obstruction(graph, graph.undeletable):
        return Stuck(blamed)
    bought = {v for step in trace if isinstance(step, Buy) for v in step.vertices}
    left = [v for v in graph.vertices if v not in bought]
    return Buy(tuple(sorted(left[v] for v in greedy_solution(graph.induced(left), problem))))
