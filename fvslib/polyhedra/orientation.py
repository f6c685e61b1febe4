"""The orientation LP. A graph is a pseudoforest iff it has an orientation with in-degrees ≤ 1.

These are the rows of the paper's Theorem 1. With room for a load of ρ at each vertex, they
describe the graphs in which every set S has at most ρ|S| edges.
"""

from collections.abc import Iterator
from fractions import Fraction

from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.model.row import Row, Witness, x, y
from fvslib.polyhedra.family import CompactFamily, Rule, ones

_EDGE = Rule("Edge #0–#1", r"x_u + x_v + y_{v \to u} + y_{u \to v} \ge 1", "for every edge $uv$")
_SHARES = (
    r"$y_{v \to u}$ is the share of the edge $uv$ that points to $u$ (the paper's $y_{e,u}$). "
)


class Orientation(CompactFamily):
    """With the `density` ρ = p/q, a vertex's row is multiplied by q to make its numbers whole."""

    picture = "orientation"
    interior = True

    by_component = True

    def __init__(self, density: Fraction = Fraction(1)) -> None:
        self.density = density
        self.symbols = {"y": r"y_{#0 \to #1}"}
        room, units = density.numerator, density.denominator
        load = rf"{_factor(room)}x_u + {_factor(units)}\sum_{{v}} y_{{v \to u}} \le {room}"
        self.rules = {"edge": _EDGE, "load": Rule("Load of #0", load, "for every vertex $u$")}
        if density == 1:
            self.key, self.title = "orientation", "Orientation"
            self.legend = _SHARES + "The left side of a vertex's constraint is its load."
        else:
            self.key = f"orientation:{show(density)}"
            self.title = f"Orientation, density {show(density)}"
            self.legend = (
                _SHARES + f"The shares at a vertex that stays add up to at most {density}."
            )

    def size(self, graph: Instance) -> int:
        return 6 * len(graph.edges) + len(graph.names)

    def starting_rows(self, graph: Instance) -> Iterator[Row]:
        for u, v in graph.edges:
            covered = ones([x(u), x(v), y(v, u), y(u, v)])
            yield self._row(Witness("edge", (u, v), ((u, v),)), covered, ">=", 1)
        room, units = self.density.numerator, self.density.denominator
        for u in graph.vertices:
            load = [(x(u), room), *((y(v, u), units) for v in graph.neighbours[u])]
            yield self._row(Witness("load", (u,)), load, "<=", room)


def _factor(number: int) -> str:
    return "" if number == 1 else f"{number} "
