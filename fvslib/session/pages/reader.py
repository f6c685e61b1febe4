"""A document on the page: words whose numbers follow the live view that stands with them."""

from typing import NamedTuple

from fvslib.exercises.own.question import TYPES
from fvslib.exercises.own.specs import own_question_in
from fvslib.lessons.document import Document, Slide
from fvslib.lessons.markdown.nodes import Nodes
from fvslib.lessons.selection import on_page, on_slide
from fvslib.render.elements import Child, Html, element, join_html
from fvslib.session.cell import Cell
from fvslib.session.pages.lesson_edits import edited_view
from fvslib.session.screen import Screen

_WORDS_HEIGHT, _OPTION_HEIGHT = 340, 34
CELL_HEIGHT = 520
_CHANGED = (
    "You have changed this picture. The blue numbers follow it, and show ? where there "
    "is no such value. The text describes the original, which Reset restores."
)


class Section(NamedTuple):
    """A slide, under the name by which its view keeps the user's changes."""

    name: str
    slide: Slide
    blocks: Nodes
    shows_notes: bool = False


def sections_of(document: Document, prefix: str) -> list[Section]:
    return [
        Section(f"{prefix}/{slide.id}", slide, document.blocks(slide), document.shows_notes)
        for slide in document.slides()
    ]


def figure(
    screen: Screen, cell: Cell, height: int | None, keeps_step: bool = False, title: str = ""
) -> Html:
    """A view in a document. It has its row of controls only if its writer asked for that."""
    controls = screen.controls(cell) if cell.spec.choices.get("panels") else None
    question, has_graph = own_question_in(cell.spec), bool(cell.spec.graph.names)
    # A question's graph belongs to its wording. Only its writer, in the notebook, may change it.
    is_fixed = question and not (keeps_step and has_graph)
    if height and question and question.type in TYPES and not has_graph:
        height = min(height, _WORDS_HEIGHT + _OPTION_HEIGHT * len(question.options))
    slot = screen.view(cell, "" if is_fixed else "move", height, keeps_step)
    heading = element("p", title, class_="figure-title") if title else None
    return element("div", heading, controls, slot, class_="figure")


def words_and_figure(
    screen: Screen, section: Section, height: int | None, margin: Child = None
) -> tuple[str, Html]:
    """A section's content, and its layout: "alone", "beside" or "above", as its words stand."""
    name, slide, blocks, shows_notes = section
    shown = on_slide(blocks) if screen.presenting else on_page(blocks, shows_notes)
    tab, start = screen.tab, slide.view
    cell = tab.own_cell(name, start, edited_view(tab, name, start)) if start else None
    now = cell.spec if cell else None
    changed = slide.is_changed(now)
    mark = element("mark", "picture changed", title=_CHANGED) if changed else None
    words = element(
        "div",
        element("div", mark, margin, class_="margin"),
        screen.words(name, shown, now),
        class_="words",
    )
    if not cell:
        return "alone", words
    picture = figure(screen, cell, height, title=slide.title_in_pair(cell.spec))
    note = element("p", _CHANGED, class_="quiet changed") if changed and height else None
    if slide.second:
        other_name = f"{name}/second"
        other = tab.own_cell(other_name, slide.second, edited_view(tab, other_name, slide.second))
        beside = figure(screen, other, height, title=slide.title_in_pair(other.spec))
        pair = element("div", picture, beside, class_="pair")
        return "above", join_html(words, pair, note)
    narrow = cell.shown is not None and not cell.shown[1].has_panel
    return "beside" if narrow and slide.text else "above", join_html(words, picture, note)


def page_section(
    screen: Screen, section: Section, margin: Child = None, below: Child = None, **more: object
) -> Html:
    """A slide as a part of a long page."""
    layout, content = words_and_figure(screen, section, CELL_HEIGHT, margin)
    return element(
        "section",
        content,
        below,
        class_=f"section {layout}",
        id=section.slide.id or None,
        data_key=section.name,
        **more,
    )
