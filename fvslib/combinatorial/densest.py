"""The densest subgraph, and the fractional orientation that proves no set is denser."""

from fractions import Fraction
from typing import NamedTuple

from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO, Variable, y
from fvslib.polyhedra.density_cut import Cut


class Densest(NamedTuple):
    """A set with the largest |E[S]| / |S|, and an orientation with no load above that."""

    density: Fraction
    vertices: tuple[int, ...]
    shares: dict[Variable, Fraction]
    whole: dict[Variable, Fraction] | None
    """An orientation of whole edges with no load above 1, if the graph is a pseudoforest."""


def densest_subgraph(graph: Instance, budget: Budget) -> Densest:
    """Try to orient within the density so far; what overflows is a denser set.

    >>> from fvslib import example
    >>> densest_subgraph(example("butterfly"), Budget()).density
    Fraction(6, 5)
    """
    density, best, denser = ZERO, set[int](), set(graph.vertices)
    shares: dict[Variable, Fraction] = {}
    while denser:
        budget.check()
        density, best = Fraction(len(graph.edges_within(denser)), len(denser)), denser
        budget.report(f"Found a set of density ≈ {float(density):.6g}")
        shares, denser = _orient_within_load(graph, density)
    whole = _orient_within_load(graph, Fraction(1))[0] if density <= 1 else None
    return Densest(density, tuple(sorted(best)), shares, whole)


def _orient_within_load(
    graph: Instance, most: Fraction
) -> tuple[dict[Variable, Fraction], set[int]]:
    """Shares with no load above `most`, unless there is a set that is denser than that."""
    cut = Cut(
        dict.fromkeys(graph.vertices, most.numerator), dict.fromkeys(graph.edges, most.denominator)
    )
    _, denser = cut.maximum()
    held = ((tail, head, part) for head in cut.held for tail, part in cut.held[head].items())
    return {y(t, h): Fraction(part, most.denominator) for t, h, part in held if part}, denser
