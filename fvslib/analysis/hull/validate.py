"""Whether a family of inequalities holds for every solution, and what it is worth if so."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, NamedTuple

from fvslib.analysis.hull.counterexample import (
    ATLAS_VERTICES,
    Counterexample,
    counterexample_on,
    listed_rows,
    small_graphs,
)
from fvslib.analysis.hull.strength import MAX_FACET_VERTICES, CutOff, cut_off, facet_rows
from fvslib.analysis.points.check import Violation, violation_of
from fvslib.analysis.points.inequality import Inequality
from fvslib.analysis.polyhedral.extreme_points import values_by_label, values_by_name
from fvslib.analysis.polyhedral.projection import check_projectable
from fvslib.analysis.polyhedral.worst_gap import check_small, find_worst_gap
from fvslib.deletion.catalogue import problem_named
from fvslib.deletion.problem import Problem
from fvslib.errors import ChoiceError, quote_text
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget, in_time
from fvslib.model.row import Row
from fvslib.model.table import Tabular
from fvslib.polyhedra import catalogue
from fvslib.polyhedra.catalogue import Key, mix_of, relaxation_named
from fvslib.polyhedra.relaxation import Relaxation


class Survey(NamedTuple):
    """How many small graphs were tried, and the first on which the family fails, if any."""

    graphs: int
    failure: Counterexample | None


@dataclass(frozen=True, kw_only=True)
class Validation(Tabular):
    """What `validate` found. Passing on small graphs is evidence, and not a proof for larger ones.

    Attributes
    ----------
    valid : bool
        Whether every solution that was tried satisfies every inequality.
    counterexample : tuple or None
        The vertices of a solution that violates one. It may be empty, so test it with ``is None``.
    counterexample_graph : Instance or None
        Its graph: the given one, or with `up_to` the smallest on which the family fails.
    violated : Violation or None
        The inequality that it violates.
    inequalities, facets : int or None
        How many inequalities the family lists on the graph, and how many of them define facets.
        Facets are counted for a valid family, on at most 12 vertices.
    graphs_checked : int
        How many small graphs were tried, besides the given one.
    extreme_points : int or None
        With a `relaxation`, how many extreme points it has.
    cut_off : tuple of mapping
        Those of them that the family cuts off.
    gap_before, gap_after : Fraction or None
        Its integrality gap on this graph, over all costs, without the family and with it.
    failure, facet_rows, cuts
        The same findings with vertex indices instead of names.
    """

    graph: Instance = field(repr=False)
    family: Relaxation = field(repr=False, compare=False)
    against: Relaxation | None = field(default=None, repr=False, compare=False)
    problem: str
    valid: bool
    inequalities: int | None = None
    up_to: int | None = field(default=None, repr=False)
    graphs_checked: int = field(default=0, repr=False)
    gap_before: Fraction | float | None = field(default=None, repr=False)
    gap_after: Fraction | float | None = field(default=None, repr=False)
    failure: Counterexample | None = field(default=None, repr=False)
    facet_rows: tuple[Row, ...] | None = field(default=None, repr=False)
    cuts: CutOff | None = field(default=None, repr=False)

    def __bool__(self) -> bool:
        return self.valid

    @property
    def counterexample(self) -> tuple[Hashable, ...] | None:
        """The vertices of a solution that violates an inequality."""
        if self.failure is None:
            return None
        return tuple(self.failure.graph.names[v] for v in self.failure.deleted)

    @property
    def counterexample_graph(self) -> Instance | None:
        """The graph of which the counterexample is a solution."""
        return self.failure.graph if self.failure else None

    @property
    def violated(self) -> Violation | None:
        """The inequality that the counterexample violates."""
        if self.failure is None:
            return None
        return violation_of(self.failure.graph, Inequality(self.failure.row), _point(self.failure))

    @property
    def facets(self) -> int | None:
        """How many of the inequalities define facets."""
        return None if self.facet_rows is None else len(self.facet_rows)

    @property
    def extreme_points(self) -> int | None:
        """How many extreme points the relaxation has without the family."""
        return self.cuts.points if self.cuts else None

    @property
    def cut_off(self) -> tuple[Mapping[Hashable, Fraction], ...]:
        """The relaxation's extreme points that violate the family."""
        return (
            tuple(values_by_name(self.graph, point) for point in self.cuts.cut) if self.cuts else ()
        )

    def to_dict(self) -> dict[str, Any]:
        """As JSON. What was not asked for is left out."""
        result: dict[str, Any] = {
            "problem": self.problem,
            "valid": self.valid,
            "counterexample": None,
            "inequalities": self.inequalities,
            "facets": self.facets,
        }
        if self.failure:
            graph, deleted, row = self.failure
            result["counterexample"] = [graph.labels[v] for v in deleted]
            result["violated"] = Inequality(row).document(graph, _point(self.failure))
            if graph is not self.graph:
                result["counterexample_graph"] = graph.document()
        if self.up_to is not None:
            result |= {"up_to": self.up_to, "graphs_checked": self.graphs_checked}
        if self.cuts:
            result["extreme_points"] = self.cuts.points
            result["cut_off"] = [values_by_label(self.graph, point) for point in self.cuts.cut]
        if self.gap_before is not None and self.gap_after is not None:
            result |= {"gap_before": show(self.gap_before), "gap_after": show(self.gap_after)}
        return result


