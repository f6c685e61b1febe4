"""The Exercises page. Its address names the exercise, so a whole class can get the same one."""

import streamlit as st

from fvslib.errors import ChoiceError, quoted
from fvslib.ui.component import attempt, show_workspace
from fvslib.ui.controls import bound, menu, toolbar
from fvslib.ui.exercise_sheet import sheet_controls
from fvslib.ui.session import workspace
from fvslib.views.exercises.catalogue import EXERCISES
from fvslib.views.exercises.view import FRESH, chosen_exercise

_KIND, _ADDRESS = "exercise", "fvslib.exercise-address"
_MOST_SEED = 10**9


def _start(key: str, seed: int) -> None:
    if (key, seed) != chosen_exercise(workspace().spec(_KIND)):
        workspace().choose(_KIND, {**FRESH, "exercise": key, "seed": seed})


def _follow_address(key: str, seed: str) -> None:
    if key not in EXERCISES:
        raise ChoiceError(f"the link names the exercise {quoted(key)}, which does not exist")
    if not (seed.isdecimal() and len(seed) < 10):
        raise ChoiceError(
            f"the link's number is {quoted(seed)}, not a whole number below {_MOST_SEED:,}"
        )
    _start(key, int(seed))


def exercises_page() -> None:
    asked = st.query_params.get("kind", ""), st.query_params.get("number", "1")
    if asked[0] and asked != st.session_state.get(_ADDRESS):
        attempt(_KIND, lambda: _follow_address(*asked))
    key, seed = chosen_exercise(workspace().spec(_KIND))
    seed = min(max(seed, 0), _MOST_SEED)
    st.session_state[_ADDRESS] = key, str(seed)
    if asked != (key, str(seed)):
        st.query_params.update(kind=key, number=str(seed))
    with toolbar():
        titles = {name: kind.title for name, kind in EXERCISES.items()}
        menu("Exercise", titles, key, lambda new: _start(new, seed), width=330)
        st.number_input(
            "Number",
            0,
            _MOST_SEED,
            width=130,
            **bound("number", seed, lambda new: _start(key, new), "value"),
        )
        st.caption("This page's address gives everyone the same exercise.", width="content")
        st.space("stretch")
        sheet_controls(seed)
    show_workspace(_KIND, tool="")
