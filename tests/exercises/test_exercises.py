"""Generated exercises are solvable and not trivial, and the checker is the mathematics."""

import json
import random
import re
from dataclasses import replace
from fractions import Fraction
from itertools import product
from operator import le, ne
from pathlib import Path

import networkx as nx
import pytest
from scipy.optimize import linprog

from fvslib import Instance
from fvslib.exercises.catalogue import EXERCISES, puzzle
from fvslib.model.row import x
from fvslib.render.payload import payload
from fvslib.views.blocks import as_picked
from fvslib.views.build import build
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import plain
from tests import brute

SEEDS = range(1, 5)
FROZEN = Path(__file__).with_name("exercises-version-1.json")


def accepts(task, **choices):
    return task.judge(ViewSpec("exercise", task.graph, choices)).right


def accepted_sets(task, **more):
    sets = brute.subsets(task.graph.vertices)
    return {s for s in sets if accepts(task, answer=as_picked(task.graph, s), **more)}


def values_of(task):
    return [task.point.get(x(v), 0) for v in task.graph.vertices]


def slack_of(task, members):
    return brute.slack(brute.density_row(brute.induced(task.graph, members), 0), values_of(task))


def shown(key, **choices):
    view = build(ViewSpec("exercise", Instance(), {"exercise": key, **choices}))
    return re.sub("<[^>]*>", "", "".join(payload(view)["html"]))


@pytest.mark.parametrize("key", EXERCISES)
@pytest.mark.slow
def test_its_own_solution_is_right_and_doing_nothing_or_picking_all_is_not(key):
    for task in (puzzle(key, seed) for seed in SEEDS):
        everything = as_picked(task.graph, task.graph.vertices)
        assert accepts(task, **task.solution)
        assert not accepts(task) and not accepts(task, answer=everything, second=everything)


@pytest.mark.parametrize("key", EXERCISES)
def test_every_state_renders_and_garbage_is_only_wrong(key):
    assert "A solution." in (text := shown(key, hints=9, solution=True)) and "Hint 2" in text
    assert not re.search(r"[$\\]|\*\*", text)
    assert "Right." in shown(key, checked=True, **puzzle(key, 1).solution)
    for garbage in ('{"a": "-1", "0": "x"}', '[["a"], 3, "a"]', "{"):
        assert "Not yet." in shown(key, checked=True, answer=garbage, second="1/0")


def numbers_in(given):
    """Whether "x =" and zeros are written is the picture's business, not the exercise's."""
    return [value.removeprefix("x = ") or "0" for value in given.split("|")]


def fingerprint(key):
    task = puzzle(key, 1)
    scene = task.scene(ViewSpec("exercise", task.graph))
    return {
        "edges": " ".join(f"{u}-{v}" for u, v in task.graph.edges),
        "costs": " ".join(map(str, task.graph.costs)),
        "given": numbers_in("|".join(mark.value for _, mark in sorted(scene.marks.items()))),
        "sets": [list(hull.vertices) for hull in scene.sets],
        "numbers": re.findall(r"\d+(?:/\d+)?", plain(task.question)),
    }


def test_a_link_keeps_its_exercise():
    frozen = json.loads(FROZEN.read_text())
    frozen = {key: {**one, "given": numbers_in(one["given"])} for key, one in frozen.items()}
    assert frozen and {key: fingerprint(key) for key in frozen} == frozen


@pytest.mark.parametrize("problem", ["fvs", "pfds"])
def test_exactly_the_cheapest_solutions_count(problem):
    task = puzzle(f"cheapest-{problem}", 2)
    graph, best = task.graph, brute.optimum(task.graph, problem)
    equal = (s for s in brute.subsets(graph.vertices) if graph.cost_of(s) == best)
    assert accepted_sets(task) == {s for s in equal if brute.is_solution(graph, s, problem)}


def test_exactly_the_violated_sets_count():
    task = puzzle("violated-density", 1)
    assert accepted_sets(task) == {
        s for s in brute.subsets(task.graph.vertices) if slack_of(task, s) < 0
    }


def test_exactly_the_vertex_sets_of_light_cycles_count():
    for task in (puzzle("light-cycle", seed) for seed in (1, 2, 3)):
        cycles, values = nx.simple_cycles(nx.Graph(task.graph.edges)), values_of(task)
        light = {tuple(sorted(cycle)) for cycle in cycles if sum(values[v] for v in cycle) < 1}
        assert accepted_sets(task) == light


