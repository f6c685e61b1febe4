"""Every registered problem, against its definition by brute force."""

import random
from fractions import Fraction

import pytest

import fvslib
from fvslib.deletion.catalogue import problem_named
from fvslib.deletion.kernel import kernel
from fvslib.deletion.problem import Problem
from fvslib.errors import ChoiceError
from fvslib.model.budget import Budget
from fvslib.model.row import x
from fvslib.solving.optimum import find_optimum
from fvslib.solving.search.bounding_lp import Bound
from fvslib.solving.search.branch_and_cut import SearchNode
from fvslib.solving.search.declared_guide import DeclaredGuide
from fvslib.solving.search.incumbent import Incumbent, WholeCosts
from tests import brute

OTHER_VALUES = ("pseudoforest:0", "pseudoforest:1", "pseudoforest:3")
OTHER_VALUES += ("density:0", "density:2/3", "density:1", "density:1.2000001", "density:2")
every_problem = pytest.mark.parametrize("key", [*fvslib.problems(), *OTHER_VALUES])


def dense_graph(seed, size=7):
    draw = random.Random(seed)
    edges = brute.nx.gnm_random_graph(size, draw.randint(size, 18), seed).edges
    costs = [draw.choice(brute.MIXED_COSTS) for _ in range(size)]
    return brute.instance(size, edges, costs, draw.sample(range(size), 2))


@every_problem
def test_obstructions_and_remainders_follow_the_definition(key):
    problem = problem_named(key)
    for seed in range(12):
        graph, kept = dense_graph(seed), []
        remainder = problem.empty_remainder(graph)
        for v in random.Random(seed).sample(graph.vertices, len(graph.names)):
            allowed, found = (
                brute.may_stay(graph, [*kept, v], key),
                problem.obstruction(graph, [*kept, v]),
            )
            assert remainder.can_keep(v) == remainder.keep(v) == allowed == (not found)
            if allowed:
                kept.append(v)
            else:
                assert set(found) <= {*kept, v}
                assert not brute.may_stay(graph, found, key)


@every_problem
def test_the_optimum_and_the_kernel(key):
    for seed in range(12):
        graph = dense_graph(seed)
        best, value = fvslib.optimum(graph, key), brute.optimum(graph, key)
        assert best.value == value
        if value is not None:
            assert brute.is_solution(graph, best.solution, key)
            deleted, parts = kernel(graph, problem_named(key).reductions, Budget())
            assert graph.cost_of(deleted) + sum(brute.optimum(p, key) for p in parts) == value


@every_problem
def test_no_bounding_row_cuts_off_a_solution(key):
    for seed in range(3):
        graph = dense_graph(seed, 6)
        costs = WholeCosts.of(graph, Budget())
        guide = DeclaredGuide(Incumbent(graph, problem_named(key), costs, set(), Budget()))
        rows = guide.broken_by(Bound(0, {}, [0.1] * 6, {}, 0))
        rows += guide.settled(SearchNode(0, frozenset(), frozenset(graph.vertices))).rows
        for deleted in brute.subsets(graph.vertices):
            if brute.may_stay(graph, set(graph.vertices) - set(deleted), key):
                point = {x(v): Fraction(1) for v in deleted}
                assert all(row.slack(point) >= 0 for row in rows)


class _NoIndependentTriple(Problem):
    """Leaves, components and density all mislead here, so nothing undeclared may be used."""

    key, title, remainder, obstacle = "triple", "No triple", "graph with no triple", "triple"

    def obstruction(self, graph, kept):
        triples = brute.combinations(sorted(kept), 3)
        return next((triple for triple in triples if not graph.edges_within(triple)), ())


def test_a_problem_that_declares_nothing_is_solved_exactly():
    problem = _NoIndependentTriple()
    for seed in range(25):
        graph = brute.random_graph(seed, 5, 8)
        solutions = (s for s in brute.subsets(graph.vertices) if problem.is_solved_by(graph, s))
        value = min(map(graph.cost_of, solutions), default=None)
        assert find_optimum(graph, problem, Budget()).value == value


@pytest.mark.parametrize(
    ("key", "cause"),
    [
        ("pseudoforest", "needs ℓ"),
        ("pseudoforest:3/2", "an integer"),
        ("pseudoforest:-1", "0 or more"),
        ("density:", "ρ is"),
        ("density:1/0", "ρ is"),
        ("fvs:2", "takes no number"),
        ("dens:2", "no problem"),
    ],
)
def test_a_wrong_key_is_refused_with_its_cause(key, cause):
    with pytest.raises(ChoiceError, match=cause):
        fvslib.optimum(fvslib.example("k4"), key)


@pytest.mark.parametrize("name", ["pseudoforest", "density"])
def test_a_huge_parameter_deletes_nothing(name):
    assert fvslib.optimum(fvslib.example("petersen"), f"{name}:1e50").value == 0
