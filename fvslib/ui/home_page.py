"""The Home page: the problem, the butterfly solved, and three ways in."""

import streamlit as st

from fvslib.graphs.gallery import example
from fvslib.ui.component import show_view
from fvslib.ui.navigation import PAGES
from fvslib.ui.session import workspace
from fvslib.views.spec import ViewSpec

_PROBLEM = """
Delete the cheapest set of vertices so that no cycle is left: that is **feedback vertex set**.
Allow one cycle in each component, and it is **pseudoforest deletion**. Both are NP-hard. A linear
program may delete a fraction *x* of each vertex, and its value bounds the optimum from below.
How good that bound is depends on the polyhedron. In the picture, each edge is shared out as *y*
between its ends, and no vertex may carry a load above 1.
"""
_RUN = "two-kinds-of-round"
_PAPER = (
    "Based on *Polyhedral Aspects of Feedback Vertex Set and Pseudoforest Deletion Set* by "
    "Chandrasekaran, Chekuri, Fiorini, Kulkarni and Weltge, doi 10.1007/s10107-024-02179-9."
)


def _way_in(who: str, what: str, button: str) -> bool:
    with st.container(border=True, horizontal=True, vertical_alignment="center", key=f"way-{who}"):
        st.markdown(f"**{who}.** {what}", width="stretch")
        return st.button(button, width=160)


def home_page() -> None:
    words, picture = st.container(key="home").columns([6, 6], gap="large")
    with words:
        st.title("See the LP on the graph", anchor=False)
        st.markdown(_PROBLEM)
        if _way_in("Lecturer", "Step through Algorithm 1 with a clicker.", "Run the algorithm"):
            workspace().open(example(_RUN), _RUN)
            workspace().choose("algorithms", {"algorithm": "primal-dual"})
            st.switch_page(PAGES["Algorithms"])
        if _way_in("Student", "Learn it all from lessons with live figures.", "Start the course"):
            st.switch_page(PAGES["Course"])
        if _way_in("Researcher", "Bring a graph; take away a certificate.", "Open a graph"):
            st.switch_page(PAGES["Graph"])
        st.caption(_PAPER)
    with picture:
        show_view("home", ViewSpec("glance", example("butterfly"), {"relaxation": "orientation"}))
