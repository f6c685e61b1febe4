"""The catalogue of algorithms, and running one of them."""

import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

from fvslib.combinatorial import primal_dual
from fvslib.combinatorial.ascent import DualAscent
from fvslib.combinatorial.becker_geiger import becker_geiger
from fvslib.combinatorial.densest import densest_subgraph
from fvslib.combinatorial.matroid import primal_dual_matroid
from fvslib.combinatorial.ties import Ties
from fvslib.deletion.catalogue import FVS, PFDS, VERTEX_COVER
from fvslib.deletion.problem import Problem
from fvslib.errors import ChoiceError, FvsWarning, quote_text
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget, OutOfTimeError
from fvslib.model.steps import Buy, Raise, Solve, Step, Stuck
from fvslib.polyhedra.catalogue import EDGE_LP, Key, relaxation_named
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.greedy import solution_in_haste
from fvslib.solving.rounding import THRESHOLDS, RoundingRule, iterative_rounding, threshold_of
from fvslib.solving.run_result import Run
from fvslib.solving.solve import invalidity, invalidity_at_optimum
from fvslib.solving.threshold import (
    USUAL_THRESHOLD,
    density_asked,
    half_rounding,
    read_threshold,
    threshold_rounding,
)

ROUNDING, THRESHOLD_ROUNDING = "iterative-rounding", "threshold-rounding"
HALF_ROUNDING = "half-rounding"

AscentLoop = Callable[[DualAscent], list[Step]]


@dataclass(frozen=True)
class Algorithm:
    """An algorithm that needs no LP solver."""

    title: str
    problem: Problem
    steps: Callable[[Instance, Ties, Budget], Iterable[Step]]
    has_dual: bool = True
    loop: AscentLoop | None = None
    """Its rounds and its reverse delete, if it works on a dual ascent."""


def _on_dual_ascent(title: str, problem: Problem, loop: AscentLoop) -> Algorithm:
    def steps(graph: Instance, ties: Ties, budget: Budget) -> list[Step]:
        return loop(DualAscent(graph, problem, ties, budget))

    return Algorithm(title, problem, steps, loop=loop)


_OF_THE_PAPER = {
    "primal-dual": _on_dual_ascent("Primal–dual (Algorithm 1)", FVS, primal_dual.primal_dual),
    "primal-dual-strong-density": _on_dual_ascent(
        "Primal–dual, strong density", FVS, primal_dual.primal_dual_strong_density
    ),
    "local-ratio": _on_dual_ascent("Local ratio", FVS, primal_dual.local_ratio),
    "becker-geiger": Algorithm("Becker–Geiger", FVS, becker_geiger, has_dual=False),
    "primal-dual-pseudoforest": _on_dual_ascent(
        "Primal–dual, pseudoforest", PFDS, primal_dual.primal_dual_pseudoforest
    ),
}
_ON_EDGES = {
    "primal-dual-vertex-cover": _on_dual_ascent(
        "Primal–dual, vertex cover", VERTEX_COVER, primal_dual.primal_dual_vertex_cover
    ),
}
_NEIGHBOURS = {
    "primal-dual-cycles": _on_dual_ascent(
        "Primal–dual, cycles only", FVS, primal_dual.primal_dual_cycles
    ),
    "primal-dual-matroid": Algorithm(
        "Matroid primal–dual, forest", FVS, partial(primal_dual_matroid, FVS)
    ),
    "primal-dual-matroid-pseudoforest": Algorithm(
        "Matroid primal–dual, pseudoforest", PFDS, partial(primal_dual_matroid, PFDS)
    ),
}
COMBINATORIAL = _OF_THE_PAPER | _ON_EDGES | _NEIGHBOURS
FOR_VERTEX_COVER = (*_ON_EDGES, HALF_ROUNDING)
BEYOND_THE_PAPER = (*_NEIGHBOURS, THRESHOLD_ROUNDING)
TITLES = {
    **{key: entry.title for key, entry in _OF_THE_PAPER.items()},
    ROUNDING: "Iterative rounding",
    **{key: entry.title for key, entry in _ON_EDGES.items()},
    HALF_ROUNDING: "Rounding at 1/2, vertex cover",
    **{key: entry.title for key, entry in _NEIGHBOURS.items()},
    THRESHOLD_ROUNDING: "Threshold rounding",
}


