"""Try a point: the user's own x, with the reason why it is or is not feasible, and extreme."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from operator import mul

from fvslib.analysis.check import Check
from fvslib.analysis.inequality import BOUNDS, Inequality
from fvslib.analysis.points import Values, as_point, support_of, values_of
from fvslib.graphs.numbers import counted, show
from fvslib.model.results import Solution
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.algebra import inequality, row_light, row_title
from fvslib.views.answers import status_blocks, value_of
from fvslib.views.markup import name, number, roughly
from fvslib.views.panel import (
    Block,
    Button,
    Buttons,
    Cell,
    Field,
    Frame,
    Gesture,
    Heading,
    Line,
    Paragraph,
    Stat,
    Stats,
    Table,
    View,
    assign,
    choose,
    go_to,
    paged,
    toggle,
)
from fvslib.views.pictures import point_picture, x_scene
from fvslib.views.point_words import (
    broken_scene,
    check_task,
    inequality_card,
    inequality_title,
    point_choice,
    ringed,
    set_cards,
    typed_point,
)
from fvslib.views.scene import Key, Light, Scene
from fvslib.views.spec import ViewSpec
from fvslib.views.tasks import Compute, Stopped, Waiting

_FIELDS_ACROSS = 5
_HINT = "Drag a vertex up or down to set its x. Click vertices to see their row."


def try_point(
    spec: ViewSpec,
    compute: Compute,
    relaxation: Relaxation,
    lp: Solution | Waiting | Stopped,
    tabs: Sequence[Block],
) -> View:
    """Until the user gives a point it shows the solver's, or 0 while there is none."""
    graph, typed = spec.graph, typed_point(spec)
    solved = values_of(graph, lp.point if isinstance(lp, Solution) else {})
    values = typed if isinstance(typed, tuple) else solved
    pending = typed if typed is not None else lp if isinstance(lp, Waiting) else values
    answer = (
        compute(check_task(spec, relaxation, pending)) if isinstance(pending, tuple) else pending
    )
    texts = {v: show(values[v]) for v in support_of(values)} if typed is None else {}
    change = assign("point", {graph.labels[v]: text for v, text in texts.items()})
    head = [_headline(spec, answer, lp), *status_blocks(spec, answer), *tabs]
    body = _fields(spec, texts or spec.assigned("point"), Field("", "", change))
    scene, caption = x_scene(graph, {} if isinstance(typed, Stopped) else as_point(values)), ""
    if (picked := spec.picked("set")) and not isinstance(typed, Stopped):
        body += set_cards(graph, relaxation, values, picked)
    if isinstance(answer, Check):
        scene, caption, reasons = _verdict(spec, relaxation, answer)
        body += reasons
    if picked:
        legend = (*scene.legend, Key("ring", "set", "your set $S$"))
        scene = replace(ringed(scene, picked, "set"), legend=legend)
    gesture = Gesture("Set x", _HINT, click=toggle("set"), dial=change)
    return View(graph, [Frame(scene, caption, head, body)], gesture)


def _headline(
    spec: ViewSpec, answer: Check | Waiting | Stopped, lp: Solution | Waiting | Stopped
) -> Stats:
    best = value_of(lp)
    optimum = Stat("LP value", "–" if best is None else number(best), "the least cost")
    if not isinstance(answer, Check):
        blank = "…" if isinstance(answer, Waiting) else "–"
        return Stats((*(Stat(label, blank) for label in ("Feasible", "Extreme", "Cost")), optimum))
    cost = sum(map(mul, spec.graph.finite_costs, answer.values), Fraction(0))
    infinite = any(answer.values[v] for v in spec.graph.undeletable)
    extreme = {True: "yes", False: "no", None: "?"}[answer.extreme]
    return Stats(
        (
            Stat("Feasible", "yes", "", "good")
            if answer.feasible
            else Stat("Feasible", "no", "", "bad"),
            Stat("Extreme", extreme, "in $x$", "good" if answer.extreme else ""),
            Stat("Cost", "∞") if infinite else Stat("Cost", number(cost), roughly(cost), "x"),
            optimum,
        )
    )


