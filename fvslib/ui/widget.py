"""The host for Jupyter and marimo: the app's session in the kernel, and its component in a cell."""

import uuid
from collections.abc import Hashable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import Any, TypeVar, cast

import anywidget
import traitlets
from IPython.display import display, update_display

from fvslib.errors import ChoiceError, FvsError, quote_text
from fvslib.export.bundling import asset_text, data_address, inline_scripts, script_json
from fvslib.export.draw import Subject, picture_of
from fvslib.export.links import LOCAL_APP
from fvslib.export.pyvis_network import pyvis_network
from fvslib.export.result_views import view_of, why_unshareable
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import at_canvas_scale, with_positions
from fvslib.jobs.pool import shared_pool
from fvslib.jobs.tasks import Stopped, Task, Waiting
from fvslib.model.budget import Budget
from fvslib.polyhedra.catalogue import Key, relaxation_given
from fvslib.render.resources import ASSETS, math_font_file, text_font_files
from fvslib.session.address import NAVIGATION, Address
from fvslib.session.commands import kind_on_page
from fvslib.session.computation import stamp_of
from fvslib.session.host import Host
from fvslib.session.session import Session
from fvslib.session.workspace import Workspace
from fvslib.views.options.model import relaxation_choices
from fvslib.views.registry import KINDS
from fvslib.views.spec import ViewSpec

T = TypeVar("T")
_PAGES = NAVIGATION["Workbench"]
_FIRST_STILL_SECONDS = 1
_STILL_WIDTH = "5cm"
"""Painted at 300 dots to the inch, this is about 600 pixels."""


class _KernelSession(Session):
    """A session whose work outlives the browser's page, since the kernel holds it."""

    def __init__(self, workspace: Workspace, page: str) -> None:
        self.workspace = workspace
        super().__init__(Host(shared_pool(), pyvis_network))
        self.tab.address = Address(page)

    def _begin(self, client: str, start: Mapping[str, Any]) -> None:
        address = str(self.tab.address) if client else ""
        super()._begin(client, {"address": address, "done": start.get("done", 0)})
        self.tab.own = self.workspace


class Widget(anywidget.AnyWidget):
    """The app's workbench in a notebook's cell. Make one with `widget`.

    Attributes
    ----------
    graph : Instance
        The graph as it is now. Assign to it to show another, or `observe` it to follow edits.
    view : ViewSpec
        The graph with the page's choices, which `draw` turns into a picture or a file.
    height : int
        In pixels.
    """

    _esm = asset_text("hosts/widget.js")
    graph = traitlets.Any()
    height = traitlets.Int(600, min=300).tag(sync=True)
    edits = traitlets.Int(0).tag(sync=True)

    def __init__(self, spec: ViewSpec, height: int) -> None:
        page = KINDS[spec.kind].page
        start = replace(spec, kind=kind_on_page(page), graph=_place_on_canvas(spec.graph))
        self._session = _KernelSession(Workspace.of(start), page)
        self._page, self._edits = page, 0
        self._still_id, self._still_of = "", cast("Hashable", None)
        super().__init__(graph=self._session.workspace.graph, height=height)
        self.on_msg(self._receive)

    def __repr__(self) -> str:
        return f"<Widget with {self.graph.size_in_words()}>"

    @property
    def view(self) -> ViewSpec:
        return self._session.workspace.spec(kind_on_page(self._page))

    @traitlets.validate("graph")
    def _open_graph(self, proposal: Any) -> Instance:
        workspace = self._session.workspace
        if proposal["value"] is not workspace.graph:
            workspace.open(_place_on_canvas(proposal["value"]))
            self.send({})  # Each cell that shows this widget asks for the page again.
        return workspace.graph

    def _receive(self, _: object, content: Mapping[str, Any], _buffers: object) -> None:
        if content.get("wants") == "page":
            self.send({"to": content["from"], "page": _frame_page()})
        elif content.get("wants") == "still":
            self._update_still()
        else:
            self._exchange(content["message"], content["from"])

    def _exchange(self, message: Mapping[str, Any], sender: str) -> None:
        session = self._session
        reply, graph = session.exchange(message), session.workspace.graph
        if session.tab.address.page in _PAGES:
            self._page = session.tab.address.page
        self._edits += graph != self.graph
        try:
            self.graph = graph
        finally:  # Even if an observer of the user's fails.
            self.send({"to": sender, "reply": reply, "edits": self._edits})

    def _ipython_display_(self) -> None:
        """The widget; and after it a picture, for a notebook that is read with no kernel."""
        data, metadata = self._repr_mimebundle_() or ({}, {})
        display(data, metadata=metadata, raw=True)
        self._still_id = self._still_id or uuid.uuid4().hex
        display(self._still(_FIRST_STILL_SECONDS), raw=True, display_id=self._still_id)

    def _update_still(self) -> None:
        cell = self._session.tab.cells.get(self.view.kind)
        if self._still_id and cell and not cell.computation.waiter.busy:  # noqa: SIM102
            if (stamp := stamp_of(self.view)) != self._still_of:
                self._still_of = stamp
                update_display(self._still(0), raw=True, display_id=self._still_id)

    def _still(self, seconds: float) -> dict[str, object]:
        """The view with the answers that are on screen, or that come within the time."""
        cell, budget = self._session.tab.cells.get(self.view.kind), Budget(seconds)
        answers = cell.computation.answers if cell else {}

        def compute(task: Task[T]) -> T | Waiting | Stopped:
            return cast("T | Stopped", answers[task]) if task in answers else task.run(budget)

        bundle: dict[str, object] = {"text/plain": repr(self)}
        with suppress(FvsError):  # The graph may be too large to draw.
            picture = replace(picture_of(self.view, compute), step=None)
            bundle["image/png"] = picture.to_png(width=_STILL_WIDTH)
        return bundle


