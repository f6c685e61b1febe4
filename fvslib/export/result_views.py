"""The view that shows each kind of result."""

from collections.abc import Mapping
from dataclasses import replace
from functools import singledispatch
from typing import Any

from fvslib.analysis.hull.facets import Facets
from fvslib.analysis.hull.validate import Validation
from fvslib.analysis.parametric import Sensitivity
from fvslib.analysis.points.basis import Basis
from fvslib.analysis.points.check import Check
from fvslib.analysis.points.tight_sets import TightSets
from fvslib.analysis.polyhedral.compare import Comparison
from fvslib.analysis.polyhedral.extreme_points import ExtremePoints
from fvslib.analysis.polyhedral.worst_gap import WorstGap
from fvslib.analysis.search.result import Search
from fvslib.analysis.steering.by_hand import STEERABLE, moves_of, obstacle_to_replay
from fvslib.analysis.sweeps.measures import Record
from fvslib.analysis.sweeps.overview import overview_of
from fvslib.analysis.sweeps.results import Results, graph_of, relaxation_of
from fvslib.analysis.sweeps.summary import Sweep
from fvslib.combinatorial.ties import Tie
from fvslib.errors import ChoiceError
from fvslib.graphs.builder import as_instance
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import with_positions
from fvslib.graphs.numbers import show
from fvslib.jobs.tasks import Task
from fvslib.model.results import Optimum, Outcome
from fvslib.model.row import x
from fvslib.model.steps import Buy
from fvslib.polyhedra.catalogue import built_in_part, relaxation_named
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.run_result import Run
from fvslib.solving.solution import Solution
from fvslib.views.algorithms.ties import stored_ties
from fvslib.views.blocks import as_assigned
from fvslib.views.options.hand import stored_moves
from fvslib.views.options.model import relaxation_choices
from fvslib.views.results import LpTask, OptimumTask, RunTask
from fvslib.views.spec import Choice, ViewSpec

Result = (
    Outcome
    | Run
    | Check
    | TightSets
    | Basis
    | Comparison
    | ExtremePoints
    | WorstGap
    | Facets
    | Validation
    | Sweep
    | Search
    | Results
    | Sensitivity
)
Given = Mapping[type[Task[Any]], object]
"""A result under the class of task that it answers. Its view has only one task of that class."""

_TABS: dict[type, tuple[str, str]] = {
    Check: ("solve", "point"),
    TightSets: ("proofs", "tight"),
    Basis: ("proofs", "basis"),
    ExtremePoints: ("compare", "corners"),
    WorstGap: ("compare", "worst"),
}


@singledispatch
def view_of(subject: Any) -> tuple[ViewSpec, Given]:
    """The view that shows something, and the answer that it need not compute again."""
    return ViewSpec("graph", as_instance(subject)), {}


def why_unshareable(subject: object) -> str:
    """Why the spec of `view_of` would show something else without the given answer, if it would."""
    if not (isinstance(subject, Run) and subject.rule):
        return ""
    obstacle = obstacle_to_replay(subject) if subject.algorithm in STEERABLE else ""
    if not subject.finished:
        obstacle = "the time limit stopped it"
    return obstacle and (
        f"the app cannot replay this run of your rule, because {obstacle}; "
        'to share it, use fvslib.draw(run).save("run.html")'
    )


@view_of.register
def _spec(spec: ViewSpec) -> tuple[ViewSpec, Given]:
    return replace(spec, graph=as_instance(spec.graph)), {}


@view_of.register
def _solution(solution: Solution) -> tuple[ViewSpec, Given]:
    relaxation, graph = solution.relaxation or relaxation_named(solution.key), solution.graph
    used = (*(row for row, _ in solution.prices), *solution.conflict)
    choices = relaxation_choices(relaxation, graph, used)
    spec = ViewSpec("solve", graph, {**choices, "integer": solution.integer})
    if not solution.integer:
        return spec, {LpTask: replace(solution, graph=graph.anonymous())}
    best = Optimum(
        graph=graph.anonymous(),
        problem=relaxation.problem.key,
        deleted=tuple(v for v in graph.vertices if x(v) in solution.point),
        status=solution.status,
        value=solution.value,
        lower_bound=solution.lower_bound,
        upper_bound=solution.upper_bound,
        blamed=solution.blamed,
    )
    return spec, {OptimumTask: best}


@view_of.register
def _optimum(best: Optimum) -> tuple[ViewSpec, Given]:
    spec = ViewSpec("solve", best.graph, {"problem": best.problem, "integer": True})
    return spec, {OptimumTask: replace(best, graph=best.graph.anonymous())}


