"""The field in which users type their own constraints, with its examples, errors and help."""

from fvslib.deletion.problem import Problem
from fvslib.errors import InequalityError
from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import sentence
from fvslib.polyhedra.own.examples import STARTERS
from fvslib.polyhedra.own.spelling import spell_vertex
from fvslib.polyhedra.own.typed import append_new_lines
from fvslib.views.blocks import (
    Block,
    Callout,
    Definition,
    Field,
    Fold,
    Line,
    Menu,
    Paragraph,
    SourceText,
    Table,
    choice_event,
    go_to,
)
from fvslib.views.figures.diagram import Event
from fvslib.views.options.model import OwnRows
from fvslib.views.own.typeset import own_rules
from fvslib.views.text.markup import verbatim

_SHOWN_AROUND_ERROR = 30
_MOST_EXAMPLE_TERMS = 6
_LANGUAGE = (
    ("2 x(a) + x(b) >= 2", "One constraint. Put a name with spaces or signs in quotes."),
    ("x(S), x(a, b, c)", "The sum of $x$ over a set."),
    (
        "for every set S: …",
        "Or a cycle, chordless cycle, clique, vertex, or edge u v. Commas join several.",
    ),
    ("… with |S| >= 3: …", "A condition. It may use and, or, not, v in S, and connected(S)."),
    ("sum(… for v in S)", "A sum over the vertices of a set."),
    ("|S|, edges(S), deg(v, S)", "The vertices of $S$, its edges, and those at $v$."),
    ("V, N(v), {a, b}, S - T", "Sets: all vertices, neighbours, a list, and a difference."),
    ("ceil, floor, min, max, mod", "Arithmetic. Fractions such as 1/3 are exact."),
)


def editor(rows: OwnRows, graph: Instance, problem: Problem) -> list[Block]:
    """The field, and under it how the text was read or what is wrong with it."""
    blocks: list[Block] = [
        Field("Your constraints", rows.text, choice_event("rows"), multiline=True)
    ]
    if rows.error:
        return [*blocks, *error_blocks(rows.error)]
    if rows.family:
        return [*blocks, Definition("Your text was read as", tuple(own_rules(rows.family)))]
    example = verbatim(_valid_example(graph, problem))
    return [*blocks, Paragraph(f"Type one on each line, such as **{example}**", quiet=True)]


def _valid_example(graph: Instance, problem: Problem) -> str:
    obstruction = sorted(problem.obstruction(graph, graph.vertices) or ())
    if not 0 < len(obstruction) <= _MOST_EXAMPLE_TERMS:
        return f"x(V) >= {1 if obstruction else 0}"
    return " + ".join(f"x({spell_vertex(graph.labels[v])})" for v in obstruction) + " >= 1"


def editor_help(rows: OwnRows) -> list[Block]:
    """Examples to start from, which are added to the text, and the language on one screen."""
    titles = {rows.text: "Choose…"}
    for starter in STARTERS.values():
        text = append_new_lines(rows.text, f"# {starter.title}\n{starter.text}")
        titles.setdefault(text, starter.title)
    lines = tuple(Line((f"**{verbatim(typed)}**", meaning)) for typed, meaning in _LANGUAGE)
    return [
        Menu("Add an example", titles, rows.text, choice_event("rows")),
        Fold("What can be typed", (Table(("Type", "Meaning"), lines),)),
    ]


def error_blocks(error: InequalityError) -> list[Block]:
    """The reason, and the line with the fault marked."""
    reason = Callout(verbatim(sentence(str(error))), "bad")
    if not error.text:
        return [reason]
    line_start = error.text.rfind("\n", 0, error.start) + 1
    first = max(line_start, error.start - _SHOWN_AROUND_ERROR)
    # The space gives a fault at the end of the line something to mark.
    shown = error.text[first : error.stop + _SHOWN_AROUND_ERROR].partition("\n")[0] + " "
    marked = (error.start - first, min(max(error.stop, error.start + 1) - first, len(shown)))
    return [reason, SourceText(shown, marked)]


def add_to_lp(lines: str) -> Event:
    """Open Solve, with these lines after the constraints that the model has by then."""
    return {**go_to("solve", tab="own"), "more_rows": lines}
