"""An own question inside a view's spec. Every page needs this, so it imports no exercise."""

from dataclasses import replace

from fvslib.exercises.own.question import OwnQuestion, question_from_text
from fvslib.exercises.puzzle import ANSWER, SECOND
from fvslib.graphs.instance import Instance
from fvslib.views.spec import Choices, ViewSpec


def question_spec(question: OwnQuestion, graph: Instance | None) -> ViewSpec:
    choices: Choices = {"question": question.to_text(), "own-graph": graph is not None}
    return ViewSpec("exercise", Instance() if graph is None else graph, choices)


def own_question_in(spec: ViewSpec) -> OwnQuestion | None:
    text = spec.choice("question", "") if spec.kind == "exercise" else ""
    return question_from_text(text) if text else None


def with_question(spec: ViewSpec, question: OwnQuestion) -> ViewSpec:
    return replace(spec, choices={**spec.choices, "question": question.to_text()})


def for_students(spec: ViewSpec) -> ViewSpec:
    """Any view as a link, a site or a handout may hold it: without a key that is withheld."""
    question = own_question_in(spec)
    if not question or not question.withhold_answer or question.keyless:
        return spec
    # What the lecturer has entered while trying it may be the answer.
    choices = {name: one for name, one in spec.choices.items() if name not in (ANSWER, SECOND)}
    return with_question(replace(spec, choices=choices), question.without_key())


def exercise_title(spec: ViewSpec | None) -> str:
    """The heading for an exercise that has none of its own. Any other view has no such title."""
    if not spec or spec.kind != "exercise":
        return ""
    from fvslib.exercises.options import ExerciseOptions

    return (own_question_in(spec) or OwnQuestion(ExerciseOptions.of(spec).exercise)).heading
