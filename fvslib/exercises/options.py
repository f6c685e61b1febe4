"""The options of an exercise. It brings its own graph, so none of them follows the user's."""

import json
from dataclasses import dataclass

from fvslib.exercises.catalogue import EXERCISES
from fvslib.exercises.own.question import OwnQuestion, question_from_text
from fvslib.exercises.own.specs import with_question
from fvslib.exercises.puzzle import ANSWER, SECOND
from fvslib.views.options.base import ViewOptions, option
from fvslib.views.options.value_types import Flag, FreeText, OneOf, WholeNumber
from fvslib.views.spec import Choice, Choices, ViewSpec

LAST_NUMBER = 999_999_999
"""The largest number that an exercise's address can hold."""
_MOST_EARLIER_ANSWERS = 60
VOTABLE_TYPES = (
    *("number", "vertices", "choice"),
    *("cheapest-fvs", "cheapest-pfds", "light-cycle", "violated-density", "run-cycles"),
    *("next-tight", "complete-chain", "laminar-basis", "threshold", "false-step"),
)
"""The own types and the built-in kinds that ask for a vertex, a set, a number or a choice."""

FRESH: dict[str, Choice] = {
    ANSWER: "",
    SECOND: "",
    "editing": "",
    "checked": False,
    "hints": 0,
    "solution": False,
}
"""The choices of an exercise that has not been started."""


@dataclass(frozen=True)
class ExerciseOptions(ViewOptions):
    exercise: str = option(OneOf(EXERCISES), "cheapest-fvs", "The kind of exercise.")
    seed: int = option(
        WholeNumber(), 1, "Its number. A kind and a number always identify the same exercise."
    )
    own_graph: bool = option(
        Flag(), False, "Pose it on the view's graph. A lesson sets this when it gives a graph."
    )
    question: str = option(
        FreeText(),
        "",
        "A lecturer's own question, as a `question` block sets it.",
        for_writers=False,
    )
    assigned: str = option(
        FreeText(), "", "Whose homework it is, and its rules.", for_writers=False
    )
    hints: int = option(WholeNumber(), 0, "How many hints are shown.")
    solution: bool = option(Flag(), False, "Show a solution.")
    answer: str = option(FreeText(), "", "The student's answer.", for_writers=False)
    second: str = option(FreeText(), "", "The second part of the answer.", for_writers=False)
    earlier_answers: str = option(
        FreeText(), "", "The answers to the exercises that were open before.", for_writers=False
    )
    editing: str = option(
        OneOf((ANSWER, SECOND)), ANSWER, "The part that a click changes.", for_writers=False
    )
    checked: bool = option(Flag(), False, "Whether the answer was checked.", for_writers=False)

    @property
    def own_question(self) -> OwnQuestion | None:
        return question_from_text(self.question) if self.question else None

    @property
    def can_be_voted_on(self) -> bool:
        """Whether a room can answer it on their phones. Homework is each student's own."""
        own = self.own_question
        return not self.assigned and (own.type if own else self.exercise) in VOTABLE_TYPES


def without_key(spec: ViewSpec) -> ViewSpec:
    """The same instance, which can be answered but offers no Check and no Solution.

    An own question loses its answer and its worked solution. A built-in kind computes its key from
    the instance, so there is nothing to take out.
    """
    options = ExerciseOptions.of(spec)
    if not options.own_question and options.assigned:
        return spec
    question = options.own_question or OwnQuestion(options.exercise)
    return with_question(spec, question.without_key())


def after_choosing(spec: ViewSpec, chosen: Choices) -> Choices:
    """Another exercise starts with the answer that was last given to it, if any."""
    before = ExerciseOptions.of(spec)
    asked = chosen.get("exercise", before.exercise), chosen.get("seed", before.seed)
    if asked == (before.exercise, before.seed):
        return chosen
    if before.assigned:
        # The graph of a student's homework must not become an exercise with a Solution.
        return {**FRESH, "assigned": "", "own-graph": "", "question": "", **chosen}
    if before.question:
        leaves = "exercise" in chosen
        return {**FRESH, **({"question": "", "own-graph": ""} if leaves else {}), **chosen}
    earlier = _earlier_answers(spec, before)
    entered = {part: earlier.get(_answer_name(*asked, part), "") for part in (ANSWER, SECOND)}
    if chosen.get("own-graph", before.own_graph):
        entered = {}
    latest = dict(list(earlier.items())[-_MOST_EARLIER_ANSWERS:])
    return {**FRESH, **chosen, **entered, "earlier-answers": json.dumps(latest)}


def _earlier_answers(spec: ViewSpec, leaving: ExerciseOptions) -> dict[str, str]:
    """Oldest first, ending with the answer to the exercise that is being left."""
    earlier = spec.entries("earlier-answers")
    for part, text in ((ANSWER, leaving.answer), (SECOND, leaving.second)):
        name = _answer_name(leaving.exercise, leaving.seed, part)
        earlier.pop(name, None)
        # On another graph, the same kind and number are another exercise.
        if text and not leaving.own_graph:
            earlier[name] = text
    return earlier


def _answer_name(kind: Choice, number: Choice, part: str) -> str:
    return f"{kind} {number} {part}"
