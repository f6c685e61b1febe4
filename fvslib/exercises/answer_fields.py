"""The places in which an answer is typed."""

from collections.abc import Sequence

from fvslib.exercises.puzzle import ANSWER, SECOND, answer_event
from fvslib.views.blocks import Block, Field, Line, Table, assign, choice_event
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import join_shortened, name, verbatim

_LETTERS_IN_A_ROW = 40
_MOST_FIELDS_IN_A_ROW = 10


def set_and_number(spec: ViewSpec, set_title: str, number_title: str) -> Table:
    """The vertices that are picked on the graph, beside a field for the number."""
    field = Field(number_title, spec.choice(SECOND, ""), answer_event(choice_event(SECOND)))
    picked = (
        join_shortened(name(spec.graph, v) for v in spec.picked(ANSWER)) or "pick it on the graph"
    )
    return Table((set_title, f"{number_title}, as a fraction"), (Line((picked, field)),), even=True)


def vertex_fields(
    spec: ViewSpec, what: str, blank: str = "", more: Sequence[tuple[str, Field]] = ()
) -> list[Block]:
    """A field under each vertex's name, in as many tables of one line as the names need."""
    graph, typed = spec.graph, spec.assigned(ANSWER)
    columns = [
        (
            name(graph, v),
            Field(
                f"{what} of {verbatim(label)}",
                typed.get(v, blank),
                answer_event({**assign(ANSWER), "vertex": label}),
            ),
        )
        for v, label in enumerate(graph.labels)
    ]
    columns += more
    longest = max(map(len, graph.labels), default=1)
    width = max(2, min(_MOST_FIELDS_IN_A_ROW, _LETTERS_IN_A_ROW // (longest + 2)))
    rows = (columns[start : start + width] for start in range(0, len(columns), width))
    return [
        Table(tuple(title for title, _ in row), (Line(tuple(one for _, one in row)),), even=True)
        for row in rows
    ]
