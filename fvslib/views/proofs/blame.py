"""Why two sets can, or cannot, be uncrossed."""

from collections.abc import Sequence

from fvslib.analysis.points.chain import ChainStep
from fvslib.analysis.points.uncrossing import Uncrossing
from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.views.text.markup import edge_name, join_shortened, number

FOUR_TONES = (0, 2, 1, 7)
"""The colours of A, B, A ∩ B and A ∪ B."""


def four_names(a: str, b: str) -> tuple[str, ...]:
    """The names of two sets, their intersection and their union."""
    return a, b, f"{a} ∩ {b}", f"{a} ∪ {b}"


def blamed_edges(pair: Uncrossing | None) -> tuple[Edge, ...]:
    """The edges between the two sides, most harmful first. A cover's rows do not see them."""
    return tuple(sorted(pair.between, key=pair.weight)) if pair and not pair.family.covers else ()


def _subject(names: Sequence[str], singular: str, plural: str) -> str:
    """
    >>> _subject("A", "is", "are"), _subject("ABC", "is", "are")
    ('A is', 'A, B and C are')
    """
    *others, last = names
    return f"{', '.join(others)} and {last} {plural}" if others else f"{last} {singular}"


def obstacle(graph: Instance, pair: Uncrossing, names: Sequence[str]) -> str:
    """What keeps the intersection and the union from standing in, as sentences."""
    sets = list(zip(names, pair.in_family, pair.tight, strict=True))
    sentences = []
    if slack := [label for label, has_row, tight in sets if has_row and not tight]:
        sentences.append(f"{_subject(slack, 'is', 'are')} not tight.")
    if rowless := [label for label, has_row, tight in sets if not has_row and not tight]:
        having = _subject(rowless, "has", "have")
        sentences.append(f"{having} no constraint, because that would require {pair.family.needs}.")
    if edges := blamed_edges(pair):
        sides = f"{names[0]} − {names[1]} to {names[1]} − {names[0]}"
        which = join_shortened((edge_name(graph, edge) for edge in edges), most=4)
        joins = f"The edges {which} join" if len(edges) > 1 else f"The edge {which} joins"
        sentences.append(f"{joins} {sides}, so the constraints do not add up.")
    if pair.gain < 0:
        ends = number(1 - pair.weight(edges[0]))
        sentences.append(
            f"The ends of {edge_name(graph, edges[0])} have $x$ adding up to {ends} > 1, so "
            "supermodularity fails."
        )
    return " ".join(sentences)


def why_blocked(graph: Instance, step: ChainStep, names: Sequence[str]) -> str:
    """Why a step of uncrossing failed, as sentences."""
    if step.pair and step.other and step.other.row.family == step.row.row.family:
        return obstacle(graph, step.pair, names)
    return "One is a density constraint and the other a cover, and those do not uncross."
