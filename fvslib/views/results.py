"""Asking for LP values and optima, and saying why there is none yet."""

from fractions import Fraction

from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import Stopped, Task, Waiting
from fvslib.model.budget import DEFAULT_TIME_LIMIT
from fvslib.model.results import Optimum, Outcome
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.optimum import find_optimum
from fvslib.solving.run_result import Run
from fvslib.solving.solution import Solution
from fvslib.solving.solve import solve_relaxation
from fvslib.views.blocks import Block, Button, Buttons, Callout, Stat, choose, keep_step
from fvslib.views.figures.scene import Hull, Key, Scene, Tone, plain_scene
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import number, roughly, set_name, verbatim

_LONG_TIME_LIMIT = 600


class LpTask(Task[Solution]):
    """Asks for an LP's optimal point."""


class OptimumTask(Task[Optimum]):
    """Asks for a cheapest solution."""


class RunTask(Task[Run]):
    """Asks for an algorithm's run."""


def time_limit(spec: ViewSpec) -> float:
    return _LONG_TIME_LIMIT if spec.choice("patient", False) else DEFAULT_TIME_LIMIT


def lp_task(spec: ViewSpec, relaxation: Relaxation) -> Task[Solution]:
    arguments = (spec.graph.anonymous(), relaxation.on(spec.graph), False)
    return LpTask(f"Solving {relaxation.title}", solve_relaxation, arguments, time_limit(spec))


def optimum_task(spec: ViewSpec, problem: Problem) -> Task[Optimum]:
    arguments = (spec.graph.anonymous(), problem)
    return OptimumTask("Finding the integer optimum", find_optimum, arguments, time_limit(spec))


def value_of(answer: Outcome | Waiting | Stopped) -> Fraction | None:
    return answer.value if isinstance(answer, Outcome) else None


def value_stat(label: str, answer: Outcome | Waiting | Stopped, tone: Tone = "") -> Stat:
    if not isinstance(answer, Outcome):
        return Stat(label, "…" if isinstance(answer, Waiting) else "–")
    if answer.value is not None:
        return Stat(label, number(answer.value), roughly(answer.value), tone)
    if answer.lower_bound is None or answer.upper_bound is None:
        return Stat(label, "none", "infeasible")
    return Stat(label, f"≥ {number(answer.lower_bound)}", f"and ≤ {number(answer.upper_bound)}")


def status_blocks(spec: ViewSpec, *answers: object) -> list[Block]:
    """Progress for what is still running, the reason for what has stopped, and a way on."""
    waiting = [answer for answer in answers if isinstance(answer, Waiting)]
    blocks: list[Block] = [*waiting[:1]]
    stops = dict.fromkeys(answer for answer in answers if isinstance(answer, Stopped))
    blocks += [Callout(verbatim(stop.reason), "bad") for stop in stops]
    if any(stop.retry and not stop.timed_out for stop in stops):
        blocks.append(Buttons((Button("Try again", {"type": "retry"}),)))
    if any(isinstance(answer, Outcome) and answer.status == "time-limit" for answer in answers):
        blocks.append(more_time(spec, "Stopped at the time limit. The bounds shown are proven."))
    elif any(stop.timed_out for stop in stops):
        blocks.append(more_time(spec))
    return blocks


def more_time(spec: ViewSpec, text: str = "") -> Buttons:
    """The offer that goes with every answer that the time limit cut short."""
    if spec.choice("patient", False):
        elsewhere = "For more time, use the **fvs** command with **--time-limit**."
        return Buttons((), f"{text} {elsewhere}".strip())
    longer = Button(f"Allow {_LONG_TIME_LIMIT // 60} minutes", keep_step(choose(patient=True)))
    return Buttons((longer,), text)


def obstruction_picture(
    graph: Instance, problem: Problem, blamed: tuple[int, ...]
) -> tuple[Scene, str]:
    """The undeletable subgraph that leaves an instance without a solution, and its caption."""
    scene = Scene(
        plain_scene(graph).marks,
        dict.fromkeys(graph.edges_within(blamed), "bad"),
        hulls=(Hull(blamed, tone="bad"),),
        legend=(Key("hull", "bad", f"an undeletable {problem.obstacle}"),),
    )
    return scene, (
        f"**Infeasible.** The {problem.obstacle} on {set_name(graph, blamed)} has no vertex that "
        f"may be deleted, so no {problem.remainder} can be left."
    )
