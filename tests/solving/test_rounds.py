from itertools import pairwise

import pytest

from fvslib import example, solve
from fvslib.model.budget import Budget
from fvslib.polyhedra.catalogue import CATALOGUE
from fvslib.solving.rounds import cutting_rounds


@pytest.mark.parametrize("key", ["cycle-cover", "strong-density", "orientation+cycle-cover"])
def test_rounds_climb_to_the_optimum_by_adding_broken_rows(key):
    graph = example("k5")
    rounds = cutting_rounds(graph, CATALOGUE[key], Budget(), rows_per_round=1)
    for before, after in pairwise(rounds):
        (row,) = before.added
        assert row.slack(before.point) < 0 <= row.slack(after.point)
        assert (before.value <= after.value, after.rows) == (True, before.rows + 1)
    assert (rounds[-1].value, rounds[-1].added) == (solve(graph, key).value, ())


def test_rounds_can_be_cut_short():
    rounds = cutting_rounds(example("petersen"), CATALOGUE["cycle-cover"], Budget(), 1, 3)
    assert [len(each.added) for each in rounds] == [1, 1, 1]
