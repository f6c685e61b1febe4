"""The Solve page's controls."""

import streamlit as st

from fvslib.model.problem import PROBLEMS
from fvslib.polyhedra.catalogue import CATALOGUE
from fvslib.ui.component import show_workbench
from fvslib.ui.controls import bound, choice_menu, gallery_picker, switch, toolbar
from fvslib.ui.session import workspace
from fvslib.views.solve_view import chosen_relaxation


def _change_problem(problem: str) -> None:
    """Go to the polyhedron last used for that problem, or else to its first."""
    spec = workspace().spec("solve")
    left = chosen_relaxation(spec)
    own = {key: None for key, relaxation in CATALOGUE.items() if relaxation.problem.key == problem}
    choices = {
        "relaxation": spec.option(f"last-{problem}", own),
        f"last-{left.problem.key}": left.key,
    }
    workspace().choose("solve", choices)


def solve_page() -> None:
    chosen = chosen_relaxation(workspace().spec("solve"))
    with toolbar():
        st.segmented_control(
            "Problem",
            list(PROBLEMS),
            format_func=lambda key: PROBLEMS[key].title,
            required=True,
            **bound("problem", chosen.problem.key, _change_problem, "default"),
        )
        titles = {key: r.title for key, r in CATALOGUE.items() if r.problem == chosen.problem}
        choice_menu("solve", "relaxation", "Polyhedron", titles, chosen.key, width=290)
        switch("solve", "integer", "Integer solution")
        st.space("stretch")
        gallery_picker("solve")
    show_workbench("solve")
