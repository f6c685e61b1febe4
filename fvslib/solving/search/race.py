"""No one method is best on every graph, so they take turns until one of them finishes."""

from collections.abc import Callable, Mapping
from fractions import Fraction

from fvslib.deletion.forest_rules import reduce
from fvslib.deletion.multigraph import Multigraph
from fvslib.solving.search.annealing import anneal
from fvslib.solving.search.branch_and_cut import BranchAndCut
from fvslib.solving.search.branch_and_reduce import branch_and_reduce
from fvslib.solving.search.declared_guide import DeclaredGuide
from fvslib.solving.search.elimination import elimination
from fvslib.solving.search.forest_guide import ForestGuide
from fvslib.solving.search.forests import grow_forests, is_dense
from fvslib.solving.search.incumbent import Incumbent
from fvslib.solving.search.sweeping import sweep

# Each method's share of the work.
_BEFORE_THE_LP = {"sweep": 6, "reduce": 2, "enumerate": 12, "anneal": 1, "cut": 12}
_WITH_A_STRONG_LP = {"sweep": 6, "reduce": 0.3, "enumerate": 12, "anneal": 4, "cut": 12}
_WITH_A_WEAK_LP = {"sweep": 6, "reduce": 6, "enumerate": 6, "anneal": 6, "cut": 4}
_WITH_A_WIDE_GAP = {"sweep": 6, "reduce": 1, "enumerate": 24, "anneal": 12, "cut": 6}
_WIDE_GAP, _NARROW_GAP = Fraction(1, 20), 4
_SHORTEST_TURN = 200


def race(incumbent: Incumbent, after_turn: Callable[[], None]) -> None:
    """Improve the incumbent until it is optimal. Raises `OutOfTimeError` at the time limit."""
    if incumbent.is_optimal:
        return
    if incumbent.problem.reductions.all_cycles:
        graph = Multigraph.of(incumbent.graph, incumbent.costs, incumbent.budget)
        reduce(graph, incumbent.budget)
        cutting = BranchAndCut(incumbent, ForestGuide(graph, incumbent.budget))
        methods = {
            "reduce": branch_and_reduce(graph, incumbent),
            "enumerate": (grow_forests if is_dense(graph) else elimination)(graph, incumbent),
            "sweep": sweep(graph, incumbent),
            "anneal": anneal(incumbent),
            "cut": cutting.turns(),
        }
    else:
        cutting = BranchAndCut(incumbent, DeclaredGuide(incumbent))
        methods = {"cut": cutting.turns()}
        if incumbent.problem.cycles_per_component:
            graph = Multigraph.of(incumbent.graph, incumbent.costs, incumbent.budget)
            methods["enumerate"] = elimination(graph, incumbent)
    used = dict.fromkeys(methods, 0.0)
    while not incumbent.is_optimal:
        incumbent.budget.check()
        shares = _shares(cutting, incumbent)
        name = min(used, key=used.__getitem__)
        work = 0.0
        for step in methods[name]:
            work += step
            if work >= _SHORTEST_TURN:
                used[name] += work / shares[name]
                break
        else:
            del used[name]
        after_turn()


def _shares(cutting: BranchAndCut, incumbent: Incumbent) -> Mapping[str, float]:
    """An LP is weak if it proves no more than one density row does.

    Branching seldom closes a wide gap, so the time is then better spent on cheaper solutions.
    """
    if not incumbent.hint_count:
        return _BEFORE_THE_LP
    if cutting.is_weak:
        return _WITH_A_WEAK_LP
    # With unit costs, a few vertices are a large share of a small optimum, but soon branched on.
    gap = incumbent.cost - incumbent.bound
    is_wide = cutting.has_stalled and gap > _WIDE_GAP * incumbent.cost and gap > _NARROW_GAP
    return _WITH_A_WIDE_GAP if is_wide else _WITH_A_STRONG_LP
