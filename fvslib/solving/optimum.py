"""The cheapest solution of a problem, proven exactly."""

import math
import warnings
from collections import Counter
from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from fvslib.deletion.catalogue import problem_named
from fvslib.deletion.kernel import kernel
from fvslib.deletion.problem import Problem
from fvslib.errors import FvsWarning, SolverError
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget, OutOfTimeError
from fvslib.model.results import Optimum
from fvslib.model.row import ZERO
from fvslib.solving.greedy import GRACE_SECONDS, greedy_solution, keeping_in_order, quick_solution
from fvslib.solving.optimum_proof import proof_of
from fvslib.solving.search.declared_guide import DeclaredGuide
from fvslib.solving.search.incumbent import Incumbent, WholeCosts
from fvslib.solving.search.race import race

PROOF_TOO_SLOW = "the optimum was found, but the time limit came before its proof; allow longer"

# On a graph with no more vertices and edges than this, the reductions are never cut short.
_SMALL = 2000
_LONGEST_SHOWN = 10**12


def optimum(
    graph: GraphLike,
    problem: str = "fvs",
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    *,
    certificate: bool = False,
) -> Optimum:
    """A cheapest set of vertices whose deletion solves the problem.

    Parameters
    ----------
    graph : Instance or networkx.Graph
        The graph, with its costs. ``"subset-fvs"`` also reads its terminals.
    problem : str, default "fvs"
        One of `problems`: ``"fvs"``, ``"pfds"``, ``"subset-fvs"``, ``"vertex-cover"``,
        ``"pseudoforest:ℓ"`` for an integer ℓ, or ``"density:ρ"`` for a rational ρ.
    time_limit : float or None, default 60
        Seconds, or None for no limit.
    certificate : bool, default False
        Also prove the optimum by a branch-and-bound tree, which `verify` checks with no LP
        solver. That is a much slower search, meant for some 60 vertices and 120 edges. If the
        time limit comes first, the result has no certificate, and `FvsWarning` says so.

    Returns
    -------
    Optimum
        `solution` has the names of the vertices, and `value` their exact cost. If `status` is
        ``"time-limit"``, it is the cheapest set found, and the optimum lies between
        `lower_bound` and `upper_bound`. If it is ``"infeasible"``, `obstruction` says why.

    Raises
    ------
    ChoiceError
        If there is no such problem, or the time limit is negative.
    LimitError
        If a certificate is asked for, and its LP would be too large.

    Examples
    --------
    >>> from fvslib import example
    >>> optimum(example("petersen")).value
    Fraction(3, 1)
    >>> optimum(example("petersen"), "pseudoforest:2").value
    Fraction(2, 1)
    >>> from fvslib import verify
    >>> verify(optimum(example("petersen"), certificate=True)).valid
    True
    """
    budget = Budget(time_limit)
    best = find_optimum(as_instance(graph), problem_named(problem), budget)
    if certificate and best.status == "optimal":
        best = with_proof(best, budget)
        if best.proof is None:
            warnings.warn(f"no certificate was made: {PROOF_TOO_SLOW}", FvsWarning, stacklevel=2)
    return best


def with_proof(best: Optimum, budget: Budget) -> Optimum:
    """The same optimum with its certificate, if the time allows."""
    try:
        proof = proof_of(best.graph, problem_named(best.problem), best.deleted, budget)
    except OutOfTimeError:
        return best
    return replace(best, proof=proof)


def find_optimum(
    graph: Instance, problem: Problem, budget: Budget, start: Iterable[int] | None = None
) -> Optimum:
    """Reduce the graph, and search each part apart. `start` is a solution to beat."""
    graph = problem.simple_equivalent(graph)
    if blamed := problem.obstruction(graph, graph.undeletable):
        return Optimum(graph=graph, problem=problem.key, status="infeasible", blamed=blamed)
    small = len(graph.names) + len(graph.edges) <= _SMALL
    known = None if start is None else set(start)
    if known is None and not small:
        known = quick_solution(graph, problem, budget.at_least(GRACE_SECONDS))
    rough_bound = ZERO
    try:
        if not small:
            whole = Incumbent(graph, problem, WholeCosts.of(graph, budget), set(), budget)
            rough_bound = DeclaredGuide(whole).first_bound() * whole.unit
        parts = _Parts(graph, problem, known, Budget() if small else budget)
    except OutOfTimeError:
        assert known is not None
        return _checked_optimum(graph, problem, known, rough_bound, budget)
    with suppress(OutOfTimeError):
        parts.search(budget)
    found = parts.solution()
    if known is not None and _cost(graph, known) <= _cost(graph, found):
        found = known
    return _checked_optimum(graph, problem, found, max(rough_bound, parts.lower_bound), budget)


