"""Something on a page that needs the answers of tasks, and is made again as they arrive."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar, cast

from fvslib.jobs.tasks import Compute, Task
from fvslib.session.host import Jobs
from fvslib.session.waiter import Waiter
from fvslib.views.spec import ViewSpec

T = TypeVar("T")
Answers = Mapping[Task[Any], Any]

_MOST_SHARED = 400
_shared: OrderedDict[Hashable, tuple[object, Answers]] = OrderedDict()
"""Finished results for all sessions: a class reads the same lesson, and opens the same examples."""
_shared_lock = threading.Lock()


@dataclass(frozen=True)
class Parcel(Generic[T]):
    """Carries anything into a task, whose arguments must be hashable. The key stands for it."""

    key: Hashable
    content: T = field(compare=False)


def stamp_of(spec: ViewSpec) -> Hashable:
    """Equal for two specs exactly when they are drawn alike, the step aside."""
    # Python takes the choices 1 and True for equal, and so the vertices 1 and 1.0.
    choices = tuple(sorted((name, repr(value)) for name, value in spec.choices.items()))
    return spec.kind, spec.graph, spec.graph.labels, spec.graph.positions, choices


class Computation(Generic[T]):
    def __init__(self, jobs: Jobs) -> None:
        self.waiter = Waiter(jobs)
        self.answers: Answers = {}
        self._stamp: Hashable = None
        self._result: T | None = None
        self._outdated = True

    def result(
        self,
        stamp: Hashable,
        make: Callable[[Compute], T],
        deadline: float,
        worth_sharing: Callable[[T], bool] = lambda _: True,
    ) -> T:
        """What `make` gives. It is called again only for another stamp, or when a job has ended."""
        answered = self.waiter.renew()
        if answered or self._outdated or stamp != self._stamp:
            self._outdated = True
            if remembered := _recall_shared(stamp):
                self.waiter.release()
                self._result, self.answers = cast("tuple[T, Answers]", remembered)
            else:
                with self.waiter.building(deadline) as compute:
                    result = make(compute)
                self._result, self.answers = result, self.waiter.answers
                if not (self.waiter.busy or self.waiter.stopped) and worth_sharing(result):
                    _remember(stamp, result, self.answers)
            self._stamp, self._outdated = stamp, False
        return cast("T", self._result)

    def cancel(self) -> None:
        self.waiter.cancel()
        self._outdated = True

    def retry(self) -> None:
        self.waiter.retry()
        self._outdated = True


def _recall_shared(stamp: Hashable) -> tuple[object, Answers] | None:
    with _shared_lock:
        if found := _shared.get(stamp):
            _shared.move_to_end(stamp)
        return found


def _remember(stamp: Hashable, result: object, answers: Answers) -> None:
    with _shared_lock:
        _shared[stamp] = result, answers
        if len(_shared) > _MOST_SHARED:
            _shared.popitem(last=False)
