"""What every page begins with: its title, the styles, the navigation and the workspace."""

import streamlit as st

from fvslib.ui import links
from fvslib.ui.assets import style_element
from fvslib.ui.export_dialog import keep_dialog_open
from fvslib.ui.navigation import GROUPS, PAGES
from fvslib.ui.session import keep_workspace

# An emoji would have Streamlit load its whole catalogue of them before the first page.
_ICON = (
    '<svg viewBox="0 0 16 16"><circle cx="8" cy="8" r="7" fill="#fff" stroke="#1b2430"/>'
    '<path d="M8 8V1.5a6.5 6.5 0 0 1 5.6 9.8z" fill="#f5a623"/></svg>'
)


def shell(page: str) -> None:
    st.set_page_config(page_title=f"{page} · fvslib", page_icon=_ICON, layout="wide")
    st.session_state["fvslib.page"] = page
    st.html(style_element("shell.css"))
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
