"""The reader's edits and answers in the figures of a lesson. The browser keeps them for all tabs.

Each is stored under its slide and a digest of the figure that it began from. A new edition of the
lesson therefore never overwrites one: it follows its figure to a reworded heading, and if the
figure itself has changed, the lesson offers to open it on the workbench.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from fvslib.errors import ChoiceError, FvsError
from fvslib.formats.graph_file import parse_json
from fvslib.render.elements import Html, element, join_html
from fvslib.session.commands import show_on_workbench
from fvslib.session.events import Event
from fvslib.session.notebook import same_view
from fvslib.session.pages.controls import button
from fvslib.session.parts import compact_json, digest
from fvslib.session.tab import Tab
from fvslib.views.registry import KINDS
from fvslib.views.spec import ViewSpec

PREFIX = "fvslib.figure."
"""A key is this, the cell's name and the digest. Its text is a stored view, or empty."""


def _key(name: str, start: ViewSpec) -> str:
    """The layout is left out, since a new release may compute another one for the same figure."""
    graph = start.graph
    content = start.kind, graph.labels, graph.edges, list(map(str, graph.costs))
    figure = compact_json([*content, sorted(graph.terminals), sorted(start.choices.items())])
    return f"{PREFIX}{name} {digest(figure)}"


@lru_cache(maxsize=256)
def _read_view(text: str) -> ViewSpec | None:
    try:
        view = ViewSpec.from_dict(parse_json(text))
    except FvsError:
        return None
    return view if view.kind in KINDS else None


def edited_view(tab: Tab, name: str, start: ViewSpec) -> ViewSpec | None:
    """The state in which the reader left this figure; None if they have never changed it."""
    text = tab.kept.get(_key(name, start))
    if text is None:
        return None
    return (_read_view(text) if text else None) or start


def keep_edits(tab: Tab, lesson: str) -> None:
    """Store what the last event has changed in the figures of this lesson."""
    for name, cell in tab.cells.items():
        is_changed = cell.workspace.revision != cell.followed
        if cell.start and is_changed and name.startswith(f"{lesson}/"):
            cell.followed = cell.workspace.revision
            is_reset = same_view(cell.spec, cell.start)
            tab.kept[_key(name, cell.start)] = "" if is_reset else compact_json(cell.spec.to_dict())


def _unmatched_keys(tab: Tab, lesson: str, figures: Mapping[str, ViewSpec]) -> list[str]:
    stored = [
        key for key, text in tab.kept.items() if text and key.startswith(f"{PREFIX}{lesson}/")
    ]
    current = {_key(*figure) for figure in figures.items()} if stored else set()
    return [key for key in stored if key not in current]


def follow_moved_figures(tab: Tab, lesson: str, figures: Mapping[str, ViewSpec]) -> None:
    """Move each edit whose figure now stands under another heading. `figures` are by cell name."""
    for old_key in _unmatched_keys(tab, lesson, figures):
        for key in (_key(*figure) for figure in figures.items()):
            if key.split()[-1] == old_key.split()[-1] and not tab.kept.get(key):
                tab.kept[key], tab.kept[old_key] = tab.kept[old_key], ""
                break


def earlier_edits(tab: Tab, lesson: str, figures: Mapping[str, ViewSpec]) -> Html:
    """A notice for each edit to a figure that this edition of the lesson no longer has."""
    notices = []
    for key in _unmatched_keys(tab, lesson, figures):
        if view := _read_view(tab.kept[key]):
            words = (
                "This lesson has changed since you edited one of its figures. Your version, with "
                f"{view.graph.size_in_words()}, has been kept. "
            )
            buttons = (
                button("Open it", OpenEarlierEdit(key)),
                " ",
                button("Discard it", Discard(key)),
            )
            notices.append(element("p", words, buttons, class_="callout"))
    return join_html(notices)


@dataclass(frozen=True)
class OpenEarlierEdit(Event, type="open-earlier-edit"):
    key: str

    def apply(self, tab: Tab) -> None:
        if not (view := _read_view(tab.kept.get(self.key, ""))):
            raise ChoiceError("that version has been discarded")
        show_on_workbench(tab, view)


@dataclass(frozen=True)
class Discard(Event, type="discard-earlier-edit"):
    key: str

    def apply(self, tab: Tab) -> None:
        if self.key.startswith(PREFIX):
            tab.kept[self.key] = ""
