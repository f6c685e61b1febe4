"""A basis at an extreme point: a chain where there is one, and else what stands in its way."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from fvslib.analysis.points.chain import ChainStep, by_size, is_chain, trim_chain, uncross_rows
from fvslib.analysis.points.chain_search import search_chain
from fvslib.analysis.points.extremality import extremality
from fvslib.analysis.points.given_point import (
    PointError,
    Values,
    below_half,
    point_document,
    read_point,
)
from fvslib.analysis.points.inequality import Inequality
from fvslib.analysis.points.separator import Separator
from fvslib.analysis.points.set_families import (
    SET_FAMILIES,
    WEAK_SETS,
    has_set_rows,
    members,
    set_families,
)
from fvslib.analysis.points.set_table import MOST_VERTICES
from fvslib.analysis.points.tight_sets import TightSets, find_tight_sets
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget, OutOfTimeError, in_time
from fvslib.model.table import Tabular
from fvslib.polyhedra.catalogue import Key, relaxation_given
from fvslib.polyhedra.relaxation import Relaxation

# With no more tight sets than this, the story starts from all of them.
_TOLD_IN_FULL = 16


@dataclass(frozen=True, kw_only=True)
class Basis(Tabular):
    """Tight constraints that, with the tight bounds, are independent and determine the point.

    Attributes
    ----------
    sets : tuple of frozenset
        The vertex names of each constraint, smallest set first.
    zeros : tuple
        The vertices with x = 0.
    chain : bool
        Whether the sets are nested.
    no_chain : bool
        Whether it is proven that no basis here is a chain.
    lemma_applies : bool
        Whether this is weak density with every x < 1/2, where the paper's Lemma 4 guarantees one.
    key : str
        The relaxation.
    values, rows, start, steps
        The point, the constraints and the steps of their uncrossing, with vertex indices for names.
    """

    graph: Instance = field(repr=False)
    key: str
    values: Values = field(repr=False)
    rows: tuple[Inequality, ...] = field(repr=False)
    lemma_applies: bool = False
    no_chain: bool = False
    start: tuple[Inequality, ...] = field(default=(), repr=False)
    steps: tuple[ChainStep, ...] = field(default=(), repr=False)
    """How uncrossing fared, from the rows in `start`. A chain that it missed is in `rows` alone."""
    relaxation: Relaxation | None = field(default=None, repr=False, compare=False)

    @property
    def sets(self) -> tuple[frozenset[Hashable], ...]:
        return tuple(frozenset(self.graph.names[v] for v in row.vertices) for row in self.rows)

    @property
    def zeros(self) -> tuple[Hashable, ...]:
        return tuple(name for name, x in zip(self.graph.names, self.values, strict=True) if not x)

    @property
    def chain(self) -> bool:
        return is_chain(self.rows)

    @property
    def point(self) -> dict[Hashable, Fraction]:
        """The exact x that was examined."""
        return dict(zip(self.graph.names, self.values, strict=True))

    def to_dict(self) -> dict[str, Any]:
        labels = self.graph.labels
        return {
            "relaxation": self.key,
            "point": point_document(self.graph, self.values),
            "sets": [[labels[v] for v in row.vertices] for row in self.rows],
            "zeros": [label for label, x in zip(labels, self.values, strict=True) if not x],
            "chain": self.chain,
            "no_chain": self.no_chain,
            "lemma_applies": self.lemma_applies,
            "rows": [row.document(self.graph, self.values) for row in self.rows],
        }


def basis(
    graph: GraphLike,
    point: Mapping[Any, object],
    relaxation: Key | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> Basis:
    """A basis at an extreme point: independent tight constraints that determine it uniquely.

    For weak density with every x below 1/2, the paper's Lemma 4 guarantees a basis whose sets form
    a chain, and uncrossing finds it. Elsewhere the basis is a chain if one exists.

    Parameters
    ----------
    graph : Instance or networkx.Graph
        It is never changed.
    point : mapping
        x at each vertex, as a number or as text such as ``"1/3"``. A missing vertex has x = 0.
        A float is read as the simplest fraction within 10⁻⁷.
    relaxation : str or Relaxation, default "weak-density"
        A key from `relaxations`, a mix such as ``"strong-density+cycle-cover"``, or the result
        of `relaxation`.
    time_limit : float or None, default 60
        Seconds, or None for no limit.

    Returns
    -------
    Basis
        Its `sets` and `zeros`, and whether the sets are a `chain`.

    Raises
    ------
    FvsError
        If the point is not feasible, or not extreme.
    LimitError
        If the time runs out.

    Examples
    --------
    >>> from fvslib import example
    >>> found = basis(example("chain-2"), {0: "1/3", 5: "1/3"})
    >>> found.chain, [sorted(s) for s in found.sets], found.zeros
    (True, [[0, 1, 2, 3, 4], [0, 1, 2, 3, 4, 5, 6]], (1, 2, 3, 4, 6))
    """
    chosen = relaxation_given(relaxation, WEAK_SETS.key)
    instance = chosen.problem.simple_equivalent(as_instance(graph))
    values = read_point(instance, point)
    with in_time("the basis"):
        return find_basis(instance, chosen, values, Budget(time_limit))


def find_basis(graph: Instance, relaxation: Relaxation, values: Values, budget: Budget) -> Basis:
    rows = _any_basis(Separator(graph, relaxation, budget), relaxation, values)
    found = Basis(
        graph=graph,
        key=relaxation.key,
        values=values,
        rows=tuple(by_size(rows)),
        relaxation=relaxation,
    )
    if not has_set_rows(relaxation):
        return found
    lemma_applies = set_families(relaxation) == [WEAK_SETS] and below_half(values)
    small = len(values) <= MOST_VERTICES
    tight = find_tight_sets(graph, relaxation, values, budget) if small else None
    start = _starting_rows(found, tight)
    steps = list(uncross_rows(graph, values, start, budget))
    if lemma_applies and steps:
        steps += trim_chain(graph, steps[-1].chain)
    rows = (*steps[-1].chain, *steps[-1].crossing) if steps else ()
    found = replace(
        found,
        rows=tuple(by_size(rows)),
        lemma_applies=lemma_applies,
        start=start,
        steps=tuple(steps),
    )
    if found.chain:
        return found
    return _search_for_chain(
        found, tight or find_tight_sets(graph, relaxation, values, budget), budget
    )


def _any_basis(
    separator: Separator, relaxation: Relaxation, values: Values
) -> tuple[Inequality, ...]:
    if separator.separate(values):
        raise PointError(
            f"the point is not feasible for {relaxation.key}, so it has no basis; "
            "check gives a constraint that it violates"
        )
    rows, ends = extremality(separator, values)
    if ends:
        raise PointError(
            f"the point is not an extreme point of {relaxation.key}, so it has no basis; "
            "check gives two feasible points whose midpoint it is"
        )
    return rows


def _starting_rows(found: Basis, tight: TightSets | None) -> tuple[Inequality, ...]:
    """All the tight sets if they are few, and else just a basis; largest first."""
    every = [(row.row.family, row.vertices) for row in found.rows]
    if tight and sum(len(masks) for _, masks in tight.masks) <= _TOLD_IN_FULL:
        every = [(key, members(mask)) for key, masks in tight.masks for mask in masks]
    every.sort(key=lambda member: -len(member[1]))
    return tuple(SET_FAMILIES[key].row(found.graph, vertices) for key, vertices in every)


def _search_for_chain(found: Basis, tight: TightSets, budget: Budget) -> Basis:
    budget.report("Looking for a chain among all tight sets")
    try:
        chain = search_chain(tight, budget)
    except OutOfTimeError:
        return found
    if chain is None:
        return replace(found, no_chain=tight.complete)
    return replace(found, rows=tuple(chain))
