"""Posing an exercise and judging an answer: the one interface for practice, slides and homework.

An exercise is a `ViewSpec` of the kind "exercise". `options.without_key` gives the spec that
may be sent to those who answer it, and `judge` checks their answers against the one with the key.
"""

import zlib
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from fvslib.errors import ChoiceError, GraphError
from fvslib.exercises.answer_forms import Form
from fvslib.exercises.catalogue import EXERCISES, pose_on_graph, puzzle
from fvslib.exercises.given_graph import GivenGraph
from fvslib.exercises.options import ExerciseOptions
from fvslib.exercises.own.base import OwnPuzzle, QuestionFacts
from fvslib.exercises.own.linear_programs import DualQuestion, PointQuestion
from fvslib.exercises.own.question import OwnQuestion
from fvslib.exercises.own.sets import SetQuestion
from fvslib.exercises.own.typed import ChoiceQuestion, NumberQuestion, TextQuestion
from fvslib.exercises.puzzle import Judgement, Puzzle, credit_for_parts, judge_answer
from fvslib.exercises.random_graphs import SeededRandom
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.views.spec import Choices, ViewSpec

HOMEWORK_COSTS = (1, 9)
_OWN_TYPES: dict[str, Callable[[QuestionFacts], OwnPuzzle]] = {
    "number": NumberQuestion,
    "vertices": SetQuestion,
    "point": PointQuestion,
    "dual": DualQuestion,
    "choice": ChoiceQuestion,
    "text": TextQuestion,
}


class Assigned(NamedTuple):
    """What the option `assigned` holds.

    All of it seeds the instance. So a student who edits their link to get Check or hints gets
    another instance, whose answer is of no use.

    >>> Assigned.parse(str(Assigned("5f2c-1", check=True, hints=False)))
    Assigned(seed='5f2c-1', check=True, hints=False)
    """

    seed: str
    check: bool
    hints: bool

    def __str__(self) -> str:
        allowed = (name for name in ("check", "hints") if getattr(self, name))
        return " ".join([self.seed, *allowed])

    @staticmethod
    def parse(text: str) -> "Assigned":
        seed, *allowed = text.split(" ")
        return Assigned(seed, "check" in allowed, "hints" in allowed)


def pose(spec: ViewSpec, budget: Budget) -> Puzzle:
    """The instance that a spec stands for. Raises `FvsError` if it cannot be posed on its graph."""
    options = ExerciseOptions.of(spec)
    own, graph = options.own_question, spec.graph if options.own_graph else None
    key = own.type if own else options.exercise
    if not (options.assigned or own or graph is not None):
        return puzzle(key, options.seed)
    if options.assigned:
        seed = f"{key} assigned {Assigned.parse(options.assigned)}"
        draw = SeededRandom(seed, zlib.crc32(seed.encode(errors="replace")))
    else:
        draw = SeededRandom(f"{key} {options.seed}", options.seed)
    costs = own.random_costs if own else HOMEWORK_COSTS if options.assigned else ()
    if graph is not None and costs:
        # Some costs leave nothing to ask, as when no round raises a dual variable. An own type
        # could tell only with its key, and must get the same costs without it.
        for _ in range(0 if key in _OWN_TYPES else EXERCISES[key].attempts_at_costs - 1):
            try:
                return _pose(key, own, draw, _with_drawn_costs(graph, draw, *costs), budget)
            except GraphError:
                budget.check()
        graph = _with_drawn_costs(graph, draw, *costs)
    return _pose(key, own, draw, graph, budget)


def _with_drawn_costs(graph: Instance, draw: SeededRandom, least: int, most: int) -> Instance:
    costs = (
        graph.costs[v] if v in graph.undeletable else Fraction(draw.pick(range(least, most + 1)))
        for v in graph.vertices
    )
    return replace(graph, costs=tuple(costs))


def _pose(
    key: str, own: OwnQuestion | None, draw: SeededRandom, graph: Instance | None, budget: Budget
) -> Puzzle:
    given = GivenGraph(Instance() if graph is None else graph, budget)
    if own and key in _OWN_TYPES:
        posed: Puzzle = (typed := _OWN_TYPES[key](QuestionFacts(own, given)))
        if not own.keyless:
            typed.solve()
    else:
        posed = EXERCISES[key].make(draw) if graph is None else pose_on_graph(key, draw, given)
    if own:
        QuestionFacts(own, GivenGraph(posed.graph, budget)).reword(posed)
        posed.is_judged &= not own.keyless
    return posed


def judge(spec: ViewSpec, answer: Choices, budget: Budget) -> Judgement:
    """Judge what somebody entered under `ANSWER` and `SECOND`. The verdict has its scene.

    >>> from fvslib import example
    >>> question = '{"ask": "What is the optimum?", "answer": "optimum"}'
    >>> spec = ViewSpec("exercise", example("k4"), {"question": question, "own-graph": True})
    >>> judge(spec, {"answer": "2"}, Budget()).right
    True
    """
    posed = pose(spec, budget)
    if not posed.is_judged:
        raise ChoiceError("this question has no key, so its answers cannot be judged")
    return judge_with_credit(posed, answer)


def judge_with_credit(posed: Puzzle, answer: Choices) -> Judgement:
    """`judge` for an instance that has been posed already, as for the many answers of a class."""
    answered = ViewSpec("exercise", posed.graph, answer)
    scene, judgement = judge_answer(posed, answered)
    credit = judgement.credit or credit_for_parts(posed, answered)
    return judgement._replace(scene=scene, partial_credit=credit)


def answer_forms(spec: ViewSpec) -> tuple[Form, ...]:
    options = ExerciseOptions.of(spec)
    own = options.own_question
    return own.forms if own else EXERCISES[options.exercise].forms
