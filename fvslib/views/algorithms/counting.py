"""The counting lemma on one raised set: the bipartite graph between F and the trees it leaves."""

from collections import Counter

from fvslib.analysis.proofs.edge_count import EdgeCount
from fvslib.deletion.catalogue import FVS
from fvslib.deletion.problem import Problem
from fvslib.graphs.basics import edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase
from fvslib.views.blocks import Block, Paragraph
from fvslib.views.figures.diagram import PANEL_WIDTH, Box, Diagram, Label, Shape, Stroke, disc
from fvslib.views.figures.scene import Hull, Light
from fvslib.views.text.markup import verbatim

_MOST_DRAWN = 12
_TOP, _BOTTOM = 22, 150
_WHY_FORESTS = (
    "Each vertex of $F$ has a witness cycle, which sends two edges into one tree. The vertex takes "
    "one of them. Each tree still has two or more, since no degree is below 2 and no cycle is "
    "semi-disjoint."
)
_WHY_PSEUDOFORESTS = (
    "Call an edge at a vertex of $F$ spare if it leads to a component with a cycle, or if it is "
    "not the vertex's first edge to some tree. As $F$ is minimal, each of its vertices has two "
    "spare edges. At most one of them closes a semi-disjoint cycle, and the vertex takes another. "
    "Each tree then still has two or more."
)


def tree_hulls(count: EdgeCount) -> tuple[Hull, ...]:
    trees = count.trees[:_MOST_DRAWN]
    return tuple(Hull(tree, f"tree {k + 1}", "good") for k, tree in enumerate(trees))


def counting_blocks(graph: Instance, count: EdgeCount, problem: Problem) -> list[Block]:
    """Why the charge is at most 2 b(S), with this set's numbers."""
    links, needed, twice = len(count.links), count.needed, 2 * count.surplus
    blocks: list[Block] = [
        Paragraph(_WHY_FORESTS if problem == FVS else _WHY_PSEUDOFORESTS),
        Paragraph(
            f"With $t$ = {count_phrase(len(count.trees), 'tree')}, at least $|F| + 2t$ = "
            f"{needed} edges therefore leave $F$. Here there are **{links}**."
        ),
        Paragraph(
            "Counting every edge from both ends gives the charge exactly: $2 b(S)$ + $|F| + 2t$ − "
            f"those edges = {twice} + {needed} − {links} = **{count.charge}**. That is at most "
            "$2 b(S)$."
        ),
    ]
    if max(len(count.solution), len(count.trees) + len(count.with_cycles)) > _MOST_DRAWN:
        return blocks
    key = Paragraph("A line counts its edges. On a thick one, the vertex takes one.", quiet=True)
    return [_bipartite(graph, count), key, *blocks]


def _bipartite(graph: Instance, shared: EdgeCount) -> Diagram:
    def spread(count: int) -> list[float]:
        return [50 + (PANEL_WIDTH - 50) * (i + 0.5) / count for i in range(count)]

    chosen, parts = shared.solution, (*shared.trees, *shared.with_cycles)
    part_of = {v: k for k, part in enumerate(parts) for v in part}
    links = Counter((f, part_of[v]) for f, v in shared.links)
    taken_from = {f: part_of[v] for f, v in shared.taken}
    above, below = dict(zip(chosen, spread(len(chosen)), strict=True)), spread(len(parts))
    lines: list[Shape] = []
    marks: list[Shape] = [
        Label(0, _TOP, "F", "x", "start", 16, True),
        Label(0, _BOTTOM, "left", "good", "start", 15, True),
    ]
    for (f, k), count in links.items():
        ends = [v for v in graph.neighbours[f] if v in parts[k]]
        light = Light((f, *ends), tuple(edge(f, v) for v in ends))
        thick = taken_from.get(f) == k
        points = ((above[f], _TOP), (below[k], _BOTTOM))
        lines.append(Stroke(points, "set" if thick else "", 4 if thick else 1.5, light=light))
        x, y = (0.62 * a + 0.38 * b for a, b in zip(*points, strict=True))
        marks.append(disc(x, y, 10, str(count), "faded", light=light))
    for f, x in above.items():
        marks.append(disc(x, _TOP, 16, verbatim(graph.labels[f][:3]), "x", "tint", Light((f,))))
    for k, x in enumerate(below):
        light = Light(parts[k], tuple(graph.edges_within(parts[k])))
        if k < len(shared.trees):
            marks.append(Box(x, _BOTTOM, 34, 28, str(k + 1), "good", "tint", 8, light))
        else:
            marks.append(Box(x, _BOTTOM, 38, 28, "cycle", "faded", "tint", 8, light, size=13))
    description = (
        "The vertices of F, the components that it leaves, and the number of edges between them"
    )
    return Diagram(PANEL_WIDTH, _BOTTOM + 18, (*lines, *marks), description)
