"""The picture of a graph or of a result, for scripts and for Jupyter."""

from typing import TypeAlias, TypeVar, cast

from fvslib.errors import ChoiceError
from fvslib.export.picture import Picture
from fvslib.export.staging import Answers, Result, staged
from fvslib.graphs.builder import GraphLike
from fvslib.model.budget import Budget
from fvslib.model.results import Outcome
from fvslib.solving.solve import solve
from fvslib.views.build import build
from fvslib.views.spec import ViewSpec
from fvslib.views.tasks import Compute, Stopped, Task, Waiting, compute_here

T = TypeVar("T")
Subject: TypeAlias = "GraphLike | Result | ViewSpec"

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
        if isinstance(graph_or_result, Result | ViewSpec):
            raise ChoiceError("a result is drawn as it is; give a relaxation only with a graph")
        subject = solve(graph_or_result, key)
    spec, answers = staged(subject)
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