def widget(
    graph: "Subject | None" = None,
    relaxation: Key | None = None,
    *,
    page: str | None = None,
    height: int = 600,
) -> Widget:
    """The app's workbench in a cell of Jupyter or marimo, to draw, solve and step in.

    A saved notebook keeps a picture of it, which shows where no kernel runs.

    Parameters
    ----------
    graph : Instance, networkx.Graph, ViewSpec or a result, optional
        What to start from. It is never changed. With none, the canvas is empty.
    relaxation : str or Relaxation, optional
        The relaxation that is chosen at first.
    page : "graph", "solve", "algorithms", "proofs" or "compare", optional
        The page that is open at first. By default it is "graph", or the page that shows the
        relaxation or the result.
    height : int, default 600
        In pixels.

    Returns
    -------
    Widget
        Its `graph` is the current graph.

    Raises
    ------
    ChoiceError
        If there is no such page or relaxation.

    Examples
    --------
    >>> from fvslib import example
    >>> editor = widget(example("butterfly"), "orientation")
    >>> editor.graph
    <Instance with 5 vertices and 6 edges>
    """
    if reason := why_unshareable(graph):
        raise ChoiceError(reason)
    spec, _ = view_of(Instance() if graph is None else graph)
    if relaxation is not None:
        choices = relaxation_choices(relaxation_given(relaxation), spec.graph)
        kind = "solve" if spec.kind == "graph" else spec.kind
        spec = replace(spec, kind=kind, choices={**spec.choices, **choices})
    if page is not None:
        if page not in _PAGES:
            raise ChoiceError(
                f"there is no page {quote_text(page)}; choose from {', '.join(_PAGES)}"
            )
        spec = replace(spec, kind=kind_on_page(page))
    if KINDS[spec.kind].page not in _PAGES:
        raise ChoiceError(f"a widget shows the workbench, and {spec.kind} is not one of its pages")
    if type(height) is not int or height < 300:
        raise ChoiceError(f"the height is {quote_text(height)}; give 300 pixels or more")
    return Widget(spec, height)


def _place_on_canvas(graph: GraphLike) -> Instance:
    return with_positions(at_canvas_scale(as_instance(graph)))


@cache
def _frame_page() -> str:
    """The document of a widget's frame, with the app's scripts, styles and fonts inside it."""
    fonts = [("fvslib math", "normal", math_font_file())]
    fonts += [("Source Sans", style, file) for style, file in text_font_files().items()]
    faces = "".join(
        f'@font-face {{ font-family: "{family}"; font-style: {style}; font-weight: 200 900; '
        f"src: url({data_address(f'font/{file.suffix[1:]}', file.read_bytes())}); }}"
        for family, style, file in fonts
    )
    styles = {file.name: asset_text(f"styles/{file.name}") for file in ASSETS.glob("styles/*.css")}
    content = script_json({"styles": styles, "appAddress": LOCAL_APP})
    return (
        f'<!doctype html><html lang="en"><meta charset="utf-8"><title>fvslib</title>'
        f"<style>body {{ margin: 0; }} {faces}</style><body>"
        f'<script type="application/json" id="content">{content}</script>'
        f"{inline_scripts('hosts/widget_frame.js')}"
    )
