"""HiGHS reads an exported LP back to the value that brute force found."""

from fractions import Fraction

import highspy
import networkx as nx
import pytest

import fvslib
from fvslib.export.lp import lp_file, written_lp
from fvslib.polyhedra.catalogue import CATALOGUE
from tests import brute

INFEASIBLE = highspy.HighsModelStatus.kInfeasible


@pytest.fixture
def read_back(tmp_path):
    def value(graph, key):
        graph = fvslib.Instance.from_networkx(graph) if isinstance(graph, nx.Graph) else graph
        text = lp_file(written_lp(graph, CATALOGUE[key], lambda: fvslib.solve(graph, key), True))
        (tmp_path / "model.lp").write_text(text, encoding="utf-8")
        solver = highspy.Highs()
        solver.silent()
        assert solver.readModel(str(tmp_path / "model.lp")) == highspy.HighsStatus.kOk
        solver.run()
        return None if solver.getModelStatus() == INFEASIBLE else solver.getObjectiveValue()

    return value


@pytest.mark.parametrize("key", CATALOGUE)
@pytest.mark.slow
def test_the_reference_values(key, read_back):
    for case in brute.REFERENCE[3::9]:
        expected = case["lp"][key]
        expected = None if expected == "infeasible" else pytest.approx(float(Fraction(expected)))
        assert read_back(brute.reference_graph(case), key) == expected


@pytest.mark.parametrize("key", CATALOGUE)
def test_an_infeasible_lp_stays_infeasible(key, read_back):
    graph = nx.Graph([("tail", "a"), *nx.complete_graph("abcd").edges])
    nx.set_node_attributes(graph, dict.fromkeys("abcd", "inf"), "cost")
    graph.nodes["b"]["terminal"] = True
    assert read_back(graph, key) is None


def test_awkward_names_and_costs(read_back):
    graph = nx.complete_graph(["End", "a\nSubject To", "e1", "x >= 1", "\\"])
    nx.set_node_attributes(graph, "1/3", "cost")
    value = fvslib.solve(graph, "orientation").value
    assert read_back(graph, "orientation") == pytest.approx(float(value), rel=1e-12)
    assert read_back(nx.empty_graph(2), "cycle-cover") == read_back(nx.Graph(), "orientation") == 0


def test_costs_that_a_solver_takes_for_infinite_are_scaled(read_back):
    graph = nx.cycle_graph(3)
    nx.set_node_attributes(graph, 2 * 10**30, "cost")
    assert "divided by 1e22" in fvslib.draw(graph, "cycle-cover").to_lp()
    assert read_back(graph, "cycle-cover") == pytest.approx(2e8)


def test_the_latex_has_every_row():
    text = fvslib.draw(fvslib.example("k4"), "orientation").to_latex_lp()
    assert (text.count(r"\ge 1 &&"), text.count(r"\le 1 &&")) == (6, 4)
    assert r"& x_{\text{0}} + x_{\text{1}} + x_{\text{2}} + x_{\text{3}} \\" in text
