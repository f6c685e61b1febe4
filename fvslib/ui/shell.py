"""What every page begins with: its title, the styles, the navigation and the workspace."""

from functools import cache

import streamlit as st

from fvslib.export.resources import ASSETS
from fvslib.ui import links
from fvslib.ui.export_dialog import keep_dialog_open
from fvslib.ui.navigation import GROUPS, PAGES
from fvslib.ui.session import keep_workspace


@cache
def _styles() -> str:
    return f"<style>{(ASSETS / 'shell.css').read_text(encoding='utf-8')}</style>"


def shell(page: str) -> None:
    st.set_page_config(page_title=f"{page} · fvslib", page_icon="🦋", layout="wide")
    st.session_state["fvslib.page"] = page
    st.html(_styles())
    bar = st.container(key="navigation", horizontal=True, vertical_alignment="center", gap="xsmall")
    with bar:
        st.html('<span class="brand">fvslib</span>', width="content")
        for group, titles in GROUPS:
            if group:
                st.html(f'<span class="group">{group}</span>', width="content")
            for title in titles:
                place = st.container(key="current-page", width="content") if title == page else bar
                place.page_link(PAGES[title], label=title)
    links.keep_edited_visit()
    with st.container(key="store"):
        keep_workspace()
    links.follow_link(page)
    with bar:
        links.visit_controls()
    keep_dialog_open(page)
    links.show_pageless_view()