def _point(failure: Counterexample) -> list[Fraction]:
    return [Fraction(v in failure.deleted) for v in failure.graph.vertices]


def validate(
    graph: GraphLike,
    family: Key,
    problem: str = "fvs",
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    *,
    up_to: int | None = None,
    relaxation: Key | None = None,
) -> Validation:
    """Whether every solution on a graph satisfies a family of inequalities.

    The answer for this graph is exact. A solution deletes no vertex of infinite cost.

    Parameters
    ----------
    graph : Instance or networkx.Graph
        It is never changed.
    family : family, Relaxation or str
        The result of `inequalities`. A relaxation, or the key of one, is tested likewise.
    problem : str, default "fvs"
        A key from `problems`.
    time_limit : float or None, default 60
        Seconds, or None for no limit.
    up_to : int, optional
        Also try every graph with at most this many vertices, which may be up to 7. Typed lines
        that name a vertex are left out there. Passing is not a proof for larger graphs.
    relaxation : str or Relaxation, optional
        Also find which of its extreme points a valid family cuts off, and its integrality gap
        on this graph before and after. The limits of `extreme_points` apply.

    Returns
    -------
    Validation
        `valid`, and if it is False a `counterexample`.

    Raises
    ------
    InequalityError
        If the family names a vertex that the graph does not have.
    LimitError
        If the graph is too large for the family, or the time runs out.

    Examples
    --------
    >>> from fvslib import example, inequalities
    >>> too_strong = inequalities("guess", "for every cycle C with |C| = 4: x(C) >= 2")
    >>> validate(example("k4"), too_strong).valid
    True
    >>> found = validate(example("k4"), too_strong, up_to=5)
    >>> found.valid, found.counterexample_graph, len(found.counterexample)
    (False, <Instance with 4 vertices and 4 edges>, 1)
    """
    instance = problem_named(problem).simple_equivalent(as_instance(graph))
    tested = relaxation_named(family)
    against = None if relaxation is None else catalogue.relaxation(relaxation, problem=problem)
    with in_time("the family's validity"):
        budget = Budget(time_limit)
        return validate_fully(instance, tested, problem_named(problem), up_to, against, budget)


def validate_fully(
    graph: Instance,
    family: Relaxation,
    problem: Problem,
    up_to: int | None,
    against: Relaxation | None,
    budget: Budget,
) -> Validation:
    if up_to is not None:
        check_survey(family, up_to)
    if against:
        check_small(graph)
        check_projectable(graph, against)
    result = validate_on(graph, family, problem, budget)
    if up_to is not None:
        count, failure = survey(family, problem, up_to, budget)
        result = replace(result, up_to=up_to, graphs_checked=count)
        if failure:
            result = replace(result, valid=False, failure=failure)
    if against and result.valid:
        stronger = catalogue.relaxation(against, family, problem=problem.key)
        result = replace(
            result,
            against=against,
            cuts=cut_off(graph, family, against, budget),
            gap_before=find_worst_gap(graph, against, budget).gap,
            gap_after=find_worst_gap(graph, stronger, budget).gap,
        )
    return result


def validate_on(
    graph: Instance, family: Relaxation, problem: Problem, budget: Budget
) -> Validation:
    """The findings on this one graph."""
    failure = counterexample_on(graph, family, problem, budget)
    rows = listed_rows(graph, family, budget)
    defining = None
    if rows is not None and not failure and len(graph.names) <= MAX_FACET_VERTICES:
        defining = tuple(facet_rows(graph, rows, problem, budget))
    return Validation(
        graph=graph,
        family=family,
        problem=problem.key,
        valid=failure is None,
        inequalities=None if rows is None else len(rows),
        failure=failure,
        facet_rows=defining,
    )


def check_survey(family: Relaxation, up_to: int) -> None:
    """Refuse a size that the atlas of graphs lacks, and a family that fits only one graph."""
    if type(up_to) is not int or not 1 <= up_to <= ATLAS_VERTICES:
        raise ChoiceError(
            f"up_to is {quote_text(up_to)}; all graphs are listed "
            f"up to the limit of {ATLAS_VERTICES} "
            "vertices, and sweep takes larger ones"
        )
    if not _for_any_graph(family).families:
        raise ChoiceError(
            "these inequalities name vertices of one graph, so they cannot be tried on others; "
            "write a formula for every set, cycle or clique"
        )


def survey(family: Relaxation, problem: Problem, up_to: int, budget: Budget) -> Survey:
    """Try every graph with at most so many vertices, smallest first."""
    general, count = _for_any_graph(family), 0
    for count, graph in enumerate(small_graphs(up_to, problem), start=1):
        budget.check()
        budget.report(f"Trying graph {count:,}, which has {graph.size_in_words()}")
        if failure := counterexample_on(graph, general, problem, budget):
            return Survey(count, failure)
    return Survey(count, None)


def _for_any_graph(family: Relaxation) -> Relaxation:
    general = filter(None, (own.for_any_graph() for own in family.own))
    return mix_of(family.problem, [*family.without_own().families, *general])
