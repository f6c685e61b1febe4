"""Figures that are used live: where they open, when they count as changed, and in Beamer."""

import re
from dataclasses import replace

from fvslib.lessons.beamer import lesson_beamer
from fvslib.lessons.lesson_file import read_lesson
from fvslib.views.build import build


def lesson(*views):
    blocks = "".join(f'```view\ngraph = "butterfly"\n{view}\n```\n' for view in views)
    return read_lesson(f"# Title\n\n## Runs\n\nWords.\n\n{blocks}").document


RUN = 'kind = "algorithms"\n'


def test_a_run_by_hand_opens_at_the_next_move():
    def caption(fields):
        spec = lesson(RUN + fields).slides()[-1].view
        view = build(spec)
        return view.frames[view.place_of(spec.step)].caption

    assert "Your move" in caption("hand = []")
    assert "Your move" not in caption("hand = []\nstep = 0")


def test_typed_constraints_change_a_picture():
    slide = lesson('tab = "own"').slides()[-1]
    typed = replace(slide.view, choices={**slide.view.choices, "rows": "x(1) >= 1"})
    assert slide.is_changed(typed) and not slide.is_changed(slide.view)


def test_beamer_shows_each_step_once():
    document = lesson(RUN)
    steps = len(build(document.slides()[-1].view).frames)
    assert lesson_beamer(document).count(r"\begin{tikzpicture}") == steps


def test_beamer_names_the_runs_of_a_pair():
    deck = lesson_beamer(lesson(RUN, RUN + 'algorithm = "local-ratio"\nbeside = true'))
    frames = [one for one in deck.split(r"\begin{frame}") if r"\begin{tikzpicture}" in one]
    names = [re.findall("Primal|Local ratio", frame) for frame in frames]
    assert names[0] == ["Primal", "Local ratio"] and all(names)
