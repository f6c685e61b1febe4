import json

import pytest

from fvslib import ChoiceError, ViewSpec, example
from fvslib.lessons.lesson_file import read_lesson
from fvslib.render.network import plain_network
from fvslib.render.payload import payload
from fvslib.views.build import build


def shown(spec):
    return json.dumps(payload(build(spec), plain_network), ensure_ascii=False)


@pytest.mark.parametrize(
    "fields",
    [
        'kind = "algorithms"',
        'kind = "solve"\nlayers = ["duals"]',
        'kind = "exercise"\nexercise = "dual-bound"\nsolution = true',
    ],
)
def test_the_narration_differs_only_in_the_chosen_letter(fields):
    graph = "" if "exercise" in fields else 'graph = "butterfly"'
    text = f'# T\n```view\n{fields}\n{graph}\npanels = ["all"]\n```'
    usual = shown(read_lesson(text).cover)
    chosen = shown(read_lesson(f"---\ndual: \\xi\n---\n{text}").cover)
    assert "λ" in usual and chosen == usual.replace("λ", "ξ")


def test_a_vertex_keeps_its_name():
    block = 'edges = [["λ1", "b"], ["b", "c"], ["c", "λ1"]]\nkind = "algorithms"\ndual = "y"'
    frames = build(read_lesson(f"# T\n```view\n{block}\n```").cover).frames
    captions = " ".join(frame.caption for frame in frames)
    assert "{λ1}" in captions and "$y_{1}$" in captions and "lambda" not in captions


def test_only_a_letter_is_taken():
    with pytest.raises(ChoiceError, match="one letter"):
        build(ViewSpec("solve", example("k4"), {"dual": r"\input"}))
