"""The benchmark of every feature leaves nothing public out, and reports what it should."""

import inspect
import re

import pytest

import fvslib
from benchmarks.every_feature.catalogue import UNTIMED, all_features
from benchmarks.every_feature.measuring import LINEAR, Feature, Measurement, faults
from fvslib.cli.main import command_parser


def public_names():
    functions = [name for name in fvslib.__all__ if inspect.isfunction(getattr(fvslib, name))]
    commands = re.findall(r"^    ([a-z-]+)", command_parser().format_help(), re.MULTILINE)
    exports = [
        f"{owner.__name__}.{method}"
        for owner in (fvslib.Picture, fvslib.Figure)
        for method in dir(owner)
        if method.startswith("to_")
    ]
    return {*functions, *(f"fvs {command}" for command in commands), *exports}


def test_every_public_function_command_and_export_is_timed_or_has_a_reason():
    timed = set()
    for feature in all_features():
        timed.add(re.match(r"(fvs )?\S+", feature.name)[0])
        timed.update(re.findall(r"\bFigure\.\w+", feature.name))
    assert public_names() - timed == set(UNTIMED)
    assert timed <= public_names()


QUICK = Measurement(0.05, 0.05)


@pytest.mark.parametrize(
    ("usual", "large", "expected"),
    [
        (QUICK, Measurement(0.6, 2.9, silence=1.9), []),
        (QUICK, Measurement(2, 2), ["grows from 50 ms to 2.0 s"]),
        (QUICK, Measurement(1, 3.5), ["overruns a limit of 2 s: 3.5 s"]),
        (QUICK, Measurement(1, 2.5, silence=2.5), ["shows no progress for 2.5 s"]),
        (QUICK._replace(refused=True), QUICK, ["is refused at the usual size"]),
    ],
)
def test_growth_overruns_and_silence_are_reported(usual, large, expected):
    feature = Feature("fvs solve", 10, LINEAR, print, has_limit=True, is_in_terminal=True)
    assert list(faults(feature, usual, large)) == expected
