"""Streamlit widgets that stay in step with the workspace."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fvslib.graphs.gallery import GALLERY, example
from fvslib.ui.component import attempt
from fvslib.ui.session import workspace

T = TypeVar("T")


def toolbar() -> DeltaGenerator:
    return st.container(key="toolbar", horizontal=True, vertical_alignment="bottom")


def bound(key: str, value: T, on_change: Callable[[T], object], default: str) -> dict[str, Any]:
    """A widget's arguments that make it show `value` and report changes.

    `default` names the widget's argument for its first value. A widget whose script arrives after
    the next run never hears of the session's value: it would show that default, and report it.
    """
    # A widget that two pages share under one key comes up blank on the second.
    key = f"{st.session_state.get('fvslib.page')}.{key}"
    # Setting it on every run would undo what the user is typing.
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return {"key": key, "on_change": lambda: on_change(st.session_state[key]), default: value}


def menu(
    label: str,
    options: Mapping[str, str],
    chosen: str,
    on_change: Callable[[str], object],
    width: int,
) -> None:
    binding = bound(f"menu.{label}", chosen, on_change, "index")
    binding["index"] = list(options).index(chosen)
    st.selectbox(label, list(options), format_func=options.__getitem__, width=width, **binding)


def choice_menu(
    kind: str, choice: str, label: str, options: Mapping[str, str], chosen: str, width: int
) -> None:
    menu(label, options, chosen, lambda key: workspace().choose(kind, {choice: key}), width)


def switch(kind: str, choice: str, label: str, default: bool = False) -> None:
    on = workspace().spec(kind).choice(choice, default)
    binding = bound(
        f"switch.{choice}", on, lambda now: workspace().choose(kind, {choice: now}), "value"
    )
    st.toggle(label, **binding)


def gallery_picker(view: str) -> None:
    """The gallery, with a size and a seed where the chosen example has them."""
    key, *numbers = workspace().now.example.split(":")

    def load(*parts: object) -> None:
        name = ":".join(map(str, parts))
        attempt(view, lambda: workspace().open(example(name), name))

    titles = {name: exhibit.title for name, exhibit in GALLERY.items()}
    if key not in GALLERY:
        key, titles = "", {"": "Load an example…", **titles}
    menu("Gallery", titles, key, load, width=230)
    if key not in GALLERY or not (sizes := GALLERY[key].sizes):
        return
    size = int(numbers[0]) if numbers else sizes.usual
    st.number_input(
        "Size",
        sizes.least,
        sizes.most,
        help=f"The number of {sizes.meaning}",
        width=80,
        **bound(f"size.{key}", size, lambda new: load(key, new, *numbers[1:]), "value"),
    )
    if GALLERY[key].seeded:
        seed = int(numbers[1]) if numbers[1:] else 0
        st.number_input(
            "Seed",
            0,
            10**9,
            width=80,
            **bound("seed", seed, lambda new: load(key, size, new), "value"),
        )
