"""The peer of the app's benchmark: the same canvas on a page that computes nothing."""

if __name__ == "__main__":
    import streamlit as st

    from fvslib import example
    from fvslib.ui.component import show_view
    from fvslib.views.spec import ViewSpec

    st.set_page_config(layout="wide")
    show_view("idle", ViewSpec("graph", example("petersen")), tool="move", height=590)
