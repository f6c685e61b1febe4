"""Points in floating point, as other solvers give them."""

import json
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import fvslib
from fvslib.cli.main import run

K4 = nx.complete_graph(4)
THIRDS = dict.fromkeys(K4, Fraction(1, 3))


@pytest.mark.parametrize(
    "third", [1 / 3, np.float32(1 / 3), np.array(1 / 3), 0.33333333, "0.3333333333333333"]
)
def test_a_float_is_the_simplest_fraction_near_it(third):
    point = dict.fromkeys(K4, third)
    found = fvslib.check(K4, "cycle-cover", point)
    assert (found.feasible, found.extreme, found.point) == (True, True, THIRDS)
    assert len(fvslib.basis(K4, point, "cycle-cover").sets) == 4
    assert len(fvslib.tight_sets(K4, point, "cycle-cover").sets) == 4
    assert fvslib.simplex(K4, "cycle-cover", start=point).path[0] == THIRDS


@pytest.mark.parametrize("third", ["0.33333333", Fraction(33333333, 10**8), 0.3333])
def test_exact_numbers_and_coarse_floats_stay_infeasible(third):
    found = fvslib.check(K4, "cycle-cover", dict.fromkeys(K4, third))
    assert not found.feasible and not found.feasible_within_tolerance


@pytest.mark.parametrize("key", ["cycle-cover", "strong-density", "complete-orientation"])
def test_a_small_violation_is_never_exactly_feasible(key):
    triangle = nx.cycle_graph(3)
    near = fvslib.check(triangle, key, {0: 0.5 - 4e-7, 1: 0.5})
    assert (near.feasible, near.feasible_within_tolerance, near.extreme) == (False, True, False)
    assert not fvslib.check(triangle, key, {0: 0.4999, 1: 0.5}).feasible_within_tolerance
    # The bound x ≥ 0 is violated by little, and the cycle by much.
    assert not fvslib.check(triangle, key, {0: -4e-7, 1: 0.5}).feasible_within_tolerance


@pytest.mark.slow
@pytest.mark.parametrize("key", ["cycle-cover", "strong-density", "orientation", "chekuri-madan"])
def test_cvxpys_optimum_of_our_own_model_is_accepted(key):
    graph = nx.gnm_random_graph(8, 16, seed=2)
    problem = fvslib.to_cvxpy(graph, key)
    problem.solve(solver="HIGHS")
    found = fvslib.check(graph, key, problem.var_dict["x"].value)
    assert found.feasible and sum(found.point.values()) == fvslib.solve(graph, key).value
    problem.solve(solver="CLARABEL")
    assert fvslib.check(graph, key, problem.var_dict["x"].value).feasible_within_tolerance


def test_the_command_reports_the_point_that_it_checked(tmp_path, capsys):
    fvslib.save(K4, path := tmp_path / "k4.json")
    point = ",".join(f"{v}={1 / 3}" for v in K4)
    run(["check", str(path), "-r", "cycle-cover", "--point", point, "--json"])
    answer = json.loads(capsys.readouterr().out)
    assert answer["feasible"] and set(answer["point"].values()) == {"1/3"}


def test_a_point_may_be_cvxpys_variable_or_a_series():
    import pandas as pd

    graph = nx.complete_graph("abcd")
    problem = fvslib.to_cvxpy(graph, "cycle-cover")
    variable = problem.var_dict["x"]
    with pytest.raises(fvslib.FvsError, match="until its problem is solved"):
        fvslib.check(graph, "cycle-cover", variable)
    problem.solve(solver="HIGHS")
    for point in (variable, pd.Series(variable.value, index=list("dcba"))):
        found = fvslib.check(graph, "cycle-cover", point)
        assert found.extreme and set(found.point.values()) == {Fraction(1, 3)}
    assert fvslib.check(graph, "cycle-cover", pd.Series({"d": 1.0, "a": 0.5})).point["d"] == 1
    with pytest.raises(fvslib.FvsError, match="twice"):
        fvslib.check(graph, "cycle-cover", pd.Series([0, 1], index=["a", "a"]))
