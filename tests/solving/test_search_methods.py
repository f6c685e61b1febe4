"""Each method of the search alone, since in a race the fastest hides the others' faults."""

import random
from itertools import islice

import igraph
import pytest

from fvslib.deletion.catalogue import FVS, PFDS
from fvslib.deletion.forest_rules import reduce
from fvslib.deletion.multigraph import Multigraph
from fvslib.model.budget import Budget
from fvslib.solving.search.annealing import anneal
from fvslib.solving.search.branch_and_cut import BranchAndCut
from fvslib.solving.search.branch_and_reduce import branch_and_reduce
from fvslib.solving.search.elimination import elimination
from fvslib.solving.search.forest_guide import ForestGuide
from fvslib.solving.search.forests import grow_forests
from fvslib.solving.search.incumbent import Incumbent, WholeCosts
from tests import brute


def case(seed):
    """A graph with double edges and undeletable vertices, and igraph's optimum of it."""
    draw = random.Random(seed)
    size = draw.randint(10, 15)
    edges = list(brute.nx.gnm_random_graph(size, draw.randint(2 * size, 3 * size), seed).edges)
    doubled = draw.sample(edges, draw.randint(0, 4))
    edges += [(end, size + i) for i, pair in enumerate(doubled) for end in pair]
    costs = [draw.randint(1, 1 + seed % 3 * 4) for _ in range(size)] + [10**6] * len(doubled)
    costs[0] = 10**6
    theirs = igraph.Graph(len(costs), edges).feedback_vertex_set(weights=costs)
    graph = brute.instance(len(costs), edges, ["inf" if c == 10**6 else c for c in costs])
    return graph, graph.cost_of(theirs)


@pytest.fixture(scope="module")
def cases():
    return [case(seed) for seed in range(45)]


def fresh_incumbent(graph, problem=FVS):
    everything = set(graph.vertices) - graph.undeletable
    return Incumbent(graph, problem, WholeCosts.of(graph, Budget()), everything, Budget())


def branch_and_cut(graph, incumbent):
    # With no rounding, only the branching can find the optimum, so no wrong bound goes unseen.
    incumbent.offer_order = lambda _: None
    return BranchAndCut(incumbent, ForestGuide(graph, Budget())).turns()


@pytest.mark.parametrize("method", [branch_and_reduce, elimination, grow_forests, branch_and_cut])
@pytest.mark.slow
def test_an_exact_method_finds_the_optimum_alone(method, cases):
    for graph, value in cases:
        incumbent = fresh_incumbent(graph)
        left = Multigraph.of(graph, incumbent.costs, Budget())
        reduce(left, Budget())
        for _ in method(left, incumbent) if left.edges else ():
            assert incumbent.bound * incumbent.unit <= value
        if left.edges:
            assert incumbent.is_optimal
            assert graph.cost_of(incumbent.best) == value
            assert brute.is_solution(graph, incumbent.best, "fvs")


@pytest.mark.slow
def test_elimination_finds_the_cheapest_pseudoforest_deletion_set():
    for seed in range(120):
        graph = brute.random_graph(seed, 6, 9, costs=(1, 1, 2, 3, 7, 7, 9, "inf"))
        if PFDS.obstruction(graph, graph.undeletable):
            continue
        incumbent = fresh_incumbent(graph, PFDS)
        list(elimination(Multigraph.of(graph, incumbent.costs, Budget()), incumbent))
        assert incumbent.is_optimal
        assert brute.is_solution(graph, incumbent.best, "pfds")
        assert graph.cost_of(incumbent.best) == brute.optimum(graph, "pfds"), seed


def test_annealing_gives_solutions_and_mostly_the_optimum(cases):
    reached = 0
    for graph, value in cases[:15]:
        incumbent = fresh_incumbent(graph)
        list(islice(anneal(incumbent), 1000))
        assert brute.is_solution(graph, incumbent.best, "fvs")
        assert graph.cost_of(incumbent.best) == incumbent.cost * incumbent.unit
        reached += graph.cost_of(incumbent.best) == value
    assert reached >= 10
