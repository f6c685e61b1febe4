"""Running a task so that whoever waits for it always gets an answer."""

import traceback
from typing import Any

from fvslib.jobs.tasks import Stopped, Task
from fvslib.model.budget import Budget


def answer_of(task: Task[Any], budget: Budget, log: str) -> object:
    """The task's result, or a `Stopped` if it fails. `log` names where tracebacks are shown."""
    try:
        return task.run(budget)
    except MemoryError:
        return Stopped(f"{task.title} ran out of memory. Your graph is safe.", retry=True)
    except Exception:
        traceback.print_exc()
        return Stopped(
            f"{task.title} encountered an internal error in fvslib. {log} has the details.",
            retry=True,
        )


def crashed_task_answer(task: Task[Any]) -> Stopped:
    """The answer of a task whose process ended under it."""
    reason = "its process died, perhaps for lack of memory. Your graph is safe."
    return Stopped(f"{task.title} stopped: {reason}", retry=True)


def overrun_task_answer(task: Task[Any]) -> Stopped:
    """The answer of a task that was ended because it did not keep to its time limit."""
    return Stopped(f"{task.title} ran out of time.", retry=True, timed_out=True)
