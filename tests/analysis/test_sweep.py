import gzip
import json
import signal
import subprocess
import sys
import time
from fractions import Fraction
from pathlib import Path

import networkx as nx
import psutil
import pytest
from distributed import Client, LocalCluster

import fvslib
from fvslib.analysis.sweeps.sources import codes_of
from fvslib.analysis.sweeps.sweep import sweep
from fvslib.cli.main import run
from fvslib.errors import FvsError

FROZEN = Path(__file__).parent / "samples" / "sweep-version-1.jsonl"
SMALL = ["Bw", "Bo", "C~", "Bw", "D{c"]


def lines(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


@pytest.fixture(scope="module")
def atlas_5(tmp_path_factory):
    """An uninterrupted sweep's output."""
    path = tmp_path_factory.mktemp("sweep") / "whole.jsonl"
    sweep("atlas:5", "weak-density", output=path)
    return path.read_bytes()


@pytest.mark.parametrize(
    ("key", "spare", "least"),
    [("strong-density", 0, Fraction(1, 2)), ("weak-density", 1, Fraction(1, 3))],
)
@pytest.mark.slow
def test_the_theorems_on_connected_graphs_up_to_six_vertices(key, spare, least):
    graphs = [g for g in nx.graph_atlas_g()[1:] if len(g) <= 6 and nx.is_connected(g)]
    found = sweep(graphs, key)
    covered = sum(g.number_of_edges() >= len(g) + spare for g in graphs)
    assert found.statuses == {"optimal": covered, "outside-hypothesis": len(graphs) - covered}
    assert found.least.value == least


def test_the_survey_is_the_connected_graphs_with_minimum_degree_two_at_seven():
    graphs = [nx.from_graph6_bytes(code.encode()) for code in codes_of("atlas:survey")]
    assert sum(not nx.is_forest(g) for g in graphs) == 636
    assert sum(g.number_of_edges() > len(g) for g in graphs) == 614
    assert len(list(codes_of("atlas"))) == 1252


@pytest.mark.slow
def test_the_gaps_and_a_graph_past_the_limit(tmp_path):
    graphs = [fvslib.example(name) for name in ("k4", "k5", "grid:4", "complete:2")]
    found = sweep(graphs, "cycle-cover", "worst-gap", tmp_path / "worst.jsonl", jobs=1)
    assert [line["value"] for line in lines(tmp_path / "worst.jsonl")] == ["3/2", "9/5", None, "1"]
    assert found.greatest == (Fraction(9, 5), 1, ("D~{",)) and found.statuses["too-large"] == 1
    assert sweep(graphs[:1], "strong-density", "gap", jobs=1).least.value == Fraction(4, 3)
    assert sweep(["C~"], "weak-density", time_limit=0).statuses == {"time-limit": 1}


@pytest.mark.parametrize("cut", [0, 5, 400, -1, -30])
@pytest.mark.slow
def test_it_resumes_from_any_byte(tmp_path, atlas_5, cut):
    (out := tmp_path / "out.jsonl").write_bytes(atlas_5[:cut])
    found = sweep("atlas:5", "weak-density", output=out, jobs=1)
    assert out.read_bytes() == atlas_5
    assert (found.graphs, found.resumed) == (52, atlas_5[:cut].count(b"\n") + (cut == -1))


def test_a_frozen_output_still_resumes_and_repeated_graphs_keep_their_lines(tmp_path):
    (out := tmp_path / "out.jsonl").write_bytes(FROZEN.read_bytes())
    found = sweep([*SMALL, "C~"], "weak-density", output=out, jobs=1)
    assert (found.resumed, found.least.value, found.least.examples) == (5, Fraction(1, 3), ("D{c",))
    assert lines(out)[5] == lines(FROZEN)[2]


@pytest.mark.parametrize(
    ("content", "change", "cause"),
    [
        (FROZEN.read_bytes() + b'{"gra', {"relaxation": "strong-density"}, "relaxation"),
        (FROZEN.read_bytes(), {"measure": "gap"}, "measure"),
        (FROZEN.read_bytes(), {"time_limit": 5}, "time limit"),
        (FROZEN.read_bytes(), {"graphs": SMALL[::-1]}, "other graphs"),
        (FROZEN.read_bytes(), {"graphs": SMALL[:2]}, "has ended"),
        (FROZEN.read_bytes().replace(b'"version": 1', b'"version": 99'), {}, "version"),
        (b"my notes", {}, "not from a sweep"),
        (b'{"graph6": "Bw"}\n', {}, "not from a sweep"),
    ],
    ids=range(8),
)
def test_another_output_is_refused_and_left_alone(tmp_path, content, change, cause):
    (out := tmp_path / "out.jsonl").write_bytes(content)
    with pytest.raises(FvsError, match=cause):
        sweep(**{"graphs": SMALL, "relaxation": "weak-density", "output": out, **change})
    assert out.read_bytes() == content


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("missing.g6 -r orientation", "missing.g6"),
        ("atlas:8 -r orientation", "geng"),
        ("atlas -r orientation --measure size", '"size"'),
        ("atlas -r orientation --jobs 0", "jobs"),
        ("atlas -r orientation --terminals 2", "terminals"),
        ("atlas -r orientation -o no/folder/out.jsonl", "cannot write"),
        ("bad.g6.gz -r weak-density -o out.jsonl", 'line 3: "1 2"'),
    ],
)
@pytest.mark.slow
def test_bad_input_is_one_line(capsys, tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    Path("bad.g6.gz").write_bytes(gzip.compress(b">>graph6<<C~\r\n\n1 2\n"))
    assert run(["sweep", *arguments.split()]) == 2
    err = capsys.readouterr().err
    # On a slow machine a line of progress may come first.
    [message] = [line for line in err.splitlines() if " done, " not in line]
    assert cause in message
    assert not Path("out.jsonl").exists() or len(lines(Path("out.jsonl"))) == 1


def test_a_multigraph_is_not_silently_made_simple():
    code = nx.to_sparse6_bytes(nx.MultiGraph([(0, 1), (0, 1)]))
    with pytest.raises(FvsError, match="repeated edges"):
        list(codes_of([code]))
    assert list(codes_of([nx.to_sparse6_bytes(nx.complete_graph(4)), "?"])) == ["C~", "?"]


def wait_until(condition):
    deadline = time.monotonic() + 90
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.slow
def test_a_pipe_streams_survives_a_dead_worker_and_resumes_after_ctrl_c(tmp_path, atlas_5):
    out, codes = tmp_path / "out.jsonl", [f"{code}\n" for code in codes_of("atlas:5")]
    command = [sys.executable, "-m", "fvslib", "sweep", "-", "-r", "weak-density", "-o", out]
    pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([*command, "--jobs", "1"], **pipes) as process:
        for done in (10, 20):
            print(*codes[done - 10 : done], sep="", end="", file=process.stdin, flush=True)
            wait_until(lambda done=done: out.exists() and out.read_text().count("\n") == done)
            family = psutil.Process(process.pid).children(recursive=True)
            (worker,) = [p for p in family if p.status() != "zombie" and not p.children()]
            if done == 10:
                worker.kill()
        with pytest.raises(FvsError, match="another sweep"):
            sweep("atlas:5", "weak-density", output=out)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130 and "resumes" in process.stderr.read()
        wait_until(lambda: not worker.is_running() or worker.status() == "zombie")
    done = subprocess.run(command, input="".join(codes), text=True, capture_output=True, check=True)
    unnamed = atlas_5.replace(b', "source": "atlas:5"', b"")  # A pipe has no name.
    assert out.read_bytes() == unnamed and "52 (20 from the output)" in done.stdout


@pytest.mark.slow
def test_a_cluster_loses_a_worker_midway(tmp_path, atlas_5):
    local = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **local) as cluster, Client(cluster) as client:
        victim, unfinished = cluster.workers[0].pid, []

        def end_a_worker(so_far):
            if so_far.graphs == 1:
                tasks = cluster.scheduler.tasks
                unfinished.append(sum(task.state != "memory" for task in list(tasks.values())))
                psutil.Process(victim).kill()

        address, out = client.scheduler.address, tmp_path / "out.jsonl"
        sweep("atlas:5", "weak-density", output=out, scheduler=address, progress=end_a_worker)
    assert unfinished[0] > 0 and not psutil.pid_exists(victim)
    assert out.read_bytes() == atlas_5


@pytest.mark.slow
def test_a_scheduler_without_workers_is_named(monkeypatch):
    from distributed import LocalCluster

    monkeypatch.setattr("fvslib.analysis.sweeps.workers._CONNECT_SECONDS", 3)
    cluster = LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address=None)
    with cluster, pytest.raises(FvsError, match="has no workers"):
        sweep("atlas:3", "weak-density", scheduler=cluster.scheduler_address)


@pytest.mark.slow
def test_a_sweep_stops_when_the_cluster_loses_its_last_worker(tmp_path, monkeypatch):
    from distributed import LocalCluster

    monkeypatch.setattr("fvslib.analysis.sweeps.workers._CONNECT_SECONDS", 2)
    local = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=1, **local) as cluster:

        def end_the_worker(so_far):
            if so_far.graphs == 1:
                cluster.scale(0)

        out, address = tmp_path / "out.jsonl", cluster.scheduler_address
        with pytest.raises(FvsError, match="no workers left; run it again to resume"):
            sweep("atlas:6", "weak-density", output=out, scheduler=address, progress=end_the_worker)
    assert out.read_text().count("\n") >= 1
