"""Try a point: the user's own x, with the reason why it is or is not feasible, and extreme."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from operator import mul

from fvslib.analysis.points.check import Check
from fvslib.analysis.points.given_point import as_point, support_of, values_of
from fvslib.graphs.numbers import show
from fvslib.jobs.tasks import Compute, Stopped, Waiting
from fvslib.model.row import x
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.solution import Solution
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Field,
    Frame,
    Gesture,
    Line,
    Stat,
    Stats,
    Table,
    View,
    assign,
    choose,
    paginate,
    toggle,
)
from fvslib.views.figures.diagram import Event
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import Key
from fvslib.views.options.solve import PointOptions
from fvslib.views.results import status_blocks, value_of
from fvslib.views.solve.point_verdict import verdict
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import symbol
from fvslib.views.text.glossary import LP_VALUE, term
from fvslib.views.text.markup import invitation, name, number, roughly, with_meaning
from fvslib.views.text.point_words import (
    check_task,
    set_cards,
    typed_point,
    with_rings,
)

_FIELDS_ACROSS = 6
_FEASIBLE = with_meaning("Feasible", "A point is feasible if it satisfies every constraint.")
_HINT = "Drag a vertex up or down to set its x. Click vertices to see their constraint."


def try_point(
    spec: ViewSpec,
    compute: Compute,
    relaxation: Relaxation,
    lp: Solution | Waiting | Stopped,
    tabs: Sequence[Block],
) -> View:
    """Until the user gives a point it shows the solver's, or 0 if there is none."""
    options = PointOptions.of(spec)
    graph, typed, picked = spec.graph, typed_point(spec), options.set
    solved = lp if isinstance(lp, Solution) and lp.value is not None else None
    shown = solved if typed is None else None
    values = typed if isinstance(typed, tuple) else values_of(graph, shown.point if shown else {})
    answer: Check | Waiting | Stopped
    if isinstance(typed, Stopped):
        answer = typed
    elif typed is None and isinstance(lp, Waiting):
        answer = lp
    else:
        answer = compute(check_task(spec, relaxation, values))
    texts = {v: show(values[v]) for v in support_of(values)} if shown else options.point or {}
    change = assign("point", {graph.labels[v]: text for v, text in texts.items() if shown})
    body = [_buttons(options, bool(solved)), *_fields(spec, texts, change)]
    if picked and not isinstance(typed, Stopped):
        body += set_cards(graph, relaxation, values, picked)
    scene, caption = x_scene(graph, as_point(values)), ""
    if isinstance(answer, Check):
        with_others = replace(answer, lifted=shown.support) if shown else answer
        scene, caption, reasons = verdict(spec, relaxation, with_others)
        body += reasons
    if picked:
        legend = (*scene.legend, Key("ring", "set", "your set $S$"))
        scene = replace(with_rings(scene, picked, "set"), legend=legend)
    head = [_headline(spec, answer, lp), *status_blocks(spec, answer), *tabs]
    gesture = Gesture("Set x", _HINT, click=toggle("set"), dial=change)
    return View(graph, [Frame(scene, caption, head, body)], gesture)


def _headline(
    spec: ViewSpec, answer: Check | Waiting | Stopped, lp: Solution | Waiting | Stopped
) -> Stats:
    best, extreme_point = value_of(lp), term("Extreme point")
    optimum = Stat(LP_VALUE, "–" if best is None else number(best), "the least cost")
    if not isinstance(answer, Check):
        blank = "…" if isinstance(answer, Waiting) else "–"
        return Stats(
            (*(Stat(label, blank) for label in (_FEASIBLE, extreme_point, "Cost")), optimum)
        )
    cost = sum(map(mul, spec.graph.finite_costs, answer.values), Fraction(0))
    infinite = any(answer.values[v] for v in spec.graph.undeletable)
    extreme = {True: "yes", False: "no", None: "?"}[answer.extreme]
    return Stats(
        (
            Stat(_FEASIBLE, "yes", "", "good")
            if answer.feasible
            else Stat(_FEASIBLE, "no", "", "bad"),
            Stat(extreme_point, extreme, "in $x$", "good" if answer.extreme else ""),
            Stat("Cost", "∞") if infinite else Stat("Cost", number(cost), roughly(cost), "x"),
            optimum,
        )
    )


def _fields(spec: ViewSpec, texts: Mapping[int, str], change: Event) -> list[Block]:
    graph = spec.graph
    page, pager = paginate(graph.vertices, spec, "fields-page", 2 * _FIELDS_ACROSS)
    tables: list[Block] = []
    for start in range(0, len(page), _FIELDS_ACROSS):
        vertices = [v for _, v in page[start : start + _FIELDS_ACROSS]]
        gap = ("",) * (min(_FIELDS_ACROSS, len(graph.names)) - len(vertices))
        header = (f"${symbol(graph, x(v))}$" for v in vertices)
        fields = (
            Field(
                f"x at {name(graph, v)}", texts.get(v, "0"), {**change, "vertex": graph.labels[v]}
            )
            for v in vertices
        )
        tables.append(Table((*header, *gap), (Line((*fields, *gap)),), even=True))
    return [*tables, *pager]


def _buttons(options: PointOptions, solved: bool) -> Buttons:
    own, buttons = options.point is not None, [Button("All 0", choose(point="{}"))]
    if own and solved:
        buttons.append(Button("The LP's optimal point", choose(point="")))
    if options.set:
        buttons.append(Button("Clear the set", choose(set="")))
    whose = "The LP's optimal point." if solved else ""
    whose = "Your point." if own else whose + invitation("Type or drag to change it.")
    return Buttons(tuple(buttons), whose)
