"""Searches, and worst gaps past enumeration, against brute force."""

import json
import shlex
import shutil
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

import fvslib
from fvslib.analysis.polyhedral.cost_ascent import ascend
from fvslib.analysis.search.climb import Objective
from fvslib.analysis.search.shrink import shrink
from fvslib.cli.main import run
from fvslib.model.budget import Budget
from fvslib.polyhedra.catalogue import relaxation_named
from tests import brute

SAMPLES = Path(__file__).parent / "samples"


def ratio(graph, key):
    """The optimum comes from trying every set."""
    problem, vertices = relaxation_named(key).problem, graph.vertices
    sets = (chosen for size in range(len(vertices) + 1) for chosen in combinations(vertices, size))
    best = min(graph.cost_of(chosen) for chosen in sets if problem.is_solved_by(graph, chosen))
    return best / fvslib.solve(graph, key).value if best else 1


def with_costs(graph, costs):
    return replace(graph, costs=tuple(costs))


@pytest.mark.parametrize("key", ["cycle-cover", "strong-density", "orientation"])
@pytest.mark.parametrize("seed", range(2))
def test_an_ascent_rises_through_exact_ratios_and_stays_below_the_worst_gap(key, seed):
    graph = fvslib.example("random", 6, seed)
    steps = list(ascend(graph, relaxation_named(key), Budget()))
    gaps = [ratio(with_costs(graph, costs), key) for _, costs in steps]
    assert gaps == sorted({gap for gap, _ in steps})
    assert ratio(graph, key) <= gaps[0] and gaps[-1] <= fvslib.worst_gap(graph, key).gap


@pytest.mark.slow
def test_past_enumeration_the_worst_gap_is_a_lower_bound(capsys):
    graph = fvslib.Instance.from_networkx(
        nx.disjoint_union(nx.complete_graph(5), nx.cycle_graph(6))
    )
    found = fvslib.worst_gap(graph, "cycle-cover")
    assert not found.exact and fvslib.worst_gap(nx.complete_graph(5), "cycle-cover").exact
    assert found.gap == Fraction(9, 5) == ratio(with_costs(graph, found.prices), "cycle-cover")
    assert run(shlex.split("worst-gap example:wheel:10 -r cycle-cover")) == 0
    assert "at least" in capsys.readouterr().out
    assert fvslib.sweep([graph], "cycle-cover", "worst-gap", jobs=1).statuses == {"too-large": 1}


def test_the_gallerys_example_for_subset_fvs_beats_the_complete_graph_of_terminals():
    assert ratio(fvslib.example("subset-gap"), "chekuri-madan-subset") == Fraction(13, 7)


def test_the_larger_ratio_that_the_course_gives_for_k11():
    graph = replace(fvslib.example("complete:11"), terminals=frozenset(range(9)))
    assert ratio(graph, "chekuri-madan-subset") == Fraction(657, 353) > Fraction(13, 7)


def test_shrinking_deletes_what_is_idle_and_lowers_the_costs():
    edges = brute.pairs("01 02 03 04 12 34 45 56")
    graph = brute.instance(8, edges, [Fraction(701, 3), 900, 800, 999, 750, 5, 40, 1], [2])
    small, minimal = shrink(graph, Objective(relaxation_named("orientation")), Budget())
    assert minimal and (len(small.names), len(small.edges), set(small.costs)) == (5, 6, {1})
    assert not small.terminals and ratio(small, "orientation") == 3


@pytest.mark.slow
def test_a_search_gives_a_minimal_graph_with_its_two_certificates():
    key, seen = "chekuri-madan-subset", []
    found = fvslib.search(key, vertices=4, start="random", climbs=2, jobs=1, progress=seen.append)
    best = found.best
    assert found.value == ratio(best, key) > 1 and [each.climbs for each in seen] == [1, 2]
    fewer = [replace(best, edges=tuple(sorted(best.edge_set - {pair}))) for pair in best.edges]
    fewer += [best.induced(set(best.vertices) - {v}) for v in best.vertices]
    fewer += [replace(best, terminals=best.terminals - {v}) for v in best.terminals]
    assert found.minimal and all(ratio(graph, key) < found.value for graph in fewer)
    lp, optimum = found.certificates["lp"], found.certificates["optimum"]
    assert fvslib.verify(lp).valid and fvslib.verify(optimum).valid
    assert Fraction(optimum["value"]) / Fraction(lp["value"]) == found.value


