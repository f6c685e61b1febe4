"""The exercises on the simplex method and the neighbouring algorithms, against brute force."""

import json
from fractions import Fraction
from itertools import product
from pathlib import Path

import networkx as nx
import pytest
from scipy.optimize import linprog

from fvslib.exercises.catalogue import puzzle
from fvslib.views.blocks import as_assigned, as_picked
from fvslib.views.spec import ViewSpec
from tests import brute
from tests.exercises.test_exercises import accepted_sets, fingerprint

SEEDS = range(1, 5)


def judged(task, **choices):
    return task.judge(ViewSpec("exercise", task.graph, choices))


def test_a_link_keeps_its_exercise():
    frozen = json.loads(Path(__file__).with_name("algorithm-exercises-version-1.json").read_text())
    assert len(frozen) == 4 and {key: fingerprint(key) for key in frozen} == frozen


@pytest.mark.parametrize("seed", SEEDS)
def test_only_the_far_end_of_the_edge_is_the_pivots_answer(seed):
    task = puzzle("pivot", seed)
    rows = brute.rows_of(task.graph, "cycle-cover") + [({v: 1}, 0) for v in task.graph.vertices]
    start, end = task.pivot.origin.values, task.end
    assert min(brute.slack(row, end) for row in rows) == 0
    assert brute.rank(row[0] for row in rows if brute.slack(row, end) == 0) == len(end)
    shared = (row[0] for row in rows if brute.slack(row, start) == brute.slack(row, end) == 0)
    assert brute.rank(shared) == len(end) - 1

    def at(share):
        values = {v: a + share * (b - a) for v, (a, b) in enumerate(zip(start, end, strict=True))}
        return judged(task, answer=as_assigned(task.graph, values))

    assert at(1).right and "further" in at(Fraction(1, 2)).reason and "slack" in at(0).reason


@pytest.mark.parametrize("seed", SEEDS)
def test_the_cycle_run_has_one_answer_which_a_plain_simulation_finds(seed):
    task = puzzle("run-cycles", seed)
    graph, bought, bound = task.graph, [], 0
    owed, rest = list(graph.costs), nx.k_core(nx.Graph(graph.edges), 2)
    while rest:
        *_, cycle = min(
            (sum(rest.degree(v) > 2 for v in c), len(c), c) for c in nx.simple_cycles(rest)
        )
        bought.append(min(cycle, key=owed.__getitem__))
        amount = owed[bought[-1]]
        bound += amount
        owed = [debt - amount if v in cycle else debt for v, debt in enumerate(owed)]
        rest = nx.k_core(rest.subgraph(set(rest) - {bought[-1]}), 2)
    solution = set(bought)
    for v in reversed(bought):
        if brute.is_solution(graph, solution - {v}, "fvs"):
            solution.remove(v)
    assert len(solution) < len(bought)
    assert accepted_sets(task, second=str(bound)) == {tuple(sorted(solution))}
    assert not judged(task, answer=as_picked(graph, solution), second=str(bound + 1)).right


@pytest.mark.parametrize("seed", SEEDS)
def test_the_drops_come_from_the_fewest_edges_to_remove(seed):
    task = puzzle("nullity", seed)
    graph = task.graph

    def nullity(gone):
        edges = {pair for pair in graph.edges if gone not in pair}
        for removed in brute.subsets(edges):
            rest = brute.instance(len(graph.names), edges - set(removed))
            if brute.may_stay(rest, rest.vertices, task.problem.key):
                return len(removed)
        raise AssertionError

    whole = nullity(None)
    drops = {v: whole - nullity(v) for v in graph.vertices}
    density = {v: len(graph.neighbours[v]) - 1 for v in graph.vertices}
    assert judged(task, answer=as_assigned(graph, drops), second=str(whole)).right
    assert not judged(task, answer=as_assigned(graph, density), second=str(whole)).right
    assert not judged(task, answer=as_assigned(graph, drops), second=str(whole + 1)).right


@pytest.mark.parametrize("seed", SEEDS)
def test_the_threshold_point_is_feasible_and_every_densest_set_counts(seed):
    task = puzzle("threshold", seed)
    graph, x = task.graph, task.values
    arcs = [(pair, end) for pair, side in product(graph.edges, (0, 1)) for end in [pair[side]]]
    rows = [[-(arc[0] == pair) for arc in arcs] for pair in graph.edges]
    rows += [[int(arc[1] == v) for arc in arcs] for v in graph.vertices]
    bounds = [x[u] + x[v] - 1 for u, v in graph.edges] + [task.asked * (1 - value) for value in x]
    assert linprog([0] * len(arcs), A_ub=rows, b_ub=list(map(float, bounds))).success

    threshold = (1 - task.asked / task.promised) / 2
    left = [s for s in brute.subsets(v for v in graph.vertices if x[v] <= threshold) if s]
    density = {s: Fraction(len(brute.induced(graph, s).edges), len(s)) for s in left}
    densest = {s for s in left if density[s] == max(density.values())}
    assert accepted_sets(task, second=str(threshold)) == densest
    assert not judged(task, **task.solution | {"second": str(threshold / 2)}).right
