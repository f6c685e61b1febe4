"""The two exercises in which the student steers the primal–dual method."""

import json
from pathlib import Path

import fvslib
from fvslib.exercises.catalogue import puzzle
from tests import brute
from tests.exercises.test_exercises import SEEDS, accepts, fingerprint


def test_a_link_keeps_its_exercise():
    frozen = json.loads(Path(__file__).with_name("steering-exercises-version-1.json").read_text())
    assert len(frozen) == 2 and {key: fingerprint(key) for key in frozen} == frozen


def test_the_target_lies_between_the_algorithms_bound_and_the_optimum():
    for task in (puzzle("reach-bound", seed) for seed in SEEDS):
        usual = fvslib.run(task.graph, "primal-dual").lower_bound
        assert usual < task.target <= brute.optimum(task.graph, "fvs")
        assert not accepts(task, answer='[["finish"]]')


def test_an_amount_past_a_tight_vertex_does_not_count():
    task = puzzle("reach-bound", 1)
    _, family, members = json.loads(task.solution["answer"])[0]
    assert not accepts(task, answer=json.dumps([["raise", family, members, "1000"]]))


def test_the_factor_is_lost_only_once_reverse_delete_is_done():
    for task in (puzzle("lose-factor", seed) for seed in SEEDS):
        moves = json.loads(task.solution["answer"])
        assert accepts(task, answer=json.dumps(moves))
        assert not accepts(task, answer=json.dumps(moves[:-1]))
        assert not accepts(task, answer='[["finish"]]')
