"""The picture of a graph or of a result, for scripts and for Jupyter."""

from dataclasses import replace
from functools import singledispatch
from typing import Any, TypeAlias, TypeVar, cast

from fvslib.errors import ChoiceError
from fvslib.export.picture import Picture
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.model.budget import Budget
from fvslib.model.problem import problem_named
from fvslib.model.results import Optimum, Outcome, Solution
from fvslib.model.row import x
from fvslib.polyhedra.catalogue import CATALOGUE, relaxation_named
from fvslib.solving.solve import solve
from fvslib.views.answers import lp_task, optimum_task
from fvslib.views.build import build
from fvslib.views.spec import ViewSpec
from fvslib.views.tasks import Compute, Stopped, Task, Waiting, compute_here

T = TypeVar("T")
Subject: TypeAlias = "GraphLike | Outcome | ViewSpec"
Answers = dict[Task[Any], Any]

_SIDE_SECONDS = 5


def draw(graph_or_result: Subject, key: str | None = None, step: int | None = None) -> Picture:
    """A graph, a result, or the optimal point of the relaxation `key` on a graph.

    >>> from fvslib import example
    >>> picture = draw(solve(example("butterfly"), "orientation"))
    >>> picture
    <Picture: Orientation LP, 1 step>
    >>> "x = 1/3" in picture.to_svg()
    True
    """
    subject: object = graph_or_result
    if key is not None:
        if isinstance(graph_or_result, Outcome | ViewSpec):
            raise ChoiceError("a result is drawn as it is; give a relaxation only with a graph")
        subject = solve(graph_or_result, key)
    spec, answers = _staged(subject)
    compute = remembering(_briefly if answers else compute_here, answers)
    picture = Picture(spec, build(spec, compute), compute)
    if step is None and spec.step:
        step = min(max(spec.step, 0), picture.steps - 1)
    return picture if step is None else picture.at(step)


def remembering(compute: Compute, answers: Answers) -> Compute:
    def recall(task: Task[T]) -> T | Waiting | Stopped:
        if task not in answers:
            answers[task] = compute(task)
        return cast("T | Stopped", answers[task])

    return recall


def _briefly(task: Task[T]) -> T | Waiting | Stopped:
    """What stands beside a result was not asked for, so nobody should wait long for it."""
    answer = task.run(Budget(_SIDE_SECONDS))
    late = isinstance(answer, Outcome) and answer.status == "time-limit"
    if late or (isinstance(answer, Stopped) and answer.retry):
        return Stopped(f"{task.title} takes more than {_SIDE_SECONDS} seconds, so it was left out.")
    return answer


@singledispatch
def _staged(subject: Any) -> tuple[ViewSpec, Answers]:
    """The view that shows something, and the answers that it need not compute again."""
    return ViewSpec("graph", as_instance(subject)), {}


@_staged.register
def _spec(spec: ViewSpec) -> tuple[ViewSpec, Answers]:
    return spec, {}


@_staged.register
def _solution(solution: Solution) -> tuple[ViewSpec, Answers]:
    relaxation, graph = relaxation_named(solution.key), solution.graph
    spec = ViewSpec("solve", graph, {"relaxation": solution.key, "integer": solution.integer})
    if not solution.integer:
        return spec, {lp_task(spec, relaxation): replace(solution, graph=graph.anonymous())}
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
    return spec, {optimum_task(spec, relaxation.problem): best}


@_staged.register
def _optimum(best: Optimum) -> tuple[ViewSpec, Answers]:
    problem = problem_named(best.problem)
    key = next(key for key, relaxation in CATALOGUE.items() if relaxation.problem == problem)
    spec = ViewSpec("solve", best.graph, {"relaxation": key, "integer": True})
    return spec, {optimum_task(spec, problem): replace(best, graph=best.graph.anonymous())}
