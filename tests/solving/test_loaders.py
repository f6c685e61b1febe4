"""The two ways of loading an LP, and solving where only NumPy and HiGHS are to be had."""

import subprocess
import sys

import cvxpy
import highspy
import pytest

import fvslib
from fvslib.solving.highs_interface import Highs
from fvslib.solving.loaders import SolverHost, load_directly, use_host
from tests import brute


class ListedMethodsOnly:
    def __init__(self):
        self._real = highspy.Highs()

    def __getattr__(self, name):
        assert name in vars(Highs), f"{name} is not in the list that a host must supply"
        return getattr(self._real, name)


@pytest.mark.parametrize("key", fvslib.relaxations())
@pytest.mark.slow
def test_both_loaders_give_the_same_corner_and_prices(key):
    graphs = [brute.random_graph(seed, 6, 8) for seed in range(3)]
    modelled = [fvslib.solve(graph, key) for graph in graphs]
    usual = use_host(SolverHost(load_directly, ListedMethodsOnly))
    try:
        assert [fvslib.solve(graph, key) for graph in graphs] == modelled
    finally:
        use_host(usual)


def test_solve_hands_highs_what_cvxpy_made(monkeypatch):
    real = cvxpy.Problem.get_problem_data

    def with_nothing_to_cover(problem, solver, **options):
        data, *rest = real(problem, solver, **options)
        return {**data, "b": abs(data["b"])}, *rest

    monkeypatch.setattr(cvxpy.Problem, "get_problem_data", with_nothing_to_cover)
    with pytest.raises(fvslib.SolverError):
        fvslib.solve(fvslib.example("butterfly"), "orientation")


WITHOUT_THE_HEAVY_PACKAGES = """
import sys
sys.modules.update(dict.fromkeys(["cvxpy", "scipy", "flint", "ppl"]))
import fvslib
from fvslib.solving.loaders import SolverHost, load_directly, use_host
use_host(SolverHost(load_directly))
k5, chain = fvslib.example("k5"), fvslib.example("chain-2")
print(*(fvslib.solve(k5, key).value for key in fvslib.relaxations()))
print(fvslib.solve(k5, "orientation", integer=True).value)
print(fvslib.check(k5, "complete-orientation", dict.fromkeys(range(5), 1)).feasible)
print(fvslib.basis(chain, {0: "1/3", 5: "1/3"}).chain)
"""


@pytest.mark.slow
def test_solving_needs_no_cvxpy_scipy_or_flint():
    command = [sys.executable, "-c", WITHOUT_THE_HEAVY_PACKAGES]
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    values = [str(fvslib.solve(fvslib.example("k5"), key).value) for key in fvslib.relaxations()]
    assert printed == [*values, "2", "True", "True"]
