"""The Compare page: its view, and Plotly in place of the flat drawing on the 3D tab."""

import streamlit as st

from fvslib.ui.component import show_workspace
from fvslib.ui.controls import gallery_picker, toolbar
from fvslib.ui.session import workspace
from fvslib.views.compare.space_plot import space_plot
from fvslib.views.compare.view import TABS
from fvslib.views.compare.wireframe import Wireframe

_KIND = "compare"
# Plotly cannot read the style sheet. These are its tones, at a lightness that suits both themes.
_COLOURS = {
    "x": "#e07b00",
    "y": "#2b86cf",
    "good": "#14a37a",
    "dual": "#8574e6",
    "faded": "#9aa4b2",
}
# The chart lies over the view's stage, whose size follows from view.css.
_OVER_THE_STAGE = """<style>
.st-key-toolbar h3 { padding: 0 0 1.2rem; font-size: 1.45rem; }
.st-key-stacked { position: relative; gap: 0; }
@media (min-width: 901px) {
  .st-key-stacked > :has(.st-key-space) {
    position: absolute; top: 38px; bottom: 84px; left: 6px;
    width: calc((100% - 18px) * 1.22 / 2.22 - 12px);
  }
  .st-key-stacked .st-key-space, .st-key-space .stPlotlyChart { height: 100%; }
}
@media (min-width: 901px) and (max-width: 1150px) {
  .st-key-stacked > :has(.st-key-space) { top: 35px; bottom: 74px; }
}
@media (min-width: 1700px) {
  .st-key-stacked > :has(.st-key-space) { top: 45px; bottom: 102px; }
}
</style>"""


def compare_page() -> None:
    st.html(_OVER_THE_STAGE)
    with toolbar():
        tab = TABS[workspace().spec(_KIND).option("tab", TABS)]
        st.subheader(tab.question, anchor=False, width="content")
        st.space("stretch")
        gallery_picker(_KIND)
    with st.container(key="stacked"):
        figure = show_workspace(_KIND).frames[0].figure
        if isinstance(figure, Wireframe):
            with st.container(key="space", height="stretch"):
                config = {"displayModeBar": False}
                st.plotly_chart(
                    space_plot(figure.space, _COLOURS), height="stretch", config=config, key="plot"
                )