def algorithms() -> tuple[str, ...]:
    """The keys of the approximation algorithms, as `run` takes them.

    Returns
    -------
    tuple of str
        Those that the paper gives or builds on, then two for vertex cover, and then those
        beyond the paper.

    Examples
    --------
    >>> algorithms()[0], algorithms()[-1]
    ('primal-dual', 'threshold-rounding')
    """
    return tuple(TITLES)


def run(
    graph: GraphLike,
    algorithm: "str | RoundingRule",
    relaxation: Key | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    *,
    threshold: Fraction | float | str | None = None,
) -> Run:
    """Run an approximation algorithm, and keep its steps and the lower bound that it proves.

    Parameters
    ----------
    graph : Instance or networkx.Graph
    algorithm : str or callable
        One of `algorithms`. ``"primal-dual"`` is the paper's Algorithm 1, which costs at most
        twice its lower bound (Lemma 16). A function is your own rule for iterative rounding:
        ``rule(G, x)`` gets what is left, as a NetworkX graph, and its optimal point, as a
        dictionary of fractions, and returns the vertices to buy.
    relaxation : str or Relaxation, optional
        The relaxation that is rounded. ``"iterative-rounding"`` and a rule take any,
        by default ``"weak-density"``; `Run.guarantee` is None where none is known.
        ``"threshold-rounding"`` takes ``"orientation:ρ"``, by default with ρ = 1. The other
        algorithms take none.
    time_limit : float or None
        In seconds. When it passes, a quick heuristic buys the rest.
    threshold : number or str, default "1/4"
        For ``"threshold-rounding"``: the ε above which a vertex is deleted, with 0 < ε < 1/2.
        What is left may be denser than ρ, up to ρ/(1 − 2ε); `Run.density` says how dense it is.

    Returns
    -------
    Run

    Raises
    ------
    ChoiceError
        If the algorithm is unknown, or does not take this relaxation or threshold.

    Warns
    -----
    FvsWarning
        If your own inequalities are found to cut off a solution. There is then no `lower_bound`.

    Examples
    --------
    >>> from fvslib import example
    >>> result = run(example("k4"), "primal-dual")
    >>> result.cost, result.lower_bound
    (Fraction(2, 1), Fraction(1, 1))
    >>> result = run(example("butterfly"), "threshold-rounding", "orientation", threshold="2/5")
    >>> result.solution, result.density
    ((), Fraction(6, 5))
    >>> def every_positive(G, x):
    ...     return [v for v in G if x[v] > 0]
    >>> run(example("k4"), every_positive, "cycle-cover").cost
    Fraction(4, 1)
    """
    name, rule = (ROUNDING, algorithm) if callable(algorithm) else (algorithm, None)
    rounded = checked_key(name, relaxation)
    epsilon = checked_threshold(name, threshold)
    result = run_algorithm(as_instance(graph), name, rounded, (), Budget(time_limit), epsilon, rule)
    if result.invalidity:
        warnings.warn(result.invalidity, FvsWarning, stacklevel=2)
    return result


def checked_key(algorithm: str, key: Key | None) -> Relaxation | None:
    """The relaxation that the algorithm works on, if it takes one."""
    if algorithm not in algorithms():
        raise ChoiceError(
            f"there is no algorithm {quote_text(algorithm)}; choose from {', '.join(TITLES)}"
        )
    if algorithm == HALF_ROUNDING and (key is None or relaxation_named(key) == EDGE_LP):
        return EDGE_LP
    if algorithm in (*COMBINATORIAL, HALF_ROUNDING):
        if key is not None:
            raise ChoiceError(
                f"{algorithm} takes no relaxation; only {ROUNDING} and {THRESHOLD_ROUNDING} do"
            )
        return None
    if algorithm == THRESHOLD_ROUNDING:
        relaxation = relaxation_named("orientation" if key is None else key)
        if density_asked(relaxation) is None:
            raise ChoiceError(
                f"{THRESHOLD_ROUNDING} has no guarantee on {quote_text(relaxation.key)}; "
                "choose orientation, or a density as in orientation:3/2"
            )
        return relaxation
    return relaxation_named(next(iter(THRESHOLDS)) if key is None else key)


