import json
import re
from dataclasses import replace
from fractions import Fraction
from html import unescape

import pytest

import fvslib
from fvslib.cli.main import run as fvs
from fvslib.render.payload import payload
from fvslib.views.blocks import Buttons, Paragraph
from fvslib.views.build import build
from fvslib.views.options.algorithms import ALGORITHMS, SUPPORT
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import plain
from tests import brute

EXAMPLE = fvslib.example("two-kinds-of-round")
HOSTILE = replace(fvslib.example("weak-gap"), names=("</script><b>x", "a_b$", "**", "#1", "\\"))
WITH_TABS = ("primal-dual", "local-ratio")
SOLID = brute.instance(5, brute.pairs("01 02 03 12 13 23 34 24"), ["inf"] * 4 + [1])


def frames(graph, **choices):
    return build(ViewSpec("algorithms", graph, choices)).frames


def html_of(graph, **choices):
    return "".join(payload(build(ViewSpec("algorithms", graph, choices)))["html"])


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.slow
def test_every_story_can_be_told_on_any_graph(algorithm):
    graphs = [EXAMPLE, fvslib.Instance(), SOLID, *(brute.random_graph(s, 5, 9) for s in range(5))]
    for graph in graphs:
        for tab in ("progress", "dual", "vertices", "layers") if algorithm in WITH_TABS else ("",):
            text = unescape(re.sub("<[^>]*>", "", html_of(graph, algorithm=algorithm, tab=tab)))
            assert text and not re.search(r"[$\\]|\*\*|NAME", text)
    assert "<b>x" not in html_of(HOSTILE, algorithm=algorithm)
    assert "Infeasible" in frames(SOLID, algorithm=algorithm)[-1].caption


@pytest.mark.parametrize("key", [each.key for each in SUPPORT["cutting-planes"].relaxations])
def test_cutting_planes_end_on_the_lp_value(key):
    last = frames(HOSTILE, algorithm="cutting-planes", relaxation=key)[-1]
    assert f"{fvslib.solve(HOSTILE, key).value} is the LP value" in plain(last.caption)


@pytest.mark.parametrize(
    "algorithm",
    ["primal-dual", "primal-dual-strong-density", "local-ratio", "primal-dual-pseudoforest"],
)
@pytest.mark.slow
def test_the_analysis_adds_up(algorithm):
    for graph in (brute.random_graph(seed, 6, 14, costs=range(9)) for seed in range(25)):
        spec = ViewSpec("algorithms", replace(graph, positions=((0, 0),) * len(graph.names)))
        told = build(replace(spec, choices={"algorithm": algorithm})).frames
        if told[-1].chapter != "Why 2":
            continue
        lines = [line.cells for line in told[-1].body[-1].lines]
        duals, charges, limits = ([Fraction(c[k].split()[-1]) for c in lines] for k in (1, 2, 3))
        assert all(charge <= limit for charge, limit in zip(charges, limits, strict=True))
        assert sum(map(Fraction.__mul__, duals, charges)) == fvslib.run(graph, algorithm).cost
        for frame in told:
            for text in (b.text for b in frame.body if isinstance(b, Paragraph)):
                if counted := re.search(r"those edges = .* = \*\*(\d+)", text):
                    assert f"**{counted[1]}**" in frame.caption


def test_a_tie_can_be_decided_and_the_run_goes_on_from_there():
    graph, choices = fvslib.example("two-butterflies"), {}
    for _ in range(2):
        ties = (b for f in frames(graph, **choices) for b in f.body if isinstance(b, Buttons))
        choices = next(b for b in ties if not b.buttons[-1].primary).buttons[-1].event["choices"]
    assert [what for _, what, _ in json.loads(choices["ties"])] == ["set", "vertex"]
    assert plain(frames(graph, **choices)[3].caption).startswith("Buy vertex 9")


def test_k4_shows_why_the_cycle_cover_mix_cannot_be_rounded_at_a_half():
    choices = {"algorithm": "iterative-rounding", "relaxation": "weak-density+cycle-cover"}
    caption = plain(frames(fvslib.example("k4"), **choices)[0].caption)
    assert "largest x is 1/3" in caption and "less than 1/2" in caption


def test_a_lesson_can_show_one_chapter():
    told = frames(EXAMPLE, start="Reverse delete", stop="Why 2")
    assert {frame.chapter for frame in told} == {"Reverse delete"}


@pytest.mark.parametrize("algorithm", fvslib.algorithms())
def test_the_command_narrates_in_plain_text_and_prints_the_same_json(algorithm, capsys):
    assert fvs(["run", "example:two-kinds-of-round", algorithm]) == 0
    text = capsys.readouterr().out
    assert re.search("Buy vert|Delete vert", text) and not re.search(r"[$\\*{]\D", text)
    fvs(["run", "example:two-kinds-of-round", algorithm, "--json"])
    assert json.loads(capsys.readouterr().out) == fvslib.run(EXAMPLE, algorithm).to_dict()
