import json
import socket
import subprocess
import sys

import pytest

import fvslib
from fvslib.cli.main import run
from fvslib.model.budget import Budget


@pytest.fixture
def fvs(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def call(line):
        try:
            code = run(line.split())
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return call


@pytest.mark.parametrize(
    ("line", "call"),
    [
        ("solve example:k4 -r orientation", lambda g: fvslib.solve(g, "orientation")),
        (
            "solve example:k4 -r cycle-cover --integer",
            lambda g: fvslib.solve(g, "cycle-cover", True),
        ),
        ("optimum example:k4 --problem pfds", lambda g: fvslib.optimum(g, "pfds")),
        ("info example:k4", lambda g: g),
    ],
)
def test_json_is_the_functions_to_dict(fvs, line, call):
    code, out, _ = fvs(f"{line} --json")
    assert (code, json.loads(out)) == (0, call(fvslib.example("k4")).to_dict())


def test_people_get_fractions(fvs):
    out = fvs("solve example:butterfly -r orientation")[1]
    assert ["value", "1/3"] in [line.split() for line in out.splitlines()] and "0.3" not in out


def test_a_certificate_verifies_until_it_is_changed(fvs, tmp_path):
    assert fvs("solve example:k5 -r strong-density --certificate c.json")[0] == 0
    assert fvs("verify c.json")[0] == 0
    claim = json.loads((tmp_path / "c.json").read_text())
    (tmp_path / "c.json").write_text(json.dumps({**claim, "value": "3"}))
    code, out, _ = fvs("verify c.json --json")
    assert (code, json.loads(out)["valid"]) == (1, False)


def test_infeasible_is_an_answer(fvs, tmp_path):
    code, out, err = fvs("solve example:first-figure:3 -r cycle-cover --certificate c.json")
    assert code == 0 and "undeletable cycle  3, 4, 5" in out and "No certificate" in err
    assert not (tmp_path / "c.json").exists()


def test_convert_keeps_the_graph(fvs, tmp_path):
    assert fvs("convert example:first-figure g.json")[0] == 0
    assert fvslib.load(tmp_path / "g.json") == fvslib.example("first-figure")


def test_list_gives_the_keys(fvs):
    listed = json.loads(fvs("list --json")[1])
    assert tuple(listed["relaxations"]) == fvslib.relaxations()
    assert {"butterfly", "k4", "k5", "petersen"} <= set(listed["examples"])


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve missing.txt -r orientation", "missing.txt"),
        ("solve example:k4 -r nothing", '"nothing"'),
        ("solve example:k4", "-r"),
        ("solve example:k4 -r orientation --integer --certificate c.json", "LP optimum"),
        ("solve example:k4 -r orientation --certificate no/folder/c.json", "cannot write"),
        ("optimum example:k4 --time-limit nan", "time limit"),
        ("app --port 65536", "port"),
    ],
)
def test_bad_input_is_one_line_and_exit_2(fvs, line, cause):
    code, _, err = fvs(line)
    assert code == 2 and cause in err and err.count("\n") == 1


def test_a_port_in_use_is_named(fvs):
    with socket.create_server(("localhost", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"port {port}" in fvs(f"app --port {port}")[2]


def test_standard_input_and_no_solver_for_a_command_that_solves_nothing():
    command = [sys.executable, "-X", "importtime", "-m", "fvslib", "info", "-", "--json"]
    done = subprocess.run(command, input="a b\nb c\n", capture_output=True, text=True, check=True)
    assert len(json.loads(done.stdout)["edges"]) == 2
    assert "fvslib.cli" in done.stderr and "cvxpy" not in done.stderr


def test_every_public_name_loads():
    assert all(callable(getattr(fvslib, name)) for name in fvslib.__all__)


def test_a_narration_that_runs_out_of_time_leaves_the_result_and_a_note(fvs, monkeypatch):
    _, whole, _ = fvs("run example:petersen primal-dual")
    reports = []

    def expire_while_narrating(budget, progress):
        reports.append(progress)
        if progress.startswith("Narrating step 3"):
            budget.cancel()

    monkeypatch.setattr(Budget, "report", expire_while_narrating)
    code, out, err = fvs("run example:petersen primal-dual")
    assert code == 0 and reports[-1].startswith("Narrating step 3 of")
    assert out.startswith("status") and whole.endswith(f"\n\n{out}")
    assert "not narrated within the time limit" in err
