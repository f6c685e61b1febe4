"""Worst costs: the costs that make a relaxation as weak as it can be on this graph."""

from dataclasses import replace
from functools import partial

from fvslib.analysis.polyhedral.projection import without_costs
from fvslib.analysis.polyhedral.worst_gap import WorstGap, check_ascendable, worst_gap_or_bound
from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import Compute, Task
from fvslib.model.results import Optimum
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.solution import Solution
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Fold,
    Frame,
    Line,
    Paragraph,
    Stat,
    Stats,
    Table,
    go_to,
    set_costs,
)
from fvslib.views.compare.common import examples_offered, in_sentence, refusal, refused_frame
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import Key, Light, Scene, plain_scene
from fvslib.views.options.compare import CompareOptions
from fvslib.views.own.findings import frame_unless_valid
from fvslib.views.results import lp_task, optimum_task, status_blocks, time_limit
from fvslib.views.solve.lp_summary import gap_stat, ratio_stat
from fvslib.views.spec import ViewSpec
from fvslib.views.text.glossary import RATIO
from fvslib.views.text.markup import name, number, set_name

_HOW = (
    "This graph is too large to try all costs. We alternate between the LP's optimal point and the "
    "costs that are worst for that point, from several starts. The ratio is exact for these costs, "
    "but it is only a lower bound on the worst one."
)


def worst_tab(spec: ViewSpec, compute: Compute) -> Frame:
    options = CompareOptions.of(spec)
    graph, relaxation = spec.graph, options.lp
    if reason := refusal(partial(check_ascendable, graph)):
        return refused_frame(graph, reason)
    if frame := frame_unless_valid(spec, relaxation, compute, "their LP has no worst ratio"):
        return frame
    arguments = (without_costs(graph), relaxation)
    worst = compute(
        Task("Finding the worst costs", worst_gap_or_bound, arguments, time_limit(spec))
    )
    if not isinstance(worst, WorstGap):
        return Frame(plain_scene(graph), "", body=status_blocks(spec, worst))
    head: list[Block] = [_headline(spec, relaxation, worst, compute)]
    if not worst.candidates:
        caption = f"This graph has no {relaxation.problem.obstacle}, so any costs give the ratio 1."
        return Frame(plain_scene(graph), caption, head, [examples_offered("Nothing to delete.")])
    priced = replace(spec, graph=replace(graph, costs=worst.prices))
    lp = compute(lp_task(priced, relaxation))
    best = compute(optimum_task(priced, relaxation.problem))
    head.append(_apply_costs_buttons(graph, worst))
    lines = (
        Line((name(graph, v), number(graph.costs[v]), number(worst.prices[v])), Light((v,)))
        for v in graph.vertices
    )
    body: list[Block] = [
        *status_blocks(spec, lp, best),
        Table(("Vertex", "Cost now", "Worst cost"), tuple(lines), even=True),
        Fold("Why no costs are worse", (Paragraph(_why(worst)),))
        if worst.exact
        else Paragraph(_HOW),
    ]
    if not (isinstance(lp, Solution) and isinstance(best, Optimum) and lp.value and best.value):
        return Frame(plain_scene(graph), "", head, body)
    caption = (
        f"With the worst costs{'' if worst.exact else ' found'}, this point of "
        f"{in_sentence(relaxation)} costs {number(lp.value)}, "
        f"and a cheapest solution, {set_name(graph, best.deleted)}, costs {number(best.value)}. "
    ) + (
        "No other costs give a larger ratio."
        if worst.exact
        else "Other costs may give a larger ratio."
    )
    return Frame(priced_scene(priced.graph, lp, best), caption, head, body)


def _apply_costs_buttons(graph: Instance, worst: WorstGap) -> Buttons:
    if graph.costs == worst.prices:
        return Buttons((Button("Open it in Solve", go_to("solve")),), "The graph has these costs.")
    event = {**set_costs(graph, worst.prices), "settles_model": True}
    return Buttons((Button("Apply these costs", event, primary=True),))


def _headline(spec: ViewSpec, relaxation: Relaxation, worst: WorstGap, compute: Compute) -> Stats:
    lp, best = compute(lp_task(spec, relaxation)), compute(optimum_task(spec, relaxation.problem))
    now = ratio_stat(RATIO, lp, best)._replace(note="with the graph's costs")
    largest = Stat("Worst ratio", number(worst.gap), "over all costs", "x")
    if not worst.exact:
        largest = largest._replace(value=f"≥ {largest.value}", note="a lower bound")
    return Stats((now, largest, gap_stat(relaxation)))


def priced_scene(graph: Instance, lp: Solution, best: Optimum) -> Scene:
    """The LP's point and a cheapest solution, with the costs unless they are all 1."""
    scene = x_scene(graph, lp.point)
    marks = {
        v: mark._replace(
            notes=(f"cost {number(graph.costs[v])}",) if set(graph.costs) != {1} else (),
            tone="good" if v in best.deleted else "",
        )
        for v, mark in scene.marks.items()
    }
    return Scene(marks, legend=(*scene.legend, Key("ring", "good", "a cheapest solution")))


def _why(worst: WorstGap) -> str:
    return (
        r"Scale the costs so that the optimum is 1. Then $c \ge 0$, and $c(F) \ge 1$ for every "
        "solution $F$: a polyhedron of costs. The LP value is concave in $c$, so it is least at an "
        f"extreme point of that polyhedron. It has {worst.candidates:,}, and each was tried "
        "exactly."
    )
