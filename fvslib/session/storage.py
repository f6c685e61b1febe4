"""What the browser stores, since a host keeps nothing.

The browser has two stores. One belongs to the tab and survives a reload. The other is shared by
all tabs, and a new tab starts from it.
"""

import json
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, TypeVar

from fvslib.errors import FvsError
from fvslib.model.budget import Budget
from fvslib.session.notebook import Outline
from fvslib.session.parts import ReplyPart, compact_json, part_of
from fvslib.session.tab import Tab, Visit
from fvslib.session.workspace import Drawing, Workspace, stored_drawing
from fvslib.views.registry import KINDS, not_restored
from fvslib.views.spec import ViewSpec

T = TypeVar("T")
WORKSPACE, NOTEBOOK, TAB = "fvslib.workspace", "fvslib.notebook", "fvslib.tab"
REPLACED_NOTEBOOK = "fvslib.replaced-notebook"
RESULTS = "fvslib.results"
TAB_FORMAT, TAB_VERSION = "fvslib-tab", 1
_LONGEST_QUICK_TEXT = 200_000
_MOST_OTHER_TABS = 3


@dataclass
class Storage:
    writer: str
    """Tells this tab's writing from that of the others."""
    for_tab: dict[str, ReplyPart] = field(default_factory=dict)
    for_all: dict[str, ReplyPart] = field(default_factory=dict)
    """What this tab has changed in the shared store since another tab last did."""
    _written: dict[str, object] = field(default_factory=dict)
    _other_graphs: dict[str, Drawing] = field(default_factory=dict)
    _yielded_at: Drawing | None = None
    """Our drawing when another tab stored its own. Theirs stands until ours changes."""

    def restore(self, tab: Tab, own: Mapping[str, str], shared: Mapping[str, str]) -> None:
        """Give a new tab what the browser holds. What cannot be read is set aside, and said."""
        workspace_text = own.get(WORKSPACE) or shared.get(WORKSPACE)
        workspace = self._read(tab, WORKSPACE, workspace_text, _workspace, "saved work")
        outline = self._read(tab, NOTEBOOK, shared.get(NOTEBOOK), _outline, "notebook")
        replaced = self._read(
            tab, REPLACED_NOTEBOOK, shared.get(REPLACED_NOTEBOOK), _outline, "earlier notebook"
        )
        tab.own = workspace or tab.own
        if lost := not_restored(
            ViewSpec("solve", tab.own.graph, tab.own.model.choices, stored=True)
        ):
            tab.say(lost, "bad")
        tab.notebook.past = [replaced] if replaced else []
        tab.notebook.now = outline or tab.notebook.now
        tab.kept = {key: text for key, text in shared.items() if key not in (WORKSPACE, NOTEBOOK)}
        with suppress(FvsError, KeyError, TypeError, ValueError):
            _restore_tab(tab, json.loads(own.get(TAB, "")))
        if shared.get(WORKSPACE, workspace_text) != workspace_text:
            self.hear(tab, WORKSPACE, shared[WORKSPACE])
        self._written = {NOTEBOOK: tab.notebook.revision, WORKSPACE: tab.own.revision, **tab.kept}
        tab.results_file = self._written[RESULTS] = own.get(RESULTS, "")
        self.for_tab[WORKSPACE] = part_of(workspace_text if workspace else tab.own.to_text())
        given = tab.host.given
        if given and tab.own.launch != given.token:
            tab.own.launch = given.token
            tab.own.open(given.graph)

    def hear(self, tab: Tab, key: str, text: str) -> None:
        """Another tab has written to the shared store."""
        slow = len(text) > _LONGEST_QUICK_TEXT
        if key == WORKSPACE:
            with suppress(FvsError):
                drawing, writer = tab.work("Reading", _store_drawing_task, text, slow=slow)
                if not tab.own.now.shows(drawing.graph):
                    self._other_graphs.pop(writer, None)
                    self._other_graphs[writer], self._yielded_at = drawing, tab.own.now
        elif key == NOTEBOOK:
            tab.notebook.advance(tab.work("Reading your notebook", _outline, text, slow=slow))
            self._written[key] = tab.notebook.revision
        else:
            tab.kept[key] = self._written[key] = text
        self.for_all.pop(key, None)

    def update(self, tab: Tab) -> None:
        """Bring what is to be stored up to date with the tab."""
        if self._is_new(WORKSPACE, tab.own.revision):
            self.for_tab[WORKSPACE] = part_of(tab.own.to_text(writer=self.writer))
            self._share_workspace(tab.own)
        if self._is_new(NOTEBOOK, tab.notebook.revision):
            self.for_all[NOTEBOOK] = part_of(tab.notebook.now.to_text())
        for key, text in tab.kept.items():
            if self._is_new(key, text):
                self.for_all[key] = part_of(text)
        if self._is_new(RESULTS, tab.results_file):
            self.for_tab[RESULTS] = part_of(tab.results_file)
        visit = tab.visit and (tab.visit.code, tab.visit.workspace.revision)
        cells = {name: cell.workspace.revision for name, cell in tab.cells.items() if cell.start}
        if self._is_new(TAB, (visit, cells, tab.editing)):
            self.for_tab[TAB] = part_of(_tab_text(tab))

    def _share_workspace(self, own: Workspace) -> None:
        if self._yielded_at and (own.now is self._yielded_at or not own.chosen):
            return
        self._yielded_at = None
        # The graphs that this replaces may belong to tabs that are closed, so they go along.
        others = list(self._other_graphs.values())[-_MOST_OTHER_TABS:]
        self.for_all[WORKSPACE] = (
            part_of(own.to_text(others, self.writer)) if others else self.for_tab[WORKSPACE]
        )

    def _is_new(self, key: str, version: object) -> bool:
        new = key not in self._written or self._written[key] != version
        self._written[key] = version
        return new

    def _read(
        self, tab: Tab, key: str, text: str | None, read: Callable[[str, Budget], T], what: str
    ) -> T | None:
        if not text:
            return None
        try:
            return tab.work(
                f"Opening your {what}", read, text, slow=len(text) > _LONGEST_QUICK_TEXT
            )
        except FvsError as error:
            self.for_all[f"{key}.unreadable"] = part_of(text)
            cause = str(error).removesuffix(".")
            tab.say(
                f"Your {what} could not be opened: {cause}. A copy stays in this browser.", "bad"
            )
            return None


def _workspace(text: str, _: Budget) -> Workspace:
    return Workspace.from_text(text)


def _store_drawing_task(text: str, _: Budget) -> tuple[Drawing, str]:
    return stored_drawing(text)


def _outline(text: str, _: Budget) -> Outline:
    return Outline.from_text(text)


def _tab_text(tab: Tab) -> str:
    visit = tab.visit and [tab.visit.code, tab.visit.kind, tab.visit.workspace.to_text()]
    head = {"format": TAB_FORMAT, "version": TAB_VERSION}
    return compact_json(
        head | {"visit": visit, "cells": tab.changed_cells(), "editing": tab.editing}
    )


def _restore_tab(tab: Tab, stored: Any) -> None:
    if (stored["format"], stored["version"]) != (TAB_FORMAT, TAB_VERSION):
        return
    tab.parked = {str(name): (str(one[0]), str(one[1])) for name, one in stored["cells"].items()}
    tab.editing = None if stored["editing"] is None else int(stored["editing"])
    if stored["visit"]:
        code, kind, text = stored["visit"]
        if kind in KINDS:
            tab.visit = Visit(code, kind, Workspace.from_text(text))
