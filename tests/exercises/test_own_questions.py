"""A lecturer's own questions: every type is judged as brute force judges it."""

import json
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest

from fvslib import Instance
from fvslib.errors import FvsError
from fvslib.exercises.options import without_key
from fvslib.exercises.own.question import read_question
from fvslib.exercises.own.specs import question_spec
from fvslib.exercises.posing import judge, judge_with_credit, pose
from fvslib.export.links import decode_link, link_code
from fvslib.graphs.layout import with_positions
from fvslib.model.budget import Budget
from fvslib.views.spec import ViewSpec
from tests.session.client import Client

HOUSE = nx.relabel_nodes(nx.house_x_graph(), dict(enumerate("abcde")))
nx.set_node_attributes(HOUSE, dict(zip("abcde", (2, 3, 4, 2, 1), strict=True)), "cost")
GRAPH = with_positions(Instance.from_networkx(HOUSE))
SETS = [s for size in range(1, 6) for s in combinations("abcde", size)]
POINT = {"a": "1/3", "b": "1/3", "c": "1/3", "d": "1/6"}


def question(**fields):
    fields = {name.replace("_", "-"): value for name, value in fields.items()}
    return question_spec(read_question({"ask": "Well?", **fields}), GRAPH)


def credit(spec, answer):
    text = answer if isinstance(answer, str) else json.dumps(answer)
    return judge(spec, {"answer": text}, Budget()).credit


def accepted_sets(spec):
    puzzle = pose(spec, Budget())
    assert judge_with_credit(puzzle, puzzle.solution).right
    return {s for s in SETS if judge_with_credit(puzzle, {"answer": json.dumps(s)}).right}


def leaves_a_forest(deleted):
    return not nx.cycle_basis(nx.restricted_view(HOUSE, deleted, []))


def cost_of(vertices):
    return sum(HOUSE.nodes[v]["cost"] for v in vertices)


def test_solutions_are_judged_by_their_property():
    solutions = {s for s in SETS if leaves_a_forest(s)}
    minimal = {s for s in solutions if not any(set(t) < set(s) for t in solutions)}
    cheapest = {s for s in solutions if cost_of(s) == min(map(cost_of, solutions))}
    assert cheapest < minimal < solutions
    for wanted, right in (("solution", solutions), ("minimal", minimal), ("cheapest", cheapest)):
        assert accepted_sets(question(answer=wanted)) == right


def test_violated_and_tight_sets_are_judged_at_the_given_point():
    x = {v: Fraction(POINT.get(v, 0)) for v in HOUSE}
    totals = {tuple(sorted(c)): sum(x[v] for v in c) for c in nx.simple_cycles(HOUSE)}
    at_point = {"relaxation": "cycle-cover", "point": POINT}
    assert accepted_sets(question(answer="violated", **at_point)) == {
        c for c in totals if totals[c] < 1
    }
    assert accepted_sets(question(answer="tight", **at_point)) == {
        c for c in totals if totals[c] == 1
    }
    dense = {
        s
        for s in SETS
        if sum((d - 1) * x[v] for v, d in HOUSE.subgraph(s).degree)
        < HOUSE.subgraph(s).size() - len(s)
    }
    at_point["relaxation"] = "weak-density"
    assert accepted_sets(question(answer="violated", **at_point)) == dense


def test_numbers_are_exact_and_each_of_several_earns_its_share():
    third = question(answer="optimum / 12")
    assert [credit(third, text) for text in ("1/3", "⅓", "2/6", "0.333", "x", "")] == [
        1,
        1,
        1,
        0,
        0,
        0,
    ]
    assert credit(question(answer=-1.5), "−3/2") == 1
    both = question(answer={"Edges": "edges", "Optimum": "optimum"})
    assert [credit(both, {"0": "8", "1": one}) for one in ("4", "5", "?")] == [1, 0.5, 0.5]


def test_ticking_everything_earns_nothing():
    several = question(options=["p", "q", "r", "s"], answer=["p", "r"])
    ticks = ("AC", "A", "ABC", "ABCD", "B")
    assert [credit(several, dict.fromkeys(one, True)) for one in ticks] == [1, 0.5, 0.5, 0, 0]
    assert [credit(question(options=[1, 2], answer=2), one) for one in "AB"] == [0, 1]