class _Parts:
    """The parts that the reductions leave, each with its incumbent, and the totals of all."""

    def __init__(
        self, graph: Instance, problem: Problem, known: set[int] | None, budget: Budget
    ) -> None:
        self._forced, parts = kernel(graph, problem.reductions, budget)
        self._incumbents = [_first_incumbent(part, problem, known, budget) for part in parts]
        self.lower_bound = self._upper_bound = _cost(graph, self._forced)
        for incumbent in self._incumbents:
            budget.check()
            self.lower_bound += incumbent.bound * incumbent.unit
            self._upper_bound += incumbent.cost * incumbent.unit

    def search(self, budget: Budget) -> None:
        for i, incumbent in enumerate(self._incumbents):
            incumbent.budget = budget
            self._race(incumbent)
            if not incumbent.exact:
                self._incumbents[i] = self._with_exact_costs(incumbent)
                self._race(self._incumbents[i])

    def solution(self) -> set[int]:
        found = set(self._forced)
        for incumbent in self._incumbents:
            found.update(_place(incumbent.graph, v) for v in incumbent.best)
        return found

    def _race(self, incumbent: Incumbent) -> None:
        bound, cost = incumbent.bound, incumbent.cost

        def report() -> None:
            nonlocal bound, cost
            if (bound, cost) != (incumbent.bound, incumbent.cost):
                self.lower_bound += (incumbent.bound - bound) * incumbent.unit
                self._upper_bound += (incumbent.cost - cost) * incumbent.unit
                bound, cost = incumbent.bound, incumbent.cost
                self._report(incumbent.budget)

        if not incumbent.is_optimal:
            self._report(incumbent.budget)
            race(incumbent, report)

    def _report(self, budget: Budget) -> None:
        low, high = _briefly(self.lower_bound), _briefly(self._upper_bound)
        budget.report(f"The optimum is between {low} and {high}")

    def _with_exact_costs(self, rounded: Incumbent) -> Incumbent:
        costs = WholeCosts.of(rounded.graph, rounded.budget, may_round=False)
        exact = Incumbent(rounded.graph, rounded.problem, costs, rounded.best, rounded.budget)
        exact.prove(math.ceil(rounded.bound * rounded.unit / exact.unit))
        exact.prove(DeclaredGuide(exact).first_bound())
        self.lower_bound += exact.bound * exact.unit - rounded.bound * rounded.unit
        self._upper_bound += exact.cost * exact.unit - rounded.cost * rounded.unit
        return exact


def _first_incumbent(
    part: Instance, problem: Problem, known: set[int] | None, budget: Budget
) -> Incumbent:
    start = greedy_solution(part, problem, budget)
    incumbent = Incumbent(part, problem, WholeCosts.of(part, budget), start, budget)
    if known is not None:
        incumbent.offer_order(lambda v: part.names[v] in known)
    budget.check()
    incumbent.prove(DeclaredGuide(incumbent).first_bound())
    return incumbent


def _place(part: Instance, v: int) -> int:
    place = part.names[v]
    assert isinstance(place, int)
    return place


def _cost(graph: Instance, vertices: Collection[int]) -> Fraction:
    """`graph.cost_of`, but faster on many vertices: those with one denominator add as integers."""
    numerators = Counter[int]()
    for v in vertices:
        numerators[graph.finite_costs[v].denominator] += graph.finite_costs[v].numerator
    return sum((Fraction(top, bottom) for bottom, top in numerators.items()), ZERO)


def _briefly(number: Fraction) -> str:
    return show(number) if number.denominator < _LONGEST_SHOWN else f"≈ {float(number):.6g}"


def _checked_optimum(
    graph: Instance, problem: Problem, deleted: set[int], lower_bound: Fraction, budget: Budget
) -> Optimum:
    """The result, without the vertices of cost 0 that it does not need."""
    if not all(graph.finite_costs[v] for v in deleted):
        order = sorted(graph.vertices, key=deleted.__contains__)
        fewer = keeping_in_order(graph, problem, order, budget.at_least(GRACE_SECONDS))
        deleted = fewer if fewer <= deleted else deleted
    cost = _cost(graph, deleted)
    if not problem.is_solved_by(graph, deleted) or cost < lower_bound:
        raise SolverError("the search's answer failed its own check; please report this graph")
    return Optimum(
        graph=graph,
        problem=problem.key,
        status="optimal" if cost == lower_bound else "time-limit",
        value=cost if cost == lower_bound else None,
        lower_bound=lower_bound,
        upper_bound=cost,
        deleted=tuple(sorted(deleted)),
    )
