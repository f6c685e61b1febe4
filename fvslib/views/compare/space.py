"""In 3D: two relaxations and the integer hull, projected onto three vertices' axes."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial

from fvslib.analysis.polyhedral.polyhedron import Vector
from fvslib.analysis.polyhedral.projection import check_projectable, without_costs
from fvslib.analysis.polyhedral.space import Axes, Solid, integer_solid, relaxation_solid
from fvslib.analysis.polyhedral.worst_gap import check_small
from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import Compute, Stopped, Task, Waiting
from fvslib.model.results import Optimum, Outcome
from fvslib.model.row import ZERO, x
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.solution import Solution
from fvslib.views.blocks import (
    Block,
    Callout,
    Columns,
    Frame,
    Line,
    Menu,
    Paragraph,
    Table,
    choice_event,
)
from fvslib.views.compare.common import refusal, refused_frame, tuple_of
from fvslib.views.compare.solids import Body, solids_figure
from fvslib.views.figures.scene import Key, Scene, Tone, plain_scene
from fvslib.views.options.compare import OTHER_VERTICES, CompareOptions
from fvslib.views.results import lp_task, optimum_task, status_blocks, time_limit, value_of
from fvslib.views.spec import ViewSpec
from fvslib.views.text.glossary import term
from fvslib.views.text.markup import invitation, name, names, number, with_meaning

_KEYS = {
    "free": "Each solid is the projection of a polyhedron onto these three coordinates. The "
    "other vertices have costs too, so an optimal point need not lie furthest along "
    "the arrow.",
    "held": "Each solid is a slice through the optimal point of A, which lies furthest along the "
    "arrow. A solid that misses the slice is not drawn, nor is an optimal point outside it.",
}
_TONES: tuple[Tone, ...] = ("x", "y", "good")
_HULL = with_meaning("integer hull", "The convex hull of the solutions.")
_LEGEND = (
    Key("hull", "x", "A"),
    Key("hull", "y", "B"),
    Key("hull", "good", "the integer hull"),
    Key("arrow", "dual", "falling cost, and the LP's optimal point"),
)


def space_tab(spec: ViewSpec, compute: Compute) -> Frame:
    options = CompareOptions.of(spec)
    graph, a, b = spec.graph, options.lp, options.b
    checks = (*(partial(check_projectable, graph, r) for r in (a, b)), partial(check_small, graph))
    if (reason := refusal(*checks)) or len(graph.names) < 3:
        return refused_frame(graph, reason or "Three axes need three vertices.")
    axes, axis_menus = _axes(graph, options)
    others = Menu("The other vertices are", OTHER_VERTICES, options.others, choice_event("others"))
    head: list[Block] = [others, Columns(tuple((menu,) for menu in axis_menus))]
    answers: list[Outcome | Waiting | Stopped] = [compute(lp_task(spec, r)) for r in (a, b)]
    answers.append(compute(optimum_task(spec, a.problem)))
    optima = [_point(graph, answer) for answer in answers]
    held = optima[0] if options.others == "held" else None
    if options.others == "held" and not held:
        waiting = status_blocks(spec, *answers) or [Callout("A has no optimum with these costs.")]
        return Frame(plain_scene(graph), "", head, waiting)
    solids = [compute(task) for task in _tasks(spec, a, b, axes, held)]
    titles = (f"A: {a.title}", f"B: {b.title}", "the integer hull")
    bodies = tuple(
        Body(titles[i], _TONES[i], solid, _on_axes(optima[i], axes, held), value_of(answers[i]))
        for i, solid in enumerate(solids)
        if isinstance(solid, Solid)
    )
    body = status_blocks(spec, *solids, *answers)
    if len(bodies) < len(solids):
        return Frame(plain_scene(graph), "", head, body)
    if a.problem != b.problem:
        text = f"The hull is that of {a.problem.title.lower()}, which B does not relax."
        body.append(Callout(text))
    key = f"{_KEYS[options.others]} A dashed rim is where an unbounded solid was cut short."
    body += [_table(bodies), Paragraph(key, quiet=True)]
    downhill = tuple(-graph.finite_costs[v] for v in axes)
    figure = solids_figure(bodies[:2], bodies[2], [graph.labels[v] for v in axes], downhill)
    return Frame(Scene(legend=_LEGEND), _caption(graph, axes, bodies), head, body, figure)


def _tasks(
    spec: ViewSpec, a: Relaxation, b: Relaxation, axes: Axes, held: Vector | None
) -> Iterator[Task[Solid]]:
    graph, limit = without_costs(spec.graph), time_limit(spec)
    for each in (a, b):
        yield Task(f"Projecting {each.title}", relaxation_solid, (graph, each, axes, held), limit)
    yield Task("Projecting the solutions", integer_solid, (graph, a.problem, axes, held), limit)


def _axes(graph: Instance, wanted: CompareOptions) -> tuple[Axes, list[Menu]]:
    """Three different vertices. A shadow shows most on a triangle, and a slice away from one."""
    taken: list[int] = []
    menus = []

    def interest(v: int) -> tuple[bool, int, int]:
        near = len(set(graph.neighbours[v]).intersection(taken))
        closeness = near if wanted.others == "free" else -near
        return v not in graph.undeletable, closeness, len(graph.neighbours[v])

    for place, chosen in enumerate((wanted.axis_1, wanted.axis_2, wanted.axis_3), 1):
        free = [v for v in graph.vertices if v not in taken]
        options = {graph.labels[v]: name(graph, v) for v in free}
        taken.append(chosen if chosen is not None and chosen in free else max(free, key=interest))
        menus.append(
            Menu(f"Axis {place}", options, graph.labels[taken[-1]], choice_event(f"axis-{place}"))
        )
    return (taken[0], taken[1], taken[2]), menus


def _point(graph: Instance, answer: object) -> Vector | None:
    if isinstance(answer, Solution) and answer.value is not None:
        return tuple(answer.point.get(x(v), ZERO) for v in graph.vertices)
    if isinstance(answer, Optimum) and answer.value is not None:
        return tuple(Fraction(v in answer.deleted) for v in graph.vertices)
    return None


def _on_axes(point: Vector | None, axes: Axes, held: Vector | None) -> Vector | None:
    if not point or (held and any(point[v] != at for v, at in enumerate(held) if v not in axes)):
        return None
    return tuple(point[v] for v in axes)


def _caption(graph: Instance, axes: Axes, bodies: Sequence[Body]) -> str:
    *relaxations, hull = (set(body.solid.corners) for body in bodies)
    shown = f"The axes are the $x$ of {names(graph, axes)}."
    if all(extreme_points <= hull for extreme_points in relaxations):
        return (
            f"{shown} Seen on these three, every extreme point of A and of B is one of the {_HULL} "
            "too." + invitation("Choose other axes, or hold the other vertices.")
        )
    return (
        f"{shown} Where a relaxation extends beyond the {_HULL}, it has points that are "
        "not convex combinations of solutions." + invitation("Drag to turn the solids.")
    )


def _table(bodies: tuple[Body, ...]) -> Table:
    lines = tuple(
        Line(
            (
                title[:1].upper() + title[1:],
                str(len(solid.corners)),
                str(len(solid.rays)),
                tuple_of(optimum).replace(" ", "\u00a0") if optimum else "–",
                "–" if value is None else number(value),
            ),
            tone=tone,
        )
        for title, tone, solid, optimum, value in bodies
    )
    return Table(("Solid", term("Extreme points"), "Rays", "Optimal point", "Cost"), lines)
