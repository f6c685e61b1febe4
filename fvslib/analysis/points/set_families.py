"""The families that have one row for each vertex set: induced density, and the covers."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from fvslib.analysis.points.inequality import Inequality
from fvslib.deletion.catalogue import FVS, PFDS
from fvslib.deletion.problem import Problem
from fvslib.errors import ChoiceError
from fvslib.graphs.instance import Instance
from fvslib.model.row import Witness
from fvslib.polyhedra.catalogue import CATALOGUE, CYCLES, STRONG, TWO_PSEUDOTREES, WEAK
from fvslib.polyhedra.family import ExponentialFamily
from fvslib.polyhedra.relaxation import Relaxation


@dataclass(frozen=True)
class SetFamily:
    family: ExponentialFamily
    needs: str = ""
    """What a set must contain to have a row."""
    covers: Problem | None = None
    """The problem whose obstructions it covers; None for density."""
    extra: int = 0
    """What a density row's right side adds to b(S)."""

    @property
    def key(self) -> str:
        return self.family.key

    def has_row(self, graph: Instance, vertices: Collection[int]) -> bool:
        if self.covers:
            return bool(self.covers.obstruction(graph, vertices))
        return not self.extra or bool(graph.edges_within(vertices))

    def row(self, graph: Instance, vertices: Iterable[int]) -> Inequality:
        return Inequality(self.family.row(graph, Witness("set", tuple(sorted(vertices)))))


WEAK_SETS = SetFamily(WEAK)
SET_FAMILIES = {
    sets.key: sets
    for sets in (
        WEAK_SETS,
        SetFamily(STRONG, "an edge", extra=1),
        SetFamily(CYCLES, "a cycle", FVS),
        SetFamily(TWO_PSEUDOTREES, "a 2-pseudotree", PFDS),
    )
}


def has_set_rows(relaxation: Relaxation) -> bool:
    return all(family.key in SET_FAMILIES for family in relaxation.families)


def set_families(relaxation: Relaxation) -> list[SetFamily]:
    if not has_set_rows(relaxation):
        keys = ", ".join(key for key, other in CATALOGUE.items() if has_set_rows(other))
        raise ChoiceError(
            f"{relaxation.key} has no constraint for each vertex set; choose from {keys}"
        )
    return [SET_FAMILIES[family.key] for family in relaxation.families]


def mask_of(vertices: Iterable[int]) -> int:
    """A set as an integer, with the bit v for the vertex v."""
    return sum(1 << v for v in vertices)


def members(mask: int) -> tuple[int, ...]:
    """
    >>> members(mask_of([0, 3]))
    (0, 3)
    """
    return tuple(v for v, bit in enumerate(bin(mask)[:1:-1]) if bit == "1")
