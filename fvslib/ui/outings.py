"""Events that lead out of a view: to a page, to the notebook, or to a link or a file."""

from collections.abc import Callable

import streamlit as st

from fvslib.ui.export_dialog import export_dialog
from fvslib.ui.navigation import PAGE_OF_VIEW, PAGES, VIEW_OF_PAGE
from fvslib.ui.notebook_store import add_to_notebook
from fvslib.ui.session import workspace
from fvslib.views.diagram import Event
from fvslib.views.panel import View
from fvslib.views.spec import ViewSpec, checked_choices


def _take_graph(spec: ViewSpec) -> None:
    """Put the view's graph on the workbench. Undo brings back the one that was there."""
    work = workspace()
    if (work.graph, work.graph.positions) != (spec.graph, spec.graph.positions):
        work.open(spec.graph)


def _open(spec: ViewSpec, _: View, __: Event) -> None:
    page = PAGE_OF_VIEW[spec.kind]
    kind = VIEW_OF_PAGE[page]
    if kind != "exercise":
        _take_graph(spec)
    workspace().choices[kind] = {
        k: v for k, v in spec.choices.items() if k not in ("start", "stop")
    }
    workspace().go_to_step(kind, 0 if spec.choice("start", "") else spec.step)
    st.switch_page(PAGES[page])


def _page(spec: ViewSpec, _: View, event: Event) -> None:
    _take_graph(spec)
    workspace().choose(event["kind"], checked_choices(event["choices"]))
    st.switch_page(PAGES[PAGE_OF_VIEW[event["kind"]]])


def _export(spec: ViewSpec, view: View, _: Event) -> None:
    export_dialog(spec, view)


def _keep(spec: ViewSpec, _: View, __: Event) -> None:
    add_to_notebook(spec)


OUTINGS: dict[str, Callable[[ViewSpec, View, Event], None]] = {
    "open": _open,
    "page": _page,
    "export": _export,
    "keep": _keep,
}