def checked_threshold(algorithm: str, threshold: object) -> Fraction:
    """The ε that was given, or the usual one. Only threshold rounding may be given one."""
    if threshold is None:
        return USUAL_THRESHOLD
    if algorithm != THRESHOLD_ROUNDING:
        raise ChoiceError(f"{algorithm} takes no threshold; only {THRESHOLD_ROUNDING} does")
    return read_threshold(threshold)


def run_algorithm(
    graph: Instance,
    algorithm: str,
    key: str | Relaxation | None,
    ties: Ties,
    budget: Budget,
    threshold: Fraction = USUAL_THRESHOLD,
    rule: "RoundingRule | None" = None,
) -> Run:
    """`run`, for arguments that have been checked, and with the user's wishes for its ties."""
    entry = COMBINATORIAL.get(algorithm)
    if entry:
        problem, rounded = entry.problem, None
    elif algorithm == HALF_ROUNDING:
        problem, rounded = VERTEX_COVER, EDGE_LP
    else:
        rounded = key.on(graph) if isinstance(key, Relaxation) else relaxation_named(str(key))
        problem = rounded.problem
    graph = problem.simple_equivalent(graph)
    result = Run(
        graph=graph,
        algorithm=algorithm,
        problem=problem.key,
        key=rounded.key if rounded else None,
        relaxation=rounded,
        rule=getattr(rule, "__name__", "rule") if rule else None,
        trace=(),
    )
    trace: list[Step] = []
    try:
        if entry:
            trace += entry.steps(graph, ties, budget)
        elif algorithm == HALF_ROUNDING:
            trace += half_rounding(graph, budget)
            result = replace(result, guarantee=Fraction(2))
        elif rounded and algorithm == THRESHOLD_ROUNDING:
            result = replace(result, threshold=threshold)
            trace += threshold_rounding(graph, rounded, threshold, budget)
        elif rounded:
            trace += iterative_rounding(graph, rounded, ties, budget, rule)
    except OutOfTimeError:
        trace.append(quick_finish(graph, problem, trace))
        result = replace(result, finished=False)
    result = replace(result, trace=tuple(trace))
    if result.blamed:
        return result
    if algorithm == THRESHOLD_ROUNDING and result.finished:
        left = graph.induced(set(graph.vertices).difference(result.deleted))
        result = replace(result, density=densest_subgraph(left, Budget()).density)
    if entry and not entry.has_dual and result.finished:
        return result
    result = replace(result, lower_bound=proven_bound(trace))
    return _with_guarantee(result, rounded, budget) if rounded and algorithm == ROUNDING else result


def _with_guarantee(result: Run, rounded: Relaxation, budget: Budget) -> Run:
    """A run of iterative rounding with its guarantee. Invalid own rows prove no bound."""
    reason = invalidity(result.graph, rounded, result.deleted, Budget())
    if rounded.own and not reason:
        # Rounding tends to satisfy the rows, also those that cut off every cheaper solution.
        _, reason = invalidity_at_optimum(result.graph, rounded, budget)
    if reason:
        return replace(result, lower_bound=None, invalidity=reason)
    purchases = (step for step in result.trace if isinstance(step, Buy))
    bought_largest = all(
        len(buy.vertices) == 1 and buy.vertices[0] in buy.tied for buy in purchases
    )
    threshold = threshold_of(rounded)
    if threshold and bought_largest and result.finished:
        return replace(result, guarantee=1 / threshold)
    return result


def proven_bound(trace: Sequence[Step]) -> Fraction:
    """The value of the first LP, or else that of the dual variables."""
    if trace and isinstance(trace[0], Solve):
        return trace[0].value
    return sum((step.bound * step.amount for step in trace if isinstance(step, Raise)), Fraction(0))


def quick_finish(graph: Instance, problem: Problem, trace: list[Step]) -> Step:
    """The step that ends a run at its time limit: a heuristic buys whatever is still needed."""
    if blamed := problem.obstruction(graph, graph.undeletable):
        return Stuck(blamed)
    bought = {v for step in trace if isinstance(step, Buy) for v in step.vertices}
    return Buy(tuple(sorted(solution_in_haste(graph, problem, bought))))
