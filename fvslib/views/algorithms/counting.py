"""The counting lemma on one raised set: the bipartite graph between F and the trees it leaves."""

from collections import Counter
from collections.abc import Sequence

from fvslib.graphs.instance import Instance, edge
from fvslib.graphs.numbers import counted
from fvslib.graphs.structure import components
from fvslib.views.diagram import PANEL_WIDTH, Box, Diagram, Label, Shape, Stroke, disc
from fvslib.views.markup import verbatim
from fvslib.views.panel import Block, Paragraph
from fvslib.views.scene import Hull, Light

_MOST_DRAWN = 12
_TOP, _BOTTOM = 22, 150


def _trees(graph: Instance, members: set[int], chosen: Sequence[int]) -> list[list[int]]:
    return components(graph, members.difference(chosen))


def tree_hulls(graph: Instance, members: set[int], chosen: Sequence[int]) -> tuple[Hull, ...]:
    trees = _trees(graph, members, chosen)[:_MOST_DRAWN]
    return tuple(Hull(tuple(tree), f"tree {k + 1}", "good") for k, tree in enumerate(trees))


def counting_blocks(graph: Instance, members: set[int], chosen: Sequence[int]) -> list[Block]:
    trees = _trees(graph, members, chosen)
    tree_of = {v: k for k, tree in enumerate(trees) for v in tree}
    links = Counter((f, tree_of[v]) for f in chosen for v in graph.neighbours[f] if v in tree_of)
    crossing, needed = links.total(), len(chosen) + 2 * len(trees)
    excess = len(graph.edges_within(members)) - len(members)
    drawn = max(len(chosen), len(trees)) <= _MOST_DRAWN
    return [
        *([_bipartite(graph, chosen, trees, links)] if drawn else []),
        Paragraph(
            "Each vertex of $F$ has a witness cycle, which sends two edges into one tree"
            f"{' (the thick line)' * drawn}. Set one of those edges aside. Each tree still has two "
            "or more, since it has no leaf of the graph and closes no semi-disjoint cycle."
        ),
        Paragraph(
            f"So with $t$ = {counted(len(trees), 'tree')}, the edges between $F$ and the trees "
            f"number at least $|F| + 2t$ = {needed}. Here there are **{crossing}**."
        ),
        Paragraph(
            "Counting every edge from both ends gives the charge exactly: $2 b(S)$ + $|F| + 2t$ − "
            f"those edges = {2 * excess} + {needed} − {crossing} = "
            f"**{2 * excess + needed - crossing}**. That is at most $2 b(S)$."
        ),
    ]


def _bipartite(
    graph: Instance, chosen: Sequence[int], trees: list[list[int]], links: Counter[tuple[int, int]]
) -> Diagram:
    def spread(count: int) -> list[float]:
        return [50 + (PANEL_WIDTH - 50) * (i + 0.5) / count for i in range(count)]

    above, below = dict(zip(chosen, spread(len(chosen)), strict=True)), spread(len(trees))
    primary = {f: min(k for g, k in links if g == f and links[f, k] > 1) for f in chosen}
    lines: list[Shape] = []
    marks: list[Shape] = [
        Label(0, _TOP, "F", "x", "start", 16, True),
        Label(0, _BOTTOM, "trees", "good", "start", 15, True),
    ]
    for (f, k), count in links.items():
        ends = [v for v in graph.neighbours[f] if v in trees[k]]
        light = Light((f, *ends), tuple(edge(f, v) for v in ends))
        thick = primary[f] == k
        points = ((above[f], _TOP), (below[k], _BOTTOM))
        lines.append(Stroke(points, "set" if thick else "", 4 if thick else 1.5, light=light))
        x, y = (0.62 * a + 0.38 * b for a, b in zip(*points, strict=True))
        marks.append(disc(x, y, 10, str(count), "faded", light=light))
    for f, x in above.items():
        marks.append(disc(x, _TOP, 16, verbatim(graph.labels[f][:3]), "x", "tint", Light((f,))))
    for k, x in enumerate(below):
        light = Light(tuple(trees[k]), tuple(graph.edges_within(trees[k])))
        marks.append(Box(x, _BOTTOM, 34, 28, str(k + 1), "good", "tint", 8, light))
    description = (
        "The vertices of F, the trees that it leaves, and the number of edges between them"
    )
    return Diagram(PANEL_WIDTH, _BOTTOM + 18, (*lines, *marks), description)
