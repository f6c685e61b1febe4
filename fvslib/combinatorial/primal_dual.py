"""The algorithms that prune, raise a dual variable, buy what it pays for, and reverse delete.

Each takes a dual ascent, so it can also finish a run that somebody else has begun.
"""

from fvslib.combinatorial.ascent import DualAscent
from fvslib.combinatorial.branch_cycles import branch_vertices, fewest_branch_cycles
from fvslib.combinatorial.semi_disjoint import figure_eights
from fvslib.combinatorial.ties import MOST_TIED, MOST_VERTICES_WITH_TIES, ties_to_record
from fvslib.model.steps import Step


def primal_dual(ascent: DualAscent) -> list[Step]:
    """The paper's Algorithm 1: a feedback vertex set that costs at most twice its dual."""
    while ascent.prune():
        if cycles := ascent.semi_disjoint_cycles:
            ascent.raise_cover("cycle-cover", cycles)
        else:
            ascent.raise_density("weak-density", strong=False)
    return ascent.reverse_delete()


def primal_dual_cycles(ascent: DualAscent) -> list[Step]:
    """Raise only cycle constraints, each time one with the fewest vertices of degree 3 or more.

    After Bar-Yehuda, Geiger, Naor and Roth. It costs at most 2⌈log₂ n⌉ times its dual.
    """
    graph, degree = ascent.graph, ascent.degree
    most = MOST_TIED if len(graph.names) <= MOST_VERTICES_WITH_TIES else 1
    while ascent.prune():
        if cycles := ascent.semi_disjoint_cycles:
            alone = [cycle for cycle in cycles if not branch_vertices(degree, cycle)]
            ascent.raise_cover("cycle-cover", alone or cycles)
        else:
            ascent.raise_cover("cycle-cover", fewest_branch_cycles(graph, degree, most))
    return ascent.reverse_delete()


def primal_dual_strong_density(ascent: DualAscent) -> list[Step]:
    """Chudak, Goemans, Hochbaum and Williamson: the same sets, with their strong-density rows."""
    while ascent.prune():
        # A semi-disjoint cycle has no chord, so its strong-density row reads x(C) ≥ 1.
        if cycles := ascent.semi_disjoint_cycles:
            ascent.raise_cover("strong-density", cycles)
        else:
            ascent.raise_density("strong-density", strong=True)
    return ascent.reverse_delete()


def local_ratio(ascent: DualAscent) -> list[Step]:
    """Bafna, Berman and Fujito: each raise peels off a layer of cost, and all at 0 are bought."""
    ascent.buy_all = True
    return primal_dual_strong_density(ascent)


def primal_dual_pseudoforest(ascent: DualAscent) -> list[Step]:
    """In the manner of Lin, Feng, Fu and Wang: a pseudoforest is left, for twice the dual."""
    while ascent.prune():
        if unions := figure_eights(ascent.find_touching_cycles(), ascent.degree, MOST_TIED):
            ascent.raise_cover("two-pseudotree-cover", unions)
        else:
            ascent.raise_density("weak-density", strong=False)
    return ascent.reverse_delete()


def primal_dual_vertex_cover(ascent: DualAscent) -> list[Step]:
    """Bar-Yehuda and Even: raise any uncovered edge. The cover costs at most twice its dual."""
    edges, left = sorted(ascent.graph.edges, reverse=True), ascent.degree
    while ascent.prune():
        while not all(end in left for end in edges[-1]):
            edges.pop()
        uncovered = ((u, v) for u, v in reversed(edges) if u in left and v in left)
        ascent.raise_cover("vertex-cover", ties_to_record(ascent.graph, uncovered) or edges[-1:])
    return ascent.reverse_delete()
