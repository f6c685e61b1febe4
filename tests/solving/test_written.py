"""An LP that is handed to another solver allows exactly the x of the relaxation."""

import random
from dataclasses import replace

import cvxpy as cp
import highspy
import networkx as nx
import pytest

import fvslib
from fvslib.cli.main import run
from fvslib.views.blocks import Download, SourceText
from fvslib.views.build import build

K13 = nx.complete_graph(13)


def script_blocks(graph, key):
    spec = fvslib.ViewSpec("solve", graph, {"code": True, "relaxation": key})
    return [b for b in build(spec).frames[0].body if isinstance(b, Download | SourceText)]


def test_making_x_boolean_gives_the_optimum():
    problem = fvslib.to_cvxpy(K13, "cycle-cover")
    boolean = problem.var_dict["x"] == cp.Variable(13, boolean=True)
    integer = cp.Problem(problem.objective, [*problem.constraints, boolean])
    assert integer.solve(solver="HIGHS") == pytest.approx(11)


@pytest.mark.slow
@pytest.mark.parametrize("steps", [0, 50_000])
@pytest.mark.parametrize("key", ["cycle-cover", "terminal-cycle-cover", "weak-density-subgraphs"])
def test_the_model_and_the_file_hold_for_other_costs(key, steps, monkeypatch, tmp_path):
    monkeypatch.setattr("fvslib.solving.written._MOST_CYCLE_SEARCH_STEPS", steps)
    plain = fvslib.Instance.from_networkx(nx.gnm_random_graph(13, 24, seed=1))
    graph, draw = replace(plain, terminals=frozenset({0, 5})), random.Random(0)
    problem = fvslib.to_cvxpy(graph, key)
    for _ in range(3):
        costs = [draw.randint(1, 9) for _ in range(13)]
        other = graph.to_networkx()
        nx.set_node_attributes(other, dict(enumerate(costs)), "cost")
        value = pytest.approx(float(fvslib.solve(other, key).value))
        objective = cp.Minimize(costs @ problem.var_dict["x"])
        assert cp.Problem(objective, problem.constraints).solve(solver="HIGHS") == value
    fvslib.draw(graph, key).save(tmp_path / "model.lp")
    solver = highspy.Highs()
    solver.silent()
    solver.readModel(str(tmp_path / "model.lp"))
    solver.changeColsCost(13, range(13), costs)
    solver.run()
    assert solver.getObjectiveValue() == value


@pytest.mark.slow
def test_a_script_uses_the_compact_formulation(monkeypatch):
    monkeypatch.setattr("fvslib.solving.written._MOST_CYCLE_SEARCH_STEPS", 0)
    graph = replace(fvslib.Instance.from_networkx(nx.wheel_graph(13)), terminals=frozenset({3}))
    _, source = script_blocks(graph, "chekuri-madan-subset")
    exec(source.text, names := {})
    assert "chordless" not in source.text
    value = fvslib.solve(graph, "chekuri-madan-subset").value
    assert names["problem"].value == pytest.approx(float(value))


def test_a_partial_lp_is_given_only_on_request(tmp_path, capsys):
    with pytest.raises(fvslib.LimitError, match="partial=True"):
        fvslib.to_cvxpy(K13, "strong-density")
    fvslib.save(K13, graph := tmp_path / "k13.json")
    command = ["draw", str(graph), "-r", "strong-density", "-o", str(out := tmp_path / "a.lp")]
    assert run(command) == 2 and "--partial" in capsys.readouterr().err and not out.exists()
    assert run([*command, "--partial"]) == 0 and "This LP is partial" in out.read_text()
    [download] = script_blocks(fvslib.load(graph), "strong-density")
    assert "partial" in download.text and download.content.startswith("# This LP is PARTIAL")
