"""Every relaxation and every problem on one graph."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from types import MappingProxyType
from typing import Any, NamedTuple

from fvslib.analysis.polyhedral.projection import is_induced
from fvslib.deletion.catalogue import PROBLEMS
from fvslib.errors import LimitError
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import INFINITE, show
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget
from fvslib.model.results import Optimum, Outcome
from fvslib.model.table import Tabular
from fvslib.polyhedra.catalogue import CATALOGUE, Key, relaxation_named
from fvslib.polyhedra.relaxation import Relaxation, variables_of
from fvslib.solving.optimum import find_optimum
from fvslib.solving.solution import Solution
from fvslib.solving.solve import check_own_inequalities, solve_relaxation

Values = Mapping[str, Fraction | None]


@dataclass(frozen=True)
class Comparison(Tabular):
    """The value of every relaxation and the optimum of every problem, from `compare`.

    Attributes
    ----------
    lp, optimum : mapping
        A fraction for each relaxation's key, and for each problem's. It is None where the status
        is "infeasible", "time-limit" or "too-large".
    status : mapping
        For each of those keys. It is "invalid" if your own inequalities cut off the optimum.
    outcomes : tuple
        Each key with its whole `Solution` or `Optimum`.
    """

    outcomes: tuple[tuple[str, Outcome | None], ...] = field(repr=False)

    def __repr__(self) -> str:
        return f"Comparison({self.to_dict()})"

    def _values(self, kind: type[Outcome]) -> Values:
        # Only a relaxation can be too large, and so have no outcome.
        values = {
            key: found.value if found else None
            for key, found in self.outcomes
            if (type(found) if found else Solution) is kind
        }
        return MappingProxyType(values)

    @property
    def lp(self) -> Values:
        """The value of each relaxation."""
        return self._values(Solution)

    @property
    def optimum(self) -> Values:
        """The optimum of each problem."""
        return self._values(Optimum)

    @property
    def status(self) -> Mapping[str, str]:
        """How each relaxation and each problem fared."""
        return MappingProxyType({key: _status(found) for key, found in self.outcomes})

    def to_dict(self) -> dict[str, Any]:
        def shown(values: Values) -> dict[str, str | None]:
            return {key: None if value is None else show(value) for key, value in values.items()}

        return {"lp": shown(self.lp), "optimum": shown(self.optimum), "status": dict(self.status)}


def _status(found: Outcome | None) -> str:
    if isinstance(found, Solution) and found.counterexample is not None:
        return "invalid"
    return found.status if found else "too-large"


def compare(
    graph: GraphLike,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    *,
    relaxation: Key | Sequence[Key] | None = None,
) -> Comparison:
    """The value of every relaxation in the paper, and the optimum of every problem.

    Parameters
    ----------
    graph : Instance or networkx.Graph
        It is never changed.
    time_limit : float or None, default 60
        Seconds for each of them, or None for no limit.
    relaxation : str, Relaxation or a list of them, optional
        More relaxations to compare with those, such as mixes with your own inequalities.

    Returns
    -------
    Comparison
        `lp`, `optimum` and `status`, each by key.

    Examples
    --------
    >>> from fvslib import example
    >>> found = compare(example("k4"))
    >>> found.lp["strong-density"], found.optimum["fvs"]
    (Fraction(3, 2), Fraction(2, 1))
    """
    if isinstance(relaxation, Sequence) and not isinstance(relaxation, str):
        more = [relaxation_named(each) for each in relaxation]
    else:
        more = [] if relaxation is None else [relaxation_named(relaxation)]
    return compare_all(as_instance(graph), lambda _: Budget(time_limit), more)


def compare_all(
    graph: Instance, budget_for: Callable[[str], Budget], more: Sequence[Relaxation] = ()
) -> Comparison:
    outcomes: dict[str, Outcome | None] = {}
    for relaxation in (*CATALOGUE.values(), *more):
        budget = budget_for(relaxation.key)
        try:
            solution = solve_relaxation(graph, relaxation, False, budget)
            outcomes[relaxation.key] = check_own_inequalities(solution, budget)[0]
        except LimitError:
            outcomes[relaxation.key] = None
    for problem in dict.fromkeys([*PROBLEMS.values(), *(each.problem for each in more)]):
        outcomes[problem.key] = find_optimum(graph, problem, budget_for(problem.key))
    return Comparison(tuple(outcomes.items()))


def gap_of(optimum: Fraction, value: Fraction) -> Fraction | float:
    """optimum / LP value, where 0/0 is 1."""
    if value:
        return optimum / value
    return INFINITE if optimum else Fraction(1)


def is_polynomial(relaxation: Relaxation) -> bool:
    """No polynomial-time separation is known for density rows over induced sets."""
    return not any(map(is_induced, relaxation.families))


class Size(NamedTuple):
    variables: int
    rows: int
    """Those that are written out."""


def solved_with_size(
    graph: Instance, relaxation: Relaxation, budget: Budget
) -> tuple[Solution, Size]:
    solution = solve_relaxation(graph, relaxation, False, budget)
    rows = relaxation.starting_rows(graph, Budget())
    return solution, Size(len(variables_of(graph, rows)), len(rows))


def values_of(graph: Instance, relaxation: Relaxation, budget: Budget) -> tuple[Solution, Optimum]:
    solution = solve_relaxation(graph, relaxation, False, budget)
    return solution, find_optimum(graph, relaxation.problem, budget)
