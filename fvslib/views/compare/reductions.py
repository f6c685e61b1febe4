"""From vertex cover: vertex cover on this graph, as each of the two problems."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from fvslib.analysis.polyhedral.vertex_cover import cheapest_cover, check_coverable
from fvslib.deletion.catalogue import FVS, PFDS, VERTEX_COVER
from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.graphs.reductions import cover_to_fvs, cover_to_pfds
from fvslib.jobs.tasks import Compute, Stopped, Task, Waiting
from fvslib.model.results import Optimum
from fvslib.views.blocks import Block, Button, Buttons, Frame, Paragraph, Stats, choose, load_graph
from fvslib.views.compare.common import examples_offered, refusal, refused_frame
from fvslib.views.compare.sketch import sketch
from fvslib.views.figures.diagram import FIGURE_SIZE, PANEL_WIDTH, Box, Diagram, Label, Shape
from fvslib.views.figures.scene import Key, Scene, Slice, plain_scene
from fvslib.views.options.compare import CompareOptions
from fvslib.views.results import optimum_task, status_blocks, time_limit, value_of, value_stat
from fvslib.views.spec import ViewSpec
from fvslib.views.text.glossary import term
from fvslib.views.text.markup import edge_name, number, set_name


class Reduction(NamedTuple):
    problem: Problem
    build: Callable[[Instance], Instance]
    how: str


_REDUCTIONS = (
    Reduction(
        FVS,
        cover_to_fvs,
        (
            "A triangle on each edge. Its new vertex is undeletable, so an end of the edge "
            "must be deleted."
        ),
    ),
    Reduction(
        PFDS,
        cover_to_pfds,
        "An undeletable triangle, one vertex of which is joined to every old vertex. Any edge that "
        "is left would close a second cycle.",
    ),
)
_SKETCH_HEIGHT = 196
_KEYS = (Key("pie", "x", "deleted"), Key("line", "good", "what is left"))

Answer = Optimum | Waiting | Stopped


def reductions_tab(spec: ViewSpec, compute: Compute) -> Frame:
    graph = VERTEX_COVER.simple_equivalent(spec.graph)
    enlarged = CompareOptions.of(spec).enlarged
    if reason := refusal(partial(check_coverable, graph)):
        return refused_frame(graph, reason)
    arguments = (graph.anonymous(),)
    cover = compute(Task("Finding a vertex cover", cheapest_cover, arguments, time_limit(spec)))
    reduced = {r: r.build(graph) for r in _REDUCTIONS}
    optima = {
        r: compute(optimum_task(replace(spec, graph=g), r.problem)) for r, g in reduced.items()
    }
    stats = [value_stat(r.problem.title, best) for r, best in optima.items()]
    head = [
        Stats((value_stat("Vertex cover", cover, "x"), *stats)),
        *status_blocks(spec, cover, *optima.values()),
    ]
    body: list[Block] = [] if graph.edges else [examples_offered("There is no edge to cover.")]
    body.append(_side_by_side(graph, reduced, optima))
    for reduction, larger in reduced.items():
        key = reduction.problem.key
        enlarge = Button("Enlarge", choose(enlarged=key))
        if enlarged == key:
            enlarge = Button("Back to the graph", choose(enlarged=""), primary=True)
        load = Button("Load it and compare its LPs", load_graph(larger, tab="values", shown=""))
        body += [Paragraph(f"**{reduction.problem.title}.** {reduction.how}")]
        body += [Buttons((enlarge, load))]
    for reduction, larger in reduced.items():
        if enlarged == reduction.problem.key:
            width, height = FIGURE_SIZE
            whole = Box(width / 2, height / 2, width, height)
            shapes = sketch(larger, whole, _deleted_vertices(optima[reduction]), len(graph.names))
            figure = Diagram(width, height, tuple(shapes), reduction.problem.title)
            return Frame(Scene(legend=_KEYS), reduction.how, head, body, figure)
    deleted = _deleted_vertices(cover)
    marks = dict(plain_scene(graph).marks)
    for v in deleted or ():
        marks[v] = marks[v]._replace(slices=(Slice(1),))
    scene = Scene(marks, legend=(Key("pie", "x", "in a cheapest vertex cover"),))
    return Frame(scene, _caption(graph, cover, list(optima.values())), head, body)


def _deleted_vertices(answer: Answer) -> tuple[int, ...] | None:
    return answer.deleted if isinstance(answer, Optimum) and answer.value is not None else None


def _side_by_side(
    graph: Instance, reduced: dict[Reduction, Instance], optima: dict[Reduction, Answer]
) -> Diagram:
    shapes: list[Shape] = []
    width = PANEL_WIDTH / len(reduced)
    for place, (reduction, larger) in enumerate(reduced.items()):
        x, event = (place + 0.5) * width, choose(enlarged=reduction.problem.key)
        frame = Box(x, 20 + _SKETCH_HEIGHT / 2, width - 8, _SKETCH_HEIGHT, tone="faded")._replace(
            event=event, title=f"Enlarge {reduction.problem.title}"
        )
        shapes += [Label(x, 8, reduction.problem.title, bold=True), frame]
        shapes += sketch(larger, frame, _deleted_vertices(optima[reduction]), len(graph.names))
    return Diagram(PANEL_WIDTH, _SKETCH_HEIGHT + 22, tuple(shapes), "The two reductions")


def _caption(graph: Instance, cover: Answer, optima: list[Answer]) -> str:
    if not isinstance(cover, Optimum):
        return ""
    if cover.value is None:
        return (
            f"Both ends of the edge {edge_name(graph, cover.blamed)} are undeletable, so there is "
            "no vertex cover, and neither reduction has a solution."
        )
    caption = (
        f"The {term('vertex cover')} {set_name(graph, cover.deleted)} touches every edge, and "
        f"costs {number(cover.value)}."
    )
    if all(value_of(best) == cover.value for best in optima):
        caption += (
            " The optima of both larger graphs are the same, so solving either problem finds a "
            "cheapest vertex cover, which is NP-hard."
        )
    return caption
