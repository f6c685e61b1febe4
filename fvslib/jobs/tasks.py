"""Slow work that a view asks for. Whoever builds the view decides where it runs."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Generic, Protocol, TypeVar

from fvslib.errors import FvsError
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget, OutOfTimeError

T = TypeVar("T")


@dataclass(frozen=True)
class Waiting:
    """The status of a task that has been running for `seconds`."""

    title: str
    progress: str
    seconds: float
    time_limit: float


@dataclass(frozen=True)
class Stopped:
    """The status of a task that ended with no result. `retry` says whether to run it again."""

    reason: str
    retry: bool = False
    timed_out: bool = False
    """Whether a longer time limit could help."""


CANCELLED = Stopped("Cancelled.", retry=True)


@dataclass(frozen=True)
class Task(Generic[T]):
    """A call of a module-level function whose last argument is a `Budget`."""

    title: str = field(compare=False)
    function: Callable[..., T]
    arguments: tuple[Hashable, ...]
    time_limit: float = DEFAULT_TIME_LIMIT

    def run(self, budget: Budget) -> T | Stopped:
        """The function's result, or why there is none."""
        try:
            return self.function(*self.arguments, budget)
        except FvsError as error:
            timed_out = isinstance(error.__context__, OutOfTimeError)
            return Stopped(sentence(str(error)), timed_out=timed_out)
        except OutOfTimeError:
            reason = f"{self.title} did not finish in {self.time_limit:g} seconds."
            return Stopped(reason, retry=True, timed_out=True)


class Compute(Protocol):
    """Gives the answer of a task, or says why there is none yet."""

    def __call__(self, task: Task[T]) -> T | Waiting | Stopped: ...


def compute_here(task: Task[T]) -> T | Waiting | Stopped:
    """The `Compute` that runs a task in this thread, and so never gives `Waiting`."""
    return task.run(Budget(task.time_limit))


def sentence(message: str) -> str:
    """An error's one-line message as a sentence.

    >>> sentence("there is no x"), sentence("did you mean y?")
    ('There is no x.', 'Did you mean y?')
    """
    return message[:1].upper() + message[1:] + ("" if message.endswith((".", "?")) else ".")
