"""The Algorithms page's controls."""

import streamlit as st

from fvslib.ui.component import show_workbench
from fvslib.ui.controls import gallery_picker, menu, switch, toolbar
from fvslib.ui.session import workspace
from fvslib.views.algorithms.view import CUTTING_PLANES, OFFERED, RELAXATIONS

_KIND = "algorithms"


def _menu(choice: str, label: str, options: dict[str, str]) -> str:
    def start_afresh(key: str) -> None:
        workspace().choose(_KIND, {choice: key, "ties": ""})

    chosen = workspace().spec(_KIND).option(choice, options)
    menu(label, options, chosen, start_afresh, width=280)
    return chosen


def algorithms_page() -> None:
    with toolbar():
        algorithm = _menu("algorithm", "Algorithm", OFFERED)
        if algorithm in RELAXATIONS:
            _menu("relaxation", "Polyhedron", RELAXATIONS[algorithm])
        if algorithm == CUTTING_PLANES:
            switch(_KIND, "oracle", "Show the oracle", default=True)
        st.space("stretch")
        gallery_picker(_KIND)
    show_workbench(_KIND)
