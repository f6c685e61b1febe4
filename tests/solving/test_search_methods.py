"""Each method of the search alone, since in a race the fastest hides the others' faults."""

import math
import random
from itertools import islice

import igraph
import pytest

import fvslib
from fvslib.deletion.catalogue import FVS, problem_named
from fvslib.deletion.forest_rules import reduce
from fvslib.deletion.multigraph import Multigraph
from fvslib.model.budget import Budget
from fvslib.solving.greedy import greedy_solution
from fvslib.solving.search.annealing import anneal
from fvslib.solving.search.branch_and_cut import BranchAndCut
from fvslib.solving.search.branch_and_reduce import branch_and_reduce
from fvslib.solving.search.declared_guide import DeclaredGuide
from fvslib.solving.search.elimination import _ONE_CYCLE, _lies_within, elimination
from fvslib.solving.search.forest_guide import ForestGuide
from fvslib.solving.search.forests import grow_forests
from fvslib.solving.search.incumbent import Incumbent, WholeCosts
from fvslib.solving.search.sweeping import sweep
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


@pytest.mark.parametrize("key", ["pfds", "pseudoforest:2", "pseudoforest:3", "pseudoforest:5"])
@pytest.mark.slow
def test_elimination_finds_the_cheapest_pseudoforest_deletion_set(key):
    problem = problem_named(key)
    for seed in range(120 if key == "pfds" else 40):
        graph = brute.random_graph(seed, 6, 9, costs=(1, 1, 2, 3, 7, 7, 9, "inf"))
        if problem.obstruction(graph, graph.undeletable):
            continue
        incumbent = fresh_incumbent(graph, problem)
        list(elimination(Multigraph.of(graph, incumbent.costs, Budget()), incumbent))
        assert incumbent.is_optimal
        assert brute.is_solution(graph, incumbent.best, key)
        assert graph.cost_of(incumbent.best) == brute.optimum(graph, key), seed


@pytest.mark.parametrize("cycles", [1, 2, 3])
def test_a_long_chain_of_triangles_is_solved_for_any_number_of_cycles(cycles):
    """Deleting a shared vertex breaks two triangles, and `cycles` more may lie between two such."""
    count = 200
    edges = [(v, v + 1) for v in range(2 * count)] + [(v, v + 2) for v in range(0, 2 * count, 2)]
    best = fvslib.optimum(brute.nx.Graph(edges), f"pseudoforest:{cycles}")
    assert best.value == math.ceil((count - cycles) / (cycles + 2))


def test_two_components_with_two_cycles_each_do_not_dominate_one_with_two():
    """An edge between them would make four cycles, and within the single component only three."""
    one, two = _ONE_CYCLE, 3 * _ONE_CYCLE
    assert not _lies_within(frozenset([0b01 | two, 0b10 | two]), frozenset([0b11 | two]))
    assert _lies_within(frozenset([0b01 | one, 0b10 | one]), frozenset([0b11 | one]))


@pytest.mark.parametrize("key", ["pfds", "density:2", "density:3/2", "pseudoforest:2"])
@pytest.mark.slow
def test_branch_and_cut_finds_the_optimum_alone_with_declared_rows(key):
    for seed in range(8):
        draw = random.Random(seed)
        edges = list(brute.nx.gnm_random_graph(9, 23, seed).edges)
        graph = brute.instance(9, edges, [draw.randint(1, 5) for _ in range(9)])
        incumbent = fresh_incumbent(graph, problem_named(key))
        incumbent.offer_order = lambda _: None
        list(BranchAndCut(incumbent, DeclaredGuide(incumbent)).turns())
        assert graph.cost_of(incumbent.best) == brute.optimum(graph, key), seed


def test_sweeps_give_solutions_and_meet_the_bound_on_a_cubic_lattice():
    lattice = brute.nx.hexagonal_lattice_graph(30, 30, periodic=True)
    place = {v: i for i, v in enumerate(random.Random(0).sample(list(lattice), len(lattice)))}
    graph = brute.instance(len(place), [(place[u], place[v]) for u, v in lattice.edges])
    incumbent = fresh_incumbent(graph)
    incumbent.offer(greedy_solution(graph, FVS))
    # Deleting a vertex of degree 3 lowers the number of independent cycles by at most 2.
    least = math.ceil((len(graph.edges) - len(graph.names) + 1) / 2)
    incumbent.prove(least)
    assert incumbent.cost > least
    list(sweep(Multigraph.of(graph, incumbent.costs, Budget()), incumbent))
    assert brute.is_solution(graph, incumbent.best, "fvs")
    assert len(incumbent.best) == least


def test_annealing_gives_solutions_and_mostly_the_optimum(cases):
    reached = 0
    for graph, value in cases[:15]:
        incumbent = fresh_incumbent(graph)
        list(islice(anneal(incumbent), 1000))
        assert brute.is_solution(graph, incumbent.best, "fvs")
        assert graph.cost_of(incumbent.best) == incumbent.cost * incumbent.unit
        reached += graph.cost_of(incumbent.best) == value
    assert reached >= 10
