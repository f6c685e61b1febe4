"""Uploaded and pasted graphs, and the choices that remain about how to read them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from fvslib.errors import FormatError, FvsError, quoted
from fvslib.formats.files import FORMATS, AmbiguousFormatError, Reading, read_graph, with_cost_table
from fvslib.graphs.instance import Instance
from fvslib.ui.component import attempt
from fvslib.ui.controls import bound, menu
from fvslib.ui.session import workspace

_UPLOAD, _ROUND, _MULTIGRAPH = "fvslib.upload", "fvslib.upload-round", "multigraph"


@dataclass(frozen=True)
class _Upload:
    content: bytes | str
    name: str
    format: str | None = None
    cost_attribute: str | None = None
    index: int = 0
    reading: Reading | None = None
    ways: Sequence[tuple[str, str]] = ()
    """The formats to choose from, when the file reads in more than one way."""
    beside: Instance | None = None
    """The workspace's graph just after reading. Once that is edited, the choices lapse."""


def _read(upload: _Upload) -> list[str]:
    work, source = workspace(), quoted(upload.name) if upload.name else "the pasted text"
    multigraph = work.spec("graph").choice(_MULTIGRAPH, False)
    try:
        reading = read_graph(
            upload.content,
            upload.name,
            upload.format,
            multigraph,
            cost_attribute=upload.cost_attribute,
            index=upload.index,
        )
    except AmbiguousFormatError as error:
        st.session_state[_UPLOAD] = replace(upload, ways=error.choices, beside=work.graph)
        return [f"There is more than one way to read {source}. Choose one above."]
    except FvsError as error:
        raise FormatError(f"could not read {source}: {error}") from None
    work.open(reading.graph)
    st.session_state[_UPLOAD] = replace(upload, reading=reading, beside=work.graph)
    found = f"{FORMATS[reading.format].title}, {reading.graph.size_in_words()}"
    return [f"Read {source}: {found}.", *reading.graph.notices]


def _last_upload() -> _Upload | None:
    upload: _Upload | None = st.session_state.get(_UPLOAD)
    return upload if upload and upload.beside == workspace().graph else None


def _read_again(**changes: Any) -> None:
    if upload := _last_upload():
        attempt("graph", lambda: _read(replace(upload, **changes)))


def _take_file(key: str, costs: bool) -> None:
    # A new key empties the uploader, so the same file can be chosen again.
    st.session_state[_ROUND] = st.session_state.get(_ROUND, 0) + 1
    if file := st.session_state[key]:
        read = _read_costs if costs else _read
        attempt("graph", lambda: read(_Upload(file.getvalue(), file.name)))


def _read_costs(upload: _Upload) -> Sequence[str]:
    graph = with_cost_table(workspace().graph, upload.content, upload.name)
    workspace().edit(graph)
    return [f"Read the costs in {quoted(upload.name)}.", *graph.notices]


def _uploader(label: str, costs: bool, width: int) -> None:
    key = f"upload.{costs}.{st.session_state.get(_ROUND, 0)}"
    st.file_uploader(label, key=key, on_change=_take_file, args=(key, costs), width=width)


def _switch_multigraph(on: bool) -> None:
    workspace().choose("graph", {_MULTIGRAPH: on})
    _read_again()


def import_controls() -> None:
    st.toggle(
        "Multigraph",
        help="In a file, count loops and repeated edges as cycles.",
        **bound(
            _MULTIGRAPH,
            workspace().spec("graph").choice(_MULTIGRAPH, False),
            _switch_multigraph,
            "value",
        ),
    )
    _uploader("Graph file", costs=False, width=96)
    with st.popover("Paste"), st.form("paste", border=False):
        st.text_area("A graph in any text format", key="pasted", height=180, width=420)
        st.form_submit_button(
            "Read it",
            on_click=lambda: attempt("graph", lambda: _read(_Upload(st.session_state.pasted, ""))),
            type="primary",
        )
    with st.popover("Costs"):
        _uploader("A table with a vertex and its cost on each row", costs=True, width=340)


def reading_controls() -> None:
    """A second row, only while the last file leaves something to choose."""
    upload = _last_upload()
    reading = upload.reading if upload else None
    if not upload or not (
        upload.ways or (reading and (reading.attributes or reading.graph_count > 1))
    ):
        return
    with st.container(key="reading", horizontal=True, vertical_alignment="bottom"):
        if upload.ways:
            ways = {"": "Choose a reading", **dict(upload.ways)}
            menu(
                "Read it as",
                ways,
                upload.format or "",
                lambda key: _read_again(format=key or None),
                460,
            )
        if reading and reading.graph_count > 1:
            st.number_input(
                f"Graph, of {reading.graph_count:,} in the file",
                1,
                reading.graph_count,
                width=190,
                **bound(
                    "collection", upload.index + 1, lambda n: _read_again(index=n - 1), "value"
                ),
            )
        if reading and reading.attributes:
            names = {"": "None: every cost is 1", **{name: name for name in reading.attributes}}
            chosen = reading.cost_attribute or ""
            menu("Costs from", names, chosen, lambda name: _read_again(cost_attribute=name), 260)
