"""Reading a NetworkX graph, with a warning for whatever would silently change an answer."""

from __future__ import annotations

import inspect
import warnings
from typing import TYPE_CHECKING, Any

from fvslib.errors import ChoiceError, FvsWarning, quote_text
from fvslib.graphs.basics import check_size
from fvslib.graphs.listing import DIRECTIONS_IGNORED, WEIGHTS_UNUSED, Listing
from fvslib.graphs.numbers import count_phrase

if TYPE_CHECKING:
    import networkx as nx

_COST_LOOKALIKES = ("weight", "weights", "costs", "Cost", "Weight")


def listing_of(graph: nx.Graph[Any], multigraph: bool, cost: str | None) -> Listing:
    """The vertices and edges of `graph`. See `Instance.from_networkx` for the arguments."""
    check_size(len(graph), graph.number_of_edges())
    listing = Listing(multigraph)
    _check_costs(graph, cost, listing)
    for name, attributes in graph.nodes(data=True):
        listing.describe(name, {**attributes, "cost": attributes.get(cost or "cost")})
    for u, v, attributes in graph.edges(data=True):
        listing.edge(u, v)
        if "weight" in attributes:
            listing.notice(WEIGHTS_UNUSED)
    if graph.is_directed():
        listing.notice(DIRECTIONS_IGNORED)
    if not multigraph:
        _warn_of_dropped_edges(listing)
    return listing


def _check_costs(graph: nx.Graph[Any], cost: str | None, listing: Listing) -> None:
    nodes = [attributes for _, attributes in graph.nodes(data=True)]
    if cost is None:
        without_cost = [attributes for attributes in nodes if attributes.get("cost") is None]
        for name in _COST_LOOKALIKES:
            if any(str(attributes.get(name, 1)) not in {"1", "1.0"} for attributes in without_cost):
                _warn(
                    f'the vertex attribute "{name}" is ignored, and a vertex without "cost" costs '
                    f'1; to use it, pass fvslib.Instance.from_networkx(G, cost="{name}")'
                )
        return
    missing = sum(attributes.get(cost) is None for attributes in nodes)
    if nodes and missing == len(nodes) and cost != "cost":
        present = sorted({quote_text(name) for attributes in nodes for name in attributes})
        advice = f"they have {', '.join(present[:10])}" if present else "they have no attributes"
        raise ChoiceError(f"no vertex has the attribute {quote_text(cost)}; {advice}")
    if missing and cost != "cost":
        vertices = count_phrase(missing, "vertex", "vertices")
        listing.notice(f"The cost is 1 for {vertices} without {quote_text(cost)}.")


def _warn_of_dropped_edges(listing: Listing) -> None:
    counts = {"loop": listing.loop_count, "parallel edge": listing.repeat_count}
    if dropped := [count_phrase(count, what) for what, count in counts.items() if count]:
        _warn(
            f"dropped {' and '.join(dropped)}; to count loops and parallel edges as cycles, "
            "pass fvslib.Instance.from_networkx(G, multigraph=True)"
        )


def _warn(message: str) -> None:
    """Warn at the caller's own line, however deep in the library the graph is read."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == "fvslib":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, FvsWarning, stacklevel=level)
