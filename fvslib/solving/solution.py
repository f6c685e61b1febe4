"""An LP's optimal point with its proof: what `solve` returns."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType
from typing import Any

from fvslib.errors import ChoiceError
from fvslib.graphs.numbers import show
from fvslib.model.certificate import Certificate, priced_row_document
from fvslib.model.results import Dual, Outcome, Share
from fvslib.model.row import ZERO, PricedRow, Row, Variable, x, y
from fvslib.polyhedra.relaxation import Relaxation


@dataclass(frozen=True, kw_only=True)
class Solution(Outcome):
    """An optimal extreme point of a relaxation, with its proof. It is what `solve` returns.

    Attributes
    ----------
    status : {"optimal", "infeasible", "time-limit"}
        At a time limit, `x` is the cheapest solution found.
    value : Fraction or None
        The optimal value, if the status is "optimal".
    lower_bound, upper_bound : Fraction or None
        Proven bounds on the value, also at a time limit.
    x : mapping
        The value at each vertex name.
    y : tuple of Share
        For an orientation LP, the share of each `edge` that points `to` each end.
    duals : tuple of Dual
        The constraints whose dual variable is not 0, each identified by its set, cycle or edge.
    obstruction : tuple
        For an infeasible instance, vertices that may neither be deleted nor all stay.
    counterexample : tuple or None
        If the optimal solution violates your own inequalities, its vertices. They are then invalid.
    key : str
        The relaxation's key.
    relaxation : Relaxation
        The relaxation itself.
    point, support, prices, conflict, blamed, refuted_by
        The same data for the library's own use. These contain indices into `graph.names`.
    """

    key: str
    integer: bool = False
    oriented: bool = field(default=False, repr=False)
    support: tuple[tuple[Variable, Fraction], ...] = field(default=(), repr=False)
    prices: tuple[PricedRow, ...] = field(default=(), repr=False)
    conflict: tuple[Row, ...] = field(default=(), repr=False)
    """Rows that no point satisfies, when a user's own rows make the LP infeasible."""
    refuted_by: tuple[int, ...] | None = field(default=None, repr=False)
    relaxation: Relaxation | None = field(default=None, repr=False, compare=False)

    @property
    def counterexample(self) -> tuple[Hashable, ...] | None:
        """A solution that the user's own inequalities cut off, if one was met."""
        return None if self.refuted_by is None else self._named(self.refuted_by)

    @cached_property
    def point(self) -> dict[Variable, Fraction]:
        """Every variable that is not 0."""
        return dict(self.support)

    @property
    def x(self) -> Mapping[Hashable, Fraction]:
        """The value at each vertex; empty if the instance is infeasible."""
        return MappingProxyType({self.graph.names[v]: value for v, value in self._x()})

    @property
    def y(self) -> tuple[Share, ...]:
        """Both shares of each edge, for `orientation` and its combinations."""
        names = self.graph.names
        return tuple(Share((names[u], names[v]), names[to], s) for u, v, to, s in self._y())

    @property
    def duals(self) -> tuple[Dual, ...]:
        """The constraints with a dual value other than 0. They prove that no point is cheaper."""
        names = self.graph.names
        return tuple(
            Dual(
                row.family,
                row.witness.kind,
                self._named(row.witness.vertices),
                tuple((names[u], names[v]) for u, v in row.witness.edges),
                price,
            )
            for row, price in self.prices
        )

    def _x(self) -> list[tuple[int, Fraction]]:
        vertices = () if self.status == "infeasible" else self.graph.vertices
        return [(v, self.point.get(x(v), ZERO)) for v in vertices]

    def _y(self) -> list[tuple[int, int, int, Fraction]]:
        edges = self.graph.edges if self.oriented and self.status != "infeasible" else ()
        return [
            (u, v, head, self.point.get(y(tail, head), ZERO))
            for u, v in edges
            for tail, head in ((v, u), (u, v))
        ]

    def certificate(self) -> dict[str, Any]:
        """The certificate file's content, for `json.dump` or `verify`."""
        if self.integer or self.value is None:
            what = "an integer solve" if self.integer else f"a solve with status {self.status}"
            raise ChoiceError(f"a certificate proves an LP optimum, so {what} has none")
        rows = tuple((row.family, row.witness, price) for row, price in self.prices)
        own = {
            family.key: family.as_text(
                self.graph, (row for row, _ in self.prices if row.family == family.key)
            )
            for family in (self.relaxation.own if self.relaxation else ())
        }
        return Certificate(self.graph, self.key, self.value, self.point, rows, own).document()

    def to_dict(self) -> dict[str, Any]:
        labels = self.graph.labels
        result = {"relaxation": self.key, "integer": self.integer, **super().to_dict()}
        result["x"] = {labels[v]: show(value) for v, value in self._x()}
        if self.oriented:
            result["y"] = [
                {"edge": [labels[u], labels[v]], "to": labels[to], "value": show(share)}
                for u, v, to, share in self._y()
            ]
        if self.refuted_by is not None:
            result["invalid"] = True
            result["counterexample"] = self._labelled(self.refuted_by)
        result["duals"] = [
            priced_row_document(self.graph, row.family, row.witness, price)
            for row, price in self.prices
        ]
        return result