@view_of.register
def _run(run: Run) -> tuple[ViewSpec, Given]:
    choices: dict[str, Choice] = {"algorithm": run.algorithm}
    if run.relaxation:
        choices |= relaxation_choices(run.relaxation, run.graph)
    if run.threshold is not None:
        choices["threshold"] = show(run.threshold)
    # A rule is code, which no view holds. Its decisions are data.
    if run.rule and run.algorithm in STEERABLE:
        if not why_unshareable(run):
            choices["hand"] = stored_moves(run.graph, moves_of(run))
    elif run.rule:
        purchases = enumerate(step for step in run.trace if isinstance(step, Buy))
        picks = (Tie(round, "pick", v) for round, buy in purchases for v in buy.vertices)
        choices["ties"] = stored_ties(run.graph, picks)
    spec = ViewSpec("algorithms", run.graph, choices)
    return spec, {RunTask: replace(run, graph=run.graph.anonymous())}


@view_of.register
def _at_a_point(result: Check | TightSets | Basis) -> tuple[ViewSpec, Given]:
    kind, tab = _TABS[type(result)]
    point = as_assigned(result.graph, dict(enumerate(result.values)))
    choices = _relaxation_of(result)
    return ViewSpec(kind, result.graph, {"tab": tab, **choices, "point": point}), {}


def _relaxation_of(
    result: Check | TightSets | Basis | ExtremePoints | WorstGap,
) -> dict[str, Choice]:
    if isinstance(result, TightSets) or result.relaxation is None:
        return {"relaxation": result.key}
    found = [result.broken, *result.tight] if isinstance(result, Check) else []
    used = result.rows if isinstance(result, Basis) else filter(None, found)
    return relaxation_choices(result.relaxation, result.graph, tuple(each.row for each in used))


@view_of.register
def _of_a_polyhedron(result: ExtremePoints | WorstGap) -> tuple[ViewSpec, Given]:
    kind, tab = _TABS[type(result)]
    return ViewSpec(kind, result.graph, {"tab": tab, **_relaxation_of(result)}), {}


@view_of.register
def _sensitivity(found: Sensitivity) -> tuple[ViewSpec, Given]:
    choices: dict[str, Choice] = {"tab": "costs", "vertex": str(found.vertex)}
    return ViewSpec(
        "solve", found.graph, choices | relaxation_choices(found.relaxation, found.graph)
    ), {}


@view_of.register
def _facets(found: Facets) -> tuple[ViewSpec, Given]:
    return ViewSpec("compare", found.graph, {"tab": "facets", "problem": found.problem}), {}


@view_of.register
def _validation(found: Validation) -> tuple[ViewSpec, Given]:
    """A counterexample is shown on its own graph."""
    graph = found.counterexample_graph or found.graph
    used = (found.failure.row,) if found.failure else ()
    rows = relaxation_choices(found.family.untied(), graph, used).get("rows", "")
    choices = {"tab": "validity", "problem": found.problem, "rows": rows}
    if found.against:
        choices["relaxation"] = built_in_part(found.against).key
    return ViewSpec("compare", graph, choices), {}


@view_of.register
def _sweep(sweep: Sweep) -> tuple[ViewSpec, Given]:
    """The graph that comes nearest to refuting something."""
    extreme = sweep.least if sweep.measure == "largest-coordinate" else sweep.greatest
    if extreme is None:
        raise ChoiceError("this sweep measured no graph, so it has no extreme one to draw")
    return sweep_view(sweep, extreme.instances[0]), {}


@view_of.register
def _search(search: Search) -> tuple[ViewSpec, Given]:
    return sweep_view(search, search.best), {}


@view_of.register
def _results(results: Results) -> tuple[ViewSpec, Given]:
    overview = overview_of(results)
    places = (overview.least if overview.seeks_least else overview.greatest).get("value")
    if not places:
        raise ChoiceError("no graph of these results has a value, so there is none to draw")
    return record_view(overview.entries[places[0]].record), {}


def record_view(record: Record) -> ViewSpec:
    """The view in which the graph of one line shows its value."""
    graph = with_positions(graph_of(record))
    if (relaxation := relaxation_of(record)) is None:
        return ViewSpec("graph", graph)
    return measured_view(record["measure"], relaxation, graph)


def sweep_view(sweep: Sweep | Search, graph: Instance) -> ViewSpec:
    """The view in which one graph of a sweep shows the value that was measured."""
    return measured_view(sweep.measure, sweep.relaxation or relaxation_named(sweep.key), graph)


def measured_view(measure: str, relaxation: Relaxation, graph: Instance) -> ViewSpec:
    choices = relaxation_choices(relaxation, graph)
    if tab := {"largest-coordinate": "corners", "worst-gap": "worst"}.get(measure):
        return ViewSpec("compare", graph, {"tab": tab, **choices})
    return ViewSpec("solve", graph, choices)


@view_of.register
def _comparison(comparison: Comparison) -> tuple[ViewSpec, Given]:
    graph = next(outcome.graph for _, outcome in comparison.outcomes if outcome)
    return ViewSpec("compare", graph, {"tab": "values"}), {}
