import json

import pytest

import fvslib
from fvslib import basis, check, tight_sets
from fvslib.cli.main import run

POINT = {0: "1/3", 5: "1/3"}


def answer(capsys, line):
    return run(line.split()), *capsys.readouterr()


@pytest.mark.parametrize(
    ("command", "call", "fields"),
    [
        ("check -r orientation", lambda g: check(g, "orientation", POINT), "feasible extreme y"),
        ("check -r cycle-cover", lambda g: check(g, "cycle-cover", POINT), "violated"),
        ("tight-sets", lambda g: tight_sets(g, POINT), "sets complete"),
        ("basis", lambda g: basis(g, POINT), "sets zeros chain"),
    ],
)
def test_json_is_what_the_function_returns(capsys, command, call, fields):
    code, out, _ = answer(capsys, f"{command} example:chain-2 --point 0=1/3,5=1/3 --json")
    assert code == 0 and json.loads(out) == call(fvslib.example("chain-2")).to_dict()
    assert all(json.loads(out)[field] for field in fields.split())


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("check example:butterfly -r weak-density --point 0=0", "3 x[0] + x[1] + x[2]"),
        ("check example:butterfly -r weak-density --point 0=-1", "x[0] >= 0"),
        ("check example:butterfly -r orientation --point 0=0.5", "midpoint of  0=1/3"),
        ("tight-sets example:chain-3 --point 0=1/3,5=1/3,7=1/3", "{0, 1, 2, 3, 4, 7, 8}"),
        ("basis example:diamond --point 0=1,1=1,2=1", "none exists"),
    ],
)
def test_people_get_a_table(capsys, line, expected):
    code, out, _ = answer(capsys, line)
    assert code == 0 and expected in out


@pytest.mark.parametrize(
    ("point", "cause"),
    [
        ("z=1", '"z"'),
        ("0=lots", '"lots"'),
        ("0=1,1", '"1" has no value'),
        ("0=1,0=0", "twice"),
        ("0=1e200", "100 digits"),
        ("0=1/2", "not an extreme point"),
    ],
)
def test_a_bad_point_is_one_line_and_exit_code_2(capsys, point, cause):
    code, out, err = answer(capsys, f"basis example:butterfly --point {point}")
    assert (code, out, err.count("\n")) == (2, "", 1) and cause in err
