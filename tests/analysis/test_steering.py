"""Primal–dual with a user's rule or by hand: the duals stay feasible, whatever is chosen."""

import math
import random
from fractions import Fraction

import networkx as nx
import pytest

import fvslib
from fvslib.analysis.steering.by_hand import DECISIONS, STEERABLE, HandMove, play_by_hand
from fvslib.analysis.steering.constraints import families_to_raise
from fvslib.deletion.catalogue import problem_named
from fvslib.model.budget import Budget
from fvslib.model.steps import Buy, Raise
from tests import brute

K4 = brute.instance(5, brute.pairs("01 02 03 12 13 23 34"), [1, 2, 3, 4, 1])
TRIANGLE = HandMove("raise", (0, 1, 2), "cycle-cover")


def by_hand(graph, moves, algorithm="primal-dual", own=""):
    rows = fvslib.inequalities("mine", own).on(graph).listed(graph, Budget()) if own else ()
    return play_by_hand(graph, algorithm, (), moves, rows, Budget())


def check_the_dual_solution(run):
    """Each raised constraint holds for every solution, and only tight vertices are bought."""
    graph, slack = run.graph, list(run.graph.costs)
    solutions = [
        s for s in brute.subsets(graph.vertices) if brute.is_solution(graph, s, run.problem)
    ]
    for step in run.trace:
        if isinstance(step, Raise):
            rates = dict(zip(step.vertices, step.rates, strict=True))
            assert all(sum(rates.get(v, 0) for v in s) >= step.bound for s in solutions)
            slack = [left - rates.get(v, 0) * step.amount for v, left in enumerate(slack)]
            assert min(slack) >= 0
        elif isinstance(step, Buy):
            assert all(slack[v] == 0 for v in step.vertices)
    assert run.deleted in solutions
    assert not any(tuple(u for u in run.deleted if u != v) in solutions for v in run.deleted)
    assert run.lower_bound <= min(map(graph.cost_of, solutions))


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", STEERABLE)
def test_random_moves_keep_the_dual_feasible_and_the_algorithm_can_finish(algorithm):
    raised = 0
    for seed in range(8):
        graph, draw = brute.random_graph(seed, 5, 6), random.Random(seed)
        problem = fvslib.run(graph, algorithm).problem
        if brute.optimum(graph, problem) is None:
            assert by_hand(graph, [HandMove("finish")], algorithm).run.status == "infeasible"
            continue
        moves = []
        for _ in range(25):
            members = tuple(draw.sample(graph.vertices, draw.randint(2, len(graph.names))))
            family = draw.choice(families_to_raise(problem_named(problem)))
            amount = draw.choice([None, None, Fraction(1, 5)])
            for move in (HandMove("raise", members, family, amount), HandMove("buy", members[:1])):
                if not by_hand(graph, [*moves, move], algorithm).refusal:
                    moves.append(move)
                    raised += move.action == "raise"
        check_the_dual_solution(by_hand(graph, [*moves, HandMove("finish")], algorithm).run)
    assert raised > 5


@pytest.mark.parametrize("algorithm", [key for key in STEERABLE if key != "local-ratio"])
def test_taking_over_at_any_step_and_handing_back_changes_nothing(algorithm):
    graph = fvslib.example("two-kinds-of-round")
    plain = fvslib.run(graph, algorithm)
    for count in range(sum(isinstance(step, DECISIONS) for step in plain.trace) + 1):
        moves = [HandMove("follow", amount=Fraction(count)), HandMove("finish")]
        run = by_hand(graph, moves, algorithm).run
        assert (run.solution, run.lower_bound) == (plain.solution, plain.lower_bound)


@pytest.mark.parametrize(
    ("moves", "reason"),
    [
        ([HandMove("raise", (0, 1, 4), "cycle-cover")], "no cycle passes"),
        ([HandMove("raise", (0, 1, 2), "weak-density")], "right side is 0"),
        ([HandMove("raise", (0, 1), "vertex-cover")], "no constraints to raise for fvs"),
        ([HandMove("raise", (0, 1, 2, 4), "strong-density")], "coefficient −1"),
        ([HandMove("buy", (1,))], "still has 2 to pay"),
        ([TRIANGLE, TRIANGLE], "already tight"),
        ([TRIANGLE, HandMove("buy", (0,)), TRIANGLE], "has satisfied it"),
        (
            [TRIANGLE, HandMove("buy", (0,)), HandMove("raise", (0, 1, 2, 3), "strong-density")],
            "charged no more",
        ),
        ([TRIANGLE, HandMove("buy", (0,)), HandMove("reconsider", (0,))], "only when"),
    ],
)
def test_a_move_that_is_not_allowed_is_refused_with_its_reason(moves, reason):
    played = by_hand(K4, moves)
    assert reason in played.refusal and len(played.starts) == len(moves) - 1


def test_an_own_constraint_is_raised_only_if_it_is_valid_and_covering():
    def raised(text, kind):
        return by_hand(K4, [HandMove("raise", (0, 1, 2, 3), kind)], own=text)

    assert raised("x(0) + x(1) + x(2) + x(3) >= 2", "1, 1, 1, 1 >= 2").run.lower_bound == 2
    assert "false bound" in raised("x(0) + x(1) + x(2) + x(3) >= 3", "1, 1, 1, 1 >= 3").refusal
    assert "negative" in raised("2 x(0) + 2 x(1) + 2 x(2) - x(3) >= 1", "2, 2, 2, -1 >= 1").refusal


def any_cycle(left):
    return "cycle-cover", [u for u, _ in nx.find_cycle(left)]


def test_a_rule_sees_what_is_left_with_its_slack_in_the_callers_names():
    graph = nx.relabel_nodes(K4.to_networkx(), dict(enumerate("abcde")))
    graph.nodes["d"]["cost"], seen = math.inf, []

    def first_three(left):
        seen.append(dict(left.nodes(data="slack")))
        return "cycle-cover", sorted(left)[:3]

    run = fvslib.primal_dual(graph, first_three)
    assert seen == [{"a": 1, "b": 2, "c": 3, "d": math.inf}, {"b": 1, "c": 2, "d": math.inf}]
    assert (run.solution, run.lower_bound, run.guarantee) == (("a", "b"), 2, None)
    assert run.duals[0] == ("cycle-cover", ("a", "b", "c"), 1)


@pytest.mark.parametrize("problem", fvslib.problems())
def test_a_rule_solves_every_problem(problem):
    for seed in range(4):
        graph = brute.random_graph(seed, 5, 6)
        run = fvslib.primal_dual(graph, lambda left: ("obstruction-cover", left), problem)
        if brute.optimum(graph, problem) is None:
            assert run.status == "infeasible"
        else:
            check_the_dual_solution(run)


@pytest.mark.parametrize(
    ("answer", "reason"),
    [
        (None, "must return a family"),
        (("cycle-cover", [0, 1, 4]), "not a vertex of what is left"),
        (("cycle-cover", [0, 1]), "round 1 fails: no cycle"),
        ((fvslib.inequalities("mine", "x(0) + x(1) >= 1"), [0, 1]), "false bound"),
    ],
)
def test_a_rules_bad_answer_is_refused(answer, reason):
    with pytest.raises(fvslib.ChoiceError, match=reason):
        fvslib.primal_dual(K4, lambda left: answer)


def test_a_rule_that_runs_out_of_time_still_gives_a_solution():
    run = fvslib.primal_dual(K4, any_cycle, time_limit=0)
    assert run.status == "time-limit" and brute.is_solution(K4, run.solution, "fvs")
