"""Solve one relaxation, or its integer version, on one graph."""

import warnings
from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from fvslib.errors import FvsWarning, quote_text
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget, OutOfTimeError
from fvslib.model.row import PricedRow, Variable, dual_value, x
from fvslib.polyhedra.catalogue import Key, check_size, relaxation_given
from fvslib.polyhedra.family import Query
from fvslib.polyhedra.own.spelling import row_text
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.components import independent_groups, lift_row, lift_variable
from fvslib.solving.cutting_planes import CuttingPlanes, InfeasibleError, InvalidFamilyError
from fvslib.solving.greedy import solution_in_haste
from fvslib.solving.integer import cheapest_set, lift_to_integer_point
from fvslib.solving.loaders import Loader
from fvslib.solving.optimum import find_optimum
from fvslib.solving.solution import Solution

_LEAST_GROUP = 40
_SECONDS_TO_TEST = 2


def solve(
    graph: GraphLike,
    relaxation: Key | None = None,
    integer: bool = False,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> Solution:
    """An optimal extreme point of a relaxation, with the dual variables that prove it.

    Every number is exact. With an orientation the point is also minimal, as the paper's
    Theorem 3 asks: no single variable can be lowered.

    Parameters
    ----------
    graph : Instance or networkx.Graph
        It is never changed.
    relaxation : str or Relaxation
        A key from `relaxations`, a mix such as ``"strong-density+cycle-cover"``, or the result
        of `relaxation`.
    integer : bool, default False
        Whether every variable must be an integer. The value is then the problem's optimum.
    time_limit : float or None, default 60
        Seconds, or None for no limit.

    Returns
    -------
    Solution
        Its `status` says whether it is optimal, infeasible, or cut short with proven bounds.

    Raises
    ------
    ChoiceError
        If there is no such relaxation.
    LimitError
        If the formulation is too large for this graph. The message names one that fits.

    Warns
    -----
    FvsWarning
        If your own inequalities cut off an optimal solution, and so are invalid.

    Examples
    --------
    >>> from fvslib import example
    >>> solve(example("k4"), "strong-density").value
    Fraction(3, 2)
    >>> solve(example("k4"), "strong-density", integer=True).value
    Fraction(2, 1)
    """
    instance, chosen = as_instance(graph), relaxation_given(relaxation)
    budget = Budget(time_limit)
    solution, warning = check_own_inequalities(
        solve_relaxation(instance, chosen, integer, budget), budget
    )
    if warning:
        warnings.warn(warning, FvsWarning, stacklevel=2)
    return solution


def check_own_inequalities(solution: Solution, budget: Budget) -> tuple[Solution, str]:
    """Try the user's own rows on an optimal solution, and say so if they cut it off.

    They do whenever the LP value is above the optimum. The search gets only a short time.
    """
    graph, relaxation = solution.graph, solution.relaxation
    if relaxation is None or not relaxation.own or solution.blamed:
        return solution, ""
    deleted, reason = invalidity_at_optimum(graph, relaxation, budget)
    return (replace(solution, refuted_by=deleted) if reason else solution), reason


def invalidity_at_optimum(
    graph: Instance, relaxation: Relaxation, budget: Budget
) -> tuple[tuple[int, ...], str]:
    """The best solution that a short search finds, and its `invalidity`."""
    with suppress(OutOfTimeError):
        brief = Budget(min(budget.remaining(), _SECONDS_TO_TEST))
        deleted = find_optimum(graph, relaxation.problem, brief).deleted
        return deleted, invalidity(graph, relaxation, deleted, budget)
    return (), ""


def invalidity(
    graph: Instance, relaxation: Relaxation, deleted: Collection[int], budget: Budget
) -> str:
    """A message if this solution violates one of the user's own rows, and else nothing."""
    query = Query(graph, [Fraction(v in deleted) for v in graph.vertices], budget)
    for family in relaxation.own:
        if broken := family.separate(query):
            solution = quote_text(", ".join(graph.labels[v] for v in sorted(deleted)), 100)
            return (
                f"the family {quote_text(family.key)} is invalid for {relaxation.problem.key}: "
                f"deleting {solution if deleted else 'nothing'} is a solution, but it violates "
                f"{row_text(graph, broken[0])[:200]}"
            )
    return ""


def check_valid_at(
    graph: Instance, relaxation: Relaxation, deleted: Collection[int], budget: Budget
) -> None:
    """Raise `InvalidFamilyError` if this solution violates one of the user's own rows."""
    if reason := invalidity(graph, relaxation, deleted, budget):
        raise InvalidFamilyError(reason)


def lp_value(
    graph: Instance, relaxation: Relaxation, budget: Budget, loader: Loader | None = None
) -> Fraction:
    """The value of a feasible LP. Raises `OutOfTimeError` if it is not reached."""
    value = solve_relaxation(graph, relaxation, False, budget, loader).value
    if value is None:
        raise OutOfTimeError
    return value


def solve_in_time(
    graph: Instance, relaxation: Relaxation, budget: Budget, loader: Loader | None = None
) -> Solution:
    """The LP's solution, or its proof of infeasibility. Raises `OutOfTimeError` otherwise."""
    solution = solve_relaxation(graph, relaxation, False, budget, loader)
    if solution.status == "time-limit":
        raise OutOfTimeError
    return solution


def solve_relaxation(
    graph: Instance,
    relaxation: Relaxation,
    integer: bool,
    budget: Budget,
    loader: Loader | None = None,
) -> Solution:
    """`loader` says how a fractional LP gets into HiGHS, if not in the host's usual way."""
    graph = relaxation.problem.simple_equivalent(graph)
    check_size(relaxation, graph)
    relaxation = relaxation.on(graph)
    for family in relaxation.own:
        family.check_names(graph)
    blank = Solution(
        graph=graph, key=relaxation.key, integer=integer, status="time-limit", relaxation=relaxation
    )
    # An undeletable obstruction breaks a row of every relaxation. Without one, deleting
    # everything else is a solution, so the LP is feasible too, unless own rows are invalid.
    if blamed := relaxation.problem.obstruction(graph, graph.undeletable):
        return replace(blank, status="infeasible", blamed=blamed, oriented=relaxation.oriented)
    if integer:
        return _integer(blank, relaxation, budget)
    return _fractional(blank, relaxation, budget, loader)


def _fractional(
    blank: Solution, relaxation: Relaxation, budget: Budget, loader: Loader | None
) -> Solution:
    graph = blank.graph
    groups = independent_groups(graph, relaxation, _LEAST_GROUP)
    point: dict[Variable, Fraction] = {}
    prices: list[PricedRow] = []
    for group in groups:
        planes = CuttingPlanes(
            graph.induced(group) if len(groups) > 1 else graph, relaxation, budget, loader
        )
        try:
            values, priced = planes.solve()
        except InfeasibleError as error:
            return replace(blank, status="infeasible", conflict=error.rows)
        except OutOfTimeError:
            found = tuple(sorted(solution_in_haste(graph, relaxation.problem)))
            return _time_limit_solution(blank, found, dual_value(prices) + planes.lower_bound)
        if len(groups) > 1:
            values = {lift_variable(variable, group): a for variable, a in values.items()}
            priced = tuple(PricedRow(lift_row(row, group), price) for row, price in priced)
        point |= values
        prices += priced
    value = dual_value(prices)
    return replace(
        blank,
        status="optimal",
        value=value,
        lower_bound=value,
        upper_bound=value,
        oriented=relaxation.oriented,
        support=tuple(point.items()),
        prices=tuple(prices),
    )


def _integer(blank: Solution, relaxation: Relaxation, budget: Budget) -> Solution:
    # Own rows may be invalid, so they never enter the search for the optimum.
    planes = CuttingPlanes(blank.graph, relaxation.without_own(), budget)
    best = cheapest_set(planes)
    result = _time_limit_solution(
        blank, best.deleted, max(best.lower_bound or 0, planes.lower_bound)
    )
    if best.status == "optimal":
        with suppress(OutOfTimeError):
            support = tuple(lift_to_integer_point(planes, best.deleted).items())
            return replace(
                result,
                status="optimal",
                value=best.value,
                oriented=relaxation.oriented,
                support=support,
            )
    return result


def _time_limit_solution(
    blank: Solution, deleted: tuple[int, ...], lower_bound: Fraction | int
) -> Solution:
    """What is known when time runs out: a bound, and a solution as x."""
    return replace(
        blank,
        lower_bound=Fraction(lower_bound),
        upper_bound=blank.graph.cost_of(deleted),
        support=tuple((x(v), Fraction(1)) for v in deleted),
    )
