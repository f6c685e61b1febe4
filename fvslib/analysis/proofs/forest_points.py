"""How a feedback vertex set gives values to the extra variables of the compact LPs.

These are the constructions that show the LPs to be relaxations. Vertices are internal places.
"""

from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction

from fvslib.graphs.basics import Edge, edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import path_to_root, search_trees
from fvslib.model.row import Point, x
from fvslib.polyhedra.complete_orientation import share
from fvslib.polyhedra.labelling import Label, pivot_label, vertex_label


def parents(
    graph: Instance, deleted: Collection[int], tops: Collection[int] = ()
) -> dict[int, int]:
    """Each kept vertex's parent in the forest that is left. A tree's top is its own parent.

    A tree that holds a vertex of `tops` hangs from it.
    """
    parent: dict[int, int] = {}
    for tree in search_trees(graph, set(graph.vertices).difference(deleted)):
        parent |= tree
        if held := [top for top in tops if top in tree]:
            way_up = path_to_root(tree, held[0])
            parent |= dict(zip(way_up, [held[0], *way_up], strict=False))
    return parent


def labelling_of(graph: Instance, deleted: Collection[int]) -> Point:
    """A whole-number point of the labelling LP (the paper's Figure 6) for a feedback vertex set.

    A kept vertex is labelled by the edge to its parent, and its pivots copy it. A pivot beside a
    deleted vertex takes its own edge's label, unless the other pivot of that edge has done so.

    Examples
    --------
    >>> from fvslib import example
    >>> labelling_of(example("k4"), [0, 1])[vertex_label(3, (2, 3))]
    Fraction(1, 1)
    """
    label: dict[int, Label] = {
        v: None if up == v else edge(v, up) for v, up in parents(graph, deleted).items()
    }
    ones = [x(v) for v in deleted] + [vertex_label(v, taken) for v, taken in label.items()]
    for pair in graph.edges:
        taker = next((end for end in pair if end not in label), None)
        for u, v in (pair, pair[::-1]):
            ones.append(pivot_label(u, v, pair if u == taker else label.get(u)))
    return dict.fromkeys(ones, Fraction(1))


def complete_orientation_of(graph: Instance, deleted: Collection[int], fixed: Edge) -> Point:
    """x, and the shares that belong to one edge, in the complete orientation LP (Lemma 21).

    Each tree flows towards the fixed edge if it touches it, and else towards any of its vertices,
    which then sends along any of its edges. Both ends of the fixed edge send along it.

    Examples
    --------
    >>> from fvslib import example
    >>> point = complete_orientation_of(example("k4"), [0, 1], (0, 3))
    >>> sorted(variable.at[2:] for variable in point if variable.kind != "x")
    [(0, 3), (2, 3), (3, 0)]
    """
    without = replace(graph, edges=tuple(pair for pair in graph.edges if pair != fixed))
    sent_to = {fixed[0]: fixed[1], fixed[1]: fixed[0]}
    for v, up in parents(without, deleted, fixed).items():
        if v not in fixed and graph.neighbours[v]:
            sent_to[v] = graph.neighbours[v][0] if up == v else up
    ones = [x(v) for v in deleted] + [share(fixed, v, to) for v, to in sent_to.items()]
    return dict.fromkeys(ones, Fraction(1))
