"""All the vertex sets whose rows hold with equality at a point."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from fvslib.analysis.points.given_point import Values, point_document, read_point
from fvslib.analysis.points.set_families import (
    SET_FAMILIES,
    WEAK_SETS,
    SetFamily,
    mask_of,
    members,
    set_families,
)
from fvslib.analysis.points.set_search import search_tight_sets
from fvslib.analysis.points.set_table import MOST_VERTICES, tabulate_tight_sets
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget
from fvslib.model.table import Tabular
from fvslib.polyhedra.catalogue import Key, check_size, relaxation_given
from fvslib.polyhedra.relaxation import Relaxation


@dataclass(frozen=True, kw_only=True)
class TightSets(Tabular):
    """The vertex sets whose constraints hold with equality. It is what `tight_sets` returns.

    Attributes
    ----------
    sets : tuple of frozenset
        Sets of vertex names, smallest first. The empty set is left out.
    complete : bool
        False if the list was cut off, which happens only above 20 vertices.
    key : str
        The relaxation.
    values, masks
        The point, and each family's sets as bits. These use vertex indices, not names.
    """

    graph: Instance = field(repr=False)
    key: str
    values: Values = field(repr=False)
    complete: bool
    masks: tuple[tuple[str, tuple[int, ...]], ...] = field(repr=False)
    """For each family's key, its tight sets, smallest first."""

    @cached_property
    def sets(self) -> tuple[frozenset[Hashable], ...]:
        """The non-empty sets that are tight in some family, smallest first."""
        names = self.graph.names
        return tuple(frozenset(names[v] for v in members(mask)) for mask in self._distinct())

    def _distinct(self) -> list[int]:
        return smallest_first({mask for _, masks in self.masks for mask in masks})

    def unpadded(self) -> list[tuple[str, int]]:
        """Each family's key and mask, for the sets that say something which no smaller one does."""
        return [
            (key, mask)
            for key, masks in self.masks
            for mask in _without_padded_sets(self.graph, SET_FAMILIES[key], self.values, masks)
        ]

    @property
    def point(self) -> dict[Hashable, Fraction]:
        """The exact x that was examined."""
        return dict(zip(self.graph.names, self.values, strict=True))

    def to_dict(self) -> dict[str, Any]:
        labels = self.graph.labels
        sets = [[labels[v] for v in members(mask)] for mask in self._distinct()]
        return {
            "relaxation": self.key,
            "point": point_document(self.graph, self.values),
            "sets": sets,
            "complete": self.complete,
        }


def tight_sets(
    graph: GraphLike,
    point: Mapping[Any, object],
    relaxation: Key | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> TightSets:
    """The vertex sets whose constraints hold with equality at a point, which need not be feasible.

    For a cover they are the sets U that contain a cycle, or a 2-pseudotree, and have x(U) = 1.
    The paper's Lemma 2 uncrosses the tight sets of weak density.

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
    TightSets
        Its `sets`, smallest first. Above 20 vertices the list may be cut off; see `complete`.

    Raises
    ------
    ChoiceError
        If the relaxation's constraints do not come from vertex sets.

    Examples
    --------
    >>> from fvslib import example
    >>> [sorted(s) for s in tight_sets(example("two-butterflies"), {0: "1/3", 5: "1/3"}).sets]
    [[0, 1, 2, 3, 4], [5, 6, 7, 8, 9], [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]]
    """
    chosen = relaxation_given(relaxation, WEAK_SETS.key)
    instance = chosen.problem.simple_equivalent(as_instance(graph))
    return find_tight_sets(instance, chosen, read_point(instance, point), Budget(time_limit))


def find_tight_sets(
    graph: Instance, relaxation: Relaxation, values: Values, budget: Budget
) -> TightSets:
    families = set_families(relaxation)
    check_size(relaxation, graph)
    found = {
        sets.key: (set(tabulate_tight_sets(graph, sets, values)), True)
        if len(values) <= MOST_VERTICES
        else search_tight_sets(graph, sets, values, budget)
        for sets in families
    }
    return TightSets(
        graph=graph,
        key=relaxation.key,
        values=values,
        complete=all(complete for _, complete in found.values()),
        masks=tuple((key, tuple(smallest_first(masks))) for key, (masks, _) in found.items()),
    )


def smallest_first(masks: set[int]) -> list[int]:
    return sorted(sorted(masks), key=int.bit_count)


def _without_padded_sets(
    graph: Instance, sets: SetFamily, values: Values, masks: tuple[int, ...]
) -> list[int]:
    """S pads the tight set S − v if their rows differ only where x is pinned already.

    A vertex is pinned if it has x = 0, or is a tight set by itself. An edge's strong density
    row reads 0 ≥ 0, so it pads nothing and is left out too.
    """
    tight = set(masks)
    free = mask_of(v for v, value in enumerate(values) if value and 1 << v not in tight)
    around = [0 if sets.covers else mask_of(others) for others in graph.neighbours]

    def is_padded(mask: int) -> bool:
        # The pinned vertices are the likeliest to pad, so they are tried first.
        for bit, neighbours in pinned_first:
            if mask & bit and mask ^ bit in tight:
                near = neighbours & mask
                if not near & free and (not bit & free or near.bit_count() == 1):
                    return True
        return False

    pinned_first = sorted(
        ((1 << v, around[v]) for v in graph.vertices), key=lambda pair: bool(pair[0] & free)
    )
    said = (mask for mask in masks if not (sets.extra and mask.bit_count() == 2))
    unpadded = [mask for mask in said if not is_padded(mask)]
    return _without_repeated_bounds(around, unpadded) if sets.extra else unpadded


def _without_repeated_bounds(around: list[int], masks: list[int]) -> list[int]:
    """Under strong density, a vertex with no neighbour in S only adds its bound x ≤ 1.

    The first set that is an edge and such a vertex states that bound. Later ones repeat it.
    """
    kept, bounded = [], 0
    for mask in masks:
        isolated = mask_of(v for v in members(mask) if not around[v] & mask)
        if not isolated or isolated & ~bounded:
            kept.append(mask)
            bounded |= isolated if mask.bit_count() == 3 else 0
    return kept
