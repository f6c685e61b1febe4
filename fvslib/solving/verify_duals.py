"""Weak duality, checked exactly: prices on true rows that overcharge no variable are a bound."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from fvslib.errors import FvsError, WitnessError, quote_text
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO, PricedRow, Witness, charges, dual_value
from fvslib.polyhedra.family import Family


class FalseClaimError(FvsError):
    """The certificate does not prove what it says."""


def proven_bound(
    graph: Instance,
    rows: Iterable[tuple[str, Witness, Fraction]],
    families: Mapping[str, Family],
    owner: str,
    budget: Budget,
) -> Fraction:
    """The total of the priced rows, each written again from its witness.

    Raises `FalseClaimError` unless that total is a lower bound. `owner` has the `families`.
    """
    regenerators, priced = {}, []
    for number, (family, witness, price) in enumerate(rows, start=1):
        budget.check()
        if family not in families:
            raise FalseClaimError(
                f"Constraint {number}: {owner} has no {quote_text(family)} constraints"
            )
        if family not in regenerators:
            regenerators[family] = families[family].regenerator(graph)
        try:
            row = regenerators[family](witness)
        except WitnessError as error:
            raise FalseClaimError(f"Constraint {number}: {error}") from None
        if price < 0 and row.sense != "=":
            raise FalseClaimError(f"Constraint {number} has the negative dual value {show(price)}")
        priced.append(PricedRow(row, price))
    for (kind, at), charge in charges(tuple(priced)).items():
        cost = graph.costs[at[0]] if kind == "x" else ZERO
        if charge > cost:
            raise FalseClaimError(
                f"The dual values charge {kind} at {quoted_names(graph, at)} {show(charge)}, "
                f"more than its cost {show(cost)}"
            )
    return dual_value(tuple(priced))


def quoted_names(graph: Instance, vertices: Iterable[int]) -> str:
    """The vertices, for a message."""
    return ", ".join(quote_text(graph.labels[v]) for v in vertices)