@pytest.mark.slow
def test_the_command_resumes_a_stored_search(tmp_path, capsys):
    shutil.copy(SAMPLES / "search-version-1.jsonl", out := tmp_path / "out.jsonl")
    command = shlex.split(fvslib.load_results(out).command)[1:]
    command += ["-o", str(out), "--climbs", "3", "--jobs", "1", "--json"]
    assert run([*command, "--save", str(tmp_path / "best")]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["resumed"], answer["climbs"], answer["value"]) == (2, 3, "3")
    assert ratio(fvslib.load(tmp_path / "best" / "graph.json"), "orientation") == 3
    before = out.read_bytes()
    assert run([*command, "--seed", "1"]) == 2 and out.read_bytes() == before
    assert "other settings" in capsys.readouterr().err


@pytest.mark.slow
def test_a_measure_of_ones_own_with_named_values():
    def triangles(graph):
        count = sum(nx.triangles(graph).values()) // 3
        return {"excess": 2 * count - len(graph.edges), "triangles": count}

    start = nx.path_graph("abc")
    found = fvslib.search("cycle-cover", triangles, 6, goal="small", start=start, climbs=2, jobs=1)
    assert found.value == triangles(found.best.to_networkx())["excess"] <= -7
    assert {"excess", "triangles"} <= set(found.to_pandas().columns) and not found.certificates


@pytest.mark.slow
def test_a_cluster_runs_the_same_climbs():
    from distributed import LocalCluster

    local = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    settings = {"vertices": 4, "climbs": 2, "start": "random", "seed": 3}
    with LocalCluster(n_workers=1, **local) as cluster:
        there = fvslib.search("cycle-cover", scheduler=cluster.scheduler_address, **settings)
    assert there.records == fvslib.search("cycle-cover", jobs=1, **settings).records


@pytest.mark.slow
def test_a_sweep_takes_costs_and_gives_a_table(tmp_path):
    graphs = [fvslib.example(name) for name in ("villages", "k4", "three-variables")]
    shutil.copy(SAMPLES / "sweep-with-costs-version-1.jsonl", out := tmp_path / "out.jsonl")
    found = fvslib.sweep(graphs, "cycle-cover", "gap", out, jobs=1)
    table = found.to_pandas()
    assert found.resumed == 2 and list(table.value) == [ratio(g, "cycle-cover") for g in graphs]
    assert list(table.optimum / table.lp) == list(table.value)
    assert found.to_pandas(floats=True).value.dtype == float
    assert fvslib.load_results(out).graph(2).costs == graphs[2].costs


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"vertices": 500}, "limit of 60"),
        ({"vertices": 2}, "3 or more"),
        ({"goal": "big"}, "large or small"),
        ({"start": "k5"}, "give a graph"),
        ({"time_limit": None}, "never ends"),
        ({"measure": "size"}, "no measure"),
    ],
)
def test_bad_arguments_are_refused_before_any_work(arguments, cause, tmp_path):
    with pytest.raises(fvslib.FvsError, match=cause):
        fvslib.search("cycle-cover", output=tmp_path / "out.jsonl", **arguments)
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_a_sweeps_command_repeats_it_and_names_no_folder_of_the_user(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (source := tmp_path / "my graphs.g6").write_text("C~\nBw\n")
    fvslib.sweep(source, "chekuri-madan-subset", "gap", "first.jsonl", terminals=2, jobs=1)
    command = shlex.split(fvslib.load_results("first.jsonl").command)[1:]
    assert run([*command, "--jobs", "1", "-o", "again.jsonl"]) == 0
    assert Path("again.jsonl").read_text() == Path("first.jsonl").read_text()
    assert tmp_path.name not in Path("first.jsonl").read_text()


def test_results_give_the_graph_of_a_sorted_row_and_draw_their_extreme_graph():
    results = fvslib.load_results(SAMPLES / "sweep-with-costs-version-1.jsonl")
    for rising in (True, False):
        row = results.to_pandas().sort_values("value", ascending=rising, ignore_index=True).iloc[0]
        assert ratio(results.graph(row), "cycle-cover") == row.value
    assert ratio(fvslib.draw(results).view.graph, "cycle-cover") == row.value
    for wrong in (2, "C~", results.to_pandas()):
        with pytest.raises(fvslib.FvsError, match="from 0 to 1"):
            results.graph(wrong)


@pytest.mark.slow
def test_a_search_whose_time_is_up_stops_shrinking_but_certifies_its_graph():
    found = fvslib.search("cycle-cover", vertices=5, time_limit=0.001, jobs=1)
    assert not found.minimal and found.value == ratio(found.best, "cycle-cover")
    assert all(fvslib.verify(found.certificates[name]).valid for name in ("lp", "optimum"))