@pytest.mark.slow
def test_points_and_duals_are_checked_from_the_definitions():
    lp = {"relaxation": "cycle-cover"}
    whole, halves = {"a": 1, "d": 1}, dict.fromkeys("abcde", "1/2")
    assert [credit(question(answer="feasible", **lp), one) for one in (whole, halves, POINT)] == [
        1,
        1,
        0,
    ]
    assert [credit(question(answer="extreme", **lp), one) for one in (whole, halves)] == [1, 0]
    assert [credit(question(answer="fractional", **lp), one) for one in (whole, halves)] == [0, 1]
    assert [credit(question(type="point", answer="5", **lp), one) for one in (whole, halves)] == [
        1,
        0,
    ]
    abc, cde = json.dumps([0, *"abc"]), json.dumps([0, *"cde"])
    duals = ({abc: "2", cde: "1"}, {abc: "2"}, {abc: "3"}, {json.dumps([0, *"abe"]): "3"})
    assert [credit(question(type="dual", answer=3, **lp), one) for one in duals] == [1, 0, 0, 0]
    for key in (
        "strong-density",
        "weak-density",
        "orientation+cycle-cover",
        "two-pseudotree-cover",
    ):
        for spec in (
            question(type="dual", relaxation=key),
            question(answer="optimal", relaxation=key),
        ):
            assert judge(spec, pose(spec, Budget()).solution, Budget()).right


def test_drawn_costs_are_the_same_with_and_without_the_key():
    spec = question(answer="cheapest", random_costs=[5, 7], solution="It costs {{ optimum }}.")
    specs = [ViewSpec("exercise", GRAPH, {**spec.choices, "seed": seed}) for seed in range(5)]
    puzzles = [pose(one, Budget()) for one in specs]
    assert {cost for one in puzzles for cost in one.graph.costs} == {5, 6, 7}
    assert [pose(without_key(one), Budget()).graph for one in specs] == [p.graph for p in puzzles]
    costs = dict(zip("abcde", puzzles[0].graph.costs, strict=True))
    least = min(sum(map(costs.get, s)) for s in SETS if leaves_a_forest(s))
    assert puzzles[0].worked.startswith(f"It costs {least}.")
    with pytest.raises(FvsError, match="no key"):
        judge(without_key(spec), {}, Budget())


def test_a_question_is_practised_from_a_link_unless_its_answer_is_withheld():
    fields = {
        "ask": "<b>How</b> many $m$?",
        "answer": "edges + 77",
        "solution": "Count.",
        "hints": ["Look."],
    }
    client = Client(f"exercises?view={link_code(question(**fields))}")
    assert "<b>How</b> many" in client.text and "Look." in client.press("Hint").text
    assert (
        "Right."
        in client.act({"type": "choose", "choice": "answer", "value": "85"}).press("Check").text
    )
    assert "Count." in client.press("Solution").text
    code = link_code(question(**fields, withhold_answer=True))
    assert "77" not in json.loads(decode_link(code))["choices"]["question"]
    assert "Count" not in decode_link(code)
    client = Client(f"exercises?view={code}")
    assert "Hint" in client.text and "Check" not in client.text and "Solution" not in client.text


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({}, "give its answer"),
        ({"anser": "lp"}, "did you mean answer"),
        ({"answer": "c", "options": ["a", "b"]}, "not one of the options"),
        ({"answer": "tight"}, "needs a relaxation and a point"),
        ({"answer": 1, "random_costs": [9, 1]}, "random-costs"),
        ({"answer": "__import__('os').getcwd()"}, "not allowed"),
        ({"answer": "feasible"}, "name its LP"),
        ({"type": "dual", "answer": 99, "relaxation": "cycle-cover"}, "no dual reaches 99"),
        (
            {"answer": "violated", "relaxation": "cycle-cover", "point": {"c": 1, "d": 1}},
            "no violated",
        ),
    ],
)
def test_a_question_that_nobody_could_answer_is_refused(fields, cause):
    with pytest.raises(FvsError, match=cause):
        pose(question(**fields), Budget())