@pytest.mark.slow
def test_both_ways_round_the_cycle_count_and_nothing_else():
    task = puzzle("orient", 1)
    labels, right = task.graph.labels, 0
    for arcs in product(*(((u, v), (v, u)) for u, v in task.graph.edges)):
        verdict = accepts(task, answer=json.dumps([[labels[h], labels[t]] for h, t in arcs]))
        assert verdict == (len({head for head, _ in arcs}) == len(arcs))
        right += verdict
    assert right == 2


def test_every_sharing_with_no_load_above_1_counts_and_none_beside_it():
    task = puzzle("share-edges", 1)
    graph, labels, half = task.graph, task.graph.labels, Fraction(1, 2)
    needs = [int(2 * (1 - task.x[u] - task.x[v])) for u, v in graph.edges]

    def fits(halves):
        load = [int(2 * value) for value in task.x]
        for (u, v), need, to_v in zip(graph.edges, needs, halves, strict=True):
            load[u], load[v] = load[u] + need - to_v, load[v] + to_v
        return max(load) <= 2

    def clicks(halves):
        for (u, v), to_v in zip(graph.edges, halves, strict=True):
            yield from [(labels[u], labels[v]), *[(labels[v], labels[u])] * to_v]

    every = list(product(*(range(need + 1) for need in needs)))
    right = list(filter(fits, every))
    near = [h for h in every if any(sum(map(ne, h, good)) <= 1 for good in right)]
    assert task.unit == half and len(near) > len(right) > 1
    assert [h for h in near if accepts(task, answer=json.dumps(list(clicks(h))))] == right


def test_other_shares_count_too():
    task = puzzle("share-edges", 1)
    labels, clicks = task.graph.labels, json.loads(task.solution["answer"])
    spec = ViewSpec("exercise", task.graph, task.solution)
    shares = {(a.tail, a.head): Fraction(a.text) for a in task.scene(spec).arrows}
    cycles = nx.simple_cycles(nx.DiGraph(list(shares)))
    cycle = next(cycle for cycle in cycles if len(cycle) > 2)
    turned = [[labels[u], labels[v]] for u, v in zip(cycle, cycle[1:] + cycle[:1], strict=True)]
    assert accepts(task, answer=json.dumps(clicks + turned))
    assert not accepts(task, answer=json.dumps(clicks + turned[1:]))


def test_the_next_tight_vertex_and_its_dual_in_any_spelling():
    for task in (puzzle("next-tight", seed) for seed in SEEDS):
        rest = brute.induced(task.graph, task.board.left)
        times = {v: task.board.owed[v] / (degree - 1) for v, degree in rest.degree}
        least = min(times.values())
        for v, time in times.items():
            answer, doubled = (
                as_picked(task.graph, [v]),
                f"{2 * time.numerator}/{2 * time.denominator}",
            )
            assert accepts(task, answer=answer, second=doubled) == (time == least)
            assert not accepts(task, answer=answer, second=str(least + 1))


def test_only_one_vertex_can_be_the_next_tight_one():
    task = puzzle("next-tight", 1)
    assert {len(s) for s in accepted_sets(task, second=task.solution["second"])} == {1}


def smallest(key):
    return min((puzzle(key, seed) for seed in range(1, 30)), key=lambda task: len(task.graph.names))


def coefficients(task, members):
    return brute.density_row(brute.induced(task.graph, members), 0)[0]


def test_among_all_sets_those_that_complete_the_chain_count():
    task = smallest("complete-chain")
    zeros = [{v: 1} for v, value in enumerate(values_of(task)) if not value]
    given = [*zeros, *(coefficients(task, s) for s in task.chain)]
    assert accepted_sets(task) == {
        s
        for s in brute.subsets(task.graph.vertices)
        if all(set(s) <= t or t <= set(s) for t in task.chain)
        and slack_of(task, s) == 0
        and brute.rank([*given, coefficients(task, s)]) == len(task.graph.names)
    }


