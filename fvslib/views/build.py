"""The one way from a spec to what is shown."""

from dataclasses import replace

from fvslib.deletion.catalogue import FVS
from fvslib.deletion.problem import Problem
from fvslib.errors import GraphError
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import with_positions
from fvslib.jobs.tasks import Compute, compute_here
from fvslib.views.blocks import Frame, View
from fvslib.views.dual_symbol import with_dual_symbol
from fvslib.views.figures.scene import Key, Scene, Tone
from fvslib.views.model_notes import mismatch_frame, with_own_rows_note
from fvslib.views.options.model import Mismatch
from fvslib.views.options.presentation import Presentation
from fvslib.views.own.findings import with_invalidity_warning
from fvslib.views.panel_filter import with_panels
from fvslib.views.pins import with_pin
from fvslib.views.registry import check_choices, kind_named, lenient
from fvslib.views.spec import ViewSpec

_PAGES_WITH_RESULTS = ("solve", "algorithms", "proofs", "compare")
_FADED: Tone = "faded"


def build(spec: ViewSpec, compute: Compute = compute_here) -> View:
    """Turn a spec into frames and controls. With the default `compute` it waits for every answer.

    Raises `ChoiceError` for a kind or a value that does not exist, or a model that the view cannot
    show, and warns of an unknown option. For stale choices, pass `registry.lenient(spec)`.
    """
    check_choices(spec)
    kind, spec = kind_named(spec.kind), lenient(replace(spec, graph=with_positions(spec.graph)))
    options, presentation = kind.options.of(spec), Presentation.of(spec)
    given, mismatch = spec.graph, options.support.mismatch(options.model)
    is_about_one_problem = options.support.relaxations or options.support.problems
    if not mismatch and (is_about_one_problem or spec.kind == "remainder"):
        spec, mismatch = _with_simple_graph(spec, options.support.problem_in(options.model))
    if mismatch:
        offer = View(spec.graph, [mismatch_frame(spec, mismatch, options)])
        return replace(offer, controls=kind.controls(spec))
    view = kind.view(spec, compute)
    if view.graph == spec.graph != given:
        view = _on_multigraph(view, given)
    view = view if view.steered else _excerpt(view, presentation)
    # A run by hand tests each constraint before it may be raised, so its bound is valid.
    if (family := options.model.family) and options.support.own_rows == "used" and not view.steered:
        problem = options.support.problem_in(options.model)
        view = with_invalidity_warning(view, spec, family, problem, compute)
    view = with_own_rows_note(view, spec, options)
    if kind.page in _PAGES_WITH_RESULTS:
        view = with_pin(view, options.pinned, options.describe())
    view = replace(view, controls=kind.controls(spec), layers=options.layers)
    if presentation.dual != "λ":
        view = with_dual_symbol(view, presentation.dual)
    if (panels := presentation.panels) is None:
        return view
    if spec.kind == "exercise" or view.steered:  # The user answers or moves in their blocks.
        return replace(view, controls=view.controls if "controls" in panels else ())
    return with_panels(view, (*panels, "numbers") if options.pinned else panels)


def _with_simple_graph(spec: ViewSpec, problem: Problem) -> tuple[ViewSpec, Mismatch | None]:
    """The spec with a multigraph in the form that suits the problem, or why there is none."""
    try:
        return replace(spec, graph=problem.simple_equivalent(spec.graph)), None
    except GraphError:
        reason = f"{problem.title} cannot be solved on a graph with loops or parallel edges"
        return spec, Mismatch(reason, f"Switch to {FVS.title.lower()}", {"problem": FVS.key})


def _on_multigraph(view: View, graph: Instance) -> View:
    """A view of a simple equivalent, drawn on the user's own graph so that it can be edited."""
    unused = dict.fromkeys(graph.edge_set - view.graph.edge_set, _FADED)
    key = Key("line", _FADED, "adds no constraint")

    def fade(scene: Scene) -> Scene:
        return replace(scene, edges={**scene.edges, **unused}, legend=(*scene.legend, key))

    def redraw(frame: Frame) -> Frame:
        if frame.figure:
            return frame
        question = frame.question and replace(frame.question, scene=fade(frame.question.scene))
        positions = tuple(map(redraw, frame.positions))
        return replace(frame, scene=fade(frame.scene), question=question, positions=positions)

    return replace(view, graph=graph, frames=[redraw(frame) for frame in view.frames])


def _excerpt(view: View, presentation: Presentation) -> View:
    """The chapters from `start` up to, but without, `stop`; or else the one step asked for."""
    if presentation.only_step is not None:
        return replace(view, frames=[view.frames[view.place_of(presentation.only_step)]])
    chapters = [frame.chapter for frame in view.frames]
    first, last = 0, len(chapters)
    if presentation.start and presentation.start in chapters:
        first = chapters.index(presentation.start)
    if presentation.stop and presentation.stop in chapters[first + 1 :]:
        last = chapters.index(presentation.stop, first + 1)
    return replace(view, frames=view.frames[first:last])
