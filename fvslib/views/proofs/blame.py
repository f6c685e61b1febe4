"""Why two sets can, or cannot, be uncrossed."""

from collections.abc import Sequence

from fvslib.analysis.chain import Step
from fvslib.analysis.uncrossing import Uncrossing
from fvslib.graphs.instance import Edge, Instance
from fvslib.views.markup import edge_name, listed, number


def four_names(a: str, b: str) -> tuple[str, ...]:
    return a, b, f"{a} ∩ {b}", f"{a} ∪ {b}"


def blamed_edges(pair: Uncrossing | None) -> tuple[Edge, ...]:
    """The edges between the two sides, most harmful first. A cover's rows do not see them."""
    return tuple(sorted(pair.between, key=pair.weight)) if pair and not pair.family.covers else ()


def obstacle(graph: Instance, pair: Uncrossing, names: Sequence[str]) -> str:
    """What keeps the intersection and the union from standing in, as sentences."""
    faults = [
        f"{label} is not tight"
        if has_row
        else f"{label} has no row, for want of {pair.family.needs}"
        for label, has_row, tight in zip(names, pair.in_family, pair.tight, strict=True)
        if not tight
    ]
    sentences = [f"{', and '.join(faults)}."] if faults else []
    if edges := blamed_edges(pair):
        sides = f"{names[0]} − {names[1]} to {names[1]} − {names[0]}"
        which = listed((edge_name(graph, edge) for edge in edges), most=4)
        joins = f"The edges {which} join" if edges[1:] else f"The edge {which} joins"
        sentences.append(f"{joins} {sides}, so the row identity fails.")
    if pair.gain < 0:
        ends = number(1 - pair.weight(edges[0]))
        sentences.append(
            f"The ends of {edge_name(graph, edges[0])} have $x$ adding up to {ends} > 1, which "
            "breaks supermodularity."
        )
    return " ".join(sentences)


def why_blocked(graph: Instance, step: Step, names: Sequence[str]) -> str:
    if step.pair and step.other and step.other.row.family == step.row.row.family:
        return obstacle(graph, step.pair, names)
    return "One has a density row and the other a cover row, and those do not uncross."
