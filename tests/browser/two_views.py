"""A page with two views, for test_two_views."""

import streamlit as st

from fvslib import example
from fvslib.ui.component import show_view
from fvslib.views.spec import ViewSpec

st.set_page_config(layout="wide")
show_view("one", ViewSpec("solve", example("butterfly")), tool="erase", height=420)
show_view("two", ViewSpec("solve", example("k4"), {"relaxation": "strong-density"}), height=420)
