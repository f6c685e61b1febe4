"""The Share dialog. A busy page runs again twice a second, so it is kept open until dismissed."""

import streamlit as st

from fvslib.views.panel import View
from fvslib.views.spec import ViewSpec

_SHARED = "fvslib.shared"


def export_dialog(spec: ViewSpec, view: View) -> None:
    """`spec.step` is the frame on screen."""
    st.session_state[_SHARED] = st.session_state.get("fvslib.page"), spec, view
    # The shell opens it, so that a lesson's cell that runs again by itself cannot close it.
    st.rerun()


def keep_dialog_open(page: str) -> None:
    if shared := st.session_state.get(_SHARED):
        opened_on, spec, view = shared
        if opened_on == page:
            _dialog(spec, view)
        else:
            _dismiss()


def _dismiss() -> None:
    st.session_state.pop(_SHARED, None)


@st.dialog("Share", width="medium", on_dismiss=_dismiss)
def _dialog(spec: ViewSpec, view: View) -> None:
    # The exporters load only now, so that no page waits for them.
    from fvslib.ui.export_menu import export_menu

    export_menu(spec, view)
