"""The picture of a graph or of a result, for scripts and for Jupyter."""

import math
import time
import warnings
from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import Any, TypeAlias, TypeVar, cast

from fvslib.errors import ChoiceError, FvsWarning
from fvslib.export.picture import Picture
from fvslib.export.result_views import Given, Result, view_of, why_unshareable
from fvslib.graphs.builder import GraphLike
from fvslib.jobs.tasks import Compute, Stopped, Task, Waiting
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget
from fvslib.model.results import Outcome
from fvslib.solving.solve import solve
from fvslib.views.build import build
from fvslib.views.spec import ViewSpec

T = TypeVar("T")
Subject: TypeAlias = "GraphLike | Result | ViewSpec"

_SIDE_SECONDS = 5
"""What stands beside a result was not asked for, so nobody should wait long for it."""


def draw(
    graph_or_result: Subject,
    relaxation: str | None = None,
    step: int | None = None,
    *,
    layers: Iterable[str] = (),
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> Picture:
    """Draw a graph, a result, or the optimal point of a relaxation on a graph.

    A vertex fills like a pie to its x, a share y is an arrow towards its end, and a set is a hull.

    Parameters
    ----------
    graph_or_result : Instance, networkx.Graph, ViewSpec or a result
        A result is what `solve`, `optimum`, `run`, `check`, `compare` and similar functions return.
    relaxation : str, optional
        The relaxation to solve on a graph.
    step : int, optional
        The step of a run or a proof, counted from 0. By default, an image shows the last.
    layers : list of str, optional
        The layers to turn on, such as "loads", "costs", "zeros" and "duals", or off, such as
        "no-names". See `Picture.with_layers`.
    time_limit : float or None, default 60
        The seconds for all that has to be computed. What is not ready by then is left out, and
        a `FvsWarning` says so. None is no limit.

    Returns
    -------
    Picture
        Jupyter shows it inline, and its `save` writes SVG, PDF, TikZ, slides and more.

    Raises
    ------
    ChoiceError
        If the relaxation, the step or a layer does not exist.

    Examples
    --------
    >>> from fvslib import example
    >>> picture = draw(solve(example("butterfly"), "orientation"))
    >>> picture
    <Picture: Orientation LP, 1 step>
    >>> "x = 1/3" in picture.to_svg()
    True
    """
    deadline = _Deadline(time_limit)
    subject: object = graph_or_result
    if relaxation is not None:
        if isinstance(graph_or_result, Result | ViewSpec):
            raise ChoiceError("a result is drawn as it is; give a relaxation only with a graph")
        subject = solve(graph_or_result, relaxation, time_limit=time_limit)
    spec, given = view_of(subject)
    each = _SIDE_SECONDS if given else math.inf
    answers: dict[Task[Any], Any] = {}
    picture = picture_of(
        spec,
        _with_known_answers(given, with_answer_cache(partial(deadline.compute, each), answers)),
    )
    if deadline.has_passed:
        message = "draw reached its time limit, so the picture may be incomplete; raise time_limit"
        warnings.warn(message, FvsWarning, stacklevel=2)
    # An export may ask for more, long after the deadline. Each task then gets the time afresh.
    later = with_answer_cache(lambda task: _Deadline(time_limit).compute(each, task), answers)
    picture = replace(
        picture,
        compute=_with_known_answers(given, later),
        new_budget=partial(Budget, time_limit),
        why_no_link=why_unshareable(subject),
    )
    if layers:
        picture = picture.with_layers(*([layers] if isinstance(layers, str) else layers))
    if step is not None:
        return picture.at(step)
    return picture if isinstance(subject, ViewSpec) else replace(picture, step=None)


def picture_of(spec: ViewSpec, compute: Compute) -> Picture:
    view = build(spec, compute)
    return Picture(spec, view, compute, view.place_of(spec.step))


def _with_known_answers(given: Given, compute: Compute) -> Compute:
    def answer(task: Task[T]) -> T | Waiting | Stopped:
        return cast("T", given[type(task)]) if type(task) in given else compute(task)

    return answer


def with_answer_cache(compute: Compute, answers: dict[Task[Any], Any]) -> Compute:
    def recall(task: Task[T]) -> T | Waiting | Stopped:
        if task not in answers:
            answers[task] = compute(task)
        return cast("T | Stopped", answers[task])

    return recall


class _Deadline:
    def __init__(self, seconds: float | None) -> None:
        Budget(seconds)  # refuses what is no time limit
        self._seconds = math.inf if seconds is None else seconds
        self._end = time.monotonic() + self._seconds

    @property
    def has_passed(self) -> bool:
        return time.monotonic() >= self._end

    def compute(self, most: float, task: Task[T]) -> T | Waiting | Stopped:
        """The task's answer, if it comes before the deadline and within `most` seconds."""
        left = max(self._end - time.monotonic(), 0)
        answer = task.run(Budget(min(left, most)))
        late = isinstance(answer, Outcome) and answer.status == "time-limit"
        if not (late or (isinstance(answer, Stopped) and answer.retry)):
            return answer
        if most < left:
            return Stopped(f"{task.title} takes more than {most:g} seconds, so it was left out.")
        return Stopped(f"{task.title} did not finish in the time limit of {self._seconds:g} s.")
