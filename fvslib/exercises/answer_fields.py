"""The place for an answer that is a set of vertices and a number."""

from fvslib.exercises.puzzle import ANSWER, SECOND, answer_event
from fvslib.views.blocks import Field, Line, Table, choice_event
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import join_shortened, name


def set_and_number(spec: ViewSpec, set_title: str, number_title: str) -> Table:
    """The vertices that are picked on the graph, beside a field for the number."""
    field = Field(number_title, spec.choice(SECOND, ""), answer_event(choice_event(SECOND)))
    picked = (
        join_shortened(name(spec.graph, v) for v in spec.picked(ANSWER)) or "pick it on the graph"
    )
    return Table((set_title, f"{number_title}, as a fraction"), (Line((picked, field)),), even=True)
