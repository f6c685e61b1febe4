"""How an oracle finds its constraint: by a shortest path, a Steiner tree, or a minimum cut."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import chain

from fvslib.combinatorial.lightest import Attempt
from fvslib.combinatorial.minimum_cut import Flow
from fvslib.combinatorial.oracles import OracleSearch
from fvslib.graphs.instance import Instance
from fvslib.polyhedra.catalogue import CYCLES, FAMILIES
from fvslib.polyhedra.density import Density
from fvslib.views.algorithms.board import with_lit_edges
from fvslib.views.blocks import Block, Heading, Paragraph
from fvslib.views.figures.scene import Arrow, Bead, Hull, Key, Mark, Scene, Slice
from fvslib.views.text.glossary import term
from fvslib.views.text.markup import edge_name, names, number, set_name

Shot = tuple[Scene, str, list[Block]]
_FORCING = (
    "A strong density constraint needs an edge, so make one cut for each edge, with "
    "its ends forced in. Subtracting their capacity from the weight that is left over "
    "gives $f_x$."
)
_LEFT_OUT = "Edges whose weight is not positive cannot help, and are left out."


def oracle_steps(graph: Instance, point: Scene, search: OracleSearch) -> Iterator[Shot]:
    family = FAMILIES[search.family]
    if search.flow and isinstance(family, Density):
        yield from _cut_steps(graph, point, search, search.flow, family.strong)
    elif search.records:
        yield from _lightest_steps(graph, point, search)


def _lightest_steps(graph: Instance, point: Scene, search: OracleSearch) -> Iterator[Shot]:
    first, best, edges = search.records[0], search.records[-1], len(graph.edges)
    if search.family == CYCLES.key:
        tried, thing, link = f"{edges} edges", "cycle", "shortest path"
        idea = "A cycle is one edge, and a path between its ends that avoids it. Try each edge."
    else:
        tried, thing, link = f"{math.comb(edges, 2)} pairs of edges", "2-pseudotree", "Steiner tree"
        idea = (
            "A smallest 2-pseudotree is a tree with two more edges. Try each pair of edges: "
            "take them out, and join their ends by a lightest tree. With at most four ends, "
            f"that {term('Steiner tree')} takes polynomial time."
        )
    blocks: list[Block] = [
        Heading(f"The oracle: a lightest {thing}"),
        Paragraph(f"{idea} The weight of each vertex is its $x$."),
    ]

    def shot(attempt: Attempt, opening: str, closing: str) -> Shot:
        ends = sorted(set(chain(*attempt.removed)))
        marks = {**point.marks, **{v: point.marks[v]._replace(tone="y") for v in ends}}
        scene = with_lit_edges(replace(point, marks=marks), attempt.removed, "y", "taken out")
        removed = " and ".join(edge_name(graph, pair) for pair in attempt.removed)
        caption = (
            f"{opening} {removed}, the {link} that joins {names(graph, ends)} has the vertices "
            f"{set_name(graph, attempt.vertices)} and weighs {number(attempt.weight)}. {closing}"
        )
        return with_lit_edges(scene, attempt.tree, "set", link), caption, blocks

    if first != best:
        yield shot(first, "Without", "The oracle continues to look for a lighter one.")
    verdict = (
        "That is **less than 1**." if search.row else "Hence **every one has weight at least 1**."
    )
    yield shot(best, f"The lightest over all {tried}: without", verdict)


def _cut_steps(
    graph: Instance, point: Scene, search: OracleSearch, flow: Flow, strong: bool
) -> Iterator[Shot]:
    blocks: list[Block] = [
        Heading("The oracle: a minimum cut"),
        Paragraph(
            "Give each edge the weight $1 - x_u - x_v$, and each vertex the capacity $1 - "
            "x_u$. The violation $f_x(S)$ of the weak density constraint of $S$ is then the "
            f"weight of $E[S]$ minus the capacity of $S$. {_LEFT_OUT}"
        ),
    ]
    if strong:
        blocks.append(Paragraph(_FORCING))
    marks = {
        v: mark._replace(notes=(f"room {number(flow.room[v])}",)) for v, mark in point.marks.items()
    }
    scene = replace(
        point, marks=marks, edges={e: "faded" for e in graph.edges if e not in flow.weight}
    )
    forced = ""
    if flow.forced:
        scene = with_lit_edges(scene, [flow.forced], "set", "forced in")
        forced = (
            f" The best cut forces in {edge_name(graph, flow.forced)}, whose ends have no "
            "capacity left."
        )
    total = sum(flow.weight.values(), Fraction(0))
    beads = tuple(
        Bead(u, v, 0.5, (Slice(float(w), "y"),), number(w)) for (u, v), w in flow.weight.items()
    )
    yield (
        replace(scene, beads=beads, legend=(*scene.legend, Key("square", "y", "an edge's weight"))),
        f"The edges have total weight {number(total)}. We try to send the weight of each edge "
        f"to its two ends without exceeding their capacities.{forced}",
        blocks,
    )
    arrows = tuple(Arrow(*arc, float(a), number(a)) for arc, a in flow.poured.items() if a)
    poured = sum(flow.poured.values(), Fraction(0))
    yield (
        replace(
            scene,
            marks={v: Mark(mark.slices, notes=mark.notes) for v, mark in marks.items()},
            arrows=arrows,
            hulls=(Hull(flow.vertices, "S"),) if flow.vertices else (),
            legend=(*scene.legend, Key("arrow", "y", "the flow")),
        ),
        f"A maximum flow places {number(poured)}, and {number(total - poured)} is left over. "
        + _cut_verdict(search, flow, strong),
        blocks,
    )


def _cut_verdict(search: OracleSearch, flow: Flow, strong: bool) -> str:
    limit = "−1" if strong else "0"
    if not search.decisive:
        outcome = "finds a violated constraint" if search.row else "finds that none is violated"
        return (
            "For induced sets the cut is only a bound here, so an exact search takes over, "
            f"and {outcome}."
        )
    if search.row:
        return (
            f"The minimum cut is the set $S$ that it can reach: $f_x$ = {number(flow.value)}, "
            f"**above {limit}**."
        )
    return f"No set has $f_x$ above {limit}, and **no density constraint is violated**."
