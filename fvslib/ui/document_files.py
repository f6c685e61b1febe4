"""The buttons that take a lesson or a notebook out of the app."""

import re
from collections.abc import Callable
from functools import partial

import streamlit as st

from fvslib.lessons.document import Document
from fvslib.ui.patience import awaited


def file_button(
    label: str, document: Document, write: Callable[[Document], str], suffix: str
) -> None:
    """The file is made only when it is asked for."""
    stem = re.sub(r"\W+", "-", document.title.lower()).strip("-")[:60] or "notebook"
    st.download_button(label, partial(write, document), f"{stem}{suffix}", on_click="ignore")


def _handout(document: Document) -> str:
    from fvslib.lessons.handout import handout_html

    return handout_html(document, awaited)


def _jupyter(document: Document) -> str:
    from fvslib.lessons.jupyter import jupyter_notebook

    return jupyter_notebook(document, awaited)


def export_menu(document: Document) -> None:
    """The writers load on a click, so that no lesson waits for them."""
    with st.popover("Export"):
        file_button("Handout (HTML)", document, _handout, ".html")
        file_button("Jupyter notebook", document, _jupyter, ".ipynb")
