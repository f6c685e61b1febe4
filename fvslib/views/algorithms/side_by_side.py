"""Every algorithm on one graph, against the LP values and the optimum."""

from fractions import Fraction
from typing import Any

from fvslib.analysis.polyhedral.compare import gap_of
from fvslib.combinatorial.ties import Ties
from fvslib.deletion.catalogue import FVS, PFDS, VERTEX_COVER
from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import Compute, Task, Waiting
from fvslib.model.budget import Budget
from fvslib.model.results import Optimum, Outcome
from fvslib.polyhedra.catalogue import CATALOGUE, EDGE_LP, relaxation_named
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.rounding import THRESHOLDS
from fvslib.solving.run import COMBINATORIAL, HALF_ROUNDING, ROUNDING, TITLES, run_algorithm
from fvslib.solving.run_result import Run
from fvslib.solving.threshold import USUAL_THRESHOLD
from fvslib.views.blocks import Block, Button, Frame, Line, Table, choose
from fvslib.views.figures.point_scenes import deletion_scene
from fvslib.views.figures.scene import Light, plain_scene
from fvslib.views.options.model import Model
from fvslib.views.results import (
    RunTask,
    lp_task,
    more_time,
    obstruction_picture,
    optimum_task,
    status_blocks,
    time_limit,
    value_of,
)
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import invitation, number, with_meaning

_BOUND = with_meaning(
    "Lower bound", "The value of a run's dual solution, or the first LP value that it rounds."
)
_BOUNDS = (
    CATALOGUE["cycle-cover"],
    CATALOGUE["weak-density+cycle-cover"],
    CATALOGUE["orientation+two-pseudotree-cover"],
    EDGE_LP,
)


def run_task(
    spec: ViewSpec,
    algorithm: str,
    key: str | Relaxation | None,
    ties: Ties = (),
    threshold: Fraction = USUAL_THRESHOLD,
) -> Task[Run]:
    rounded = relaxation_named(key) if isinstance(key, str) else key
    arguments = (spec.graph.anonymous(), algorithm, rounded, ties, threshold)
    return RunTask(f"Running {TITLES[algorithm]}", _run, arguments, time_limit(spec))


def _run(
    graph: Instance,
    algorithm: str,
    key: str | Relaxation | None,
    ties: Ties,
    threshold: Fraction,
    budget: Budget,
) -> Run:
    """A task's function takes its budget last."""
    return run_algorithm(graph, algorithm, key, ties, budget, threshold)


def side_by_side(spec: ViewSpec, compute: Compute) -> Frame:
    answers: list[object] = []

    def ask(task: Task[Any]) -> object:
        answers.append(compute(task))
        return answers[-1]

    is_warm_up = Model.of(spec).chosen_problem == VERTEX_COVER
    problems: list[Problem] = [VERTEX_COVER] if is_warm_up else [FVS, PFDS]
    optima = [compute(optimum_task(spec, problem)) for problem in problems]
    tables: list[Block] = []
    for problem, best in zip(problems, optima, strict=True):
        lines = [
            _run_line(*entry, ask(run_task(spec, *entry)), best) for entry in _entries(problem)
        ]
        light = Light(best.deleted) if isinstance(best, Optimum) else None
        lines.append(Line(("The optimum", _value(best), "", ""), light, "good"))
        for relaxation in (each for each in _BOUNDS if each.problem == problem):
            lp = _value(ask(lp_task(spec, relaxation)))
            title = "edge constraints" if is_warm_up else relaxation.title.lower()
            lines.append(Line((f"LP: {title}", "", lp, ""), tone="faded"))
        tables.append(Table((problem.title, "Cost", _BOUND, "Cost / optimum"), tuple(lines)))
    best, scene, caption = optima[0], plain_scene(spec.graph), ""
    if isinstance(best, Optimum) and best.blamed:
        scene, caption = obstruction_picture(spec.graph, problems[0], best.blamed)
    elif isinstance(best, Optimum) and best.value is not None:
        scene = deletion_scene(spec.graph, best.deleted)
        caption = f"The picture shows a cheapest {problems[0].title.lower()}." + invitation(
            "Point at a line to see its solution."
        )
    head = status_blocks(spec, *optima, *answers)
    if any(isinstance(run, Run) and not run.finished for run in answers):
        head.append(more_time(spec, "The time limit stopped a run."))
    return Frame(scene, caption, head, tables)


def _entries(problem: Problem) -> list[tuple[str, str | None]]:
    own = [(key, None) for key, entry in COMBINATORIAL.items() if entry.problem == problem]
    if problem == VERTEX_COVER:
        return [*own, (HALF_ROUNDING, EDGE_LP.key)]
    return [*own, *((ROUNDING, key) for key in THRESHOLDS if CATALOGUE[key].problem == problem)]


def _value(answer: object) -> str:
    if isinstance(answer, Outcome) and answer.value is not None:
        return number(answer.value)
    return "…" if isinstance(answer, Waiting) else "–"


def _run_line(algorithm: str, key: str | None, run: object, best: object) -> Line:
    title = f"Rounding {CATALOGUE[key].title.lower()}" if key in CATALOGUE else TITLES[algorithm]
    model = {"relaxation": key} if key else {"problem": COMBINATORIAL[algorithm].problem.key}
    button = Button(title, choose(algorithm=algorithm, **model))
    if not isinstance(run, Run) or run.cost is None or not run.finished:
        return Line((button, _value(run), "", ""))
    optimum = value_of(best) if isinstance(best, Optimum) else None
    bound = "–" if run.lower_bound is None else number(run.lower_bound)
    factor = "" if optimum is None else number(gap_of(run.cost, optimum))
    return Line((button, number(run.cost), bound, factor), Light(run.deleted))
