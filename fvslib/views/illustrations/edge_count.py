"""Sharing out the edges between a solution and the trees that it leaves."""

from fvslib.analysis.proofs.edge_count import EdgeCount, count_edges
from fvslib.graphs.basics import Edge, edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase
from fvslib.views.blocks import Frame
from fvslib.views.figures.scene import Arrow, Hull, Key, Mark, Scene, Slice, Tone
from fvslib.views.options.illustration import IllustrationOptions
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import set_name, vertex_phrase

_MOST_HULLS = 12


def edge_count_frame(spec: ViewSpec, options: IllustrationOptions) -> Frame:
    """The count on the whole graph, with the first reason why it fails, if it does."""
    graph = spec.graph
    count = count_edges(graph, graph.vertices, options.deleted)
    links, solution, trees = len(count.links), len(count.solution), len(count.trees)
    sign = r"\ge" if links >= count.needed else "<"
    numbers = rf"Here $k = {links}$, $|F| = {solution}$ and $t = {trees}$, so $k {sign} |F| + 2t$."
    return Frame(edge_count_scene(count), f"{_verdict(graph, count)} {numbers}")


def edge_count_scene(count: EdgeCount) -> Scene:
    """Each edge that leaves the solution points to whoever gets it."""
    hulls = [Hull(tree, "", "good") for tree in count.trees]
    hulls += [Hull(part, "", "faded") for part in count.with_cycles]
    in_trees = {v for tree in count.trees for v in tree}
    kept = [link for link in count.links if link[1] in in_trees and link not in count.taken]
    arrows = [Arrow(other, v, 1, "") for v, other in count.taken]
    arrows += [Arrow(v, other, 1, "") for v, other in kept]
    edges: dict[Edge, Tone] = {edge(*link): "x" for link in count.taken}
    legend = [
        Key("disc", "x", "in the solution $F$"),
        Key("hull", "good", "a tree"),
        Key("arrow", "y", "points to the side that receives the edge"),
    ]
    if count.with_cycles:
        legend.insert(2, Key("hull", "faded", "a component with a cycle"))
    return Scene(
        {v: Mark((Slice(1),)) for v in count.solution},
        edges,
        tuple(arrows),
        hulls=tuple(hulls[:_MOST_HULLS]),
        legend=tuple(legend),
    )


def _verdict(graph: Instance, count: EdgeCount) -> str:
    if empty_handed := sorted(set(count.solution) - {v for v, _ in count.taken}):
        return (
            f"**No edge is spare** for {vertex_phrase(graph, empty_handed)}, so $F$ is not minimal."
        )
    for tree in count.trees:
        if (kept := len(count.kept_by(tree))) < 2:
            return (
                f"**The tree {set_name(graph, tree)} is left with {count_phrase(kept, 'edge')}.**"
            )
    return "Each vertex of $F$ receives one edge, and each tree at least two."
