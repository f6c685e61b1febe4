"""An inequality in x alone, with where it comes from."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from operator import mul
from typing import Any

from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import common_scale, show
from fvslib.model.certificate import priced_row_document
from fvslib.model.row import PricedRow, Row, Witness, x

BOUNDS = "bounds"
"""Stands for the family in x_u ≥ 0, and in x_u ≤ 0 at an undeletable vertex."""


@dataclass(frozen=True)
class Inequality:
    """A ≥ row in x. If it is a sum of rows with other variables, `parts` holds those."""

    row: Row
    parts: tuple[PricedRow, ...] = ()

    @staticmethod
    def on_sign(v: int, sign: int) -> "Inequality":
        kind = "non-negative" if sign > 0 else "undeletable"
        return Inequality(Row(BOUNDS, Witness(kind, (v,)), ((x(v), sign),), ">=", 0))

    @property
    def coefficients(self) -> dict[int, int]:
        return {variable.at[0]: a for variable, a in self.row.terms}

    @property
    def vertices(self) -> tuple[int, ...]:
        return tuple(sorted(self.row.witness.vertices))

    def left_side(self, values: Sequence[Fraction]) -> Fraction:
        # Adding up integers is several times faster than adding up fractions.
        numerators, scale = common_scale(values[at[0]] for (_, at), _ in self.row.terms)
        return Fraction(sum(map(mul, (a for _, a in self.row.terms), numerators)), scale)

    def slack(self, values: Sequence[Fraction]) -> Fraction:
        return self.left_side(values) - self.row.bound

    def document(self, graph: Instance, values: Sequence[Fraction]) -> dict[str, Any]:
        labels, witness = graph.labels, self.row.witness
        sums = [priced_row_document(graph, r.family, r.witness, price) for r, price in self.parts]
        return {
            "coefficients": {labels[v]: show(a) for v, a in self.coefficients.items()},
            "sense": self.row.sense,
            "bound": show(self.row.bound),
            "left_side": show(self.left_side(values)),
            "family": self.row.family,
            "witness": {
                "kind": witness.kind,
                "vertices": [labels[v] for v in witness.vertices],
                "edges": [[labels[u], labels[v]] for u, v in witness.edges],
            },
            **({"sum_of": sums} if sums else {}),
        }
