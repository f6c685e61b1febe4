"""The built-in kinds on a lecturer's graph."""

import json
import random
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest

from fvslib import Instance
from fvslib.errors import GraphError
from fvslib.exercises.catalogue import EXERCISES
from fvslib.exercises.posing import judge, pose
from fvslib.graphs.layout import with_positions
from fvslib.model.budget import Budget
from fvslib.model.row import x
from fvslib.views.build import build
from fvslib.views.spec import ViewSpec

ON_ANY_GRAPH = [key for key, kind in EXERCISES.items() if kind.on_graph]


def campus(seed, size=10, edges=16):
    graph = nx.relabel_nodes(nx.gnm_random_graph(size, edges, seed), lambda v: f"Hall {v}")
    draw = random.Random(seed)
    nx.set_node_attributes(graph, {v: draw.randint(1, 4) for v in graph}, "cost")
    return with_positions(Instance.from_networkx(graph))


def spec_of(key, graph, **more):
    return ViewSpec("exercise", graph, {"exercise": key, "own-graph": True, **more})


@pytest.mark.slow
@pytest.mark.parametrize("key", ON_ANY_GRAPH)
def test_a_kind_is_posed_on_the_graph_or_refuses_it(key):
    awkward = replace(campus(3), costs=(float("inf"), Fraction(0), *campus(3).costs[2:]))
    graphs = [
        campus(1),
        campus(2),
        awkward,
        with_positions(Instance.from_networkx(nx.path_graph(4))),
    ]
    if key in ("laminar-basis", "lose-factor"):  # Few graphs, or few costs, are suitable.
        drawn = (
            pose(ViewSpec("exercise", Instance(), {"exercise": key, "seed": seed}), Budget())
            for seed in (1, 2)
        )
        graphs += [replace(one.graph, names=campus(1, len(one.graph.names)).names) for one in drawn]
    posed = 0
    for graph in graphs:
        try:
            puzzle = pose(spec := spec_of(key, graph), Budget())
        except GraphError:
            continue
        posed += 1
        assert (puzzle.graph.labels, puzzle.graph.edges) == (graph.labels, graph.edges)
        assert judge(spec, puzzle.solution, Budget()).right
        assert not judge(spec, {}, Budget()).credit
        assert "A solution" in str(build(spec_of(key, graph, solution=True)).frames[0].body)
    assert posed >= 2


def weak_density_row(graph, members):
    inside = nx.Graph(graph.edges).subgraph(members)
    degrees = [dict(inside.degree).get(v, 0) - 1 if v in members else 0 for v in graph.vertices]
    return np.array(degrees), len(inside.edges) - len(members)


@pytest.mark.parametrize("key", ["uncross", "complete-chain"])
@pytest.mark.parametrize("seed", [0, 2, 3])
def test_the_point_on_a_given_graph_is_feasible_and_its_sets_are_as_stated(key, seed):
    graph = campus(seed, 8, 12)
    puzzle = pose(spec_of(key, graph, seed=seed), Budget())
    point = np.array([puzzle.point.get(x(v), 0) for v in graph.vertices])
    every_set = (frozenset(s) for size in range(1, 9) for s in combinations(range(8), size))
    rows = {members: weak_density_row(graph, members) for members in every_set}
    slack = {members: row @ point - bound for members, (row, bound) in rows.items()}
    assert min(slack.values()) == 0
    if key == "uncross":
        a, b = puzzle.a, puzzle.b
        assert max(point) < Fraction(1, 2) and a - b and b - a
        assert slack[a] == slack[b] == slack[a & b] == slack[a | b] == 0
    else:
        missing = frozenset(ViewSpec("exercise", graph, puzzle.solution).picked("answer"))
        chain = sorted([*puzzle.chain, missing], key=len)
        assert all(a < b for a, b in pairwise(chain)) and not any(slack[s] for s in chain)
        on_support = [rows[members][0][point > 0] for members in chain]
        assert np.linalg.matrix_rank(on_support) == len(chain) == sum(point > 0)


@pytest.mark.parametrize(
    ("key", "graph", "reason"),
    [
        ("uncross", nx.cycle_graph(5), "pseudoforest"),
        ("uncross", nx.complete_graph(4), "two tight sets that cross"),
        ("complete-chain", nx.complete_graph(4), "chain basis"),
        ("complete-chain", nx.wheel_graph(17), "more than 16"),
        ("lose-factor", nx.path_graph(4), "no cycle"),
        ("lose-factor", nx.cycle_graph(5), "more than twice its bound"),
    ],
)
def test_a_graph_that_does_not_allow_the_exercise_is_refused_with_the_reason(key, graph, reason):
    with pytest.raises(GraphError, match=reason):
        pose(spec_of(key, Instance.from_networkx(graph)), Budget())


def by_the_stated_rules(graph):
    """The primal–dual algorithm on cycles, with all cycles listed by NetworkX."""
    whole = graph.to_networkx()
    owed, bought, bound = dict(whole.nodes(data="cost")), [], 0
    while (left := nx.k_core(nx.Graph(nx.restricted_view(whole, bought, [])), 2)).edges:
        cycle = min(
            nx.simple_cycles(left),
            key=lambda c: (sum(left.degree[v] > 2 for v in c), len(c), sorted(c)),
        )
        bound += (amount := min(owed[v] for v in cycle))
        owed |= {v: owed[v] - amount for v in cycle}
        bought.append(min(v for v in cycle if not owed[v]))
    for v in reversed(list(bought)):
        if nx.is_forest(nx.restricted_view(whole, set(bought) - {v}, [])):
            bought.remove(v)
    return {"answer": json.dumps(bought), "second": str(bound)}


def test_the_rules_that_run_cycles_states_lead_to_its_answer_whatever_the_ties():
    for seed in range(40):
        graph = campus(seed, 9, 11 + seed % 6)
        assert judge(spec_of("run-cycles", graph), by_the_stated_rules(graph), Budget()).right, seed
