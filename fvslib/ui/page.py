"""A Streamlit page. Each is the same: one component, which shows what the tab's session sends."""

import threading
from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from fvslib.export.pyvis_network import pyvis_network
from fvslib.jobs.pool import shared_pool
from fvslib.session.address import TITLES, Address
from fvslib.session.host import FollowedFiles, Host
from fvslib.session.parts import compact_json
from fvslib.session.session import Session
from fvslib.ui import launch
from fvslib.ui.room_routes import ROOMS
from fvslib.ui.streamlit_adapter import served_folders

_SESSION, _COMPONENT, _LOCK = "fvslib.session", "fvslib.component", "fvslib.lock"
_OLD_KEY = (
    "The preview has been started again. To see your notes and follow your file, open the address "
    "that it has printed."
)
# An emoji would have Streamlit load its whole catalogue of them before the first page.
_ICON = (
    '<svg viewBox="0 0 16 16"><circle cx="8" cy="8" r="7" fill="#fff" stroke="#1b2430"/>'
    '<path d="M8 8V1.5a6.5 6.5 0 0 1 5.6 9.8z" fill="#f5a623"/></svg>'
)
# Streamlit sends a component's script with every run, so this only hands over to a cached module.
_LOADER = """
const shown = new WeakMap();
export default function ({ data, parentElement, setTriggerValue }) {
  const [text, isNew] = [new TextDecoder().decode(data), !shown.has(parentElement)];
  if (shown.get(parentElement) === text) return;
  shown.set(parentElement, text);
  const parsed = JSON.parse(text);
  import(new URL(parsed.served.assets + "hosts/streamlit.js", document.baseURI).href)
    .then((host) => host.update({ data: parsed, setTriggerValue, isNew }))
    .catch((error) => {
      console.error(error);
      const textContent = "The scripts of fvslib could not be loaded. Reload the page. Behind a "
        + "proxy, check that it passes on the addresses under /component/.";
      const words = Object.assign(document.createElement("p"), { role: "alert", textContent });
      parentElement.append(words);
    });
}"""


def show_page(page: str) -> None:
    """The script of the page at this address."""
    st.set_page_config(page_title=f"{TITLES[page]} · fvslib", page_icon=_ICON, layout="wide")
    session = _session()
    if not st.context.headers:
        # No browser is attached, as under AppTest, so none will say where it is or what it stores.
        address = str(Address(page, st.query_params.to_dict()))
        session.exchange({"client": address, "start": {"address": address}})
    _show_reply(st.components.v2.component("fvslib.page", js=_LOADER))


@st.fragment
def _show_reply(component: Callable[..., object]) -> None:
    """A fragment, so that a message runs neither the page's script nor Streamlit's navigation."""
    # In a dict Streamlit would look for data frames, and import pandas before the first page.
    data = f'{{"served":{compact_json(served_folders())},"reply":{_session().reply}}}'.encode()
    component(key=_COMPONENT, data=data, on_message_change=_take_message)


def _session() -> Session:
    if _SESSION not in st.session_state:
        _begin_session(None)
    session: Session = st.session_state[_SESSION]
    return session


def _begin_session(preview: FollowedFiles | None) -> None:
    host = Host(shared_pool(), pyvis_network, launch.given, preview=preview, rooms=ROOMS)
    st.session_state[_SESSION] = Session(host)


def _take_message() -> None:
    message: Mapping[str, Any] | None = st.session_state.get(_COMPONENT, {}).get("message")
    if message:
        # To run a page, Streamlit starts a thread without waiting for the one before to end.
        with st.session_state.setdefault(_LOCK, threading.Lock()):
            _answer(message)


def _answer(message: Mapping[str, Any]) -> None:
    key = message.get("author")
    preview = launch.preview_for(key)
    if preview is not _session().host.preview:
        # The browser takes this for a restart, and gives the new session its work.
        _begin_session(preview)
    session = _session()
    if launch.preview and not preview and "start" in message:
        # A reader's page does not follow the file, but opens on its last save.
        launch.preview.refresh()
        if key:
            session.exchange(message)
            session.tab.say(_OLD_KEY, "bad")
    session.exchange(message)