def _fields(spec: ViewSpec, texts: dict[int, str], blank: Field) -> list[Block]:
    graph = spec.graph
    page, pager = paged(graph.vertices, spec, "fields-page", 3 * _FIELDS_ACROSS)
    tables: list[Block] = []
    for start in range(0, len(page), _FIELDS_ACROSS):
        vertices = [v for _, v in page[start : start + _FIELDS_ACROSS]]
        gap = ("",) * (_FIELDS_ACROSS - len(vertices))
        cells: list[Cell] = [
            Field(
                f"x at {name(graph, v)}",
                texts.get(v, "0"),
                {**blank.event, "vertex": graph.labels[v]},
            )
            for v in vertices
        ]
        header = (*(f"$x$ at {name(graph, v)}" for v in vertices), *gap)
        tables.append(Table(header, (Line((*cells, *gap)),), even=True))
    buttons = [Button("All 0", choose(point="{}"))]
    if spec.choice("point", ""):
        buttons.append(Button("The solver's point", choose(point="")))
    if spec.picked("set"):
        buttons.append(Button("Clear the set", choose(set="")))
    whose = "Your point." if spec.choice("point", "") else "The solver's point. Type or drag."
    return [*tables, *pager, Buttons(tuple(buttons), whose)]


def _verdict(
    spec: ViewSpec, relaxation: Relaxation, answer: Check
) -> tuple[Scene, str, list[Block]]:
    graph, values = spec.graph, answer.values
    if answer.broken:
        scene = broken_scene(x_scene(graph, as_point(values)), graph, answer.broken)
        return scene, *_infeasible(spec, relaxation, answer.broken, values)
    scene, menu = point_picture(spec, relaxation, dict(answer.lifted) or as_point(values))
    lead = "**Feasible**, with the $y$ drawn here." if answer.oriented else "**Feasible.**"
    if answer.ends:
        caption = f"{lead} It is not extreme: it lies half way between two other feasible points."
        return _with_ends(scene, *answer.ends), caption, [*_ends(spec, values, answer.ends), *menu]
    if not answer.extreme:
        return scene, f"{lead} Whether it is extreme was not settled within the time limit.", menu
    zeros = counted(len(values) - len(answer.tight), "zero")
    caption = (
        f"{lead} It is an **extreme point**: no other $x$ has the same {zeros} and "
        f"{counted(len(answer.tight), 'tight row')}."
    )
    onward = go_to(
        "proofs", tab="basis", relaxation=relaxation.key, point=point_choice(graph, values)
    )
    page, pager = paged(answer.tight, spec, "tight-page", 20)
    cards = [inequality_card(graph, row, values) for _, row in page]
    button = Buttons((Button("See its basis", onward),))
    return scene, caption, [*menu, *cards, *pager, button]


def _infeasible(
    spec: ViewSpec, relaxation: Relaxation, row: Inequality, values: Values
) -> tuple[str, list[Block]]:
    graph = spec.graph
    numbers = f"{number(row.left_side(values))} where it needs {number(row.row.bound)}"
    card = inequality_card(graph, row, values)
    if row.parts:
        caption = (
            "**Not feasible.** No values of the other variables go with this $x$: adding up some "
            f"rows leaves an inequality in $x$ alone, which gets {numbers}."
        )
        return caption, [Heading("A violated inequality"), card, *_parts(spec, row)]
    if row.row.family == BOUNDS:
        caption = f"**Not feasible.** {inequality_title(graph, row)}: that bound is broken."
        return caption, [card]
    if relaxation.family(row.row.family):
        caption = f"**Not feasible.** The most violated row is marked: it gets {numbers}."
        return caption, [Heading("The most violated row"), card]
    caption = (
        f"**Not feasible.** No {'$y$ goes' if relaxation.oriented else 'other variables go'} with "
        f"this $x$. The marked subgraph rules it out: its row gets {numbers}."
    )
    why = (
        "Add the rows of its edges and subtract the load rows of its vertices. Every $y$ drops "
        "out, and this row is left."
    )
    return caption, [
        Heading("The subgraph to blame"),
        card,
        *[Paragraph(why)] * relaxation.oriented,
    ]


def _parts(spec: ViewSpec, row: Inequality) -> list[Block]:
    graph = spec.graph
    page, pager = paged(row.parts, spec, "parts-page", 20)
    lines = tuple(
        Line(
            (number(part.sign * price), row_title(graph, part), inequality(graph, part)),
            row_light(graph, part),
        )
        for _, (part, price) in page
    )
    how = "It is this sum. Any other variable that is left has a negative coefficient, so can go."
    return [Paragraph(how, quiet=True), Table(("Times", "Row", ""), lines), *pager]


def _with_ends(scene: Scene, one: Values, other: Values) -> Scene:
    moving = {
        v: mark._replace(notes=(f"{number(one[v])} ↔ {number(other[v])}", *mark.notes))
        for v, mark in scene.marks.items()
        if one[v] != other[v]
    }
    return replace(scene, marks={**scene.marks, **moving})


def _ends(spec: ViewSpec, values: Values, ends: tuple[Values, Values]) -> list[Block]:
    graph, (one, other) = spec.graph, ends
    page, pager = paged([v for v in graph.vertices if one[v] != other[v]], spec, "ends-page", 20)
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
