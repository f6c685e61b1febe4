"""What the overview and the speaker window show beside the slide itself.

Each piece travels as a slot named "talk …" that no element of the page has, so none is projected.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from fvslib.exercises.options import FRESH
from fvslib.graphs.layout import with_positions
from fvslib.jobs.tasks import Compute, Task, Waiting
from fvslib.lessons.course import course_stamp
from fvslib.lessons.prose import to_html
from fvslib.lessons.selection import has_condensed_form, notes_in, on_page, on_slide
from fvslib.render.elements import Html
from fvslib.render.panel_html import render_all
from fvslib.render.thumbnail import thumbnail
from fvslib.session.cell import Cell
from fvslib.session.computation import stamp_of
from fvslib.session.drawn import is_large
from fvslib.session.pages.reader import Section
from fvslib.session.parts import ReplyPart, part_of
from fvslib.session.screen import Screen
from fvslib.session.workspace import EXERCISE
from fvslib.views.blocks import Callout
from fvslib.views.build import build
from fvslib.views.figures.scene import Scene
from fvslib.views.registry import lenient
from fvslib.views.spec import ViewSpec


def send_asides(screen: Screen, sections: Sequence[Section], place: int, cell: Cell | None) -> None:
    """Send a miniature of every slide, and this one's notes, full text and solution."""
    now = cell.spec if cell else None
    blocks = sections[place].blocks
    # The element is not put on the page.
    screen.words("talk notes", notes_in(blocks), now)
    if has_condensed_form(blocks):
        screen.words("talk text", on_page(blocks), now)
    if now and now.kind == EXERCISE:
        _send_solution(screen, now)
    for other, section in enumerate(sections):
        _send_miniature(screen, section, other, is_next=other == place + 1)


def _send_solution(screen: Screen, exercise: ViewSpec) -> None:
    """An exercise whose solution is withheld shows none here either."""
    solved = lenient(replace(exercise, choices={**exercise.choices, **FRESH, "solution": True}))

    def solution(compute: Compute) -> ReplyPart:
        blocks = build(solved, compute).frames[0].body
        return part_of(render_all([block for block in blocks if isinstance(block, Callout)]))

    part = screen.computed("talk solution", ("solution", stamp_of(solved)), solution)
    screen.slots["talk solution"] = screen.send(part)


def _not_yet(task: Task[Any]) -> Waiting:
    return Waiting(task.title, "", 0, task.time_limit)


def _send_miniature(screen: Screen, section: Section, place: int, is_next: bool) -> None:
    """Only the next slide is solved, since the others' jobs would hold up the one on screen."""
    view, blocks = section.slide.view, section.blocks
    is_solved = is_next and view is not None and not is_large(view.graph)

    def miniature(compute: Compute) -> tuple[ReplyPart, ReplyPart]:
        words = to_html(on_slide(blocks), view, compute if is_solved else _not_yet)
        return part_of(words), part_of(_picture(view, compute if is_solved else None))

    stamp = ("miniature", blocks, view and (stamp_of(view), view.step), is_solved, course_stamp())
    words, picture = screen.computed(f"talk miniature {place}", stamp, miniature)
    screen.slots[f"talk words {place}"] = screen.send(words)
    screen.slots[f"talk picture {place}"] = screen.send(picture)


def _picture(spec: ViewSpec | None, compute: Compute | None) -> Html:
    """The figure's scene; or, with nothing to compute it, the bare graph."""
    if spec and compute:
        view = build(lenient(spec), compute)
        return thumbnail(view.graph, view.frames[view.place_of(spec.step)].scene)
    has_graph = spec and (spec.kind != EXERCISE or spec.choice("own-graph", False))
    if spec and has_graph and not is_large(spec.graph):
        return thumbnail(with_positions(spec.graph), Scene())
    return Html()
