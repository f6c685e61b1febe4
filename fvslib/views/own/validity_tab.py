"""Compare's tab that tests the user's constraints: here, on all small graphs, and against an LP."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from fvslib.analysis.hull.counterexample import ATLAS_VERTICES, Counterexample
from fvslib.analysis.hull.strength import CutOff, cut_off
from fvslib.analysis.hull.validate import Survey, Validation, survey
from fvslib.analysis.points.given_point import as_point
from fvslib.analysis.polyhedral.projection import check_projectable, without_costs
from fvslib.analysis.polyhedral.worst_gap import WorstGap, check_small, find_worst_gap
from fvslib.deletion.problem import Problem
from fvslib.graphs.layout import with_positions
from fvslib.graphs.numbers import count_phrase
from fvslib.jobs.tasks import Compute, Stopped, Task, Waiting
from fvslib.polyhedra.catalogue import mix_of, with_own
from fvslib.polyhedra.own.typed import TypedFamily
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Callout,
    Frame,
    Menu,
    Paragraph,
    Stat,
    Stats,
    choice_event,
    choose,
    go_to,
    load_graph,
)
from fvslib.views.compare.common import in_sentence, refusal
from fvslib.views.compare.sketch import sketch
from fvslib.views.figures.diagram import FIGURE_SIZE, Box, Diagram
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import Key, Scene, Tone, plain_scene
from fvslib.views.options.compare import CompareOptions
from fvslib.views.own.editor import editor, editor_help
from fvslib.views.own.findings import (
    counterexample_scene,
    refutation,
    valid_here,
    validation_task,
    violated_card,
    with_violated,
)
from fvslib.views.results import status_blocks, time_limit
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import row_card
from fvslib.views.text.glossary import term
from fvslib.views.text.markup import invitation, number, set_name, verbatim, with_meaning

_LEAST_SURVEYED = 3
_WORST_RATIO = "The largest optimum / LP value that any costs give on this graph."


def survey_task(spec: ViewSpec, family: TypedFamily, problem: Problem, up_to: int) -> Task[Survey]:
    arguments = (mix_of(problem, [family]).untied(), problem, up_to)
    return Task("Trying all small graphs", survey, arguments, time_limit(spec))


def cut_off_task(spec: ViewSpec, family: TypedFamily, base: Relaxation) -> Task[CutOff]:
    arguments = (without_costs(spec.graph), mix_of(base.problem, [family]), base)
    return Task("Listing the extreme points", cut_off, arguments, time_limit(spec))


def worst_gap_task(spec: ViewSpec, relaxation: Relaxation) -> Task[WorstGap]:
    arguments = (without_costs(spec.graph), relaxation)
    return Task("Finding the worst costs", find_worst_gap, arguments, time_limit(spec))


def validity_tab(spec: ViewSpec, compute: Compute) -> Frame:
    options = CompareOptions.of(spec)
    graph, problem, family = spec.graph, options.problem, options.model.family
    typing = [*editor(options.model.rows, graph, problem), *editor_help(options.model.rows)]
    if family is None:
        caption = f"A constraint is {term('valid')} if every solution satisfies it."
        return Frame(
            plain_scene(graph), caption + invitation("Type one, or add an example."), body=typing
        )
    here = compute(validation_task(spec, family, problem))
    if isinstance(here, Validation) and here.failure:
        caption = f"**Not valid on this graph.** {refutation(here.failure, problem)}"
        body = [violated_card(here.failure), *typing]
        return Frame(counterexample_scene(here.failure), caption, body=body)
    is_general = family.for_any_graph() is not None
    tried = compute(survey_task(spec, family, problem, options.up_to)) if is_general else None
    sizes = {
        str(n): f"{n} vertices"
        for n in range(min(_LEAST_SURVEYED, options.up_to), ATLAS_VERTICES + 1)
    }
    size_menu = [
        Menu(
            "Try all graphs up to",
            sizes,
            str(options.up_to),
            {**choice_event("up-to"), "number": True},
        )
    ]
    elsewhere = [*status_blocks(spec, here, tried), *(size_menu if is_general else [])]
    if isinstance(tried, Survey) and tried.failure:
        return _smallest_counterexample(tried.failure, problem, [*elsewhere, *typing])
    if not isinstance(here, Validation):
        return Frame(plain_scene(graph), body=[*elsewhere, *typing])
    verdict = Callout(
        f"{valid_here(here)} {_on_small_graphs(tried, family, options.up_to)}", "good"
    )
    return _worth(spec, compute, family, [verdict, *elsewhere, *typing])


def _on_small_graphs(
    tried: Survey | Waiting | Stopped | None, family: TypedFamily, up_to: int
) -> str:
    if tried is None:
        return "To try other graphs too, write a formula for every set, cycle or clique."
    if not isinstance(tried, Survey):
        return ""
    mixed = any(statement.named_vertices for statement in family.statements)
    return (
        f"{('The lines that name no vertex hold' if mixed else 'Your formula holds')} on "
        f"all {tried.graphs:,} graphs with up to {up_to} vertices. This is **not a proof** "
        "for larger ones."
    )


def _smallest_counterexample(failure: Counterexample, problem: Problem, body: list[Block]) -> Frame:
    graph, (width, height) = with_positions(failure.graph), FIGURE_SIZE
    room = Box(width / 2, height / 2, width * 0.8, height * 0.8)
    shapes = sketch(graph, room, failure.deleted, len(graph.names))
    # Its vertices are not those of the user's graph, so they light nothing there.
    unlit = tuple(
        shape._replace(light=None) if isinstance(shape, Box) else shape for shape in shapes
    )
    terminals = f" Its terminals are {set_name(graph, graph.terminals)}." if graph.terminals else ""
    caption = (
        f"**Not valid in general.** This is a smallest graph on which your formula fails."
        f"{terminals} {refutation(failure, problem)}"
    )
    legend = (Key("disc", "x", "deleted"), Key("line", "good", "what is left"))
    load = Buttons((Button("Load this graph", load_graph(graph), primary=True),))
    card = replace(violated_card(failure), light=None)
    figure = Diagram(width, height, unlit, f"A counterexample with {graph.size_in_words()}")
    return Frame(Scene(legend=legend), caption, [load], [card, *body], figure)


def _worth(spec: ViewSpec, compute: Compute, family: TypedFamily, body: list[Block]) -> Frame:
    """What valid constraints add to a relaxation."""
    options = CompareOptions.of(spec)
    graph, base = spec.graph, options.relaxation
    use = Button("Solve with them", go_to("solve", tab="own"), primary=True)
    if reason := refusal(partial(check_projectable, graph, base), partial(check_small, graph)):
        too_large = Paragraph(verbatim(reason), quiet=True)
        caption = "Every solution on this graph satisfies your constraints."
        return Frame(plain_scene(graph), caption, [Buttons((use,))], [*body, too_large])
    cuts = compute(cut_off_task(spec, family, base))
    before = compute(worst_gap_task(spec, base))
    after = compute(worst_gap_task(spec, with_own(base, family)))
    head = [Stats(tuple(_numbers(cuts, before, after))), *status_blocks(spec, cuts, before, after)]
    if not isinstance(cuts, CutOff):
        return Frame(plain_scene(graph), "", head, body)
    points = (
        f"{term(count_phrase(cuts.points, 'extreme point'), 'extreme point')} "
        f"of {in_sentence(base)}"
    )
    if not cuts.cut:
        caption = f"Your constraints cut off none of the {points}, so they add nothing to it here."
        return Frame(plain_scene(graph), caption, [*head, Buttons((use,))], body)
    place = options.corner if options.corner in range(len(cuts.cut)) else 0
    point, row = as_point(cuts.cut[place]), cuts.rows[place]
    another = Button("Show another point", choose(corner=(place + 1) % len(cuts.cut)))
    head.append(Buttons((use, another) if len(cuts.cut) > 1 else (use,)))
    caption = f"Your constraints cut off **{len(cuts.cut):,}** of the {points}, such as this one."
    scene = with_violated(x_scene(graph, point), graph, row)
    return Frame(scene, caption, head, [body[0], row_card(graph, row, point), *body[1:]])


def _numbers(cuts: object, before: object, after: object) -> Iterator[Stat]:
    if isinstance(cuts, CutOff):
        yield Stat("Points cut off", f"{len(cuts.cut):,}", f"of {cuts.points:,}")
    for found, when in ((before, "without yours"), (after, "with yours")):
        if isinstance(found, WorstGap):
            tone: Tone = "x" if found is after else ""
            yield Stat(with_meaning("Worst ratio", _WORST_RATIO), number(found.gap), when, tone)
