"""Four algorithms that raise a row, buy what it pays for, and end with reverse delete."""

from fvslib.combinatorial.ascent import DualAscent
from fvslib.combinatorial.semi_disjoint import figure_eights
from fvslib.combinatorial.ties import Ties
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.problem import FVS, PFDS
from fvslib.model.steps import Step


def primal_dual(graph: Instance, ties: Ties, budget: Budget) -> list[Step]:
    """The paper's Algorithm 1: a feedback vertex set that costs at most twice its dual."""
    ascent = DualAscent(graph, FVS, ties, budget)
    while ascent.prune():
        if cycle := ascent.one_of(ascent.semi_disjoint_cycles):
            ascent.raise_cover("cycle-cover", cycle)
        else:
            ascent.raise_density("weak-density", strong=False)
    return ascent.reverse_delete()


def primal_dual_strong_density(graph: Instance, ties: Ties, budget: Budget) -> list[Step]:
    """Chudak, Goemans, Hochbaum and Williamson: the same sets, with their strong-density rows."""
    return _strong_density(DualAscent(graph, FVS, ties, budget))


def local_ratio(graph: Instance, ties: Ties, budget: Budget) -> list[Step]:
    """Bafna, Berman and Fujito: each raise peels off a layer of cost, and all at 0 are bought."""
    return _strong_density(DualAscent(graph, FVS, ties, budget, buy_all=True))


def _strong_density(ascent: DualAscent) -> list[Step]:
    while ascent.prune():
        # A semi-disjoint cycle has no chord, so its strong-density row reads x(C) ≥ 1.
        if cycle := ascent.one_of(ascent.semi_disjoint_cycles):
            ascent.raise_cover("strong-density", cycle)
        else:
            ascent.raise_density("strong-density", strong=True)
    return ascent.reverse_delete()


def primal_dual_pseudoforest(graph: Instance, ties: Ties, budget: Budget) -> list[Step]:
    """In the manner of Lin, Feng, Fu and Wang: a pseudoforest is left, for twice the dual."""
    ascent = DualAscent(graph, PFDS, ties, budget)
    while ascent.prune():
        if union := ascent.one_of(figure_eights(ascent.semi_disjoint_cycles, ascent.degree)):
            ascent.raise_cover("two-pseudotree-cover", union)
        else:
            ascent.raise_density("weak-density", strong=False)
    return ascent.reverse_delete()
