"""A user's family on what is left of a graph, once some vertices have been deleted."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.row import Row
from fvslib.polyhedra.own.family import OwnFamily, own_row
from fvslib.polyhedra.relaxation import Relaxation


def residual(relaxation: Relaxation, graph: Instance, left: Sequence[int]) -> Relaxation:
    """The relaxation for `graph.induced(left)`. Its own rows have x = 1 at the other vertices.

    Built-in families are simply taken on the smaller graph. A user's rows may name its vertices.
    """
    return _with_places(relaxation, graph, {v: i for i, v in enumerate(sorted(left))})


def with_deleted(relaxation: Relaxation, graph: Instance, deleted: Sequence[int]) -> Relaxation:
    """The same, for a graph in which the deleted vertices keep their places but have no edges."""
    return _with_places(relaxation, graph, {v: v for v in graph.vertices if v not in deleted})


def _with_places(relaxation: Relaxation, graph: Instance, place: Mapping[int, int]) -> Relaxation:
    families = (
        _ResidualFamily(family, graph, place) if isinstance(family, OwnFamily) else family
        for family in relaxation.families
    )
    return replace(relaxation, families=tuple(families))


class _ResidualFamily(OwnFamily):
    def __init__(self, whole: OwnFamily, graph: Instance, place: Mapping[int, int]) -> None:
        super().__init__(whole.key)
        self._whole, self._graph = whole, graph
        self._place = place

    @property
    def source(self) -> Hashable:
        return self._whole, self._graph, tuple(self._place.items())

    @property
    def is_listed(self) -> bool:
        return self._whole.is_listed

    def generate(self, graph: Instance, budget: Budget) -> Iterator[Row]:
        return self._restricted(self._whole.listed(self._graph, budget))

    def found_by_routine(self, graph: Instance, values: Sequence[Fraction]) -> list[Row]:
        place = self._place
        point = [values[place[v]] if v in place else Fraction(1) for v in self._graph.vertices]
        rows = self._whole.found_by_routine(self._whole.home or self._graph, point)
        return list(self._restricted(rows))

    def _restricted(self, rows: Iterable[Row]) -> Iterator[Row]:
        for row in rows:
            terms = {at[0]: a for (_, at), a in row.terms}
            kept = {self._place[v]: a for v, a in terms.items() if v in self._place}
            deleted = sum(a for v, a in terms.items() if v not in self._place)
            yield own_row(self.key, kept, row.bound - deleted)
