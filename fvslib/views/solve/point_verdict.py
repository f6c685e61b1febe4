"""Why a point is, or is not, feasible and extreme: its picture, caption and reasons."""

from dataclasses import replace

from fvslib.analysis.points.check import Check
from fvslib.analysis.points.given_point import Values, as_point
from fvslib.analysis.points.inequality import BOUNDS, Inequality
from fvslib.graphs.numbers import count_phrase
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Card,
    Fold,
    Heading,
    Line,
    Paragraph,
    Table,
    choose,
    go_to,
    paginate,
)
from fvslib.views.figures.point_scenes import point_picture, x_scene
from fvslib.views.figures.scene import Light, Scene
from fvslib.views.results import more_time
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import inequality, row_light, row_title
from fvslib.views.text.glossary import term
from fvslib.views.text.markup import name, number
from fvslib.views.text.point_words import (
    broken_scene,
    inequality_card,
    inequality_title,
    point_choice,
)

_MOST_OPEN_CARDS = 2


def verdict(
    spec: ViewSpec, relaxation: Relaxation, answer: Check
) -> tuple[Scene, str, list[Block]]:
    graph, values = spec.graph, answer.values
    if answer.broken:
        scene = broken_scene(x_scene(graph, as_point(values)), graph, answer.broken)
        return scene, *_infeasible(spec, relaxation, answer.broken, values)
    scene, menu = point_picture(spec, relaxation, dict(answer.lifted) or as_point(values))
    lead = "**Feasible**, with the $y$ drawn here." if answer.oriented else "**Feasible.**"
    if answer.ends:
        caption = f"{lead} It is not extreme: it is the midpoint of two other feasible points."
        return _with_ends(scene, *answer.ends), caption, [*_ends(spec, values, answer.ends), *menu]
    if not answer.extreme:
        caption = f"{lead} Whether it is extreme was not settled within the time limit."
        return scene, caption, [more_time(spec), *menu]
    caption = (
        f"{lead} It is an **{term('extreme point')}**: {_fixed_by(len(values), len(answer.tight))}."
    )
    onward = go_to("proofs", tab="basis", point=point_choice(graph, values))
    page, pager = paginate(answer.tight, spec, "tight-page", 20)
    cards = [inequality_card(graph, row, values) for _, row in page]
    if not cards:
        return scene, caption, menu
    summary = f"{count_phrase(len(answer.tight), 'tight constraint')} of its basis"
    fold = Fold(summary, (*cards, *pager), open=len(cards) <= _MOST_OPEN_CARDS)
    return scene, caption, [*menu, fold, Buttons((Button("See its basis", onward),))]


def _fixed_by(vertices: int, rows: int) -> str:
    if not rows:
        return "no other $x$ is 0 everywhere"
    zeros = f"{count_phrase(vertices - rows, 'zero')} and " if vertices > rows else ""
    return f"{zeros}{rows:,} of its tight constraints determine it uniquely"


def _infeasible(
    spec: ViewSpec, relaxation: Relaxation, row: Inequality, values: Values
) -> tuple[str, list[Block]]:
    graph = spec.graph
    numbers = f"left side is {number(row.left_side(values))}, below {number(row.row.bound)}"
    card = inequality_card(graph, row, values)
    if row.parts:
        caption = (
            "**Not feasible.** No values of the other variables are feasible with this $x$: "
            f"adding up some constraints leaves an inequality in $x$ alone, whose {numbers}."
        )
        return caption, [Heading("A violated inequality"), card, *_parts(spec, row)]
    if row.row.family == BOUNDS:
        value = number(values[row.row.witness.vertices[0]])
        caption = f"**Not feasible.** {inequality_title(graph, row)}, but it is {value}."
        return caption, [card]
    if relaxation.family(row.row.family):
        caption = f"**Not feasible.** The most violated constraint is marked. Its {numbers}."
        return caption, [Heading("The most violated constraint"), card]
    caption = (
        f"**Not feasible.** No {'$y$ goes' if relaxation.oriented else 'other variables go'} with "
        f"this $x$. The marked subgraph rules it out: in its constraint, the {numbers}."
    )
    why = (
        "Add the constraints of its edges, and subtract the load constraints of its "
        "vertices. Every $y$ cancels, and this constraint remains."
    )
    blocks: list[Block] = [Heading("The subgraph that rules it out"), card]
    return caption, [*blocks, Paragraph(why)] if relaxation.oriented else blocks


def _parts(spec: ViewSpec, row: Inequality) -> list[Block]:
    graph = spec.graph
    page, pager = paginate(row.parts, spec, "parts-page", 20)
    cards = (
        Card(
            row_title(graph, part),
            (inequality(graph, part),),
            f"times {number(part.sign * price)}",
            row_light(graph, part),
        )
        for _, (part, price) in page
    )
    how = Paragraph(
        "In the sum, any other variable has a coefficient of 0 or less, so it can be left out.",
        quiet=True,
    )
    summary = f"It is the sum of {count_phrase(len(row.parts), 'constraint')}"
    return [Fold(summary, (how, *cards, *pager))]


def _with_ends(scene: Scene, one: Values, other: Values) -> Scene:
    moving = {
        v: mark._replace(notes=(f"{number(one[v])} ↔ {number(other[v])}", *mark.notes))
        for v, mark in scene.marks.items()
        if one[v] != other[v]
    }
    return replace(scene, marks={**scene.marks, **moving})


def _ends(spec: ViewSpec, values: Values, ends: tuple[Values, Values]) -> list[Block]:
    graph, (one, other) = spec.graph, ends
    page, pager = paginate([v for v in graph.vertices if one[v] != other[v]], spec, "ends-page", 20)
    lines = tuple(
        Line((name(graph, v), *(number(end[v]) for end in (one, values, other))), Light((v,)))
        for _, v in page
    )
    buttons = tuple(
        Button(f"Go to the {which} point", choose(point=point_choice(graph, end)))
        for which, end in zip(("first", "second"), ends, strict=True)
    )
    return [
        Heading("It is the midpoint of two feasible points"),
        Table(("Where they differ", "First", "This point", "Second"), lines, even=True),
        *pager,
        Buttons(buttons),
    ]
