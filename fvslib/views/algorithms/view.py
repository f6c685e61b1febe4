"""The Algorithms view: one run, a cutting-plane solve, or all the runs side by side."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from fvslib.graphs.layout import MAX_DRAWN_VERTICES, drawable
from fvslib.jobs.tasks import Compute
from fvslib.model.budget import Budget
from fvslib.solving.run import BEYOND_THE_PAPER as NEIGHBOURS
from fvslib.solving.run import FOR_VERTEX_COVER, HALF_ROUNDING, ROUNDING, THRESHOLD_ROUNDING
from fvslib.solving.run_result import Run
from fvslib.views.algorithms.ascent_story import AscentStory
from fvslib.views.algorithms.branching_story import branching_frames
from fvslib.views.algorithms.cutting_story import cutting_story
from fvslib.views.algorithms.cycles_story import CyclesStory
from fvslib.views.algorithms.greedy_story import GreedyStory
from fvslib.views.algorithms.hand_story import HandStory, hand_view
from fvslib.views.algorithms.matroid_story import MatroidStory
from fvslib.views.algorithms.rounding_story import RoundingStory
from fvslib.views.algorithms.side_by_side import run_task, side_by_side
from fvslib.views.algorithms.story import Story
from fvslib.views.algorithms.threshold_story import threshold_controls, threshold_frames
from fvslib.views.algorithms.vertex_cover_stories import EdgeAscentStory, half_rounding_frames
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Frame,
    Menu,
    Paragraph,
    Stat,
    Stats,
    Switch,
    View,
    choice_event,
    load_example,
)
from fvslib.views.controls import BEYOND_THE_PAPER, WARM_UP, relaxation_menu
from fvslib.views.figures.point_scenes import deletion_scene
from fvslib.views.figures.scene import plain_scene
from fvslib.views.options.algorithms import (
    ALGORITHMS,
    BRANCH_AND_BOUND,
    CUTTING_PLANES,
    SIDE_BY_SIDE,
    SIMPLEX,
    AlgorithmsOptions,
)
from fvslib.views.registry import showcase
from fvslib.views.results import more_time, status_blocks
from fvslib.views.simplex.view import simplex_controls, simplex_frames
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import number

_UNLIMITED = Budget()
_STORIES: dict[str, Callable[[ViewSpec, Run], Story]] = {
    "local-ratio": partial(AscentStory, layered=True),
    "becker-geiger": GreedyStory,
    "primal-dual-cycles": CyclesStory,
    "primal-dual-matroid": MatroidStory,
    "primal-dual-matroid-pseudoforest": MatroidStory,
    "primal-dual-vertex-cover": EdgeAscentStory,
    ROUNDING: RoundingStory,
}


def algorithms_controls(spec: ViewSpec) -> list[Block]:
    options = AlgorithmsOptions.of(spec)
    groups = dict.fromkeys(FOR_VERTEX_COVER, WARM_UP) | dict.fromkeys(NEIGHBOURS, BEYOND_THE_PAPER)
    groups |= dict.fromkeys((SIMPLEX, CUTTING_PLANES), "Solving an LP")
    groups[BRANCH_AND_BOUND] = "Finding the optimum"
    controls: list[Block] = [
        Menu("Algorithm", ALGORITHMS, options.algorithm, choice_event("algorithm"), groups)
    ]
    if options.algorithm == THRESHOLD_ROUNDING:
        controls += threshold_controls(options)
    elif options.algorithm != HALF_ROUNDING and (usual := options.support.relaxations):
        offered = [*usual, *options.support.offered_for(options.problem)]
        controls.append(relaxation_menu(offered, options.relaxation))
    if options.algorithm == CUTTING_PLANES:
        controls.append(Switch("Show the oracle", options.oracle, choice_event("oracle")))
    if options.algorithm == SIMPLEX:
        controls += simplex_controls(options)
    return controls


def algorithms_view(spec: ViewSpec, compute: Compute) -> View:
    return replace(_run_view(spec, compute), predicting=AlgorithmsOptions.of(spec).predict)


def _run_view(spec: ViewSpec, compute: Compute) -> View:
    options = AlgorithmsOptions.of(spec)
    algorithm, relaxation = options.algorithm, options.lp if options.support.relaxations else None
    if options.by_hand and drawable(spec.graph):
        return hand_view(spec, options.hand or (), compute)
    if algorithm == SIDE_BY_SIDE:
        return View(spec.graph, [side_by_side(spec, compute)])
    if algorithm == SIMPLEX and relaxation:
        return View(spec.graph, simplex_frames(spec, relaxation, compute))
    if algorithm == BRANCH_AND_BOUND and relaxation:
        frames = branching_frames(spec, relaxation, compute)
    elif algorithm == CUTTING_PLANES and relaxation:
        frames = cutting_story(spec, relaxation, compute)
    else:
        run = compute(run_task(spec, algorithm, relaxation, options.ties, options.threshold))
        frames = run_frames(spec, run) if isinstance(run, Run) else [_waiting_frame(spec, run)]
    return View(spec.graph, _with_offer(spec, frames))


def run_frames(spec: ViewSpec, run: Run, budget: Budget = _UNLIMITED) -> list[Frame]:
    """The story of a run; or only its result, if it is too large to draw or was cut short."""
    if run.finished and drawable(spec.graph):
        if run.algorithm == THRESHOLD_ROUNDING:
            return threshold_frames(spec, run)
        if run.algorithm == HALF_ROUNDING:
            return half_rounding_frames(spec, run)
        if run.rule and run.algorithm != ROUNDING:
            return HandStory(spec, run).told(budget)
        return _STORIES.get(run.algorithm, AscentStory)(spec, run).told(budget)
    numbers = {"Cost": run.cost, "Lower bound": run.lower_bound}
    if run.density is not None:
        numbers["Density reached"] = run.density
    stats = tuple(Stat(label, "–" if n is None else number(n)) for label, n in numbers.items())
    why: Block = Paragraph(
        f"The steps are shown for graphs with up to {MAX_DRAWN_VERTICES} vertices. "
        "**fvs run --json** lists them for any graph."
    )
    if not run.finished:
        why = more_time(spec, "The time limit stopped the run. A quick heuristic bought the rest.")
    caption = (
        "**Infeasible:** the undeletable vertices already contain a forbidden subgraph."
        if run.blamed
        else ""
    )
    return [Frame(deletion_scene(spec.graph, run.deleted), caption, [Stats(stats)], [why])]


def _waiting_frame(spec: ViewSpec, answer: object) -> Frame:
    return Frame(plain_scene(spec.graph), body=status_blocks(spec, answer))


def _with_offer(spec: ViewSpec, frames: list[Frame]) -> Sequence[Frame]:
    """On a graph with hardly any cycles, offer one with more."""
    graph, first = spec.graph, frames[0]
    if len(graph.edges) > len(graph.names) + 1 or len(graph.names) > 6:
        return frames
    button = Button("Load a larger example", load_example(showcase("algorithms")))
    offer: Block = Buttons((button,), "This graph has few cycles, so there are few steps to see.")
    return [replace(first, body=[offer, *first.body]), *frames[1:]]