def test_among_all_tight_sets_only_the_pairs_with_the_same_sum_uncross():
    task = smallest("uncross")
    tight = [s for s in brute.subsets(task.graph.vertices) if slack_of(task, s) == 0]
    rows = {s: coefficients(task, s) for s in (*tight, task.a, task.b)}

    def total(*sets):
        return [sum(rows[s].get(v, 0) for s in sets) for v in task.graph.vertices]

    for inner in tight:
        for outer in (s for s in tight if abs(len(inner) + len(s) - len(task.a) - len(task.b)) < 3):
            right = set(inner) <= set(outer) and total(inner, outer) == total(task.a, task.b)
            picked = {
                "answer": as_picked(task.graph, inner),
                "second": as_picked(task.graph, outer),
            }
            assert accepts(task, **picked) == right
    assert accepted_sets(task, second=task.solution["second"]) == {tuple(sorted(task.a & task.b))}


def test_every_tight_set_that_fits_completes_the_chain():
    for task in (puzzle("complete-chain", seed) for seed in SEEDS):
        whole = [task.core.union(*petals) for petals in brute.subsets(task.petals)]
        fits = [s for s in whole if all(s < t or t < s for t in task.chain)]
        assert fits and all(slack_of(task, s) == 0 for s in whole)
        assert [s for s in whole if accepts(task, answer=as_picked(task.graph, s))] == fits


def test_the_sets_to_uncross_are_tight_and_cross_and_only_their_meet_and_join_count():
    for task in (puzzle("uncross", seed) for seed in SEEDS):
        assert task.a - task.b and task.b - task.a
        assert slack_of(task, task.a) == slack_of(task, task.b) == 0
        whole = [task.core.union(*petals) for petals in brute.subsets(task.petals)]
        for inner, outer in product(whole, repeat=2):
            choices = {
                "answer": as_picked(task.graph, inner),
                "second": as_picked(task.graph, outer),
            }
            assert accepts(task, **choices) == (
                (inner, outer) == (task.a & task.b, task.a | task.b)
            )


def test_a_dual_counts_only_if_feasible_and_large_enough_and_its_claim_is_true():
    for task in (puzzle("dual-bound", seed) for seed in SEEDS):
        prices = {i: Fraction(p) for i, p in json.loads(task.solution["answer"]).items()}
        for factor, right in ((1, True), (Fraction(1, 2), False), (9, False)):
            scaled = json.dumps({i: f"{float(p * factor)}" for i, p in prices.items()})
            assert accepts(task, answer=scaled) == right
        assert task.target <= brute.optimum(task.graph, "fvs")


def test_among_all_small_dual_values_the_feasible_and_large_ones_count():
    task = min((puzzle("dual-bound", seed) for seed in SEEDS), key=lambda task: len(task.rows))
    graph = task.graph
    rows = [(dict.fromkeys(row.witness.vertices, 1), 1) for row in task.rows[:-1]]
    rows.append(brute.density_row(nx.Graph(graph.edges), 0))
    verdicts = set()
    for duals in product(range(4), repeat=len(rows)):
        used = list(zip(duals, rows, strict=True))
        paid = [sum(dual * row[0].get(v, 0) for dual, row in used) for v in graph.vertices]
        bound = sum(dual * row[1] for dual, row in used)
        right = all(map(le, paid, graph.costs)) and bound >= task.target
        assert accepts(task, answer=json.dumps(dict(enumerate(duals)))) == right
        verdicts.add(right)
    assert verdicts == {True, False}


def test_costs_count_when_another_solver_finds_the_gap():
    task, draw, verdicts = puzzle("large-gap", 1), random.Random(0), set()
    rows = [row for row in brute.rows_of(task.graph, "weak-density") if row[1] > 0]
    matrix = [[-row.get(v, 0) for v in task.graph.vertices] for row, _ in rows]
    for _ in range(12):
        costs = json.loads(task.solution["answer"])
        costs |= {draw.choice(list(costs)): draw.choice("0139") for _ in range(2)}
        graph = replace(task.graph, costs=tuple(map(Fraction, costs.values())))
        lp = linprog(
            list(map(float, graph.costs)), matrix, [-b for _, b in rows], bounds=(0, 1)
        ).fun
        right = lp > 0 and brute.optimum(graph, "pfds") > task.target * lp - 1e-9
        assert accepts(task, answer=json.dumps(costs)) == right
        verdicts.add(bool(right))
    assert verdicts == {True, False}


def test_other_costs_with_the_same_gap_count():
    task = puzzle("large-gap", 1)
    costs = json.loads(task.solution["answer"])
    assert accepts(task, answer=json.dumps({v: str(Fraction(c) / 7) for v, c in costs.items()}))
    assert not accepts(task, answer=json.dumps(dict.fromkeys(costs, "inf")))
