"""The one component: a view's canvas and panel. Any number of them can stand on a page."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Literal

import streamlit as st

from fvslib.errors import FvsError
from fvslib.export.payload import payload
from fvslib.ui.assets import loader, served
from fvslib.ui.events import apply_event
from fvslib.ui.jobs import shared_pool
from fvslib.ui.session import workspace
from fvslib.ui.waiter import Waiter
from fvslib.ui.workspace import Workspace
from fvslib.views.build import build
from fvslib.views.diagram import Event
from fvslib.views.spec import ViewSpec
from fvslib.views.tasks import sentence

Tool = Literal["draw", "move", ""]
"""The tool that is in hand at first. With none, the graph cannot be edited."""


@dataclass
class _Mounted:
    """What the server remembers of one component between runs."""

    waiter: Waiter = field(default_factory=lambda: Waiter(shared_pool()))
    client: str = ""
    acknowledged: int = 0
    message: dict[str, Any] | None = None
    messages: int = 0

    def say(self, text: str, tone: Literal["", "bad"]) -> None:
        self.messages += 1
        self.message = {"number": self.messages, "text": text, "tone": tone} if text else None


def _mounted(key: str) -> _Mounted:
    mounted: _Mounted = st.session_state.setdefault(f"fvslib.mounted.{key}", _Mounted())
    return mounted


def attempt(key: str, action: Callable[[], Sequence[str] | None]) -> None:
    """Run an action, and show its notices, or why it was refused, on the view with this key."""
    try:
        _mounted(key).say(" ".join(action() or ()), "")
    except FvsError as error:
        _mounted(key).say(f"{sentence(str(error))} The graph is as it was.", "bad")


def _take_events(key: str, kind: str, work: Workspace) -> None:
    """Streamlit can drop quick triggers, so the browser resends a numbered queue until answered."""
    sent, mounted = st.session_state[f"fvslib.view.{key}"].get("queue"), _mounted(key)
    if not sent:
        return
    if sent["client"] != mounted.client:
        mounted.client, mounted.acknowledged = sent["client"], 0
    for number, event in sent["events"]:
        if number > mounted.acknowledged:
            mounted.acknowledged = number
            attempt(key, partial(_carry_out, event, mounted, kind, work))


def _carry_out(event: Event, mounted: _Mounted, kind: str, work: Workspace) -> Sequence[str]:
    if event["type"] == "cancel":
        mounted.waiter.cancel()
    elif event["type"] == "retry":
        mounted.waiter.retry()
    else:
        return apply_event(work, kind, event)
    return ()


def _show(key: str, kind: str, work: Workspace, tool: Tool, height: int | None) -> None:
    mounted, spec = _mounted(key), work.spec(kind)
    with mounted.waiter.building() as compute:
        view = build(spec, compute)
    data = {
        **payload(view),
        "served": served(),
        "step": spec.step,
        "framing": work.now.framing,
        "tool": tool,
        "height": height,
        "canUndo": bool(work.past),
        "canRedo": bool(work.future),
        "busy": mounted.waiter.busy,
        "client": mounted.client,
        "acknowledged": mounted.acknowledged,
        "message": mounted.message,
        "name": key,
    }
    mount = st.components.v2.component("fvslib.view", js=loader("view.js"))
    on_queue = partial(_take_events, key, kind, work)
    mount(key=f"fvslib.view.{key}", data=data, on_queue_change=on_queue)


def show_workspace(kind: str, tool: Tool = "move") -> None:
    """A view of the tab's own graph, as tall as the window allows. Its key is its kind."""
    _show(kind, kind, workspace(), tool, None)


def show_view(key: str, spec: ViewSpec, tool: Tool = "", height: int | None = None) -> None:
    """A view that stands by itself: it starts from `spec`, and changes to it stay in it."""
    name = f"fvslib.own.{key}"
    if name not in st.session_state:
        st.session_state[name] = Workspace.of(spec)
    _show(key, spec.kind, st.session_state[name], tool, height)
